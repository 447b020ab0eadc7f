"""Centrelines for the designer to use and to edit."""

from __future__ import annotations

from ..model.errors import InputError
from .objects import DocumentObject
from .pipeline import outcome
from .undo import undo_step
from .wires import add_wires


def make_centreline(pipeline: DocumentObject) -> list[DocumentObject]:
    """A Draft wire for each run. Editing one rebuilds the solids and locks the pipeline."""
    runs = outcome(pipeline).runs
    if not runs:
        raise InputError(f"{pipeline.Label} has no route yet.")
    with undo_step(pipeline.Document, "Centreline"):
        wires = add_wires(pipeline, runs)
        pipeline.Document.recompute()
    return wires
