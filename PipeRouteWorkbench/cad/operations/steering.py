"""Moving a leg by hand, and the pins that this leaves."""

from __future__ import annotations

import math
from dataclasses import replace
from numbers import Integral
from typing import Iterable

from FreeCAD import Vector

from ...model import limits
from ...model.editing.steering import with_leg_moved
from ...model.errors import InputError
from ...model.job import Job
from ...model.messages.failures import Refusal
from ...model.pins import Pin, released
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome, Routing
from ...model.vectors import Vec, vec
from ..kinds import PIPELINE, DocumentObject, expect
from ..objects.item import set_item_points
from ..objects.line import set_placed_valves
from ..objects.pins import pins_of, set_pins
from ..objects.pipeline import outcome, runs_of
from ..storage.properties import assign
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date
from .routing import assessment, check_parts, complete_routes, rebuild, solids_of
from .snapshot import Snapshot, focus_for, near_then_whole, recompute_if_touched


def move_leg(pipeline: DocumentObject, run: int, leg: int, by: Iterable[float]) -> Outcome:
    """Shift the straight from point `leg` of that run to the next sideways, and pin it. A clash is refused."""
    expect(PIPELINE, [pipeline])
    doc, move = pipeline.Document, _checked(by)
    recompute_if_touched(doc)
    bring_up_to_date(doc)
    runs = runs_of(pipeline)
    if not runs:
        raise InputError(f"{pipeline.Label} has no route yet.")
    _check_index(run, len(runs), f"{pipeline.Label} has", "runs")
    _check_index(leg, len(runs[run].lengths), f"Run {run} of {pipeline.Label} has", "legs")

    def moved_in(snapshot: Snapshot) -> Pipeline:
        return with_leg_moved(line_in(snapshot, pipeline), (run, leg), move, snapshot.job.up)

    def judge(snapshot: Snapshot) -> Routing:
        check_parts(snapshot, line_in(snapshot, pipeline).name)
        moved = moved_in(snapshot)
        return Routing(assessment().judge(_job_with(snapshot, moved), [moved.name]))

    def is_final(snapshot: Snapshot, judged: Routing) -> bool:
        fault = judged.pipelines[0].fault
        return snapshot.bears_out(judged) or bool(fault and not _may_be_a_stand_in(snapshot, fault))

    snapshot, judged = near_then_whole(doc, focus_for(doc, [pipeline]), judge, is_final)
    (result,), moved = judged.pipelines, moved_in(snapshot)
    fault = result.fault or solids_of(result)[0].fault
    if fault:
        raise InputError(refusal(line_in(snapshot, pipeline), fault))
    old = line_in(snapshot, pipeline)  # whose breaks and supports stay where they can
    job = _job_with(snapshot, replace(moved, runs=old.runs, supports=old.supports))
    result = replace(result, alternatives=(result.route,) if result.route else (), compromise=0)
    routing = complete_routes(job, Routing((result,)))
    with undo_step(doc, "Move leg"):
        assign(pipeline, Waypoints=list(map(Vector, moved.waypoints)), KeepAlternative=False)
        set_placed_valves(pipeline, moved.valves)
        set_item_points(pipeline, [item.at for item in moved.items])
        set_pins(pipeline, moved.pins)
        rebuild(pipeline, snapshot, routing)
    return outcome(pipeline)


def pins(pipeline: DocumentObject) -> tuple[Pin, ...]:
    """Each has the `start` and `end` that its leg had, as `release_pin` counts them."""
    expect(PIPELINE, [pipeline])
    return pins_of(pipeline)


def release_pin(pipeline: DocumentObject, index: int | None = None) -> None:
    """That one, or all. The route stays as it is until it is routed again."""
    held = pins(pipeline)
    if index is not None:
        _check_index(index, len(held), f"{pipeline.Label} has", "pins")
    with undo_step(pipeline.Document, "Release pin"):
        set_pins(pipeline, () if index is None else released(held, index))


def line_in(snapshot: Snapshot, pipeline: DocumentObject) -> Pipeline:
    name = snapshot.names_of([pipeline])[0]
    if name in snapshot.unusable:
        raise InputError(snapshot.unusable[name].message)
    return next(pipeline for pipeline in snapshot.job.pipelines if pipeline.name == name)


def refusal(before: Pipeline, fault: Fault) -> str:
    """What a leg that is dragged too far does to the centreline would tell the designer little."""
    ends = [point for run in before.runs for point in (run.points[0], run.points[-1])]
    for nozzle in (nozzle for nozzle in before.nozzles if min(math.dist(nozzle.at, end) for end in ends) > 0.1):
        return Refusal.NOZZLE_HAS_MOVED(nozzle=nozzle.name, name=before.name)
    if fault.rule == "nozzle" and fault.nozzle:
        return Refusal.LEG(cause=Refusal.LEG_OFF_AXIS(nozzle=fault.nozzle))
    if fault.rule in ("shape", "nozzle") and fault.at:
        return Refusal.LEG(cause=Refusal.LEG_NEIGHBOUR())
    return Refusal.LEG(cause=fault.message)


def _job_with(snapshot: Snapshot, changed: Pipeline) -> Job:
    lines = (changed if line.name == changed.name else line for line in snapshot.job.pipelines)
    return replace(snapshot.job, pipelines=tuple(lines))


def _may_be_a_stand_in(snapshot: Snapshot, fault: Fault) -> bool:
    return any(obstacle.stands_in and obstacle.name == fault.other for obstacle in snapshot.job.obstacles)


def _checked(by: Iterable[float]) -> Vec:
    try:
        move = vec(by)
    except (TypeError, ValueError):
        raise InputError(f"by must be a vector of three lengths in mm, not {by!r}") from None
    if not all(abs(figure) <= limits.COORDINATE for figure in move):
        raise InputError(f"by must be a vector of at most {limits.COORDINATE:g} mm, not {move}")
    return move


def _check_index(index: int, count: int, has: str, called: str) -> None:
    if not (isinstance(index, Integral) and 0 <= index < count):
        raise InputError(f"{has} {count} {called}, counted from 0; there is no {index!r}.")
