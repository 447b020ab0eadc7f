"""The fluid of a line and the duties of its nozzles."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import DocumentObject
from ...cad.objects.flow_data import DUTY
from ...exchange.flow_texts import figure_text, fluid_from
from ...model.errors import about
from ...model.flow.duty import DUTY_KEYS, FIGURES
from ...model.flow.fluids import FLUIDS, USUAL_TEMPERATURE
from ...model.flow.measures import FLOW, HEAD, PRESSURE, TEMPERATURE
from ...model.messages.terms import Term
from ..qt import QtWidgets, translate
from ..quantities import flow_text, users_measure
from ..widgets.basics import Page, note


class FlowFields(Page):
    def __init__(self, pipeline: DocumentObject | None) -> None:
        super().__init__(translate("PipeRoute", "Flow"))
        self._before = getattr(pipeline, "Fluid", ""), getattr(pipeline, "Temperature", "")
        self.fluid, self.temperature = QtWidgets.QComboBox(), QtWidgets.QLineEdit(self._before[1])
        self.fluid.setEditable(True)
        self.fluid.addItems(["", *FLUIDS])
        self.fluid.setEditText(self._before[0])
        self.fluid.setToolTip(translate("PipeRoute", "A name, or a density and a viscosity: 850 kg/m³; 12 mPa·s"))
        self.temperature.setPlaceholderText(flow_text(USUAL_TEMPERATURE, TEMPERATURE))
        self.rows.addRow(translate("PipeRoute", "Fluid"), self.fluid)
        self.rows.addRow(translate("PipeRoute", "Temperature"), self.temperature)
        self.rows.addRow(
            note(translate("PipeRoute", "Give each nozzle a pressure, or the flow that leaves the pipe there."))
        )
        self.boxes: dict[DocumentObject, list[QtWidgets.QLineEdit]] = {}
        self._groups: dict[DocumentObject, QtWidgets.QWidget] = {}

    def show_nozzles(self, nozzles: Sequence[DocumentObject]) -> None:
        """What was typed for a nozzle stays while the list changes."""
        for nozzle in (nozzle for nozzle in nozzles if nozzle not in self.boxes):
            self.boxes[nozzle] = [QtWidgets.QLineEdit(getattr(nozzle, entry.name)) for entry in DUTY]
            self._groups[nozzle] = self._group_for(nozzle)
            self.rows.addRow(self._groups[nozzle])
        for nozzle, group in self._groups.items():
            group.setVisible(nozzle in nozzles)

    def edited_fluid(self) -> dict[str, str] | None:
        """As arguments for `set_fluid`. None if it is as it was."""
        fluid, degrees = self.fluid.currentText().strip(), self.temperature.text()
        if (fluid, degrees) == self._before:
            return None
        fluid_from(fluid)
        return {"fluid": fluid, "temperature": figure_text("temperature", degrees, users_measure(TEMPERATURE))}

    def edited_duty(self, nozzle: DocumentObject) -> dict[str, str]:
        """As arguments for `set_duty`. A figure without a unit is in the user's unit."""
        typed = zip(DUTY_KEYS, DUTY, (box.text() for box in self.boxes[nozzle]))
        with about(Term.NOZZLE(name=nozzle.Label)):
            return {
                key: figure_text(key, text, users_measure(FIGURES[key][0]))
                for key, entry, text in typed
                if text != getattr(nozzle, entry.name)
            }

    def _group_for(self, nozzle: DocumentObject) -> QtWidgets.QWidget:
        hints = (
            translate("PipeRoute", "Flow out, {}").format(users_measure(FLOW).name),
            translate("PipeRoute", "Pressure, {}").format(users_measure(PRESSURE).name),
            translate("PipeRoute", "K of entry or exit"),
            translate("PipeRoute", "NPSH needed, {}").format(users_measure(HEAD).name),
        )
        group = QtWidgets.QWidget()
        grid = QtWidgets.QGridLayout(group)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(note(nozzle.Label), 0, 0, 1, 2)
        for index, (box, hint) in enumerate(zip(self.boxes[nozzle], hints)):
            box.setPlaceholderText(hint)
            box.setToolTip(hint)
            grid.addWidget(box, 1 + index // 2, index % 2)
        return group
