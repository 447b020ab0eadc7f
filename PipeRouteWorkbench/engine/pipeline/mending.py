"""Makes the route that a pipeline has fit again, with the least change.

Each remedy has an estimate of what it costs. They are tried in that order, until none can beat the best so far.
"""

from __future__ import annotations

import math
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Callable, Iterator, NamedTuple, Sequence

from ...model.analysis.item_places import built_items
from ...model.analysis.untapped import untapped_faults
from ...model.editing.change_cost import ChangeCost
from ...model.editing.excision import Excision, Gap, excised, spliced
from ...model.editing.following import Way, nozzles_met, stretches
from ...model.editing.skeleton import Skeleton
from ...model.fabrication.fabrication import cut_up
from ...model.fabrication.site_joints import breaks_in
from ...model.messages.failures import NoRoute
from ...model.messages.faults import ShapeFault
from ...model.messages.terms import Term
from ...model.network.additions import mounted_penetrations, without_additions
from ...model.network.layout import lay_out, with_loops_counted
from ...model.network.nozzle_parts import apply_spec
from ...model.network.outlets import lies_on, outlets_in
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import MENDED, STRETCHED, Fault, Route, Run
from ...model.tolerances import same_point
from ...model.vectors import Vec
from ..context.context import SearchContext
from ..context.grading import resized
from ..context.ports import Unroutable
from ..space.routed_pipes import laid_pipe
from ..verify.envelope_clashes import pipe_clash_faults
from ..verify.penetrations import missed_holes, with_penetrations
from ..verify.route import first_fault, route_faults
from .breaks import takes_additions, with_additions
from .outfitting import with_items_kept
from .pieces import Search, piece_of, routed_piece

FIRST_REACH, REACH_DIAMETERS = 400.0, 6  # together: how far along the pipe the smallest gap reaches from its trouble
WIDENINGS = (1.0, 2.5, 6.0)
ITEM_NEAR, ITEM_DIAMETERS = 600.0, 4  # together: an item so near a fault may be its cause
# In bends.
SEARCHED = 9.0  # so that a gap is searched only if no stretch fits, or if it spares a hole or issued spools
UNFINISHED = 20.0  # for a spool that stays too large, or a vent or a drain that has no room
IN_THE_WAY = 3.0  # of a pipeline that is still to be mended


class Mend(NamedTuple):
    """A verified way with its additions. `change` says how it was made."""

    way: Way
    change: str
    cost: float


class _Remedy(NamedTuple):
    estimate: float
    change: str
    make: Callable[[], Way]  # raises Unroutable


