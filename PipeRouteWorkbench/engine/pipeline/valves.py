"""Puts a pipeline's valves into its route: each at the first place with room, with its stem towards free space."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial
from itertools import chain, islice
from typing import Iterator, NamedTuple, Sequence

from ...model.analysis.valve_places import NEAR, NEAR_DIAMETERS, built_valves, limbs_for, nearest_limbs, reach_of
from ...model.components.envelopes import BODY
from ...model.components.in_line import InLine
from ...model.components.kinds import IN_LINE_KINDS
from ...model.components.straight import Straight
from ...model.job import Pipeline, Valve
from ...model.messages.failures import NoRoom
from ...model.network import assemblies
from ...model.network.layout import SLIVER, lay_out
from ...model.network.limbs import Limb, limbs_of
from ...model.network.nozzle_parts import earliest_fitting, mating_length, with_first_valves
from ...model.routing import Fault, Mounted, Route, Run
from ...model.tolerances import PULL_IN, SAME
from ...model.vectors import Vec, across, along, dot, heading, scale, sub, turned_about
from ..context.context import SearchContext
from ..context.ports import Unroutable
from ..space.centreline import Centreline, centreline
from ..verify.envelope_clashes import Unmeasured, envelope_clashes, part_clashes
from ..verify.route import first_fault

SLID = 0.6  # of the plain pipe that may lie before a valve, for one that a search is to make room for
STEP_DIAMETERS, LEAST_STEP = 0.5, 10.0  # between the places that are tried
MOST_PLACES, MOST_VERIFIED = 300, 24
AMPLE_HAND_ROOM, LEAST_HAND_ROOM = 300.0, 100.0  # mm beyond the clearance; the stem with more round its wheel wins
STEM_TURNS = (0, 90, -90, 45, -45)  # degrees from the top of a level pipe
RISER = 0.99  # the sine of the flattest pipe that has no top


class _Place(NamedTuple):
    pipe: Straight
    centre: Vec
    leaves_sliver: bool = False  # a piece of pipe that is shorter than a welder likes


def with_valves(context: SearchContext, runs: Sequence[Run]) -> Route:
    """The runs must be sound without them. Raises Unroutable."""
    pipeline, placed = context.pipeline, tuple(runs)
    for count, valve in enumerate(pipeline.valves, 1):
        placed = _with_valve(replace(context, pipeline=with_first_valves(pipeline, count)), placed, valve)
    return Route(placed)


def _with_valve(context: SearchContext, runs: tuple[Run, ...], valve: Valve) -> tuple[Run, ...]:
    faults: list[Unmeasured] = []
    limbs = limbs_of(lay_out(runs).network, context.pipeline.nozzles)
    places = _places(context, limbs, valve)[:MOST_PLACES]
    found_room = ((mounted, place.pipe) for place in places for mounted in _with_room(context, valve, place, faults))
    for mounted, pipe in islice(found_room, MOST_VERIFIED):
        tried = with_mounted(runs, mounted, pipe.od)
        fault = first_fault(context.pipeline, tried, context.obstacles, context.routed_pipes)
        if not fault:
            return tried
        faults.append(partial(replace, fault))
    first = faults[0]() if faults else None
    cause = first.message if first else _why_no_place(context.pipeline, limbs, valve)
    message = NoRoom.FOR_VALVE(kind=valve.label, place=valve.place, cause=cause)
    at = valve.at or next(nozzle.at for nozzle in context.pipeline.nozzles if nozzle.name == valve.near)
    raise Unroutable(Fault("valves", message, at, first.other if first else None, valve.near))


def with_mounted(runs: Sequence[Run], item: Mounted, od: float) -> tuple[Run, ...]:
    host = min((run for run in runs if run.od == od), key=lambda run: _distance(run, item.at))
    return tuple(replace(run, mounted=(*run.mounted, item)) if run is host else run for run in runs)


def first_free_place(context: SearchContext, valve: Valve, pipe: Straight, taken: float) -> float | None:
    """How far along a pipe that is still to be made the valve can begin, from `taken` on."""
    assert context.pipeline.rules.spec
    half, step = assemblies.valve_room(context.pipeline.rules.spec, valve.kind, pipe.od) / 2, step_for(pipe.od)
    slides = (taken + count * step for count in range(int(SLID * (NEAR + NEAR_DIAMETERS * pipe.od) / step)))
    places = ((slide, _Place(pipe, along(pipe.start, pipe.way, slide + half))) for slide in slides)
    return next((slide for slide, place in places if any(_with_room(context, valve, place, []))), None)


def _with_room(context: SearchContext, valve: Valve, place: _Place, clashes: list[Unmeasured]) -> Iterator[Mounted]:
    """The valve at each turn that clears the obstacles and the other pipelines, the best first."""
    pipeline, pipe, centre = context.pipeline, place.pipe, place.centre
    assert pipeline.rules.spec
    context.monitor.check()

    def is_free(line: Centreline, is_top: bool, room: float = 0.0) -> bool:
        """Its body, or what it has along its stem. Room is wanted only where a hand goes."""
        envelopes = tuple(envelope for envelope in line.envelopes if (envelope.role != BODY) == is_top)
        line = line._replace(envelopes=envelopes[-1:] if room else envelopes)
        at_obstacles = envelope_clashes(pipeline, line.envelopes, (), context.obstacles, room)
        found = list(islice(chain(at_obstacles, part_clashes(pipeline, line, context.routed_pipes, (), room)), 1))
        clashes.extend(() if room else found)
        return not found

    way, cramped = scale(heading(pipe.start, pipe.end), -1 if valve.reversed else 1), []
    for count, stem in enumerate(_stems(valve.kind, way, context.up)):
        mounted = Mounted(valve.kind, centre, way, stem)
        line = centreline(assemblies.valve(pipeline.rules.spec, pipe.od, pipe.wall, *mounted))
        if not count and not is_free(line, is_top=False):
            break
        if is_free(line, is_top=True):
            if is_free(line, True, AMPLE_HAND_ROOM):
                yield mounted
            else:
                cramped.append((mounted, line))
    yield from (mounted for mounted, _ in sorted(cramped, key=lambda pair: not is_free(pair[1], True, LEAST_HAND_ROOM)))


def step_for(od: float) -> float:
    return max(STEP_DIAMETERS * od, LEAST_STEP)


def _stems(kind: str, way: Vec, up: Vec) -> list[Vec]:
    if abs(dot(way, up)) < RISER:
        top = across(up, way)
        return [
            turned_about(top, way, math.radians(turn))
            for turn in STEM_TURNS[: 1 if IN_LINE_KINDS[kind].stays_upright else None]
        ]
    side = across((1.0, 0.0, 0.0), way)
    stems = (turned_about(side, way, math.pi / 4 * turn) for turn in (0, 2, 4, 6, 1, 3, 5, 7))
    return [stem for stem in stems if dot(stem, up) > -PULL_IN]


def _places(context: SearchContext, limbs: Sequence[Limb], valve: Valve) -> list[_Place]:
    """The best first. `limbs` have the pipeline's earlier valves on them."""
    pipeline, its_limbs, at = context.pipeline, limbs_for(valve, limbs), valve.at
    if at is not None:
        places = [
            place
            for limb in nearest_limbs(at, its_limbs)
            for sizes in [(limb.od, limb.nearest_link(at).od)]
            for pipe, _ in _straights(context, limb, valve)
            if pipe.od in sizes
            for place, _ in _places_on(context, pipe, valve)
        ]
        slide = max((pipeline.rules.wanted_piece(place.pipe.od) for place in places), default=0.0)
        return sorted(places, key=lambda place: math.dist(place.centre, at) + slide * place.leaves_sliver)
    earlier = replace(pipeline, valves=tuple(other for other in pipeline.valves[:-1] if other.near == valve.near))
    last = next((pair[1] for pair in reversed(built_valves(earlier, limbs)) if pair), None)
    places = [
        place
        for limb in its_limbs
        for pipe, before in _straights(context, limb, valve, last)
        for place, ahead in _places_on(context, pipe, valve)
        if before + ahead <= reach_of(pipeline, valve, pipe.od)
    ]
    return sorted(places, key=lambda place: place.leaves_sliver)


