"""Why a spool is beyond one of its limits, and whether a pipeline would have too many spools."""

from __future__ import annotations

from typing import Sequence

from .. import limits
from ..components.component import Component
from ..components.straight import Straight
from ..job import Pipeline
from ..network.network import Network
from ..routing import BREAKS, FLANGES, Fault
from .cutting import ROUND
from .sections import Cut, Sections, parts_to_make
from .site_joints import BUTT_WELDED, LEAST_PIECE, joint_for, piece_beside_joint
from .spool_limits import FULL, LENGTH, MASS, WIDTH, SpoolLimits

UNITS = {LENGTH: "mm", WIDTH: "mm", MASS: "kg"}


def why_oversize(parts: Sequence[Component], rule: str, spool_limits: SpoolLimits, is_locked: bool) -> str:
    """Of the parts of one spool."""
    network = Network(parts)
    if network.has_loops:
        return "The spool contains a closed loop. Put flanges or a coupling into the loop."
    rules, whole = spool_limits.rules, Sections(network, spool_limits)
    straights = {index: part for index, part in enumerate(parts) if isinstance(part, Straight)}
    if not straights:
        return "It is made of fittings alone, so it cannot be parted."
    largest = max(straights, key=lambda index: straights[index].od)
    least, od = spool_limits.shares(whole.shortest_spool(largest))[rule], straights[largest].od
    if least > FULL:
        ends = ", with its two flanges," if joint_for(rules, od) == FLANGES else ""
        return f"Even the shortest spool of {od:g} mm pipe{ends} has {least * getattr(rules, rule):.0f} {UNITS[rule]}."
    needs = {index: _straight_for_joint(whole, index) for index in straights}
    roomy = [straights[index] for index, length in needs.items() if straights[index].length >= length]
    if not roomy:
        return f"A site joint needs {min(needs.values()):.0f} mm of straight pipe, and the spool has none that long."
    if all(joint_for(rules, pipe.od) in BREAKS for pipe in roomy):
        if is_locked:
            return "A locked pipeline gets no new flanges or couplings."
        return "Equipment or other pipes leave no room on it for flanges or a coupling."
    return "A site weld on it would be too near a support or a nozzle."


def too_many_spools(pipeline: Pipeline) -> Fault | None:
    """By its straights alone, so that it is known before any is cut."""
    whole, count = Sections(Network(parts_to_make(pipeline.runs)), SpoolLimits(pipeline.runs, pipeline.rules)), 0.0
    for section in whole.every():
        for segment in section.straights:
            count += whole.spool_limits.fill(whole.extent_of(segment), set(whole.limits_of(segment.part)) - {WIDTH})
    if count <= limits.SPOOLS:
        return None
    message = f"It would be cut into about {count:.0f} spools, and the most is {limits.SPOOLS}."
    return Fault(
        "spools", f"{message} Raise spool_length or spool_mass, or split the pipeline.", pipeline.nozzles[0].at
    )


def _straight_for_joint(whole: Sections, index: int) -> float:
    """A flange may be welded straight to a fitting. Any other joint has a piece of pipe on each side."""
    rules, od = whole.spool_limits.rules, whole.parts[index].od
    kind = joint_for(rules, od)
    room = whole.room_of(Cut(index, 0.0, kind))
    is_at_fitting = any(isinstance(whole.beside(index, end), BUTT_WELDED) for end in (0, 1))
    if kind == FLANGES and rules.welds_directly and is_at_fitting:
        return room + max(LEAST_PIECE, rules.least_piece(od))
    return room + 2 * piece_beside_joint(rules, od) + ROUND
