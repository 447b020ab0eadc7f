"""Lays each pipeline once, in the paper's order, while the next few are already being routed.

A pipeline starts as soon as its rivals are laid, and is routed again if it runs into one that was laid since.
What each sees follows from the job alone, so the routes are the same on any number of threads.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Sequence

import numpy as np

from ...model.components.straight import Straight
from ...model.job import Pipeline
from ...model.messages.terms import Stage
from ...model.routing import Fault, Outcome
from ...model.vectors import along, box_around
from ..context.context import CongestionCost
from ..runtime.threads import WorkerTask
from ..space.boxes import boxes_near
from ..space.frames import Frame
from ..space.routed_pipes import RoutedPipes, held_room
from .finishing import Finisher
from .plant_state import PlantState

MOST_AHEAD = 12  # pipelines: more keeps threads busy while a slow one is routed
# Rivals are those whose boxes round the nozzles meet, with this share cut from each side. With more cut, fewer
# wait for each other, and more are routed twice.
RIM = 0.2
# A pipe that passes before a later pipeline's nozzle mostly costs that one an elbow. So far out, in mm and in
# diameters, it pays so many bends: enough to choose among routes that are otherwise alike.
WAY_OUT, WAY_OUT_DIAMETERS, CROSSING_A_WAY_OUT = 1000.0, 30, 0.2


def lay_all(plant: PlantState, finisher: Finisher) -> None:
    order, monitor = plant.order, plant.monitor
    monitor.total, starting = len(order), _starting(order, plant.frame)
    tasks: dict[int, WorkerTask[Outcome]] = {}
    wishes = _ways_out(plant)
    for index, pipeline in enumerate(order):
        contest = CongestionCost(wishes.copy(), CROSSING_A_WAY_OUT)
        tasks.update(
            {number: plant.start_route(order[number], plant.routed_pipes, contest) for number in starting[index]}
        )
        finisher.begin(order[index - 1 : index])  # after those, for nothing waits for it
        monitor.report(Stage.ROUTING(name=pipeline.name), pipeline.name)
        outcome = tasks.pop(index).result()
        if outcome.route and index not in starting[index]:
            clashes: list[Fault] | Fault = monitor.contained(plant.clashes, pipeline, outcome)
            outcome = plant.start_route(pipeline, plant.routed_pipes, contest).result() if clashes else outcome
        plant.lay(pipeline, outcome)
        wishes.remove(pipeline.name)
        monitor.done += 1


def _ways_out(plant: PlantState) -> RoutedPipes:
    wishes = RoutedPipes(plant.obstacles.job.pipelines)
    for pipeline in plant.order if plant.settings.engine == "default" else ():
        ways = [
            Straight(
                nozzle.at,
                along(nozzle.at, nozzle.direction, min(WAY_OUT, WAY_OUT_DIAMETERS * nozzle.od)),
                nozzle.od,
                nozzle.wall,
            )
            for nozzle in pipeline.nozzles
            if nozzle.direction
        ]
        if ways:
            wishes.put(held_room(pipeline, ways))
    return wishes


def _starting(order: Sequence[Pipeline], frame: Frame) -> dict[int, list[int]]:
    """For each number of pipelines that are laid, those that start then."""
    boxes = np.array(
        [box_around(map(frame.point, [*(n.at for n in pipeline.nozzles), *pipeline.waypoints])) for pipeline in order]
    ).reshape(-1, 6)
    cores, starting = (1 - RIM) * boxes + RIM * np.roll(boxes, 3, axis=1), defaultdict(list)
    for index, pipeline in enumerate(order):
        first, rules = max(index - MOST_AHEAD, 0), pipeline.rules
        reach = pipeline.diameters[0] + rules.clearance + rules.support_distance * rules.prefer_support
        among = boxes if rules.bundle else cores  # it must see whatever it could run beside
        rivals = boxes_near(among[first:index], among[index], reach)
        starting[first + int(rivals.max(initial=-1)) + 1].append(index)
    return starting
