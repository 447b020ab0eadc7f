"""Compiles kernels, and keeps them in the cache."""

from __future__ import annotations

import os
import pickle
from contextlib import suppress
from typing import Any, Callable, Sequence, TypeVar, cast

import numba
import numpy as np
from numba.core.compiler_lock import global_compiler_lock

from ...model.caching import cached_property
from .cache import cache_folder, locked

Function = TypeVar("Function", bound=Callable[..., Any])
Record = TypeVar("Record", bound=type)
LARGEST_SCRATCH = 30 * 2**20  # bytes
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True}

# Within a kernel: a node number widened to 64 bits, so that what it is passed to is compiled once.
wide = cast(Callable[[Any], int], np.int64)


# glibc hands each large array back to the system, to be faulted in page by page the next time, until it has seen
# a larger one freed. That took a tenth of a plant's time.
np.empty(LARGEST_SCRATCH, np.uint8)


def kernel(function: Function) -> Function:
    """Compile on first use. The kernel releases the GIL, so that the GUI and other routes go on meanwhile."""
    return _cached(function, nogil=True)


def brief_kernel(function: Function) -> Function:
    """One that takes microseconds. It keeps the GIL, for getting that back from another thread takes far longer."""
    return _cached(function, nogil=False)


def _cached(function: Function, nogil: bool) -> Function:
    # numba files its cache by the source's path, which a link in Mod would make a different one.
    function.__code__ = function.__code__.replace(co_filename=os.path.realpath(function.__code__.co_filename))
    others, folder = numba.config.CACHE_DIR, cache_folder()
    numba.config.CACHE_DIR = str(folder or "")
    try:
        dispatcher = numba.njit(cache=folder is not None, nogil=nogil, **_OPTIONS)(function)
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


def kernel_argument(record: Record) -> Record:
    """For a NamedTuple of arrays that is passed to kernels, so that numba does not work out its type at each call.

    numba keeps the types of tuples under a fingerprint, which some versions garble once it outgrows 40 bytes.
    It takes none of a tuple without `_asdict`, and asks that for `_numba_type_` instead.
    """
    known: dict[tuple[Any, ...], Any] = {}

    def numba_type(value: Any) -> Any:
        layout = _layout(value)
        if layout not in known:
            known[layout] = numba.typeof(value)
        return known[layout]

    # A subclass, for a NamedTuple has nowhere to keep it.
    members = {"_numba_type_": cached_property(numba_type), "_asdict": property(), "__module__": record.__module__}
    return cast(Record, type(record.__name__, (record,), members))


def make_known(*values: Any) -> None:
    """Show numba the types of kernels' arguments before there are threads.

    Two threads that bring it a new type at once both enter it in its table, and a numba built with assertions aborts.
    """
    probe = numba.njit(lambda _value: None)
    probe._can_compile = False
    for value in values:
        with suppress(TypeError):  # there is nothing to call, but the type has been entered
            probe(value)


def _layout(record: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(
        [
            (array.dtype.num, array.ndim, array.flags.num)
            if type(array) is np.ndarray
            else _layout(array)
            if isinstance(array, tuple)
            else type(array)
            for array in record
        ]
    )


def _blind_to_constants(dispatcher: Any) -> Any:
    """numba would compile a function again for each constant that it is called with, which is a fifth of the time."""
    template_for = dispatcher.get_call_template

    def general_template(arguments: Sequence[Any], keywords: dict[str, Any]) -> Any:
        return template_for(tuple(map(numba.types.unliteral, arguments)), keywords)

    dispatcher.get_call_template = general_template
    return dispatcher


_DTYPES = (np.float64, np.float32, np.int64, np.int32, np.bool_)
make_known(True, (0.0, 0.0, 0.0), *(np.empty((2,) * count, dtype) for count in (1, 2, 3) for dtype in _DTYPES))
