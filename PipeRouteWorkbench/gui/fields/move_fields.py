"""The direction and the distance of a drag, open to typing while it goes on and afterwards."""

from __future__ import annotations

from typing import Any, Callable

from ...model.vectors import Vec, dot
from ..mouse.grips import Grip, direction_text
from ..qt import Qt, QtCore, QtGui, QtWidgets, Widget, translate
from ..quantities import LengthBox

REST = 120  # ms


class MoveFields(QtCore.QObject):
    """`escaped` says whether it had anything to call off."""

    def __init__(
        self, rows: Widget, edited: Callable[[], None], entered: Callable[[], None], escaped: Callable[[], bool]
    ) -> None:
        super().__init__()
        self.direction, self.distance = QtWidgets.QComboBox(), LengthBox(0.0, -1e8)
        self._entered, self._escaped = entered, escaped
        self._ways: list[Vec] = []
        self._text = self.distance.widget.findChild(QtWidgets.QLineEdit)
        self._rest = QtCore.QTimer(self)
        self._rest.setSingleShot(True)
        self._rest.timeout.connect(lambda: self.show(*self._due))
        self._text.textEdited.connect(lambda _text: self._rest.stop())
        self._text.textEdited.connect(lambda _text: QtCore.QTimer.singleShot(0, edited))  # once the box has read it
        self.direction.activated.connect(lambda _index: edited())
        self.distance.widget.installEventFilter(self)
        rows.addRow(translate("PipeRoute", "Direction"), self.direction)
        rows.addRow(translate("PipeRoute", "Distance"), self.distance.widget)
        self.offer(None)

    def offer(self, grip: Grip | None) -> None:
        self._rest.stop()
        self._ways = grip.directions if grip else []
        self.direction.clear()
        self.direction.addItems(list(map(direction_text, self._ways)))
        for widget in (self.direction, self.distance.widget):
            widget.setEnabled(grip is not None)
        if grip:
            self.show(self._ways[0], 0.0)

    def follow(self, way: Vec, distance: float) -> None:
        """Once the mouse rests, for any change in a panel has Qt put the whole window together again."""
        self._due = way, distance
        self._rest.start(REST)

    def show(self, way: Vec, distance: float) -> None:
        """Ready to be typed over."""
        self._rest.stop()
        self.direction.setCurrentIndex(self._ways.index(max(self._ways, key=lambda axis: dot(axis, way))))
        self.distance.set(distance)
        self.distance.widget.setFocus()
        self._text.selectAll()

    def way(self) -> Vec:
        return self._ways[int(self.direction.currentIndex())]

    def eventFilter(self, _box: Widget, event: Any) -> bool:
        if event.type() == QtCore.QEvent.ShortcutOverride:  # the box has the focus, but Undo is for the move
            return bool(event.matches(QtGui.QKeySequence.Undo) or event.matches(QtGui.QKeySequence.Redo))
        key = event.key() if event.type() == QtCore.QEvent.KeyPress else None
        if key in (Qt.Key_Return, Qt.Key_Enter):
            self._entered()
            return True
        return key == Qt.Key_Escape and self._escaped()
