"""Sets up the search for a pipeline with a slope, and refuses one that plainly cannot fall."""

from __future__ import annotations

from dataclasses import replace
from typing import Sequence

from ...model.messages.failures import UnmetRule
from ...model.routing import Fault
from ...model.rules import rule_called
from ...model.tolerances import SAME, aligned
from ...model.vectors import dot, sub
from ..context.context import SearchContext
from ..context.fall import Fall
from ..context.ports import Port, Unroutable
from ..shaping.heights import too_low
from ..space.lattice import HEADINGS

PLAY, PLAY_DIAMETERS = 1 / 3, 20  # of the whole fall, and at least the fall over so many diameters


def for_sloping(context: SearchContext, ports: Sequence[Port], with_play: bool) -> tuple[SearchContext, list[Port]]:
    up = max(HEADINGS, key=lambda axis: dot(axis, context.up))
    drain = min(ports, key=lambda port: dot(port.nozzle.at, up))
    fall = Fall(context.pipeline.rules.slope, up, drain.nozzle, drain.at)
    if with_play:
        least = fall.slope * PLAY_DIAMETERS * context.grades[0].od
        fall = fall._replace(play=max(least, *(PLAY * fall.to_drain(port.at) for port in ports)))
    sources = [port for port in ports if port is not drain]
    for port in ports:
        _check_direction(port, drain, fall)
    worst = max(sources, key=lambda port: _lacking(context, port, drain, fall))
    lacking = _lacking(context, worst, drain, fall)
    if lacking > SAME:
        raise Unroutable(too_low(worst, drain, lacking, fall.slope, UnmetRule.LACKING_ON_ANY_WAY))
    places = dict(zip([drain, *sources], aligned([fall.lowered(port.at) for port in [drain, *sources]])))
    return replace(context, fall=fall), [port.moved_to(places[port]) for port in ports]


def _rise(port: Port, fall: Fall) -> float:
    """Of its stub, from the nozzle; for one along an axis, of a unit of it."""
    if port.oblique or len(port.exits) > 1:
        return dot(sub(port.at, port.origin), fall.up)
    return dot(HEADINGS[port.exits[0].heading], fall.up)


def _check_direction(port: Port, drain: Port, fall: Fall) -> None:
    name, rise = port.nozzle.name, _rise(port, fall)
    if port is drain and rise < -SAME:
        cause = UnmetRule.DRAIN_POINTS_DOWN(rule=rule_called("slope"), nozzle=name)
    elif port is not drain and rise > SAME:
        cause = UnmetRule.SOURCE_POINTS_UP(rule=rule_called("slope"), nozzle=name, drain=drain.nozzle.name)
    else:
        return
    raise Unroutable(Fault("slope", cause, port.nozzle.at, nozzle=name))


def _lacking(context: SearchContext, source: Port, drain: Port, fall: Fall) -> float:
    """The fall on the way, and the height that plumb stubs take up to their first fittings, less what there is."""
    needed = fall.to_drain(source.at)
    for port in (source, drain) if needed else ():
        if not port.oblique and _rise(port, fall):
            grade = context.grades[port.grade]
            branched = len(context.pipeline.nozzles) > 2
            needed += port.exits[0].claim + min(grade.elbow_claim, grade.tee_claim if branched else grade.elbow_claim)
    return needed - dot(sub(source.at, drain.at), fall.up)
