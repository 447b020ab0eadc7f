"""Connecting points (paper 2.2.1): where each nozzle's stub hands over to the lattice."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Iterable, NamedTuple, Sequence

import numpy as np

from ...model import sizes
from ...model.job import Nozzle, Pipeline
from ...model.layout import lay_out
from ...model.parts import Straight
from ...model.routing import Fault, Run
from ...model.tolerances import PULL_IN, aligned
from ...model.vectors import Vec, along, angle, box_around, dot
from ..runtime.arrays import REACH, Points, ReachBoxes
from ..space.centreline import centreline
from ..space.detail import Detail
from ..space.lattice import HEADINGS
from ..space.traffic import Laid
from ..verify.clashes import Stub, blockage, obstacle_faults, traffic_faults
from .grading import Grade, routed_grades
from .workspace import Workspace

LEAST_TURN = 0.999 * PULL_IN  # any less is pulled in
LONGEST_STUB, LONGEST_STUB_DIAMETERS = 2000.0, 20  # together, how far a stub may run to get clear


class Unroutable(Exception):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault.message)
        self.fault = fault


class Exit(NamedTuple):
    """One heading in which a pipe may leave a port."""

    heading: int
    claim: float
    corridor: float = 0.0  # known to be free, and as far as the first fitting's centre can be
    large_run: float = 0.0  # from the nozzle to the small end of its reducer, if it has one
    held: float = 0.0  # against other pipelines: up to the first elbow's corner, which may lie beyond a tee's centre


@dataclass(frozen=True)
class Port:
    nozzle: Nozzle
    grade: int
    origin: Vec  # the nozzle's centre
    at: Vec  # the same, or the corner of the elbow that turns an oblique stub onto an axis
    exits: tuple[Exit, ...]

    @property
    def oblique(self) -> bool:
        return self.at != self.origin

    @cached_property
    def stub_box(self) -> tuple[float, ...]:
        ends = (along(self.at, HEADINGS[way.heading], way.corridor) for way in self.exits)
        low, high = box_around([self.origin, self.at, *ends])
        return (*low, *high)

    def exit(self, heading: int) -> Exit:
        return next(way for way in self.exits if way.heading == heading)


def make_ports(workspace: Workspace, spare: bool = False, rough: bool = False) -> list[Port]:
    """With `spare`, stubs are longer by a tee wherever a smaller pipe may have to branch off."""
    pipeline = workspace.pipeline
    for first, second in combinations(pipeline.nozzles, 2):
        if math.dist(first.at, second.at) < 0.1:
            message = f"Nozzles {first.name} and {second.name} are in the same place."
            raise Unroutable(Fault("nozzle", message, first.at, nozzle=first.name))
    grades, ports = routed_grades(pipeline), []
    for nozzle, grade, origin in zip(pipeline.nozzles, grades, lined_up(pipeline)):
        extra = 2 * workspace.grades[grade].tee_claim if spare and grade + 1 in grades else 0.0
        ports.append(_StubMaker(workspace, nozzle, grade, origin, extra, Detail(rough)).port())
    return ports


def first_ports(workspace: Workspace) -> list[Port]:
    """Those that get clear of the rough boxes, if there is room for that."""
    try:
        return make_ports(workspace, rough=True)
    except Unroutable:
        return make_ports(workspace)


def lined_up(pipeline: Pipeline) -> list[Vec]:
    """The nozzles' centres and then the waypoints, with coordinates that differ by rounding made equal."""
    return aligned([*(nozzle.at for nozzle in pipeline.nozzles), *pipeline.waypoints])


def axis_heading(direction: Vec) -> int | None:
    return next((index for index, axis in enumerate(HEADINGS) if angle(axis, direction) < LEAST_TURN), None)


def reservation(pipeline: Pipeline, ports: Sequence[Port] = ()) -> Laid:
    """The room held for a pipeline until it is routed: its stubs, or without ports just its nozzles."""
    parts = [Straight(n.at, n.at, n.od, n.wall) for n in pipeline.nozzles] + stub_parts(ports, held=True)
    return Laid(pipeline, centreline(parts, pipeline.rules.insulation))


def usual_reservation(pipeline: Pipeline) -> Laid:
    """The room that its stubs take before a flat face, which needs no look at the obstacles."""
    rules, parts = pipeline.rules, []
    for own in pipeline.nozzles:
        clear = max(pipeline.straight_at(own), own.od / 2 + rules.insulation + rules.clearance)
        end = along(own.at, own.direction or (0.0, 0.0, 0.0), clear + rules.radius_for(own.od))
        parts.append(Straight(own.at, end, own.od, own.wall))
    return Laid(pipeline, centreline(parts, rules.insulation))


