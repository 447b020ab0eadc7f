"""The default engine's first individuals: trees from the fitting-aware wave."""

from __future__ import annotations

import math
from itertools import combinations, islice
from typing import Iterator, NamedTuple, Sequence

import numpy as np

from ...model.pipeline import Nozzle
from ...model.tolerances import PULL_IN, SAME
from ...model.vectors import manhattan, sub, vec
from ..context.context import FULL_SEARCH, SearchContext
from ..context.lattice_detail import ROUGH_NODES
from ..context.lattices import fitted_grid, holes_of, waypoints_of
from ..context.marked_grid import Grid
from ..context.overhead import points_overhead
from ..context.ports import Port
from ..context.tree import Tree, tree_of
from ..maze import paths
from ..maze.fitted import Search, retrace
from ..maze.steiner import cheapest_tree
from ..runtime.arrays import Bounds, Boxes
from ..space.region import adaptive_region
from .cores import MANY_PORTS, core_of, drain_of, outer_link, trunk_ports
from .header import OUTLET
from .joining import completed
from .seed_attempts import DETOURS, NODES, SeedAttempts

NEAR_ENOUGH = 0.002  # to the fair cost, to skip a second lattice
FRESH_STARTS = 3  # on ever finer lattices, for a single pipe whose ways all run into themselves
JOG_DETOURS = 2  # tries at a jog that has room, where the first has none
SECOND_NODES = {2: 13_000, 3: 15_000, 4: 13_000, 5: 10_000, 6: 10_000}  # near the first tree; it serves for jogs too
FEW_PORTS = 4  # each further port doubles the waves, so more get no finer lattice and no ends of the Pareto set
FEW_NODES = 10_000  # for jogs, for the ends of the Pareto set, and for the genetic search
FEW_BENDS, FEW_BENDS_DIAMETERS = 5, 100  # the bend cost that seeds that end of the Pareto set


class _First(NamedTuple):
    cost: float
    tree: Tree
    margin: float
    budget: int


