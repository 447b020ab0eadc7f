"""What the last Check found, for as long as its document has not changed."""

from __future__ import annotations

from functools import partial
from typing import Callable, Sequence

from ...cad.kinds import Document
from ...cad.operations.check import Finding
from ..observing import NextChange

_IN_THE_STATUS = ("out_of_date", "not_routed")

on_check: list[Callable[[], None]] = []
_found: dict[str, dict[str, list[str]]] = {}  # by document and pipeline


def remember(doc: Document, findings: Sequence[Finding]) -> None:
    if doc.Name not in _found:
        NextChange(doc, partial(_found.pop, doc.Name))
    _found[doc.Name] = {}
    for finding in (finding for finding in findings if finding.rule not in _IN_THE_STATUS):
        _found[doc.Name].setdefault(finding.pipeline.Name, []).append(finding.message)
    for hook in on_check:
        hook()


def checked(doc: Document) -> dict[str, list[str]]:
    return _found.get(doc.Name, {})
