"""Whether a route has what its pipeline's spec, size and items ask for."""

from __future__ import annotations

import math
from typing import Iterator, Sequence

from ...model.analysis.conformity import part_faults
from ...model.analysis.item_needs import need_faults
from ...model.messages.faults import NozzleFault
from ...model.network.layout import Layout
from ...model.network.rows import holes_agree
from ...model.pipeline import SOCKETED, Nozzle, Pipeline
from ...model.routing import FLANGE, Fault, Mounted, Run
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec


def outfit_faults(
    pipeline: Pipeline, runs: Sequence[Run], layout: Layout, nozzles: Sequence[Nozzle], up: Vec
) -> Iterator[Fault]:
    yield from part_faults(pipeline, runs, layout.network)
    if pipeline.rules.spec:
        yield from _flange_faults(runs, layout, nozzles)
        yield from need_faults(layout.network, pipeline.rules, up) if pipeline.in_line else ()


def _flange_faults(runs: Sequence[Run], layout: Layout, nozzles: Sequence[Nozzle]) -> Iterator[Fault]:
    flanges = [(item, run) for run in runs for item in run.mounted if item.kind == FLANGE]
    for nozzle in nozzles:
        end = next((end for end in layout.open_ends if same_point(end.at, nozzle.at)), None)
        flange, run = next((pair for pair in flanges if same_point(nozzle.at, _end_of(*pair))), (None, None))
        problem = None
        if end and bool(flange) != nozzle.is_flanged:
            problem = NozzleFault.UNWANTED_FLANGE if flange else NozzleFault.NO_FLANGE
        elif end and nozzle.end == SOCKETED and end.straight < SAME:
            problem = NozzleFault.EMPTY_SOCKET
        elif end and flange and run and run.spec and nozzle.bolt_direction:
            agree = holes_agree(run.spec.flange(run.od), end.inward, flange.side, nozzle.bolt_direction)
            problem = None if agree else NozzleFault.OTHER_HOLES
        if problem:
            yield Fault("nozzle", problem(nozzle=nozzle.name), nozzle.at, nozzle=nozzle.name)


def _end_of(flange: Mounted, run: Run) -> Vec:
    return min((run.points[0], run.points[-1]), key=lambda end: math.dist(end, flange.at))
