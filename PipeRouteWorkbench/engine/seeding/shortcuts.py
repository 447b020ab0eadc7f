"""Two nozzles that face each other, or whose axes meet, need no lattice."""

from __future__ import annotations

import math

from ...model.routing import Route, Run
from ...model.tolerances import same_point
from ...model.vectors import Vec, along, angle, heading, nearest_approach, scale
from ..context.context import SearchContext
from ..context.grading import grades_of, split_for_reducer
from ..context.ports import LEAST_TURN, large_run, lined_up


def shortcut(context: SearchContext) -> Route | None:
    """One straight, or two with an elbow, at whatever slant. It is not yet verified."""
    pipeline = context.pipeline
    if len(pipeline.nozzles) != 2:
        return None
    small, large = sorted(range(2), key=lambda index: pipeline.nozzles[index].od)
    first, second, centres = pipeline.nozzles[small], pipeline.nozzles[large], lined_up(pipeline)
    if not first.direction or not second.direction or math.dist(first.at, second.at) < 0.1:
        return None
    points = _through(centres[small], first.direction, centres[large], second.direction)
    if not points:
        return None
    grades = grades_of(pipeline)
    runs = split_for_reducer(points, large_run(pipeline, second), grades[0]) if len(grades) > 1 else []
    return context.apply_spec(Route((*runs, Run(*grades[-1][:3], tuple(points)))))


def _through(start: Vec, leaving: Vec, end: Vec, facing: Vec) -> list[Vec]:
    turn = angle(leaving, scale(facing, -1))
    if turn < LEAST_TURN:
        return [start, end] if angle(leaving, heading(start, end)) < LEAST_TURN else []
    if turn > math.pi / 2 + 1e-9:
        return []
    out, back = nearest_approach(start, leaving, end, facing)
    corner = along(start, leaving, out)
    return [start, corner, end] if min(out, back) > 0.1 and same_point(corner, along(end, facing, back)) else []
