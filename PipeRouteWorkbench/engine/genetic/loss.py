"""The pressure loss of the straights that a team has laid, as an objective. `engine/flow/` has the exact figure."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Chain, Floats, Integers
from ..runtime.jit import helper, wide
from .rulebook import AXIS, BEFORE, BORE, FAR_END, FLOW, FORKS, GRADE, HEAD, WALKED, Rulebook, place_of

ELBOW_K, TEE_RUN_K, TEE_BRANCH_K = 0.3, 0.2, 1.1  # usual figures, which only guide the search


@helper
def _end_at(laid: Floats, straight: int, other: int, end: int) -> int:
    """The column at which the end of a straight begins that meets this end of another; -1 if none does."""
    for first in (0, 3):
        apart = 0.0
        for a in range(3):
            apart += abs(laid[straight, first + a] - laid[other, end + a])
        if apart == 0:
            return first
    return -1


@helper
def _head(laid: Floats, straight: int, flow: float, k: float, book: Rulebook) -> float:
    """In J/kg, with Haaland's friction factor."""
    bore, axis = book.sizes[int(laid[straight, GRADE]), BORE], int(laid[straight, AXIS])
    speed = flow / (np.pi / 4 * bore * bore)
    reynolds = abs(speed) * bore / book.viscosity + 1e-9
    root = -1.8 * np.log10((book.roughness / bore / 3.7) ** 1.11 + 6.9 / max(reynolds, 2000.0))
    friction = max(64 / reynolds, 1 / (root * root))
    return (friction * (laid[straight, axis + 3] - laid[straight, axis]) / bore + k) * speed * abs(speed) / 2e6


@helper
def _walk(laid: Floats, count: int) -> int:
    """From the point in the spare row. Return how many straights it reaches; WALKED lists them from row 1 on."""
    for s in range(count + 1):
        laid[s, BEFORE], laid[s, FAR_END], laid[s, FORKS], laid[s, FLOW], laid[s, HEAD] = -1, 0, 0, 0, 0
    laid[0, WALKED], reached, done = count, 0, 0
    while done <= reached:
        last = int(laid[done, WALKED])
        for s in range(count):
            near = _end_at(laid, s, last, int(laid[last, FAR_END])) if laid[s, BEFORE] < 0 else -1
            if near >= 0:
                reached += 1
                laid[s, BEFORE], laid[s, FAR_END], laid[reached, WALKED] = last, 3 - near, s
                laid[last, FORKS] += 1
        done += 1
    return reached


@helper
def loss_of(team: Chain, sizes: Integers, laid: Floats, count: int, book: Rulebook) -> float:
    """Between the highest head and the lowest. The key point of the first chain takes the balance of the draws."""
    for a in range(3):
        laid[count, a] = place_of(book.lattice, wide(team[0, sizes[0] - 1]), a)
    reached = _walk(laid, count)
    for index in range(len(sizes)):
        for a in range(3):
            laid[count, a] = place_of(book.lattice, wide(team[index, 0]), a)
        for s in range(count):
            laid[s, FLOW] += book.draws[index] * (_end_at(laid, s, count, 0) == laid[s, FAR_END])
    for row in range(reached, 0, -1):
        s = int(laid[row, WALKED])
        laid[int(laid[s, BEFORE]), FLOW] += laid[s, FLOW]
    highest = lowest = 0.0
    for row in range(1, reached + 1):
        s = int(laid[row, WALKED])
        last = int(laid[s, BEFORE])
        is_turn = last < count and laid[s, AXIS] != laid[last, AXIS]
        k = (TEE_BRANCH_K if is_turn else TEE_RUN_K) if laid[last, FORKS] > 1 else ELBOW_K * is_turn
        laid[s, HEAD] = laid[last, HEAD] - _head(laid, s, laid[s, FLOW], k, book)
        highest, lowest = max(highest, laid[s, HEAD]), min(lowest, laid[s, HEAD])
    return highest - lowest
