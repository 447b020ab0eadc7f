"""The cheapest tree for a few ports, by dynamic programming over their subsets (Dreyfus and Wagner).

The wave of a subset is the cheapest pipe that joins those ports and goes on to each node. It
starts from the tees at which the waves of two smaller subsets meet.
"""

from __future__ import annotations

from itertools import combinations
from typing import FrozenSet, Iterator, NamedTuple, Sequence

from ...model.rules import Rules
from ..context.ports import Port
from .batch import TEE_ACROSS, TEE_THROUGH, Step
from .fitted import Arrival, Search, Tees, Wave, arrivals_at, cheapest

Subset = FrozenSet[int]


class _Meeting(NamedTuple):
    """Two waves at a tee: the first as its run and the second as its branch, or head on."""

    first: Wave
    second: Wave
    head_on: bool
    claims: tuple[float, float]

    def step(self) -> Step:
        first, second = self.first.ready(self.claims[0]), self.second.ready(self.claims[1])
        return Step(TEE_ACROSS if self.head_on else TEE_THROUGH, source=first, other=second)

    def cheapest(self, node: int, leaving: int) -> tuple[float, Arrival, Arrival]:
        """The two arrivals at a tee here from which a pipe leaves in this heading."""
        first, second = (wave.costs(claim)[:, node].tolist() for wave, claim in zip(self[:2], self.claims))
        ways = [(across ^ 1 if self.head_on else leaving, across) for across in range(6) if across // 2 != leaving // 2]
        run, across = min(ways, key=lambda way: first[way[0]] + second[way[1]])
        arrivals = Arrival(self.first, node, run, self.claims[0]), Arrival(self.second, node, across, self.claims[1])
        return (first[run] + second[across], *arrivals)


def cheapest_tree(
    search: Search, ports: Sequence[Port], reducers: bool = False, rules: Rules | None = None
) -> tuple[float, Arrival] | None:
    """The cost and the arrival to retrace from. The first port must be of the largest grade.

    With `reducers`, a tee's run may go on in the next grade, which can save an elbow.
    """
    root, *others = ports
    waves: dict[Subset, Wave] = {}
    is_header = all(port.grade > root.grade for port in others)

    def wave_of(subset: Subset) -> Wave | None:
        members = [others[index] for index in subset]
        if len(members) == 1:
            return Wave(search, members[0].grade, search.starts_at(members[0]), None, search.headings_from(members))
        grades = [port.grade for port in members]
        grade = root.grade if is_header and grades.count(root.grade + 1) > 1 else min(grades)
        meetings = list(_meetings(subset, grade, waves, reducers, rules or Rules()))
        if search.fall:
            meetings = [
                meeting for meeting in meetings if _drains_along_its_run(meeting, search.headings_from(members), search)
            ]
        return (
            Wave(search, grade, (), _tees(meetings, len(subset)), search.headings_from(members)) if meetings else None
        )

    for size in range(1, len(others) + 1):
        subsets = [frozenset(subset) for subset in combinations(range(len(others)), size)]
        waves.update({subset: wave for subset, wave in zip(subsets, map(wave_of, subsets)) if wave})
    whole = waves.get(frozenset(range(len(others))))
    return cheapest(arrivals_at(root, whole)) if whole else None


def _meetings(
    subset: Subset, grade: int, waves: dict[Subset, Wave], reducers: bool, rules: Rules
) -> Iterator[_Meeting]:
    """At a tee of this grade."""
    for part, run in waves.items():
        other = waves.get(subset - part) if part < subset else None
        if other is None:
            continue
        sizes = run.search.grid.grades[grade]
        reduced = {grade + 1: sizes.reduced_claim} if reducers or min(run.grade, other.grade) > grade else {}
        arm, outlet = sizes.tee_for(other.grade)
        claims = {grade: arm, **reduced}  # of what may lie in the tee's run
        if run.grade in claims and rules.allows_branch(grade, other.grade):
            yield _Meeting(run, other, False, (claims[run.grade], outlet))
        claims[grade] = sizes.tee_for(grade)[0]
        if run.grade in claims and other.grade in claims and min(subset) in part:
            yield _Meeting(run, other, True, (claims[run.grade], claims[other.grade]))


def _drains_along_its_run(meeting: _Meeting, onward: Sequence[int], search: Search) -> bool:
    """The run of a tee is straight, so it cannot fall from both ends to its branch."""
    downhill = search.headings_from(())
    return (meeting.head_on or meeting.second.headings == downhill) if onward != downhill else not meeting.head_on


def _tees(meetings: list[_Meeting], level: int) -> Tees:
    def arrivals(node: int, heading: int) -> Sequence[Arrival]:
        return min((meeting.cheapest(node, heading) for meeting in meetings), key=lambda found: found[0])[1:]

    return Tees(level, [meeting.step() for meeting in meetings], arrivals)
