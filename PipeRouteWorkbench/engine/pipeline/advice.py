"""Notes on a rule that makes a route much dearer than it need be."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

from ...model.routing import Route
from ..context.context import HASTY_SEARCH, SearchContext
from ..context.grading import routed_grades
from ..context.ports import Unroutable
from ..seeding.cores import MANY_PORTS
from ..seeding.port_sets import seeds_of

MUCH = 0.1  # of a route's cost


def grading_advice(context: SearchContext, route: Route, fair_cost: float | None) -> list[str]:
    pipeline, grades = context.pipeline, routed_grades(context.pipeline, context.header)
    bend = pipeline.rules.bend_weight(pipeline.diameters[0])
    may_gain = (fair_cost or 0.0) < (1 - MUCH) * route.cost(pipeline.rules.bend_cost)
    if (
        pipeline.rules.branching == "graded"
        and max(grades) - min(grades) > 1
        and may_gain
        and len(grades) <= MANY_PORTS
    ):
        free = replace(pipeline, rules=replace(pipeline.rules, branching="any"))
        with suppress(Unroutable):
            other = seeds_of(replace(context, pipeline=free, most_nodes=HASTY_SEARCH, fall=None), (), math.inf).best
            if other.cost(bend) < (1 - MUCH) * route.cost(bend):
                return [
                    f'With the rule branching at "any" it would be {other.length:.0f} mm with {other.bends} bends, '
                    f"not {route.length:.0f} mm with {route.bends}. Now each branch joins the next larger size."
                ]
    return []
