"""The nozzle object: where a pipe starts, on a face that it follows or at a fixed point."""

from __future__ import annotations

import json
import math
from contextlib import suppress
from functools import lru_cache

from FreeCAD import Vector

from ...exchange.message_data import message_data, message_from
from ...model.catalogue.connection import FLANGE, Bolts, Connection, Flange, Section
from ...model.errors import InputError, message_of
from ...model.messages.notes import NozzleNote
from ...model.messages.terms import of_nozzle, sentences
from ...model.pipeline import ENDS, Nozzle
from ...model.tolerances import SAME
from ...model.vectors import Vec, scale, unit, vec
from ..anchors.anchor import POINT, Anchor, anchor
from ..anchors.marks import Mark
from ..anchors.pinned_points import gap_to, pin
from ..kinds import DocumentObject, stub_under
from ..shapes.geometry import REMEMBERED
from ..shapes.object_paths import path_to
from ..shapes.placed_shapes import shapes_at
from ..solids.nozzle_arrow import arrow
from ..storage.mounting import to_container
from ..storage.properties import FILE_ROUNDING, INTERNAL, RESULT, Property, assign
from . import joining_end
from .flow_data import DUTY, duty_of

AS_SHOWN = "as the face shows"
END_CHOICES = (AS_SHOWN, *ENDS)
PROPERTIES = (
    Property("LinkGlobal", "Equipment", "Nozzle", "The object that the nozzle is on"),
    Property(
        "String", "Element", "Nozzle", "Its face, edge, port or datum; empty for a nozzle at a fixed point", RESULT
    ),
    Property("VectorDistance", "Position", "Nozzle", "The centre"),
    Property("Vector", "Direction", "Nozzle", "Outward; zero lets the pipe leave along any axis"),
    Property("Bool", "Flipped", "Nozzle", "Leave against the direction"),
    Property("Length", "OuterDiameter", "Nozzle", "Of the pipe"),
    Property("Length", "Wall", "Nozzle", "Of the pipe"),
    Property("Length", "Straight", "Nozzle", "Straight pipe to leave before the first fitting"),
    Property("Enumeration", "End", "Nozzle", "How a pipeline with a spec is joined to it", choices=END_CHOICES),
    Property(
        "Bool",
        "Source",
        "Nozzle",
        "The fluid enters its pipeline here. Without any source, it enters at the first nozzle",
    ),
    Property("Length", "RunDiameter", "Nozzle", "Of the existing pipe that it stands on, if its End is an olet"),
    Property("Bool", "KeepsWall", "Nozzle", "Its pipe keeps this diameter and wall, whatever the spec's are"),
    Property(
        "StringList", "Valves", "Nozzle", 'The valves near it, such as gate or "check reversed", the nearest first'
    ),
    Property("String", "Problem", "Nozzle", "Why the face cannot be found", RESULT),
    Property("String", "Anchor", "Nozzle", "What the face was like, to find it again", INTERNAL),
    Property("String", "Series", "Nozzle", "Whether its size was given in inches or as a DN", INTERNAL),
    *joining_end.PROPERTIES,
    *DUTY,
    Property("String", "EndKind", "Connection", "Pipe end, flange, socket, port or plain face", RESULT),
    Property("String", "Note", "Connection", "What to know of how it was read", RESULT),
    Property("Length", "SocketDepth", "Connection", "The length of pipe within the socket", RESULT),
    Property("Length", "FlangeDiameter", "Flange", "0 if there is no flange", RESULT),
    Property("Length", "FlangeThickness", "Flange", "With the raised face; 0 if the shape does not show it", RESULT),
    Property("Length", "FlangeBore", "Flange", "0 for a blind flange", RESULT),
    Property("Length", "RaisedFaceDiameter", "Flange", "0 for a flat face", RESULT),
    Property("Length", "RaisedFaceHeight", "Flange", "0 for a flat face", RESULT),
    Property("Integer", "Bolts", "Flange", "How many holes the model has", RESULT),
    Property("Length", "BoltCircle", "Flange", "The diameter through the holes", RESULT),
    Property("Length", "BoltHole", "Flange", "The diameter of one", RESULT),
    Property("Vector", "BoltDirection", "Flange", "From the centre towards one hole", RESULT),
)

