"""The item object: what a designer asks to have in a pipeline. Its solid is part of that pipeline's shape."""

from __future__ import annotations

from collections import defaultdict
from typing import Any, Iterable, Mapping, Sequence

from FreeCAD import Placement, Vector

from ...model.components.form import Form
from ...model.components.kinds import IN_LINE_KINDS
from ...model.components.make import USUAL_MAKE, Make
from ...model.errors import InputError, about
from ...model.items import Item, between_nozzles, check_tags
from ...model.vectors import Vec, vec
from ..kinds import ITEM, PIPELINE, DocumentObject, kind_of, listed
from ..parts.sources import form_of_object
from ..storage.mounting import carried
from ..storage.properties import INTERNAL, Property, assign

NO_VALVE = -1
PROPERTIES = (
    Property("Enumeration", "Kind", "Item", "What it is", choices=tuple(IN_LINE_KINDS)),
    Property("String", "Tag", "Item", "Its name in the tree and in every export"),
    Property("LinkGlobal", "Near", "Place", "The nozzle that it is near"),
    Property("LinkListGlobal", "Between", "Place", "Two nozzles that it may lie anywhere between"),
    Property("Bool", "IsAtPoint", "Place", "It is at its Point. With no point and no nozzle, it may be anywhere"),
    Property("VectorDistance", "Point", "Place", "Where it is to be. The point moves with the pipeline's container"),
    Property("Bool", "Bolted", "Place", "Face to face with the nozzle, or with the item before it"),
    Property("Bool", "Reversed", "Place", "It is turned against the flow"),
    Property("Bool", "Closed", "Flow", "No fluid passes it. It is built the same either way"),
    Property("Bool", "IsTurned", "Place", "Its stem has the angle Turn, and the router does not choose it"),
    Property("Angle", "Turn", "Place", "Of its stem from the top, about the flow"),
    Property(
        "Length", "Length", "Maker", "From face to face, or from its centre to a face if it is angled; 0 for the spec's"
    ),
    Property("Length", "Outside", "Maker", "The diameter of its body; 0 for the spec's"),
    Property("Float", "Mass", "Maker", "In kg; 0 if it is not known"),
    Property("Float", "Kv", "Maker", "Its flow coefficient; 0 if it is not known"),
    Property(
        "Length", "Size", "Item", "The diameter of the branch, or of the pipe after a reducer; 0 for the usual size"
    ),
    Property("Float", "StraightBefore", "Needs", "Diameters of plain straight pipe before it"),
    Property("Float", "StraightAfter", "Needs", "Diameters of plain straight pipe after it"),
    Property("Bool", "Level", "Needs", "It must lie level"),
    Property("LinkSubGlobal", "PartEnds", "Part", "The shape of a part, with its inlet and its outlet"),
    Property("String", "PartName", "Part", "What the bill calls the part"),
    Property("Integer", "ValveNumber", "Item", "Which of the pipeline's valves it stands for, or -1", INTERNAL),
)
EDITABLE = tuple(entry.name for entry in PROPERTIES if not entry.attributes)


def pipeline_holding(obj: DocumentObject) -> DocumentObject:
    for user in (user for user in obj.InList if kind_of(user) == PIPELINE and obj in user.Items):
        return user
    raise InputError(f"{obj.Label} is in no pipeline.")


def objects_in(pipeline: DocumentObject) -> list[DocumentObject]:
    """Its items, and then the objects that stand for its valves: in the order of `Pipeline.in_line`."""
    found = [obj for obj in dict.fromkeys(getattr(pipeline, "Items", ())) if kind_of(obj) == ITEM]
    return sorted(found, key=lambda obj: obj.ValveNumber)


def item_objects(pipeline: DocumentObject) -> list[DocumentObject]:
    """Without those that only stand for its valves."""
    return [obj for obj in objects_in(pipeline) if obj.ValveNumber == NO_VALVE]


def items_of(pipeline: DocumentObject) -> tuple[Item, ...]:
    return tuple(item_of(obj, pipeline) for obj in item_objects(pipeline))


