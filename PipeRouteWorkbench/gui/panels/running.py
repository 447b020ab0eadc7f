"""What Route and Check share: they read the model in slices, wait for the engine's thread, and can be cancelled."""

from __future__ import annotations

from typing import Any, Callable

import FreeCADGui

from ...cad.kinds import Document, DocumentObject
from ...dependencies import has_numba
from ...model.errors import Cancelled
from ...model.routing import Progress
from ..background.numba_offer import offer_numba
from ..background.slices import Slices, Steps
from ..background.worker import Task, Work
from ..messages import explained, text_of
from ..qt import QtWidgets, translate
from ..widgets.basics import button, note
from ..wording import in_users_words
from .base import Panel


class RunningPanel(Panel):
    """`opened` starts a run. The one button cancels it, or starts another."""

    def __init__(
        self, doc: Document, title: str, icon: str, again: str, subjects: list[DocumentObject] | None = None
    ) -> None:
        super().__init__(doc, title, icon, subjects)
        self.task: Task | Slices | None = None
        self.status, self.bar, self._again = note(), QtWidgets.QProgressBar(), again
        self.action = button("", self._cancel_or_repeat)

    def begin(self) -> None:
        self.complain("")
        self.overlay.clear()
        self.action.setText(translate("PipeRoute", "Cancel"))
        self.show_progress(Progress(translate("PipeRoute", "Starting…")))
        self.bar.show()

    def in_slices(self, steps: Steps, then: Callable[[Any], None]) -> None:
        self.task = Slices(self.doc, steps, self.show_progress, lambda *end: self._ended(then, *end))

    def in_thread(self, work: Work, then: Callable[[Any], None]) -> None:
        self.task = Task(work, self.show_progress, lambda *end: self._ended(then, *end))

    def show_progress(self, progress: Progress) -> None:
        self.status.setText(in_users_words(progress.message))
        self.bar.setRange(0, progress.total if progress.total > 1 else 0)
        self.bar.setValue(progress.done)

    def rest(self, status: str) -> None:
        self.task = None
        self.overlay.clear()
        self.status.setText(status)
        self.action.setText(self._again)
        self.bar.hide()
        FreeCADGui.Command.update()  # FreeCAD would leave the toolbar grey until the next click

    def closing(self) -> None:
        if self.task:
            self.task.abandon()
            self.task = None

    def _ended(self, then: Callable[[Any], None], result: Any, error: Exception | None) -> None:
        was_engine = isinstance(self.task, Task)
        try:
            if error:
                raise error
            then(result)
        except Exception as failure:
            if self.is_open:
                self.rest(translate("PipeRoute", "Nothing was changed."))
                self.complain("" if isinstance(failure, Cancelled) else text_of(failure))
            if was_engine and not has_numba():
                offer_numba(self._carry_on)

    def _carry_on(self) -> None:
        if self.is_open and not self.task:
            self._cancel_or_repeat()

    def _cancel_or_repeat(self) -> None:
        if self.task:
            self.task.abandon()
            self.rest(translate("PipeRoute", "Cancelled. Nothing was changed."))
        else:
            with explained(self.complain):
                self.opened()
