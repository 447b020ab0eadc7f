"""The command line under FreeCADCmd:  FreeCADCmd PipeRouteCmd.py -- route INPUT [options]"""

import os
import sys

sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))

from PipeRouteWorkbench.cli import main

# FreeCADCmd imports this script, and would open the arguments as files if it returned.
sys.exit(main(sys.argv[sys.argv.index("route") :] if "route" in sys.argv else ["--help"]))
