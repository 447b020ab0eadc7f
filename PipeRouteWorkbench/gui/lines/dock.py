"""The dock with the table of lines. It follows the active document, and selects in step with the 3D view."""

from __future__ import annotations

from functools import lru_cache
from itertools import groupby
from typing import Any, Sequence

import FreeCAD
import FreeCADGui

from ...cad.kinds import Document
from ...cad.storage.preferences import GROUP
from .. import selection
from ..background.follower import Follower
from ..commands.command import full_name
from ..qt import Qt, QtCore, QtWidgets, Widget, translate
from ..widgets.basics import check_box
from .checked import checked, on_check
from .model import LinesModel
from .rows import FINDINGS, NUMBER, LineRow, line_rows

NAME, SHOWN = "PipeRouteLines", "ShowLines"
HEIGHT, WIDEST_COLUMN, FILTER_WIDTH, CELL_MARGIN = 130, 260, 200, 36  # pixels; a margin has room for an icon
BUTTONS = ("EditLines", "Rules", "Route", "NumberLines")
CONTEXT_MENU = ("Zoom", "EditLines", "Rules", "Route", "RouteAfresh", "Alternatives", "Lock", "Flow", "Isometrics")


class LinesDock:
    """It reads nothing while it is not shown."""

    def __init__(self) -> None:
        window = FreeCADGui.getMainWindow()
        self.dock = QtWidgets.QDockWidget(translate("PipeRoute", "Lines"), window)
        self.dock.setObjectName(NAME)
        self.model, self._is_syncing = LinesModel(), False
        self._follower: Follower | None = None
        self.table, self.words, self.count = _table(self.model), QtWidgets.QLineEdit(), QtWidgets.QLabel()
        self.only_findings = check_box(translate("PipeRoute", "Only with findings"), False)
        self._sync = QtCore.QTimer()
        self._sync.setSingleShot(True)
        self.dock.setWidget(self._body())
        window.addDockWidget(Qt.BottomDockWidgetArea, self.dock)
        window.restoreDockWidget(self.dock)
        self.dock.hide()
        self._connect()

    def show(self) -> None:
        self.dock.show()
        self.dock.raise_()

    def slotActivateDocument(self, doc: Document) -> None:
        self._follow(doc)

    def addSelection(self, *_told: object) -> None:
        if self._follower and not self._is_syncing:
            self._sync.start(0)

    removeSelection = setSelection = clearSelection = addSelection

    def _body(self) -> Widget:
        self.words.setPlaceholderText(translate("PipeRoute", "Filter"))
        self.words.setClearButtonEnabled(True)
        self.words.setFixedWidth(FILTER_WIDTH)
        body, top = QtWidgets.QWidget(), QtWidgets.QHBoxLayout()
        for widget in (self.words, self.only_findings, *map(_button, BUTTONS)):
            top.addWidget(widget)
        top.addStretch()
        top.addWidget(self.count)
        layout = QtWidgets.QVBoxLayout(body)
        layout.setContentsMargins(4, 0, 4, 0)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addWidget(self.table)
        return body

    def _connect(self) -> None:
        self._sync.timeout.connect(self._select_rows)
        self.words.textChanged.connect(lambda _text: self._narrow())
        self.only_findings.toggled.connect(lambda _checked: self._narrow())
        self.model.modelReset.connect(lambda: self._select_rows(scrolls=False))
        self.table.selectionModel().selectionChanged.connect(lambda *_rows: self._select_pipelines())
        self.table.doubleClicked.connect(lambda _index: FreeCADGui.runCommand(full_name("Zoom")))
        self.table.customContextMenuRequested.connect(self._show_menu)
        self.dock.visibilityChanged.connect(lambda _is_visible: self._follow(FreeCAD.ActiveDocument))
        self.dock.toggleViewAction().toggled.connect(self._remember)
        on_check.append(self._read_again)
        FreeCAD.addDocumentObserver(self)
        FreeCADGui.Selection.addObserver(self, 0)

    def _follow(self, doc: Document | None) -> None:
        doc = doc if self.dock.isVisible() else None
        if doc is None or not (self._follower and self._follower.doc is doc):
            if self._follower:
                self._follower.stop()
            self._follower = doc and Follower(
                doc, lambda doc: line_rows(doc, checked(doc)), self._fill, lambda: self._follow(None)
            )
            self._fill([])

    def _remember(self, is_shown: bool) -> None:
        if not FreeCADGui.getMainWindow().isMinimized() and FreeCADGui.getMainWindow().isVisible():
            FreeCAD.ParamGet(GROUP).SetBool(SHOWN, is_shown)

    def _read_again(self) -> None:
        if self._follower:
            self._follower.again()

    def _fill(self, rows: Sequence[LineRow]) -> None:
        self.model.fill(rows)
        metrics = self.table.fontMetrics()
        for column in range(FINDINGS) if rows else ():
            texts = [self.model.headerData(column, Qt.Horizontal), *(row.cells[column] for row in rows)]
            needed = min(metrics.horizontalAdvance(max(texts, key=len)) + CELL_MARGIN, WIDEST_COLUMN)
            self.table.setColumnWidth(column, max(needed, self.table.columnWidth(column)))
        self._count()

    def _narrow(self) -> None:
        self.model.narrow(self.words.text(), self.only_findings.isChecked())
        self._count()

    def _count(self) -> None:
        every, text = self.model.every, translate("PipeRoute", "Lines shown: {} of {}. With findings: {}.")
        self.count.setText(text.format(len(self.model.shown), len(every), sum(bool(row.findings) for row in every)))

    def _select_pipelines(self) -> None:
        if self._follower and not self._is_syncing:
            rows = sorted(index.row() for index in self.table.selectionModel().selectedRows())
            objects = (self._follower.doc.getObject(self.model.shown[row].name) for row in rows)
            self._is_syncing = True
            selection.select(list(filter(None, objects)))
            self._is_syncing = False

    def _select_rows(self, scrolls: bool = True) -> None:
        doc = self._follower and self._follower.doc
        names, chosen = {obj.Name for obj in selection.pipelines() if obj.Document is doc}, QtCore.QItemSelection()
        rows = [number for number, row in enumerate(self.model.shown) if row.name in names]
        for _, pairs in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0]):  # Qt is slow with many ranges
            run = [row for _, row in pairs]
            chosen.select(self.model.index(run[0], NUMBER), self.model.index(run[-1], FINDINGS))
        self._is_syncing = True
        self.table.selectionModel().select(chosen, QtCore.QItemSelectionModel.ClearAndSelect)
        self._is_syncing = False
        if scrolls and len(rows) == 1:
            self.table.scrollTo(self.model.index(rows[0], NUMBER))

    def _show_menu(self, at: Any) -> None:
        menu = QtWidgets.QMenu(self.table)
        menu.setAttribute(Qt.WA_DeleteOnClose)
        FreeCADGui.Command.update()
        menu.addActions([_action(name) for name in CONTEXT_MENU])
        menu.popup(self.table.viewport().mapToGlobal(at))


