"""The sizes that a search is given for a pipeline that chooses its own: a pipe at each nozzle.

A route is as large between two nozzles as the smaller of their two pipes. So to enlarge a section, one nozzle on each
of its sides gets the larger pipe. What that leaves too large is stepped down in the finished route.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Collection, Mapping, Sequence

from ...model.catalogue import fittings
from ...model.catalogue.connection import Section
from ...model.catalogue.spec import SAME_SIZE
from ...model.families import Families
from ...model.flow.fluids import velocity_limit
from ...model.flow.measures import HOUR, METRE
from ...model.flow.results import LineFlow, SectionFlow
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import OLET
from ...model.tolerances import SAME
from ...model.vectors import manhattan
from ..flow.boundaries import parts_of
from ..flow.calculation import media_of
from ..flow.figures import worst_way
from ..flow.loads import guessed_draws

WORTH_A_REDUCER = 10  # diameters of smaller pipe
FIRST_VELOCITY = 10.0  # m/s: where only the loss has a limit, sizing starts from there
STEEPEST = 5  # no loss falls faster than by this power of the bore
Pipes = Mapping[str, Section]  # by the names of the nozzles


def bore_of(section: Section) -> float:
    return section[0] - 2 * section[1]


def first_plans(system: Sequence[Pipeline], names: Collection[str]) -> dict[str, Pipeline]:
    """For those pipelines of a system with loads. They are the least that the velocities allow."""
    media, draws = media_of(system), guessed_draws(system)
    plans: dict[str, Pipeline] = {}
    for line in (line for line in Families(system).in_order(system) if line.name in names):
        assert line.load
        fluid = media[line.name].fluid
        limit = velocity_limit(line.rules, fluid) or (line.rules.max_loss and FIRST_VELOCITY)
        volume = fluid.density / fluid.density_at(line.load.pressure or 0.0) / HOUR
        areas = {name: abs(flow) * volume / limit if limit else 0.0 for name, flow in draws[line.name].items()}
        pipes = {
            end.name: _first_pipe(line, end, 2 * METRE * math.sqrt(areas[end.name] / math.pi)) for end in line.nozzles
        }
        mains = [plans.get(main.name, main) for main in system if main.name in line.mains]
        plans[line.name] = planned(line, _with_idle_ends_sized(line, pipes, mains))
    return plans


def _first_pipe(line: Pipeline, nozzle: Nozzle, bore: float) -> Section | None:
    """None for a nozzle with neither a size nor a flow. A short pipe is not worth the reducer from a larger nozzle."""
    pipe, nozzles = _usable(line, nozzle, bore=bore), (nozzle.od, nozzle.wall)
    if nozzle.is_unsized:
        return pipe if bore else None
    others = [] if nozzle.on else [end for end in line.fixed_nozzles if end is not nozzle]
    is_short = bool(others) and min(manhattan(nozzle.at, end.at) for end in others) < 2 * WORTH_A_REDUCER * nozzle.od
    return nozzles if not bore or (is_short and pipe < nozzles) else pipe


def _with_idle_ends_sized(line: Pipeline, pipes: Mapping[str, Section | None], mains: Sequence[Pipeline]) -> Pipes:
    """Such an end takes the size of its pipeline's largest pipe; or else that of its main, as a closed bypass does."""
    od = max(filter(None, pipes.values()), default=min((main.main_section for main in mains), default=(0.0, 0.0)))[0]
    return {end.name: pipes[end.name] or _usable(line, end, od or end.od) for end in line.nozzles}


def _usable(line: Pipeline, nozzle: Nozzle, od: float = 0.0, bore: float = 0.0) -> Section:
    """The smallest pipe of at least this size that the nozzle and its items can have; or else the largest."""
    sizes = [_as_at(nozzle, size) for size in line.sizes if _suits(line, nozzle, size[0])] or [(nozzle.od, nozzle.wall)]
    return next((size for size in sizes if size[0] >= od - SAME and bore_of(size) >= bore), sizes[-1])


def _as_at(nozzle: Nozzle, size: Section) -> Section:
    is_same = not nozzle.is_unsized and abs(size[0] - nozzle.od) < SAME_SIZE * nozzle.od
    return (nozzle.od, nozzle.wall) if is_same else size


def _suits(line: Pipeline, nozzle: Nozzle, od: float) -> bool:
    spec, is_own = line.rules.spec, abs(od - nozzle.od) < SAME_SIZE * nozzle.od
    has_reducer = (nozzle.direction or nozzle.on) and fittings.reducer_steps(spec, *sorted((od, nozzle.od))[::-1])
    if not (nozzle.is_unsized or is_own or has_reducer):
        return False
    if spec is None:
        return True
    if nozzle.is_unsized and (
        (nozzle.is_flanged and not spec.size(od).flange)
        or (nozzle.end == OLET and not (spec.size(od).olet and od <= nozzle.run_od))
    ):
        return False
    near = (nozzle.name, None) if nozzle in line.nozzles[:2] else (nozzle.name,)
    rows = (row for row in line.rows if row.first.near in near and (nozzle.is_unsized or not row.first.bolted))
    return all(row.is_made_in(spec, od) for row in rows)


def planned(line: Pipeline, pipes: Pipes, main: float = 0.0) -> Pipeline:
    """Without a route. Its main has at least that diameter, and leads to two nozzles."""
    pipes, ends = dict(pipes), line.nozzles
    first = max(ends, key=lambda end: pipes[end.name])
    main = max(main, pipes[first.name][0])
    if not line.ring:
        second = max(
            (end for end in ends if end is not first),
            key=lambda end: (pipes[end.name][0] >= main - SAME, manhattan(end.at, first.at)),
        )
        for end in (first, second) * 2:  # the second may lack the size of the first
            pipes[end.name] = max(pipes[end.name], _usable(line, end, main))
            main = max(main, pipes[end.name][0])
    nozzles = tuple(_with_pipe(end, pipes[end.name]) for end in ends)
    section = max(*pipes.values(), next((size for size in line.sizes if size[0] >= main - SAME), line.sizes[-1]))
    section = max(pipes.values()) if not line.ring or section[0] - max(pipes.values())[0] < SAME else section
    return replace(line, nozzles=nozzles, section=section, runs=(), supports=(), trunk=(), preferred=False)


