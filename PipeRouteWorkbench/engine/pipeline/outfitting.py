"""Gives a search the line between a pipeline's adaptors, and puts the adaptors and the items into its routes."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Collection, Sequence

from ...model.analysis.item_places import built_items
from ...model.items import Row
from ...model.job import Job
from ...model.messages.failures import NoRoom, NoRoute
from ...model.messages.faults import PartFault
from ...model.network.adaptors import Adaptor, inner_line, with_adaptors
from ...model.network.additions import with_items_at
from ...model.network.layout import lay_out
from ...model.network.nozzle_parts import with_rows
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome, Route, Run
from ..context.context import SearchContext
from ..context.ports import Unroutable
from ..runtime.progress import Monitor
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import routed_pipes_of
from ..verify.assessment import described
from ..verify.route import first_fault
from .clear_adaptors import clear_adaptors
from .demands import demands_of
from .item_placing import FirstWays, with_items
from .plans import Failure, Found


def searched_line(pipeline: Pipeline, obstacles: ObstacleSet, frame: Frame) -> Pipeline:
    """The pipeline itself, if it has neither."""
    return inner_line(pipeline, clear_adaptors(pipeline, obstacles, frame))


class Outfitter:
    """`inner` is what is searched. It holds room for the demands at the nozzles that are `reserved`."""

    def __init__(self, context: SearchContext, frame: Frame, reserved: Collection[str | None]) -> None:
        pipeline, self._adaptors = context.pipeline, clear_adaptors(context.pipeline, context.obstacles, frame)
        self._context, self._demands = context, demands_of(pipeline, self._adaptors)
        self._whole: dict[Route, Route] = {}
        self._known: FirstWays = {}
        line = inner_line(pipeline, self._adaptors)
        self.inner = context if line is pipeline else replace(context, pipeline=line, old_runs=())
        if demands := tuple(demand for demand in self._demands if demand.nozzle in reserved):
            shunned = (envelope for demand in demands for envelope in demand.shunned(context))
            inherited = (demand for demand in context.demands if demand.nozzle not in reserved)  # by a piece
            self.inner = replace(self.inner, demands=(*inherited, *demands), shunned=(*context.shunned, *shunned))

    def whole(self, route: Route, monitor: Monitor) -> Route:
        """From a verified route of the inner line. Raises Unroutable."""
        if self.inner.pipeline is self._context.pipeline:
            return route
        if route not in self._whole:
            self._whole[route] = _whole_route(
                replace(self._context, monitor=monitor), self._adaptors, route, (), self._known
            )
        return self._whole[route]

    def short_of_room(self, fault: Fault) -> frozenset[str | None]:
        """The nozzles whose demands were not met, in a route that could not be made whole."""
        return frozenset(demand.nozzle for demand in self._demands if demand.is_cause_of(fault))

    def blamed(self, fault: Fault) -> Fault:
        return _blamed(fault, self._adaptors)

    def finished(self, first: Found, monitor: Monitor) -> Outcome:
        """With the alternatives that have room too. If the chosen route has none, the first route stays."""
        found = first.finish(monitor)
        if self.inner.pipeline is self._context.pipeline:
            return found
        with_room = {route: self._whole_or_none(route, monitor) for route in found.ways}
        inner = found.route if found.route and with_room[found.route] else first.route
        chosen, others = self.whole(inner, monitor), tuple(filter(None, map(with_room.get, found.alternatives)))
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

    def _whole_or_none(self, route: Route, monitor: Monitor) -> Route | None:
        with suppress(Unroutable):
            return self.whole(route, monitor)
        return None


def blamed_on_reducers(failure: Failure) -> Fault:
    """A pipe that was free without its adaptors may run into one of them."""
    fault = failure.fault
    if failure.lacks_room and fault.rule == "itself":
        return replace(fault, rule="reducer", message=NoRoute.PAST_REDUCERS(cause=fault.message))
    return fault


def with_items_anew(job: Job, name: str, unchanged: Collection[int] = ()) -> Outcome:
    """The route that a pipeline has, with the items that it now asks for.

    The items with the `unchanged` numbers stay where they are, unless the others then have no room.
    """
    pipeline = next(pipeline for pipeline in job.pipelines if pipeline.name == name)
    context = SearchContext(pipeline, ObstacleSet(job), routed_pipes_of(job.pipelines))
    try:
        route = with_items_kept(context, pipeline.runs, unchanged)
    except Unroutable as error:
        return Outcome(name, fault=error.fault)
    outcome = Outcome(name, route, None, (route,), compromise=0)
    return described(pipeline, outcome, context.obstacles, context.routed_pipes)


def with_items_kept(context: SearchContext, runs: Sequence[Run], unchanged: Collection[int]) -> Route:
    """Verified, and without additions. Raises Unroutable."""
    pipeline, built = context.pipeline, built_items(context.pipeline, lay_out(runs).network)
    staying = [row for row in pipeline.rows if all(number in built and number in unchanged for number in row.numbers)]
    cutting = [row for row in pipeline.rows if any(item.cuts_the_line for item in row.items)]
    fault = Fault("valves", PartFault.OTHER_CORNERS())
    for rows in dict.fromkeys((tuple(staying), tuple(cutting))) if set(cutting) <= set(staying) else ():
        centres = [built[number].body.anchor for row in rows for number in row.numbers]
        try:
            return _whole_route(context, (), Route(with_items_at(runs, centres)), rows)
        except Unroutable as error:
            fault = error.fault
    raise Unroutable(fault)


def _whole_route(
    context: SearchContext,
    adaptors: Sequence[Adaptor],
    route: Route,
    placed: Sequence[Row],
    known: FirstWays | None = None,
) -> Route:
    plain = with_rows(context.pipeline, placed)
    runs = with_adaptors(plain, adaptors, route.runs, context.up)
    is_verified_with_items = len(placed) < len(context.pipeline.rows) and not adaptors
    if not is_verified_with_items and (fault := first_fault(plain, runs, context.obstacles, context.routed_pipes)):
        raise Unroutable(_blamed(fault, adaptors))
    return with_items(context, runs, placed, known)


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
