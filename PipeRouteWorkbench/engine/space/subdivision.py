"""Optimized bounding-box subdivision (paper 2.1.1): few boxes that cover every triangle."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..runtime.arrays import Axes, Bounds, Boxes, Floats, Integers, Mask, Triangles
from .boxes import bounds_of_points, boxes_near
from .clipping import bound_cells, survey
from .detail import BoxTree, box_tree, finest_boxes
from .distance import Shapes
from .lattice import make_lattice

CELLS = 60_000  # for one obstacle; a larger one gets larger cells
ROUGH_CELLS = 2_000
FEATURES = 48  # flat faces on each axis that get a layer of cells to themselves
LEAST_FEATURE = 2  # cells in area; the layer of a smaller one is not worth cutting all the others for
FINE_OPENINGS = 24
ACROSS_OPENING = 16  # cells, at least
LAYER = 1e-4  # mm: half the thickness of such a layer
MOST_CELLS = 2**20  # a surface that fills more gets larger ones
_FACTORS = np.random.default_rng(0).integers(2**62, size=6) | 1


class Subdivision(NamedTuple):
    tree: BoxTree
    openings: Boxes  # (n, 6): where a pipe might pass through

    @property
    def boxes(self) -> Boxes:
        return finest_boxes(self.tree)


def finest_pitch(area: float, cell: float, narrowest: float) -> float:
    return max(cell, narrowest / 8, math.sqrt(area / CELLS))


def rough_pitch(area: float, width: float) -> float:
    """For a first search with a pipe that takes this width. In powers of two, so that pipes share a subdivision."""
    return min(math.sqrt(area / ROUGH_CELLS), 2.0 ** math.ceil(math.log2(width)))


def subdivide(shapes: Shapes, openings: Boxes, pitch: float) -> Subdivision:
    triangles = shapes.points
    areas, square_to = survey(triangles)
    while True:
        lines = _lines(triangles, areas, square_to, pitch)
        boxes = _cell_boxes(triangles, lines, areas.sum() / pitch**2)
        if boxes is not None:
            return Subdivision(box_tree(_finer_at(openings[:FINE_OPENINGS], boxes, shapes, lines, pitch)), openings)
        pitch *= 2


def _lines(triangles: Triangles, areas: Floats, square_to: Axes, pitch: float) -> list[Floats]:
    """Step 2: even lines, with more at the flat faces."""
    axes, bounds = [], bounds_of_points(triangles)
    for a in range(3):
        low, high = bounds[a] - 1, bounds[a + 3] + 1
        flat = square_to == a
        levels, which = np.unique(triangles[flat, 0, a].round(5), return_inverse=True)
        sizes = np.bincount(which, areas[flat])
        largest = np.argsort(-sizes, kind="stable")[:FEATURES]
        levels = levels[largest[sizes[largest] >= LEAST_FEATURE * pitch**2]]
        even = np.linspace(low, high, int(min((high - low) / pitch, 4096)) + 2)
        axes.append(np.unique(np.concatenate([even, levels - LAYER, levels + LAYER])))
    return axes


def _cell_boxes(triangles: Triangles, lines: list[Floats], expected: float) -> Boxes | None:
    """The box round what each cell holds; None if there are too many."""
    grid, rows = make_lattice(lines), 1 << int(min(3 * expected + 2**12, MOST_CELLS - 1)).bit_length()
    while rows <= MOST_CELLS:
        boxes = np.empty((rows, 6))
        count = bound_cells(triangles, grid, np.full((2 * rows, 2), -1, np.int64), boxes)
        if count >= 0:
            return boxes[:count]
        rows = min(4 * rows, MOST_CELLS) if rows < MOST_CELLS else 2 * rows
    return None


def _finer_at(openings: Boxes, boxes: Boxes, shapes: Shapes, lines: list[Floats], pitch: float) -> Boxes:
    """Few boxes for the cells' boxes, where the cells round each opening are divided again."""
    widths = np.sort(openings[:, 3:] - openings[:, :3], axis=1)[:, 1]
    steps = 2.0 ** np.floor(np.log2(widths / ACROSS_OPENING))  # powers of two, so that those in line share lines
    windows = [_whole_cells(opening, step, lines) for opening, step in zip(openings, steps)]
    parts: list[Boxes] = []
    for window, step in zip(windows, steps.tolist()):
        near = boxes_near(openings, window, 0.0)
        finer = [_lines_within(window, a, lines[a], openings[near], steps[near]) for a in range(3)]
        fine = _cell_boxes(shapes.near(window), finer, ACROSS_OPENING**2) if step < pitch else None
        if fine is not None and len(fine):
            boxes = boxes[~((boxes[:, :3] >= window[:3]) & (boxes[:, 3:] <= window[3:])).all(axis=1)]
            parts.append(_thinned(_merged(fine), min(steps[near].min(), pitch / 2)))
    return np.vstack([*parts, *([_thinned(_merged(boxes), pitch / 2)] if len(boxes) else [])])


def _whole_cells(opening: Bounds, margin: float, lines: list[Floats]) -> Bounds:
    low = [axis_lines[max(axis_lines.searchsorted(at - margin) - 1, 0)] for axis_lines, at in zip(lines, opening[:3])]
    return np.array(
        low
        + [
            axis_lines[min(axis_lines.searchsorted(at + margin), len(axis_lines) - 1)]
            for axis_lines, at in zip(lines, opening[3:])
        ]
    )


def _lines_within(window: Bounds, axis: int, lines: Floats, openings: Boxes, steps: Floats) -> Floats:
    across = (
        np.arange(np.ceil(opening[axis] / step), opening[axis + 3] / step) * step
        for opening, step in zip(openings, steps)
    )
    lines = np.unique(np.concatenate([lines, *across]))
    return lines[(lines >= window[axis]) & (lines <= window[axis + 3])]


def _thinned(boxes: Boxes, step: float) -> Boxes:
    """Join boxes that agree to within a step: the lines at flat faces cross all of an obstacle."""
    key = _hashed(np.floor(boxes / step))
    order = np.argsort(key, kind="stable")
    return _united(boxes[order], key[order][1:] != key[order][:-1])


def _hashed(rows: Floats) -> Integers:
    """A collision joins two boxes that differ, which costs room and never safety."""
    return np.rint(rows).astype(np.int64) @ _FACTORS[: rows.shape[1]]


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
