"""What a verified route still gets, in this order: flanged breaks, supports, site welds, and its numbers."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Mapping, Sequence

from ...model import limits
from ...model.fabrication.fabrication import cut_up, unflanged_sizes
from ...model.fabrication.oversize import too_many_spools
from ...model.fabrication.site_joints import LEAST_PIECE, breaks_in, takes_breaks, without_breaks
from ...model.job import Job, Pipeline
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.numbering import Numbering
from ...model.routing import Fault, Outcome, Route, Routing
from ...model.vectors import Vec
from ..pipeline.breaks import Broken, with_breaks
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..space.own_axes import job_frame
from ..space.routed_pipes import laid_pipe, routed_pipes_of
from ..supports.placing import Placement, needs_placing, placement_for


def completed(job: Job, routing: Routing) -> Routing:
    """A routing of some of the job's pipelines that was made without a search, as when an alternative is applied."""
    monitor, before = Monitor(), {pipeline.name: pipeline for pipeline in job.pipelines}
    routing = within_spool_count(routing, before)
    lines = [replace(before[outcome.name], runs=outcome.runs) for outcome in routing.pipelines]
    if needs_placing(job.pipelines) or any(takes_breaks(line) or breaks_in(line.runs) for line in lines):
        obstacles = ObstacleSet(job)
        routing, _ = add_break_flanges(routing, before, obstacles, monitor, ())
        routing = place_supports(routing, obstacles, job_frame(obstacles), monitor)
    return numbered(routing, before, job.up, WorkerPool(1, monitor))


def within_spool_count(routing: Routing, before: Mapping[str, Pipeline]) -> Routing:
    """A pipeline that would have too many spools fails."""

    def judged(outcome: Outcome) -> Outcome:
        line = before[outcome.name]
        is_long = outcome.route and line.rules.limit_spools and outcome.route.length > limits.SPOOLS * LEAST_PIECE
        fault = too_many_spools(replace(line, runs=outcome.runs)) if is_long else None
        return Outcome(outcome.name, fault=fault) if fault else outcome

    return replace(routing, pipelines=tuple(map(judged, routing.pipelines)))


def add_break_flanges(
    routing: Routing, before: Mapping[str, Pipeline], obstacles: ObstacleSet, monitor: Monitor, locked: Collection[str]
) -> tuple[Routing, dict[str, Broken]]:
    """With flanges and couplings between the spools; and the pipelines that could do better by another way."""
    outcomes = {outcome.name: outcome if outcome.route else None for outcome in routing.pipelines}
    lines = [
        replace(pipeline, runs=result.runs) if (result := outcomes.get(pipeline.name)) else pipeline
        for pipeline in obstacles.job.pipelines
    ]
    due = [line for line in lines if outcomes.get(line.name) and line.name not in locked]
    routed_pipes, done, cramped = routed_pipes_of(lines) if any(map(takes_breaks, due)) else None, {}, {}
    for line in due:
        done[line.name] = replace(line, runs=without_breaks(line.runs))
        if routed_pipes and takes_breaks(line):
            found = monitor.contained(
                with_breaks, line, breaks_in(before[line.name].runs), obstacles, routed_pipes, monitor
            )
            if not isinstance(found, Fault):
                done[line.name] = found.line
                routed_pipes.put(laid_pipe(line, found.line.runs))
                cramped.update({line.name: found} if found.blocked and not (line.locked or line.trunk) else {})

    def changed(outcome: Outcome) -> Outcome:
        line = done.get(outcome.name)
        if line is None:
            return outcome
        return replace(
            outcome, route=outcome.route if line.runs == outcome.runs else Route(line.runs), ledger=line.ledger
        )

    return replace(routing, pipelines=tuple(map(changed, routing.pipelines))), cramped


def place_supports(
    routing: Routing, obstacles: ObstacleSet, frame: Frame, monitor: Monitor, known: Placement | None = None
) -> Routing:
    if not needs_placing(obstacles.job.pipelines):
        return routing
    monitor.report(Stage.PLACING_SUPPORTS())
    return placement_for(routing, obstacles, frame, monitor, known).applied_to(routing)


def numbered(routing: Routing, before: Mapping[str, Pipeline], up: Vec, worker_pool: WorkerPool) -> Routing:
    """A pipeline that has failed keeps its old numbers for the next route."""

    def ledger_for(outcome: Outcome, monitor: Monitor) -> tuple[Numbering | None, list[str]]:
        monitor.check()
        old = outcome.ledger or before[outcome.name].ledger
        line = replace(before[outcome.name], ledger=old)
        found = monitor.contained(_ledger_and_notes, outcome, line, up) if outcome.route else None
        if found and not isinstance(found, Fault):
            return found
        return old if old.spools.last else None, [RouteNote.NO_SPOOLS(cause=found.message)] if found else []

    def with_ledgers(outcomes: Sequence[Outcome]) -> tuple[Outcome, ...]:
        pairs = zip(outcomes, worker_pool.each(ledger_for, outcomes))
        return tuple(
            replace(outcome, ledger=ledger, notes=(*outcome.notes, *more)) for outcome, (ledger, more) in pairs
        )

    return replace(routing, pipelines=with_ledgers(routing.pipelines), resupported=with_ledgers(routing.resupported))


def _ledger_and_notes(outcome: Outcome, pipeline: Pipeline, up: Vec) -> tuple[Numbering, list[str]]:
    line = replace(pipeline, runs=outcome.runs, supports=outcome.supports)
    work = cut_up(line, up)
    notes = [fault.message for fault in work.faults()]
    notes += [RouteNote.UNFLANGED(od=od) for od in unflanged_sizes(line)] if work.ledger.cuts else []
    return work.ledger, notes
