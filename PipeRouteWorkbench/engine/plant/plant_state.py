"""The state of a job that is being routed: what lies where, and what is held free."""

from __future__ import annotations

import copy
from dataclasses import replace
from functools import lru_cache, partial
from typing import Callable, Sequence

import numpy as np

from ...model.analysis.joined_routes import ends_on, has_outlet_for
from ...model.components.straight import Straight
from ...model.families import JOINING, Families
from ...model.job import Settings
from ...model.messages.joins import NoJoin
from ...model.messages.terms import Stage
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Mounted, Outcome, Route, Run
from ..context.bundling import bundling_of
from ..context.context import FULL_SEARCH, CongestionCost, Effort, SearchContext
from ..context.grading import Fit, routing_order
from ..context.ports import Port, least_reservation, reservation, usual_reservation
from ..context.stubs import first_ports
from ..diagnosis.causes import crowded_flange, doubled_nozzles
from ..joining.guests import Guest, guests_of, lines_crowded_by
from ..joining.joining_line import Main, route_joining
from ..joining.main_line import route_main
from ..maze.bound import Ideal, ideal_of, lower_bound
from ..pipeline.cut_at_items import cutting_row
from ..pipeline.outfitting import searched_line
from ..pipeline.plans import Start
from ..pipeline.schedule import route_pipeline
from ..runtime.arrays import Boxes
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..runtime.work import Work
from ..space.boxes import boxes_near
from ..space.frames import MODEL
from ..space.obstacles import ObstacleSet
from ..space.own_axes import frames_for, job_frame
from ..space.region import paper_region
from ..space.routed_pipes import Laid, RoutedPipes, laid_pipe, routed_pipes_of
from ..supports.placing import Placement
from ..verify.envelope_clashes import pipe_clash_faults
from .subdividing import subdivide_near

FEWEST_FOR_DRAFTS = 4  # pipelines; fewer are finished one by one, so that their progress tells the whole search


