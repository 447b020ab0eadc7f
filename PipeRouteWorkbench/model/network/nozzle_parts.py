"""What a pipeline's spec adds to bare runs, and the room that it needs at the nozzles."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

from ..catalogue.spec import Spec
from ..components.component import Component
from ..components.gasket import Gasket
from ..items import Row, items_in
from ..pipeline import SOCKETED, Nozzle, Pipeline
from ..routing import AT_ENDS, FLANGE, FREE_ENDS, NO_GASKET, Mounted, Run
from ..tolerances import SAME, same_point
from ..vectors import Vec, across, along, dot, heading, square_to
from .assemblies import closure, end_room, flanged_end, flanged_length, straddling
from .outlets import join_at

UPRIGHT = math.cos(math.radians(1))  # a flange whose axis is so near the vertical has no top


def apply_spec(pipeline: Pipeline, runs: Sequence[Run], up: Vec, nozzles: Sequence[Nozzle] = ()) -> tuple[Run, ...]:
    """With the pipeline's spec, and the flanges, joins and free ends of the nozzles, or of its own."""
    spec, found = pipeline.rules.spec, []
    fitted = [
        nozzle
        for nozzle in nozzles or pipeline.nozzles
        if nozzle.end in FREE_ENDS or (spec and nozzle.is_flanged) or (nozzle.on and nozzle.on.is_seated)
    ]
    if not (spec or fitted):
        return tuple(runs)
    for run in runs:
        mounted = [item for item in run.mounted if item.kind not in AT_ENDS]
        for at, inner in (run.points[:2], run.points[:-3:-1]):
            for nozzle in (nozzle for nozzle in fitted if same_point(nozzle.at, at) and not same_point(at, inner)):
                way = nozzle.direction or heading(at, inner)
                if spec and nozzle.is_flanged:
                    mounted.append(Mounted(FLANGE, at, way, hole_of(nozzle, way, up, spec.flange(nozzle.od).bolts)))
                    mounted += [Mounted(NO_GASKET, at, way, square_to(way))] * (not nozzle.has_gasket)
                mounted += [join_at(nozzle)] if nozzle.on and nozzle.on.is_seated else []
                mounted += [Mounted(nozzle.end, at, way, square_to(way))] * (nozzle.end in FREE_ENDS)
        pulled = pipeline.rules.pulled_bends if spec else run.pulled
        found.append(replace(run, spec=spec or run.spec, pulled=pulled, mounted=tuple(mounted)))
    return tuple(found)


def mating_parts(pipeline: Pipeline, nozzle: Nozzle) -> list[Component]:
    """The parts that a nozzle is sure to get, with their holes anyhow."""
    spec, way, section = pipeline.rules.spec, nozzle.direction, (nozzle.od, nozzle.wall)
    if way is None:
        return []
    parts = closure(spec, *section, nozzle.end, nozzle.at, way, square_to(way)) if nozzle.is_shut else []
    if not (spec and nozzle.is_flanged):
        return parts
    face = along(nozzle.at, way, taken_at(pipeline, nozzle))
    # Until their stems are turned, bolted items stand here as one thick gasket.
    parts += [Gasket(nozzle.at, face, *section, spec.flange(nozzle.od).outside, None)] if face != nozzle.at else []
    return parts + flanged_end(spec, *section, face, way, square_to(way), nozzle.has_gasket)


def taken_at(pipeline: Pipeline, nozzle: Nozzle) -> float:
    """By the items that are bolted to it, or by a reducer that a search is not given."""
    spec, row = pipeline.rules.spec, pipeline.row_on(nozzle) if pipeline.items else None
    return spec.gasket + row.length_in(spec, nozzle.od) if spec and row else nozzle.taken


def mating_length(pipeline: Pipeline, nozzle: Nozzle) -> float:
    """Of the parts that a nozzle is sure to get, before any pipe."""
    spec = pipeline.rules.spec
    flanged = flanged_length(spec, nozzle.od, nozzle.has_gasket) if spec and nozzle.is_flanged else 0.0
    return taken_at(pipeline, nozzle) + flanged


