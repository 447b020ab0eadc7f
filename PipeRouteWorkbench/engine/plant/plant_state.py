"""The state of a job that is being routed: what lies where, and what is held free."""

from __future__ import annotations

from typing import Callable, Sequence

from ...model.job import Pipeline, Settings
from ...model.routing import Fault, Outcome
from ..maze.bound import lower_bound
from ..pipeline.route_pipeline import PipelineRouter
from ..runtime.progress import Monitor
from ..space.obstacles import ObstacleSet
from ..space.traffic import Traffic, laid_pipe, traffic_of
from ..workspace.grading import routing_order
from ..workspace.ports import Port, Unroutable, first_ports, reservation
from ..workspace.workspace import Workspace


class PlantState:
    def __init__(
        self, obstacles: ObstacleSet, settings: Settings, monitor: Monitor, chosen: Sequence[Pipeline]
    ) -> None:
        self.obstacles, self.settings, self.monitor = obstacles, settings, monitor
        self.order = routing_order(pipeline for pipeline in chosen if not pipeline.locked)
        self.ports: dict[str, list[Port]] = {}
        self.bounds: dict[str, float | None] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.fixed = traffic_of(obstacles.job.pipelines)  # what no rip-up can move
        self.stubs = self.fixed.copy()  # that, and the room held in front of every nozzle
        for pipeline in obstacles.job.pipelines:
            if not pipeline.runs:
                self._reserve(pipeline)
        self.traffic = self.stubs.copy()  # that, with the routes so far in place of their stubs

    def workspace(self, pipeline: Pipeline, traffic: Traffic) -> Workspace:
        threads = self.settings.threads
        return Workspace(pipeline, self.obstacles, traffic, monitor=self.monitor, threads=threads)

    def route(self, pipeline: Pipeline, traffic: Traffic) -> Outcome:
        found = self.monitor.contained(self._route, pipeline, traffic)
        return Outcome(pipeline.name, fault=found) if isinstance(found, Fault) else found

    def _route(self, pipeline: Pipeline, traffic: Traffic) -> Outcome | Fault:
        if pipeline.name not in self.bounds:
            self.bounds[pipeline.name] = lower_bound(pipeline, self.obstacles, self.monitor)
        try:
            router = PipelineRouter(self.workspace(pipeline, traffic), self.settings, self.bounds[pipeline.name])
            return router.route(self.ports[pipeline.name])
        except Unroutable as error:
            return error.fault

    def lay(self, pipeline: Pipeline, outcome: Outcome) -> None:
        self.outcomes[pipeline.name] = outcome
        if outcome.route:
            self.traffic.put(laid_pipe(pipeline, outcome.runs))
            self.monitor.report(f"Routed {pipeline.name}", pipeline.name, best=outcome.route)
        else:
            self.traffic.put(reservation(pipeline, self.ports[pipeline.name]))

    def is_routed(self, pipeline: Pipeline) -> bool:
        return pipeline.name in self.outcomes and self.outcomes[pipeline.name].route is not None

    def attempt(self, change: Callable[..., object], *arguments: object) -> None:
        """Run a step that rearranges the routes; an unforeseen error in it leaves them as they were."""
        before = self.saved()
        if isinstance(self.monitor.contained(change, self, *arguments), Fault):
            self.restore(before)

    def saved(self) -> tuple[dict[str, Outcome], Traffic]:
        return dict(self.outcomes), self.traffic.copy()

    def restore(self, saved: tuple[dict[str, Outcome], Traffic]) -> None:
        self.outcomes, self.traffic = saved

    def _reserve(self, pipeline: Pipeline) -> None:
        """Hold every stub before anything is routed, so that no early pipe parks in front of a nozzle."""
        self.monitor.check()
        ports = self.monitor.contained(first_ports, self.workspace(pipeline, self.fixed))
        self.ports[pipeline.name] = [] if isinstance(ports, Fault) else ports  # routing meets the fault again
        self.fixed.put(reservation(pipeline))
        self.stubs.put(reservation(pipeline, self.ports[pipeline.name]))
