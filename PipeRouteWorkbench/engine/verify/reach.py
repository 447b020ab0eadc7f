"""Whether handwheels and levers can be reached from a floor."""

from __future__ import annotations

from typing import Iterator, Sequence

import numpy as np

from ...model.components.envelopes import HANDLE, Envelope
from ...model.messages.faults import PartFault
from ...model.pipeline import Pipeline
from ...model.routing import Fault
from ...model.rules import rule_called
from ...model.tolerances import SAME
from ...model.vectors import Vec, along, dot
from ..space.building import Floor
from ..space.obstacles import ObstacleSet

ARM = 455.0  # mm beyond the edge of a floor


def reach_faults(pipeline: Pipeline, envelopes: Sequence[Envelope], obstacles: ObstacleSet) -> Iterator[Fault]:
    reach = pipeline.rules.reach
    for at in (envelope.end for envelope in envelopes if reach and envelope.role == HANDLE):
        height = dot(at, obstacles.job.up) - floor_under(at, obstacles)
        if not reach[0] - SAME <= height <= reach[1] + SAME:
            message = PartFault.OUT_OF_REACH(
                at=at, height=height, rule=rule_called("reach"), low=reach[0], high=reach[1]
            )
            yield Fault("reach", message, at)


def floor_under(point: Vec, obstacles: ObstacleSet) -> float:
    """The height of the highest floor from which an arm gets to a point in plan; or else of the lowest floor."""
    up, floors = obstacles.job.up, obstacles.building.floors

    def is_under(floor: Floor) -> bool:
        if floor.row is None:
            return True
        foot, bounds = np.array(along(point, up, floor.height - dot(point, up))), obstacles.bodies[floor.row].bounds
        return bool((bounds[:3] - ARM <= foot).all() and (foot <= bounds[3:] + ARM).all())

    under = (floor.height for floor in floors if floor.height <= dot(point, up) and is_under(floor))
    return max(under, default=floors[0].height)
