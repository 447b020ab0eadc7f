"""Keeps the window drawn during work that cannot be done in slices. No edit can come between its steps."""

from __future__ import annotations

import inspect
import time
from contextlib import contextmanager
from typing import Any, Callable, Iterator

import FreeCADGui

import PipeRouteWorkbench

from ...cad.kinds import document
from ...cad.upkeep.stretches import uninterrupted
from ...model.errors import Cancelled
from ...model.pauses import pause, pausing_for
from ...model.routing import Progress
from .. import macro
from ..qt import QtCore, QtWidgets, translate
from .slices import slices_held

SHOWN_AFTER = 300  # ms
BETWEEN_TURNS = 0.05  # seconds of work; each turn may draw the whole model


@contextmanager
def window_alive(dialog: Any = None, after_turn: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Clicks and keys wait until the work has ended, unless this modal dialog is shown to take them."""
    due = time.perf_counter() + BETWEEN_TURNS

    def take_turn() -> None:
        nonlocal due
        if time.perf_counter() >= due:
            loop = QtCore.QEventLoop
            is_guarded = dialog and dialog.isVisible()
            QtCore.QCoreApplication.processEvents(loop.AllEvents if is_guarded else loop.ExcludeUserInputEvents)
            due = time.perf_counter() + BETWEEN_TURNS
        after_turn()

    with slices_held(), uninterrupted(), pausing_for(take_turn):
        yield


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