def stub_parts(ports: Sequence[Port], held: bool = False) -> list[Straight]:
    """From each nozzle to the first place where its pipe can turn, if the way there is certain."""
    parts = []
    for port in ports:
        way, *others = port.exits
        end = along(port.at, HEADINGS[way.heading], 0.0 if others else way.held if held else way.corridor)
        parts.append(Straight(port.origin, end, port.nozzle.od, port.nozzle.wall))
    return parts


def large_run(pipeline: Pipeline, nozzle: Nozzle) -> float:
    """The least length from a lone largest nozzle to the small end of its reducer."""
    return pipeline.straight_at(nozzle) + sizes.reducer_length(nozzle.od)


class _StubMaker:
    def __init__(
        self, workspace: Workspace, nozzle: Nozzle, grade: int, origin: Vec, extra: float, detail: Detail
    ) -> None:
        self.workspace, self.nozzle, self.index, self.origin, self.extra = workspace, nozzle, grade, origin, extra
        self.pipeline, self.detail = workspace.pipeline, detail
        self.grade = workspace.grades[grade]
        self.own = workspace.grades[self.pipeline.grade_of(nozzle.od)]
        self.half = self.pipeline.rules.min_straight / 2
        self.faults: list[Fault] = []
        claims = [self.grade.elbow_claim, *([self.grade.tee_claim] if len(self.pipeline.nozzles) > 2 else [])]
        # The paper's maze knows no fittings, and turns as soon as it may: its stub has room for either.
        self.next_claim = max(claims) if workspace.uniform else min(claims)

    def port(self) -> Port:
        direction = self.nozzle.direction
        heading = axis_heading(direction) if direction else None
        headings = range(6) if direction is None else [] if heading is None else [heading]
        square = self._port(self.origin, map(self._square_exit, headings))
        if square and not self._is_crowded(square):
            return square
        oblique = direction and not square and self._port(*self._oblique_exits(direction))
        port = oblique or next(filter(None, (self._cramped(HEADINGS[own]) for own in headings)), square)
        if port is None:
            # What stands in front of a nozzle says more than the equipment that it is on.
            raise Unroutable(max(self.faults, key=lambda fault: _free_length(fault, self.nozzle)))
        return port

    def _port(self, at: Vec, exits: Iterable[Exit | None]) -> Port | None:
        usable = tuple(way for way in exits if way)
        return Port(self.nozzle, self.index, self.origin, at, usable) if usable else None

    def _is_crowded(self, port: Port) -> bool:
        """Whether other pipes leave it no corner to turn at."""
        ends = (along(port.at, HEADINGS[way.heading], way.corridor) for way in port.exits)
        return all(self._meets_pipes([Run(*self.grade[:3], (port.at, end))]) for end in ends)

    def _meets_pipes(self, runs: list[Run]) -> bool:
        chords = centreline(lay_out(runs).parts, self.pipeline.rules.insulation).chords
        return any(traffic_faults(self.pipeline, chords, self.workspace.traffic))

    def _cramped(self, direction: Vec) -> Port | None:
        """With an elbow at the nozzle, or close to it. Its arc may fit where a lattice has no room for its corner."""
        if self.own is not self.grade or self.workspace.uniform:
            return None
        bend, wanted, said = self.grade.bend_radius, self.pipeline.straight_at(self.nozzle), len(self.faults)
        clear = self._clear_from(direction, wanted, 0.0, self.own)
        for straight in dict.fromkeys((clear, (clear + wanted) / 2, wanted)):
            corner, exits = along(self.origin, direction, straight + bend), []
            for heading in (own for own, axis in enumerate(HEADINGS) if not dot(axis, direction)):
                runs = self._runs(direction, 0.0, [corner, along(corner, HEADINGS[heading], bend)])
                if self._is_free(runs, direction) and not self._meets_pipes(runs):
                    exits.append(Exit(heading, bend + self.half, bend))
            del self.faults[said:]
            if exits:
                return self._port(corner, exits)
        return None

    def _square_exit(self, heading: int) -> Exit | None:
        direction = HEADINGS[heading]
        claim, large = self._straight(direction, self.next_claim - self.half)
        corridor = claim + self.next_claim
        held = max(corridor, claim + self.grade.elbow_claim)
        runs = self._runs(direction, large, [along(self.origin, direction, corridor)])
        return Exit(heading, claim, corridor, large, held) if self._is_free(runs, direction) else None

    def _oblique_exits(self, direction: Vec) -> tuple[Vec, list[Exit | None]]:
        bend = self.grade.bend_radius
        claim, large = self._straight(direction, bend)
        corner = along(self.origin, direction, claim + self.half + bend)
        exits: list[Exit | None] = []
        for heading, axis in enumerate(HEADINGS):
            turn = angle(direction, axis)
            if LEAST_TURN <= turn <= math.pi / 2 + 1e-9:
                takeout = bend * math.tan(turn / 2)
                if self._is_free(self._runs(direction, large, [corner, along(corner, axis, takeout)]), direction):
                    exits.append(Exit(heading, takeout + self.half, 0.0, large))
        return corner, exits

    def _straight(self, direction: Vec, ahead: float) -> tuple[float, float]:
        """The claim of the straight that gets clear of the equipment, and the length of its large run."""
        wanted = self.pipeline.straight_at(self.nozzle)
        if self.own is self.grade:
            return self._clear_from(direction, wanted + self.extra, ahead, self.own) - self.half, 0.0
        large = self._clear_from(direction, large_run(self.pipeline, self.nozzle), 0.0, self.own)
        least = large + 2 * self.half + self.extra
        return self._clear_from(direction, least, ahead, self.grade) - self.half, large

    def _clear_from(self, direction: Vec, distance: float, ahead: float, grade: Grade) -> float:
        """The first distance, from this one on, where the next `ahead` mm are clear of all boxes."""
        limit = distance + LONGEST_STUB + LONGEST_STUB_DIAMETERS * grade.od
        ends = np.array([self.origin, along(self.origin, direction, limit + ahead)])
        boxes = self.workspace.obstacle_boxes(np.concatenate([ends.min(axis=0), ends.max(axis=0)]), grade, self.detail)
        least_step = 0.0  # the first step is exact; later ones lengthen, so that a hopeless march ends soon
        while distance < limit:
            points = self.origin + (distance + np.array([[0.0], [ahead / 2], [ahead]])) * direction
            short = _shortfall(points, boxes)
            if short < 1e-7:
                break
            distance += max(short, least_step)
            least_step = max(1.3 * least_step, grade.radius / 4)
        return distance

    def _runs(self, direction: Vec, large: float, points: list[Vec]) -> list[Run]:
        start = along(self.origin, direction, large)
        runs = [Run(*self.own[:3], (self.origin, start))] if large else []
        return [*runs, Run(*self.grade[:3], (start, *points))]

    def _is_free(self, runs: list[Run], direction: Vec) -> bool:
        nozzle, obstacles, layout = self.nozzle, self.workspace.obstacles, lay_out(runs)
        chords = centreline(layout.parts, self.pipeline.rules.insulation).chords
        stub = Stub(nozzle, direction, layout.open_ends[0].in_line)
        faults = list(obstacle_faults(self.pipeline, chords, [stub], obstacles))
        if not faults:
            return True
        if not any(fault.nozzle for fault in faults):
            names, ahead = (
                {fault.other for fault in faults},
                stub._replace(length=stub.length + 4 * self.own.radius + self.pipeline.rules.clearance),
            )
            blocked = [
                fault for body in obstacles.bodies if body.name in names for fault in [blockage(body, ahead)] if fault
            ]
            faults = blocked or [_at_nozzle(faults[0], nozzle)]
        self.faults.append(min((f for f in faults if f.nozzle), key=lambda f: math.dist(f.at or nozzle.at, nozzle.at)))
        return False


def _free_length(fault: Fault, nozzle: Nozzle) -> float:
    return round(math.dist(fault.at or nozzle.at, nozzle.at), 1) if fault.nozzle else 0.0


def _at_nozzle(fault: Fault, nozzle: Nozzle) -> Fault:
    message = f"There is no room to leave nozzle {nozzle.name}. {fault.message}"
    return Fault(fault.rule, message, fault.at, fault.other, nozzle.name)


def _shortfall(points: Points, boxes: ReachBoxes) -> float:
    """How far the worst of the points is within a box's reach."""
    outside = np.maximum(np.maximum(boxes[:, :3] - points[:, None], points[:, None] - boxes[:, 3:6]), 0)
    return float((boxes[:, REACH] - np.sqrt((outside * outside).sum(axis=2))).max(initial=0))
