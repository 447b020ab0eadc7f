"""What stands proud of a pipe, as cylinders with flat ends that hold it: flanges, valves, sockets and olets."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Iterator, NamedTuple, Sequence

from ..catalogue.spec import Socket, SpecFlange
from ..tolerances import SAME
from ..vectors import Vec, along, heading, sub
from .parts import Coupling, Elbow, Gasket, Part, PipeFlange, Reducer, Tee, ValveBody, ends_of

# Of a valve, open: its height over the centreline and the diameter of its wheel or lever. Each is so many mm, and so
# many of the pipe's diameters. Makers differ; these are usual for steel valves.
HEIGHTS = {"gate": (170, 3.8), "globe": (170, 2.2), "ball": (60, 1.1), "check": (50, 0.9), "butterfly": (110, 0.9)}
WHEELS = {"gate": (100, 1.3), "globe": (100, 1.3), "ball": (110, 2.0), "check": (0, 0.0), "butterfly": (130, 0.9)}
SMALL_PIPE = 21.3  # mm: below this, the whole of a valve shrinks with the pipe
RIM = 0.08  # the thickness of a wheel or lever, in its diameters
HUB_SHARE = 0.55  # of the way from the pipe to the bolt holes, at the foot of a flange's neck
ENVELOPES_REMEMBERED = 8192
STEM, WHEEL = "valve's stem", "valve's handwheel"


class Envelope(NamedTuple):
    start: Vec
    end: Vec
    radius: float
    called: str
    part: int = 0  # the index of the one that it belongs to

    @property
    def bounds(self) -> tuple[float, ...]:
        return _bounds(*self[:3])


@lru_cache(maxsize=ENVELOPES_REMEMBERED)
def _bounds(start: Vec, end: Vec, radius: float) -> tuple[float, ...]:
    reach = [radius * math.sqrt(max(1 - own * own, 0.0)) for own in heading(start, end)]
    spans = list(zip(start, end, reach))
    return (*(min(a, b) - by for a, b, by in spans), *(max(a, b) + by for a, b, by in spans))


class Topworks(NamedTuple):
    """What a valve has along its stem. `bonnet` and `wheel` are diameters; a check valve has no wheel."""

    height: float
    bonnet: float
    wheel: float

    @property
    def rim(self) -> float:
        return RIM * self.wheel


def topworks(valve: ValveBody) -> Topworks:
    small = min(valve.od / SMALL_PIPE, 1.0)
    height, wheel = (fixed * small + share * valve.od for fixed, share in (HEIGHTS[valve.kind], WHEELS[valve.kind]))
    bonnet = 0.6 * valve.length if valve.kind == "butterfly" else min(0.45 * valve.length, 0.65 * valve.outside)
    # A wheel is wider than a short valve, and must clear the flanges beside that.
    widest = valve.outside if valve.flange or valve.sockets else 1.7 * valve.outside
    return Topworks(max(height, widest / 2 + 3 * RIM * wheel + 0.2 * valve.od), min(bonnet, 0.8 * valve.outside), wheel)


def envelopes_of(parts: Sequence[Part], insulation: float = 0.0) -> tuple[Envelope, ...]:
    """Insulation goes round reducers, and stops at what is thicker than it."""
    found = []
    for index, part in enumerate(parts):
        found += [own._replace(part=index) for own in _envelopes(part, insulation)]
    return tuple(found)


def hub_radius(od: float, table: SpecFlange) -> float:
    return od / 2 + HUB_SHARE * (table.bolt_circle - table.hole - od) / 2


def snug_envelopes(envelope: Envelope, part: Part) -> list[Envelope]:
    """A flange as its plate and its neck. Others keep out of the room round that, which is for the nuts."""
    if not isinstance(part, PipeFlange) or envelope.called != "flange" or part.length <= part.table.thickness + SAME:
        return [envelope]
    back = along(part.start, heading(part.start, part.end), part.table.thickness)
    return [envelope._replace(end=back), envelope._replace(start=back, radius=hub_radius(part.od, part.table))]


def sockets_of(part: Part) -> Iterator[tuple[Vec, Vec, float, Socket]]:
    """For each: where its pipe ends, the way along that pipe, the pipe's diameter, and the socket."""
    if isinstance(part, PipeFlange) and part.socket:
        yield part.end, heading(part.start, part.end), part.od, part.socket
    elif isinstance(part, Elbow) and part.sockets:
        yield from ((end, heading(part.corner, end), part.od, own) for end, own in zip(ends_of(part), part.sockets))
    elif isinstance(part, Tee) and part.sockets:
        ods = (part.od, part.od, part.branch_od)
        yield from ((end, heading(part.centre, end), od, own) for end, od, own in zip(ends_of(part), ods, part.sockets))
    elif isinstance(part, (Reducer, ValveBody, Coupling)) and part.sockets:
        far, od = (sub(part.end, part.offset), part.small_od) if isinstance(part, Reducer) else (part.end, part.od)
        yield part.start, heading(far, part.start), part.od, part.sockets[0]
        yield part.end, heading(part.start, far), od, part.sockets[1]


def _envelopes(part: Part, insulation: float) -> Iterator[Envelope]:
    if isinstance(part, PipeFlange) and part.length < part.table.thickness - SAME:
        back = along(part.start, heading(part.start, part.end), part.table.thickness)
        yield Envelope(part.start, back, part.outside / 2, "flange")
    elif isinstance(part, (Gasket, PipeFlange)):
        yield Envelope(part.start, part.end, part.outside / 2, "flange")
    elif isinstance(part, Coupling):
        yield Envelope(part.start, part.end, part.outside / 2, "coupling")
    elif isinstance(part, ValveBody):
        yield from _valve_envelopes(part)
    elif isinstance(part, Reducer) and part.is_standard:
        yield Envelope(part.start, sub(part.end, part.offset), part.od / 2 + insulation, "reducer")
    elif isinstance(part, Tee) and part.boss:
        yield Envelope(part.centre, part.outlet, part.boss / 2, "olet")
    for at, way, _, socket in sockets_of(part):
        yield Envelope(at, along(at, way, socket.depth), socket.outside / 2, "socket")


def _valve_envelopes(valve: ValveBody) -> Iterator[Envelope]:
    top, centre = topworks(valve), valve.centre
    tip = along(centre, valve.stem, top.height)
    yield Envelope(valve.start, valve.end, valve.outside / 2, "valve")
    yield Envelope(centre, tip, top.bonnet / 2, STEM)
    if top.wheel:
        yield Envelope(along(tip, valve.stem, -top.rim), tip, top.wheel / 2, WHEEL)
