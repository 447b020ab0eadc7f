"""Routes the pipelines of a job, and completes their routes."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial
from typing import Collection

from ...model.errors import InputError
from ...model.job import Job, Settings
from ...model.routing import Routing
from ..runtime.processes import side_by_side
from ..runtime.progress import Monitor
from .completing import numbered, place_supports, with_additions_made, within_spool_count
from .flowing import with_flows
from .keeping import kept, with_true_changes
from .searching import may_fork, searched
from .settling import only_of, with_joins_settled
from .sizing import with_limits_kept


def route(job: Job, settings: Settings, monitor: Monitor, only: Collection[str] | None = None) -> Routing:
    """Route the named pipelines, or all. The others keep their runs, unless they give way under `keep`."""
    started, before = time.perf_counter(), {pipeline.name: pipeline for pipeline in job.pipelines}
    names = set(before if only is None else only)
    if names - before.keys():
        raise InputError(f"only: the job has no pipeline {', '.join(sorted(names - before.keys()))}")
    router = kept if settings.keep else searched
    routing, obstacles, unfinished, frame, placement = with_limits_kept(router, job, settings, monitor, names)
    names.update(outcome.name for outcome in routing.pipelines if outcome.gave_way_to)
    routing = with_joins_settled(within_spool_count(routing, before), before)
    routing = with_true_changes(with_additions_made(routing, before, obstacles, monitor, unfinished), before)
    program = partial(numbered, place_supports(routing, obstacles, frame, monitor, placement), before, job.up)
    cut_up = [name for name in names if before[name].rules.limit_spools]
    routing = side_by_side(program, settings.threads, monitor, (), may_fork(settings, cut_up))
    routing, space = with_flows(only_of(routing, names), job), routing.seconds["space"]
    return replace(routing, seconds={"space": space, "route": time.perf_counter() - started - space})
