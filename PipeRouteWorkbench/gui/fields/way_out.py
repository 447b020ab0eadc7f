"""A button for each change that is known to let a failed pipeline through."""

from __future__ import annotations

from functools import partial
from typing import Callable

from ...model.remedies import Remedy, remedies_in
from ..qt import QtWidgets, Widget, translate
from ..widgets.basics import button, plain_tip, shortened
from ..wording import in_users_words

LONGEST = 48  # characters that the task panel has room for


class WayOut(QtWidgets.QWidget):
    def __init__(self, chosen: Callable[[Remedy], None]) -> None:
        super().__init__()
        self._chosen = chosen
        self.buttons: list[Widget] = []
        QtWidgets.QVBoxLayout(self).setContentsMargins(0, 0, 0, 0)
        self.hide()

    def offer(self, reason: str | None) -> None:
        for old in self.buttons:
            old.hide()
            old.deleteLater()
        self.buttons = []
        for remedy in remedies_in(reason):
            text = in_users_words(remedy.text)
            self.buttons.append(button(shortened(text, LONGEST).replace("&", "&&"), partial(self._chosen, remedy)))
            self.buttons[-1].setToolTip(plain_tip(translate("PipeRoute", "{}, and route it again").format(text)))
            self.layout().addWidget(self.buttons[-1])
        self.setVisible(bool(self.buttons))
