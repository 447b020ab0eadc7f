"""The centre, outward axis and pipe size of a picked face or edge (paper 2.2.1)."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from FreeCAD import Vector
from Part import Face, Shape

from ...model import sizes
from ...model.errors import InputError
from ...model.vectors import Vec, vec

RAISED_FACE = 10.0  # mm: how far a flange's sealing face may stand before its bolting face
THICKEST_WALL = 0.25  # of the outside diameter; a wider ring is a flange


class Seat(NamedTuple):
    """Where a pipe starts. `section` is its diameter and wall, if the shape tells them."""

    centre: Vec
    axis: Vec
    section: tuple[float, float] | None


class _Circle(NamedTuple):
    centre: Vector
    axis: Vector
    diameter: float


class _Ring(NamedTuple):
    """A flat face: the diameters of its outline and of its central hole, where those are round."""

    centre: Vector
    outside: float | None
    bore: float | None
    bolted: bool


def seat_of(element: Shape, whole: Shape) -> Seat:
    """Raises InputError with a cause that reads after the element's name."""
    if element.ShapeType == "Face":
        return _face_seat(element.Faces[0], whole)
    circle = _circle(element) if element.ShapeType == "Edge" else None
    if circle is None:
        raise InputError("is neither a flat face nor a circular edge")
    for face in _touching(element, whole):
        normal = flat_normal(face)
        if normal and abs(normal.dot(circle.axis)) > 0.9999 and any(edge.isSame(element) for edge in face.Edges):
            ring = _ring(face)
            on_its_axis = (ring.centre - circle.centre).Length < 0.02 * circle.diameter
            if on_its_axis and ring.bore and (ring.outside or ring.bolted):  # the rim of a pipe end or flange
                return _face_seat(face, whole)
            return _rim(circle, _outward(face, normal, whole))
    return _rim(circle, _away_from_neighbours(element, circle.centre, circle.axis, whole))


def flat_normal(face: Face) -> Vector | None:
    """By sampling, since vendors store flat flanges as B-splines."""
    u0, u1, v0, v1 = face.ParameterRange
    shares = (
        [(0.5, 0.5)]
        if type(face.Surface).__name__ == "Plane"
        else [(u, v) for u in (0.1, 0.45, 0.9) for v in (0.1, 0.55, 0.9)]
    )
    try:
        normals = [face.normalAt(u0 + u * (u1 - u0), v0 + v * (v1 - v0)) for u, v in shares]
    except (RuntimeError, ValueError):
        return None
    return normals[0].normalize() if all(normal.getAngle(normals[0]) < 1e-3 for normal in normals) else None


def _rim(circle: _Circle, axis: Vector) -> Seat:
    return Seat(vec(circle.centre), vec(axis), _by_outside(circle.diameter))


def _face_seat(face: Face, whole: Shape) -> Seat:
    normal = flat_normal(face)
    if normal is None:
        raise InputError("is curved; pick the flat face or the circular edge where the pipe ends")
    axis, ring = _outward(face, normal, whole), _ring(face)
    if ring.bore is None:
        return Seat(
            vec(ring.centre), vec(axis), _by_outside(ring.outside) if ring.outside and not ring.bolted else None
        )
    rings = [(0.0, ring), *_coaxial_rings(face, ring, axis, whole)]
    bolted = any(other.bolted for _, other in rings)
    if (
        ring.outside
        and ring.outside - ring.bore <= 2 * THICKEST_WALL * ring.outside
        and (sizes.standard(ring.outside) or not bolted)
    ):
        return Seat(vec(ring.centre), vec(axis), _pipe_end(ring.outside, ring.bore))
    # The pipe meets a flange at its raised face, which may be grooved into several rings.
    inner = [(ahead, other.bore) for ahead, other in rings if ahead > -1e-3 and other.bore and other.bore <= ring.bore]
    centre = ring.centre + axis * max(ahead for ahead, _ in inner)
    return Seat(vec(centre), vec(axis), _by_bore(min(bore for _, bore in inner)))


def _circle(outline: Shape) -> _Circle | None:
    """The circle that an edge or wire lies on, however it is stored."""
    if outline.Length < 1e-3:
        return None
    points = np.array([vec(point) for edge in outline.Edges if edge.Length > 1e-6 for point in edge.discretize(13)])
    middle = points.mean(axis=0)
    _, spread, frame = np.linalg.svd(points - middle, full_matrices=False)
    if spread[1] < 0.02 * spread[0]:
        return None
    flat = (points - middle) @ frame.T
    fit = np.linalg.lstsq(
        np.column_stack([2 * flat[:, :2], np.ones(len(flat))]), (flat[:, :2] ** 2).sum(axis=1), rcond=None
    )[0]
    distances = np.linalg.norm(flat[:, :2] - fit[:2], axis=1)
    if max(np.ptp(distances), np.ptp(flat[:, 2])) > 0.01 * distances.mean():
        return None
    return _Circle(Vector(*(middle + fit[:2] @ frame[:2])), Vector(*frame[2]), round(2 * float(distances.mean()), 3))


