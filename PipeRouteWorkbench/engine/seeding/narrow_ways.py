"""Finds a way that is too narrow for the lines of a lattice to hit upon.

A hopeful marking lets a wave through wherever there may be room. Lines are added where its path is blocked in truth,
until a true path appears or the hope is gone.
"""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from ...model.vectors import vec
from ..context.marked_grid import Grid
from ..context.tree import Edge, Tree
from ..runtime.arrays import Floats
from ..space.lattice import ELBOWS, heading_of

ROUNDS = 30
MOST_NODES = 1_500_000
MOST_WORK = 6e6  # along a curved wall the hope never ends, because no box covers a whole face there
CLOSEST = 0.15  # mm between lines


class Threading(NamedTuple):
    """The last two markings of the finest lattice, and the tree that the true one has, if any."""

    exact: Grid
    hopeful: Grid
    tree: Tree | None = None
    is_hopeless: bool = False


def threaded(grid: Grid, solve: Callable[[Grid], Tree | None]) -> Threading:
    """Go on from a lattice on which `solve` has found nothing."""
    scene, axes = grid.scene, grid.axes
    assert scene
    limit = min(grid.work.done + MOST_WORK, grid.work.budget)
    for _ in range(ROUNDS):
        hopeful = scene.marked(axes, hopeful=True)
        hope = solve(hopeful)
        if hope is None:
            return Threading(grid, hopeful, is_hopeless=True)
        if grid.work.done > limit:
            break
        finer = _finer(hope, grid, hopeful)
        if not sum(map(len, axes)) < sum(map(len, finer)) or np.prod([len(axis) for axis in finer]) > MOST_NODES:
            break
        axes, grid = finer, scene.marked(finer)
        tree = solve(grid)
        if tree:
            return Threading(grid, hopeful, tree)
    return Threading(grid, hopeful)


def _finer(tree: Tree, exact: Grid, hopeful: Grid) -> list[Floats]:
    """The lines, with more on both sides of those that the tree is blocked on."""
    lattice = exact.lattice
    suspects: list[set[float]] = [set(), set(), set()]
    region = exact.region
    for edge in tree.edges:
        (start, end), grade = (vec(np.clip(at, region[:3], region[3:])) for at in edge[:2]), edge.grade
        if start == end or not exact.holds(Tree((Edge(start, end, grade),))):  # of the tree that a branch joins
            continue
        axis, nodes = heading_of(start, end) // 2, lattice.nodes_between(*sorted((start, end)))
        unseen = exact.flags[grade, nodes] & ~hopeful.flags[grade, nodes]
        blocked = nodes[:-1][unseen[:-1] >> axis & 1 > 0]
        for a in (a for a in range(3) if a != axis and len(blocked)):
            suspects[a].add(start[a])
        for node in blocked[:1] if len(blocked) < 3 else ():  # a thin wall may lie between two faces
            suspects[axis].add(lattice.point(int(node))[axis])
        for end_of_leg in (end for end in (0, -1) if unseen[end] & ELBOWS):
            for a, place in enumerate(lattice.point(int(nodes[end_of_leg]))):
                suspects[a].add(place)
    return [_with_thirds(lattice.axis(a), suspects[a]) for a in range(3)]


def _with_thirds(lines: Floats, suspects: set[float]) -> Floats:
    rows, added = lines.searchsorted(sorted(suspects)), []
    for side in (-1, 1):
        gaps = lines[np.clip(rows + side, 0, len(lines) - 1)] - lines[rows]
        added.append((lines[rows] + gaps / 3)[np.abs(gaps) > 3 * CLOSEST])
    return np.unique(np.concatenate([lines, *added]))
