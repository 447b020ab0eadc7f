"""Reducers at nozzles that a search does not make: to the line's own size, and eccentric ones.

The search is given the line between them, whose nozzles stand where the reducers are.
"""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple, Sequence

from ..catalogue import fittings
from ..job import Nozzle, Pipeline
from ..routing import ECCENTRIC, Mounted, Run
from ..tolerances import LEVEL_PIPE, SAME, SHORTEST_RUN, same_point
from ..vectors import Vec, across, along, dot
from .nozzle_parts import apply_spec, earliest_fitting, length_of_valves, with_piece


class Adaptor(NamedTuple):
    nozzle: Nozzle
    inner: Nozzle  # in its place
    run: Run  # between the two
    eccentric: Mounted | None


def adaptors_of(pipeline: Pipeline, up: Vec) -> list[Adaptor]:
    if not (pipeline.section or pipeline.rules.eccentric_reducers):
        return []
    found = []
    for nozzle in pipeline.nozzles:
        way, od = nozzle.direction, pipeline.od_beyond(nozzle)
        if way and abs(od - nozzle.od) > SAME:
            flat = across(up, way) if pipeline.rules.eccentric_reducers and abs(dot(way, up)) < LEVEL_PIPE else None
            found += [_adaptor(pipeline, nozzle, way, od, flat)] if pipeline.section or flat else []
    return found


def inner_line(pipeline: Pipeline, adaptors: Sequence[Adaptor]) -> Pipeline:
    """What is searched for: without valves too."""
    if not (adaptors or pipeline.valves or pipeline.section):
        return pipeline
    inner = {adaptor.nozzle: adaptor.inner for adaptor in adaptors}
    nozzles = tuple(inner.get(nozzle, nozzle) for nozzle in pipeline.nozzles)
    return replace(pipeline, nozzles=nozzles, valves=(), section=None, valves_left_out=length_of_valves(pipeline))


def with_adaptors(pipeline: Pipeline, adaptors: Sequence[Adaptor], runs: Sequence[Run], up: Vec) -> tuple[Run, ...]:
    """The whole pipeline's runs, from those of its inner line."""
    whole = [*(adaptor.run for adaptor in adaptors), *runs]
    for eccentric in filter(None, (adaptor.eccentric for adaptor in adaptors)):
        whole = [
            replace(run, mounted=(*run.mounted, eccentric))
            if any(same_point(eccentric.at, end) for end in (run.points[0], run.points[-1]))
            else run
            for run in whole
        ]
    return apply_spec(pipeline, whole, up)


def _adaptor(pipeline: Pipeline, nozzle: Nozzle, way: Vec, od: float, flat: Vec | None) -> Adaptor:
    rules, lead = pipeline.rules, earliest_fitting(pipeline, nozzle)
    length = fittings.reducer_length(rules.spec, max(od, nozzle.od), min(od, nozzle.od))
    if od < nozzle.od:
        end, straight = along(nozzle.at, way, lead + length), 0.0 if rules.spec else rules.min_straight
    else:
        # The reducer lies within the larger run, and keeps its clearance from the equipment.
        clear = rules.clearance if rules.spec else rules.clearance + od / 2 + rules.insulation
        lead = lead if lead >= max(clear, SHORTEST_RUN) else with_piece(pipeline, nozzle, max(clear, 2 * SHORTEST_RUN))
        end, straight = along(nozzle.at, way, lead), length + rules.least_piece(od)
    at = along(end, flat, (nozzle.od - od) / 2) if flat else end
    wall = (
        pipeline.section[1]
        if pipeline.section
        else max(nozzle.wall for nozzle in pipeline.nozzles if abs(nozzle.od - od) < SAME)
    )
    run = Run(nozzle.od, nozzle.wall, rules.radius_for(nozzle.od), (nozzle.at, end))
    eccentric = Mounted(ECCENTRIC, end if od < nozzle.od else at, way, flat) if flat else None
    return Adaptor(nozzle, Nozzle(nozzle.name, at, od, wall, way, straight), run, eccentric)