def _ring(face: Face) -> _Ring:
    outer: Any = face.OuterWire
    outline = _circle(outer)
    holes = [circle for wire in face.Wires if not wire.isSame(outer) for circle in [_circle(wire)] if circle]
    centre = outline.centre if outline else face.CenterOfMass
    bore = next((hole for hole in holes if (hole.centre - centre).Length < 0.05 * hole.diameter), None)
    if bore is None and len(holes) > 2:  # a flange that is cut flat on one side is centred by its bolts
        largest, *bolts = sorted(holes, key=lambda hole: -hole.diameter)
        middle = sum((bolt.centre for bolt in bolts), Vector()) / len(bolts)
        bore = largest if (largest.centre - middle).Length < 0.05 * largest.diameter else None
    return _Ring(
        bore.centre if bore else centre,
        outline and outline.diameter,
        bore and bore.diameter,
        len(holes) - bool(bore) >= 2,
    )


def _coaxial_rings(face: Face, ring: _Ring, axis: Vector, whole: Shape) -> list[tuple[float, _Ring]]:
    """The other rings of the same flange, each with how far it stands in front."""
    found = []
    for other in _touching(face, whole, RAISED_FACE):
        normal = flat_normal(other) if len(other.Wires) > 1 else None
        if normal and abs(normal.dot(axis)) > 0.9999:
            twin = _ring(other)
            ahead = (twin.centre - ring.centre).dot(axis)
            if abs(ahead) <= RAISED_FACE and (twin.centre - ring.centre - axis * ahead).Length < 0.5:
                found.append((ahead, twin))
    return found


def _touching(element: Shape, whole: Shape, reach: float = 0.1) -> list[Face]:
    box = element.BoundBox
    box.enlarge(reach)
    return [face for face in whole.Faces if not face.isSame(element) and box.intersect(face.BoundBox)]


def _outward(face: Face, normal: Vector, whole: Shape) -> Vector:
    """A stored normal cannot be trusted on loose faces or through a mirror."""
    solid = next((solid for solid in whole.Solids if any(own.isSame(face) for own in solid.Faces)), None)
    points, triangles = face.copy().tessellate(max(face.BoundBox.DiagonalLength / 500, 0.01)) if solid else ([], [])
    if solid and triangles:
        a, b, c = max(
            ([points[i] for i in corners] for corners in triangles),
            key=lambda t: (t[1] - t[0]).cross(t[2] - t[0]).Length,
        )
        front, back = (solid.isInside((a + b + c) / 3 + normal * step, 1e-4, False) for step in (0.05, -0.05))
        if front != back:
            return -normal if front == (solid.Volume > 0) else normal
    return _away_from_neighbours(face, face.CenterOfMass, normal, whole)


def _away_from_neighbours(element: Shape, centre: Vector, axis: Vector, whole: Shape) -> Vector:
    behind = sum((face.BoundBox.Center - centre).dot(axis) for face in _touching(element, whole))
    return -axis if behind > 1e-3 else axis


def _by_outside(diameter: float) -> tuple[float, float]:
    size = sizes.standard(diameter)
    od = size.od if size else diameter
    return od, sizes.usual_wall(od)


def _pipe_end(outside: float, bore: float) -> tuple[float, float]:
    return _by_outside(outside)[0], round((outside - bore) / 2, 3)


def _by_bore(bore: float) -> tuple[float, float]:
    """A flange is bored to the pipe's inside, to its outside, or to its nominal size."""
    options = []
    for size in sizes.catalogue():
        usual = sizes.usual_wall(size.od)
        options += [(abs(bore - match), size.od, usual) for match in (size.dn, size.od + 0.4, size.od - 2 * usual)]
        options += [
            (abs(bore - size.od + 2 * wall), size.od, wall)
            for wall in size.walls.values()
            if abs(bore - size.od + 2 * wall) < 0.1
        ]
    miss, od, wall = min(options)
    if miss < 0.08 * bore:
        return od, wall
    wall = sizes.usual_wall(bore)
    return bore + 2 * wall, wall
