"""The insulation of the pipes in the 3D view. It follows the pipes, and is no part of the document."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Iterator

import FreeCAD

from ...cad.kinds import PIPELINE, Document, objects_of
from ...cad.objects.pipeline import runs_of
from ...cad.objects.rules import rules_of
from ...cad.objects.space import space_rules
from ...model.errors import InputError
from ...model.network.layout import buildable_parts
from ..qt import QtCore, translate
from .overlay import Overlay
from .sleeves import Hoop, hoops_along, skin

COLOUR, TRANSPARENCY = (0.95, 0.88, 0.62), 0.5
shown: dict[str, Overlay] = {}  # by document


def toggle(doc: Document) -> None:
    if doc.Name in shown:
        shown.pop(doc.Name).remove()
        return
    if not any(_sleeves(doc)):
        raise InputError(translate("PipeRoute", "No routed pipeline has insulation. Set its thickness under Rules."))
    shown[doc.Name] = Overlay(doc)
    _show(doc.Name)
    FreeCAD.removeDocumentObserver(_observer)
    FreeCAD.addDocumentObserver(_observer)


class _Observer:
    def __init__(self) -> None:
        self._due: set[str] = set()

    def slotRecomputedDocument(self, doc: Document) -> None:
        if doc.Name in shown and doc.Name not in self._due:
            self._due.add(doc.Name)
            QtCore.QTimer.singleShot(0, self._catch_up)

    slotUndoDocument = slotRedoDocument = slotRecomputedDocument

    def slotChangedObject(self, obj: Any, name: str) -> None:
        if name in ("Visibility", "Placement"):
            self.slotRecomputedDocument(obj.Document)

    def slotDeletedObject(self, obj: Any) -> None:
        self.slotRecomputedDocument(obj.Document)

    def slotDeletedDocument(self, doc: Document) -> None:
        if doc.Name in shown:
            shown.pop(doc.Name).remove()

    def _catch_up(self) -> None:
        due, self._due = self._due, set()
        for name in due & shown.keys():
            _show(name)


_observer = _Observer()


def _show(name: str) -> None:
    shown[name].show("insulation", skin(_sleeves(FreeCAD.getDocument(name)), TRANSPARENCY))


def _sleeves(doc: Document) -> Iterator[list[Hoop]]:
    for obj in (obj for obj in objects_of(doc, PIPELINE) if obj.Visibility):
        with suppress(InputError):  # its status says what is wrong with its rules
            thickness, runs = rules_of(obj, space_rules(doc)).insulation, runs_of(obj)
            paths = (path for part in buildable_parts(runs) for path in part.centreline()) if thickness else ()
            for path in paths:
                yield [hoop._replace(colour=COLOUR) for hoop in hoops_along(path, thickness)]
