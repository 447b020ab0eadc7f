"""Has the kernels compiled by child processes before this one loads numba.

Where a program may not run code that it has made, the system kills it without a word. A child finds that out
instead of FreeCAD, and several children use several cores and leave the GUI's thread alone.
"""

from __future__ import annotations

import hashlib
import sys
import threading
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Sequence

from ..dependencies import need_numba, numba_advice
from ..engine.runtime.cache import cache_folder
from ..engine.runtime.progress import Monitor
from ..exchange.files import write_text
from ..model.errors import CannotCompile, MissingDependency
from ..model.messages.terms import Stage
from .children import POLL, Child, Ending, host_command

MAZE, GENETIC, SHAPES = GROUPS = ("maze", "genetic", "shapes")  # functions of engine/plant/warm_up.py

_lock = threading.Lock()
_children: dict[str, Child] = {}  # they work on when the wait for them is cancelled
_ready: set[str] = set()
_killed = threading.Event()  # a child of this very process was


def prepare_engine(groups: Sequence[str], monitor: Monitor | None = None, retry: bool = True) -> None:
    """After this, numba is loaded. Without `retry`, the death of a child in an earlier run is final."""
    monitor = replace(monitor) if monitor else Monitor()  # with counts of its own
    need_numba()
    while not _lock.acquire(timeout=POLL):  # another thread is at it
        _report(monitor)
    try:
        if not _ready.issuperset(groups):
            _compile([group for group in groups if group not in _ready], monitor, retry)
        # This loads numba. Its modules import each other in circles, which fails if two threads begin at once.
        from ..engine.runtime import jit  # noqa: F401
    finally:
        _lock.release()


def load_engine() -> None:
    """Bring every prepared kernel into this process, so that the first route does not wait for that."""
    from ..engine.plant import warm_up

    for group in GROUPS:
        getattr(warm_up, group)()


def _compile(groups: list[str], monitor: Monitor, retry: bool) -> None:
    host = host_command()
    verdict, missing = _recalled(_verdict_name(host)), [group for group in groups if _recalled(group) is None]
    if verdict and (not retry or _killed.is_set()):
        raise CannotCompile(_refusal(f"ended with {verdict}"))
    if not cache_folder():  # a child's work would be lost, so one is only asked whether it is safe
        missing, groups = [SHAPES], list(GROUPS)
    elif verdict != "":  # another program may have compiled them, but may this one run them?
        missing = missing or groups[:1]
    if verdict or (verdict is None and sys.platform == "darwin"):  # one crash report is enough
        _judge(_endings(missing[-1:], host, monitor), host)
        missing = missing[:-1]
    _judge(_endings(missing, host, monitor), host)
    _ready.update(groups)


def _endings(groups: list[str], host: list[str], monitor: Monitor) -> dict[str, Ending]:
    _children.update({group: Child(host, group) for group in groups if group not in _children})
    endings: dict[str, Ending] = {}
    while len(endings) < len(groups):
        _report(monitor)
        time.sleep(POLL)
        for group in (group for group in groups if group not in endings):
            ending = _children[group].ending()
            if ending is not None:
                endings[group] = ending
                del _children[group]
    return endings


def _report(monitor: Monitor) -> None:
    """Once for each group that is done. A bar that only shows activity is redrawn so often that it takes a core."""
    left = sum(_recalled(group) is None for group in list(_children))
    if left and (monitor.done, monitor.total) != (len(GROUPS) + 1 - left, len(GROUPS) + 1):
        monitor.done, monitor.total = len(GROUPS) + 1 - left, len(GROUPS) + 1
        monitor.report(Stage.COMPILING())
    monitor.check()


def _judge(endings: dict[str, Ending], host: list[str]) -> None:
    for group in (group for group, ending in endings.items() if ending == Ending()):
        _remember(group, "")
    for death in (ending.death for ending in endings.values() if ending.death):
        _killed.set()
        _remember(_verdict_name(host), death)
        raise CannotCompile(_refusal(f"ended with {death}"))
    for error in (ending.error for ending in endings.values() if ending.error):
        raise MissingDependency(f"Routing needs the Python package numba, which fails here ({error}). {numba_advice()}")
    if any(ending.began for ending in endings.values()):
        _remember(_verdict_name(host), "")
    elif endings and sys.platform == "darwin":  # elsewhere, compiling in this process is slower but not fatal
        raise CannotCompile(_refusal("could not be started"))


def _refusal(cause: str) -> str:
    why = (
        "macOS kills a signed program that runs code of its own making, unless its signature allows that."
        if sys.platform == "darwin"
        else "The system may forbid running new code, memory may be short, or numba may not suit this Python."
    )
    return (
        f"This program cannot compile the routing engine: a trial in a second process {cause}. {why} "
        "Documents, bills and exports still work. To route, save the document and use the piperoute command "
        "with a FreeCAD and numba from conda-forge or your distribution. After a restart, Route tries once more."
    )


def _verdict_name(host: list[str]) -> str:
    """Not by its folder, which an AppImage changes at every start."""
    program = Path(host[0])
    identity = f"{program.name} {program.stat().st_size} {program.stat().st_mtime}" if program.is_file() else ""
    return f"host-{hashlib.sha256(identity.encode(errors='replace')).hexdigest()[:12]}"


def _recalled(name: str) -> str | None:
    folder = cache_folder()
    with suppress(OSError):
        return (folder / f"{name}.txt").read_text(encoding="utf-8") if folder else None
    return None


def _remember(name: str, text: str) -> None:
    folder = cache_folder()
    with suppress(OSError):
        if folder:
            write_text(folder / f"{name}.txt", text)
