"""The first routes of a pipeline, from one set of ports."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from ...model.messages.failures import NoRoute
from ...model.messages.terms import sentences
from ...model.pipeline import Nozzle
from ...model.routing import Fault, Route
from ..context.context import SearchContext
from ..context.ports import Port, Unroutable
from ..context.tree import Tree
from ..runtime.arrays import Boxes
from .drains import for_sloping
from .seeds import Seeder


class Seeds(NamedTuple):
    """Sound trees, the best first."""

    seeder: Seeder
    trees: list[Tree]

    @property
    def best_tree(self) -> Tree:
        return min(self.trees, key=self.seeder.cost)

    @property
    def best(self) -> Route:
        return self.seeder.route(self.best_tree)


class NoTree(Unroutable):
    """`stuck` is a nozzle that could not be joined to the others. `flaw` is the fault of the last way tried."""

    def __init__(self, seeder: Seeder) -> None:
        self.stuck, self.flaw = seeder.stuck.nozzle if seeder.stuck else None, seeder.fault
        super().__init__(_fault_of(self.stuck or seeder.core[0].nozzle, self.flaw))


def seeds_of(
    context: SearchContext,
    ports: Sequence[Port],
    fair_cost: float | None,
    early: Nozzle | None = None,
    with_play: bool = False,
    worth_it_below: float = math.inf,
    guide: Boxes | None = None,
) -> Seeds:
    """Raises Unroutable."""
    if context.pipeline.rules.slope:
        context, ports = for_sloping(context, ports, with_play)
    seeder = Seeder(context, ports, early, guide)
    trees = seeder.trees(fair_cost, worth_it_below)
    if not trees:
        raise NoTree(seeder)
    return Seeds(seeder, trees)


def _fault_of(nozzle: Nozzle, flaw: Fault | None) -> Fault:
    if flaw and flaw.rule == "slope" and flaw.nozzle:
        return flaw
    message = sentences(NoRoute.NO_WAY(nozzle=nozzle.name), NoRoute.LAST_TRY(cause=flaw.message) if flaw else "")
    return Fault("no_way", message, (flaw and flaw.at) or nozzle.at, None, nozzle.name)
