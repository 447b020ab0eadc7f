"""Why a spool is beyond one of its limits, and whether a pipeline would have too many spools."""

from __future__ import annotations

from typing import Sequence

from .. import limits
from ..components.component import Component
from ..components.straight import Straight
from ..messages.faults import SpoolFault
from ..messages.terms import Term
from ..network.network import Network
from ..pipeline import Pipeline
from ..routing import BREAKS, FLANGES, Fault, Route
from ..rules import rule_called
from .cutting import ROUND
from .sections import Cut, Sections, parts_to_make
from .site_joints import LEAST_PIECE, joint_for, piece_beside_joint, takes_flange
from .spool_limits import FULL, LENGTH, MASS, WIDTH, SpoolLimits

OVERSIZE = {LENGTH: SpoolFault.TOO_LONG, WIDTH: SpoolFault.TOO_WIDE, MASS: SpoolFault.TOO_HEAVY}


def why_oversize(parts: Sequence[Component], rule: str, spool_limits: SpoolLimits, is_locked: bool) -> str:
    """Of the parts of one spool."""
    network = Network(parts)
    if network.has_loops:
        return SpoolFault.LOOP()
    rules, whole = spool_limits.rules, Sections(network, spool_limits)
    straights = {index: part for index, part in enumerate(parts) if isinstance(part, Straight)}
    if not straights:
        return SpoolFault.ONLY_FITTINGS()
    largest = max(straights, key=lambda index: straights[index].od)
    least, od = spool_limits.shares(whole.shortest_spool(largest))[rule], straights[largest].od
    if least > FULL:
        wording = SpoolFault.SHORTEST_FLANGED if joint_for(rules, od) == FLANGES else SpoolFault.SHORTEST
        return wording(od=od, size=(Term.MASS if rule == MASS else Term.LENGTH)(value=least * getattr(rules, rule)))
    needs = {index: _straight_for_joint(whole, index) for index in straights}
    roomy = [straights[index] for index, length in needs.items() if straights[index].length >= length]
    if not roomy:
        return SpoolFault.NO_STRAIGHT(length=min(needs.values()))
    if all(joint_for(rules, pipe.od) in BREAKS for pipe in roomy):
        return SpoolFault.LOCKED() if is_locked else SpoolFault.NO_ROOM()
    return SpoolFault.NEAR_SUPPORT()


def too_many_spools(pipeline: Pipeline) -> Fault | None:
    """By its straights alone, so that it is known before any is cut."""
    if not pipeline.rules.limit_spools or Route(pipeline.runs).length <= limits.SPOOLS * LEAST_PIECE:
        return None
    whole, count = Sections(Network(parts_to_make(pipeline.runs)), SpoolLimits(pipeline.runs, pipeline.rules)), 0.0
    for section in whole.every():
        for segment in section.straights:
            count += whole.spool_limits.fill(whole.extent_of(segment), set(whole.limits_of(segment.part)) - {WIDTH})
    if count <= limits.SPOOLS:
        return None
    message = SpoolFault.TOO_MANY(
        count=count, most=limits.SPOOLS, length_rule=rule_called(LENGTH), mass_rule=rule_called(MASS)
    )
    return Fault("spools", message, pipeline.nozzles[0].at)


def _straight_for_joint(whole: Sections, index: int) -> float:
    """A flange may be welded straight to a fitting. Any other joint has a piece of pipe on each side."""
    rules, od = whole.spool_limits.rules, whole.parts[index].od
    kind = joint_for(rules, od)
    room = whole.room_of(Cut(index, 0.0, kind))
    if kind == FLANGES and any(takes_flange(whole.beside(index, end), rules, od) for end in (0, 1)):
        return room + max(LEAST_PIECE, rules.wanted_piece(od))
    return room + 2 * piece_beside_joint(rules, od) + ROUND
