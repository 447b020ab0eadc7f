"""Brings a document's pipelines up to date a moment after a change that FreeCAD recomputes nothing for."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import FreeCAD

from ...cad.kinds import Document, DocumentObject
from ..qt import QtCore

PAUSE = 200  # ms without another change, so that a drag is not slowed

_waiting: set[str] = set()


def on_adopt(obj: DocumentObject) -> None:
    """A document may have been edited where PipeRoute is not installed, so one that is opened is looked at too."""
    from ...cad.upkeep.observer import on_silent_change

    if _soon not in on_silent_change:
        on_silent_change.append(_soon)
    _soon(obj.Document)


def _soon(doc: Document) -> None:
    _waiting.add(doc.Name)
    _timer().start(PAUSE)


@lru_cache(maxsize=None)
def _timer() -> Any:
    timer = QtCore.QTimer()
    timer.setSingleShot(True)
    timer.timeout.connect(_catch_up)
    return timer


def _catch_up() -> None:
    from ...cad.upkeep.observer import bring_up_to_date
    from .slices import is_busy

    documents: dict[str, Document] = FreeCAD.listDocuments()
    names = _waiting & documents.keys()
    _waiting.clear()
    for doc in (documents[name] for name in names):
        if is_busy(doc):
            _soon(doc)
        else:
            bring_up_to_date(doc)
