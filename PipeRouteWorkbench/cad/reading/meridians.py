"""Surfaces that a line or an arc makes by turning about an axis. The distance to those has a formula."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np

from ...model.tolerances import PARALLEL, SAME
from ...model.vectors import Vec, cross, dot, sub, unit, vec

# Over a triangle whose corners lie on a gently curved surface, the distance is at most 4/3 of the greatest at the
# middle of an edge. The rest is for curvature that changes.
MIDDLE_TO_MOST = 1.38


class Meridian(NamedTuple):
    """An arc of `radius` about a point that is `out` from the axis; or, without a radius, a line through that point."""

    origin: Vec  # on the axis, level with that point
    axis: Vec
    out: float
    radius: float = 0.0
    slant: float = 0.0  # of the line to the axis

    def deflection(self, triangles: np.ndarray) -> float:
        """The most that triangles with their corners on the surface stand off it."""
        middles = (triangles + triangles[:, (1, 2, 0)]).reshape(-1, 3) / 2 - self.origin
        along = middles @ self.axis
        out = np.sqrt(np.maximum(np.einsum("ij,ij->i", middles, middles) - along * along, 0))
        # The outline has a mirror image across the axis, which a cone reaches beyond its tip.
        return MIDDLE_TO_MOST * float(np.minimum(self._off(out, along), self._off(-out, along)).max())

    def _off(self, out: np.ndarray, along: np.ndarray) -> Any:
        if self.radius:
            return np.abs(np.hypot(out - self.out, along) - self.radius)
        return np.abs((out - self.out) * math.cos(self.slant) - along * math.sin(self.slant))


def meridian_of(surface: Any) -> Meridian | None:
    kind = type(surface).__name__
    if kind in ("Cylinder", "Cone"):
        return Meridian(vec(surface.Center), vec(surface.Axis), surface.Radius, 0.0, getattr(surface, "SemiAngle", 0.0))
    if kind == "Sphere":
        return Meridian(vec(surface.Center), vec(surface.Axis), 0.0, surface.Radius)
    if kind == "Toroid":
        return Meridian(vec(surface.Center), vec(surface.Axis), surface.MajorRadius, surface.MinorRadius)
    return _of_revolution(surface) if kind == "SurfaceOfRevolution" else None


def _of_revolution(surface: Any) -> Meridian | None:
    try:
        arc = surface.BasisCurve
    except (TypeError, RuntimeError):  # a kind of curve that FreeCAD has no class for
        return None
    if type(arc).__name__ not in ("Circle", "ArcOfCircle"):
        return None
    axis, offset, normal = unit(vec(surface.Direction)), sub(vec(arc.Center), vec(surface.Location)), vec(arc.Axis)
    if abs(dot(normal, axis)) > PARALLEL or abs(dot(normal, offset)) > SAME:  # it lies in no plane through the axis
        return None
    origin = surface.Location + surface.Direction * dot(offset, axis)
    return Meridian(vec(origin), axis, math.hypot(*cross(offset, axis)), arc.Radius)
