"""Marks boxes on a lattice (paper 2.1.2).

A box is a row of seven: its low corner, its high corner, and the reach that a centreline must
keep from it. Reach is a true distance, so a box with no width is a length of pipe.
"""

from __future__ import annotations

import math

import numpy as np

from ..runtime.arrays import REACH, Flags, Floats, ReachBoxes, Tags
from ..runtime.jit import helper, kernel
from .lattice import Lattice, count_below, elbow_bit

TOUCH = 1e-6  # mm: a centreline may lie exactly at its reach


@helper
def _outside(value: float, box: ReachBoxes, axis: int) -> float:
    return max(box[axis] - value, value - box[axis + 3], 0.0)


@helper
def _span(lattice: Lattice, box: ReachBoxes, axis: int, reach: float) -> tuple[int, int]:
    """The lattice lines within reach of the box."""
    lines = lattice.lines[axis]
    return count_below(lines, box[axis] - reach), count_below(lines, box[axis + 3] + reach)


@helper
def _block_edges(flags: Flags, lattice: Lattice, box: ReachBoxes, pierce: bool) -> None:
    lines, stride, reach = lattice.lines, lattice.stride, box[REACH] - TOUCH
    spans = (_span(lattice, box, 0, reach), _span(lattice, box, 1, reach), _span(lattice, box, 2, reach))
    for a in range(3):
        u, v = (1 if a == 0 else 0), (1 if a == 2 else 2)
        for j in range(spans[u][0], spans[u][1]):
            for k in range(spans[v][0], spans[v][1]):
                off = _outside(lines[u, j], box, u) ** 2 + _outside(lines[v, k], box, v) ** 2
                if off >= reach * reach or (pierce and off == 0.0):
                    continue
                half = math.sqrt(reach * reach - off)
                for i in range(max(spans[a][0] - 1, 0), spans[a][1]):
                    if lines[a, i] < box[a + 3] + half and lines[a, i + 1] > box[a] - half:
                        flags[i * stride[a] + j * stride[u] + k * stride[v]] |= 1 << a


@helper
def _facing(lattice: Lattice, box: ReachBoxes, heading: int, radius: float) -> tuple[int, int, float]:
    """The lines from which the box lies ahead, nearer than the radius, and the face that they see."""
    lines = lattice.lines[heading >> 1]
    face = box[(heading >> 1) + 3 * (heading & 1)]
    if heading & 1:
        return count_below(lines, face), count_below(lines, face + radius), face
    return count_below(lines, face - radius), count_below(lines, face), face


@helper
def block_elbows(flags: Flags, lattice: Lattice, box: ReachBoxes, radius: float, give: Floats) -> None:
    """With rows in `give`, only those that clash wherever within that much of its lines the corner lies."""
    lines, stride, reach = lattice.lines, lattice.stride, box[REACH] - TOUCH
    k_spans = (_span(lattice, box, 0, reach), _span(lattice, box, 1, reach), _span(lattice, box, 2, reach))
    for first in range(4):
        i0, i1, face_u = _facing(lattice, box, first, radius)
        for second in range((first | 1) + 1, 6 if i0 < i1 else 0):
            u, v = first >> 1, second >> 1
            w, bit = 3 - u - v, elbow_bit(first, second)
            j0, j1, face_v = _facing(lattice, box, second, radius)
            k0, k1 = k_spans[w]
            for i in range(i0, i1):
                for j in range(j0, j1):
                    du, dv = radius - abs(face_u - lines[u, i]), radius - abs(face_v - lines[v, j])
                    inside_arc = max(radius - math.sqrt(du * du + dv * dv), 0.0)
                    for k in range(k0, k1 if inside_arc < reach else k0):
                        least = reach
                        if len(give):
                            least = max(reach - math.sqrt(give[u, i] ** 2 + give[v, j] ** 2 + give[w, k] ** 2), 0.0)
                        if inside_arc**2 + _outside(lines[w, k], box, w) ** 2 < least * least:
                            flags[i * stride[u] + j * stride[v] + k * stride[w]] |= bit


@kernel
def block(flags: Flags, lattice: Lattice, boxes: ReachBoxes, rounded: int, radius: float, pierce: bool) -> None:
    """Block each edge within reach of a box. With `pierce`, spare those aimed at the box itself.

    For the first `rounded` boxes, also forbid each elbow whose legs clear the box while its arc does not.
    """
    for b in range(len(boxes)):
        _block_edges(flags, lattice, boxes[b], pierce)
        if b < rounded:
            block_elbows(flags, lattice, boxes[b], radius, lattice.lines[:0])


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
    row, layer = nz + 1, (ny + 1) * (nz + 1)
    for a in range(3):
        # Each box counts at its corners only, and running sums spread that over the box.
        counts, is_used = np.zeros((nx + 1) * layer, np.int32), False
        for n in range(len(boxes)):
            if boxes[n, 6] == a:
                xs, ys = _owners(lattice, boxes[n], 0, a), _owners(lattice, boxes[n], 1, a)
                zs, is_used = _owners(lattice, boxes[n], 2, a), True
                for corner in range(8 if xs[0] < xs[1] and ys[0] < ys[1] and zs[0] < zs[1] else 0):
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
