"""Reducers at nozzles that a search does not make: to the line's own size, and eccentric ones.

The search is given the line between them, whose nozzles stand where the reducers are.
"""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import product
from typing import NamedTuple, Sequence

from ..catalogue import fittings
from ..pipeline import Nozzle, Pipeline
from ..routing import ECCENTRIC, Mounted, Run
from ..tolerances import LEVEL_PIPE, SAME, SHORTEST_RUN, STRAIGHT, WELD_PLAY, same_point
from ..vectors import Vec, across, add, along, angle, dot, heading, sub
from .nozzle_parts import apply_spec, earliest_fitting, length_of_items, mating_length, taken_at, with_handy_piece

STRAIGHTENINGS = 3  # two adaptors on one straight are aimed at each other in turn


class Adaptor(NamedTuple):
    nozzle: Nozzle
    inner: Nozzle  # in its place
    run: Run  # between the two
    eccentric: Mounted | None


def adaptors_of(pipeline: Pipeline, up: Vec) -> list[Adaptor]:
    if not (pipeline.has_own_sizes or pipeline.rules.eccentric_reducers):
        return []
    found = []
    for nozzle in pipeline.nozzles:
        way, od = nozzle.direction, pipeline.od_beyond(nozzle)
        if way and abs(od - nozzle.od) > SAME:
            adaptor = adaptor_at(pipeline, nozzle, way, up)
            found += [adaptor] if pipeline.has_own_sizes or adaptor.eccentric else []
    return found


def inner_line(pipeline: Pipeline, adaptors: Sequence[Adaptor]) -> Pipeline:
    """What is searched for: without items too. A nozzle asks for the straight that its bolted items will take."""
    if not (adaptors or pipeline.in_line or pipeline.has_own_sizes):
        return pipeline
    inner = {adaptor.nozzle: adaptor.inner for adaptor in adaptors}
    nozzles = tuple(inner.get(nozzle) or _with_room_taken(pipeline, nozzle) for nozzle in pipeline.nozzles)
    nozzles = tuple(replace(nozzle, pipe=None) if nozzle.pipe else nozzle for nozzle in nozzles)
    left_out = length_of_items(pipeline)
    return replace(pipeline, nozzles=nozzles, valves=(), items=(), section=None, sizes=(), valves_left_out=left_out)


def _with_room_taken(pipeline: Pipeline, nozzle: Nozzle) -> Nozzle:
    if pipeline.row_on(nozzle) is None:
        return nozzle
    straight = max(nozzle.straight, mating_length(pipeline, nozzle) - WELD_PLAY)
    return replace(nozzle, straight=straight, taken=taken_at(pipeline, nozzle))


def with_adaptors(pipeline: Pipeline, adaptors: Sequence[Adaptor], runs: Sequence[Run], up: Vec) -> tuple[Run, ...]:
    """The whole pipeline's runs, from those of its inner line."""
    for _ in range(STRAIGHTENINGS if len(pipeline.nozzles) == 2 else 0):
        adaptors, runs = _straightened(adaptors, runs)
    whole = [*(adaptor.run for adaptor in adaptors), *runs]
    for eccentric in filter(None, (adaptor.eccentric for adaptor in adaptors)):
        whole = [
            replace(run, mounted=(*run.mounted, eccentric))
            if any(same_point(eccentric.at, end) for end in (run.points[0], run.points[-1]))
            else run
            for run in whole
        ]
    return apply_spec(pipeline, whole, up)


def _straightened(adaptors: Sequence[Adaptor], runs: Sequence[Run]) -> tuple[list[Adaptor], list[Run]]:
    """A pipe that the search has pulled in at a reducer is pulled in at the nozzle, with the reducer in line."""
    turned, runs = list(adaptors), list(runs)
    for (number, adaptor), (index, run), order in product(enumerate(adaptors), enumerate(runs), (1, -1)):
        (near, far, *rest), (start, end) = runs[index].points[::order], adaptor.run.points
        if same_point(near, adaptor.inner.at) and angle(sub(far, near), sub(end, start)) > STRAIGHT:
            way = heading(add(start, sub(near, end)), far)
            by = sub(along(start, way, math.dist(start, end)), end)
            runs[index] = replace(run, points=(add(near, by), far, *rest)[::order])
            turned[number] = Adaptor(
                adaptor.nozzle,
                replace(adaptor.inner, at=add(near, by)),
                replace(adaptor.run, points=(start, add(end, by))),
                adaptor.eccentric and adaptor.eccentric._replace(at=add(adaptor.eccentric.at, by), way=way),
            )
    return turned, runs


def adaptor_at(pipeline: Pipeline, nozzle: Nozzle, way: Vec, up: Vec, least_lead: float = 0.0) -> Adaptor:
    """With its reducer at least so far from the nozzle."""
    rules, od, lead = pipeline.rules, pipeline.od_beyond(nozzle), earliest_fitting(pipeline, nozzle)
    lead = with_handy_piece(pipeline, nozzle, least_lead) if least_lead > lead else lead
    flat = across(up, way) if rules.eccentric_reducers and abs(dot(way, up)) < LEVEL_PIPE else None
    length = fittings.reducer_length(rules.spec, max(od, nozzle.od), min(od, nozzle.od))
    if od < nozzle.od:
        end, straight = along(nozzle.at, way, lead + length), 0.0 if rules.spec else rules.min_straight
    else:
        # The reducer lies within the larger run, and keeps its clearance from the equipment.
        clear = rules.clearance if rules.spec else rules.clearance + od / 2 + rules.insulation
        lead = (
            lead
            if lead >= max(clear, SHORTEST_RUN)
            else with_handy_piece(pipeline, nozzle, max(clear, 2 * SHORTEST_RUN))
        )
        end, straight = along(nozzle.at, way, lead), length + rules.least_piece(od) * (not rules.welds_directly)
    at = along(end, flat, (nozzle.od - od) / 2) if flat else end
    section = nozzle.pipe or pipeline.section
    wall = section[1] if section else max(nozzle.wall for nozzle in pipeline.nozzles if abs(nozzle.od - od) < SAME)
    is_rigid = len(pipeline.nozzles) > 2  # a leg that carries a tee cannot be straightened afterwards
    run = Run(nozzle.od, nozzle.wall, rules.radius_for(nozzle.od), (nozzle.at, end))
    eccentric = Mounted(ECCENTRIC, end if od < nozzle.od else at, way, flat) if flat else None
    return Adaptor(
        nozzle,
        Nozzle(
            nozzle.name,
            at,
            od,
            wall,
            way,
            straight,
            taken=length * (od > nozzle.od),
            is_rigid=is_rigid,
            source=nozzle.source,
        ),
        run,
        eccentric,
    )
