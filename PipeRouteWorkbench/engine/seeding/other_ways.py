"""Routes that really differ from a pipeline's best: over, under or round the other side of something."""

from __future__ import annotations

import copy
from dataclasses import replace
from typing import Iterator, Sequence

import numpy as np

from ...model.editing.departure import SAMPLES, departures, reach_of
from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Route
from ..context.context import Effort
from ..context.marked_grid import Grid
from ..context.tree import Tree
from ..space.distance import intrusion
from ..space.lattice import IN_ZONE
from ..space.marking import flag_nodes
from ..space.obstacles import ObstacleSet
from .seeds import Seeder

SEARCHES = {2: 3, 3: 2, 4: 1}  # by the number of nozzles; one fewer where a population has other ways too
SHUNNED = 1.5  # a millimetre near a way that is known costs this much more
SHUNNED_REACH = 0.06  # of the route's length
DIFFERENT = 0.15  # of a route that must lie away from each known one
DEAREST, AS_GOOD = 2.0, 1.05  # times the best cost: for a way past something, and for one through open space
MOST_WAYS = 3


def shunning(seeder: Seeder, best: Tree) -> Iterator[Tree]:
    """Sound trees on the seeder's last lattice, each of which pays for coming near those before it."""
    if not (seeder.grid and seeder.is_exact):
        return
    grid, tree = copy.copy(seeder.grid), best
    grid.flags = grid.flags | IN_ZONE * (not grid.penalties.outside_zone)
    grid.penalties = grid.penalties._replace(outside_zone=grid.penalties.outside_zone or SHUNNED)
    reach = max(reach_of(seeder.route(best)), SHUNNED_REACH * best.length)
    for _ in range(SEARCHES.get(len(seeder.ports), 0) - (seeder.context.effort is not Effort.WHOLE)):
        _shun(grid, tree, reach)
        found = seeder.tree_on(grid, best)
        if found is None or found == tree:
            return
        tree = found
        unshaped, context = tree.route(seeder.ports, seeder.context.grades), seeder.context
        may_count = context.fall or _is_another_way(unshaped, [seeder.route(best)], context.pipeline, context.obstacles)
        if may_count and seeder.is_sound(tree):
            yield tree


def with_other_ways(
    outcome: Outcome, routes: Sequence[Route], pipeline: Pipeline, obstacles: ObstacleSet | None
) -> Outcome:
    assert outcome.route
    bend = pipeline.bend_weight
    ways: list[Route] = []
    for route in sorted(routes, key=lambda route: route.cost(bend)):
        known = list(dict.fromkeys((outcome.route, *outcome.alternatives, *ways)))
        ways += [route] * (len(ways) < MOST_WAYS and _is_another_way(route, known, pipeline, obstacles))
    return replace(outcome, other_ways=tuple(ways))


def _is_another_way(route: Route, known: Sequence[Route], pipeline: Pipeline, obstacles: ObstacleSet | None) -> bool:
    """The best is the first that is known. With `obstacles`, a dearer way must pass one on another side."""
    bend = pipeline.bend_weight
    share = route.cost(bend) / known[0].cost(bend)
    if share > DEAREST or any(len(departures(route, other)) < DIFFERENT * SAMPLES for other in known):
        return False
    return share <= AS_GOOD or obstacles is None or _has_something_between(route, known[0], pipeline, obstacles)


def _shun(grid: Grid, tree: Tree, reach: float) -> None:
    near = np.zeros_like(grid.flags[0])
    flag_nodes(near, grid.lattice, np.column_stack([tree.boxes, np.full(len(tree.boxes), reach)]), IN_ZONE)
    grid.flags &= ~near


def _has_something_between(route: Route, other: Route, pipeline: Pipeline, obstacles: ObstacleSet) -> bool:
    chords = np.array([(*first, *second, 1.0) for first, second in departures(route, other)])
    bodies = (body for body in obstacles.near(pipeline, chords, 0.0) if not body.is_edge)
    return any(intrusion(chords, 0.0, body.shapes, ample=0.0)[:, 0].any() for body in bodies)
