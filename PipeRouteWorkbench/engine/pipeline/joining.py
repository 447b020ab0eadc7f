"""Joins the remaining ports to a tree one at a time: by grade, and the nearest first."""

from __future__ import annotations

from ...model.vectors import Vec, manhattan
from ..maze import paths
from ..space.region import adaptive_region
from ..workspace.marked_grid import fitted_grid
from ..workspace.ports import Port
from ..workspace.tree import Tree
from .seed_attempts import DETOURS, MOST_NODES, NODES, SeedAttempts


def completed(attempts: SeedAttempts, tree: Tree | None) -> Tree | None:
    while tree:
        waiting = [port for port in attempts.ports if port.at not in tree.leaving]
        if not waiting:
            break
        grade = min(port.grade for port in waiting)
        nearest = [(_nearest_host(tree, port), port) for port in waiting if port.grade == grade]
        host, port = min(nearest, key=lambda pair: manhattan(pair[0], pair[1].at))
        tree = _joined(attempts, tree, port, host, [other for other in waiting if other is not port])
    return tree


def _nearest_host(tree: Tree, port: Port) -> Vec:
    points = [edge.nearest(port.at) for edge in tree.edges if port.grade - edge.grade in (0, 1)]
    return min(points, key=lambda point: manhattan(point, port.at), default=port.at)


def _joined(attempts: SeedAttempts, tree: Tree, port: Port, host: Vec, waiting: list[Port]) -> Tree | None:
    workspace = attempts.workspace
    for margin, budget in attempts.widening([port.at, host], NODES[2], MOST_NODES // 4):
        region = adaptive_region([port.at, host], margin, workspace.obstacles.space)
        attempts.grid = fitted_grid(workspace, attempts.ports, region, budget, [tree], port, waiting)
        for _ in range(DETOURS):
            grown = paths.branch(attempts.search(), tree, port, attempts.ports, attempts.up)
            if grown is None:
                break
            if attempts.is_sound(grown):
                return grown
            attempts.forbid(grown, [edge for edge in grown.edges if not {*edge[:2]} <= tree.leaving.keys()], port)
    attempts.stuck = port
    return None
