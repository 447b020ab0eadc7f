"""Finds the alternatives of the routes that were laid as drafts.

No other pipeline waits for these, so they fill the time in which a thread would wait for a rival.
"""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Sequence

from ...model.messages.terms import Stage
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome, Route
from ..pipeline.schedule import Draft
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerTask
from .plant_state import PlantState


class Finisher:
    def __init__(self, plant: PlantState) -> None:
        self._plant = plant
        self._begun: dict[str, tuple[Draft, WorkerTask[Outcome | Fault]]] = {}

    def begin(self, pipelines: Sequence[Pipeline]) -> None:
        for name, draft in ((pipeline.name, self._plant.outcomes[pipeline.name]) for pipeline in pipelines):
            if isinstance(draft, Draft) and (name not in self._begun or self._begun[name][0] is not draft):
                task = self._plant.worker_pool.start(partial(_finished, draft), bool(draft.finish), may_wait=True)
                self._begun[name] = draft, task

    def finish_all(self) -> None:
        plant = self._plant
        self.begin(plant.order)
        for pipeline in (pipeline for pipeline in plant.order if isinstance(plant.outcomes[pipeline.name], Draft)):
            plant.monitor.report(Stage.FINDING_ALTERNATIVES(name=pipeline.name), pipeline.name)
            draft, task = self._begun.pop(pipeline.name)
            found = task.result()
            if isinstance(found, Fault):
                plant.lay(pipeline, Outcome(pipeline.name, fault=found))
            elif found.runs == draft.runs:
                plant.outcomes[pipeline.name] = found
            elif found.route and not plant.monitor.contained(plant.clashes, pipeline, found):
                plant.lay(pipeline, found)
            else:  # a cheaper way, which a later pipe has taken
                cost = Route(draft.runs).cost(pipeline.rules.bend_cost)
                kept = Outcome(draft.name, draft.route, None, draft.alternatives, found.history, compromise=0)
                plant.outcomes[pipeline.name] = replace(kept, seed_cost=cost)


def _finished(draft: Draft, monitor: Monitor) -> Outcome | Fault:
    assert draft.finish
    return monitor.contained(draft.finish, monitor.silent())
