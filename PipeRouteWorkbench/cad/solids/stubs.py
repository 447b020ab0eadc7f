"""The solid of a stub on equipment: a neck, with or without a flange."""

from __future__ import annotations

import math
from functools import lru_cache

from Part import Shape

from ...model.catalogue.spec import SpecFlange
from ...model.components.shapes import Plate
from ...model.tolerances import SAME
from .placing import turned_profile
from .plain_shapes import bolt_holes


@lru_cache(maxsize=256)
def stub_solid(od: float, wall: float, length: float, flange: SpecFlange | None, bore_depth: float = 0.0) -> Shape:
    """Its end is at the origin, and looks along Z. With a `bore_depth`, the neck is solid behind that."""
    bore, outline = od / 2 - wall, [(od / 2, 0.0)]
    if flange:
        rim, step, back = flange.outside / 2, -flange.raised_height, -flange.thickness
        face = flange.raised_face / 2 if flange.raised_height else rim
        outline = [(face, 0), (face, step), (rim, step), (rim, back), (od / 2, back)]
    inside = [(0, -length), (0, -bore_depth), (bore, -bore_depth)] if bore_depth else [(bore, -length)]
    solid = turned_profile([(bore, 0), *outline, (od / 2, -length), *inside])
    if flange and flange.is_drilled:
        solid = solid.cut(bolt_holes(Plate(flange, -flange.thickness, 1, math.pi / flange.bolts)))
    return solid.Solids[0]


def end_face(solid: Shape) -> int:
    """The number of the face that a pipe is joined to."""
    return next(number for number, face in enumerate(solid.Faces, 1) if face.BoundBox.ZMin > -SAME)
