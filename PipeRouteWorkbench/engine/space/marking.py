"""Marks boxes on a lattice (paper 2.1.2).

A box is a row of seven: its low corner, its high corner, and the reach that a centreline must
keep from it. Reach is a true distance, so a box with no width is a length of pipe.
"""

from __future__ import annotations

import math
from typing import Tuple

import numpy as np

from ..runtime.arrays import REACH, Flags, Floats, ReachBoxes, Tags
from ..runtime.jit import helper, kernel
from .lattice import Lattice, count_below, elbow_bit

TOUCH = 1e-6  # mm: a centreline may lie exactly at its reach
Spans = Tuple[Tuple[int, int], ...]  # on each axis, the lines within a box's reach


@helper
def _outside(value: float, box: ReachBoxes, axis: int) -> float:
    return max(box[axis] - value, value - box[axis + 3], 0.0)


@helper
def _span(lattice: Lattice, box: ReachBoxes, axis: int, reach: float) -> tuple[int, int]:
    """The lattice lines within reach of the box."""
    lines = lattice.lines[axis]
    return count_below(lines, box[axis] - reach), count_below(lines, box[axis + 3] + reach)


@helper
def spans_round(lattice: Lattice, box: ReachBoxes) -> Spans:
    reach = box[REACH] - TOUCH
    return _span(lattice, box, 0, reach), _span(lattice, box, 1, reach), _span(lattice, box, 2, reach)


@helper
def _block_edges(flags: Flags, lattice: Lattice, box: ReachBoxes, spans: Spans, pierce: bool) -> None:
    lines, stride, reach = lattice.lines, lattice.stride, box[REACH] - TOUCH
    for a in range(3):
        u, v = (1 if a == 0 else 0), (1 if a == 2 else 2)
        step = stride[a]
        for j in range(spans[u][0], spans[u][1]):
            aside = _outside(lines[u, j], box, u) ** 2
            for k in range(spans[v][0], spans[v][1]):
                off = aside + _outside(lines[v, k], box, v) ** 2
                if off >= reach * reach or (pierce and off == 0.0):
                    continue
                half, first, last = math.sqrt(reach * reach - off), max(spans[a][0] - 1, 0), spans[a][1]
                while first < last and lines[a, first + 1] <= box[a] - half:
                    first += 1
                while first < last and lines[a, last - 1] >= box[a + 3] + half:
                    last -= 1
                line = j * stride[u] + k * stride[v]
                for i in range(first, last):
                    flags[np.uint64(line + i * step)] |= 1 << a


@helper
def _facing(lattice: Lattice, box: ReachBoxes, spans: Spans, heading: int, radius: float) -> tuple[int, int]:
    """The lines from which the box lies ahead, nearer than the radius."""
    axis = heading >> 1
    lines, face, low = lattice.lines[axis], box[axis + 3 * (heading & 1)], spans[axis][heading & 1]
    nearest = face if heading & 1 else face - radius
    while low > 0 and lines[low - 1] >= nearest:
        low -= 1
    while lines[low] < nearest:
        low += 1
    high = low
    while lines[high] < (face + radius if heading & 1 else face):
        high += 1
    return low, high


@helper
def block_elbows(flags: Flags, lattice: Lattice, box: ReachBoxes, spans: Spans, radius: float, give: Floats) -> None:
    """With rows in `give`, only those that clash wherever within that much of its lines the corner lies."""
    lines, stride, reach = lattice.lines, lattice.stride, box[REACH] - TOUCH
    for w in range(3):
        u, v, (k0, k1) = (1 if w == 0 else 0), (1 if w == 2 else 2), spans[w]
        for first in range(2 * u, 2 * u + 2 if k0 < k1 else 0):
            (i0, i1), face_u = _facing(lattice, box, spans, first, radius), box[u + 3 * (first & 1)]
            for second in range(2 * v, 2 * v + 2 if i0 < i1 else 0):
                (j0, j1), face_v = _facing(lattice, box, spans, second, radius), box[v + 3 * (second & 1)]
                bit = elbow_bit(first, second)
                for i in range(i0, i1):
                    for j in range(j0, j1):
                        du, dv = radius - abs(face_u - lines[u, i]), radius - abs(face_v - lines[v, j])
                        inside_arc = max(radius - math.sqrt(du * du + dv * dv), 0.0)
                        for k in range(k0, k1 if inside_arc < reach else k0):
                            least = reach
                            if len(give):
                                least -= min(math.sqrt(give[u, i] ** 2 + give[v, j] ** 2 + give[w, k] ** 2), reach)
                            if inside_arc**2 + _outside(lines[w, k], box, w) ** 2 < least * least:
                                flags[np.uint64(i * stride[u] + j * stride[v] + k * stride[w])] |= bit


@kernel
def block(flags: Flags, lattice: Lattice, boxes: ReachBoxes, rounded: int, radius: float, pierce: bool) -> None:
    """Block each edge within reach of a box. With `pierce`, spare those aimed at the box itself.

    For the first `rounded` boxes, also forbid each elbow whose legs clear the box while its arc does not.
    """
    for b in range(len(boxes)):
        spans = spans_round(lattice, boxes[b])
        _block_edges(flags, lattice, boxes[b], spans, pierce)
        if b < rounded:
            block_elbows(flags, lattice, boxes[b], spans, radius, lattice.lines[:0])


@helper
def _next_unset(jumps: Tags, node: int) -> int:
    """`jumps` skips nodes that are known to be set: a hull's boxes reach each one thousands of times."""
    found = node
    while jumps[found]:
        found += jumps[found]
    if found > node:
        jumps[node] = found - node
    return found


