"""The numbers of a pipeline's spools, pieces and welds, and what a new route keeps of those numbers.

A number that was issued goes only to the same thing again. The numbers above those have no gaps.
"""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Callable, Dict, Mapping, NamedTuple, Sequence

from .vectors import ZERO, Vec, sub

ALIKE = 0.1  # mm, and the same in each figure
NEARBY = 500.0  # mm between the middles of an issued thing and the thing that takes its place
Succeeds = Callable[["Mark", "Mark"], bool]
Pairs = Dict[int, "Mark"]  # by the index of a new mark, the old mark that it stands for


class Mark(NamedTuple):
    """A spool, piece or weld, known by its middle and by figures that do not change as its skid is moved."""

    number: int
    at: Vec
    figures: tuple[float, ...]


class Series(NamedTuple):
    """No number up to `last` is free."""

    marks: tuple[Mark, ...] = ()
    last: int = 0

    def followed_by(
        self, marks: Sequence[Mark], issued: Series, shifts: Sequence[Vec] = (), succeeds: Succeeds | None = None
    ) -> Series:
        """These marks with their numbers.

        A mark keeps an issued number if it has moved by one of the `shifts`, or if it `succeeds` that mark nearby.
        """
        had = _same(dict(enumerate(marks)), self.marks)
        if not issued.last and len(had) == len(marks) == len(self.marks):  # release 2 left gaps
            return Series(tuple(mark._replace(number=had[index].number) for index, mark in enumerate(marks)), self.last)
        numbers = _issued_numbers(marks, had, issued, shifts, succeeds)
        others = [index for index in range(len(marks)) if index not in numbers]
        free = dict.fromkeys(range(issued.last + 1, issued.last + 1 + len(others)))
        for index in (index for index in others if index in had and had[index].number in free):
            numbers[index] = had[index].number
            del free[numbers[index]]
        numbers.update(zip([index for index in others if index not in numbers], free))
        numbered = tuple(mark._replace(number=numbers[index]) for index, mark in enumerate(marks))
        return Series(numbered, issued.last + len(others))

    def shifts_since(self, issued: Series) -> list[Vec]:
        """Of the marks that have only moved."""
        old = {mark.number: mark for mark in issued.marks}
        pairs = ((old[mark.number], mark) for mark in self.marks if mark.number in old)
        moved = (sub(now.at, then.at) for then, now in pairs if _have_one_shape(then, now))
        return [shift for shift in dict.fromkeys(moved) if math.hypot(*shift) >= ALIKE]


class Issued(NamedTuple):
    """What the last revision has of a pipeline. `joints` are the middles of its site joints."""

    spools: Series = Series()
    pieces: Series = Series()
    welds: Series = Series()
    supports: Series = Series()
    holes: tuple[Vec, ...] = ()
    joints: tuple[Vec, ...] = ()


class Numbering(NamedTuple):
    """`cuts` are the site joints that take no room: welds on straights, and sockets."""

    cuts: tuple[Vec, ...] = ()
    spools: Series = Series()
    pieces: Series = Series()
    welds: Series = Series()
    issued: Issued = Issued()  # a document stores it with its revisions, and not with the route

    def mapped(self, point: Callable[[Vec], Vec]) -> Numbering:
        """In other coordinates. What was issued stays where it was."""
        spools, pieces, welds = (
            series._replace(marks=tuple(mark._replace(at=point(mark.at)) for mark in series.marks))
            for series in (self.spools, self.pieces, self.welds)
        )
        return Numbering(tuple(map(point, self.cuts)), spools, pieces, welds, self.issued)


def are_alike(first: Mark, second: Mark) -> bool:
    return math.dist((*first.at, *first.figures), (*second.at, *second.figures)) < ALIKE


def replaces(new: Mark, old: Mark) -> bool:
    """Of spools. The first figure of a spool is how far it spreads round its middle."""
    return math.dist(new.at, old.at) < max(new.figures[0] + old.figures[0], NEARBY)


def has_only_moved(new: Mark, old: Mark) -> bool:
    return _have_one_shape(new, old) and math.dist(new.at, old.at) < NEARBY


def _issued_numbers(
    marks: Sequence[Mark], had: Pairs, issued: Series, shifts: Sequence[Vec], succeeds: Succeeds | None
) -> dict[int, int]:
    """By the indices of the marks that keep an issued number."""
    new, old, numbers = dict(enumerate(marks)), {mark.number: mark for mark in issued.marks}, {}

    def take(pairs: Pairs) -> None:
        for index, mark in pairs.items():
            numbers[index] = mark.number
            del new[index], old[mark.number]

    if old:
        take(_same(new, issued.marks))
        take({index: mark for index, mark in had.items() if index in new and mark.number in old})
        for shift in shifts:
            take(_same(new, list(old.values()), shift))
        take(_successors(new, list(old.values()), succeeds) if succeeds else {})
    return numbers


def _same(new: Mapping[int, Mark], old: Sequence[Mark], shift: Vec = ZERO) -> Pairs:
    known, pairs = defaultdict(list), {}
    for mark in old:
        known[round(sum(mark.at))].append(mark)
    for index, mark in new.items():
        back = mark._replace(at=sub(mark.at, shift))
        rows = (known[round(sum(back.at)) + step] for step in (0, -1, 1))
        row, found = next(((row, other) for row in rows for other in row if are_alike(other, back)), ([], None))
        if found:
            row.remove(found)
            pairs[index] = found
    return pairs


def _successors(new: Mapping[int, Mark], old: Sequence[Mark], succeeds: Succeeds) -> Pairs:
    """The nearest first."""
    near = sorted(
        (math.dist(mark.at, other.at), index, other)
        for index, mark in new.items()
        for other in old
        if succeeds(mark, other)
    )
    pairs: Pairs = {}
    for _, index, other in near:
        if index not in pairs and other not in pairs.values():
            pairs[index] = other
    return pairs


def _have_one_shape(first: Mark, second: Mark) -> bool:
    return math.dist(first.figures, second.figures) < ALIKE
