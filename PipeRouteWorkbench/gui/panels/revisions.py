"""Revisions: what has changed since the last revision, and issuing the next."""

from __future__ import annotations

from ...cad.files.issuing import as_it_is
from ...cad.kinds import Document
from ...cad.objects.revisions import heading_of
from ...cad.objects.space import space_of, title_block_of
from ...cad.storage.preferences import users_units
from ...cad.upkeep.observer import out_of_date
from ...exchange.revisions.change_list import pending_changes
from ...exchange.revisions.changes import CANCELLED, CHANGED, HOLE, LINE, MATERIAL, NEW, SPOOL, Change
from ...exchange.revisions.records import line_records
from ...model.routing import Progress
from ...model.translation import QT_TRANSLATE_NOOP
from .. import macro
from ..background.progress_dialog import with_progress
from ..background.slices import ALONE, Steps
from ..messages import explained
from ..qt import QtWidgets, translate
from ..scene.overlay import edges_of, lines
from ..scene.spotlight import Outline, outline_of
from ..widgets.basics import Table, button, note, row, shortened
from ..wording import in_users_words
from .following import FollowingPanel

COLOURS = {NEW: (0.1, 0.8, 0.25), CHANGED: (1.0, 0.65, 0.0), CANCELLED: (0.75, 0.3, 0.9)}
WORDS = {
    NEW: QT_TRANSLATE_NOOP("PipeRoute", "New"),
    CHANGED: QT_TRANSLATE_NOOP("PipeRoute", "Changed"),
    CANCELLED: QT_TRANSLATE_NOOP("PipeRoute", "Cancelled"),
}


class RevisionsPanel(FollowingPanel):
    def __init__(self, doc: Document) -> None:
        super().__init__(doc, translate("PipeRoute", "Revisions"), "Revisions")
        self.changes: list[Change] = []
        self.history = Table(
            [translate("PipeRoute", "Rev"), translate("PipeRoute", "Date"), translate("PipeRoute", "Note")], tallest=80
        )
        self.status, self.detail = note(), note()
        self.table = Table([translate("PipeRoute", "What"), translate("PipeRoute", "Change")], 0, 170)
        self.table.itemSelectionChanged.connect(self._show_detail)
        self.point_out(self.table, self._outline)
        self.project, self.note = QtWidgets.QLineEdit(heading_of(doc).project or doc.Label), QtWidgets.QLineEdit()
        self.issue = button(translate("PipeRoute", "Issue"), self._issue)
        self.usual_block = button(translate("PipeRoute", "Use the usual"), lambda: self._set_title_block(None))
        for widget in (self.history, self.status, self.table, self.detail):
            self.rows.addRow(widget)
        choose = button(translate("PipeRoute", "Choose…"), self._choose_title_block)
        self.rows.addRow(translate("PipeRoute", "Title block"), row(choose, self.usual_block))
        self.rows.addRow(translate("PipeRoute", "Project"), self.project)
        self.rows.addRow(translate("PipeRoute", "Note"), self.note)
        self.rows.addRow(self.issue)

    def read(self, doc: Document) -> Steps:
        self._waiting, records = len(out_of_date(doc)), {}
        if not heading_of(doc).register.revisions:
            return []
        yield ALONE
        plant = as_it_is(doc)
        yield ALONE
        for name, record in line_records(plant):
            records[name] = record
            yield Progress("")
        return pending_changes(plant, users_units(), records)

    def show(self, found: list[Change]) -> None:
        register = heading_of(self.doc).register
        self.history.fill(register.revisions)
        self.history.setVisible(bool(register.revisions))
        self.issue.setText(translate("PipeRoute", "Issue revision {}").format(register.next_letter))
        self.issue.setEnabled(True)
        self.usual_block.setEnabled(bool(title_block_of(space_of(self.doc))))
        self.changes = found
        self.table.fill([[_name(change), _difference(change)] for change in self.changes])
        self.table.setVisible(bool(self.changes))
        self.detail.hide()
        self.overlay.clear()
        for kind, colour in COLOURS.items():
            edges = [edge for each in self.changes if each.box and each.change == kind for edge in edges_of(each.box)]
            self.overlay.show(kind, lines(edges, colour, 3) if edges else None)
        self.status.setText(" ".join(self._summary(register.revisions[-1].letter if register.revisions else "")))

    def _summary(self, letter: str) -> list[str]:
        spools, holes = (sum(change.kind == kind for change in self.changes) for kind in (SPOOL, HOLE))
        if not letter:
            said = [translate("PipeRoute", "Nothing is issued yet. An issue fixes the numbers and the sheets.")]
        elif self.changes:
            text = translate("PipeRoute", "Since revision {letter}, spools: {spools}; holes: {holes}.")
            said = [text.format(letter=letter, spools=spools, holes=holes)]
            said.append(translate("PipeRoute", "Green means new. Orange means changed. Violet means cancelled."))
        else:
            said = [translate("PipeRoute", "No pipeline has changed since revision {}.").format(letter)]
        stale = translate("PipeRoute", "Pipelines out of date: {}. Route them first.").format(self._waiting)
        return said + [stale] * bool(self._waiting)

    def _outline(self, index: int) -> Outline:
        change = self.changes[index]
        if change.box:
            return [*edges_of(change.box)]
        return outline_of(next(iter(self.doc.getObjectsByLabel(change.pipeline)), None))

    def _show_detail(self) -> None:
        if (index := self.table.chosen()) is not None:
            change = self.changes[index]
            words = [change.pipeline if change.kind != LINE else "", change.name, change.size]
            self.detail.setText(f"{', '.join(filter(None, words))}. {in_users_words(change.detail)}".strip())
            self.detail.show()

    def _issue(self) -> None:
        self.complain("")
        with explained(self.complain):
            with_progress("issue", self.doc, self.note.text(), project=self.project.text())
            self.note.clear()
            self.issue.setEnabled(False)  # until it has its next letter

    def _choose_title_block(self) -> None:
        title, kinds = translate("PipeRoute", "Title block"), "SVG (*.svg)"
        if path := QtWidgets.QFileDialog.getOpenFileName(self.form, title, "", kinds)[0]:
            self._set_title_block(path)

    def _set_title_block(self, path: str | None) -> None:
        self.complain("")
        with explained(self.complain):
            macro.call("set_title_block", path, self.doc)


def _name(change: Change) -> str:
    return f"{shortened(change.pipeline)}: {change.name}" if change.kind == MATERIAL else change.name


def _difference(change: Change) -> str:
    if change.kind != MATERIAL:
        return translate("PipeRoute", WORDS[change.change])
    return f"{change.length:+g} {users_units()}" if change.length else f"{change.quantity:+d}"
