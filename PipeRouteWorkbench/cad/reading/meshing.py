"""Meshes a shape, and says how far the triangles may be from its faces."""

from __future__ import annotations

from itertools import chain
from typing import Any, NamedTuple, Sequence

import FreeCAD
import MeshPart
import numpy as np
import Part

from ...model.job import Surface
from .meridians import Meridian, meridian_of

# The deflection that is aimed at, and stated unless more is measured: a share of the diagonal, within limits in mm.
DEFLECTION_SHARE, LEAST_DEFLECTION, MOST_DEFLECTION = 1 / 2000, 0.3, 12.0
# OpenCASCADE oversteps what it is asked for, by about twice on spheres and tori. Those, and free-form faces, which
# cannot be measured quickly, are asked for this much less.
SAFETY = 3.0
ANGLE = 1.0  # radians; half of it comes out between two facets
_OVERSTEPPED = ("Sphere", "Toroid")


class Tessellated(NamedTuple):
    surfaces: tuple[Surface, ...]
    rough_faces: int = 0  # that could not be meshed, and stand in as their boxes


class _Face(NamedTuple):
    face: Part.Face
    is_flat: bool
    meridian: Meridian | None
    needs_safety: bool


def meshed(shape: Part.Shape) -> Tessellated:
    """One surface for its solids, and one for its loose faces. It leaves meshes on the shape."""
    size = shape.BoundBox.DiagonalLength
    if not size < 1e9:
        raise ValueError("it is infinite")
    aim = min(max(size * DEFLECTION_SHARE, LEAST_DEFLECTION), MOST_DEFLECTION)
    in_solids = Part.makeCompound(shape.Solids).Faces
    codes = {face.hashCode(): face for face in in_solids}
    loose = [face for face in shape.Faces if not (face.hashCode() in codes and codes[face.hashCode()].isSame(face))]
    surfaces, rough = [], 0
    for own, closed in ((in_solids, True), (loose, False)):
        faces = list(map(_surveyed, own))
        meshes = _face_meshes(faces, aim)
        measured = [face.meridian.deflection(mesh) for face, mesh in zip(faces, meshes) if face.meridian and len(mesh)]
        failed = [face for face, mesh in zip(own, meshes) if not len(mesh) and face.BoundBox.isValid()]
        meshes += [_box_triangles(face.BoundBox) for face in failed]
        rough += len(failed)
        is_faceted = all(face.is_flat for face in faces) and all(_is_line(edge) for face in own for edge in face.Edges)
        if any(map(len, meshes)):
            surfaces.append(Surface(np.concatenate(meshes), 0.0 if is_faceted else max([aim, *measured]), closed))
    if not surfaces:
        raise ValueError("none of its faces has an extent")
    return Tessellated(tuple(surfaces), rough)


def _surveyed(face: Part.Face) -> _Face:
    surface = face.Surface
    kind, meridian = type(surface).__name__, meridian_of(surface)
    return _Face(face, kind == "Plane", meridian, kind in _OVERSTEPPED or (kind != "Plane" and meridian is None))


def _face_meshes(faces: Sequence[_Face], aim: float) -> list[Any]:
    meshes: list[Any] = [None] * len(faces)
    for needs_safety, asked in ((True, aim / SAFETY), (False, aim)):
        rows = [row for row, face in enumerate(faces) if face.needs_safety == needs_safety]
        if rows:
            # This leaves a mesh on each face, far coarser than the one that `tessellate` would make by itself.
            together = Part.makeCompound([faces[row].face for row in rows])
            MeshPart.meshFromShape(Shape=together, LinearDeflection=asked, AngularDeflection=ANGLE, Relative=False)
        for row in rows:  # before the next are meshed, which clears the edges that they share
            meshes[row] = _face_triangles(faces[row].face, 10 * asked)
    return meshes


def _is_line(edge: Part.Edge) -> bool:
    return not edge.Degenerated and type(edge.Curve).__name__ == "Line"


def _face_triangles(face: Part.Shape, deflection: float) -> Any:
    points, corners = face.tessellate(deflection)
    places = np.array([value for point in points for value in (point.x, point.y, point.z)]).reshape(-1, 3)
    return places[np.fromiter(chain.from_iterable(corners), int, 3 * len(corners)).reshape(-1, 3)]


def _box_triangles(box: Any) -> Any:
    box.enlarge(0.01)
    solid = Part.makeBox(box.XLength, box.YLength, box.ZLength, FreeCAD.Vector(box.XMin, box.YMin, box.ZMin))
    return _face_triangles(solid, 1.0)
