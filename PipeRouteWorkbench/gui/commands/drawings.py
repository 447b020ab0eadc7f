"""Drawing many sheets takes a while, so it shows how far it is and can be cancelled."""

from __future__ import annotations

from typing import Any

import FreeCADGui

import PipeRouteWorkbench

from ...cad.kinds import Document, DocumentObject
from ...cad.storage.preferences import users_units
from ...model.errors import Cancelled
from ...model.routing import Progress
from .. import macro
from ..qt import QtCore, QtWidgets, translate

SHOWN_AFTER = 300  # ms


def with_progress(function: str, *arguments: Any, **keywords: Any) -> Any:
    """Call the macro API. None if the user cancels, which is before anything is written."""
    dialog = QtWidgets.QProgressDialog(FreeCADGui.getMainWindow())
    dialog.setWindowTitle("PipeRoute")
    dialog.setWindowModality(QtCore.Qt.ApplicationModal)
    dialog.setMinimumDuration(SHOWN_AFTER)

    def show(progress: Progress) -> None:
        dialog.setLabelText(translate("PipeRoute", "Drawing {} of {}…").format(progress.done + 1, progress.total))
        dialog.setMaximum(progress.total)
        dialog.setValue(progress.done)
        if dialog.isVisible():
            QtCore.QCoreApplication.processEvents()
        else:  # nothing would stop a click from changing the model
            QtCore.QCoreApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
        if dialog.wasCanceled():
            raise Cancelled("Drawing was cancelled.")

    try:
        result = getattr(PipeRouteWorkbench, function)(*arguments, **keywords, progress=show)
    except Cancelled:
        return None
    finally:
        dialog.reset()
        dialog.deleteLater()
    macro.echo(function, *arguments, **keywords)
    return result


def draw_pages(doc: Document, pipelines: list[DocumentObject] | None, by_spool: bool = False) -> None:
    """And open the first."""
    pages = with_progress("make_isometrics", doc, pipelines, units=users_units(), by_spool=by_spool)
    if pages:
        workbench = FreeCADGui.activeWorkbench().name()
        pages[0].ViewObject.doubleClicked()
        FreeCADGui.activateWorkbench(workbench)
