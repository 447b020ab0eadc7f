"""Gives each main the outlets that the routes on it end on, and tells where a route and its main do not agree."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterable, Iterator, Mapping, Sequence

from ..catalogue import fittings
from ..catalogue.spec import size_near
from ..families import JOINING
from ..messages.joins import NoJoin
from ..network.layout import lay_out
from ..network.legs import Leg
from ..network.outlets import centre_of_tee, end_of_outlet, outlet_for, outlet_reach, outlets_in, without_outlets
from ..pipeline import Nozzle, Pipeline
from ..routing import Fault, Mounted, Run
from ..tolerances import PULL_IN, SAME, same_point
from ..vectors import dot
from .tee_room import links_for, where_asked


def ends_on(name: str, lines: Iterable[Pipeline]) -> list[Nozzle]:
    """Those that the routes of these pipelines have on the main of that name."""
    ends = (end for line in lines if line.runs or line.trunk for end in line.nozzles)
    return [end for end in ends if end.on and end.on.pipeline == name and end.on.is_seated]


def has_outlet_for(main: Pipeline, end: Nozzle) -> bool:
    outlets = outlets_in(main.runs) if end.on and end.on.is_seated else []
    centre = centre_of_tee(end) if outlets else end.at
    return any(same_point(outlet.at, centre) and _are_alike(outlet, outlet_for(end, outlet.way)) for outlet in outlets)


def is_on_its_mains(pipeline: Pipeline, lines: Mapping[str, Pipeline]) -> bool:
    return not any(fault.nozzle for fault in join_faults(pipeline, lines))


def without_unused_outlets(pipelines: Sequence[Pipeline]) -> tuple[Pipeline, ...]:
    def cleared(main: Pipeline) -> Pipeline:
        runs = with_outlets(main, [end for end in ends_on(main.name, pipelines) if has_outlet_for(main, end)])
        return main if runs is main.runs else replace(main, runs=runs)

    return tuple(cleared(line) if outlets_in(line.runs) else line for line in pipelines)


def with_outlets(main: Pipeline, ends: Sequence[Nozzle]) -> tuple[Run, ...]:
    """Its runs with an outlet for each of these ends that is on it, and with no other outlet."""
    runs = list(without_outlets(main.runs))
    legs = [
        Leg(index, run, *leg)
        for index, run in enumerate(runs if ends else ())
        for leg in zip(run.points, run.points[1:])
        if not same_point(*leg)
    ]
    for end in ends:
        centre = centre_of_tee(end)
        for leg in (leg for leg in legs if leg.distance(centre) < SAME and _takes(main, leg, end)):
            run = runs[leg.index]
            runs[leg.index] = replace(run, mounted=(*run.mounted, outlet_for(end, leg.heading)))
            break
    old, new = outlets_in(main.runs), outlets_in(runs)
    is_same = len(old) == len(new) and all(any(_are_alike(outlet, other) for other in old) for outlet in new)
    return main.runs if is_same else tuple(runs)


def join_faults(pipeline: Pipeline, lines: Mapping[str, Pipeline]) -> Iterator[Fault]:
    """Of the route that it has, against those of the job's pipelines."""
    for end in pipeline.joining_ends:
        assert end.on
        main = lines.get(end.on.pipeline)
        message = _wrong_at(pipeline, end, main) if main and main.runs else NoJoin.NO_MAIN(main=end.on.pipeline)
        if message:
            yield Fault(JOINING, message, end.at if end.on.is_seated else None, end.on.pipeline, end.name)
    if outlets := outlets_in(pipeline.runs):
        ports = [end.at for end in ends_on(pipeline.name, lines.values())]
        for outlet in (outlet for outlet in outlets if not any(same_point(end_of_outlet(outlet), at) for at in ports)):
            yield Fault(JOINING, NoJoin.UNUSED(at=outlet.at), outlet.at)


def _wrong_at(pipeline: Pipeline, end: Nozzle, main: Pipeline) -> str:
    join = end.on
    assert join
    if not has_outlet_for(main, end):
        return NoJoin.LEFT(nozzle=end.name, main=main.name)
    centre = centre_of_tee(end)
    if (join.before or join.after) and not any(same_point(link.start, centre) for link in links_for(main, join)):
        return NoJoin.ELSEWHERE(nozzle=end.name, where=where_asked(join), main=main.name)
    depth = socket_depth_at(main, end)
    open_ends = lay_out(pipeline.runs).open_ends if depth else ()
    if any(same_point(met.at, end.at) and met.straight < depth - SAME for met in open_ends):
        return NoJoin.EMPTY_SOCKET(nozzle=end.name, depth=depth)
    return ""


def socket_depth_at(main: Pipeline, end: Nozzle) -> float:
    """How deep the pipe of that end lies in the main's tee."""
    spec = main.runs[0].spec
    return 0.0 if end.is_flanged else sum(socket.depth for socket in fittings.sockets(spec, end.od))


def _takes(main: Pipeline, leg: Leg, end: Nozzle) -> bool:
    """Whether the outlet of this leg would end just where the end is. A riser may lean by the main's slope."""
    assert end.on and end.direction
    run = leg.run
    size = run.spec and size_near(run.spec, end.od)
    if end.od > run.od + SAME or (run.spec and not size) or (end.is_flanged and not (size and size.flange)):
        return False
    is_square = abs(dot(end.direction, leg.heading)) <= main.rules.slope + PULL_IN
    is_listed = fittings.branch(run.spec, run.od, end.od).is_listed
    reach = outlet_reach(replace(main.rules, spec=run.spec), run.od, end.od, end.is_flanged)
    return is_square and is_listed and math.isclose(reach, end.on.reach, abs_tol=SAME)


def _are_alike(first: Mounted, second: Mounted) -> bool:
    are_in_place = same_point(first.at, second.at) and same_point(end_of_outlet(first), end_of_outlet(second))
    return are_in_place and (first.kind, first.make) == (second.kind, second.make)
