"""The cheapest single pipe: a trunk through its waypoints, or a branch onto a tree."""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ...model.layout import lay_out
from ...model.parts import Elbow
from ...model.vectors import Vec, dot
from ..runtime.arrays import Integers
from ..space.centreline import centreline
from ..space.lattice import HEADINGS, heading_of
from ..space.traffic import boxes_round
from ..workspace.ports import Port
from ..workspace.tree import Edge, Tree, tree_of
from .fitted import Arrival, Search, Start, Wave, arrivals_at, cheapest, retrace
from .sweeps import FAR

LEVEL = 1e-6


def trunk(
    search: Search, first: Port, last: Port, waypoints: Sequence[Vec], up: Vec | None
) -> tuple[float, Tree] | None:
    """With `up`, the pipe never rises once it has fallen, and so has no pocket."""
    waves = _waves_from(search, first, up)
    for point in waypoints:
        node, starts = search.grid.lattice.node_at(point), []
        for wave in waves:
            passing = [cheapest([Arrival(wave, node, heading, 0.0)]) for heading in range(6)]
            starts.append([Start(node, way.heading, 0.0, cost, way) for cost, way in filter(None, passing)])
        waves = _waves(search, first.grade, starts, up)
    found = cheapest(arrivals_at(last, waves[0 if up and _falls(last, up) else -1]))
    return (found[0], tree_of(retrace(found[1]))) if found else None


def branch(search: Search, tree: Tree, port: Port, ports: Sequence[Port], up: Vec | None) -> Tree | None:
    """The tree with the port joined to it. Marks the tree on the search's grid."""
    grid = search.grid
    sites = {edge: _tee_sites(search, tree, edge, port, ports) for edge in tree.edges}
    _mark(search, tree, port, ports)
    wave = _waves_from(search, port, up)[-1]
    for edge in (edge for edge, nodes in sites.items() if len(nodes)):
        wave.ready(grid.grades[edge.grade].tee_claim)
    best: tuple[float, Edge, Arrival] | None = None
    for edge, nodes in sites.items():
        claim = grid.grades[edge.grade].tee_claim
        for heading in range(6) if len(nodes) else ():
            costs = wave.costs(claim)[heading, nodes]
            if heading // 2 != heading_of(edge.start, edge.end) // 2 and costs.min() < (best[0] if best else FAR / 2):
                best = (costs.min(), edge, Arrival(wave, int(nodes[costs.argmin()]), heading, claim))
    return tree.with_branch(best[1], grid.lattice.point(best[2].node), retrace(best[2])) if best else None


def _falls(port: Port, up: Vec) -> bool:
    """Whether an oblique stub runs downhill from its nozzle."""
    return dot(port.at, up) < dot(port.origin, up) - LEVEL


def _waves_from(search: Search, port: Port, up: Vec | None) -> list[Wave]:
    starts = search.starts_at(port)
    return _waves(search, port.grade, [[] if up and _falls(port, up) else starts, starts], up)


def _waves(search: Search, grade: int, starts: Sequence[Sequence[Start]], up: Vec | None) -> list[Wave]:
    """One wave; or with `up`, one that has not fallen yet and one that may have."""
    if up is None:
        return [Wave(search, grade, starts[-1])]
    rising = Wave(search, grade, starts[0], headings=[h for h in range(6) if dot(HEADINGS[h], up) > -LEVEL])
    falling = [h for h in range(6) if dot(HEADINGS[h], up) < LEVEL]
    return [rising, Wave(search, grade, starts[1], headings=falling, earlier=rising)]


def _tee_sites(search: Search, tree: Tree, edge: Edge, port: Port, ports: Sequence[Port]) -> Integers:
    """The nodes of an edge that have room for the port's tee. The others are shut to crossing pipes."""
    grid, lattice = search.grid, search.grid.lattice
    start, end = sorted(edge[:2])
    axis = heading_of(start, end) // 2
    lines = lattice.axis(axis)
    if not all(start[a] in lattice.axis(a) for a in range(3) if a != axis):
        return np.empty(0, int)
    steps = np.flatnonzero((lines >= start[axis]) & (lines <= end[axis]))
    line = (*start[:axis], lines[0], *start[axis + 1 :])
    nodes = lattice.node_at((line[0], line[1], line[2])) + steps * lattice.stride[axis]
    room = grid.grades[edge.grade].tee_claim - 1e-6
    usable = lines[steps] >= start[axis] + tree.claim(Edge(start, end, edge.grade), ports, grid.grades) + room
    usable &= lines[steps] <= end[axis] - tree.claim(Edge(end, start, edge.grade), ports, grid.grades) - room
    usable &= port.grade - edge.grade in (0, 1)
    for heading in range(6):
        grid.shut(port.grade, nodes if heading // 2 == axis else nodes[~usable], heading)
    return nodes[usable]


def _mark(search: Search, tree: Tree, port: Port, ports: Sequence[Port]) -> None:
    grid = search.grid
    radius = grid.grades[port.grade].od / 2
    straights = np.array([[*min(e[:2]), *max(e[:2]), grid.grades[e.grade].od / 2 + radius] for e in tree.edges])
    grid.block(port.grade, straights, pierce=True)
    elbows = [part for part in lay_out(tree.route(ports, grid.grades).runs).parts if isinstance(part, Elbow)]
    if elbows:
        grid.block(port.grade, boxes_round(centreline(elbows, radius)))
