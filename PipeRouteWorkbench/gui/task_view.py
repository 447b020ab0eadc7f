"""FreeCAD's task view. Up to 1.1 all documents share it; after 1.1 each document has a panel of its own."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from .qt import QtCore


class Showing:
    """A panel in the task view of its document. `on_document_closing` must end it."""

    def __init__(self, panel: object, document: str, on_document_closing: Callable[[], None]) -> None:
        self._view, self._on_document_closing = FreeCADGui.getDocument(document), on_document_closing
        self._document = document
        self._call(FreeCADGui.Control.showDialog, panel)
        FreeCADGui.addDocumentObserver(self)

    def end(self) -> None:
        # Not while FreeCAD may be calling this very observer.
        QtCore.QTimer.singleShot(0, lambda: FreeCADGui.removeDocumentObserver(self))
        self._call(FreeCADGui.Control.closeDialog)

    def slotDeletedDocument(self, view: Any) -> None:
        """The GUI tells this while its document still exists; the application tells it too late."""
        if view.Document.Name == self._document:
            self._on_document_closing()

    def _call(self, function: Callable[..., object], *arguments: object) -> None:
        try:
            function(*arguments, self._view)
        except TypeError:
            function(*arguments)
