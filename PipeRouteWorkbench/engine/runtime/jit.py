"""Compiles kernels, and keeps them where an update cannot leave stale ones.

numba's own cache misses edits to a callee in another file and wants to write beside the source.
The cache folder is therefore the user's, and is named after the source of all kernels.
"""

from __future__ import annotations

import hashlib
import os
import platform
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])


def _fingerprint() -> str:
    here = Path(__file__).resolve()
    digest = hashlib.sha256(f"{here} {sys.version} {platform.machine()} {numba.__version__} {np.__version__}".encode())
    for path in sorted(here.parents[1].rglob("*.py")):
        source = path.read_bytes()
        if b"@kernel" in source or b"@helper" in source or path.name == "arrays.py":  # these hold their constants too
            digest.update(source + str(path.stat().st_mtime_ns).encode())
    return digest.hexdigest()[:16]


def _cache_folder() -> Path | None:
    given = (os.environ.get(name) for name in ("PIPEROUTE_CACHE", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME", "LOCALAPPDATA"))
    name = _fingerprint()
    for root in [*filter(None, given), os.path.expanduser("~/.cache")]:
        folder = Path(root, "piperoute", name)
        try:
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
        except OSError:
            continue
        return folder
    return None


CACHE = _cache_folder()


# Within a kernel: a node number widened to 64 bits, so that what it is passed to is compiled once.
wide = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile on first use. The kernel releases the GIL, so a worker thread does not freeze the GUI."""
    # numba files its cache by the source's path, which a link in Mod would make a different one.
    function.__code__ = function.__code__.replace(co_filename=os.path.realpath(function.__code__.co_filename))
    others = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(CACHE or "")
    try:
        return cast(Function, numba.njit(nogil=True, cache=CACHE is not None, error_model="numpy")(function))
    finally:
        numba.config.CACHE_DIR = others


def helper(function: Function) -> Function:
    """A function that only kernels call, and that allocates nothing.

    It needs no way in from Python, and no counting of references to the arrays it is passed,
    which would cost more than its work.
    """
    compile_it = numba.njit(nogil=True, error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)
    return cast(Function, compile_it(function))
