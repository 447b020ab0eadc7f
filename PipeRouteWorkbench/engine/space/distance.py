"""Exact distances from a centreline to boxes, triangles and other centrelines."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ...model.vectors import Vec
from ..runtime.arrays import RADIUS, Bounds, Boxes, Chords, Floats, Points, Triangles
from ..runtime.jit import helper, kernel, kernel_argument
from .clipping import CORNERS, clip_slab

BLOCK = 32  # shapes that share a bounding box, to be passed over together
GOLDEN = 0.381966  # the smaller part of a golden section
_SECOND_TWICE = np.array([[0, 1, 2], [3, 4, 5], [3, 4, 5]])


@kernel_argument
class Shapes(NamedTuple):
    """Convex shapes of three points each: a triangle, a chord (a, b, b) or a box (low, high, high)."""

    points: Triangles
    pads: Floats  # how far each is grown
    blocks: Boxes
    are_boxes: bool

    @property
    def bounds(self) -> Bounds:
        return np.concatenate([self.blocks[:, :3].min(axis=0), self.blocks[:, 3:].max(axis=0)])


def make_shapes(points: Triangles, pads: Floats | float, are_boxes: bool = False) -> Shapes:
    points = np.require(points, np.float64, ["C", "W"])
    pads = np.zeros(len(points)) + pads
    blocks = np.empty((-(-len(points) // BLOCK), 6))
    _bound_blocks(points, pads, blocks)
    return Shapes(points, pads, blocks, are_boxes)


def box_shapes(boxes: Boxes, pads: Floats | float) -> Shapes:
    return make_shapes(boxes[:, _SECOND_TWICE], pads, True)


def chord_shapes(chords: Chords) -> Shapes:
    return make_shapes(chords[:, _SECOND_TWICE], chords[:, RADIUS])


@kernel
def _bound_blocks(points: Triangles, pads: Floats, blocks: Boxes) -> None:
    for n in range(len(points)):
        for a in range(3):
            low = min(points[n, 0, a], points[n, 1, a], points[n, 2, a]) - pads[n]
            high = max(points[n, 0, a], points[n, 1, a], points[n, 2, a]) + pads[n]
            blocks[n // BLOCK, a] = min(blocks[n // BLOCK, a], low) if n % BLOCK else low
            blocks[n // BLOCK, a + 3] = max(blocks[n // BLOCK, a + 3], high) if n % BLOCK else high


@helper
def _from(points: Triangles, row: int, p: Vec) -> Vec:
    return points[row, 0] - p[0], points[row, 1] - p[1], points[row, 2] - p[2]


@helper
def _dot(a: Vec, b: Vec) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@helper
def _cross(a: Vec, b: Vec) -> Vec:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


@helper
def _minus(a: Vec, b: Vec, share: float) -> Vec:
    return a[0] - share * b[0], a[1] - share * b[1], a[2] - share * b[2]


@helper
def _to_edge(a: Vec, b: Vec) -> float:
    """From the origin."""
    edge = _minus(a, b, 1.0)
    nearest = _minus(a, edge, min(max(_dot(a, edge) / max(_dot(edge, edge), 1e-30), 0.0), 1.0))
    return math.sqrt(_dot(nearest, nearest))


@helper
def _to_triangle(a: Vec, b: Vec, c: Vec) -> float:
    """From the origin."""
    normal = _cross(_minus(b, a, 1.0), _minus(c, b, 1.0))
    square = _dot(normal, normal)
    if square > 1e-18 and min(_dot(_cross(a, b), normal), _dot(_cross(b, c), normal), _dot(_cross(c, a), normal)) >= 0:
        return abs(_dot(a, normal)) / math.sqrt(square)
    return min(_to_edge(a, b), _to_edge(b, c), _to_edge(c, a))


@helper
def _to_shape(shape: Points, is_box: bool, chord: Chords, t: float) -> float:
    start = (chord[0], chord[1], chord[2])
    p = _minus(start, (chord[0] - chord[3], chord[1] - chord[4], chord[2] - chord[5]), t)
    a, b, c = _from(shape, 0, p), _from(shape, 1, p), _from(shape, 2, p)
    if is_box:
        return math.sqrt(max(a[0], -b[0], 0.0) ** 2 + max(a[1], -b[1], 0.0) ** 2 + max(a[2], -b[2], 0.0) ** 2)
    return _to_triangle(a, b, c)


@helper
def _closest(shape: Points, is_box: bool, chord: Chords, enough: float) -> tuple[float, float]:
    """The least distance and its place along the chord, or any distance once it must exceed `enough`.

    The distance to a convex shape is convex along a line, so a golden-section search finds it.
    """
    length = math.sqrt((chord[3] - chord[0]) ** 2 + (chord[4] - chord[1]) ** 2 + (chord[5] - chord[2]) ** 2)
    low, high, t = 0.0, 1.0, GOLDEN
    best = _to_shape(shape, is_box, chord, t)
    while (high - low) * length > 1e-3 and best - (high - low) * length < enough:
        probe = t + GOLDEN * (high - t) if high - t > t - low else t - GOLDEN * (t - low)
        distance = _to_shape(shape, is_box, chord, probe)
        if distance < best:
            best, t, probe = distance, probe, t
        if probe > t:
            high = probe
        else:
            low = probe
    return best, t


@helper
def _apart(chord: Chords, axis: int, low: float, high: float, reach: float) -> bool:
    return min(chord[axis], chord[axis + 3]) - reach >= high or max(chord[axis], chord[axis + 3]) + reach <= low


@kernel
def intrusion(chords: Chords, gap: float, shapes: Shapes) -> Floats:
    """For each chord (start, end, radius): how far the shapes reach into it and the gap, and where."""
    found = np.zeros((len(chords), 2))
    for c in range(len(chords)):
        chord = chords[c]
        reach = chord[RADIUS] + gap
        for b in range(len(shapes.blocks)):
            far = False
            for a in range(3):
                far = far or _apart(chord, a, shapes.blocks[b, a], shapes.blocks[b, a + 3], reach)
            for n in range(b * BLOCK, 0 if far else min((b + 1) * BLOCK, len(shapes.points))):
                s, enough = shapes.points[n], reach + shapes.pads[n] - found[c, 0]
                far = False
                for a in range(3):
                    far = far or _apart(
                        chord, a, min(s[0, a], s[1, a], s[2, a]), max(s[0, a], s[1, a], s[2, a]), enough
                    )
                if not far:
                    distance, t = _closest(s, shapes.are_boxes, chord, enough)
                    if distance < enough:
                        found[c, 0], found[c, 1] = reach + shapes.pads[n] - distance, t
    return found


@kernel
def meets_cylinder(triangles: Triangles, start: Vec, frame: Floats, length: float, radius: float) -> bool:
    """Whether a triangle enters a flat-ended cylinder, whose axis is the frame's first row."""
    polygons = np.empty((3, CORNERS, 3))
    for n in range(len(triangles)):
        for corner in range(3):
            offset = _from(triangles[n], corner, start)
            for a in range(3):
                polygons[0, corner, a] = _dot(offset, (frame[a, 0], frame[a, 1], frame[a, 2]))
        piece = polygons[1]
        for i in range(clip_slab(polygons, 0, 3, 0, 0.0, length) - 2):
            first, second = (0.0, piece[0, 1], piece[0, 2]), (0.0, piece[i + 1, 1], piece[i + 1, 2])
            if _to_triangle(first, second, (0.0, piece[i + 2, 1], piece[i + 2, 2])) < radius:
                return True
    return False


@kernel
def encloses(triangles: Triangles, point: Vec) -> bool:
    """By the winding number, which overlapping solids and small cracks do not upset."""
    turned = 0.0
    for n in range(len(triangles)):
        a, b, c = _from(triangles[n], 0, point), _from(triangles[n], 1, point), _from(triangles[n], 2, point)
        la, lb, lc = math.sqrt(_dot(a, a)), math.sqrt(_dot(b, b)), math.sqrt(_dot(c, c))
        turned += math.atan2(_dot(a, _cross(b, c)), la * lb * lc + _dot(a, b) * lc + _dot(b, c) * la + _dot(c, a) * lb)
    return abs(turned) > math.pi
