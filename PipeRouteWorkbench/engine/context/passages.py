"""Opens the lines through a hole, where the true shape has room there and only its boxes have none."""

from __future__ import annotations

from itertools import product
from typing import Iterator

import numpy as np

from ..runtime.arrays import Bounds, Boxes, Flags
from ..space.distance import intrusion
from ..space.lattice import Lattice
from ..space.openings import FLAT_LOOP
from .context import SearchContext
from .grading import Grade

NO_OPENINGS = np.empty((0, 6))
GRAZE = 0.01  # mm, and less than the verifier forgives
LINES_TRIED = 3  # on each axis across a hole, the nearest to its middle


def open_passages(flags: Flags, lattice: Lattice, openings: Boxes, context: SearchContext, grade: Grade) -> None:
    """The flags must be marked with the obstacles alone."""
    pipeline, reach = context.pipeline, grade.radius + context.pipeline.rules.clearance
    for bounds in openings:
        for node, axis in _edges_through(bounds, lattice, reach):
            if flags[node] >> axis & 1:
                ends = *lattice.point(node), *lattice.point(node + int(lattice.stride[axis]))
                chord = np.array([[*ends, grade.radius]])
                bodies = context.obstacles.near(pipeline, chord, reach)
                if all(intrusion(chord, body.gap(pipeline), body.shapes, GRAZE)[0, 0] <= GRAZE for body in bodies):
                    flags[node] &= ~(1 << axis)


def _edges_through(hole: Bounds, lattice: Lattice, reach: float) -> Iterator[tuple[int, int]]:
    """Each as its first node and its axis. A hole that is not square to an axis has none."""
    low, high = hole[:3], hole[3:]
    axis, steps = int((high - low).argmin()), []
    if high[axis] - low[axis] > FLAT_LOOP * np.sort(high - low)[1]:
        return
    for a, lines in enumerate(map(lattice.axis, range(3))):
        if a == axis:
            found = np.flatnonzero((lines[1:] > low[a] - 2 * reach) & (lines[:-1] < high[a] + 2 * reach))
        else:
            aside = np.abs(lines - (low[a] + high[a]) / 2)
            found = np.argsort(aside, kind="stable")[:LINES_TRIED]
            found = found[aside[found] <= (high[a] - low[a]) / 2 - reach + GRAZE]
        steps.append((found * lattice.stride[a]).tolist())
    yield from ((sum(parts), axis) for parts in product(*steps))
