"""Rules, for the space or for one pipeline."""

from __future__ import annotations

import re
from typing import Any

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.rules import PROPERTIES, UNSET, own_rules, rules_of
from ...cad.objects.space import space_of, space_rules
from ...exchange.spec_file import BARE, SPEC_RULES
from ...model import limits
from ...model.errors import InputError
from ...model.translation import QT_TRANSLATE_NOOP
from .. import macro
from ..fields.separation_fields import SeparationFields
from ..fields.spec_chooser import SpecChooser
from ..messages import explained
from ..qt import QtWidgets, translate
from ..quantities import LengthBox
from ..widgets.basics import check_box, note, number_box
from .base import Editor

LABELS = {
    "spec": QT_TRANSLATE_NOOP("PipeRoute", "Spec"),
    "clearance": QT_TRANSLATE_NOOP("PipeRoute", "Clearance"),
    "insulation": QT_TRANSLATE_NOOP("PipeRoute", "Insulation"),
    "min_straight": QT_TRANSLATE_NOOP("PipeRoute", "Between fittings"),
    "nozzle_straight": QT_TRANSLATE_NOOP("PipeRoute", "Straight at nozzles"),
    "bend_radius": QT_TRANSLATE_NOOP("PipeRoute", "Bend radius"),
    "pulled_bends": QT_TRANSLATE_NOOP("PipeRoute", "Pulled bends"),
    "bend_cost": QT_TRANSLATE_NOOP("PipeRoute", "Cost of a bend"),
    "no_pockets": QT_TRANSLATE_NOOP("PipeRoute", "No pockets"),
    "prefer_support": QT_TRANSLATE_NOOP("PipeRoute", "Prefer support"),
    "support_distance": QT_TRANSLATE_NOOP("PipeRoute", "Close to structure"),
    "bend_angles": QT_TRANSLATE_NOOP("PipeRoute", "Elbow angles"),
    "slope": QT_TRANSLATE_NOOP("PipeRoute", "Slope"),
    "branching": QT_TRANSLATE_NOOP("PipeRoute", "A branch joins"),
    "eccentric_reducers": QT_TRANSLATE_NOOP("PipeRoute", "Eccentric reducers"),
    "headroom": QT_TRANSLATE_NOOP("PipeRoute", "Headroom"),
    "bundle": QT_TRANSLATE_NOOP("PipeRoute", "Bundle"),
    "supports": QT_TRANSLATE_NOOP("PipeRoute", "Supports"),
    "span": QT_TRANSLATE_NOOP("PipeRoute", "Span"),
    "support_reach": QT_TRANSLATE_NOOP("PipeRoute", "Longest hanger"),
    "spool_length": QT_TRANSLATE_NOOP("PipeRoute", "Longest spool"),
    "spool_width": QT_TRANSLATE_NOOP("PipeRoute", "Widest spool"),
    "spool_mass": QT_TRANSLATE_NOOP("PipeRoute", "Heaviest spool"),
    "site_joints": QT_TRANSLATE_NOOP("PipeRoute", "Site joints"),
}
CHOICES = {
    "graded": QT_TRANSLATE_NOOP("PipeRoute", "The next larger size"),
    "any": QT_TRANSLATE_NOOP("PipeRoute", "Any larger size"),
    "weld": QT_TRANSLATE_NOOP("PipeRoute", "Welds or sockets"),
    "flange": QT_TRANSLATE_NOOP("PipeRoute", "Flanges"),
}
USUAL_ANGLES = ("", "90", "45, 90")
PERCENT = 100


