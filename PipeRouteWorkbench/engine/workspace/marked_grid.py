"""A lattice over a pipeline's adaptive region, marked for each of its grades."""

from __future__ import annotations

import math
from typing import Sequence

import numpy as np

from ...model.parts import Straight
from ...model.vectors import Vec, along, heading
from ..runtime.arrays import REACH, Bounds, Boxes, Floats, Integers, ReachBoxes
from ..space.centreline import centreline
from ..space.lattice import HEADINGS, IN_ZONE, STOP, SUPPORTED, Lattice, Tolls, make_lattice, open_flags
from ..space.lines import Lines
from ..space.marking import block_edges, block_elbows, flag_nodes
from ..space.obstacles import bounds_of, overlapping
from ..space.region import uniform_lines
from ..space.traffic import boxes_round
from .grading import Grade
from .ports import Port, lined_up, stub_parts
from .tree import Tree
from .workspace import NO_BOXES, Workspace

# What a lattice line is worth, where 1 is a face that fills the region. A heavier line is likelier to be
# kept within the budget of nodes, and pushes out lighter ones.
OPENINGS = 12  # this many holes get the full weight each; more share it
SMALLER_GRADE = 0.3  # of the lines that serve a branch's size, against those for the largest
NEAR_ROUTE = 100  # times more for a box that an earlier route touches
FIRST_FITTING = 2.0  # the earliest place of a fitting after a port, or beside a waypoint
SECOND_FITTING = 0.02  # and of the one after it
SIDESTEP = 0.3  # the least jog to either side of a port or a waypoint
TEE_BY_CORNER = 0.05  # the nearest that a tee can be to a fitting of the pipe that is there
TEE_MIDWAY = 0.1


class Grid:
    def __init__(self, lattice: Lattice, grades: Sequence[Grade], tolls: Tolls) -> None:
        self.lattice, self.grades, self.tolls = lattice, grades, tolls
        self.flags = np.zeros((len(grades), lattice.size), np.int32)
        self.thinned = False

    @property
    def region(self) -> Bounds:
        return np.array([self.lattice.axis(axis)[end] for end in (0, -1) for axis in range(3)])

    def holds(self, tree: Tree) -> bool:
        points = np.array(list(tree.leaving))
        return all(np.isin(points[:, a], self.lattice.axis(a)).all() for a in range(3))

    def block(self, grade: int, boxes: ReachBoxes, pierce: bool = False) -> None:
        block_edges(self.flags[grade], self.lattice, boxes, pierce)
        block_elbows(self.flags[grade], self.lattice, boxes, self.grades[grade].bend_radius)

    def block_along(self, grade: int, boxes: ReachBoxes, axis: int) -> None:
        """Block only the edges along one axis."""
        marks = np.zeros_like(self.flags[grade])
        block_edges(marks, self.lattice, boxes, False)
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
    lines.need(_port_points(ports) + waypoints_of(workspace))
    for a, places in enumerate(uniform_lines(region, workspace.obstacles.space[:3], workspace.obstacles.cell)):
        lines.offer(np.repeat(places[:, None], 3, axis=1), np.eye(3)[a])
    return _marked(workspace, ports, lines.choose(2**60), {port.grade for port in ports})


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
    used = sorted({port.grade for port in active})
    lines = Lines(region)
    waypoints = [] if only else waypoints_of(workspace)
    lines.need(_port_points(active) + waypoints)
    edges = np.array([edge.start + edge.end for tree in trees for edge in tree.edges]).reshape(-1, 2, 3)
    edges = np.hstack([edges.min(axis=1), edges.max(axis=1)])
    edges = edges[overlapping(edges, region, 0.0)]
    lines.need(np.clip(edges.reshape(-1, 3), region[:3], region[3:]) if only else edges.reshape(-1, 3))
    for rank, index in enumerate(used):
        _offer_obstacles(lines, workspace, workspace.grades[index], edges, SMALLER_GRADE if rank else 1.0)
    _offer_fittings(lines, workspace, active, waypoints)
    if only:
        _offer_tees(lines, workspace, only, edges)
    grid = _marked(workspace, ports, lines.choose(budget), set(used), active)
    grid.thinned = lines.thinned
    for index in used if waiting else ():
        grid.block(index, boxes_round(centreline(stub_parts(waiting), workspace.grades[index].od / 2)))
    return grid


