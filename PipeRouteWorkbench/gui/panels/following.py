"""A panel that shows the document as it is, and so follows each change."""

from __future__ import annotations

from typing import Any

from ...cad.kinds import Document
from ..background.follower import Follower
from ..background.slices import Steps
from .base import Panel


class FollowingPanel(Panel):
    """What the steps of `read` return is given to `show`, at first and after each change."""

    def read(self, doc: Document) -> Steps:
        raise NotImplementedError

    def show(self, found: Any) -> None:
        raise NotImplementedError

    def opened(self) -> None:
        self._follower = Follower(self.doc, self.read, self.show, self.close, self.complain)

    def closing(self) -> None:
        self._follower.stop()
