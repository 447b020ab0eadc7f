"""A scale of colours, and the bar that explains it."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple

from ...model.vectors import Vec, along, sub
from ..qt import QtCore, QtGui, QtWidgets

# From dark to light, so that it reads without colour too. Red is kept for faults.
STOPS = ((0.25, 0.2, 0.75), (0.1, 0.55, 0.9), (0.1, 0.78, 0.65), (0.6, 0.87, 0.25), (1.0, 0.92, 0.2))
UNKNOWN = (0.55, 0.55, 0.55)


class Scale(NamedTuple):
    low: float
    high: float

    def colour(self, figure: float | None) -> Vec:
        if figure is None:
            return UNKNOWN
        share = (figure - self.low) / (self.high - self.low) if self.high > self.low else 0.0
        place = min(max(share, 0.0), 1.0) * (len(STOPS) - 1)
        index = min(int(place), len(STOPS) - 2)
        return along(STOPS[index], sub(STOPS[index + 1], STOPS[index]), place - index)


class Legend(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.texts: list[str] = []
        self.setFixedHeight(2 * self.fontMetrics().height() + 2)

    def show_scale(self, scale: Scale | None, text: Callable[[float], str]) -> None:
        self.texts = list(map(text, (scale.low, sum(scale) / 2, scale.high))) if scale else []
        self.setVisible(bool(scale))
        self.update()

    def paintEvent(self, _event: Any) -> None:
        painter, gradient = QtGui.QPainter(self), QtGui.QLinearGradient(0, 0, self.width(), 0)
        for index, stop in enumerate(STOPS):
            gradient.setColorAt(index / (len(STOPS) - 1), QtGui.QColor.fromRgbF(*stop))
        painter.fillRect(QtCore.QRect(0, 0, self.width(), self.height() // 2), QtGui.QBrush(gradient))
        metrics = self.fontMetrics()
        for index, text in enumerate(self.texts):
            left = (self.width() - metrics.horizontalAdvance(text)) * index // 2
            painter.drawText(left, self.height() - metrics.descent() - 1, text)
        painter.end()
