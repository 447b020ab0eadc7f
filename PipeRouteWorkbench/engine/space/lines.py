"""Chooses lattice lines that follow the geometry, within a budget of nodes."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from ...model.tolerances import SAME
from ...model.vectors import Vec
from ..runtime.arrays import REACH, Bounds, Floats, Integers, Points, ReachBoxes

DISTINCT = 2 * SAME  # a line nearer than this to one that is needed adds nothing
FEWEST_OFFERS = 8  # lines taken on an axis, however small the budget
# A line's weight is the area of the face that it serves, times one of these. Heavier lines are kept first.
REGION_SIDE = 0.05
ARC_CLEARS, GRAZES, CORNER_CLEARS = 1.0, 0.7, 0.3  # by how far out from a box the line stands


class Lines:
    """Collects the lines that are needed, and those that might help with a weight for each."""

    def __init__(self, region: Bounds) -> None:
        self.region = region
        self._needed: list[Floats] = []
        self._places: list[Floats] = [region.reshape(2, 3)]
        self._weights: list[Floats] = [np.full((2, 3), self.scale * REGION_SIDE)]
        self.thinned = False

    @property
    def scale(self) -> float:
        """The weight of a face that fills the region."""
        return float(np.prod(np.sort(self.region[3:] - self.region[:3])[1:]))

    def need(self, points: Points | Sequence[Vec]) -> None:
        self._needed.append(np.array(points, float).reshape(-1, 3))

    def offer(self, points: Points, weights: Floats | float) -> None:
        self._places.append(points)
        self._weights.append(np.broadcast_to(weights, points.shape))

    def offer_faces(self, boxes: ReachBoxes, bend_radius: float, boost: Floats | float = 1.0) -> None:
        """Lines that graze each box, and lines far enough out for an elbow to turn round it."""
        reach = boxes[:, REACH:]
        low, high = (
            np.maximum(boxes[:, :3] - reach, self.region[:3]),
            np.minimum(boxes[:, 3:6] + reach, self.region[3:]),
        )
        extent = np.maximum(high - low, 0)
        area = extent[:, [1, 2, 0]] * extent[:, [2, 0, 1]] * boost
        spare = np.maximum(bend_radius - reach, 0)
        for share, weight in ((1 - math.sqrt(0.5) + 1e-6, ARC_CLEARS), (0.0, GRAZES), (1.0, CORNER_CLEARS)):
            offset = reach + share * spare
            self.offer(np.vstack([boxes[:, :3] - offset, boxes[:, 3:6] + offset]), np.vstack([area, area]) * weight)

    def choose(self, budget: int) -> list[Floats]:
        needed, places, weights = np.vstack(self._needed), np.vstack(self._places), np.vstack(self._weights)
        fixed = [np.unique(needed[:, a]) for a in range(3)]
        offers = [self._offers(a, fixed[a], places[:, a], weights[:, a]) for a in range(3)]
        chosen = list(fixed)
        room = float(budget)
        for left, a in zip((3, 2, 1), sorted(range(3), key=lambda a: len(fixed[a]) + len(offers[a][0]))):
            place, weight = offers[a]
            count = max(int(room ** (1 / left)) - len(fixed[a]), FEWEST_OFFERS)
            if count < len(place):
                self.thinned = True
                place = place[_spread(place, weight, count)]
            chosen[a] = np.sort(np.concatenate([fixed[a], place]))
            room /= len(chosen[a])
        return chosen

    def _offers(self, axis: int, fixed: Floats, places: Floats, weights: Floats) -> tuple[Floats, Floats]:
        after = np.searchsorted(fixed, places - DISTINCT)
        useful = (after == np.searchsorted(fixed, places + DISTINCT)) & (weights > 0)
        useful &= (places >= self.region[axis]) & (places <= self.region[axis + 3])
        distinct, which = np.unique(places[useful].round(7), return_inverse=True)
        return distinct, np.bincount(which, weights[useful], len(distinct)).astype(float)


def _spread(places: Floats, weights: Floats, count: int) -> Integers:
    """The heaviest, where a line counts for less the more heavier ones lie close to it."""
    bins = ((places - places[0]) * (2 * count / (places[-1] - places[0]))).astype(int)
    order = np.lexsort((-weights, bins))
    crowd = np.arange(len(order)) - np.searchsorted(bins[order], bins[order])
    return order[np.argsort(-weights[order] / (1 + crowd) ** 2, kind="stable")[:count]]
