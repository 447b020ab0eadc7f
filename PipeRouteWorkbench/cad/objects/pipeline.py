"""The pipeline object: its nozzles, and the route that was built for them."""

from __future__ import annotations

import json
from dataclasses import replace
from functools import lru_cache
from typing import Any, Sequence

import Part
from FreeCAD import Placement, Vector

from ...exchange.design_data import design_in
from ...exchange.report import outcome_from, stored_data
from ...model.components.billing import pipe_size
from ...model.fabrication.oversize import OVERSIZE
from ...model.messages.changes import Change
from ...model.messages.faults import SupportFault
from ...model.messages.message import with_points_mapped, wording_of
from ...model.messages.notes import RouteNote
from ...model.network.outlets import outlets_in
from ...model.numbering import Numbering
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import KEPT, Outcome, Route, Run, Seat, Tie
from ...model.rules import Rules
from ...model.supports import Support
from ...model.vectors import Vec, vec
from ..kinds import NOZZLE, PIPELINE, DocumentObject, expect, listed
from ..solids.pipes import pipe_shape
from ..storage.mounting import carried, hold, is_mounted, mount
from ..storage.properties import INTERNAL, READ_ONLY, RESULT, Property, assign
from . import line
from .carried_spec import SPEC
from .flow_data import FLUID, fluid_of
from .item import item_points, items_of, set_item_points
from .joining_end import is_joining
from .made_for import MADE_FOR, items_on_their_pipes, on_their_pipes
from .pins import PINS, pins_of, set_pins
from .rules import rules_of
from .separation import SEPARATION_PROPERTIES
from .wires import edited_runs, sync_wires

NOT_ROUTED, ROUTED, OUT_OF_DATE, EDITED, FAILED = "Not routed", "Routed", "Out of date", "Edited", "Failed"

PROPERTIES = (
    Property("LinkListGlobal", "Nozzles", "Pipeline", "The nozzles to join"),
    Property("VectorList", "Waypoints", "Pipeline", "Points to pass, in order, between the first two largest nozzles"),
    Property("VectorList", "Holes", "Pipeline", "The points where the pipeline must cross its marked plates"),
    Property("Bool", "Ring", "Pipeline", "Its main closes on itself, and each nozzle is a branch from that main"),
    Property("String", "System", "Pipeline", "The name of the system that it belongs to"),
    Property("Map", "Data", "Pipeline", "Its design data, and the other columns of its row in the line list"),
    Property("Bool", "Locked", "Pipeline", "Keep the route; it is then only an obstacle"),
    Property("Bool", "KeepAlternative", "Pipeline", "Routing keeps the alternative that was applied, while it fits"),
    Property("LinkListGlobal", "Centrelines", "Pipeline", "Draft wires that the solids follow", READ_ONLY),
    SPEC._replace(tip=f"{SPEC.tip}; empty for the space's"),
    *line.PROPERTIES,
    *FLUID,
    *SEPARATION_PROPERTIES,
    PINS,
    Property("String", "Pipes", "Result", "Their sizes and spec", RESULT),
    Property("String", "Status", "Result", "Not routed, Routed, Out of date, Edited or Failed", RESULT),
    Property("String", "Message", "Result", "Why it failed or is out of date", RESULT),
    Property("Length", "Length", "Result", "From corner to corner", RESULT),
    Property("Integer", "Elbows", "Result", "How many", RESULT),
    Property("Integer", "Tees", "Result", "How many", RESULT),
    Property("String", "Result", "Result", "The route, its alternatives and their history, as in a report", INTERNAL),
    Property("String", "Basis", "Result", "What the route was verified against", INTERNAL),
    MADE_FOR,
    Property("String", "Mount", "Result", "The container that it moves with, and its placement there", INTERNAL),
    Property("String", "BeforeEdit", "Result", "What it was before its centrelines were edited", INTERNAL),
)
_TAKEN_BACK = ("Basis", "Locked", "Status", "Message")  # with a hand edit
_SPAN_AND_SPOOL_NOTES = (SupportFault.UNHELD, *OVERSIZE.values(), RouteNote.OLD_SPAN_OR_SPOOL)


