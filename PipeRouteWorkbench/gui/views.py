"""How PipeRoute's objects look in the tree and the 3D view. Saved documents name this module and `View`."""

from __future__ import annotations

from typing import Any

from ..cad.kinds import NOZZLE, PIPELINE, SUPPORTS, DocumentObject, kind_of
from ..cad.objects.looks import colour_of
from ..cad.proxies import Stateless
from .qt import icon_path

_BADGES = {"Out of date": "OutOfDate", "Edited": "OutOfDate", "Failed": "Failed", "Not routed": "NotRouted"}


class View(Stateless):
    def attach(self, view: Any) -> None:
        self.obj = view.Object
        if not self.obj.isDerivedFrom("Part::Feature"):
            from pivy import coin

            view.addDisplayMode(coin.SoGroup(), "Default")  # without one the tree shows it greyed out

    def getDisplayModes(self, view: Any) -> list[str]:
        return [] if view.Object.isDerivedFrom("Part::Feature") else ["Default"]

    def getIcon(self) -> str:
        return icon_path(icon_name(self.obj))

    def updateData(self, obj: DocumentObject, name: str) -> None:
        if name in ("Status", "Problem", "Locked"):
            obj.ViewObject.signalChangeIcon()

    def claimChildren(self) -> list[DocumentObject]:
        return [*getattr(self.obj, "Nozzles", ()), *getattr(self.obj, "Centrelines", ())]

    def doubleClicked(self, view: Any) -> bool:
        from .editing import edit

        edit(view.Object)
        return True


def icon_name(obj: DocumentObject) -> str:
    kind = kind_of(obj)
    if kind == PIPELINE:
        status: str = getattr(obj, "Status", "")  # absent while the object is being made
        return "Pipeline" + _BADGES.get(status, "Locked" if status and obj.Locked else "")
    is_lost = kind == NOZZLE and hasattr(obj, "Problem") and obj.Problem
    return "NozzleLost" if is_lost else kind or "PipeRoute"


def add_view(obj: DocumentObject) -> None:
    """For a new object, or one that was saved without the GUI."""
    view = obj.ViewObject
    if view is None or isinstance(view.Proxy, View):
        return
    view.Proxy = View()
    view.Proxy.obj = obj
    if kind_of(obj) == PIPELINE:
        view.ShapeColor, view.DisplayMode = colour_of(obj), "Shaded"
    elif kind_of(obj) == SUPPORTS:
        view.ShapeColor, view.DisplayMode = (0.3, 0.32, 0.36), "Shaded"
    elif kind_of(obj) == NOZZLE:
        view.LineColor, view.LineWidth, view.PointSize = (1.0, 0.75, 0.0), 3, 1
