"""NSGA-II's ranking (Deb and others, 2002), with fewer faults dominating more."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Floats, Integers, Scores
from ..runtime.jit import brief_kernel, helper
from .fitness import BENDS, FAULTS, LENGTH, LOSS, OVERLAP, SIGNATURE

OBJECTIVES = (LENGTH, BENDS, OVERLAP, LOSS)
EQUAL = 1e-6


@helper
def _dominates(scores: Scores, first: int, second: int) -> bool:
    if scores[first, FAULTS] != scores[second, FAULTS]:
        return scores[first, FAULTS] < scores[second, FAULTS]
    better = False
    for k in OBJECTIVES:
        if scores[first, k] > scores[second, k] + EQUAL:
            return False
        better = better or scores[first, k] < scores[second, k] - EQUAL
    return better


@brief_kernel
def fronts_and_crowding(scores: Scores) -> tuple[Integers, Floats]:
    """Each individual's front, from 0, and its crowding distance there. Copies come last of all."""
    count = len(scores)
    fronts, beaten_by = np.full(count, -1, np.int64), np.zeros(count, np.int64)
    for i in range(count):
        for j in range(i):
            if (
                scores[i, SIGNATURE] == scores[j, SIGNATURE]
                and scores[i, LENGTH] == scores[j, LENGTH]
                and scores[i, OVERLAP] == scores[j, OVERLAP]
            ):
                fronts[i] = count
    for i in range(count):
        for j in range(count if fronts[i] < 0 else 0):
            beaten_by[j] += _dominates(scores, i, j)
    for front in range(count):
        for i in range(count):
            if fronts[i] < 0 and beaten_by[i] == 0:
                fronts[i] = front
        for i in range(count):
            for j in range(count if fronts[i] == front else 0):
                beaten_by[j] -= _dominates(scores, i, j)
    crowding = np.zeros(count)
    for i in range(count):
        for k in OBJECTIVES:
            score = least = most = scores[i, k]
            below, above = -np.inf, np.inf
            for j in range(count if fronts[i] < count else 0):
                if fronts[j] == fronts[i] and j != i:
                    value = scores[j, k]
                    least, most = min(least, value), max(most, value)
                    if value < score or (value == score and j < i):
                        below = max(below, value)
                    else:
                        above = min(above, value)
            crowding[i] += (above - below) / (most - least) if most > least else 0.0
    return fronts, crowding


def ranking(scores: Scores) -> tuple[Integers, int]:
    """The order from best to worst, and how many are in the first front."""
    fronts, crowding = fronts_and_crowding(scores)
    return np.lexsort((-crowding, fronts)), int(np.count_nonzero(fronts == 0))
