"""A waypoint that just misses a nozzle's line or level was meant to be on it, and may be passed there."""

from __future__ import annotations

import math

from .job import Pipeline
from .tolerances import PARALLEL, SAME
from .vectors import Vec, along, cross, dot, sideways, sub, unit

PLAY = 15.0  # mm in each direction


def eased_waypoints(pipeline: Pipeline, up: Vec) -> tuple[Vec, ...]:
    """Each in line with the nozzles and the earlier waypoints, wherever it nearly is."""
    if not pipeline.waypoints:
        return ()
    ways = [own.direction for own in pipeline.nozzles if own.direction]
    level = [unit(cross(up, way)) for way in ways if math.hypot(*cross(up, way)) > PARALLEL]
    axes = [up, *level, *(cross(up, own) for own in level)]
    eased: list[Vec] = []
    for point in pipeline.waypoints:
        misses = (sideways(sub(own.at, point), own.direction) for own in pipeline.nozzles if own.direction)
        onto = next((own for own in misses if math.hypot(*own) <= PLAY), None)
        others = [*(own.at for own in pipeline.nozzles), *eased]
        found = _in_planes(point, others, axes) if onto is None else along(point, onto, 1.0)
        eased.append(point if math.dist(found, point) < SAME else found)
    return tuple(eased)


def _in_planes(point: Vec, others: list[Vec], axes: list[Vec]) -> Vec:
    taken: list[Vec] = []
    for axis in axes:
        miss = min((dot(sub(own, point), axis) for own in others), key=abs)
        if abs(miss) <= PLAY and all(abs(dot(axis, own)) < PARALLEL for own in taken):
            point = along(point, axis, miss)
            taken.append(axis)
    return point
