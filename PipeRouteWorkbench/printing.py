"""Prints SVG sheets into one PDF file, with the Qt that FreeCAD ships.

Qt ends the whole program if it cannot start. So where it is not running yet, another process does the printing.
"""

from __future__ import annotations

import os
import sys
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any, Sequence

from .exchange.isometric.sheet import PlacedText, without_texts
from .first_run.children import Child, host_command
from .model.errors import MissingDependency
from .model.pauses import with_pauses

BINDINGS = ("PySide6", "PySide2")
DOTS_PER_INCH = 1200
NO_QT = "Qt is missing. Run PipeRoute with FreeCAD's Python or with FreeCADCmd."


def print_sheets(sheets: Sequence[Path], target: Path, title: str) -> None:
    """A page for each. Raises MissingDependency."""
    arguments = [str(sheet) for sheet in sheets], str(target), title
    gui = sys.modules.get(f"{_binding()}.QtGui")
    if gui and isinstance(gui.QGuiApplication.instance(), gui.QGuiApplication):
        _print(*arguments)
        return
    ending = Child(host_command(), "print_alone", __name__, arguments).wait()
    if ending.error or ending.death or not ending.began:
        raise MissingDependency(f"Qt could not print: {ending.error or ending.death or 'it did not start'}")


def print_alone(sheets: Sequence[str], target: str, title: str) -> None:
    """On Linux it needs no screen. Elsewhere only the system's own platform has fonts."""
    if sys.platform.startswith("linux"):
        os.environ.update(QT_QPA_PLATFORM="offscreen", QT_QPA_PLATFORMTHEME="")
    application = _module("QtGui").QGuiApplication(["PipeRoute"])
    _print(sheets, target, title)
    application.quit()


def _print(sheets: Sequence[str], target: str, title: str) -> None:
    core, gui, svg = map(_module, ("QtCore", "QtGui", "QtSvg"))
    writer, painter = gui.QPdfWriter(target), gui.QPainter()
    writer.setTitle(title)
    writer.setCreator("PipeRoute")
    writer.setResolution(DOTS_PER_INCH)
    try:
        for sheet in with_pauses(sheets):
            artwork, texts = without_texts(Path(sheet).read_text(encoding="utf-8"))
            renderer = svg.QSvgRenderer(core.QByteArray(artwork.encode()))
            size = gui.QPageSize(renderer.viewBoxF().size().transposed(), gui.QPageSize.Millimeter)
            writer.setPageLayout(gui.QPageLayout(size, gui.QPageLayout.Landscape, core.QMarginsF()))
            if not (renderer.isValid() and (writer.newPage() if painter.isActive() else painter.begin(writer))):
                raise OSError(f"{target}: the sheet {Path(sheet).name} could not be printed")
            renderer.render(painter, core.QRectF(0, 0, writer.width(), writer.height()))
            _write(painter, texts, writer.width() / renderer.viewBoxF().width())
    finally:
        if painter.isActive():
            painter.end()
    if b"%%EOF" not in Path(target).read_bytes()[-64:]:  # Qt does not report a full disk
        raise OSError(f"{target}: could not be written; is the disk full?")


def _write(painter: Any, texts: Sequence[PlacedText], dots: float) -> None:
    """Qt would draw the texts of an SVG file as outlines, which nobody can search and which make the file huge."""
    gui, fonts = _module("QtGui"), {}
    for size in {text.size for text in texts}:
        fonts[size] = gui.QFont("sans-serif")
        fonts[size].setStyleHint(gui.QFont.SansSerif)
        fonts[size].setPixelSize(round(size * dots))
    for words, x, y, size, is_centred in texts:
        painter.setFont(fonts[size])
        before = painter.fontMetrics().horizontalAdvance(words) / 2 if is_centred else 0
        painter.drawText(round(x * dots - before), round(y * dots), words)


def _binding() -> str:
    """That which is in use already, since two cannot share a process."""
    for name in sorted(BINDINGS, key=lambda name: f"{name}.QtCore" not in sys.modules):
        with suppress(ImportError, ValueError):
            if find_spec(name):
                return name
    raise MissingDependency(NO_QT)


def _module(name: str) -> Any:
    try:
        return import_module(f"{_binding()}.{name}")
    except ImportError as error:
        raise MissingDependency(f"Qt lacks {name} ({error}).") from None
