"""Check: clashes, broken rules and pipelines that are out of date."""

from __future__ import annotations

from ...cad.kinds import Document
from ...cad.operations.check import Finding
from .. import macro, overlay, selection
from ..engine_start import when_warm
from ..messages import explained
from ..qt import translate
from ..widgets.basics import Table, button, note
from .base import Panel


class CheckPanel(Panel):
    def __init__(self, doc: Document) -> None:
        super().__init__(doc, translate("PipeRoute", "Check"), "Check")
        self.findings: list[Finding] | None = None
        self.status, self.details = note(), note()
        self.table = Table([translate("PipeRoute", "Pipeline"), translate("PipeRoute", "Finding")])
        self.table.itemSelectionChanged.connect(self._show_spot)
        for widget in (
            self.status,
            self.table,
            self.details,
            button(translate("PipeRoute", "Check again"), self.opened),
        ):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.findings = None
        self.complain("")
        self.table.hide()
        self.details.hide()
        self.overlay.clear()
        self.status.setText(translate("PipeRoute", "Checking…"))
        when_warm(self._check)

    def _check(self, error: Exception | None) -> None:
        if not self.is_open:
            return
        self.status.setText("")
        self.complain("")
        with explained(self.complain):
            if error:
                raise error
            findings = macro.call("check", self.doc)
            self.table.fill([[finding.pipeline.Label, finding.message] for finding in findings])
            self.table.setVisible(bool(findings))
            found = translate("PipeRoute", "Findings: {}. Click one to see where it is.").format(len(findings))
            self.status.setText(
                found if findings else translate("PipeRoute", "No clashes, and every pipeline is up to date.")
            )
            self.findings = findings

    def _show_spot(self) -> None:
        chosen = self.table.chosen()
        if chosen is None or not self.findings:
            return
        finding = self.findings[chosen]
        self.details.setText(finding.message)
        self.details.show()
        with explained(self.complain):
            selection.select([finding.pipeline])
            size = max((nozzle.OuterDiameter.Value for nozzle in finding.pipeline.Nozzles), default=50.0)
            self.overlay.show("spot", overlay.marker(finding.at, 2 * size) if finding.at else None)
            if finding.at:
                overlay.look_at(self.doc, finding.at, 30 * size)