def outcome(pipeline: DocumentObject) -> Outcome:
    """The stored result, where it stands in the model: route, alternatives, history, or why there is none."""
    expect(PIPELINE, [pipeline])
    stored = _where_it_stands(pipeline)
    if stored.joins and pipeline.Status == ROUTED:  # labels may have changed since
        ends = zip(filter(is_joining, pipeline.Nozzles), stored.joins)
        stored = replace(stored, joins=tuple(Tie(end.Label, end.WasOn, tie.at) for end, tie in ends))
    return replace(stored, name=pipeline.Label, object=pipeline.Name if stored.route else None)


def runs_of(pipeline: DocumentObject) -> tuple[Run, ...]:
    return _where_it_stands(pipeline).runs


def lost_route_of(pipeline: DocumentObject) -> Outcome | None:
    return _where_it_stands(pipeline).lost


def supports_of(pipeline: DocumentObject) -> tuple[Support, ...]:
    return _where_it_stands(pipeline).supports


def _where_it_stands(pipeline: DocumentObject) -> Outcome:
    stored, moved = stored_outcome(pipeline.Result), carried(pipeline)
    return stored if moved is None else _moved(stored, moved)


@lru_cache(maxsize=4096)
def stored_outcome(result: str) -> Outcome:
    return outcome_from(json.loads(result)) if result else Outcome("")


def pipeline_of(
    obj: DocumentObject,
    name: str,
    inherited: Rules,
    added: Sequence[DocumentObject] = (),
    picked: Sequence[tuple[Nozzle, line.Face]] = (),
) -> Pipeline:
    """As it would be with the `added` nozzle objects, and then with nozzles on the `picked` faces."""
    nozzle_objects = listed([*obj.Nozzles, *added])
    expect(NOZZLE, nozzle_objects)
    stored = _where_it_stands(obj)
    rules, waypoints, runs = rules_of(obj, inherited), tuple(map(vec, obj.Waypoints)), stored.runs
    size, is_ring = (getattr(obj, "Size", ""), getattr(obj, "Schedule", "")), getattr(obj, "Ring", False)
    nozzles, section = line.nozzles_of(obj.Label, nozzle_objects, rules.spec, *size, picked, is_ring)
    kept = obj.Locked and bool(runs), obj.KeepAlternative and bool(runs)
    valves = on_their_pipes(obj, line.valves_of(obj, nozzle_objects))
    more: dict[str, Any] = {"supports": stored.supports, "pins": pins_of(obj), "ledger": stored.ledger or Numbering()}
    more["items"] = items_on_their_pipes(obj, items_of(obj))
    more.update(ring=is_ring, system=getattr(obj, "System", "").strip(), holes=getattr(obj, "Holes", ()))
    more.update(design=design_in(getattr(obj, "Data", {})), fluid=fluid_of(obj))
    more["sizes"] = line.choices_for(obj.Label, nozzles, rules.spec, *size)
    return Pipeline(name, nozzles, rules, waypoints, runs, *kept, valves, section, **more)


def shape_of(result: Outcome) -> Part.Shape:
    return pipe_shape(result.runs, result.pulled_in) if result.route else Part.Shape()


def store(obj: DocumentObject, result: Outcome, shape: Part.Shape | None = None) -> None:
    """Replace the old result, solids and centrelines. A lost route is remembered, so that `keep` can mend it."""
    points, of_items, pins = line.valve_points(obj), item_points(obj), pins_of(obj)
    old = _where_it_stands(obj)
    lost = Outcome(old.name, old.route, supports=old.supports) if old.route else old.lost
    result = replace(result, ledger=result.ledger or old.ledger, lost=None if result.route else lost)
    mount(obj)
    line.set_valve_points(obj, points)
    set_item_points(obj, of_items)
    set_pins(obj, pins)
    _write(obj, result, shape)
    assign(obj, Status=ROUTED if result.route else FAILED, Message=result.reason or "")
    assign(obj, Basis="", BeforeEdit="", KeepAlternative=False)
    sync_wires(obj, result.runs)


