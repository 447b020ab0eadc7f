"""A still of the 3D view that a drag is painted on, so that it takes no longer in a plant than in an empty model."""

from __future__ import annotations

import tempfile
from typing import Any, NamedTuple, Sequence

from ...model.vectors import Vec
from ..qt import Qt, QtCore, QtGui, QtWidgets, Widget
from ..scene.overlay import Colour
from .lens import Lens, Pixel

THINNEST = 3.0  # pixels
BESIDE_THE_MOUSE, WIDEST_TEXT, PADDING = 18, 380, 5  # pixels


class Stroke(NamedTuple):
    points: Sequence[Vec]
    diameter: float = 0.0


class Sketch(NamedTuple):
    strokes: Sequence[Stroke]
    colour: Colour
    text: str = ""
    spots: Sequence[Vec] = ()  # that are ringed


class Cover(QtWidgets.QWidget):
    def __init__(self, view: Any, viewport: Widget) -> None:
        super().__init__(viewport)
        self._still, self._lens = _still_of(view, viewport), Lens(view, viewport)
        self.sketch, self._arrow, self._mouse = Sketch((), (0.0, 0.0, 0.0)), Stroke(()), (0.0, 0.0)
        self.painted, self._free_width = 0, _free_width(viewport)  # in times and in pixels
        self.text_box = QtCore.QRect()
        for attribute in (Qt.WA_OpaquePaintEvent, Qt.WA_TransparentForMouseEvents):
            self.setAttribute(attribute)
        # As a window of its own it is shown without OpenGL, which in software takes longer than all the rest.
        for attribute in (Qt.WA_DontCreateNativeAncestors, Qt.WA_NativeWindow):
            self.setAttribute(attribute, QtGui.QGuiApplication.platformName() == "xcb")
        self.setGeometry(viewport.rect())
        self.show()

    def draw(self, sketch: Sketch, moved: Sequence[Vec], mouse: Pixel) -> None:
        """`moved` is from where the grip was to where it is."""
        self.sketch, self._arrow, self._mouse = sketch, Stroke(moved), mouse
        self.update()

    def paintEvent(self, _event: Any) -> None:
        painter, colour = QtGui.QPainter(self), QtGui.QColor.fromRgbF(*self.sketch.colour)
        painter.drawPixmap(self.rect(), self._still)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        for shade, more in ((colour.darker(250), 2.0), (colour, 0.0)):
            for stroke in self.sketch.strokes:
                self._stroke(painter, stroke, shade, more, Qt.SolidLine)
        self._stroke(painter, self._arrow, QtGui.QColor(Qt.white), -1.0, Qt.DashLine)
        painter.setPen(QtGui.QPen(colour, THINNEST))
        for spot in self.sketch.spots:
            painter.drawEllipse(QtCore.QPointF(*self._lens.pixel(spot)), BESIDE_THE_MOUSE, BESIDE_THE_MOUSE)
        self._write(painter, colour)
        painter.end()
        self.painted += 1

    def _stroke(self, painter: Any, stroke: Stroke, colour: Any, more: float, style: Any) -> None:
        for start, end in filter(None, map(self._lens.shown_part, stroke.points, stroke.points[1:])):
            width = max(stroke.diameter * min(map(self._lens.scale_at, (start, end))), THINNEST) + more
            is_envelope = len(stroke.points) == 2 and stroke.diameter
            painter.setPen(QtGui.QPen(colour, width, style, Qt.FlatCap if is_envelope else Qt.RoundCap))
            painter.drawLine(QtCore.QLineF(*self._lens.pixel(start), *self._lens.pixel(end)))

    def _write(self, painter: Any, colour: Any) -> None:
        flags = int(getattr(Qt.TextWordWrap, "value", Qt.TextWordWrap))
        box = painter.fontMetrics().boundingRect(QtCore.QRect(0, 0, WIDEST_TEXT, 0), flags, self.sketch.text)
        room = self._free_width - box.width(), self.height() - box.height()
        box.moveTo(
            *(int(max(min(at + BESIDE_THE_MOUSE, most - PADDING), PADDING)) for at, most in zip(self._mouse, room))
        )
        painter.setPen(QtGui.QPen(colour, 2))
        painter.setBrush(QtGui.QColor(Qt.white))
        painter.drawRect(box.adjusted(-PADDING, -PADDING, PADDING, PADDING))
        painter.setPen(QtGui.QColor(Qt.black))
        painter.drawText(box, flags, self.sketch.text)
        self.text_box = box


def _free_width(viewport: Widget) -> int:
    """FreeCAD 1.1 lays its task panel over the right of the view."""
    docks = (dock for dock in viewport.window().findChildren(QtWidgets.QDockWidget) if dock.isVisible())
    boxes = (QtCore.QRect(viewport.mapFromGlobal(dock.mapToGlobal(QtCore.QPoint())), dock.size()) for dock in docks)
    edges = [box.left() for box in boxes if box.intersects(viewport.rect()) and box.left() > WIDEST_TEXT]
    return int(min([viewport.width(), *edges]))


def _still_of(view: Any, viewport: Widget) -> Any:
    """Qt cannot grab FreeCAD's OpenGL widget, and FreeCAD 0.20 gives its picture to a file only."""
    ratio = viewport.devicePixelRatioF()
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/view.bmp"
        view.saveImage(path, round(ratio * viewport.width()), round(ratio * viewport.height()), "Current")
        return QtGui.QPixmap.fromImage(QtGui.QImage(path))
