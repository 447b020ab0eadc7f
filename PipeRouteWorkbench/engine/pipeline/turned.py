"""Routes a pipeline in axes of its own, and gives the result in the model's."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Callable, Sequence

from ...model.job import Settings
from ...model.routing import Outcome, Progress
from ..context.context import SearchContext
from ..context.ports import Port, Unroutable
from ..runtime.progress import Monitor
from ..space.frames import MODEL, Frame
from .route_pipeline import Draft, PipelineRouter


def routed_in(
    frame: Frame,
    context: SearchContext,
    settings: Settings,
    ports: Sequence[Port],
    fair_cost: float | None,
    may_draft: bool,
) -> Outcome:
    """The ports are the frame's."""

    def route(monitor: Monitor) -> Outcome:
        try:
            return PipelineRouter(replace(context.turned(frame), monitor=monitor), settings, fair_cost).route(
                ports, may_draft
            )
        except Unroutable as error:
            return Outcome(context.pipeline.name, fault=error.fault)

    return route(context.monitor) if frame == MODEL else _turned_back(frame.back, route, context.monitor)


def _turned_back(back: Frame, work: Callable[[Monitor], Outcome], monitor: Monitor) -> Outcome:
    def show(progress: Callable[[Progress], object], news: Progress) -> None:
        progress(replace(news, best=news.best and back.route(news.best)))

    outcome = work(replace(monitor, progress=monitor.progress and partial(show, monitor.progress)))
    if isinstance(outcome, Draft) and outcome.finish:
        outcome = replace(outcome, finish=partial(_turned_back, back, outcome.finish))
    return replace(
        outcome,
        route=outcome.route and back.route(outcome.route),
        fault=outcome.fault and back.fault(outcome.fault),
        alternatives=tuple(map(back.route, outcome.alternatives)),
        other_ways=tuple(map(back.route, outcome.other_ways)),
    )
