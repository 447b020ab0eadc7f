"""A stretch of PipeRoute's own work, in which a document is brought up to date again only after it has changed.

Outside a stretch that would not be safe, for a user can change what FreeCAD tells no observer of, such as preferences.
"""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator

import FreeCAD

from ..kinds import Document


class _Stretch:
    def __init__(self) -> None:
        self.depth = 0
        self.up_to_date: set[str] = set()  # documents

    def slotChangedObject(self, *_what: object) -> None:
        self.up_to_date.clear()  # all, for a document may link to another

    slotCreatedObject = slotDeletedObject = slotChangedDocument = slotChangedObject
    slotAppendDynamicProperty = slotRemoveDynamicProperty = slotChangedObject


_stretch = _Stretch()


@contextmanager
def uninterrupted() -> Iterator[None]:
    if not _stretch.depth:
        FreeCAD.addDocumentObserver(_stretch)
    _stretch.depth += 1
    try:
        yield
    finally:
        _stretch.depth -= 1
        if not _stretch.depth:
            _stretch.up_to_date.clear()
            FreeCAD.removeDocumentObserver(_stretch)


def note_up_to_date(doc: Document) -> None:
    if _stretch.depth:
        _stretch.up_to_date.add(doc.Name)


def is_still_up_to_date(doc: Document) -> bool:
    return doc.Name in _stretch.up_to_date
