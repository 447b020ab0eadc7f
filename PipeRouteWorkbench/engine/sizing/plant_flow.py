"""The pipelines as they lie, in which a pipeline may get another route if that is sound and serves its flow."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Collection, Iterator, Mapping, Sequence

from ...model.analysis.joined_routes import ends_on, join_faults, with_outlets
from ...model.errors import InputError, message_of
from ...model.families import Families
from ...model.flow.results import TOO_FAST, TOO_MUCH_LOSS, LineFlow
from ...model.flow.systems import systems_of
from ...model.meetings import with_meetings
from ...model.messages.flow import NoFlow
from ...model.messages.message import wording_of
from ...model.network.additions import without_additions
from ...model.network.nozzle_parts import apply_spec
from ...model.network.outlets import centre_of_tee, outlet_reach
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Run
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec, along
from ..flow.boundaries import Refusal
from ..flow.calculation import hydraulics_of, line_flows
from ..flow.hydraulics import Hydraulics
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import laid_pipe, routed_pipes_of
from ..verify.penetrations import missed_holes
from ..verify.route import first_fault

AS_BAD = 1.02  # a figure that is over its limit counts as no worse up to this share


class PlantFlow:
    """Only the `movable` pipelines may change. Those that have are `changed`, and lack their additions."""

    def __init__(self, obstacles: ObstacleSet, pipelines: Sequence[Pipeline], movable: Collection[str]) -> None:
        self.obstacles, self.movable, self.up = obstacles, movable, obstacles.job.up
        self.lines = {line.name: line for line in pipelines}
        self.families, self.routed_pipes = Families(pipelines), routed_pipes_of(pipelines)
        systems = [[line.name for line in system] for system in systems_of(pipelines)]
        self._systems = {name: system for system in systems for name in system}
        self._solved: dict[str, tuple[Hydraulics, dict[str, LineFlow]] | None] = {}
        self._choked: list[str] = []
        self.changed: set[str] = set()

    def flow_of(self, name: str) -> LineFlow | None:
        """Even where the liquid would boil, for a larger pipe may mend that."""
        solution = self._solution(name)
        return solution and solution[1][name]

    def hydraulics_of(self, name: str) -> Hydraulics | None:
        solution = self._solution(name)
        return solution and solution[0]

    def is_choked(self, name: str) -> bool:
        """Whether its gas would be too fast for the method."""
        return self._solution(name) is None and name in self._choked

    def adopts(self, name: str, runs: Sequence[Run], must_mend: bool = False) -> bool:
        """If they are sound, and break no limit in the system. Without `must_mend`, a broken limit may stay so."""
        before = self._solution(name)
        with suppress(InputError):  # its spec lacks a part in a new size, or the flow is refused
            changes = self._with_guests(replace(self.lines[name], runs=without_additions(runs), supports=()))
            system = {
                line.name: line for line in with_meetings([changes.get(n, self.lines[n]) for n in self._systems[name]])
            }
            solution = _solved(list(system.values()), self.up)
            allowed = {
                key: figure
                for key, figure in _broken(before[1] if before else {}).items()
                if key[0] != name or not must_mend
            }
            is_no_worse = all(figure <= AS_BAD * allowed.get(key, 0.0) for key, figure in _broken(solution[1]).items())
            if changes and is_no_worse and self._lays(system, changes):
                self.lines.update(system)
                self.changed.update(changes)
                self._solved[self._systems[name][0]] = solution
                return True
        return False

    def _solution(self, name: str) -> tuple[Hydraulics, dict[str, LineFlow]] | None:
        system = self._systems[name]
        if system[0] not in self._solved:
            self._solved[system[0]] = None
            try:
                self._solved[system[0]] = _solved([self.lines[member] for member in system], self.up)
            except Refusal as refusal:
                self._choked += [refusal.line] * (wording_of(message_of(refusal)) is NoFlow.SONIC)
        return self._solved[system[0]]

    def _lays(self, system: Mapping[str, Pipeline], names: Collection[str]) -> bool:
        routed_pipes, lines = self.routed_pipes.copy(), [system[name] for name in names]
        for line in lines:
            routed_pipes.put(laid_pipe(line, line.runs))
        for line in lines:
            if first_fault(line, line.runs, self.obstacles, routed_pipes) or any(join_faults(line, system)):
                return False
            if missed_holes(line, line.runs, self.obstacles):
                return False
        self.routed_pipes = routed_pipes
        return True

    def _with_guests(self, main: Pipeline) -> dict[str, Pipeline]:
        """The outlet of a smaller main is shorter, so the pipe on it gets longer. Empty if that pipe must stay."""
        guests = [self.lines[name] for name in self.families.lines_on(main.name)]
        moved = {new.name: new for old in guests if (new := self._reseated(old, main)) is not old}
        if not moved.keys() <= set(self.movable):
            return {}
        ends = ends_on(main.name, (moved.get(guest.name, guest) for guest in guests))
        return {main.name: replace(main, runs=with_outlets(main, ends)), **moved}

    def _reseated(self, guest: Pipeline, main: Pipeline) -> Pipeline:
        moves = list(_moved_seats(guest, main))
        if not moves:
            return guest
        runs = [
            replace(
                run,
                points=tuple(next((new.at for old, new in moves if same_point(old.at, at)), at) for at in run.points),
            )
            for run in without_additions(guest.runs)
        ]
        seated = guest.seated_at([new for _, new in moves])
        return replace(seated, runs=apply_spec(seated, runs, self.up), supports=())


def _moved_seats(guest: Pipeline, main: Pipeline) -> Iterator[tuple[Nozzle, Nozzle]]:
    for end in ends_on(main.name, [guest]):
        assert end.on and end.direction
        centre = centre_of_tee(end)
        for run in (run for run in main.runs if run.passes(centre)):
            reach = outlet_reach(main.rules, run.od, end.od, end.is_flanged)
            if abs(reach - end.on.reach) > SAME:
                yield end, replace(end, at=along(centre, end.direction, reach), on=end.on._replace(reach=reach))


def _solved(system: Sequence[Pipeline], up: Vec) -> tuple[Hydraulics, dict[str, LineFlow]]:
    solved = hydraulics_of(system, up)
    solved.solve()
    return solved, line_flows(system, solved)


def _broken(flows: Mapping[str, LineFlow]) -> dict[tuple[str, str], float]:
    """The figures that are over their limits, by pipeline and rule."""
    return {
        (name, finding.rule): (flow.max_velocity if finding.rule == TOO_FAST else flow.loss) or math.inf
        for name, flow in flows.items()
        for finding in flow.findings
        if finding.rule in (TOO_FAST, TOO_MUCH_LOSS)
    }
