"""Connecting points (paper 2.2.1): where each nozzle's stub hands over to the lattice."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import NamedTuple, Sequence

from ...model.caching import cached_property
from ...model.catalogue.fittings import reducer_length
from ...model.components.straight import Straight
from ...model.network.nozzle_parts import earliest_fitting, mating_length, with_handy_piece, with_piece
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Fault
from ...model.tolerances import PULL_IN, SAME, aligned
from ...model.vectors import Vec, along, angle, box_around, dot, sub
from ..space.frames import MODEL, Frame
from ..space.lattice import HEADINGS
from ..space.routed_pipes import Laid, held_room, turned_straights

LEAST_TURN = 0.999 * PULL_IN  # any less is pulled in
SLIGHT_TURN = math.radians(3)  # any less is taken out if the rest of the pipe can give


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
    via: Vec | None = None  # one more corner, where no one elbow that the rules allow turns the stub onto an axis

    @property
    def lead(self) -> list[Vec]:
        """From the nozzle to the lattice."""
        return [self.origin, *filter(None, [self.via]), self.at] if self.oblique else [self.at]

    @property
    def oblique(self) -> bool:
        return self.at != self.origin

    @cached_property
    def stub_box(self) -> tuple[float, ...]:
        ends = (along(self.at, HEADINGS[way.heading], way.corridor) for way in self.exits)
        low, high = box_around([*self.lead, *ends])
        return (*low, *high)

    def exit_towards(self, point: Vec) -> Exit:
        return max(self.exits, key=lambda way: dot(HEADINGS[way.heading], sub(point, self.at)))

    def moved_to(self, at: Vec) -> Port:
        lead = [along(point, sub(at, self.at), 1.0) for point in self.lead[:-1]] or [at]
        return replace(self, origin=lead[0], at=at, via=self.via and lead[1])

    def unkinked(self, towards: Vec) -> Port:
        """At the nozzle itself, as if that lay along the axis."""
        way = self.exit_towards(towards)
        return replace(self, at=self.origin, exits=(way._replace(claim=math.dist(self.origin, self.at) - way.claim),))


def lined_up(pipeline: Pipeline) -> list[Vec]:
    """The nozzles' centres and then the waypoints, with coordinates that differ by rounding made equal."""
    return aligned([*(nozzle.at for nozzle in pipeline.nozzles), *pipeline.waypoints])


def axis_heading(direction: Vec) -> int | None:
    return next((index for index, axis in enumerate(HEADINGS) if angle(axis, direction) < LEAST_TURN), None)


def reservation(pipeline: Pipeline, ports: Sequence[Port] = (), frame: Frame = MODEL) -> Laid:
    """The room held for a pipeline until it is routed: its stubs, made in a frame; or without ports its nozzles."""
    stubs = stub_parts(ports, held=True)
    stubs = stubs if frame == MODEL else turned_straights(stubs, frame.back)
    # A port stands off its nozzle where an adaptor lies between.
    starts = [frame.back.point(port.nozzle.at) if frame != MODEL else port.nozzle.at for port in ports]
    ends = (
        nozzle.at if math.dist(nozzle.at, start) < SAME else start for nozzle, start in zip(pipeline.nozzles, starts)
    )
    leads = zip(pipeline.nozzles, ends) if ports else ((nozzle, nozzle.at) for nozzle in pipeline.fixed_nozzles)
    return held_room(
        pipeline,
        [Straight(nozzle.at, end, nozzle.od, nozzle.wall) for nozzle, end in leads] + stubs + _pinned(pipeline),
    )


def usual_reservation(pipeline: Pipeline) -> Laid:
    """The room that its stubs take before a flat face, which needs no look at the obstacles."""
    rules, parts = pipeline.rules, []
    for nozzle in pipeline.fixed_nozzles:
        clear = max(with_piece(pipeline, nozzle), nozzle.od / 2 + rules.insulation + rules.clearance)
        end = along(nozzle.at, nozzle.direction or (0.0, 0.0, 0.0), clear + rules.radius_for(nozzle.od))
        parts.append(Straight(nozzle.at, end, nozzle.od, nozzle.wall))
    return held_room(pipeline, parts + _pinned(pipeline))


def least_reservation(pipeline: Pipeline) -> Laid:
    """With no room for an elbow. That is enough for a pipe that goes straight into a tee."""
    ends = ((nozzle, nozzle.direction or (0.0, 0.0, 0.0)) for nozzle in pipeline.fixed_nozzles)
    parts = [Straight(end.at, along(end.at, way, mating_length(pipeline, end)), end.od, end.wall) for end, way in ends]
    return held_room(pipeline, parts + _pinned(pipeline))


def _pinned(pipeline: Pipeline) -> list[Straight]:
    return [Straight(pin.start, pin.end, pin.od, 0.0) for pin in pipeline.pins]


def stub_parts(ports: Sequence[Port], held: bool = False) -> list[Straight]:
    """From each nozzle to the first place where its pipe can turn, if the way there is certain."""
    parts = []
    for port in ports:
        way, *others = port.exits
        end = along(port.at, HEADINGS[way.heading], 0.0 if others else way.held if held else way.corridor)
        points = [*port.lead, end]
        parts += [Straight(*leg, port.nozzle.od, port.nozzle.wall) for leg in zip(points, points[1:])]
    return parts


def large_run(pipeline: Pipeline, nozzle: Nozzle, least: float = 0.0) -> float:
    """The least length, from this one on, from a lone largest nozzle to the small end of its reducer."""
    reducer = reducers_at(pipeline, nozzle)
    shortest = earliest_fitting(pipeline, nozzle) + reducer
    return shortest if least <= shortest else max(least, with_handy_piece(pipeline, nozzle) + reducer)


def reducers_at(pipeline: Pipeline, nozzle: Nozzle) -> float:
    """Their length, at a lone largest nozzle."""
    return reducer_length(pipeline.rules.spec, nozzle.od, pipeline.diameters[1])