class PlantState:
    def __init__(
        self,
        obstacles: ObstacleSet,
        settings: Settings,
        worker_pool: WorkerPool,
        chosen: Sequence[Pipeline],
        old_runs: dict[str, tuple[Run, ...]],
        old_breaks: dict[str, list[Mounted]],
    ) -> None:
        self.obstacles, self.settings, self.worker_pool, self.monitor = (
            obstacles,
            settings,
            worker_pool,
            worker_pool.monitor,
        )
        self.families = Families(obstacles.job.pipelines)
        self.lines = {pipeline.name: pipeline for pipeline in obstacles.job.pipelines}
        self.order = self.families.in_order(routing_order(pipeline for pipeline in chosen if not pipeline.locked))
        self.old_runs, self.old_breaks = old_runs, old_breaks
        self.ports: dict[str, list[Port]] = {}
        self.bounds: dict[str, float | None] = {}
        self.ideals: dict[str, Ideal | None] = {}
        self.outcomes: dict[str, Outcome] = {}
        self.advises = True  # whether a pipeline that is crowded out is told which figures would do; that takes long
        self.placement: Placement | None = None  # of supports, by which the best layout was judged
        job, is_default = obstacles.job, settings.engine == "default"
        self.frame = job_frame(obstacles) if is_default else MODEL
        is_set = bool(job.axes) or not is_default
        self.frames = {
            pipeline.name: frames_for(pipeline, self.frame, job.up, is_set)
            for pipeline in job.pipelines
            if not pipeline.runs or self.families.has(pipeline)
        }
        self.searched = {
            pipeline.name: pipeline
            if _has_no_ports(pipeline)
            else searched_line(pipeline, obstacles, self.frames[pipeline.name][0])
            for pipeline in job.pipelines
            if not pipeline.runs
        }
        self.bundling = bundling_of(obstacles)
        bundled = [pipeline for pipeline in self.order if self.bundling and pipeline.rules.bundle and is_default]
        bundled = [pipeline for pipeline in bundled if not self.is_pieced(pipeline)]
        self.evolving = {
            pipeline.name: pipeline for pipeline in bundled if bundled[1:]
        }  # those that are searched for together
        self.refused = doubled_nozzles(obstacles.job.pipelines)  # the faults that no search can mend
        self.refused.update(self.families.refusals())
        self.fixed = routed_pipes_of(obstacles.job.pipelines)  # what no rip-up can move
        self.stubs = self.fixed.copy()  # that, and the room held in front of every nozzle
        if worker_pool.has_processes:
            subdivide_near(self.order, obstacles, self.frame, worker_pool)
        self._reserve([pipeline for pipeline in obstacles.job.pipelines if not pipeline.runs])
        for pipeline in self.order:
            if crowded := self.monitor.contained(crowded_flange, pipeline, self.fixed):
                self.refused.setdefault(pipeline.name, crowded)
        self.routed_pipes = self.stubs.copy()  # that, with the routes so far in place of their stubs

    def context(self, pipeline: Pipeline, routed_pipes: RoutedPipes, monitor: Monitor | None = None) -> SearchContext:
        old = self.old_runs.get(pipeline.name, ())
        context = SearchContext(
            pipeline, self.obstacles, routed_pipes, False, monitor or self.monitor, self.worker_pool, old
        )
        effort = Effort.SEED if pipeline.name in self.evolving else Effort.WHOLE
        fit = Fit.HANDY if pipeline.name in self.evolving and pipeline.rules.welds_directly else Fit.USUAL
        return replace(context, bundling=self.bundling, effort=effort, fit=fit, work=Work(trace=self.settings.trace))

    def route(
        self,
        pipeline: Pipeline,
        routed_pipes: RoutedPipes,
        monitor: Monitor | None = None,
        most_nodes: int = FULL_SEARCH,
        contest: CongestionCost | None = None,
    ) -> Outcome:
        """A draft is finished later, among a copy of these same pipes."""
        return self.route_in(
            replace(self.context(pipeline, routed_pipes.copy(), monitor), most_nodes=most_nodes, contest=contest)
        )

    def route_in(self, context: SearchContext) -> Outcome:
        found = context.monitor.contained(self._route, context)
        return Outcome(context.pipeline.name, fault=found) if isinstance(found, Fault) else found

    def _route(self, context: SearchContext) -> Outcome | Fault:
        pipeline = context.pipeline
        if pipeline.name in self.refused:
            return self.refused[pipeline.name]
        frames = self.frames[pipeline.name]
        is_usual = (
            not self.is_pieced(pipeline)
            and searched_line(pipeline, self.obstacles, frames[0]) == self.searched[pipeline.name]
        )
        start = Start(self.settings, frames, old_breaks=self.old_breaks[pipeline.name])
        if is_usual:
            may_draft = self.settings.engine == "default" and len(self.order) >= FEWEST_FOR_DRAFTS
            start = start._replace(
                ports=self.ports[pipeline.name], ideal=self.ideals.get(pipeline.name), may_draft=may_draft
            )
        context = replace(context, work=context.work_for(context.most_nodes))
        if not self.families.has(pipeline):
            return route_pipeline(context, start)
        for name in (name for name in pipeline.mains if not self.as_laid(name).runs):
            return Fault(JOINING, NoJoin.NO_MAIN(main=name), other=name)
        for name in self.families.above([pipeline.name]):
            context.routed_pipes.put(laid_pipe(self.lines[name], self.as_laid(name).runs))
        if pipeline.trunk:
            return route_pipeline(context, start)
        search = partial(route_pipeline, start=start)
        if pipeline.mains:
            search = partial(route_joining, start=start, mains=self._mains_of(pipeline))
        guests = self.guests_of(pipeline)
        return route_main(context, start, guests, search) if guests else search(context)

    def guests_of(self, main: Pipeline) -> list[Guest]:
        """The ends that are still to get their tees on it."""
        waiting = (self.lines[name] for name in self.families.lines_on(main.name) if name not in self.refused)
        return guests_of(main, [line for line in waiting if not line.runs], self.families)

    def _mains_of(self, pipeline: Pipeline) -> dict[str, Main]:
        """Without any outlet that the pipeline has on them now."""
        mains = {}
        for name in pipeline.mains:
            main = self.as_laid(name)
            others = (self.as_laid(other) for other in self.families.lines_on(name) if other != pipeline.name)
            ends = [end for end in ends_on(name, others) if has_outlet_for(main, end)]
            mains[name] = Main(main, ends, self.frames[name][0])
        return mains

    def as_laid(self, name: str) -> Pipeline:
        line, runs = self.lines[name], self.outcomes[name].runs if name in self.outcomes else None
        return line if runs is None else _with_runs(line, runs)

    def is_pieced(self, pipeline: Pipeline) -> bool:
        """Whether it is routed in several searches."""
        is_cut = pipeline.trunk or pipeline.pins or pipeline.ring or cutting_row(pipeline)
        return bool(is_cut or self.families.has(pipeline))

    def find_bounds(self) -> None:
        """And the ideal ways, of the pipelines that are searched whole and by themselves."""
        due = [line for line in self.order if not (self.is_pieced(line) or line.name in self.evolving)]
        found = self.worker_pool.each(lambda line, monitor: monitor.contained(self._bounds, line, monitor), due)
        for line, figures in zip(due, found):
            if isinstance(figures, Fault):
                self.refused.setdefault(line.name, figures)
            else:
                self.bounds[line.name], self.ideals[line.name] = figures

    def _bounds(self, pipeline: Pipeline, monitor: Monitor) -> tuple[float | None, Ideal | None]:
        name = pipeline.name
        seen = self.context(self.searched[name], self.fixed, monitor).turned(self.frames[name][0])
        bound = lower_bound(seen.pipeline, seen.obstacles, monitor)
        ideal = ideal_of(seen.pipeline, seen.obstacles, self.ports[name], monitor)
        return bound, ideal or (Ideal(bound) if bound else None)

    def ideal_legs(self, pipeline: Pipeline) -> list[Straight]:
        ideal, back = self.ideals.get(pipeline.name), self.frames[pipeline.name][0].back
        edges = ideal.tree.edges if ideal else ()
        return [Straight(back.point(start), back.point(end), pipeline.diameters[0], 0.0) for start, end, _ in edges]

    def held_for(self, pipeline: Pipeline) -> Laid:
        if _has_no_ports(pipeline):
            mains = (self.as_laid(name) for name in pipeline.mains if name in self.lines)
            is_close = any(lines_crowded_by(main, [pipeline]) for main in mains if main.name != pipeline.name)
            return least_reservation(pipeline) if is_close else usual_reservation(pipeline)
        return reservation(pipeline, self.ports[pipeline.name], self.frames[pipeline.name][0])

    def clashes(self, pipeline: Pipeline, outcome: Outcome) -> list[Fault]:
        """With the pipes that are laid now."""
        laid = laid_pipe(pipeline, outcome.runs)
        faults = list(pipe_clash_faults(laid.pipeline, laid.line, self.routed_pipes))
        for main in self._mains_of(pipeline).values():  # its outlets need room too
            laid_main = laid_pipe(main.line, main.with_ends(laid.pipeline.joining_ends))
            found = pipe_clash_faults(laid_main.pipeline, laid_main.line, self.routed_pipes)
            faults += [fault for fault in found if fault.other != pipeline.name]
        return faults

    def lay(self, pipeline: Pipeline, outcome: Outcome, is_shown: bool = True) -> None:
        self.outcomes[pipeline.name] = outcome
        self.routed_pipes.put(laid_pipe(pipeline, outcome.runs) if outcome.route else self.held_for(pipeline))
        for name, main in self._mains_of(pipeline).items() if pipeline.name not in self.refused else ():
            if main.line.runs:
                runs = main.with_ends(ends_on(name, [self.as_laid(pipeline.name)]))
                self.outcomes[name] = replace(self.outcomes.get(name, Outcome(name)), route=Route(runs))
                self.routed_pipes.put(laid_pipe(main.line, runs))
        for guest in (self.as_laid(name) for name in self.families.lines_on(pipeline.name)):
            if not guest.runs:
                self.routed_pipes.put(self.held_for(guest))
        if is_shown:
            self.show(pipeline)

    def show(self, pipeline: Pipeline) -> None:
        if route := self.outcomes[pipeline.name].route:
            self.monitor.report(Stage.ROUTED(name=pipeline.name), pipeline.name, best=route)

    def in_the_way(self, pipeline: Pipeline, outcome: Outcome) -> list[Pipeline]:
        """With all that ends on those, in their order."""
        names = {str(fault.other) for fault in self.clashes(pipeline, outcome)}
        names -= {*self.families.above([pipeline.name])}
        names.update(self.families.below(names))
        return [other for other in self.order if other.name in names and self.is_routed(other)]

    def displace(
        self,
        pipeline: Pipeline,
        outcome: Outcome,
        others: Sequence[Pipeline],
        most_nodes: int = FULL_SEARCH,
        contest: CongestionCost | None = None,
    ) -> None:
        """Lay a route, and route again those that were in its way."""
        for other in others:
            self.lay(other, Outcome(other.name))
        self.lay(pipeline, outcome)
        for other in others:
            self.lay(other, self.route(other, self.routed_pipes, None, most_nodes, contest))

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
        twin.monitor, (twin.outcomes, twin.routed_pipes) = monitor or self.monitor, self.saved()
        return twin

    def saved(self) -> tuple[dict[str, Outcome], RoutedPipes]:
        return dict(self.outcomes), self.routed_pipes.copy()

    def restore(self, saved: tuple[dict[str, Outcome], RoutedPipes]) -> None:
        self.outcomes, self.routed_pipes = saved

    def _reserve(self, pipelines: Sequence[Pipeline]) -> None:
        """Hold every stub before anything is routed, so that no early pipe parks in front of a nozzle."""

        def ports_of(pipeline: Pipeline, monitor: Monitor) -> list[Port] | Fault:
            monitor.check()
            if _has_no_ports(pipeline):
                return []
            return monitor.contained(
                first_ports,
                self.context(self.searched[pipeline.name], self.fixed, monitor).turned(self.frames[pipeline.name][0]),
            )

        regions = np.array([paper_region(pipeline, self.obstacles.space) for pipeline in self.order]).reshape(-1, 6)
        names = {pipeline.name for pipeline in self.order}
        close = [pipeline for pipeline in pipelines if pipeline.name in names or _has_a_nozzle_in(pipeline, regions)]
        for pipeline, found in zip(close, self.worker_pool.each(ports_of, close)):
            self.ports[pipeline.name] = [] if isinstance(found, Fault) else found  # routing meets the fault again
        for pipeline in pipelines:
            self.fixed.put(reservation(pipeline))
            self.stubs.put(self.held_for(pipeline) if pipeline.name in self.ports else usual_reservation(pipeline))


def _has_no_ports(pipeline: Pipeline) -> bool:
    """Whether it is never searched from its own nozzles alone."""
    return bool(pipeline.ring or pipeline.mains)


@lru_cache(maxsize=1024)
def _with_runs(pipeline: Pipeline, runs: tuple[Run, ...]) -> Pipeline:
    return replace(pipeline, runs=runs, trunk=())


def _has_a_nozzle_in(pipeline: Pipeline, regions: Boxes) -> bool:
    return bool(len(boxes_near(regions, np.array([nozzle.at * 2 for nozzle in pipeline.nozzles]), 0.0)))
