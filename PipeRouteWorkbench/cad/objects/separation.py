"""The gaps that a pipeline keeps from named pipelines and equipment.

They are stored by the objects' names: two pipelines that linked to each other would be a circle to FreeCAD.
"""

from __future__ import annotations

from ...model import limits
from ...model.errors import InputError
from ...model.rules import check_range
from ..kinds import PIPELINE, DocumentObject, expect, kind_of
from ..reading.placed_shapes import shapes_of
from .properties import HIDDEN, Property, add_properties, assign
from .undo import undo_step

SEPARATION = Property("Map", "Separation", "Rules", "The mm that it keeps from each of these objects", HIDDEN)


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
    gaps = {own.Name: value for own, value in separations(pipeline).items() if own is not other}
    if gap is not None:
        gaps[other.Name] = float(getattr(gap, "Value", gap))
        check_range(f"separation from {other.Label}", gaps[other.Name], 0, limits.WIDEST_SEPARATION)
        if not kind_of(other):
            shapes_of(other, [])
    with undo_step(pipeline.Document, "Separation"):
        add_properties(pipeline, [SEPARATION])
        assign(pipeline, Separation={name: repr(value) for name, value in gaps.items()})


def separations(pipeline: DocumentObject) -> dict[DocumentObject, float]:
    """The gap from each object that is still there."""
    expect(PIPELINE, [pipeline])
    found = ((pipeline.Document.getObject(name), gap) for name, gap in getattr(pipeline, SEPARATION.name, {}).items())
    return {obj: float(gap) for obj, gap in found if obj}
