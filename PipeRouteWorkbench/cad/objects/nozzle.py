"""The nozzle object: where a pipe starts, on a face that it follows or at a fixed point."""

from __future__ import annotations

import json

from FreeCAD import Vector

from ...model.errors import InputError
from ...model.job import Nozzle
from ...model.vectors import Vec, scale, vec
from ..kinds import NOZZLE, Document, DocumentObject, objects_of
from ..reading.anchors import Anchor, anchor
from ..reading.placed_shapes import from_the_top
from ..solids.nozzle_arrow import arrow
from .properties import FORMAT, INTERNAL, RESULT, Property, assign

PROPERTIES = (
    Property("LinkGlobal", "Equipment", "Nozzle", "The object that the nozzle is on"),
    Property("String", "Element", "Nozzle", "Its face, edge or port; empty for a nozzle at a fixed point", RESULT),
    Property("VectorDistance", "Position", "Nozzle", "The centre"),
    Property("Vector", "Direction", "Nozzle", "Outward; zero lets the pipe leave along any axis"),
    Property("Bool", "Flipped", "Nozzle", "Leave against the direction"),
    Property("Length", "OuterDiameter", "Nozzle", "Of the pipe"),
    Property("Length", "Wall", "Nozzle", "Of the pipe"),
    Property("Length", "Straight", "Nozzle", "Straight pipe to leave before the first fitting"),
    Property("String", "Problem", "Nozzle", "Why the face cannot be found", RESULT),
    Property("String", "Anchor", "Nozzle", "What the face was like, to find it again", INTERNAL),
)


def update(obj: DocumentObject) -> None:
    """Follow the face, or say that it is lost."""
    if obj.Element:
        try:
            if obj.Equipment is None:
                raise InputError("its equipment has been deleted")
            follow(obj, anchor(obj.Equipment, obj.Element, json.loads(obj.Anchor)["mark"]))
        except InputError as error:
            assign(obj, Problem=f"Nozzle {obj.Label}: {error}.")
    draw(obj)


def follow_containers(doc: Document) -> None:
    """Moving an App::Part does not touch what it holds, so FreeCAD does not recompute the nozzles on that."""
    for obj in objects_of(doc, NOZZLE):
        if obj.FormatVersion == FORMAT and obj.Equipment and from_the_top(obj.Equipment)[1]:
            update(obj)
            obj.purgeTouched()


def nozzle_of(obj: DocumentObject) -> Nozzle:
    if obj.Problem:
        raise InputError(obj.Problem)
    try:
        return Nozzle(obj.Label, vec(obj.Position), *section_of(obj), outward(obj), obj.Straight.Value)
    except InputError as error:
        raise InputError(f"Nozzle {obj.Label}: {error}") from None


def outward(obj: DocumentObject) -> Vec | None:
    return scale(vec(obj.Direction), -1 if obj.Flipped else 1) if obj.Direction.Length > 1e-12 else None


def section_of(obj: DocumentObject) -> tuple[float, float]:
    return obj.OuterDiameter.Value, obj.Wall.Value


def follow(obj: DocumentObject, found: Anchor) -> None:
    seat, detected = found.seat, json.loads(obj.Anchor or "{}").get("section")
    if seat.section and detected and tuple(detected) == section_of(obj):  # the user did not choose another size
        assign(obj, OuterDiameter=seat.section[0], Wall=seat.section[1])
    assign(obj, Element=found.element, Problem="", Anchor=json.dumps({"mark": found.mark, "section": seat.section}))
    if (obj.Position - Vector(seat.centre)).Length > 1e-7 or (obj.Direction - Vector(seat.axis)).Length > 1e-9:
        obj.Position, obj.Direction = Vector(seat.centre), Vector(seat.axis)


def draw(obj: DocumentObject) -> None:
    shape = arrow(vec(obj.Position), outward(obj), obj.OuterDiameter.Value)
    old = [vertex.Point for vertex in obj.Shape.Vertexes]
    if len(old) != len(shape.Vertexes) or any((a - b.Point).Length > 1e-6 for a, b in zip(old, shape.Vertexes)):
        obj.Placement = shape.Placement
        obj.Shape = shape
