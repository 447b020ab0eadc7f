"""Compiles or loads the kernels, in groups that need few of each other's and so can be compiled side by side."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ...model.job import Job, Nozzle, Obstacle, Pipeline, Settings, Surface
from ...model.rules import Rules
from ..genetic.coevolution import Coevolution
from ..genetic.problem import Problem
from ..maze.fitted import Search
from ..maze.steiner import cheapest_tree
from ..seeding.seeds import Seeder
from ..space.detail import FINEST, cut
from ..space.lattice import Tolls, make_lattice, open_flags
from ..space.obstacles import ObstacleSet
from ..space.shells import shell_of
from ..space.traffic import Traffic
from ..workspace.bundling import Bundling
from ..workspace.lattices import fitted_grid
from ..workspace.marked_grid import Grid
from ..workspace.ports import Exit, Port, reservation
from ..workspace.stubs import make_ports
from ..workspace.tree import Edge
from ..workspace.workspace import Workspace

_NOZZLES = (
    Nozzle("A", (0.0, 0.0, 0.0), 20.0, 2.0, (1.0, 0.0, 0.0)),
    Nozzle("B", (600.0, 300.0, 0.0), 20.0, 2.0),
    Nozzle("C", (300.0, 600.0, 300.0), 20.0, 2.0),
)
_PORTS = [Port(own, 0, own.at, own.at, tuple(Exit(way, 0.0) for way in range(6))) for own in _NOZZLES[:2]]
_OUT_OF_LINE = Nozzle("D", (600.0, 300.0, 1.0), 20.0, 2.0, (0.0, -1.0, 0.0))


def maze() -> None:
    """The seeds' search and the verification. The waves come first, while `genetic` makes the lattices' kernels."""
    workspace = _workspace()
    cheapest_tree(Search(_empty_grid(workspace), 1.0, workspace.monitor), _PORTS)
    ports = make_ports(workspace)
    Seeder(workspace, ports).trees(None)
    stepped = replace(workspace, pipeline=replace(workspace.pipeline, nozzles=(_NOZZLES[0], _OUT_OF_LINE)))
    Seeder(stepped, make_ports(stepped)).trees(None)
    workspace.obstacles.bodies[0].distance_along(_NOZZLES[1].at, (1.0, 0.0, 0.0), workspace.obstacles.space)
    workspace.traffic.put(reservation(workspace.pipeline, ports))


def genetic() -> None:
    """Making and marking a lattice; and the paper's search, on an empty one."""
    workspace = _workspace()
    fitted = fitted_grid(workspace, _PORTS, workspace.obstacles.space, 100)
    assert fitted.scene
    fitted.scene.marked(fitted.axes, hopeful=True)
    fitted.toll(Edge(_NOZZLES[0].at, (600.0, 0.0, 0.0), 0), workspace.tolls)
    settings, dice = Settings(population=4, generations=1), np.random.default_rng(0)
    Coevolution(
        Problem(workspace, _PORTS, _empty_grid(workspace)), settings, None, dice, lambda _generation, _team: None
    ).run()


def shapes() -> None:
    """Subdivision, which a job of boxes does without."""
    shell = shell_of(_wedge())
    shell.contains((1.0, 1.0, 1.0))
    cut(shell.subdivision(20.0, 20.0).tree, shell.bounds, 0.0, FINEST, 0.0)


def _workspace() -> Workspace:
    pipeline = Pipeline("Warm-up", _NOZZLES, Rules(prefer_support=True, headroom=100.0, bundle=True))
    job = Job((pipeline,), (Obstacle("Block", ((-100.0, -100.0, -100.0), (0.0, 100.0, 100.0))),))
    return Workspace(pipeline, ObstacleSet(job), Traffic(job.pipelines), bundling=Bundling(((0.0,), ())))


def _empty_grid(workspace: Workspace) -> Grid:
    lattice = make_lattice([np.array([0.0, 300.0, 600.0])] * 3)
    grid = Grid(lattice, workspace.grades, Tolls())
    grid.flags[0] = open_flags(lattice)
    return grid


def _wedge() -> Surface:
    corners = np.array([[0.0, 0, 0], [300, 0, 0], [0, 300, 0], [0, 0, 300]])
    return Surface(corners[[[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]], closed=True)
