"""Hollow solids for a pipeline's parts. Each fitting is made once per size, and copies are placed."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Sequence

import Part
from FreeCAD import Matrix, Placement, Vector
from Part import Shape

from ...model import parts
from ...model.errors import PipeRouteError
from ...model.layout import buildable_parts
from ...model.routing import Run
from ...model.vectors import Vec, cross, heading, square_to

ORIGIN, X, Y, Z = Vector(), Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)


def pipe_shape(runs: Sequence[Run]) -> Shape:
    """A compound with one solid for each part. They touch at their ends and are not fused."""
    return Part.makeCompound([solid_of(part) for part in buildable_parts(runs)])


def solid_of(part: parts.Part) -> Shape:
    if isinstance(part, parts.Elbow):
        elbow = _elbow(part.od, part.wall, part.radius, round(math.degrees(part.angle), 7))
        return _placed(elbow, part.start, heading(part.start, part.corner), part.inward)
    forward = heading(part.start, part.end)
    if isinstance(part, parts.Tee):
        tee = _tee(part.od, part.wall, part.branch_od, part.branch_wall, round(part.length / 2, 6))
        return _placed(tee, part.centre, forward, heading(part.centre, part.outlet))
    if isinstance(part, parts.Reducer):
        reducer = _reducer(part.od, part.wall, part.small_od, part.small_wall, round(part.length, 6))
        return _placed(reducer, part.start, forward, square_to(forward))
    return _placed(_annulus(part.od, part.wall).extrude(Z * part.length), part.start, forward, square_to(forward))


def _placed(solid: Shape, at: Vec, z: Vec, x: Vec) -> Shape:
    """The same geometry, not a copy of it, with its Z and X axes turned to these."""
    columns = zip(x, cross(z, x), z, at)
    moved = solid.Solids[0]
    moved.Placement = Placement(Matrix(*(value for row in [*columns, (0, 0, 0, 1)] for value in row)))
    return moved


def _annulus(od: float, wall: float) -> Shape:
    """A new face each time: sweeping a face adds curves to its edges, which every solid made from it would carry."""
    return Part.makeFace(
        [Part.Wire(Part.makeCircle(radius)) for radius in (od / 2, od / 2 - wall)], "Part::FaceMakerBullseye"
    )


@lru_cache(maxsize=1024)
def _elbow(od: float, wall: float, radius: float, degrees: float) -> Shape:
    return _annulus(od, wall).revolve(X * radius, Y, degrees)


@lru_cache(maxsize=256)
def _reducer(od: float, wall: float, small_od: float, small_wall: float, length: float) -> Shape:
    corners = [(od / 2, 0.0), (small_od / 2, length), (small_od / 2 - small_wall, length), (od / 2 - wall, 0.0)]
    return Part.Face(Part.makePolygon([Vector(x, 0, z) for x, z in [*corners, corners[0]]])).revolve(ORIGIN, Z, 360)


@lru_cache(maxsize=256)
def _tee(od: float, wall: float, branch_od: float, branch_wall: float, arm: float) -> Shape:
    """The run lies along Z and the branch along X."""

    def cross_of(run: float, branch: float, length: float, seam: float) -> Shape:
        through, outlet = (
            Part.makeCylinder(run, 2 * length, Z * -length, Z),
            Part.makeCylinder(branch, length, ORIGIN, X),
        )
        through.rotate(ORIGIN, Z, 180)
        outlet.rotate(ORIGIN, X, seam)
        return through.fuse(outlet)

    # Equal cylinders touch at two points, where OpenCASCADE's result depends on how the seams lie.
    for seam in (0, 90, 45, 17):
        bore = min(branch_od / 2 - branch_wall, od / 2 - wall)
        tee = cross_of(od / 2, branch_od / 2, arm, seam).cut(cross_of(od / 2 - wall, bore, arm + 1, seam))
        tube = 2 * arm * math.pi * wall * (od - wall)
        if (
            len(tee.Solids) == 1
            and tee.isValid()
            and 0.8 * tube < tee.Volume < tube + arm * math.pi * (branch_od**2 / 4 - bore**2)
        ):
            return Part.Solid(tee.Solids[0])
    raise PipeRouteError(f"OpenCASCADE cannot build a {od:g} x {branch_od:g} mm tee.")
