"""What Alternatives and Layouts share: a table of choices, a preview of the chosen one, and Apply."""

from __future__ import annotations

from typing import Sequence

from ...cad.kinds import Document, DocumentObject
from ...model.routing import Route
from ..background.engine_start import when_warm
from ..messages import explained
from ..qt import translate
from ..scene import overlay
from ..scene.spotlight import Outline
from ..widgets.basics import Table, button
from .base import Panel


class ChoosingPanel(Panel):
    """`opened` fills the table, at first and after each change."""

    def __init__(self, doc: Document, title: str, headings: Sequence[str], subjects: list[DocumentObject]) -> None:
        super().__init__(doc, title, "Alternatives", subjects)
        self.table = Table(headings)
        self.table.itemSelectionChanged.connect(self._preview)
        self.point_out(self.table, self.outline)
        self.apply_button = button(translate("PipeRoute", "Apply"), self._apply)

    def changes(self, chosen: int) -> list[Route]:
        """The routes of that choice which are not built."""
        raise NotImplementedError

    def build(self, chosen: int) -> None:
        raise NotImplementedError

    def slotUndoDocument(self, doc: Document) -> None:
        if self.is_open and doc == self.doc:
            self.opened()

    slotRedoDocument = slotUndoDocument

    def outline(self, chosen: int) -> Outline:
        """Of what is built, and would give way to that choice."""
        raise NotImplementedError

    def _preview(self) -> None:
        chosen = self.table.chosen()
        runs = tuple(run for route in ([] if chosen is None else self.changes(chosen)) for run in route.runs)
        self.apply_button.setEnabled(bool(runs))
        self.complain("")
        self.overlay.show("route", overlay.route_lines(Route(runs)) if runs else None)

    def _apply(self) -> None:
        chosen = self.table.chosen()

        def build(error: Exception | None) -> None:
            with explained(self.complain):
                if error:
                    raise error
                if self.is_open and chosen is not None:
                    self.build(chosen)
                    self.opened()

        self.apply_button.setEnabled(False)
        when_warm(build)
