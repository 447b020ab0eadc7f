"""The design data of a line."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.operations.make_pipeline import design
from ...exchange.design_data import USUAL_UNITS
from ...model.design import LABELS, Design
from ..qt import QtWidgets, translate
from ..widgets.basics import Page


class DesignFields(Page):
    def __init__(self, pipeline: DocumentObject | None) -> None:
        super().__init__(translate("PipeRoute", "Data"))
        self._before = design(pipeline) if pipeline else Design()
        self.fields = {name: QtWidgets.QLineEdit(text) for name, text in self._before._asdict().items()}
        for label, (name, field) in zip(LABELS, self.fields.items()):
            field.setPlaceholderText(USUAL_UNITS.get(name, ""))
            self.rows.addRow(translate("PipeRoute", label), field)

    def edited(self) -> dict[str, str]:
        return {
            name: field.text() for name, field in self.fields.items() if field.text() != getattr(self._before, name)
        }
