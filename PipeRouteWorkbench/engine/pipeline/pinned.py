"""Routes a pipeline that has pins. It is cut in the middle of each, and every side is routed as a pipeline."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from typing import Iterator, NamedTuple, Sequence

from ...model.catalogue import fittings
from ...model.editing.excision import ends_at, spliced
from ...model.editing.pinning import PIN_MISS
from ...model.messages.failures import NoRoute
from ...model.messages.terms import Term
from ...model.network.legs import Leg
from ...model.network.nozzle_parts import with_piece
from ...model.network.penetrations import straight_needed
from ...model.pins import TEED, Pin
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Fault, Outcome, Route, Run
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec, along, dot, manhattan, scale, sub
from ..context.context import SearchContext
from ..context.grading import grades_of
from ..context.ports import Unroutable
from ..space.frames import Frame
from ..verify.penetrations import crossings_of
from ..verify.route import route_faults
from .branching import branch_to, pieces_in, straights_of
from .pieces import Search, clash_of, piece_of, routed_piece

GIVEN_UP = 1.0  # what a millimetre by which a pinned leg is shortened costs, in pipe


class _Half(NamedTuple):
    """Of a pin. Its nozzle is at the middle, and asks for straight pipe up to the old fitting."""

    pin: Pin
    side: int
    nozzle: Nozzle
    run: Run


def with_pins(context: SearchContext, search: Search, frame: Frame) -> Outcome:
    pipeline = replace(
        context.pipeline, pins=tuple(_cut_clear_of_plates(context, pin) for pin in context.pipeline.pins)
    )
    context = replace(context, pipeline=pipeline)
    halves = [_half(pipeline, pin, side) for pin in pipeline.pins for side in (0, 1)]
    sides = _sides(pipeline, halves)
    try:
        for clash in filter(None, (clash_of(context, pin.middle, pin.middle, pin.od) for pin in pipeline.pins)):
            raise Unroutable(clash)
        route = Route(_joined(context, halves, sides, search, frame))
        for fault in route_faults(pipeline, route.runs, context.obstacles, context.routed_pipes):
            raise Unroutable(fault)
    except Unroutable as error:
        return Outcome(pipeline.name, fault=_blamed(context, error.fault))
    return Outcome(pipeline.name, route, None, (route,), compromise=0)


def _cut_clear_of_plates(context: SearchContext, pin: Pin) -> Pin:
    """Shortened, if its middle lies in a penetration, so that one side has all of that penetration."""
    pipeline, length = context.pipeline, math.dist(pin.start, pin.end)
    run = Run(*grades_of(pipeline)[pipeline.grade_of(pin.od)][:3], (pin.start, pin.end))
    for item, *_ in crossings_of(pipeline, run, pin.start, pin.end, context.obstacles):
        place, need = math.dist(pin.start, item.at), straight_needed(pipeline.rules, run.od, item)
        if abs(place - length / 2) < need - SAME and max(place, length - place) > need + PIN_MISS:
            if place > length / 2:
                return pin._replace(end=along(pin.start, pin.way, 2 * (place - need)))
            return pin._replace(start=along(pin.end, pin.way, -2 * (length - place - need)))
    return pin


def _half(pipeline: Pipeline, pin: Pin, side: int) -> _Half:
    od, wall, bend = grades_of(pipeline)[pipeline.grade_of(pin.od)][:3]
    fitting = max(bend, fittings.branch(pipeline.rules.spec, od, od).outlet if pipeline.nozzles[2:] else 0.0)
    straight = max(math.dist(pin.start, pin.end) / 2 - fitting - SAME, 0.0)
    name = (Term.AT_END_OF_PIN if side else Term.AT_START_OF_PIN)(number=pipeline.pins.index(pin) + 1)
    nozzle = Nozzle(name, pin.middle, od, wall, scale(pin.way, 2 * side - 1), straight)
    assert nozzle.direction
    return _Half(
        pin, side, nozzle, Run(od, wall, bend, (pin.middle, along(pin.middle, nozzle.direction, straight + 1)))
    )


def _sides(pipeline: Pipeline, halves: Sequence[_Half]) -> dict[int, list[Nozzle]]:
    """The nozzles of each, by its number."""
    sides: dict[int, list[Nozzle]] = defaultdict(list)
    for half, side in ((half, half.pin.sides[half.side]) for half in halves):
        if side.number != TEED:
            known = sides[side.number]
            known += [
                *(nozzle for nozzle in pipeline.nozzles if nozzle.name in side.nozzles and nozzle not in known),
                half.nozzle,
            ]
    return dict(sides)


def _joined(
    context: SearchContext, halves: Sequence[_Half], sides: dict[int, list[Nozzle]], search: Search, frame: Frame
) -> tuple[Run, ...]:
    pipeline, waypoints = context.pipeline, _shared_out(context.pipeline, halves, sides)
    runs: tuple[Run, ...] = ()
    waiting, middles = list(halves), [pin.middle for pin in pipeline.pins]
    for number, nozzles in sides.items():
        met, waiting = [h for h in waiting if h.nozzle in nozzles], [h for h in waiting if h.nozzle not in nozzles]
        piece = piece_of(pipeline, nozzles, waypoints.get(number, ()))
        runs = spliced((*runs, *_side(context, piece, met, (*runs, *(h.run for h in waiting)), search)), middles)
    loose = [nozzle for nozzle in pipeline.nozzles if not any(nozzle in nozzles for nozzles in sides.values())]
    for nozzle in [*(half.nozzle for half in waiting), *sorted(loose, key=lambda nozzle: -nozzle.od)]:
        others = (piece for piece in pieces_in(runs) if not any(ends_at(run, nozzle.at) for run in piece))
        hosts = [host for piece in others for host in straights_of(piece)]
        runs = spliced((*runs, *branch_to(context, nozzle, runs, hosts, search, frame)), middles)
    return runs


def _side(
    context: SearchContext, piece: Pipeline, halves: Sequence[_Half], around: Sequence[Run], search: Search
) -> tuple[Run, ...]:
    """With its pinned legs at their full length; or shortened, where the pipe would else have to come back."""

    def cost(runs: tuple[Run, ...]) -> float:
        kept = (
            next(_first_leg(run, half.pin.middle) for run in runs if ends_at(run, half.pin.middle)) for half in halves
        )
        lost = sum(max(math.dist(*half.pin[:2]) / 2 - length, 0.0) for half, length in zip(halves, kept))
        return context.cost_of(Route(runs), piece.bend_weight) + GIVEN_UP * lost

    def tried(straights: Sequence[float], may_widen: bool = False) -> Outcome:
        shorter = {half.nozzle: replace(half.nozzle, straight=length) for half, length in zip(halves, straights)}
        nozzles = tuple(shorter.get(nozzle, nozzle) for nozzle in piece.nozzles)
        return routed_piece(context, replace(piece, nozzles=nozzles), around, search, may_widen)

    lengths = tuple(half.nozzle.straight for half in halves), tuple(_as_far_as_needed(piece, half) for half in halves)
    outcomes = list(map(tried, dict.fromkeys(lengths)))
    for share in (1.0, 0.5, 0.0) if any(lengths[1]) else (1.0,):
        if not any(outcome.route for outcome in outcomes):
            outcomes.append(tried([share * length for length in lengths[1]], may_widen=share == 1))
    if not any(outcome.route for outcome in outcomes):
        raise Unroutable(outcomes[-1].fault or Fault("pins", NoRoute.NONE_FOUND()))
    return min((outcome.runs for outcome in outcomes if outcome.route), key=cost)


def _as_far_as_needed(piece: Pipeline, half: _Half) -> float:
    """The straight up to the farthest of the first corners of the side's other nozzles."""
    rules, nozzle, way = piece.rules, half.nozzle, half.nozzle.direction
    assert way
    ahead = []
    for other in (other for other in piece.nozzles if other != nozzle):
        lead = max(with_piece(piece, other), other.od / 2 + rules.insulation + rules.clearance) + rules.radius_for(
            other.od
        )
        ahead.append(dot(sub(along(other.at, other.direction or way, lead), nozzle.at), way))
    return min(max(max(ahead) - half.run.bend_radius - SAME, 0.0), nozzle.straight)


