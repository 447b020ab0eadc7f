"""Judges and describes routes that exist already: for Check, for Apply and for the report."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import chain
from typing import Collection, Iterator

import numpy as np

from ...model.analysis.drainage import high_points, low_points
from ...model.analysis.item_places import built_items
from ...model.analysis.joined_routes import join_faults
from ...model.analysis.shared_branches import shared_branch_notes
from ...model.analysis.untapped import untapped_faults
from ...model.components.in_line import InLine
from ...model.components.reducer import Reducer
from ...model.components.spacer import Spacer
from ...model.fabrication.fabrication import cut_up
from ...model.fabrication.threading import throats_in
from ...model.families import Families
from ...model.job import Job
from ...model.joins import MISMATCH
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage, of_nozzle
from ...model.network.layout import Layout, lay_out
from ...model.network.outlets import centre_of_tee
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome, Route, Seat, Tie
from ...model.tolerances import LEVEL_PIPE, PARALLEL, WELD_PLAY, same_point
from ...model.vectors import Vec, angle, dot, vec
from ...model.waypoints import eased_waypoints
from ..runtime.progress import Monitor
from ..space.boxes import bounds_of
from ..space.centreline import centreline
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes, routed_pipes_of
from .changed_mains import with_outlets_anew
from .penetrations import missed_holes, stale_penetrations
from .route import first_fault, passes, route_faults
from .spans import unsupported_span
from .supports import support_faults

FLAT = 1e-7  # radians: a square end that is off by less cuts nothing measurable into its nozzle
MOVED_VALVE = 100.0  # mm, beyond its own length and diameter
NOTED_PLAY = 0.5  # mm at a weld
OTHER_PIPE = 0.5  # mm off the diameter that the spec has


def check(job: Job, only: Collection[str] | None = None, monitor: Monitor | None = None) -> dict[str, list[Fault]]:
    """The faults of each pipeline that has runs."""
    monitor, faults = monitor or Monitor(), {}
    obstacles, routed_pipes = ObstacleSet(job, monitor.check), routed_pipes_of(job.pipelines)
    chosen = [pipeline for pipeline in job.pipelines if pipeline.runs and (only is None or pipeline.name in only)]
    monitor.total, lines = len(chosen), {pipeline.name: pipeline for pipeline in job.pipelines}
    for monitor.done, pipeline in enumerate(chosen):
        monitor.report(Stage.CHECKING(), pipeline.name)
        faults[pipeline.name] = route_faults(pipeline, pipeline.runs, obstacles, routed_pipes)
        faults[pipeline.name] += join_faults(pipeline, lines)
        faults[pipeline.name] += missed_holes(pipeline, pipeline.runs, obstacles)
    unheld = support_faults(obstacles, routed_pipes)
    for pipeline in (pipeline for pipeline in chosen if not faults[pipeline.name]):
        faults[pipeline.name] = stale_penetrations(pipeline, obstacles) + untapped_faults(pipeline, job.up)
        if pipeline.rules.limit_spools or throats_in(pipeline.runs):
            faults[pipeline.name] += cut_up(pipeline, job.up).faults()
    return {name: found + unheld[name] + _mismatches(lines[name]) for name, found in faults.items()}


def _mismatches(pipeline: Pipeline) -> list[Fault]:
    return [Fault(MISMATCH, joint.mismatch, joint.at, joint.line) for joint in pipeline.meetings if joint.mismatch]


class Umpire:
    """Judges one route after another among the same things, as while a leg is dragged."""

    def __init__(self, job: Job) -> None:
        self._obstacles, self._routed_pipes = ObstacleSet(job), routed_pipes_of(job.pipelines)
        self._families, self._locked = Families(job.pipelines), {line.name for line in job.pipelines if line.locked}

    def first_fault(self, pipeline: Pipeline) -> Fault | None:
        """The pipelines on it are not in its way, for they will follow it."""
        routed_pipes = self._routed_pipes.copy()
        for name in set(self._families.below([pipeline.name])) - self._locked:
            routed_pipes.remove(name)
        return first_fault(pipeline, pipeline.runs, self._obstacles, routed_pipes)


def judge(job: Job, names: Collection[str]) -> tuple[Outcome, ...]:
    """The outcomes of keeping the ways that these pipelines have. Their outlets follow from those ways."""
    obstacles = ObstacleSet(job)
    lines = with_outlets_anew(obstacles, names)
    routed_pipes, outcomes = routed_pipes_of(list(lines.values())), []
    for pipeline in (line for name, line in lines.items() if name in names):
        affected = [pipeline, *(lines[name] for name in pipeline.mains if name in lines and lines[name].runs)]
        faults = (first_fault(line, line.runs, obstacles, routed_pipes) for line in affected)
        missed = missed_holes(pipeline, pipeline.runs, obstacles)
        fault = next(chain(filter(None, faults), join_faults(pipeline, lines), missed), None)
        outcomes.append(
            Outcome(pipeline.name, fault=fault)
            if fault
            else described(pipeline, Outcome(pipeline.name, Route(pipeline.runs)), obstacles, routed_pipes)
        )
    return tuple(outcomes)


def described(pipeline: Pipeline, outcome: Outcome, obstacles: ObstacleSet, routed_pipes: RoutedPipes) -> Outcome:
    """The outcome with its low and high points, its longest span, and a note of any hull it lies in."""
    layout, inside, pipeline = lay_out(outcome.runs), outcome.runs[0].points[1], pipeline.seated_by(outcome.runs)
    rooms = [
        b for b in obstacles.near(pipeline, bounds_of(np.array([inside + inside])), 0.0) if b.obstacle.hollow is None
    ]
    notes: list[str] = [
        RouteNote.IN_HOLLOW(other=body.name) for body in rooms if not body.solid and body.contains(inside)
    ]
    pulled = list(_pulled_in(pipeline, layout))
    notes += [RouteNote.PULLED_IN(nozzle=name, turn=math.degrees(off)) for name, off, _ in pulled if off >= PARALLEL]
    notes += [of_nozzle(nozzle.name, nozzle.note) for nozzle in pipeline.nozzles if nozzle.note]
    notes += [fault.message for fault in _mismatches(pipeline)]
    notes += _weld_notes(layout)
    notes += shared_branch_notes(pipeline, layout.network)
    notes += _waypoint_notes(pipeline, layout, obstacles.job.up)
    notes += _spec_notes(pipeline, layout, obstacles.job.up)
    return replace(
        outcome,
        cost=Route(outcome.runs).cost(pipeline.rules.bend_cost),
        notes=(*outcome.notes, *notes),
        pulled_in=tuple(seat for _, _, seat in pulled),
        joins=tuple(Tie(end.name, end.on.pipeline, centre_of_tee(end)) for end in pipeline.nozzles if end.on),
        low_points=low_points(layout, obstacles.job.up),
        high_points=high_points(layout, obstacles.job.up),
        unsupported_span=unsupported_span(pipeline, layout, obstacles, routed_pipes),
    )


def _weld_notes(layout: Layout) -> Iterator[str]:
    for gap in (gap for gap in layout.gaps if gap.is_within_play and abs(gap.length) >= NOTED_PLAY):
        if gap.length > WELD_PLAY and gap.is_at_olet_neck:
            yield RouteNote.LONG_OLET(at=gap.start, gap=gap.length)
        else:
            yield (RouteNote.WIDE_WELD if gap.length > 0 else RouteNote.TRIMMED)(at=gap.start, gap=abs(gap.length))


def _waypoint_notes(pipeline: Pipeline, layout: Layout, up: Vec) -> Iterator[str]:
    for point, eased in zip(pipeline.waypoints, eased_waypoints(pipeline, up)):
        if point != eased and not passes(centreline(layout.parts).chords, point):
            yield RouteNote.BESIDE_WAYPOINT(distance=math.dist(point, eased), at=point)


def _spec_notes(pipeline: Pipeline, layout: Layout, up: Vec) -> Iterator[str]:
    spec = pipeline.rules.spec
    for od, size in [(od, spec.size(od)) for od in pipeline.diameters] if spec else ():
        if abs(size.od - od) > OTHER_PIPE:
            yield RouteNote.OTHER_FITTINGS(od=od, size=size.name, spec_od=size.od)
    bodies = [part for part in layout.parts if isinstance(part, InLine)]
    for number, (_, body) in built_items(pipeline, layout.network).items() if bodies else ():
        item = pipeline.in_line[number]
        is_alone = sum(other.at == item.at for other in pipeline.items) < 2
        if item.at and is_alone and math.dist(item.at, body.anchor) - body.od - body.length > MOVED_VALVE:
            yield RouteNote.ITEM_MOVED(item=item.called, at=vec(item.at))
    for row in (row for row in pipeline.rows if pipeline.in_line[row.numbers[0]].bolted and not row.first.bolted):
        yield RouteNote.NOT_BOLTED(item=row.first.called)
    for spacer in (part for part in layout.parts if isinstance(part, Spacer)):
        yield RouteNote.SPACER(at=spacer.start, length=spacer.length)
    for body in bodies:
        yield from body.notes(up)
    for part in layout.parts if pipeline.rules.eccentric_reducers else ():
        if isinstance(part, Reducer) and not part.is_eccentric and abs(dot(part.way, up)) < LEVEL_PIPE:
            yield RouteNote.CONCENTRIC(at=part.start)


def _pulled_in(pipeline: Pipeline, layout: Layout) -> Iterator[tuple[str, float, Seat]]:
    for nozzle in pipeline.nozzles:
        inward = next(end.inward for end in layout.open_ends if same_point(end.at, nozzle.at))
        if nozzle.direction and angle(inward, nozzle.direction) > FLAT:
            yield nozzle.name, angle(inward, nozzle.direction), Seat(nozzle.at, nozzle.direction)
