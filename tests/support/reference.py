"""The reference cost of a job of boxes: each pipeline alone, with fittings that take no room."""

import numpy as np

from PipeRouteWorkbench.engine.context.grading import Grade
from PipeRouteWorkbench.engine.context.marked_grid import Grid
from PipeRouteWorkbench.engine.context.ports import Exit, Port, axis_heading
from PipeRouteWorkbench.engine.maze.fitted import Search
from PipeRouteWorkbench.engine.maze.steiner import cheapest_tree
from PipeRouteWorkbench.engine.runtime.progress import Monitor
from PipeRouteWorkbench.engine.space.lattice import CostPenalties, make_lattice, open_flags

OUTWARDS = np.repeat([-1, 1], 3)


def reference_cost(job):
    return sum(_alone(job, pipeline) for pipeline in job["pipelines"])


def _alone(job, pipeline):
    """On the lines through the nozzles and the faces of the grown boxes, which hold the optimum (Hanan)."""
    radius = min(nozzle["od"] for nozzle in pipeline["nozzles"]) / 2
    reach = radius + job["rules"]["clearance"]
    boxes = np.array([np.ravel(obstacle["box"]) for obstacle in job["obstacles"]]) + reach * OUTWARDS
    space = np.array([*job["space"]["min"], *job["space"]["max"]]) - radius * OUTWARDS
    ports = []
    for nozzle in pipeline["nozzles"]:
        at = tuple(map(float, nozzle["at"]))
        ports.append(Port(None, 0, at, at, (Exit(axis_heading(nozzle["direction"]), 0.0, reach + 0.01),)))
    points = np.vstack([[port.at for port in ports], np.clip(boxes.reshape(-1, 3), space[:3], space[3:])])
    ends = [np.add(end["at"], np.multiply(end["direction"], reach + 0.01)) for end in pipeline["nozzles"]]
    lattice = make_lattice([np.unique(places) for places in np.vstack([points, ends]).T])
    grid = Grid(lattice, [Grade(0.0, 0.0, 0.0, 0.0, 0.0, 0.0)], CostPenalties())
    grid.flags[0] = open_flags(lattice)
    grid.block(0, np.empty((0, 7)), edges_only=np.column_stack([boxes - 1e-3 * OUTWARDS, np.full(len(boxes), 1e-4)]))
    for port in ports:
        grid.open_stub(0, port)
    return cheapest_tree(Search(grid, job["rules"]["bend_cost"], Monitor()), ports)[0]
