"""A panel that shows the document as it is, and so follows each change."""

from __future__ import annotations

from ...cad.kinds import Document
from ..messages import explained
from ..qt import QtCore
from .base import Panel

CATCH_UP = 300  # ms after a change


class FollowingPanel(Panel):
    """`opened` is called again after each change."""

    def __init__(self, doc: Document, title: str, icon: str) -> None:
        super().__init__(doc, title, icon)
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._catch_up)

    def slotRecomputedDocument(self, doc: Document) -> None:
        if self.is_open and doc is self.doc:
            self._timer.start(CATCH_UP)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def _catch_up(self) -> None:
        if self.is_open:
            with explained(self.complain):
                self.opened()
