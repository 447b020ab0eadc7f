"""The nozzle object: where a pipe starts, on a face that it follows or at a fixed point."""

from __future__ import annotations

import json
from typing import Iterable

import Part
from FreeCAD import Vector

from ..model.errors import InputError
from ..model.job import Nozzle, check_section
from ..model.size_text import parse_section, wall_for
from ..model.vectors import SAME, Vec, scale, vec
from . import proxies
from .anchors import Anchor, anchor
from .objects import (
    INTERNAL,
    NOZZLE,
    RESULT,
    Document,
    DocumentObject,
    Property,
    assign,
    document,
    expect,
    objects_of,
    undo_step,
)
from .pieces import from_the_top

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


def make_nozzle(
    equipment: DocumentObject | None = None,
    element: str = "",
    size: str | None = None,
    schedule: str | None = None,
    *,
    label: str | None = None,
    od: float | None = None,
    wall: float | None = None,
    flip: bool = False,
    straight: float = 0.0,
    at: Iterable[float] | None = None,
    direction: Iterable[float] | None = None,
    doc: Document | None = None,
) -> DocumentObject:
    """On a face, circular edge or Quetzal port of the equipment; or, without equipment, `at` a point."""
    if (equipment is None) == (at is None):
        raise InputError('A nozzle needs either equipment and a face, or a point "at".')
    found = anchor(equipment, element) if equipment else None
    called = f"{element} of {equipment.Label}" if equipment else "A nozzle at a point"
    section = chosen_section(found and found.seat.section, called, size, schedule, od, wall)
    centre, axis = found.seat[:2] if found else (vec(at or ()), None if direction is None else vec(direction))
    nozzle = Nozzle(label or "", centre, *section, axis, straight)
    doc = equipment.Document if equipment else document(doc)
    with undo_step(doc, "Add nozzle"):
        obj = proxies.create(doc, NOZZLE, label or (f"{equipment.Label} nozzle" if equipment else None), PROPERTIES)
        obj.Equipment, obj.Flipped, obj.Straight = equipment, flip, float(straight)
        obj.Position, obj.Direction = Vector(nozzle.at), Vector(nozzle.direction or (0, 0, 0))
        obj.OuterDiameter, obj.Wall = section
        if found:
            _follow(obj, found)
        _draw(obj)
        obj.purgeTouched()
    return obj


def set_size(
    nozzle: DocumentObject,
    size: str | None = None,
    schedule: str | None = None,
    *,
    od: float | None = None,
    wall: float | None = None,
) -> None:
    expect(NOZZLE, [nozzle])
    section = chosen_section(_section(nozzle), nozzle.Label, size, schedule, od, wall)
    with undo_step(nozzle.Document, "Set size"):
        assign(nozzle, OuterDiameter=section[0], Wall=section[1])
        _draw(nozzle)


def set_face(nozzle: DocumentObject, equipment: DocumentObject, element: str) -> None:
    """Put a nozzle on another face, or on its own again after that was lost."""
    expect(NOZZLE, [nozzle])
    found = anchor(equipment, element)
    with undo_step(nozzle.Document, "Set face"):
        nozzle.Equipment = equipment
        _follow(nozzle, found)
        _draw(nozzle)


def nozzle_on(equipment: DocumentObject, element: str) -> DocumentObject | None:
    """The nozzle that this face has already, however it was picked."""
    centre = Vector(anchor(equipment, element).seat.centre)
    nozzles = objects_of(equipment.Document, NOZZLE)
    return next((obj for obj in nozzles if not obj.Problem and (obj.Position - centre).Length < SAME), None)


def chosen_section(
    detected: tuple[float, float] | None,
    called: str,
    size: str | None = None,
    schedule: str | None = None,
    od: float | None = None,
    wall: float | None = None,
) -> tuple[float, float]:
    schedule = None if schedule is None else str(schedule)
    if size is not None:
        section = parse_section(str(size), schedule)
    elif od is not None:
        check_section(od, od / 4)
        section = float(od), wall_for(od, schedule)
    elif detected:
        section = (detected[0], wall_for(detected[0], schedule)) if schedule else detected
    else:
        raise InputError(f'{called} does not show a pipe size; give one, like size="DN50"')
    section = section if wall is None else (section[0], float(wall))
    check_section(*section)
    return section


def update(obj: DocumentObject) -> None:
    """Follow the face, or say that it is lost."""
    if obj.Element:
        try:
            if obj.Equipment is None:
                raise InputError("its equipment has been deleted")
            _follow(obj, anchor(obj.Equipment, obj.Element, json.loads(obj.Anchor)["mark"]))
        except InputError as error:
            assign(obj, Problem=f"Nozzle {obj.Label}: {error}.")
    _draw(obj)


def follow_containers(doc: Document) -> None:
    """Moving an App::Part does not touch what it holds, so FreeCAD does not recompute the nozzles on that."""
    for obj in objects_of(doc, NOZZLE):
        if obj.FormatVersion == proxies.FORMAT and obj.Equipment and from_the_top(obj.Equipment)[1]:
            update(obj)
            obj.purgeTouched()


def nozzle_of(obj: DocumentObject) -> Nozzle:
    if obj.Problem:
        raise InputError(obj.Problem)
    try:
        return Nozzle(obj.Label, vec(obj.Position), *_section(obj), outward(obj), obj.Straight.Value)
    except InputError as error:
        raise InputError(f"Nozzle {obj.Label}: {error}") from None


def outward(obj: DocumentObject) -> Vec | None:
    return scale(vec(obj.Direction), -1 if obj.Flipped else 1) if obj.Direction.Length > 1e-12 else None


def arrow(centre: Vec, direction: Vec | None, od: float) -> Part.Shape:
    """A ring and an arrow of lines, which have no volume to clash with."""
    at, radius = Vector(centre), 0.65 * max(od, 0.1)
    if direction is None:
        return Part.makeCompound(
            [Part.makeCircle(radius, at, Vector(axis)) for axis in ((1, 0, 0), (0, 1, 0), (0, 0, 1))]
        )
    axis = Vector(direction).normalize()
    ring, tip = Part.makeCircle(radius, at, axis), at + axis * (4 * radius)
    barbs = [Part.makeLine(tip, tip - axis * radius + (point - at) * 0.45) for point in ring.discretize(7)[:6]]
    return Part.makeCompound([ring, Part.makeLine(at, tip), *barbs])


def _section(obj: DocumentObject) -> tuple[float, float]:
    return obj.OuterDiameter.Value, obj.Wall.Value


def _follow(obj: DocumentObject, found: Anchor) -> None:
    seat, detected = found.seat, json.loads(obj.Anchor or "{}").get("section")
    if seat.section and detected and tuple(detected) == _section(obj):  # the user did not choose another size
        assign(obj, OuterDiameter=seat.section[0], Wall=seat.section[1])
    assign(obj, Element=found.element, Problem="", Anchor=json.dumps({"mark": found.mark, "section": seat.section}))
    if (obj.Position - Vector(seat.centre)).Length > 1e-7 or (obj.Direction - Vector(seat.axis)).Length > 1e-9:
        obj.Position, obj.Direction = Vector(seat.centre), Vector(seat.axis)


def _draw(obj: DocumentObject) -> None:
    shape = arrow(vec(obj.Position), outward(obj), obj.OuterDiameter.Value)
    old = [vertex.Point for vertex in obj.Shape.Vertexes]
    if len(old) != len(shape.Vertexes) or any((a - b.Point).Length > 1e-6 for a, b in zip(old, shape.Vertexes)):
        obj.Placement = shape.Placement
        obj.Shape = shape
