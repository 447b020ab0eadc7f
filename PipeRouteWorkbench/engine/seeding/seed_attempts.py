"""What the tries at seeding one pipeline share: how they widen, and what was wrong with each."""

from __future__ import annotations

import math
from functools import partial
from typing import Callable, Iterator, Sequence

import numpy as np

from ...model.routing import Fault, Route
from ...model.tolerances import PULL_IN
from ...model.vectors import Vec, heading
from ..context.context import SearchContext
from ..context.marked_grid import Grid
from ..context.ports import Port
from ..context.tree import Edge, Tree
from ..maze.fitted import Search, wave_bend
from ..shaping.shaper import Shaped, is_built_as_it_lies, shaped
from ..shaping.skews import LONGEST_OFFSET
from ..shaping.strands import jogs_in, strands_of
from ..space.frames import MODEL
from ..space.lattice import heading_of
from ..space.region import adaptive_region, first_margin
from .narrow_ways import threaded

NODES = {2: 20_000, 3: 30_000, 4: 25_000, 5: 10_000, 6: 10_000}  # by the ports solved together
MOST_NODES_WITH_JOGS = 400_000
FEWEST_PASSES = 2
DETOURS = 6  # tries at keeping a pipe from running into itself


class SeedAttempts:
    def __init__(self, context: SearchContext, ports: Sequence[Port]) -> None:
        self.context, self.ports = context, ports
        self.up = context.obstacles.job.up if context.pipeline.rules.no_pockets and not context.fall else None
        self.top = context.grades[min(port.grade for port in ports)]
        self.bend = wave_bend(context.pipeline.rules, self.top.od)
        self.grid: Grid | None = None  # the latest
        self.fault: Fault | None = None  # the latest
        self.stuck: Port | None = None  # one that could not be joined
        self.keeps_branches_apart = False  # so that no branch joins another branch of its own size
        self._shaped: dict[Tree, Shaped] = {}
        self._is_hopeless = False  # on the latest lattice, even with finer lines

    def search(
        self, bend: float | None = None, jogs: bool = False, grid: Grid | None = None, like: Tree | None = None
    ) -> Search:
        """With `like`, it looks only for trees whose strands have about as few legs as those of that tree."""
        context, grid = self.context, grid or self.grid
        assert grid
        legs = max(len(strand.points) - 1 for strand in strands_of(like)) if like and like.is_simple else math.inf
        passes = max((legs + (not jogs)) / 2, FEWEST_PASSES)
        return Search(grid, bend or self.bend, context.monitor, context.worker_pool, jogs, context.fall, passes)

    def any_way(self, solve: Callable[[Search], Tree | None], narrow: bool) -> Tree | None:
        """On a lattice that has no square way: one with jogs; or with `narrow`, one that needs finer lines."""
        grid, self._is_hopeless = self.grid, False
        assert grid
        if grid.lattice.size <= MOST_NODES_WITH_JOGS:
            tree = solve(self.search(jogs=True, grid=grid.unmarked()))
            if tree and self.is_sound(tree):
                return tree
        for jogs in (False, True) if narrow else ():
            found = threaded(grid, partial(self._solved_on, solve, jogs))
            if found.tree and (not jogs or self.is_sound(found.tree)):
                self.grid = found.exact
                return found.tree
            self._is_hopeless = found.is_hopeless
            if not found.is_hopeless or found.hopeful.lattice.size > MOST_NODES_WITH_JOGS:
                break
        return None

    def _solved_on(self, solve: Callable[[Search], Tree | None], jogs: bool, grid: Grid) -> Tree | None:
        return solve(self.search(jogs=jogs, grid=grid))

    def widening(self, points: Sequence[Vec], budget: int, most: int) -> Iterator[tuple[float, int]]:
        """Margins and node budgets: wider up to the whole space, and finer as it widens.

        A pipeline whose old route still fits is not searched for beyond that.
        """
        turn = max(way.claim for port in self.ports for way in port.exits) + self.top.elbow_claim
        margin, space = first_margin(points, self.top.od, turn), self.context.obstacles.space
        most = min(most, self.context.most_nodes)
        while True:
            yield margin, budget
            region, old = adaptive_region(points, margin, space), self.context.old_route
            if self.context.work.is_spent:
                return
            if most < budget or (old and len(points) < len(self.ports)):  # the old whole will do for a part
                return
            if old and all((region[:3] <= p).all() and (p <= region[3:]).all() for run in old.runs for p in run.points):
                return
            needs_lines = not self._is_hopeless or (self.grid and self.grid.scene and self.grid.scene.is_rough)
            if (region == space).all() and not (needs_lines and budget < most and self.grid and self.grid.thinned):
                return
            margin, budget = 3 * margin, min(4 * budget, most) if needs_lines else budget

    def shaped(self, tree: Tree) -> Shaped:
        if tree not in self._shaped:
            self._shaped[tree] = shaped(self.context, tree, self.ports)
        return self._shaped[tree]

    def fault_of(self, tree: Tree) -> Fault:
        """Of a tree that is not sound."""
        fault = self.shaped(tree).fault
        assert fault
        return fault

    def route(self, tree: Tree) -> Route:
        """Of a sound tree."""
        route = self.shaped(tree).route
        assert route
        return route

    def cost(self, tree: Tree) -> float:
        return self.context.cost_of(self.route(tree), self.bend)

    def may_save(self, square: Tree | None, jogged: Tree) -> bool:
        return square is None or jogged.bends - 2 * len(jogs_in(jogged, self.context.grades)) < square.bends

    def with_fewer_bends(self, square: Tree, jogged: Tree | None) -> Tree:
        """Of a sound tree and one with jogs, the second only if it saves elbows."""
        route = self.shaped(jogged).route if jogged and self.may_save(square, jogged) else None
        saves = (
            route
            and route.bends < self.route(square).bends
            and self.context.cost_of(route, self.bend) < self.cost(square)
        )
        is_untidy = route and self.context.penalties.alone and _longest_skew(route) > LONGEST_OFFSET
        return jogged if jogged and saves and not is_untidy else square

    def is_built_as_it_lies(self, tree: Tree) -> bool:
        return is_built_as_it_lies(self.context, tree, self.ports)

    def is_sound(self, tree: Tree) -> bool:
        fault = self.shaped(tree).fault
        self.fault = fault or self.fault
        return not fault

    def forbid(self, tree: Tree, suspects: Sequence[Edge], port: Port) -> None:
        """A wave cannot see its own path. Keep the next from passing this tree's first fault in the same direction."""
        assert self.grid
        at, od, fall = self.fault_of(tree).at, self.context.grades[port.grade].od, self.context.fall
        at = port.at if at is None else fall.lowered(at) if fall else at
        stubs = {other.at for other in self.ports}

        def innocence(edge: Edge) -> tuple[bool, bool, float]:
            distance = math.dist(edge.nearest(at), at)
            return distance > 1.5 * od, bool(stubs & {edge.start, edge.end}), distance

        edge = min(suspects, key=innocence)
        self.grid.block_along(port.grade, np.array([[*at, *at, od + innocence(edge)[2]]]), heading_of(*edge[:2]) // 2)

    def forbid_tees_on(self, strand: Tree, port: Port) -> None:
        assert self.grid
        boxes = np.column_stack([strand.boxes, np.full(len(strand.edges), self.context.grades[port.grade].od / 2)])
        for axis in range(3):
            self.grid.block_along(port.grade, boxes, axis)


def _longest_skew(route: Route) -> float:
    legs = (leg for run in route.runs for leg in zip(run.points, run.points[1:]))
    return max((math.dist(*leg) for leg in legs if not MODEL.has_axis(heading(*leg), PULL_IN)), default=0.0)
