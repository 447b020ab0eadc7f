"""What the last Check found, for as long as its document has not changed."""

from __future__ import annotations

from typing import Callable, Sequence

import FreeCAD

from ...cad.kinds import Document, DocumentObject
from ...cad.operations.check import Finding
from ..observing import stop_observing

_IN_THE_STATUS = ("out_of_date", "not_routed")

on_check: list[Callable[[], None]] = []
_found: dict[str, dict[str, list[str]]] = {}  # by document and pipeline


def remember(doc: Document, findings: Sequence[Finding]) -> None:
    if doc.Name not in _found:
        FreeCAD.addDocumentObserver(_Forgetting(doc.Name))
    _found[doc.Name] = {}
    for finding in (finding for finding in findings if finding.rule not in _IN_THE_STATUS):
        _found[doc.Name].setdefault(finding.pipeline.Name, []).append(finding.message)
    for hook in on_check:
        hook()


def checked(doc: Document) -> dict[str, list[str]]:
    return _found.get(doc.Name, {})


class _Forgetting:
    def __init__(self, document: str) -> None:
        self._document = document

    def slotChangedObject(self, obj: DocumentObject, _name: str = "") -> None:
        self.slotDeletedDocument(obj.Document)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name == self._document:
            del _found[doc.Name]
            self._document = ""
            stop_observing(self)

    slotDeletedObject = slotChangedObject
