"""Marks a lattice hopefully: each node stands for the cell round it, up to halfway to the next.

An edge is blocked only if the whole face between two cells is within reach of boxes. So where no way leads
through the cells, no centreline of any shape can pass.
"""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import REACH, Flags, Floats, Integers, ReachBoxes
from ..runtime.jit import helper, kernel
from .lattice import Lattice, count_below
from .marking import TOUCH, block_elbows, spans_round

PATCHES = 8  # along each side of a face; different boxes may cover different patches, each a bit of a word
COVERED = -1  # all bits


def block_cells(flags: Flags, lattice: Lattice, boxes: ReachBoxes, bend_radius: float) -> None:
    walls, give = np.full_like(lattice.lines, np.inf), np.zeros_like(lattice.lines)
    for a in range(3):
        lines = lattice.axis(a)
        cell_walls = walls[a, : len(lines) + 1] = np.r_[lines[0], (lines[1:] + lines[:-1]) / 2, lines[-1]]
        give[a, : len(lines)] = np.maximum(lines - cell_walls[:-1], cell_walls[1:] - lines)
    _block_cells(flags, lattice, walls, give, boxes, float(bend_radius))


@helper
def _farthest(low: float, high: float, box: ReachBoxes, axis: int) -> float:
    """The square of the most that anything between two places is outside the box."""
    return max(box[axis] - low, high - box[axis + 3], 0.0) ** 2


@helper
def _cells_near(walls: Floats, lattice: Lattice, box: ReachBoxes, axis: int) -> tuple[int, int]:
    first = count_below(walls[axis], box[axis] - box[REACH]) - 1
    return max(first, 0), min(count_below(walls[axis], box[axis + 3] + box[REACH]), lattice.shape[axis])


@helper
def _patches(walls: Floats, box: ReachBoxes, u: int, j: int, v: int, k: int, room: float) -> int:
    covered, across, along = 0, (walls[u, j + 1] - walls[u, j]) / PATCHES, (walls[v, k + 1] - walls[v, k]) / PATCHES
    for p in range(PATCHES):
        left = room - _farthest(walls[u, j] + p * across, walls[u, j] + (p + 1) * across, box, u)
        for q in range(PATCHES if left > 0 else 0):
            if _farthest(walls[v, k] + q * along, walls[v, k] + (q + 1) * along, box, v) < left:
                covered |= 1 << PATCHES * p + q
    return covered


@helper
def _cover(covered: Integers, lattice: Lattice, walls: Floats, box: ReachBoxes, a: int, in_patches: bool) -> None:
    u, v, stride = (1 if a == 0 else 0), (1 if a == 2 else 2), lattice.stride
    (i0, i1), (j0, j1) = _cells_near(walls, lattice, box, a), _cells_near(walls, lattice, box, u)
    k0, k1 = _cells_near(walls, lattice, box, v)
    for i in range(i0, i1):
        room = (box[REACH] - TOUCH) ** 2 - _farthest(walls[a, i + 1], walls[a, i + 1], box, a)
        for j in range(j0, j1 if room > 0 else j0):
            left = room - _farthest(walls[u, j], walls[u, j + 1], box, u)
            for k in range(k0, k1):
                node = i * stride[a] + j * stride[u] + k * stride[v]
                if covered[node] == COVERED:
                    continue
                if in_patches:
                    covered[node] |= _patches(walls, box, u, j, v, k, room)
                elif _farthest(walls[v, k], walls[v, k + 1], box, v) < left:
                    covered[node] = COVERED


@kernel
def _block_cells(flags: Flags, lattice: Lattice, walls: Floats, give: Floats, boxes: ReachBoxes, radius: float) -> None:
    covered = np.empty(len(flags), np.int64)
    for a in range(3):
        for node in range(len(flags)):
            covered[node] = 0
        for in_patches in range(2):  # most faces are covered by one box, and need no patches
            for b in range(len(boxes)):
                _cover(covered, lattice, walls, boxes[b], a, in_patches > 0)
        for node in range(len(flags)):
            if covered[node] == COVERED:
                flags[node] |= 1 << a
    for b in range(len(boxes)):
        block_elbows(flags, lattice, boxes[b], spans_round(lattice, boxes[b]), radius, give)
