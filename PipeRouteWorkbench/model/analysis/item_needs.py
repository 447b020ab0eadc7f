"""The straight pipe and the level position that items need, and whether they have those."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple

from ..components.flange import PipeFlange
from ..components.gasket import Gasket
from ..components.in_line import InLine
from ..components.straight import Straight
from ..items import called
from ..messages.faults import PartFault
from ..network.network import Network
from ..routing import Fault
from ..rules import Rules
from ..tolerances import PULL_IN, SAME
from ..vectors import Vec, dot


class StraightNeed(NamedTuple):
    """At one port of an item. `pipe` follows the flange there, and begins `at` that flange."""

    body: InLine
    port: int
    length: float
    pipe: Straight | None
    at: Vec


def straight_needs(network: Network) -> Iterator[StraightNeed]:
    for index, body in enumerate(network.components):
        diameters = (body.make.straight_before, body.make.straight_after) if isinstance(body, InLine) else ()
        for port, count in (pair for pair in enumerate(diameters) if pair[1]):
            assert isinstance(body, InLine)
            yield StraightNeed(body, port, count * body.od, *pipe_beyond(network, index, port))


def is_level(way: Vec, rules: Rules, up: Vec) -> bool:
    """A pipe that only has its slope is level too."""
    return abs(dot(way, up)) <= math.sin(rules.tilt + 2 * PULL_IN)


def need_faults(network: Network, rules: Rules, up: Vec) -> Iterator[Fault]:
    for body, port, wanted, pipe, at in straight_needs(network):
        if (length := pipe.length if pipe else 0.0) < wanted - SAME:
            wording = PartFault.SHORT_AFTER if port else PartFault.SHORT_BEFORE
            yield Fault("valves", wording(item=called(body.traits.label, body.tag), length=length, wanted=wanted), at)
    for body in (part for part in network.components if isinstance(part, InLine)):
        if body.make.level and not is_level(body.way, rules, up):
            yield Fault(
                "valves", PartFault.NOT_LEVEL(item=called(body.traits.label, body.tag), at=body.start), body.start
            )
        if body.top and dot(body.top, up) < -2 * PULL_IN - rules.tilt * bool(body.corners):
            yield Fault("valves", PartFault.STEM_DOWN(at=body.start), body.start)


def pipe_beyond(network: Network, index: int, port: int) -> tuple[Straight | None, Vec]:
    """The pipe at that port of an item, past its gasket and flange; and where that pipe begins."""
    joint = network.joints_of[index][port]
    for own_part in (Gasket, PipeFlange, Straight):
        for other, met in (pair for pair in network.joints[joint].ports if pair[0] != index):
            part = network.components[other]
            if isinstance(part, Straight):
                return part, part.ends[met]
            if isinstance(part, own_part):
                index, joint = other, network.joints_of[other][1 - met]
            break
    return None, network.joints[joint].at
