"""Whether a shape looks like part of the building."""

from __future__ import annotations

import math

import Part

from .geometry import geometry_of
from .placed_shapes import PlacedShape, bim_type

BIM_STRUCTURE = (
    "Wall",
    "Structure",
    "Roof",
    "IfcWall",
    "IfcSlab",
    "IfcBeam",
    "IfcColumn",
    "IfcMember",
    "IfcPlate",
    "IfcRoof",
)
SLENDER, THICKEST = 9.5, 600.0  # of a beam or a plate: its length in thicknesses, and its thickness in mm
MOST_FACES = 5000
FLAT_SHARE = 0.6  # of its area; a pipe is slender too
SHORTEST, THINNEST = 400.0, 2.0  # mm: a smaller plate is a cover, and a thinner wall is that of a duct or a tray
LARGEST_FLANGE, WIDEST_RIM, FLANGE_OPENING = 2500.0, 150.0, 0.3  # in mm, and as a share of the area in its outline


def is_bim_structure(placed: PlacedShape) -> bool:
    return any(bim_type(obj).startswith(BIM_STRUCTURE) for obj in placed.chain)


def looks_like_structure(placed: PlacedShape) -> bool:
    if is_bim_structure(placed):
        return True
    if placed.shape is None:
        return False
    geometry = geometry_of(placed.shape)[0]
    solids = geometry.shape.Solids if geometry.count("Face") <= MOST_FACES else []
    return bool(
        geometry.remembered("structure", lambda: all(map(_is_beam_or_plate, solids)) and any(map(_can_bear, solids)))
    )


def _is_beam_or_plate(solid: Part.Solid) -> bool:
    thickness, _, length = _sides(solid)
    if thickness > min(length / SLENDER, THICKEST):
        return False
    return bool(
        sum(face.Area for face in solid.Faces if isinstance(face.Surface, Part.Plane)) > FLAT_SHARE * solid.Area
    )


def _can_bear(solid: Part.Solid) -> bool:
    return _sides(solid)[2] >= SHORTEST and 2 * solid.Volume / solid.Area >= THINNEST and not _is_flange(solid)


def _is_flange(solid: Part.Solid) -> bool:
    """Whether its largest flat face is a narrow rim round an opening, as on a pipe or a duct."""
    face = max((face for face in solid.Faces if isinstance(face.Surface, Part.Plane)), key=lambda face: face.Area)
    *holes, (whole, girth) = sorted((Part.Face(wire).Area, wire.Length) for wire in face.Wires)
    is_open = bool(holes) and holes[-1][0] > FLANGE_OPENING * whole
    return bool(is_open and girth <= 4 * LARGEST_FLANGE and face.Area < WIDEST_RIM * girth)


def _sides(solid: Part.Solid) -> list[float]:
    """Of the box that has the same moments of inertia, which does not depend on how it lies. The shortest is first."""
    squares = [radius**2 for radius in solid.PrincipalProperties["RadiusOfGyration"]]
    return sorted(math.sqrt(max(6 * (sum(squares) - 2 * square), 0.0)) for square in squares)
