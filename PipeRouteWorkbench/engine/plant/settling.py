"""Makes mains and the pipelines on them agree, once it is known which of them have routes."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Mapping, Sequence

from ...model.analysis.joined_routes import ends_on, has_outlet_for, is_on_its_mains, join_faults, with_outlets
from ...model.families import Families
from ...model.job import Job
from ...model.network.outlets import outlets_in
from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Route, Routing


def with_joins_settled(routing: Routing, before: Mapping[str, Pipeline]) -> Routing:
    """A pipeline fails with its main, and a main loses the outlet of a pipeline that fails.

    The outlets of the routing's own routes must be verified. A main that gets other outlets is added to the routing.
    """
    if not any(line.mains or outlets_in(line.runs) for line in before.values()):
        return routing
    families, outcomes = Families(list(before.values())), {outcome.name: outcome for outcome in routing.pipelines}
    lines = {
        name: replace(line, runs=outcomes[name].runs, locked=False, trunk=()) if name in outcomes else line
        for name, line in before.items()
    }

    def give_outlets(main: Pipeline) -> None:
        guests = [before[name] if before[name].locked else lines[name] for name in families.lines_on(main.name)]
        new = ends_on(main.name, (lines[guest.name] for guest in guests if guest.name in outcomes))
        old = [end for end in ends_on(main.name, guests) if has_outlet_for(main, end) and end not in new]
        runs = with_outlets(main, [*old, *new])
        if runs != main.runs:
            lines[main.name] = replace(main, runs=runs)
            outcomes[main.name] = replace(outcomes.get(main.name, Outcome(main.name)), route=Route(runs))

    ordered = [line.name for line in families.in_order(list(before.values()))]
    for name in ordered:
        fault = next((fault for fault in join_faults(lines[name], lines) if fault.nozzle), None)
        if fault and name in outcomes and outcomes[name].route:
            outcomes[name], lines[name] = Outcome(name, fault=fault), replace(lines[name], runs=())
        give_outlets(lines[name])
    for name in ordered:
        give_outlets(lines[name])
    return replace(routing, pipelines=tuple(outcomes.values()))


def without_loose_lines(job: Job, changed: Sequence[Pipeline]) -> Job:
    """Without the routes that these mains have left. Those are about to be found again, unless they are locked."""
    families, lines = Families(job.pipelines), {line.name: line for line in (*job.pipelines, *changed)}
    guests = (lines[name] for main in changed for name in families.lines_on(main.name))
    loose = [guest.name for guest in guests if not is_on_its_mains(guest, lines)]
    loose += families.below(loose)
    kept = (
        replace(line, runs=(), supports=()) if line.name in loose and not line.locked else line
        for line in job.pipelines
    )
    return replace(job, pipelines=tuple(kept)) if loose else job


def mains_in(routing: Routing) -> list[str]:
    """Those of its pipelines that have outlets."""
    return [outcome.name for outcome in routing.pipelines if outlets_in(outcome.runs)]


def only_of(routing: Routing, names: Collection[str]) -> Routing:
    """The other pipelines in it have kept their ways, and only got other outlets."""
    chosen = tuple(outcome for outcome in routing.pipelines if outcome.name in names)
    others = tuple(outcome for outcome in routing.pipelines if outcome.name not in names and outcome.route)
    return replace(routing, pipelines=chosen, resupported=(*routing.resupported, *others))
