"""Edit lines: the system, spec, size, schedule and fluid of several pipelines at once."""

from __future__ import annotations

from contextlib import suppress
from typing import Sequence

from ...cad.kinds import DocumentObject
from ...model.catalogue.size_choices import AUTO
from ...model.catalogue.sizes import SCHEDULES
from ...model.errors import InputError, about
from ...model.flow.fluids import FLUIDS
from ...model.translation import QT_TRANSLATE_NOOP
from .. import macro
from ..fields.line_fields import size_names, spec_chooser, spec_in, system_names
from ..qt import Widget, translate
from ..widgets.basics import check_box, note, offer, typed_or_chosen
from .editor import Editor

_LABELS = {
    "System": QT_TRANSLATE_NOOP("PipeRoute", "System"),
    "Spec": QT_TRANSLATE_NOOP("PipeRoute", "Spec"),
    "Size": QT_TRANSLATE_NOOP("PipeRoute", "Size"),
    "Schedule": QT_TRANSLATE_NOOP("PipeRoute", "Schedule"),
    "Fluid": QT_TRANSLATE_NOOP("PipeRoute", "Fluid"),
}


class LinesPanel(Editor):
    """A field is ticked as soon as it is edited. Each pipeline keeps what is not ticked."""

    def __init__(self, pipelines: Sequence[DocumentObject]) -> None:
        title = translate("PipeRoute", "Edit {} lines").format(len(pipelines))
        super().__init__(pipelines[0].Document, title, "EditLines", list(pipelines))
        self.pipelines = pipelines
        self.switches: dict[str, Widget] = {}
        self.rows.addRow(note(translate("PipeRoute", "Each ticked field is set on all selected lines.")))
        self.spec = spec_chooser(self.doc, pipelines[0] if self._shared("Spec") else None, self._on_spec)
        offered = {"System": system_names(self.doc), "Size": [], "Schedule": SCHEDULES, "Fluid": list(FLUIDS)}
        self.boxes = {name: self._box(name, texts) for name, texts in offered.items()}
        for name, label in _LABELS.items():
            self.switches[name] = check_box(translate("PipeRoute", label), False)
            self.rows.addRow(self.switches[name], self.boxes.get(name, self.spec))
        self._list_sizes()

    def apply(self) -> None:
        typed = {"Spec": self.spec.value(), **{name: box.currentText().strip() for name, box in self.boxes.items()}}
        ticked = {name: typed[name] for name, switch in self.switches.items() if switch.isChecked()}
        for obj in self.pipelines:
            with about(obj.Label):
                if ticked.keys() & {"Spec", "Size", "Schedule"}:
                    line = {name.lower(): ticked.get(name, getattr(obj, name)) for name in ("Size", "Schedule", "Spec")}
                    macro.call("set_line", obj, **{key: text for key, text in line.items() if text})
        for degrees in dict.fromkeys(obj.Temperature for obj in self.pipelines if "Fluid" in ticked):
            alike = [obj for obj in self.pipelines if obj.Temperature == degrees]
            macro.call("set_fluid", alike, ticked["Fluid"] or None, degrees or None)
        if "System" in ticked:
            macro.call("set_system", list(self.pipelines), ticked["System"])

    def _shared(self, name: str) -> str | None:
        """None if the pipelines differ."""
        values = {getattr(obj, name) for obj in self.pipelines}
        return values.pop() if len(values) == 1 else None

    def _box(self, name: str, offered: Sequence[str]) -> Widget:
        shared = self._shared(name)
        box = typed_or_chosen(shared or "", translate("PipeRoute", "The lines differ") * (shared is None), offered)
        box.editTextChanged.connect(lambda _text: self.switches[name].setChecked(True))
        return box

    def _on_spec(self) -> None:
        self.switches["Spec"].setChecked(True)
        self._list_sizes()

    def _list_sizes(self) -> None:
        with suppress(InputError):  # OK says what is wrong with the spec
            offer(self.boxes["Size"], [AUTO, *size_names(spec_in(self.doc, self.spec))])
