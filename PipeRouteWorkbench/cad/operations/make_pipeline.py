"""Joining nozzles in a pipeline."""

from __future__ import annotations

from typing import Any, Iterable

from FreeCAD import Vector

from ...model.errors import InputError
from ...model.job import Pipeline
from ...model.vectors import vec
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, DocumentObject, expect, kind_of, listed
from ..objects.nozzle import nozzle_of
from ..objects.pipeline import NOT_ROUTED, PROPERTIES
from ..objects.rules import check_rules, set_rules
from ..objects.undo import undo_step


def make_pipeline(
    nozzles: Iterable[DocumentObject],
    label: str | None = None,
    *,
    waypoints: Iterable[Iterable[float]] = (),
    **rules: Any,
) -> DocumentObject:
    nozzles, points = listed(nozzles), tuple(map(vec, waypoints))
    expect(NOZZLE, nozzles)
    Pipeline(label or "the pipeline", tuple(map(nozzle_of, nozzles)), waypoints=points)
    check_rules(rules)
    check_free(nozzles)
    doc = nozzles[0].Document
    with undo_step(doc, "New pipeline"):
        obj = proxies.create(doc, PIPELINE, label, PROPERTIES)
        obj.Nozzles, obj.Waypoints, obj.Status = nozzles, [Vector(point) for point in points], NOT_ROUTED
        set_rules(obj, **rules)
        obj.purgeTouched()
    return obj


def check_free(nozzles: Iterable[DocumentObject], allowed: Iterable[DocumentObject] = ()) -> None:
    for nozzle in nozzles:
        for user in nozzle.InList:
            if kind_of(user) == PIPELINE and user not in allowed:
                raise InputError(f"Nozzle {nozzle.Label} is on pipeline {user.Label} already.")
