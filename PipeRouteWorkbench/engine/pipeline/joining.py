"""Joins the remaining ports to a tree one at a time: by grade, and the nearest first."""

from __future__ import annotations

import numpy as np

from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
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
        host, port = _nearest(attempts, tree, [port for port in waiting if port.grade == grade])
        attempts.workspace.monitor.check()
        tree = _joined(attempts, tree, port, host, [other for other in waiting if other is not port])
    return tree


def _nearest(attempts: SeedAttempts, tree: Tree, ports: list[Port]) -> tuple[Vec, Port]:
    """Of ports of one grade, that which looks cheapest to join; and the place on the tree.

    Going on from a corner takes no new bend, so a row of nozzles is finished before the next is begun.
    """
    grade, points = ports[0].grade, np.array([port.at for port in ports])[:, None]
    boxes = tree.boxes[[grade - edge.grade in (0, 1) for edge in tree.edges]]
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