def _first_leg(run: Run, point: Vec) -> float:
    return run.lengths[0 if same_point(run.points[0], point) else -1]


def _shared_out(pipeline: Pipeline, halves: Sequence[_Half], sides: dict[int, list[Nozzle]]) -> dict[int, list[Vec]]:
    """Each waypoint to the side that it takes least out of its way. Puts the ends of that way first in each side."""
    first, last = sorted(pipeline.nozzles, key=lambda nozzle: pipeline.grade_of(nozzle.od))[:2]
    chain = next(_chains(first, last, halves, sides), []) if pipeline.waypoints else []
    for number, *ends in chain:
        sides[number] = [*ends, *(side for side in sides[number] if side not in ends)]
    found: dict[int, list[Vec]] = defaultdict(list)
    legs = [Leg(0, half.run, half.pin.start, half.pin.end) for half in halves]
    for point in (
        waypoint for waypoint in pipeline.waypoints if chain and all(leg.distance(waypoint) > PIN_MISS for leg in legs)
    ):
        detours = [manhattan(a.at, point) + manhattan(point, b.at) - manhattan(a.at, b.at) for _, a, b in chain]
        chain = chain[detours.index(min(detours)) :]
        found[chain[0][0]].append(point)
    return found


def _chains(
    start: Nozzle, goal: Nozzle, halves: Sequence[_Half], sides: dict[int, list[Nozzle]]
) -> Iterator[list[tuple[int, Nozzle, Nozzle]]]:
    """The sides from one nozzle to another, each with where it is entered and left."""
    for number, nozzles in (entry for entry in sides.items() if start in entry[1]):
        if goal in nozzles:
            yield [(number, start, goal)]
        for index, half in (
            entry for entry in enumerate(halves) if entry[1].nozzle in nozzles and entry[1].nozzle != start
        ):
            for rest in _chains(halves[index ^ 1].nozzle, goal, halves, sides):
                yield [(number, start, half.nozzle), *rest]


def _blamed(context: SearchContext, fault: Fault) -> Fault:
    """On a pinned leg that something stands in the way of, if there is one."""
    pipeline = context.pipeline
    for clash in filter(None, (clash_of(context, pin.start, pin.end, pin.od) for pin in pipeline.pins)):
        message = NoRoute.PIN_BLOCKED(cause=clash.message)
        return Fault("pins", message, clash.at, clash.other)
    if any(nozzle.name == fault.nozzle for nozzle in pipeline.nozzles) and fault.rule != "no_way":
        return fault
    message = NoRoute.PINS(cause=fault.message)
    return replace(fault, rule="pins", message=message)
