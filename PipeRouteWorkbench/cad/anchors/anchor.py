"""Ties a nozzle to its face, port or datum, wherever the model has taken that since."""

from __future__ import annotations

import json
import re
from typing import Hashable, NamedTuple

import Part
from FreeCAD import Matrix, Vector

from ...model.catalogue.connection import PLAIN_FACE, Connection
from ...model.errors import InputError
from ...model.vectors import vec
from ..ends.connections import placed, read_connection, rim_through
from ..kinds import DocumentObject
from ..shapes.geometry import Geometry, geometry_of, product, turned
from ..shapes.object_paths import ObjectPath, body_of, frame_of, history_of, is_any, is_datum, path_to, split_element
from .addon_ports import Ports, has_ports
from .kept_readings import kept_reading, with_reading
from .marks import Mark, Marker
from .pinned_points import pinned

POINT = "Point"  # the element of a pinned point
_BROKEN = (ArithmeticError, RuntimeError, ValueError, Part.OCCError)
_AXES = {"X": Vector(1, 0, 0), "Y": Vector(0, 1, 0), "Z": Vector(0, 0, 1)}


class Anchor(NamedTuple):
    """`equipment` and `element` may differ from those asked for: a feature means its Body, and faces get renumbered."""

    equipment: DocumentObject
    element: str
    connection: Connection
    mark: Mark | None


class Shaped(NamedTuple):
    """An object's geometry, with the ways from there to the model and to the object's own frame."""

    geometry: Geometry
    to_model: Matrix
    to_own: Matrix


def anchor(equipment: DocumentObject, element: str, mark: Mark | None = None) -> Anchor:
    """Read the element; with the mark it had, wherever it is now."""
    path, name = split_element(element)
    if (
        name
        and not re.fullmatch(rf"(Face|Edge|Vertex|Port)\d+|[XYZ]|{POINT}", name)
        and path_to(equipment, f"{path}{name}.").leaf
    ):
        path, name = f"{path}{name}.", ""
    system = _system_of(equipment)
    equipment, path = (system, f"{equipment.Name}.") if system else (equipment, path)
    place = path_to(equipment, path)
    try:
        owner = place.leaf
        if owner is None:
            raise InputError("does not exist")
        if is_datum(owner):
            name = name if name in _AXES else _datum_axis(owner)
            return Anchor(equipment, path + name, _on_datum(place, name), None)
        if name == POINT and mark:
            return Anchor(equipment, element, _on_point(place, mark), mark)
        if has_ports(owner.getLinkedObject(True)):
            return _on_addon(equipment, path, name, mark)
        return _on_shape(equipment, path, name, mark)
    except InputError as error:
        raise InputError(f"{called(equipment, element)} {error}") from None
    except _BROKEN as error:
        raise InputError(
            f"{called(equipment, element)} cannot be measured; its shape may be broken: {error}"
        ) from error


def standing_of(equipment: DocumentObject, path: str) -> Hashable | None:
    """All that reading an element there depends on; None if that is more than one shape and its place."""
    place = path_to(equipment, path)
    owner = place.leaf
    if owner is None or is_datum(owner) or body_of(place) != place or len(history_of(place)) > 1:
        return None
    target = owner.getLinkedObject(True)
    if not target.isDerivedFrom("Part::Feature") or has_ports(target):
        return None
    try:
        shaped = _shaped(place)
    except _BROKEN:  # `anchor` says so
        return None
    return shaped.geometry, shaped.to_model.A, shaped.to_own.A


def called(equipment: DocumentObject, element: str) -> str:
    return f"{''.join(split_element(element))} of {equipment.Label}" if element else str(equipment.Label)


def _shaped(place: ObjectPath) -> Shaped:
    shape, matrix = place.shape()
    geometry, to_model = geometry_of(shape)
    return Shaped(geometry, to_model, product(matrix.inverse(), to_model))


def _on_shape(equipment: DocumentObject, path: str, name: str, mark: Mark | None) -> Anchor:
    place = path_to(equipment, path)
    shaped, body = _shaped(place), body_of(place)
    name, connection, mark = _read(shaped, name, mark)
    owner = place.leaf
    if body != place and owner and owner.isDerivedFrom("PartDesign::Feature"):
        name, connection, mark, shaped = _carried(shaped, name, connection, body.matrix, body)
        cut = len(place.path) - len(body.path)
        equipment, path, place = (equipment, path[:-cut], body) if cut <= len(path) else (body.leaf, "", body)
    # The nozzle stays on what a Boolean was made from, so that it comes back if the Boolean is deleted.
    shown, history = name, history_of(place)
    for before, after in zip(history, history[1:]):
        shown, connection, _, shaped = _carried(shaped, shown, connection, frame_of(before, after), after)
    return Anchor(equipment, path + name, placed(connection, shaped.to_model), mark)


