"""Makes the sheets that stay in the document, and opens them."""

from __future__ import annotations

import FreeCADGui

from ...cad.kinds import Document, DocumentObject
from ...cad.storage.preferences import users_units
from ..background.progress_dialog import with_progress
from ..qt import QtCore


def draw_pages(doc: Document, pipelines: list[DocumentObject] | None, by_spool: bool = False) -> None:
    for page in with_progress("make_isometrics", doc, pipelines, units=users_units(), by_spool=by_spool)[:1]:
        open_sheet(page)


def open_sheet(sheet: DocumentObject) -> None:
    """A page or a spreadsheet."""
    workbench = FreeCADGui.activeWorkbench().name()
    QtCore.QCoreApplication.processEvents(QtCore.QEventLoop.ExcludeUserInputEvents)
    sheet.ViewObject.doubleClicked()  # which changes to the sheet's workbench
    FreeCADGui.activateWorkbench(workbench)
