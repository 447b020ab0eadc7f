"""The pipeline object: its nozzles, and the route that was built for them."""

from __future__ import annotations

import json
from dataclasses import replace

import Part
from FreeCAD import Placement

from ...exchange.report import outcome_data, outcome_from
from ...model.job import Pipeline, Rules
from ...model.routing import Outcome, Route
from ...model.vectors import vec
from ..kinds import NOZZLE, PIPELINE, DocumentObject, expect, listed
from ..solids.pipes import pipe_shape
from .nozzle import nozzle_of
from .properties import INTERNAL, READ_ONLY, RESULT, Property, assign
from .rules import rules_of
from .wires import edited_runs, sync_wires

NOT_ROUTED, ROUTED, OUT_OF_DATE, EDITED, FAILED = "Not routed", "Routed", "Out of date", "Edited", "Failed"

PROPERTIES = (
    Property("LinkListGlobal", "Nozzles", "Pipeline", "The nozzles to join"),
    Property("VectorList", "Waypoints", "Pipeline", "Points to pass, in order, between the first two largest nozzles"),
    Property("Bool", "Locked", "Pipeline", "Keep the route; it is then only an obstacle"),
    Property("LinkListGlobal", "Centrelines", "Pipeline", "Draft wires that the solids follow", READ_ONLY),
    Property("String", "Status", "Result", "Not routed, Routed, Out of date, Edited or Failed", RESULT),
    Property("String", "Message", "Result", "Why it failed or is out of date", RESULT),
    Property("Length", "Length", "Result", "From corner to corner", RESULT),
    Property("Integer", "Elbows", "Result", "How many", RESULT),
    Property("Integer", "Tees", "Result", "How many", RESULT),
    Property("String", "Result", "Result", "The route, its alternatives and their history, as in a report", INTERNAL),
    Property("String", "Basis", "Result", "What the route was verified against", INTERNAL),
)


def outcome(pipeline: DocumentObject) -> Outcome:
    """The stored result: route, alternatives, history, or the reason that there is none."""
    expect(PIPELINE, [pipeline])
    stored = outcome_from(json.loads(pipeline.Result)) if pipeline.Result else Outcome("")
    return replace(stored, name=pipeline.Label, object=pipeline.Name if stored.route else None)


def pipeline_of(obj: DocumentObject, name: str, inherited: Rules) -> Pipeline:
    expect(NOZZLE, obj.Nozzles)
    nozzles, runs = tuple(map(nozzle_of, listed(obj.Nozzles))), outcome(obj).runs
    return Pipeline(
        name, nozzles, rules_of(obj, inherited), tuple(map(vec, obj.Waypoints)), runs, obj.Locked and bool(runs)
    )


def shape_of(result: Outcome) -> Part.Shape:
    return pipe_shape(result.runs) if result.route else Part.Shape()


def store(obj: DocumentObject, result: Outcome, shape: Part.Shape | None = None) -> None:
    """Replace the old result, solids and centrelines."""
    _write(obj, result, shape)
    assign(obj, Status=ROUTED if result.route else FAILED, Message=result.reason or "")
    sync_wires(obj, result.runs)


def update(obj: DocumentObject) -> None:
    """Let the solids follow centrelines that were edited, and keep that work from being routed over."""
    stored = outcome(obj)
    runs = edited_runs(obj, stored.runs)
    if runs:
        _write(obj, Outcome(obj.Label, Route(runs), alternatives=stored.alternatives, history=stored.history))
        assign(obj, Locked=True, Basis="", Status=EDITED, Message="Edited by hand; run Check.")
    elif not obj.Placement.isIdentity():
        obj.Placement = Placement()  # the route is in the model's coordinates


def _write(obj: DocumentObject, result: Outcome, shape: Part.Shape | None = None) -> None:
    route = result.route or Route(())
    obj.Placement, obj.Shape = Placement(), shape_of(result) if shape is None else shape
    assign(
        obj, Result=json.dumps(outcome_data(result)), Length=float(route.length), Elbows=route.elbows, Tees=route.tees
    )
