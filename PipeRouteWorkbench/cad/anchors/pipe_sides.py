"""A point on the side of existing pipe, where an olet can stand."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

import Part
from FreeCAD import Vector

from ...model.errors import InputError
from ...model.vectors import Vec, vec
from ..kinds import DocumentObject
from ..shapes.object_paths import path_to, split_element
from .anchor import called

SNAP = math.radians(20)  # a click that is so near the top, the bottom or a side of a pipe is meant to be there
ON_THE_FACE = 0.1  # mm


class PipeSide(NamedTuple):
    at: Vec
    outward: Vec
    run_od: float


def is_pipe_side(equipment: DocumentObject, element: str) -> bool:
    """Whether it is the outside of a cylinder."""
    face = face_of(equipment, element)
    if face is None or not isinstance(face.Surface, Part.Cylinder):
        return False
    low_u, high_u, low_v, high_v = face.ParameterRange
    middle = (low_u + high_u) / 2, (low_v + high_v) / 2
    return bool(face.normalAt(*middle).dot(_off_axis(face.Surface, face.valueAt(*middle))) > 0)


def pipe_side(equipment: DocumentObject, element: str, point: Vec, up: Vec | None = None) -> PipeSide:
    """Where the face is nearest to the point. With `up`, it snaps to the top, the bottom or a side."""
    face, name = face_of(equipment, element), called(equipment, element)
    if face is None or not is_pipe_side(equipment, element):
        raise InputError(f'{name} is not the outside of a straight pipe, so no olet can stand "at" a point of it')
    cylinder = face.Surface
    assert isinstance(cylinder, Part.Cylinder)
    aside = _off_axis(cylinder, Vector(point))
    if aside.Length < ON_THE_FACE:
        raise InputError(f"{name}: the point lies on the axis; give a point on the side that the olet is to be on")
    centre, outward = Vector(point) - aside, aside.normalize()
    outward = _snapped(outward, cylinder.Axis, Vector(up)) if up else outward
    seat = centre + outward * cylinder.Radius
    if face.distToShape(Part.Vertex(seat))[0] > ON_THE_FACE:
        raise InputError(f"{name} does not reach to that point")
    return PipeSide(vec(seat), vec(outward), round(2 * cylinder.Radius, 6))


def face_of(equipment: DocumentObject, element: str) -> Part.Face | None:
    path, name = split_element(element)
    place, number = path_to(equipment, path), re.fullmatch(r"Face([1-9]\d*)", name)
    faces = place.shape()[0].Faces if number and place.leaf else []
    return faces[int(number[1]) - 1] if number and int(number[1]) <= len(faces) else None


def _off_axis(cylinder: Part.Cylinder, point: Vector) -> Vector:
    apart = point - cylinder.Center
    return apart - cylinder.Axis * apart.dot(cylinder.Axis)


def _snapped(outward: Vector, axis: Vector, up: Vector) -> Vector:
    level = axis.cross(
        up if abs(axis.dot(up)) < math.cos(SNAP) else Vector(1, 0, 0) if abs(axis.x) < 0.5 else Vector(0, 1, 0)
    ).normalize()
    ways = [way * sign for way in (level, level.cross(axis)) for sign in (1, -1)]
    return next((way for way in ways if way.getAngle(outward) < SNAP), outward)
