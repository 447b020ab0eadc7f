"""Fixed-length encoding (paper 3.4), crossover and mutation (3.6).

A chromosome is a row of lattice nodes, each next to the last, from a nozzle to a key point. Its
size says how much of the row is used.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..maze.lee import assistant_path, draw
from ..runtime.arrays import Chain, Flags, Integers, Tags
from ..runtime.jit import brief_kernel, helper, kernel_argument, wide
from ..space.lattice import Lattice

TRIES = 4  # for an assistant path, before the child is given up


@kernel_argument
class Breeding(NamedTuple):
    flags: Flags
    lattice: Lattice
    places: Tags  # scratch, one entry a node
    dice: Integers
    crossover: float
    mutation: float


@brief_kernel
def drop_loops(path: Chain, size: int, places: Tags) -> int:
    """Cut out whatever lies between two visits to a node; return the new size."""
    kept = 0
    for i in range(size):
        node = path[i]
        place = places[node]  # stale entries are harmless: they do not point back at the node
        if 0 <= place < kept and path[place] == node:
            kept = place + 1
        else:
            path[kept], places[node] = node, kept
            kept += 1
    return kept


@helper
def _copy(source: Chain, first: int, last: int, target: Chain, size: int) -> int:
    for i in range(first, last):
        target[size + i - first] = source[i]
    return size + last - first


@helper
def _splice(head: Chain, cut: int, tail: Chain, join: int, end: int, child: Chain, work: Chain, how: Breeding) -> int:
    """The head up to `cut`, an assistant path, and the tail after `join`; 0 if that fails or is too long."""
    size = -1
    for _ in range(TRIES):
        if size < 0:
            size = _copy(head, 0, cut + 1, work, 0)
            start, goal = wide(head[cut]), wide(tail[join])
            size = assistant_path(how.flags, how.lattice, start, goal, work[: 2 * len(child)], size, how.dice)
    if size < 0:
        return 0
    size = drop_loops(work, _copy(tail, join + 1, end, work, size), how.places)
    return _copy(work, 0, size, child, 0) if size <= len(child) else 0


@helper
def _chance(dice: Integers, probability: float) -> bool:
    return draw(dice, 1_000_000) < probability * 1_000_000


@brief_kernel
def breed(chains: Chain, sizes: Integers, how: Breeding) -> None:
    """Fill the second half of the rows with children of the first, which is sorted best first."""
    count, dice = len(chains) // 2, how.dice
    work = np.empty(3 * chains.shape[1], np.int32)
    mother = father = cut = join = 0
    crossed = False
    for c in range(count, 2 * count):
        if (c - count) % 2:
            mother, father, cut, join = father, mother, join, cut
        else:  # binary tournaments
            mother, father = min(draw(dice, count), draw(dice, count)), min(draw(dice, count), draw(dice, count))
            crossed = _chance(dice, how.crossover) and min(sizes[mother], sizes[father]) > 2
            cut, join = 1 + draw(dice, sizes[mother] - 2), 1 + draw(dice, sizes[father] - 2)
        child = chains[c]
        size = _splice(chains[mother], cut, chains[father], join, sizes[father], child, work, how) if crossed else 0
        size = size or _copy(chains[mother], 0, sizes[mother], child, 0)
        if size > 3 and _chance(dice, how.mutation):
            first, second = 1 + draw(dice, size - 2), 1 + draw(dice, size - 2)
            size = _splice(child, min(first, second), child, max(first, second), size, child, work, how) or size
        sizes[c] = size
