"""Centrelines for the designer to use and to edit."""

from __future__ import annotations

from ...model.errors import InputError
from ..kinds import DocumentObject
from ..objects.pipeline import outcome
from ..objects.undo import undo_step
from ..objects.wires import add_wires


def make_centreline(pipeline: DocumentObject) -> list[DocumentObject]:
    """A Draft wire for each run. Editing one rebuilds the solids and locks the pipeline."""
    runs = outcome(pipeline).runs
    if not runs:
        raise InputError(f"{pipeline.Label} has no route yet.")
    with undo_step(pipeline.Document, "Centreline"):
        wires = add_wires(pipeline, runs)
        pipeline.Document.recompute()
    return wires
