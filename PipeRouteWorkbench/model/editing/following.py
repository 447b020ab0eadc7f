"""The ways in which a route can be stretched to nozzles that have moved. Nothing here is verified."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import islice, product
from typing import Iterator, Mapping, NamedTuple, Sequence

from ..components.straight import Straight
from ..network.layout import buildable_parts
from ..network.legs import End, Leg
from ..network.nozzle_parts import apply_spec
from ..network.outlets import without_outlets
from ..pipeline import Nozzle, Pipeline
from ..routing import Route, Run
from ..tolerances import PARALLEL, PULL_IN, SAME, same_point
from ..vectors import ZERO, Vec, along, angle, dot, heading, sideways, sub
from .pinning import PIN_MISS, leg_of
from .skeleton import Key, Skeleton
from .stretching import Stretched

# Straights, counted from a nozzle that has moved: how many go along with it, and which one is the first that stays.
DEPTHS = [(carried, held) for carried in range(4) for held in (None, carried + 1, carried + 2)]
MOST_OFFSETS = 3  # places that are tried


class Way(NamedTuple):
    """Runs, with the site joints in them that take no room."""

    runs: tuple[Run, ...]
    cuts: tuple[Vec, ...] = ()


def with_nozzles_followed(pipeline: Pipeline, up: Vec) -> tuple[Run, ...]:
    """Its runs, stretched to where its nozzles are now. None if that takes another elbow, or loses a pin."""
    bare = without_outlets(pipeline.runs)
    runs = next(stretches(pipeline, Way(bare), up, DEPTHS[:1]), Way(())).runs
    if [run.points for run in runs] == [run.points for run in bare]:
        return pipeline.runs
    is_sound = runs and Route(runs).elbows <= Route(bare).elbows
    return runs if is_sound and all(leg_of(pin, Skeleton(runs)) for pin in pipeline.pins) else ()


def stretches(
    pipeline: Pipeline, old: Way, up: Vec, depths: Sequence[tuple[int, int | None]] = DEPTHS
) -> Iterator[Way]:
    """The old way itself if no nozzle has moved. There is none if a nozzle has turned, is new or is gone."""
    whole = Skeleton(old.runs)
    met = nozzles_met(whole, pipeline.nozzles)
    if not len(met) == len(pipeline.nozzles) == len(whole.open_ends):
        return
    moved = [point for point, nozzle in met.items() if not same_point(whole.point(point), nozzle.at)]
    if not moved:
        yield old._replace(runs=apply_spec(pipeline, old.runs, up))
        return
    yield from _stretches(pipeline, whole, old.cuts, up, depths)
    offsets = (_places_for_offsets(pipeline, whole, whole.open_ends[point], met[point]) for point in moved)
    for places in islice(product(*filter(None, offsets)), MOST_OFFSETS) if depths[1:] else ():
        yield from _stretches(pipeline, whole.cut_at(places), old.cuts, up, [(0, 1)])


def nozzles_met(skeleton: Skeleton, nozzles: Sequence[Nozzle]) -> dict[Key, Nozzle]:
    """Each open end with the nearest nozzle that it could be slid onto."""
    pairs = sorted(
        (math.dist(end.at, nozzle.at), point, index)
        for point, end in skeleton.open_ends.items()
        for index, nozzle in enumerate(nozzles)
        if abs(end.leg.run.od - nozzle.od) < SAME and angle(end.inward, nozzle.direction or end.inward) <= PULL_IN
    )
    met: dict[Key, int] = {}
    for _, point, index in pairs:
        if point not in met and index not in met.values():
            met[point] = index
    return {point: nozzles[index] for point, index in met.items()}


def _stretches(
    pipeline: Pipeline, skeleton: Skeleton, cuts: Sequence[Vec], up: Vec, depths: Sequence[tuple[int, int | None]]
) -> Iterator[Way]:
    ends = {point: nozzle.at for point, nozzle in nozzles_met(skeleton, pipeline.nozzles).items()}
    fixed, moves = dict.fromkeys(_held_straights(pipeline, skeleton), ZERO), {}
    for point, at in ends.items():
        straight, move = skeleton.straight_of[skeleton.leg_at(point)], sub(at, skeleton.point(point))
        shift = sideways(move, skeleton.open_ends[point].inward)
        if not same_point(fixed.setdefault(straight, shift), shift):
            return
        moves.update({} if same_point(move, ZERO) else {straight: move})
    reached, tried = _reached(skeleton, moves), []
    for carried, held in depths:
        given = dict(fixed)
        for straight, (depth, move) in reached.items():
            if depth <= carried or depth == held:
                given.setdefault(straight, sideways(move, skeleton.legs[straight].heading) if depth != held else ZERO)
        if given not in tried:
            tried.append(given)
            stretched = Stretched(skeleton, pipeline.rules, up, given, ends)
            if min(min(run.lengths) for run in stretched.runs) >= SAME:
                way = Way(apply_spec(pipeline, stretched.runs, up), tuple(map(stretched.slid, cuts)))
                yield way
                yield from _swung(way, skeleton.runs, max(math.hypot(*move) for move in moves.values()))


def _held_straights(pipeline: Pipeline, skeleton: Skeleton) -> Iterator[Key]:
    """By a pin, a waypoint or a hole that the designer has chosen."""
    yield from (skeleton.straight_of[key] for pin in pipeline.pins if (key := leg_of(pin, skeleton)))
    for point in (*pipeline.waypoints, *pipeline.holes):
        key = skeleton.nearest_leg(point)
        if key and skeleton.legs[key].distance(point) < skeleton.legs[key].run.od / 2 + PIN_MISS:
            yield skeleton.straight_of[key]


def _reached(skeleton: Skeleton, moves: Mapping[Key, Vec]) -> dict[Key, tuple[int, Vec]]:
    """For each straight, how many joints away the nearest nozzle is that has moved, and the move of that nozzle."""
    reached = {straight: (0, move) for straight, move in moves.items()}
    front = list(reached)
    for here in front:
        for there, _ in skeleton.meeting[here]:
            if there not in reached:
                reached[there] = reached[here][0] + 1, reached[here][1]
                front.append(there)
    return reached


def _places_for_offsets(pipeline: Pipeline, skeleton: Skeleton, end: End, nozzle: Nozzle) -> list[Vec]:
    """Where the straight of a nozzle that has moved sideways can step back: early in each of its first pipes."""
    move, rules, od = sub(nozzle.at, end.at), pipeline.rules, end.leg.run.od
    spans = sorted(
        sorted(dot(sub(at, end.at), end.inward) for at in part.ends)
        for part in buildable_parts(skeleton.runs)
        if isinstance(part, Straight)
        and all(math.hypot(*sideways(sub(at, end.at), end.inward)) < 1 for at in part.ends)
    )
    clear = max(pipeline.straight_at(nozzle), od / 2 + rules.insulation + rules.clearance)
    lead = rules.radius_for(od) + max(dot(move, end.inward), 0.0)
    starts = ((max(near + rules.wanted_piece(od), clear) + lead, far) for near, far in spans)
    places = [along(end.at, end.inward, start) for start, far in starts if start < far]
    return places if math.hypot(*sideways(move, end.inward)) > SAME else []


def _swung(way: Way, old: Sequence[Run], move: float) -> Iterator[Way]:
    """A leg between two parallel legs can swing round those, and then needs no link. The trade calls that rolling."""
    runs = list(way.runs)
    for index, run in enumerate(runs):
        points, count = list(run.points), 2
        things = [*way.cuts, *(item.at for item in run.mounted)]
        while count < len(points) - 2 and len(points) > len(old[index].points):
            before, first, middle, last, after = points[count - 2 : count + 3]
            axis, legs = heading(before, first), (Leg(0, run, first, middle), Leg(0, run, middle, last))
            is_parallel = abs(dot(axis, heading(last, after))) > 1 - PARALLEL**2
            is_square = all(abs(dot(leg.heading, axis)) < PARALLEL for leg in legs)
            is_link = Leg(0, run, first, last).distance(middle) < move
            if is_parallel and is_square and is_link and all(leg.distance(at) > 1 for leg in legs for at in things):
                del points[count]
            count += 1
        runs[index] = replace(run, points=tuple(points))
    if tuple(runs) != way.runs:
        yield way._replace(runs=tuple(runs))
