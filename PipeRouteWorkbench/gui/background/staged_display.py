"""Lets new pipes appear a few at a time. FreeCAD meshes a shape for the view as soon as it is set, unless hidden."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Iterator, Sequence

import FreeCAD

from ...cad.kinds import Document, DocumentObject
from ...model.routing import Progress
from ..observing import stop_observing
from .slices import Slices, Steps

SHOWN_AT_ONCE = 4  # pipelines, which take too little time to be worth hiding


@contextmanager
def unveiled_afterwards(doc: Document, pipelines: Sequence[DocumentObject]) -> Iterator[None]:
    """Round the undo step that builds them, so that the hiding is no part of it."""
    # What holds a pipeline may be linked to, and such a copy is an obstacle only while it is shown.
    free = [obj for obj in pipelines if obj.Visibility and all(map(_only_files, obj.InList))]
    hidden = free if len(free) > SHOWN_AT_ONCE else []
    for obj in hidden:
        obj.ViewObject.Visibility = False
    try:
        yield
    finally:
        if hidden:
            _Unveiling(doc, [obj.Name for obj in hidden])


def _only_files(holder: DocumentObject) -> bool:
    return holder.TypeId == "App::DocumentObjectGroup" and all(map(_only_files, holder.InList))


class _Unveiling:
    def __init__(self, doc: Document, names: list[str]) -> None:
        self._doc, self._document, self._waiting = doc, doc.Name, names[::-1]
        self._slices = Slices(doc, self._steps(), lambda _progress: None, lambda _result, _error: self._stop())
        FreeCAD.addDocumentObserver(self)

    def _steps(self) -> Steps:
        while self._waiting:
            obj = self._doc.getObject(self._waiting.pop())
            if obj:
                obj.ViewObject.Visibility = True
            yield Progress("")

    def _stop(self) -> None:
        self._waiting.clear()
        self._slices.abandon()
        stop_observing(self)

    def _finish_now(self, doc: Document) -> None:
        if doc.Name == self._document:
            for _ in self._steps():
                pass

    def slotStartSaveDocument(self, doc: Document, _path: str) -> None:
        self._finish_now(doc)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self._document:
            self._stop()
