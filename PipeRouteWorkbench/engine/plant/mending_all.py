"""Decides which of the routes that some pipelines have still fit, and mends the others one after another."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Sequence

from ...model.analysis.joined_routes import is_on_its_mains, without_unused_outlets
from ...model.caching import cached_property
from ...model.editing.following import Way
from ...model.families import Families
from ...model.job import Settings
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.network.outlets import centre_of_tee, outlets_in
from ...model.pins import leading_to
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import KEPT, Fault, Outcome, Route, Run
from ...model.tolerances import same_point
from ...model.vectors import add, sub
from ..context.context import CongestionCost, SearchContext
from ..context.grading import resized, routing_order
from ..context.ports import least_reservation, usual_reservation
from ..pipeline.mending import Mend, Mender
from ..pipeline.plans import Start
from ..pipeline.schedule import route_pipeline
from ..runtime.progress import Monitor
from ..runtime.work import Work
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..space.own_axes import frames_for, job_frame
from ..space.routed_pipes import RoutedPipes, laid_pipe
from ..verify.penetrations import missed_holes
from ..verify.route import first_fault

CROSSING_AN_OLD_ROUTE = 2.0  # bends
WORK_PER_END = 1e6  # a gap that needs more work is better widened


class Mending:
    """`lines` has the pipelines as they lie. Those that could not be mended have no runs there, and no outcome."""

    def __init__(
        self, obstacles: ObstacleSet, pipelines: Sequence[Pipeline], settings: Settings, monitor: Monitor
    ) -> None:
        self._obstacles, self._settings, self._monitor = obstacles, settings, monitor
        self._before = {line.name: line for line in without_unused_outlets(pipelines)}
        self._families = Families(pipelines)
        self._laid, self._wishes = RoutedPipes(pipelines), RoutedPipes(pipelines)
        self.lines = dict(self._before)
        self.outcomes: dict[str, Outcome] = {}
        self.notes: dict[str, list[str]] = {}

    def mend(self, names: Collection[str]) -> None:
        """Routes that fit come first, so that no other pipeline takes their room. Issued routes lead among those."""
        chosen = routing_order(
            line for line in self.lines.values() if line.name in names and line.runs and not line.locked
        )
        due = self._families.in_order(sorted(chosen, key=lambda line: not line.ledger.issued.spools.marks))
        self.lines.update({line.name: replace(line, runs=()) for line in due})
        for line in self.lines.values():
            (self._laid if line.runs else self._wishes).put(
                laid_pipe(line, line.runs) if line.runs else usual_reservation(line)
            )
        unfit = []
        for line in map(self._with_live_pins, due):
            if not self._stays(line):
                unfit.append(line)
                self._wishes.put(laid_pipe(line, line.runs))
        for line in unfit:
            self._laid.put(least_reservation(line))
        for line in unfit:
            self._monitor.report(Stage.MENDING(name=line.name), line.name)
            if not (line.mains and self._stays(line)):  # it may only have waited for its main
                self._mend(line)

    @cached_property
    def frame(self) -> Frame:
        return job_frame(self._obstacles)

    def _with_live_pins(self, line: Pipeline) -> Pipeline:
        pins = leading_to(line.pins, [nozzle.name for nozzle in line.nozzles])
        self.notes[line.name] = [RouteNote.UNPINNED()] * (pins != line.pins)
        return replace(line, pins=pins) if pins != line.pins else line

    def _stays(self, line: Pipeline) -> bool:
        self._monitor.check()
        if self._monitor.contained(self._fits, line) is True:
            self._lay(line, Way(line.runs, line.ledger.cuts), KEPT)
        return line.name in self.outcomes

    def _fits(self, line: Pipeline) -> bool:
        obstacles = self._obstacles
        if not is_on_its_mains(line, self.lines) or resized(line, line.runs) != line.runs:
            return False
        return not (first_fault(line, line.runs, obstacles, self._laid) or missed_holes(line, line.runs, obstacles))

    def _mend(self, line: Pipeline) -> None:
        self._wishes.remove(line.name)
        ends = [end for end in map(self._seat_now, line.joining_ends) if end]
        seated = line.seated_at(ends) if ends else line
        found = self._monitor.contained(self._best, seated, line.runs) if len(ends) == len(line.joining_ends) else None
        if isinstance(found, Fault):
            self.notes[line.name].append(RouteNote.NOT_MENDED(cause=found.message))
        elif found and is_on_its_mains(replace(seated, runs=found.way.runs), self.lines):
            self._lay(seated, found.way, found.change)

    def _best(self, line: Pipeline, runs: tuple[Run, ...]) -> Mend | None:
        job, settings = self._obstacles.job, self._settings
        context = SearchContext(line, self._obstacles, self._laid, monitor=self._monitor.silent())
        context = replace(
            context, contest=CongestionCost(self._wishes, CROSSING_AN_OLD_ROUTE), work=Work(trace=settings.trace)
        )

        def search(piece: SearchContext) -> Outcome:
            frames = frames_for(piece.pipeline, self.frame, job.up, bool(job.axes))
            start = Start(replace(settings, engine="default"), frames)
            return route_pipeline(
                replace(piece, work=Work(WORK_PER_END * len(piece.pipeline.nozzles), settings.trace)), start
            )

        staying = (self.lines[name] for name in self._families.lines_on(line.name))
        firm = [
            centre_of_tee(end) for guest in staying if guest.runs for end in guest.joining_ends if _is_on(end, line)
        ]
        return Mender(context, Way(runs, line.ledger.cuts), search, firm).best()

    def _seat_now(self, end: Nozzle) -> Nozzle | None:
        """Where its outlet has gone with its main. None if the outlet is lost."""
        assert end.on
        if not end.on.is_seated or end.on.pipeline not in self.lines:
            return None
        old, new = (outlets_in(lines[end.on.pipeline].runs) for lines in (self._before, self.lines))
        centre = centre_of_tee(end)
        if any(same_point(outlet.at, centre) for outlet in new):
            return end
        moves = (sub(now.at, then.at) for then, now in zip(old, new) if same_point(then.at, centre))
        return next((replace(end, at=add(end.at, move)) for move in moves if len(old) == len(new)), None)

    def _lay(self, line: Pipeline, way: Way, change: str) -> None:
        ledger = line.ledger._replace(cuts=way.cuts)
        self.lines[line.name] = replace(line, runs=way.runs, ledger=ledger)
        self.outcomes[line.name] = Outcome(line.name, Route(way.runs), ledger=ledger, change=change)
        self._laid.put(laid_pipe(line, way.runs))
        self._wishes.remove(line.name)


def _is_on(end: Nozzle, main: Pipeline) -> bool:
    return bool(end.on and end.on.pipeline == main.name and end.on.is_seated)
