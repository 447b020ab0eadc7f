"""Installs numba where FreeCAD's Addon Manager would, and lets this process find it."""

from __future__ import annotations

import importlib
import queue
import shutil
import subprocess
import sys
import threading
from pathlib import Path

from ..dependencies import numba_advice, package_folder, pip_arguments, pip_command
from ..engine.runtime.progress import Monitor
from ..exchange.files import scratch_folder
from ..model.errors import MissingDependency
from .children import start

POLL = 0.1  # seconds
LINES_SHOWN = 3  # of pip's, when it fails


def install_numba(monitor: Monitor) -> None:
    """pip picks the numba that suits FreeCAD's numpy. The numpy that it fetches for that is left behind."""
    target = package_folder()
    target.mkdir(parents=True, exist_ok=True)
    with scratch_folder(target) as staging:  # so that a failure or Cancel leaves no half of a package
        _run([*pip_command(), *pip_arguments(staging), "--progress-bar", "off", "--no-input"], monitor)
        # numba goes last, since finding it is what counts as having it.
        for entry in sorted(staging.iterdir(), key=lambda entry: entry.name == "numba"):
            if not entry.name.lower().startswith("numpy") and entry.name != "bin":
                shutil.rmtree(target / entry.name, ignore_errors=True)
                entry.replace(target / entry.name)
    if str(target) not in sys.path:
        sys.path.append(str(target))
    importlib.invalidate_caches()


def _run(command: list[str], monitor: Monitor) -> None:
    try:
        pip = start(command, stdout=subprocess.PIPE, encoding="utf-8", errors="replace")
    except OSError as error:
        raise MissingDependency(f"{Path(command[0]).name} could not be started ({error}). {numba_advice()}") from None
    news: queue.SimpleQueue[str] = queue.SimpleQueue()

    def read() -> None:
        for line in pip.stdout or ():
            news.put(line.strip())

    reader = threading.Thread(target=read, daemon=True)
    reader.start()
    said: list[str] = []
    try:
        while reader.is_alive() or not news.empty():
            reader.join(POLL)
            said += filter(None, (news.get() for _ in range(news.qsize())))
            monitor.report(said[-1] if said else "Starting pip")
    except BaseException:
        pip.kill()
        raise
    finally:
        pip.wait()
    if pip.returncode:
        cause = "\n".join(said[-LINES_SHOWN:])
        raise MissingDependency(f"pip could not install numba:\n\n{cause}\n\n{numba_advice()}")