_DELETED = "its equipment has been deleted"
_checked_nozzle = lru_cache(maxsize=REMEMBERED)(Nozzle)


def update(obj: DocumentObject) -> None:
    """Follow the face, or say that it is lost."""
    joining_end.update(obj)
    if obj.Element:
        try:
            if obj.Equipment is None:
                raise InputError(_DELETED)
            if (stub := stub_under(obj)) and stub.Problem:
                raise InputError(f"its stub cannot stand, because {stub.Problem}")
            stored = json.loads(obj.Anchor)
            if obj.Element == POINT and math.dist(stored["pose"], _pose(obj)) > SAME:
                _pin_again(obj)
            else:
                follow(obj, _found_again(obj, stored["mark"]))
        except InputError as error:
            assign(obj, Problem=f"Nozzle {obj.Label}: {error}.")
    draw(obj)


def nozzle_of(obj: DocumentObject) -> Nozzle:
    if obj.Problem or (obj.Element and obj.Equipment is None):
        raise InputError(obj.Problem or f"Nozzle {obj.Label}: {_DELETED}.")
    on = joining_end.join_of(obj)
    straight = max(obj.Straight.Value, obj.SocketDepth.Value)
    try:
        return _checked_nozzle(
            obj.Label,
            vec(obj.Position),
            *section_of(obj),
            outward(obj),
            straight,
            note_of(obj),
            source=getattr(obj, "Source", False),
            on=on,
            run_od=obj.RunDiameter.Value if hasattr(obj, "RunDiameter") else 0.0,
            duty=duty_of(obj),
        )
    except InputError as error:
        raise InputError(of_nozzle(obj.Label, message_of(error))) from None


def note_of(obj: DocumentObject) -> str:
    return obj.Note and message_from(json.loads(obj.Anchor or "{}").get("note"), obj.Note)


def nozzle_at(connection: Connection, name: str, section: Section) -> Nozzle:
    """Where a pipe of this size starts on a connection."""
    start, direction = connection.start_for(section[0]), connection.axis if any(connection.axis) else None
    notes = [NozzleNote.LETTERING(distance=start.lifted)] if start.lifted else []
    if section == connection.guess and not connection.section:
        notes.append(NozzleNote.GUESSED_SIZE(od=section[0]))
    return Nozzle(name, start.at, *section, direction, start.enclosed, sentences(*notes))


def outward(obj: DocumentObject) -> Vec | None:
    direction = obj.Direction
    is_known = direction.Length > 1e-12 and not joining_end.is_joining(obj)
    return scale(vec(direction), -1 if obj.Flipped else 1) if is_known else None


def section_of(obj: DocumentObject) -> Section:
    return obj.OuterDiameter.Value, obj.Wall.Value


def follow(obj: DocumentObject, found: Anchor) -> None:
    connection, stored = found.connection, json.loads(obj.Anchor or "{}")
    detected = stored.get("section")
    shown = connection.section or connection.guess
    if shown and detected and tuple(detected) == section_of(obj):  # the user did not choose another size
        assign(obj, OuterDiameter=float(shown[0]), Wall=float(shown[1]))
    assign(obj, Equipment=found.equipment, Element=found.element, Problem="", EndKind=connection.kind)
    start = nozzle_at(connection, obj.Label, section_of(obj))
    assign(obj, SocketDepth=round(start.straight, 6), Note=start.note)
    _keep_flange(obj, connection.flange or Flange(0.0))
    if (obj.Position - Vector(start.at)).Length > 1e-7 or (obj.Direction - Vector(connection.axis)).Length > 1e-9:
        obj.Position, obj.Direction = Vector(start.at), Vector(connection.axis)
    pose = stored["pose"] if "pose" in stored and math.dist(stored["pose"], _pose(obj)) < FILE_ROUNDING else _pose(obj)
    note = {"note": message_data(start.note)} if start.note else {}
    assign(obj, Anchor=json.dumps({"mark": found.mark, "section": shown, "pose": pose, **note}))


