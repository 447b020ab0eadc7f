"""Adding an item to a pipeline, changing it and taking it out. A route that has room for the change keeps its way."""

from __future__ import annotations

import math
import os
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any, Mapping

from ...exchange.item_fields import unread_form
from ...model.analysis.flow_direction import sources_of
from ...model.analysis.item_places import built_items
from ...model.catalogue.size_text import parse_section
from ...model.components.form import Form
from ...model.components.in_line import InLine
from ...model.components.make import MAKE_KEYS, USUAL_MAKE
from ...model.errors import InputError
from ...model.items import Item, as_item, between_nozzles, check_tags
from ...model.network.layout import lay_out
from ...model.network.stems import make_of
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ...model.vectors import vec
from .. import proxies
from ..kinds import ITEM, NOZZLE, PIPELINE, DocumentObject, expect, kind_of, objects_of
from ..objects.item import NO_VALVE, holders_of_tags, objects_in, pipeline_holding, write_item
from ..objects.joining_end import follow_tag
from ..objects.made_for import unchanged_items
from ..objects.pipeline import pipeline_of
from ..objects.space import space_rules
from ..objects.valve_objects import drop_valve, new_item_object, show_valves, turn_valves_into_items
from ..parts.forms import form_of
from ..parts.part_files import with_own_shape
from ..parts.sources import form_of_object
from ..shapes.cad_files import Library
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date
from .refitting import refitted

_FLAGS = ("reversed", "bolted", "level", "closed")
_KEYS = ("kind", "near", "at", "between", "turn", "reversed", "bolted", "closed", "file", "faces", *MAKE_KEYS)


def add_item(pipeline: DocumentObject, kind: str, **keys: Any) -> DocumentObject:
    """With the keys that an item has in a job file. If its route has no room, the pipeline is out of date."""
    expect(PIPELINE, [pipeline])
    library = Library()
    now = line_of(pipeline)
    item = edited(Item("gate"), {"kind": kind, **keys}, now, library)
    _check(pipeline, replace(now, items=(*now.items, item)))
    bring_up_to_date(pipeline.Document)
    with undo_step(pipeline.Document, "Add item"):
        obj = new_item_object(pipeline, with_own_shape(pipeline.Document, item, library), proxies.create)
        refitted(pipeline, unchanged_items(pipeline, line_of(pipeline)))
    return obj


def set_item(item: DocumentObject, **keys: Any) -> bool:
    """None resets a key. Return whether the change is built; if not, the pipeline has to be routed."""
    expect(ITEM, [item])
    pipeline = pipeline_holding(item)
    now, number = line_of(pipeline), _number_of(item, pipeline)
    sources, library = sources_of(now.nozzles), Library()
    wanted = [as_item(request, sources) for request in now.in_line]
    old, wanted[number] = wanted[number], edited(wanted[number], keys, now, library)
    _check(pipeline, replace(now, valves=(), items=tuple(wanted)))
    bring_up_to_date(pipeline.Document)
    unchanged, runs = set(unchanged_items(pipeline, now)), _renamed(now, number, old, wanted[number])
    with undo_step(pipeline.Document, "Edit item"):
        turn_valves_into_items(pipeline, sources, proxies.create)
        write_item(item, with_own_shape(pipeline.Document, wanted[number], library), pipeline)
        follow_tag(pipeline, old.tag, wanted[number].tag)
        return refitted(pipeline, unchanged if runs else unchanged - {number}, runs)


def remove_item(item: DocumentObject) -> bool:
    """Return whether the pipeline is built without it."""
    expect(ITEM, [item])
    with undo_step(item.Document, "Remove item"):
        is_built = take_out(item)
        item.Document.removeObject(item.Name)
    return is_built


def take_out(item: DocumentObject) -> bool:
    """Out of its pipeline, before the object is deleted."""
    pipeline = pipeline_holding(item)
    bring_up_to_date(pipeline.Document)
    if item.ValveNumber != NO_VALVE:
        drop_valve(item, pipeline)
    pipeline.Items = [obj for obj in pipeline.Items if obj != item]
    try:
        unchanged = unchanged_items(pipeline, line_of(pipeline))
    except InputError:  # it can be removed even from a pipeline that something else is wrong with
        unchanged = []
    return refitted(pipeline, unchanged)


def items(pipeline: DocumentObject) -> list[DocumentObject]:
    """The objects of its items, and then those of its valves."""
    expect(PIPELINE, [pipeline])
    return objects_in(pipeline)


def line_of(pipeline: DocumentObject) -> Pipeline:
    return pipeline_of(pipeline, pipeline.Label, space_rules(pipeline.Document))


def request_of(item: DocumentObject) -> Item:
    """A released valve is given as the item that it would become."""
    pipeline = pipeline_holding(item)
    line = line_of(pipeline)
    return as_item(line.in_line[_number_of(item, pipeline)], sources_of(line.nozzles))


def bodies_in(pipeline: DocumentObject) -> dict[DocumentObject, InLine]:
    """Of the items that its route has as they are asked for."""
    line, objects = line_of(pipeline), objects_in(pipeline)
    built = built_items(line, lay_out(line.runs).network) if line.runs and len(objects) == len(line.in_line) else {}
    return {objects[number]: found.body for number, found in built.items()}


