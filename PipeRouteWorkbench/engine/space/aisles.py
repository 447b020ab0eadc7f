"""The plan of a floor: where people walk, and where level pipe may be low because something stands there."""

from __future__ import annotations

import numpy as np

from ...model.network.adaptors import adaptors_of
from ...model.pipeline import Pipeline
from ...model.rules import BESIDE
from ...model.vectors import Vec
from ..runtime.arrays import Floats, Mask, Points, ReachBoxes, Triangles
from .bodies import Body
from .building import FLAT, ON_THE_FLOOR, Floor, level_triangles, surface_of
from .distance import Shapes, intrusion, triangle_shapes
from .obstacles import ObstacleSet

OWN_EQUIPMENT = 200.0  # mm from a nozzle
OUTLINE_STEP = 120.0  # mm between the points that stand for a shape's plan in a search


def in_aisle(obstacles: ObstacleSet, floor: Floor, pipeline: Pipeline, points: Points) -> Mask:
    """Which of the points lie over an aisle of the floor, at whatever height."""
    up, headroom = obstacles.job.up, pipeline.rules.headroom
    flat = _flattened(points, up)
    balls = np.column_stack([flat, flat, np.full(len(flat), FLAT)])
    found = np.ones(len(points), bool)
    if floor.row is not None:
        found = _are_near(balls, 0.0, obstacles.bodies[floor.row].remembered(_plan_of_level, up, floor.height))
    for body in _standing_near(obstacles, floor, pipeline, points):
        rows = np.flatnonzero(found)
        if len(rows):
            found[rows] = ~_are_near(balls[rows], BESIDE, body.remembered(_plan, up, floor.height, headroom))
    return found


def plans_on(obstacles: ObstacleSet, floor: Floor, pipeline: Pipeline, points: Points) -> list[ReachBoxes]:
    """Boxes within whose reach, in plan, there is no aisle: all that matter among the points."""
    bodies, up = _standing_near(obstacles, floor, pipeline, points), obstacles.job.up
    return [body.remembered(_outline, up, floor.height, pipeline.rules.headroom) for body in bodies]


def low_ends(pipeline: Pipeline, up: Vec) -> list[Vec]:
    """Beside these a pipe may be low in any case."""
    return [nozzle.at for nozzle in (*pipeline.nozzles, *(adaptor.inner for adaptor in adaptors_of(pipeline, up)))]


def _standing_near(obstacles: ObstacleSet, floor: Floor, pipeline: Pipeline, points: Points) -> list[Body]:
    """And its own equipment, if that is low: vendors' models often come without what they stand on."""
    rows, up = np.array(floor.standing, int), np.array(obstacles.job.up)
    feet = points + np.outer(floor.height - points @ up, up)
    column, bounds = np.vstack([feet, feet + pipeline.rules.headroom * up]), obstacles.bounds[rows]
    is_near = (bounds[:, :3] <= column.max(axis=0) + BESIDE + FLAT) & (
        bounds[:, 3:] >= column.min(axis=0) - BESIDE - FLAT
    )
    top = floor.height + pipeline.rules.headroom
    ends = tuple(nozzle.at for nozzle in pipeline.nozzles if floor.height < np.dot(nozzle.at, up) < top)
    near = obstacles.near(pipeline, np.array([at + at for at in ends]), OWN_EQUIPMENT) if ends else []
    standing = (
        body for body in near if not (body.is_edge or body.obstacle.keep_out or obstacles.building.is_structure(body))
    )
    low = (body for body in standing if body.remembered(_is_low_beside, ends, obstacles.job.up, top))
    return list(dict.fromkeys([*(obstacles.bodies[row] for row in rows[is_near.all(axis=1)].tolist()), *low]))


def _is_low_beside(body: Body, ends: tuple[Vec, ...], up: Vec, top: float) -> bool:
    balls = np.array([(*at, *at, OWN_EQUIPMENT) for at in ends])
    return bool(_are_near(balls, 0.0, body.shapes).any() and (surface_of(body) @ up).min() < top)


def _are_near(balls: Floats, gap: float, shapes: Shapes | None) -> Mask:
    return intrusion(balls, gap, shapes, ample=0.0)[:, 0] > 0 if shapes else np.zeros(len(balls), bool)


def _flattened(points: Floats, up: Vec) -> Floats:
    return points - (points @ up)[..., None] * up


def _shapes_in_plan(triangles: Triangles, up: Vec) -> Shapes | None:
    return triangle_shapes(_flattened(triangles, up), 0.0) if len(triangles) else None


def _plan_of_level(body: Body, up: Vec, height: float) -> Shapes | None:
    """A floor without a level face counts with all that it covers."""
    triangles, heights = level_triangles(body, up)
    return _shapes_in_plan(triangles[abs(heights - height) <= FLAT] if len(heights) else surface_of(body), up)


def _low_triangles(body: Body, up: Vec, height: float, headroom: float) -> Triangles:
    """Of a hull or a gantry only the sides count, not what is overhead."""
    triangles = surface_of(body)
    heights = triangles @ up
    return triangles[(heights.max(axis=1) > height + ON_THE_FLOOR) & (heights.min(axis=1) < height + headroom)]


def _plan(body: Body, up: Vec, height: float, headroom: float) -> Shapes | None:
    return _shapes_in_plan(_low_triangles(body, up, height, headroom) if body.shell else surface_of(body), up)


def _outline(body: Body, up: Vec, height: float, headroom: float) -> ReachBoxes:
    """Points of the true plan, so that a search is allowed nothing that verification forbids."""
    if not body.shell:
        return np.array([[*body.bounds, BESIDE]])
    flat = _flattened(_low_triangles(body, up, height, headroom), up)
    starts, steps = flat.reshape(-1, 3), (np.roll(flat, 1, axis=1) - flat).reshape(-1, 3)
    counts = (np.linalg.norm(steps, axis=1) / OUTLINE_STEP).astype(int) + 1
    edges = np.repeat(np.arange(len(counts)), counts)
    points = (
        starts[edges] + steps[edges] * ((np.arange(len(edges)) - edges.searchsorted(edges)) / counts[edges])[:, None]
    )
    points = points[np.unique(np.floor(points / OUTLINE_STEP) @ (1.0, 1e5, 1e10), return_index=True)[1]]
    return np.column_stack([points, points, np.full(len(points), BESIDE)])
