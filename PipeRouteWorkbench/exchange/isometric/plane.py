"""Points and rectangles on a sheet."""

from __future__ import annotations

import math
from typing import NamedTuple, Tuple

Point = Tuple[float, float]


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, by: float) -> Rect:
        return Rect(self.left - by, self.top - by, self.right + by, self.bottom + by)


def rect_at(centre: Point, width: float, height: float) -> Rect:
    return Rect(centre[0] - width / 2, centre[1] - height / 2, centre[0] + width / 2, centre[1] + height / 2)


def rect_round(points: list[Point]) -> Rect:
    xs, ys = zip(*points)
    return Rect(min(xs), min(ys), max(xs), max(ys))


def moved(point: Point, way: Point, distance: float) -> Point:
    return point[0] + way[0] * distance, point[1] + way[1] * distance


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def towards(start: Point, end: Point) -> Point:
    length = math.dist(start, end)
    return (end[0] - start[0]) / length, (end[1] - start[1]) / length


def sine(first: Point, second: Point) -> float:
    return first[0] * second[1] - first[1] * second[0]


def crossing(a: Point, b: Point, c: Point, d: Point) -> tuple[float, float] | None:
    """The shares of the way from a to b, and from c to d, at which the two cross."""
    first, second, apart = (b[0] - a[0], b[1] - a[1]), (d[0] - c[0], d[1] - c[1]), (c[0] - a[0], c[1] - a[1])
    turn = sine(first, second)
    if abs(turn) < 1e-9:
        return None
    shares = sine(apart, second) / turn, sine(apart, first) / turn
    return shares if 0 <= shares[0] <= 1 and 0 <= shares[1] <= 1 else None


def distance_to(point: Point, start: Point, end: Point) -> float:
    x, y = end[0] - start[0], end[1] - start[1]
    share = ((point[0] - start[0]) * x + (point[1] - start[1]) * y) / (x * x + y * y)
    return math.dist(point, between(start, end, min(max(share, 0.0), 1.0)))


def within(start: Point, end: Point, rect: Rect) -> tuple[float, float] | None:
    """The shares of the way between which a line is in the rectangle."""
    first, last = 0.0, 1.0
    for at, to, low, high in ((start[0], end[0], rect.left, rect.right), (start[1], end[1], rect.top, rect.bottom)):
        if max(at, to) <= low or min(at, to) >= high:
            return None
        if at != to:
            entry, leave = sorted(((low - at) / (to - at), (high - at) / (to - at)))
            first, last = max(first, entry), min(last, leave)
    return (first, last) if first < last else None


def without(start: Point, end: Point, gaps: list[tuple[float, float]]) -> list[tuple[Point, Point]]:
    """What is left of a line."""
    shares, reached = [], 0.0
    for first, last in [*sorted(gaps), (1.0, 1.0)]:
        shares += [(reached, first)] if first > reached else []
        reached = max(reached, last)
    return [(between(start, end, first), between(start, end, last)) for first, last in shares]
