"""Lengths at which an oblique stub ends in line with another nozzle, which saves elbows."""

from __future__ import annotations

import math
from typing import Sequence

from ...model.pipeline import Nozzle
from ...model.tolerances import SAME
from ...model.vectors import along, angle, cross, heading, manhattan, nearest_approach
from ..context.context import SearchContext
from ..context.ports import SLIGHT_TURN, Port
from ..space.lattice import HEADINGS

MOST_TRIED, MOST_PORTS = 4, 4


def aligning_stubs(context: SearchContext, ports: Sequence[Port]) -> list[dict[Nozzle, float]]:
    """Each is worth a search of its own; those that lead most directly to the other nozzle come first."""
    found: list[tuple[float, dict[Nozzle, float]]] = []
    for port in filter(_is_turned, ports if len(ports) <= MOST_PORTS else ()):
        way, least = heading(*port.lead), math.dist(*port.lead)
        for other in (other for other in ports if other is not port):
            lengths = [
                {port.nozzle: (other.at[a] - port.origin[a]) / way[a]} for a in _across(other) if abs(way[a]) > 0.05
            ]
            if _is_turned(other) and ports.index(port) < ports.index(other):
                lengths += _where_closest(port, other)
            for stub_length in lengths:
                ends = [
                    along(p.origin, heading(*p.lead), stub_length[p.nozzle]) if p.nozzle in stub_length else p.at
                    for p in (port, other)
                ]
                detour = sum(stub_length.values()) - least + manhattan(*ends) - manhattan(port.at, other.at)
                has_room = all(
                    stub_length[end.nozzle] > _shortest(context, end)
                    for end in (port, other)
                    if end.nozzle in stub_length
                )
                if has_room and detour < 2 * context.pipeline.rules.bend_weight(port.nozzle.od) * len(stub_length):
                    found.append((detour - len(stub_length) * manhattan(port.at, other.at), stub_length))
    return [lengths for _, lengths in sorted(found, key=lambda pair: pair[0])[:MOST_TRIED]]


def _shortest(context: SearchContext, port: Port) -> float:
    """The usual stub has room for a square elbow, and the slightest turn takes less."""
    slightest = min(angle(heading(*port.lead), HEADINGS[way.heading]) for way in port.exits)
    return math.dist(*port.lead) - context.grades[port.grade].sweep * max(1 - math.tan(slightest / 2), 0.0) - SAME


def _is_turned(port: Port) -> bool:
    return len(port.lead) == 2 and min(angle(heading(*port.lead), axis) for axis in HEADINGS) > SLIGHT_TURN


def _across(port: Port) -> list[int]:
    """The axes on which a pipe from the port keeps its coordinate."""
    return [a for a in range(3) if any(way.heading // 2 != a for way in port.exits)]


def _where_closest(first: Port, second: Port) -> list[dict[Nozzle, float]]:
    way, other_way = heading(*first.lead), heading(*second.lead)
    if math.hypot(*cross(way, other_way)) < 1e-3:
        return []
    out, back = nearest_approach(first.origin, way, second.origin, other_way)
    return [{first.nozzle: out, second.nozzle: back}]
