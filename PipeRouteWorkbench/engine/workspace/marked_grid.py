"""A lattice over a pipeline's adaptive region, marked for each of its grades."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ...model.parts import Straight
from ...model.vectors import Vec, along, heading
from ..runtime.arrays import REACH, Bounds, Boxes, Floats, Integers, ReachBoxes
from ..space.boxes import boxes_near
from ..space.centreline import centreline
from ..space.detail import FINEST, NO_FOCUS, Detail
from ..space.lattice import HEADINGS, IN_ZONE, STOP, SUPPORTED, Lattice, Tolls, make_lattice, open_flags
from ..space.lines import Lines
from ..space.marking import block, flag_nodes
from ..space.region import uniform_lines
from ..space.traffic import boxes_round
from .grading import Grade
from .ports import Port, lined_up, stub_parts
from .tree import Tree
from .workspace import NO_BOXES, Shaped, Workspace

# What a lattice line is worth, where 1 is a face that fills the region. A heavier line is likelier to be
# kept within the budget of nodes, and pushes out lighter ones.
OPENINGS = 12  # this many holes get the full weight each; more share it
SMALLER_GRADE = 0.3  # of the lines that serve a branch's size, against those for the largest
FIRST_FITTING = 2.0  # the earliest place of a fitting after a port, or beside a waypoint
SECOND_FITTING = 0.02  # and of the one after it
SIDESTEP = 0.3  # the least jog to either side of a port or a waypoint
TEE_BY_CORNER = 0.05  # the nearest that a tee can be to a fitting of the pipe that is there
TEE_MIDWAY = 0.1
# Shaped obstacles are covered with about so many boxes, or more and finer ones on a lattice with more nodes.
FEWEST_BOXES, NODES_AT_FEWEST_BOXES = 1000, 50_000
SLACK_BY_ROUTE = 0.25  # of the slack elsewhere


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
    lines.need(_port_points(ports) + waypoints_of(workspace))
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
    lines.need(_port_points(active) + waypoints)
    edges = np.concatenate([np.empty((0, 6)), *(tree.boxes for tree in trees)])
    edges = edges[boxes_near(edges, region, 0.0)]
    lines.need(np.clip(edges.reshape(-1, 3), region[:3], region[3:]) if only else edges.reshape(-1, 3))
    rough, arounds = budget <= NODES_AT_FEWEST_BOXES, {}
    slack = workspace.slack(region, workspace.grades[used[0]], rough, _boxes_for(budget))
    for rank, index in enumerate(used):
        grade = workspace.grades[index]
        shaped = workspace.shaped_bodies(region, grade, rough)
        openings = _openings(shaped, region, 2 * (grade.radius + workspace.pipeline.rules.clearance))
        focus = _focus(workspace, grade, active, waypoints, openings, edges, slack) if slack else NO_FOCUS
        arounds[index] = _around(workspace, region, grade, Detail(rough, slack, focus))
        boxes = np.concatenate([arounds[index].obstacles, _outlines(workspace, grade, shaped, arounds[index].pipes)])
        _offer_obstacles(lines, workspace, grade, boxes, openings, edges, SMALLER_GRADE if rank else 1.0)
    _offer_fittings(lines, workspace, active, waypoints)
    if only:
        _offer_tees(lines, workspace, only, edges)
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


def _boxes_for(budget: int) -> int:
    return max(int(FEWEST_BOXES * (budget / NODES_AT_FEWEST_BOXES) ** 1.5), FEWEST_BOXES)


def _openings(shaped: Shaped, region: Bounds, least_width: float) -> Boxes:
    found = [own.openings for _, own in shaped if len(own.openings)]
    if not found:
        return np.empty((0, 6))
    openings = np.concatenate(found)
    openings = openings[boxes_near(openings, region, 0.0)]
    return openings[np.sort(openings[:, 3:] - openings[:, :3], axis=1)[:, 1] >= least_width]


def _outlines(workspace: Workspace, grade: Grade, shaped: Shaped, pipes: ReachBoxes) -> ReachBoxes:
    """The straights of other pipes, whose elbows would add many lines and no use; and each shape as one box."""
    reach = grade.radius + workspace.pipeline.rules.clearance
    wholes = np.array([[*body.bounds, reach + body.pad] for body, own in shaped if len(own.tree) > 1]).reshape(-1, 7)
    return np.concatenate([pipes[(pipes[:, 3:6] - pipes[:, :3] > 1e-3).sum(axis=1) <= 1], wholes])


def _focus(
    workspace: Workspace,
    grade: Grade,
    ports: Sequence[Port],
    waypoints: list[Vec],
    openings: Boxes,
    route: Boxes,
    slack: float,
) -> Floats:
    """The finest boxes wherever the pipe has no choice, and finer ones along a route found before."""
    stubs = np.array(_port_points(ports) + [point for point in waypoints for _ in range(2)]).reshape(-1, 2, 3)
    reach = grade.radius + workspace.pipeline.rules.clearance
    boxes = np.concatenate([np.hstack([stubs.min(axis=1), stubs.max(axis=1)]), route])
    boxes = np.concatenate([openings, boxes + np.repeat([-reach, reach], 3)])
    return np.column_stack([boxes, np.repeat([0.0, slack * SLACK_BY_ROUTE], [len(boxes) - len(route), len(route)])])


def _port_points(ports: Sequence[Port]) -> list[Vec]:
    return [
        along(port.at, HEADINGS[way.heading], length)
        for port in ports
        for way in port.exits
        for length in (0, way.corridor)
    ]


def _offer_obstacles(
    lines: Lines, workspace: Workspace, grade: Grade, boxes: ReachBoxes, openings: Boxes, route: Boxes, weight: float
) -> None:
    lines.offer_faces(boxes, float(grade.bend_radius), weight, route, 2 * grade.elbow_claim)
    if len(openings):
        lines.offer((openings[:, :3] + openings[:, 3:]) / 2, weight * lines.scale / max(1, len(openings) / OPENINGS))
    if len(workspace.zones):
        zones = _zone_cores(workspace, grade)
        for share in (0.0, 0.5, 1.0):
            lines.offer(zones[:, :3] * share + zones[:, 3:6] * (1 - share), weight * lines.scale)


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
        flag_nodes(flags, lattice, _zone_cores(workspace, grade), IN_ZONE)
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
