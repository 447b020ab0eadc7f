"""Number lines: the pattern, and the labels that it would give."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.revisions import heading_of
from ...cad.operations.line_numbers import new_labels, pattern_for
from ...model.line_numbers import USUAL_PATTERN
from .. import macro
from ..messages import explained
from ..qt import QtCore, translate
from ..widgets.basics import Table, note, typed_or_chosen
from .editor import Editor

OFFERED = (USUAL_PATTERN, "{system}-###", "{size}-{system}-###-{spec}")
TYPING = 250  # ms without a key, after which the labels are shown


class NumbersPanel(Editor):
    def __init__(self, doc: Document, pipelines: Sequence[DocumentObject]) -> None:
        super().__init__(doc, translate("PipeRoute", "Number lines"), "NumberLines", list(pipelines))
        self.pipelines = list(pipelines) or None
        self.pattern, self.status = typed_or_chosen(pattern_for(doc), USUAL_PATTERN, OFFERED), note()
        self.table = Table([translate("PipeRoute", "Now"), translate("PipeRoute", "New number")], tallest=180)
        how = translate("PipeRoute", "### is the counter. The fields are {system}, {size} and {spec}.")
        self.rows.addRow(translate("PipeRoute", "Pattern"), self.pattern)
        for widget in (note(how), self.status, self.table):
            self.rows.addRow(widget)
        self._timer = QtCore.QTimer(self.form)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.opened)
        self.pattern.editTextChanged.connect(lambda _text: self._timer.start(TYPING))

    def opened(self) -> None:
        if not self.is_open:
            return
        self.complain("")
        labels: dict[DocumentObject, str] = {}
        with explained(self.complain):
            labels = new_labels(self.doc, self.pipelines, self._pattern())
        self.table.fill([[obj.Label, label] for obj, label in labels.items()])
        self.table.setVisible(bool(labels))
        said = [translate("PipeRoute", "Lines that get a new number: {}.").format(len(labels))]
        if self.pipelines is None:
            said.append(
                translate("PipeRoute", "To renumber an issued line or a line that you have named, select it first.")
            )
        if issued := sum(obj.Label in heading_of(self.doc).register.lines for obj in labels):
            text = translate(
                "PipeRoute", "Issued lines that get a new number: {}. The workshop will get them as new lines."
            )
            said.append(text.format(issued))
        self.status.setText(" ".join(said))

    def apply(self) -> None:
        macro.call("number_lines", self.doc, self.pipelines, self._pattern())

    def _pattern(self) -> str:
        return str(self.pattern.currentText().strip() or USUAL_PATTERN)
