"""The obstacles of a job, ready to be searched round and verified against."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Callable

import numpy as np

from ...model.errors import InputError
from ...model.job import CadFile, Job, Obstacle, Pipeline, Rules, Surface, Zone
from ...model.vectors import BOX_CORNERS, Vec, vec
from ..runtime.arrays import Bounds, Boxes, Mask, Points, Triangles
from .distance import Shapes, box_shapes, encloses, intrusion, make_shapes
from .subdivision import is_plain_box, subdivide

HULL_LENGTH = 10_000.0  # mm: a solid this long with a nozzle inside is a hull, not a machine
EDGE_THICKNESS = 1e4  # mm, of the slabs round the space
LEAST_MARGIN = 500.0  # mm round everything, in a space without bounds
CONTENTS_TRIED = 20  # of the obstacles within a solid's box, to see whether it is a room
BOX_TRIANGLES = 48  # a surface with more is not looked at as a plain box
EDGE = "the edge of the routing space"
_BOX_FACES = np.array([[0, 1, 3], [0, 3, 2], [4, 7, 5], [4, 6, 7], [0, 5, 1], [0, 4, 5]])
_BOX_FACES = np.vstack([_BOX_FACES, [[2, 3, 7], [2, 7, 6], [0, 2, 6], [0, 6, 4], [1, 7, 3], [1, 5, 7]]])


@dataclass(eq=False)
class Body:
    """One obstacle. The search sees its boxes; verification sees its surface, where it has one."""

    obstacle: Obstacle
    boxes: Boxes
    pad: float = 0.0
    surface: Surface | None = None
    solid: bool = True
    openings: Boxes = field(default_factory=lambda: np.empty((0, 6)))
    is_edge: bool = False
    _inside: dict[Vec, bool] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return self.obstacle.name

    @cached_property
    def bounds(self) -> Bounds:
        return bounds_of(self.boxes)

    @cached_property
    def shapes(self) -> Shapes:
        return make_shapes(self.surface.triangles, self.pad) if self.surface else box_shapes(self.boxes, self.pad)

    @cached_property
    def triangles(self) -> Triangles:
        if self.surface:
            return self.shapes.points
        corners = self.boxes[:, BOX_CORNERS]
        return np.ascontiguousarray(corners[:, _BOX_FACES].reshape(-1, 3, 3))

    def gap(self, rules: Rules) -> float:
        return 0.0 if self.is_edge else rules.clearance

    def contains(self, point: Vec) -> bool:
        """Whether the point is within the closed shape, be that solid or a room."""
        if not ((self.bounds[:3] < point) & (point < self.bounds[3:])).all():
            return False
        if self.surface is None:
            return bool(((self.boxes[:, :3] < point) & (point < self.boxes[:, 3:])).all(axis=1).any())
        if point not in self._inside:
            self._inside[point] = self.surface.closed and encloses(self.triangles, point)
        return self._inside[point]


class ObstacleSet:
    def __init__(self, job: Job, check: Callable[[], None] = lambda: None) -> None:
        self.job = job
        self.cell = job.cell_size
        self.narrowest = min((line.diameters[-1] for line in job.pipelines), default=self.cell)
        self.bodies = []
        for obstacle in job.obstacles:
            check()
            self.bodies.append(_body(obstacle, self.cell, self.narrowest))
        self._bounds = np.array([body.bounds for body in self.bodies]).reshape(-1, 6)
        self.space = np.ravel(job.space) if job.space else self._everything()
        nozzles = np.array([nozzle.at for line in job.pipelines for nozzle in line.nozzles]).reshape(-1, 3)
        for index, body in enumerate(self.bodies):
            self.bodies[index] = self._settled(body, nozzles)
        self.bodies += _edges(self.space)
        self._bounds = np.array([body.bounds for body in self.bodies])
        self._pad = max(body.pad for body in self.bodies)

    def near(self, pipeline: Pipeline, bounds: Bounds, reach: float) -> list[Body]:
        """The bodies that apply to a pipeline and come within reach of the bounds."""
        close = np.flatnonzero(overlapping(self._bounds, bounds, reach + self._pad))
        return [self.bodies[i] for i in close if _applies(self.bodies[i].obstacle, pipeline)]

    def zones(self, pipeline: Pipeline) -> Boxes:
        return np.array([zone.box for zone in self.job.zones if _applies(zone, pipeline)]).reshape(-1, 6)

    def _everything(self) -> Bounds:
        """All there is, with room round it to turn the largest pipe twice."""
        points, margin = [self._bounds[:, :3], self._bounds[:, 3:]], LEAST_MARGIN
        points += [np.array(zone.box) for zone in self.job.zones]
        for line in self.job.pipelines:
            points.append(
                np.array([n.at for n in line.nozzles] + [p for r in line.runs for p in r.points] + [*line.waypoints])
            )
            od, rules = line.diameters[0], line.rules
            turn = 2 * rules.radius_for(od) + rules.min_straight + od + rules.clearance + rules.insulation
            margin = max(margin, 2 * turn + max(map(line.straight_at, line.nozzles)))
        every = np.vstack(points)
        every = every if len(every) else np.zeros((1, 3))
        return np.concatenate([every.min(axis=0) - margin, every.max(axis=0) + margin])

    def _settled(self, body: Body, nozzles: Points) -> Body:
        """Decide whether a closed shape is solid or a room, and add what lies above a keep-out."""
        obstacle = body.obstacle
        if obstacle.above:
            lift = np.array(self.job.up) * np.linalg.norm(
                np.ptp(np.vstack([self.space, body.bounds]).reshape(-1, 3), axis=0)
            )
            return Body(obstacle, body.boxes + np.concatenate([np.minimum(lift, 0), np.maximum(lift, 0)]), body.pad)
        if obstacle.hollow or (obstacle.hollow is None and self._is_room(body, nozzles)):
            surface = obstacle.shape if isinstance(obstacle.shape, Surface) else Surface(body.triangles, closed=True)
            found = subdivide(surface, self.cell, self.narrowest)
            return Body(obstacle, found.boxes, body.pad, surface, False, found.openings)
        return body

    def _is_room(self, body: Body, nozzles: Points) -> bool:
        """Hulls and compartments are often modelled as solids, though they are there to be routed in."""
        if body.obstacle.keep_out or not isinstance(body.obstacle.shape, Surface):
            return False
        low, high = body.bounds[:3], body.bounds[3:]
        if (high - low).max() < HULL_LENGTH:
            within = self._bounds[((self._bounds[:, :3] >= low - 1) & (self._bounds[:, 3:] <= high + 1)).all(axis=1)]
            smaller = within[(within[:, 3:] - within[:, :3]).prod(axis=1) < 0.5 * (high - low).prod()]
            if not any(body.contains(vec((box[:3] + box[3:]) / 2)) for box in smaller[:CONTENTS_TRIED]):
                return False
        for point in nozzles[((low < nozzles) & (nozzles < high)).all(axis=1)]:
            on_surface = body.surface and intrusion(np.array([[*point, *point, 1.0]]), 0.0, body.shapes)[0, 0] > 0
            if not on_surface and body.contains(vec(point)):
                return True
        return False


def bounds_of(boxes: Boxes) -> Bounds:
    """Of boxes or chords: rows that start with two points."""
    points = boxes[:, :6].reshape(-1, 3)
    return np.concatenate([points.min(axis=0), points.max(axis=0)])


def overlapping(boxes: Boxes, bounds: Bounds, reach: float) -> Mask:
    return np.asarray(((boxes[:, :3] <= bounds[3:6] + reach) & (boxes[:, 3:6] >= bounds[:3] - reach)).all(axis=1))


def _applies(item: Obstacle | Zone, pipeline: Pipeline) -> bool:
    return item.pipelines is None or pipeline.name in item.pipelines


def _body(obstacle: Obstacle, cell: float, narrowest: float) -> Body:
    shape = obstacle.shape
    if isinstance(shape, CadFile):
        raise InputError(f"{obstacle.name}: {shape.path} has not been read; route the job with route_job")
    if not isinstance(shape, Surface):
        return Body(obstacle, bounds_of(np.array([np.ravel(shape)], float))[None])
    if len(shape.triangles) <= BOX_TRIANGLES:
        bounds = bounds_of(shape.triangles.reshape(-1, 3)[:, [0, 1, 2, 0, 1, 2]])
        if is_plain_box(shape, bounds):
            return Body(obstacle, bounds[None])
    found = subdivide(shape, cell, narrowest)
    return Body(obstacle, found.boxes, shape.deflection, shape, shape.closed, found.openings)


def _edges(space: Bounds) -> list[Body]:
    """Six slabs round the space, so that its bounds need no code of their own."""
    edges = []
    for side in range(6):
        box = space + np.repeat([-EDGE_THICKNESS, EDGE_THICKNESS], 3)
        box[(side + 3) % 6] = space[side]
        edges.append(Body(Obstacle(EDGE, (vec(box[:3]), vec(box[3:]))), box[None], is_edge=True))
    return edges
