"""How PipeRoute's objects look in the tree and the 3D view. Saved documents name this module and `View`."""

from __future__ import annotations

from typing import Any, Callable

import FreeCAD

from ..cad.kinds import (
    CUT_PLATE,
    ITEM,
    KEEP_OUT,
    NOZZLE,
    PIPELINE,
    REVISIONS,
    SPACE,
    STUB,
    SUPPORTS,
    ZONE,
    Document,
    DocumentObject,
    kind_of,
    stored_kind,
    stub_under,
)
from ..cad.proxies import Stateless
from ..cad.storage.looks import LOOKS, colour_among
from ..cad.storage.properties import FORMAT
from .qt import QtCore, QtGui, icon_path, translate

DEFAULT_EDIT, TRANSFORM = 0, 1  # FreeCAD's edit modes
WAIT = 100  # ms
_BADGES = {"Out of date": "OutOfDate", "Edited": "OutOfDate", "Failed": "Failed", "Not routed": "NotRouted"}


class View(Stateless):
    _had_marks = False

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
        if name in ("Status", "Problem", "Locked", "On"):
            obj.ViewObject.signalChangeIcon()
        if name in ("Status", "Result", "Pins", "Waypoints", "Holes"):
            self.mark(obj)
        if name == "System" and not (obj.Document.Restoring or obj.Document.Transacting):
            _paint(obj)
        if name == "Placement" and hasattr(obj, "Mount") and not (obj.Document.Restoring or obj.Document.Transacting):
            from ..cad.storage.mounting import is_displaced

            if obj.Result and is_displaced(obj):
                _say_it_stays(obj)

    def onChanged(self, view: Any, name: str) -> None:
        if name == "Visibility":
            self.mark(view.Object)

    def mark(self, obj: DocumentObject) -> None:
        has_marks = bool(
            getattr(obj, "Pins", "")
            or getattr(obj, "Waypoints", ())
            or (kind_of(obj) == PIPELINE and getattr(obj, "Holes", ()))
        )
        if has_marks or self._had_marks:
            self._had_marks = has_marks
            from .scene.marks import show_marks

            _later(show_marks, obj)

    def setupContextMenu(self, view: Any, menu: Any) -> bool:
        """In the place of FreeCAD's, which offers Transform: these objects go where their equipment goes."""
        if kind_of(view.Object) not in (SUPPORTS, CUT_PLATE):
            action = menu.addAction(QtGui.QIcon(self.getIcon()), translate("PipeRoute", "Edit"))
            action.triggered.connect(lambda: self.doubleClicked(view))
        if kind_of(view.Object) == ITEM:
            from . import editing

            menu.addAction(translate("PipeRoute", "Flip")).triggered.connect(lambda: editing.flip(view.Object))
            menu.addAction(translate("PipeRoute", "Turn the stem")).triggered.connect(
                lambda: editing.turn_stem(view.Object)
            )
        return True

    def canDelete(self, linked: DocumentObject) -> bool:
        """Whether FreeCAD may delete an object that this one links to without asking."""
        return ITEM in (kind_of(linked), kind_of(self.obj))

    def onDelete(self, view: Any, _elements: object) -> bool:
        obj = view.Object
        if kind_of(obj) == REVISIONS:
            from .messages import mention

            mention(
                translate("PipeRoute", "{} stays, because it keeps the issued numbers from being used again.").format(
                    obj.Label
                )
            )
            return False
        if kind_of(obj) == ITEM:
            from .editing import let_go_of

            let_go_of(obj)
        if any(getattr(nozzle, "WasOn", "") for nozzle in getattr(obj, "Nozzles", ())):
            from .editing import let_go_of_mains

            let_go_of_mains(obj)
        stub = stub_under(obj)
        if stub and len({user for user in stub.InList if kind_of(user) == NOZZLE}) == 1:
            obj.Document.removeObject(stub.Name)
        for item in getattr(obj, "Items", ()):
            from ..cad.objects.valve_objects import delete_item_object

            delete_item_object(item, obj)
        return True

    def setEdit(self, view: Any, mode: int = 0) -> bool | None:
        if mode not in (DEFAULT_EDIT, TRANSFORM):
            return None
        _say_it_stays(view.Object)
        return False

    def claimChildren(self) -> list[DocumentObject]:
        parts = [child for name in ("Nozzles", "Items", "Centrelines") for child in getattr(self.obj, name, ())]
        return [*parts, *filter(None, [stub_under(self.obj)])]

    def doubleClicked(self, view: Any) -> bool:
        from .editing import edit

        edit(view.Object)
        return True


