"""Puts the flanges and couplings between a pipeline's spools into its route, each where it has room."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple, Sequence

from ...model.components.straight import Straight
from ...model.fabrication.cutting import Cutter
from ...model.fabrication.sections import Cut, Sections, parts_to_make
from ...model.fabrication.site_joints import WELD, breaks_in, joint_for, without_breaks
from ...model.fabrication.spool_limits import SpoolLimits
from ...model.job import Pipeline
from ...model.network import assemblies
from ...model.network.network import Network
from ...model.network.nozzle_parts import usual_hole
from ...model.routing import BREAKS, FLANGES, Mounted
from ...model.tolerances import same_point
from ...model.vectors import Vec, heading, square_to
from ..runtime.progress import Monitor
from ..space.centreline import centreline
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes
from ..verify.envelope_clashes import envelope_clashes, part_clashes
from ..verify.route import first_fault, own_route_faults
from .valves import with_mounted

TRIES = 6  # each without a place at which two breaks were in each other's way


class Broken(NamedTuple):
    """`excess` is by how many limits its spools are too large, and `blocked` the straights that lack room."""

    line: Pipeline
    excess: float
    blocked: tuple[Straight, ...] = ()


def overhang_of(pipeline: Pipeline) -> float:
    """By how much its breaks stand out of its pipe and insulation."""
    spec, found = pipeline.rules.spec, [0.0]
    for run in pipeline.runs if spec else ():
        assert spec
        size = spec.size(run.od)
        envelope = size.flange if joint_for(pipeline.rules, run.od) == FLANGES else size.socket
        found += [(envelope.outside - run.od) / 2 - pipeline.rules.insulation] if envelope else []
    return max(found)


def with_breaks(
    pipeline: Pipeline, old: Sequence[Mounted], obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor
) -> Broken:
    """Its runs must be sound. The `old` breaks stay, where they can."""
    line = replace(pipeline, runs=without_breaks(pipeline.runs))
    parts, spec, up = parts_to_make(line.runs), line.rules.spec, obstacles.job.up
    network = Network(parts)
    barred: list[Vec] = []
    assert spec

    def mounted(cut: Cut) -> Mounted:
        pipe, at = parts[cut.part], whole.place_of(cut)
        way = heading(pipe.start, pipe.end)
        side = usual_hole(way, up, spec.flange(pipe.od).bolts) if cut.kind == FLANGES else square_to(way)
        new = Mounted(cut.kind, at, way, side)
        return next(
            (
                old_break
                for old_break in old
                if old_break.kind == cut.kind and all(map(same_point, old_break[1:], new[1:]))
            ),
            new,
        )

    def is_free(cut: Cut) -> bool:
        if cut.kind not in BREAKS:
            return True
        monitor.check()
        pipe, item = parts[cut.part], mounted(cut)
        if any(math.dist(item.at, place) < 2 * whole.room_of(cut) for place in barred):
            return False
        alone = centreline(assemblies.site_break(spec, pipe.od, pipe.wall, *item))
        if any(envelope_clashes(line, alone.envelopes, (), obstacles)) or any(
            part_clashes(line, alone, routed_pipes, ())
        ):
            return False
        return not any(own_route_faults(line, with_mounted(line.runs, item, pipe.od), up))

    for _ in range(TRIES):
        whole, runs = Sections(network, SpoolLimits(line.runs, line.rules)), line.runs
        cuts = Cutter(whole, up, (WELD, *BREAKS), is_free).cut(
            [*(old_break.at for old_break in old), *line.ledger.cuts]
        )
        for cut in (cut for cut in cuts if cut.kind in BREAKS):
            runs = with_mounted(runs, mounted(cut), parts[cut.part].od)
        fault = first_fault(line, runs, obstacles, routed_pipes)
        if fault is None:
            ledger = line.ledger._replace(cuts=tuple(whole.place_of(cut) for cut in cuts if cut.kind not in BREAKS))
            return Broken(replace(line, runs=runs, ledger=ledger), *_shortfall(whole, up))
        places = [item.at for item in breaks_in(runs)]
        barred += sorted(places, key=lambda at: math.dist(at, fault.at or at))[:1]
    return Broken(line, *_shortfall(Sections(network, whole.spool_limits), up))


def _shortfall(whole: Sections, up: Vec) -> tuple[float, tuple[Straight, ...]]:
    """It cuts further. No straight is blamed for a spool that would be too large even with room everywhere."""
    oversize = [section for section in whole.every() if section.excess]
    excess, cutter = sum(section.excess for section in oversize), Cutter(whole, up, (WELD, *BREAKS))
    parts = [
        whole.parts[segment.part] for section in oversize if cutter.divide(section)[1] for segment in section.segments
    ]
    return excess, tuple(part for part in parts if isinstance(part, Straight))
