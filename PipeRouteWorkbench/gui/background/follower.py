"""Reads a document again a moment after each change, in slices, for what is shown of that document."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD

from ...cad.kinds import Document, DocumentObject
from ..messages import explained, mention
from ..observing import stop_observing
from .slices import Slices, Steps

PAUSE = 100  # ms without another change


class Follower:
    """A change drops the steps that are under way, so those steps see one state of the document."""

    def __init__(
        self,
        doc: Document,
        read: Callable[[Document], Steps],
        show: Callable[[Any], None],
        on_closing: Callable[[], object],
        complain: Callable[[str], None] = mention,
    ) -> None:
        self.doc, self.name = doc, doc.Name
        self._read, self._show, self._on_closing, self._complain = read, show, on_closing, complain
        self._slices: Slices | None = None
        self._has_begun = self._is_stopped = False
        FreeCAD.addDocumentObserver(self)
        self.again(0)

    def again(self, wait: int = PAUSE) -> None:
        if self._slices and not self._has_begun:
            self._slices.postpone(wait)
        elif not self._is_stopped:
            self._drop()
            self._slices = Slices(self.doc, self._steps(), lambda _progress: None, self._ended, wait)

    def stop(self) -> None:
        if not self._is_stopped:
            self._is_stopped = True
            self._drop()
            stop_observing(self)

    def slotChangedObject(self, obj: DocumentObject, _name: str = "") -> None:
        self.slotRecomputedDocument(obj.Document)

    def slotRecomputedDocument(self, doc: Document) -> None:
        if doc.Name == self.name:
            self.again()

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self.name and not self._is_stopped:
            self.stop()
            self._on_closing()

    slotDeletedObject = slotCreatedObject = slotChangedObject
    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def _steps(self) -> Steps:
        self._has_begun = True
        return (yield from self._read(self.doc))

    def _drop(self) -> None:
        if self._slices:
            self._slices.abandon()
        self._slices, self._has_begun = None, False

    def _ended(self, result: Any, error: Exception | None) -> None:
        self._drop()
        with explained(self._complain):
            if error:
                raise error
            self._show(result)
