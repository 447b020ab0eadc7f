"""The inner loops of bounding-box subdivision (paper 2.1.1, steps 3 to 6)."""

from __future__ import annotations

import math

import numpy as np

from ..runtime.arrays import Axes, Boxes, Floats, Integers, Points, Triangles
from ..runtime.jit import helper, kernel
from .lattice import Lattice, count_below

FLAT = 1e-6  # mm: a triangle this thin along an axis is square to it
CORNERS = 12  # a triangle cut by six planes has at most nine


@kernel
def survey(triangles: Triangles) -> tuple[Floats, Axes]:
    """Each triangle's area, and the axis that it is square to, or -1."""
    areas, square_to = np.empty(len(triangles)), np.empty(len(triangles), np.int8)
    for n in range(len(triangles)):
        t = triangles[n]
        total, square_to[n] = 0.0, -1
        for a in range(3):
            u, v = (a + 1) % 3, (a + 2) % 3
            total += ((t[1, u] - t[0, u]) * (t[2, v] - t[0, v]) - (t[1, v] - t[0, v]) * (t[2, u] - t[0, u])) ** 2
            if abs(t[1, a] - t[0, a]) < FLAT and abs(t[2, a] - t[0, a]) < FLAT:
                square_to[n] = a
        areas[n] = math.sqrt(total) / 2
    return areas, square_to


@helper
def _clip_plane(source: Points, count: int, target: Points, axis: int, level: float, side: float) -> int:
    kept = 0
    for i in range(count):
        j = i + 1 if i + 1 < count else 0
        here, there = side * (source[i, axis] - level), side * (source[j, axis] - level)
        if here >= 0:
            for a in range(3):
                target[kept, a] = source[i, a]
            kept += 1
        if here * there < 0:
            for a in range(3):
                target[kept, a] = source[i, a] + (source[j, a] - source[i, a]) * here / (here - there)
            target[kept, axis] = level
            kept += 1
    return kept


@helper
def clip_slab(polygons: Floats, level: int, count: int, axis: int, low: float, high: float) -> int:
    """Cut polygon `level` down to a slab, into polygon `level + 1`. The last polygon is scratch."""
    count = _clip_plane(polygons[level], count, polygons[-1], axis, low, 1.0)
    return _clip_plane(polygons[-1], count, polygons[level + 1], axis, high, -1.0)


@helper
def _cells(polygon: Points, count: int, lines: Floats, axis: int) -> tuple[int, int]:
    low = high = polygon[0, axis]
    for i in range(1, count):
        low, high = min(low, polygon[i, axis]), max(high, polygon[i, axis])
    if high < lines[0]:
        return 0, 0
    first = last = max(count_below(lines, low) - 1, 0)
    while lines[last + 1] < high:
        last += 1
    return first, last + (lines[last + 1] < np.inf)


@helper
def _grow(table: Integers, boxes: Boxes, used: int, cell: int, polygon: Points, count: int) -> int:
    """Grow a cell's box round a polygon; return 1 if the cell is new to the hash table, and has taken a box."""
    slot = (cell * 2654435761 >> 7) & (len(table) - 1)
    while table[slot, 0] != cell and table[slot, 0] >= 0:
        slot = (slot + 1) & (len(table) - 1)
    new = table[slot, 0] < 0
    if new:
        table[slot, 0], table[slot, 1] = cell, used
    box = boxes[table[slot, 1]]
    for a in range(3):
        if new:
            box[a] = box[a + 3] = polygon[0, a]
        for i in range(count):
            box[a] = min(box[a], polygon[i, a])
            box[a + 3] = max(box[a + 3], polygon[i, a])
    return 1 if new else 0


@kernel
def bound_cells(triangles: Triangles, grid: Lattice, table: Integers, boxes: Boxes) -> int:
    """Write down the box round what each cell holds. Return how many, or -1 if the rows are too few."""
    xs, ys, zs = grid.lines[0], grid.lines[1], grid.lines[2]
    polygons = np.empty((5, CORNERS, 3))
    whole, slice_x, strip, piece = polygons[0], polygons[1], polygons[2], polygons[3]
    used = 0
    for n in range(len(triangles)):
        for corner in range(3):
            for a in range(3):
                whole[corner, a] = triangles[n, corner, a]
        (i0, i1), (j0, j1), (k0, k1) = (
            _cells(whole, 3, xs, 0),
            _cells(whole, 3, ys, 1),
            _cells(whole, 3, zs, 2),
        )
        if (i1 - i0) * (j1 - j0) * (k1 - k0) == 1:  # kept whole, even where it reaches out of the grid
            used += _grow(table, boxes, used, i0 * grid.stride[0] + j0 * grid.stride[1] + k0, whole, 3)
            i1 = i0
        for i in range(i0, i1):
            in_slice = clip_slab(polygons, 0, 3, 0, xs[i], xs[i + 1])
            j0, j1 = _cells(slice_x, in_slice, ys, 1) if in_slice else (0, 0)
            for j in range(j0, j1):
                in_strip = clip_slab(polygons, 1, in_slice, 1, ys[j], ys[j + 1])
                k0, k1 = _cells(strip, in_strip, zs, 2) if in_strip else (0, 0)
                for k in range(k0, k1):
                    in_cell = clip_slab(polygons, 2, in_strip, 2, zs[k], zs[k + 1])
                    if in_cell:
                        used += _grow(table, boxes, used, i * grid.stride[0] + j * grid.stride[1] + k, piece, in_cell)
                    if used == len(boxes):
                        return -1
        if used == len(boxes):
            return -1
    return used
