"""A few objects, taken from the selection."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import DocumentObject
from ...model.messages.terms import some_of
from .. import selection
from ..qt import QtWidgets, translate
from ..widgets.basics import button, note, row


class ObjectChooser(QtWidgets.QWidget):
    """`otherwise` says what holds while there are none."""

    def __init__(self, objects: Sequence[DocumentObject], otherwise: str) -> None:
        super().__init__()
        self._otherwise, self.text, self.is_edited = otherwise, note(), False
        self.use = button(translate("PipeRoute", "Pick"), lambda: self._edit(selection.equipment()))
        self.use.setToolTip(translate("PipeRoute", "Take the objects that are selected"))
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.text)
        layout.addWidget(row(self.use, button(translate("PipeRoute", "Find"), lambda: self._edit([]))))
        self._show(objects)

    def _edit(self, objects: Sequence[DocumentObject]) -> None:
        self.is_edited = True
        self._show(objects)

    def _show(self, objects: Sequence[DocumentObject]) -> None:
        self.objects = list(objects)
        self.text.setText(some_of([obj.Label for obj in objects]) or self._otherwise)
