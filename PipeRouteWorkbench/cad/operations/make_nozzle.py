"""Making a nozzle, and changing its size or its face."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Iterable

from FreeCAD import Vector

from ...model.catalogue.size_text import is_dn, names_a_wall, parse_section, series_named, wall_for
from ...model.catalogue.spec import METRIC
from ...model.errors import InputError
from ...model.pipeline import WELDED, Nozzle, check_section
from ...model.routing import OLET
from ...model.tolerances import same_point
from ...model.vectors import ZERO, vec
from .. import proxies
from ..anchors.anchor import anchor, called
from ..anchors.pipe_sides import pipe_side
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, document, expect, objects_of
from ..objects.flow_data import duty_properties
from ..objects.joining_end import is_joining
from ..objects.nozzle import AS_SHOWN, PROPERTIES, draw, follow, nozzle_at, pin_nozzle, section_of, update
from ..shapes.object_paths import split_element
from ..storage.properties import add_properties, assign
from ..storage.undo import undo_step
from .joining import checked_join, new_joining_end, set_join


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
    end: str | None = None,
    source: bool = False,
    on: DocumentObject | None = None,
    before: str | None = None,
    after: str | None = None,
    near: Iterable[float] | None = None,
    run_od: float = 0.0,
    flow: float | str | None = None,
    pressure: float | str | None = None,
    k: float | str | None = None,
    npsh: float | str | None = None,
) -> DocumentObject:
    """On a face, circular edge, port or datum of the equipment; `at` a point; or as a tee `on` a pipeline.

    With both a face and a point, it is an olet on the side of existing pipe.
    """
    duty = duty_properties({"flow": flow, "pressure": pressure, "k": k, "npsh": npsh})
    if on is not None:
        if not (equipment is None and at is None and direction is None):
            raise InputError('An end "on" a pipeline has no face, "at" or "direction"; "near" gives its tee a point.')
        expect(PIPELINE, [on])
        is_sized, usual = not (size is None and od is None), max(map(section_of, on.Nozzles), default=None)
        section = chosen_section(usual, "An end on a pipeline", size, schedule, od, wall)
        Nozzle("", ZERO, *section, None, straight, end=end or WELDED, on=checked_join(on, before, after, near))
        with undo_step(on.Document, "Add nozzle"):
            obj = new_joining_end(on.Document, label or f"On {on.Label}", section, is_sized)
            obj.End, obj.KeepsWall = end or AS_SHOWN, _chooses_a_wall(size, schedule, wall)
            obj.Series, obj.Source, obj.Straight = _series_of(size), bool(source), float(straight)
            assign(obj, **duty)
            set_join(obj, on, before, after, near)
        return obj
    if before or after or near is not None:
        raise InputError('"before", "after" and "near" go with "on" only.')
    if equipment is not None and at is not None and element:
        side = pipe_side(equipment, element, vec(at))
        with undo_step(equipment.Document, "Add nozzle"):
            given: dict[str, Any] = {"od": od, "wall": wall, "straight": straight, "source": source, "end": OLET}
            given.update(at=side.at, direction=side.outward, run_od=side.run_od, doc=equipment.Document)
            obj = make_nozzle(None, "", size, schedule, label=label or f"{equipment.Label} olet", **given)
            assign(obj, **duty)
            pin_nozzle(obj, equipment, Vector(), split_element(element)[0])
            obj.purgeTouched()
        return obj
    if (equipment is None) == (at is None):
        raise InputError('A nozzle needs either equipment and a face, or a point "at".')
    found = anchor(equipment, element) if equipment else None
    name = called(equipment, element) if equipment else "A nozzle at a point"
    shown = found and (found.connection.section or found.connection.guess)
    section = chosen_section(shown, name, size, schedule, od, wall)
    if found:
        nozzle = replace(nozzle_at(found.connection, label or "", section), straight=straight)
    else:
        nozzle = Nozzle(label or "", vec(at or ()), *section, None if direction is None else vec(direction), straight)
    nozzle = replace(nozzle, end=end or nozzle.end, source=bool(source), run_od=float(run_od))
    doc = equipment.Document if equipment else document(doc)
    with undo_step(doc, "Add nozzle"):
        obj = proxies.create(doc, NOZZLE, label or (f"{equipment.Label} nozzle" if equipment else None), PROPERTIES)
        obj.Equipment, obj.Flipped, obj.Straight = equipment, flip, float(straight)
        obj.Position, obj.Direction = Vector(nozzle.at), Vector(nozzle.direction or (0, 0, 0))
        obj.OuterDiameter, obj.Wall = section
        obj.End, obj.KeepsWall = end or AS_SHOWN, _chooses_a_wall(size, schedule, wall)
        obj.Series, obj.Source = _series_of(size), nozzle.source
        assign(obj, RunDiameter=nozzle.run_od, **duty)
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
        add_properties(nozzle, PROPERTIES)
        assign(nozzle, OuterDiameter=section[0], Wall=section[1], KeepsWall=_chooses_a_wall(size, schedule, wall))
        assign(nozzle, TakesLineSize=False)
        assign(nozzle, Series=nozzle.Series if size is None and od is None else _series_of(size))
        update(nozzle)  # a socket takes only the pipe that fits it


def set_face(nozzle: DocumentObject, equipment: DocumentObject, element: str) -> None:
    """Put a nozzle on another face, or on its own again after that was lost."""
    expect(NOZZLE, [nozzle])
    found = anchor(equipment, element)
    with undo_step(nozzle.Document, "Set face"):
        follow(nozzle, found)
        draw(nozzle)


def nozzle_on(equipment: DocumentObject, element: str) -> DocumentObject | None:
    """The nozzle that this face has already, however it was picked."""
    connection = anchor(equipment, element).connection
    nozzles = (obj for obj in objects_of(equipment.Document, NOZZLE) if not (obj.Problem or is_joining(obj)))
    return next(
        (o for o in nozzles if same_point(vec(o.Position), connection.start_for(o.OuterDiameter.Value).at)), None
    )


def _series_of(size: str | None) -> str:
    text = str(size or "")
    return METRIC if is_dn(text) else series_named(text) or ""


def _chooses_a_wall(size: str | None, schedule: str | None, wall: float | None) -> bool:
    return wall is not None or names_a_wall(str(size or ""), schedule and str(schedule))


def chosen_section(
    detected: tuple[float, float] | None,
    name: str,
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
        raise InputError(f'{name} does not show a pipe size; give one, like size="DN50" or size="10x1"')
    section = section if wall is None else (section[0], float(wall))
    check_section(*section)
    return section
