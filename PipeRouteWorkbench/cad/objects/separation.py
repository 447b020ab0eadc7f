"""The gaps that a pipeline keeps from named pipelines and equipment.

FreeCAD gives an object's name to another after a deletion or a copy, and a link then leads to that stranger too. So
the object gets a mark, which is copied with it. A link tells it from a copy of itself in the same document. The
links are hidden, for two pipelines that linked to each other would be a circle to FreeCAD.
"""

from __future__ import annotations

import uuid

from ...model import limits
from ...model.errors import InputError
from ...model.rule_entries import check_range
from ..kinds import PIPELINE, DocumentObject, expect, kind_of
from ..shapes.placed_shapes import shapes_of
from ..storage.properties import HIDDEN, INTERNAL, Property, add_properties, assign, without_touching
from ..storage.undo import undo_step

SEPARATION_PROPERTIES = (
    Property("Map", "Separation", "Rules", "The mm that it keeps from each of these objects", HIDDEN),
    Property("Map", "SeparationMarks", "Rules", "The mark of each object that this pipeline keeps away from", INTERNAL),
    Property("LinkListHidden", "SeparatedFrom", "Rules", "The objects that this pipeline keeps away from", INTERNAL),
)
_MARK = Property("String", "PipeRouteMark", "PipeRoute", "A separation finds this object by this mark", INTERNAL)


def set_separation(pipeline: DocumentObject, other: DocumentObject, gap: float | None) -> None:
    """From another pipeline, or from equipment. None goes back to the clearance."""
    expect(PIPELINE, [pipeline])
    if (
        getattr(other, "Document", None) is not pipeline.Document
        or other is pipeline
        or kind_of(other) not in (None, PIPELINE)
    ):
        raise InputError(
            f"{pipeline.Label} can be separated only from another pipeline or from equipment, in its own document."
        )
    gaps = {separated: value for separated, value in separations(pipeline).items() if separated is not other}
    if gap is not None:
        gaps[other] = float(getattr(gap, "Value", gap))
        check_range(f"separation from {other.Label}", gaps[other], 0, limits.WIDEST_SEPARATION)
        if not kind_of(other):
            shapes_of(other, [])
    with undo_step(pipeline.Document, "Separation"):
        _store(pipeline, gaps)


def separations(pipeline: DocumentObject) -> dict[DocumentObject, float]:
    """The gap from each object that is still there."""
    expect(PIPELINE, [pipeline])
    found: dict[DocumentObject, float] = {}
    for name, mark in getattr(pipeline, "SeparationMarks", {}).items():
        gap = float(pipeline.Separation.get(name, 0.0))
        bearers = [obj for obj in pipeline.SeparatedFrom if _mark_of(obj) == mark]
        # An object that was copied in by itself has the mark, and no link yet.
        bearers = bearers or [obj for obj in pipeline.Document.Objects if _mark_of(obj) == mark]
        for obj in [obj for obj in bearers if obj.Name == name] or bearers:
            found[obj] = max(gap, found.get(obj, 0.0))
    return {obj: gap for obj, gap in found.items() if obj is not pipeline}


def mark_separated_objects(pipeline: DocumentObject) -> None:
    """Format 2 has their names alone."""
    named = ((pipeline.Document.getObject(name), gap) for name, gap in getattr(pipeline, "Separation", {}).items())
    _store(pipeline, {obj: float(gap) for obj, gap in named if obj})


def _store(pipeline: DocumentObject, gaps: dict[DocumentObject, float]) -> None:
    for obj in (obj for obj in gaps if not _mark_of(obj)):
        without_touching(_add_mark, obj)
    add_properties(pipeline, SEPARATION_PROPERTIES)
    assign(pipeline, Separation={obj.Name: repr(gap) for obj, gap in gaps.items()}, SeparatedFrom=list(gaps))
    assign(pipeline, SeparationMarks={obj.Name: _mark_of(obj) for obj in gaps})


def _add_mark(obj: DocumentObject) -> None:
    add_properties(obj, [_MARK])
    obj.PipeRouteMark = uuid.uuid4().hex


def _mark_of(obj: DocumentObject) -> str:
    """A Link answers for the properties of what it links to, but does not list them."""
    return str(obj.PipeRouteMark) if hasattr(obj, _MARK.name) and _MARK.name in obj.PropertiesList else ""
