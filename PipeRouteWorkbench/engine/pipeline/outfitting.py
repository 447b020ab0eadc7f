"""Gives a search the line between a pipeline's adaptors, and puts the adaptors and the valves into its routes."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Sequence

from ...model.catalogue import fittings
from ...model.components.component import envelopes_of
from ...model.components.envelopes import REDUCER_NOUN, Envelope
from ...model.components.kinds import IN_LINE_KINDS
from ...model.job import Job, Pipeline, Valve
from ...model.messages.failures import NoRoom, NoRoute
from ...model.network.adaptors import Adaptor, inner_line, with_adaptors
from ...model.network.nozzle_parts import mating_parts, with_first_valves
from ...model.routing import BREAKS, Fault, Outcome, Route
from ...model.vectors import Vec
from ..context.context import SearchContext
from ..context.ports import Unroutable
from ..runtime.progress import Monitor
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import routed_pipes_of
from ..verify.assessment import described
from ..verify.route import route_faults
from .clear_adaptors import clear_adaptors
from .plans import Failure, Found
from .valves import valve_room, with_valves

SPARE_DIAMETERS = 3  # of straight after an adaptor, where the inner line has run into that


def searched_line(pipeline: Pipeline, obstacles: ObstacleSet, frame: Frame) -> Pipeline:
    """The pipeline itself, if it has neither."""
    return inner_line(pipeline, clear_adaptors(pipeline, obstacles, frame))


class Outfitter:
    """`inner` is what is searched. With room for them, its stubs are long enough for the valves or the reducers."""

    def __init__(self, context: SearchContext, frame: Frame, has_valve_room: bool, has_reducer_room: bool) -> None:
        pipeline, adaptors = context.pipeline, clear_adaptors(context.pipeline, context.obstacles, frame)
        self._context = context
        self._whole: dict[Route, Route] = {}
        self._adaptors = [_spaced(adaptor, SPARE_DIAMETERS * has_reducer_room) for adaptor in adaptors]
        line = inner_line(pipeline, self._adaptors)
        self.inner = context if line is pipeline else replace(context, pipeline=line, old_runs=())
        if has_valve_room:
            self.inner = replace(self.inner, valve_room=partial(valve_room, _at_nozzles(pipeline)))
        if has_reducer_room:
            self.inner = replace(self.inner, shunned=(*context.shunned, *_envelopes_round(context, adaptors)))

    def whole(self, route: Route) -> Route:
        """From a verified route of the inner line. Raises Unroutable."""
        if self.inner.pipeline is self._context.pipeline:
            return route
        if route not in self._whole:
            self._whole[route] = _whole_route(self._context, self._adaptors, route)
        return self._whole[route]

    def blamed(self, fault: Fault) -> Fault:
        return _blamed(fault, self._adaptors)

    def finished(self, first: Found, monitor: Monitor) -> Outcome:
        """With the alternatives that have room too. If the chosen route has none, the first route stays."""
        found = first.finish(monitor)
        if self.inner.pipeline is self._context.pipeline:
            return found
        self._context = replace(self._context, monitor=monitor)
        with_room = {route: self._whole_or_none(route) for route in found.ways}
        inner = found.route if found.route and with_room[found.route] else first.route
        chosen, others = self.whole(inner), tuple(filter(None, map(with_room.get, found.alternatives)))
        others = others if chosen in others else (chosen, *others)
        ways = tuple(filter(None, map(with_room.get, found.other_ways)))
        seed_cost = found.seed_cost and found.seed_cost + chosen.length - inner.length
        return replace(
            found,
            route=chosen,
            alternatives=others,
            other_ways=ways,
            compromise=others.index(chosen),
            seed_cost=seed_cost,
        )

    def _whole_or_none(self, route: Route) -> Route | None:
        with suppress(Unroutable):
            return self.whole(route)
        return None


def blamed_on_reducers(failure: Failure) -> Fault:
    """A pipe that was free without its adaptors may run into one of them."""
    fault = failure.fault
    if failure.lacks_room and fault.rule == "itself":
        return replace(fault, rule="reducer", message=NoRoute.PAST_REDUCERS(cause=fault.message))
    return fault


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
            Envelope(
                nozzle.at, run.points[-1], max([radius, *(socket.outside / 2 for socket in sockets)]), REDUCER_NOUN
            )
        )
        found += envelopes_of(mating_parts(context.pipeline, nozzle))
    return tuple(found)


def _whole_route(context: SearchContext, adaptors: Sequence[Adaptor], route: Route) -> Route:
    plain = with_first_valves(context.pipeline, 0)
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
            message = NoRoom.FOR_REDUCER(nozzle=nozzle.name, cause=fault.message)
            return Fault("reducer", message, fault.at, fault.other, nozzle.name)
    return fault
