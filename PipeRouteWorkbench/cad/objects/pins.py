"""A pipeline's pins. They are stored as its route is, and so move with its container."""

from __future__ import annotations

import json
from typing import Sequence

from FreeCAD import Placement, Vector

from ...model.pins import Pin, Side
from ...model.vectors import vec
from ..kinds import DocumentObject, listed
from ..storage.mounting import carried
from ..storage.properties import INTERNAL, Property, add_properties, assign

PINS = Property("String", "Pins", "Result", "The legs that were placed by hand, which routing keeps", INTERNAL)


def stored_pins(obj: DocumentObject) -> tuple[Pin, ...]:
    """In the coordinates of its stored route."""
    if not getattr(obj, "Pins", ""):
        return ()
    data, nozzles = json.loads(obj.Pins), listed(obj.Nozzles)
    labels = {nozzle.Name: nozzle.Label for nozzle in nozzles}
    if labels.keys().isdisjoint(data["nozzles"]):  # a copy, whose nozzles have other names
        labels = dict(zip(data["nozzles"], labels.values()))

    def side(number: int, names: Sequence[str]) -> Side:
        return Side(number, tuple(labels[name] for name in names if name in labels))

    return tuple(Pin(vec(start), vec(end), od, (side(*a), side(*b))) for start, end, od, (a, b) in data["pins"])


def pins_of(obj: DocumentObject) -> tuple[Pin, ...]:
    """In the model."""
    stored = stored_pins(obj)
    return _moved(stored, carried(obj) or Placement()) if stored else ()


def set_pins(obj: DocumentObject, pins: Sequence[Pin]) -> None:
    if tuple(pins) == pins_of(obj):
        return
    names = {nozzle.Label: nozzle.Name for nozzle in listed(obj.Nozzles)}
    rows = [
        [*pin[:3], [[side.number, [names[label] for label in side.nozzles]] for side in pin.sides]]
        for pin in _moved(pins, (carried(obj) or Placement()).inverse())
    ]
    add_properties(obj, [PINS])
    assign(obj, Pins=json.dumps({"nozzles": list(names.values()), "pins": rows}) if rows else "")


def _moved(pins: Sequence[Pin], by: Placement) -> tuple[Pin, ...]:
    return tuple(pin.mapped(lambda at: vec(by.multVec(Vector(at)))) for pin in pins)
