"""A pipeline's centreline as short chords, with elbows as true arcs."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ...model.components.envelopes import Envelope, envelopes_of
from ...model.components.parts import Elbow, Part, Reducer, Tee
from ...model.vectors import Vec, along, heading, scale, sub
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


def centreline(parts: Sequence[Part], insulation: float = 0.0) -> Centreline:
    stretches: list[tuple[float, ...]] = []
    for index, part in enumerate(parts):
        radius = part.od / 2 + insulation
        if isinstance(part, Elbow):
            angle, forward = part.angle, scale(heading(part.start, part.corner), part.radius)
            count = int(angle / math.sqrt(8 * SAGITTA / part.radius)) + 1
            stretches.append((*part.start, *forward, *scale(part.inward, part.radius), angle, radius, count, index))
        elif isinstance(part, Reducer) and part.is_standard:  # the rest of it is an envelope, which has flat ends
            ends = _straight(along(part.start, part.offset, 1.0), part.end)
            stretches.append((*ends, part.small_od / 2 + insulation, 1, index))
        elif isinstance(part, Reducer):
            ends = _straight(part.start, sub(part.end, part.offset))
            stretches.append((*ends, radius, _pieces(part.start, part.end, part.od), index))
        else:
            stretches.append((*_straight(part.start, part.end), radius, _pieces(part.start, part.end, part.od), index))
        if isinstance(part, Tee):
            stretches.append((*_straight(part.centre, part.outlet), part.branch_od / 2 + insulation, 1, index))
    total = sum(int(stretch[COUNT]) for stretch in stretches)
    line = Centreline(np.empty((total, 7)), np.empty(total, np.int64), envelopes_of(parts, insulation))
    _cut_up(np.array(stretches, float), line.chords, line.part)
    return line


def _straight(start: Vec, end: Vec) -> tuple[float, ...]:
    return (*start, *end, 0.0, 0.0, 0.0, 0.0)


def _pieces(start: Vec, end: Vec, od: float) -> int:
    """A slanting straight is cut up, so that the boxes round its chords stay close to it."""
    slant = sorted(map(abs, sub(start, end)))[1]
    return 1 if slant < 0.1 else min(int(16 * slant / od), MOST_PIECES) + 1


@brief_kernel
def _cut_up(stretches: Floats, chords: Chords, owners: Integers) -> None:
    row = 0
    for s in range(len(stretches)):
        own, count = stretches[s], int(stretches[s, COUNT])
        for piece in range(count + 1):
            share = piece / count
            ahead, aside = math.sin(share * own[ANGLE]), 1 - math.cos(share * own[ANGLE])
            for a in range(3):
                start, onward = own[START + a], own[ONWARD + a]
                if own[ANGLE]:
                    at = start + ahead * onward + aside * own[INWARD + a]
                else:
                    at = onward if piece == count else start + share * (onward - start)
                if piece < count:
                    chords[row + piece, a] = at
                    chords[row + piece, RADIUS], owners[row + piece] = own[PIPE_RADIUS], own[PART]
                if piece:
                    chords[row + piece - 1, a + 3] = at
        row += count
