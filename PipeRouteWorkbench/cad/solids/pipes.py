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
from ...model.routing import Run, Seat
from ...model.tolerances import same_point
from ...model.vectors import Vec, along, cross, dot, heading, scale, square_to, sub, unit

ORIGIN, X, Y, Z = Vector(), Vector(1, 0, 0), Vector(0, 1, 0), Vector(0, 0, 1)
COLLAR = 0.02  # diameters: several times what a pull of a quarter of a degree tips a rim by


def pipe_shape(runs: Sequence[Run], seats: Sequence[Seat] = ()) -> Shape:
    """A compound with one solid for each part. They touch at their ends and are not fused."""
    return Part.makeCompound([_solid(part, seats) for part in buildable_parts(runs)])


def _solid(part: parts.Part, seats: Sequence[Seat]) -> Shape:
    """A straight that is pulled in gets a short collar that ends flat on the nozzle, which a square end would cut."""
    ends = (part.start, part.end) if isinstance(part, parts.Straight) and part.length > 3 * COLLAR * part.od else ()
    ways = [next((seat.direction for seat in seats if same_point(seat.at, end)), None) for end in ends]
    if not any(ways):
        return solid_of(part)
    forward, sections = heading(*ends), []
    for end, way, sign in zip(ends, ways, (1, -1)):
        collar = [(end, scale(way, sign)), (along(end, forward, sign * COLLAR * part.od), forward)] if way else []
        sections += collar[::sign] or [(end, forward)]
    seam = Vector(square_to(forward))
    rims = [
        [_circle(at, way, radius, seam) for at, way in sections] for radius in (part.od / 2, part.od / 2 - part.wall)
    ]
    caps = [Part.makeFace([Part.Wire(own[end]) for own in rims], "Part::FaceMakerBullseye") for end in (0, -1)]
    skins = [
        own[n].extrude(Vector(sub(sections[n + 1][0], at)))
        if way == sections[n + 1][1]
        else Part.makeRuledSurface(own[n], own[n + 1])
        for own in rims
        for n, (at, way) in enumerate(sections[:-1])
    ]
    sewn = Part.makeCompound([*caps, *skins])
    sewn.sewShape()
    solid = Part.Solid(sewn.Shells[0])
    return solid if solid.Volume > 0 else solid.reversed()


def _circle(centre: Vec, axis: Vec, radius: float, seam: Vector) -> Part.Edge:
    circle = Part.Circle(Vector(centre), Vector(axis), radius)
    circle.XAxis = seam - Vector(axis) * seam.dot(Vector(axis))
    return circle.toShape()


def solid_of(part: parts.Part) -> Shape:
    if isinstance(part, parts.Elbow):
        elbow = _elbow(part.od, part.wall, part.radius, round(math.degrees(part.angle), 7))
        return _placed(elbow, part.start, heading(part.start, part.corner), scale(part.inward, -1))
    forward = heading(part.start, part.end)
    if isinstance(part, parts.Tee):
        outward, lean = heading(part.centre, part.outlet), round(part.lean, 7)
        tee = _tee(part.od, part.wall, part.branch_od, part.branch_wall, round(part.length / 2, 6), lean)
        return _placed(tee, part.centre, forward, unit(along(outward, forward, -dot(outward, forward))))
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
    return _first_annulus(od, wall).copy()


@lru_cache(maxsize=256)
def _first_annulus(od: float, wall: float) -> Shape:
    return Part.makeFace(
        [Part.Wire(Part.makeCircle(radius)) for radius in (od / 2, od / 2 - wall)], "Part::FaceMakerBullseye"
    )


@lru_cache(maxsize=1024)
def _elbow(od: float, wall: float, radius: float, degrees: float) -> Shape:
    """It bends towards -X. With the seams on the outside of the bend, OpenCASCADE makes its faces true tori."""
    return _annulus(od, wall).revolve(X * -radius, -Y, degrees)


@lru_cache(maxsize=256)
def _reducer(od: float, wall: float, small_od: float, small_wall: float, length: float) -> Shape:
    corners = [(od / 2, 0.0), (small_od / 2, length), (small_od / 2 - small_wall, length), (od / 2 - wall, 0.0)]
    return Part.Face(Part.makePolygon([Vector(x, 0, z) for x, z in [*corners, corners[0]]])).revolve(ORIGIN, Z, 360)


@lru_cache(maxsize=256)
def _tee(od: float, wall: float, branch_od: float, branch_wall: float, arm: float, lean: float) -> Shape:
    """The run lies along Z and the branch leans from X. Sewing two skins is far quicker than boring it out."""
    bore = min(branch_od / 2 - branch_wall, od / 2 - wall)
    tube = 2 * arm * math.pi * wall * (od - wall)
    # Equal cylinders touch at two points, where OpenCASCADE's result depends on how the seams lie.
    for seam in (0, 90, 45, 17):
        outside, outer_ends = _tee_skin(od / 2, branch_od / 2, arm, seam, lean)
        inside, inner_ends = _tee_skin(od / 2 - wall, bore, arm, seam, lean)
        ends = [Part.makeFace(list(rims), "Part::FaceMakerBullseye") for rims in zip(outer_ends, inner_ends)]
        sewn = Part.makeCompound([*outside, *(face.reversed() for face in inside), *ends])
        sewn.sewShape()
        if len(sewn.Shells) == 1 and sewn.Shells[0].isClosed():
            tee = Part.Solid(sewn.Shells[0])
            if tee.isValid() and 0.8 * tube < tee.Volume < tube + arm * math.pi * (branch_od**2 / 4 - bore**2):
                return tee
    raise PipeRouteError(f"OpenCASCADE cannot build a {od:g} x {branch_od:g} mm tee.")


def _tee_skin(
    run: float, branch: float, arm: float, seam: float, lean: float
) -> tuple[list[Part.Face], list[Part.Wire]]:
    """The curved faces of two cylinders of these radii, and the rims at their ends in order along Z."""
    through, outlet = Part.makeCylinder(run, 2 * arm, Z * -arm, Z), Part.makeCylinder(branch, arm, ORIGIN, X)
    through.rotate(ORIGIN, Z, 180)
    outlet.rotate(ORIGIN, X, seam)
    outlet.rotate(ORIGIN, -Y, math.degrees(lean))
    faces = through.fuse(outlet).Faces
    rims = [face.Wires[0] for face in faces if isinstance(face.Surface, Part.Plane)]
    curved = [face for face in faces if not isinstance(face.Surface, Part.Plane)]
    return curved, sorted(rims, key=lambda rim: rim.CenterOfMass.z)
