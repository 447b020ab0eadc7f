"""Chooses a pipeline's core: the ports that are solved together, before the others are joined to their tree."""

from __future__ import annotations

from itertools import combinations
from typing import Sequence

from ...model.pipeline import Nozzle
from ...model.vectors import dot, manhattan
from ..context.context import SearchContext
from ..context.ports import Port
from .header import OUTLET, header_core
from .seed_attempts import NODES

MANY_PORTS = 30  # more get one seed, and no genetic search: a generation takes as long as the cube of their number


def core_of(context: SearchContext, ports: Sequence[Port], early: Nozzle | None) -> list[Port]:
    """All ports, if they are few; or else large ones that lie far apart."""
    ports, drain, waypoints = (
        sorted(ports, key=lambda port: port.grade),
        drain_of(context, ports),
        context.pipeline.waypoints,
    )
    if waypoints or len(ports) <= max(NODES):
        return ports[:2] if waypoints else ports
    if len(ports) > MANY_PORTS and not (early or context.header):
        return outer_link(ports, drain)
    core = header_core(ports) if context.header else trunk_ports(ports, drain)

    def urgency(port: Port) -> tuple[bool, float]:
        return port.nozzle == early, min(manhattan(port.at, other.at) for other in core)

    def nearness(port: Port) -> tuple[bool, float]:
        return port.nozzle == early, -manhattan(port.at, (drain or ports[0]).at)

    # A header or a drain must be drawn to its first branch too, or that gets a long pipe of its own.
    for key in (nearness if context.header or context.fall else urgency, urgency):
        lowest = OUTLET if context.header else max(port.grade for port in core) + 1
        others = [port for port in ports if port not in core and port.grade <= lowest]
        core += [max(others, key=key)] if others else []
    return core


def drain_of(context: SearchContext, ports: Sequence[Port]) -> Port | None:
    """Of the largest ports, the one that a pipeline which must drain does so to."""
    up, rules, top = context.up, context.pipeline.rules, min(port.grade for port in ports)

    def unfitness(port: Port) -> tuple[bool, float]:
        return dot(port.nozzle.direction or up, up) < -0.01, dot(port.nozzle.at, up)

    return (
        min((port for port in ports if port.grade == top), key=unfitness) if rules.no_pockets or rules.slope else None
    )


def outer_link(ports: Sequence[Port], drain: Port | None) -> list[Port]:
    """An end of the trunk and its nearest neighbour. A tree that grows from there follows rows of nozzles."""
    end = drain or trunk_ports(ports, None)[0]
    others = (port for port in ports if port is not end and port.grade == end.grade)
    return [end, min(others, key=lambda port: manhattan(port.at, end.at))]


def trunk_ports(ports: Sequence[Port], drain: Port | None) -> list[Port]:
    """The two of the first port's grade that lie farthest apart, the drain being one of them."""
    top = [port for port in ports if port.grade == ports[0].grade]
    if len(top) == 1:  # the inlet of a header
        return header_core(ports)[:2]
    pairs = [pair for pair in combinations(top, 2) if drain in pair or drain not in top]
    return list(max(pairs, key=lambda pair: manhattan(pair[0].at, pair[1].at)))
