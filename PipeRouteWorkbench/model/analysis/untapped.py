"""The high points that lack a vent and the low points that lack a drain, where the rules ask for those."""

from __future__ import annotations

from typing import Iterator

from ..components.tap import DRAIN, VENT, Tapped
from ..messages.faults import RuleFault
from ..network.layout import Layout, lay_out
from ..pipeline import Pipeline
from ..routing import Fault
from ..rules import Rules, rule_called
from ..vectors import Vec, scale
from .drainage import Pocket, pockets

TAPS = "taps"  # the rule of these faults


def pockets_for(kind: str, layout: Layout, up: Vec) -> Iterator[Pocket]:
    """Where a vent or a drain belongs."""
    return pockets(layout, scale(up, -1) if kind == VENT else up)


def untapped(rules: Rules, layout: Layout, up: Vec) -> Iterator[tuple[str, Pocket]]:
    """Each with the kind of tap that it lacks."""
    for kind in (kind for kind, is_wanted in ((VENT, rules.vents), (DRAIN, rules.drains)) if is_wanted):
        feet = {
            part.foot for part in layout.parts if isinstance(part, Tapped) and part.kind == kind and not part.notes(up)
        }
        for pocket in pockets_for(kind, layout, up):
            if not any(part.hub in feet for part in pocket.parts):
                yield kind, pocket


def untapped_faults(pipeline: Pipeline, up: Vec) -> list[Fault]:
    rules = pipeline.rules
    found = untapped(rules, lay_out(pipeline.runs), up) if rules.vents or rules.drains else ()
    wordings = {VENT: (RuleFault.NO_VENT, "vents"), DRAIN: (RuleFault.NO_DRAIN, "drains")}
    return [
        Fault(TAPS, wordings[kind][0](at=pocket.at, rule=rule_called(wordings[kind][1])), pocket.at)
        for kind, pocket in found
    ]
