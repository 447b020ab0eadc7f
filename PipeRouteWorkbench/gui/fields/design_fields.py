"""The design data of a line, folded away until it has some."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.operations.make_pipeline import design
from ...exchange.design_data import USUAL_UNITS
from ...model.design import LABELS, Design
from ..qt import QtWidgets, translate
from ..widgets.basics import Fold


class DesignFields(Fold):
    def __init__(self, pipeline: DocumentObject | None) -> None:
        super().__init__(translate("PipeRoute", "Design data"))
        self._before = design(pipeline) if pipeline else Design()
        self.fields = {name: QtWidgets.QLineEdit(text) for name, text in self._before._asdict().items()}
        for label, (name, field) in zip(LABELS, self.fields.items()):
            field.setPlaceholderText(USUAL_UNITS.get(name, ""))
            self.rows.addRow(translate("PipeRoute", label), field)
        self.toggle.setChecked(any(self._before))

    def edited(self) -> dict[str, str]:
        return {
            name: field.text() for name, field in self.fields.items() if field.text() != getattr(self._before, name)
        }
