"""Chooses where the pipes are held. Each support goes as far from the last as its span allows.

The pipes with the shortest spans go first, and their bars carry whatever runs beside them.
"""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import chain, islice
from typing import Collection, Iterator, NamedTuple, Sequence

from ...model.analysis.spans import Hold, Path, Spans, length_of
from ...model.components.straight import Straight
from ...model.messages.notes import RouteNote
from ...model.network.additions import is_same_way
from ...model.network.outlets import outlets_in
from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Route, Routing, Run
from ...model.spans import span_of
from ...model.supports import Support
from ...model.vectors import heading
from ..runtime.progress import Monitor
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes, routed_pipes_of
from ..verify.supports import SupportJudge, margin_of, span_faults, spans_of_route
from .fixings import Fixings, Station
from .neighbours import Neighbours

STEP = 100.0  # mm between the places that are tried
EARLIER_FOR_A_BAR = 0.4  # spans: so much may be given up to share a support
CLOSEST = 0.1  # spans from the last hold
WHOLE = 1.0  # risers are held like level pipe wherever they can be
MOST_NOTES = 3


def needs_placing(pipelines: Sequence[Pipeline]) -> bool:
    return any(pipeline.rules.supports or pipeline.supports for pipeline in pipelines)


class Held(NamedTuple):
    supports: tuple[Support, ...]
    longest_span: float
    notes: tuple[str, ...]


class Placement(NamedTuple):
    """The supports for these routes of the pipelines that are routed now. A failed pipeline has no runs."""

    routes: dict[str, tuple[Run, ...]]
    held: dict[str, Held]
    resupported: tuple[Outcome, ...] = ()

    def applied_to(self, routing: Routing) -> Routing:
        outcomes = (_with_supports(outcome, self.held.get(outcome.name)) for outcome in routing.pipelines)
        return replace(routing, pipelines=tuple(outcomes), resupported=self.resupported)


def placement_for(
    routing: Routing, obstacles: ObstacleSet, frame: Frame, monitor: Monitor, known: Placement | None = None
) -> Placement:
    """The other pipelines keep their supports, but for those that a new route runs into."""
    outcomes = {outcome.name: outcome for outcome in routing.pipelines}
    routes = {name: outcome.runs for name, outcome in outcomes.items()}
    if known and known.routes == routes:
        return known
    lines = [_as_routed(pipeline, outcomes.get(pipeline.name)) for pipeline in obstacles.job.pipelines]
    placer = Placer([line for line in lines if line.runs], obstacles, routed_pipes_of(lines), frame)
    placer.place(outcomes.keys(), monitor)
    changed = tuple(
        _with_supports(Outcome(other.name, Route(other.runs)), placer.held(other.name))
        for other in lines
        if other.runs and not routes.get(other.name) and set(placer.supports_of(other.name)) != set(other.supports)
    )
    return Placement(routes, {name: held for name in routes if (held := placer.held(name))}, changed)


def _with_supports(outcome: Outcome, held: Held | None) -> Outcome:
    if not (outcome.route and held):
        return outcome
    notes = (*outcome.notes, *held.notes)
    return replace(outcome, supports=held.supports, unsupported_span=held.longest_span, notes=notes)


def _as_routed(pipeline: Pipeline, outcome: Outcome | None) -> Pipeline:
    """Supports stay on a locked route, on a trunk and on a main. An outcome of `keep` brings those that it had."""
    if outcome is None or (pipeline.locked and not outcome.route):
        return pipeline
    is_kept = pipeline.locked or outlets_in([*pipeline.runs, *outcome.runs])
    if is_kept and is_same_way(outcome.route, Route(pipeline.runs)):
        return replace(pipeline, runs=outcome.runs)
    return replace(
        pipeline, runs=outcome.runs, supports=pipeline.supports if pipeline.trunk else outcome.supports, locked=False
    )


