"""Makes whole layouts of the teams that the plant's search ends with, and lays the best."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ...model.messages.faults import SupportFault
from ...model.messages.message import wording_of
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.routing import InLayout, Outcome, PlantLayout, Route, Routing
from ..genetic.choice import undominated
from ..runtime.progress import Monitor
from ..seeding.other_ways import with_other_ways
from ..supports.placing import Placement, placement_for
from .plant_search import BALANCED, PlantSearch
from .plant_state import PlantState
from .route_pool import Pool, Team

UNHELD_SPAN = 10  # supports that a span which cannot be held counts for


class _Judged(NamedTuple):
    score: float
    figures: PlantLayout
    team: Team
    placement: Placement | None


def lay_best_layout(plant: PlantState) -> None:
    search = PlantSearch(plant)
    pool, teams = search.pool, search.run()
    judged = sorted(plant.worker_pool.each(partial(_judged, plant, pool), teams), key=lambda layout: layout[:3])
    is_kept = undominated(np.array([layout.figures for layout in judged], float))
    judged = [layout for row, layout in enumerate(judged) if not row or is_kept[row]]
    best, plant.placement = judged[0].team, judged[0].placement
    evolved = [(slot, pipeline) for slot, pipeline in enumerate(pool.pipelines) if pipeline.name in plant.evolving]
    for slot, pipeline in evolved:
        plant.lay(pipeline, pool.members[best[slot]].outcome)
    for slot, pipeline in evolved:
        shares = tuple(InLayout(layout.figures, _route(pool, layout.team[slot])) for layout in judged if judged[1:])
        plant.outcomes[pipeline.name] = replace(_outcome(plant, search, slot), layouts=shares)


def _judged(plant: PlantState, pool: Pool, team: Team, monitor: Monitor) -> _Judged:
    """With the supports that are really placed, where the search had an estimate."""
    length, bends, supports = pool.objectives(team)
    outcomes = (pool.members[number].outcome for number in team)
    routing, unheld = Routing(tuple(outcome for outcome in outcomes if outcome.name in plant.outcomes)), 0
    placement = None
    if any(pipeline.rules.supports for pipeline in plant.evolving.values()):
        monitor.report(Stage.PLACING_SUPPORTS())
        placement = placement_for(routing, plant.obstacles, plant.frame, monitor)
        routing = placement.applied_to(routing)
        supports, unheld = routing.supports, routing.count_notes(SupportFault.UNHELD)
    routes = [Route(outcome.runs) for outcome in routing.pipelines if outcome.name in plant.evolving]
    figures = PlantLayout(sum(route.length for route in routes), sum(route.bends for route in routes), round(supports))
    return _Judged(BALANCED.score(length, bends, supports + UNHELD_SPAN * unheld), figures, team, placement)


def _outcome(plant: PlantState, search: PlantSearch, slot: int) -> Outcome:
    """Its other ways are from the rest of its population, and from what was found beside that, as far as they fit."""
    pipeline, population = (
        search.pool.pipelines[slot],
        [_route(search.pool, member) for member in search.pool.populations[slot]],
    )
    laid, others = plant.outcomes[pipeline.name], dict.fromkeys([*population, *search.ways.get(slot, ())])
    assert laid.route
    notes, seed_cost = (
        tuple(note for note in laid.notes if wording_of(note) is not RouteNote.UNCHANGED),
        population[0].cost(pipeline.rules.bend_cost),
    )
    outcome = Outcome(pipeline.name, laid.route, None, (laid.route,), notes=notes, compromise=0, seed_cost=seed_cost)
    fitting = [
        other for other in others if other != laid.route and not plant.clashes(pipeline, Outcome(pipeline.name, other))
    ]
    return with_other_ways(outcome, fitting, pipeline, None)


def _route(pool: Pool, number: int) -> Route:
    route = pool.members[number].outcome.route
    assert route
    return route
