"""Routing a job: the one function that macros, the command line and the GUI's worker all end in."""

from __future__ import annotations

from typing import Any, Callable, Collection

from .dependencies import need_freecad, need_numba
from .engine.runtime.progress import Monitor
from .first_run.compiling import GENETIC, GROUPS, MAZE, prepare_engine
from .model.job import CadFile, Job, Settings, Surface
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
    are engine, population, generations, crossover, mutation, threads, trace and keep.
    """
    chosen = Settings(seed=seed, **settings)
    if chosen.engine == "paper":
        from .engine.space.region import check_paper_grid

        check_paper_grid(job)
    need_numba()
    if has_cad_files(job):
        need_freecad()
        from .cad.parts.part_files import with_files_read

        job = with_files_read(job)
    monitor = Monitor(progress, getattr(cancel, "is_set", cancel))
    has_shapes = any(isinstance(each.shape, Surface) or each.hollow or each.penetrable for each in job.obstacles)
    prepare_engine(GROUPS if has_shapes else (MAZE, GENETIC), monitor)
    from .engine.plant.route_plant import route

    return route(job, chosen, monitor, only)


def has_cad_files(job: Job) -> bool:
    forms = (item.make.form for pipeline in job.pipelines for item in pipeline.items)
    has_unread_part = any(form and not form.digest for form in forms)
    return has_unread_part or any(isinstance(obstacle.shape, CadFile) for obstacle in job.obstacles)
