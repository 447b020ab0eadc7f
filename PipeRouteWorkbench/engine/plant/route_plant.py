"""Routes the pipelines of a job in the paper's order, mends what competes, and verifies the whole."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Collection

from ...model.errors import InputError
from ...model.job import Job, Pipeline, Settings
from ...model.routing import Outcome, Route, Routing
from ..maze.bound import lower_bound
from ..runtime.progress import Watch
from ..space.obstacles import Scene
from ..verify.assessment import described
from ..verify.route import route_faults
from .plant_state import Plan
from .rip_up import improve, rescue


def route(job: Job, settings: Settings, watch: Watch, only: Collection[str] | None = None) -> Routing:
    """Route the named pipelines, or all. The others keep their runs and are obstacles."""
    started, known = time.perf_counter(), {pipeline.name for pipeline in job.pipelines}
    names = known if only is None else set(only)
    if names - known:
        raise InputError(f"only: the job has no pipeline {', '.join(sorted(names - known))}")
    watch.report("Voxelizing the obstacles")
    # Old routes are dropped first, for they would change the extent of a space that has no bounds.
    pipelines = tuple(replace(p, runs=()) if p.name in names and not p.locked else p for p in job.pipelines)
    scene = Scene(replace(job, pipelines=pipelines), watch.check)
    ready = time.perf_counter()
    chosen = [pipeline for pipeline in pipelines if pipeline.name in names]
    plan = Plan(scene, settings, watch, chosen)
    _lay_all(plan)
    watch.report("Verifying")
    for pipeline in pipelines:
        if not pipeline.runs and not plan.is_routed(pipeline):
            plan.traffic.remove(pipeline.name)
    outcomes = tuple(_verified(plan, pipeline) for pipeline in chosen)
    seconds = {"space": ready - started, "route": time.perf_counter() - ready}
    return Routing(outcomes, settings.seed, settings.engine, seconds, job.notes)


def _lay_all(plan: Plan) -> None:
    watch = plan.watch
    watch.total = len(plan.order)
    for pipeline in plan.order:
        watch.report(f"Routing {pipeline.name}", pipeline.name)
        plan.bounds[pipeline.name] = lower_bound(pipeline, plan.scene, watch)
        plan.lay(pipeline, plan.route(pipeline, plan.traffic))
        watch.done += 1
    for pipeline in plan.order:
        if not plan.is_routed(pipeline):
            rescue(plan, pipeline)
    if plan.settings.engine == "default":
        improve(plan)


def _verified(plan: Plan, pipeline: Pipeline) -> Outcome:
    """Once more, against the pipes as they finally lie. A locked pipeline is judged too."""
    plan.watch.check()
    outcome = plan.outcomes.get(pipeline.name) or Outcome(pipeline.name, Route(pipeline.runs))
    if not outcome.route:
        return outcome
    faults = route_faults(pipeline, outcome.runs, plan.scene, plan.traffic)
    if faults:
        return Outcome(pipeline.name, fault=faults[0])
    return described(pipeline, replace(outcome, lower_bound=plan.bounds.get(pipeline.name)), plan.scene, plan.traffic)
