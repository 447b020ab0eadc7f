"""The rows that give a whole line its spec, size and schedule."""

from __future__ import annotations

from contextlib import suppress
from typing import Callable, Sequence

from ...cad.kinds import PIPELINE, Document, DocumentObject, objects_of
from ...cad.objects.carried_spec import carried_specs, found_for
from ...cad.objects.space import space_rules
from ...cad.operations.picks import Pick, suggested_spec
from ...model.catalogue import sizes
from ...model.catalogue.size_choices import AUTO
from ...model.catalogue.spec import Spec
from ...model.errors import InputError
from ..qt import Widget, translate
from ..widgets.basics import offer, typed_or_chosen
from .spec_chooser import SpecChooser


def spec_chooser(doc: Document, pipeline: DocumentObject | None, changed: Callable[[], object]) -> SpecChooser:
    """For a pipeline, or for one that is still to be made."""
    inherited = space_rules(doc).spec
    text = translate("PipeRoute", "As the space: {}").format(
        inherited.name if inherited else translate("PipeRoute", "bare tube")
    )
    return SpecChooser(getattr(pipeline, "Spec", ""), carried_specs(doc), text, changed)


def spec_in(doc: Document, chooser: SpecChooser) -> Spec | None:
    return found_for(doc, chooser.value()) if chooser.value() else space_rules(doc).spec


def suggestion_for(nozzles: Sequence[DocumentObject]) -> Spec | None:
    with suppress(InputError):  # a nozzle that has lost its face suggests nothing
        return suggested_spec(nozzles[0].Document, list(map(Pick, nozzles))) if nozzles else None
    return None


class LineFields:
    def __init__(self, doc: Document, pipeline: DocumentObject | None, changed: Callable[[], object]) -> None:
        self._doc, self._changed = doc, changed
        self.spec = spec_chooser(doc, pipeline, self._on_spec)
        self.size = typed_or_chosen(getattr(pipeline, "Size", ""), translate("PipeRoute", "As its nozzles"))
        self.schedule = typed_or_chosen(
            getattr(pipeline, "Schedule", ""), translate("PipeRoute", "As spec or nozzles"), sizes.SCHEDULES
        )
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
        return spec_in(self._doc, self.spec)

    def _on_spec(self) -> None:
        self._list_sizes()
        self._changed()

    def _list_sizes(self) -> None:
        with suppress(InputError):  # the panel shows what is wrong with the spec
            offer(self.size, [AUTO, *size_names(self.chosen_spec())])


def size_names(spec: Spec | None) -> list[str]:
    return [size.name for size in spec.sizes] if spec else [size.name for size in sizes.all_sizes()]


def system_names(doc: Document) -> list[str]:
    return sorted({obj.System.strip() for obj in objects_of(doc, PIPELINE)} - {""})
