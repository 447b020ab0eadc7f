"""Marks a pipeline out of date when what its route was verified against has changed.

It compares a few stored numbers after each recompute, and so needs neither the engine nor numba.
"""

from __future__ import annotations

import json
from dataclasses import asdict
from functools import lru_cache
from typing import Any, Iterable

import FreeCAD
import numpy as np

from ...model.errors import InputError
from ...model.job import Pipeline
from ..kinds import KEEP_OUT, PIPELINE, Document, DocumentObject, document, objects_of
from ..reading.anchors import forget_anchors
from ..reading.placed_shapes import PlacedShape
from ..reading.tessellation import fingerprint, forget
from .nozzle import follow_containers
from .pipeline import EDITED, OUT_OF_DATE, ROUTED, pipeline_of
from .properties import FORMAT, assign
from .space import bounds_of, space_of, space_rules
from .surroundings import surroundings


def out_of_date(doc: Document | None = None) -> list[DocumentObject]:
    """The pipelines whose nozzles, rules or nearby obstacles have changed since they were routed."""
    doc = document(doc)
    refresh(doc)
    return [obj for obj in objects_of(doc, PIPELINE) if obj.Status == OUT_OF_DATE]


def stamp(doc: Document, pipelines: Iterable[DocumentObject]) -> None:
    """Record that these pipelines' routes have just been verified."""
    state = _State(doc)
    for obj in pipelines:
        assign(obj, Basis=json.dumps(state.basis(obj)) if obj.Status == ROUTED else "")


def refresh(doc: Document) -> None:
    lines = [obj for obj in objects_of(doc, PIPELINE) if obj.FormatVersion == FORMAT and obj.Basis]
    state = None
    for obj in lines:
        try:
            state = state or _State(doc)
            change = _change(json.loads(obj.Basis), state.basis(obj))
        except InputError as error:
            change = str(error)
        if obj.Status != EDITED:
            assign(obj, Status=OUT_OF_DATE if change else ROUTED, Message=change)


class _State:
    def __init__(self, doc: Document) -> None:
        self.space = space_of(doc)
        self.rules = space_rules(doc)
        around = surroundings(doc)
        self.placed_shapes: list[tuple[PlacedShape, Any]] = [(placed, None) for placed in around.obstacles]
        self.placed_shapes += [(placed, volume) for volume, placed_shapes in around.volumes for placed in placed_shapes]
        boxes = [placed.box for placed, _ in self.placed_shapes]
        self.boxes = np.array([(b.XMin, b.YMin, b.ZMin, b.XMax, b.YMax, b.ZMax) for b in boxes]).reshape(-1, 6)
        up = np.array(tuple(self.space.Up) if self.space else (0, 0, 1)) * 1e9
        for row, (_, volume) in zip(self.boxes, self.placed_shapes):
            if volume and volume.PipeRouteType != KEEP_OUT:
                row[:] = np.repeat([-np.inf, np.inf], 3)  # a zone draws pipes from afar
            elif volume and volume.Above:
                row += np.concatenate([np.minimum(up, 0), np.maximum(up, 0)])
        self._prints: dict[int, list[float]] = {}

    def basis(self, obj: DocumentObject) -> dict[str, Any]:
        pipeline = pipeline_of(obj, obj.Label, self.rules)
        space = self.space
        near = {}
        for index in self._near(pipeline):
            placed, volume = self.placed_shapes[index]
            if volume is None or volume.AllPipelines or obj in volume.Pipelines:
                if index not in self._prints:
                    self._prints[index] = fingerprint(placed)
                key = placed.key.partition("#")[2] + (
                    f" {volume.Name} {getattr(volume, 'Above', '')}" if volume else ""
                )
                near[key] = [placed.label, self._prints[index]]
        return {
            "nozzles": [
                [*n.at, *(1e4 * v for v in n.direction or (0, 0, 0)), n.od, n.wall, n.straight]
                for n in pipeline.nozzles
            ],
            "rules": {name: -1 if value is None else value for name, value in asdict(pipeline.rules).items()},
            "waypoints": pipeline.waypoints,
            "space": [bounds_of(space) or (), tuple(space.Up) if space else (0, 0, 1)],
            "near": near,
        }

    def _near(self, pipeline: Pipeline) -> list[int]:
        legs = np.array([pair for run in pipeline.runs for pair in zip(run.points, run.points[1:])]).reshape(-1, 2, 3)
        rules = pipeline.rules
        # An elbow lies up to a third of its radius inside its corner.
        reach = (
            max((run.od / 2 + run.bend_radius / 3 for run in pipeline.runs), default=0)
            + rules.clearance
            + rules.insulation
        )
        low, high = legs.min(axis=1)[:, None] - reach, legs.max(axis=1)[:, None] + reach
        return list(np.flatnonzero(((low <= self.boxes[:, 3:]) & (high >= self.boxes[:, :3])).all(axis=2).any(axis=0)))


def _change(old: dict[str, Any], new: dict[str, Any]) -> str:
    if not _agree(old["nozzles"], new["nozzles"]):
        return "A nozzle has moved or changed."
    if not all(_agree(value, new["rules"][name]) for name, value in old["rules"].items()):
        return "The rules have changed."
    if not _agree([old["waypoints"], old["space"]], [new["waypoints"], new["space"]]):
        return "The waypoints or the space have changed."
    for key, (label, numbers) in new["near"].items():
        if key not in old["near"] or not _agree(old["near"][key][1], numbers):
            return f"{label} has moved or changed near it."
    return ""


def _agree(old: Any, new: Any) -> bool:
    if isinstance(old, (list, tuple)):
        return len(old) == len(new) and all(map(_agree, old, new))
    return bool(abs(old - new) <= 0.005 + 1e-9 * abs(old))


class _Observer:
    def slotRecomputedDocument(self, doc: Document) -> None:
        follow_containers(doc)
        refresh(doc)

    def slotDeletedDocument(self, _doc: Document) -> None:
        forget()
        forget_anchors()


@lru_cache(maxsize=None)
def watch_documents() -> None:
    FreeCAD.addDocumentObserver(_Observer())
