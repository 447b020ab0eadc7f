"""Notes on a rule that makes a route much dearer than it need be."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace

from ...model.routing import Route
from ..seeding.cores import MANY_PORTS
from ..seeding.port_sets import seeds_of
from ..workspace.grading import routed_grades
from ..workspace.ports import Unroutable
from ..workspace.workspace import HASTY_SEARCH, Workspace

MUCH = 0.1  # of a route's cost


def grading_advice(workspace: Workspace, route: Route, fair_cost: float | None) -> list[str]:
    pipeline, grades = workspace.pipeline, routed_grades(workspace.pipeline, workspace.header)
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
            other = seeds_of(replace(workspace, pipeline=free, most_nodes=HASTY_SEARCH, fall=None), (), math.inf).best
            if other.cost(bend) < (1 - MUCH) * route.cost(bend):
                return [
                    f'With the rule branching at "any" it would be {other.length:.0f} mm with {other.bends} bends, '
                    f"not {route.length:.0f} mm with {route.bends}. Now each branch joins the next larger size."
                ]
    return []
