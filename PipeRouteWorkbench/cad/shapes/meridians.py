"""Surfaces that a line or an arc makes by turning about an axis. The distance to those has a formula."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
import Part

from ...model.tolerances import PARALLEL, SAME
from ...model.vectors import Vec, cross, dot, sub, unit, vec
from .geometry import heights_along

# Over a triangle whose corners lie on a gently curved surface, the distance is at most 4/3 of the greatest at the
# middle of an edge. The rest is for curvature that changes.
MIDDLE_TO_MOST = 1.38
WIDEST_STEP = 0.5  # radians from one facet to the next
ON_BORDER = 1e-6  # radians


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
        along = heights_along(middles, self.axis)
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


def swept_triangles(face: Part.Face, meridian: Meridian, deflection: float) -> Any:
    """Those of a doubly curved face that nothing is cut from, as most heads and elbows are; else None.

    OpenCASCADE takes fifty times as long over such a face, and makes more triangles.
    """
    if not meridian.radius or not _is_untrimmed(face):
        return None
    u0, u1, v0, v1 = face.ParameterRange
    share = deflection / MIDDLE_TO_MOST / 2  # the diagonal of a facet sags both ways

    def angles(first: float, last: float, radius: float) -> np.ndarray:
        step = min(math.sqrt(8 * share / max(radius, 1e-9)), WIDEST_STEP)
        return np.linspace(first, last, math.ceil((last - first) / step) + 1)

    outline = np.array([vec(face.valueAt(u0, v)) for v in angles(v0, v1, meridian.radius).tolist()]) - meridian.origin
    level = np.outer(outline @ meridian.axis, meridian.axis)
    out, onward = outline - level, np.cross(meridian.axis, outline)
    widest = int(np.linalg.norm(out, axis=1).argmax())
    # The surface's own sense of turning, which a mirrored one has reversed.
    aside = np.array(vec(face.valueAt(u0 + 0.1, np.linspace(v0, v1, len(outline))[widest]))) - meridian.origin
    onward *= math.copysign(1.0, aside @ onward[widest])
    turns = angles(0.0, u1 - u0, float(np.linalg.norm(out[widest])))[:, None, None]
    grid = meridian.origin + level + np.cos(turns) * out + np.sin(turns) * onward
    a, b, c, d = grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]
    triangles = np.concatenate([np.stack(corners, axis=2).reshape(-1, 3, 3) for corners in ((a, b, c), (a, c, d))])
    return triangles[:, ::-1] if face.Orientation == "Reversed" else triangles


def _is_untrimmed(face: Part.Face) -> bool:
    """Whether each edge runs along a side of the face's range of parameters."""
    limits = np.reshape(face.ParameterRange, (2, 2))
    for edge in face.Edges:
        found = face.curveOnSurface(edge)
        if not found or type(found[0]).__name__ not in ("Line2d", "Line2dSegment"):
            return False
        ends = np.array([(point.x, point.y) for point in map(found[0].value, found[1:])])
        if not (np.abs(ends[:, :, None] - limits) < ON_BORDER).all(axis=0).any():
            return False
    return bool(face.Edges)
