"""The default engine's first individuals: trees from the fitting-aware wave.

The core is the ports that are solved together. The others are joined to its tree afterwards.
"""

from __future__ import annotations

from itertools import combinations
from typing import NamedTuple, Sequence

import numpy as np

from ...model.job import Nozzle
from ...model.tolerances import SAME
from ...model.vectors import dot, manhattan, sub, vec
from ..maze import paths
from ..maze.fitted import Search, retrace
from ..maze.steiner import cheapest_tree
from ..runtime.arrays import Bounds
from ..space.region import adaptive_region
from ..workspace.marked_grid import fitted_grid, waypoints_of
from ..workspace.ports import Port
from ..workspace.tree import Edge, Tree, tree_of
from ..workspace.workspace import FULL_SEARCH, Workspace
from .header import OUTLET, header_core
from .joining import completed
from .seed_attempts import DETOURS, NODES, SeedAttempts

NEAR_ENOUGH = 0.002  # to the fair cost, to skip a second lattice
JOG_DETOURS = 2  # tries at a jog that has room, where the first has none
FEW_NODES = 10_000  # for the ends of the Pareto set, and for the genetic search
MANY_PORTS = 30  # more get one seed, and no genetic search: a generation takes as long as the cube of their number
FEW_BENDS, FEW_BENDS_DIAMETERS = 5, 100  # the bend cost that seeds that end of the Pareto set


class _First(NamedTuple):
    cost: float
    tree: Tree
    margin: float


