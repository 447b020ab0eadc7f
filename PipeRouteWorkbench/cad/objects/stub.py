"""The stub object: a short neck on a surface of the equipment, which follows that equipment."""

from __future__ import annotations

import json
import math

import Part
from FreeCAD import Placement, Vector

from ...model.catalogue.spec import SpecFlange
from ...model.errors import InputError
from ...model.vectors import Vec, along, cross, square_to, unit, vec
from ..anchors.anchor import as_reshaped
from ..anchors.stub_seats import Seat, seat_again
from ..kinds import DocumentObject
from ..shapes.geometry import turned
from ..shapes.object_paths import ObjectPath, path_to
from ..solids.placing import placed
from ..solids.stubs import stub_solid
from ..storage.mounting import to_container
from ..storage.properties import INTERNAL, READ_ONLY, RESULT, Property, assign

PROPERTIES = (
    Property("LinkGlobal", "Equipment", "Stub", "The object that the stub stands on", READ_ONLY),
    Property("Length", "Length", "Stub", "From the surface to the end of the stub"),
    Property("Length", "OuterDiameter", "Stub", "Of its neck", READ_ONLY),
    Property("Length", "Wall", "Stub", "Of its neck", READ_ONLY),
    Property("String", "Flange", "Stub", "The spec of its flange; empty for a plain end", READ_ONLY),
    Property("String", "Problem", "Stub", "Why it has no shape", RESULT),
    Property("String", "Seat", "Stub", "Its point in the frame of the equipment, and its flange's figures", INTERNAL),
    Property("String", "Built", "Stub", "The figures of its solid", INTERNAL),
)
SHORTEST_NECK = 10.0  # mm
LEVEL = 0.01  # the sine of the angle at which a stub still looks straight up or down


def host_of(stub: DocumentObject) -> ObjectPath:
    if stub.Equipment is None:
        raise InputError("its equipment has been deleted")
    place = path_to(stub.Equipment, json.loads(stub.Seat)["path"])
    if place.leaf is None:
        raise InputError(f"its part of {stub.Equipment.Label} has been deleted")
    return place


def seat_of(stub: DocumentObject) -> Seat:
    place = host_of(stub)
    try:
        return seat_again(place, json.loads(stub.Seat))
    except InputError as error:
        raise InputError(f"{stub.Equipment.Label} {error}") from None


def last_seat(stub: DocumentObject) -> Vec:
    """Where it stands, or where it would stand if its surface were still there."""
    frame = as_reshaped(host_of(stub))[1]
    return vec(frame.multVec(Vector(json.loads(stub.Seat)["point"]))) if stub.Problem else seat_of(stub).at


def flange_on(stub: DocumentObject) -> SpecFlange | None:
    figures = json.loads(stub.Seat)["flange"]
    return SpecFlange(*figures) if figures else None


def sunk_length(seat: Seat, od: float, length: float, flange: SpecFlange | None) -> float:
    """The whole neck. It reaches so far under its seat that it meets a curved shell all round."""
    least = SHORTEST_NECK + (flange.thickness if flange else 0.0)
    if not least <= length < math.inf:
        raise InputError(f"its length must be at least {least:g} mm, not {length:g} mm")
    if seat.curvature * od / 2 > 1:
        raise InputError(f"the surface is too narrow there for a pipe of {od:g} mm")
    return round(length + seat.curvature * od**2 / 4 / (1 + math.sqrt(1 - (seat.curvature * od / 2) ** 2)), 3)


def side_for(outward: Vec, up: Vec) -> Vec:
    """Its bolt holes straddle this direction, and so the vertical too."""
    side = cross(up, outward)
    return unit(side) if math.hypot(*side) > LEVEL else square_to(outward)


def update(obj: DocumentObject) -> bool:
    """Follow the equipment, and say whether that changed anything. A stub that has lost its seat has no shape."""
    try:
        seat, flange, od = seat_of(obj), flange_on(obj), obj.OuterDiameter.Value
        figures = od, obj.Wall.Value, sunk_length(seat, od, obj.Length.Value, flange), flange
    except InputError as error:
        had_shape = not obj.Shape.isNull()
        assign(obj, Problem=f"{error}", Built="")
        if had_shape:
            obj.Shape = Part.Shape()
        return had_shape
    side = vec(turned(as_reshaped(host_of(obj))[1], Vector(json.loads(obj.Seat)["side"])))
    side = unit(cross(cross(seat.outward, side), seat.outward))
    solid = placed(stub_solid(*figures), along(seat.at, seat.outward, obj.Length.Value), seat.outward, side)
    placement: Placement = to_container(obj).multiply(solid.Placement)
    is_new = obj.Built != json.dumps(figures) or obj.Shape.isNull()
    has_moved = math.dist(placement.toMatrix().A, obj.Placement.toMatrix().A) > 1e-7
    if is_new or has_moved:
        obj.Placement = solid.Placement = placement
    if is_new:
        obj.Shape = solid
    assign(obj, Problem="", Built=json.dumps(figures))
    return is_new or has_moved
