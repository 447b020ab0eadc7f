"""Runs that a job gives may simply end on the centreline of a main. They get joins, and that main gets outlets."""

from __future__ import annotations

from dataclasses import replace
from typing import Sequence

from ..families import Families
from ..network.legs import Leg
from ..network.limbs import gap_to
from ..network.nozzle_parts import apply_spec
from ..network.outlets import from_the_outlets, hole_of_outlet, join_at, outlet_reach
from ..pipeline import Nozzle, Pipeline
from ..routing import Run
from ..tolerances import SAME, same_point
from ..vectors import Vec, along, heading
from .joined_routes import ends_on, with_outlets
from .tee_room import links_for


def with_given_joins(pipelines: Sequence[Pipeline], up: Vec) -> list[Pipeline]:
    if not any(line.runs and line.mains for line in pipelines):
        return list(pipelines)
    families, lines = Families(pipelines), {line.name: line for line in pipelines}
    refused = families.refusals()
    for line in (line for line in families.in_order(pipelines) if line.runs and line.name not in refused):
        for end in (end for end in line.joining_ends if end.on and not end.on.is_seated):
            assert end.on
            lines[line.name] = _with_join(lines[line.name], end, lines[end.on.pipeline], up)
    return [
        replace(line, runs=with_outlets(line, ends_on(name, lines.values()))) if families.lines_on(name) else line
        for name, line in lines.items()
    ]


def _with_join(line: Pipeline, end: Nozzle, main: Pipeline, up: Vec) -> Pipeline:
    """Unchanged, if none of its runs ends where this end is asked for."""
    assert end.on
    links = links_for(main, end.on) if main.runs else ()
    legs = [Leg(0, run, *leg) for run in main.runs for leg in zip(run.points, run.points[1:]) if not same_point(*leg)]
    for run in line.runs:
        for at, inner in (run.points[:2], run.points[:-3:-1]):
            leg = next((leg for leg in legs if leg.distance(at) < SAME), None)
            if leg and not same_point(at, inner) and any(not gap_to(link, at) for link in links):
                seated = _seated(end, at, heading(at, inner), leg, main)
                joined = from_the_outlets(replace(run, mounted=(*run.mounted, join_at(seated))))
                runs: list[Run] = [joined if other is run else other for other in line.runs]
                return replace(line, runs=apply_spec(line.seated_at([seated]), runs, up))
    return line


def _seated(end: Nozzle, centre: Vec, out: Vec, leg: Leg, main: Pipeline) -> Nozzle:
    assert end.on
    reach, spec = outlet_reach(main.rules, leg.run.od, end.od, end.is_flanged), main.rules.spec
    hole = hole_of_outlet(leg.heading, out, spec.flange(end.od).bolts) if spec and end.is_flanged else None
    return replace(
        end, at=along(centre, out, reach), direction=out, bolt_direction=hole, on=end.on._replace(reach=reach)
    )
