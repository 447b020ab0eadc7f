"""Lays each pipeline once, in the paper's order, while the next few are already being routed.

A pipeline starts as soon as its rivals are laid, and is routed again if it runs into one that was laid since.
What each sees follows from the job alone, so the routes are the same on any number of threads.
"""

from __future__ import annotations

from collections import defaultdict
from typing import Sequence

import numpy as np

from ...model.job import Pipeline
from ...model.routing import Fault, Outcome
from ...model.vectors import box_around
from ..runtime.threads import Errand
from ..space.boxes import boxes_near
from ..space.frames import Frame
from .finishing import Finisher
from .plant_state import PlantState

MOST_AHEAD = 12  # pipelines: more keeps threads busy while a slow one is routed
# Rivals are those whose boxes round the nozzles meet, with this share cut from each side. With more cut, fewer
# wait for each other, and more are routed twice.
RIM = 0.2


def lay_all(plant: PlantState, finisher: Finisher) -> None:
    order, monitor = plant.order, plant.monitor
    monitor.total, starting = len(order), _starting(order, plant.frame)
    errands: dict[int, Errand[Outcome]] = {}
    for index, pipeline in enumerate(order):
        errands.update({later: plant.start_route(order[later], plant.traffic) for later in starting[index]})
        finisher.begin(order[index - 1 : index])  # after those, for nothing waits for it
        monitor.report(f"Routing {pipeline.name}", pipeline.name)
        outcome = errands.pop(index).result()
        if outcome.route and index not in starting[index]:
            clashes: list[Fault] | Fault = monitor.contained(plant.clashes, pipeline, outcome)
            outcome = plant.route(pipeline, plant.traffic) if clashes else outcome
        plant.lay(pipeline, outcome)
        monitor.done += 1


def _starting(order: Sequence[Pipeline], frame: Frame) -> dict[int, list[int]]:
    """For each number of pipelines that are laid, those that start then."""
    boxes = np.array(
        [box_around(map(frame.point, [*(n.at for n in own.nozzles), *own.waypoints])) for own in order]
    ).reshape(-1, 6)
    cores, starting = (1 - RIM) * boxes + RIM * np.roll(boxes, 3, axis=1), defaultdict(list)
    for index, pipeline in enumerate(order):
        first, rules = max(index - MOST_AHEAD, 0), pipeline.rules
        reach = pipeline.diameters[0] + rules.clearance + rules.support_distance * rules.prefer_support
        rivals = boxes_near(cores[first:index], cores[index], reach)
        starting[first + int(rivals.max(initial=-1)) + 1].append(index)
    return starting
