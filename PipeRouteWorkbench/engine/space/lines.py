"""Chooses lattice lines that follow the geometry, within a budget of nodes."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from ...model.tolerances import SAME
from ...model.vectors import Vec
from ..runtime.arrays import REACH, Bounds, Boxes, Floats, Integers, Points, ReachBoxes
from ..runtime.jit import brief_kernel, helper
from .boxes import gap_between
from .lattice import count_below

DISTINCT = 2 * SAME  # a line nearer than this to one that is needed adds nothing
FEWEST_OFFERS = 8  # lines taken on an axis, however small the budget
# A line's weight grows with the area of the face that it serves, times one of these. Heavier lines are kept first.
REGION_SIDE = 0.05
# For lines on which an elbow's arc clears a box, which graze it, and on which an elbow's corner clears it:
FACE_WEIGHTS = (1.0, 0.7, 0.3)
STANDING_OFF = (1 - math.sqrt(0.5) + 1e-6, 0.0, 1.0)  # the share of what the bend radius exceeds the reach by
AREA_POWER = 0.35  # a thin pipe that lies across the way costs about as much as a wall does
OFF_ROUTE = 0.01  # what is left of the weight of a box that is far from an earlier route
ROUNDING = 1e7  # lines that agree to this part of a millimetre are one
PLACE, WEIGHT = range(2)  # the columns of an axis's offers


class Lines:
    """Collects the lines that are needed, and those that might help with a weight for each."""

    def __init__(self, region: Bounds) -> None:
        self.region = region
        self._needed: list[Floats] = []
        self._places: list[Floats] = [region.reshape(2, 3)]
        sides = sorted((region[3:] - region[:3]).tolist())
        self.scale = sides[1] * sides[2]  # the weight of a face that fills the region
        self._weights: list[Floats] = [np.full((2, 3), self.scale * REGION_SIDE)]
        self.thinned = False

    def need(self, points: Points | Sequence[Vec]) -> None:
        self._needed.append(np.array(points, float).reshape(-1, 3))

    def offer(self, points: Points, weights: Floats | float) -> None:
        self._places.append(points)
        self._weights.append(np.zeros_like(points) + weights)

    def offer_faces(self, boxes: ReachBoxes, bend_radius: float, weight: float, route: Boxes, close: float) -> None:
        """Lines that graze each box, and lines far enough out for an elbow to turn round it.

        A box counts for more the nearer it is to the edges of a `route` found before; `close` is a quarter as good
        as touching.
        """
        places, weights = np.empty((2, 6 * len(boxes), 3))
        _face_lines(boxes, self.region, bend_radius, weight, self.scale, route, close, places, weights)
        self.offer(places, weights)

    def choose(self, budget: int) -> list[Floats]:
        needed, places, weights = map(np.concatenate, (self._needed, self._places, self._weights))
        fixed = [np.array(sorted(set(values))) for values in needed.T.tolist()]
        offers = [_distinct(places, weights, a, fixed[a], self.region) for a in range(3)]
        chosen = list(fixed)
        room = float(budget)
        for left, a in zip((3, 2, 1), sorted(range(3), key=lambda a: len(fixed[a]) + len(offers[a]))):
            count = max(int(room ** (1 / left)) - len(fixed[a]), FEWEST_OFFERS)
            self.thinned |= count < len(offers[a])
            taken = _spread(offers[a], count) if count < len(offers[a]) else offers[a][:, PLACE]
            chosen[a] = np.array(sorted(fixed[a].tolist() + taken.tolist()))
            room /= len(chosen[a])
        return chosen


@brief_kernel
def _face_lines(
    boxes: ReachBoxes,
    region: Bounds,
    bend_radius: float,
    weight: float,
    scale: float,
    route: Boxes,
    close: float,
    places: Points,
    weights: Points,
) -> None:
    for b in range(len(boxes)):
        box, reach, apart = boxes[b], boxes[b, REACH], np.inf if len(route) else 0.0
        for edge in range(len(route)):
            apart = min(apart, gap_between(box, route[edge]))
        worth = weight * scale * (OFF_ROUTE + 1 / (1 + max(apart - reach, 0.0) / close) ** 2)
        for a in range(3):
            share = 1 / scale
            for u in ((a + 1) % 3, (a + 2) % 3):
                share *= max(min(box[u + 3] + reach, region[u + 3]) - max(box[u] - reach, region[u]), 0.0)
            face = worth * share**AREA_POWER
            for kind in range(3):
                offset, row = reach + STANDING_OFF[kind] * max(bend_radius - reach, 0.0), 6 * b + 2 * kind
                places[row, a], places[row + 1, a] = box[a] - offset, box[a + 3] + offset
                weights[row, a] = weights[row + 1, a] = face * FACE_WEIGHTS[kind]


@brief_kernel
def _distinct(places: Points, weights: Points, axis: int, fixed: Floats, region: Bounds) -> Floats:
    """The place and the summed weight of each useful line on an axis."""
    slots = 64
    while slots < 2 * len(places):
        slots *= 2
    rows, offers, count = np.zeros(slots, np.int64), np.empty((len(places), 2)), 0
    for n in range(len(places)):
        place = places[n, axis]
        if weights[n, axis] <= 0 or not region[axis] <= place <= region[axis + 3]:
            continue
        after = count_below(fixed, place - DISTINCT)
        if after < len(fixed) and fixed[after] < place + DISTINCT:
            continue
        whole = np.rint(place * ROUNDING)
        slot = (int(whole) * 2654435761 >> 20) & (slots - 1)
        while rows[slot] and offers[rows[slot] - 1, PLACE] != whole / ROUNDING:
            slot = (slot + 1) & (slots - 1)
        if not rows[slot]:
            offers[count, PLACE], offers[count, WEIGHT], count = whole / ROUNDING, 0.0, count + 1
            rows[slot] = count
        offers[rows[slot] - 1, WEIGHT] += weights[n, axis]
    return offers[:count]


@helper
def _heaviest(offers: Floats, following: Integers, row: int) -> int:
    best = -1
    while row >= 0:
        if offers[row, WEIGHT] > 0 and (
            best < 0 or (offers[row, WEIGHT], offers[best, PLACE]) > (offers[best, WEIGHT], offers[row, PLACE])
        ):
            best = row
        row = following[row]
    return best


@brief_kernel
def _spread(offers: Floats, count: int) -> Floats:
    """The heaviest, where a line counts for less the more heavier ones lie close to it. It uses up the weights."""
    low, high = np.inf, -np.inf
    for row in range(len(offers)):
        low, high = min(low, offers[row, PLACE]), max(high, offers[row, PLACE])
    following, taken = np.empty(len(offers), np.int64), np.empty(count)
    first, best, crowd = np.empty(2 * count + 1, np.int64), np.empty(2 * count + 1, np.int64), np.empty(2 * count + 1)
    for stretch in range(len(first)):
        first[stretch], crowd[stretch] = -1, 1.0
    for row in range(len(offers)):
        stretch = int((offers[row, PLACE] - low) * (2 * count / (high - low)))
        following[row], first[stretch] = first[stretch], row
    for stretch in range(len(first)):
        best[stretch] = _heaviest(offers, following, first[stretch])
    for n in range(count):
        winner, most = 0, -1.0
        for stretch in range(len(first)):
            if best[stretch] >= 0 and offers[best[stretch], WEIGHT] / crowd[stretch] ** 2 > most:
                winner, most = stretch, offers[best[stretch], WEIGHT] / crowd[stretch] ** 2
        taken[n], offers[best[winner], WEIGHT] = offers[best[winner], PLACE], 0.0
        best[winner], crowd[winner] = _heaviest(offers, following, first[winner]), crowd[winner] + 1
    return taken
