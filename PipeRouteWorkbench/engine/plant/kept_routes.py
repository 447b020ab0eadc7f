"""Decides before a search which of the old routes stay: a preferred or a pinned route, and the main under one."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Mapping, Sequence

from ...model.analysis.joined_routes import is_on_its_mains, join_faults, without_unused_outlets
from ...model.editing.following import with_nozzles_followed
from ...model.families import Families
from ...model.messages.notes import RouteNote
from ...model.pins import leading_to
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Run
from ..context.grading import has_sizes_of
from ..context.ports import usual_reservation
from ..runtime.progress import Monitor
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import routed_pipes_of
from ..verify.route import first_fault


def without_old_routes(pipelines: Sequence[Pipeline], names: Collection[str]) -> tuple[Pipeline, ...]:
    """Of the named pipelines, only those keep their runs whose routes may stay."""
    staying = {
        line.name
        for line in pipelines
        if line.name not in names or line.locked or line.preferred or line.pins or line.trunk
    }
    staying.update(Families(pipelines).above(line.name for line in pipelines if line.name in staying and line.runs))
    return without_unused_outlets(
        [line if line.name in staying else replace(line, runs=(), supports=()) for line in pipelines]
    )


def with_old_routes_judged(
    obstacles: ObstacleSet, names: Collection[str], monitor: Monitor
) -> tuple[tuple[Pipeline, ...], dict[str, list[str]]]:
    """A route that may stay is locked for this run if it still fits, and else dropped. A note says which.

    A route with pins is first stretched to its nozzles.
    """
    pipelines = obstacles.job.pipelines
    lines, routed_pipes = {pipeline.name: pipeline for pipeline in pipelines}, routed_pipes_of(pipelines)
    notes: dict[str, list[str]] = {}
    for pipeline in Families(pipelines).in_order(pipelines):
        name = pipeline.name
        if name not in names or pipeline.locked or pipeline.trunk:
            continue
        if pipeline.preferred or (pipeline.runs and not pipeline.pins):
            fault = monitor.contained(first_fault, pipeline, pipeline.runs, obstacles, routed_pipes)
            faults = [*filter(None, [fault]), *(found for found in join_faults(pipeline, lines) if found.nozzle)]
            causes = [fault.message for fault in faults]
            causes += [] if has_sizes_of(pipeline, pipeline.runs) else [RouteNote.OTHER_SECTION()]
            lines[name] = replace(pipeline, runs=(), supports=()) if causes else replace(pipeline, locked=True)
            if pipeline.preferred:
                notes[name] = [RouteNote.DROPPED(cause=causes[0]) if causes else RouteNote.KEPT()]
            elif not causes:
                notes[name] = [RouteNote.HELD_BY_LINES()]
        elif pipeline.pins:
            pins = leading_to(pipeline.pins, [nozzle.name for nozzle in pipeline.nozzles])
            notes[name] = [RouteNote.UNPINNED()] * (pins != pipeline.pins)
            pipeline = replace(pipeline, pins=pins)
            stretched = monitor.contained(_stretched, pipeline, lines, obstacles)
            runs = () if isinstance(stretched, Fault) else stretched
            supports = pipeline.supports if runs == pipeline.runs else ()
            lines[name] = replace(pipeline, runs=runs, supports=supports, locked=bool(runs))
            routed_pipes = routed_pipes_of(list(lines.values()))
    return without_unused_outlets(list(lines.values())), notes


def _stretched(pipeline: Pipeline, lines: Mapping[str, Pipeline], obstacles: ObstacleSet) -> tuple[Run, ...]:
    """None if they would not be sound, or would newly lie before a nozzle that is still to be routed."""
    may_stay = pipeline.runs and has_sizes_of(pipeline, pipeline.runs) and is_on_its_mains(pipeline, lines)
    runs = with_nozzles_followed(pipeline, obstacles.job.up) if may_stay else ()
    routed_pipes = routed_pipes_of(list(lines.values()))
    for other in (line for line in lines.values() if not line.runs and runs != pipeline.runs):
        routed_pipes.put(usual_reservation(other))
    return runs if runs and not first_fault(pipeline, runs, obstacles, routed_pipes) else ()
