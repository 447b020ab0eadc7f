"""The cheapest single pipe: a trunk through its waypoints, or a branch onto a tree."""

from __future__ import annotations

from typing import Collection, NamedTuple, Sequence

import numpy as np

from ...model.components.elbow import Elbow
from ...model.vectors import Vec, along, dot, heading, manhattan
from ..context.ports import Port
from ..context.tree import Edge, Tree, tree_of
from ..runtime.arrays import Flags, Integers
from ..space.boxes import boxes_near
from ..space.centreline import centreline
from ..space.lattice import HEADINGS, heading_of
from ..space.routed_pipes import boxes_round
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
            passing = [cheapest([Arrival(wave, node, way, 0.0)]) for way in range(6)]
            starts.append([Start(node, way.heading, 0.0, cost, way) for cost, way in filter(None, passing)])
        waves = _waves(search, first, starts, up)
    found = cheapest(arrivals_at(last, waves[0 if up and _falls(last, up) else -1]))
    return (found[0], tree_of(retrace(found[1]))) if found else None


class _Site(NamedTuple):
    """Nodes at which a branch may end, arriving in a heading: on an edge, or at a corner if there is no `host`."""

    nodes: Integers
    heading: int
    claim: float
    host: Edge | None = None


def branch(
    search: Search, tree: Tree, port: Port, ports: Sequence[Port], hosts: Collection[int], up: Vec | None
) -> Tree | None:
    """The tree with the port joined to an edge of one of the grades in `hosts`. Marks the tree on the search's grid."""
    grid = search.grid
    unmarked, reach = grid.flags[port.grade].copy(), 2 * grid.grades[0].reduced_claim
    near = [tree.edges[row] for row in boxes_near(tree.boxes, grid.region, reach).tolist()]
    corners = [at for at in dict.fromkeys(at for edge in near for at in edge[:2]) if len(tree.leaving[at]) == 2]
    sites = [site for edge in near for site in _tee_sites(search, tree, edge, port, ports, edge.grade in hosts)]
    _mark(search, tree, near, corners, port)
    sites += [
        site
        for corner in (corners if port.grade in hosts else ())
        for site in _corner_sites(search, tree, corner, port, ports, unmarked)
    ]
    wave = _waves_from(search, port, up)[-1]
    for site in sites:
        wave.ready(site.claim)
    best: tuple[float, _Site, int] | None = None
    for site in sites:
        costs = wave.costs(site.claim)[site.heading, site.nodes]
        cost = costs.min() + (search.bend if site.host else 0.0)  # at a corner, the tee takes the elbow's place
        if cost < (best[0] if best else FAR / 2):
            best = (cost, site, int(site.nodes[costs.argmin()]))
    if best is None:
        return None
    _, site, node = best
    edges = retrace(Arrival(wave, node, site.heading, site.claim))
    return tree.with_branch(site.host, grid.lattice.point(node), edges) if site.host else tree_of([*tree.edges, *edges])


def _falls(port: Port, up: Vec) -> bool:
    """Whether an oblique stub runs downhill from its nozzle."""
    return dot(port.at, up) < dot(port.origin, up) - LEVEL


def _waves_from(search: Search, port: Port, up: Vec | None) -> list[Wave]:
    starts = search.starts_at(port)
    return _waves(search, port, [[] if up and _falls(port, up) else starts, starts], up)


def _waves(search: Search, port: Port, starts: Sequence[Sequence[Start]], up: Vec | None) -> list[Wave]:
    """One wave; or with `up`, one that has not fallen yet and one that may have."""
    if up is None:
        return [Wave(search, port.grade, starts[-1], headings=search.headings_from([port]))]
    rising = Wave(search, port.grade, starts[0], headings=[h for h in range(6) if dot(HEADINGS[h], up) > -LEVEL])
    falling = [h for h in range(6) if dot(HEADINGS[h], up) < LEVEL]
    return [rising, Wave(search, port.grade, starts[1], headings=falling, earlier=rising)]


