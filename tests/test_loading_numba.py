"""The GUI's warm-up and a first route both wait for the compile, and then go on at the same moment."""

import subprocess
import sys
from pathlib import Path

TWO_THREADS = """
import sys
from concurrent.futures import ThreadPoolExecutor
from PipeRouteWorkbench.first_run.compiling import MAZE, prepare_engine

def finds_numba_whole(_thread):
    prepare_engine((MAZE,))
    return hasattr(sys.modules.get("numba"), "njit")

print("numba" in sys.modules, list(ThreadPoolExecutor(2).map(finds_numba_whole, range(2))))
"""


def test_no_thread_goes_on_before_numba_is_loaded_whole():
    root = Path(__file__).resolve().parent.parent
    done = subprocess.run([sys.executable, "-c", TWO_THREADS], cwd=root, capture_output=True, text=True, timeout=600)
    assert done.stdout.split("\n")[-2:] == ["False [True, True]", ""], done.stderr
