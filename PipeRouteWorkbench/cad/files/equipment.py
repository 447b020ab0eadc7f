"""Flanged equipment for the examples."""

from __future__ import annotations

from typing import NamedTuple, Sequence

import Part
from FreeCAD import Placement, Rotation, Vector
from Part import Shape

from ...exchange.spec_file import shipped_spec
from ...model.catalogue.size_text import parse_section
from ...model.vectors import Vec
from ..kinds import Document, DocumentObject
from ..operations.make_nozzle import make_nozzle
from ..solids.placing import Z
from ..solids.stubs import end_face, stub_solid

SPEC = "asme-150"
BORE_DEPTH = 80.0  # mm


class Flange(NamedTuple):
    """`label` is empty for one that is left for the tutorial to pick."""

    label: str
    size: str
    face: Vec
    outward: Vector
    neck: float = 160.0


def add_equipment(
    doc: Document, label: str, body: Sequence[Shape], flanges: Sequence[Flange], spec: str = SPEC
) -> dict[str, DocumentObject]:
    """Add the equipment, an assembly of solids, and return the nozzles on its labelled flanges."""
    pieces, faces = list(body), {}
    for flange in flanges:
        solid, front = _weld_neck_flange(flange.size, flange.neck, spec)
        faces[flange.label] = f"Face{sum(piece.countElement('Face') for piece in pieces) + front}"
        pieces.append(solid.copy())
        pieces[-1].Placement = Placement(Vector(flange.face), Rotation(Z, flange.outward))
    obj = doc.addObject("Part::Feature", label)
    obj.Shape = Part.makeCompound(pieces)
    return {name: make_nozzle(obj, face, label=name) for name, face in faces.items() if name}


def _weld_neck_flange(size: str, neck: float, spec: str) -> tuple[Shape, int]:
    """With its raised face at the origin; and the number of that face."""
    od, wall = parse_section(size, None, shipped_spec(spec))
    solid = stub_solid(od, wall, neck, shipped_spec(spec).flange(od), BORE_DEPTH)
    return solid, end_face(solid)
