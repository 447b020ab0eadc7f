"""A ship's frames, by which drawings and lists give places."""

from __future__ import annotations

import re

from ...cad.kinds import Document
from ...cad.objects.space import ship_frames, space_of
from ...model.errors import InputError
from ...model.vectors import ZERO
from .. import macro
from ..qt import QtWidgets, translate
from ..quantities import LengthBox, PointBoxes
from ..widgets.basics import check_box, note
from .editor import Editor

USUAL_SPACING = 600.0  # mm


class FramesPanel(Editor):
    def __init__(self, doc: Document) -> None:
        super().__init__(doc, translate("PipeRoute", "Ship's frames"), "Frames")
        frames = ship_frames(space_of(doc))
        is_even = frames is None or (len(frames.table) == 2 and frames.table[0] == (0, 0.0))
        self.used = check_box(translate("PipeRoute", "Give frame, side and height above base"), True)
        self.origin = PointBoxes(frames.origin if frames else ZERO)
        self.spacing = LengthBox(frames.distance_of(1) if frames and is_even else USUAL_SPACING)
        rows = () if is_even or not frames else (f"{number} {place:g}" for number, place in frames.table)
        self.table = QtWidgets.QPlainTextEdit("\n".join(rows))
        self.table.setMaximumHeight(110)
        self.table.textChanged.connect(self._show_which_counts)
        self.rows.addRow(self.used)
        self.rows.addRow(note(translate("PipeRoute", "The origin is at frame 0, on the centreline and the base line.")))
        for axis, box in zip("XYZ", self.origin.boxes):
            self.rows.addRow(axis, box.widget)
        self.rows.addRow(translate("PipeRoute", "Spacing"), self.spacing.widget)
        hint = translate("PipeRoute", "If the spacing varies, type a frame and its distance in mm on each line.")
        self.rows.addRow(note(hint))
        self.rows.addRow(self.table)
        self._show_which_counts()

    def apply(self) -> None:
        rows = [line for line in self.table.toPlainText().splitlines() if line.strip()]
        given = {"table": list(map(_row, rows))} if rows else {"spacing": self.spacing.value()}
        macro.call(
            "set_frames", **({**given, "origin": self.origin.value()} if self.used.isChecked() else {}), doc=self.doc
        )

    def _show_which_counts(self) -> None:
        self.spacing.widget.setEnabled(not self.table.toPlainText().strip())


def _row(line: str) -> tuple[int, float]:
    found = re.fullmatch(r"\s*(-?[0-9]{1,6})[\s;:]+(-?[0-9]{1,9}(\.[0-9]*)?)\s*", line)
    if not found:
        text = translate("PipeRoute", 'Each line must be a frame and its distance, such as "10 6000", not "{}".')
        raise InputError(text.format(line.strip()))
    return int(found[1]), float(found[2])