def _port_points(ports: Sequence[Port]) -> list[Vec]:
    return [
        along(port.at, HEADINGS[way.heading], length)
        for port in ports
        for way in port.exits
        for length in (0, way.corridor)
    ]


def _offer_obstacles(lines: Lines, workspace: Workspace, grade: Grade, edges: Boxes, weight: float) -> None:
    region = lines.region
    bodies = workspace.bodies(region, grade)
    reach = grade.radius + workspace.pipeline.rules.clearance
    outlines = [np.append(body.bounds, reach + body.pad) for body in bodies if len(body.boxes) > 1]
    pipes = workspace.pipe_boxes(region, grade)
    pipes = pipes[(pipes[:, 3:6] - pipes[:, :3] > 1e-3).sum(axis=1) <= 1]  # elbows add many lines and no use
    boxes = np.vstack([workspace.obstacle_boxes(region, grade), pipes, *outlines])
    lines.offer_faces(boxes, grade.bend_radius, weight * _nearness(boxes, edges, grade))
    openings = np.vstack([NO_BOXES[:, :6], *(body.openings for body in bodies if len(body.openings))])
    openings = openings[overlapping(openings, region, 0.0)]
    openings = openings[np.sort(openings[:, 3:] - openings[:, :3], axis=1)[:, 1] >= 2 * reach]
    lines.offer((openings[:, :3] + openings[:, 3:]) / 2, weight * lines.scale / max(1, len(openings) / OPENINGS))
    zones = _zone_cores(workspace, grade)
    for share in (0.0, 0.5, 1.0):
        lines.offer(zones[:, :3] * share + zones[:, 3:6] * (1 - share), weight * lines.scale)


def _nearness(boxes: ReachBoxes, edges: Boxes, grade: Grade) -> Floats:
    """More weight for the boxes that a route found before comes close to."""
    least = np.full(len(boxes), np.inf)
    for edge in edges:
        least = np.minimum(least, np.maximum(boxes[:, :3] - edge[3:], edge[:3] - boxes[:, 3:6]).max(axis=1))
    return 1 + NEAR_ROUTE / (1 + np.maximum(least - boxes[:, REACH], 0) / (2 * grade.elbow_claim))[:, None] ** 2


def _offer_fittings(lines: Lines, workspace: Workspace, ports: Sequence[Port], waypoints: list[Vec]) -> None:
    """Lines at the least distances that fittings can have from the ports and from each other."""
    places, weights = [], []
    branched = len(workspace.pipeline.nozzles) > 2
    for port in ports:
        grade, at = workspace.grades[port.grade], np.array(port.at)
        host = workspace.grades[max(port.grade - 1, 0)]
        claims = [grade.elbow_claim, *([grade.tee_claim, host.tee_claim] if branched else [])]
        claims += [host.reduced_claim] if branched and host is not grade else []
        for rank, claim in enumerate(claims):  # an elbow is likelier than a tee
            for way in port.exits:
                first = along(port.at, HEADINGS[way.heading], way.claim + claim)
                places += [first, along(first, HEADINGS[way.heading], claim + grade.elbow_claim)]
                weights += [FIRST_FITTING / (1 + rank), SECOND_FITTING]
            places += [at - grade.elbow_claim - claim, at + grade.elbow_claim + claim]
            weights += [SIDESTEP / (1 + 2 * rank)] * 2
    claim = workspace.grades[ports[0].grade].elbow_claim
    for point in waypoints:
        places += [np.array(point) + claim * times for times in (-2, -1, 1, 2)]
        weights += [SIDESTEP, FIRST_FITTING, FIRST_FITTING, SIDESTEP]
    lines.offer(np.array(places), np.array(weights)[:, None] * lines.scale / len(ports))


