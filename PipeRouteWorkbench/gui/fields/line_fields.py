"""The rows that give a whole line its spec, size and schedule."""

from __future__ import annotations

from contextlib import suppress
from typing import Callable, Sequence

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.space import space_rules
from ...cad.operations.snapshot import Pick, suggested_spec
from ...model.catalogue import sizes
from ...model.catalogue.size_choices import AUTO
from ...model.catalogue.spec import Spec
from ...model.errors import InputError
from ..qt import QtWidgets, Widget, translate
from .spec_chooser import SpecChooser


def spec_chooser(doc: Document, pipeline: DocumentObject | None, changed: Callable[[], object]) -> SpecChooser:
    """For a pipeline, or for one that is still to be made."""
    inherited = space_rules(doc).spec
    text = translate("PipeRoute", "As the space: {}").format(
        inherited.name if inherited else translate("PipeRoute", "bare tube")
    )
    return SpecChooser(getattr(pipeline, "Spec", ""), carried_specs(doc), text, changed)


def suggestion_for(nozzles: Sequence[DocumentObject]) -> Spec | None:
    with suppress(InputError):  # a nozzle that has lost its face suggests nothing
        return suggested_spec(nozzles[0].Document, list(map(Pick, nozzles))) if nozzles else None
    return None


class LineFields:
    def __init__(self, doc: Document, pipeline: DocumentObject | None, changed: Callable[[], object]) -> None:
        self._doc, self._changed = doc, changed
        self.spec = spec_chooser(doc, pipeline, self._on_spec)
        self.size = _typed_or_chosen(getattr(pipeline, "Size", ""), translate("PipeRoute", "As its nozzles"))
        self.schedule = _typed_or_chosen(
            getattr(pipeline, "Schedule", ""), translate("PipeRoute", "As spec or nozzles")
        )
        _offer(self.schedule, sizes.SCHEDULES)
        self._list_sizes()
        for box in (self.size, self.schedule):
            box.currentIndexChanged.connect(lambda _index: changed())
            box.lineEdit().editingFinished.connect(changed)

    def add_to(self, rows: Widget) -> None:
        rows.addRow(translate("PipeRoute", "Spec"), self.spec)
        rows.addRow(translate("PipeRoute", "Size"), self.size)
        rows.addRow(translate("PipeRoute", "Schedule"), self.schedule)

    def given(self) -> dict[str, str]:
        """As arguments for `make_pipeline` or `set_line`."""
        texts = {"size": self.size.currentText(), "schedule": self.schedule.currentText(), "spec": self.spec.value()}
        return {name: text.strip() for name, text in texts.items() if text.strip()}

    def chosen_spec(self) -> Spec | None:
        return found_for(self._doc, self.spec.value()) if self.spec.value() else space_rules(self._doc).spec

    def _on_spec(self) -> None:
        self._list_sizes()
        self._changed()

    def _list_sizes(self) -> None:
        with suppress(InputError):  # the panel shows what is wrong with the spec
            spec = self.chosen_spec()
            names = [size.name for size in spec.sizes] if spec else [size.name for size in sizes.all_sizes()]
            _offer(self.size, [AUTO, *names])


def _typed_or_chosen(text: str, placeholder: str) -> Widget:
    box = QtWidgets.QComboBox()
    box.setEditable(True)
    box.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
    box.lineEdit().setPlaceholderText(placeholder)
    box.setEditText(text)
    return box


def _offer(box: Widget, texts: Sequence[str]) -> None:
    typed = box.currentText()
    box.blockSignals(True)
    box.clear()
    box.addItems(["", *texts])
    box.setEditText(typed)
    box.blockSignals(False)
