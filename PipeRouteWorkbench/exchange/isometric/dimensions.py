"""Dimensions each leg between its centres and faces, and its supports on its other side."""

from __future__ import annotations

import math
from itertools import product
from typing import Collection, Iterator, NamedTuple, Sequence

from ..units import Units
from .labels import GAP, Label
from .lettering import LINE, SIZE, width_of
from .pen import ARROW_HEAD, arrow
from .plane import Point, Rect, between, moved, rect_at, sine, towards, within
from .projection import Projection
from .room import SOLID, TEXT, THIN_LINE, Room
from .sheet import THIN, Sheet
from .strands import DrawnLeg, Node

CLEAR, OVERSHOOT = 3.0, 1.5  # an extension line's start from the pipe, and its end beyond the dimension line
ACROSS = 0.45  # the least sine between a leg and its extension lines
INWARDS, FARTHER, EXTENSION, BESIDE = 3.0, 0.4, 0.6, 0.4  # how much each counts against a place
BAND = (-3.0, 3.0)  # mm on each side of a dimension line that should be free too
DIMENSION, OF_SUPPORT = "dimension", "support-dimension"
DISTANCES = {DIMENSION: (14.0, 21.0, 28.0), OF_SUPPORT: (7.0, 14.0, 21.0)}  # mm from the pipe


class Chain(NamedTuple):
    """Points on a leg, and the true lengths between them."""

    points: Sequence[Point]
    lengths: Sequence[float]
    role: str


def chains_of(leg: DrawnLeg, projection: Projection, marked: Collection[Node]) -> Iterator[Chain]:
    """A support is measured from the point of the first chain before it, or from the support before it."""
    points, lengths = [projection.at[leg.nodes[0]]], [0.0]
    held: list[tuple[Point, float]] = [(points[0], 0.0)]
    for stroke in leg.strokes:
        held += [
            (projection.support_place(stroke, n), lengths[-1] + support[0] * stroke.length)
            for n, support in enumerate(stroke.held)
        ]
        lengths[-1] += stroke.length
        if stroke.nodes[1] in marked or stroke is leg.strokes[-1]:
            if held[1:]:
                yield Chain([at for at, _ in held], [b[1] - a[1] for a, b in zip(held, held[1:])], OF_SUPPORT)
            points.append(projection.at[stroke.nodes[1]])
            lengths.append(0.0)
            held = [(points[-1], 0.0)]
    yield Chain(points, lengths[:-1], DIMENSION)


def draw_chain(chain: Chain, axes: Sequence[Point], units: Units, sheet: Sheet, room: Room) -> list[Label]:
    """Return labels for the figures that have no room in their dimension line."""
    way = towards(chain.points[0], chain.points[-1])
    sides = [(x * sign, y * sign) for x, y in axes for sign in (1, -1) if abs(sine(way, (x, y))) > ACROSS]
    side, distance = _best_place(chain, sides, room)
    ends, left = [moved(point, side, distance) for point in chain.points], []
    lines = [(moved(point, side, CLEAR), moved(point, side, distance + OVERSHOOT)) for point in chain.points]
    for line in lines:
        room.take_line(THIN_LINE, *line, 0.3)
    for start, end in zip(ends, ends[1:]):
        if math.dist(start, end) > 3 * ARROW_HEAD[0]:
            for tip, foot in ((start, end), (end, start)):
                if room.is_free(TEXT, rect_at(tip, 2 * ARROW_HEAD[0], 2 * ARROW_HEAD[0])):
                    arrow(sheet, tip, towards(foot, tip))
                    room.take_line(SOLID, tip, moved(tip, towards(tip, foot), ARROW_HEAD[0]), 0.5)
    for start, end, length in zip(ends, ends[1:], chain.lengths):
        words = units.drawn(length) if chain.role == DIMENSION else f"({units.drawn(length)})"
        rect = next((spot for spot in _places(start, end, words, side) if _is_free(spot, room)), None)
        if rect:
            sheet.text(rect[:2], words, chain.role)
            room.take(TEXT, rect)
        else:
            left.append(Label([between(start, end, 0.5)], [words], chain.role))
    room.take_line(THIN_LINE, ends[0], ends[-1], 0.3)
    for line in (*lines, (ends[0], ends[-1])):
        sheet.line(THIN, *line)
    return left


def _best_place(chain: Chain, sides: Sequence[Point], room: Room) -> tuple[Point, float]:
    first, last, centre = chain.points[0], chain.points[-1], room.area.centre
    middle, best = between(first, last, 0.5), (math.inf, sides[0], 0.0)
    for distance, side in product(DISTANCES[chain.role], sides):
        cost = FARTHER * distance + INWARDS * (
            side[0] * (middle[0] - centre[0]) + side[1] * (middle[1] - centre[1]) < 0
        )
        for by, weight in ((0.0, 1.0), *((share, BESIDE) for share in BAND)):
            if cost < best[0]:
                cost += weight * room.cost_along(moved(first, side, distance + by), moved(last, side, distance + by))
        for point in chain.points if cost < best[0] else ():
            cost += EXTENSION * room.cost_along(moved(point, side, CLEAR + 1.5), moved(point, side, distance))
        best = (cost, side, distance) if cost < best[0] else best
    return best[1:]


def _places(start: Point, end: Point, words: str, side: Point) -> Iterator[Rect]:
    """In the line, if that leaves its arrows free; then beside its middle, away from the pipe."""
    width, height, length = width_of(words), LINE * SIZE, math.dist(start, end)
    for share in (0.5, 0.4, 0.6, 0.3, 0.7):
        rect = rect_at(between(start, end, share), width, height)
        first, last = within(start, end, rect) or (0.0, 1.0)
        if min(first, 1 - last) * length > ARROW_HEAD[0] + GAP:
            yield rect
    x, y = towards(start, end)
    normal = (-y, x) if sine((x, y), side) > 0 else (y, -x)
    reach = (abs(normal[0]) * width + abs(normal[1]) * height) / 2 + 2.5 * GAP
    yield rect_at(moved(between(start, end, 0.5), normal, reach), width, height)


def _is_free(rect: Rect, room: Room) -> bool:
    return room.holds(rect, GAP / 2) and room.is_free(THIN_LINE, rect.grown(-GAP))
