"""Seeds a pipeline with one set of ports after another, until one has a way; or a way with fewer elbows."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Iterator, NamedTuple, Sequence

from ...model.routing import Fault, Route
from ..context.context import HASTY_SEARCH, TRIAL_SEARCH, SearchContext
from ..context.grading import Fit, grades_of
from ..context.ports import LEAST_TURN, Port, Unroutable
from ..context.stubs import make_ports
from ..context.tree import Tree
from .drains import for_sloping
from .oblique import longer_stubs
from .seeds import Seeder

REDUCED = (
    "No room was found for a header of {:g} mm, so the pipe is reduced at its inlet. Check that it carries the flow."
)


class Seeds(NamedTuple):
    """Sound trees, the best first."""

    seeder: Seeder
    trees: list[Tree]
    notes: tuple[str, ...] = ()

    @property
    def best(self) -> Route:
        return self.seeder.route(min(self.trees, key=self.seeder.cost))


def seeds_of(context: SearchContext, ports: Sequence[Port] = (), fair_cost: float | None = None) -> Seeds:
    """Raises Unroutable, whose fault may be no more than that no way was found."""
    try:
        ports = ports or make_ports(context)
        seeds = _first(context, ports, fair_cost)
    except Unroutable as error:
        for fit in _other_fits(context):
            with suppress(Unroutable):
                other = replace(context, fit=fit, most_nodes=min(context.most_nodes, TRIAL_SEARCH))
                return _first(other, make_ports(other), fair_cost)
        if not context.header or context.old_route:
            raise
        with suppress(Unroutable):
            reduced = seeds_of(replace(context, reduced_at_inlet=True), (), fair_cost)
            return reduced._replace(notes=(REDUCED.format(context.grades[0].od),))
        raise error
    for longer in _with_longer_stubs(context, ports):
        old, new, bend = seeds.best, longer.best, seeds.seeder.bend
        seeds = longer if new.bends < old.bends and new.cost(bend) < old.cost(bend) else seeds
    return seeds


def _other_fits(context: SearchContext) -> list[Fit]:
    pipeline = context.pipeline
    if context.fit is not Fit.USUAL or context.old_route or not pipeline.rules.spec:
        return []
    fits = [Fit.ROOMY, *[Fit.TIGHT] * pipeline.rules.welds_directly]
    return [
        fit for fit in fits if grades_of(pipeline, fit) != context.grades and (fit is Fit.TIGHT or pipeline.nozzles[2:])
    ]


def _first(context: SearchContext, ports: Sequence[Port], fair_cost: float | None) -> Seeds:
    seeds = _tried(context, ports, fair_cost)
    if not seeds.trees and not context.old_route:
        if not seeds.seeder.stuck and ports != (finer := make_ports(context)):  # their stubs are shorter
            ports, seeds = finer, _tried(context, finer, fair_cost)
        if not seeds.trees and (stuck := seeds.seeder.stuck):
            with suppress(Unroutable):
                ports = make_ports(context, spare=True)
            seeds = _tried(context, ports, fair_cost, stuck)
        if not seeds.trees and context.pipeline.rules.slope and seeds.seeder.fault:
            seeds = _sloped_otherwise(context, fair_cost) or seeds
    if not seeds.trees:
        raise Unroutable(_no_way(seeds.seeder))
    return seeds


def _tried(
    context: SearchContext,
    ports: Sequence[Port],
    fair_cost: float | None,
    early: Port | None = None,
    with_play: bool = False,
) -> Seeds:
    if context.pipeline.rules.slope:
        context, ports = for_sloping(context, ports, with_play)
    seeder = Seeder(context, ports, early.nozzle if early else None)
    return Seeds(seeder, seeder.trees(fair_cost))


def _sloped_otherwise(context: SearchContext, fair_cost: float | None) -> Seeds | None:
    """Where ways were found that did not take the slope: with elbows for pulling in, and then with room to stray."""
    context = replace(context, most_nodes=min(context.most_nodes, TRIAL_SEARCH))
    with suppress(Unroutable):
        ports = make_ports(context, may_pull_in=False)
        for with_play in (False, True) if context.pipeline.rules.tilt < LEAST_TURN else (True,):
            seeds = _tried(context, ports, fair_cost, None, with_play)
            if seeds.trees:
                return seeds
    return None


def _with_longer_stubs(context: SearchContext, ports: Sequence[Port]) -> Iterator[Seeds]:
    for lengths in longer_stubs(context, ports):
        with suppress(Unroutable):
            seeds = _tried(replace(context, most_nodes=HASTY_SEARCH), make_ports(context, lengths=lengths), None)
            if seeds.trees:
                yield seeds


def _no_way(seeder: Seeder) -> Fault:
    nozzle, last = (seeder.stuck or seeder.core[0]).nozzle, seeder.fault
    if last and last.rule == "slope" and last.nozzle:
        return last
    message = f"No way was found from nozzle {nozzle.name} to the rest of the pipeline."
    tried = f" On the last that was tried: {last.message}" if last else ""
    return Fault("no_way", message + tried, (last and last.at) or nozzle.at, None, nozzle.name)
