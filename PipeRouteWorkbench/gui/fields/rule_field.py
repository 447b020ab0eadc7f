"""The widget for one rule, made from its entry in the table of rules."""

from __future__ import annotations

import re
from typing import Any, Sequence

from ...model.errors import InputError
from ...model.flow.measures import PRESSURE, VELOCITY
from ...model.rule_entries import (
    ANGLES,
    CHOICE,
    DIAMETERS,
    FLAG,
    HEIGHTS,
    LENGTH,
    LOSS,
    MASS,
    PLATES,
    RATIO,
    ROUGHNESS,
    SPEED,
)
from ...model.rules import RULES
from ..qt import QtWidgets, translate
from ..quantities import LengthBox, users_measure
from ..widgets.basics import check_box, number_box
from .plate_chooser import PlateChooser

USUAL_ANGLES = ("", "90", "45, 90")
# For each unit that has a number box: by how much its figure is multiplied, the most, the decimals, a step, a suffix.
_NUMBER_BOXES = {
    RATIO: (100, 100.0, 3, 0.5, " %"),
    MASS: (1, 1e6, 1, 5.0, " kg"),
    DIAMETERS: (1, 100.0, 2, 0.5, " × D"),
    ROUGHNESS: (1, 100.0, 4, 0.01, " mm"),
}


class RuleField:
    def __init__(self, name: str, value: Any, plates: Sequence[str] = ()) -> None:
        self.entry = entry = RULES[name]
        if entry.unit == FLAG:
            self.widget = check_box(translate("PipeRoute", "Yes"), False)
        elif entry.unit == CHOICE:
            self.widget = QtWidgets.QComboBox()
            for key, label in entry.choices.items():
                self.widget.addItem(translate("PipeRoute", label), key)
        elif entry.unit == ANGLES:
            self.widget = QtWidgets.QComboBox()
            self.widget.setEditable(True)
            self.widget.addItems(USUAL_ANGLES)
            self.widget.lineEdit().setPlaceholderText(translate("PipeRoute", "90, or what saves elbows"))
        elif entry.unit == HEIGHTS:
            self.heights = LengthBox(), LengthBox()
            self.widget = QtWidgets.QWidget()
            row = QtWidgets.QHBoxLayout(self.widget)
            row.setContentsMargins(0, 0, 0, 0)
            for box in self.heights:
                row.addWidget(box.widget)
        elif entry.unit == PLATES:
            self.widget = PlateChooser(plates)
        elif entry.unit == LENGTH:
            self.length = LengthBox()
            self.widget = self.length.widget
        else:
            factor, most, decimals, step, suffix = _NUMBER_BOXES.get(entry.unit) or _flow_box(entry.unit)
            self._factor: float = factor
            self.widget = number_box(0, 0, min(most, self._factor * entry.most), decimals, step)
            self.widget.setSuffix(suffix)
            self.widget.setSpecialValueText(translate("PipeRoute", entry.zero))
        self.widget.setToolTip(translate("PipeRoute", entry.panel_tip or entry.tip))
        self.show(value)

    def show(self, value: Any) -> None:
        self.first, unit = value, self.entry.unit
        if unit == FLAG:
            self.widget.setChecked(value)
        elif unit == CHOICE:
            self.widget.setCurrentIndex(self.widget.findData(value))
        elif unit == ANGLES:
            self.widget.setEditText(", ".join(f"{degrees:g}" for degrees in value))
        elif unit == HEIGHTS:
            for box, height in zip(self.heights, value or (0, 0)):
                box.set(height)
        elif unit == PLATES:
            self.widget.set(value)
        elif unit == LENGTH:
            self.length.set(value or 0)
        else:
            self.widget.setValue((value or 0) * self._factor)
            self._shown = self.widget.value()
        self._as_shown = self.value()

    @property
    def is_edited(self) -> bool:
        return bool(self.value() != self._as_shown)

    def value(self) -> Any:
        unit, unset = self.entry.unit, self.entry.unset
        if unit == FLAG:
            return self.widget.isChecked()
        if unit == CHOICE:
            return self.widget.currentData()
        if unit == PLATES:
            return self.widget.value()
        if unit == ANGLES:
            return _angles(self.widget.currentText())
        if unit == HEIGHTS:
            heights = [box.value() for box in self.heights]
            return heights if any(heights) else []
        if unit == LENGTH:
            number = self.length.value()
        else:  # a slope of 1 in 48 has more digits than its box
            is_untouched = self.widget.value() == self._shown
            number = (self.first or 0.0) if is_untouched else round(self.widget.value() / self._factor, 9)
        return unset if unset is not None and not number and self.first != 0 else number


def _flow_box(unit: str) -> tuple[float, float, int, float, str]:
    measure = users_measure({SPEED: VELOCITY, LOSS: PRESSURE}[unit])
    return 1 / measure.size, 1e6, 3, 0.1, f" {measure.name}"


def _angles(text: str) -> list[float]:
    try:
        return [float(word) for word in re.split(r"[\s,;°]+", text) if word]
    except ValueError:
        message = translate("PipeRoute", 'Elbow angles must be degrees, such as "45, 90", not "{}".')
        raise InputError(message.format(text)) from None
