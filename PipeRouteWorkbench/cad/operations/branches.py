"""A branch from a pipe that is built to one more nozzle."""

from __future__ import annotations

from dataclasses import replace
from typing import Iterable, Sequence

from ...jobs import route_job
from ...model.editing.pinning import leg_of, pins_on
from ...model.editing.skeleton import Skeleton
from ...model.errors import InputError
from ...model.routing import Outcome, Routing
from ...model.vectors import vec
from ..kinds import NOZZLE, PIPELINE, DocumentObject, expect, listed
from ..objects.pins import set_pins
from ..storage.undo import undo_step
from .focus import Focus
from .make_pipeline import check_free
from .picks import Branch, Pick
from .routing import assessment, rebuild, solids_of
from .snapshot import focus_for, near_then_whole, take_snapshot
from .steering import line_in


def add_branch(
    pipeline: DocumentObject, nozzles: Iterable[DocumentObject], near: Iterable[float] | None = None, seed: int = 1
) -> Outcome:
    """Join one nozzle or several by tees, on the straight that is nearest to a point if that gives a way."""
    doc, added = getattr(pipeline, "Document", None), listed(nozzles)
    expect(PIPELINE, [pipeline])
    expect(NOZZLE, added)
    check_free(added)
    if not added:
        raise InputError("A branch needs a nozzle to lead to.")
    picks, branch = list(map(Pick, added)), Branch(pipeline, None if near is None else vec(near))
    snapshot, routing = near_then_whole(
        doc,
        focus_for(doc, [pipeline], picks, is_one=True),
        lambda snapshot: route_job(snapshot.job, seed, only=snapshot.names_of([pipeline])),
        picks=picks,
        branch=branch,
    )
    return build_branch(pipeline, added, routing, snapshot.focus).pipelines[0]


def build_branch(
    pipeline: DocumentObject, nozzles: Sequence[DocumentObject], routing: Routing, focus: Focus | None
) -> Routing:
    (result,) = routing.pipelines
    fault = result.fault or solids_of(result)[0].fault
    if fault:
        raise InputError(fault.message)
    with undo_step(pipeline.Document, "Add branch"):
        pipeline.Nozzles = [*pipeline.Nozzles, *nozzles]
        snapshot = take_snapshot(pipeline.Document, focus=focus)
        line, skeleton = line_in(snapshot, pipeline), Skeleton(result.runs)
        lines = tuple(
            replace(pipeline, runs=result.runs) if pipeline is line else pipeline for pipeline in snapshot.job.pipelines
        )
        for fault in filter(None, [assessment().judge(replace(snapshot.job, pipelines=lines), [line.name])[0].fault]):
            raise InputError(fault.message)  # a nozzle has turned out otherwise than its face was read
        legs = filter(None, (leg_of(pin, skeleton) for pin in line.pins))
        set_pins(pipeline, pins_on(skeleton, legs, line.nozzles))
        return rebuild(pipeline, snapshot, replace(routing, pipelines=(replace(result, name=line.name),)))