def _straights(
    context: SearchContext, limb: Limb, valve: Valve, after: InLine | None = None
) -> Iterator[tuple[Straight, float]]:
    """Those in whose size the spec has this valve, each with the plain pipe before it."""
    spec, before = context.pipeline.rules.spec, 0.0
    assert spec
    for link in limb.links:
        after = None if link.part == after else after
        if isinstance(link.part, Straight):
            if after is None and valve.kind in spec.size(link.od).valves:
                yield replace(link.part, start=link.start, end=link.end), before
            before += link.length


def _why_no_place(pipeline: Pipeline, limbs: Sequence[Limb], valve: Valve) -> str:
    spec, its_limbs = pipeline.rules.spec, limbs_for(valve, limbs)
    assert spec
    if not its_limbs:
        return NoRoom.VALVE_PIPE_IS_GONE(first=sorted(valve.between[0]), second=sorted(valve.between[1]))
    size = spec.size((nearest_limbs(valve.at, its_limbs) if valve.at else its_limbs)[0].od)
    if valve.kind not in size.valves:
        return NoRoom.VALVE_NOT_IN_SPEC(size=size.name, spec=spec.name, kind=valve.label)
    room = assemblies.valve_room(spec, valve.kind, size.od)
    return NoRoom.VALVE_TOO_LONG(length=room, size=size.name)


