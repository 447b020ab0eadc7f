"""Which side of a solid's face is air. Stored normals cannot be trusted, so points on both sides are probed."""

from __future__ import annotations

from itertools import islice
from typing import Any, Iterator

import numpy as np
import Part
from FreeCAD import Vector

from ...model.vectors import square_to, vec
from ..shapes.geometry import Geometry
from .outlines import FlatFace, surface_samples

PROBE = 0.05  # mm before and behind a face
GUESSED_PLACES = 2  # on a face, that are probed before it is meshed
MANY_FACES = 300  # OpenCASCADE prepares every face of a solid for each point; with more, a ray of our own is quicker
ASKEW = Vector(0.0731, 0.0417, 0.0593)  # added to a ray's direction, so that it runs along no face or edge


def air_side(geometry: Geometry, face: int, flat: FlatFace | None) -> Vector | None:
    """The normal that leaves the metal, at some point of the face. None if that cannot be told, as without a solid."""
    solid, surface = geometry.solid_of(face), geometry.faces[face]
    if solid is None:
        return None
    is_large = solid.countElement("Face") > MANY_FACES
    for place in _places_within(surface, flat):
        point, normal = surface.valueAt(*place), surface.normalAt(*place)
        if is_large:
            front, back = (_crossings(geometry, face, point, way) % 2 == 1 for way in (normal, -normal))
        else:
            front, back = (solid.isInside(point + normal * step, 1e-4, False) for step in (PROBE, -PROBE))
        if front != back:
            return -normal if front == (is_large or solid.Volume > 0) else normal
    return None


def _crossings(geometry: Geometry, face: int, point: Vector, way: Vector) -> int:
    """How often a ray from just off this face passes through its solid's skin."""
    start, direction, boxes = point + way * PROBE, way + ASKEW, geometry.face_boxes
    with np.errstate(divide="ignore", invalid="ignore"):
        planes = (boxes.reshape(-1, 2, 3) - vec(start)) / vec(direction)
    enters, leaves = planes.min(axis=1).max(axis=1), planes.max(axis=1).min(axis=1)
    met = geometry.sharing_solid(face, np.flatnonzero((enters <= leaves) & (leaves > 0)).tolist())
    if not met:
        return 0
    ray = Part.makeLine(start, start + direction * (float(leaves[met].max()) + 1))
    return len(Part.makeCompound([geometry.faces[index] for index in met]).section(ray).Vertexes)


def _places_within(face: Part.Face, flat: FlatFace | None) -> Iterator[tuple[float, float]]:
    """Parameters of points on a face. Meshing always finds one, but takes ten times as long as all other reading."""
    carrier: Any = face.Surface
    bore = flat and flat.outline and flat.hole_at(flat.outline.centre)
    guesses = surface_samples(face)
    if flat and flat.outline and bore:
        across = Vector(square_to(vec(flat.normal))) * ((flat.outline.diameter + bore.diameter) / 4)
        guesses.insert(0, carrier.parameter(bore.centre + across))
    yield from islice((place for place in guesses if face.isPartOfDomain(*place)), GUESSED_PLACES)
    points, triangles = face.copy().tessellate(max(face.BoundBox.DiagonalLength / 500, 0.01))
    corners = [[points[index] for index in triangle] for triangle in triangles]
    if corners:
        a, b, c = max(corners, key=lambda t: (t[1] - t[0]).cross(t[2] - t[0]).Length)
        yield carrier.parameter((a + b + c) / 3)
