"""The one place that knows which Qt binding there is."""

from __future__ import annotations

from importlib import import_module
from importlib.util import find_spec
from typing import Any

from ..paths import RESOURCES

# FreeCAD's own PySide stands for PySide2 or PySide6, and has the widgets in QtGui in every version.
_BINDING = next(name for name in ("PySide", "PySide6", "PySide2") if find_spec(name))
QtCore: Any = import_module(f"{_BINDING}.QtCore")
QtGui: Any = import_module(f"{_BINDING}.QtGui")
QtWidgets: Any = QtGui if _BINDING == "PySide" else import_module(f"{_BINDING}.QtWidgets")
Qt: Any = QtCore.Qt
Widget = Any


def translate(context: str, text: str) -> str:
    return str(QtCore.QCoreApplication.translate(context, text))


def icon_path(name: str) -> str:
    return str(RESOURCES / "icons" / f"{name}.svg")


def run_modal(dialog: Widget) -> bool:
    return bool(dialog.exec() if hasattr(dialog, "exec") else dialog.exec_())
