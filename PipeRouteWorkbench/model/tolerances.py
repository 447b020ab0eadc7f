"""When two places or two directions are the same. Imported models are never exact."""

from __future__ import annotations

import math
from typing import Sequence

from .vectors import Vec, angle, scale, vec

SAME = 0.01  # mm: points this close are one point
IN_LINE = SAME / 2  # mm on one axis; a point moved by this on all three is still the same point
SHORTEST_RUN = 5 * SAME  # mm: so that its two ends are never taken for one
STRAIGHT = 1e-6  # radians: a smaller turn of a centreline is none
PARALLEL = 1.414e-4  # radians: rounding in a CAD file, not a slant
ELBOW_MISS = 5e-4  # radians by which an elbow may differ from its angle
TEE_MISS = 1e-6  # and a tee from square
PULL_IN = math.radians(0.25)  # how far a fitter pulls a pipe off its nozzle's axis
WELD_PLAY = 3.0  # mm by which two fittings that are welded to each other may miss their tabled lengths
LEVEL_PIPE = 0.5  # the sine of the steepest pipe that is level enough for an eccentric reducer or a check valve


def same_point(a: Vec, b: Vec) -> bool:
    return math.dist(a, b) < SAME


def same_direction(a: Vec, b: Vec) -> bool:
    return angle(a, b) < PARALLEL


def opposite_directions(a: Vec, b: Vec) -> bool:
    return same_direction(a, scale(b, -1))


def aligned(points: Sequence[Vec]) -> list[Vec]:
    """The points, with coordinates that differ only by rounding made exactly equal. Earlier ones stay put."""
    taken: tuple[list[float], ...] = ([], [], [])

    def settled(value: float, known: list[float]) -> float:
        known.append(next((other for other in known if abs(other - value) <= IN_LINE), value))
        return known[-1]

    return [vec(map(settled, point, taken)) for point in points]
