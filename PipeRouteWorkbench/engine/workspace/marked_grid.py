"""A lattice over a pipeline's adaptive region, marked for each of its grades."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ...model.parts import Straight
from ...model.vectors import Vec, along, heading
from ..runtime.arrays import REACH, Bounds, Integers, ReachBoxes
from ..space.boxes import boxes_near
from ..space.centreline import centreline
from ..space.detail import FINEST, NO_FOCUS, Detail
from ..space.lattice import HEADINGS, IN_ZONE, STOP, SUPPORTED, Lattice, Tolls, make_lattice, open_flags
from ..space.lines import Lines
from ..space.marking import block, flag_nodes
from ..space.region import uniform_lines
from ..space.traffic import boxes_round
from .grading import Grade
from .lattice_detail import NODES_AT_FEWEST_BOXES, boxes_for, focus_boxes, port_points, wide_openings
from .line_offers import SMALLER_GRADE, offer_fittings, offer_obstacles, offer_tees, outlines, zone_cores
from .ports import Port, lined_up, stub_parts
from .tree import Tree
from .workspace import NO_BOXES, Workspace


class Grid:
    def __init__(self, lattice: Lattice, grades: Sequence[Grade], tolls: Tolls) -> None:
        self.lattice, self.grades, self.tolls = lattice, grades, tolls
        self.flags = np.zeros((len(grades), lattice.size), np.int32)
        self.thinned = False  # of lines or of boxes: a finer one might find more

    @property
    def region(self) -> Bounds:
        return np.array([self.lattice.axis(axis)[end] for end in (0, -1) for axis in range(3)])

    def holds(self, tree: Tree) -> bool:
        return all(set(self.lattice.axis(a).tolist()).issuperset(own) for a, own in enumerate(zip(*tree.leaving)))

    def block(self, grade: int, boxes: ReachBoxes, pierce: bool = False, edges_only: ReachBoxes = NO_BOXES) -> None:
        every, radius = np.concatenate([boxes, edges_only]), self.grades[grade].bend_radius
        block(self.flags[grade], self.lattice, every, len(boxes), float(radius), pierce)

    def block_along(self, grade: int, boxes: ReachBoxes, axis: int) -> None:
        """Block only the edges along one axis."""
        marks = np.zeros_like(self.flags[grade])
        block(marks, self.lattice, boxes, 0, 0.0, False)
        self.flags[grade] |= marks & 1 << axis

    def shut(self, grade: int, nodes: Integers, way: int) -> None:
        """Block the edges that leave these nodes in one heading."""
        owners = nodes - self.lattice.stride[way // 2] * (way % 2)
        self.flags[grade, owners[owners >= 0]] |= 1 << way // 2


def waypoints_of(workspace: Workspace) -> list[Vec]:
    return lined_up(workspace.pipeline)[len(workspace.pipeline.nozzles) :]


def uniform_grid(workspace: Workspace, ports: Sequence[Port], region: Bounds) -> Grid:
    """The paper's grid, with lines added through the nozzles that are not on it."""
    lines = Lines(region)
    lines.need(port_points(ports) + waypoints_of(workspace))
    for a, places in enumerate(uniform_lines(region, workspace.obstacles.space[:3], workspace.obstacles.cell)):
        lines.offer(np.repeat(places[:, None], 3, axis=1), np.eye(3)[a])
    grid = Grid(make_lattice(lines.choose(2**60)), workspace.grades, workspace.tolls)
    for index in {port.grade for port in ports}:
        around = _around(workspace, grid.region, workspace.grades[index], FINEST)
        _mark(grid, index, workspace, around, ports, ports)
    return grid


