"""Meshes a shape, and says how far the triangles may be from its faces."""

from __future__ import annotations

import hashlib
import math
from collections import defaultdict
from itertools import chain
from typing import Any, NamedTuple, Sequence

import FreeCAD
import MeshPart
import numpy as np
import Part

from ...model.job import Surface
from .geometry import at_origin, is_rigid, matrix_of
from .meridians import Meridian, meridian_of, swept_triangles

# The deflection that is aimed at, and stated unless more is measured: a share of the diagonal, within limits in mm.
DEFLECTION_SHARE, LEAST_DEFLECTION, MOST_DEFLECTION = 1 / 2000, 0.3, 12.0
# OpenCASCADE oversteps what it is asked for, by about twice on spheres and tori. Those, and free-form faces, which
# cannot be measured quickly, are asked for this much less.
SAFETY = 3.0
ANGLE = 1.0  # radians; half of it comes out between two facets
SMALL_SOLID, SOLIDS_REMEMBERED = 0.4, 2000  # of the whole shape's diagonal, and how many kinds
_OVERSTEPPED = ("Sphere", "Toroid")


class Tessellated(NamedTuple):
    surfaces: tuple[Surface, ...]
    rough_faces: int = 0  # that could not be meshed, and stand in as their boxes


class _Mesh(NamedTuple):
    triangles: Any
    deflection: float
    rough_faces: int


class _Face(NamedTuple):
    face: Part.Face
    is_flat: bool
    meridian: Meridian | None
    needs_safety: bool


_repeated: dict[tuple[bytes, float], _Mesh] = {}  # by a small solid's text, and the deflection


def meshed(shape: Part.Shape) -> Tessellated:
    """One surface for its solids, and one for its loose faces."""
    size = shape.BoundBox.DiagonalLength
    if not size < 1e9:
        raise ValueError("it is infinite")
    aim = min(max(size * DEFLECTION_SHARE, LEAST_DEFLECTION), MOST_DEFLECTION)
    solids, loose = shape.Solids, loose_faces(shape)
    are_small = [solid.BoundBox.DiagonalLength < SMALL_SOLID * size for solid in solids]
    closed = [_small_mesh(solid, aim) if small else _mesh(solid.Faces, aim) for solid, small in zip(solids, are_small)]
    surfaces, groups = [], ((closed, True), ([_mesh(loose, aim)], False))
    for meshes, is_closed in groups:
        if any(len(mesh.triangles) for mesh in meshes):
            triangles, deflection = np.concatenate([m.triangles for m in meshes]), max(m.deflection for m in meshes)
            surfaces.append(Surface(triangles, deflection, is_closed))
    if not surfaces:
        raise ValueError("none of its faces has an extent")
    return Tessellated(tuple(surfaces), sum(mesh.rough_faces for meshes, _ in groups for mesh in meshes))


def loose_faces(shape: Part.Shape) -> list[Part.Face]:
    """The faces that are in no solid. A hash is made from addresses in memory, so two faces may share one."""
    in_solids = defaultdict(list)
    for face in (face for solid in shape.Solids for face in solid.Faces):
        in_solids[face.hashCode()].append(face)
    return [face for face in shape.Faces if not any(map(face.isSame, in_solids.get(face.hashCode(), ())))]


def forget_solids() -> None:
    _repeated.clear()


def _small_mesh(solid: Part.Shape, aim: float) -> _Mesh:
    """Flanges, bolts and legs come by the hundred, in one shape and across many. Each kind is meshed once."""
    matrix, aim = matrix_of(solid), 2.0 ** math.floor(math.log2(aim))
    if not is_rigid(matrix):
        return _mesh(solid.Faces, aim)
    local = at_origin(solid)
    key = hashlib.sha256(local.exportBrepToString().encode()).digest(), aim
    if key not in _repeated:
        if len(_repeated) >= SOLIDS_REMEMBERED:
            forget_solids()
        _repeated[key] = _mesh(local.Faces, aim)
    return _repeated[key]._replace(triangles=moved_triangles(_repeated[key].triangles, matrix))


def moved_triangles(triangles: Any, matrix: FreeCAD.Matrix) -> Any:
    values = np.array(matrix.A).reshape(4, 4)
    return (triangles.reshape(-1, 3) @ values[:3, :3].T + values[:3, 3]).reshape(-1, 3, 3)


def _mesh(chosen_faces: Sequence[Part.Face], aim: float) -> _Mesh:
    chosen_faces = (
        Part.makeCompound(list(chosen_faces)).copy().Faces
    )  # meshing would replace the triangles that the view shows
    faces = list(map(_surveyed, chosen_faces))
    meshes, deflection = _face_meshes(faces, aim)
    failed = [face for face, mesh in zip(chosen_faces, meshes) if not len(mesh) and face.BoundBox.isValid()]
    triangles = np.concatenate([np.empty((0, 3, 3)), *meshes, *(_box_triangles(face.BoundBox) for face in failed)])
    is_faceted = all(face.is_flat for face in faces) and all(
        _is_line(edge) for face in chosen_faces for edge in face.Edges
    )
    return _Mesh(triangles, 0.0 if is_faceted else deflection, len(failed))


def _surveyed(face: Part.Face) -> _Face:
    surface = face.Surface
    kind, meridian = type(surface).__name__, meridian_of(surface)
    return _Face(face, kind == "Plane", meridian, kind in _OVERSTEPPED or (kind != "Plane" and meridian is None))


def _face_meshes(faces: Sequence[_Face], aim: float) -> tuple[list[Any], float]:
    """The triangles of each, and their deflection. A face that is measured to miss the aim is meshed again finer."""
    meshes = [swept_triangles(face.face, face.meridian, aim) if face.meridian else None for face in faces]
    measured = [math.inf if mesh is None else _measured(face, mesh) for face, mesh in zip(faces, meshes)]
    for asked in (aim, aim / SAFETY, aim / SAFETY**2):
        rows = [
            row for row, face in enumerate(faces) if measured[row] > aim and not (face.needs_safety and asked == aim)
        ]
        if rows:
            # This leaves a mesh on each face, far coarser than the one that `tessellate` would make by itself.
            together = Part.makeCompound([faces[row].face for row in rows])
            MeshPart.meshFromShape(Shape=together, LinearDeflection=asked, AngularDeflection=ANGLE, Relative=False)
        for row in rows:  # before the next are meshed, which clears the edges that they share
            meshes[row] = _face_triangles(faces[row].face, 10 * aim)
            measured[row] = _measured(faces[row], meshes[row])
    return meshes, max([aim, *measured])


def _measured(face: _Face, triangles: Any) -> float:
    return face.meridian.deflection(triangles) if face.meridian and len(triangles) else 0.0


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
