"""The outlines of flanges and valves, as radii and heights to be turned about an axis. Each is within its envelopes."""

from __future__ import annotations

import math
from typing import List, Tuple

from ..catalogue.spec import Socket, SpecFlange
from ..vectors import Box
from .envelopes import hub_radius, topworks
from .parts import ValveBody

Outline = List[Tuple[float, float]]

WELD_END = 0.2  # of the neck, which is as thick as the pipe
BULGES = {"gate": 0.55, "globe": 0.85, "ball": 0.85, "check": 0.7}  # of the way from the bore to the valve's outside
BONNETS = {"gate": 0.62, "globe": 0.55, "ball": 0.0, "check": 1.0, "butterfly": 0.0}  # their share of its height
UNDER_BONNET = 0.38  # of a valve's length
SPINDLE = 0.14  # of a bonnet's diameter
PLATE_CORNERS = 5  # at each end of a flanged valve's outline
WITH_A_WHEEL = ("gate", "globe")


def ring_outline(inside: float, outside: float, low: float, high: float) -> Outline:
    """From diameters."""
    return [(inside / 2, low), (outside / 2, low), (outside / 2, high), (inside / 2, high)]


def without_repeats(corners: Outline) -> Outline:
    return [own for before, own in zip([corners[-1], *corners], corners) if math.dist(before, own) > 1e-6]


def flange_outline(od: float, wall: float, table: SpecFlange, socket: Socket | None = None) -> Outline:
    """From its face. A socket that begins within the plate has a recess there."""
    back = neck_outline(od, table)
    if socket and table.length < table.thickness:
        back = [(socket.outside / 2, table.thickness), (socket.outside / 2, table.length)]
    return [*_plate(table, od / 2 - wall), *back, (od / 2 - wall, table.length)]


def neck_outline(od: float, table: SpecFlange) -> Outline:
    """Its outside alone."""
    pipe, neck = od / 2, table.length - table.thickness
    corners = [(hub_radius(od, table), table.thickness), (pipe, table.length - WELD_END * neck), (pipe, table.length)]
    return corners if neck > 0 else []


def valve_end(valve: ValveBody) -> float:
    """How thick its flanges or its ends are."""
    return min(valve.flange.thickness, 0.225 * valve.length) if valve.flange else 0.1 * valve.length


def valve_outline(valve: ValveBody) -> Outline:
    """Of its body, from its centre."""
    bore, half, table, end = valve.od / 2 - valve.wall, valve.length / 2, valve.flange, valve_end(valve)
    side = [(bore, 0.0), (valve.outside / 2, 0.0)]
    if valve.kind != "butterfly":
        widest = (table.bolt_circle - table.hole) / 2 - 1 if table else valve.outside / 2
        bulge = valve.od / 2 + BULGES[valve.kind] * (valve.outside / 2 - valve.od / 2)
        throat = min(valve.od / 2 + 0.3 * (widest - valve.od / 2), bulge)
        side = _plate(table._replace(thickness=end), bore) if table else [(bore, 0.0), (widest, 0.0), (widest, end)]
        side += [(throat, end), *_bulge(valve.kind, throat, bulge, end, half)]
    profile = [(radius, height - half) for radius, height in side]
    return [*profile, *((radius, -height) for radius, height in reversed(profile))]


def disc_of(valve: ValveBody) -> tuple[float, float]:
    """The radius and thickness of a butterfly valve's, which is shown shut."""
    return (valve.od - valve.wall) / 2, 0.15 * valve.length


def stem_outline(valve: ValveBody) -> Outline:
    """From within the body's wall upwards: a bonnet and a spindle."""
    top, foot = topworks(valve), (valve.od - valve.wall) / 2
    wide, thin, hub = top.bonnet / 2, max(SPINDLE * top.bonnet, 0.3 * top.rim), top.height - top.rim
    shoulder = max(BONNETS[valve.kind] * top.height, valve.outside / 2 + 0.3 * (hub - valve.outside / 2))
    lip = shoulder - min(0.25 * wide, 0.3 * (shoulder - foot))
    outline = [(0.0, foot), (0.75 * wide, foot), (0.75 * wide, lip), (wide, lip), (wide, shoulder)]
    if top.wheel:
        outline += [(min(thin, 0.6 * wide), shoulder), (min(thin, 0.6 * wide), top.height)]
    return [*outline, (0.0, outline[-1][1])]


def handle_of(valve: ValveBody) -> tuple[Outline, list[Box]]:
    """A wheel's rim and spokes, or a lever along the pipe, as when it is open. Z is the stem, and X the pipe."""
    top = topworks(valve)
    radius, rim, low = top.wheel / 2, top.rim, top.height - top.rim
    under, over, reach, half = low + 0.25 * rim, low + 0.75 * rim, radius - rim / 2, rim / 4
    if valve.kind in WITH_A_WHEEL:
        spokes = [((-reach, -half, under), (reach, half, over)), ((-half, -reach, under), (half, reach, over))]
        return ring_outline(2 * (radius - rim), 2 * radius, low, top.height), spokes
    return [], [((-0.98 * radius, -0.6 * rim, under), (0.27 * radius, 0.6 * rim, over))] if radius else []


def _plate(table: SpecFlange, bore: float) -> Outline:
    """Of a flange from its bore, over its face and rim, to its back."""
    face, rim, step = table.raised_face / 2, table.outside / 2, table.raised_height
    return [(bore, 0), (face, 0), (face, step), (rim, step), (rim, table.thickness)]


def _bulge(kind: str, throat: float, bulge: float, end: float, half: float) -> Outline:
    """From an end towards the middle: a gate is flat-sided, and the others swell.

    The bonnet stands on one cylinder, which is several times quicker to join it to than a row of cones.
    """
    middle = max((1 - UNDER_BONNET) * half, end)
    start = middle if kind == "gate" else end + 0.15 * (middle - end)
    return [(throat, start), (throat + 0.7 * (bulge - throat), start + 0.45 * (middle - start)), (bulge, middle)]
