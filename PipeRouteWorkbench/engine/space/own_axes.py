"""Finds the axes that a turned model, or one turned skid in it, was drawn in."""

from __future__ import annotations

import math
from itertools import combinations, permutations
from typing import Iterator, Sequence

import numpy as np

from ...model.pipeline import Nozzle, Pipeline
from ...model.tolerances import PARALLEL, PULL_IN
from ...model.vectors import Vec, along, cross, dot, scale, sub, unit, vec
from ..runtime.arrays import Floats, Mask, Points
from .frames import MODEL, Frame
from .obstacles import ObstacleSet

EXACT = 3 * PARALLEL
LARGEST_BODIES = 40  # that are asked for their faces
CANDIDATES = 6  # directions, of which each two may span a frame
CLEAR_SHARE = 0.35  # of the upright faces. The facets of a round shape give less to any one frame


def job_frame(obstacles: ObstacleSet) -> Frame:
    """As set; or else that of the structure, of the nozzles' directions, or of rows of nozzles."""
    job = obstacles.job
    if job.axes:
        return _nearest_to_model(Frame(*job.axes, cross(*job.axes)))
    nozzles = [nozzle for pipeline in job.pipelines for nozzle in pipeline.nozzles]
    found = _of_structure(obstacles) or _of_directions(_directions(nozzles), MODEL, job.up)
    if found or any(nozzle.direction and abs(dot(nozzle.direction, job.up)) < 1 - EXACT for nozzle in nozzles):
        return found or MODEL
    return _of_directions([way for line in job.pipelines for way in _rows(line, job.up)], MODEL, job.up) or MODEL


def frames_for(pipeline: Pipeline, usual: Frame, up: Vec, is_set: bool) -> list[Frame]:
    """The job's; and before it the one that all of the pipeline's nozzles agree on, if that is another."""
    directions = _directions(pipeline.nozzles)
    nozzle_frame = None if is_set else _of_directions(directions, usual, up)
    frames = (
        [nozzle_frame, usual]
        if nozzle_frame and all(nozzle_frame.has_axis(way, PULL_IN) for way in directions)
        else [usual]
    )
    return list(dict.fromkeys(_upright(frame, up) for frame in frames)) if pipeline.rules.slope else frames


def _directions(nozzles: Sequence[Nozzle]) -> list[Vec]:
    return [nozzle.direction for nozzle in nozzles if nozzle.direction]


def _rows(pipeline: Pipeline, up: Vec) -> list[Vec]:
    """In plan, from each nozzle to its nearest neighbour."""
    places = sorted({along(nozzle.at, up, -dot(nozzle.at, up)) for nozzle in pipeline.nozzles})
    pairs = {
        tuple(sorted((at, min((other for other in places if other != at), key=lambda other: math.dist(at, other)))))
        for at in (places if len(places) > 2 else ())
    }
    return [unit(sub(first, second)) for first, second in sorted(pairs) if math.dist(first, second) > 1]


def _of_directions(directions: Sequence[Vec], usual: Frame, up: Vec) -> Frame | None:
    """The frame that two or more of them gain from, exactly or else within what a fitter pulls in."""
    if all(map(usual.has_axis, directions)):
        return None
    ways, weights = np.array(directions), np.ones(len(directions))
    for tolerance in (EXACT, PULL_IN):
        best = _best(ways, weights, usual, up, tolerance)
        on_best, on_usual = (_on_axes(frame, ways, tolerance) for frame in (best, usual))
        if (on_best & ~on_usual).sum() > 1:
            return best
    return None


def _of_structure(obstacles: ObstacleSet) -> Frame | None:
    bodies = [body for body in obstacles.bodies if not (body.is_edge or body.obstacle.stands_in)]
    sides = np.array([body.bounds[3:] - body.bounds[:3] for body in bodies]).reshape(-1, 3)
    areas = 2 * sides * np.roll(sides, 1, axis=1)
    normals, weights = [np.empty((0, 3))], [np.empty(0)]
    for row in np.argsort(-areas.sum(axis=1), kind="stable")[:LARGEST_BODIES].tolist():
        shell = bodies[row].shell
        facets = shell.facets if shell else (np.roll(np.eye(3), 1, axis=1), areas[row])
        normals.append(facets[0])
        weights.append(facets[1])
    ways, area = np.concatenate(normals), np.concatenate(weights)
    best = _best(ways, area, MODEL, obstacles.job.up, EXACT)
    upright = area * (np.abs(ways @ obstacles.job.up) < 1 - EXACT**2 / 2)
    return best if upright @ _on_axes(best, ways, EXACT) > CLEAR_SHARE * upright.sum() else None


def _on_axes(frame: Frame, ways: Points, tolerance: float) -> Mask:
    return np.abs(ways @ np.array(frame).T).max(axis=1) > math.cos(tolerance)


def _best(ways: Points, weights: Floats, usual: Frame, up: Vec, tolerance: float) -> Frame:
    """The frame with the most weight on its axes; of equals, the usual one."""
    frames = [usual, *_spanned(list(_commonest(ways, weights, tolerance)), up, tolerance)]
    scores = [float(weights @ _on_axes(frame, ways, tolerance)) for frame in frames]
    best = next(frame for frame, score in zip(frames, scores) if score >= max(scores) * (1 - 1e-9))
    return usual if all(usual.has_axis(axis) for axis in best) else _nearest_to_model(best)


def _commonest(ways: Points, weights: Floats, tolerance: float) -> Iterator[Vec]:
    cells = np.abs(np.rint(ways / tolerance)) @ (1.0, 1e4, 1e8) * np.where(ways[:, 0] * ways[:, 1] < 0, -1, 1)
    cell = np.unique(cells, return_inverse=True)[1].reshape(-1)
    for common in np.argsort(-np.bincount(cell, weights), kind="stable")[:CANDIDATES] if len(cell) else ():
        yield vec(ways[np.where(cell == common, weights, -1).argmax()])


def _spanned(ways: Sequence[Vec], up: Vec, tolerance: float) -> Iterator[Frame]:
    """Those that stand upright come first."""
    level = [(up, way) for way in ways if abs(dot(up, way)) < tolerance]
    pairs = [pair for pair in combinations(ways, 2) if abs(dot(*pair)) < tolerance]
    for first, second in level + pairs + [(way, up) for way in ways if abs(dot(way, up)) < 1 - EXACT]:
        second = unit(along(second, first, -dot(first, second)))
        yield Frame(first, second, cross(first, second))


def _nearest_to_model(frame: Frame) -> Frame:
    """The same axes, named and directed like the model's."""
    order = max(permutations(frame), key=lambda axes: sum(abs(axis[a]) for a, axis in enumerate(axes)))
    x, y = (scale(order[a], math.copysign(1, order[a][a])) for a in range(2))
    return MODEL if MODEL.has_axis(x, 1e-7) and MODEL.has_axis(y, 1e-7) else Frame(x, y, cross(x, y))


def _upright(frame: Frame, up: Vec) -> Frame:
    """Tipped so that one axis is plumb."""
    level = min(frame, key=lambda axis: abs(dot(axis, up)))
    if max(abs(dot(axis, up)) for axis in frame) == 1:
        return frame
    x = unit(along(level, up, -dot(level, up)))
    return _nearest_to_model(Frame(x, cross(up, x), up))
