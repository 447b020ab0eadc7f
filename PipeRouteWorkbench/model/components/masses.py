"""What parts weigh, in kg."""

from __future__ import annotations

import math

from ..catalogue import sizes
from ..catalogue.spec import Spec
from .envelopes import sockets_of
from .parts import Bolting, Coupling, Gasket, Part, PipeFlange, Reducer, Tee, ValveBody

NUT_VOLUME = 1.4  # of a nut or a bolt's head, in cubes of the bolt's diameter
NECK_SHARE = 0.2  # of the ring between a pipe and its bolt holes, which a flange's neck fills
COLLAR_SHARE = 0.7  # and of the ring round its branch, which an olet fills


def mass_of(part: Part, spec: Spec | None) -> float | None:
    """None for valves and gaskets, which are their makers' to say."""
    if isinstance(part, (Gasket, ValveBody)):
        return None
    volume = sizes.section_area(part.od, part.wall) * part.length
    if isinstance(part, Reducer):
        volume = (volume + sizes.section_area(part.small_od, part.small_wall) * part.length) / 2
    elif isinstance(part, Tee):
        outlet = math.dist(part.centre, part.outlet) - part.od / 2
        collar = _ring(part.branch_od, part.boss) * COLLAR_SHARE * outlet if part.boss else 0.0
        volume = volume * (not part.boss) + sizes.section_area(part.branch_od, part.branch_wall) * outlet + collar
    elif isinstance(part, Coupling):
        volume += _ring(part.od, part.outside) * part.length
    elif isinstance(part, PipeFlange):
        table = part.table
        plate = _ring(part.od, table.outside) - table.bolts * _ring(0.0, table.hole)
        volume += (
            plate * (table.thickness - table.raised_height) + _ring(part.od, table.raised_face) * table.raised_height
        )
        volume += NECK_SHARE * _ring(part.od, table.bolt_circle - table.hole) * max(table.length - table.thickness, 0)
        volume -= _ring(part.od, part.socket.outside) * max(table.thickness - table.length, 0) if part.socket else 0.0
    volume += sum(_ring(od, socket.outside) * socket.depth for _, _, od, socket in sockets_of(part))
    return volume * (spec.density * 1e-9 if spec else sizes.STEEL_DENSITY)


def bolt_mass(bolting: Bolting) -> float:
    """Of one."""
    return (
        math.pi / 4 * bolting.diameter**2 * bolting.length + 2 * NUT_VOLUME * bolting.diameter**3
    ) * sizes.STEEL_DENSITY


def _ring(inside: float, outside: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2)
