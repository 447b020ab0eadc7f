"""Lengths and the figures of flows, in the user's units and with the user's decimal sign."""

from __future__ import annotations

from typing import Callable

import FreeCAD
import FreeCADGui

from ..cad.storage.preferences import users_units
from ..model.flow.measures import Measure, measure_of
from ..model.vectors import Vec, vec
from .qt import QtWidgets, Widget


def length_text(mm: float) -> str:
    return str(FreeCAD.Units.Quantity(mm, FreeCAD.Units.Length).UserString)


def uses_mm() -> bool:
    """For a length of the size of a pipe."""
    return length_text(100.0).endswith("mm")


def decimal_sign() -> str:
    return "," if "," in FreeCAD.Units.Quantity(1.5).UserString else "."


def users_measure(quantity: str) -> Measure:
    """Of a flow."""
    return measure_of(quantity, users_units() == "in")


def flow_text(figure: float | None, quantity: str, form: str = ".3g") -> str:
    if figure is None:
        return "?"
    measure = users_measure(quantity)
    shown = float(format(measure.shown(figure), form))  # so that a large figure has no exponent
    text = f"{shown + 0.0:g}" if form.endswith("g") else format(shown, form)
    return f"{text.replace('.', decimal_sign())} {measure.name}"


class LengthBox:
    """FreeCAD's quantity spin box, whose properties Python reaches only by name."""

    def __init__(self, mm: float = 0.0, least: float = 0.0, changed: Callable[[], object] | None = None) -> None:
        self.widget: Widget = FreeCADGui.UiLoader().createWidget("Gui::QuantitySpinBox")  # type: ignore[attr-defined]
        for name, value in (("unit", "mm"), ("minimum", least), ("maximum", 1e8)):
            self.widget.setProperty(name, value)
        self.widget.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.set(mm)
        if changed:
            self.widget.findChild(QtWidgets.QLineEdit).textChanged.connect(lambda _text: changed())

    def value(self) -> float:
        """The box rounds to what it shows, so a value that the user left alone is given back as it came."""
        return self._given if self.widget.property("text") == self._shown else float(self.widget.property("rawValue"))

    def set(self, mm: float) -> None:
        self.widget.setProperty("rawValue", float(mm))
        self._given, self._shown = float(mm), self.widget.property("text")


class PointBoxes:
    def __init__(self, point: Vec = (0.0, 0.0, 0.0), changed: Callable[[], object] | None = None) -> None:
        self.boxes = [LengthBox(value, -1e8, changed) for value in point]

    def value(self) -> Vec:
        return vec(box.value() for box in self.boxes)

    def set(self, point: Vec) -> None:
        for box, value in zip(self.boxes, point):
            box.set(value)
