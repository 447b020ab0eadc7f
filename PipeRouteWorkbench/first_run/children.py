"""Runs a step in another process of this very program, so that if it is fatal it is fatal only there."""

from __future__ import annotations

import atexit
import os
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Sequence

from ..model.pauses import pause
from ..paths import PACKAGE

# FreeCAD would open a console when a script returns, and has loaded whichever PipeRoute is in Mod.
_SCRIPT = """
import gc, os, sys, traceback
open({begun}, "w").close()
try:
    gc.disable()
    sys.path[:] = {path}
    for name in [name for name in sys.modules if name.partition(".")[0] == "PipeRouteWorkbench"]:
        del sys.modules[name]
    from {module} import {step}
    {step}(*{arguments})
    verdict = ""
except BaseException as error:
    verdict = traceback.format_exception_only(type(error), error)[-1]
with open({verdict}, "w", encoding="utf-8") as file:
    file.write(verdict)
os._exit(0)
"""
WARM_UP = "PipeRouteWorkbench.engine.plant.warm_up"
LONGEST_START, POLL = 120.0, 0.02  # seconds


class Ending(NamedTuple):
    """`error` is what the step raised; `death` says how a child ended that did not live to tell."""

    error: str = ""
    death: str = ""
    began: bool = True  # else it never came to the step, and says nothing about compiling


class Child:
    def __init__(self, host: Sequence[str], step: str, module: str = WARM_UP, arguments: Sequence[object] = ()) -> None:
        """`step` is a function of that module, and its arguments are texts and lists of texts."""
        self._folder, self._deadline = Path(tempfile.mkdtemp(prefix="piperoute-")), time.monotonic() + LONGEST_START
        script, self._begun, self._verdict = (self._folder / name for name in ("piperoute_step.py", "begun", "verdict"))
        path = [*map(os.path.abspath, sys.path), str(PACKAGE.parent)]
        texts = {"path": path, "begun": str(self._begun), "verdict": str(self._verdict), "arguments": arguments}
        literals = {name: ascii(value) for name, value in texts.items()}
        script.write_text(_SCRIPT.format(step=step, module=module, **literals))
        self._process = None
        with suppress(OSError):
            self._process = start([*host, str(script)], stdout=subprocess.DEVNULL)
        atexit.register(self._clean_up)

    def ending(self) -> Ending | None:
        """None while it runs."""
        status = self._process.poll() if self._process else 1
        if status is None and (self._begun.exists() or time.monotonic() < self._deadline):
            return None
        if status is None or not self._begun.exists():
            ending = Ending(began=False)
        elif self._verdict.exists():
            ending = Ending(self._verdict.read_text(encoding="utf-8").strip())
        else:
            ending = Ending(death=f"signal {-status}" if status < 0 else f"exit status {status}")
        self._clean_up()
        return ending

    def wait(self) -> Ending:
        """A window goes on meanwhile. If its user cancels, the child is ended."""
        try:
            while (ending := self.ending()) is None:
                time.sleep(POLL)
                pause()
            return ending
        finally:
            self._clean_up()

    def _clean_up(self) -> None:
        atexit.unregister(self._clean_up)
        if self._process:
            self._process.kill()
            self._process.wait()
        shutil.rmtree(self._folder, ignore_errors=True)


def start(command: Sequence[str], **options: Any) -> subprocess.Popen[Any]:
    """On Windows, without a console window, and without FreeCAD's own streams, which may not exist."""
    hidden = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    return subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT, creationflags=hidden, **options
    )


def host_command() -> list[str]:
    """The program that is running, for on macOS it is that program's signature which allows compiling or not."""
    program = Path(sys.executable or "freecadcmd")
    if not program.name.lower().startswith("freecad"):
        return [str(program)]
    console = program.with_name("FreeCADCmd.exe")
    return [str(console)] if console.is_file() else [str(program), "-c"]
