"""The fitting-aware wave: the cheapest pipe from some ports to every node, and the way back."""

from __future__ import annotations

from functools import reduce
from operator import or_
from typing import Callable, NamedTuple, Sequence

import numpy as np

from ..runtime.arrays import Costs, Floats, Integers
from ..runtime.progress import Monitor
from ..space.lattice import STOP, elbow_bit
from ..workspace.marked_grid import Grid
from ..workspace.ports import Port
from ..workspace.tree import Edge
from .sweeps import FAR, add_up_tolls, after_elbows, carry, ray

ALL_HEADINGS = (0, 1, 2, 3, 4, 5)
_ACROSS = [np.array([h for h in range(6) if h // 2 != heading // 2]) for heading in range(6)]


class Search:
    """What the waves of one search share. `bend` is the cost of an elbow or tee."""

    def __init__(self, grid: Grid, bend: float, monitor: Monitor, threads: int = 1) -> None:
        self.grid, self.bend, self.monitor, self.threads = grid, bend, monitor, threads
        self._tolls: dict[int, Floats] = {}

    def tolls(self, grade: int) -> Floats:
        if grade not in self._tolls:
            self._tolls[grade] = add_up_tolls(self.grid.flags[grade], self.grid.lattice, self.grid.tolls)
        return self._tolls[grade]

    def ray(self, grade: int, node: int, heading: int) -> tuple[Integers, Floats, Floats]:
        return ray(self.grid.flags[grade], self.grid.lattice, self.grid.tolls, node, heading)

    def unreached(self) -> Costs:
        return np.full((6, self.grid.lattice.size), FAR, np.float32)

    def starts_at(self, port: Port) -> list[Start]:
        node = self.grid.lattice.node_at(port.at)
        return [Start(node, way.heading, way.claim, 0.0) for way in port.exits]


class Arrival(NamedTuple):
    """The end of a straight in a wave, with the room that what stands there needs."""

    wave: Wave
    node: int
    heading: int
    claim: float


class Start(NamedTuple):
    """Where a wave begins: at a port, or at a waypoint, which `before` reached."""

    node: int
    heading: int
    claim: float
    cost: float
    before: Arrival | None = None


class Tees(NamedTuple):
    """The cost of leaving each node from a tee there, and what then arrives at that tee."""

    leave: Costs
    arrivals: Callable[[int, int], Sequence[Arrival]]


class Wave:
    """Spreads in the given headings only; arrivals in the others are taken over from `earlier`."""

    def __init__(
        self,
        search: Search,
        grade: int,
        starts: Sequence[Start] = (),
        tees: Tees | None = None,
        headings: Sequence[int] = ALL_HEADINGS,
        earlier: Wave | None = None,
    ) -> None:
        self.search, self.grade, self.tees, self.headings, self.earlier = search, grade, tees, headings, earlier
        self.starts = [start for start in starts if start.heading in headings]
        self.sizes = search.grid.grades[grade]
        self._bits = sum(1 << heading for heading in headings)
        self._ready: dict[float, Costs] = {}
        self.arrive: Costs = self._from_sources(self.sizes.elbow_claim, earlier.arrive if earlier else None)
        self._spread()

    def ready(self, claim: float) -> Costs:
        """The cost of arriving at each node with room for a fitting of this claim."""
        if claim <= self.sizes.elbow_claim <= 1.5 * claim:
            return self.arrive  # a little more room than needed, for half the work
        if claim not in self._ready:
            arrive = self._from_sources(claim, self.earlier.ready(claim) if self.earlier else None)
            self._after_elbows(self._bits, claim, arrive)
            self._ready[claim] = arrive
        return self._ready[claim]

    def _from_sources(self, claim: float, earlier: Costs | None) -> Costs:
        search = self.search
        arrive = search.unreached() if earlier is None else earlier.copy()
        for start in self.starts:
            nodes, distances, costs = search.ray(self.grade, start.node, start.heading)
            far = (distances >= start.claim + claim - 1e-6) & (search.grid.flags[self.grade, nodes] & STOP == 0)
            np.minimum.at(arrive[start.heading], nodes[far], costs[far] + start.cost)
        if self.tees:
            tolls, lag = search.tolls(self.grade), self.sizes.tee_claim + claim
            for h in self.headings:
                carry(self.tees.leave[h], arrive[h], tolls[h // 2], search.grid.lattice, h, lag)
        return arrive

    def _spread(self) -> None:
        stale = self._bits
        while stale:
            self.search.monitor.check()
            gained = self._after_elbows(stale, self.sizes.elbow_claim, self.arrive)
            # A gain matters to the other two axes, unless they came later in the same pass.
            unseen = [~(3 << 2 * a) & ~(stale >> 2 * a << 2 * a) for a in range(3) if gained >> 2 * a & 3]
            stale = reduce(or_, unseen, 0) & self._bits

    def _after_elbows(self, headings: int, claim: float, target: Costs) -> int:
        search, grid, lag = self.search, self.search.grid, self.sizes.elbow_claim + claim
        flags, tolls = grid.flags[self.grade], search.tolls(self.grade)
        return after_elbows(self.arrive, target, flags, tolls, grid.lattice, headings, search.bend, lag)


class _Origin(NamedTuple):
    """Where the cheapest straight to an arrival begins, and how the pipe got there."""

    cost: float
    node: int
    before: Callable[[], Sequence[Arrival]]


def cost_of(arrival: Arrival) -> float:
    return _origin(arrival).cost


def retrace(arrival: Arrival) -> list[Edge]:
    edges, pending = [], [arrival]
    while pending:
        arrival = pending.pop()
        origin, lattice = _origin(arrival), arrival.wave.search.grid.lattice
        edges.append(Edge(lattice.point(origin.node), lattice.point(arrival.node), arrival.wave.grade))
        pending += origin.before()
    return edges


def _origin(arrival: Arrival) -> _Origin:
    wave, node, heading, claim = arrival
    if heading not in wave.headings:
        return _origin(arrival._replace(wave=wave.earlier)) if wave.earlier else _Origin(FAR, node, list)
    search, sizes, tees = wave.search, wave.sizes, wave.tees
    nodes, distances, costs = search.ray(wave.grade, node, heading ^ 1)
    room = distances - claim + 1e-6

    bits = np.array([[elbow_bit(int(h) ^ 1, heading)] for h in _ACROSS[heading]])
    turned = wave.arrive[_ACROSS[heading][:, None], nodes] + (costs + search.bend)
    turned[(search.grid.flags[wave.grade, nodes] & bits != 0) | (room < sizes.elbow_claim)] = FAR
    way, place = divmod(int(turned.argmin()), len(nodes))
    elbow = Arrival(wave, int(nodes[place]), int(_ACROSS[heading][way]), sizes.elbow_claim)
    options = [_Origin(turned[way, place], elbow.node, lambda: [elbow])]
    if tees:
        branched = np.where(room < sizes.tee_claim, FAR, tees.leave[heading, nodes] + costs)
        tee = int(nodes[branched.argmin()])
        options.append(_Origin(branched.min(), tee, lambda: tees.arrivals(tee, heading)))
    for start in wave.starts:
        reached = (nodes == start.node) & (room >= start.claim) & (start.heading == heading)
        for place in np.flatnonzero(reached).tolist():
            options.append(
                _Origin(start.cost + costs[place], start.node, ([start.before] if start.before else []).copy)
            )
    return min(options, key=lambda option: option.cost)


def cheapest(arrivals: Sequence[Arrival]) -> tuple[float, Arrival] | None:
    found = min(((cost_of(arrival), arrival) for arrival in arrivals), key=lambda pair: pair[0], default=None)
    return found if found and found[0] < FAR / 2 else None


def arrivals_at(port: Port, wave: Wave) -> list[Arrival]:
    node = wave.search.grid.lattice.node_at(port.at)
    return [Arrival(wave, node, way.heading ^ 1, way.claim) for way in port.exits]
