"""The cheapest tree for a few ports, by dynamic programming over their subsets (Dreyfus and Wagner).

The wave of a subset is the cheapest pipe that joins those ports and goes on to each node. It
starts from the tees at which the waves of two smaller subsets meet.
"""

from __future__ import annotations

from itertools import combinations
from typing import FrozenSet, Iterator, NamedTuple, Sequence

from ..ports import Port
from .fitted import Arrival, Search, Tees, Wave, arrivals_at, cheapest
from .sweeps import tee_across, tee_through

Subset = FrozenSet[int]


class _Meeting(NamedTuple):
    """Two waves at a tee: the first as its run and the second as its branch, or head on."""

    first: Wave
    second: Wave
    head_on: bool

    @property
    def claim(self) -> float:
        return self.first.sizes.tee_claim


def cheapest_tree(search: Search, ports: Sequence[Port]) -> tuple[float, Arrival] | None:
    """The cost and the arrival to retrace from. The first port must be of the largest grade."""
    root, *others = ports
    waves: dict[Subset, Wave] = {}
    for index, port in enumerate(others):
        waves[frozenset([index])] = Wave(search, port.grade, search.starts_at(port))
    for size in range(2, len(others) + 1):
        for subset in map(frozenset, combinations(range(len(others)), size)):
            meetings = list(_meetings(subset, waves))
            if meetings:
                waves[subset] = _wave_from(search, meetings)
    whole = waves.get(frozenset(range(len(others))))
    return cheapest(arrivals_at(root, whole)) if whole else None


def _meetings(subset: Subset, waves: dict[Subset, Wave]) -> Iterator[_Meeting]:
    for part, first in waves.items():
        second = waves.get(subset - part) if part < subset else None
        if second and second.grade - first.grade in (0, 1):
            yield _Meeting(first, second, False)
            if second.grade == first.grade and min(subset) in part:
                yield _Meeting(first, second, True)


def _wave_from(search: Search, meetings: list[_Meeting]) -> Wave:
    leave = search.unreached()
    for meeting in meetings:
        join = tee_across if meeting.head_on else tee_through
        join(meeting.first.ready(meeting.claim), meeting.second.ready(meeting.claim), search.bend, leave)

    def arrivals(node: int, heading: int) -> Sequence[Arrival]:
        pairs = [
            (Arrival(m.first, node, across ^ 1 if m.head_on else heading, m.claim), Arrival(m.second, node, across, m.claim))
            for m in meetings
            for across in range(6)
            if across // 2 != heading // 2
        ]
        return min(pairs, key=lambda pair: sum(a.wave.ready(a.claim)[a.heading, node] for a in pair))

    return Wave(search, meetings[0].first.grade, tees=Tees(leave, arrivals))
