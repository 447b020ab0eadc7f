"""Solids are made once, along Z from the origin, and then placed."""

from __future__ import annotations

from typing import Sequence

import Part
from FreeCAD import Matrix, Placement, Vector
from Part import Shape

from ...model.components.outlines import without_repeats
from ...model.vectors import Vec, cross

ORIGIN, X, Y, Z = Vector(), Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


def placed(solid: Shape, at: Vec, z: Vec, x: Vec) -> Shape:
    """The same geometry, not a copy of it, with its Z and X axes turned to these."""
    columns = zip(x, cross(z, x), z, at)
    moved = solid.Solids[0]
    moved.Placement = Placement(Matrix(*(value for row in [*columns, (0, 0, 0, 1)] for value in row)))
    return moved


def turned_profile(corners: Sequence[tuple[float, float]]) -> Shape:
    """From its radii and heights. Corners that repeat are left out."""
    points = [Vector(x, 0, z) for x, z in without_repeats(list(corners))]
    return Part.Face(Part.makePolygon([*points, points[0]])).revolve(ORIGIN, Z, 360)
