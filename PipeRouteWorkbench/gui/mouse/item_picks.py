"""A click on an item selects that item, and not the whole pipeline whose shape it is part of."""

from __future__ import annotations

import math
from contextlib import suppress
from functools import lru_cache
from typing import Any

import FreeCAD
import FreeCADGui

from ...cad.kinds import PIPELINE, Document, DocumentObject, kind_of
from ...cad.shapes.object_paths import ObjectPath, split_element
from ...model.errors import InputError
from ...model.vectors import Vec, along, dot, heading, sub, vec
from ..qt import QtCore

GRAZE = 0.5  # mm by which a clicked triangle may lie outside the body


def item_at(pipeline: DocumentObject, point: Vec) -> DocumentObject | None:
    from ...cad.operations.items import bodies_in

    with suppress(InputError):
        for obj, body in bodies_in(pipeline).items() if pipeline.Items else ():
            for start, end, radius, *_ in body.body_envelopes(0.0):
                way = heading(start, end)
                ahead = dot(sub(point, start), way)
                if (
                    -GRAZE <= ahead <= math.dist(start, end) + GRAZE
                    and math.dist(along(start, way, ahead), point) <= radius + GRAZE
                ):
                    return obj
    return None


@lru_cache(maxsize=None)
def watch_picks() -> None:
    FreeCADGui.Selection.addObserver(_Picks(), 0)


class _Picks:
    """It acts a moment later, for the selection must not change while FreeCAD tells of it."""

    def __init__(self) -> None:
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._show)

    def addSelection(self, document: str, name: str, path: str, point: Any) -> None:
        if any(point):
            QtCore.QTimer.singleShot(0, lambda: self._redirect(document, name, path, vec(point)))
        self._timer.start(0)

    def removeSelection(self, *_told: object) -> None:
        self._timer.start(0)

    setSelection = clearSelection = removeSelection

    def _redirect(self, document: str, name: str, path: str, point: Vec) -> None:
        doc: Document = FreeCAD.listDocuments().get(document)
        top, (within, element) = doc and doc.getObject(name), split_element(path)
        hit = top and element and (ObjectPath(top, within).leaf or top)
        item = item_at(hit, point) if hit and kind_of(hit) == PIPELINE and hasattr(hit, "Items") else None
        if item:
            FreeCADGui.Selection.removeSelection(top, path)
            FreeCADGui.Selection.addSelection(item)

    def _show(self) -> None:
        from ..selected import selected

        selected().refresh()
