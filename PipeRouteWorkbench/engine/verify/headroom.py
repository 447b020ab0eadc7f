"""Whether level pipe keeps the aisles free."""

from __future__ import annotations

import math
from typing import Iterator, Sequence

import numpy as np

from ...model.analysis.spans import STEEP
from ...model.components.component import Component
from ...model.components.tap import Tapped
from ...model.messages.faults import RuleFault
from ...model.network.adaptors import adaptors_of
from ...model.network.nozzle_parts import length_of_items, with_piece
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Run
from ...model.rules import BESIDE, rule_called
from ...model.vectors import Vec, dot, sub, vec
from ..runtime.arrays import Mask, Points
from ..space.aisles import in_aisle, low_ends
from ..space.building import FLAT
from ..space.obstacles import ObstacleSet
from .clashes import GRAZE, Stub

STEP, MOST_STEPS = 40.0, 5000  # mm between the points that are tried, and their number on one leg


def headroom_faults(
    pipeline: Pipeline,
    runs: Sequence[Run],
    stubs: Sequence[Stub],
    obstacles: ObstacleSet,
    parts: Sequence[Component] = (),
) -> Iterator[Fault]:
    headroom, up = pipeline.rules.headroom, obstacles.job.up
    legs = [(run, *leg) for run in runs for leg in zip(run.points, run.points[1:], run.lengths) if headroom]
    for floor in obstacles.building.floors if headroom else ():
        stretches = [np.reshape(list(_hanging(parts, up)), (-1, 4))]
        for run, start, end, length in legs:
            low, high = sorted(dot(end, up) - floor.height for end in (start, end))
            radius = run.od / 2 + pipeline.rules.insulation
            if high - low < STEEP * length and high > 0 and low - radius < headroom - GRAZE:
                stretches.append(np.linspace((*start, radius), (*end, radius), min(int(length / STEP) + 2, MOST_STEPS)))
        balls = np.concatenate(stretches)
        over = balls[:, :3] @ up - floor.height
        balls = balls[(over > 0) & (over - balls[:, 3] < headroom - GRAZE)]
        balls = balls[~_at_its_nozzles(pipeline, stubs, balls[:, :3], obstacles)]
        for *at, radius in balls[in_aisle(obstacles, floor, pipeline, balls[:, :3])][:1] if len(balls) else ():
            left = max(dot(vec(at), up) - radius - floor.height, 0.0)
            message = RuleFault.LOW(height=left, at=vec(at), rule=rule_called("headroom"), wanted=headroom)
            yield Fault("headroom", message, vec(at))


def _hanging(parts: Sequence[Component], up: Vec) -> Iterator[tuple[float, ...]]:
    """For each tap that leads downwards: its foot, and how far it hangs down."""
    foot = None
    for part in parts:  # those of a tap follow each other
        foot = part.foot if isinstance(part, Tapped) else foot
        if foot and part.ports[-1].is_shut:
            yield from [(*foot, drop)] if (drop := dot(sub(foot, part.end), up)) > 0 else ()
            foot = None


def _at_its_nozzles(pipeline: Pipeline, stubs: Sequence[Stub], points: Points, obstacles: ObstacleSet) -> Mask:
    """Beside a nozzle, or on as much of its straight as its flange, its valves and one fitting need."""
    rules, up = pipeline.rules, obstacles.job.up
    apart = points[:, None] - low_ends(pipeline, up)
    found = (np.linalg.norm(apart - (apart @ up)[..., None] * up, axis=2) <= BESIDE + FLAT).any(axis=1)
    reduced = {
        adaptor.nozzle.name: math.dist(adaptor.nozzle.at, adaptor.inner.at) + adaptor.inner.straight
        for adaptor in adaptors_of(pipeline, up)
    }
    od = max([*pipeline.diameters, *(pipeline.section or ())])
    fitting = rules.radius_for(od) + 2 * (od + rules.least_piece(od)) + rules.clearance + rules.insulation
    for nozzle, direction, *_ in stubs:
        need = with_piece(pipeline, nozzle, reduced.get(nozzle.name, 0.0)) + length_of_items(pipeline) + fitting
        ahead = (points - nozzle.at) @ direction
        aside = np.linalg.norm(points - nozzle.at - np.outer(ahead, direction), axis=1)
        found |= (aside < od / 2) & (ahead > 0) & (ahead <= need + pipeline.beyond_clearance)
    return found
