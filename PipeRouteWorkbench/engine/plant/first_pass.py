"""Lays each pipeline once, in the paper's order, while the next few are already being routed.

A pipeline starts as soon as its rivals are laid, and is routed again if it runs into one that was laid since.
What each sees follows from the job alone, so the routes are the same on any number of threads.
"""

from __future__ import annotations

from collections import defaultdict
from functools import partial
from typing import Iterator, NamedTuple

import numpy as np

from ...model.components.straight import Straight
from ...model.messages.terms import Stage
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome
from ...model.vectors import along, box_around
from ..context.context import CongestionCost
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerTask
from ..space.boxes import boxes_near
from ..space.routed_pipes import RoutedPipes, held_room
from .finishing import Finisher
from .going_first import gone_first, may_gain
from .negotiation import Moves
from .plant_state import PlantState

MOST_AHEAD = 12  # pipelines: more keeps threads busy while a slow one is routed
# Rivals are those whose boxes round the nozzles meet, with this share cut from each side. With more cut, fewer
# wait for each other, and more are routed twice.
RIM = 0.2
WAY_OUT, WAY_OUT_DIAMETERS = 1000.0, 30  # how far a pipeline would like to go straight on from a nozzle
CROSSING_A_WISH = 0.2  # bends: enough to choose among routes that are otherwise alike


class _Begun(NamedTuple):
    task: WorkerTask[Moves]
    seen: dict[str, Outcome]  # the routes that were laid by then


def lay_all(plant: PlantState, finisher: Finisher) -> None:
    def begin(pipeline: Pipeline) -> _Begun:
        contest = CongestionCost(wishes.copy(), CROSSING_A_WISH)
        return _Begun(plant.worker_pool.start(partial(_moves, plant.copy(), pipeline, contest)), dict(plant.outcomes))

    order, monitor = plant.order, plant.monitor
    monitor.total, starting, wishes = len(order), _starting(plant), _wishes(plant)
    begun: dict[int, _Begun] = {}
    made_way: list[Pipeline] = []
    for index, pipeline in enumerate(order):
        begun.update({number: begin(order[number]) for number in starting[index]})
        monitor.report(Stage.ROUTING(name=pipeline.name), pipeline.name)
        task, seen = begun.pop(index)
        moves = task.result()
        if index not in starting[index] and monitor.contained(_still_fit, plant, moves, seen) is not True:
            moves = begin(pipeline).task.result()
        for moved, outcome in moves:
            plant.lay(moved, outcome, is_shown=moved is pipeline)  # the caller hears of them in their order
        made_way += [moved for moved, _ in moves if moved is not pipeline]
        finisher.begin([moved for moved, _ in moves])
        wishes.remove(pipeline.name)
        monitor.done += 1
    for pipeline in made_way:
        plant.show(pipeline)


def _moves(plant: PlantState, pipeline: Pipeline, wishes: CongestionCost, monitor: Monitor) -> Moves:
    """The pipeline's route, and the new routes of any earlier pipelines that make way for it."""
    outcome = plant.route(pipeline, plant.routed_pipes, monitor, contest=wishes)
    moves = monitor.contained(_better_moves, plant.copy(monitor), pipeline, outcome, wishes)
    return moves if moves and not isinstance(moves, Fault) else [(pipeline, outcome)]


def _better_moves(plant: PlantState, pipeline: Pipeline, outcome: Outcome, wishes: CongestionCost) -> Moves:
    if plant.settings.engine != "default" or not may_gain(plant, pipeline, outcome):
        return []
    plant.monitor.report(Stage.IMPROVING(name=pipeline.name), pipeline.name)
    later = wishes.wishes.copy()
    later.remove(pipeline.name)
    return gone_first(plant, pipeline, outcome, wishes._replace(wishes=later))


def _still_fit(plant: PlantState, moves: Moves, seen: dict[str, Outcome]) -> bool:
    """Among the routes that were laid or changed in the meantime."""
    names = {pipeline.name for pipeline, _ in moves}
    return all(plant.outcomes.get(name) is seen.get(name) for name in names) and all(
        clash.other in names
        for pipeline, outcome in moves
        if outcome.route
        for clash in plant.clashes(pipeline, outcome)
    )


def _wishes(plant: PlantState) -> RoutedPipes:
    """Where each pipeline would like to run. A pipe that crosses there mostly costs that pipeline an elbow."""
    wishes = RoutedPipes(plant.obstacles.job.pipelines)
    for pipeline in plant.order if plant.settings.engine == "default" else ():
        if ways := [*_ways_out(pipeline), *plant.ideal_legs(pipeline)]:
            wishes.put(held_room(pipeline, ways))
    return wishes


def _ways_out(pipeline: Pipeline) -> Iterator[Straight]:
    for nozzle in pipeline.fixed_nozzles:
        if nozzle.direction:
            end = along(nozzle.at, nozzle.direction, min(WAY_OUT, WAY_OUT_DIAMETERS * nozzle.od))
            yield Straight(nozzle.at, end, nozzle.od, nozzle.wall)


def _starting(plant: PlantState) -> dict[int, list[int]]:
    """For each number of pipelines that are laid, those that start then."""
    order, frame = plant.order, plant.frame
    boxes = np.array(
        [box_around(map(frame.point, [*(n.at for n in pipeline.nozzles), *pipeline.waypoints])) for pipeline in order]
    ).reshape(-1, 6)
    cores, starting = (1 - RIM) * boxes + RIM * np.roll(boxes, 3, axis=1), defaultdict(list)
    for index, pipeline in enumerate(order):
        first, rules = max(index - MOST_AHEAD, 0), pipeline.rules
        reach = pipeline.diameters[0] + rules.clearance + rules.support_distance * rules.prefer_support
        among = boxes if rules.bundle else cores  # it must see whatever it could run beside
        rivals = boxes_near(among[first:index], among[index], reach)
        # A tee changes its main, so a pipeline that ends on another waits for all before it.
        starting[index if pipeline.mains else first + int(rivals.max(initial=-1)) + 1].append(index)
    return starting