def _places_on(context: SearchContext, pipe: Straight, valve: Valve) -> Iterator[tuple[_Place, float]]:
    """Each with the pipe that is left before it. What is left on each side is a piece that can be made, or none."""
    pipeline, rules, way = context.pipeline, context.pipeline.rules, heading(pipe.start, pipe.end)
    assert rules.spec
    room, least = assemblies.valve_room(rules.spec, valve.kind, pipe.od), rules.least_piece(pipe.od)
    spare, ends = pipe.length - room, []
    for end in (pipe.start, pipe.end):
        nozzle = next(
            (n for n in pipeline.nozzles if abs(math.dist(n.at, end) - mating_length(pipeline, n)) < SAME), None
        )
        ends.append(
            earliest_fitting(pipeline, nozzle) - mating_length(pipeline, nozzle)
            if nozzle
            else least * (not rules.welds_directly)
        )
    low, high, step = max(ends[0], least), spare - max(ends[1], least), step_for(pipe.od)
    wanted = [] if valve.at is None else [dot(sub(valve.at, pipe.start), way) - room / 2]
    steps = [low + count * step for count in range(min(max(int((high - low) / step) + 1, 0), MOST_PLACES))]
    around = [place + count * step for place in wanted for count in range(-MOST_PLACES // 2, MOST_PLACES // 2)]
    handy = rules.wanted_piece(pipe.od)
    for ahead in sorted({0.0, *(around or steps), low, high, handy, spare - handy, spare}):
        left = zip((ahead, spare - ahead), ends)
        if all(piece > max(end, least) - SLIVER or (abs(piece) < SLIVER and not end) for piece, end in left):
            leaves_sliver = any(SLIVER < piece < handy - SLIVER for piece in (ahead, spare - ahead))
            yield _Place(pipe, along(pipe.start, way, ahead + room / 2), leaves_sliver), ahead


def _distance(run: Run, point: Vec) -> float:
    """By how much the way from corner to corner is longer through the point."""
    legs = zip(run.points, run.points[1:], run.lengths)
    return min(math.dist(start, point) + math.dist(point, end) - length for start, end, length in legs)
