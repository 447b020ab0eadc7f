"""Solids for supports: a cylinder for each member, and a ring round a pipe that is held alone."""

from __future__ import annotations

from functools import lru_cache
from typing import Iterable

import Part
from FreeCAD import Vector
from Part import Shape

from ...model.components.straight import Straight
from ...model.supports import BAR, Support, ring_size
from ...model.vectors import along, heading
from .pipes import solid_of

REMEMBERED = 8192


def supports_shape(supports: Iterable[Support]) -> Shape:
    """A shared bar is built once."""
    solids = [
        solid for support in {support.piece: support for support in supports}.values() for solid in solids_of(support)
    ]
    return Part.makeCompound(solids) if solids else Part.Shape()


@lru_cache(maxsize=REMEMBERED)
def solids_of(support: Support) -> list[Shape]:
    solids: list[Shape] = [
        Part.makeCylinder(
            member.diameter / 2, member.length, Vector(member.start), Vector(heading(member.start, member.end))
        )
        for member in support.members
    ]
    if support.kind == BAR:
        return solids
    thickness, width = ring_size(support.od)
    start, end = (along(support.at, support.way, sign * width / 2) for sign in (-1, 1))
    return [*solids, solid_of(Straight(start, end, support.od + 2 * thickness, thickness))]
