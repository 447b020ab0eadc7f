"""Documents of release 1: what their objects lack, and how their routes recorded what they rested on."""

from __future__ import annotations

import numpy as np

from ...model.vectors import vec
from ..kinds import NOZZLE, PIPELINE, DocumentObject, kind_of
from ..reading.placed_shapes import PlacedShape
from . import nozzle, pipeline
from .basis import TURN, Basis, Surveyor, agree, rule_figures
from .properties import add_properties
from .space import bounds_of


def to_format_2(obj: DocumentObject) -> None:
    """Nozzles are read again at the next recompute, and a route's basis is renewed once it is found to hold."""
    add_properties(obj, {NOZZLE: nozzle.PROPERTIES, PIPELINE: pipeline.PROPERTIES}.get(kind_of(obj) or "", ()))


def change_since_format_1(surveyor: Surveyor, obj: DocumentObject, old: Basis) -> str:
    line = pipeline.pipeline_of(obj, obj.Label, surveyor.rules)
    nozzles = [[*n.at, *(TURN * v for v in n.direction or (0, 0, 0)), n.od, n.wall, n.straight] for n in line.nozzles]
    if not agree(old["nozzles"], nozzles):
        return "A nozzle has moved or changed."
    rules = rule_figures(line.rules)
    space = [bounds_of(surveyor.space) or (), surveyor.up]
    if not agree(
        [list(old["rules"].values()), old["waypoints"], old["space"]],
        [[rules[name] for name in old["rules"]], line.waypoints, space],
    ):
        return "The rules, the waypoints or the space have changed."
    for neighbour in surveyor.near(obj):
        if neighbour.key not in old["near"] or not agree(old["near"][neighbour.key][1], _fingerprint(neighbour.placed)):
            return f"{neighbour.placed.label} has moved or changed near it."
    return ""


def _fingerprint(placed: PlacedShape) -> list[float]:
    if placed.shape is None:
        box = placed.box
        return [placed.mesh.CountFacets, *vec(box.Center), box.XLength, box.YLength, box.ZLength, placed.mesh.Area**0.5]
    points = np.array([vec(vertex.Point) for vertex in placed.shape.Vertexes] or [(0.0, 0.0, 0.0)])
    return [len(points), *points.mean(axis=0).tolist(), *points.std(axis=0).tolist(), placed.shape.Length]
