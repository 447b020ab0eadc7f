"""Hollow solids for a pipeline's parts. Each fitting is made once per size, and copies are placed."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Sequence

import Part
from FreeCAD import Vector
from Part import Shape

from ...model.components import parts
from ...model.errors import PipeRouteError
from ...model.network.layout import buildable_parts
from ...model.routing import Run, Seat
from ...model.tolerances import same_point
from ...model.vectors import Vec, across, along, dot, heading, scale, square_to, sub, unit
from .components import component_solid, socket_solids
from .placing import ORIGIN, X, Y, Z, placed, turned_profile

COLLAR = 0.02  # diameters: several times what a pull of a quarter of a degree tips a rim by


def pipe_shape(runs: Sequence[Run], seats: Sequence[Seat] = ()) -> Shape:
    """A compound with one solid for each part, and for each socket. They touch at their ends and are not fused."""
    return Part.makeCompound(
        [own for part in buildable_parts(runs) for own in (_solid(part, seats), *socket_solids(part))]
    )


def _solid(part: parts.Part, seats: Sequence[Seat]) -> Shape:
    """A straight that is pulled in gets a short collar that ends flat on the nozzle, which a square end would cut."""
    if seats and isinstance(part, parts.Gasket):
        return component_solid(part, seats)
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
    skins = [
        own[n].extrude(Vector(sub(sections[n + 1][0], at)))
        if way == sections[n + 1][1]
        else Part.makeRuledSurface(own[n], own[n + 1])
        for own in rims
        for n, (at, way) in enumerate(sections[:-1])
    ]
    return _sewn(rims, skins)


def _sewn(rims: Sequence[Sequence[Part.Edge]], skins: Sequence[Shape]) -> Shape:
    """A tube, from the circles of its outside and of its bore, and the faces between them."""
    caps = [Part.makeFace([Part.Wire(own[end]) for own in rims], "Part::FaceMakerBullseye") for end in (0, -1)]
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
        return placed(elbow, part.start, heading(part.start, part.corner), scale(part.inward, -1))
    if isinstance(part, parts.Component):
        return component_solid(part, ())
    forward = heading(part.start, part.end)
    if isinstance(part, parts.Tee):
        outward, lean = heading(part.centre, part.outlet), round(part.lean, 7)
        arms = round(part.length / 2, 6), round(math.dist(part.centre, part.outlet), 6)
        tee = _tee(part.od, part.wall, part.branch_od, part.branch_wall, *arms, lean, part.boss)
        return placed(tee, part.centre, forward, unit(along(outward, forward, -dot(outward, forward))))
    if isinstance(part, parts.Reducer):
        offset = round(math.hypot(*part.offset), 6)
        reducer = _reducer(part.od, part.wall, part.small_od, part.small_wall, round(part.length, 6), offset)
        return placed(reducer, part.start, part.way, across(part.offset, part.way))
    return placed(_annulus(part.od, part.wall).extrude(Z * part.length), part.start, forward, square_to(forward))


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
def _reducer(od: float, wall: float, small_od: float, small_wall: float, length: float, offset: float) -> Shape:
    """An eccentric one has its flat side towards X."""
    radii = [(od / 2, small_od / 2), (od / 2 - wall, small_od / 2 - small_wall)]
    if not offset:
        return turned_profile([(radii[0][0], 0.0), (radii[0][1], length), (radii[1][1], length), (radii[1][0], 0.0)])
    rims = [[Part.makeCircle(large), Part.makeCircle(small, Vector(offset, 0, length))] for large, small in radii]
    return _sewn(rims, [Part.makeRuledSurface(*own) for own in rims])


@lru_cache(maxsize=256)
def _tee(
    od: float, wall: float, branch_od: float, branch_wall: float, arm: float, reach: float, lean: float, boss: float
) -> Shape:
    """The run lies along Z and the branch leans from X. Sewing two skins is far quicker than boring it out."""
    bore = min(branch_od / 2 - branch_wall, od / 2 - wall)
    tube = 2 * arm * math.pi * wall * (od - wall)
    outlet = [(branch_od / 2, 0.0), (branch_od / 2, reach)]
    if boss > branch_od:  # an olet is a thick collar, which tapers to the branch
        outlet[:1] = [(boss / 2, 0.0), (boss / 2, (od / 2 + reach) / 2)]
    # Equal cylinders touch at two points, where OpenCASCADE's result depends on how the seams lie.
    for seam in (0, 90, 45, 17):
        outside, outer_ends = _tee_skin(od / 2, outlet, arm, seam, lean)
        inside, inner_ends = _tee_skin(od / 2 - wall, [(bore, 0.0), (bore, reach)], arm, seam, lean)
        ends = [Part.makeFace(list(rims), "Part::FaceMakerBullseye") for rims in zip(outer_ends, inner_ends)]
        sewn = Part.makeCompound([*outside, *(face.reversed() for face in inside), *ends])
        sewn.sewShape()
        if len(sewn.Shells) == 1 and sewn.Shells[0].isClosed():
            tee = Part.Solid(sewn.Shells[0])
            if tee.isValid() and 0.8 * tube < tee.Volume < tube + reach * math.pi * (outlet[0][0] ** 2 - bore**2):
                return tee
    raise PipeRouteError(f"OpenCASCADE cannot build a {od:g} x {branch_od:g} mm tee.")


def _tee_skin(
    run: float, branch: Sequence[tuple[float, float]], arm: float, seam: float, lean: float
) -> tuple[list[Part.Face], list[Part.Wire]]:
    """The curved faces of a cylinder and a branch with these radii and heights, and the rims in order along Z."""
    through = Part.makeCylinder(run, 2 * arm, Z * -arm, Z)
    outlet: Shape = Part.makeCylinder(*branch[-1], ORIGIN, X)
    if len(branch) > 2:
        outlet = turned_profile([(0.0, 0.0), *branch, (0.0, branch[-1][1])])
        outlet.rotate(ORIGIN, Y, 90)
    through.rotate(ORIGIN, Z, 180)
    outlet.rotate(ORIGIN, X, seam)
    outlet.rotate(ORIGIN, -Y, math.degrees(lean))
    faces = through.fuse(outlet).Faces
    rims = [face.Wires[0] for face in faces if isinstance(face.Surface, Part.Plane)]
    curved = [face for face in faces if not isinstance(face.Surface, Part.Plane)]
    return curved, sorted(rims, key=lambda rim: rim.CenterOfMass.z)
