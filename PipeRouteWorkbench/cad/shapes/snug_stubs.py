"""Proves against the exact faces that a pipe fits its socket, which triangles are too rough to show."""

from __future__ import annotations

from typing import Sequence
from weakref import WeakKeyDictionary

import numpy as np
import Part
from FreeCAD import Vector

from ...model.job import SnugStub, Surface
from ...model.pipeline import Nozzle
from ...model.vectors import along, dot, vec
from .geometry import Geometry, geometry_of, heights_along, turned
from .placed_shapes import PlacedShape

DEEPEST = 10  # diameters
TOUCH = 0.03  # mm that a pipe may be larger than its socket's radius, or deeper than its floor

_by_surface: WeakKeyDictionary[Surface, dict[SnugStub, SnugStub]] = WeakKeyDictionary()  # as asked, and as proved


class Stubs:
    """The nozzles that have a direction."""

    def __init__(self, nozzles: Sequence[Nozzle]) -> None:
        self._nozzles = [(nozzle, nozzle.direction) for nozzle in nozzles if nozzle.direction]
        self._centres = np.array([nozzle.at for nozzle, _ in self._nozzles]).reshape(-1, 3)
        self._diameters = np.array([[nozzle.od] for nozzle, _ in self._nozzles]).reshape(-1, 1)

    def snug_in(self, placed: PlacedShape, surface: Surface) -> tuple[SnugStub, ...]:
        if placed.shape is None or not surface.deflection or not self._nozzles:
            return ()
        box = placed.box
        low, high = np.array([box.XMin, box.YMin, box.ZMin]), np.array([box.XMax, box.YMax, box.ZMax])
        near = ((self._centres >= low - self._diameters) & (self._centres <= high + self._diameters)).all(axis=1)
        stubs = [SnugStub(n.at, way, n.od, 0.0) for n, way in (self._nozzles[i] for i in np.flatnonzero(near).tolist())]
        known = _by_surface.get(surface, {})
        known = _by_surface[surface] = {stub: known.get(stub) or _proved(placed.shape, surface, stub) for stub in stubs}
        return tuple(stub for stub in known.values() if stub.length)


def _proved(shape: Part.Shape, surface: Surface, stub: SnugStub) -> SnugStub:
    geometry, matrix = geometry_of(shape)
    back = matrix.inverse()
    local = stub._replace(at=vec(back.multVec(Vector(stub.at))), direction=vec(turned(back, Vector(stub.direction))))

    def length() -> float:
        doubtful = _doubtful_length(surface, stub)
        return doubtful if doubtful and _is_free(geometry, local, doubtful) else 0.0

    key = ("snug", surface.closed, *np.round([*local.at, *local.direction, stub.od], 6).tolist())
    return stub._replace(length=geometry.remembered(key, length))


def _doubtful_length(surface: Surface, stub: SnugStub) -> float:
    """As far as triangles reach that have a corner within their deflection of the pipe, and none ahead within it."""
    corners = heights_along(surface.triangles, stub.direction) - dot(stub.at, stub.direction)
    first, second, third = corners.T
    before = (np.maximum(np.maximum(first, second), third) > 2 * TOUCH) & (
        np.minimum(np.minimum(first, second), third) < DEEPEST * stub.od
    )
    ahead, offsets = corners[before], surface.triangles[before] - stub.at
    outside = np.linalg.norm(offsets - ahead[:, :, None] * stub.direction, axis=2) - stub.od / 2
    cuts_in = ((outside < -TOUCH) & (ahead > 2 * TOUCH)).any(axis=1)
    doubtful = ahead[(outside < 2 * surface.deflection).any(axis=1) & ~cuts_in]
    return min(float(doubtful.max()), DEEPEST * stub.od) + surface.deflection if len(doubtful) else 0.0


def _is_free(geometry: Geometry, stub: SnugStub, length: float) -> bool:
    start = Vector(along(stub.at, stub.direction, TOUCH))
    pipe = Part.makeCylinder(stub.od / 2 - TOUCH, length, start, Vector(stub.direction))
    near = geometry.faces_near(Vector(along(stub.at, stub.direction, length / 2)), (length + stub.od) / 2)
    return all(pipe.distToShape(geometry.faces[face])[0] > 1e-4 for face in near)
