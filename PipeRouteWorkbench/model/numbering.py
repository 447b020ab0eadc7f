"""What a pipeline remembers of its spools, so that a new route keeps the joints and numbers of what is unchanged."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Callable, NamedTuple, Sequence

from .vectors import Vec

ALIKE = 0.1  # mm, and the same in each figure


class Mark(NamedTuple):
    """A spool, piece or weld, known by its middle and by figures that do not change as its skid is moved."""

    number: int
    at: Vec
    figures: tuple[float, ...]


class Series(NamedTuple):
    """`last` is the highest number ever given. None is given twice, for a drawing with it may be in the shop."""

    marks: tuple[Mark, ...] = ()
    last: int = 0

    def followed_by(self, marks: Sequence[Mark]) -> Series:
        """These marks, each with the number that it had here, or else with the next."""
        known, last, numbered = defaultdict(list), self.last, []
        for mark in self.marks:
            known[round(sum(mark.at))].append(mark)
        for mark in marks:
            rows = (known[round(sum(mark.at)) + step] for step in (0, -1, 1))
            row, old = next(
                ((row, old_mark) for row in rows for old_mark in row if _are_alike(old_mark, mark)), ([], None)
            )
            if old:
                row.remove(old)
            last += not old
            numbered.append(mark._replace(number=old.number if old else last))
        return Series(tuple(numbered), last)


class Numbering(NamedTuple):
    """`cuts` are the site joints that take no room: welds on straights, and sockets."""

    cuts: tuple[Vec, ...] = ()
    spools: Series = Series()
    pieces: Series = Series()
    welds: Series = Series()

    def mapped(self, point: Callable[[Vec], Vec]) -> Numbering:
        """In other coordinates."""
        series = (
            series._replace(marks=tuple(mark._replace(at=point(mark.at)) for mark in series.marks))
            for series in (self.spools, self.pieces, self.welds)
        )
        return Numbering(tuple(map(point, self.cuts)), *series)


def _are_alike(first: Mark, second: Mark) -> bool:
    return math.dist((*first.at, *first.figures), (*second.at, *second.figures)) < ALIKE
