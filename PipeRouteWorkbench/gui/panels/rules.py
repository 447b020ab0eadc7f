"""Rules, for the space or for one pipeline."""

from __future__ import annotations

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.plate import plate_names
from ...cad.objects.rules import own_rules, rules_of
from ...cad.objects.space import space_of, space_rules
from ...exchange.spec_file import BARE
from ...model.rules import RULES, SPEC_RULES
from .. import macro
from ..fields.rule_field import RuleField
from ..fields.separation_fields import SeparationFields
from ..fields.spec_chooser import SpecChooser
from ..messages import explained
from ..qt import QtWidgets, translate
from ..widgets.basics import check_box, note
from .editor import Editor

# The other rules follow in the order of their table.
FIRST_ROWS = ("spec", "clearance", "insulation", "min_straight", "nozzle_straight", "bend_radius", "pulled_bends")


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
        plates = plate_names(doc)
        self.fields = {name: RuleField(name, getattr(rules, name), plates) for name in RULES if name != "spec"}
        self._source = getattr(owner, "Spec", "") or getattr(space_of(doc), "Spec", "") or BARE
        self.spec = SpecChooser(self._source, carried_specs(doc), changed=self._show_specs_rules)
        self.switches = {}
        if pipeline:
            self.rows.addRow(
                note(translate("PipeRoute", "Tick the rules in which it differs from the other pipelines."))
            )
        for name, entry in {**{name: RULES[name] for name in FIRST_ROWS}, **RULES}.items():
            label, widget = (
                translate("PipeRoute", entry.label),
                self.spec if name == "spec" else self.fields[name].widget,
            )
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
            for name in (name for name in SPEC_RULES if name not in self._own and not self.fields[name].is_edited):
                self.fields[name].show(getattr(brought, name))
