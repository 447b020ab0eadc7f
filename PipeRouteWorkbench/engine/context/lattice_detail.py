"""How finely a lattice sees the shaped obstacles, and where it must see them in full."""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ...model.vectors import Vec, along
from ..runtime.arrays import Bounds, Boxes, Floats
from ..space.boxes import boxes_near
from ..space.lattice import HEADINGS
from .context import SearchContext, Shaped
from .grading import Grade
from .ports import Port

ROUGH_NODES = 50_000  # a lattice with no more nodes sees only the rough subdivisions of shapes
FEWEST_BOXES, ROUGH_BOXES = 400, 1000  # that cover the shapes: on any lattice, and on a lattice with that many nodes
SLACK_BY_ROUTE = 0.25  # of the slack elsewhere


def boxes_for(budget: int) -> int:
    return max(int(ROUGH_BOXES * (budget / ROUGH_NODES) ** 1.5), FEWEST_BOXES)


def wide_openings(shaped: Shaped, region: Bounds, least_width: float) -> Boxes:
    found = [shapes.openings for _, shapes in shaped if len(shapes.openings)]
    if not found:
        return np.empty((0, 6))
    openings = np.concatenate(found)
    openings = openings[boxes_near(openings, region, 0.0)]
    return openings[np.sort(openings[:, 3:] - openings[:, :3], axis=1)[:, 1] >= least_width]


def focus_boxes(
    context: SearchContext,
    grade: Grade,
    ports: Sequence[Port],
    waypoints: list[Vec],
    openings: Boxes,
    route: Boxes,
    slack: float,
) -> Floats:
    """The finest boxes wherever the pipe has no choice, and finer ones along a route found before."""
    stubs = np.array(port_points(ports) + [point for point in waypoints for _ in range(2)]).reshape(-1, 2, 3)
    reach = grade.radius + context.pipeline.rules.clearance
    boxes = np.concatenate([np.hstack([stubs.min(axis=1), stubs.max(axis=1)]), route])
    boxes = context.fall.raised_boxes(boxes) if context.fall else boxes
    boxes = np.concatenate([openings, boxes + np.repeat([-reach, reach], 3)])
    return np.column_stack([boxes, np.repeat([0.0, slack * SLACK_BY_ROUTE], [len(boxes) - len(route), len(route)])])


def port_points(ports: Sequence[Port]) -> list[Vec]:
    return [
        along(port.at, HEADINGS[way.heading], length)
        for port in ports
        for way in port.exits
        for length in (0, way.corridor)
    ]
