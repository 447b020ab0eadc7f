"""The state of a job that is being routed: what lies where, and what is held free."""

from __future__ import annotations

import copy
import math
from dataclasses import replace
from functools import partial
from typing import Callable, Sequence

import numpy as np

from ...model.job import Pipeline, Settings
from ...model.routing import Fault, Outcome, Run
from ...model.waypoints import eased_waypoints
from ..diagnosis.causes import crowded_flange, doubled_nozzles
from ..maze.bound import fair_cost, lower_bound
from ..pipeline.branching import branched
from ..pipeline.outfitting import outfitted, searched_line
from ..pipeline.pinned import with_pins
from ..pipeline.turned import routed_in
from ..runtime.arrays import Boxes
from ..runtime.progress import Monitor
from ..runtime.threads import Crew, Errand
from ..space.boxes import boxes_near
from ..space.frames import MODEL
from ..space.obstacles import ObstacleSet
from ..space.own_axes import frames_for, job_frame
from ..space.region import paper_region
from ..space.traffic import Laid, Traffic, laid_pipe, traffic_of
from ..verify.lump_clashes import traffic_faults
from ..workspace.bundling import bundling_of
from ..workspace.grading import routing_order
from ..workspace.ports import Port, reservation, usual_reservation
from ..workspace.stubs import first_ports
from ..workspace.workspace import FULL_SEARCH, HASTY_SEARCH, Contest, Effort, Workspace

FEWEST_FOR_DRAFTS = 4  # pipelines; fewer are finished one by one, so that their progress tells the whole search


