"""Optimized bounding-box subdivision (paper 2.1.1): few boxes that cover every triangle."""

from __future__ import annotations

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...model.job import Surface
from ..runtime.arrays import Axes, Bounds, Boxes, Floats, Integers, Mask, Triangles
from .clipping import bound_cells, survey
from .lattice import Lattice, make_lattice
from .openings import find_openings

CELLS = 60_000  # for one obstacle; a larger one gets larger cells
FEATURES = 48  # flat faces on each axis that get a layer of cells to themselves
FINE_OPENINGS = 24
LAYER = 1e-4  # mm: half the thickness of such a layer


class Subdivision(NamedTuple):
    boxes: Boxes  # (n, 6)
    openings: Boxes  # (n, 6): where a pipe might pass through


_done: WeakKeyDictionary[Surface, tuple[tuple[float, float], Subdivision]] = WeakKeyDictionary()


def subdivide(surface: Surface, cell: float, narrowest: float) -> Subdivision:
    """`narrowest` is the smallest pipe that might pass an opening. The result lives as long as the surface."""
    known = _done.get(surface)
    if known is None or known[0] != (cell, narrowest):
        known = _done[surface] = ((cell, narrowest), _subdivide(surface.triangles, cell, narrowest))
    return known[1]


def is_plain_box(surface: Surface, bounds: Bounds) -> bool:
    """Whether a closed surface is just its own bounding box."""
    on_a_side = (np.abs(surface.triangles[:, :, None] - bounds.reshape(2, 3)) < 1e-7).all(axis=1).any(axis=(1, 2))
    return surface.closed and bool(on_a_side.all())


def _subdivide(triangles: Triangles, cell: float, narrowest: float) -> Subdivision:
    areas, square_to = survey(triangles)
    openings = find_openings(triangles, narrowest)
    pitch = max(cell, narrowest / 8, math.sqrt(areas.sum() / CELLS))
    slots = 1 << int(min(40 * areas.sum() / pitch**2 + 2**14, 2**19)).bit_length()
    while True:
        keys, boxes = np.full(slots, -1, np.int64), np.empty((slots, 6))
        if bound_cells(triangles, _grid(triangles, areas, square_to, openings, pitch), keys, boxes):
            return Subdivision(_thinned(_merged(boxes[keys >= 0]), pitch / 2, openings), openings)
        if slots < 2**21:
            slots *= 4
        else:
            pitch *= 2


def _grid(triangles: Triangles, areas: Floats, square_to: Axes, openings: Boxes, pitch: float) -> Lattice:
    """Step 2: even lines, with more at the flat faces and across the openings."""
    axes = []
    for a in range(3):
        values = triangles.reshape(-1)[a::3]
        low, high = values.min() - 1, values.max() + 1
        flat = square_to == a
        levels, which = np.unique(triangles[flat, 0, a].round(5), return_inverse=True)
        levels = levels[np.argsort(-np.bincount(which, areas[flat]), kind="stable")[:FEATURES]]
        even = np.linspace(low, high, int(min((high - low) / pitch, 4096)) + 2)
        across = [
            np.arange(np.ceil(opening[a] / step), opening[a + 3] / step) * step
            for opening, step in zip(openings, _steps(openings))
        ]
        axes.append(np.unique(np.concatenate([even, levels - LAYER, levels + LAYER, *across])))
    return make_lattice(axes)


def _steps(openings: Boxes) -> Floats:
    """Finer cells for the first openings, in powers of two so that those in line share their lines."""
    widths = np.sort(openings[:FINE_OPENINGS, 3:] - openings[:FINE_OPENINGS, :3], axis=1)[:, 1]
    return 2.0 ** np.floor(np.log2(widths / 16))


def _thinned(boxes: Boxes, step: float, openings: Boxes) -> Boxes:
    """Join boxes that agree to within a step: the fine lines cross all of an obstacle, and matter in few places."""
    steps = np.full((len(boxes), 1), step)
    for opening, fine in zip(openings, _steps(openings)):
        near = ((boxes[:, :3] <= opening[3:] + fine) & (boxes[:, 3:] >= opening[:3] - fine)).all(axis=1)
        steps[near] = np.minimum(steps[near], fine)
    key = _hashed(np.column_stack([np.floor(boxes / steps), steps * 1000]))
    order = np.argsort(key, kind="stable")
    return _united(boxes[order], key[order][1:] != key[order][:-1])


def _hashed(rows: Floats) -> Integers:
    """A collision joins two boxes that differ, which costs room and never safety."""
    factors = np.random.default_rng(0).integers(2**62, size=rows.shape[1]) | 1
    return np.rint(rows).astype(np.int64) @ factors


def _united(boxes: Boxes, differs: Mask) -> Boxes:
    """The box round each stretch of boxes; `differs` says where a new one starts."""
    starts = np.flatnonzero(np.r_[True, differs])
    return np.hstack([np.minimum.reduceat(boxes[:, :3], starts), np.maximum.reduceat(boxes[:, 3:], starts)])


def _merged(boxes: Boxes) -> Boxes:
    """Join boxes that continue each other, so that a flat plate is one box again."""
    for a in range(3):
        key = _hashed(np.delete(boxes, (a, a + 3), axis=1) * 1000)
        order = np.lexsort((boxes[:, a], key))
        boxes, key = boxes[order], key[order]
        boxes = _united(boxes, (key[1:] != key[:-1]) | (boxes[1:, a] > boxes[:-1, a + 3] + 1e-3))
    return boxes