class Seeder(SeedAttempts):
    def __init__(self, workspace: Workspace, ports: Sequence[Port], early: Nozzle | None = None) -> None:
        """`early` is a nozzle that an earlier try left no way to, so that it is joined among the first."""
        super().__init__(workspace, ports)
        self.waypoints = waypoints_of(workspace)
        self.drain = _drain(workspace, ports)
        self.core = self._core(early)
        self.reducers, self._last_region = True, workspace.obstacles.space
        self.is_exact = False  # whether the best tree is the optimum of its lattice

    def trees(self, bound: float | None) -> list[Tree]:
        """Sound trees, the best for the pipeline's bend cost first; none if there is no way."""
        first = self._first()
        if first is None:
            return []
        cores = self._refined(first, first.cost - (bound or 0.0))
        cores[:0] = self._with_jogs(cores)
        self.is_exact = len(self.core) == len(self.ports) and self.is_sound(cores[0])
        sound = self._sound(cores if self.is_exact else cores + self._pareto_ends(cores))
        if not self.is_exact:
            whole = completed(self, self._mended(cores[0])) or (None if sound else self._from_trunk())
            wholes = [whole] if whole else []
            if (
                whole
                and max(NODES) < len(self.ports) <= MANY_PORTS
                and not self.waypoints
                and not self.workspace.header
            ):
                ports = sorted(self.ports, key=lambda port: port.grade)
                wholes += filter(None, [self._grown_from(_outer_link(ports, self.drain))])
            sound[:0] = sorted(dict.fromkeys(wholes), key=self.cost)
            self.grid = None  # it is marked with what was tried
        return sound

    def with_pareto_ends(self, trees: list[Tree]) -> list[Tree]:
        """Exact trees, and the shortest and that with the fewest bends. Other trees have those already."""
        return self._sound(trees + self._pareto_ends(trees)) if self.is_exact else trees

    def _sound(self, cores: list[Tree]) -> list[Tree]:
        sound: list[Tree] = []
        for tree in dict.fromkeys(cores) if len(self.core) == len(self.ports) else ():
            if not any(self._beats(other, tree) for other in sound) and self.is_sound(tree):
                sound.append(tree)
        return sound

    def _beats(self, tree: Tree, other: Tree) -> bool:
        """If so, the other is not worth verifying. With tolls, length alone does not tell."""
        are_square = self.is_built_as_it_lies(tree) and self.is_built_as_it_lies(other)
        return (
            are_square and not any(self.workspace.tolls) and tree.length <= other.length and tree.bends <= other.bends
        )

    def _core(self, early: Nozzle | None) -> list[Port]:
        """All ports, if they are few; or else large ones that lie far apart."""
        ports = sorted(self.ports, key=lambda port: port.grade)
        if self.waypoints or len(ports) <= max(NODES):
            return ports[:2] if self.waypoints else ports
        if len(ports) > MANY_PORTS and not (early or self.workspace.header):
            return _outer_link(ports, self.drain)
        core = header_core(ports) if self.workspace.header else _trunk_ports(ports, self.drain)

        def urgency(port: Port) -> tuple[bool, float]:
            return port.nozzle is early, min(manhattan(port.at, other.at) for other in core)

        def nearness(port: Port) -> tuple[bool, float]:
            return port.nozzle is early, -manhattan(port.at, (self.drain or ports[0]).at)

        # A header or a drain must be drawn to its first branch too, or that gets a long pipe of its own.
        for key in (nearness if self.workspace.header or self.workspace.fall else urgency, urgency):
            lowest = OUTLET if self.workspace.header else max(port.grade for port in core) + 1
            others = [port for port in ports if port not in core and port.grade <= lowest]
            core += [max(others, key=key)] if others else []
        return core

    def _first(self) -> _First | None:
        count = len(self.core)
        points = [port.at for port in self.core] + self.waypoints
        most = FULL_SEARCH // (1 + len(self.waypoints)) if count == 2 else 4 * NODES[count]
        for margin, budget in self.widening(points, NODES[count], most):
            self._fit_grid(self._region(margin), budget)
            found = self._solve(self.search())
            if found:
                return _First(*found, margin)
            tree = self.any_way(self._tree, narrow=count == 2 and budget > NODES[2])
            if tree:
                return _First(tree.length + self.bend * tree.bends, tree, margin)
        if count == 2:
            return None
        self.core = _trunk_ports(self.core, self.drain)
        return self._first()

    def _refined(self, first: _First, slack: float) -> list[Tree]:
        """The core's trees, from the most promising. `slack` is how much the first may be too dear."""
        assert self.grid
        trees, count = [first.tree], len(self.core)
        if slack > NEAR_ENOUGH * first.cost and (self.grid.thinned or slack > 2 * first.margin):
            # A cheaper route cannot stray farther than half of what is left to gain.
            margin = max(first.margin, min(slack / 2, 3 * first.margin))
            self._fit_grid(self._region(margin, trees), NODES[count], trees)
            trees[:0] = self._solutions(self.bend)
        if self.core[0].grade != max(port.grade for port in self.core) and not self.is_sound(trees[0]):
            self.reducers = False  # a reducer is thicker than the pipe that its wave made room for
            trees[:0] = self._solutions(self.bend)
        return trees

    def _with_jogs(self, trees: list[Tree]) -> list[Tree]:
        """One that has fewer elbows than the best square tree, if there are signs that a jog may save some."""
        square, grid = next(filter(self.is_sound, trees), None), self.grid
        if square and not self._is_cramped(square):
            return []
        self._fit_grid(self._last_region, FEW_NODES, trees)
        jogged = self._tree(self.search(jogs=True))
        for _ in range(JOG_DETOURS):
            if jogged and self.may_save(square, jogged) and not self.is_sound(jogged):
                self.forbid(jogged, jogged.edges, self.core[0])
                jogged = self._tree(self.search(jogs=True))
        self.grid, best = grid, self.with_fewer_bends(square, jogged) if square else jogged
        return [best] if best and best is not square and self.is_sound(best) else []

    def _is_cramped(self, tree: Tree) -> bool:
        """Whether two of its fittings are as close as can be, or two ports nearly in line."""
        grades = self.workspace.grades
        for edge in (edge for edge in tree.edges if all(len(tree.leaving[end]) > 1 for end in edge[:2])):
            claims = (tree.claim(own, self.ports, grades) for own in (edge, Edge(edge.end, edge.start, edge.grade)))
            if manhattan(edge.start, edge.end) < sum(claims) + SAME:
                return True
        return any(
            0 < abs(apart) < 2 * grades[max(first.grade, second.grade)].elbow_claim
            for first, second in combinations(self.core, 2)
            for apart in sub(first.at, second.at)
        )

    def _pareto_ends(self, trees: list[Tree]) -> list[Tree]:
        if not len(self.core) == len(self.ports) <= 4:
            return []
        self._fit_grid(self._last_region, FEW_NODES, trees)
        # The fuzzy compromise tends to the fewest bends, so it is offered no long detour to save one.
        detour = 0 if self.workspace.pipeline.rules.bend_cost is None else FEW_BENDS_DIAMETERS * self.top.od
        return self._solutions(min(self.bend, self.top.od) / 4, FEW_BENDS * self.bend + detour)

    def _region(self, margin: float, trees: Sequence[Tree] = ()) -> Bounds:
        points = [port.at for port in self.core] + self.waypoints + [point for tree in trees for point in tree.leaving]
        region = adaptive_region(points, margin, self.workspace.obstacles.space)
        # A rack is worth going to and back from only if that is shorter than the pipe.
        reach = float(np.ptp(np.array(points), axis=0).sum())
        for zone in self.workspace.zones:
            nearest = np.clip((region[:3] + region[3:]) / 2, zone[:3], zone[3:])
            nearest = nearest + np.clip((zone[:3] + zone[3:]) / 2 - nearest, -2 * self.top.od, 2 * self.top.od)
            if np.maximum(np.maximum(region[:3] - nearest, nearest - region[3:]), 0).sum() < reach / 2:
                points.append(vec(nearest))
        return adaptive_region(points, margin, self.workspace.obstacles.space)

    def _fit_grid(self, region: Bounds, budget: int, trees: Sequence[Tree] = ()) -> None:
        waiting = [port for port in self.ports if port not in self.core]
        self.grid = fitted_grid(self.workspace, self.ports, region, budget, trees, waiting=waiting)
        self._last_region = self.grid.region

    def _solve(self, search: Search) -> tuple[float, Tree] | None:
        if len(self.core) == 2:
            return paths.trunk(search, self.core[0], self.core[1], self.waypoints, self.up)
        # This knows nothing of pockets. A tree that has one is built again branch by branch, which does.
        found = cheapest_tree(search, self.core, self.reducers, self.workspace.pipeline.rules)
        return (found[0], tree_of(retrace(found[1]))) if found else None

    def _solutions(self, *bends: float) -> list[Tree]:
        return list(filter(None, (self._tree(self.search(bend)) for bend in bends)))

    def _tree(self, search: Search) -> Tree | None:
        found = self._solve(search)
        return found[1] if found else None

    def _mended(self, tree: Tree) -> Tree | None:
        """The core's tree made sound: less one branch, or by a detour if it has none."""
        if self.is_sound(tree):
            return tree
        if len(self.core) > 2:
            at = self.faults(tree)[0].at
            leaves = [port for port in self.core if tree.is_simple and self._can_wait(port)]
            leaves.sort(key=lambda port: manhattan(port.at, at or port.at))
            return next(filter(self.is_sound, (tree.without(port.at) for port in leaves)), None)
        for _ in range(DETOURS):
            self.forbid(tree, tree.edges, self.core[0])
            found = self._solve(self.search())
            if not found or self.is_sound(tree := found[1]):
                return found[1] if found else None
        return None

    def _can_wait(self, port: Port) -> bool:
        """Whether the others still make a graded tree without this port."""
        grades = [other.grade for other in self.core if other is not port]
        top = self.core[0].grade
        if self.workspace.header:
            return port.grade > OUTLET and len(set(grades)) == max(grades) + 1
        return grades.count(top) >= 2 and len(set(grades)) == max(grades) - top + 1

    def _from_trunk(self) -> Tree | None:
        return self._grown_from(_trunk_ports(self.core, self.drain)) if len(self.core) > 2 else None

    def _grown_from(self, pair: list[Port]) -> Tree | None:
        self.core = pair
        first = self._first()
        return completed(self, self._mended(first.tree)) if first else None