def pin_nozzle(obj: DocumentObject, equipment: DocumentObject, gap: Vector, path: str = "") -> None:
    """Let a nozzle at a point move with this equipment, from whose surface it stands off by the gap."""
    at, way = vec(obj.Position), unit(vec(obj.Direction)) if obj.Direction.Length else (0.0, 0.0, 0.0)
    mark, flange = pin(path_to(equipment, path).matrix, at, way, gap, obj.BoltDirection), Flange(0.0, bolts=_bolts(obj))
    follow(obj, Anchor(equipment, path + POINT, Connection(at, way, flange=flange), mark))


def draw(obj: DocumentObject) -> None:
    """In the model's coordinates, whatever holds the nozzle."""
    if joining_end.is_joining(obj):  # its tee shows where it is
        return
    shape = arrow(vec(obj.Position), outward(obj), obj.OuterDiameter.Value)
    shape.Placement = to_container(obj)
    old, new = obj.Shape.Vertexes, shape.Vertexes
    if len(old) != len(new) or any((a.Point - b.Point).Length > 1e-6 for a, b in zip(old, new)):
        obj.Placement = shape.Placement
        obj.Shape = shape


def _found_again(obj: DocumentObject, mark: Mark | None) -> Anchor:
    try:
        return anchor(obj.Equipment, obj.Element, mark)
    except InputError:
        # Another FreeCAD measures a scaled Link otherwise. An end that is just where it was is still the same.
        with suppress(InputError):
            found = anchor(obj.Equipment, obj.Element)
            start = found.connection.start_for(obj.OuterDiameter.Value).at
            if math.dist([*start, *found.connection.axis], _pose(obj)) < SAME:
                return found
        raise


def _pose(obj: DocumentObject) -> list[float]:
    return [*vec(obj.Position), *vec(obj.Direction)]


def _pin_again(obj: DocumentObject) -> None:
    """After its Position or Direction was set by hand. Away from its equipment, it is at a fixed point."""
    gaps = (gap_to(placed, obj.Position, obj.OuterDiameter.Value) for placed in shapes_at(path_to(obj.Equipment), []))
    gap = next((gap for gap in gaps if gap is not None), None)
    if gap is None:
        assign(obj, Equipment=None, Element="", Anchor="", Problem="", EndKind="")
    else:
        pin_nozzle(obj, obj.Equipment, gap)
        follow(obj, _found_again(obj, json.loads(obj.Anchor)["mark"]))  # a Boolean may have reshaped the equipment


def flange_of(obj: DocumentObject) -> Flange | None:
    """What its face was read as."""
    if obj.EndKind != FLANGE or not obj.FlangeDiameter.Value:
        return None
    return Flange(obj.FlangeDiameter.Value, obj.FlangeThickness.Value, bolts=_bolts(obj) if obj.Bolts else None)


def _bolts(obj: DocumentObject) -> Bolts:
    return Bolts(obj.Bolts, obj.BoltCircle.Value, obj.BoltHole.Value, vec(obj.BoltDirection))


def _keep_flange(obj: DocumentObject, flange: Flange) -> None:
    bolts = flange.bolts or Bolts(0, 0.0, 0.0, (0.0, 0.0, 0.0))
    assign(obj, FlangeDiameter=flange.outside, FlangeThickness=flange.thickness, FlangeBore=flange.bore)
    assign(obj, RaisedFaceDiameter=flange.raised_face, RaisedFaceHeight=flange.raised_height)
    assign(obj, Bolts=bolts.number, BoltCircle=bolts.circle, BoltHole=bolts.hole)
    if (obj.BoltDirection - Vector(bolts.first)).Length > 1e-9:
        obj.BoltDirection = Vector(bolts.first)
