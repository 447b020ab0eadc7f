"""What the tries at seeding one pipeline share: how they widen, and what was wrong with each."""

from __future__ import annotations

import math
from typing import Iterator, Sequence

import numpy as np

from ...model.routing import Fault
from ...model.vectors import Vec
from ..maze.fitted import Search
from ..space.lattice import heading_of
from ..space.region import adaptive_region, first_margin
from ..verify.route import route_faults
from ..workspace.marked_grid import Grid
from ..workspace.ports import Port
from ..workspace.tree import Edge, Tree
from ..workspace.workspace import Workspace

NODES = {2: 50_000, 3: 36_000, 4: 27_000, 5: 24_000, 6: 22_000}  # by the ports solved together
MOST_NODES = 2_500_000
DETOURS = 6  # tries at keeping a pipe from running into itself


class SeedAttempts:
    def __init__(self, workspace: Workspace, ports: Sequence[Port]) -> None:
        self.workspace, self.ports = workspace, ports
        self.up = workspace.obstacles.job.up if workspace.pipeline.rules.no_pockets else None
        self.top = workspace.grades[min(port.grade for port in ports)]
        self.bend = max(workspace.pipeline.rules.bend_weight(self.top.od), 1.0)
        self.grid: Grid | None = None  # the latest
        self.fault: Fault | None = None  # the latest
        self.stuck: Port | None = None  # one that could not be joined
        self._faults: dict[Tree, list[Fault]] = {}

    def search(self, bend: float | None = None) -> Search:
        assert self.grid
        return Search(self.grid, bend or self.bend, self.workspace.monitor, self.workspace.crew)

    def widening(self, points: Sequence[Vec], budget: int, most: int) -> Iterator[tuple[float, int]]:
        """Margins and node budgets: wider up to the whole space, and finer as it widens.

        A pipeline whose old route still fits is not searched for beyond that.
        """
        turn = max(way.claim for port in self.ports for way in port.exits) + self.top.elbow_claim
        margin, space = first_margin(points, self.top.od, turn), self.workspace.obstacles.space
        while True:
            yield margin, budget
            region, old = adaptive_region(points, margin, space), self.workspace.old_route
            if old and len(points) < len(self.ports):  # a part of the tree; the old whole will do
                return
            if old and all((region[:3] <= p).all() and (p <= region[3:]).all() for run in old.runs for p in run.points):
                return
            whole = (region == space).all()
            if whole and (budget >= most or (self.grid and not self.grid.thinned)):
                return
            margin, budget = 3 * margin, min(4 * budget, most)

    def faults(self, tree: Tree) -> list[Fault]:
        if tree not in self._faults:
            workspace = self.workspace
            if tree.is_simple:
                nozzles = [port.nozzle for port in self.ports if port.at in tree.leaving]
                runs = tree.route(self.ports, workspace.grades).runs
                self._faults[tree] = route_faults(
                    workspace.pipeline, runs, workspace.obstacles, workspace.traffic, nozzles
                )
            else:
                knot = max(tree.leaving, key=lambda point: len(tree.leaving[point]))
                self._faults[tree] = [Fault("itself", "The pipe would run into itself.", knot)]
        return self._faults[tree]

    def cost(self, tree: Tree) -> float:
        return tree.length + self.bend * tree.bends

    def is_sound(self, tree: Tree) -> bool:
        faults = self.faults(tree)
        self.fault = faults[0] if faults else self.fault
        return not faults

    def forbid(self, tree: Tree, suspects: Sequence[Edge], port: Port) -> None:
        """A wave cannot see its own path. Keep the next from passing this tree's first fault in the same direction."""
        assert self.grid
        at, od = self.faults(tree)[0].at or port.at, self.workspace.grades[port.grade].od
        stubs = {other.at for other in self.ports}

        def innocence(edge: Edge) -> tuple[bool, bool, float]:
            distance = math.dist(edge.nearest(at), at)
            return distance > 1.5 * od, bool(stubs & {edge.start, edge.end}), distance

        edge = min(suspects, key=innocence)
        self.grid.block_along(port.grade, np.array([[*at, *at, od + innocence(edge)[2]]]), heading_of(*edge[:2]) // 2)
