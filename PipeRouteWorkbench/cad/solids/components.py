"""Solids for gaskets, flanges, valves and sockets. Each lies within its envelopes, which are what is verified."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import lru_cache
from typing import Sequence

import Part
from FreeCAD import Vector
from Part import Shape

from ...model.catalogue.spec import Socket, SpecFlange
from ...model.components import outlines, parts
from ...model.components.envelopes import sockets_of
from ...model.routing import Seat
from ...model.tolerances import same_point
from ...model.vectors import along, heading, square_to, sub
from .placing import ORIGIN, Y, Z, placed, turned_profile


def component_solid(part: parts.Component, seats: Sequence[Seat]) -> Shape:
    way = heading(part.start, part.end)
    if isinstance(part, parts.PipeFlange):
        return placed(_flange(part.od, part.wall, part.table, part.socket), part.start, way, part.hole)
    if isinstance(part, parts.ValveBody):
        half = round(part.length / 2, 6)
        model = replace(part, start=(0.0, 0.0, -half), end=(0.0, 0.0, half), stem=(1.0, 0.0, 0.0))
        return placed(_valve(model), along(part.start, sub(part.end, part.start), 0.5), way, part.stem)
    seat = next((own for own in seats if same_point(own.at, part.start)), None)
    bore, behind = part.od - 2 * part.wall, part.length if seat else 0.0
    ring = placed(
        _ring(bore, part.outside, round(part.length + behind, 6)), along(part.start, way, -behind), way, square_to(way)
    )
    if seat is None:
        return ring
    # It takes up the wedge between a nozzle and a flange that is pulled in.
    return ring.common(
        Part.makeCylinder(part.outside, 3 * part.length, Vector(seat.at), Vector(seat.direction))
    ).Solids[0]


def socket_solids(part: parts.Part) -> list[Shape]:
    """Rings round the ends of the pipes. Those of a tight fitting meet in its crotch, and are then one."""
    sockets = list(sockets_of(part))
    rings = [placed(_ring(od, own.outside, own.depth), at, way, square_to(way)) for at, way, od, own in sockets]
    widest = max((own.outside / 2 for *_, own in sockets), default=0.0)
    is_tight = (
        part.radius < widest
        if isinstance(part, parts.Elbow)
        else isinstance(part, parts.Tee) and part.length < 2 * widest
    )
    return list(rings[0].fuse(rings[1:]).Solids) if is_tight else rings


@lru_cache(maxsize=256)
def _ring(inside: float, outside: float, length: float) -> Shape:
    return turned_profile(outlines.ring_outline(inside, outside, 0, length))


def bolt_holes(table: SpecFlange, first: float, low: float, length: float) -> list[Shape]:
    """Cylinders along Z from the height `low`. The first is at that angle from X."""
    turns = (first + 2 * math.pi * count / table.bolts for count in range(table.bolts))
    centres = (Vector(math.cos(turn), math.sin(turn), 0) * (table.bolt_circle / 2) + Z * low for turn in turns)
    return [Part.makeCylinder(table.hole / 2, length, centre) for centre in centres]


@lru_cache(maxsize=256)
def _flange(od: float, wall: float, table: SpecFlange, socket: Socket | None) -> Shape:
    """Its face is at the origin, and it has a hole towards X."""
    blank = turned_profile(outlines.flange_outline(od, wall, table, socket))
    return blank.cut(bolt_holes(table, 0.0, -1.0, table.thickness + 2))


@lru_cache(maxsize=128)
def _valve(valve: parts.ValveBody) -> Shape:
    """Its centre is at the origin, the flow is along Z and its stem along X."""
    half, table, end = valve.length / 2, valve.flange, outlines.valve_end(valve)
    whole = turned_profile(outlines.valve_outline(valve)).fuse(_topworks(valve))
    if table:
        lows = (-half - 1, half - end - 1e-3)
        whole = whole.cut([own for low in lows for own in bolt_holes(table, math.pi / table.bolts, low, end + 1.001)])
    if valve.kind == "butterfly":
        radius, thickness = outlines.disc_of(valve)
        whole = whole.fuse(Part.makeCylinder(radius, thickness, Z * (-thickness / 2), Z))
    return whole


def _topworks(valve: parts.ValveBody) -> Shape:
    works, (rim, bars) = turned_profile(outlines.stem_outline(valve)), outlines.handle_of(valve)
    if bars:
        boxes = [Part.makeBox(*sub(high, low), Vector(low)) for low, high in bars]
        works = works.fuse([*([turned_profile(rim)] if rim else []), *boxes])
    works.rotate(ORIGIN, Y, 90)
    return works
