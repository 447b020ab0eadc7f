"""What one pipeline has to get round, as boxes with the reach that its centreline must keep."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ...model.job import Pipeline
from ..runtime.arrays import REACH, Bounds, Boxes, ReachBoxes, grown
from ..runtime.progress import Monitor
from ..space.lattice import Tolls
from ..space.obstacles import Body, ObstacleSet, overlapping
from ..space.traffic import Traffic
from .grading import Grade, extension_cells, grades_of

OUTSIDE_ZONE = 1.0  # a millimetre outside the preferred zones costs this much more
UNSUPPORTED = 0.6
NO_BOXES = np.empty((0, 7))


@dataclass
class Workspace:
    """With `uniform`, obstacles fill whole cells and grow by equation 1, as in the paper."""

    pipeline: Pipeline
    obstacles: ObstacleSet
    traffic: Traffic
    uniform: bool = False
    monitor: Monitor = field(default_factory=Monitor)
    threads: int = 1

    @cached_property
    def grades(self) -> list[Grade]:
        return grades_of(self.pipeline)

    @cached_property
    def zones(self) -> Boxes:
        return self.obstacles.zones(self.pipeline)

    @cached_property
    def tolls(self) -> Tolls:
        return Tolls(OUTSIDE_ZONE * bool(len(self.zones)), UNSUPPORTED * self.pipeline.rules.prefer_support)

    def bodies(self, region: Bounds, grade: Grade) -> list[Body]:
        return self.obstacles.near(self.pipeline, region, self._reach(grade))

    def obstacle_boxes(self, region: Bounds, grade: Grade) -> ReachBoxes:
        rows = []
        for body in self.bodies(region, grade):
            reach = grade.radius + body.gap(self.pipeline.rules) + body.pad
            boxes = _with_reach(self._boxes_near(body, region, self._reach(grade)), reach)
            rows.append(self._in_cells(boxes, reach) if self.uniform and not body.is_edge else boxes)
        return np.vstack([NO_BOXES, *rows])

    def pipe_boxes(self, region: Bounds, grade: Grade) -> ReachBoxes:
        clearance, rows = self.pipeline.rules.clearance, [NO_BOXES]
        for other in self.traffic.near(self.pipeline, region, self._reach(grade)):
            rows.append(grown(other.boxes, grade.radius + max(clearance, other.clearance)))
        boxes = np.vstack(rows)
        return boxes[overlapping(boxes, region, grade.bend_radius + boxes[:, REACH].max(initial=0))]

    def support_boxes(self, region: Bounds, grade: Grade) -> ReachBoxes:
        """Structure and other pipes, with the reach within which they can carry the pipe."""
        reach = grade.radius + self.pipeline.rules.support_distance
        bodies = [
            b for b in self.obstacles.near(self.pipeline, region, reach) if not b.is_edge and not b.obstacle.keep_out
        ]
        rows = [_with_reach(self._boxes_near(body, region, reach), reach) for body in bodies]
        rows += [grown(other.boxes, reach) for other in self.traffic.near(self.pipeline, region, reach)]
        return np.vstack([NO_BOXES, *rows])

    def _reach(self, grade: Grade) -> float:
        """Nothing farther from a region matters to a pipe within it."""
        return grade.radius + self.pipeline.rules.clearance + (2 * self.obstacles.cell if self.uniform else 0.0)

    @staticmethod
    def _boxes_near(body: Body, region: Bounds, reach: float) -> Boxes:
        return body.boxes if len(body.boxes) == 1 else body.boxes[overlapping(body.boxes, region, reach + body.pad)]

    def _in_cells(self, boxes: Boxes, reach: float) -> ReachBoxes:
        cell, origin = self.obstacles.cell, self.obstacles.space[:3]
        cells = extension_cells(2 * reach, cell)
        low = np.floor((boxes[:, :3] - origin) / cell + 1e-9) - cells
        high = np.ceil((boxes[:, 3:6] - origin) / cell - 1e-9) + cells
        return _with_reach(np.hstack([origin + low * cell, origin + high * cell]), cell / 2)


def _with_reach(boxes: Boxes, reach: float) -> ReachBoxes:
    rows = np.empty((len(boxes), 7))
    rows[:, :6], rows[:, REACH] = boxes, reach
    return rows
