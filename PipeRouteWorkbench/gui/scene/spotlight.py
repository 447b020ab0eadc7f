"""Shows where something is in a plant: drawn over all else, and brought to the middle of the view."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import List, Sequence

from ...cad.kinds import ITEM, NOZZLE, PIPELINE, Document, DocumentObject, kind_of
from ...cad.objects.item import pipeline_holding
from ...cad.objects.joining_end import is_joining
from ...cad.objects.pipeline import outcome, runs_of
from ...cad.operations.items import bodies_in
from ...cad.shapes.geometry import corners
from ...cad.shapes.placed_shapes import shapes_of
from ...model.errors import InputError
from ...model.vectors import Vec, along, box_around, sub, vec
from .item_preview import edges_of_body
from .overlay import edges_of, look_at

Outline = List[Sequence[Vec]]  # polylines
MARGIN, CLOSEST = 1.15, 600.0  # of the view's height; the second in mm


def outline_of(obj: DocumentObject | None) -> Outline:
    """A pipeline without a route is known by its nozzles."""
    if obj is None:
        return []
    if kind_of(obj) == PIPELINE:
        return [run.points for run in runs_of(obj)] or [line for nozzle in obj.Nozzles for line in outline_of(nozzle)]
    if kind_of(obj) == ITEM:
        with suppress(InputError, KeyError):  # it is not built as it is asked for
            return list(edges_of_body(bodies_in(pipeline_holding(obj))[obj]))
        return []
    if kind_of(obj) == NOZZLE and is_joining(obj):
        ties = (tie for user in obj.InList if kind_of(user) == PIPELINE for tie in outcome(user).joins)
        at = next((tie.at for tie in ties if tie.nozzle == obj.Label), None)
        return (
            outline_round(at, obj.OuterDiameter.Value)
            if at
            else [run.points for main in filter(None, [obj.On]) for run in runs_of(main)]
        )
    if kind_of(obj) == NOZZLE:
        return outline_round(vec(obj.Position), obj.OuterDiameter.Value)
    return [edge for placed in shapes_of(obj, []) for edge in edges_of(corners(placed.box))]


def outline_round(point: Vec, reach: float) -> Outline:
    return [*edges_of((along(point, (1.0, 1.0, 1.0), -reach), along(point, (1.0, 1.0, 1.0), reach)))]


def zoom_to(doc: Document, outline: Outline) -> None:
    if outline:
        low, high = box_around(point for line in outline for point in line)
        look_at(doc, along(low, sub(high, low), 0.5), max(MARGIN * math.dist(low, high), CLOSEST))
