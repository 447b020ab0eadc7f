"""A small plot of points or curves, in the colours of the theme."""

from __future__ import annotations

import math
from typing import Any, Callable, NamedTuple, Sequence, Tuple

from ..qt import Qt, QtCore, QtGui, QtWidgets

Point = Tuple[float, float]
COLOURS = ("#2f8fe0", "#e8802a")  # readable on light and on dark


class Curve(NamedTuple):
    name: str
    points: Sequence[Point]
    joined: int | None = None  # how many of the first points the line goes through; else all


class Plot(QtWidgets.QWidget):
    """The figures are written by `x_text` and `y_text`. With `picked`, the first curve's points can be clicked."""

    def __init__(
        self, title: str, x_title: str, y_text: Callable[[float], str], picked: Callable[[int], object] | None = None
    ) -> None:
        super().__init__()
        self.title, self.x_title, self.y_text, self.picked = title, x_title, y_text, picked
        self.x_text: Callable[[float], str] = "{:.0f}".format
        self.curves: Sequence[Curve] = ()
        self.starred: int | None = None
        self.ringed: int | None = None
        self.setFixedHeight(10 * self.fontMetrics().height())

    def show_curves(self, curves: Sequence[Curve]) -> None:
        self.curves = [curve for curve in curves if curve.points]
        self.update()

    def ring(self, index: int | None) -> None:
        self.ringed = index
        self.update()

    def place(self, point: Point) -> Any:
        (x0, x1), (y0, y1), frame = self._range(0), self._range(1), self._frame()
        inner = frame.adjusted(12, 12, -12, -12)
        x, y = (point[0] - x0) / (x1 - x0) if x1 > x0 else 0.5, (point[1] - y0) / (y1 - y0) if y1 - y0 > 1e-6 else 0.5
        return QtCore.QPointF(inner.left() + x * inner.width(), inner.bottom() - y * inner.height())

    def mousePressEvent(self, event: Any) -> None:
        if self.picked and self.curves:
            at = event.position() if hasattr(event, "position") else event.localPos()
            distances = [math.hypot(p.x() - at.x(), p.y() - at.y()) for p in map(self.place, self.curves[0].points)]
            if min(distances) < 16:
                self.picked(distances.index(min(distances)))

    def paintEvent(self, _event: Any) -> None:
        if not self.curves:
            return
        painter = QtGui.QPainter(self)
        painter.setRenderHint(QtGui.QPainter.Antialiasing)
        self._paint_axes(painter)
        for curve, colour in reversed(list(zip(self.curves, COLOURS))):
            painter.setPen(QtGui.QPen(QtGui.QColor(colour), 1 if self.picked else 2))
            painter.drawPolyline(QtGui.QPolygonF([self.place(point) for point in curve.points[: curve.joined]]))
        for index, point in enumerate(self.curves[0].points):
            if not (self.picked or index == self.starred):
                continue
            painter.setPen(Qt.NoPen)
            painter.setBrush(QtGui.QColor(COLOURS[index == self.starred]))
            painter.drawEllipse(self.place(point), 5, 5)
            if index == self.ringed:
                painter.setPen(QtGui.QPen(self._ink(), 2))
                painter.setBrush(Qt.NoBrush)
                painter.drawEllipse(self.place(point), 9, 9)
        painter.end()

    def _ink(self) -> Any:
        return self.palette().color(QtGui.QPalette.WindowText)

    def _range(self, axis: int) -> tuple[float, float]:
        values = [point[axis] for curve in self.curves for point in curve.points]
        return min(values), max(values)

    def _frame(self) -> Any:
        metrics = self.fontMetrics()
        left = max(metrics.horizontalAdvance(self.y_text(value)) for value in self._range(1)) + 6
        return QtCore.QRectF(self.rect()).adjusted(left, metrics.height() + 4, -2, -metrics.height() - 4)

    def _paint_axes(self, painter: Any) -> None:
        frame, metrics, faint = self._frame(), self.fontMetrics(), self._ink()
        faint.setAlpha(90)
        painter.setPen(faint)
        painter.drawRect(frame)
        painter.setPen(self._ink())
        baseline, low = metrics.ascent(), self.height() - metrics.descent() - 1
        painter.drawText(0, baseline, self.title)
        for x, y in zip(self._range(0), self._range(1)):
            at, text = self.place((x, y)), self.x_text(x)
            painter.drawText(0, int(at.y() + baseline / 2), self.y_text(y))
            width = metrics.horizontalAdvance(text)
            painter.drawText(int(min(at.x() - width / 2, self.width() - width)), low, text)
        single = self._range(0)[0] == self._range(0)[1]
        middle = frame.center().x() + (14 if single else -metrics.horizontalAdvance(self.x_title) / 2)
        painter.drawText(int(middle), low, self.x_title)
        right = self.width()
        for curve, colour in reversed(list(zip(self.curves, COLOURS))):
            right -= metrics.horizontalAdvance(curve.name) + 8
            painter.setPen(QtGui.QColor(colour))
            painter.drawText(right, baseline, curve.name)
