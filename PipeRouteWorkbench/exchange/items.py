"""What parts are called and what they weigh, and the pieces that pipe is cut in: for the bill and the PCF alike."""

from __future__ import annotations

import math
from typing import Sequence

from ..model import sizes
from ..model.lumps import sockets_of
from ..model.parts import Bolting, Elbow, Gasket, Part, PipeFlange, Reducer, Straight, Tee, ValveBody
from ..model.spec import BUTT_WELD, Spec
from ..model.supports import BAR, Support
from ..model.tolerances import SAME, same_point

BARE_MATERIAL, BOLT_MATERIAL = "Steel", "Bolting steel"
NUT_VOLUME = 1.4  # of a nut or a bolt's head, in cubes of the bolt's diameter
NECK_SHARE = 0.2  # of the ring between a pipe and its bolt holes, which a flange's neck fills
COLLAR_SHARE = 0.7  # and of the ring round its branch, which an olet fills


def material_of(spec: Spec | None) -> str:
    return spec.material if spec else BARE_MATERIAL


def pipe_size(od: float, wall: float, spec: Spec | None) -> str:
    """Schedules name steel pipe only."""
    if spec is None or (spec.joint == BUTT_WELD and sizes.listed(od)):
        return sizes.describe(od, wall)
    name, section = spec.size(od).name, f"{od:g}x{wall:g}"
    return section if name == f"{od:g} mm" else f"{name} {section}"


def size_of(part: Part, spec: Spec | None = None) -> str:
    if spec and isinstance(part, (Gasket, ValveBody)):
        return spec.size(part.od).name
    size = pipe_size(part.od, part.wall, spec)
    if isinstance(part, Reducer):
        return f"{size} to {pipe_size(part.small_od, part.small_wall, spec)}"
    if isinstance(part, Tee) and part.branch_od < part.od - SAME:
        return f"{size} to {pipe_size(part.branch_od, part.branch_wall, spec)}"
    return size


def item_of(part: Part, pulled_bends: bool, spec: Spec | None = None) -> str:
    rating = f", {spec.rating}" if spec and spec.rating else ""
    if isinstance(part, Elbow):
        is_stock_45 = (
            spec and not pulled_bends and abs(part.radius * math.tan(math.pi / 8) - spec.size(part.od).elbow_45) < SAME
        )
        radius = spec.size(part.od).elbow_radius if spec and is_stock_45 else part.radius
        return f"{'Pulled bend' if pulled_bends else 'Elbow'} R{radius:.4g}"
    if isinstance(part, Tee):
        return "Olet" if part.boss else "Reducing tee" if part.branch_od < part.od - SAME else "Tee"
    if isinstance(part, Reducer):
        return "Eccentric reducer" if any(part.offset) else "Concentric reducer"
    if isinstance(part, Gasket):
        return f"Gasket {part.length:.3g} mm{rating}"
    if isinstance(part, PipeFlange):
        return f"{'Socket' if part.socket else 'Weld-neck'} flange{rating}"
    if isinstance(part, ValveBody):
        ends = ", socket ends" if part.sockets else f"{'' if part.flange else ', wafer'}{rating}"
        return f"{part.kind.title()} valve{ends}"
    return "Pipe"


def support_item(support: Support) -> str:
    """By its members, which are what is cut and welded."""
    members = " + ".join(f"{own.diameter:g}" for own in support.members)
    return f"{'Shared bar' if support.kind == BAR else support.kind.title()}, round {members} mm"


def bolt_item(spec: Spec) -> str:
    return "Stud with two nuts" if spec.studs else "Bolt with nut"


def bolt_size(bolting: Bolting) -> str:
    return f"{bolting.name} x {bolting.length:g} mm"


def bolt_mass(bolting: Bolting) -> float:
    """Of one."""
    return (
        math.pi / 4 * bolting.diameter**2 * bolting.length + 2 * NUT_VOLUME * bolting.diameter**3
    ) * sizes.STEEL_DENSITY


def pieces_of(parts: Sequence[Part], pulled_bends: bool) -> list[list[Part]]:
    """The lengths of pipe to cut. One goes on through pulled bends, and under olets."""
    pieces: list[list[Part]] = []
    for part in parts:
        if isinstance(part, Tee) and part.boss:
            part = Straight(part.start, part.end, part.od, part.wall)
        if isinstance(part, Straight) or (pulled_bends and isinstance(part, Elbow)):
            if pieces and same_point(pieces[-1][-1].end, part.start) and pieces[-1][-1].od == part.od:
                pieces[-1].append(part)
            else:
                pieces.append([part])
    return pieces


def mass_of(part: Part, spec: Spec | None) -> float | None:
    """In kg. None for valves and gaskets, which are their makers' to say."""
    if isinstance(part, (Gasket, ValveBody)):
        return None
    volume = sizes.section_area(part.od, part.wall) * part.length
    if isinstance(part, Reducer):
        volume = (volume + sizes.section_area(part.small_od, part.small_wall) * part.length) / 2
    elif isinstance(part, Tee):
        outlet = math.dist(part.centre, part.outlet) - part.od / 2
        collar = _ring(part.branch_od, part.boss) * COLLAR_SHARE * outlet if part.boss else 0.0
        volume = volume * (not part.boss) + sizes.section_area(part.branch_od, part.branch_wall) * outlet + collar
    elif isinstance(part, PipeFlange):
        table = part.table
        plate = _ring(part.od, table.outside) - table.bolts * _ring(0.0, table.hole)
        volume += (
            plate * (table.thickness - table.raised_height) + _ring(part.od, table.raised_face) * table.raised_height
        )
        volume += NECK_SHARE * _ring(part.od, table.bolt_circle - table.hole) * (table.length - table.thickness)
    volume += sum(_ring(od, socket.outside) * socket.depth for _, _, od, socket in sockets_of(part))
    return volume * (spec.density * 1e-9 if spec else sizes.STEEL_DENSITY)


def _ring(inside: float, outside: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2)
