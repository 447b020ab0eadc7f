"""A run from corner to corner, and the stretches of it that fittings take."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from typing import Iterator, NamedTuple, Sequence

from ..catalogue import fittings
from ..components.component import Component
from ..routing import ECCENTRIC, Mounted, Run
from ..tolerances import PARALLEL, PULL_IN, SAME, same_point
from ..vectors import Vec, along, angle, dot, heading, scale, sub


class Taken(NamedTuple):
    """The stretch of a leg that a fitting takes. Its parts are set on the one leg that lists them."""

    start: float
    end: float
    parts: Sequence[Component] = ()
    socket: float = 0.0  # how deep the pipe beside it lies in it
    needs_pipe: bool = False  # even where fittings may be welded to each other
    is_nozzles: bool = False  # the nozzle itself, or its mating flange
    is_olet_neck: bool = False
    slack: float = 0.0  # by which a weld beside it may be wider, because its gaskets may be thicker


class Leg:
    """A run from one corner to the next."""

    def __init__(self, index: int, run: Run, start: Vec, end: Vec) -> None:
        self.index, self.run, self.start, self.end = index, run, start, end
        self.length = math.dist(start, end)
        self.heading = heading(start, end)
        self.taken: list[Taken] = []
        self.takeouts = [0.0, 0.0]

    def at(self, distance: float) -> Vec:
        return along(self.start, self.heading, distance)

    def nearest_place(self, point: Vec) -> float:
        return min(max(dot(sub(point, self.start), self.heading), 0.0), self.length)

    def nearest(self, point: Vec) -> Vec:
        return self.at(self.nearest_place(point))

    def distance(self, point: Vec) -> float:
        return math.dist(self.nearest(point), point)

    def place_of(self, point: Vec) -> float | None:
        distance = dot(sub(point, self.start), self.heading)
        inside = SAME < distance < self.length - SAME
        return distance if inside and same_point(self.at(distance), point) else None


def socket_depth(run: Run) -> float:
    return sum(socket.depth for socket in fittings.sockets(run.spec, run.od)) if run.spec else 0.0


class End(NamedTuple):
    leg: Leg
    side: int

    @property
    def at(self) -> Vec:
        return self.leg.end if self.side else self.leg.start

    @property
    def inward(self) -> Vec:
        return scale(self.leg.heading, -1 if self.side else 1)

    def take(self, length: float, parts: Sequence[Component] = (), socket: float = 0.0, **kind: bool) -> None:
        start = self.leg.length - length if self.side else 0.0
        self.leg.taken.append(Taken(start, start + length, parts, socket, **kind))

    def mounted(self, kind: str) -> Mounted | None:
        run = self.leg.run
        far = run.points[0 if self.side else -1]
        found = (
            item for item in run.mounted if item.kind == kind and math.dist(item.at, self.at) <= math.dist(item.at, far)
        )
        return next(found, None)


class Ends:
    """The ends of all runs, sorted along each axis, so that a large pipeline is not searched through for each."""

    def __init__(self, ends: list[End], legs: Sequence[Leg]) -> None:
        self.all, places = ends, [end.at for end in ends]
        self._orders = [sorted(range(len(ends)), key=lambda row: places[row][a]) for a in range(3)]
        self._places = [[places[row][a] for row in order] for a, order in enumerate(self._orders)]
        self._eccentric = dict(self._pair_eccentrics())
        self.hosts: dict[End, Leg] = {}  # of the ends that branch off another run
        for leg in legs if legs and legs[-1].index else ():
            for end in self.about(leg.start, leg.end):
                if end.leg.index != leg.index and leg.place_of(end.at):
                    self.hosts.setdefault(end, leg)

    def about(self, first: Vec, second: Vec) -> list[End]:
        """All in the box between two points, and some others."""
        spans = [
            order[bisect_left(places, min(a, b) - SAME) : bisect_right(places, max(a, b) + SAME)]
            for order, places, a, b in zip(self._orders, self._places, first, second)
        ]
        fewest = min(spans, key=len)
        return [self.all[row] for row in sorted(fewest)]

    def twin(self, end: End) -> End | None:
        """The end that it goes on into: in line, or beside it through an eccentric reducer."""
        at = end.at
        for other in () if end in self.hosts else self.about(at, at):
            if other != end and same_point(other.at, at) and _are_in_line(other, end):
                return other
        return self._eccentric.get(end)

    def _pair_eccentrics(self) -> Iterator[tuple[End, End]]:
        for large in self.all:
            eccentric = large.mounted(ECCENTRIC)
            for small in self.all if eccentric else ():
                assert eccentric
                offset = (large.leg.run.od - small.leg.run.od) / 2
                at = along(large.at, eccentric.side, offset)
                if offset > SAME and same_point(small.at, at) and _are_in_line(small, large):
                    yield from ((large, small), (small, large))


def _are_in_line(first: End, second: End) -> bool:
    """A pipe may be pulled in at a reducer, as at a nozzle."""
    is_reduced = abs(first.leg.run.od - second.leg.run.od) > SAME
    return math.pi - angle(first.inward, second.inward) < (PULL_IN if is_reduced else PARALLEL)
