"""What all task panels share: one is open at a time, and it closes when its subject is gone."""

from __future__ import annotations

from typing import Any, Callable, ClassVar

import FreeCAD

from ...cad.kinds import Document, DocumentObject
from ..messages import explained, hide_mention
from ..observing import stop_observing
from ..qt import QtGui, QtWidgets, icon_path, translate
from ..scene.overlay import HIGHLIGHT, Overlay, cased
from ..scene.spotlight import Outline, zoom_to
from ..task_view import Showing
from ..widgets.basics import Table, note

Buttons = QtWidgets.QDialogButtonBox


class Panel:
    """A panel with Close. Subclasses fill `rows`; `subjects` are the objects that it cannot do without."""

    current: Panel | None = None
    after_closing: ClassVar[list[Callable[[], None]]] = []
    buttons: Any = Buttons.Close

    def __init__(self, doc: Document, title: str, icon: str, subjects: list[DocumentObject] | None = None) -> None:
        self.doc, self.title = doc, title
        self._document, self._subjects = doc.Name, {obj.Name for obj in subjects or ()}
        self.form = QtWidgets.QWidget()
        self.form.setWindowTitle(title)
        self.form.setWindowIcon(QtGui.QIcon(icon_path(icon)))
        self.rows = QtWidgets.QFormLayout(self.form)
        self.rows.setFieldGrowthPolicy(QtWidgets.QFormLayout.AllNonFixedFieldsGrow)
        self.problem = note()
        self.problem.setStyleSheet("border: 2px solid #e0483c; border-radius: 3px; padding: 4px")
        self.problem.hide()
        self.is_open = False

    def launch(self) -> None:
        """Not `open`: FreeCAD itself calls a method of that name."""
        if Panel.current:
            Panel.current.close()
        if self.problem.parent() is None:
            self.rows.insertRow(0, self.problem)  # the end of a long panel is out of sight
        hide_mention()
        self._showing = Showing(self, self._document, self.close)
        self.overlay, self.is_open, Panel.current = Overlay(self.doc), True, self
        FreeCAD.addDocumentObserver(self)
        with explained(self.complain):
            self.opened()

    def opened(self) -> None:
        """The panel is on the screen, and has its overlay."""

    def closing(self) -> None:
        """The last moment to let go of things."""

    def close(self) -> None:
        if self.is_open:
            self.is_open, Panel.current = False, None
            self.closing()
            self.overlay.remove()
            stop_observing(self)
            self._showing.end()
            for hook in Panel.after_closing:
                hook()

    def complain(self, text: str) -> None:
        if self.is_open:
            self.problem.setText(text)
            self.problem.setVisible(bool(text))

    def point_out(self, table: Table, outline: Callable[[int], Outline]) -> None:
        """A click on a row highlights what it stands for, and a double click zooms to that."""

        def show(row: int, zoom: bool) -> None:
            with explained(self.complain):
                self.highlight(outline(row), zoom)

        table.on_pointing(show)
        hint = translate("PipeRoute", "Click a row to see it in the model, and double-click to zoom to it")
        table.setToolTip("\n".join(filter(None, [table.toolTip(), hint])))

    def highlight(self, outline: Outline, zoom: bool = False) -> None:
        self.overlay.show("highlight", cased(outline, HIGHLIGHT, 4) if outline else None)
        if zoom:
            zoom_to(self.doc, outline)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        if obj.Document.Name == self._document and obj.Name in self._subjects:
            self.close()

    def getStandardButtons(self) -> int:
        return int(getattr(self.buttons, "value", self.buttons))  # PySide6's flags are no integers

    def reject(self) -> bool:
        self.close()
        return True

    def isAllowedAlterDocument(self) -> bool:
        return True

    isAllowedAlterSelection = isAllowedAlterView = isAllowedAlterDocument
