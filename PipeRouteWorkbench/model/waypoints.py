"""Waypoints that were pointed at: on a face, or just beside the line that they were meant to be on."""

from __future__ import annotations

import math

from .pipeline import Pipeline
from .tolerances import PARALLEL, SAME
from .vectors import Vec, across, along, cross, dot, sideways, sub, unit

PLAY = 15.0  # mm in each direction
MESH_PLAY = 2.0  # mm: a shape's triangles may stand proud of it
STAIRS, FINEST_STAIR = 2.0, 50.0  # diameters, and the least diameter in mm: how far boxes stand off a slant
RISER = 0.9  # a sine


def axes_of(pipeline: Pipeline, up: Vec) -> tuple[Vec, Vec, Vec]:
    """Up, and the two that its nozzles give."""
    level = (
        nozzle.direction for nozzle in pipeline.nozzles if nozzle.direction and abs(dot(nozzle.direction, up)) < RISER
    )
    side = across(next(level, (1.0, 0.0, 0.0)), up)
    return up, side, cross(up, side)


def lifted(pipeline: Pipeline, point: Vec, normal: Vec, up: Vec) -> Vec:
    """Off a surface, by the pipe's radius and clearance; farther on a slant, where a square pipe must turn away."""
    rules, od = pipeline.rules, pipeline.od_beyond(max(pipeline.nozzles, key=lambda nozzle: nozzle.od))
    shares = [abs(dot(normal, axis)) for axis in axes_of(pipeline, up)]
    slant = STAIRS * max(od, FINEST_STAIR) * (sum(shares) - 1) + rules.radius_for(od) * min(shares)
    return along(point, normal, od / 2 + rules.insulation + rules.clearance + MESH_PLAY + slant)


def eased_waypoints(pipeline: Pipeline, up: Vec) -> tuple[Vec, ...]:
    """Each in line with the nozzles and the earlier waypoints, wherever it nearly is."""
    if not pipeline.waypoints:
        return ()
    ways = [nozzle.direction for nozzle in pipeline.nozzles if nozzle.direction]
    level = [unit(cross(up, way)) for way in ways if math.hypot(*cross(up, way)) > PARALLEL]
    axes = [up, *level, *(cross(up, way) for way in level)]
    eased: list[Vec] = []
    for point in pipeline.waypoints:
        misses = (sideways(sub(nozzle.at, point), nozzle.direction) for nozzle in pipeline.nozzles if nozzle.direction)
        onto = next((miss for miss in misses if math.hypot(*miss) <= PLAY), None)
        others = [*(nozzle.at for nozzle in pipeline.nozzles), *eased]
        found = _in_planes(point, others, axes) if onto is None else along(point, onto, 1.0)
        eased.append(point if math.dist(found, point) < SAME else found)
    return tuple(eased)


def _in_planes(point: Vec, others: list[Vec], axes: list[Vec]) -> Vec:
    taken: list[Vec] = []
    for axis in axes:
        miss = min((dot(sub(other, point), axis) for other in others), key=abs)
        if abs(miss) <= PLAY and all(abs(dot(axis, taken_axis)) < PARALLEL for taken_axis in taken):
            point = along(point, axis, miss)
            taken.append(axis)
    return point
