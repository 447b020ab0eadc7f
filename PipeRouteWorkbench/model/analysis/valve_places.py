"""Which pipe each valve is asked for on, and whether the valves that are built are those."""

from __future__ import annotations

import math
from collections import Counter
from typing import Iterator, Sequence

from ..components.in_line import InLine
from ..components.kinds import IN_LINE_KINDS
from ..components.straight import Straight
from ..job import Pipeline, Valve
from ..messages.faults import PartFault
from ..network.limbs import Limb, gap_to, limbs_of
from ..network.network import Network
from ..routing import Fault
from ..tolerances import SAME
from ..vectors import Vec, dot, sub

NEAR, NEAR_DIAMETERS = 800.0, 8  # together: how much plain pipe may lie between a valve and its nozzle
AS_NEAR = 1.0  # mm: a point is on each limb that is within this of the nearest


def limbs_for(valve: Valve, limbs: Sequence[Limb]) -> list[Limb]:
    """Those that it may sit on, each leading the way that an unreversed valve opens.

    A valve at a point belongs to the pipe at that point. Once it is built, it belongs to the nozzles that it parts.
    """
    if valve.at is None:
        return [way for limb in limbs for way in (limb, limb.turned()) if way.behind == {valve.near}][:1]
    known = limbs[0].behind | limbs[0].ahead if limbs else frozenset()
    first, second = (side & known for side in valve.between)
    if first and second:
        return [limb for limb in limbs if _parts(limb, first, second) or _parts(limb, second, first)]
    return nearest_limbs(valve.at, limbs)


def nearest_limbs(point: Vec, limbs: Sequence[Limb]) -> list[Limb]:
    gaps = [gap_to(limb.nearest_link(point), point) for limb in limbs]
    return [limb for limb, gap in zip(limbs, gaps) if gap <= min(gaps) + AS_NEAR]


def reach_of(pipeline: Pipeline, valve: Valve, od: float) -> float:
    """The most plain pipe between a valve and the nozzle that it is near."""
    nozzle = next(nozzle for nozzle in pipeline.nozzles if nozzle.name == valve.near)
    return NEAR + NEAR_DIAMETERS * od + pipeline.straight_at(nozzle)


def built_valves(pipeline: Pipeline, limbs: Sequence[Limb]) -> list[tuple[Limb, InLine] | None]:
    """For each valve that is asked for: the body that is that valve, with its limb."""
    found: dict[int, tuple[Limb, InLine]] = {}
    # Those near a nozzle choose first, for they have less choice.
    for index, valve in sorted(enumerate(pipeline.valves), key=lambda pair: pair[1].at is not None):
        taken = {body for _, body in found.values()}
        before = {
            body for other, (_, body) in found.items() if valve.near and pipeline.valves[other].near == valve.near
        }
        free = [
            (limb, body)
            for limb in limbs_for(valve, limbs)
            for body in _bodies_for(pipeline, valve, limb, before)
            if body not in taken
        ]
        apart = [math.dist(body.centre, valve.at or body.centre) for _, body in free]
        if free:
            found[index] = free[apart.index(min(apart))]
    return [found.get(index) for index in range(len(pipeline.valves))]


def valve_faults(pipeline: Pipeline, network: Network) -> Iterator[Fault]:
    bodies = [part for part in network.components if isinstance(part, InLine)]
    wanted, built = Counter(valve.kind for valve in pipeline.valves), Counter(body.kind for body in bodies)
    for kind in wanted - built:
        yield Fault("valves", PartFault.MISSING(kind=IN_LINE_KINDS[kind].label), pipeline.nozzles[0].at)
    for body in (body for body in bodies if built[body.kind] > wanted[body.kind]):
        yield Fault("valves", PartFault.UNWANTED(kind=body.traits.label, at=body.start), body.start)
    if bodies and wanted == built:
        matched = built_valves(pipeline, limbs_of(network, pipeline.nozzles))
        spare = [body for body in bodies if body not in {pair[1] for pair in matched if pair}]
        for valve in (valve for valve, pair in zip(pipeline.valves, matched) if pair is None):
            at = next(body.start for body in spare if body.kind == valve.kind)
            wording = PartFault.MISPLACED_OR_TURNED if IN_LINE_KINDS[valve.kind].is_one_way else PartFault.MISPLACED
            message = wording(kind=valve.label, place=valve.place, at=at)
            yield Fault("valves", message, at)


def _parts(limb: Limb, behind: frozenset[str], ahead: frozenset[str]) -> bool:
    return behind <= limb.behind and ahead <= limb.ahead


def _bodies_for(pipeline: Pipeline, valve: Valve, limb: Limb, before: set[InLine]) -> Iterator[InLine]:
    """In their order on the limb, beyond the bodies `before`."""
    whole = sum(link.length for link in limb.links if isinstance(link.part, Straight))
    plain, passed = 0.0, 0
    for link in limb.links:
        body = link.part
        plain += link.length * isinstance(body, Straight)
        if not isinstance(body, InLine):
            continue
        is_reversed = dot(sub(body.end, body.start), sub(link.end, link.start)) < 0
        is_turned = body.traits.is_one_way and is_reversed != valve.reversed
        # A drag may carry a valve away from its nozzle, but not over to the nozzle at the other end.
        is_far = (
            valve.near and len(limb.ahead) == 1 and plain > max(reach_of(pipeline, valve, body.od), whole / 2) + SAME
        )
        if body.kind == valve.kind and passed == len(before) and not (is_turned or is_far):
            yield body
        passed += body in before
