"""Check: clashes, broken rules and pipelines that are out of date."""

from __future__ import annotations

from dataclasses import replace

from ...cad.kinds import Document
from ...cad.operations.check import Finding, faults_of, findings_of
from ...cad.operations.snapshot import Snapshot, take_snapshot
from ...engine.runtime.progress import Monitor
from ...model.errors import InputError
from ...model.routing import Fault, Progress
from .. import macro, selection
from ..background.slices import ALONE, Steps
from ..background.snapshots import is_unchanged, reading
from ..lines.checked import remember
from ..messages import explained
from ..qt import translate
from ..scene import overlay
from ..scene.spotlight import outline_of
from ..widgets.basics import Table, note, shortened
from ..wording import in_users_words
from .running import RunningPanel


class CheckPanel(RunningPanel):
    def __init__(self, doc: Document) -> None:
        super().__init__(doc, translate("PipeRoute", "Check"), "Check", translate("PipeRoute", "Check again"))
        self.findings: list[Finding] | None = None
        self.details = note()
        self.table = Table([translate("PipeRoute", "Pipeline"), translate("PipeRoute", "Finding")])
        self.table.wrap_long_rows()
        self.table.itemSelectionChanged.connect(self._show_spot)
        self.point_out(self.table, lambda row: outline_of(self.findings[row].pipeline) if self.findings else [])
        for widget in (self.status, self.bar, self.table, self.details, self.action):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.findings = None
        self.table.hide()
        self.details.hide()
        self.begin()
        self.in_slices(self._read(), self._check)

    def show_progress(self, progress: Progress) -> None:
        text = translate("PipeRoute", "Checking…") if progress.pipeline else progress.message
        super().show_progress(replace(progress, message=text))

    def _read(self) -> Steps:
        yield from reading(self.doc)
        return take_snapshot(self.doc)

    def _check(self, snapshot: Snapshot) -> None:
        self.in_thread(
            lambda progress, cancel: faults_of(snapshot, Monitor(progress, cancel.is_set)),
            lambda faults: self.in_slices(self._findings(snapshot, faults), self._show),
        )

    def _findings(self, snapshot: Snapshot, faults: dict[str, list[Fault]]) -> Steps:
        yield ALONE
        if not is_unchanged(snapshot, lambda: take_snapshot(self.doc)):
            raise InputError(translate("PipeRoute", "The model changed during the check. Check again."))
        macro.echo("check", self.doc)
        return findings_of(self.doc, snapshot, list(snapshot.objects), faults)

    def _show(self, findings: list[Finding]) -> None:
        found = translate("PipeRoute", "Findings: {}. Click one to see where it is.").format(len(findings))
        self.rest(found if findings else translate("PipeRoute", "No clashes, and every pipeline is up to date."))
        self.table.fill([[shortened(finding.pipeline.Label), in_users_words(finding.message)] for finding in findings])
        self.table.setVisible(bool(findings))
        self.findings = findings
        remember(self.doc, findings)

    def _show_spot(self) -> None:
        chosen = self.table.chosen()
        if chosen is None or not self.findings:
            return
        finding = self.findings[chosen]
        self.details.setText(in_users_words(finding.message))
        self.details.show()
        with explained(self.complain):
            selection.select([finding.pipeline])
            size = max((nozzle.OuterDiameter.Value for nozzle in finding.pipeline.Nozzles), default=50.0)
            self.overlay.show("spot", overlay.marker(finding.at, 2 * size) if finding.at else None)
            if finding.at:
                overlay.look_at(self.doc, finding.at, 30 * size)