class Placer:
    def __init__(
        self, pipelines: Sequence[Pipeline], obstacles: ObstacleSet, routed_pipes: RoutedPipes, frame: Frame
    ) -> None:
        self._lines = {pipeline.name: pipeline for pipeline in pipelines if pipeline.rules.supports}
        self._spans = {name: spans_of_route(line, obstacles.job.up) for name, line in self._lines.items()}
        self._judge, self._fixings = SupportJudge(obstacles, routed_pipes), Fixings(obstacles, frame)
        self._neighbours = Neighbours(list(self._lines.values()), self._spans, obstacles.job.up)
        self._supports: dict[str, dict[Hold, Support]] = {name: {} for name in self._lines}
        self._errors: dict[str, list[str]] = {}
        self._new: list[list[Station]] = []
        self._hopeless: set[tuple[str, int, int]] = set()  # places, by the step

    def place(self, names: Collection[str], monitor: Monitor) -> None:
        """For these pipelines, and for those that have lost one."""
        verdicts, due = dict(self._judge.verdicts(self._lines.values())), set(names)
        for pipeline in self._lines.values():
            for support in pipeline.supports:
                hold = self._spans[pipeline.name].hold_at(support.at, margin_of(pipeline, support.od))
                if hold and not verdicts[support.piece]:
                    self._hold(pipeline.name, hold, support)
                else:
                    due.add(pipeline.name)
        for pipeline in sorted(self._lines.values(), key=lambda line: span_of(line.rules, line.diameters[0])):
            if pipeline.name in due:
                monitor.check()
                if error := monitor.contained(self._fill, pipeline):
                    self._errors[pipeline.name] = [RouteNote.LACKS_SUPPORTS(cause=error.message)]
        for row in sorted(self._new, key=len):
            self._drop_if_spare(row)

    def supports_of(self, name: str) -> tuple[Support, ...]:
        """In order along the runs."""
        return tuple(support for _, support in sorted(self._supports.get(name, {}).items()))

    def held(self, name: str) -> Held | None:
        if name not in self._lines:
            return None
        notes = [fault.message for fault in islice(span_faults(self._spans[name]), MOST_NOTES)]
        return Held(self.supports_of(name), self._spans[name].longest(), (*notes, *self._errors.get(name, ())))

    def _fill(self, pipeline: Pipeline) -> None:
        spans = self._spans[pipeline.name]
        holds = spans.holds
        closed: set[int] = set()
        given_up: set[Path] = set()
        while holds:
            paths = (path for path in spans.paths_from(holds[0], closed) if path not in given_up)
            path = next((path for path in paths if spans.overrun(path, WHOLE)), None)
            hold = path and self._support_on(pipeline, path)
            if hold:
                holds.insert(0, hold)
            elif path:
                closed.update(piece.link for piece in path[1:-1])
                given_up.add(path)
            else:
                holds.pop(0)

    def _support_on(self, pipeline: Pipeline, path: Path) -> Hold | None:
        """Just within the span, under as many pipes as can be; or else earlier, or as little beyond as can be."""
        spans = self._spans[pipeline.name]
        overrun = spans.overrun(path, WHOLE)
        assert overrun
        index, distance = overrun
        before = (
            path[index]._replace(first=distance, last=path[index].first),
            *(stretch._replace(first=stretch.last, last=stretch.first) for stretch in path[:index][::-1]),
        )
        span, length = spans.spans[path[index].link], length_of(before)
        within = [station for station in self._stations(pipeline, before) if station[0] < length - CLOSEST * span]
        rows = [
            self._neighbours.row_at(neighbour)
            for back, neighbour in within
            if back <= within[0][0] + EARLIER_FOR_A_BAR * span
        ]
        for row in sorted((row for row in rows if row[1:]), key=len, reverse=True):
            if self._put_bar(row):
                return row[0].hold
        after = (path[index]._replace(first=distance), *path[index + 1 :])
        for _, station in chain(within, self._stations(pipeline, after)):
            key = pipeline.name, station.hold[0], round(station.hold[1] / STEP * 2)
            if key not in self._hopeless and station.hold not in self._supports[pipeline.name]:
                row = self._neighbours.row_at(station)
                if self._put_single(station) or (row[1:] and self._put_bar(row)):
                    return station.hold
                self._hopeless.add(key)
        return None

    def _stations(self, pipeline: Pipeline, path: Path) -> Iterator[tuple[float, Station]]:
        """With their distances along the path."""
        gone = 0.0
        for index, first, last in path:
            link = self._spans[pipeline.name].links[index]
            margin = margin_of(pipeline, link.od)
            low, high = max(min(first, last), margin), min(max(first, last), link.length - margin)
            if isinstance(link.part, Straight) and low <= high:
                way, count = heading(link.start, link.end), math.ceil((high - low) / STEP)
                for step in range(count + 1):
                    aside = min(step * STEP, high - low)
                    distance = low + aside if first <= last else high - aside
                    yield (
                        gone + abs(distance - first),
                        Station(pipeline, (index, distance), link.at(distance), way, link.od),
                    )
            gone += abs(last - first)

    def _put_single(self, station: Station) -> bool:
        return any(self._put([station], [support]) for support in self._fixings.single(station))

    def _put_bar(self, row: list[Station]) -> bool:
        return any(self._put(row, bar) for bar in self._fixings.shared(row))

    def _put(self, row: list[Station], supports: Sequence[Support]) -> bool:
        if self._judge.clash(supports[0], [station.pipeline for station in row]):
            return False
        self._judge.remember(supports[0])
        for station, support in zip(row, supports):
            self._hold(station.pipeline.name, station.hold, support)
        self._new.append(row)
        return True

    def _hold(self, name: str, hold: Hold, support: Support) -> None:
        self._spans[name].add(hold)
        self._supports[name][hold] = support

    def _drop_if_spare(self, row: list[Station]) -> None:
        """Bars that came later may have taken over its work."""
        for station in row:
            self._spans[station.pipeline.name].remove(station.hold)
        is_needed = any(_is_needed(self._spans[station.pipeline.name], station.hold) for station in row)
        for station in row:
            if is_needed:
                self._spans[station.pipeline.name].add(station.hold)
            else:
                del self._supports[station.pipeline.name][station.hold]


def _is_needed(spans: Spans, hold: Hold) -> bool:
    """It is not, if it only shortens by a little a span that is too long in any case."""
    sides, span = list(spans.paths_from(hold)), spans.spans[hold[0]]
    are_short = [length_of(path) < 2 * CLOSEST * span for path in sides]
    if (
        any(are_short)
        and not all(are_short)
        and all(is_short or spans.overrun(path) for path, is_short in zip(sides, are_short))
    ):
        return False
    paths = (path for side in sides for path in spans.paths_from((side[-1].link, side[-1].last)))
    through = (
        path for path in paths if any(link == hold[0] and min(ends) < hold[1] < max(ends) for link, *ends in path)
    )
    return any(spans.overrun(path, WHOLE) for path in through)