class _Field:
    def __init__(self, name: str, value: Any) -> None:
        self.name, self.kind = name, PROPERTIES[name].type
        if self.kind == "Bool":
            self.widget = check_box(translate("PipeRoute", "Yes"), False)
        elif self.kind == "Enumeration":
            self.widget = QtWidgets.QComboBox()
            for key in PROPERTIES[name].choices:
                self.widget.addItem(translate("PipeRoute", CHOICES[key]), key)
        elif name == "bend_angles":
            self.widget = QtWidgets.QComboBox()
            self.widget.setEditable(True)
            self.widget.addItems(USUAL_ANGLES)
            self.widget.lineEdit().setPlaceholderText(translate("PipeRoute", "90, or what saves elbows"))
        elif name == "slope":
            self.widget = number_box(0, 0, PERCENT * limits.STEEPEST_SLOPE, 3, 0.5)
            self.widget.setSuffix(" %")
            self.widget.setSpecialValueText(translate("PipeRoute", "Level"))
        elif name == "spool_mass":
            self.widget = number_box(0, 0, 1e6, 1, 5)
            self.widget.setSuffix(" kg")
            self.widget.setSpecialValueText(translate("PipeRoute", "No limit"))
        elif self.kind == "Float":
            self.widget = number_box(0, 0, 100, 2, 0.5)
            self.widget.setSuffix(" × D")
            self.widget.setSpecialValueText(translate("PipeRoute", "Long radius") if name == "bend_radius" else "")
        else:
            self.length = LengthBox()
            self.widget = self.length.widget
        automatic = translate(
            "PipeRoute", "Pipe that one bend is worth; 0 builds the compromise between length and bends"
        )
        self.widget.setToolTip(automatic if name == "bend_cost" else translate("App::Property", PROPERTIES[name].tip))
        self.show(value)

    def show(self, value: Any) -> None:
        self.first = value
        if self.kind == "Bool":
            self.widget.setChecked(value)
        elif self.kind == "Enumeration":
            self.widget.setCurrentIndex(self.widget.findData(value))
        elif self.name == "bend_angles":
            self.widget.setEditText(", ".join(f"{degrees:g}" for degrees in value))
        elif self.kind == "Float":
            self.widget.setValue((value or 0) * (PERCENT if self.name == "slope" else 1))
            self._shown = self.widget.value()
        else:
            self.length.set(value or 0)
        self._as_shown = self.value()

    @property
    def is_edited(self) -> bool:
        return bool(self.value() != self._as_shown)

    def value(self) -> Any:
        if self.kind == "Bool":
            return self.widget.isChecked()
        if self.kind == "Enumeration":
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
        self.pipeline, owner = pipeline, pipeline or space_of(doc)
        rules, self._own = rules_of(pipeline, space_rules(doc)), own_rules(owner) if owner else {}
        self.fields = {name: _Field(name, getattr(rules, name)) for name in LABELS if name != "spec"}
        self._source = getattr(owner, "Spec", "") or getattr(space_of(doc), "Spec", "") or BARE
        self.spec = SpecChooser(self._source, carried_specs(doc), changed=self._show_specs_rules)
        self.switches = {}
        if pipeline:
            self.rows.addRow(
                note(translate("PipeRoute", "Tick the rules in which it differs from the other pipelines."))
            )
        for name, text in LABELS.items():
            label, widget = translate("PipeRoute", text), self.spec if name == "spec" else self.fields[name].widget
            if pipeline:
                self.switches[name] = check_box(label, name in self._own)
                self.switches[name].toggled.connect(widget.setEnabled)
                widget.setEnabled(name in self._own)
            self.rows.addRow(self.switches[name] if pipeline else QtWidgets.QLabel(label), widget)
        self.separation = SeparationFields(pipeline, self) if pipeline else None

    def apply(self) -> None:
        """Of a space, only what was edited: a spec may then still set the rest."""
        values = {"spec": self.spec.value(), **{name: field.value() for name, field in self.fields.items()}}
        if self.pipeline:
            ticked = {name: values[name] for name, switch in self.switches.items() if switch.isChecked()}
            wanted = {**dict.fromkeys(self._own), **ticked}
        else:
            wanted = {name: values[name] for name, field in self.fields.items() if field.is_edited}
            if values["spec"] != self._source or self.spec.has_browsed:
                wanted["spec"] = None if values["spec"] == BARE else values["spec"]
        target = self.pipeline or space_of(self.doc) or macro.call("make_space", doc=self.doc)
        macro.call("set_rules", target, **wanted)
        if self.separation:
            self.separation.apply()

    def _show_specs_rules(self) -> None:
        """Those that the user has not chosen."""
        self.complain("")
        with explained(self.complain):
            spec, inherited = found_for(self.doc, self.spec.value()), space_rules(self.doc)
            brought = inherited.overridden(spec=spec)
            for name in (own for own in SPEC_RULES if own not in self._own and not self.fields[own].is_edited):
                self.fields[name].show(getattr(brought, name))
