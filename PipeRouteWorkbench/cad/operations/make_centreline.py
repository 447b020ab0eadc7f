"""Centrelines for the designer to use and to edit."""

from __future__ import annotations

from ...model.errors import InputError
from ..kinds import PIPELINE, DocumentObject, expect
from ..objects.pipeline import stored_outcome
from ..objects.wires import add_wires
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date


def make_centreline(pipeline: DocumentObject) -> list[DocumentObject]:
    """A Draft wire for each run. Editing one rebuilds the solids and locks the pipeline."""
    expect(PIPELINE, [pipeline])
    bring_up_to_date(pipeline.Document)
    runs = stored_outcome(pipeline.Result).runs
    if not runs:
        raise InputError(f"{pipeline.Label} has no route yet.")
    with undo_step(pipeline.Document, "Centreline"):
        wires = add_wires(pipeline, runs)
        pipeline.Document.recompute()
    return wires
