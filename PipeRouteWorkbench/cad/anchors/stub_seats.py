"""The point of a surface that a stub stands on, and finding that point again after the equipment has changed."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Sequence

import Part
from FreeCAD import Matrix, Vector

from ...model.errors import InputError
from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
from ..shapes.geometry import Geometry, product, turned
from ..shapes.object_paths import ObjectPath
from ..shapes.placed_shapes import shapes_at
from .anchor import as_reshaped
from .marks import Mark
from .pinned_points import triangles_near
from .pipe_sides import face_of

REACH = 50.0  # mm from the surface within which a point means that surface
LEAST_FACING = math.cos(math.radians(30))  # between a stub and the surface that it slides to


class Seat(NamedTuple):
    """`curvature` is the greatest by which the surface falls away round the point, in 1/mm."""

    at: Vec
    outward: Vec
    curvature: float = 0.0

    def moved(self, matrix: Matrix) -> Seat:
        return Seat(vec(matrix.multVec(Vector(self.at))), vec(turned(matrix, Vector(self.outward))), self.curvature)


def seat_near(place: ObjectPath, point: Vec, flip: bool = False, face: str = "") -> Seat:
    """The nearest point of the surface, or of the face of that name. With `flip`, it looks to the other side."""
    shaped, _ = as_reshaped(place)
    named = face_of(place.root, place.path + face)
    if named:  # a click on a thin, curved shell may be nearer to its inside
        found = _nearest([named], Vector(point), REACH, flip)
    elif shaped:
        local = shaped.to_model.inverse().multVec(Vector(point))
        found = _nearest(_faces_near(shaped.geometry, local, REACH), local, REACH, flip)
        found = found and found.moved(shaped.to_model)
    else:
        meshes = (placed for placed in shapes_at(place, []) if placed.shape is None)
        faces = [face for placed in meshes for face in triangles_near(placed, Vector(point))]
        found = _nearest(faces, Vector(point), REACH, flip)
    if found is None:
        raise InputError(f"{(place.leaf or place.root).Label} has no surface within {REACH:g} mm of that point.")
    return found


def mark_of(place: ObjectPath, seat: Seat, flip: bool) -> Mark:
    """In the equipment's own frame."""
    at, outward, _ = seat.moved(as_reshaped(place)[1].inverse())
    return {"point": at, "direction": outward, "flip": flip}


def seat_again(place: ObjectPath, mark: Mark) -> Seat:
    """If the surface has moved, the seat slides along the stub's axis to it. A mesh is not checked."""
    shaped, frame = as_reshaped(place)
    marked = Seat(vec(mark["point"]), vec(mark["direction"]))
    if shaped is None:
        return marked.moved(frame)
    geometry, old = shaped.geometry, marked.moved(product(shaped.to_model.inverse(), frame))
    key = ("seat", mark["flip"], *(round(figure, 6) for figure in (*old.at, *old.outward)))
    found: Seat | None = geometry.remembered(key, lambda: _on_axis(geometry, old, mark["flip"]))
    if found is None:
        raise InputError("no longer has a surface under it")
    return found.moved(shaped.to_model)


def _on_axis(geometry: Geometry, old: Seat, flip: bool) -> Seat | None:
    at, way = Vector(old.at), Vector(old.outward)

    def seat_at(point: Vector) -> Seat | None:
        seats = (_nearest([face], point, SAME, flip) for face in _faces_near(geometry, point, SAME))
        return next((seat for seat in seats if seat and way.dot(Vector(seat.outward)) > LEAST_FACING), None)

    if (unmoved := seat_at(at)) or not geometry.faces:
        return unmoved
    reach = geometry.shape.BoundBox.DiagonalLength + (geometry.shape.BoundBox.Center - at).Length
    hits = Part.makeCompound(geometry.faces).section(Part.makeLine(at - way * reach, at + way * reach)).Vertexes
    points = sorted((Vector(hit.Point) for hit in hits), key=lambda point: (point - at).Length)
    return next(filter(None, map(seat_at, points)), None)


def _faces_near(geometry: Geometry, point: Vector, reach: float) -> list[Part.Face]:
    return [geometry.faces[index] for index in geometry.faces_near(point, reach)]


def _nearest(faces: Sequence[Any], point: Vector, reach: float, flip: bool) -> Seat | None:
    measured = [(face.distToShape(Part.Vertex(point)), face) for face in faces]
    if not measured:
        return None
    (distance, pairs, _), face = min(measured, key=lambda pair: pair[0][0])
    if distance > reach:
        return None
    foot, place = pairs[0][0], face.Surface.parameter(pairs[0][0])
    outward = face.normalAt(*place) * (-1 if flip else 1)
    return Seat(vec(foot), vec(outward), _falling_away(face, place, outward))


def _falling_away(face: Any, place: tuple[float, float], outward: Vector) -> float:
    """OpenCASCADE's curvatures are towards the surface's own normal, whichever way the face is turned."""
    try:
        sign = -math.copysign(1, face.Surface.normal(*place).dot(outward))
        return max(0.0, *(sign * face.Surface.curvature(*place, kind) for kind in ("Min", "Max")))
    except RuntimeError:  # it has none at the pole of a dome
        return 0.0
