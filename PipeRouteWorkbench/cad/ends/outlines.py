"""Circles and flat faces however they are stored, with the holes and bolt circles in them."""

from __future__ import annotations

import math
from typing import Any, NamedTuple, Sequence

import numpy as np
import Part
from FreeCAD import Vector

from ...model.catalogue.connection import Bolts
from ...model.vectors import vec

ROUNDNESS = 0.01  # of the radius: how far a circle's points may lie off it
MOSTLY_ROUND = 0.55  # of a circle that its arcs must cover, where flats, lugs or notches take the rest
CONCENTRIC = 0.02  # of the smaller diameter
EQUAL = 0.02  # the share by which the bolt holes of one circle may differ in distance
ALIKE = 0.25  # and in size, since one may be countersunk or reamed
WIDEST_BOLT_CIRCLE = 6  # bores, on a face whose outline does not show that it is a flange
SPANNER_SIDES = (6, 8, 12)
ACROSS_CORNERS = 1.2  # times across flats, at the most


class Circle(NamedTuple):
    centre: Vector
    axis: Vector
    diameter: float

    def is_round(self, centre: Vector) -> bool:
        """Whether it is centred on this point, seen along its axis."""
        return (self.centre - centre).cross(self.axis).Length < min(CONCENTRIC * self.diameter, 0.5)


class Hole(NamedTuple):
    """An inner loop of a flat face: a hole, or the foot of what stands on it. A slot has a mean diameter."""

    circle: Circle
    is_circle: bool


class FlatFace(NamedTuple):
    normal: Vector  # either way
    outline: Circle | None
    corners: np.ndarray  # points of the outer loop
    holes: list[Hole]  # the largest first
    sides: int  # the straight edges of the outer loop
    has_curves: bool

    def reach(self, centre: Vector) -> float:
        return float(np.linalg.norm(self.corners - vec(centre), axis=1).max())

    def hole_at(self, centre: Vector) -> Circle | None:
        return next((hole.circle for hole in self.holes if hole.is_circle and hole.circle.is_round(centre)), None)

    def is_round(self, centre: Vector) -> bool:
        return self.outline is not None and self.outline.is_round(centre)

    def takes_spanner(self, centre: Vector) -> bool:
        distances = np.linalg.norm(self.corners - vec(centre), axis=1)
        return self.sides in SPANNER_SIDES and distances.max() <= ACROSS_CORNERS * distances.min()

    def bolts_round(self, centre: Vector) -> Bolts | None:
        """Equal holes, evenly placed round this point. On a block, three ports in a row are not that."""
        bore, is_disc = self.hole_at(centre), self.is_round(centre)
        others = [hole.circle for hole in self.holes if not hole.circle.is_round(centre)]
        offsets = np.array([vec(other.centre - centre) for other in others]).reshape(-1, 3)
        offsets -= np.outer(offsets @ vec(self.normal), vec(self.normal))
        distances, widths = np.linalg.norm(offsets, axis=1), np.array([other.diameter for other in others])
        for first in np.lexsort((distances.round(1), -widths.round(1))):
            distance, width = float(distances[first]), float(widths[first])
            if (
                bore
                and not is_disc
                and (bore.diameter <= (1 + EQUAL) * width or 2 * distance > WIDEST_BOLT_CIRCLE * bore.diameter)
            ):
                continue
            group = (abs(distances - distance) < EQUAL * distance) & (abs(widths - width) < ALIKE * width)
            is_oval = bore is not None and len(others) == 2 and self.has_curves
            if group.sum() >= (2 if is_oval else 3) and np.linalg.norm(offsets[group].mean(axis=0)) < EQUAL * distance:
                return Bolts(
                    int(group.sum()),
                    round(2 * distance, 3),
                    round(float(np.median(widths[group])), 3),
                    vec(offsets[first] / distance),
                )
        return None


def flat_normal(face: Part.Face) -> Vector | None:
    """By sampling, since vendors store flat flanges as B-splines."""
    try:
        kind = type(face.Surface).__name__
        if kind in ("Cylinder", "Cone", "Sphere", "Toroid"):
            return None
        normals = [face.normalAt(u, v) for u, v in surface_samples(face)[: 1 if kind == "Plane" else None]]
    except (RuntimeError, TypeError, ValueError):
        return None
    return normals[0].normalize() if all(normal.getAngle(normals[0]) < 1e-3 for normal in normals) else None


