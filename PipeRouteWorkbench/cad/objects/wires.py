"""A pipeline's runs as Draft wires, and back."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

from FreeCAD import Vector

from ...model.network.outlets import lies_on
from ...model.routing import Run
from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
from ..kinds import DocumentObject
from ..storage.mounting import file_with
from ..storage.properties import assign


def add_wires(pipeline: DocumentObject, runs: Sequence[Run]) -> list[DocumentObject]:
    """One wire for each stored run, reusing those that the pipeline has. They share its container and placement."""
    import FreeCAD
    from draftmake.make_wire import make_wire

    doc, wires, active = pipeline.Document, list(pipeline.Centrelines), FreeCAD.ActiveDocument
    if len(wires) < len(runs):
        FreeCAD.setActiveDocument(doc.Name)  # Draft works in no other
        for number, run in enumerate(runs[len(wires) :], len(wires) + 1):
            wires.append(make_wire([Vector(point) for point in run.points], closed=False, face=False))
            wires[-1].Label = f"{pipeline.Label} centreline {number}"
        FreeCAD.setActiveDocument((active or doc).Name)
    assign(pipeline, Centrelines=wires[: len(runs)])
    for wire in wires[len(runs) :]:
        doc.removeObject(wire.Name)
    for wire, run in zip(wires, runs):
        file_with(wire, pipeline)
        wire.Placement, wire.Points = pipeline.Placement, [Vector(point) for point in run.points]
        wire.recompute()
    return wires[: len(runs)]


def sync_wires(pipeline: DocumentObject, runs: Sequence[Run]) -> None:
    if pipeline.Centrelines:
        add_wires(pipeline, runs)


def edited_runs(pipeline: DocumentObject, runs: Sequence[Run]) -> tuple[Run, ...]:
    """The stored runs as the wires have them, if that differs. With a wire deleted, the others no longer count."""
    if len(pipeline.Centrelines) != len(runs):
        return ()
    edited = []
    for wire, run in zip(pipeline.Centrelines, runs):
        to_stored = pipeline.getGlobalPlacement().inverse().multiply(wire.getGlobalPlacement())
        points = [vec(to_stored.multVec(point)) for point in wire.Points]
        points = [point for i, point in enumerate(points) if not i or math.dist(point, points[i - 1]) >= SAME]
        points += points[:1] * (run.is_closed and getattr(wire, "Closed", False) and points[0] != points[-1])
        same = len(points) == len(run.points) and max(map(math.dist, points, run.points)) < 1e-6
        edited.append(run if same or len(points) < 2 else _through(run, points))
    return tuple(edited) if edited != list(runs) else ()


def _through(run: Run, points: Sequence[Vec]) -> Run:
    """Without the outlets that it no longer passes. The pipelines on those then go out of date."""
    moved = replace(run, points=tuple(points))
    return replace(moved, mounted=tuple(item for item in run.mounted if not item.is_outlet or lies_on(moved, item)))