@kernel
def flag_nodes(flags: Flags, lattice: Lattice, boxes: ReachBoxes, bit: int) -> None:
    """Set a bit on each node within reach of a box."""
    lines, stride, jumps = lattice.lines, lattice.stride, np.zeros(len(flags) + 1, np.int32)
    for b in range(len(boxes)):
        box = boxes[b]
        reach = box[REACH] + TOUCH
        (i0, i1), (j0, j1) = _span(lattice, box, 0, reach), _span(lattice, box, 1, reach)
        k0, k1 = _span(lattice, box, 2, reach)
        for i in range(i0, i1):
            for j in range(j0, j1):
                off = _outside(lines[0, i], box, 0) ** 2 + _outside(lines[1, j], box, 1) ** 2
                if off > reach * reach:
                    continue
                column = i * stride[0] + j * stride[1]
                node = _next_unset(jumps, column + k0)
                while node < column + k1:
                    if off + _outside(lines[2, node - column], box, 2) ** 2 <= reach * reach:
                        flags[node] |= bit
                        jumps[node] = 1
                    node = _next_unset(jumps, node + 1)


@helper
def _covered_to(covers: Floats, count: int, place: float, end: float) -> bool:
    """Whether the first so many intervals hold all from the place to the end."""
    moved = True
    while moved and place < end:
        moved = False
        for n in range(count):
            if covers[n, 0] <= place < covers[n, 1]:
                place, moved = covers[n, 1], True
    return place >= end


@kernel
def block_uncovered(flags: Flags, lattice: Lattice, boxes: ReachBoxes, plans: ReachBoxes, up: int) -> None:
    """Block each level edge in one of the boxes, unless all of it is within reach of the plans, seen from above."""
    lines, stride, covers = lattice.lines, lattice.stride, np.empty((len(plans), 2))
    for turn in range(2):
        a, u = (up + 1 + turn) % 3, (up + 2 - turn) % 3
        for j in range(lattice.shape[u]):
            count = 0
            for p in range(len(plans)):
                square = plans[p, REACH] ** 2 - _outside(lines[u, j], plans[p], u) ** 2
                if square > 0:
                    covers[count, 0], covers[count, 1] = (
                        plans[p, a] - math.sqrt(square),
                        plans[p, a + 3] + math.sqrt(square),
                    )
                    count += 1
            for b in range(len(boxes)):
                box = boxes[b]
                (i0, i1), (k0, k1) = _span(lattice, box, a, 0.0), _span(lattice, box, up, -TOUCH)
                for i in range(
                    max(i0 - 1, 0), min(i1, lattice.shape[a] - 1) if _outside(lines[u, j], box, u) == 0 else 0
                ):
                    if not _covered_to(covers, count, max(lines[a, i], box[a]), min(lines[a, i + 1], box[a + 3])):
                        for k in range(k0, k1):
                            flags[i * stride[a] + j * stride[u] + k * stride[up]] |= 1 << a


@helper
def _owners(lattice: Lattice, box: Floats, axis: int, along: int) -> tuple[int, int]:
    """On one axis, the lines from which edges start whose middles are in the box."""
    lines, (low, high) = lattice.lines[axis], _span(lattice, box, axis, 0.0)
    if axis == along:
        if low > 0 and _outside((lines[low - 1] + lines[low]) / 2, box, axis) == 0:
            low -= 1
        if high > low and _outside((lines[high - 1] + lines[high]) / 2, box, axis) > 0:
            high -= 1
    return low, high


@kernel
def flag_edges(flags: Flags, lattice: Lattice, boxes: Floats, first_bit: int) -> None:
    """Rows of a box and an axis. Set that axis's bit on each edge along it whose middle is in the box."""
    nx, ny, nz = lattice.shape[0], lattice.shape[1], lattice.shape[2]
    row, layer, counts = nz + 1, (ny + 1) * (nz + 1), np.empty((nx + 1) * (ny + 1) * (nz + 1), np.int32)
    for a in range(3):
        left, is_used = len(flags), False
        for n in range(len(boxes)):
            if boxes[n, 6] != a:
                continue
            xs, ys = _owners(lattice, boxes[n], 0, a), _owners(lattice, boxes[n], 1, a)
            zs = _owners(lattice, boxes[n], 2, a)
            size = max(xs[1] - xs[0], 0) * max(ys[1] - ys[0], 0) * max(zs[1] - zs[0], 0)
            if size <= left:
                left -= size
                for i in range(xs[0], xs[1] if size else 0):
                    for j in range(ys[0], ys[1]):
                        for k in range(zs[0], zs[1]):
                            flags[(i * ny + j) * nz + k] |= 1 << first_bit + a
                continue
            # Once the boxes are more than the lattice, each counts at its corners only, and running sums spread that.
            for place in range(0 if is_used else len(counts)):
                counts[place] = 0
            is_used = True
            for corner in range(8):
                x, y, z = corner & 1, corner >> 1 & 1, corner >> 2
                counts[xs[x] * layer + ys[y] * row + zs[z]] += 1 - 2 * (x ^ y ^ z)
        if not is_used:
            continue
        for stride in (1, row, layer):  # every line adds up to 0, so a sum may run on into the next
            for place in range(stride, len(counts)):
                counts[place] += counts[place - stride]
        for column in range(nx * ny):
            first = column // ny * layer + column % ny * row
            for k in range(nz):
                flags[column * nz + k] |= (counts[first + k] > 0) << first_bit + a