def _tee_sites(search: Search, tree: Tree, edge: Edge, port: Port, ports: Sequence[Port], is_host: bool) -> list[_Site]:
    """The nodes of an edge that have room for the port's tee. The others are shut to crossing pipes."""
    grid, lattice = search.grid, search.grid.lattice
    start, end = sorted(edge[:2])
    axis = heading_of(start, end) // 2
    lines = lattice.axis(axis)
    if not all(start[a] in lattice.axis(a) for a in range(3) if a != axis):
        return []
    steps = np.flatnonzero((lines >= start[axis]) & (lines <= end[axis]))
    line = (*start[:axis], lines[0], *start[axis + 1 :])
    nodes = lattice.node_at((line[0], line[1], line[2])) + steps * lattice.stride[axis]
    arm, outlet = grid.grades[edge.grade].tee_for(port.grade)
    room = arm - grid.grades[edge.grade].play - 1e-6
    usable = lines[steps] >= start[axis] + tree.claim(Edge(start, end, edge.grade), ports, grid.grades) + room
    usable &= lines[steps] <= end[axis] - tree.claim(Edge(end, start, edge.grade), ports, grid.grades) - room
    usable &= is_host
    for way in range(6):
        grid.shut(port.grade, nodes if way // 2 == axis else nodes[~usable], way)
    across = [way for way in range(6) if way // 2 != axis and usable.any()]
    return [_Site(nodes[usable], way, outlet, edge) for way in across]


def _corner_sites(
    search: Search, tree: Tree, corner: Vec, port: Port, ports: Sequence[Port], unmarked: Flags
) -> list[_Site]:
    """A branch of the corner's own size may arrive in line with either leg. The way there is opened again."""
    grid, lattice, legs = search.grid, search.grid.lattice, tree.leaving[corner]
    sizes, flags = grid.grades[port.grade], grid.flags[port.grade]
    arm = sizes.tee_for(port.grade)[0]
    if not all(corner[a] in lattice.axis(a) for a in range(3)):
        return []
    for start, end, grade in legs:
        room = manhattan(start, end) - tree.claim(Edge(end, start, grade), ports, grid.grades)
        if grade != port.grade or room < arm - sizes.play - 1e-6:
            return []
    node, sites = lattice.node_at(corner), []
    if search.fall:  # the run of a tee must lead to the drain
        drain = search.fall.lowest(port for port in ports if port.at in tree.leaving)
        legs = [leg for leg in legs if leg.end == tree.path(corner, drain.at)[1]]
    for way in (heading_of(*leg[:2]) for leg in legs):
        axis, lines = way // 2, lattice.axis(way // 2)
        low, high = sorted((corner[axis], along(corner, HEADINGS[way], -sizes.od)[axis]))
        steps = np.flatnonzero((lines[1:] > low) & (lines[:-1] < high)) - lines.searchsorted(corner[axis])
        owners = node + steps * lattice.stride[axis]
        flags[owners] &= unmarked[owners] | ~(1 << axis)
        sites.append(_Site(np.array([node]), way, arm))
    return sites


def _mark(search: Search, tree: Tree, edges: Sequence[Edge], corners: Sequence[Vec], port: Port) -> None:
    grid, elbows = search.grid, []
    radius = grid.grades[port.grade].od / 2
    straights = np.array([[*min(e[:2]), *max(e[:2]), grid.grades[e.grade].od / 2 + radius] for e in edges])
    grid.block(port.grade, straights.reshape(-1, 7), pierce=True)
    for corner in corners:
        sizes = grid.grades[tree.leaving[corner][0].grade]
        start, end = (along(corner, heading(*leg[:2]), sizes.bend_radius) for leg in tree.leaving[corner])
        elbows.append(Elbow(start, end, sizes.od, sizes.wall, corner, sizes.bend_radius))
    if elbows:
        grid.block(port.grade, boxes_round(centreline(elbows, radius)))
