"""Routes a main so that it has room for the tees of the pipelines on it, and runs where it is good for all."""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, NamedTuple, Sequence

from ...model.analysis.tee_room import stretches_for
from ...model.network.additions import without_additions
from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Route
from ...model.vectors import Vec, manhattan, sub
from ..context.context import TRIAL_SEARCH, SearchContext
from ..context.ports import least_reservation, usual_reservation
from ..pipeline.breaks import BreakPlacer
from ..pipeline.plans import Start
from .guests import Guest, shuts_a_guest_in
from .main_plans import waypoints_past_guests, with_more_and_more_room


class _Way(NamedTuple):
    unserved: int
    cost: float  # with the estimates for its guests
    route: Route
    outcome: Outcome


def route_main(
    context: SearchContext, start: Start, guests: Sequence[Guest], search: Callable[[SearchContext], Outcome]
) -> Outcome:
    """Of the ways that are found, the way that serves most guests; and of those, the cheapest for all."""
    main, failure, frame = context.pipeline, None, start.frames[0]
    ways: list[_Way] = []
    context = replace(context, passes_near=tuple(guest.goal for guest in guests if guest.goal))
    close, wide = context.routed_pipes.copy(), context.routed_pipes.copy()
    for guest in guests:
        close.put(least_reservation(guest.line))
        wide.put(usual_reservation(guest.line))

    def tried(line: Pipeline, most_nodes: int) -> Outcome:
        """The main may pass close before the nozzle of a guest, but only if that nozzle then points at it."""
        for pipes in (close, wide):
            work = context.work_for(most_nodes)
            outcome = search(replace(context, pipeline=line, routed_pipes=pipes, most_nodes=most_nodes, work=work))
            routes = dict.fromkeys((outcome.route, *outcome.ways)) if outcome.route else ()
            ways.extend(_judged(main, guests, route, outcome) for route in routes if route)
            if not (outcome.route and shuts_a_guest_in(main, outcome.route, guests)):
                break
        return outcome

    for lines in with_more_and_more_room(main, guests, frame, context.up):
        for line in lines:
            outcome = tried(line, context.most_nodes if line is main else min(context.most_nodes, TRIAL_SEARCH))
            failure = outcome if line is main else failure or outcome
        if (ways and not min(way.unserved for way in ways)) or (line is main and not ways):
            break
    if not ways:
        assert failure
        return failure
    best = min(ways, key=lambda way: way[:2])
    if not best.unserved and (waypoints := waypoints_past_guests(line, guests, best.cost, frame)):
        tried(replace(line, waypoints=waypoints), min(context.most_nodes, TRIAL_SEARCH))
    return _as_outcome(min(ways, key=lambda way: way[:2]), BreakPlacer(context, start.old_breaks))


def _as_outcome(way: _Way, breaks: BreakPlacer) -> Outcome:
    outcome, route = way.outcome, way.route
    if route == outcome.route:
        return outcome
    alternatives = outcome.alternatives if route in outcome.alternatives else (route, *outcome.alternatives)
    others = tuple(other for other in outcome.other_ways if other != route)
    chosen = breaks.broken(route).route
    return replace(
        outcome, route=chosen, alternatives=alternatives, other_ways=others, compromise=alternatives.index(route)
    )


def _judged(main: Pipeline, guests: Sequence[Guest], route: Route, outcome: Outcome) -> _Way:
    """Each guest takes the nearest place that is left. The second end of a bypass is drawn to its first end."""
    line = replace(main, runs=without_additions(route.runs))
    cost, unserved = route.cost(main.bend_weight), int(shuts_a_guest_in(main, route, guests))
    taken: list[tuple[Vec, float]] = []
    tees: dict[str, Vec] = {}
    for guest, end, goal, _ in sorted(
        guests, key=lambda guest: not (guest.end.on and (guest.end.on.before or guest.end.on.after))
    ):
        assert end.on
        stretches, goal = stretches_for(line, end), goal or tees.get(guest.name)
        for centre, arm in taken:
            stretches = [left for stretch in stretches for left in stretch.without(centre, arm)]
        places = [
            (stretch.nearest(goal or stretch.start), max(stretch.arm, end.od + guest.rules.clearance - stretch.arm))
            for stretch in stretches
        ]
        if not places:
            unserved += 1
            continue
        taken.append(min(places, key=lambda place: manhattan(place[0], goal or place[0])))
        tees[guest.name] = centre = taken[-1][0]
        apart = [abs(share) for share in sub(goal or centre, centre)]
        cost += sum(apart) + guest.bend_weight * sum(share > main.largest_od for share in apart)
    return _Way(unserved, round(cost, 3), route, outcome)
