"""Joins the remaining ports to a tree one at a time: by grade, and the nearest first."""

from __future__ import annotations

from ...model.vectors import Vec, manhattan
from ..maze import paths
from ..space.region import adaptive_region
from ..workspace.marked_grid import fitted_grid
from ..workspace.ports import Port
from ..workspace.tree import Tree
from .seed_attempts import DETOURS, MOST_NODES, NODES, Trials


def completed(trials: Trials, tree: Tree | None) -> Tree | None:
    while tree:
        waiting = [port for port in trials.ports if port.at not in tree.leaving]
        if not waiting:
            break
        grade = min(port.grade for port in waiting)
        nearest = [(_nearest_host(tree, port), port) for port in waiting if port.grade == grade]
        host, port = min(nearest, key=lambda pair: manhattan(pair[0], pair[1].at))
        tree = _joined(trials, tree, port, host, [other for other in waiting if other is not port])
    return tree


def _nearest_host(tree: Tree, port: Port) -> Vec:
    points = [edge.nearest(port.at) for edge in tree.edges if port.grade - edge.grade in (0, 1)]
    return min(points, key=lambda point: manhattan(point, port.at), default=port.at)


def _joined(trials: Trials, tree: Tree, port: Port, host: Vec, waiting: list[Port]) -> Tree | None:
    site = trials.site
    for margin, budget in trials.widening([port.at, host], NODES[2], MOST_NODES // 4):
        region = adaptive_region([port.at, host], margin, site.scene.space)
        trials.grid = fitted_grid(site, trials.ports, region, budget, [tree], port, waiting)
        for _ in range(DETOURS):
            grown = paths.branch(trials.search(), tree, port, trials.ports, trials.up)
            if grown is None:
                break
            if trials.is_sound(grown):
                return grown
            trials.forbid(grown, [edge for edge in grown.edges if not {*edge[:2]} <= tree.leaving.keys()], port)
    trials.stuck = port
    return None
