"""Where one route of a pipeline leaves another."""

from __future__ import annotations

import math
from typing import Iterator

from ..routing import Route
from ..vectors import Vec, along, dot, heading, sub

SAMPLES = 20
LEAST_DISTANCE, LEAST_DIAMETERS = 150.0, 4  # mm, or diameters, from which on it is another way
OVER, UNDER, ASIDE = "over", "under", "aside"


def reach_of(route: Route) -> float:
    """Within this, another route goes the same way."""
    return max(LEAST_DISTANCE, LEAST_DIAMETERS * max(run.od for run in route.runs))


def departures(route: Route, other: Route) -> list[tuple[Vec, Vec]]:
    """Of `SAMPLES` points along the route, those that are not near the other, each with the nearest point of that."""
    legs = [
        (*start, *heading(start, end), length)
        for run in other.runs
        for start, end, length in zip(run.points, run.points[1:], run.lengths)
    ]
    found, reach = [], reach_of(other)
    for at in _samples(route):
        least, nearest = math.inf, at
        for x, y, z, u, v, w, length in legs:  # written out, since a search asks this for each of its ways
            ahead = (at[0] - x) * u + (at[1] - y) * v + (at[2] - z) * w
            ahead = 0.0 if ahead < 0 else length if ahead > length else ahead
            point = (x + u * ahead, y + v * ahead, z + w * ahead)
            if (distance := math.dist(point, at)) <= reach:
                break
            if distance < least:
                least, nearest = distance, point
        else:
            found.append((at, nearest))
    return found


def side_of(route: Route, other: Route, up: Vec) -> str:
    """Whether it mostly passes over, under or aside of the other; nothing if it goes the same way."""
    offsets = [sub(*pair) for pair in departures(route, other)]
    rise, whole = sum(dot(offset, up) for offset in offsets), sum(math.hypot(*offset) for offset in offsets)
    return "" if not offsets else ASIDE if abs(rise) < whole / 2 else OVER if rise > 0 else UNDER


def _samples(route: Route) -> Iterator[Vec]:
    step = route.length / SAMPLES
    ahead = step / 2
    for run in route.runs:
        for start, end, length in zip(run.points, run.points[1:], run.lengths):
            while ahead < length:
                yield along(start, sub(end, start), ahead / length)
                ahead += step
            ahead -= length
