"""A pipeline's centreline as short chords, with elbows as true arcs."""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ...model.parts import Elbow, Part, Tee
from ...model.vectors import Vec, heading
from ..runtime.arrays import RADIUS, Chords, Integers, Points

SAGITTA = 0.02  # mm between a chord and its arc


class Centreline(NamedTuple):
    chords: Chords  # (n, 7): start, end and radius
    part: Integers  # the part that each chord belongs to


def centreline(parts: Sequence[Part], insulation: float = 0.0) -> Centreline:
    pieces, owners = [], []
    for index, part in enumerate(parts):
        points = _arc(part) if isinstance(part, Elbow) else _line(part.start, part.end, part.od)
        chords = np.empty((len(points) - 1, 7))
        chords[:, :3], chords[:, 3:6], chords[:, RADIUS] = points[:-1], points[1:], part.od / 2 + insulation
        if isinstance(part, Tee):
            chords = np.vstack([chords, [*part.centre, *part.outlet, part.branch_od / 2 + insulation]])
        pieces.append(chords)
        owners.append(np.full(len(chords), index))
    return Centreline(np.vstack(pieces), np.concatenate(owners))


def _line(start: Vec, end: Vec, od: float) -> Points:
    """A slanting straight is cut up, so that the boxes round its chords stay close to it."""
    slant = sorted(abs(a - b) for a, b in zip(start, end))[1]
    if slant < 0.1:
        return np.array([start, end])
    return np.linspace(start, end, min(int(16 * slant / od), 2000) + 2)


def _arc(elbow: Elbow) -> Points:
    count = int(elbow.angle / math.sqrt(8 * SAGITTA / elbow.radius)) + 2
    angles = (np.arange(count) * (elbow.angle / (count - 1)))[:, None]
    forward = heading(elbow.start, elbow.corner)
    return elbow.start + elbow.radius * (np.sin(angles) * forward + (1 - np.cos(angles)) * elbow.inward)
