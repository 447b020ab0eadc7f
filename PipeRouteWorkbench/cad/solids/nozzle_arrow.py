"""The symbol that a nozzle is drawn as."""

from __future__ import annotations

import Part
from FreeCAD import Vector

from ...model.vectors import Vec


def arrow(centre: Vec, direction: Vec | None, od: float) -> Part.Shape:
    """A ring and an arrow of lines, which have no volume to clash with."""
    at, radius = Vector(centre), 0.65 * max(od, 0.1)
    if direction is None:
        return Part.makeCompound(
            [Part.makeCircle(radius, at, Vector(axis)) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
        )
    axis = Vector(direction).normalize()
    ring, tip = Part.makeCircle(radius, at, axis), at + axis * (4 * radius)
    barbs = [Part.makeLine(tip, tip - axis * radius + (point - at) * 0.45) for point in ring.discretize(7)[:6]]
    return Part.makeCompound([ring, Part.makeLine(at, tip), *barbs])