class Mender:
    """The context's pipeline has its nozzles where they are now. The outlets at the `firm` points must stay."""

    def __init__(self, context: SearchContext, old: Way, search: Search, firm: Sequence[Vec] = ()) -> None:
        line = context.pipeline
        self._context, self._line, self._search, self._firm = context, line, search, firm
        self._old = old._replace(runs=resized(line, old.runs))
        self._costs = ChangeCost(line, old)

    def best(self) -> Mend | None:
        if not self._old.runs:
            return None
        best = self._best_of(list(self._stretches()), None)
        if best is None or best.cost > SEARCHED * self._line.bend_weight:
            best = self._best_of(list(self._searches()), best)
        return best

    def _best_of(self, remedies: Sequence[_Remedy], best: Mend | None) -> Mend | None:
        for estimate, change, make in sorted(remedies, key=lambda remedy: round(remedy.estimate, 3)):
            if best and best.cost <= estimate + 1:
                break
            self._context.monitor.check()
            with suppress(Unroutable):
                mend = self._finished(make(), change)
                best = mend if best is None or mend.cost < best.cost else best
        return best

    def _stretches(self) -> Iterator[_Remedy]:
        for way in dict.fromkeys(stretches(self._line, self._old, self._context.up)):
            yield _Remedy(self._costs.of(way), STRETCHED, partial(Way, *way))

    def _searches(self) -> Iterator[_Remedy]:
        runs, line, spots = self._old.runs, self._line, self._trouble_spots()
        fixtures = [item.at for run in runs for item in run.mounted if item.is_penetration or item.is_outlet]
        found = (
            excised(runs, line.rules, [(at, share * reach) for at, reach in spots], spared)
            for share in WIDENINGS
            for spared in dict.fromkeys((tuple(fixtures), ()))
        )
        for excision in dict.fromkeys(filter(None, found)):
            for holes in dict.fromkeys((tuple(item.at for item in mounted_penetrations(excision.removed)), ())):
                estimate = self._costs.of_losing(excision.removed, holes) + SEARCHED * line.bend_weight
                yield _Remedy(estimate, MENDED, partial(self._filled, excision, sorted(holes)))

    def _trouble_spots(self) -> list[tuple[Vec, float]]:
        """The farther the pipe has to go from where it is, the more of it is cut out."""
        context, line, skeleton = self._context, self._line, Skeleton(self._old.runs)
        met = [
            pair
            for pair in nozzles_met(skeleton, line.nozzles).items()
            if same_point(skeleton.point(pair[0]), pair[1].at)
        ]
        places = [end.at for point, end in skeleton.open_ends.items() if point not in dict(met)]
        loose = [nozzle.at for nozzle in line.nozzles if nozzle not in dict(met).values()]
        reach = FIRST_REACH + REACH_DIAMETERS * line.largest_od
        spots = [(at, reach + min((math.dist(at, other) for other in loose), default=0.0)) for at in places]
        faults = route_faults(line, self._old.runs, context.obstacles, context.routed_pipes)
        faults += missed_holes(line, self._old.runs, context.obstacles)
        others = [fault.at for fault in faults if fault.at and fault.at not in loose and fault.rule != "valves"]
        for at in (*others, *(loose if len(loose) > len(places) else ())):
            spots.append((at, reach + min(leg.distance(at) for leg in skeleton.legs.values())))
        return spots

    def _filled(self, excision: Excision, holes: Sequence[Vec]) -> Way:
        """Each gap is routed as a pipeline of its own, which is held to those of these holes that lie in it."""
        line, runs, ends = self._line, excision.kept, _ends_of(excision.kept)
        loose = [nozzle for nozzle in line.nozzles if not any(same_point(nozzle.at, at) for at in ends)]
        legs = Skeleton(runs).legs.values()
        waypoints = [at for at in line.waypoints if all(leg.distance(at) > leg.run.od / 2 for leg in legs)]
        for gap in excision.gaps:

            def is_nearest(at: Vec, gap: Gap = gap) -> bool:
                return gap is min(excision.gaps, key=lambda other: other.distance(at))

            piece = self._piece(gap, [end for end in loose if is_nearest(end.at)], list(filter(is_nearest, waypoints)))
            piece = replace(
                piece, holes=tuple(at for at in (*line.holes, *holes) if gap.distance(at) < line.largest_od)
            )
            outcome = routed_piece(self._context, piece, runs, self._search)
            if outcome.fault:
                raise Unroutable(outcome.fault)
            runs = (*runs, *_with_outlets_of(gap, outcome.runs))
        whole = spliced(runs, [stump.at for gap in excision.gaps for stump in gap.stumps])
        whole = with_loops_counted(whole) if line.ring else whole
        return Way(apply_spec(line, whole, self._context.up), self._old.cuts)

    def _piece(self, gap: Gap, nozzles: Sequence[Nozzle], waypoints: Sequence[Vec]) -> Pipeline:
        line = self._line
        stumps = [
            Nozzle(Term.AT_STUMP(number=number), at, od, wall, way, is_rigid=True)
            for number, (at, way, od, wall) in enumerate(gap.stumps, 1)
        ]
        ends = [*nozzles, *stumps]
        if len(ends) < 2:
            raise Unroutable(Fault("no_way", NoRoute.NONE_FOUND()))
        ends.sort(key=lambda end: math.dist(end.at, line.nozzles[0].at))  # the order of the waypoints
        rules = replace(line.rules, nozzle_straight=0.0)  # which is for equipment, and not for a stump
        ends = [end if end in stumps else replace(end, straight=line.straight_at(end)) for end in ends]
        piece = replace(piece_of(line, ends, waypoints), rules=rules)
        is_reduced = len(ends) == 2 and nozzles and nozzles[0].od < stumps[0].od
        return replace(piece, section=(stumps[0].od, stumps[0].wall)) if is_reduced else piece

    def _finished(self, way: Way, change: str) -> Mend:
        """Its items and additions stay, if they all can. Raises Unroutable."""
        context, line = self._context, self._line
        outlets = outlets_in(way.runs)
        for at in (at for at in self._firm if not any(same_point(at, outlet.at) for outlet in outlets)):
            raise Unroutable(Fault("shape", ShapeFault.TEE_OFF_PIPE(at=at), at))
        runs, flaws = with_penetrations(line, way.runs, context.obstacles), 0.0
        fault = first_fault(line, runs, context.obstacles, context.routed_pipes)
        ledger = line.ledger._replace(cuts=way.cuts)
        if fault or (takes_additions(line.rules, runs) and self._lacks(replace(line, runs=runs, ledger=ledger))):
            bare = replace(line, runs=self._with_sound_items(runs, fault), ledger=ledger)
            broken = with_additions(bare, breaks_in(runs), context.obstacles, context.routed_pipes, context.monitor)
            runs, flaws = broken.route.runs, UNFINISHED * bool(broken.lacks_room or broken.untapped)
        for missed in missed_holes(line, runs, context.obstacles):
            raise Unroutable(missed)
        if context.contest:
            laid = laid_pipe(line, runs)
            flaws += IN_THE_WAY * any(pipe_clash_faults(laid.pipeline, laid.line, context.contest.wishes))
        way = way._replace(runs=runs)
        toll = max(context.crossing_toll(Route(runs)) - context.crossing_toll(Route(self._old.runs)), 0.0)
        return Mend(way, change, self._costs.of(way) + flaws * line.bend_weight + toll)

    def _lacks(self, line: Pipeline) -> bool:
        """Whether it needs other additions."""
        up = self._context.up
        return bool(untapped_faults(line, up) or (line.rules.limit_spools and cut_up(line, up).faults()))

    def _with_sound_items(self, runs: Sequence[Run], fault: Fault | None) -> tuple[Run, ...]:
        """Verified, and without additions. Items that are missing or near the fault get new places."""
        context, line, bare = self._context, self._line, without_additions(runs)
        fault = fault and first_fault(line, bare, context.obstacles, context.routed_pipes)
        if not fault:
            return bare
        built, reach = built_items(line, lay_out(bare).network), ITEM_NEAR + ITEM_DIAMETERS * line.largest_od
        far = [number for number, (_, body) in built.items() if math.dist(body.anchor, fault.at or body.anchor) > reach]
        if fault.rule == "valves":
            return with_items_kept(context, bare, built).runs
        if len(far) == len(built):
            raise Unroutable(fault)
        return with_items_kept(context, bare, far).runs


def _ends_of(runs: Sequence[Run]) -> list[Vec]:
    return [at for run in runs for at in (run.points[0], run.points[-1])]


def _with_outlets_of(gap: Gap, runs: Sequence[Run]) -> Iterator[Run]:
    """An outlet stays if the new pipe passes its place."""
    for run in runs:
        yield replace(run, mounted=(*run.mounted, *(outlet for outlet in outlets_in(gap.runs) if lies_on(run, outlet))))
