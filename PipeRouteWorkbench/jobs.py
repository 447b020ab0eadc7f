"""Routing a job: the one function that macros, the command line and the GUI's worker all end in."""

from __future__ import annotations

from typing import Any, Callable, Collection

from .dependencies import need_freecad, need_numba
from .model.job import CadFile, Job, Settings
from .model.routing import Progress, Routing


def route_job(
    job: Job,
    seed: int = 1,
    *,
    only: Collection[str] | None = None,
    progress: Callable[[Progress], object] | None = None,
    cancel: Any = None,
    **settings: Any,
) -> Routing:
    """Route the pipelines named in `only`, or all. It touches no document.

    `cancel` is a function or a `threading.Event`; once true, `Cancelled` is raised. `settings`
    are engine, population, generations, crossover, mutation and threads.
    """
    chosen = Settings(seed=seed, **settings)
    if chosen.engine == "paper":
        from .engine.space.region import check_paper_grid

        check_paper_grid(job)
    need_numba()
    from .engine.plant.route_plant import route
    from .engine.plant.warm_up import compile_once
    from .engine.runtime.progress import Monitor

    if has_cad_files(job):
        need_freecad()
        from .cad.reading.cad_files import with_surfaces

        job = with_surfaces(job)
    monitor = Monitor(progress, getattr(cancel, "is_set", cancel))
    compile_once(monitor)
    return route(job, chosen, monitor, only)


def has_cad_files(job: Job) -> bool:
    return any(isinstance(obstacle.shape, CadFile) for obstacle in job.obstacles)
