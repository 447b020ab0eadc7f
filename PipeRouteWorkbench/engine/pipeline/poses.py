"""Where and how an item that turns the pipe or changes its size might stand."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple, Sequence

from ...model.analysis.item_needs import is_level
from ...model.catalogue import fittings
from ...model.catalogue.connection import Section
from ...model.components.in_line import InLine
from ...model.components.shapes import Axes, X, Z
from ...model.items import Item
from ...model.network import assemblies
from ...model.network.item_bodies import whole_reducer
from ...model.network.stems import make_of, usual_stem
from ...model.pipeline import FLANGED, WELDED, Nozzle, Pipeline
from ...model.routing import Mounted
from ...model.tolerances import LEVEL_PIPE, PARALLEL, PULL_IN, SAME
from ...model.vectors import ZERO, Vec, across, add, along, dot, manhattan, scale, square_to, sub, turned_about

LEAD_DIAMETERS = 3  # of straight before the first corner, in an estimate


class Pose(NamedTuple):
    """`near` is the number of the port on the side of the first nozzles."""

    mounted: Mounted
    body: InLine
    near: int

    def nozzle(self, port: int, name: str, is_source: bool, bolts: int) -> Nozzle:
        """From which the pipe on one side is searched."""
        at, outward, od, wall, _, is_bolted, _ = self.body.ports[port]
        hole = self.body.hole_at(port, bolts) if is_bolted else None
        end = FLANGED if is_bolted else WELDED
        return Nozzle(name, at, od, wall, outward, end=end, bolt_direction=hole, is_rigid=True, source=is_source)


class Poser:
    def __init__(self, pipeline: Pipeline, item: Item, section: Section, near: int, up: Vec) -> None:
        assert pipeline.rules.spec
        self._pipeline, self._item, self._near, self._up = pipeline, item, near, up
        self._spec, self._section = pipeline.rules.spec, section

    def facing(self, face: Vec, way: Vec, rolls: Sequence[Vec]) -> Iterator[Pose]:
        """With its near port at this face, at the end of a pipe that comes that way. Its holes straddle each roll."""
        upright, bolts = self._posed(ZERO, Z, X).body, 4
        port = upright.ports[self._near]
        inward = scale(port.outward, -1)
        top = turned_about(upright.hole_at(self._near, bolts), port.outward if self._near else inward, -math.pi / bolts)
        at_port = Axes(port.at, inward, top)
        for placed in (Axes(face, way, roll) for roll in rolls):
            turned = (placed.outside(at_port.way(axis), ZERO) for axis in (Z, X))
            yield self._posed(placed.outside(at_port.place(ZERO)), *turned)

    def at(self, point: Vec, axes: Sequence[Vec]) -> Iterator[Pose]:
        """Along these directions, in every way."""
        return (self._posed(point, way, side) for way in axes for side in axes if abs(dot(way, side)) < PARALLEL)

    def moved(self, pose: Pose, by: Vec) -> Pose:
        return self._posed(add(pose.mounted.at, by), pose.mounted.way, pose.mounted.side)

    def is_allowed(self, pose: Pose) -> bool:
        body, turn = pose.body, self._item.turn
        if body.top and dot(body.top, self._up) < -PULL_IN:
            return False
        wanted = turned_about(usual_stem(body.way, self._up), body.way, math.radians(turn or 0.0))
        return turn is None or dot(across(wanted, body.way), body.stem) > math.cos(math.pi / 4) - SAME

    def estimate(self, pose: Pose, near: Sequence[Nozzle], far: Sequence[Nozzle]) -> float:
        """Of the cost of both sides. A way of lying that earns a note counts as two elbows."""
        bend = self._pipeline.bend_weight
        sides = ((pose.body.ports[pose.near], near), (pose.body.ports[1 - pose.near], far))
        costs = (min(_cost(port.at, port.outward, nozzle, bend) for nozzle in ends) for port, ends in sides if ends)
        return sum(costs) + 2 * bend * len(pose.body.notes(self._up))

    def _posed(self, at: Vec, way: Vec, side: Vec) -> Pose:
        mounted = Mounted(self._item.kind, at, way, side, make_of(self._item))
        return Pose(mounted, assemblies.body_of(self._spec, *self._section, mounted), self._near)


class ReducerPoser(Poser):
    """`far` is the section of the pipe beyond it."""

    def __init__(self, pipeline: Pipeline, item: Item, section: Section, far: Section, up: Vec) -> None:
        super().__init__(pipeline, item, section, int(far[0] > section[0]), up)
        self._far = far

    def facing(self, face: Vec, way: Vec, rolls: Sequence[Vec] = ()) -> Iterator[Pose]:
        is_eccentric = self._pipeline.rules.eccentric_reducers and abs(dot(way, self._up)) < LEVEL_PIPE
        flat = across(self._up, way) if is_eccentric else None
        mounted = Mounted(self._item.kind, face, way, flat or square_to(way), make_of(self._item))
        body, centre = whole_reducer(self._spec, self._section, self._far, mounted, flat)
        yield Pose(mounted._replace(at=centre), body, self._near)

    def at(self, point: Vec, axes: Sequence[Vec]) -> Iterator[Pose]:
        half = fittings.reducer_length(self._spec, *sorted((self._section[0], self._far[0]), reverse=True)) / 2
        return (pose for way in axes for pose in self.facing(along(point, way, -half), way))

    def moved(self, pose: Pose, by: Vec) -> Pose:
        return next(self.facing(add(pose.body.ends[pose.near], by), pose.mounted.way))

    def is_allowed(self, pose: Pose) -> bool:
        return not self._item.make.level or is_level(pose.body.way, self._pipeline.rules, self._up)


def _cost(start: Vec, way: Vec, nozzle: Nozzle, bend: float) -> float:
    """Of a square pipe in the open, roughly."""
    apart, last = sub(nozzle.at, start), scale(nozzle.direction or ZERO, -1)
    steps = [step for step in apart if abs(step) > SAME]
    detours = sum(dot(apart, end) < SAME for end in (way, last) if any(end))
    is_in_line = dot(way, last) > 1 - PARALLEL and len(steps) > 1
    lead = LEAD_DIAMETERS * nozzle.od
    corners = along(start, way, lead), along(nozzle.at, last, -lead)
    return manhattan(*corners) + bend * (len(steps) - 1 + detours + is_in_line)