def store_supports(obj: DocumentObject, result: Outcome) -> None:
    """Those of the result, its ledger, and what it says of its spans and spools, for the way that is stored.

    A main also gets the result's outlets, with the additions that have made way for those.
    """
    stored, back = stored_outcome(obj.Result), carried(obj)
    new = _moved(result, back.inverse()) if back else result
    kept = (note for note in stored.notes if wording_of(note) not in _SPAN_AND_SPOOL_NOTES)
    notes = (*kept, *(note for note in new.notes if wording_of(note) in _SPAN_AND_SPOOL_NOTES))
    notes = new.notes if result.change == KEPT else notes
    span, ledger = result.unsupported_span or stored.unsupported_span, new.ledger or stored.ledger
    held = replace(stored, supports=new.supports, notes=notes, unsupported_span=span, ledger=ledger)
    if new.route and outlets_in(result.runs) != outlets_in(runs_of(obj)):
        _write(obj, replace(held, route=new.route))
    elif held != stored:
        assign(obj, Result=json.dumps(stored_data(held)))


def update(obj: DocumentObject, after_undo: bool = False) -> None:
    """Let the solids follow centrelines that were edited, and keep that work from being routed over.

    A recompute is often outside the undo step of the edit, so undoing the edit is told from the wires alone.
    """
    if not is_mounted(obj):
        return
    hold(obj)
    stored, before = stored_outcome(obj.Result), json.loads(obj.BeforeEdit or "{}")
    runs, has_wires = edited_runs(obj, stored.runs), bool(obj.Centrelines)
    if runs and (not before or edited_runs(obj, stored_outcome(before["Result"]).runs)):
        before = before or {name: getattr(obj, name) for name in ("Result", *_TAKEN_BACK)}
        _write(
            obj,
            Outcome(
                obj.Label,
                Route(runs),
                None,
                stored.alternatives,
                stored.history,
                other_ways=stored.other_ways,
                ledger=stored.ledger,
            ),
        )
        assign(obj, Locked=True, Basis="", Status=EDITED, Message=Change.EDITED())
    # Deleting the wires keeps the edit; undoing their making does not.
    elif runs or (after_undo and before.get("has_wires") and not has_wires):
        _write(obj, stored_outcome(before["Result"]))
        assign(obj, **{name: before[name] for name in _TAKEN_BACK})
        before = {}
    assign(obj, BeforeEdit=json.dumps({**before, "has_wires": has_wires}) if before else "")


def _write(obj: DocumentObject, result: Outcome, shape: Part.Shape | None = None) -> None:
    route, shape = result.route or Route(()), shape_of(result) if shape is None else shape
    if not shape.isNull():
        shape.Placement = obj.Placement
    obj.Shape = shape
    hold(obj)
    assign(
        obj, Result=json.dumps(stored_data(result)), Length=float(route.length), Elbows=route.elbows, Tees=route.tees
    )
    if hasattr(obj, "Pipes"):
        assign(obj, Pipes=_described(route))


def _described(route: Route) -> str:
    runs = sorted(route.runs, key=lambda run: -run.od)
    sizes = dict.fromkeys(pipe_size(run.od, run.wall, run.spec) for run in runs)
    return ", ".join([*sizes, *(run.spec.name for run in runs[:1] if run.spec)])


def _moved(result: Outcome, by: Placement) -> Outcome:
    def point(at: Vec) -> Vec:
        return vec(by.multVec(Vector(at)))

    def turned(way: Vec) -> Vec:
        return vec(by.Rotation.multVec(Vector(way)))

    def route(way: Route) -> Route:
        return Route(tuple(run.mapped(point, turned) for run in way.runs))

    ways = tuple(map(route, result.alternatives))
    low, high = tuple(map(point, result.low_points)), tuple(map(point, result.high_points))
    seats = tuple(Seat(point(at), turned(way)) for at, way in result.pulled_in)
    return replace(
        result,
        pulled_in=seats,
        joins=tuple(tie._replace(at=point(tie.at)) for tie in result.joins),
        route=result.route and route(result.route),
        alternatives=ways,
        other_ways=tuple(map(route, result.other_ways)),
        layouts=tuple(layout._replace(route=route(layout.route)) for layout in result.layouts),
        supports=tuple(support.mapped(point, turned) for support in result.supports),
        ledger=result.ledger and result.ledger.mapped(point),
        lost=result.lost and _moved(result.lost, by),
        notes=tuple(with_points_mapped(note, point) for note in result.notes),
        low_points=low,
        high_points=high,
    )
