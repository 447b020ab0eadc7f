"""The default engine's first individuals: trees from the fitting-aware wave, checked and mended."""

from __future__ import annotations

import math
from itertools import combinations
from typing import Iterator, Sequence

import numpy as np

from ..model.job import Nozzle
from ..model.routing import Fault
from ..model.vectors import Vec, vec
from .grid import Grid, fitted_grid, waypoints_of
from .jit import Array
from .maze import paths
from .maze.fitted import Search, retrace
from .maze.steiner import cheapest_tree
from .ports import Port
from .site import Site
from .space.lattice import heading_of
from .space.region import adaptive_region, first_margin
from .tree import Edge, Tree, tree_of
from .verify.route import route_faults

NODES = {2: 50_000, 3: 36_000, 4: 27_000, 5: 24_000, 6: 22_000}  # by the ports solved together
NEAR_ENOUGH = {2: 0.005, 3: 0.01, 4: 0.01, 5: 0.02, 6: 0.03}  # to the lower bound, to skip a second lattice
FEW_NODES = 10_000  # for the other end of the Pareto set, and for the genetic search
MOST_NODES = 2_500_000
DETOURS = 6  # tries at keeping a pipe from running into itself


class Seeder:
    def __init__(self, site: Site, ports: Sequence[Port], early: Nozzle | None = None) -> None:
        """`early` is a nozzle that an earlier try left no way to, so that it is joined among the first."""
        self.site, self.ports = site, ports
        rules = site.pipeline.rules
        self.waypoints = waypoints_of(site)
        self.up = site.scene.job.up if rules.no_pockets else None
        self.top = site.grades[min(port.grade for port in ports)]
        self.bend = max(6 * self.top.od if rules.bend_cost is None else rules.bend_cost, 1.0)
        self.core = self._core(early)
        self.grid: Grid | None = None
        self.reducers = True
        self.fault: Fault | None = None  # the last one met
        self.stuck: Port | None = None
        self._faults: dict[Tree, list[Fault]] = {}

    def trees(self, bound: float | None) -> list[Tree]:
        """Sound trees, the best for the pipeline's bend cost first; none if there is no way."""
        first = self._first_core()
        if first is None:
            return []
        cost, tree, margin = first
        cores = [tree]
        slack = cost - (bound or 0.0)
        assert self.grid
        if slack > NEAR_ENOUGH[len(self.core)] * cost and (self.grid.thinned or slack > 2 * margin):
            # A cheaper route cannot stray farther than half of what is left to gain.
            region = self._region(self.core, max(margin, min(slack / 2, 3 * margin)), cores)
            self._fit_grid(region, NODES[len(self.core)], cores)
            cores[:0] = self._core_tree(self.bend)[1:]
        if self.core[0].grade != max(port.grade for port in self.core) and not self._is_sound(cores[0]):
            self.reducers = False  # a reducer is thicker than the pipe that its wave made room for
            cores[:0] = self._core_tree(self.bend)[1:]
        if len(self.core) == len(self.ports) <= 4:
            self._fit_grid(self.grid.region, FEW_NODES, cores)
            for bend in (min(self.bend, self.top.od) / 4, max(5 * self.bend, 30 * self.top.od)):
                cores += self._core_tree(bend)[1:]
        cores = list(dict.fromkeys(cores))
        sound = [tree for tree in cores if len(self.core) == len(self.ports) and self._is_sound(tree)]
        if cores[0] not in sound:
            mended = self._completed(cores[0]) or (None if sound else self._from_trunk())
            sound[:0] = [mended] if mended else []
            self.grid = None  # it is marked with what was tried
        return sound

    def _core(self, early: Nozzle | None) -> list[Port]:
        """The ports to solve together: all, if they are few, or else the largest that lie far apart."""
        ports = sorted(self.ports, key=lambda port: port.grade)
        if self.waypoints or len(ports) <= max(NODES):
            return ports[:2] if self.waypoints else ports
        core = _trunk_ports(ports)
        while len(core) < 4:
            allowed = [port for port in ports if port not in core and port.grade <= max(p.grade for p in core) + 1]
            core.append(
                max(allowed, key=lambda p: (p.nozzle is early, min(_distance(p.at, other.at) for other in core)))
            )
        return core

    def _region(self, ports: Sequence[Port], margin: float, trees: Sequence[Tree] = ()) -> Array:
        points = [port.at for port in ports] + self.waypoints + [point for tree in trees for point in tree.leaving]
        region = adaptive_region(points, margin, self.site.scene.space)
        # A rack worth its detour lies no farther off than the pipe is long.
        reach = float(np.ptp(np.array(points), axis=0).sum())
        for zone in self.site.zones:
            nearest = np.clip((region[:3] + region[3:]) / 2, zone[:3], zone[3:])
            nearest = nearest + np.clip((zone[:3] + zone[3:]) / 2 - nearest, -2 * self.top.od, 2 * self.top.od)
            if np.maximum(np.maximum(region[:3] - nearest, nearest - region[3:]), 0).sum() < reach / 2:
                points.append(vec(nearest))
        return adaptive_region(points, margin, self.site.scene.space)

    def _attempts(self, points: Sequence[Vec], budget: int, most: int) -> Iterator[tuple[float, int]]:
        """Margins and node budgets: wider up to the whole space, and finer as it widens."""
        margin = first_margin(
            points, self.top.od, max(way.claim for p in self.ports for way in p.exits) + self.top.elbow_claim
        )
        space = self.site.scene.space
        while True:
            yield margin, budget
            whole = (adaptive_region(points, margin, space) == space).all()
            if whole and (budget >= most or (self.grid and not self.grid.thinned)):
                return
            margin, budget = 3 * margin, min(4 * budget, most)

    def _first_core(self) -> tuple[float, Tree, float] | None:
        count = len(self.core)
        points = [port.at for port in self.core] + self.waypoints
        most = MOST_NODES // (1 + len(self.waypoints)) if count == 2 else 4 * NODES[count]
        for margin, budget in self._attempts(points, NODES[count], most):
            self._fit_grid(self._region(self.core, margin), budget)
            found = self._core_tree(self.bend)
            if found:
                return found[0], found[1], margin
        if count == 2:
            return None
        self.core = _trunk_ports(self.core)
        return self._first_core()

    def _fit_grid(self, region: Array, budget: int, trees: Sequence[Tree] = ()) -> None:
        waiting = [port for port in self.ports if port not in self.core]
        self.grid = fitted_grid(self.site, self.ports, region, budget, trees, waiting=waiting)

    def _core_tree(self, bend: float) -> tuple[float, Tree] | tuple[()]:
        assert self.grid
        search = Search(self.grid, bend, self.site.watch, self.site.threads)
        if len(self.core) == 2:
            return paths.trunk(search, self.core[0], self.core[1], self.waypoints, self.up) or ()
        # This knows nothing of pockets. A tree that has one is mended branch by branch, which does.
        found = cheapest_tree(search, self.core, self.reducers)
        return (found[0], tree_of(retrace(found[1]))) if found else ()

    def faults(self, tree: Tree) -> list[Fault]:
        if tree not in self._faults:
            site = self.site
            if tree.is_simple:
                nozzles = [port.nozzle for port in self.ports if port.at in tree.leaving]
                runs = tree.route(self.ports, site.grades).runs
                self._faults[tree] = route_faults(site.pipeline, runs, site.scene, site.traffic, nozzles)
            else:
                knot = max(tree.leaving, key=lambda point: len(tree.leaving[point]))
                self._faults[tree] = [Fault("itself", "The pipe would run into itself.", knot)]
        return self._faults[tree]

    def _is_sound(self, tree: Tree) -> bool:
        faults = self.faults(tree)
        self.fault = faults[0] if faults else self.fault
        return not faults

    def _completed(self, core: Tree) -> Tree | None:
        """Mend the core if need be, then join the other ports one at a time, nearest first."""
        tree = core if self._is_sound(core) else self._mended(core)
        while tree:
            waiting = [port for port in self.ports if port.at not in tree.leaving]
            if not waiting:
                break
            grade = min(port.grade for port in waiting)
            nearest = [(self._nearest_host(tree, port), port) for port in waiting if port.grade == grade]
            host, port = min(nearest, key=lambda pair: _distance(pair[0], pair[1].at))
            tree = self._joined(tree, port, host)
        return tree

    def _mended(self, core: Tree) -> Tree | None:
        """A wave cannot see its own path, so the pipe may cross itself: cut a branch or forbid the spot."""
        assert self.grid
        if len(self.core) > 2:
            fault = self.faults(core)[0]
            leaves = [port for port in self.core if core.is_simple and self._can_wait(port)]
            leaves.sort(key=lambda port: _distance(port.at, fault.at or port.at))
            return next((tree for tree in (core.without(port.at) for port in leaves) if self._is_sound(tree)), None)
        for _ in range(DETOURS):
            self._forbid(core, core.edges, self.core[0])
            found = self._core_tree(self.bend)
            if not found:
                break
            core = found[1]
            if self._is_sound(core):
                return core
        return None

    def _can_wait(self, port: Port) -> bool:
        """Whether the others still make a graded tree without this port."""
        grades = [other.grade for other in self.core if other is not port]
        top = self.core[0].grade
        return grades.count(top) >= 2 and len(set(grades)) == max(grades) - top + 1

    def _from_trunk(self) -> Tree | None:
        if len(self.core) == 2:
            return None
        self.core = _trunk_ports(self.core)
        first = self._first_core()
        return self._completed(first[1]) if first else None

    def _nearest_host(self, tree: Tree, port: Port) -> Vec:
        hosts = [edge for edge in tree.edges if port.grade - edge.grade in (0, 1)]
        points = [_nearest_on(edge, port.at) for edge in hosts]
        return min(points, key=lambda point: _distance(point, port.at), default=port.at)

    def _joined(self, tree: Tree, port: Port, host: Vec) -> Tree | None:
        site = self.site
        waiting = [other for other in self.ports if other is not port and other.at not in tree.leaving]
        for margin, budget in self._attempts([port.at, host], NODES[2], MOST_NODES // 4):
            region = adaptive_region([port.at, host], margin, site.scene.space)
            self.grid = fitted_grid(site, self.ports, region, budget, [tree], port, waiting)
            for _ in range(DETOURS):
                grown = paths.branch(Search(self.grid, self.bend, site.watch), tree, port, self.ports, self.up)
                if grown is None:
                    break
                if self._is_sound(grown):
                    return grown
                self._forbid(grown, [edge for edge in grown.edges if not {*edge[:2]} <= tree.leaving.keys()], port)
        self.stuck = port
        return None

    def _forbid(self, tree: Tree, suspects: Sequence[Edge], port: Port) -> None:
        """Keep the next try from passing the tree's first fault in the same direction."""
        assert self.grid
        at, od = self.faults(tree)[0].at or port.at, self.site.grades[port.grade].od
        stubs = {other.at for other in self.ports}

        def innocence(edge: Edge) -> tuple[bool, bool, float]:
            distance = math.dist(_nearest_on(edge, at), at)
            return distance > 1.5 * od, bool(stubs & {edge.start, edge.end}), distance

        edge = min(suspects, key=innocence)
        self.grid.block_along(port.grade, np.array([[*at, *at, od + innocence(edge)[2]]]), heading_of(*edge[:2]) // 2)


def _trunk_ports(ports: Sequence[Port]) -> list[Port]:
    """The two of the first port's grade that lie farthest apart."""
    top = [port for port in ports if port.grade == ports[0].grade]
    return list(max(combinations(top, 2), key=lambda pair: _distance(pair[0].at, pair[1].at)))


def _nearest_on(edge: Edge, point: Vec) -> Vec:
    return vec(min(max(value, low), high) for value, low, high in zip(point, min(edge[:2]), max(edge[:2])))


def _distance(a: Vec, b: Vec) -> float:
    return math.fsum(abs(p - q) for p, q in zip(a, b))
