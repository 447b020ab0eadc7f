"""Rows of boxes: the box round them, which of them are near, and an order that keeps neighbours together."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import RADIUS, Bounds, Boxes, Chords, Floats, Integers, Points
from ..runtime.jit import brief_kernel, helper

CURVE_BITS = 20  # on each axis
# Shifts and masks that put two clear bits after each bit of a number.
_SPREADS = {
    32: 0x1F00000000FFFF,
    16: 0x1F0000FF0000FF,
    8: 0x100F00F00F00F00F,
    4: 0x10C30C30C30C30C3,
    2: 0x1249249249249249,
}


@helper
def _bound(rows: Floats, bounds: Bounds) -> None:
    for a in range(3):
        low, high = np.inf, -np.inf
        for n in range(len(rows)):
            low, high = min(low, rows[n, a], rows[n, a + 3]), max(high, rows[n, a], rows[n, a + 3])
        bounds[a], bounds[a + 3] = low, high


@brief_kernel
def bounds_of(rows: Floats) -> Bounds:
    """Of boxes or chords: rows that start with two points."""
    bounds = np.empty(6)
    _bound(rows, bounds)
    return bounds


def bounds_of_points(points: Points) -> Bounds:
    columns = [points[..., a] for a in range(3)]
    return np.array([column.min() for column in columns] + [column.max() for column in columns], float)


@helper
def gap_between(box: Floats, other: Floats) -> float:
    """On the axis where it is widest; below 0 if they overlap. Either may be a chord."""
    gap = -np.inf
    for a in range(3):
        low, high = min(other[a], other[a + 3]), max(other[a], other[a + 3])
        gap = max(gap, box[a] - high, low - box[a + 3])
    return gap


@brief_kernel
def _near(boxes: Boxes, others: Floats, reach: float) -> Integers:
    found, count, around = np.empty(len(boxes), np.int64), 0, np.empty(6)
    _bound(others, around)
    for n in range(len(boxes)):
        for other in range(len(others) if gap_between(boxes[n], around) <= reach else 0):
            if gap_between(boxes[n], others[other]) <= reach:
                found[count], count = n, count + 1
                break
    return found[:count]


def boxes_near(boxes: Boxes, others: Floats, reach: float) -> Integers:
    """The rows that come within reach of some bounds, or of any of several boxes or chords."""
    return _near(boxes, others[None] if others.ndim == 1 else others, float(reach))


@brief_kernel
def chords_near(chords: Chords, bounds: Bounds, reach: float) -> Integers:
    """The rows whose pipes may come within reach of the bounds."""
    found, count = np.empty(len(chords), np.int64), 0
    for n in range(len(chords)):
        found[count], count = n, count + (gap_between(bounds, chords[n]) <= reach + chords[n, RADIUS])
    return found[:count]


def curve_codes(points: Points) -> Integers:
    """Places along Morton's curve. Points with the same leading bits share a cube."""
    bounds = bounds_of_points(points)
    scale = (2**CURVE_BITS - 1) / max((bounds[3:] - bounds[:3]).max(), 1e-9)
    codes = np.zeros(len(points), np.int64)
    for a in range(3):
        bits = ((points[:, a] - bounds[a]) * scale).astype(np.int64)
        for shift, mask in _SPREADS.items():
            bits = (bits | bits << shift) & mask
        codes |= bits << a
    return codes
