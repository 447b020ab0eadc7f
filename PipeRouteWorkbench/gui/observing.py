"""Short-lived observers of FreeCAD's documents."""

from __future__ import annotations

from typing import Callable

import FreeCAD

from ..cad.kinds import Document, DocumentObject
from .qt import QtCore


def stop_observing(observer: object) -> None:
    """A moment later, for FreeCAD may be calling this very observer."""
    QtCore.QTimer.singleShot(0, lambda: FreeCAD.removeDocumentObserver(observer))


class NextChange:
    """Notes the next change of a document, or its closing, and then observes no more."""

    def __init__(self, doc: Document, then: Callable[[], object]) -> None:
        self._document, self._then, self._has_come = doc.Name, then, False
        FreeCAD.addDocumentObserver(self)

    def slotChangedObject(self, obj: DocumentObject, _name: str = "") -> None:
        self.slotDeletedDocument(obj.Document)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self._document and not self._has_come:
            self._has_come = True
            stop_observing(self)
            self._then()

    slotDeletedObject = slotChangedObject
