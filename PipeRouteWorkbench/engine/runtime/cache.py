"""The folder of compiled kernels, and locks that hold between processes. This does not load numba.

numba's own cache misses edits to a callee in another file and wants to write beside the source.
The folder is therefore the user's, and is named after the source of all kernels.
"""

from __future__ import annotations

import hashlib
import os
import platform
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from functools import lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import IO, Iterator

import numpy as np

RETRY, PATIENCE = 0.05, 600.0  # seconds


@lru_cache(maxsize=None)
def cache_folder() -> Path | None:
    """None if the user may write nowhere."""
    given = (os.environ.get(name) for name in ("PIPEROUTE_CACHE", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"))
    name = _fingerprint()
    for root in [*filter(None, given), os.path.expanduser("~/.cache")]:
        folder = Path(root, "piperoute", name).absolute()
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """The system lets go when its holder dies. Where a file system has no locks, the work goes ahead without."""
    try:
        file = open(path, "ab")  # noqa: SIM115
    except OSError:
        yield
        return
    with file:
        deadline = time.monotonic() + PATIENCE
        while not _lock(file) and time.monotonic() < deadline:
            time.sleep(RETRY)
        yield


def _lock(file: IO[bytes]) -> bool:
    """False only while another has it."""
    with suppress(OSError):
        try:
            if sys.platform == "win32":
                import msvcrt

                msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            else:
                import fcntl

                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            return False
    return True


def _fingerprint() -> str:
    """numba is told by its files and not by their place, which an AppImage changes at every start."""
    engine, numba = Path(__file__).resolve().parents[1], find_spec("numba")
    digest = hashlib.sha256(f"{engine} {sys.version} {platform.machine()} {np.__version__}".encode(errors="replace"))
    for name in ("__init__.py", "_version.py") if numba and numba.origin else ():
        with suppress(OSError):
            digest.update(Path(str(numba and numba.origin)).with_name(name).read_bytes())
    for path in sorted(engine.rglob("*.py")):
        source = path.read_bytes()
        # These hold the kernels, the constants that they read, and how they are compiled.
        if path.parent.name == "runtime" or b"runtime.jit import" in source:
            digest.update(source + str(path.stat().st_mtime_ns).encode())
    return digest.hexdigest()[:16]
