"""Gives the outcomes of a routing their flows."""

from __future__ import annotations

from dataclasses import replace
from typing import Sequence

from ...model.job import Job
from ...model.meetings import with_meetings
from ...model.pipeline import Pipeline
from ...model.routing import Routing
from ..flow.calculation import flows_of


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
    flows = flows_of(as_routed(job.pipelines, routing), job.up, {outcome.name for outcome in routing.pipelines})
    outcomes = (
        replace(outcome, flow=flows.get(outcome.name)) if outcome.route else outcome for outcome in routing.pipelines
    )
    return replace(routing, pipelines=tuple(outcomes))
