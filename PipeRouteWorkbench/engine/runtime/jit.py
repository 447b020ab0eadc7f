"""Compiles kernels, and keeps them in the cache."""

from __future__ import annotations

import os
import pickle
from typing import Any, Callable, Sequence, TypeVar, cast

import numba
import numpy as np
from numba.core.compiler_lock import global_compiler_lock

from .cache import cache_folder, locked

Function = TypeVar("Function", bound=Callable[..., Any])
_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}

# Within a kernel: a node number widened to 64 bits, so that what it is passed to is compiled once.
wide = cast(Callable[[Any], int], np.int64)


def kernel(function: Function) -> Function:
    """Compile on first use. The kernel releases the GIL, so a worker thread does not freeze the GUI."""
    # numba files its cache by the source's path, which a link in Mod would make a different one.
    function.__code__ = function.__code__.replace(co_filename=os.path.realpath(function.__code__.co_filename))
    others, folder = numba.config.CACHE_DIR, cache_folder()
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = others
    compile_it = dispatcher.compile

    def compile_in_turn(signature: Any) -> Any:
        """Two processes that save one kernel at once can leave its index naming the other's code."""
        assert folder
        with global_compiler_lock, locked(folder / f"{function.__name__}.lock"):
            try:
                return compile_it(signature)
            except (EOFError, pickle.UnpicklingError):  # a file that a crash or a full disk cut short
                dispatcher._cache.flush()
                return compile_it(signature)

    if folder:
        dispatcher.compile = compile_in_turn
    return cast(Function, _blind_to_constants(dispatcher))


def helper(function: Function) -> Function:
    """A function that only kernels call, and that allocates nothing.

    It needs no way in from Python, and no counting of references to the arrays it is passed,
    which would cost more than its work.
    """
    return cast(Function, _blind_to_constants(numba.njit(no_cpython_wrapper=True, _nrt=False, **_OPTIONS)(function)))


def _blind_to_constants(dispatcher: Any) -> Any:
    """numba would compile a function again for each constant that it is called with, which is a fifth of the time."""
    template_for = dispatcher.get_call_template

    def general_template(arguments: Sequence[Any], keywords: dict[str, Any]) -> Any:
        return template_for(tuple(map(numba.types.unliteral, arguments)), keywords)

    dispatcher.get_call_template = general_template
    return dispatcher
