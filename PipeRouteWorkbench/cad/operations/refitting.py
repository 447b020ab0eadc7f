"""Builds the route that a pipeline has with the items or the outlets that it now needs."""

from __future__ import annotations

from dataclasses import replace
from typing import Collection, Sequence

from ...first_run.compiling import MAZE, SHAPES, prepare_engine
from ...model.routing import Outcome, Routing, Run
from ..kinds import DocumentObject
from ..objects.joining_end import mains_of
from ..objects.made_for import COMPLETIONS, VALVES
from ..objects.pipeline import ROUTED, outcome, store
from ..upkeep.observer import bring_up_to_date
from .routing import assessment, complete_routes, rebuild
from .snapshot import Snapshot, focus_for, near_then_whole, take_snapshot


def refitted(pipeline: DocumentObject, unchanged: Collection[int] = (), runs: Sequence[Run] = ()) -> bool:
    """Return whether that is sound. The `unchanged` items stay where they are in these runs, or else in its own."""
    doc = pipeline.Document

    def fit(snapshot: Snapshot) -> Routing:
        """Without any outcome, if the route cannot be kept."""
        name = snapshot.names_of([pipeline])[0]
        if name in snapshot.unusable or snapshot.blocking_change(name, (*COMPLETIONS, VALVES)):
            return Routing(())
        prepare_engine((MAZE, SHAPES), None)
        from ...engine.pipeline.outfitting import with_items_anew

        lines = (
            replace(line, runs=tuple(runs)) if runs and line.name == name else line for line in snapshot.job.pipelines
        )
        return Routing((with_items_anew(replace(snapshot.job, pipelines=tuple(lines)), name, unchanged),))

    if outcome(pipeline).route:
        snapshot, routing = near_then_whole(doc, focus_for(doc, [pipeline]), fit)
        if routing.pipelines and routing.complete:
            return rebuild(pipeline, snapshot, complete_routes(snapshot.job, routing)).complete
    doc.recompute()
    return False


def leave_mains(pipeline: DocumentObject) -> None:
    """Before it is deleted. It loses its route, and each main that was up to date is built without its tee."""
    bring_up_to_date(pipeline.Document)
    mains = [main for main in mains_of(pipeline) if main.Status == ROUTED]
    if not (mains and outcome(pipeline).route):
        return
    store(pipeline, Outcome(pipeline.Label))
    for main in mains:
        snapshot = take_snapshot(main.Document)
        (judged,) = assessment().judge(snapshot.job, snapshot.names_of([main]))
        ways = {key: getattr(outcome(main), key) for key in ("alternatives", "other_ways", "history", "compromise")}
        if judged.route:
            rebuild(main, snapshot, complete_routes(snapshot.job, Routing((replace(judged, **ways),))))
