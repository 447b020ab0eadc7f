"""Reading the model for a run without holding up the GUI, and telling afterwards whether it is still the same."""

from __future__ import annotations

from typing import Callable, Sequence

from ...cad.kinds import Document
from ...cad.operations.focus import Focus
from ...cad.operations.reading_ahead import read_ahead
from ...cad.operations.snapshot import Pick, Snapshot
from ...model.errors import InputError
from ...model.routing import Progress
from ..qt import translate
from .slices import ALONE, Steps


def reading(doc: Document, picks: Sequence[Pick] = (), focus: Focus | None = None) -> Steps:
    """After these steps a snapshot is quickly taken."""
    for done, total in read_ahead(doc, picks, focus):
        yield Progress(translate("PipeRoute", "Reading the model…"), done, total)
    yield ALONE


def is_unchanged(snapshot: Snapshot, take_again: Callable[[], Snapshot]) -> bool:
    try:
        return take_again() == snapshot
    except InputError:
        return False
