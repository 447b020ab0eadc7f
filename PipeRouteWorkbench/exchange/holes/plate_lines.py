"""The lines of a plate's drawing: the edges of the plate, and the traces of what stands on it."""

from __future__ import annotations

from collections import Counter
from typing import Iterator, List, Sequence, Tuple

from ...model.components.shapes import Axes
from ...model.job import CadFile, Obstacle, Surface
from ...model.pauses import with_pauses
from ...model.vectors import BOX_TRIANGLES, Box, Vec, along, box_corners, cross, dot, sub, vec

Triangle = List[Vec]
Segment = Tuple[Vec, Vec]  # in the axes of the view
FACING = 0.8  # the cosine between a face of the plate and the view, at least
OFF_THE_PLATE = 15.0  # mm from each face, where stiffeners are cut


def triangles_of(shape: Box | Surface | CadFile) -> list[Triangle]:
    if isinstance(shape, Surface):
        return [list(map(vec, corners)) for corners in shape.triangles.tolist()]
    corners = [] if isinstance(shape, CadFile) else box_corners(shape)
    return [[corners[corner] for corner in face] for face in BOX_TRIANGLES] if corners else []


def edges_of(plate: Sequence[Obstacle], view: Axes, depth: float) -> list[Segment]:
    """Of its faces that look at the viewer, or away, and lie within that depth of the view's plane."""
    counts: Counter[Segment] = Counter()
    for corners in (list(map(view.place, each)) for piece in plate for each in triangles_of(piece.shape)):
        normal = cross(sub(corners[1], corners[0]), sub(corners[2], corners[0]))
        if normal[2] ** 2 > FACING**2 * dot(normal, normal) and abs(sum(at[2] for at in corners)) < 3 * depth:
            rounded = [vec(round(figure, 2) for figure in at) for at in corners]
            counts.update((min(pair), max(pair)) for pair in zip(rounded, [*rounded[1:], rounded[0]]))
    return [edge for edge, count in counts.items() if count == 1]


def traces_of(others: Sequence[Obstacle], view: Axes, edges: Sequence[Segment]) -> Iterator[Segment]:
    """Just before the plate and just behind it."""
    depths = [at[2] for edge in edges for at in edge]
    for level in (min(depths) - OFF_THE_PLATE, max(depths) + OFF_THE_PLATE) if depths else ():
        for other in with_pauses(other for other in others if not other.keep_out):
            yield from _section(other.shape, view, level)


def _section(shape: Box | Surface | CadFile, view: Axes, level: float) -> Iterator[Segment]:
    if isinstance(shape, Surface):  # a hull has many triangles, and few of them are cut
        heights = (shape.triangles - view.at) @ view.z
        shape = Surface(shape.triangles[(heights.min(axis=1) < level) & (heights.max(axis=1) >= level)])
    for corners in (list(map(view.place, each)) for each in triangles_of(shape)):
        sides = ((a, b) for a, b in zip(corners, [*corners[1:], corners[0]]) if (a[2] < level) != (b[2] < level))
        points = [along(a, sub(b, a), (level - a[2]) / (b[2] - a[2])) for a, b in sides]
        yield from [(points[0], points[1])] if points else ()
