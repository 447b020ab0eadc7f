"""A new stub at any point of the equipment, with its nozzle; and changing that stub."""

from __future__ import annotations

import json
from itertools import count
from typing import Any, Iterable

from FreeCAD import Vector

from ...model.catalogue.size_text import names_a_wall, parse_section
from ...model.catalogue.spec import Spec
from ...model.errors import InputError, about
from ...model.pipeline import FLANGED
from ...model.vectors import Vec, vec
from .. import proxies
from ..anchors.anchor import as_reshaped
from ..anchors.stub_seats import mark_of, seat_near
from ..kinds import NOZZLE, STUB, DocumentObject, expect, stub_under
from ..objects.carried_spec import found_for
from ..objects.nozzle import AS_SHOWN
from ..objects.space import up_of
from ..objects.stub import PROPERTIES, host_of, side_for, sunk_length, update
from ..shapes.geometry import turned
from ..shapes.object_paths import ObjectPath, path_to, split_element
from ..shapes.placed_shapes import check_solid
from ..solids.stubs import end_face, stub_solid
from ..storage.properties import assign
from ..storage.undo import undo_step
from .make_nozzle import make_nozzle, set_face, set_size

USUAL_LENGTH = 150.0  # mm


def make_stub(
    equipment: DocumentObject,
    at: Iterable[float],
    size: str,
    schedule: str | None = None,
    *,
    flange: Any = None,
    length: float = USUAL_LENGTH,
    element: str = "",
    flip: bool = False,
    label: str | None = None,
) -> DocumentObject:
    """Square to the surface at the point. `flange` names a spec. It returns the nozzle on the end of the stub."""
    check_solid(equipment)
    doc, path = equipment.Document, split_element(element)[0]
    proxies.prepare(doc)
    values, face = _figures(equipment, element, vec(at), size, schedule, flange, float(length), flip)
    names = (f"{(path_to(equipment, path).leaf or equipment).Label} N{number}" for number in count(1))
    name = label or next(name for name in names if not doc.getObjectsByLabel(name))
    with undo_step(doc, "Add stub"):
        stub = proxies.create(doc, STUB, None, PROPERTIES)
        assign(stub, Equipment=equipment, **values)
        update(stub)
        # The end is given, for the ferrule of a clamp joint does not look like a flange.
        nozzle = make_nozzle(
            stub, face, label=name, end=stub.Flange and FLANGED, **_size_for(stub, size, schedule, flange)
        )
        stub.Label = f"{nozzle.Label} stub"
        for obj in (stub, nozzle):
            obj.purgeTouched()
    return nozzle


def set_stub(
    nozzle: DocumentObject,
    at: Iterable[float],
    size: str,
    schedule: str | None = None,
    *,
    flange: Any = None,
    length: float = USUAL_LENGTH,
    flip: bool = False,
) -> None:
    """All of the stub under a nozzle at once. The stub stays on its equipment."""
    expect(NOZZLE, [nozzle])
    stub = stub_under(nozzle)
    if stub is None:
        raise InputError(f"Nozzle {nozzle.Label} is not on a stub that PipeRoute made.")
    with about(stub.Label):
        host_of(stub)
    path = json.loads(stub.Seat)["path"]
    values, face = _figures(stub.Equipment, path, vec(at), size, schedule, flange, float(length), flip)
    with undo_step(nozzle.Document, "Change stub"):
        assign(stub, **values)
        update(stub)
        set_face(nozzle, stub, face)
        set_size(nozzle, **_size_for(stub, size, schedule, flange))
        assign(nozzle, End=FLANGED if stub.Flange else AS_SHOWN)
        nozzle.Document.recompute()


def _size_for(stub: DocumentObject, size: str, schedule: str | None, flange: Any) -> dict[str, Any]:
    """Of its nozzle. A size of a spec may be one that only this spec knows."""
    if flange and not names_a_wall(str(size), schedule and str(schedule)):
        return {"od": stub.OuterDiameter.Value}
    return {"od": stub.OuterDiameter.Value, "wall": stub.Wall.Value} if flange else {"size": size, "schedule": schedule}


def _figures(
    equipment: DocumentObject,
    element: str,
    at: Vec,
    size: str,
    schedule: str | None,
    flange: Any,
    length: float,
    flip: bool,
) -> tuple[dict[str, Any], str]:
    """The properties of the stub, and the name of its end face."""
    path, name = split_element(element)
    doc, place = equipment.Document, path_to(equipment, path)
    spec = found_for(doc, flange) if flange else None
    od, wall = parse_section(str(size), str(schedule) if schedule else None, spec)
    table = spec.flange(od) if spec else None
    if place.leaf is None:
        raise InputError(f"{equipment.Label} has no part {path}")
    seat = seat_near(place, at, flip, name)
    with about(f"The stub on {equipment.Label}"):
        face = end_face(stub_solid(od, wall, sunk_length(seat, od, length, table), table))
    mark = {**mark_of(place, seat, flip), "path": path, "flange": table, "side": _side(place, seat.outward)}
    mark["size"] = f"{size} Sch {schedule}" if schedule else str(size)
    source = flange.name if isinstance(flange, Spec) else str(flange) if spec else ""
    return {
        "Length": length,
        "OuterDiameter": od,
        "Wall": wall,
        "Flange": source,
        "Seat": json.dumps(mark),
    }, f"Face{face}"


def _side(place: ObjectPath, outward: Vec) -> Vec:
    side = side_for(outward, up_of(place.root.Document))
    return vec(turned(as_reshaped(place)[1].inverse(), Vector(side)))
