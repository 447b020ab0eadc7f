"""Routes the pipelines of a job in the paper's order, mends what competes, and verifies the whole."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Collection

from ...model.errors import InputError
from ...model.job import Job, Pipeline, Settings
from ...model.routing import Fault, Outcome, Route, Routing
from ..runtime.progress import Monitor
from ..space.obstacles import ObstacleSet
from ..verify.assessment import described
from ..verify.route import route_faults
from .plant_state import PlantState
from .rip_up import improve, rescue


def route(job: Job, settings: Settings, monitor: Monitor, only: Collection[str] | None = None) -> Routing:
    """Route the named pipelines, or all. The others keep their runs and are obstacles."""
    started, known = time.perf_counter(), {pipeline.name for pipeline in job.pipelines}
    names = known if only is None else set(only)
    if names - known:
        raise InputError(f"only: the job has no pipeline {', '.join(sorted(names - known))}")
    monitor.report("Voxelizing the obstacles")
    # Old routes are dropped first, for they would change the extent of a space that has no bounds.
    pipelines = tuple(replace(p, runs=()) if p.name in names and not p.locked else p for p in job.pipelines)
    obstacles = ObstacleSet(replace(job, pipelines=pipelines), monitor.check)
    ready = time.perf_counter()
    chosen = [pipeline for pipeline in pipelines if pipeline.name in names]
    plant = PlantState(obstacles, settings, monitor, chosen)
    _lay_all(plant)
    monitor.report("Verifying")
    for pipeline in pipelines:
        if not pipeline.runs and not plant.is_routed(pipeline):
            plant.traffic.remove(pipeline.name)
    verdicts = [(pipeline.name, monitor.contained(_verified, plant, pipeline)) for pipeline in chosen]
    outcomes = tuple(Outcome(name, fault=found) if isinstance(found, Fault) else found for name, found in verdicts)
    seconds = {"space": ready - started, "route": time.perf_counter() - ready}
    return Routing(outcomes, settings.seed, settings.engine, seconds, job.notes)


def _lay_all(plant: PlantState) -> None:
    monitor = plant.monitor
    monitor.total = len(plant.order)
    for pipeline in plant.order:
        monitor.report(f"Routing {pipeline.name}", pipeline.name)
        plant.lay(pipeline, plant.route(pipeline, plant.traffic))
        monitor.done += 1
    for pipeline in plant.order:
        if not plant.is_routed(pipeline):
            plant.attempt(rescue, pipeline)
    if plant.settings.engine == "default":
        plant.attempt(improve)


def _verified(plant: PlantState, pipeline: Pipeline) -> Outcome:
    """Once more, against the pipes as they finally lie. A locked pipeline is judged too."""
    plant.monitor.check()
    outcome = plant.outcomes.get(pipeline.name) or Outcome(pipeline.name, Route(pipeline.runs))
    if not outcome.route:
        return outcome
    faults = route_faults(pipeline, outcome.runs, plant.obstacles, plant.traffic)
    if faults:
        return Outcome(pipeline.name, fault=faults[0])
    return described(
        pipeline, replace(outcome, lower_bound=plant.bounds.get(pipeline.name)), plant.obstacles, plant.traffic
    )