def _say_it_stays(obj: DocumentObject) -> None:
    from .messages import mention

    text = translate("PipeRoute", "{} goes where its equipment goes. Double-click a pipe to move its legs.")
    mention(text.format(obj.Label))


def _later(work: Callable[[DocumentObject], None], obj: DocumentObject) -> None:
    """Once the change or the opening that this is part of is complete, if the object is still there."""
    document, name = obj.Document.Name, obj.Name

    def now() -> None:
        doc: Document = FreeCAD.listDocuments().get(document)
        found = doc and doc.getObject(name)
        if found and doc.Restoring:
            QtCore.QTimer.singleShot(WAIT, now)
        elif found and getattr(found, "FormatVersion", 0) == FORMAT:
            work(found)

    QtCore.QTimer.singleShot(0, now)


def icon_name(obj: DocumentObject) -> str:
    kind = stored_kind(obj)
    if kind == PIPELINE:
        status: str = getattr(obj, "Status", "")  # absent while the object is being made
        return "Pipeline" + _BADGES.get(status, "Locked" if status and obj.Locked else "")
    is_lost = kind in (NOZZLE, STUB) and hasattr(obj, "Problem") and obj.Problem
    if kind == NOZZLE and hasattr(obj, "WasOn") and obj.WasOn and not obj.Element:
        return "Tee" if obj.On else "NozzleLost"
    return "NozzleLost" if is_lost else kind or "PipeRoute"


def add_view(obj: DocumentObject) -> None:
    """For a new object, or one that was saved without the GUI."""
    view = obj.ViewObject
    if view is None:
        return
    if not isinstance(view.Proxy, View):
        _dress(obj, view)
    if kind_of(obj) == PIPELINE:
        from .mouse.double_click import watch_views
        from .mouse.item_picks import watch_picks

        watch_views()
        watch_picks()
        view.Proxy.mark(obj)
        if obj.Document.Restoring:
            _shut_pages(obj.Document)
    elif obj.Document.Restoring and kind_of(obj) in (SPACE, KEEP_OUT, ZONE):
        from .scene.click_through import let_clicks_through_those_of

        _later(let_clicks_through_those_of, obj)


def _shut_pages(doc: Document) -> None:
    """TechDraw would open a window for each page, and leave the last page in front of the model."""
    from ..cad.sheets.pages import pages_in

    for page in (page for page in pages_in(doc) if page.Visibility):
        page.ViewObject.Visibility = False


def _paint(obj: DocumentObject) -> None:
    others = obj.Document.findObjects("Part::Feature", PIPELINE) if getattr(obj, "System", "") else []
    shown = (other for other in others if isinstance(getattr(other.ViewObject, "Proxy", None), View))
    obj.ViewObject.ShapeColor = colour_among(obj, shown, lambda other: other.ViewObject.ShapeColor[:3])


def _dress(obj: DocumentObject, view: Any) -> None:
    is_meshed = obj.Document.Restoring and view.Visibility
    view.Proxy = View()
    view.Proxy.obj = obj
    for name, value in LOOKS.get(kind_of(obj), {}).items():
        if not (is_meshed and name == "AngularDeflection"):  # FreeCAD would mesh it a second time
            setattr(view, name, value)
    if kind_of(obj) == PIPELINE:
        _paint(obj)