def with_piece(pipeline: Pipeline, nozzle: Nozzle, distance: float = 0.0) -> float:
    """The least distance from a nozzle, from this one on, at which a fitting may begin after a piece of pipe."""
    rules = pipeline.rules
    least = mating_length(pipeline, nozzle) + rules.least_piece(nozzle.od) if rules.spec else 0.0
    return max(distance, least, pipeline.straight_at(nozzle))


def with_handy_piece(pipeline: Pipeline, nozzle: Nozzle, distance: float = 0.0) -> float:
    """The same, with a piece as long as a welder likes. It is for a fitting that nothing moves afterwards."""
    rules = pipeline.rules
    handy = mating_length(pipeline, nozzle) + rules.wanted_piece(nozzle.od) if rules.spec else rules.min_straight
    return with_piece(pipeline, nozzle, max(distance, handy))


def earliest_fitting(pipeline: Pipeline, nozzle: Nozzle, distance: float = 0.0) -> float:
    """The same, or with no pipe before it."""
    mating = mating_length(pipeline, nozzle)
    is_direct = max(distance, pipeline.straight_at(nozzle)) <= mating + SAME / 100
    if is_direct and pipeline.rules.welds_directly and not _needs_pipe(pipeline, nozzle):
        return mating
    return with_piece(pipeline, nozzle, distance)


def _needs_pipe(pipeline: Pipeline, nozzle: Nozzle) -> bool:
    spec = pipeline.rules.spec
    return nozzle.end == SOCKETED or bool(spec and nozzle.is_flanged and spec.size(nozzle.od).has_pipe_in_flange)


def row_room(spec: Spec, row: Row, od: float) -> float:
    """From the end of one pipe to that of the other."""
    return row.length_in(spec, od) + sum(end_room(spec, row.items[side].traits, od) for side in (0, -1))


def length_of_items(pipeline: Pipeline) -> float:
    """The most straight that they take together, but for those that are bolted to a nozzle."""
    return pipeline.valves_left_out + _length_of(pipeline, [row for row in pipeline.rows if not row.first.bolted])


def length_near(pipeline: Pipeline, nozzle: Nozzle) -> float:
    """The same, for only those that are near this nozzle."""
    return _length_of(
        pipeline, [row for row in pipeline.rows if row.first.near == nozzle.name and not row.first.bolted]
    )


def with_rows(pipeline: Pipeline, rows: Sequence[Row]) -> Pipeline:
    """With only these of its rows. The straight that the others will take is still allowed for."""
    later = pipeline.valves_left_out + _length_of(pipeline, [row for row in pipeline.rows if row not in rows])
    return replace(pipeline, valves=(), items=items_in(rows), valves_left_out=later)


def _length_of(pipeline: Pipeline, rows: Sequence[Row]) -> float:
    spec, ods = pipeline.rules.spec, {pipeline.od_beyond(nozzle) for nozzle in pipeline.nozzles if rows}

    def length(spec: Spec, row: Row, od: float) -> float:
        straights = sum(item.make.straight_before + item.make.straight_after for item in row.items)
        return row_room(spec, row, od) + pipeline.rules.least_piece(od) + straights * od

    rooms = ([length(spec, row, od) for od in ods if row.is_made_in(spec, od)] for row in rows if spec)
    return sum(max(lengths, default=0.0) for lengths in rooms)


def usual_hole(way: Vec, up: Vec, bolts: int) -> Vec:
    """As flanges are set: straddling the top, or else the X axis."""
    return straddling(across(up if abs(dot(up, way)) < UPRIGHT else (1.0, 0.0, 0.0), way), way, bolts)


def hole_of(nozzle: Nozzle, way: Vec, up: Vec, bolts: int) -> Vec:
    """The equipment's, where that is known."""
    return across(nozzle.bolt_direction, way) if nozzle.bolt_direction else usual_hole(way, up, bolts)
