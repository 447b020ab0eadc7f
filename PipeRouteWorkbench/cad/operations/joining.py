"""Putting the end of one pipeline on another pipeline."""

from __future__ import annotations

from typing import Iterable

import Part
from FreeCAD import Vector

from ...model import limits
from ...model.errors import InputError
from ...model.joins import Join
from ...model.vectors import ZERO, vec
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, expect
from ..objects.nozzle import PROPERTIES
from ..storage.properties import assign
from ..storage.undo import undo_step


def set_join(
    nozzle: DocumentObject,
    on: DocumentObject,
    before: str | None = None,
    after: str | None = None,
    near: Iterable[float] | None = None,
) -> None:
    """Make an end a tee on this pipeline. It may have been on another pipeline, or at a point. All is set at once."""
    expect(NOZZLE, [nozzle])
    join = checked_join(on, before, after, near)
    if nozzle.Element:
        raise InputError(f"Nozzle {nozzle.Label} is on equipment. Make a new end with make_nozzle(on=...).")
    if on.Document != nozzle.Document:
        raise InputError(f"{on.Label} is in another document.")
    with undo_step(nozzle.Document, "Join"):
        assign(nozzle, On=on, WasOn=on.Label, Before=join.before, After=join.after, IsNearPosition=bool(join.near))
        assign(nozzle, Position=Vector(join.near or ZERO))
        if not nozzle.Shape.isNull():  # its tee shows where it is
            nozzle.Shape = Part.Shape()
        nozzle.purgeTouched()


def new_joining_end(doc: Document, label: str, section: tuple[float, float], is_sized: bool = True) -> DocumentObject:
    """It is on no pipeline until `set_join`. Unless it `is_sized`, the other nozzles of its pipeline give its size."""
    obj = proxies.create(doc, NOZZLE, label, PROPERTIES)
    obj.OuterDiameter, obj.Wall = section
    obj.TakesLineSize = not is_sized
    return obj


def checked_join(on: DocumentObject, before: str | None, after: str | None, near: Iterable[float] | None) -> Join:
    """An item may stand for its tag."""
    expect(PIPELINE, [on])
    tags = [getattr(tag, "Tag", tag) for tag in (before, after)]
    for key, given, tag in zip(("before", "after"), (before, after), tags):
        if not (tag is None or isinstance(tag, str)) or (given and not tag):
            raise InputError(f"{key} must be a tag, or an item that has a tag")
    try:
        point = None if near is None else vec(near)
    except (TypeError, ValueError):
        raise InputError(f"near must be a point of three lengths in mm, not {near!r}") from None
    if not all(abs(figure) <= limits.COORDINATE for figure in point or ()):
        raise InputError(f"near must be within {limits.COORDINATE:g} mm of the origin")
    return Join(on.Label, (tags[0] or "").strip(), (tags[1] or "").strip(), point)
