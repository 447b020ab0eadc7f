"""Small widgets, set up the same way in every panel. Colours come from the theme's palette."""

from __future__ import annotations

import html
from typing import Any, Callable, Sequence

from ..qt import Qt, QtCore, QtWidgets, Widget

LONGEST_LABEL = 24  # characters
RELAYOUT = 20  # ms


def note(text: str = "") -> Widget:
    label = QtWidgets.QLabel(text)
    label.setWordWrap(True)
    label.setTextFormat(Qt.PlainText)
    label.setTextInteractionFlags(Qt.TextSelectableByMouse)
    return label


def shortened(label: str, longest: int = LONGEST_LABEL) -> str:
    """A STEP file's names would push what follows them out of sight. They mostly differ at their ends."""
    return label if len(label) <= longest else f"{label[: longest // 2]}…{label[1 - longest // 2 :]}"


def plain_tip(text: str) -> str:
    """Qt would take a user's text for markup."""
    return "".join(f"<p>{html.escape(line)}</p>" for line in text.splitlines())


def button(text: str, clicked: Callable[[], object]) -> Widget:
    widget = QtWidgets.QPushButton(text)
    widget.clicked.connect(lambda: clicked())
    return widget


def check_box(text: str, checked: bool) -> Widget:
    widget = QtWidgets.QCheckBox(text)
    widget.setChecked(checked)
    return widget


def number_box(value: float, least: float, most: float, decimals: int = 0, step: float = 1) -> Widget:
    widget = QtWidgets.QDoubleSpinBox()
    widget.setDecimals(decimals)
    widget.setRange(least, most)
    widget.setSingleStep(step)
    widget.setValue(value)
    return widget


def typed_or_chosen(text: str, placeholder: str, offered: Sequence[str] = ()) -> Widget:
    box = QtWidgets.QComboBox()
    box.setEditable(True)
    box.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
    box.lineEdit().setPlaceholderText(placeholder)
    box.setEditText(text)
    offer(box, offered)
    return box


def offer(box: Widget, texts: Sequence[str]) -> None:
    """What is typed in the box stays."""
    typed = box.currentText()
    box.blockSignals(True)
    box.clear()
    box.addItems(["", *texts])
    box.setEditText(typed)
    box.blockSignals(False)


def row(*widgets: Widget) -> Widget:
    holder = QtWidgets.QWidget()
    layout = QtWidgets.QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        layout.addWidget(widget)
    return holder


class Table(QtWidgets.QTableWidget):
    """Read-only rows, as high as they need to be, up to a limit."""

    def __init__(self, headings: Sequence[str], stretch: int = -1, tallest: int = 260) -> None:
        super().__init__(0, len(headings))
        self._tallest, self._relayout = tallest, QtCore.QTimer(self)
        self._relayout.setSingleShot(True)
        self._relayout.timeout.connect(self.updateGeometry)
        self.setHorizontalHeaderLabels(list(headings))
        self.setEditTriggers(QtWidgets.QAbstractItemView.NoEditTriggers)
        self.setSelectionBehavior(QtWidgets.QAbstractItemView.SelectRows)
        self.setSelectionMode(QtWidgets.QAbstractItemView.SingleSelection)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Fixed)
        self.setTextElideMode(Qt.ElideMiddle)
        self.verticalHeader().hide()
        header = self.horizontalHeader()
        header.setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)
        header.setSectionResizeMode(stretch % len(headings), QtWidgets.QHeaderView.Stretch)
        header.sectionResized.connect(lambda *_sizes: self._fit())

    def fill(self, rows: Sequence[Sequence[str]]) -> None:
        self.setRowCount(0)
        self.setRowCount(len(rows))
        for number, cells in enumerate(rows):
            for column, text in enumerate(cells):
                self.setItem(number, column, QtWidgets.QTableWidgetItem(text))
        self._fit()

    def wrap_long_rows(self) -> None:
        self.verticalHeader().setSectionResizeMode(QtWidgets.QHeaderView.ResizeToContents)

    def on_pointing(self, pointed: Callable[[int, bool], None]) -> None:
        """With the row that the user has gone to, and whether by a double click."""

        def by_key() -> None:
            if self.hasFocus() and (chosen := self.chosen()) is not None:
                pointed(chosen, False)

        self.itemSelectionChanged.connect(by_key)
        self.cellClicked.connect(lambda number, _column: pointed(number, False))
        self.cellDoubleClicked.connect(lambda number, _column: pointed(number, True))

    def chosen(self) -> int | None:
        rows = self.selectionModel().selectedRows()
        return int(rows[0].row()) if rows else None

    def sizeHint(self) -> Any:
        return QtCore.QSize(200, self.maximumHeight())

    def _fit(self) -> None:
        self.resizeRowsToContents()
        height = self.verticalHeader().length() + self.horizontalHeader().sizeHint().height() + 2 * self.frameWidth()
        self.setFixedHeight(min(max(height + 2, 60), self._tallest))
        self._relayout.start(RELAYOUT)  # rows wrap while their form is laid out, and the form keeps its old heights


def point_table() -> Table:
    table = Table(["X", "Y", "Z"])
    table.horizontalHeader().setSectionResizeMode(QtWidgets.QHeaderView.Stretch)
    return table


class Page(QtWidgets.QWidget):
    """A form on a tab."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.title, self.rows = title, QtWidgets.QFormLayout(self)
        self.rows.setFieldGrowthPolicy(QtWidgets.QFormLayout.AllNonFixedFieldsGrow)


class Tabs(QtWidgets.QWidget):
    """As high as the page that it shows. Qt's own tabs are as high as their highest page."""

    def __init__(self, pages: Sequence[Page]) -> None:
        super().__init__()
        self.pages, self.bar, layout = list(pages), QtWidgets.QTabBar(), QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.bar)
        for page in pages:
            self.bar.addTab(page.title)
            page.rows.setContentsMargins(0, 0, 0, 0)
            layout.addWidget(page)
        self.bar.currentChanged.connect(lambda index: self.turn_to(self.pages[index]))
        self.turn_to(pages[0])

    def turn_to(self, shown: Page) -> None:
        self.bar.setCurrentIndex(self.pages.index(shown))
        for page in self.pages:
            page.setVisible(page is shown)


class Fold(QtWidgets.QWidget):
    """A heading that opens to a form."""

    def __init__(self, title: str) -> None:
        super().__init__()
        self.toggle, body = QtWidgets.QToolButton(), QtWidgets.QWidget()
        self.toggle.setText(title)
        self.toggle.setCheckable(True)
        self.toggle.setAutoRaise(True)
        self.toggle.setArrowType(Qt.RightArrow)
        self.toggle.setToolButtonStyle(Qt.ToolButtonTextBesideIcon)
        self.toggle.toggled.connect(body.setVisible)
        self.toggle.toggled.connect(
            lambda is_open: self.toggle.setArrowType(Qt.DownArrow if is_open else Qt.RightArrow)
        )
        self.rows = QtWidgets.QFormLayout(body)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setFieldGrowthPolicy(QtWidgets.QFormLayout.AllNonFixedFieldsGrow)
        layout = QtWidgets.QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.toggle)
        layout.addWidget(body)
        body.hide()
