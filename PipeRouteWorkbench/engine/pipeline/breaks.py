"""Puts the flanges and couplings between a pipeline's spools into its route, after its other additions."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable, NamedTuple, Sequence

from ...model.analysis.untapped import untapped_faults
from ...model.fabrication.cutting import Cutter
from ...model.fabrication.fabrication import cuts_for_limits
from ...model.fabrication.oversize import too_many_spools
from ...model.fabrication.sections import Cut, Sections, parts_to_make
from ...model.fabrication.site_joints import WELD, breaks_in, takes_breaks
from ...model.fabrication.spool_limits import SpoolLimits
from ...model.network import assemblies
from ...model.network.additions import without_additions
from ...model.network.network import Network
from ...model.network.nozzle_parts import usual_hole
from ...model.pipeline import Pipeline
from ...model.routing import BREAKS, FLANGES, Mounted, Outcome, Route, Run
from ...model.rules import Rules
from ...model.tolerances import same_point
from ...model.vectors import Vec, heading, square_to
from ..context.context import SearchContext
from ..runtime.progress import Monitor
from ..space.centreline import centreline
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes
from ..verify.envelope_clashes import envelope_clashes, part_clashes
from ..verify.penetrations import with_penetrations
from ..verify.route import first_fault, own_route_faults
from .item_placing import with_mounted
from .vents import with_vents_and_drains

TRIES = 6  # each without a place at which two breaks were in each other's way


class Broken(NamedTuple):
    """`excess` is by how many limits its spools are too large. With `lacks_room`, they would fit in the open."""

    route: Route
    excess: float = 0.0
    lacks_room: bool = False
    untapped: int = 0  # high and low points that lack the vent or the drain that the rules ask for


class BreakPlacer:
    """For the routes that are found for one pipeline. Without `old` breaks, not even none, it places nothing."""

    def __init__(self, context: SearchContext, old: Sequence[Mounted] | None) -> None:
        self._context, self._old = context, old
        self._broken: dict[Route, Broken] = {}

    def broken(self, route: Route, monitor: Monitor | None = None) -> Broken:
        context = self._context
        if self._old is None:
            return Broken(route)
        if not takes_additions(context.pipeline.rules, route.runs):
            runs = with_penetrations(context.pipeline, route.runs, context.obstacles)
            return Broken(route if runs == route.runs else Route(runs))
        if route not in self._broken:
            line, monitor = replace(context.pipeline, runs=route.runs), monitor or context.monitor
            self._broken[route] = with_additions(line, self._old, context.obstacles, context.routed_pipes, monitor)
        return self._broken[route]

    def finished(self, first: Route, finish: Callable[[Monitor], Outcome], monitor: Monitor) -> Outcome:
        """Only the chosen route gets additions. The first route stays if that route has fewer taps or larger spools."""
        outcome = finish(monitor)
        if not outcome.route:
            return outcome
        chosen, kept = self.broken(outcome.route, monitor), self.broken(first, monitor)
        if (chosen.untapped, chosen.excess) <= (kept.untapped, kept.excess):
            return replace(outcome, route=chosen.route)
        ways = outcome.alternatives if first in outcome.alternatives else (first, *outcome.alternatives)
        return replace(outcome, route=kept.route, alternatives=ways, compromise=ways.index(first))


def takes_additions(rules: Rules, runs: Sequence[Run]) -> bool:
    return rules.vents or rules.drains or takes_breaks(rules, runs)


def with_additions(
    pipeline: Pipeline, old: Sequence[Mounted], obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor
) -> Broken:
    """Its runs must be sound. The `old` breaks stay, where they can."""
    context = SearchContext(pipeline, obstacles, routed_pipes, monitor=monitor)
    runs = with_penetrations(pipeline, without_additions(pipeline.runs), obstacles)
    line = replace(pipeline, runs=with_vents_and_drains(context, runs))
    is_whole = not takes_breaks(line.rules, line.runs) or too_many_spools(line)
    broken = Broken(Route(line.runs)) if is_whole else _with_breaks(line, old, obstacles, routed_pipes, monitor)
    return broken._replace(untapped=len(untapped_faults(line, context.up)))


def _with_breaks(
    line: Pipeline, old: Sequence[Mounted], obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor
) -> Broken:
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
                if old_break.kind == cut.kind and all(map(same_point, old_break[1:4], new[1:4]))
            ),
            new,
        )

    def is_free(cut: Cut) -> bool:
        if cut.kind not in BREAKS or cut.part in network.on_taps:
            return cut.kind not in BREAKS
        monitor.check()
        pipe, item = parts[cut.part], mounted(cut)
        if any(math.dist(item.at, place) < 2 * whole.room_of(cut) for place in barred):
            return False
        alone = centreline(assemblies.site_break(spec, pipe.od, pipe.wall, *item[:4]))
        if any(envelope_clashes(line, alone.envelopes, (), obstacles)) or any(
            part_clashes(line, alone, routed_pipes, ())
        ):
            return False
        # Its own parts are seldom in the way, and take long to measure, so they wait for a first fault.
        return not (barred and any(own_route_faults(line, with_mounted(line.runs, item, pipe.od), up)))

    for _ in range(TRIES):
        whole, runs = Sections(network, SpoolLimits(line.runs, line.rules)), line.runs
        cuts = Cutter(whole, up, (WELD, *BREAKS), is_free).cut(
            [*(old_break.at for old_break in old), *cuts_for_limits(line)], line.ledger.issued.joints
        )
        for cut in (cut for cut in cuts if cut.kind in BREAKS):
            runs = with_mounted(runs, mounted(cut), parts[cut.part].od)
        fault = first_fault(line, runs, obstacles, routed_pipes) if runs != line.runs else None
        if fault is None:
            return Broken(Route(runs), *_shortfall(whole, up))
        places = [item.at for item in breaks_in(runs)]
        barred += sorted(places, key=lambda at: math.dist(at, fault.at or at))[:1]
    return Broken(Route(line.runs), *_shortfall(Sections(network, whole.spool_limits), up))


def _shortfall(whole: Sections, up: Vec) -> tuple[float, bool]:
    """It cuts further, as if there were room everywhere."""
    oversize = [section for section in whole.every() if section.excess]
    excess, cutter = sum(section.excess for section in oversize), Cutter(whole, up, (WELD, *BREAKS))
    return excess, any(cutter.divide(section)[1] for section in oversize)
