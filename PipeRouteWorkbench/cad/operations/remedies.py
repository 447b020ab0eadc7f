"""The ways out of a pipeline's failure, and making such a change."""

from __future__ import annotations

from contextlib import suppress

import Part
from FreeCAD import Vector

from ...model.errors import InputError
from ...model.remedies import PINS, Remedy, loosest, remedies_in
from ...model.vectors import Vec
from ..kinds import PIPELINE, Document, DocumentObject, expect, objects_of
from ..objects.joined_lines import unique_names
from ..objects.pipeline import FAILED, outcome
from ..objects.rules import rules_of, set_rules
from ..objects.separation import separations, set_separation
from ..objects.space import space_rules
from ..objects.surroundings import shapes_called
from ..shapes.geometry import geometry_of
from ..shapes.placed_shapes import PlacedShape
from ..storage.properties import assign
from ..storage.undo import undo_step
from .plates import make_plate
from .steering import release_pin

PLATE_REACH = 500.0  # mm from the middle of a plate to its faces, at most


def remedies(pipeline: DocumentObject) -> list[Remedy]:
    """There are none unless it has failed."""
    expect(PIPELINE, [pipeline])
    return remedies_in(outcome(pipeline).reason) if pipeline.Status == FAILED else []


def apply_remedy(pipeline: DocumentObject, remedy: Remedy | int = 0) -> None:
    """A remedy, or its number among the pipeline's `remedies`. The pipeline must then be routed again."""
    offered, doc = remedies(pipeline), pipeline.Document
    if not isinstance(remedy, Remedy):
        if remedy not in range(len(offered)):
            raise InputError(f"{pipeline.Label} has {len(offered)} remedies, so there is no number {remedy!r}.")
        remedy = offered[remedy]
    with undo_step(doc, "Remedy"):
        lines = unique_names(objects_of(doc, PIPELINE))
        for obj in (pipeline, *(lines[name] for name in remedy.beside if name in lines)):
            rules = rules_of(obj, space_rules(doc))
            set_rules(obj, **{name: figure for name, figure in remedy.rules.items() if figure < getattr(rules, name)})
        for name, at in remedy.marks:
            _mark(doc, name, at)
        allowed = rules_of(pipeline, space_rules(doc)).penetrate
        if remedy.allows and allowed is not True:
            set_rules(pipeline, penetrate=list(dict.fromkeys([*(allowed or ()), *remedy.allows])))
        if remedy.drops:
            _drop(pipeline, remedy.drops)
        doc.recompute()


def _drop(pipeline: DocumentObject, name: str) -> None:
    if name == PINS:
        release_pin(pipeline)
    elif name == "waypoints":
        assign(pipeline, Waypoints=[])
    elif name == "separation":
        for other in separations(pipeline):
            set_separation(pipeline, other, None)
    else:
        set_rules(pipeline, **{name: loosest(name)})
    for nozzle in pipeline.Nozzles if name == "nozzle_straight" else ():
        assign(nozzle, Straight=0.0)


def _mark(doc: Document, name: str, at: Vec) -> None:
    """Only the plate at that point, for its shape may be a whole hull."""
    for placed in shapes_called(doc, name, at):
        for face in _faces_round(placed, at):
            with suppress(InputError):  # the face is an edge of the plate
                make_plate(placed.chain[0], placed.path + face)
                return
    raise InputError(f"{name} has no plate at that place any more. Route the pipeline again.")


def _faces_round(placed: PlacedShape, at: Vec) -> list[str]:
    """The nearest is first. A mesh is marked as a whole."""
    if placed.shape is None:
        return [""]
    geometry, matrix = geometry_of(placed.shape)
    point = matrix.inverse().multVec(Vector(at))
    near = geometry.faces_near(point, PLATE_REACH)
    return [f"Face{n + 1}" for n in sorted(near, key=lambda n: geometry.faces[n].distToShape(Part.Vertex(point))[0])]
