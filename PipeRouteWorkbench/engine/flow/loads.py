"""What each pipeline carries: as a guess before it has a route, and from a calculation afterwards."""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from typing import Iterator, Mapping, Sequence

from ...model.flow.duty import Duty, Load
from ...model.flow.results import LineFlow
from ...model.flow.systems import fluids_in
from ...model.pipeline import WELDED, Nozzle, Pipeline
from ...model.routing import Run
from .boundaries import Refusal
from .calculation import hydraulics_of, line_flows, media_of
from .solver import Forest

Draws = Mapping[str, float]  # by the names of the nozzles


def guessed_draws(system: Sequence[Pipeline]) -> dict[str, Draws]:
    """The nozzles without a flow share the balance, and nothing flows round a loop. Empty if no flow is given."""
    joints = sorted(_joints(system), key=lambda joint: any(item.closed for item in system[joint[0]].items))
    inner = {
        (line, end.name)
        for first, ours, second, theirs in joints
        for line, end in ((first, ours), (second, theirs))
        if end
    }
    ends = [
        (number, end) for number, line in enumerate(system) for end in line.nozzles if (number, end.name) not in inner
    ]
    if not any(end.duty.flow for _, end in ends):
        return {}
    sharing = sum(end.duty.flow is None and not end.is_shut for _, end in ends)
    share = -sum(end.duty.flow or 0.0 for _, end in ends) / max(sharing, 1)
    draws: list[dict[str, float]] = [{} for _ in system]
    for number, end in ends:
        draws[number][end.name] = 0.0 if end.is_shut else share if end.duty.flow is None else end.duty.flow
    forest = Forest([(first, second) for first, _, second, _ in joints], [0])
    flows = forest.flows({number: sum(its_draws.values()) for number, its_draws in enumerate(draws)}).tolist()
    for (first, ours, second, theirs), flow in zip(joints, flows):
        draws[first][ours.name] = flow
        draws[second].update({theirs.name: -flow} if theirs else {})
    return {line.name: its_draws for line, its_draws in zip(system, draws)}


def _joints(system: Sequence[Pipeline]) -> Iterator[tuple[int, Nozzle, int, Nozzle | None]]:
    """The numbers of two pipelines, each with its nozzle there. A main has none."""
    numbers = {line.name: number for number, line in enumerate(system)}
    for number, line in enumerate(system):
        for end in line.nozzles:
            meeting = None if end.on else line.meeting_at(end.at)
            if end.on and end.on.pipeline in numbers:
                yield number, end, numbers[end.on.pipeline], None
            elif meeting and meeting.is_ours and meeting.line in numbers:
                other = numbers[meeting.line]
                yield number, end, other, min(system[other].fixed_nozzles, key=lambda twin: math.dist(twin.at, end.at))


def guessed_loads(system: Sequence[Pipeline]) -> dict[str, Load]:
    """None where the data are refused. What a main gives to its outlets is taken to pass its whole length."""
    try:
        media_of(system)
    except Refusal:
        return {}
    draws, fluids = guessed_draws(system), fluids_in(system)
    pressures = [end.duty.pressure for line in system for end in line.nozzles if end.duty.pressure is not None]
    return {
        line.name: Load(fluids[line.name], _balanced(line, draws[line.name]), max(pressures, default=None))
        for line in (system if draws else ())
    }


def _balanced(line: Pipeline, draws: Draws) -> tuple[tuple[str, float], ...]:
    busiest = max(line.nozzles, key=lambda end: abs(draws[end.name]))
    far = max(line.nozzles, key=lambda end: (end is not busiest, math.dist(end.at, busiest.at)))
    return tuple({**draws, far.name: draws[far.name] - sum(draws.values())}.items())


def load_in(flow: LineFlow, system: Sequence[Pipeline], name: str) -> Load:
    """Of a pipeline without outlets."""
    pressure = min(flow.ends.values(), key=lambda end: end.flow).pressure
    return Load(fluids_in(system)[name], tuple((nozzle, end.flow) for nozzle, end in flow.ends.items()), pressure)


def load_for(line: Pipeline) -> Load | None:
    """A piece of a pipeline has other nozzles than its load."""
    return line.load if line.load and {end.name for end in line.nozzles} == dict(line.load.flows).keys() else None


def flow_under(load: Load, line: Pipeline, runs: Sequence[Run]) -> LineFlow | None:
    """Of one route by itself, whose nozzles must be those of the load. Its pressures mean nothing."""
    flows = dict(load.flows)
    inlet = min(flows, key=flows.__getitem__)
    duties = {name: Duty(flow) for name, flow in flows.items()}
    duties[inlet] = Duty(None, load.pressure or 0.0)
    nozzles = tuple(
        replace(end, duty=duties[end.name]._replace(k=end.duty.k), source=False, end=WELDED if end.is_shut else end.end)
        for end in line.nozzles
    )
    alone = replace(line, nozzles=nozzles, runs=tuple(runs), fluid=load.fluid, meetings=(), trunk=())
    with suppress(Refusal):
        solved = hydraulics_of([alone], (0.0, 0.0, 0.0))
        solved.solve()
        return line_flows([alone], solved)[line.name]
    return None
