"""Tells the user what went wrong."""

from __future__ import annotations

import traceback
from contextlib import contextmanager
from typing import Callable, Iterator

import FreeCAD
import FreeCADGui

from ..model.errors import Cancelled, PipeRouteError, message_of
from .qt import Qt, QtCore, QtWidgets, Widget, translate
from .wording import in_users_words

MENTION, MENTION_TIME = "PipeRouteMention", 8000  # ms

_over_view: list[Widget] = []


def tell(text: str, icon: object = QtWidgets.QMessageBox.Warning) -> None:
    box = QtWidgets.QMessageBox(icon, "PipeRoute", text, QtWidgets.QMessageBox.Ok, FreeCADGui.getMainWindow())
    box.setTextFormat(Qt.PlainText)  # labels are the user's text, not markup
    box.setTextInteractionFlags(Qt.TextSelectableByMouse)
    box.setAttribute(Qt.WA_DeleteOnClose)
    box.open()


def mention(text: str) -> None:
    """For a few seconds over the 3D view, asking for no click; and in the report view."""
    FreeCAD.Console.PrintMessage(f"{text}\n")
    label = QtWidgets.QLabel(text)
    label.setObjectName(MENTION)
    label.setTextFormat(Qt.PlainText)
    label.setAttribute(Qt.WA_TransparentForMouseEvents)
    label.setStyleSheet("background: #fffbe0; color: black; border: 1px solid #888; padding: 6px")
    show_over_view(label)
    timer = QtCore.QTimer(label)
    timer.timeout.connect(label.hide)
    timer.start(MENTION_TIME)


def show_over_view(widget: Widget) -> None:
    """In the corner of the 3D view, in the place of what was there."""
    hide_mention()
    _over_view.append(widget)
    widget.setParent(FreeCADGui.getMainWindow().findChild(QtWidgets.QMdiArea))
    widget.adjustSize()
    widget.move(12, 12)
    widget.show()
    widget.raise_()


def hide_mention(name: str = "") -> None:
    """Whatever is shown over the view, or only the widget of that name."""
    for widget in [widget for widget in _over_view if name in ("", widget.objectName())]:
        _over_view.remove(widget)
        widget.hide()
        widget.deleteLater()


def text_of(error: BaseException) -> str:
    if isinstance(error, (PipeRouteError, OSError)):
        return in_users_words(message_of(error))
    FreeCAD.Console.PrintError("".join(traceback.format_exception(type(error), error, error.__traceback__)))
    return translate("PipeRoute", "Something unexpected went wrong: {}. The report view has the details.").format(error)


@contextmanager
def explained(show: Callable[[str], None] = tell) -> Iterator[None]:
    """An error within is shown, and goes no further. A cancel needs no word."""
    try:
        yield
    except Cancelled:
        pass
    except Exception as error:
        show(text_of(error))
