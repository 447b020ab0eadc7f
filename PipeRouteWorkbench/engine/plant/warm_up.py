"""Compiles or loads every kernel, by routing a job that needs them all."""

from __future__ import annotations

import threading
from contextlib import suppress

import numpy as np

from ...model.job import Job, Nozzle, Obstacle, Pipeline, Rules, Settings, Surface
from ..runtime.jit import CACHE
from ..runtime.progress import Monitor
from .route_plant import route

COMPILING = "Compiling the routing engine. This happens once, and takes about half a minute."
_lock = threading.Lock()
_warm = threading.Event()


def is_compiled() -> bool:
    return _warm.is_set() or bool(CACHE and (CACHE / "complete").exists())


def compile_once(monitor: Monitor) -> None:
    """Say so and compile, unless the kernels are in the cache."""
    if not is_compiled():
        monitor.report(COMPILING)
        warm_up(monitor)


def warm_up(monitor: Monitor) -> None:
    while not _lock.acquire(timeout=0.05):  # another thread is at it
        monitor.check()
    try:
        if not _warm.is_set():
            route(_small_job(), Settings(threads=1), Monitor(cancel=monitor.cancel))
            _warm.set()
            if CACHE:
                with suppress(OSError):
                    (CACHE / "complete").touch()
    finally:
        _lock.release()


def _small_job() -> Job:
    corners = np.array([[0.0, 0, 0], [300, 0, 0], [0, 300, 0], [0, 0, 300]])
    wedge = Surface(corners[[[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]], closed=True)
    nozzles = (
        Nozzle("A", (101.0, 101.0, 101.0), 20.0, 2.0, (1.0, 1.0, 1.0)),
        Nozzle("B", (600.0, 0.0, 0.0), 20.0, 2.0),
        Nozzle("C", (0.0, 600.0, 300.0), 20.0, 2.0),
    )
    return Job((Pipeline("Warm-up", nozzles, Rules(prefer_support=True)),), (Obstacle("Wedge", wedge),))
