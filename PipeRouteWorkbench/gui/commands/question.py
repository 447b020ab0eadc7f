"""A small dialog that a command needs answered before it can go on."""

from __future__ import annotations

from typing import Callable

import FreeCADGui

from ...model.errors import Cancelled
from ..messages import explained
from ..panels.base import Buttons
from ..qt import QtWidgets, run_modal
from ..widgets.basics import note

WIDTH = 420  # pixels


class Question:
    def __init__(self, text: str) -> None:
        self._dialog = QtWidgets.QDialog(FreeCADGui.getMainWindow())
        self._dialog.setWindowTitle("PipeRoute")
        self._dialog.setMinimumWidth(WIDTH)
        self.rows = QtWidgets.QFormLayout(self._dialog)
        self.rows.addRow(note(text))

    def ask(self, take: Callable[[], object]) -> None:
        """OK calls `take`. The dialog stays open while that fails, and Cancel raises `Cancelled`."""
        problem, buttons = note(), Buttons(Buttons.Ok | Buttons.Cancel)
        self.rows.addRow(problem)
        self.rows.addRow(buttons)

        def accept() -> None:
            with explained(problem.setText):
                take()
                self._dialog.accept()

        buttons.accepted.connect(accept)
        buttons.rejected.connect(self._dialog.reject)
        if not run_modal(self._dialog):
            raise Cancelled("The question was not answered.")
