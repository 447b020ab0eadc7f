"""With `keep`, a route stays, is mended, or is searched near its old way. Others give way only if they must."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Collection, Iterator, Mapping, NamedTuple, Sequence

from ...model.families import JOINING, Families
from ...model.job import Job, Settings, Zone
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.network.additions import additions_in, without_penetrations
from ...model.pipeline import Pipeline
from ...model.routing import KEPT, MENDED, SEARCHED_ANEW, Fault, Outcome, Route, Routing
from ...model.vectors import box_around, box_corners, vec
from ..runtime.progress import Monitor
from ..space.obstacles import ObstacleSet
from ..space.own_axes import job_frame
from ..space.routed_pipes import RoutedPipes, routed_pipes_of
from ..verify.assessment import described
from .mending_all import Mending
from .searching import Found, searched

MOST_GIVING_WAY = 4  # pipelines, with the pipelines on those, for one that has no way
BESIDE_OLD_ROUTE, BESIDE_DIAMETERS = 150.0, 1.5  # together: so near its old way, a search pays nothing for straying


class _Layout(NamedTuple):
    """The pipelines as they lie, and the outcomes of those that were worked on."""

    lines: Mapping[str, Pipeline]
    outcomes: Mapping[str, Outcome]
    searches: tuple[Found, ...] = ()

    def has_all(self, names: Collection[str]) -> bool:
        return all(self.lines[name].runs for name in names)


def kept(job: Job, settings: Settings, monitor: Monitor, names: Collection[str]) -> Found:
    started = time.perf_counter()
    monitor.report(Stage.VOXELIZING())
    obstacles = ObstacleSet(job, monitor.check)
    seconds, keeper = {"space": time.perf_counter() - started}, _Keeper(obstacles, settings, monitor)
    may_give_way = any(line.runs and not line.locked for line in job.pipelines)
    layout = keeper.routed(_Layout({line.name: line for line in job.pipelines}, {}), names, advises=not may_give_way)
    for line in Families(job.pipelines).in_order([line for line in job.pipelines if line.name in names]):
        if may_give_way and not layout.lines[line.name].runs:
            layout = keeper.with_room_for(line.name, layout) or keeper.with_advice_for(line.name, layout)
    obstacles.job = replace(job, pipelines=tuple(layout.lines.values()))
    monitor.report(Stage.VERIFYING())
    routed_pipes, outcomes = routed_pipes_of(obstacles.job.pipelines), []
    unfinished = [name for search in layout.searches for name in search.unfinished]
    for old, line in zip(job.pipelines, obstacles.job.pipelines):
        outcome = layout.outcomes.get(line.name, Outcome(line.name, Route(old.runs)))
        if line.name in layout.outcomes or line.runs != old.runs:
            outcomes.append(_described(outcome, line, old, obstacles, routed_pipes, monitor))
            is_bare = outcome.change == KEPT and not additions_in(without_penetrations(line.runs))
            unfinished += [line.name] * (is_bare and not line.locked)  # its rules may ask for additions by now
    routing = Routing(tuple(outcomes), settings.seed, settings.engine, seconds, job.notes)
    placement = layout.searches[-1].placement if layout.searches else None
    return Found(routing, obstacles, unfinished, job_frame(obstacles), placement)


class _Keeper:
    def __init__(self, obstacles: ObstacleSet, settings: Settings, monitor: Monitor) -> None:
        self._obstacles, self._settings, self._monitor = obstacles, settings, monitor
        self._job, self._families = obstacles.job, Families(obstacles.job.pipelines)
        self._before = {line.name: line for line in obstacles.job.pipelines}

    def routed(
        self, layout: _Layout, names: Collection[str], anew: Collection[str] = (), advises: bool = False
    ) -> _Layout:
        """The named pipelines start from the runs that they have in the layout. All other pipelines stay."""
        lines = [replace(line, runs=()) if name in anew else line for name, line in layout.lines.items()]
        mending = Mending(
            self._obstacles, replace(self._job, pipelines=tuple(lines)).pipelines, self._settings, self._monitor
        )
        mending.mend(names)
        laid, outcomes = dict(mending.lines), {**layout.outcomes, **mending.outcomes}
        searches = layout.searches
        if left := [name for name in laid if name in names and name not in mending.outcomes]:
            zones = (zone for name in left if not laid[name].locked for zone in zones_along(self._before[name]))
            job = replace(self._job, pipelines=tuple(laid.values()), zones=(*self._job.zones, *zones))
            searches += (searched(job, self._settings, self._monitor, left, advises),)
            for outcome in searches[-1].routing.pipelines:
                line = laid[outcome.name]
                laid[line.name] = line if line.locked and not outcome.route else replace(line, runs=outcome.runs)
                if line.name in left:
                    change = KEPT if line.locked else SEARCHED_ANEW
                    outcomes[line.name] = replace(outcome, change=change if outcome.route else None)
        for name in (name for name, notes in mending.notes.items() if notes):
            outcomes[name] = replace(
                outcomes[name], notes=tuple(dict.fromkeys((*mending.notes[name], *outcomes[name].notes)))
            )
        return _Layout(laid, outcomes, searches)

    def with_room_for(self, name: str, layout: _Layout) -> _Layout | None:
        """The pipelines in its way are lifted one by one, until it has a way. None unless they all find a way too."""
        self._monitor.report(Stage.MAKING_ROOM(name=name), name)
        waiting = [name, *(guest for guest in self._families.below([name]) if self._has_failed(guest, layout))]
        fault = layout.outcomes[name].fault
        lifted: list[str] = []
        mains: list[str] = []
        for _ in range(MOST_GIVING_WAY):
            other = self._blocker(name, fault, layout) if fault else None
            if other is None or other in (*lifted, *mains):
                return None
            family = [line for line in (other, *self._families.below([other])) if layout.lines[line].runs]
            if any(layout.lines[line].locked for line in family):
                return None
            (mains if other in self._families.above([name]) else lifted).extend(family)
            lines = {**layout.lines, **{line: self._before[line] for line in waiting}}
            lines.update({line: replace(lines[line], runs=()) for line in lifted})
            first = self.routed(layout._replace(lines=lines), [*waiting, *mains], mains)
            if first.has_all([name, *mains]):
                lines = {**first.lines, **{line: layout.lines[line] for line in lifted if line not in mains}}
                second = self.routed(first._replace(lines=lines), lifted)
                return _with_causes(second, layout, name, [*lifted, *mains]) if second.has_all(lifted) else None
            fault = first.outcomes[name].fault
        return None

    def with_advice_for(self, name: str, layout: _Layout) -> _Layout:
        fault = layout.outcomes[name].fault
        return self.routed(layout, [name], advises=True) if fault and fault.rule == "crowded" else layout

    def _blocker(self, name: str, fault: Fault, layout: _Layout) -> str | None:
        """A main that has no room for the tee is in the way too."""
        if fault.other and fault.other in layout.lines and fault.other != name:
            return fault.other if layout.lines[fault.other].runs else None
        mains = (main for main in layout.lines[name].mains if main in layout.lines and layout.lines[main].runs)
        return next(mains, None) if fault.rule == JOINING else None

    @staticmethod
    def _has_failed(name: str, layout: _Layout) -> bool:
        return name in layout.outcomes and not layout.lines[name].runs


def with_true_changes(routing: Routing, before: Mapping[str, Pipeline]) -> Routing:
    """A route whose way has stayed may have got other outlets, additions or penetrations."""
    outcomes = (
        replace(outcome, change=MENDED)
        if outcome.change == KEPT and outcome.runs != before[outcome.name].runs
        else outcome
        for outcome in routing.pipelines
    )
    return replace(routing, pipelines=tuple(outcomes))


def _with_causes(layout: _Layout, before: _Layout, name: str, lifted: Sequence[str]) -> _Layout:
    """A pipeline that was lifted, and lies where it lay, has not given way."""
    moved = [other for other in dict.fromkeys(lifted) if layout.lines[other].runs != before.lines[other].runs]
    outcomes = {other: outcome for other, outcome in layout.outcomes.items() if other not in lifted}
    outcomes.update({other: before.outcomes[other] for other in lifted if other in before.outcomes})
    for other in moved:
        notes = (*layout.outcomes[other].notes, RouteNote.GAVE_WAY(name=name))
        outcomes[other] = replace(layout.outcomes[other], notes=notes, gave_way_to=name)
    if moved:
        outcomes[name] = replace(outcomes[name], notes=(*outcomes[name].notes, RouteNote.DISPLACED(names=moved)))
    return layout._replace(outcomes=outcomes)


def zones_along(line: Pipeline) -> Iterator[Zone]:
    reach = BESIDE_OLD_ROUTE + BESIDE_DIAMETERS * line.largest_od
    for leg in (leg for run in line.runs for leg in zip(run.points, run.points[1:])):
        ends = ((vec(figure - reach for figure in at), vec(figure + reach for figure in at)) for at in leg)
        corners = tuple(corner for box in ends for corner in box_corners(box))
        yield Zone(line.name, box_around(corners), (line.name,), corners)


def _described(
    outcome: Outcome, line: Pipeline, old: Pipeline, obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor
) -> Outcome:
    """With its runs as they finally lie, and the supports that it had. Those that still hold it will stay."""
    if not outcome.route:
        return outcome
    outcome = replace(outcome, route=Route(line.runs), supports=old.supports)
    if outcome.cost is not None or outcome.change is None:  # a search has described it
        return outcome
    outcome = replace(outcome, alternatives=(Route(line.runs),), compromise=0)
    found = monitor.contained(described, line, outcome, obstacles, routed_pipes)
    return Outcome(line.name, fault=found) if isinstance(found, Fault) else found
