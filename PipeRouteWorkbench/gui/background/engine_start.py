"""Gets the engine ready in the background, so that the GUI's thread never compiles; offers numba if it is missing."""

from __future__ import annotations

import gc
import threading
from functools import lru_cache
from typing import Callable

from ...dependencies import has_numba
from ...engine.runtime.progress import Monitor
from ...first_run.compiling import GROUPS, load_engine, prepare_engine
from ...model.errors import MissingDependency
from ...model.routing import Progress
from ..messages import tell
from .numba_offer import offer_numba
from .worker import Task

_loaded = threading.Event()


def when_warm(then: Callable[[Exception | None], object], retry: bool = True) -> None:
    """Call back once the kernels are ready, or with the reason that they cannot be; and again after an install."""

    def work(progress: Callable[[Progress], None], cancel: threading.Event) -> None:
        prepare_engine(GROUPS, Monitor(progress, cancel.is_set), retry)
        if not _loaded.is_set():
            load_engine()
            _loaded.set()

    def ended(_result: object, error: Exception | None) -> None:
        if _loaded.is_set():
            _spare_the_collector()
        then(error)

    if not has_numba():
        offer_numba(lambda: when_warm(then))
    Task(work, lambda _progress: None, ended)


@lru_cache(maxsize=None)
def _spare_the_collector() -> None:
    """numba's objects live for good, and each full collection would hold the window while it walks through them."""
    gc.collect()
    gc.freeze()


@lru_cache(maxsize=None)
def start_warm_up() -> None:
    """When the workbench is first chosen."""

    def explain(error: Exception | None) -> None:
        if isinstance(error, MissingDependency) and has_numba():
            tell(str(error))

    when_warm(explain, retry=False)
