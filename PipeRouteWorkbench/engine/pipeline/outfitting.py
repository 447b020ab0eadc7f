"""Routes a pipeline that has valves or adaptors: its inner line is searched for, and they are put into that."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Iterator, Sequence

from ...model.catalogue import fittings
from ...model.components.component import envelopes_of
from ...model.components.envelopes import Envelope
from ...model.components.kinds import IN_LINE_KINDS
from ...model.job import Job, Pipeline, Valve
from ...model.network.adaptors import Adaptor, adaptors_of, inner_line, with_adaptors
from ...model.network.nozzle_parts import mating_parts
from ...model.routing import BREAKS, Fault, Outcome, Route
from ...model.vectors import Vec
from ..context.context import TRIAL_SEARCH, SearchContext
from ..context.ports import Unroutable
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import routed_pipes_of
from ..verify.assessment import described
from ..verify.route import route_faults
from .pieces import Search
from .route_pipeline import UNCHANGED
from .valves import valve_room, with_valves

SPARE_DIAMETERS = 3  # of straight after an adaptor, where the inner line has run into that
TRIES = 3


def searched_line(pipeline: Pipeline, up: Vec) -> Pipeline:
    """The pipeline itself, if it has neither."""
    return inner_line(pipeline, adaptors_of(pipeline, up))


def route_with_components(context: SearchContext, search: Search) -> Outcome:
    """Valves are first put wherever the best route has room. Only if it has none is the search made to leave some."""
    faults: list[Fault] = []
    trial, spare = context, 0.0
    for _ in range(TRIES):
        adaptors = [_spaced(adaptor, spare) for adaptor in adaptors_of(trial.pipeline, trial.up)]
        found = search(replace(trial, pipeline=inner_line(trial.pipeline, adaptors), old_runs=()))
        try:
            if found.fault:
                raise Unroutable(_blamed(found.fault, adaptors))
            return _whole(context, adaptors, found)
        except Unroutable as error:
            faults.append(error.fault)
        if faults[-1].rule == "valves" and not trial.valve_room:
            trial = replace(trial, valve_room=partial(valve_room, _at_nozzles(context.pipeline)))
        elif faults[-1].rule == "itself" and not spare:
            spare, trial = SPARE_DIAMETERS, replace(trial, shunned=(*trial.shunned, *_envelopes_round(trial, adaptors)))
        else:
            break
        trial = replace(trial, most_nodes=min(trial.most_nodes, TRIAL_SEARCH))
    if context.old_route:
        old = context.old_route
        return Outcome(context.pipeline.name, old, None, (old,), notes=(UNCHANGED,), compromise=0)
    fault = faults[-1 if faults[-1].rule == "valves" else 0]
    if fault.rule == "itself":
        fault = replace(
            fault, rule="reducer", message=f"No way was found past the reducers at its nozzles. {fault.message}"
        )
    return Outcome(context.pipeline.name, fault=fault)


def with_valves_anew(job: Job, name: str) -> Outcome:
    """The route that a pipeline has, with the valves that it now asks for."""
    pipeline = next(pipeline for pipeline in job.pipelines if pipeline.name == name)
    context = SearchContext(pipeline, ObstacleSet(job), routed_pipes_of(job.pipelines))
    bare = (
        replace(run, mounted=tuple(item for item in run.mounted if item.kind not in (*IN_LINE_KINDS, *BREAKS)))
        for run in pipeline.runs
    )
    try:
        route = _whole_route(context, (), Route(tuple(bare)))
    except Unroutable as error:
        return Outcome(name, fault=error.fault)
    return described(
        pipeline, Outcome(name, route, None, (route,), compromise=0), context.obstacles, context.routed_pipes
    )


def _spaced(adaptor: Adaptor, diameters: float) -> Adaptor:
    inner = adaptor.inner
    return adaptor._replace(inner=replace(inner, straight=inner.straight + diameters * inner.od))


def _envelopes_round(context: SearchContext, adaptors: Sequence[Adaptor]) -> tuple[Envelope, ...]:
    found: list[Envelope] = []
    for nozzle, inner, run, _ in adaptors:
        radius = max(nozzle.od / 2, inner.od / 2 + math.dist(inner.at, run.points[-1]))
        sockets = fittings.sockets(context.pipeline.rules.spec, nozzle.od)
        found.append(
            Envelope(nozzle.at, run.points[-1], max([radius, *(socket.outside / 2 for socket in sockets)]), "reducer")
        )
        found += envelopes_of(mating_parts(context.pipeline, nozzle))
    return tuple(found)


def _whole(context: SearchContext, adaptors: Sequence[Adaptor], found: Outcome) -> Outcome:
    """With the alternatives that have room too."""
    assert found.route
    chosen = _whole_route(context, adaptors, found.route)

    def with_room(routes: Sequence[Route]) -> Iterator[Route]:
        for route in routes:
            with suppress(Unroutable):
                yield chosen if route == found.route else _whole_route(context, adaptors, route)

    others, ways = tuple(with_room(found.alternatives)), tuple(with_room(found.other_ways))
    seed_cost = found.seed_cost and found.seed_cost + chosen.length - found.route.length
    return replace(
        found, route=chosen, alternatives=others, other_ways=ways, compromise=others.index(chosen), seed_cost=seed_cost
    )


def _whole_route(context: SearchContext, adaptors: Sequence[Adaptor], route: Route) -> Route:
    plain = replace(context.pipeline, valves=())
    runs = with_adaptors(plain, adaptors, route.runs, context.up)
    for fault in route_faults(plain, runs, context.obstacles, context.routed_pipes):
        raise Unroutable(_blamed(fault, adaptors))
    return with_valves(context, runs)


def _at_nozzles(pipeline: Pipeline) -> list[Valve]:
    """Its valves, each as near a nozzle."""

    def nearest(valve: Valve, at: Vec) -> str:
        isolated = [nozzle for nozzle in pipeline.nozzles if {nozzle.name} in valve.between]
        return min(isolated or pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, at)).name

    return [
        valve if valve.at is None else replace(valve, near=nearest(valve, valve.at), at=None)
        for valve in pipeline.valves
    ]


def _blamed(fault: Fault, adaptors: Sequence[Adaptor]) -> Fault:
    """On the reducer, if something stands in the way of an adaptor."""
    for nozzle, inner, *_ in adaptors if fault.other and fault.at else ():
        assert fault.at
        if (
            fault.nozzle == nozzle.name
            or math.dist(fault.at, nozzle.at) < math.dist(inner.at, nozzle.at) + inner.straight + inner.od
        ):
            message = f"There is no room for the reducer at nozzle {nozzle.name}. {fault.message}"
            return Fault("reducer", message, fault.at, fault.other, nozzle.name)
    return fault
