"""Tells the user what went wrong."""

from __future__ import annotations

import traceback
from contextlib import contextmanager
from typing import Callable, Iterator

import FreeCAD
import FreeCADGui

from ..model.errors import PipeRouteError, message_of
from .qt import Qt, QtCore, QtWidgets, translate
from .wording import in_users_words

MENTION, MENTION_TIME = "PipeRouteMention", 8000  # ms


def tell(text: str, icon: object = QtWidgets.QMessageBox.Warning) -> None:
    box = QtWidgets.QMessageBox(icon, "PipeRoute", text, QtWidgets.QMessageBox.Ok, FreeCADGui.getMainWindow())
    box.setTextFormat(Qt.PlainText)  # labels are the user's text, not markup
    box.setTextInteractionFlags(Qt.TextSelectableByMouse)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()


def mention(text: str) -> None:
    """For a few seconds over the 3D view, asking for no click; and in the report view."""
    FreeCAD.Console.PrintMessage(f"{text}\n")
    hide_mention()
    label = QtWidgets.QLabel(text, FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea))
    label.setObjectName(MENTION)
    label.setTextFormat(Qt.PlainText)
    label.setAttribute(Qt.WA_TransparentForMouseEvents)
    label.setStyleSheet("background: #fffbe0; color: black; border: 1px solid #888; padding: 6px")
    label.adjustSize()
    label.move(12, 12)
    label.show()
    label.raise_()
    timer = QtCore.QTimer(label)
    timer.timeout.connect(label.deleteLater)
    timer.start(MENTION_TIME)


def hide_mention() -> None:
    for label in FreeCADGui.getMainWindow().findChildren(QtWidgets.QLabel, MENTION):
        label.hide()


def text_of(error: BaseException) -> str:
    if isinstance(error, (PipeRouteError, OSError)):
        return in_users_words(message_of(error))
    FreeCAD.Console.PrintError("".join(traceback.format_exception(type(error), error, error.__traceback__)))
    return translate("PipeRoute", "Something unexpected went wrong: {}. The report view has the details.").format(error)


@contextmanager
def explained(show: Callable[[str], None] = tell) -> Iterator[None]:
    """An error within is shown, and goes no further."""
    try:
        yield
    except Exception as error:
        show(text_of(error))