def _with_pipe(nozzle: Nozzle, pipe: Section) -> Nozzle:
    return replace(nozzle, pipe=pipe, od=pipe[0], wall=pipe[1]) if nozzle.is_unsized else replace(nozzle, pipe=pipe)


def pipes_of(line: Pipeline) -> dict[str, Section]:
    return {end.name: end.pipe or (end.od, end.wall) for end in line.nozzles}


def fitted_together(plans: Mapping[str, Pipeline], lines: Mapping[str, Pipeline]) -> dict[str, Pipeline]:
    """A main is as large as the tees on it, or else those tees are smaller. Two ends that meet have one size."""
    plans, families = dict(plans), Families(list(lines.values()))
    for name in (line.name for line in reversed(families.in_order(list(lines.values()))) if line.name in plans):
        guests = (plans.get(guest, lines[guest]) for guest in families.lines_on(name))
        tees = [end.od for guest in guests for end in guest.joining_ends if end.on and end.on.pipeline == name]
        if max(tees, default=0.0) > plans[name].main_section[0] + SAME:
            plans[name] = planned(plans[name], pipes_of(plans[name]), max(tees))
    every = {**lines, **plans}
    return {
        name: replace(plan, nozzles=tuple(_fitted(end, plan, every) for end in plan.nozzles))
        for name, plan in plans.items()
    }


def _fitted(end: Nozzle, line: Pipeline, lines: Mapping[str, Pipeline]) -> Nozzle:
    meeting = line.meeting_at(end.at) if end.is_unsized and not end.on else None
    if meeting:
        twin = min(lines[meeting.line].fixed_nozzles, key=lambda other: math.dist(other.at, end.at))
        od = max(end.od, twin.od) if twin.is_unsized else twin.od
    elif end.is_unsized and end.on and end.on.pipeline in lines:
        od = min(end.od, lines[end.on.pipeline].main_section[0])
    else:
        return end
    section = min(line.sizes, key=lambda size: abs(size[0] - od))
    return replace(end, od=section[0], wall=section[1])


def enlarged(plan: Pipeline, flow: LineFlow) -> Pipeline | None:
    """None if no size would help. It counts on the most that a larger pipe can gain, so it never overdoes it."""
    pipes, main, needs = pipes_of(plan), plan.main_section[0], _needs(plan, flow)
    for number, (od, _) in sorted(needs.items(), key=lambda need: need[1], reverse=True):
        section = flow.sections[number]
        parts = parts_of(
            [other.nodes for other in flow.sections if other is not section] + [(node, node) for node in section.nodes]
        )
        main = max(main, od)
        for node in () if parts[section.nodes[0]] == parts[section.nodes[1]] else section.nodes:
            side = [end for end in plan.nozzles if parts[flow.ends[end.name].node] == parts[node]]
            for end in sorted(side, key=lambda end: (pipes[end.name], manhattan(end.at, section.stations[0].at)))[-1:]:
                pipes[end.name] = max(pipes[end.name], _usable(plan, end, od))
    return planned(plan, pipes, main) if needs else None


def _needs(line: Pipeline, flow: LineFlow) -> dict[int, Section]:
    """For the numbers of the sections that are too small."""
    sections, limit, needs = list(flow.sections), flow.velocity_limit, {}
    free = [number for number, section in enumerate(sections) if section.flow and not section.is_neck]

    def grow(number: int, bore: float) -> None:
        old = sections[number]
        needs[number] = next((size for size in line.sizes if bore_of(size) >= bore), line.sizes[-1])
        sections[number] = _with_size(old, max(needs[number], (old.od, old.wall)))

    for number in (number for number in free if limit and sections[number].velocity > limit):
        grow(number, sections[number].bore * math.sqrt(sections[number].velocity / (limit or 1.0)))
    for_velocity = dict(needs)
    while line.rules.max_loss:
        way = worst_way(sections)
        if sum(section.loss or 0.0 for section in way) <= line.rules.max_loss:
            break
        small = [
            number for number in free if sections[number] in way and sections[number].od < line.sizes[-1][0] - SAME
        ]
        if not small:  # no size is enough, so none is spent on it
            return for_velocity
        fastest = max(sections[number].velocity for number in small)
        for number in (number for number in small if sections[number].velocity > fastest - SAME):
            grow(number, sections[number].bore * (1 + SAME_SIZE))
    return needs


def _with_size(section: SectionFlow, size: Section) -> SectionFlow:
    ratio = section.bore / bore_of(size)
    loss = section.loss if section.has_makers_loss else (section.loss or 0.0) * ratio**STEEPEST
    return section._replace(od=size[0], wall=size[1], velocity=section.velocity * ratio**2, loss=loss)


def one_size_larger(plan: Pipeline) -> Pipeline:
    pipes = pipes_of(plan)
    return planned(plan, {end.name: _usable(plan, end, pipes[end.name][0] * (1 + SAME_SIZE)) for end in plan.nozzles})


def as_large_as_its_nozzles(plan: Pipeline) -> Pipeline:
    """For a plan without a route: a reducer at a nozzle takes room that the pipe may need for its first elbow."""
    pipes = pipes_of(plan)
    return planned(plan, {end.name: max(pipes[end.name], (end.od, end.wall)) for end in plan.nozzles})
