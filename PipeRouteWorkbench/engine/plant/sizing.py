"""Routes a job that has flows, in rounds: route, calculate, and enlarge what is too small, until both agree.

In each round, a pipeline that breaks a limit first takes the cheapest of its other routes that keeps its limits.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Callable, Collection, Iterator, Mapping

from ...model.flow.results import TOO_FAST
from ...model.flow.systems import systems_of
from ...model.job import Job, Settings
from ...model.messages.message import wording_of
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.network.additions import is_same_way, without_additions
from ...model.pipeline import Pipeline
from ...model.routing import KEPT, MENDED, SEARCHED_ANEW, Outcome, Route
from ..context.context import TRIAL_SEARCH, Effort, SearchContext
from ..flow.calculation import keeps_limits
from ..flow.loads import guessed_loads
from ..pipeline.plans import Start
from ..pipeline.schedule import route_pipeline
from ..runtime.progress import Monitor
from ..runtime.work import Work
from ..sizing.plans import as_large_as_its_nozzles, enlarged, first_plans, fitted_together, one_size_larger, pipes_of
from ..sizing.plant_flow import PlantFlow
from ..sizing.stepping import step_down
from ..space.own_axes import frames_for
from ..verify.assessment import described
from .flowing import as_routed
from .keeping import kept, zones_along
from .searching import Found

MOST_ROUNDS = 8
VARIANT_WORK = 2e6  # for each nozzle of a route that is only an alternative
Router = Callable[[Job, Settings, Monitor, Collection[str]], Found]
_OF_GIVING_WAY = (RouteNote.GAVE_WAY, RouteNote.DISPLACED)


def with_limits_kept(route: Router, job: Job, settings: Settings, monitor: Monitor, names: Collection[str]) -> Found:
    systems = systems_of(job.pipelines, names)
    loads = {name: load for system in systems for name, load in guessed_loads(system).items()}
    if not systems:
        return route(job, settings, monitor, names)
    lines = {line.name: replace(line, load=loads[line.name]) if line.name in loads else line for line in job.pipelines}
    free = [line for line in lines.values() if line.name in names and not (line.locked or line.preferred)]
    sized = {line.name for line in free if line.sizes and line.load}
    plans: dict[str, Pipeline] = {}
    for system in (system for system in systems if any(line.name in sized for line in system)):
        plans.update(first_plans([lines[line.name] for line in system], sized))
    plans = fitted_together(plans, lines)
    lines.update({name: plan for name, plan in plans.items() if not _keeps_its_sizes(lines[name], settings)})
    found = route(replace(job, pipelines=tuple(lines.values())), settings, monitor, names)
    flowing = {line.name for system in systems for line in system}
    return _Rounds(job, found, plans, [line.name for line in free], settings, monitor).finished(flowing)


def _keeps_its_sizes(line: Pipeline, settings: Settings) -> bool:
    """In the first round, because its route is to stay."""
    return bool(line.trunk or (line.runs and (settings.keep or line.pins)))


class _Rounds:
    def __init__(
        self,
        job: Job,
        found: Found,
        plans: Mapping[str, Pipeline],
        free: Collection[str],
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        self._job, self._plans, self._free, self._settings, self._monitor = job, dict(plans), free, settings, monitor
        self._found, self._outcomes = found, {outcome.name: outcome for outcome in found.routing.pipelines}
        self._locked = {line.name: line.locked for line in job.pipelines}
        self._plant = self._plant_in(found)
        self._other_sizes: dict[str, list[Route]] = {name: [] for name in plans}
        self._final: set[str] = set()  # these have no way in a larger size, or gain nothing by it
        self._untried = {line.name for line in job.pipelines if _keeps_its_sizes(line, settings)}  # their plans
        self._velocities: dict[str, float] = {}
        self._is_changed = False

    def finished(self, flowing: Collection[str]) -> Found:
        for _ in range(MOST_ROUNDS):
            for name in (name for name in self._free if name in flowing):
                self._choose(name)
            if not self._enlarge():
                break
        for name in (name for name in self._plans if self._may_shrink(name)):
            self._monitor.check()
            self._monitor.contained(step_down, self._plant, name)
        self._describe()
        for name in (name for name in self._plans if self._is_searched(name)):
            self._add_other_sizes(name)
        outcomes = [replace(found, layouts=()) if self._is_changed else found for found in self._outcomes.values()]
        self._found.obstacles.job = replace(self._job, pipelines=tuple(self._plant.lines.values()))
        placement = None if self._is_changed else self._found.placement
        return self._found._replace(
            routing=replace(self._found.routing, pipelines=tuple(outcomes)), placement=placement
        )

    def _plant_in(self, found: Found) -> PlantFlow:
        lines = [replace(line, locked=self._locked[line.name]) for line in found.obstacles.job.pipelines]
        return PlantFlow(found.obstacles, as_routed(lines, found.routing), self._free)

    def _is_searched(self, name: str) -> bool:
        outcome = self._outcomes[name]
        return bool(outcome.route) and outcome.change in (None, SEARCHED_ANEW)

    def _may_shrink(self, name: str) -> bool:
        """To save some pipe is no reason to scrap spools that are issued."""
        line, flow = self._plant.lines[name], self._plant.flow_of(name)
        has_limit = flow and (line.rules.max_loss or flow.velocity_limit)
        return bool(has_limit) and (self._is_searched(name) or not line.ledger.issued.spools.marks)

    def _choose(self, name: str) -> None:
        """A main cannot leave the pipelines on it, and those cannot leave their tees."""
        plant, outcome = self._plant, self._outcomes[name]
        flow, line = plant.flow_of(name), plant.lines[name]
        if flow and not keeps_limits(flow) and self._is_searched(name) and not flow.outlets:
            ways = (way for way in outcome.ways if way.joins == Route(line.runs).joins)
            in_order = sorted(ways, key=lambda way: way.cost(line.bend_weight))
            self._monitor.check()
            any(
                plant.adopts(name, way.runs, must_mend=True)
                for way in in_order
                if not is_same_way(way, Route(line.runs))
            )

    def _enlarge(self) -> bool:
        """Return whether another round is due. A round in which any pipeline loses its route is taken back."""
        plant = self._plant
        larger = dict(self._larger_plans())
        plans = fitted_together({**self._plans, **larger}, plant.lines)
        grown = [name for name, plan in plans.items() if _sizes(plan) != _sizes(self._plans[name])]
        grown += [name for name in larger if name in self._untried and name not in grown]
        grown = [name for name in grown if name not in self._final and (plant.lines[name].runs or name in larger)]
        if not grown:
            return False
        self._describe()
        self._monitor.report(Stage.RESIZING(names=grown[:3]))
        names = [name for name in self._free if name in (*grown, *plant.families.below(grown))]
        lines = (
            plans[name] if name in grown else replace(line, locked=bool(line.runs) and name not in self._free)
            for name, line in plant.lines.items()
        )
        zones = (zone for name in grown if not self._is_searched(name) for zone in zones_along(plant.lines[name]))
        job = replace(self._job, pipelines=tuple(lines), zones=(*self._job.zones, *zones))
        found = kept(job, self._settings, self._monitor, names)
        lost = [name for name, _ in found.routing.missing if plant.lines[name].runs]
        if lost:
            self._final.update({*lost, *plant.families.above(lost)}.intersection(grown) or grown)
            return True
        for name in grown:
            flow = plant.flow_of(name)
            is_an_option = flow and not any(finding.rule == TOO_FAST for finding in flow.findings)
            self._other_sizes[name] += [Route(without_additions(plant.lines[name].runs))] if is_an_option else []
            self._plans[name] = plans[name]
            self._untried.discard(name)
        for outcome in found.routing.pipelines:
            self._outcomes[outcome.name] = self._as_one_routing(outcome)
        unfinished = [*self._found.unfinished, *found.unfinished]
        self._found, self._is_changed = self._found._replace(obstacles=found.obstacles, unfinished=unfinished), True
        self._plant = self._plant_in(found)
        return True

    def _larger_plans(self) -> Iterator[tuple[str, Pipeline]]:
        """Where pressures drive the flow, a larger pipe may only be faster."""
        plant = self._plant
        for name in (name for name in self._plans if name not in self._final):
            flow, solved = plant.flow_of(name), plant.hydraulics_of(name)
            if not plant.lines[name].runs:
                if all(plant.lines[main].runs for main in plant.lines[name].mains if main in plant.lines):
                    yield name, as_large_as_its_nozzles(self._plans[name])
            elif flow and solved and not keeps_limits(flow):
                if solved.looped and (flow.max_velocity or 0.0) >= self._velocities.get(name, float("inf")):
                    continue
                self._velocities[name] = flow.max_velocity or 0.0
                if plan := enlarged(self._plans[name], flow):
                    yield name, plan
            elif plant.is_choked(name):
                yield name, one_size_larger(self._plans[name])

    def _as_one_routing(self, outcome: Outcome) -> Outcome:
        """What the rounds do to each other's routes is no news to the designer."""
        old = self._outcomes.get(outcome.name, outcome)
        if old.route and outcome.route and outcome.change in (KEPT, None):  # a main may have got other outlets
            return replace(old, route=outcome.route)
        if self._settings.keep and old.change != SEARCHED_ANEW:
            return outcome
        notes = tuple(note for note in outcome.notes if wording_of(note) not in _OF_GIVING_WAY)
        return replace(outcome, notes=notes, change=old.change, gave_way_to=old.gave_way_to)

    def _describe(self) -> None:
        """The outcomes of the pipelines that were changed in place."""
        plant = self._plant
        for name in sorted(plant.changed):
            old, route = self._outcomes[name], Route(plant.lines[name].runs)
            is_listed = any(is_same_way(way, route) for way in old.alternatives)
            was_built = [] if is_listed or any(is_same_way(way, route) for way in old.other_ways) else [old.route]
            ways = [way for way in old.alternatives if not any(is_same_way(way, built) for built in was_built)]
            ways = ways if is_listed else [route, *ways]
            outcome = replace(
                old,
                route=route,
                alternatives=tuple(ways),
                other_ways=tuple(way for way in old.other_ways if not is_same_way(way, route)),
                compromise=next(index for index, way in enumerate(ways) if is_same_way(way, route)),
                notes=tuple(note for note in old.notes if wording_of(note) in _OF_GIVING_WAY),
                change=old.change if self._is_searched(name) else MENDED,
                lower_bound=None,
                seed_cost=None,
            )
            self._outcomes[name] = described(plant.lines[name], outcome, plant.obstacles, plant.routed_pipes)
        self._found = self._found._replace(unfinished=[*self._found.unfinished, *plant.changed])
        self._is_changed |= bool(plant.changed)
        plant.changed.clear()

    def _add_other_sizes(self, name: str) -> None:
        """To its alternatives: the smaller sizes that only lose too much, and one size larger."""
        plant, outcome = self._plant, self._outcomes[name]
        if plant.families.has(plant.lines[name]) or plant.lines[name].meetings:
            return
        larger, job = one_size_larger(self._plans[name]), plant.obstacles.job
        others = plant.routed_pipes.copy()
        others.remove(name)
        context = SearchContext(larger, plant.obstacles, others, monitor=self._monitor.silent())
        context = replace(
            context, effort=Effort.OFFSPRING, most_nodes=TRIAL_SEARCH, work=Work(VARIANT_WORK * len(larger.nozzles))
        )
        start = Start(
            replace(self._settings, engine="default"), frames_for(larger, self._found.frame, job.up, bool(job.axes))
        )
        found = (
            self._monitor.contained(route_pipeline, context, start)
            if _sizes(larger) != _sizes(self._plans[name])
            else None
        )
        ways = [*self._other_sizes[name], *([found.route] if isinstance(found, Outcome) and found.route else [])]
        self._outcomes[name] = replace(outcome, alternatives=(*outcome.alternatives, *ways))


def _sizes(plan: Pipeline) -> object:
    return pipes_of(plan), plan.section, [end.od for end in plan.nozzles]
