"""Whether a route is made of the parts that its pipeline asks for. This needs no obstacles and no engine."""

from __future__ import annotations

import math
from typing import Iterator, Sequence

from ..catalogue import fittings
from ..messages.faults import PartFault
from ..network.layout import buildable_parts
from ..network.network import Network
from ..network.nozzle_parts import with_piece
from ..pipeline import Nozzle, Pipeline
from ..routing import FREE_ENDS, NO_GASKET, OLET, Fault, Run
from ..tolerances import SAME, same_point
from .item_places import item_faults

SAME_WALL = 0.005  # mm


def part_faults(pipeline: Pipeline, runs: Sequence[Run], network: Network) -> Iterator[Fault]:
    rules, at = pipeline.rules, runs[0].points[0]
    if any(run.spec != rules.spec or (run.spec and run.pulled != rules.pulled_bends) for run in runs):
        yield Fault("spec", PartFault.OTHER_SPEC(), at)
        return
    if pipeline.section and not (pipeline.has_placed_reducer or pipeline.sizes) and not _has_main_size(pipeline, runs):
        yield Fault("size", PartFault.OTHER_SIZE(), at)
    yield from _section_faults(pipeline, runs)
    yield from _free_end_faults(pipeline, runs)
    yield from _gasket_faults(pipeline, runs)
    if pipeline.ring != any(run.is_closed for run in runs):
        yield Fault("shape", PartFault.NO_RING() if pipeline.ring else PartFault.UNWANTED_RING(), at)
    if rules.spec:
        yield from item_faults(pipeline, network)


def first_wrong_part(pipeline: Pipeline) -> Fault | None:
    """Of the route that the pipeline already has."""
    return next(part_faults(pipeline, pipeline.runs, Network(buildable_parts(pipeline.runs))), None)


def section_for(pipeline: Pipeline, od: float) -> tuple[float, float]:
    """Of a size that a reducer leads to: as the pipeline has that size elsewhere, or else as its spec has it."""
    spec = pipeline.rules.spec
    assert spec
    size, sections = (
        spec.size(od),
        [*filter(None, [pipeline.section]), *((end.od, end.wall) for end in pipeline.nozzles)],
    )
    return next((section for section in sections if spec.size(section[0]) is size), (size.od, size.wall))


def _section_faults(pipeline: Pipeline, runs: Sequence[Run]) -> Iterator[Fault]:
    """A pipe has a wall that is asked for in its size, and is no thinner than the nozzle that it meets."""
    sections = [*((nozzle.od, nozzle.wall) for nozzle in pipeline.nozzles), *filter(None, [pipeline.section])]
    sections += [section_for(pipeline, od) for od in pipeline.reduced_to] + [*pipeline.sizes]
    for run in runs:
        at, walls = run.points[0], [wall for od, wall in sections if abs(od - run.od) <= SAME]
        if not walls:
            yield Fault("size", PartFault.UNWANTED_SIZE(od=run.od), at)
            continue
        met = (nozzle.wall for nozzle in pipeline.nozzles if abs(nozzle.od - run.od) <= SAME and _ends_at(run, nozzle))
        wanted = max([min(walls, key=lambda wall: abs(wall - run.wall)), *met])
        if abs(wanted - run.wall) > SAME_WALL:
            yield Fault("wall", PartFault.OTHER_WALL(od=run.od, wall=run.wall, wanted=wanted), at)


def _free_end_faults(pipeline: Pipeline, runs: Sequence[Run]) -> Iterator[Fault]:
    """And of olets on existing pipe, which bare tube does without."""
    kinds = (*FREE_ENDS, OLET) if pipeline.rules.spec else FREE_ENDS
    built = [item for run in runs for item in run.mounted if item.kind in kinds]
    for nozzle in (nozzle for nozzle in pipeline.nozzles if built or nozzle.end in kinds):
        there = [
            (end.kind, end.make and end.make.size) for end in built if math.dist(end.at, nozzle.at) < nozzle.od / 2
        ]
        wanted = [(nozzle.end, nozzle.run_od if nozzle.end == OLET else None)] * (nozzle.end in kinds)
        if there != wanted and any(_ends_at(run, nozzle) for run in runs):
            yield Fault("nozzle", PartFault.OTHER_END(nozzle=nozzle.name), nozzle.at, nozzle=nozzle.name)


def _gasket_faults(pipeline: Pipeline, runs: Sequence[Run]) -> Iterator[Fault]:
    bare = [item.at for run in runs for item in run.mounted if item.kind == NO_GASKET]
    for nozzle in (nozzle for nozzle in pipeline.nozzles if bare or not nozzle.has_gasket):
        is_bare = any(math.dist(at, nozzle.at) < nozzle.od / 2 for at in bare)
        if is_bare == nozzle.has_gasket and any(_ends_at(run, nozzle) for run in runs):
            yield Fault("nozzle", PartFault.OTHER_GASKET(nozzle=nozzle.name), nozzle.at, nozzle=nozzle.name)


def _has_main_size(pipeline: Pipeline, runs: Sequence[Run]) -> bool:
    """A nozzle of another size keeps that size up to its reducer. That piece must not be most of the line."""
    assert pipeline.section
    od = pipeline.section[0]
    main = sum(sum(run.lengths) for run in runs if abs(run.od - od) <= SAME)
    for nozzle in (nozzle for nozzle in pipeline.nozzles if abs(pipeline.od_beyond(nozzle) - nozzle.od) > SAME):
        reducer = fittings.reducer_length(pipeline.rules.spec, max(od, nozzle.od), min(od, nozzle.od))
        needed = with_piece(pipeline, nozzle) + reducer + pipeline.rules.clearance + pipeline.rules.insulation + od
        if any(_ends_at(run, nozzle) and sum(run.lengths) > max(needed, main) for run in runs):
            return False
    return main > 0


def _ends_at(run: Run, nozzle: Nozzle) -> bool:
    return same_point(run.points[0], nozzle.at) or same_point(run.points[-1], nozzle.at)
