"""Documents of release 1: what their objects lack, and how their routes recorded what they rested on."""

from __future__ import annotations

import numpy as np

from ...model.messages.changes import Change
from ...model.vectors import vec
from ..kinds import NOZZLE, PIPELINE, SPACE, DocumentObject, kind_of
from ..objects import nozzle, pipeline, space
from ..shapes.placed_shapes import PlacedShape
from ..storage.figures import USUAL_RULES, agree, rule_figures
from ..storage.properties import add_properties
from .basis import TURN, Basis, DependencySnapshot


def to_format_2(obj: DocumentObject) -> None:
    """Nozzles are read again at the next recompute, and a route's basis is renewed once it is found to hold."""
    properties = {NOZZLE: nozzle.PROPERTIES, PIPELINE: pipeline.PROPERTIES, SPACE: space.PROPERTIES}
    add_properties(obj, properties.get(kind_of(obj) or "", ()))


def change_since_format_1(dependencies: DependencySnapshot, obj: DocumentObject, old: Basis) -> str:
    line = pipeline.pipeline_of(obj, obj.Label, dependencies.rules)
    nozzles = [[*n.at, *(TURN * v for v in n.direction or (0, 0, 0)), n.od, n.wall, n.straight] for n in line.nozzles]
    if not agree(old["nozzles"], nozzles):
        return Change.NOZZLE()
    if line.valves or line.section:
        return Change.OUTFIT()
    rules, old_rules = rule_figures(line.rules), {**USUAL_RULES, **old["rules"]}
    extent = [space.bounds_of(dependencies.space) or (), dependencies.up]
    if not agree(
        [list(old_rules.values()), old["waypoints"], old["space"]],
        [[rules[name] for name in old_rules], line.waypoints, extent],
    ):
        return Change.RULES_OR_SPACE()
    for neighbour in dependencies.near(obj):
        if neighbour.key not in old["near"] or not agree(old["near"][neighbour.key][1], _fingerprint(neighbour.placed)):
            return Change.SHAPE(other=neighbour.placed.label)
    return ""


def _fingerprint(placed: PlacedShape) -> list[float]:
    if placed.shape is None:
        box = placed.box
        return [placed.mesh.CountFacets, *vec(box.Center), box.XLength, box.YLength, box.ZLength, placed.mesh.Area**0.5]
    points = np.array([vec(vertex.Point) for vertex in placed.shape.Vertexes] or [(0.0, 0.0, 0.0)])
    return [len(points), *points.mean(axis=0).tolist(), *points.std(axis=0).tolist(), placed.shape.Length]
