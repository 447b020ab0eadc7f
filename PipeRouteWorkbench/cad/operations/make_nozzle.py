"""Making a nozzle, and changing its size or its face."""

from __future__ import annotations

from typing import Iterable

from FreeCAD import Vector

from ...model.errors import InputError
from ...model.job import Nozzle, check_section
from ...model.size_text import parse_section, wall_for
from ...model.tolerances import SAME
from ...model.vectors import vec
from .. import proxies
from ..kinds import NOZZLE, Document, DocumentObject, document, expect, objects_of
from ..objects.nozzle import PROPERTIES, draw, follow, section_of
from ..objects.properties import assign
from ..objects.undo import undo_step
from ..reading.anchors import anchor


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
            follow(obj, found)
        draw(obj)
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
    section = chosen_section(section_of(nozzle), nozzle.Label, size, schedule, od, wall)
    with undo_step(nozzle.Document, "Set size"):
        assign(nozzle, OuterDiameter=section[0], Wall=section[1])
        draw(nozzle)


def set_face(nozzle: DocumentObject, equipment: DocumentObject, element: str) -> None:
    """Put a nozzle on another face, or on its own again after that was lost."""
    expect(NOZZLE, [nozzle])
    found = anchor(equipment, element)
    with undo_step(nozzle.Document, "Set face"):
        nozzle.Equipment = equipment
        follow(nozzle, found)
        draw(nozzle)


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
