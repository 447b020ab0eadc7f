"""Tells which points coincide."""

from __future__ import annotations

import math
from collections import defaultdict

from ..tolerances import SAME
from ..vectors import Vec


class PointIndex:
    """Numbers points, and gives the same number to points that coincide."""

    def __init__(self) -> None:
        self.points: list[Vec] = []
        self._near: dict[int, list[int]] = defaultdict(list)

    def find(self, point: Vec) -> int | None:
        key = round(point[0] + point[1] + point[2])
        for known in (*self._near[key], *self._near[key - 1], *self._near[key + 1]):
            if math.dist(self.points[known], point) < 2 * SAME:
                return known
        return None

    def number(self, point: Vec) -> int:
        known = self.find(point)
        if known is not None:
            return known
        self._near[round(point[0] + point[1] + point[2])].append(len(self.points))
        self.points.append(point)
        return len(self.points) - 1
