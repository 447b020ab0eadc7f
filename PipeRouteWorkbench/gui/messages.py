"""Tells the user what went wrong."""

from __future__ import annotations

import traceback
from contextlib import contextmanager
from typing import Callable, Iterator

import FreeCAD
import FreeCADGui

from ..model.errors import PipeRouteError
from .qt import Qt, QtWidgets, translate


def tell(text: str, icon: object = QtWidgets.QMessageBox.Warning) -> None:
    box = QtWidgets.QMessageBox(icon, "PipeRoute", text, QtWidgets.QMessageBox.Ok, FreeCADGui.getMainWindow())
    box.setTextFormat(Qt.PlainText)  # labels are the user's text, not markup
    box.setTextInteractionFlags(Qt.TextSelectableByMouse)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()


def text_of(error: BaseException) -> str:
    if isinstance(error, (PipeRouteError, OSError)):
        return str(error)
    FreeCAD.Console.PrintError("".join(traceback.format_exception(type(error), error, error.__traceback__)))
    return translate("PipeRoute", "Something unexpected went wrong: {}. The report view has the details.").format(error)


@contextmanager
def explained(show: Callable[[str], None] = tell) -> Iterator[None]:
    """An error within is shown, and goes no further."""
    try:
        yield
    except Exception as error:
        show(text_of(error))
