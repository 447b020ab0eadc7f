"""FreeCAD's solids for the plain shapes that components are made of."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Sequence

import Part
from FreeCAD import Rotation, Vector
from Part import Shape

from ...model.components.shapes import (
    Bend,
    Block,
    BranchedTube,
    FlangedBody,
    OffsetCone,
    PlainShape,
    Plate,
    Revolution,
    Ring,
    Tube,
    ring_outline,
)
from ...model.errors import PipeRouteError
from ...model.vectors import ZERO, Vec, sub
from .placing import ORIGIN, X, Y, Z, turned_profile

HOLE_OVERRUN = 1.0, 1e-3  # mm by which a drill starts before its plate, and ends behind it


@lru_cache(maxsize=2048)
def fused(shapes: tuple[PlainShape, ...]) -> Shape:
    """Each fitting is made once for each size, and is then only placed."""
    first, *others = map(built, shapes)
    return first.fuse(others) if others else first


def built(shape: PlainShape) -> Shape:
    if isinstance(shape, Tube):
        return _annulus(shape.od, shape.wall).extrude(Z * shape.length)
    if isinstance(shape, Ring):
        return turned_profile(ring_outline(shape.inside, shape.outside, 0, shape.length))
    if isinstance(shape, Bend):
        return _annulus(shape.od, shape.wall, seam=-1).revolve(X * shape.radius, Y, math.degrees(shape.angle))
    if isinstance(shape, Revolution):
        return turned_profile(shape.outline, Rotation(Z, Vector(shape.about)))
    if isinstance(shape, Block):
        return Part.makeBox(*sub(shape.high, shape.low), Vector(shape.low))
    if isinstance(shape, FlangedBody):
        return turned_profile(shape.outline).cut([hole for plate in shape.plates for hole in bolt_holes(plate)])
    if isinstance(shape, OffsetCone):
        return _offset_cone(*shape)
    return _tee(shape)


def sewn_tube(rims: Sequence[Sequence[Part.Edge]], skins: Sequence[Shape]) -> Shape:
    """A tube, from the circles of its outside and of its bore, and the faces between them."""
    caps = [Part.makeFace([Part.Wire(circles[end]) for circles in rims], "Part::FaceMakerBullseye") for end in (0, -1)]
    sewn = Part.makeCompound([*caps, *skins])
    sewn.sewShape()
    solid = Part.Solid(sewn.Shells[0])
    return solid if solid.Volume > 0 else solid.reversed()


def _annulus(od: float, wall: float, seam: int = 1) -> Shape:
    """A new face each time: sweeping a face adds curves to its edges, which every solid made from it would carry."""
    return _first_annulus(od, wall, seam).copy()


@lru_cache(maxsize=256)
def _first_annulus(od: float, wall: float, seam: int) -> Shape:
    """`seam` is the side along X that has the seams. On the outside of a bend, they make its faces true tori."""
    wires = [Part.Wire(circle_edge(ZERO, (0.0, 0.0, 1.0), radius, X * seam)) for radius in (od / 2, od / 2 - wall)]
    return Part.makeFace(wires, "Part::FaceMakerBullseye")


def circle_edge(centre: Vec, axis: Vec, radius: float, seam: Vector) -> Part.Edge:
    circle = Part.Circle(Vector(centre), Vector(axis), radius)
    circle.XAxis = seam - Vector(axis) * seam.dot(Vector(axis))
    return circle.toShape()


def bolt_holes(plate: Plate) -> list[Shape]:
    table, way, (before, behind) = plate.table, Z * plate.sign, HOLE_OVERRUN
    turns = (plate.first_hole + 2 * math.pi * count / table.bolts for count in range(table.bolts))
    centres = (Vector(math.cos(turn), math.sin(turn), 0) * (table.bolt_circle / 2) + Z * plate.face for turn in turns)
    return [
        Part.makeCylinder(table.hole / 2, before + table.thickness + behind, at - way * before, way) for at in centres
    ]


def _offset_cone(od: float, wall: float, small_od: float, small_wall: float, length: float, offset: float) -> Shape:
    radii = [(od / 2, small_od / 2), (od / 2 - wall, small_od / 2 - small_wall)]
    rims = [[Part.makeCircle(large), Part.makeCircle(small, Vector(offset, 0, length))] for large, small in radii]
    return sewn_tube(rims, [Part.makeRuledSurface(*pair) for pair in rims])


def _tee(shape: BranchedTube) -> Shape:
    """The run lies along Z and the branch leans from X. Sewing two skins is far quicker than boring it out."""
    od, wall, branch_od, branch_wall, arms, reach, lean, boss = shape
    bore = min(branch_od / 2 - branch_wall, od / 2 - wall)
    tube = sum(arms) * math.pi * wall * (od - wall)
    outlet = [(branch_od / 2, 0.0), (branch_od / 2, reach)]
    if boss > branch_od:  # an olet is a thick collar, which tapers to the branch
        outlet[:1] = [(boss / 2, 0.0), (boss / 2, (od / 2 + reach) / 2)]
    # Equal cylinders touch at two points, where OpenCASCADE's result depends on how the seams lie.
    for seam in (0, 90, 45, 17):
        outside, outer_ends = _tee_skin(od / 2, outlet, arms, seam, lean)
        inside, inner_ends = _tee_skin(od / 2 - wall, [(bore, 0.0), (bore, reach)], arms, seam, lean)
        ends = [Part.makeFace(list(rims), "Part::FaceMakerBullseye") for rims in zip(outer_ends, inner_ends)]
        sewn = Part.makeCompound([*outside, *(face.reversed() for face in inside), *ends])
        sewn.sewShape()
        if len(sewn.Shells) == 1 and sewn.Shells[0].isClosed():
            tee = Part.Solid(sewn.Shells[0])
            if tee.isValid() and 0.8 * tube < tee.Volume < tube + reach * math.pi * (outlet[0][0] ** 2 - bore**2):
                return tee
    raise PipeRouteError(f"OpenCASCADE cannot build a {od:g} x {branch_od:g} mm tee.")


def _tee_skin(
    run: float, branch: Sequence[tuple[float, float]], arms: tuple[float, float], seam: float, lean: float
) -> tuple[list[Part.Face], list[Part.Wire]]:
    """The curved faces of a cylinder and a branch with these radii and heights, and the rims in order along Z."""
    through = Part.makeCylinder(run, sum(arms), Z * -arms[0], Z)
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
