"""A nozzle at a point of its equipment, as a job gives it: not the middle of a face, but moving with the shape."""

from __future__ import annotations

import math

import numpy as np
import Part
from FreeCAD import Matrix, Vector

from ...model.catalogue.connection import Bolts, Connection, Flange
from ...model.errors import InputError
from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
from ..ends.outlines import flat_normal
from ..ends.profiles import air_side
from ..shapes.geometry import Geometry, geometry_of, turned
from ..shapes.placed_shapes import PlacedShape
from ..shapes.tessellation import tessellate
from .marks import LOST, Mark

ON_THE_FACE = 0.1  # mm
NEAREST_TRIANGLES = 100


def gap_to(placed: PlacedShape, point: Vector, reach: float) -> Vector | None:
    """From the nearest place on the surface to the point, if that is within reach."""
    box = placed.box
    box.enlarge(reach + ON_THE_FACE)
    if not box.isInside(point):
        return None
    if placed.shape is None:
        return _gap(triangles_near(placed, point), point, reach)
    geometry, matrix = geometry_of(placed.shape)
    local = matrix.inverse().multVec(point)
    gap = _gap([geometry.faces[face] for face in geometry.faces_near(local, reach)], local, reach)
    return None if gap is None else turned(matrix, gap) * gap.Length


def pin(frame: Matrix, point: Vec, direction: Vec, gap: Vector, hole: Vector) -> Mark:
    """`hole` is the way to a bolt hole, or zero."""
    back = frame.inverse()
    outward = gap if gap.Length > ON_THE_FACE else Vector(direction)
    return {
        "point": vec(back.multVec(Vector(point))),
        "direction": vec(turned(back, Vector(direction))),
        "outward": vec(turned(back, outward)),
        "gap": gap.Length,
        **({"hole": vec(turned(back, hole))} if hole.Length else {}),
    }


def pinned(mark: Mark, geometry: Geometry | None, to_geometry: Matrix) -> Connection:
    """It keeps its gap from the surface, sliding with its face if the shape is resized. A mesh is not checked."""
    point, outward, gap = (
        to_geometry.multVec(Vector(mark["point"])),
        turned(to_geometry, Vector(mark["outward"])),
        mark["gap"],
    )
    if geometry is not None:
        now = _gap([geometry.faces[face] for face in geometry.faces_near(point, gap + 1)], point, gap + 1)
        if now is None or abs(now.Length - gap) > SAME or (gap > ON_THE_FACE and now.dot(outward) < -SAME):
            point = _slid(geometry, point, outward, gap)
    bolts = Bolts(0, 0.0, 0.0, vec(turned(to_geometry, Vector(mark["hole"])))) if "hole" in mark else None
    way = vec(turned(to_geometry, Vector(mark["direction"])))
    return Connection(vec(point), way, flange=bolts and Flange(0.0, bolts=bolts))


def _slid(geometry: Geometry, point: Vector, outward: Vector, gap: float) -> Vector:
    places = []
    for index, face in enumerate(geometry.faces):
        normal = air_side(geometry, index) if flat_normal(face) else None
        if normal and normal.dot(outward) > math.sqrt(0.5):
            foot = point - normal * (point - face.CenterOfMass).dot(normal)
            places += [foot + normal * gap] if face.distToShape(Part.Vertex(foot))[0] < SAME else []
    if len(places) != 1:
        raise InputError(LOST)
    return places[0]


def _gap(faces: list[Part.Face], point: Vector, reach: float) -> Vector | None:
    if not faces:
        return None
    distance, pairs, _ = Part.makeCompound(faces).distToShape(Part.Vertex(point))
    return point - pairs[0][0] if distance <= reach else None


def triangles_near(placed: PlacedShape, point: Vector) -> list[Part.Face]:
    triangles, at = tessellate(placed).surfaces[0].triangles, np.array(vec(point))
    apart = np.linalg.norm(np.maximum(np.maximum(triangles.min(axis=1) - at, at - triangles.max(axis=1)), 0), axis=1)
    nearest = triangles[np.argsort(apart)[:NEAREST_TRIANGLES]]
    areas = np.linalg.norm(np.cross(nearest[:, 1] - nearest[:, 0], nearest[:, 2] - nearest[:, 0]), axis=1)
    return [
        Part.Face(Part.makePolygon([Vector(*triangle[n]) for n in (0, 1, 2, 0)])) for triangle in nearest[areas > 1e-6]
    ]
