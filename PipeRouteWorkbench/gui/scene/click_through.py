"""Lets a click go through a see-through solid that is not selectable. Before FreeCAD 1.1, that swallows it."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import FreeCAD
import FreeCADGui
from pivy import coin

from ...cad.kinds import KEEP_OUT, SPACE, ZONE, DocumentObject, kind_of

NAME = "PipeRouteClickThrough"


def let_clicks_through(view: Any) -> None:
    """For as long as it is not selectable."""
    if (
        tuple(map(int, FreeCAD.Version()[:2])) < (1, 1)
        and not getattr(view, "Selectable", True)
        and not _style_of(view)
    ):
        style = coin.SoPickStyle()
        style.setName(NAME)
        style.style = coin.SoPickStyle.UNPICKABLE
        view.RootNode.insertChild(style, 1)  # FreeCAD counts on the transform being first
        _watch()


def let_clicks_through_those_of(obj: DocumentObject) -> None:
    """The solid of a volume, or the structure of a space, in a document that has been opened."""
    kind = kind_of(obj)
    solids = [obj.Source] if kind in (KEEP_OUT, ZONE) else getattr(obj, "Structure", ()) if kind == SPACE else ()
    for solid in filter(None, solids):
        let_clicks_through(solid.ViewObject)


def _style_of(view: Any) -> Any:
    return next((child for child in view.RootNode.getChildren() or () if child.getName() == NAME), None)


class _Observer:
    def slotChangedObject(self, view: Any, name: str) -> None:
        if name == "Selectable" and (style := _style_of(view)):
            style.style = coin.SoPickStyle.SHAPE if view.Selectable else coin.SoPickStyle.UNPICKABLE


@lru_cache(maxsize=None)
def _watch() -> None:
    FreeCADGui.addDocumentObserver(_Observer())