def _drain(workspace: Workspace, ports: Sequence[Port]) -> Port | None:
    """Of the largest ports, the one that a pipeline which must drain does so to."""
    up, rules, top = workspace.up, workspace.pipeline.rules, min(port.grade for port in ports)

    def unfitness(port: Port) -> tuple[bool, float]:
        return dot(port.nozzle.direction or up, up) < -0.01, dot(port.nozzle.at, up)

    return (
        min((port for port in ports if port.grade == top), key=unfitness) if rules.no_pockets or rules.slope else None
    )


def _outer_link(ports: Sequence[Port], drain: Port | None) -> list[Port]:
    """An end of the trunk and its nearest neighbour. A tree that grows from there follows rows of nozzles."""
    end = drain or _trunk_ports(ports, None)[0]
    others = (port for port in ports if port is not end and port.grade == end.grade)
    return [end, min(others, key=lambda port: manhattan(port.at, end.at))]


def _trunk_ports(ports: Sequence[Port], drain: Port | None) -> list[Port]:
    """The two of the first port's grade that lie farthest apart, the drain being one of them."""
    top = [port for port in ports if port.grade == ports[0].grade]
    if len(top) == 1:  # the inlet of a header
        return header_core(ports)[:2]
    pairs = [pair for pair in combinations(top, 2) if drain in pair or drain not in top]
    return list(max(pairs, key=lambda pair: manhattan(pair[0].at, pair[1].at)))
