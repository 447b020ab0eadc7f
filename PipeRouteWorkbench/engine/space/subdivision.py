"""Optimized bounding-box subdivision (paper 2.1.1): few boxes that cover every triangle."""

from __future__ import annotations

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...model.job import Surface
from ..jit import Array
from .clipping import bound_cells, survey
from .lattice import Lattice, make_lattice
from .openings import find_openings

CELLS = 60_000  # for one obstacle; a larger one gets larger cells
FEATURES = 48  # flat faces on each axis that get a layer of cells to themselves
FINE_OPENINGS = 24
LAYER = 1e-4  # mm: half the thickness of such a layer


class Subdivision(NamedTuple):
    boxes: Array  # (n, 6)
    openings: Array  # (n, 6): where a pipe might pass through


_done: WeakKeyDictionary[Surface, tuple[float, Subdivision]] = WeakKeyDictionary()


def subdivide(surface: Surface, cell: float) -> Subdivision:
    """The result is remembered for as long as the surface lives."""
    known = _done.get(surface)
    if known is None or known[0] != cell:
        known = _done[surface] = (cell, _subdivide(surface.triangles, cell))
    return known[1]


def is_plain_box(surface: Surface, bounds: Array) -> bool:
    """Whether a closed surface is just its own bounding box."""
    on_a_side = (np.abs(surface.triangles[:, :, None] - bounds.reshape(2, 3)) < 1e-7).all(axis=1).any(axis=(1, 2))
    return surface.closed and bool(on_a_side.all())


def _subdivide(triangles: Array, cell: float) -> Subdivision:
    areas, square_to = survey(triangles)
    openings = find_openings(triangles, cell)
    pitch = max(cell, math.sqrt(areas.sum() / CELLS))
    slots = 1 << int(min(40 * areas.sum() / pitch**2 + 2**14, 2**19)).bit_length()
    while True:
        keys, boxes = np.full(slots, -1, np.int64), np.empty((slots, 6))
        if bound_cells(triangles, _grid(triangles, areas, square_to, openings, pitch), keys, boxes):
            return Subdivision(_merged(boxes[keys >= 0]), openings)
        if slots < 2**21:
            slots *= 4
        else:
            pitch *= 2


def _grid(triangles: Array, areas: Array, square_to: Array, openings: Array, pitch: float) -> Lattice:
    """Step 2: even lines, with more at the flat faces and across the openings."""
    axes = []
    for a in range(3):
        values = triangles.reshape(-1)[a::3]
        low, high = values.min() - 1, values.max() + 1
        flat = square_to == a
        levels, which = np.unique(triangles[flat, 0, a].round(5), return_inverse=True)
        levels = levels[np.argsort(-np.bincount(which, areas[flat]), kind="stable")[:FEATURES]]
        even = np.linspace(low, high, int(min((high - low) / pitch, 4096)) + 2)
        across = [np.linspace(opening[a], opening[a + 3], 25) for opening in openings[:FINE_OPENINGS]]
        axes.append(np.unique(np.concatenate([even, levels - LAYER, levels + LAYER, *across])))
    return make_lattice(axes)


def _merged(boxes: Array) -> Array:
    """Join boxes that continue each other, so that a flat plate is one box again."""
    for a in range(3):
        section = np.delete(boxes, (a, a + 3), axis=1)
        key = np.rint(section * 1000).astype(np.int64) @ np.array([1, 1_000_003, 1_000_000_007_041, 7_919_000_000_000_013])
        order = np.lexsort((boxes[:, a], key))
        boxes, key = boxes[order], key[order]
        starts = np.flatnonzero(np.r_[True, (key[1:] != key[:-1]) | (boxes[1:, a] > boxes[:-1, a + 3] + 1e-3)])
        boxes = np.hstack([np.minimum.reduceat(boxes[:, :3], starts), np.maximum.reduceat(boxes[:, 3:], starts)])
    return boxes
