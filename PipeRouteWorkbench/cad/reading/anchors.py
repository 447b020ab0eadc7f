"""Ties a nozzle to its face, and finds that face again after the model has been edited."""

from __future__ import annotations

import math
import re
from typing import Any, NamedTuple, Sequence, Union

import Part
from FreeCAD import Matrix, Vector
from Part import Shape

from ...model import sizes
from ...model.errors import InputError
from ...model.size_text import parse_section
from ...model.vectors import vec
from ..kinds import DocumentObject
from .faces import Seat, flat_normal, seat_of
from .placed_shapes import from_the_top, is_unmoved, shape_at

Mark = Any  # what a face was like, as JSON: its area, normal and place in its part, and where its look-alikes were
Element = Union[Part.Face, Part.Edge]
NEAR = 0.01


class Anchor(NamedTuple):
    element: str  # the path from the equipment, which changes if the face was renumbered
    seat: Seat
    mark: Mark


_read: dict[str, tuple[Shape, Anchor]] = {}  # reading a flange takes a tenth of a second


def forget_anchors() -> None:
    _read.clear()


def anchor(equipment: DocumentObject, element: str, mark: Mark = None) -> Anchor:
    """Read the element; with the mark it had, wherever it is now."""
    path, name = _split(element)
    root, prefix = from_the_top(equipment)
    owner = root.getSubObject(prefix + path, retType=1) if prefix + path else root
    called = f"{element} of {equipment.Label}"
    if owner is None:
        raise InputError(f"{called} does not exist")
    whole, placed = shape_at(root, prefix + path)
    try:
        if hasattr(owner, "PType") and getattr(owner, "Ports", None):
            name = name if name.startswith("Port") else _nearest_port(owner, placed, _named(whole, name).CenterOfMass)
            return Anchor(path + name, _port_seat(owner, placed, name), None)
        key = f"{root.Document.Name}#{root.Name}.{prefix}{path}{name}"
        shape, known = _read.get(key, (None, None))
        if shape is not None and known and is_unmoved(shape, whole) and mark in (None, known.mark):
            return known._replace(element=path + name)
        found = _found_again(whole, placed, name, mark) if mark else name
        result = Anchor(path + found, seat_of(_named(whole, found), whole), _mark(whole, placed, found))
        if found == name:
            _read[key] = (whole, result)
        return result
    except InputError as error:
        raise InputError(f"{called} {error}") from None


def _split(element: str) -> tuple[str, str]:
    """FreeCAD 1.0 puts a mapped name, which starts with a semicolon, before the element's own."""
    *path, name = element.split(".")
    return "".join(f"{step}." for step in path if not step.startswith(";")), name


def _kin(whole: Shape, name: str) -> Sequence[Element]:
    return [] if whole.isNull() else whole.Faces if name.startswith("Face") else whole.Edges


def _named(whole: Shape, name: str) -> Element:
    number, kin = re.fullmatch(r"(?:Face|Edge)([1-9]\d*)", name), _kin(whole, name)
    if not number or int(number[1]) > len(kin):
        raise InputError('does not exist; name a face or an edge, like "Face7"')
    return kin[int(number[1]) - 1]


def _measure(element: Element) -> float:
    return float(element.Area if element.ShapeType == "Face" else element.Length)


def _place(element: Element, placed: Matrix) -> list[float]:
    return [round(value, 4) for value in vec(placed.inverse().multVec(element.CenterOfMass))]


def _facing(element: Element, placed: Matrix) -> list[float]:
    normal = flat_normal(element) if isinstance(element, Part.Face) else None
    back = placed.inverse()
    return (
        [round(value, 4) for value in vec((back.multVec(normal) - back.multVec(Vector())).normalize())]
        if normal
        else [0.0] * 3
    )


def _is_alike(element: Element, placed: Matrix, mark: Mark) -> bool:
    same_size = math.isclose(_measure(element), mark["measure"], rel_tol=1e-5)
    return same_size and math.dist(_facing(element, placed), mark["facing"]) < NEAR


def _is_same(element: Element, placed: Matrix, mark: Mark) -> bool:
    return _is_alike(element, placed, mark) and math.dist(_place(element, placed), mark["at"]) < NEAR


def _mark(whole: Shape, placed: Matrix, name: str) -> Mark:
    picked, kin = _named(whole, name), _kin(whole, name)
    mark = {"measure": _measure(picked), "facing": _facing(picked, placed), "at": _place(picked, placed)}
    twins = [_place(other, placed) for other in kin if not other.isSame(picked) and _is_alike(other, placed, mark)]
    return {**mark, "twins": twins, "count": len(kin)}


def _found_again(whole: Shape, placed: Matrix, name: str, mark: Mark) -> str:
    kin, number = _kin(whole, name), int(name[4:]) - 1
    if number < len(kin) and _is_same(kin[number], placed, mark):
        return name
    places = {index: _place(element, placed) for index, element in enumerate(kin) if _measure(element) > 0}
    alike = {index: place for index, place in places.items() if _is_alike(kin[index], placed, mark)}

    def at(points: dict[int, list[float]], wanted: list[float]) -> list[int]:
        return [index for index, place in points.items() if math.dist(place, wanted) < NEAR]

    def shifted(index: int, twin: list[float]) -> list[float]:
        return [t + new - old for t, new, old in zip(twin, alike[index], mark["at"])]

    complete = len(alike) == len(mark["twins"]) + 1  # else the one that is left may be a look-alike
    stayed = {index for twin in mark["twins"] for index in at(alike, twin)}
    for candidates in (
        at(alike, mark["at"]),  # renumbered
        [
            index for index in alike if complete and all(at(alike, shifted(index, twin)) for twin in mark["twins"])
        ],  # all moved
        [index for index in alike if complete and index not in stayed],  # moved alone
        at(places, mark["at"]) if len(kin) == mark["count"] else [],  # resized
    ):
        if len(candidates) == 1:
            return f"{name[:4]}{candidates[0] + 1}"
    raise InputError("cannot be found since the shape was edited; pick the face again")


def _nearest_port(owner: DocumentObject, placed: Matrix, point: Vector) -> str:
    distances = [(placed.multVec(port) - point).Length for port in owner.Ports]
    return f"Port{distances.index(min(distances)) + 1}"


def _port_seat(owner: DocumentObject, placed: Matrix, name: str) -> Seat:
    """A Quetzal object's port, counted from 1."""
    index = int(name[4:]) - 1 if name[4:].isdigit() else -1
    if not 0 <= index < len(owner.Ports):
        raise InputError(f"does not exist; the ports are Port1 to Port{len(owner.Ports)}")
    port, directions = owner.Ports[index], getattr(owner, "PortDirections", [])
    middle = sum(owner.Ports, Vector()) / len(owner.Ports)
    outward = placed.multVec(port + (directions[index] if index < len(directions) else port - middle)) - placed.multVec(
        port
    )
    if outward.Length < 1e-9:
        raise InputError("has no direction; update Quetzal")
    return Seat(vec(placed.multVec(port)), vec(outward.normalize()), _port_section(owner, index))


def _port_section(owner: DocumentObject, index: int) -> tuple[float, float] | None:
    # The last port of a reducer or a tee has a size of its own.
    suffix = "2" if hasattr(owner, "OD2") and index == len(owner.Ports) - 1 else ""
    od, wall = (float(getattr(owner, name + suffix, 0)) for name in ("OD", "thk"))
    if od:
        return od, wall if 0 < wall < od / 2 else sizes.usual_wall(od)
    try:
        return parse_section(str(getattr(owner, "PSize", "")))
    except InputError:
        return None
