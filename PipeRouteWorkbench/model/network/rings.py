"""The closed run of a ring."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

from ..catalogue import fittings
from ..routing import Run
from ..tolerances import STRAIGHT, same_point
from ..vectors import Vec, along, angle, heading, sub


def closed(run: Run, points: Sequence[Vec]) -> Run:
    """Through these points and back to the first. It starts where an elbow ends, for no tee or item can be there."""
    apart = [point for point, after in zip(points, [*points[1:], points[0]]) if not same_point(point, after)]
    turns = [(point, _turn(apart, index)) for index, point in enumerate(apart)]
    corners = [pair for pair in turns if pair[1] > STRAIGHT]
    first = max(range(len(corners)), key=lambda index: math.dist(corners[index - 1][0], corners[index][0])) - 1
    (corner, turn), *others = corners[first:] + corners[:first]
    radius = run.bend_radius if run.pulled else fittings.elbow_radius(run.spec, run.od, run.bend_radius, turn)
    seam = along(corner, heading(corner, others[0][0]), radius * math.tan(min(turn, math.pi / 2) / 2))
    return replace(run, points=(seam, *(point for point, _ in others), corner, seam), loops=1)


def _turn(points: Sequence[Vec], index: int) -> float:
    before, here, after = points[index - 1], points[index], points[(index + 1) % len(points)]
    return angle(sub(here, before), sub(after, here))
