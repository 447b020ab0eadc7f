"""What a change by hand to a main, or to a pipeline on it, makes of the outlets between them."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection

from ...model.analysis.joined_routes import ends_on, has_outlet_for, is_on_its_mains, with_outlets
from ...model.families import Families
from ...model.pipeline import Nozzle, Pipeline
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import laid_pipe, routed_pipes_of
from .route import first_fault


def with_outlets_anew(obstacles: ObstacleSet, changed: Collection[str]) -> dict[str, Pipeline]:
    """The job's pipelines by their names. A changed main keeps each pipeline on it that still fits there.

    The other pipelines on it have no runs, unless they are locked. They are routed again after the change.
    """
    pipelines = obstacles.job.pipelines
    lines, families = {line.name: line for line in pipelines}, Families(pipelines)
    mains = dict.fromkeys(name for line in changed for name in (line, *lines[line].mains) if families.lines_on(name))
    for main in (lines[name] for name in mains if name in lines and lines[name].runs):
        guests = [lines[name] for name in families.lines_on(main.name) if lines[name].runs]
        ends = ends_on(main.name, (guest for guest in guests if guest.name in changed))
        others = [guest for guest in guests if guest.name not in changed]
        if main.name in changed:
            ends = _with_those_that_fit(obstacles, lines, main, ends, others)
        else:
            ends += [end for end in ends_on(main.name, others) if has_outlet_for(main, end)]
        lines[main.name] = replace(main, runs=with_outlets(main, ends))
        loose = [guest.name for guest in others if main.name in changed and not is_on_its_mains(guest, lines)]
        lines.update({name: _lifted(lines[name]) for name in (*loose, *families.below(loose))})
    return lines


def _with_those_that_fit(
    obstacles: ObstacleSet, lines: dict[str, Pipeline], main: Pipeline, ends: list[Nozzle], guests: list[Pipeline]
) -> list[Nozzle]:
    below = Families(list(lines.values())).below([main.name])
    routed_pipes = routed_pipes_of([_lifted(line) if line.name in below else line for line in lines.values()])
    for guest in guests:
        more, among = [*ends, *ends_on(main.name, [guest])], routed_pipes.copy()
        trial = replace(main, runs=with_outlets(main, more))
        among.put(laid_pipe(guest, guest.runs))
        if is_on_its_mains(guest, {**lines, main.name: trial}) and not first_fault(main, trial.runs, obstacles, among):
            ends, routed_pipes = more, among
    return ends


def _lifted(line: Pipeline) -> Pipeline:
    return line if line.locked else replace(line, runs=(), supports=())
