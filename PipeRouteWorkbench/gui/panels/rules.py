"""Rules, for the space or for some pipelines."""

from __future__ import annotations

from typing import Any, Sequence

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.plate import plate_names
from ...cad.objects.rules import own_rules, rules_of
from ...cad.objects.space import space_of, space_rules
from ...exchange.spec_file import BARE
from ...model.rule_entries import Topic
from ...model.rules import RULES, SPEC_RULES
from .. import macro
from ..fields.rule_field import RuleField
from ..fields.separation_fields import SeparationFields
from ..fields.spec_chooser import SpecChooser
from ..messages import explained
from ..qt import Qt, QtWidgets, Widget, translate
from ..widgets.basics import Fold, check_box, note
from .editor import Editor


class RulesPanel(Editor):
    def __init__(self, doc: Document, pipelines: Sequence[DocumentObject]) -> None:
        super().__init__(doc, _title(pipelines), "Rules", list(pipelines))
        self.pipelines, first = pipelines, next(iter(pipelines), None)
        self._chosen = [own_rules(owner) for owner in pipelines or filter(None, [space_of(doc)])]
        rules, plates = rules_of(first, space_rules(doc)), plate_names(doc)
        self.fields = {name: RuleField(name, getattr(rules, name), plates) for name in RULES if name != "spec"}
        self._source = getattr(first, "Spec", "") or getattr(space_of(doc), "Spec", "") or BARE
        self.spec = SpecChooser(self._source, carried_specs(doc), changed=self._show_specs_rules)
        self.switches: dict[str, Widget] = {}
        self.folds = {topic: Fold(translate("PipeRoute", topic.value)) for topic in list(Topic)[1:]}
        if pipelines:
            self.rows.addRow(note(translate("PipeRoute", "Tick the rules that differ from those for all pipelines.")))
        for name in dict.fromkeys(["spec", *RULES]):
            self._add_row(name, self.spec if name == "spec" else self.fields[name].widget)
        for fold in self.folds.values():
            self.rows.addRow(fold)
        self.separation = SeparationFields(first, self) if len(pipelines) == 1 else None

    def apply(self) -> None:
        """Of a space, only what was edited: a spec may then still set the rest."""
        values = {"spec": self.spec.value(), **{name: field.value() for name, field in self.fields.items()}}
        states = {name: switch.checkState() for name, switch in self.switches.items()}
        for pipeline, chosen in zip(self.pipelines, self._chosen):
            dropped = dict.fromkeys(name for name in chosen if states[name] == Qt.Unchecked)
            ticked = {name: values[name] for name, state in states.items() if state == Qt.Checked}
            macro.call("set_rules", pipeline, **dropped, **ticked)
        if not self.pipelines:
            wanted = {name: values[name] for name, field in self.fields.items() if field.is_edited}
            if values["spec"] != self._source or self.spec.has_browsed:
                wanted["spec"] = None if values["spec"] == BARE else values["spec"]
            macro.call("set_rules", space_of(self.doc) or macro.call("make_space", doc=self.doc), **wanted)
        if self.separation:
            self.separation.apply()

    def _add_row(self, name: str, widget: Widget) -> None:
        """A group is open if one of its rules was chosen."""
        text, fold = translate("PipeRoute", RULES[name].label), self.folds.get(RULES[name].topic)
        if self.pipelines:
            self.switches[name] = _switch(text, [(name in chosen, chosen.get(name)) for chosen in self._chosen], widget)
        (fold or self).rows.addRow(self.switches.get(name) or QtWidgets.QLabel(text), widget)
        if fold and self._is_chosen(name):
            fold.toggle.setChecked(True)

    def _is_chosen(self, name: str) -> bool:
        return any(name in chosen for chosen in self._chosen)

    def _show_specs_rules(self) -> None:
        """Those that the user has not chosen."""
        self.complain("")
        with explained(self.complain):
            spec, inherited = found_for(self.doc, self.spec.value()), space_rules(self.doc)
            brought = inherited.overridden(spec=spec)
            for name in (name for name in SPEC_RULES if not (self._is_chosen(name) or self.fields[name].is_edited)):
                self.fields[name].show(getattr(brought, name))


def _title(pipelines: Sequence[DocumentObject]) -> str:
    if pipelines[1:]:
        return translate("PipeRoute", "Rules for {} pipelines").format(len(pipelines))
    if pipelines:
        return translate("PipeRoute", "Rules for {}").format(pipelines[0].Label)
    return translate("PipeRoute", "Rules for all pipelines")


def _switch(text: str, values: Sequence[tuple[bool, Any]], field: Widget) -> Widget:
    """Each value says whether a pipeline has the rule, and its figure. Where they differ, it is half ticked."""
    switch = check_box(text, values[0][0])
    if any(value != values[0] for value in values):
        switch.setCheckState(Qt.PartiallyChecked)
        switch.setToolTip(translate("PipeRoute", "The pipelines differ. While it is half ticked, each keeps its rule"))
    switch.stateChanged.connect(lambda _state: field.setEnabled(switch.checkState() == Qt.Checked))
    field.setEnabled(switch.checkState() == Qt.Checked)
    return switch