def fitted_grid(
    workspace: Workspace,
    ports: Sequence[Port],
    region: Bounds,
    budget: int,
    trees: Sequence[Tree] = (),
    only: Port | None = None,
    waiting: Sequence[Port] = (),
) -> Grid:
    """A lattice that follows the geometry and holds the trees, with more lines near them.

    With `only`, it serves that port alone. `waiting` ports are joined later, and keep room to turn.
    """
    active = [only] if only else [port for port in ports if port not in waiting]
    if only:
        ports, waiting = _ports_near(workspace, ports, region), _ports_near(workspace, waiting, region)
    used = sorted({port.grade for port in active})
    lines = Lines(region)
    waypoints = [] if only else waypoints_of(workspace)
    lines.need(port_points(active) + waypoints)
    edges = np.concatenate([np.empty((0, 6)), *(tree.boxes for tree in trees)])
    edges = edges[boxes_near(edges, region, 0.0)]
    lines.need(np.clip(edges.reshape(-1, 3), region[:3], region[3:]) if only else edges.reshape(-1, 3))
    rough, arounds = budget <= NODES_AT_FEWEST_BOXES, {}
    slack = workspace.slack(region, workspace.grades[used[0]], rough, boxes_for(budget))
    for rank, index in enumerate(used):
        grade = workspace.grades[index]
        shaped = workspace.shaped_bodies(region, grade, rough)
        openings = wide_openings(shaped, region, 2 * (grade.radius + workspace.pipeline.rules.clearance))
        focus = focus_boxes(workspace, grade, active, waypoints, openings, edges, slack) if slack else NO_FOCUS
        arounds[index] = _around(workspace, region, grade, Detail(rough, slack, focus))
        boxes = np.concatenate([arounds[index].obstacles, outlines(workspace, grade, shaped, arounds[index].pipes)])
        offer_obstacles(lines, workspace, grade, boxes, openings, edges, SMALLER_GRADE if rank else 1.0)
    offer_fittings(lines, workspace, active, waypoints)
    if only:
        offer_tees(lines, workspace, only, edges)
    grid = Grid(make_lattice(lines.choose(budget)), workspace.grades, workspace.tolls)
    grid.thinned = lines.thinned or slack > 0 or (rough and bool(shaped))
    for index in used:
        _mark(grid, index, workspace, arounds[index], ports, active)
        if waiting:
            grid.block(index, boxes_round(centreline(stub_parts(waiting), workspace.grades[index].od / 2)))
    return grid


def _ports_near(workspace: Workspace, ports: Sequence[Port], region: Bounds) -> list[Port]:
    stubs = np.array([port.stub_box for port in ports]).reshape(-1, 6)
    return [ports[row] for row in boxes_near(stubs, region, 2 * workspace.grades[0].elbow_claim).tolist()]


class _Around(NamedTuple):
    """What one grade has to get round in a region."""

    obstacles: ReachBoxes
    pipes: ReachBoxes
    detail: Detail


def _around(workspace: Workspace, region: Bounds, grade: Grade, detail: Detail) -> _Around:
    return _Around(workspace.obstacle_boxes(region, grade, detail), workspace.pipe_boxes(region, grade), detail)


def _mark(
    grid: Grid, index: int, workspace: Workspace, around: _Around, ports: Sequence[Port], active: Sequence[Port]
) -> None:
    workspace.monitor.check()
    grade, flags, lattice = workspace.grades[index], grid.flags[index], grid.lattice
    flags[:] = open_flags(lattice)
    stubs = np.concatenate([_stub_boxes(port, grade) for port in ports])
    grid.block(index, np.concatenate([around.obstacles, around.pipes]), edges_only=stubs)
    for port in active:
        _open_port(grid, index, port)
    if workspace.tolls.outside_zone:
        flag_nodes(flags, lattice, zone_cores(workspace, grade), IN_ZONE)
    if workspace.tolls.unsupported:
        flag_nodes(flags, lattice, workspace.support_boxes(grid.region, grade, around.detail), SUPPORTED)


def _stub_boxes(port: Port, grade: Grade) -> ReachBoxes:
    """Keeps a pipeline off its own stub, but stops short of the fitting that ends the stub."""
    length = math.dist(port.origin, port.at) or min(way.corridor for way in port.exits)
    reach = min((port.nozzle.od + grade.od) / 2, length)
    if port.oblique:
        end = along(port.origin, heading(port.origin, port.at), max(length - 1.2 * reach, 0))
        boxes = boxes_round(centreline([Straight(port.origin, end, grade.od, grade.wall)]))
    else:
        end = along(port.at, HEADINGS[port.exits[0].heading], length - reach if len(port.exits) == 1 else 0)
        boxes = np.array([[*map(min, port.at, end), *map(max, port.at, end), 0.0]])
    boxes[:, REACH] = reach - 0.01
    return boxes


def _open_port(grid: Grid, grade: int, port: Port) -> None:
    lattice, flags, strides = grid.lattice, grid.flags[grade], grid.lattice.stride.tolist()
    node = lattice.node_at(port.at)
    flags[node] |= STOP
    for closed in set(range(6)) - {way.heading for way in port.exits}:
        owner = node - strides[closed // 2] * (closed % 2)
        if owner >= 0:
            flags[owner] |= 1 << closed // 2
    for way in port.exits if grade >= port.grade else ():
        first, last = sorted((node, lattice.node_at(along(port.at, HEADINGS[way.heading], way.corridor))))
        flags[first : last : strides[way.heading // 2]] &= ~(1 << way.heading // 2)
