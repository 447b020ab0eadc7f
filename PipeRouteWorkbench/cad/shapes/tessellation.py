"""Triangles for a placed shape or mesh, remembered for as long as it stays the same."""

from __future__ import annotations

import tempfile
from pathlib import Path
from typing import Any, Callable, List, Tuple

import FreeCAD
import numpy as np
import Part
from Part import Shape

from ...model.errors import InputError
from ...model.job import Surface
from ...model.vectors import vec
from .geometry import at_origin, fingerprint_of, matrix_of
from .meshing import Tessellated, forget_solids, meshed, moved_triangles
from .placed_shapes import PlacedShape, is_unmoved

REMEMBERED = 20_000
SIMILAR = 50  # geometries kept of those with the same numbers of faces and edges
_STL_FACET = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
_Meshed = List[Tuple[Shape, Tessellated]]

_by_key: dict[str, tuple[Any, Tessellated]] = {}
_by_geometry: dict[tuple[int, int], _Meshed] = {}


def tessellate(placed: PlacedShape) -> Tessellated:
    if len(_by_key) > REMEMBERED:
        forget()
    known = _by_key.get(placed.key)
    try:
        source: Surface | Shape = _mesh_surface(placed) if placed.shape is None else placed.shape
        if known and _is_unchanged(known[0], source):
            return known[1]
        result = Tessellated((source,)) if isinstance(source, Surface) else _shape_surfaces(source)
    except (RuntimeError, ValueError, Part.OCCError) as error:
        raise InputError(f"{placed.label} cannot be meshed, so it cannot be kept clear of: {error}") from None
    if not all(np.abs(surface.triangles).max() < 1e9 for surface in result.surfaces):
        raise InputError(f"{placed.label} is infinite or has broken coordinates; hide it or repair it")
    _by_key[placed.key] = (source, result)
    return result


def forget() -> None:
    _by_key.clear()
    _by_geometry.clear()
    forget_solids()


def mesh_fingerprint(mesh: Any) -> list[float]:
    """A few numbers that change when a mesh is edited and not when it is moved, and survive saving."""
    return [mesh.CountFacets, *fingerprint_of(_own_triangles(mesh).reshape(-1, 3))]


def _is_unchanged(old: Surface | Shape, new: Surface | Shape) -> bool:
    if isinstance(old, Surface) or isinstance(new, Surface):
        return isinstance(old, Surface) and isinstance(new, Surface) and np.array_equal(old.triangles, new.triangles)
    if old.isPartner(new):
        return is_unmoved(old, new)
    # A scaled Link gives a new shape at every call, and so does a recompute that changed nothing.
    return _measures(old) == _measures(new)


def _measures(shape: Shape) -> list[tuple[float, ...]]:
    faces = [(face.Area, *vec(face.CenterOfMass)) for face in shape.Faces if face.Area > 0]
    return [(len(shape.Solids),), *faces, *((vertex.X, vertex.Y, vertex.Z) for vertex in shape.Vertexes)]


def _moved(surface: Surface, matrix: Any) -> Surface:
    stretch = float(np.linalg.norm(np.array(matrix.A).reshape(4, 4)[:3, :3], 2))
    return Surface(moved_triangles(surface.triangles, matrix), surface.deflection * stretch, surface.closed)


def _mesh_surface(placed: PlacedShape) -> Surface:
    mesh_surface = Surface(_own_triangles(placed.mesh), 0.0, placed.mesh.isSolid())
    return _moved(mesh_surface, placed.matrix.multiply(placed.mesh.Placement.toMatrix()))


def _own_triangles(placed_mesh: Any) -> np.ndarray:
    """Through a file, which is a hundred times quicker than a Python object for each corner."""
    mesh = placed_mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "mesh.stl")
        mesh.write(str(path))
        triangles = np.fromfile(path, _STL_FACET, offset=84)["corners"].astype(float)
    if len(triangles) != mesh.CountFacets:
        raise ValueError("the temporary folder is full")
    return triangles


def meshing_job(shape: Shape) -> Callable[[], None] | None:
    """Work for another thread, after which `tessellate` is quick. None if the geometry is meshed already."""
    similar = _similar_to(shape)
    if any(other.isPartner(shape) for other, _ in similar):
        return None
    private = at_origin(shape).copy()  # the view may mesh the shape itself meanwhile
    return lambda: _remember(similar, shape, meshed(private))


def _shape_surfaces(shape: Shape) -> Tessellated:
    """The geometry is meshed once, however often it is placed."""
    similar = _similar_to(shape)
    known = next((known for other, known in similar if other.isPartner(shape)), None)
    if known is None:
        known = meshed(at_origin(shape))
        _remember(similar, shape, known)
    return known._replace(surfaces=tuple(_moved(surface, matrix_of(shape)) for surface in known.surfaces))


def _similar_to(shape: Shape) -> _Meshed:
    return _by_geometry.setdefault((shape.countElement("Face"), shape.countElement("Edge")), [])


def _remember(similar: _Meshed, shape: Shape, triangles: Tessellated) -> None:
    similar[:] = [(shape, triangles), *similar[:SIMILAR]]