def surface_samples(face: Part.Face) -> list[tuple[float, float]]:
    u0, u1, v0, v1 = face.ParameterRange
    return [(u0 + u * (u1 - u0), v0 + v * (v1 - v0)) for u in (0.45, 0.1, 0.9) for v in (0.55, 0.1, 0.9)]


def points_of(edges: Sequence[Part.Edge], each: int = 13) -> np.ndarray:
    real = (edge for edge in edges if not edge.Degenerated and edge.Length > 1e-6)
    return np.array([vec(point) for edge in real for point in edge.discretize(each)]).reshape(-1, 3)


def circle_of(edges: Sequence[Part.Edge]) -> Circle | None:
    """The circle that all these edges lie on."""
    if len(edges) == 1 and _curve_kind(edges[0]) == "Circle":
        curve: Any = edges[0].Curve
        return Circle(curve.Center, curve.Axis, round(2 * curve.Radius, 3))
    points = points_of(edges)
    if not len(points):
        return None
    middle = points.mean(axis=0)
    _, spread, frame = np.linalg.svd(points - middle, full_matrices=False)
    if spread[1] < 0.02 * spread[0]:  # a line
        return None
    flat = (points - middle) @ frame.T
    terms = np.column_stack([2 * flat[:, :2], np.ones(len(flat))])
    centre = np.linalg.lstsq(terms, (flat[:, :2] ** 2).sum(axis=1), rcond=None)[0][:2]
    distances = np.linalg.norm(flat[:, :2] - centre, axis=1)
    if max(np.ptp(distances), np.ptp(flat[:, 2])) > ROUNDNESS * distances.mean():
        return None
    return Circle(Vector(*(middle + centre @ frame[:2])), Vector(*frame[2]), round(2 * float(distances.mean()), 3))


def arcs_of(edges: Sequence[Part.Edge]) -> list[tuple[Circle, float]]:
    """The circles that some of these edges lie on, each with the share of it that they cover; the largest first."""
    found: list[tuple[Circle, float]] = []
    for edge in edges:
        circle = None if _curve_kind(edge) in ("Line", "") else circle_of([edge])
        if circle:
            same = [pair for pair in found if _is_same(pair[0], circle)]
            found = [pair for pair in found if not _is_same(pair[0], circle)]
            found.append((circle, edge.Length / (math.pi * circle.diameter) + sum(share for _, share in same)))
    return sorted(found, key=lambda pair: -pair[0].diameter)


def flat_face(face: Part.Face) -> FlatFace | None:
    normal = flat_normal(face)
    if normal is None:
        return None
    # OuterWire goes by the wires' sense, which a vendor's reversed faces get wrong.
    outer = max(face.Wires, key=lambda wire: wire.BoundBox.DiagonalLength)
    holes = [_hole(wire, normal) for wire in face.Wires if not wire.isSame(outer) and wire.Length > 1e-3]
    outline, arcs = circle_of(outer.Edges), arcs_of(outer.Edges)
    if outline is None and len(arcs) == 2 and arcs[1][0].is_round(arcs[0][0].centre) and arcs[1][1] > 0.2:
        outline = arcs[0][0]  # a ring that the exporter has cut into halves or quarters
        holes.append(Hole(arcs[1][0], True))
    corners = points_of(outer.Edges)
    sides = sum(_is_line(edge) for edge in outer.Edges)
    holes.sort(key=lambda hole: -hole.circle.diameter)
    return FlatFace(normal, outline or _mostly_round(arcs), corners, holes, sides, sides < len(outer.Edges))


def _hole(wire: Part.Wire, normal: Vector) -> Hole:
    circle = circle_of(wire.Edges) or _mostly_round(arcs_of(wire.Edges))
    return Hole(circle, True) if circle else Hole(Circle(wire.CenterOfMass, normal, wire.Length / math.pi), False)


def _mostly_round(arcs: list[tuple[Circle, float]]) -> Circle | None:
    return next((circle for circle, share in arcs[:1] if share >= MOSTLY_ROUND), None)


def _is_same(first: Circle, second: Circle) -> bool:
    near = ROUNDNESS * first.diameter / 2
    return abs(first.diameter - second.diameter) < near and (first.centre - second.centre).Length < near


def _is_line(edge: Part.Edge) -> bool:
    ends = [edge.valueAt(place) for place in edge.ParameterRange] if _curve_kind(edge) else []
    return bool(ends) and (ends[1] - ends[0]).Length > (1 - 1e-6) * edge.Length


def _curve_kind(edge: Part.Edge) -> str:
    try:
        return "" if edge.Degenerated else type(edge.Curve).__name__
    except TypeError:  # a kind that FreeCAD has no class for
        return "Other"