def item_of(obj: DocumentObject, pipeline: DocumentObject) -> Item:
    length, outside, mass, kv = (figure or None for figure in (obj.Length.Value, obj.Outside.Value, obj.Mass, obj.Kv))
    make = Make(obj.Tag.strip(), length, outside, mass, kv, obj.StraightBefore, obj.StraightAfter, obj.Level)
    make = make._replace(size=obj.Size.Value or None)
    at = vec((carried(pipeline) or Placement()).multVec(obj.Point)) if obj.IsAtPoint else None
    near, turn = obj.Near.Label if obj.Near and not at else None, obj.Turn.Value if obj.IsTurned else None
    with about(obj.Label):
        make = (
            make._replace(length=None, outside=None, form=_form_of(obj)) if IN_LINE_KINDS[obj.Kind].has_form else make
        )
        closed = getattr(obj, "Closed", False)
        sides = [] if near or at else [nozzle.Label for nozzle in getattr(obj, "Between", ())]
        between = between_nozzles(sides) if sides else Item.between
        return Item(obj.Kind, near, at, obj.Reversed, between, obj.Bolted, make, turn, closed=closed)


def write_item(obj: DocumentObject, item: Item, pipeline: DocumentObject) -> None:
    make, near = item.make, next((nozzle for nozzle in pipeline.Nozzles if nozzle.Label == item.near), None)
    figures: dict[str, Any] = {
        name.title(): float(getattr(make, name) or 0) for name in ("length", "outside", "mass", "kv", "size")
    }
    assign(obj, Kind=item.kind, Tag=make.tag, Near=near, Bolted=item.bolted, Reversed=item.reversed, **figures)
    assign(obj, StraightBefore=float(make.straight_before), StraightAfter=float(make.straight_after), Level=make.level)
    assign(obj, IsTurned=item.turn is not None, Turn=float(item.turn or 0), Closed=item.closed)
    sides = () if item.at else item.between
    assign(obj, Between=[nozzle for side in sides for nozzle in listed(pipeline.Nozzles) if nozzle.Label in side])
    _set_point(obj, item.at, pipeline)
    if make.form:
        source = obj.Document.getObject(make.form.source)
        assign(obj, PartEnds=(source, list(make.form.faces)), PartName=make.form.name)
        assign(source, Visibility=False)
    update(obj)


def update(obj: DocumentObject) -> None:
    """Its label is its tag, or else its kind. FreeCAD may have added a number to make that label unique."""
    label = obj.Tag.strip() or IN_LINE_KINDS[obj.Kind].label
    if obj.Label != label and not (
        obj.Label.startswith(label.rstrip("0123456789")) and obj.Document.getObjectsByLabel(label)
    ):
        obj.Label = label


def holders_of_tags(pipelines: Iterable[DocumentObject]) -> dict[str, list[str]]:
    """For each tag, the label of the pipeline of each item that has this tag."""
    holders = defaultdict(list)
    for pipeline in pipelines:
        for obj in item_objects(pipeline):
            holders[obj.Tag.strip()].append(pipeline.Label)
    return holders


def check_tags_of(pipeline: DocumentObject, holders: Mapping[str, Sequence[str]]) -> None:
    """The property editor and a pasted copy can repeat a tag."""
    for tag in filter(None, (obj.Tag.strip() for obj in item_objects(pipeline))):
        check_tags((name, [tag]) for name in holders[tag])


def item_points(pipeline: DocumentObject) -> list[Vec | None]:
    """In the model."""
    moved = carried(pipeline) or Placement()
    return [vec(moved.multVec(obj.Point)) if obj.IsAtPoint else None for obj in item_objects(pipeline)]


def set_item_points(pipeline: DocumentObject, points: Sequence[Vec | None]) -> None:
    for obj, point in zip(item_objects(pipeline), points):
        _set_point(obj, point, pipeline)


def item_figures(item: Item, nozzles: Sequence[str]) -> list[object]:
    """All but its point, as `agree` can compare them."""
    near = nozzles.index(item.near) if item.near else -1
    make = {key: figure for key, figure, usual in zip(Make._fields, item.make, USUAL_MAKE) if figure != usual}
    between = [] if item.at else [nozzles.index(name) for side in item.between for name in side]
    return [repr((item.kind, near, item.reversed, item.bolted, item.turn, make, *between))]


def _form_of(obj: DocumentObject) -> Form:
    if not obj.PartEnds:
        raise InputError("this part has no shape; edit it, and pick the two end faces of a shape")
    source, faces = obj.PartEnds
    return form_of_object(source, obj.PartName.strip() or source.Label, tuple(faces))


def _set_point(obj: DocumentObject, point: Vec | None, pipeline: DocumentObject) -> None:
    stored = (carried(pipeline) or Placement()).inverse().multVec(Vector(point)) if point else obj.Point
    assign(obj, IsAtPoint=point is not None)
    if (stored - obj.Point).Length > 1e-9:
        obj.Point = stored
