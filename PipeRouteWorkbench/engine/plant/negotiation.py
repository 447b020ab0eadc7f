"""Two pipelines that each take what the other cannot do without give way, one leg at a time.

Where their routes clash, one keeps its leg there and the other must find a way round just that. Both choices are
tried, the earlier clashes first; and where the leg passes an opening, it is also kept at each side of that.
"""

from __future__ import annotations

import math
from collections import deque
from dataclasses import replace
from functools import partial
from typing import Iterator, List, NamedTuple, Tuple

import numpy as np

from ...model.components.straight import Straight
from ...model.messages.terms import Stage
from ...model.pipeline import Pipeline
from ...model.routing import Outcome
from ...model.vectors import Vec, along, dot, heading, scale, sub, vec
from ..context.context import TRIAL_SEARCH
from ..context.ports import reservation
from ..space.centreline import centreline
from ..space.routed_pipes import Laid, RoutedPipes, held_room, laid_pipe
from ..verify.clashes import GRAZE, obstacle_faults
from ..verify.envelope_clashes import pipe_clash_faults
from .plant_state import PlantState

HALVINGS = 14  # of the way to the side of an opening
MOST_PIECES = 30  # of a leg, of which some may lie in an opening
Moves = List[Tuple[Pipeline, Outcome]]


class _Side(NamedTuple):
    pipeline: Pipeline
    kept: tuple[Straight, ...] = ()
    outcome: Outcome | None = None  # clear of what the other side keeps

    @property
    def room(self) -> Laid:
        return held_room(self.pipeline, [*reservation(self.pipeline).held, *self.kept])


def negotiate(plant: PlantState, first: Pipeline, second: Pipeline, most: int) -> Iterator[Moves]:
    """Routes for both, among the others as they lie, from up to so many offers."""

    def route(pipeline: Pipeline, laid: Laid) -> Outcome:
        return plant.route(pipeline, beside(laid), most_nodes=TRIAL_SEARCH)

    def beside(laid: Laid) -> RoutedPipes:
        routed_pipes = plant.routed_pipes.copy()
        routed_pipes.put(laid)
        return routed_pipes

    keeper = _Side(first, (), route(first, _Side(second).room))
    offers = deque([(keeper, _Side(second))])
    for _ in range(most):
        if not offers:
            break
        keeper, yielder = offers.popleft()
        plant.monitor.report(Stage.NEGOTIATING(first=first.name, second=second.name), first.name)
        yielded = route(yielder.pipeline, keeper.room)
        if not (yielded.route and keeper.outcome and keeper.outcome.route):
            continue
        laid = laid_pipe(yielder.pipeline, yielded.runs)
        clashes = list(
            pipe_clash_faults(keeper.pipeline, laid_pipe(keeper.pipeline, keeper.outcome.runs).line, beside(laid))
        )
        kept = route(keeper.pipeline, laid) if clashes else keeper.outcome
        if kept.route:
            yield [(keeper.pipeline, kept), (yielder.pipeline, yielded)]
        if not clashes:
            continue
        at, yielder = clashes[0].at, yielder._replace(outcome=yielded)
        assert at
        for keeps in (_legs_at, partial(_legs_aside, plant)):
            for mover, other in ((keeper, yielder), (yielder, keeper)):
                offers += [(mover._replace(kept=mover.kept + legs), other) for legs in keeps(mover, at)]


def _legs_at(side: _Side, at: Vec) -> Iterator[tuple[Straight, ...]]:
    """The leg that is nearest to a clash, first; and any that an elbow there joins it to."""
    assert side.outcome
    legs = [
        (_distance(start, end, at), run.bend_radius, Straight(start, end, run.od, run.wall))
        for run in side.outcome.runs
        for start, end in zip(run.points, run.points[1:])
    ]
    legs.sort(key=lambda leg: leg[0])
    yield tuple(leg for distance, bend, leg in legs if distance < legs[0][0] + bend)


def _legs_aside(plant: PlantState, side: _Side, at: Vec) -> Iterator[tuple[Straight, ...]]:
    """The part of such a leg that lies between obstacles, moved up to each that it is near."""
    pipeline, frame = side.pipeline, plant.frames[side.pipeline.name][0]

    def is_free(piece: Straight, way: Vec, by: float) -> bool:
        chords = centreline([_moved(piece, way, by)], pipeline.rules.insulation).chords
        return not any(obstacle_faults(pipeline, chords, (), plant.obstacles))

    for leg in next(_legs_at(side, at)):
        ahead, reach = heading(leg.start, leg.end), 2 * (leg.od + pipeline.rules.clearance)
        corners = np.linspace(leg.start, leg.end, min(int(leg.length / reach) + 2, MOST_PIECES)).tolist()
        pieces = [replace(leg, start=vec(start), end=vec(end)) for start, end in zip(corners, corners[1:])]
        for axis in (axis for axis in frame if abs(dot(axis, ahead)) < 0.5):
            ways = axis, scale(axis, -1)
            hemmed = [
                piece
                for piece in pieces
                if is_free(piece, axis, 0) and not any(is_free(piece, way, reach) for way in ways)
            ]
            for way in ways if hemmed else ():
                free, blocked = 0.0, reach
                for _ in range(HALVINGS):
                    middle = (free + blocked) / 2
                    free, blocked = (
                        (middle, blocked) if all(is_free(mover, way, middle) for mover in hemmed) else (free, middle)
                    )
                if free > GRAZE:
                    yield tuple(_moved(mover, way, free - GRAZE) for mover in hemmed)


def _moved(piece: Straight, way: Vec, by: float) -> Straight:
    return replace(piece, start=along(piece.start, way, by), end=along(piece.end, way, by))


def _distance(start: Vec, end: Vec, at: Vec) -> float:
    way = heading(start, end)
    return math.dist(at, along(start, way, min(max(dot(sub(at, start), way), 0.0), math.dist(start, end))))
