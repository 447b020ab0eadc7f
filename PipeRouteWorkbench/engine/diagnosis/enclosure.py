"""Finds the nozzle that is shut in, and what by. It is said to have no way out only if that is proved."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from functools import partial
from typing import Sequence

import numpy as np

from ...model.messages.failures import NoRoute
from ...model.messages.terms import Term
from ...model.routing import Fault
from ..context.context import SearchContext
from ..context.lattices import fitted_grid
from ..context.marked_grid import Grid
from ..context.ports import Port, Unroutable
from ..context.stubs import make_ports
from ..context.tree import Tree
from ..maze import paths
from ..maze.fitted import Search
from ..maze.lee import expand
from ..runtime.arrays import Bounds
from ..seeding.narrow_ways import threaded
from ..seeding.seed_attempts import NODES
from ..space.boxes import bounds_of_points, boxes_near
from ..space.lattice import ELBOWS
from ..verify.clashes import called_of

WALLS_NAMED = 6


def shut_in(context: SearchContext, fault: Fault) -> Fault:
    """Sharpen a fault that says only that no way was found. There must be no other pipes."""
    level = replace(context.pipeline, rules=replace(context.pipeline.rules, slope=0.0, headroom=0.0))
    context = replace(context, pipeline=level, reduced_at_inlet=True)
    try:
        ports = make_ports(context)
    except Unroutable:
        return fault
    grid = fitted_grid(context, ports, context.obstacles.space, 4 * NODES[2])
    found = _cut_off(grid, ports)
    if found is None:
        return fault
    proved = _proved(context, grid, found[0], ports)
    port, room = proved or found
    walls = _walls(context, port, room)
    if not walls:
        return fault
    rules, nozzle, od = context.pipeline.rules, port.nozzle, context.grades[port.grade].od
    pipe = (
        Term.INSULATED_PIPE(od=od, insulation=rules.insulation, clearance=rules.clearance)
        if rules.insulation
        else Term.BARE_PIPE(od=od, clearance=rules.clearance)
    )
    message = (NoRoute.SHUT_IN if proved else NoRoute.HEMMED_IN)(nozzle=nozzle.name, walls=list(walls), pipe=pipe)
    first, is_keep_out = next(iter(walls.items()))
    return Fault("keep_out" if is_keep_out else "shut_in", message, nozzle.at, first, nozzle.name)


def _cut_off(grid: Grid, ports: Sequence[Port]) -> tuple[Port, Bounds] | None:
    """Of the ports that reach no other with a pipe that needs no fittings, that with the least room; and the room."""
    lattice, found = grid.lattice, []
    for port in ports:
        reached = expand(grid.flags[port.grade], lattice.stride, lattice.node_at(port.at)) > 0
        if not any(reached[lattice.node_at(other.at)] for other in _hosts(port, ports)):
            steps = np.unravel_index(np.flatnonzero(reached), lattice.shape)
            found.append((port, bounds_of_points(np.column_stack([lattice.lines[a, steps[a]] for a in range(3)]))))
    return min(found, key=lambda pair: float(np.prod(pair[1][3:] - pair[1][:3] + 1)), default=None)


def _hosts(port: Port, ports: Sequence[Port]) -> list[Port]:
    return [other for other in ports if other is not port and other.grade <= port.grade]


def _proved(context: SearchContext, grid: Grid, port: Port, ports: Sequence[Port]) -> tuple[Port, Bounds] | None:
    """By a hopeful marking of the plain boxes alone, for the boxes of a shape are larger than it is."""
    assert grid.scene
    if any(port.oblique for port in ports):  # a longer stub might lead elsewhere
        return None
    scene, other = grid.scene.of_plain_boxes(), _hosts(port, ports)[0]
    pair = [
        replace(end, grade=port.grade, exits=tuple(way._replace(claim=0.0) for way in end.exits))
        for end in (port, other)
    ]
    found = threaded(scene.marked(grid.axes), partial(_thread_between, context, pair[0], pair[1]))
    return _cut_off(found.hopeful, ports)


def _thread_between(context: SearchContext, first: Port, last: Port, grid: Grid) -> Tree | None:
    grid.grades = [grade._replace(elbow_claim=0.0) for grade in grid.grades]
    grid.flags &= ~ELBOWS
    found = paths.trunk(Search(grid, context.grades[first.grade].od, context.monitor), first, last, (), None)
    return found[1] if found else None


def _walls(context: SearchContext, port: Port, room: Bounds) -> dict[str, bool]:
    """The obstacles that cover most of the room's sides, and whether each is a keep-out volume."""
    grade = context.grades[port.grade]
    reach = grade.radius + context.pipeline.rules.clearance + grade.elbow_claim
    covered: dict[tuple[str, bool], float] = defaultdict(float)
    for body in context.obstacles.near(context.pipeline, room, reach):
        boxes = body.boxes
        boxes = boxes[boxes_near(boxes, room, reach)]
        if len(boxes) and not body.is_edge:
            extent = np.sort(
                np.minimum(boxes[:, 3:], room[3:] + reach) - np.maximum(boxes[:, :3], room[:3] - reach), axis=1
            )
            inside = ((boxes[:, :3] > room[:3]) & (boxes[:, 3:] < room[3:])).sum(axis=1) >= 2
            covered[called_of(body), body.obstacle.keep_out] += float(
                (extent[:, 1] * extent[:, 2] * np.where(inside, 0.01, 1.0)).sum()
            )
    return dict(sorted(covered, key=lambda wall: -covered[wall])[:WALLS_NAMED])
