"""How far a pipe may go between two supports."""

from __future__ import annotations

from .catalogue.spec import BUTT_WELD
from .rules import Rules

# Of steel pipe full of water, in mm, from each outside diameter on: DN32 and below, DN40, DN50 ... DN600.
STEEL_SPANS = {0: 2100, 48: 2700, 60: 3000, 73: 3400, 88: 3700, 114: 4300, 139: 4900, 168: 5200, 219: 5800}
STEEL_SPANS.update({273: 6700, 323: 7000, 406: 8200, 508: 9100, 609: 9800})
SMALLEST_PIPE = 21.0  # mm: what is smaller is tube
TUBE_SPAN = (500.0, 45.0)  # mm, and diameters: for tube and whatever has sockets
# MSS SP-58, for copper full of water: 5, 6, 7, 8, 9, 10, 11 and 12 feet, from 1", 1-1/4", 1-1/2", 2-1/2" ... 4" on.
COPPER_SPANS = {0: 1520, 28: 1820, 34: 2130, 41: 2430, 66: 2740, 79: 3040, 92: 3350, 104: 3650}
COPPER_DENSITY = 8500.0  # kg/m³: what is denser is copper or an alloy of it
PLASTIC_DENSITY, PLASTIC_SHARE = 2500.0, 0.45  # kg/m³, and the share of a steel pipe's span


def span_of(rules: Rules, od: float) -> float:
    if rules.span:
        return rules.span
    steel = _listed(STEEL_SPANS, od)
    if rules.spec and rules.spec.density < PLASTIC_DENSITY:
        return min(PLASTIC_SHARE * steel, TUBE_SPAN[0] + TUBE_SPAN[1] * od / 2)
    is_tube = od < SMALLEST_PIPE or (rules.spec and rules.spec.joint != BUTT_WELD)
    span = min(steel, TUBE_SPAN[0] + TUBE_SPAN[1] * od) if is_tube else steel
    return min(span, _listed(COPPER_SPANS, od)) if rules.spec and rules.spec.density > COPPER_DENSITY else span


def _listed(spans: dict[int, int], od: float) -> float:
    return max(span for least, span in spans.items() if od >= least)
