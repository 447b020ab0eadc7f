"""The outlet of a main: a tee or an olet, with any nipple and flange, on which another pipeline ends."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterator, Sequence

from ..catalogue import fittings
from ..components.component import Component
from ..components.make import Make
from ..components.straight import Straight
from ..pipeline import Nozzle
from ..routing import FLANGED_OUTLET, JOIN, OUTLET, Mounted, Run
from ..rules import Rules
from ..tolerances import SAME, same_point
from ..vectors import Vec, across, along, scale, square_to
from .assemblies import straddling
from .branches import branch_fitting
from .flanges import pipe_flange


def outlet_reach(rules: Rules, run_od: float, od: float, is_flanged: bool) -> float:
    """From the centreline of a main with these rules to the end of its outlet. A flange stays out of its insulation."""
    spec, outlet = rules.spec, fittings.branch(rules.spec, run_od, od).outlet
    needs_nipple = fittings.is_stub_in(spec, run_od, od)
    if not (spec and is_flanged):
        return outlet + math.ceil(rules.wanted_piece(od)) * needs_nipple
    covered = run_od / 2 + rules.insulation - outlet
    needs_nipple |= covered > 0 or spec.size(od).has_pipe_in_flange or not spec.welds_directly(False)
    return outlet + math.ceil(max(rules.wanted_piece(od), covered)) * needs_nipple + spec.flange(od).length


def outlet_parts(run: Run, outlet: Mounted) -> list[Component]:
    """From the pipe outwards. The pipeline that ends there has the gasket."""
    make, spec, outward = outlet.make, run.spec, outlet.side
    assert make and make.size and make.wall
    section, end = (make.size, make.wall), end_of_outlet(outlet)
    fitting = branch_fitting(spec, (run.od, run.wall), section, outlet.at, outlet.way, outward)
    flanges = []
    if spec and outlet.kind == FLANGED_OUTLET:
        hole = hole_of_outlet(outlet.way, outward, spec.flange(make.size).bolts)
        flanges.append(pipe_flange(spec, *section, end, scale(outward, -1), hole))
    nipple = Straight(fitting.outlet, flanges[0].end if flanges else end, *section)
    return [replace(fitting, is_outlet=True), *[nipple] * (nipple.length > SAME), *flanges]


def hole_of_outlet(way: Vec, outward: Vec, bolts: int) -> Vec:
    """The holes of its flange straddle the main."""
    return straddling(across(way, outward), outward, bolts)


def end_of_outlet(outlet: Mounted) -> Vec:
    assert outlet.make and outlet.make.length
    return along(outlet.at, outlet.side, outlet.make.length)


def outlet_for(nozzle: Nozzle, way: Vec) -> Mounted:
    """For a joining end that is seated, on a main that leads this way."""
    assert nozzle.on and nozzle.direction
    make = Make(length=nozzle.on.reach, size=nozzle.od, wall=nozzle.wall)
    return Mounted(FLANGED_OUTLET if nozzle.is_flanged else OUTLET, centre_of_tee(nozzle), way, nozzle.direction, make)


def centre_of_tee(nozzle: Nozzle) -> Vec:
    assert nozzle.on and nozzle.direction
    return along(nozzle.at, nozzle.direction, -nozzle.on.reach)


def join_at(nozzle: Nozzle) -> Mounted:
    """What the run that meets a seated joining end carries."""
    assert nozzle.on and nozzle.direction
    make = Make(str(nozzle.on.number), nozzle.on.reach)
    return Mounted(JOIN, nozzle.at, nozzle.direction, square_to(nozzle.direction), make)


def outlets_in(runs: Sequence[Run]) -> list[Mounted]:
    return [item for run in runs for item in run.mounted if item.is_outlet]


def without_outlets(runs: Sequence[Run]) -> tuple[Run, ...]:
    return tuple(
        replace(run, mounted=tuple(item for item in run.mounted if not item.is_outlet)) if outlets_in([run]) else run
        for run in runs
    )


def points_to_the_main(run: Run) -> tuple[Vec, ...]:
    """As a report has them: an end on an outlet goes on to the centreline of the main."""
    return _with_ends_moved(run.points, [(port, centre) for centre, port in _joins_of(run)])


def from_the_outlets(run: Run) -> Run:
    """The reverse, for a run that has such points."""
    joins = list(_joins_of(run))
    return replace(run, points=_with_ends_moved(run.points, joins)) if joins else run


def _joins_of(run: Run) -> Iterator[tuple[Vec, Vec]]:
    """The centre of each tee, and the end of its outlet."""
    for join in (item for item in run.mounted if item.kind == JOIN):
        yield along(join.at, join.way, -join.reach), join.at


def _with_ends_moved(points: tuple[Vec, ...], moves: Sequence[tuple[Vec, Vec]]) -> tuple[Vec, ...]:
    first, last = (next((new for old, new in moves if same_point(old, end)), end) for end in (points[0], points[-1]))
    return (first, *points[1:-1], last) if moves else points
