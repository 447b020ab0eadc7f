"""The dialog that installs numba with one click."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from ...dependencies import numba_advice, package_folder
from ...engine.runtime.progress import Monitor
from ...first_run.installing import install_numba
from ..messages import text_of
from ..qt import Qt, QtWidgets, translate
from ..widgets.basics import button, note, row
from .worker import Task

WIDTH = 560


class NumbaOffer(QtWidgets.QDialog):
    """It is not modal: documents can be looked at meanwhile."""

    current: NumbaOffer | None = None

    def __init__(self) -> None:
        super().__init__(FreeCADGui.getMainWindow())
        self.waiting: list[Callable[[], None]] = []
        self.task: Task | None = None
        self.setWindowTitle("PipeRoute")
        self.setMinimumWidth(WIDTH)
        text = translate("PipeRoute", "Routing needs the Python package numba. It can be downloaded into")
        self.status, self.bar = note(numba_advice()), QtWidgets.QProgressBar()
        self.status.setTextInteractionFlags(Qt.TextSelectableByMouse)
        self.bar.setRange(0, 0)
        self.bar.hide()
        self.install = button(translate("PipeRoute", "Install numba"), self._install)
        self.later = button(translate("PipeRoute", "Not now"), self.reject)
        layout = QtWidgets.QVBoxLayout(self)
        for widget in (note(f"{text}\n{package_folder()}"), self.status, self.bar, row(self.install, self.later)):
            layout.addWidget(widget)
        self.finished.connect(lambda _result: self._closed())

    def _install(self) -> None:
        self.install.setEnabled(False)
        self.later.setText(translate("PipeRoute", "Cancel"))
        self.bar.show()
        self.task = Task(
            lambda progress, cancel: install_numba(Monitor(progress, cancel.is_set)),
            lambda progress: self.status.setText(progress.message),
            self._ended,
        )

    def _ended(self, _result: Any, error: Exception | None) -> None:
        self.task = None
        if error:
            self.status.setText(text_of(error))
            self.bar.hide()
            self.install.setEnabled(True)
            self.adjustSize()
            return
        self.accept()
        for carry_on in self.waiting:
            carry_on()

    def _closed(self) -> None:
        if self.task:
            self.task.abandon()
        NumbaOffer.current = None
        self.deleteLater()


def offer_numba(carry_on: Callable[[], None]) -> None:
    offer = NumbaOffer.current = NumbaOffer.current or NumbaOffer()
    offer.waiting.append(carry_on)
    offer.show()
    offer.raise_()