class Seeder(SeedAttempts):
    def __init__(
        self, context: SearchContext, ports: Sequence[Port], early: Nozzle | None = None, guide: Boxes | None = None
    ) -> None:
        """`early` is a nozzle that an earlier try left no way to, so that it is joined among the first.

        `guide` has the legs of a route that is likely to be close.
        """
        super().__init__(context, ports)
        self._guide = guide
        self.waypoints = waypoints_of(context)
        self.drain = drain_of(context, ports)
        self.core = core_of(context, ports, early)
        self.reducers, self._last_region = not context.pipeline.rules.eccentric_reducers, context.obstacles.space
        self.is_exact = False  # whether the best tree is the optimum of its lattice
        self.first_cost = math.inf
        self._small_grid: Grid | None = None

    def trees(self, fair_cost: float | None, worth_it_below: float = math.inf) -> list[Tree]:
        """Sound trees, the best for the pipeline's bend cost first; none if there is no way."""
        for first in islice(self._firsts(), FRESH_STARTS):
            self.first_cost = first.cost
            sound = self._grown(first, fair_cost) if first.cost < worth_it_below else []
            if sound or len(self.ports) > 2 or worth_it_below < math.inf:
                return sound
        return []

    def _grown(self, first: _First, fair_cost: float | None) -> list[Tree]:
        cores = self._refined(first, first.cost - (fair_cost or 0.0))
        cores[:0] = self._with_jogs(cores, fair_cost or 0.0)
        self.is_exact = len(self.core) == len(self.ports) and self.is_sound(cores[0])
        sound = self._sound(cores if self.is_exact else cores + self._pareto_ends(cores))
        if not self.is_exact:
            whole = completed(self, self._mended(cores[0])) or (None if sound else self._from_trunk())
            wholes = [whole] if whole else []
            may_have_rows = max(NODES) < len(self.ports) <= MANY_PORTS and not (self.waypoints or self.context.header)
            if whole and may_have_rows:
                ports = sorted(self.ports, key=lambda port: port.grade)
                wholes += filter(None, [self._grown_from(outer_link(ports, self.drain))])
            sound[:0] = sorted(dict.fromkeys(wholes), key=self.cost)
            self.grid = None  # it is marked with what was tried
        return sound

    def with_pareto_ends(self, trees: list[Tree]) -> list[Tree]:
        """Exact trees, and the shortest and that with the fewest bends. Other trees have those already."""
        return self._sound(trees + self._pareto_ends(trees)) if self.is_exact else trees

    def with_branches_apart(self, trees: list[Tree]) -> list[Tree]:
        """And a tree in which each branch carries only its own flow. It is dearer, and loses less."""
        ports = sorted(self.ports, key=lambda port: port.grade)
        has_peers = any(port.grade == peer.grade > ports[0].grade for port, peer in zip(ports, ports[1:]))
        if not has_peers or self.context.header or len(ports) > MANY_PORTS:
            return trees
        self.keeps_branches_apart = True
        tree = self._grown_from(ports[:2] if self.waypoints else trunk_ports(ports, self.drain))
        self.grid = None  # it is marked with what was tried
        return list(dict.fromkeys([*trees, *filter(None, [tree])]))

    def tree_on(self, grid: Grid, like: Tree) -> Tree | None:
        return self._tree(self.search(grid=grid, like=like))

    def _sound(self, cores: list[Tree]) -> list[Tree]:
        sound: list[Tree] = []
        for tree in dict.fromkeys(cores) if len(self.core) == len(self.ports) else ():
            if not any(self._beats(other, tree) for other in sound) and self.is_sound(tree):
                sound.append(tree)
        return sound

    def _beats(self, tree: Tree, other: Tree) -> bool:
        """If so, the other is not worth verifying. With tolls, length alone does not tell."""
        are_square = self.is_built_as_it_lies(tree) and self.is_built_as_it_lies(other)
        has_tolls = any(self.context.penalties) or self.context.crossing_toll(self.route(tree))
        return are_square and not has_tolls and tree.length <= other.length and tree.bends <= other.bends

    def _firsts(self) -> Iterator[_First]:
        """The core's tree on each lattice that has one. It may not be sound."""
        count = len(self.core)
        points = [port.at for port in self.core] + self.waypoints
        most = FULL_SEARCH // (1 + len(self.waypoints)) if count == 2 else 4 * NODES[count]
        for tried, (margin, budget) in enumerate(self.widening(points, NODES[count], most)):
            self._fit_grid(
                self._region(margin), budget, guide=None if tried else self._guide
            )  # a guide that failed would mislead
            self._small_grid = None
            found = self._solve(self.search())
            if found:
                yield _First(*found, margin, budget)
            elif tree := self.any_way(self._tree, narrow=count == 2 and budget > NODES[2]):
                yield _First(tree.length + self.bend * tree.bends, tree, margin, budget)
        if count > 2:
            self.core = trunk_ports(self.core, self.drain)
            yield from self._firsts()

    def _refined(self, first: _First, slack: float) -> list[Tree]:
        """The core's trees, from the most promising. `slack` is how much the first may be too dear."""
        assert self.grid
        trees, count = [first.tree], len(self.core)
        toll = 0.0 if self.context.is_offspring else self.grid.piercing_toll(first.tree)  # a way round may save it
        slack = max(slack, toll)
        if slack > NEAR_ENOUGH * first.cost and (self.grid.thinned or slack > 2 * first.margin):
            # A cheaper route cannot stray farther than half of what is left to gain.
            margin = max(first.margin, min(slack / 2, max(3 * first.margin, toll / 2)))
            budget = min(SECOND_NODES[count] * first.budget // NODES[count], ROUGH_NODES)
            self._fit_grid(self._region(margin, trees), budget, trees)
            self._small_grid = self.grid
            trees[:0] = self._solutions(None if toll else first.tree, self.bend)
        if self.core[0].grade != max(port.grade for port in self.core) and not self.is_sound(trees[0]):
            self.reducers = False  # a reducer is thicker than the pipe that its wave made room for
            trees[:0] = self._solutions(None, self.bend)
        return trees

    def _with_jogs(self, trees: list[Tree], fair_cost: float) -> list[Tree]:
        """One that has fewer elbows than the best square tree, if there are signs that a jog may save some."""
        square, grid = next(filter(self.is_sound, trees), None), self.grid
        if square and self.cost(square) < fair_cost + self.bend and not self._is_cramped(square):
            return []
        if square and self.context.penalties.alone and not self._is_nearly_in_line():
            return []  # among bundles, a skewed leg is not worth its elbow
        self._fit_small_grid(trees)
        jogged = self._tree(self.search(jogs=True, like=square))
        for _ in range(JOG_DETOURS):
            if jogged and self.may_save(square, jogged) and not self.is_sound(jogged):
                self.forbid(jogged, jogged.edges, self.core[0])
                jogged = self._tree(self.search(jogs=True, like=square))
        self.grid, best = grid, self.with_fewer_bends(square, jogged) if square else jogged
        return [best] if best and best is not square and self.is_sound(best) else []

    def _is_cramped(self, tree: Tree) -> bool:
        """Whether two of its fittings are as close as can be, or two ports nearly in line."""
        grades = self.context.grades
        if any(length < least + SAME for length, least in tree.between_fittings(self.ports, grades)):
            return True
        return any(
            0 < abs(apart) < 2 * grades[max(first.grade, second.grade)].elbow_claim
            for first, second in combinations(self.core, 2)
            for apart in sub(first.at, second.at)
        )

    def _is_nearly_in_line(self) -> bool:
        """Whether two ports miss a line by less than a square step, or a plane by what can be pulled in."""
        offsets = (sorted(map(abs, sub(first.at, second.at))) for first, second in combinations(self.core, 2))
        return any(
            0 < middle < 2 * self.top.elbow_claim or 0 < least < PULL_IN * most for least, middle, most in offsets
        )

    def _pareto_ends(self, trees: list[Tree]) -> list[Tree]:
        if not len(self.core) == len(self.ports) <= FEW_PORTS:
            return []
        self._fit_small_grid(trees)
        # The fuzzy compromise tends to the fewest bends, so it is offered no long detour to save one.
        detour = 0 if self.context.pipeline.rules.bend_cost is None else FEW_BENDS_DIAMETERS * self.top.od
        return self._solutions(trees[0], min(self.bend, self.top.od) / 4, FEW_BENDS * self.bend + detour)

    def _region(self, margin: float, trees: Sequence[Tree] = ()) -> Bounds:
        points = [port.at for port in self.core] + self.waypoints + [point for tree in trees for point in tree.leaving]
        points += points_overhead(self.context, points) + holes_of(self.context)
        region = adaptive_region(points, margin, self.context.obstacles.space)
        # A rack is worth going to and back from only if that is shorter than the pipe.
        reach = float(np.ptp(np.array(points), axis=0).sum())
        for zone in self.context.zones:
            nearest = np.clip((region[:3] + region[3:]) / 2, zone[:3], zone[3:])
            nearest = nearest + np.clip((zone[:3] + zone[3:]) / 2 - nearest, -2 * self.top.od, 2 * self.top.od)
            if np.maximum(np.maximum(region[:3] - nearest, nearest - region[3:]), 0).sum() < reach / 2:
                points.append(vec(nearest))
        return adaptive_region(points, margin, self.context.obstacles.space)

    def _fit_grid(self, region: Bounds, budget: int, trees: Sequence[Tree] = (), guide: Boxes | None = None) -> None:
        waiting = [port for port in self.ports if port not in self.core]
        self.grid = fitted_grid(self.context, self.ports, region, budget, trees, waiting=waiting, guide=guide)
        self._last_region = self.grid.region

    def _fit_small_grid(self, trees: Sequence[Tree]) -> None:
        """The same one serves again, if it holds the trees and no search has marked it."""
        small = self._small_grid
        if not (small and small.scene and not small.scene.forbidden and all(map(small.holds, trees))):
            self._fit_grid(self._last_region, FEW_NODES, trees)
            self._small_grid = self.grid
        self.grid = self._small_grid

    def _solve(self, search: Search) -> tuple[float, Tree] | None:
        if len(self.core) == 2:
            return paths.trunk(search, self.core[0], self.core[1], self.waypoints, self.up)
        # This knows nothing of pockets. A tree that has one is built again branch by branch, which does.
        found = cheapest_tree(search, self.core, self.reducers, self.context.pipeline.rules)
        return (found[0], tree_of(retrace(found[1]))) if found else None

    def _solutions(self, like: Tree | None, *bends: float) -> list[Tree]:
        return list(filter(None, (self._tree(self.search(bend, like=like)) for bend in bends)))

    def _tree(self, search: Search) -> Tree | None:
        found = self._solve(search)
        return found[1] if found else None

    def _mended(self, tree: Tree) -> Tree | None:
        """The core's tree made sound: less one branch, or by a detour if it has none."""
        if self.is_sound(tree):
            return tree
        if len(self.core) > 2:
            at = self.fault_of(tree).at
            leaves = [port for port in self.core if tree.is_simple and self._can_wait(port)]
            leaves.sort(key=lambda port: manhattan(port.at, at or port.at))
            return next(filter(self.is_sound, (tree.without(port.at) for port in leaves)), None)
        for _ in range(DETOURS):
            self.forbid(tree, tree.edges, self.core[0])
            found = self._tree(self.search()) or self.any_way(self._tree, narrow=self.context.most_nodes > 0)
            if not found or self.is_sound(tree := found):
                return found
        return None

    def _can_wait(self, port: Port) -> bool:
        """Whether the others still make a graded tree without this port."""
        grades = [other.grade for other in self.core if other is not port]
        top = self.core[0].grade
        if self.context.header:
            return port.grade > OUTLET and len(set(grades)) == max(grades) + 1
        return grades.count(top) >= 2 and len(set(grades)) == max(grades) - top + 1

    def _from_trunk(self) -> Tree | None:
        return self._grown_from(trunk_ports(self.core, self.drain)) if len(self.core) > 2 else None

    def _grown_from(self, pair: list[Port]) -> Tree | None:
        self.core = pair
        first = next(self._firsts(), None)
        return completed(self, self._mended(first.tree)) if first else None