class _LowTable(QtWidgets.QTableView):
    def sizeHint(self) -> Any:
        """The task panel needs the height more."""
        return QtCore.QSize(super().sizeHint().width(), HEIGHT)


def _table(model: LinesModel) -> Widget:
    table = _LowTable()
    table.setModel(model)
    table.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
    table.setContextMenuPolicy(Qt.CustomContextMenu)
    table.setWordWrap(False)
    table.verticalHeader().hide()
    table.verticalHeader().setDefaultSectionSize(table.fontMetrics().height() + 4)
    header = table.horizontalHeader()
    header.setStretchLastSection(True)
    header.setHighlightSections(False)
    header.setDefaultAlignment(Qt.AlignLeft)
    header.setSortIndicator(NUMBER, Qt.AscendingOrder)
    table.setSortingEnabled(True)
    return table


def _action(name: str) -> Any:
    return FreeCADGui.Command.get(full_name(name)).getAction()[0]


def _button(name: str) -> Widget:
    button = QtWidgets.QToolButton()
    button.setDefaultAction(_action(name))
    button.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
    button.setAutoRaise(True)
    return button


@lru_cache(maxsize=None)
def lines_dock() -> LinesDock:
    return LinesDock()


def toggle() -> None:
    if lines_dock().dock.isVisible():
        lines_dock().dock.hide()
    else:
        lines_dock().show()


def follow_workbench(is_active: bool) -> None:
    """The table goes with the workbench, and comes back with it, even after a restart."""
    stored = FreeCAD.ParamGet(GROUP)
    if is_active and stored.GetBool(SHOWN, False):
        lines_dock().show()
    elif not is_active and lines_dock.cache_info().currsize:
        was_shown = not lines_dock().dock.isHidden()
        lines_dock().dock.hide()
        stored.SetBool(SHOWN, was_shown)
