"""Compare with list: how the model differs from a line list or a valve list."""

from __future__ import annotations

from ...cad.files.list_sources import Source
from ...cad.files.lists import ListFinding
from ...cad.kinds import Document, DocumentObject
from ...cad.objects.item import item_objects
from .. import macro, selection
from ..messages import explained
from ..qt import translate
from ..scene.spotlight import outline_of
from ..widgets.basics import Table, button, note, shortened
from ..wording import in_users_words
from .base import Panel


class ComparisonPanel(Panel):
    def __init__(self, doc: Document, source: Source) -> None:
        sheets = source if isinstance(source, list) else []
        super().__init__(doc, translate("PipeRoute", "Compare with list"), "CompareLists", sheets)
        self.source, self.status = source, note()
        self.findings: list[ListFinding] = []
        self._names: list[str] = []  # of the pipeline of each finding, which the user may delete meanwhile
        self.table = Table([translate("PipeRoute", "Line"), translate("PipeRoute", "Finding")])
        self.table.wrap_long_rows()
        self.table.itemSelectionChanged.connect(self._select)
        self.point_out(self.table, lambda row: outline_of(self._subject(row)) or outline_of(self._pipeline(row)))
        again = button(translate("PipeRoute", "Compare again"), self.opened)
        for widget in (self.status, self.table, again):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.complain("")
        self.highlight([])
        for widget in (self.status, self.table):
            widget.hide()
        with explained(self.complain):
            self.findings = findings = macro.call("compare_with_list", self.source, self.doc)
            self._names = [finding.pipeline.Name if finding.pipeline else "" for finding in findings]
            found = translate("PipeRoute", "Findings: {}. Click one to see where it is.").format(len(findings))
            self.status.setText(found if findings else translate("PipeRoute", "The model agrees with the list."))
            self.status.show()
            self.table.fill([[shortened(finding.line), in_users_words(finding.message)] for finding in findings])
            self.table.setVisible(bool(findings))

    def _pipeline(self, row: int) -> DocumentObject | None:
        return self.doc.getObject(self._names[row]) if self._names[row] else None

    def _subject(self, row: int) -> DocumentObject | None:
        """The item of a finding if the model has that item, and else its pipeline."""
        pipeline, tag = self._pipeline(row), self.findings[row].tag
        return next((obj for obj in item_objects(pipeline) if obj.Tag == tag), pipeline) if tag else pipeline

    def _select(self) -> None:
        row = self.table.chosen()
        if row is not None:
            selection.select(list(filter(None, [self._subject(row)])))