def _read(shaped: Shaped, name: str, mark: Mark | None) -> tuple[str, Connection, Mark]:
    def read() -> tuple[str, Connection, Mark]:
        marker = Marker(shaped.geometry, shaped.to_own)
        kept = mark and kept_reading(marker, name, mark)
        if mark and kept:
            return name, kept, mark
        if mark:
            found, connection = marker.found_again(name, mark)
        else:
            found = _checked(shaped.geometry, name)
            connection = read_connection(shaped.geometry, found)
        fresh = json.loads(json.dumps(with_reading(marker, marker.mark(found, connection), connection)))
        shaped.geometry.remembered(
            ("anchor", found, json.dumps(fresh), _key(shaped.to_own)), lambda: (found, connection, fresh)
        )
        return found, connection, fresh

    return shaped.geometry.remembered(("anchor", name, json.dumps(mark), _key(shaped.to_own)), read)


def _carried(
    shaped: Shaped, name: str, connection: Connection, frame: Matrix, onto: ObjectPath
) -> tuple[str, Connection, Mark, Shaped]:
    """The same end on a shape that was made from this one, in `frame`."""
    to_frame, later = product(frame.inverse(), shaped.to_model), _shaped(onto)
    mark = shaped.geometry.remembered(
        ("mark", name, _key(to_frame)), lambda: Marker(shaped.geometry, to_frame).mark(name, connection)
    )
    return (*_read(later, name, mark), later)


def _on_addon(equipment: DocumentObject, path: str, name: str, mark: Mark | None) -> Anchor:
    place = path_to(equipment, path)
    shaped, owner = _shaped(place), place.leaf
    ports = Ports(owner.getLinkedObject(True) if owner else None, shaped.geometry, shaped.to_own.inverse())
    if name.startswith("Port"):
        key = ("port", name, str(ports.points), str(ports.directions), str(ports.stated_sizes))
        return Anchor(
            equipment,
            path + name,
            placed(shaped.geometry.remembered(key, lambda: ports.named(name)), shaped.to_model),
            None,
        )
    name, shown, mark = _read(shaped, name, mark)
    port, connection = ports.at_face(shown)
    return Anchor(equipment, path + (port or name), placed(connection, shaped.to_model), None if port else mark)


def as_reshaped(place: ObjectPath) -> tuple[Shaped | None, Matrix]:
    """What is shown in an object's place, unless that is a mesh; and where the object's own frame now lies."""
    history, frame = history_of(place), place.matrix
    for before, after in zip(history, history[1:]):
        frame = product(after.matrix, frame_of(before, after).inverse(), frame)
    owner = history[-1].leaf
    return _shaped(history[-1]) if owner and owner.getLinkedObject(True).isDerivedFrom("Part::Feature") else None, frame


def _on_point(place: ObjectPath, mark: Mark) -> Connection:
    shaped, frame = as_reshaped(place)
    if shaped is None:
        return placed(pinned(mark, None, Matrix()), frame)
    to_geometry = product(shaped.to_model.inverse(), frame)
    key = ("point", json.dumps(mark), _key(to_geometry))
    return placed(shaped.geometry.remembered(key, lambda: pinned(mark, shaped.geometry, to_geometry)), shaped.to_model)


def _system_of(obj: DocumentObject) -> DocumentObject | None:
    """The local coordinate system that this is an axis or a plane of."""
    users = (user for user in obj.InList if user.TypeId != "App::Origin") if is_datum(obj) else ()
    return next((user for user in users if obj in getattr(user, "OriginFeatures", ())), None)


def _datum_axis(datum: DocumentObject) -> str:
    """The lines of an origin lie along their own X; all other datums look along Z."""
    datum = datum.getLinkedObject(True)
    return "X" if datum.TypeId == "App::Line" else "Z"


def _on_datum(place: ObjectPath, axis: str) -> Connection:
    owner, matrix = place.leaf, place.matrix
    if owner and place.parent and _system_of(owner):  # FreeCAD 1.1 leaves out the system's own placement
        matrix = product(place.parent.matrix, owner.Placement.toMatrix())
    is_point = owner and is_any(owner.getLinkedObject(True), ("PartDesign::Point", "App::Point"))
    return Connection(
        vec(matrix.multVec(Vector())), vec(Vector() if is_point else turned(matrix, _AXES[axis])), PLAIN_FACE
    )


def _checked(geometry: Geometry, name: str) -> str:
    vertex = re.fullmatch(r"Vertex([1-9]\d*)", name)
    if vertex and int(vertex[1]) <= geometry.count("Vertex"):
        return rim_through(geometry, name)
    number = re.fullmatch(r"(?:Face|Edge)([1-9]\d*)", name)
    if not number or int(number[1]) > len(geometry.faces if name.startswith("Face") else geometry.edges):
        raise InputError('does not exist; name a face or an edge, like "Face7"')
    return name


def _key(matrix: Matrix) -> tuple[float, ...]:
    return tuple(round(value, 6) for value in matrix.A)
