"""The heights that a plant's bundles run at, and the room between their pipes."""

from __future__ import annotations

import math
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...model.catalogue.spec import size_near
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ...model.spans import span_of
from ...model.supports import BARS, diameter_for
from ...model.vectors import BOX_CORNERS, Vec, dot, heading
from ..runtime.arrays import Floats
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import Laid

SUPPORT_WORTH = 1500.0  # mm of pipe
OFF_TIER = 0.2  # a level millimetre at another height than its direction's costs this much more
USUAL_SPAN = 3000.0  # mm: that of the pipes which one may find to run beside
LOWEST_TIER = 300.0  # mm over a floor that needs no headroom
TIER_ROUNDING, MOST_TIERS = 50.0, 60
FITTING_SHARE = 0.9  # of the pipelines have room for two elbows between one tier and the next
BARE_OVERHANG = 50.0  # mm, or two diameters: room for a flange on a pipe whose spec does not say
SHORTEST_LEG, ASKEW = 300.0, 2.0  # mm: a level leg to run beside, and how far its ends may differ in height
START, WAY, LENGTH, RADIUS, UNDERSIDE, OVERHANG, SPAN = 0, 3, 6, 7, 8, 9, 10  # the columns of level legs

_level_legs: WeakKeyDictionary[Laid, Floats] = WeakKeyDictionary()


class Bundling(NamedTuple):
    """Tiers are the heights of undersides, and belong to the two level axes in turn."""

    tiers: tuple[tuple[float, ...], tuple[float, ...]]
    support_worth: float = SUPPORT_WORTH

    def alone(self, pipeline: Pipeline) -> float:
        """The toll on a millimetre that has no neighbour to share its supports with."""
        return self.support_worth / max(span_of(pipeline.rules, pipeline.diameters[0]), USUAL_SPAN)


def bundling_of(obstacles: ObstacleSet) -> Bundling | None:
    job = obstacles.job
    lines = [pipeline for pipeline in job.pipelines if pipeline.rules.bundle]
    if not lines or len(job.pipelines) < 2:
        return None
    steps = sorted(map(_step, lines))
    step = TIER_ROUNDING * math.ceil(steps[int(FITTING_SHARE * (len(steps) - 1))] / TIER_ROUNDING)
    lowest = max(map(_lowest, lines))
    floors = sorted({floor.height for floor in obstacles.building.floors})
    ceilings = [*floors[1:], (obstacles.space[BOX_CORNERS] @ job.up).max()]
    rows = [np.arange(floor + lowest, ceiling, step)[:MOST_TIERS].tolist() for floor, ceiling in zip(floors, ceilings)]
    first, second = (tuple(height for row in rows for height in row[turn::2]) for turn in range(2))
    return Bundling((first, second))


def overhang(pipeline: Pipeline, od: float) -> float:
    """Of a flange beyond the pipe."""
    size = pipeline.rules.spec and size_near(pipeline.rules.spec, od)  # an old route may be of a size that it lacks
    envelope = size and (size.flange or size.socket)
    return (envelope.outside - od) / 2 if envelope else min(BARE_OVERHANG, 2 * od)


def level_legs(laid: Laid, up: Vec) -> Floats:
    """A `Laid` belongs to one frame, and so to one `up`."""
    if laid not in _level_legs:
        _level_legs[laid] = _measured(laid.pipeline, laid.runs, up)
    return _level_legs[laid]


def _measured(pipeline: Pipeline, runs: tuple[Run, ...], up: Vec) -> Floats:
    rows = [
        (
            *start,
            *heading(start, end),
            length,
            run.od / 2,
            dot(start, up) - run.od / 2,
            overhang(pipeline, run.od),
            span_of(pipeline.rules, run.od),
        )
        for run in runs
        for start, end, length in zip(run.points, run.points[1:], run.lengths)
        if length >= SHORTEST_LEG and abs(dot(start, up) - dot(end, up)) <= ASKEW
    ]
    return np.reshape(np.array(rows, float), (-1, SPAN + 1))


def _step(pipeline: Pipeline) -> float:
    rules, od = pipeline.rules, pipeline.diameters[0]
    crossing = od + 2 * rules.insulation + diameter_for(BARS, od) + 2 * rules.clearance
    return max(2 * rules.radius_for(od) + rules.least_piece(od) + 1, crossing)


def _lowest(pipeline: Pipeline) -> float:
    rules = pipeline.rules
    under = max(
        rules.insulation,
        diameter_for(BARS, pipeline.diameters[0]) * rules.supports,
        overhang(pipeline, pipeline.diameters[0]) * bool(rules.spec),
    )
    return (rules.headroom or LOWEST_TIER) + under
