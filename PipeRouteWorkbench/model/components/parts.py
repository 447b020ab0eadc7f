"""The pieces that a pipeline is welded from."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple, Union

from ..catalogue.spec import Socket, SpecFlange
from ..tolerances import SAME
from ..vectors import Vec, along, angle, heading, sub, unit


@dataclass(frozen=True)
class Straight:
    start: Vec
    end: Vec
    od: float
    wall: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Elbow:
    start: Vec
    end: Vec
    od: float
    wall: float
    corner: Vec
    radius: float
    sockets: tuple[Socket, ...] = ()  # one for each end, as in the other fittings

    @property
    def angle(self) -> float:
        return angle(sub(self.corner, self.start), sub(self.end, self.corner))

    @property
    def length(self) -> float:
        return self.radius * self.angle

    @property
    def inward(self) -> Vec:
        """From the start towards the centre of the arc."""
        entering, leaving = heading(self.start, self.corner), heading(self.corner, self.end)
        return unit(along(leaving, entering, -math.cos(self.angle)))

    @property
    def centre(self) -> Vec:
        return along(self.start, self.inward, self.radius)


@dataclass(frozen=True)
class Tee:
    """With a `boss` it is an olet of that diameter, and its run is the piece of pipe that it sits on."""

    start: Vec
    end: Vec
    od: float
    wall: float
    centre: Vec
    outlet: Vec
    branch_od: float
    branch_wall: float
    sockets: tuple[Socket, ...] = ()
    boss: float = 0.0

    @property
    def lean(self) -> float:
        """Of the branch from square, towards the end of the run, in radians."""
        return math.pi / 2 - angle(sub(self.end, self.start), sub(self.outlet, self.centre))

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Reducer:
    """Starts at its large end. An eccentric one ends off the axis of that by `offset`, towards its flat side."""

    start: Vec
    end: Vec
    od: float
    wall: float
    small_od: float
    small_wall: float
    sockets: tuple[Socket, ...] = ()
    offset: Vec = (0.0, 0.0, 0.0)
    is_standard: bool = False  # as a spec's

    @property
    def length(self) -> float:
        return math.dist(self.start, sub(self.end, self.offset))

    @property
    def way(self) -> Vec:
        return heading(self.start, sub(self.end, self.offset))


class Bolting(NamedTuple):
    """The bolts of one joint."""

    number: int
    name: str
    diameter: float
    length: float


@dataclass(frozen=True)
class Component:
    """What lies in a straight and is thicker than the pipe."""

    start: Vec
    end: Vec
    od: float
    wall: float
    outside: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Gasket(Component):
    bolting: Bolting | None  # None where the bolts of the gasket before it pass through both


@dataclass(frozen=True)
class PipeFlange(Component):
    """Starts at its face."""

    table: SpecFlange
    hole: Vec  # towards one
    socket: Socket | None


@dataclass(frozen=True)
class ValveBody(Component):
    """The flow is from its start to its end. It has flanges, or sockets, or is a wafer and has neither."""

    kind: str
    stem: Vec
    flange: SpecFlange | None = None
    sockets: tuple[Socket, ...] = ()

    @property
    def centre(self) -> Vec:
        return along(self.start, sub(self.end, self.start), 0.5)


@dataclass(frozen=True)
class Coupling(Component):
    sockets: tuple[Socket, ...]


Part = Union[Straight, Elbow, Tee, Reducer, Gasket, PipeFlange, ValveBody, Coupling]


def ends_of(part: Part) -> tuple[Vec, ...]:
    return (part.start, part.end, part.outlet) if isinstance(part, Tee) else (part.start, part.end)


class PointIndex:
    """Numbers points, giving the same number to those that coincide."""

    def __init__(self) -> None:
        self.points: list[Vec] = []
        self._near: dict[int, list[int]] = defaultdict(list)

    def number(self, point: Vec) -> int:
        key = round(point[0] + point[1] + point[2])
        for known in (*self._near[key], *self._near[key - 1], *self._near[key + 1]):
            if math.dist(self.points[known], point) < 2 * SAME:
                return known
        self._near[key].append(len(self.points))
        self.points.append(point)
        return len(self.points) - 1
