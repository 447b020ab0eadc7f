"""Rules, for the space or for one pipeline."""

from __future__ import annotations

import re
from typing import Any

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.rules import PROPERTIES, UNSET, own_rules, rules_of
from ...cad.objects.space import space_of, space_rules
from ...model import limits
from ...model.errors import InputError
from .. import macro
from ..qt import QT_TRANSLATE_NOOP, QtWidgets, translate
from ..quantities import LengthBox
from ..widgets.basics import check_box, note, number_box
from .base import Editor

LABELS = {
    "clearance": QT_TRANSLATE_NOOP("PipeRoute", "Clearance"),
    "insulation": QT_TRANSLATE_NOOP("PipeRoute", "Insulation"),
    "min_straight": QT_TRANSLATE_NOOP("PipeRoute", "Between fittings"),
    "nozzle_straight": QT_TRANSLATE_NOOP("PipeRoute", "Straight at nozzles"),
    "bend_radius": QT_TRANSLATE_NOOP("PipeRoute", "Bend radius"),
    "pulled_bends": QT_TRANSLATE_NOOP("PipeRoute", "Pulled bends"),
    "bend_cost": QT_TRANSLATE_NOOP("PipeRoute", "Cost of a bend"),
    "no_pockets": QT_TRANSLATE_NOOP("PipeRoute", "No pockets"),
    "prefer_support": QT_TRANSLATE_NOOP("PipeRoute", "Prefer support"),
    "support_distance": QT_TRANSLATE_NOOP("PipeRoute", "Reach of a support"),
    "bend_angles": QT_TRANSLATE_NOOP("PipeRoute", "Elbow angles"),
    "slope": QT_TRANSLATE_NOOP("PipeRoute", "Slope"),
    "branching": QT_TRANSLATE_NOOP("PipeRoute", "A branch joins"),
}
BRANCHINGS = {
    "graded": QT_TRANSLATE_NOOP("PipeRoute", "The next larger size"),
    "any": QT_TRANSLATE_NOOP("PipeRoute", "Any larger size"),
}
USUAL_ANGLES = ("", "90", "45, 90")
PERCENT = 100


class _Field:
    def __init__(self, name: str, value: Any) -> None:
        self.name, self.kind, self.first = name, PROPERTIES[name].type, value
        if self.kind == "Bool":
            self.widget = check_box(translate("PipeRoute", "Yes"), value)
        elif name == "branching":
            self.widget = QtWidgets.QComboBox()
            for key, text in BRANCHINGS.items():
                self.widget.addItem(translate("PipeRoute", text), key)
            self.widget.setCurrentIndex(self.widget.findData(value))
        elif name == "bend_angles":
            self.widget = QtWidgets.QComboBox()
            self.widget.setEditable(True)
            self.widget.addItems(USUAL_ANGLES)
            self.widget.lineEdit().setPlaceholderText(translate("PipeRoute", "90, or what saves elbows"))
            self.widget.setEditText(", ".join(f"{degrees:g}" for degrees in value))
        elif name == "slope":
            self.widget = number_box(PERCENT * value, 0, PERCENT * limits.STEEPEST_SLOPE, 3, 0.5)
            self.widget.setSuffix(" %")
            self.widget.setSpecialValueText(translate("PipeRoute", "Level"))
            self._shown = self.widget.value()
        elif self.kind == "Float":
            self.widget = number_box(value or 0, 0, 100, 2, 0.5)
            self.widget.setSuffix(" × D")
            self.widget.setSpecialValueText(translate("PipeRoute", "Long radius") if name == "bend_radius" else "")
        else:
            self.length = LengthBox(value or 0)
            self.widget = self.length.widget
        automatic = translate(
            "PipeRoute", "Pipe that one bend is worth; 0 builds the compromise between length and bends"
        )
        self.widget.setToolTip(automatic if name == "bend_cost" else translate("App::Property", PROPERTIES[name].tip))

    def value(self) -> Any:
        if self.kind == "Bool":
            return self.widget.isChecked()
        if self.name == "branching":
            return self.widget.currentData()
        if self.name == "bend_angles":
            return _angles(self.widget.currentText())
        if self.name == "slope":  # 1 in 48 has more digits than the box
            return self.first if self.widget.value() == self._shown else round(self.widget.value() / PERCENT, 9)
        number = self.widget.value() if self.kind == "Float" else self.length.value()
        return UNSET[self.name] if self.name in UNSET and not number and self.first != 0 else number


def _angles(text: str) -> list[float]:
    try:
        return [float(word) for word in re.split(r"[\s,;°]+", text) if word]
    except ValueError:
        message = translate("PipeRoute", 'Elbow angles must be degrees, such as "45, 90", not "{}".')
        raise InputError(message.format(text)) from None


class RulesPanel(Editor):
    def __init__(self, doc: Document, pipeline: DocumentObject | None) -> None:
        title = (
            translate("PipeRoute", "Rules for {}").format(pipeline.Label)
            if pipeline
            else translate("PipeRoute", "Rules for all pipelines")
        )
        super().__init__(doc, title, "Rules", [pipeline] if pipeline else [])
        self.pipeline = pipeline
        rules, own = (
            rules_of(pipeline, space_rules(doc)),
            own_rules(pipeline) if pipeline else {},
        )
        self.fields = {name: _Field(name, getattr(rules, name)) for name in LABELS}
        self.switches = {}
        if pipeline:
            self.rows.addRow(
                note(translate("PipeRoute", "Tick the rules in which it differs from the other pipelines."))
            )
        for name, field in self.fields.items():
            label = translate("PipeRoute", LABELS[name])
            if pipeline:
                self.switches[name] = check_box(label, name in own)
                self.switches[name].toggled.connect(field.widget.setEnabled)
                field.widget.setEnabled(name in own)
            self.rows.addRow(self.switches[name] if pipeline else QtWidgets.QLabel(label), field.widget)

    def apply(self) -> None:
        target = self.pipeline or space_of(self.doc) or macro.call("make_space", doc=self.doc)
        own = own_rules(target)
        wanted = {
            name: field.value()
            for name, field in self.fields.items()
            if not self.pipeline or self.switches[name].isChecked()
        }
        macro.call("set_rules", target, **{name: wanted.get(name) for name in LABELS if name in wanted or name in own})
