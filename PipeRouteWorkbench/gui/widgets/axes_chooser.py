"""The axes that pipes run along: found from the model, or the document's turned about the upward direction."""

from __future__ import annotations

import math

from ...model.tolerances import same_direction
from ...model.vectors import Vec, along, cross, dot, scale, square_to
from ..qt import QtWidgets, translate
from .basics import number_box

FOUND, TURNED, KEPT = range(3)


class AxesChooser(QtWidgets.QWidget):
    def __init__(self, axes: tuple[Vec, Vec] | None, up: Vec) -> None:
        super().__init__()
        self.kind, self.angle, self._axes = QtWidgets.QComboBox(), number_box(0, -180, 180, 3, 5), axes
        self.kind.addItems([translate("PipeRoute", "From the model"), translate("PipeRoute", "Turned by")])
        self.setToolTip(translate("PipeRoute", "The directions that pipes run along"))
        self.angle.setSuffix("°")
        self.angle.setEnabled(False)
        self.kind.currentIndexChanged.connect(lambda index: self.angle.setEnabled(index == TURNED))
        if axes and same_direction(cross(*axes), up):
            self.angle.setValue(math.degrees(math.atan2(*(dot(axes[0], axis) for axis in _turned(up, 0.0)[::-1]))))
            self.kind.setCurrentIndex(TURNED)
        elif axes:
            self.kind.addItem(translate("PipeRoute", "As it is"))
            self.kind.setCurrentIndex(KEPT)
        self._shown = self.kind.currentIndex(), self.angle.value(), up
        layout = QtWidgets.QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.kind)
        layout.addWidget(self.angle)

    def value(self, up: Vec) -> tuple[Vec, Vec] | None:
        kind = self.kind.currentIndex()
        if kind == KEPT or (kind, self.angle.value(), up) == self._shown:
            return self._axes
        return _turned(up, math.radians(self.angle.value())) if kind == TURNED else None


def _turned(up: Vec, angle: float) -> tuple[Vec, Vec]:
    north = square_to(up)
    east = cross(north, up)
    x = along(scale(east, math.cos(angle)), north, math.sin(angle))
    return x, cross(up, x)
