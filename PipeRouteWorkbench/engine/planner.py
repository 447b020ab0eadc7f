"""Routes the pipelines of a job in the paper's order, and rips up where they compete."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Collection, Iterator, Sequence

from ..model.job import Job, Pipeline, Settings
from ..model.routing import Fault, Outcome, Route, Routing
from .diagnosis import explain
from .grading import routing_order
from .maze.bound import lower_bound
from .ports import Port, Unroutable, make_ports, reservation
from .review import described
from .router import Router
from .scene import Scene
from .site import Site
from .traffic import Traffic, laid_pipe, traffic_of
from .verify.clashes import traffic_faults
from .verify.route import route_faults
from .watch import Watch

MOST_RIPPED = 6  # pipelines taken up to let a failed one through
RESCUE_DEPTH = 2
WORTH_TRYING = 0.08  # the share of its cost that a pipeline must stand to gain for others to be moved


def route(job: Job, settings: Settings, watch: Watch, only: Collection[str] | None = None) -> Routing:
    """Route the named pipelines, or all. The others keep their runs and are obstacles."""
    started = time.perf_counter()
    watch.report("Voxelizing the obstacles")
    names = {pipeline.name for pipeline in job.pipelines} if only is None else set(only)
    # Old routes are dropped first, for they would change the extent of a space that has no bounds.
    pipelines = tuple(replace(p, runs=()) if p.name in names and not p.locked else p for p in job.pipelines)
    scene = Scene(replace(job, pipelines=pipelines), watch.check)
    ready = time.perf_counter()
    chosen = [pipeline for pipeline in pipelines if pipeline.name in names]
    outcomes = _Planner(scene, settings, watch, chosen).run()
    seconds = {"space": ready - started, "route": time.perf_counter() - ready}
    return Routing(tuple(outcomes), settings.seed, settings.engine, seconds, job.notes)


class _Planner:
    def __init__(self, scene: Scene, settings: Settings, watch: Watch, chosen: Sequence[Pipeline]) -> None:
        self.scene, self.settings, self.watch, self.chosen = scene, settings, watch, chosen
        self.order = routing_order(pipeline for pipeline in chosen if not pipeline.locked)
        self.movable = {pipeline.name: pipeline for pipeline in self.order}
        everyone = scene.job.pipelines
        self.fixed = traffic_of(everyone)  # what no rip-up can move
        self.stubs = self.fixed.copy()  # that, and the room held in front of every nozzle
        self.traffic = self.stubs
        self.waiting = [pipeline for pipeline in everyone if not pipeline.runs]
        self.ports: dict[str, list[Port]] = {}
        self.bounds: dict[str, float | None] = {}
        self.outcomes: dict[str, Outcome] = {}

    def run(self) -> list[Outcome]:
        self.watch.total = len(self.order)
        for pipeline in self.waiting:
            self._reserve(pipeline)
        self.traffic = self.stubs.copy()
        for pipeline in self.order:
            self.watch.report(f"Routing {pipeline.name}", pipeline.name)
            self.bounds[pipeline.name] = lower_bound(pipeline, self.scene, self.watch)
            self._lay(pipeline, self._route(pipeline, self.traffic))
            self.watch.done += 1
        for pipeline in self.order:
            if not self.outcomes[pipeline.name].route:
                self._rescue(pipeline, frozenset())
        if self.settings.engine == "default":
            for pipeline in sorted(self.order, key=self._excess, reverse=True)[: 1 + len(self.order) // 5]:
                self._improve(pipeline)
        return self._finished()

    def _site(self, pipeline: Pipeline, traffic: Traffic) -> Site:
        return Site(pipeline, self.scene, traffic, watch=self.watch, threads=self.settings.threads)

    def _reserve(self, pipeline: Pipeline) -> None:
        """Hold every stub before anything is routed, so that no early pipe parks in front of a nozzle."""
        self.watch.check()
        try:
            self.ports[pipeline.name] = make_ports(self._site(pipeline, self.fixed))
        except Unroutable:
            self.ports[pipeline.name] = []
        self.fixed.put(reservation(pipeline))
        self.stubs.put(reservation(pipeline, self.ports[pipeline.name]))

    def _route(self, pipeline: Pipeline, traffic: Traffic) -> Outcome:
        try:
            router = Router(self._site(pipeline, traffic), self.settings, self.bounds[pipeline.name])
            return router.route(self.ports[pipeline.name])
        except Unroutable as error:
            return Outcome(pipeline.name, fault=error.fault)

    def _lay(self, pipeline: Pipeline, outcome: Outcome) -> None:
        self.outcomes[pipeline.name] = outcome
        laid = laid_pipe(pipeline, outcome.runs) if outcome.route else reservation(pipeline, self.ports[pipeline.name])
        self.traffic.put(laid)
        if outcome.route:
            self.watch.report(f"Routed {pipeline.name}", pipeline.name, best=outcome.route)

    def _in_the_way(self, pipeline: Pipeline, outcome: Outcome) -> list[Pipeline]:
        """The routed pipelines that this route would clash with."""
        chords = laid_pipe(pipeline, outcome.runs).line.chords
        names = {fault.other for fault in traffic_faults(pipeline, chords, self.traffic)}
        return [other for other in self.order if other.name in names and self.outcomes[other.name].route]

    def _displace(self, pipeline: Pipeline, outcome: Outcome, others: Sequence[Pipeline]) -> None:
        """Lay a route, and route again those that were in its way."""
        for other in others:
            self._lay(other, Outcome(other.name))
        self._lay(pipeline, outcome)
        for other in others:
            self._lay(other, self._route(other, self.traffic))

    def _rescue(self, pipeline: Pipeline, settled: frozenset[str]) -> bool:
        """Let a failed pipeline go first, if all that it displaces find another way. `settled` ones stay."""
        self.watch.report(f"Making room for {pipeline.name}", pipeline.name)
        fault, wanted = self.outcomes[pipeline.name].fault, None
        for traffic in self._with_fewer_pipes(pipeline, settled):
            outcome = self._route(pipeline, traffic)
            if not outcome.route:
                continue
            others, before, wanted = (
                self._in_the_way(pipeline, outcome),
                (dict(self.outcomes), self.traffic.copy()),
                outcome,
            )
            if len(others) <= MOST_RIPPED:
                self._displace(pipeline, outcome, others)
                deeper = len(settled) + 1 < RESCUE_DEPTH
                if all(
                    self.outcomes[o.name].route or (deeper and self._rescue(o, settled | {pipeline.name}))
                    for o in others
                ):
                    return True
            self.outcomes, self.traffic = before
        if fault and not settled:
            fault = _crowded_out(pipeline, wanted, self.traffic) if wanted else self._explained(pipeline, fault)
            self.outcomes[pipeline.name] = Outcome(pipeline.name, fault=fault)
        return False

    def _with_fewer_pipes(self, pipeline: Pipeline, settled: frozenset[str]) -> Iterator[Traffic]:
        """The traffic less the pipes that pass close to its nozzles; then less all that can move."""
        ports = self.ports[pipeline.name]
        if not ports or len(self.order) == 1:
            return
        reach = 3 * pipeline.rules.radius_for(pipeline.diameters[0])
        stubs = reservation(pipeline, ports).line.chords + [0, 0, 0, 0, 0, 0, reach]
        close = {fault.other for fault in traffic_faults(pipeline, stubs, self.traffic)} - settled
        lifted = [other for other in self.order if other.name in close]
        if lifted and len(lifted) < len(self.order) - 1:
            traffic = self.traffic.copy()
            for other in lifted:
                traffic.put(reservation(other))
            yield traffic
        traffic = self.fixed.copy()
        for name in settled:
            traffic.put(laid_pipe(self.movable[name], self.outcomes[name].runs))
        yield traffic

    def _explained(self, pipeline: Pipeline, fault: Fault) -> Fault:
        """Blame the pipes that may not move, if without them there is a way; else the rules or obstacles."""
        empty = Traffic(self.scene.job.pipelines)
        if len(self.scene.job.pipelines) > 1:
            alone = self._route(pipeline, empty)
            if alone.route:
                return _crowded_out(pipeline, alone, self.traffic)
        return explain(self._site(pipeline, empty), fault)

    def _cost(self, pipeline: Pipeline) -> float:
        route, bend_cost = self.outcomes[pipeline.name].route, pipeline.rules.bend_cost
        return route.cost(6 * pipeline.diameters[0] if bend_cost is None else bend_cost) if route else float("inf")

    def _excess(self, pipeline: Pipeline) -> float:
        route, bound = self.outcomes[pipeline.name].route, self.bounds[pipeline.name]
        return route.cost(pipeline.rules.bend_cost) - bound if route and bound else 0.0

    def _improve(self, pipeline: Pipeline) -> None:
        """Let a pipeline that took a long detour go first, if that lowers the total."""
        cost = self._cost(pipeline)
        if (
            pipeline is self.order[0]
            or self._excess(pipeline) < WORTH_TRYING * cost
            or any(self._site(pipeline, self.fixed).tolls)
        ):
            return
        self.watch.report(f"Improving {pipeline.name}", pipeline.name)
        alone = self._route(pipeline, self.stubs)
        before, self.outcomes = (self.outcomes, self.traffic.copy()), {**self.outcomes, pipeline.name: alone}
        others = self._in_the_way(pipeline, alone) if self._cost(pipeline) < (1 - WORTH_TRYING / 4) * cost else None
        if others is not None and len(others) <= 2:
            total = cost + sum(map(self._cost, others))
            self._displace(pipeline, alone, others)
            if sum(map(self._cost, [pipeline, *others])) < total - 1:
                return
        self.outcomes, self.traffic = before

    def _finished(self) -> list[Outcome]:
        """Verify every route once more, against the pipes as they finally lie."""
        self.watch.report("Verifying")
        for pipeline in self.waiting:
            if not (pipeline.name in self.outcomes and self.outcomes[pipeline.name].route):
                self.traffic.remove(pipeline.name)
        finished = []
        for pipeline in self.chosen:
            self.watch.check()
            outcome = self.outcomes.get(pipeline.name) or Outcome(pipeline.name, Route(pipeline.runs))
            faults = route_faults(pipeline, outcome.runs, self.scene, self.traffic) if outcome.route else []
            if faults:
                outcome = Outcome(pipeline.name, fault=faults[0])
            elif outcome.route:
                outcome = replace(outcome, lower_bound=self.bounds.get(pipeline.name))
                outcome = described(pipeline, outcome, self.scene, self.traffic)
            finished.append(outcome)
        return finished


def _crowded_out(pipeline: Pipeline, alone: Outcome, traffic: Traffic) -> Fault:
    clashes = list(traffic_faults(pipeline, laid_pipe(pipeline, alone.runs).line.chords, traffic))
    at = clashes[0].at if clashes else None
    nozzle = min(pipeline.nozzles, key=lambda n: sum(abs(a - b) for a, b in zip(n.at, at or n.at)))
    names = ", ".join(str(clash.other) for clash in clashes) or "the other pipelines"
    message = f"The way from nozzle {nozzle.name} is taken by {names}, and there is no room for both."
    return Fault("crowded", message, at, clashes[0].other if clashes else None, nozzle.name)
