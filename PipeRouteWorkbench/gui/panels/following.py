"""A panel that shows the document as it is, and so follows each change."""

from __future__ import annotations

from typing import Any

from ...cad.kinds import Document
from ..background.follower import Follower
from ..background.slices import Steps
from ..qt import Widget
from .base import Panel


class FollowingPanel(Panel):
    """What the steps of `read` return is given to `show`, at first and after each change."""

    def read(self, doc: Document) -> Steps:
        raise NotImplementedError

    def show(self, found: Any) -> None:
        raise NotImplementedError

    def opened(self) -> None:
        self._withdrawn: list[Widget] = []
        self._follower = Follower(self.doc, self.read, self._show_found, self.close, self._show_error)

    def _show_found(self, found: Any) -> None:
        if self._withdrawn:
            self.complain("")
        while self._withdrawn:
            self._withdrawn.pop().show()
        self.show(found)

    def _show_error(self, text: str) -> None:
        """The figures of the last good reading would pass for current figures."""
        parts = (child for child in self.form.children() if child.isWidgetType() and child is not self.problem)
        self._withdrawn += [part for part in parts if not part.isHidden()]
        for part in self._withdrawn:
            part.hide()
        self.overlay.clear()
        self.complain(text)

    def closing(self) -> None:
        self._follower.stop()