def edited(item: Item, keys: Mapping[str, Any], line: Pipeline, library: Library | None = None) -> Item:
    """A new nozzle or point takes the place of the other."""
    for key in keys.keys() - set(_KEYS):
        raise InputError(f"an item has no {key!r}; it has {', '.join(_KEYS)}")
    given = {key: _value(key, value) for key, value in keys.items() if key not in ("file", "faces", "size")}
    given.update({"size": _od(keys["size"], line)} if "size" in keys else {})
    figures = {key: getattr(USUAL_MAKE, key) if given[key] is None else given[key] for key in MAKE_KEYS if key in given}
    place = {key: value for key, value in given.items() if key not in MAKE_KEYS}
    if place.get("near") or place.get("at") or all(place.get("between", [False])):
        place = {"near": None, "at": None, "between": Item.between, "bolted": False, **place}
    figures["form"] = item.make.form if place.get("kind", item.kind) == item.kind else None
    if keys.get("file") is not None:
        figures["form"] = _form(keys["file"], keys.get("faces") or (), library or Library())
    elif keys.get("faces"):
        raise InputError('"faces" goes with "file" only')
    return replace(item, **place, make=item.make._replace(**figures))


def _form(file: Any, faces: Any, library: Library) -> Form:
    """`file` is a path, an object, or an object with its faces as FreeCAD's links give them."""
    if isinstance(file, (tuple, list)) and len(file) in (2, 3):
        file, faces = file[0], file[1] if len(file) == 2 else file[1:]
    if not isinstance(faces, (tuple, list)) or not all(isinstance(face, str) for face in faces):
        raise InputError(f'faces must be two names, such as ["Face1", "Face7"], not {faces!r}')
    if isinstance(file, (str, os.PathLike)):
        unread = unread_form(Path(file).absolute(), tuple(faces))
        return form_of(library.part_shape(unread.source), unread)
    if not hasattr(file, "Document") or kind_of(file):
        raise InputError(f"file must be the path of a CAD file or an object with a shape, not {file!r}")
    return form_of_object(file, file.Label, tuple(faces))


def _od(size: Any, line: Pipeline) -> float | None:
    spec = line.rules.spec
    if not (size is None or isinstance(size, str)):
        raise InputError(f'size must be a text such as "DN20", not {size!r}')
    return parse_section(size, None, spec, spec.series_of(line.nozzles[0].od) if spec else None)[0] if size else None


def _value(key: str, value: Any) -> Any:
    if key == "between":
        ends = value if isinstance(value, (list, tuple)) else [value]
        return Item.between if value is None else between_nozzles([_value("near", end) for end in ends])
    if key in _FLAGS or value is None:
        return bool(value) if key in _FLAGS else None
    if key == "near" and not isinstance(value, str):
        expect(NOZZLE, [value])
        return value.Label
    if key == "at":
        try:
            return vec(value)
        except (TypeError, ValueError):
            raise InputError(f"at must be a point of three lengths in mm, not {value!r}") from None
    is_text = key in ("kind", "near", "tag")
    if not isinstance(value, str if is_text else Real):
        raise InputError(f"{key} must be {'a text' if is_text else 'a number'}, not {value!r}")
    return str(value).strip() if is_text else float(value)


def _check(pipeline: DocumentObject, wanted: Pipeline) -> None:
    """Making the wanted pipeline has refused what its spec lacks. A tag must be unique in the whole document."""
    others = (obj for obj in objects_of(pipeline.Document, PIPELINE) if obj != pipeline and obj.Items)
    for form in filter(None, (item.make.form for item in wanted.items)):
        if not (pipeline.Document.getObject(form.source) or os.path.isabs(form.source)):
            raise InputError(f"{form.name} is in another document; copy it into the document of {pipeline.Label}")
    taken = holders_of_tags(others)
    check_tags([(wanted.name, wanted.tags), *((taken[tag][0], [tag]) for tag in wanted.tags if tag in taken)])


def _number_of(item: DocumentObject, pipeline: DocumentObject) -> int:
    if item.ValveNumber != NO_VALVE:
        with undo_step(pipeline.Document, "Show valves"):
            show_valves(pipeline, proxies.create)  # a program may have changed the valves
    return objects_in(pipeline).index(item)


def _renamed(line: Pipeline, number: int, old: Item, new: Item) -> tuple[Run, ...]:
    """Its runs with the item's new tag and figures, if nothing else has changed."""
    same_body = new.make._replace(tag=old.tag, mass=old.make.mass, kv=old.make.kv)
    found = built_items(line, lay_out(line.runs).network).get(number) if line.runs else None
    if found is None or replace(new, make=same_body, closed=old.closed) != old:
        return ()
    at = found.body.anchor
    return tuple(
        replace(
            run,
            mounted=tuple(
                carried._replace(make=make_of(new)) if carried.is_item and math.dist(carried.at, at) < 1 else carried
                for carried in run.mounted
            ),
        )
        for run in line.runs
    )
