"""Two pipelines that each take what the other cannot do without give way, one leg at a time.

Where their routes clash, one keeps its leg there and the other must find a way round just that. Both choices are
tried, the earlier clashes first.
"""

from __future__ import annotations

import math
from collections import deque
from typing import Iterator, List, NamedTuple, Tuple

from ...model.job import Pipeline
from ...model.parts import Straight
from ...model.routing import Outcome
from ...model.vectors import Vec, along, dot, heading, sub
from ..space.traffic import Laid, Traffic, held_room, laid_pipe
from ..verify.clashes import traffic_faults
from ..workspace.ports import reservation
from ..workspace.workspace import TRIAL_SEARCH
from .plant_state import PlantState

Moves = List[Tuple[Pipeline, Outcome]]


class _Side(NamedTuple):
    pipeline: Pipeline
    kept: tuple[Straight, ...] = ()
    outcome: Outcome | None = None  # clear of what the other side keeps

    @property
    def room(self) -> Laid:
        return held_room(self.pipeline, [*reservation(self.pipeline).held, *self.kept])


def bargains(plant: PlantState, first: Pipeline, second: Pipeline, most: int) -> Iterator[Moves]:
    """Routes for both, among the others as they lie, from up to so many offers."""

    def route(pipeline: Pipeline, laid: Laid) -> Outcome:
        return plant.route(pipeline, beside(laid), most_nodes=TRIAL_SEARCH)

    def beside(laid: Laid) -> Traffic:
        traffic = plant.traffic.copy()
        traffic.put(laid)
        return traffic

    keeper = _Side(first, (), route(first, _Side(second).room))
    offers = deque([(keeper, _Side(second))])
    for _ in range(most):
        if not offers:
            break
        keeper, yielder = offers.popleft()
        plant.monitor.report(f"Making room for {first.name} and {second.name}", first.name)
        yielded = route(yielder.pipeline, keeper.room)
        if not (yielded.route and keeper.outcome and keeper.outcome.route):
            continue
        laid = laid_pipe(yielder.pipeline, yielded.runs)
        clashes = list(
            traffic_faults(keeper.pipeline, laid_pipe(keeper.pipeline, keeper.outcome.runs).line.chords, beside(laid))
        )
        kept = route(keeper.pipeline, laid) if clashes else keeper.outcome
        if kept.route:
            yield [(keeper.pipeline, kept), (yielder.pipeline, yielded)]
        if not clashes:
            continue
        at, yielder = clashes[0].at, yielder._replace(outcome=yielded)
        assert at
        offers += [(_keeping(own, at), other) for own, other in ((keeper, yielder), (yielder, keeper))]


def _keeping(side: _Side, at: Vec) -> _Side:
    """With the leg that is nearest to a clash, and any that an elbow there joins it to."""
    assert side.outcome
    legs = [
        (_distance(start, end, at), run.bend_radius, Straight(start, end, run.od, run.wall))
        for run in side.outcome.runs
        for start, end in zip(run.points, run.points[1:])
    ]
    nearest = min(distance for distance, _, _ in legs)
    return side._replace(kept=(*side.kept, *(leg for distance, bend, leg in legs if distance < nearest + bend)))


def _distance(start: Vec, end: Vec, at: Vec) -> float:
    way = heading(start, end)
    return math.dist(at, along(start, way, min(max(dot(sub(at, start), way), 0.0), math.dist(start, end))))
