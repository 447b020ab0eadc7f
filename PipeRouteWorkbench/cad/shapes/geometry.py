"""A shape at its own origin, with what has been measured of it. Moving the shape keeps all of that."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Callable, Hashable, Sequence, TypeVar, Union, cast

import numpy as np
import Part
from FreeCAD import BoundBox, Matrix, Vector

from ...model.caching import cached_property
from ...model.vectors import Box, Vec, vec

Element = Union[Part.Face, Part.Edge]
Result = TypeVar("Result")
REMEMBERED, SIMILAR = 5_000, 8  # geometries; and of those, how many may start with the same children
BOX_SLACK, BOX_SLACK_SHARE = 0.1, 0.01  # mm, and of its diagonal: a meshed face's box may be a little small
# Waves across space, in radians per mm, of unrelated lengths: a sum of them tells whether any point has moved.
_WAVES = np.array([[0.83, 0.31, -0.47], [-0.29, 0.71, 0.59], [0.43, -0.61, 0.79], [0.011, 0.017, 0.007]])


class Geometry:
    def __init__(self, shape: Part.Shape) -> None:
        self.shape = shape
        self._known: dict[Hashable, Any] = {}
        self._solids: dict[int, list[tuple[Part.Face, Part.Shape]]] = {}  # by the face's hash

    @cached_property
    def faces(self) -> list[Part.Face]:
        return [] if self.shape.isNull() else self.shape.Faces

    @cached_property
    def edges(self) -> list[Part.Edge]:
        return [] if self.shape.isNull() else self.shape.Edges

    @cached_property
    def face_boxes(self) -> np.ndarray:
        return _boxes(self.faces)

    @cached_property
    def edge_boxes(self) -> np.ndarray:
        return _boxes(self.edges)

    @cached_property
    def fingerprint(self) -> list[float]:
        """A few numbers that change with any edit, and survive saving."""
        points = [(vertex.X, vertex.Y, vertex.Z) for vertex in self.shape.Vertexes]
        edges = (edge for edge in self.edges if not edge.Degenerated)
        points += [vec(edge.valueAt((edge.FirstParameter + edge.LastParameter) / 2)) for edge in edges]
        return [len(self.faces), self.shape.Length, *fingerprint_of(np.array(points).reshape(-1, 3))]

    def count(self, kind: str) -> int:
        return self.remembered(("count", kind), lambda: self.shape.countElement(kind))

    def faces_near(self, point: Vector, reach: float = 0.0) -> list[int]:
        return boxes_near(self.face_boxes, point, reach)

    def faces_at(self, points: np.ndarray) -> list[int]:
        """Those whose boxes hold any of these points."""
        near = _overlapping(self.face_boxes, points.min(axis=0), points.max(axis=0))
        boxes = self.face_boxes[near, None]
        return near[np.any(np.all((boxes[..., :3] <= points) & (boxes[..., 3:] >= points), axis=2), axis=1)].tolist()

    def solid_of(self, face: int) -> Part.Shape | None:
        """Asking OpenCASCADE walks the whole shape, so the answer is kept for all faces of that solid."""
        known = self._known_solid(face)
        if known is not None:
            return known
        solids = self.remembered(("solid", face), lambda: self.shape.ancestorsOfType(self.faces[face], Part.Solid))
        for other in solids[0].Faces if solids else ():
            self._solids.setdefault(other.hashCode(), []).append((other, solids[0]))
        return solids[0] if solids else None

    def sharing_solid(self, face: int, others: list[int]) -> list[int]:
        solid = self.solid_of(face)
        return [other for other in others if solid is not None and self._known_solid(other) is solid]

    def _known_solid(self, face: int) -> Part.Shape | None:
        wanted = self.faces[face]
        return next((solid for other, solid in self._solids.get(wanted.hashCode(), ()) if other.isSame(wanted)), None)

    def remembered(self, key: Hashable, work: Callable[[], Result]) -> Result:
        if key not in self._known:
            self._known[key] = work()
        return self._known[key]


_known: dict[tuple[int, ...], list[Geometry]] = {}


def geometry_of(shape: Part.Shape) -> tuple[Geometry, Matrix]:
    """The geometry, and the rigid move that puts it in place. A scaled or mirrored shape is taken as it stands."""
    if shape.isNull() or not is_rigid(matrix_of(shape)):
        return Geometry(shape), Matrix()
    if len(_known) > REMEMBERED:
        forget_geometries()
    # A shape's own hash changes when it is moved; those of its children do not.
    similar = _known.setdefault(tuple(child.hashCode() for child in shape.childShapes(False, False)[:2]), [])
    known = next(
        (other for other in similar if other.shape.isPartner(shape) and other.shape.Orientation == shape.Orientation),
        None,
    )
    if known is None:
        known = Geometry(at_origin(shape))
        similar[:] = [known, *similar[:SIMILAR]]
    return known, matrix_of(shape)


def at_origin(shape: Part.Shape) -> Part.Shape:
    """The same geometry, not a copy of it, without its own placement."""
    local = shape.transformed(Matrix())
    local.Matrix = Matrix()  # type: ignore[attr-defined]
    return local


def matrix_of(shape: Part.Shape) -> Matrix:
    """Unlike its Placement, this holds a mirror too."""
    return shape.Matrix  # type: ignore[attr-defined]


def forget_geometries() -> None:
    _known.clear()


def fingerprint_of(points: np.ndarray) -> list[float]:
    phases = points @ _WAVES.T
    return np.r_[np.sin(phases).sum(axis=0), np.cos(phases).sum(axis=0)].tolist()


def heights_along(points: np.ndarray, way: Vec) -> np.ndarray:
    """Not by `@`, which wakes the threads of BLAS for many points. Those then spin, and take a core from the search."""
    return points[..., 0] * way[0] + points[..., 1] * way[1] + points[..., 2] * way[2]


def is_rigid(matrix: Matrix) -> bool:
    return _is_rigid(tuple(matrix.A))


@lru_cache(maxsize=REMEMBERED)
def _is_rigid(values: tuple[float, ...]) -> bool:
    turn = np.array(values).reshape(4, 4)[:3, :3]
    return bool(np.abs(turn @ turn.T - np.eye(3)).max() < 1e-9 and np.linalg.det(turn) > 0)


def product(first: Matrix, *others: Matrix) -> Matrix:
    """The last acts first."""
    return cast(Matrix, first.multiply(product(*others))) if others else first


def turned(matrix: Matrix, direction: Vector) -> Vector:
    """A direction as the matrix leaves it, at unit length."""
    m, (x, y, z) = matrix.A, vec(direction)
    result = Vector(m[0] * x + m[1] * y + m[2] * z, m[4] * x + m[5] * y + m[6] * z, m[8] * x + m[9] * y + m[10] * z)
    return result.normalize() if result.Length else result


def boxes_near(boxes: np.ndarray, point: Vector, reach: float = 0.0) -> list[int]:
    at = np.array(vec(point))
    return _overlapping(boxes, at - reach, at + reach).tolist()


def _overlapping(boxes: np.ndarray, low: np.ndarray, high: np.ndarray) -> np.ndarray:
    rows = np.flatnonzero((boxes[:, 0] <= high[0]) & (boxes[:, 3] >= low[0]))
    return rows[((boxes[rows, :3] <= high) & (boxes[rows, 3:] >= low)).all(axis=1)]


def _boxes(elements: Sequence[Element]) -> np.ndarray:
    boxes = (element.BoundBox for element in elements)
    rows = np.array([(box.XMin, box.YMin, box.ZMin, box.XMax, box.YMax, box.ZMax) for box in boxes]).reshape(-1, 6)
    rows = np.clip(rows, -1e12, 1e12)  # an empty box runs from the largest number to the smallest
    slack = BOX_SLACK + BOX_SLACK_SHARE * np.linalg.norm(np.maximum(rows[:, 3:] - rows[:, :3], 0), axis=1)
    return rows + slack[:, None] * np.repeat([-1, 1], 3)


def corners(box: BoundBox) -> Box:
    return (box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)
