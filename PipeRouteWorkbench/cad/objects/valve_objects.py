"""The objects that stand for a pipeline's released valves.

Programs read and set those valves in `Valves`, `ValveKinds` and `ValvePoints`, so these properties stay the request.
A valve that is to get more than they can say becomes an item.
"""

from __future__ import annotations

from typing import Callable, Sequence

from ...model.items import Item, Valve, as_item
from ..kinds import ITEM, DocumentObject, listed
from ..storage.mounting import file_with
from ..storage.properties import assign
from . import item as item_object
from .line import set_placed_valves, valve_text, valves_of

_READ_ONLY = 1
Create = Callable[..., DocumentObject]  # `proxies.create`, whose migrations in turn need this file


def new_item_object(
    pipeline: DocumentObject, item: Item, create: Create, valve: int = item_object.NO_VALVE
) -> DocumentObject:
    obj = create(pipeline.Document, ITEM, None, item_object.PROPERTIES)
    obj.ValveNumber = valve
    item_object.write_item(obj, item, pipeline)
    file_with(obj, pipeline)
    pipeline.Items = [*pipeline.Items, obj]
    obj.purgeTouched()
    return obj


def show_valves(pipeline: DocumentObject, create: Create) -> None:
    """Give each valve an object, and delete the objects of valves that are gone."""
    valves = valves_of(pipeline, listed(pipeline.Nozzles))
    shown = [obj for obj in item_object.objects_in(pipeline) if obj.ValveNumber != item_object.NO_VALVE]
    for number, valve in enumerate(valves):
        obj = shown[number] if number < len(shown) else new_item_object(pipeline, valve, create, number)
        item_object.write_item(obj, valve, pipeline)
        assign(obj, ValveNumber=number)
        _lock(obj, True)
        obj.purgeTouched()
    for obj in shown[len(valves) :]:
        delete_item_object(obj, pipeline)


def delete_item_object(obj: DocumentObject, pipeline: DocumentObject) -> None:
    pipeline.Items = [other for other in pipeline.Items if other != obj]
    obj.Document.removeObject(obj.Name)


def set_valves(pipeline: DocumentObject, valves: Sequence[Valve]) -> None:
    for nozzle in listed(pipeline.Nozzles):
        assign(nozzle, Valves=[valve_text(valve) for valve in valves if valve.near == nozzle.Label])
    set_placed_valves(pipeline, valves)


def drop_valve(obj: DocumentObject, pipeline: DocumentObject) -> None:
    """Take the valve that this object stands for out of the request."""
    valves, number = valves_of(pipeline, listed(pipeline.Nozzles)), obj.ValveNumber
    set_valves(pipeline, [*valves[:number], *valves[number + 1 :]])
    assign(obj, ValveNumber=item_object.NO_VALVE)
    for later in (other for other in item_object.objects_in(pipeline) if other.ValveNumber > number):
        later.ValveNumber -= 1


def turn_valves_into_items(pipeline: DocumentObject, sources: frozenset[str], create: Create) -> None:
    """All at once, so that they keep their order."""
    show_valves(pipeline, create)
    objects, valves = item_object.objects_in(pipeline), valves_of(pipeline, listed(pipeline.Nozzles))
    for obj, valve in zip(objects[len(objects) - len(valves) :], valves):
        item_object.write_item(obj, as_item(valve, sources), pipeline)
        obj.ValveNumber = item_object.NO_VALVE
        _lock(obj, False)
    if valves:
        pipeline.Items = objects
        set_valves(pipeline, ())


def _lock(obj: DocumentObject, is_locked: bool) -> None:
    if ("ReadOnly" in obj.getEditorMode("Kind")) != is_locked:
        for name in item_object.EDITABLE:
            obj.setEditorMode(name, _READ_ONLY * is_locked)
