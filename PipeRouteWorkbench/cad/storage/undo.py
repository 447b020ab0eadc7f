"""Undo steps."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

import FreeCAD

from ..kinds import Document

_in_step: set[str] = set()


@contextmanager
def undo_step(doc: Document, name: str) -> Iterator[None]:
    """All changes within are one undo step, or part of the caller's; an error takes them back."""
    if doc.Name in _in_step or doc.HasPendingTransaction:
        yield
        return
    _in_step.add(doc.Name)
    doc.openTransaction(name)
    try:
        yield
    except BaseException:
        doc.abortTransaction()
        raise
    else:
        doc.commitTransaction()
    finally:
        # If nothing was recorded the step is still open, and would swallow the user's next changes.
        FreeCAD.closeActiveTransaction()
        _in_step.discard(doc.Name)
