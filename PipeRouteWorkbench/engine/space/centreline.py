"""A pipeline's centreline as short chords, with elbows as true arcs."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ...model.components.component import Arc, Component, envelopes_of
from ...model.components.envelopes import Envelope
from ...model.vectors import Vec, scale, sub
from ..runtime.arrays import RADIUS, Chords, Floats, Integers
from ..runtime.jit import brief_kernel

SAGITTA = 0.02  # mm between a chord and its arc
MOST_PIECES = 2000
# A stretch. ONWARD is a straight's end; for an arc, it and INWARD are directions as long as the bend radius.
START, ONWARD, INWARD, ANGLE, PIPE_RADIUS, COUNT, PART = 0, 3, 6, 9, 10, 11, 12


class Centreline(NamedTuple):
    chords: Chords  # (n, 7): start, end and radius
    part: Integers  # the part that each chord belongs to
    envelopes: tuple[Envelope, ...] = ()


def centreline(parts: Sequence[Component], insulation: float = 0.0) -> Centreline:
    stretches: list[tuple[float, ...]] = []
    for index, part in enumerate(parts):
        for path in part.centreline():
            radius = path.od / 2 + insulation
            if isinstance(path, Arc):
                count = int(path.angle / math.sqrt(8 * SAGITTA / path.radius)) + 1
                ways = *scale(path.forward, path.radius), *scale(path.inward, path.radius)
                stretches.append((*path.start, *ways, path.angle, radius, count, index))
            else:
                count = 1 if path.is_short else _pieces(path.start, path.end, path.od)
                stretches.append((*path.start, *path.end, 0.0, 0.0, 0.0, 0.0, radius, count, index))
    total = sum(int(stretch[COUNT]) for stretch in stretches)
    line = Centreline(np.empty((total, 7)), np.empty(total, np.int64), envelopes_of(parts, insulation))
    _cut_up(np.array(stretches, float).reshape(-1, PART + 1), line.chords, line.part)
    return line


def _pieces(start: Vec, end: Vec, od: float) -> int:
    """A slanting straight is cut up, so that the boxes round its chords stay close to it."""
    slant = sorted(map(abs, sub(start, end)))[1]
    return 1 if slant < 0.1 else min(int(16 * slant / od), MOST_PIECES) + 1


@brief_kernel
def _cut_up(stretches: Floats, chords: Chords, owners: Integers) -> None:
    row = 0
    for s in range(len(stretches)):
        stretch, count = stretches[s], int(stretches[s, COUNT])
        for piece in range(count + 1):
            share = piece / count
            ahead, aside = math.sin(share * stretch[ANGLE]), 1 - math.cos(share * stretch[ANGLE])
            for a in range(3):
                start, onward = stretch[START + a], stretch[ONWARD + a]
                if stretch[ANGLE]:
                    at = start + ahead * onward + aside * stretch[INWARD + a]
                else:
                    at = onward if piece == count else start + share * (onward - start)
                if piece < count:
                    chords[row + piece, a] = at
                    chords[row + piece, RADIUS], owners[row + piece] = stretch[PIPE_RADIUS], stretch[PART]
                if piece:
                    chords[row + piece - 1, a + 3] = at
        row += count