class PlantState:
    def __init__(
        self,
        obstacles: ObstacleSet,
        settings: Settings,
        crew: Crew,
        chosen: Sequence[Pipeline],
        old_runs: dict[str, tuple[Run, ...]],
    ) -> None:
        self.obstacles, self.settings, self.crew, self.monitor = obstacles, settings, crew, crew.monitor
        self.order = routing_order(pipeline for pipeline in chosen if not pipeline.locked)
        self.old_runs = old_runs
        self.ports: dict[str, list[Port]] = {}
        self.bounds: dict[str, float | None] = {}
        self.fair_costs: dict[str, float | None] = {}
        self.outcomes: dict[str, Outcome] = {}
        job, is_default = obstacles.job, settings.engine == "default"
        self.frame = job_frame(obstacles) if is_default else MODEL
        is_set = bool(job.axes) or not is_default
        self.frames = {own.name: frames_for(own, self.frame, job.up, is_set) for own in job.pipelines if not own.runs}
        self.searched = {own.name: searched_line(own, job.up) for own in job.pipelines if not own.runs}
        self.bundling = bundling_of(obstacles)
        bundled = [own for own in self.order if self.bundling and own.rules.bundle and is_default]
        bundled = [own for own in bundled if not (own.pins or own.trunk)]
        self.evolving = {own.name: own for own in bundled if bundled[1:]}  # those that are searched for together
        self.doubled = doubled_nozzles(obstacles.job.pipelines)
        self.fixed = traffic_of(obstacles.job.pipelines)  # what no rip-up can move
        self.stubs = self.fixed.copy()  # that, and the room held in front of every nozzle
        self._reserve([pipeline for pipeline in obstacles.job.pipelines if not pipeline.runs])
        self.traffic = self.stubs.copy()  # that, with the routes so far in place of their stubs

    def workspace(self, pipeline: Pipeline, traffic: Traffic, monitor: Monitor | None = None) -> Workspace:
        old = self.old_runs.get(pipeline.name, ())
        workspace = Workspace(pipeline, self.obstacles, traffic, False, monitor or self.monitor, self.crew, old)
        effort = Effort.SEED if pipeline.name in self.evolving else Effort.WHOLE
        return replace(workspace, bundling=self.bundling, effort=effort)

    def route(
        self,
        pipeline: Pipeline,
        traffic: Traffic,
        monitor: Monitor | None = None,
        most_nodes: int = FULL_SEARCH,
        contest: Contest | None = None,
    ) -> Outcome:
        """A draft is finished later, among a copy of this same traffic."""
        return self.route_in(
            replace(self.workspace(pipeline, traffic.copy(), monitor), most_nodes=most_nodes, contest=contest)
        )

    def route_in(self, workspace: Workspace) -> Outcome:
        found = workspace.monitor.contained(self._route, workspace)
        return Outcome(workspace.pipeline.name, fault=found) if isinstance(found, Fault) else found

    def start_route(self, pipeline: Pipeline, traffic: Traffic, contest: Contest) -> Errand[Outcome]:
        """Route it in another thread, among the traffic as it is now."""
        return self.crew.start(partial(self.route, pipeline, traffic.copy(), contest=contest))

    def _route(self, workspace: Workspace) -> Outcome | Fault:
        pipeline = workspace.pipeline
        if pipeline.name in self.doubled:
            return self.doubled[pipeline.name]
        crowded = crowded_flange(pipeline, self.fixed)
        if crowded:
            return crowded
        if pipeline.trunk:
            return branched(workspace, self._whole, self.frames[pipeline.name][0])
        eased = replace(pipeline, waypoints=eased_waypoints(pipeline, workspace.up))
        if eased == pipeline:
            return self._whole(workspace, len(self.order) >= FEWEST_FOR_DRAFTS)
        found = (self._whole(replace(workspace, pipeline=own)) for own in (pipeline, eased))
        return min(found, key=lambda outcome: outcome.route.bends if outcome.route else math.inf)

    def _whole(self, workspace: Workspace, may_draft: bool = False) -> Outcome:
        pipeline = workspace.pipeline
        search = self._pinned if pipeline.pins else self._searched
        if searched_line(pipeline, workspace.up) != pipeline:
            return outfitted(workspace, search)
        return search(workspace) if pipeline.pins else self._searched(workspace, may_draft)

    def _pinned(self, workspace: Workspace) -> Outcome:
        return with_pins(workspace, self._searched, self.frames[workspace.pipeline.name][0])

    def _searched(self, workspace: Workspace, may_draft: bool = False) -> Outcome:
        pipeline = workspace.pipeline
        first, *others = self.frames[pipeline.name]
        is_usual = pipeline == self.searched[pipeline.name] and not workspace.valve_room
        if is_usual and workspace.effort is Effort.WHOLE and pipeline.name not in self.fair_costs:
            seen = workspace.turned(first)
            bound = self.bounds[pipeline.name] = lower_bound(seen.pipeline, seen.obstacles, workspace.monitor)
            fair = fair_cost(seen.pipeline, seen.obstacles, self.ports[pipeline.name], workspace.monitor)
            self.fair_costs[pipeline.name] = fair or bound
        may_draft = may_draft and self.settings.engine == "default"
        ports, fair = (self.ports[pipeline.name], self.fair_costs.get(pipeline.name)) if is_usual else ([], None)
        fair = math.inf if workspace.effort is Effort.SEED else fair  # which no second lattice could better
        best = routed_in(first, workspace, self.settings, ports, fair, may_draft)
        for frame in others:
            workspace = replace(workspace, most_nodes=HASTY_SEARCH) if best.route else workspace
            other = routed_in(frame, workspace, self.settings, (), None, may_draft)
            if other.route and not (best.route and best.route.bends <= other.route.bends):
                best = other
        return best

    def held_for(self, pipeline: Pipeline) -> Laid:
        return reservation(pipeline, self.ports[pipeline.name], self.frames[pipeline.name][0])

    def clashes(self, pipeline: Pipeline, outcome: Outcome) -> list[Fault]:
        """With the pipes that are laid now."""
        return list(traffic_faults(pipeline, laid_pipe(pipeline, outcome.runs).line, self.traffic))

    def lay(self, pipeline: Pipeline, outcome: Outcome) -> None:
        self.outcomes[pipeline.name] = outcome
        if outcome.route:
            self.traffic.put(laid_pipe(pipeline, outcome.runs))
            self.monitor.report(f"Routed {pipeline.name}", pipeline.name, best=outcome.route)
        else:
            self.traffic.put(self.held_for(pipeline))

    def is_routed(self, pipeline: Pipeline) -> bool:
        return pipeline.name in self.outcomes and self.outcomes[pipeline.name].route is not None

    def attempt(self, change: Callable[..., object], *arguments: object) -> None:
        """Run a step that rearranges the routes; an unforeseen error in it leaves them as they were."""
        before = self.saved()
        if isinstance(self.monitor.contained(change, self, *arguments), Fault):
            self.restore(before)

    def copy(self, monitor: Monitor | None = None) -> PlantState:
        """One in which routes can be laid on trial."""
        twin = copy.copy(self)
        twin.monitor, (twin.outcomes, twin.traffic) = monitor or self.monitor, self.saved()
        return twin

    def saved(self) -> tuple[dict[str, Outcome], Traffic]:
        return dict(self.outcomes), self.traffic.copy()

    def restore(self, saved: tuple[dict[str, Outcome], Traffic]) -> None:
        self.outcomes, self.traffic = saved

    def _reserve(self, pipelines: Sequence[Pipeline]) -> None:
        """Hold every stub before anything is routed, so that no early pipe parks in front of a nozzle."""

        def ports_of(pipeline: Pipeline, monitor: Monitor) -> list[Port] | Fault:
            monitor.check()
            return monitor.contained(
                first_ports,
                self.workspace(self.searched[pipeline.name], self.fixed, monitor).turned(self.frames[pipeline.name][0]),
            )

        regions = np.array([paper_region(own, self.obstacles.space) for own in self.order]).reshape(-1, 6)
        names = {own.name for own in self.order}
        close = [own for own in pipelines if own.name in names or _has_a_nozzle_in(own, regions)]
        for pipeline, errand in [(pipeline, self.crew.start(partial(ports_of, pipeline))) for pipeline in close]:
            found = errand.result()
            self.ports[pipeline.name] = [] if isinstance(found, Fault) else found  # routing meets the fault again
        for pipeline in pipelines:
            self.fixed.put(reservation(pipeline))
            self.stubs.put(self.held_for(pipeline) if pipeline.name in self.ports else usual_reservation(pipeline))


def _has_a_nozzle_in(pipeline: Pipeline, regions: Boxes) -> bool:
    return bool(len(boxes_near(regions, np.array([own.at * 2 for own in pipeline.nozzles]), 0.0)))
