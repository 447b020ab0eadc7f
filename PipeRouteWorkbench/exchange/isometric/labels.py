"""Puts each label where it covers nothing, with a leader to what it speaks of."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Iterator, NamedTuple, Sequence

from ...model.pauses import pause
from .lettering import LINE, SIZE, SMALL, width_of
from .plane import Point, Rect, moved, rect_at
from .room import TEXT, THIN_LINE, Room
from .sheet import RULE, THIN, Sheet

DISTANCES = (3.5, 5.5, 8.0, 11.0, 15.0, 20.0, 26.0, 34.0)  # mm
WAYS = [(math.cos(turn), math.sin(turn)) for turn in (math.radians(22.5 * step + 6) for step in range(16))]
BALLOON, GAP = 2.7, 0.5  # mm: its least radius, and the room round a label
OWN_SYMBOL = 1.8  # mm of a leader, in which it may cross anything
ON_THIN = 14.0  # mm of leader that it is worth not to lie on a thin line
SIZES_REMEMBERED = 1024


class Crowded(Exception):
    """A sheet has no room for all that it should show."""


class Label(NamedTuple):
    """It points at one of its `anchors`. Its balloons stand before its lines."""

    anchors: Sequence[Point]
    lines: Sequence[str]
    role: str
    balloons: Sequence[int] = ()
    is_framed: bool = False

    @property
    def radius(self) -> float:
        """Of a balloon: so large that the circle is clear of its number."""
        widest = max((width_of(str(number), SMALL) for number in self.balloons), default=0.0)
        return max(BALLOON, math.hypot(widest, LINE * SMALL) / 2 + GAP)

    @property
    def size(self) -> tuple[float, float]:
        words = max(map(width_of, self.lines), default=0.0) + 2 * self.is_framed
        width = 2 * self.radius * len(self.balloons) + words + GAP * bool(self.balloons and self.lines)
        return width, max(LINE * SIZE * len(self.lines) + self.is_framed, 2 * self.radius * bool(self.balloons))


def place(label: Label, sheet: Sheet, room: Room) -> int:
    """Return the index of its first text on the sheet."""
    pause()
    best: tuple[float, Point, Point, Rect] | None = None
    size, is_round = label.size, bool(label.balloons)
    reaches = _reaches(size, is_round)
    for least, anchor, way, distance in _places(label):
        if best and best[0] <= least:
            break
        tip = moved(anchor, way, distance)
        rect = rect_at((tip[0] + reaches[way][0], tip[1] + reaches[way][1]), *size)
        if room.holds(rect, GAP):
            cost = least + room.cost_along(moved(anchor, way, OWN_SYMBOL), tip)
            cost += ON_THIN * (not room.is_free(THIN_LINE, rect))
            best = (cost, anchor, tip, rect) if best is None or cost < best[0] else best
    if best is None:
        raise Crowded
    _, anchor, tip, rect = best
    sheet.line(THIN, anchor, tip)
    room.take_line(THIN_LINE, anchor, tip, 0.3)
    room.take(TEXT, rect)
    return _draw(label, rect, sheet)


def _places(label: Label) -> Iterator[tuple[float, Point, Point, float]]:
    """With what each costs at least, which never falls."""
    for distance in DISTANCES:
        for count, anchor in enumerate(label.anchors):
            yield from ((distance + 0.3 * count, anchor, way, distance) for way in WAYS)


@lru_cache(maxsize=SIZES_REMEMBERED)
def _reaches(size: tuple[float, float], is_round: bool) -> dict[Point, Point]:
    """For each way that a label's line may take, the step from its tip to the label's centre."""
    width, height = size
    shares = (0.5 if is_round and width <= height else 0.5 / max(abs(way[0]), abs(way[1])) for way in WAYS)
    return {way: (way[0] * share * width, way[1] * share * height) for way, share in zip(WAYS, shares)}


def _draw(label: Label, rect: Rect, sheet: Sheet) -> int:
    left, middle, radius = rect.left, rect.centre[1], label.radius
    for number in map(str, label.balloons):
        sheet.circle(RULE, (left + radius, middle), round(radius, 2))
        sheet.text((left + radius - width_of(number, SMALL) / 2, middle - LINE * SMALL / 2), number, "item", SMALL)
        left += 2 * radius
    if label.is_framed:
        sheet.frame(rect)
    left, first = left + GAP * bool(label.balloons) + label.is_framed, len(sheet.texts)
    for count, words in enumerate(label.lines):
        sheet.text((left, middle + LINE * SIZE * (count - len(label.lines) / 2)), words, label.role)
    return first
