"""How a search sees a sloping pipe as a level one.

Everything is lowered by the fall that a pipe needs from there to the drain, along the axes. A level leg that
nears the drain in that space has just the slope in the real one. `../shaping/heights.py` goes back.
"""

from __future__ import annotations

from typing import Iterable, NamedTuple

import numpy as np

from ...model.pipeline import Nozzle
from ...model.vectors import Vec, along, dot
from ..runtime.arrays import REACH, Bounds, Floats, ReachBoxes
from .ports import Port

ROUGHNESS = 1 / 8  # diameters of fall across a piece of a box, by which that comes out too tall
MOST_PIECES = 24  # along each side of a region


class Fall(NamedTuple):
    slope: float
    up: Vec  # along an axis
    drain: Nozzle
    foot: Vec  # where the drain's stub meets the lattice
    play: float = 0.0  # kept free above and below, for a pipe that must stray from the shortest way

    @property
    def axis(self) -> int:
        return int(np.abs(self.up).argmax())

    def lowest(self, ports: Iterable[Port]) -> Port:
        return min(ports, key=lambda port: dot(port.nozzle.at, self.up))

    def to_drain(self, point: Vec) -> float:
        return self.slope * sum(abs(point[a] - self.foot[a]) for a in range(3) if a != self.axis)

    def lowered(self, point: Vec) -> Vec:
        return along(point, self.up, -self.to_drain(point))

    def raised_boxes(self, boxes: Floats) -> Floats:
        """The real boxes that hold these of the search."""
        return self._moved(boxes, self.up[self.axis])

    def lowered_boxes(self, boxes: ReachBoxes, region: Bounds) -> ReachBoxes:
        """What real boxes are to a search in this region, in pieces so that they follow the slope."""
        for a in (a for a in range(3) if a != self.axis):
            pitch = max(ROUGHNESS * self.drain.od / self.slope, (region[a + 3] - region[a]) / MOST_PIECES)
            reach = boxes[:, REACH] + pitch
            low, high = (np.clip(boxes[:, end], region[a] - reach, region[a + 3] + reach) for end in (a, a + 3))
            first, last = (np.floor((end - self.foot[a]) / pitch).astype(int) for end in (low, high))
            rows = np.repeat(np.arange(len(boxes)), last - first + 1)
            starts = self.foot[a] + pitch * (first[rows] + np.arange(len(rows)) - np.searchsorted(rows, rows))
            boxes = boxes[rows]
            boxes[:, a], boxes[:, a + 3] = np.maximum(low[rows], starts), np.minimum(high[rows], starts + pitch)
        return self._moved(boxes, -self.up[self.axis])

    def _moved(self, boxes: Floats, sign: float) -> Floats:
        level = np.arange(3) != self.axis
        low, high = (boxes[:, :3] - self.foot)[:, level], (boxes[:, 3:6] - self.foot)[:, level]
        distances = np.maximum(np.maximum(low, -high), 0).sum(axis=1), np.maximum(-low, high).sum(axis=1)
        shifts, moved = sign * self.slope * np.array(distances), boxes.copy()
        moved[:, self.axis] += shifts.min(axis=0) - self.play
        moved[:, self.axis + 3] += shifts.max(axis=0) + self.play
        return moved
