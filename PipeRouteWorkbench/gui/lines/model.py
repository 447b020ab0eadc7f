"""The rows of the table of lines, sorted and filtered, as Qt wants them."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Sequence

from ..qt import Qt, QtCore, QtGui, icon_path, translate
from ..widgets.basics import plain_tip
from .rows import FINDINGS, HEADINGS, LENGTH, NUMBER, STATUS, LineRow

_RIGHT = Qt.AlignRight | Qt.AlignVCenter


class LinesModel(QtCore.QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.every: Sequence[LineRow] = ()
        self.shown: list[LineRow] = []
        self._words, self._only_findings, self._column, self._is_descending = "", False, NUMBER, False

    def fill(self, rows: Sequence[LineRow]) -> None:
        self.every = rows
        fitting = (row for row in rows if row.fits(self._words) and (row.findings or not self._only_findings))
        by_number = sorted(fitting, key=lambda row: row.keys[NUMBER])
        shown = sorted(by_number, key=lambda row: row.keys[self._column], reverse=self._is_descending)
        if shown != self.shown:
            self.beginResetModel()
            self.shown = shown
            self.endResetModel()

    def narrow(self, words: str, only_findings: bool) -> None:
        self._words, self._only_findings = words, only_findings
        self.fill(self.every)

    def sort(self, column: int, order: Any = Qt.AscendingOrder) -> None:
        self._column, self._is_descending = max(column, NUMBER), order == Qt.DescendingOrder
        self.fill(self.every)

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent and parent.isValid() else len(self.shown)

    def columnCount(self, _parent: Any = None) -> int:
        return len(HEADINGS)

    def headerData(self, column: int, orientation: Any, role: Any = Qt.DisplayRole) -> Any:
        is_heading = orientation == Qt.Horizontal and role == Qt.DisplayRole
        return translate("PipeRoute", HEADINGS[column]) if is_heading else None

    def data(self, index: Any, role: Any = Qt.DisplayRole) -> Any:
        row, column = self.shown[index.row()], index.column()
        if role == Qt.DisplayRole:
            return row.cells[column]
        if role == Qt.DecorationRole and column in (NUMBER, STATUS):
            return _icon(row.icon) if column == STATUS else QtGui.QColor.fromRgbF(*row.colour)
        if role == Qt.TextAlignmentRole and column == LENGTH:
            return int(getattr(_RIGHT, "value", _RIGHT))
        return plain_tip("\n".join(row.findings)) if role == Qt.ToolTipRole and column == FINDINGS else None


@lru_cache(maxsize=None)
def _icon(name: str) -> Any:
    return QtGui.QIcon(icon_path(name))
