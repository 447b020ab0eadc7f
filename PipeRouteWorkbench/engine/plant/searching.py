"""Searches some pipelines of a job in the paper's order, mends what competes, and verifies the whole."""

from __future__ import annotations

import time
from dataclasses import replace
from functools import partial
from typing import Collection, NamedTuple, Sequence, Sized

from ...model.fabrication.site_joints import breaks_in
from ...model.job import Job, Settings
from ...model.messages.terms import Stage
from ...model.network.additions import additions_in, without_additions
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome, Route, Routing
from ...model.vectors import heading
from ..runtime.processes import side_by_side
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..supports.placing import Placement
from ..verify.assessment import described
from ..verify.penetrations import missed_holes
from ..verify.route import first_fault
from .finishing import Finisher
from .first_pass import lay_all
from .kept_routes import with_old_routes_judged, without_old_routes
from .layouts import lay_best_layout
from .plant_state import PlantState
from .rip_up import rescue
from .settling import mains_in

FEWEST_FOR_PROCESSES = 12  # pipelines; for fewer, forking costs more than it gains
SQUARE = 1e-6  # radians off an axis


class Found(NamedTuple):
    """Verified routes. Those that are `unfinished` still need their additions."""

    routing: Routing
    obstacles: ObstacleSet
    unfinished: Sequence[str]
    frame: Frame
    placement: Placement | None = None


def _bare(pipeline: Pipeline) -> Pipeline:
    runs, trunk = without_additions(pipeline.runs), without_additions(pipeline.trunk)
    return replace(pipeline, runs=runs, trunk=trunk) if additions_in([*pipeline.runs, *pipeline.trunk]) else pipeline


def searched(job: Job, settings: Settings, monitor: Monitor, names: Collection[str], advises: bool = True) -> Found:
    """The other pipelines keep their runs and are obstacles. Mains among those may get other outlets."""
    started, before = time.perf_counter(), {pipeline.name: pipeline for pipeline in job.pipelines}
    lines = (_bare(line) if line.name in names and not line.locked else line for line in job.pipelines)
    job = replace(job, pipelines=tuple(lines))
    monitor.report(Stage.VOXELIZING())
    # Old routes are dropped first, for they would change the extent of a space that has no bounds.
    obstacles = ObstacleSet(replace(job, pipelines=without_old_routes(job.pipelines, names)), monitor.check)
    pipelines, notes = with_old_routes_judged(obstacles, names, monitor)
    obstacles.job = replace(job, pipelines=pipelines)
    pipelines = obstacles.job.pipelines
    seconds = {"space": time.perf_counter() - started}
    chosen = [pipeline for pipeline in pipelines if pipeline.name in names]
    old_runs = {pipeline.name: pipeline.runs for pipeline in job.pipelines} if len(names) < len(pipelines) else {}
    old_breaks = {name: breaks_in(before[name].runs) for name in names}

    def program(worker_pool: WorkerPool) -> tuple[tuple[Outcome, ...], PlantState]:
        plant = PlantState(obstacles, settings, worker_pool, chosen, old_runs, old_breaks)
        plant.advises = advises
        return _routed_and_verified(plant, chosen), plant

    shared = [*pipelines, *filter(None, (pipeline.rules.spec for pipeline in pipelines))]
    forks = may_fork(settings, [pipeline for pipeline in chosen if not pipeline.locked])
    outcomes, plant = side_by_side(program, settings.threads, monitor, shared, forks)
    outcomes = tuple(replace(result, notes=(*notes.get(result.name, ()), *result.notes)) for result in outcomes)
    # Mains that are not among the chosen may have got outlets, or lost some.
    mains = (plant.as_laid(line.name) for line in pipelines if line.name not in names and plant.families.has(line))
    outcomes += tuple(Outcome(line.name, Route(line.runs)) for line in mains if line.runs != before[line.name].runs)
    routing = Routing(outcomes, settings.seed, settings.engine, seconds, job.notes)
    held = [line.name for line in pipelines if line.locked and not before[line.name].locked]
    mains_due = [name for name in mains_in(routing) if not before[name].locked]
    return Found(routing, obstacles, [*held, *mains_due], plant.frame, plant.placement)


def may_fork(settings: Settings, pipelines: Sized) -> bool:
    """A trace is told by whoever does the work, and another process cannot reach the caller."""
    return len(pipelines) >= FEWEST_FOR_PROCESSES and not settings.trace


def _routed_and_verified(plant: PlantState, chosen: Sequence[Pipeline]) -> tuple[Outcome, ...]:
    worker_pool = plant.worker_pool
    _route_all(plant)
    plant.monitor.report(Stage.VERIFYING())
    for pipeline in plant.obstacles.job.pipelines:
        if not pipeline.runs and not plant.is_routed(pipeline):
            plant.routed_pipes.remove(pipeline.name)
    # The caller's own process has the last word on clashes.
    verdicts = [worker_pool.start(partial(_first_fault, plant, line), worker_pool.is_callers) for line in chosen]
    outcomes = [worker_pool.start(partial(_described, plant, line)) for line in chosen]
    faults = [verdict.result() for verdict in verdicts]
    found = (fault or outcome.result() for fault, outcome in zip(faults, outcomes))
    return tuple(
        Outcome(line.name, fault=result) if isinstance(result, Fault) else result for line, result in zip(chosen, found)
    )


def _route_all(plant: PlantState) -> None:
    finisher = Finisher(plant)
    plant.find_bounds()
    lay_all(plant, finisher)
    for pipeline in plant.order:
        if not plant.is_routed(pipeline):
            plant.attempt(rescue, pipeline)
    finisher.finish_all()
    if plant.evolving:
        plant.attempt(lay_best_layout)


def _outcome_of(plant: PlantState, pipeline: Pipeline) -> Outcome:
    return plant.outcomes.get(pipeline.name) or Outcome(pipeline.name, Route(pipeline.runs))


def _first_fault(plant: PlantState, pipeline: Pipeline, monitor: Monitor) -> Fault | None:
    """Once more, against the pipes as they finally lie. A locked pipeline is judged too."""
    monitor.check()
    outcome = _outcome_of(plant, pipeline)
    if not outcome.route:
        return None
    if pipeline.name in plant.refused and pipeline.mains:
        return plant.refused[pipeline.name]
    fault = monitor.contained(first_fault, pipeline, outcome.runs, plant.obstacles, plant.routed_pipes)
    return fault or next(iter(missed_holes(pipeline, outcome.runs, plant.obstacles)), None)


def _described(plant: PlantState, pipeline: Pipeline, monitor: Monitor) -> Outcome | Fault:
    monitor.check()
    outcome = _outcome_of(plant, pipeline)
    if not outcome.route:
        return outcome
    outcome = replace(outcome, lower_bound=_true_bound(plant, pipeline, outcome))
    return monitor.contained(described, pipeline, outcome, plant.obstacles, plant.routed_pipes)


def _true_bound(plant: PlantState, pipeline: Pipeline, outcome: Outcome) -> float | None:
    """The bound holds for square pipes only, so it is left out where another kind is asked for or was found."""
    bound = plant.bounds.get(pipeline.name)
    if bound is None or not pipeline.rules.are_square:
        return None
    frames, runs = plant.frames[pipeline.name], [run for route in outcome.alternatives for run in route.runs]
    is_square = all(
        frames[0].has_axis(heading(*leg), SQUARE) for run in runs for leg in zip(run.points, run.points[1:])
    )
    return bound if is_square and len(frames) == 1 else None
