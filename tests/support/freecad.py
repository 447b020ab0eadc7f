"""Real FreeCAD: loaded into this process, or started as another with a home of its own."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from PipeRouteWorkbench.dependencies import need_freecad

need_freecad()

import FreeCAD as App  # noqa: E402
import Mesh  # noqa: E402
import Part  # noqa: E402

__all__ = ["App", "Mesh", "Part"]

ROOT = Path(__file__).resolve().parents[2]
# As root, the Start page's browser takes the GUI down with it.
USER_CFG = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText>
<FCBool Name="ShowSplasher" Value="0"/></FCParamGroup>
<FCParamGroup Name="Dialog"><FCBool Name="DontUseNativeDialog" Value="1"/></FCParamGroup>
<FCParamGroup Name="View"><FCBool Name="UseNavigationAnimations" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start"><FCBool Name="ShowOnStartup" Value="0"/>
<FCBool Name="FirstStart2024" Value="0"/></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def make_home(folder, addon=ROOT):
    (folder / "Mod").mkdir(parents=True, exist_ok=True)
    (folder / "user.cfg").write_text(USER_CFG)
    if addon:
        (folder / "Mod" / "PipeRoute").symlink_to(addon)
    return folder


def environment(home, **more):
    inherited = {name: value for name, value in os.environ.items() if name not in ("PYTHONPATH", "PYTHONHOME")}
    # FreeCAD's Python takes its prefix from the first python3 on the path.
    path = os.pathsep.join([str(Path(sys.base_prefix, "bin")), os.environ["PATH"]])
    return {**inherited, "FREECAD_USER_HOME": str(home), "PATH": path, "PYTHONUTF8": "1", **more}


def run_script(source, home, gui=False, timeout=600, options=(), **more):
    """Run Python source in FreeCADCmd, or in FreeCAD under Xvfb, and return what it printed."""
    script, log = home / "script.py", home / "script.log"
    script.write_text(_WRAPPER.format(source=source, log=str(log), gui=gui), encoding="utf-8")
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24 -dpi 96"]
    command = [*screen, shutil.which("freecad"), str(script)] if gui else [shutil.which("freecadcmd"), str(script)]
    done = subprocess.run(
        ["timeout", str(timeout), *command, *options],
        env=environment(home, **more),
        cwd=home,
        capture_output=True,
        text=True,
    )
    printed = log.read_text(encoding="utf-8") if log.exists() else ""
    assert done.returncode == 0 and printed.endswith(_FINISHED), f"{printed}\n{done.stderr[-3000:]}"
    return printed[: -len(_FINISHED)]


_FINISHED = "the script finished\n"
_WRAPPER = """
def main():
    import os, sys, traceback
    sys.stdout = sys.stderr = open({log!r}, "w", encoding="utf-8", buffering=1)
    try:
        exec(compile({source!r}, "source", "exec"), {{"__name__": "source"}})
        print("the script finished")
    except BaseException:
        traceback.print_exc()
    sys.stdout.flush()
    os._exit(0)

if {gui}:
    from PySide import QtCore
    QtCore.QTimer.singleShot(300, main)
else:
    main()
"""