def _offer_tees(lines: Lines, workspace: Workspace, port: Port, edges: Boxes) -> None:
    """Lines on which a branch can reach the pipe that is there."""
    grade, host = workspace.grades[port.grade], workspace.grades[max(port.grade - 1, 0)]
    for claim in {grade.tee_claim, host.tee_claim}:
        for other in (grade.elbow_claim, host.elbow_claim, claim):
            lines.offer(edges.reshape(-1, 3) - claim - other, TEE_BY_CORNER * lines.scale)
            lines.offer(edges.reshape(-1, 3) + claim + other, TEE_BY_CORNER * lines.scale)
    lines.offer((edges[:, :3] + edges[:, 3:]) / 2, TEE_MIDWAY * lines.scale)


def _zone_cores(workspace: Workspace, grade: Grade) -> ReachBoxes:
    """Where a centreline keeps the whole pipe in a zone; the middle, where the zone is too thin."""
    middle = (workspace.zones[:, :3] + workspace.zones[:, 3:]) / 2
    low, high = (
        np.minimum(workspace.zones[:, :3] + grade.radius, middle),
        np.maximum(workspace.zones[:, 3:] - grade.radius, middle),
    )
    return np.column_stack([low, high, np.zeros(len(low))])


def _marked(
    workspace: Workspace, ports: Sequence[Port], axes: list[Floats], used: set[int], active: Sequence[Port] = ()
) -> Grid:
    lattice = make_lattice(axes)
    grid = Grid(lattice, workspace.grades, workspace.tolls)
    region = grid.region
    for index in used:
        workspace.monitor.check()
        grade, flags = workspace.grades[index], grid.flags[index]
        flags[:] = open_flags(lattice)
        grid.block(index, workspace.obstacle_boxes(region, grade))
        block_edges(flags, lattice, np.vstack([_stub_boxes(port, grade) for port in ports]), False)
        grid.block(index, workspace.pipe_boxes(region, grade))
        for port in active or ports:
            _open_port(grid, index, port)
        if workspace.tolls.outside_zone:
            flag_nodes(flags, lattice, _zone_cores(workspace, grade), IN_ZONE)
        if workspace.tolls.unsupported:
            flag_nodes(flags, lattice, workspace.support_boxes(region, grade), SUPPORTED)
    return grid


def _stub_boxes(port: Port, grade: Grade) -> ReachBoxes:
    """Keeps a pipeline off its own stub, but stops short of the fitting that ends the stub."""
    length = math.dist(port.origin, port.at) or min(way.corridor for way in port.exits)
    reach = min((port.nozzle.od + grade.od) / 2, length)
    if port.oblique:
        end = along(port.origin, heading(port.origin, port.at), max(length - 1.2 * reach, 0))
        boxes = boxes_round(centreline([Straight(port.origin, end, grade.od, grade.wall)]))
    else:
        end = along(port.at, HEADINGS[port.exits[0].heading], length - reach if len(port.exits) == 1 else 0)
        boxes = np.array([[*bounds_of(np.array([port.at + end])), 0.0]])
    boxes[:, REACH] = reach - 0.01
    return boxes


def _open_port(grid: Grid, grade: int, port: Port) -> None:
    lattice = grid.lattice
    node = lattice.node_at(port.at)
    grid.flags[grade, node] |= STOP
    for closed in set(range(6)) - {way.heading for way in port.exits}:
        grid.shut(grade, np.array([node]), closed)
    for way in port.exits if grade >= port.grade else ():
        nodes = np.sort(lattice.nodes_between(port.at, along(port.at, HEADINGS[way.heading], way.corridor)))
        grid.flags[grade, nodes[:-1]] &= ~(1 << way.heading // 2)
