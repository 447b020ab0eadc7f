"""Choosing one of a Pareto set: by cost, or by the fuzzy compromise (paper 3.7)."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Floats, Integers, Mask, Scores


def membership(objectives: Scores) -> Floats:
    """Equations 7 and 8, for one row of minimised objectives per solution."""
    least, most = objectives.min(axis=0), objectives.max(axis=0)
    spread = most - least
    degrees = np.where(spread > 1e-6, (most - objectives) / np.maximum(spread, 1e-6), 1.0).sum(axis=1)
    return degrees / degrees.sum()


def preference(objectives: Scores, bend_cost: float | None) -> Integers:
    """Rows of length and bends, in order from the best. Ties go to fewer bends."""
    if bend_cost is None:
        merit = -membership(objectives).round(9)
    else:
        merit = (objectives[:, 0] + bend_cost * objectives[:, 1]).round(3)
    return np.lexsort((objectives[:, 1], merit))


def undominated(objectives: Scores) -> Mask:
    """Which rows no other beats."""
    no_worse = (objectives[:, None] <= objectives + 1e-3).all(axis=2)
    return np.logical_not((no_worse & ~no_worse.T).any(axis=0))
