"""What a routing would save, and which finished work it would replace."""

from __future__ import annotations

from typing import NamedTuple, Sequence

from ..fabrication.fabrication import fabrication_of
from ..network.additions import mounted_penetrations
from ..numbering import are_alike
from ..pipeline import Pipeline
from ..routing import Route, Routing
from ..tolerances import same_point


class Savings(NamedTuple):
    """The first three figures are the old ones less the new ones. The others count what is replaced."""

    length: float = 0.0
    bends: int = 0
    holes: int = 0
    pipelines: int = 0
    failed: int = 0  # of those pipelines, which lose their routes
    spools: int = 0
    issued_spools: int = 0
    moved_holes: int = 0


def savings_of(pipelines: Sequence[Pipeline], routing: Routing) -> Savings:
    """Among the pipelines that have routes now."""
    outcomes, rows = {outcome.name: outcome for outcome in routing.pipelines}, []
    for line in (line for line in pipelines if line.runs and not line.locked and line.name in outcomes):
        outcome, old = outcomes[line.name], Route(line.runs)
        new = outcome.ledger.spools.marks if outcome.route and outcome.ledger else ()
        gone = [
            mark for mark in fabrication_of(line).ledger.spools.marks if not any(are_alike(mark, now) for now in new)
        ]
        issued = sum(any(are_alike(mark, other) for other in line.ledger.issued.spools.marks) for mark in gone)
        holes, new_holes = mounted_penetrations(line.runs), mounted_penetrations(outcome.runs)
        moved = sum(not any(same_point(hole.at, other.at) for other in new_holes) for hole in holes)
        route = outcome.route or old
        saved = old.length - route.length, old.bends - route.bends, (len(holes) - len(new_holes)) * bool(outcome.route)
        rows += [(*saved, 1, not outcome.route, len(gone), issued, moved)] if gone else []
    return Savings(*map(sum, zip(*rows)))
