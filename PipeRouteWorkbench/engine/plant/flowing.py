"""Gives the outcomes of a routing their flows."""

from __future__ import annotations

from dataclasses import replace
from typing import Sequence

from ...model.job import Job
from ...model.meetings import with_meetings
from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Routing
from ..flow.calculation import flows_of
from ..flow.trades import trades_of


def as_routed(pipelines: Sequence[Pipeline], routing: Routing) -> tuple[Pipeline, ...]:
    runs = {outcome.name: outcome.runs for outcome in (*routing.pipelines, *routing.resupported)}
    return with_meetings(
        [
            replace(line, runs=runs[line.name], locked=line.locked and bool(runs[line.name]), trunk=())
            if line.name in runs
            else line
            for line in pipelines
        ]
    )


def with_flows(routing: Routing, job: Job) -> Routing:
    """A pipeline that has failed says so itself."""
    if not any(line.has_flow_data for line in job.pipelines):
        return routing
    lines = {line.name: line for line in as_routed(job.pipelines, routing)}
    flows = flows_of(list(lines.values()), job.up, {outcome.name for outcome in routing.pipelines})

    def with_flow(outcome: Outcome) -> Outcome:
        flow = flows.get(outcome.name) if outcome.route else None
        if not (flow and flow.sections):
            return replace(outcome, flow=flow)
        system = [lines[name] for name in flow.system]
        return replace(outcome, flow=flow, trades=trades_of(lines[outcome.name], outcome.ways, flow, system))

    return replace(routing, pipelines=tuple(map(with_flow, routing.pipelines)))
