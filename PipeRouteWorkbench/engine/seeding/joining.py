"""Joins the remaining ports to a tree one at a time: by grade, and the nearest first."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Callable, Iterator

import numpy as np

from ...model.tolerances import SAME
from ...model.vectors import Vec, manhattan, vec
from ..context.context import FULL_SEARCH
from ..context.lattices import fitted_grid
from ..context.overhead import points_overhead
from ..context.ports import Port
from ..context.tree import Tree
from ..maze import paths
from ..maze.fitted import Search
from ..runtime.arrays import Floats
from ..shaping.strands import jogs_in, joined, strands_of
from ..space.region import adaptive_region
from .header import HEADER, OUTLET, all_large, sized, with_room_to_reduce
from .seed_attempts import DETOURS, NODES, SeedAttempts

HEADER_DETOURS = 2  # tries at making a small pipe large, before a branch goes to the header as it is


def completed(attempts: SeedAttempts, tree: Tree | None) -> Tree | None:
    while tree:
        waiting = [port for port in attempts.ports if port.at not in tree.leaving]
        if not waiting:
            break
        grade = min(port.grade for port in waiting)
        host, port = _nearest(attempts, tree, [port for port in waiting if port.grade == grade])
        attempts.context.monitor.check()
        tree = _joined(attempts, tree, port, host, [other for other in waiting if other is not port])
    return tree


def _nearest(attempts: SeedAttempts, tree: Tree, ports: list[Port]) -> tuple[Vec, Port]:
    """Of ports of one grade, that which looks cheapest to join; and the place on the tree.

    Going on from a corner takes no new bend, so a row of nozzles is finished before the next is begun.
    """
    grade, points = ports[0].grade, np.array([port.at for port in ports])[:, None]
    grades = _hosts(attempts, grade)
    boxes = tree.boxes[[edge.grade in grades for edge in tree.edges]]
    if not len(boxes):
        return ports[0].at, ports[0]
    corners = [at + at for at, legs in tree.leaving.items() if len(legs) == 2 and legs[0].grade == grade]
    bends = np.repeat([attempts.bend, 0.0], [len(boxes), len(corners)])
    boxes = np.concatenate([boxes, np.reshape(corners, (-1, 6))])
    hosts = np.clip(points, boxes[:, :3], boxes[:, 3:])
    apart = np.abs(hosts - points)
    costs = apart.sum(axis=2) + bends + attempts.bend * (apart > SAME).sum(axis=2)
    row, host = divmod(int(costs.argmin()), len(boxes))
    return vec(hosts[row, host]), ports[row]


def _joined(attempts: SeedAttempts, tree: Tree, port: Port, host: Vec, waiting: list[Port]) -> Tree | None:
    context, ways = attempts.context, list(_ways_to_join(attempts, tree, port, waiting))
    for margin, budget in attempts.widening([port.at, host], NODES[2], FULL_SEARCH // 4):
        ends = [port.at, host, *points_overhead(context, [port.at, host])]
        region, is_wide = adaptive_region(ends, margin, context.obstacles.space), budget > NODES[2]
        for way in ways:
            (base, joining_port, hosts), is_last = way, way is ways[-1]
            attempts.grid = fitted_grid(context, attempts.ports, region, budget, [base], joining_port, waiting)
            solve = partial(_grown, attempts, base, joining_port, hosts)
            first = solve(attempts.search())
            grown = _mended(attempts, base, joining_port, solve, first, DETOURS if is_last else HEADER_DETOURS)
            if grown and _is_nearly_in_line(attempts, tree, port):
                jogged = solve(attempts.search(jogs=True, grid=attempts.grid.unmarked()))
                grown = attempts.with_fewer_bends(grown, jogged)
            elif is_last and not grown:
                other = attempts.any_way(solve, narrow=is_wide and not first)
                grown = _mended(attempts, base, joining_port, solve, other, DETOURS)
            if grown:
                return grown
        if is_wide and first:  # it is not room that is lacking
            break
    attempts.stuck = port
    return None


def _ways_to_join(
    attempts: SeedAttempts, tree: Tree, port: Port, waiting: list[Port]
) -> Iterator[tuple[Tree, Port, list[int]]]:
    """The tree and the port as a search is to see them, and the grades that may take the tee."""
    if not attempts.context.header or port.grade != OUTLET:
        yield tree, port, _hosts(attempts, port.grade)
        return
    others = (other.at for other in waiting if other.grade == OUTLET)
    if any(manhattan(at, port.at) < _way_to(tree, at).sum() for at in others):  # it will carry them too
        yield all_large(tree), replace(port, grade=HEADER), [HEADER]
    yield all_large(tree), port, [HEADER]
    if all_large(tree) != tree:
        yield tree, port, [HEADER]


def _hosts(attempts: SeedAttempts, grade: int) -> list[int]:
    grades = range(max(grade + 1 - attempts.keeps_branches_apart, min(port.grade for port in attempts.ports) + 1))
    return [larger for larger in grades if attempts.context.pipeline.rules.allows_branch(larger, grade)]


def _way_to(tree: Tree, at: Vec) -> Floats:
    """From a point to the nearest edge, on each axis."""
    apart = np.abs(np.clip(at, tree.boxes[:, :3], tree.boxes[:, 3:]) - at)
    return apart[apart.sum(axis=1).argmin()]


def _is_nearly_in_line(attempts: SeedAttempts, tree: Tree, port: Port) -> bool:
    """Whether the port lies a short jog off the edge that is nearest to it."""
    nearest = _way_to(tree, port.at)
    nearest[[way.heading // 2 for way in port.exits if len(port.exits) == 1]] = 0
    return bool(((nearest > 0) & (nearest < 2 * attempts.context.grades[port.grade].elbow_claim)).any())


def _grown(attempts: SeedAttempts, tree: Tree, port: Port, hosts: list[int], search: Search) -> Tree | None:
    context, ports = attempts.context, attempts.ports
    if not context.header or attempts.context.pipeline.grade_of(port.nozzle.od) != OUTLET:
        return paths.branch(search, tree, port, ports, hosts, attempts.up)
    grown = paths.branch(search, tree, port, with_room_to_reduce(ports, context.grades[HEADER]), hosts, attempts.up)
    return grown and sized(grown, ports)


def _mended(
    attempts: SeedAttempts,
    tree: Tree,
    port: Port,
    solve: Callable[[Search], Tree | None],
    grown: Tree | None,
    tries: int,
) -> Tree | None:
    for left in reversed(range(tries)):
        if grown is None or attempts.is_sound(grown):
            return grown
        if not left:
            break
        if strand := _strand_without_shape(attempts, tree, grown):
            attempts.forbid_tees_on(strand, port)
        else:
            attempts.forbid(grown, [edge for edge in grown.edges if not {*edge[:2]} <= tree.leaving.keys()], port)
        grown = solve(attempts.search())
    return None


def _strand_without_shape(attempts: SeedAttempts, tree: Tree, grown: Tree) -> Tree | None:
    """The strand that took the new tee, if that has left its jog no shape."""
    if attempts.fault_of(grown).rule not in ("shape", "room"):
        return None
    tees = [at for at, edges in grown.leaving.items() if len(edges) == 3 and len(tree.leaving.get(at, ())) < 3]
    strands = (joined([strand]) for strand in strands_of(tree))
    hosts = (strand for strand in strands if any(edge.nearest(at) == at for edge in strand.edges for at in tees))
    return next((strand for strand in hosts if jogs_in(strand, attempts.context.grades)), None)
