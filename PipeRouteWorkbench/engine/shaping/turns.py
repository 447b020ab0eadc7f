"""Makes square turns of several elbows, for a shop that has none of 90 degrees."""

from __future__ import annotations

import math
from dataclasses import replace

from ...model.routing import Route, Run
from ...model.vectors import along, heading, scale, unit
from ..context.context import SearchContext
from ..context.grading import elbows_in_square_turn


def with_allowed_turns(context: SearchContext, route: Route) -> Route:
    count = elbows_in_square_turn(context.pipeline.rules)
    return Route(tuple(_cut_corners(context, run, count) for run in route.runs)) if count > 1 else route


def _cut_corners(context: SearchContext, run: Run, count: int) -> Run:
    """Into the sides of a polygon round the arc that the search has made room for."""
    pipeline, points = context.pipeline, [run.points[0]]
    sweep = context.grades[pipeline.grade_of(run.od)].sweep
    for before, corner, after, turn in zip(run.points, run.points[1:], run.points[2:], run.turns):
        if pipeline.rules.allows_turn(turn) or not pipeline.rules.allows_turn(turn / count):
            points.append(corner)
            continue
        ahead, side = heading(before, corner), 2 * sweep * math.tan(math.pi / 4 / count)
        inward = unit(along(heading(corner, after), ahead, -math.cos(turn)))
        radius = side / 2 / math.tan(turn / count / 2)
        points.append(along(corner, ahead, side / 2 - radius * math.tan(turn / 2)))
        for turned in (turn * done / count for done in range(1, count)):
            points.append(along(points[-1], along(scale(ahead, math.cos(turned)), inward, math.sin(turned)), side))
    return replace(run, points=(*points, run.points[-1]))
