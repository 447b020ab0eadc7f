"""How near an envelope, which is a cylinder with flat ends, comes to triangles, chords and other envelopes."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Sequence

import numpy as np

from ...model.components.envelopes import ENVELOPES_REMEMBERED, Envelope
from ...model.vectors import Vec, along, cross, heading, square_to
from ..runtime.arrays import RADIUS, Boxes, Chords, Floats, Triangles
from .boxes import chords_near
from .distance import meets_cylinder

ACCURACY = 0.02  # mm, round the rim
SIDES = 128  # of the prism that stands in for one of two envelopes


def boxes_of(envelopes: Sequence[Envelope]) -> Boxes:
    return np.array([envelope.bounds for envelope in envelopes], float).reshape(-1, 6)


def spans_of(chords: Chords) -> Boxes:
    return np.concatenate([np.minimum(chords[:, :3], chords[:, 3:6]), np.maximum(chords[:, :3], chords[:, 3:6])], 1)


def is_within(envelope: Envelope, triangles: Triangles, reach: float, skipped: float = 0.0) -> bool:
    """Whether any comes within reach; or, if that is below 0, so deep into it. So much is `skipped` at both ends.

    What is within reach is a cylinder with rounded rims. That lies between two flights of steps, which are made finer
    only where they disagree.
    """
    frame, length = _frame(envelope.start, envelope.end)
    way = heading(envelope.start, envelope.end)

    def meets(aside: float, beyond: float) -> bool:
        beyond -= skipped
        start, span = along(envelope.start, way, -beyond), length + 2 * beyond
        return span > 0 and bool(meets_cylinder(triangles, start, frame, span, envelope.radius + aside))

    if not len(triangles) or reach <= 0:
        return bool(len(triangles)) and meets(reach, reach)
    arcs = [(0.0, math.pi / 2)]
    while arcs:
        low, high = arcs.pop()
        if meets(reach * math.cos(low), reach * math.sin(high)):
            middle = (low + high) / 2
            if reach * (high - low) < ACCURACY or meets(reach * math.cos(middle), reach * math.sin(middle)):
                return True
            arcs += [(low, middle), (middle, high)]
    return False


def is_near_chords(envelope: Envelope, chords: Chords, reach: float) -> bool:
    near = chords[chords_near(chords, np.array(envelope.bounds), float(reach))]
    return any(
        is_within(
            envelope,
            near[near[:, RADIUS] == radius][:, [0, 1, 2, 3, 4, 5, 3, 4, 5]].reshape(-1, 3, 3).copy(),
            reach + radius,
        )
        for radius in set(near[:, RADIUS].tolist())
    )


def is_near_envelope(envelope: Envelope, other: Envelope, reach: float) -> bool:
    small, large = sorted((envelope, other), key=lambda envelope: envelope.radius)
    return is_within(large, _prism(*small[:3]), reach)


@lru_cache(maxsize=ENVELOPES_REMEMBERED)
def _frame(start: Vec, end: Vec) -> tuple[Floats, float]:
    way = heading(start, end)
    return np.array([way, square_to(way), cross(way, square_to(way))]), math.dist(start, end)


@lru_cache(maxsize=256)
def _prism(start: Vec, end: Vec, radius: float) -> Triangles:
    (_, x, y), turns = _frame(start, end)[0], (np.arange(SIDES)[:, None] + 0.5) * (2 * math.pi / SIDES)
    rim = radius / math.cos(math.pi / SIDES) * (np.cos(turns) * x + np.sin(turns) * y)
    a, b, c, d = (ring + centre for centre in (start, end) for ring in (rim, np.roll(rim, 1, axis=0)))
    near, far = (np.broadcast_to(centre, a.shape) for centre in (start, end))
    return np.concatenate([np.stack(corners, axis=1) for corners in ((a, b, c), (b, d, c), (near, a, b), (far, c, d))])
