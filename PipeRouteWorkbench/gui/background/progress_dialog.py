"""A long command shows how far it is, and can be cancelled until it changes the document."""

from __future__ import annotations

import inspect
from typing import Any

import FreeCADGui

import PipeRouteWorkbench

from ...cad.kinds import document
from ...model.errors import Cancelled
from ...model.pauses import pause
from ...model.routing import Progress
from .. import macro
from ..qt import QtCore, QtWidgets, translate
from .waiting import window_alive

SHOWN_AFTER = 300  # ms


def with_progress(function: str, *arguments: Any, **keywords: Any) -> Any:
    """Call the macro API. It raises `Cancelled` if the user cancels, and nothing is written or changed then."""
    work, doc, dialog = getattr(PipeRouteWorkbench, function), document(), _dialog()

    def show(progress: Progress) -> None:
        dialog.setLabelText(translate("PipeRoute", "Drawing {} of {}…").format(progress.done + 1, progress.total))
        dialog.setMaximum(progress.total)
        dialog.setValue(progress.done)
        pause()

    def heed_cancel() -> None:
        if doc.HasPendingTransaction:  # FreeCAD does not roll a spreadsheet back whole
            dialog.setCancelButton(None)
        elif dialog.wasCanceled():
            raise Cancelled("The command was cancelled.")

    told = {"progress": show} if "progress" in inspect.signature(work).parameters else {}
    try:
        with window_alive(dialog, heed_cancel):
            result = work(*arguments, **keywords, **told)
    finally:
        dialog.reset()
        dialog.deleteLater()
    macro.echo(function, *arguments, **keywords)
    return result


def _dialog() -> Any:
    dialog = QtWidgets.QProgressDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle("PipeRoute")
    dialog.setLabelText(translate("PipeRoute", "Working…"))
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setRange(0, 0)
    dialog.setMinimumDuration(SHOWN_AFTER)
    dialog.setValue(0)
    return dialog
