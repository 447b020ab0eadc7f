"""Runs work that needs the document in the GUI's own thread, a slice at each turn of the event loop."""

from __future__ import annotations

import time
from contextlib import contextmanager
from typing import Any, Callable, Generator, Iterator

import FreeCAD

from ...cad.kinds import Document
from ...model.routing import Progress
from ..qt import QtCore

Steps = Generator[Progress, None, Any]
SLICE = 0.02  # seconds after which no further step is begun
ALONE = Progress("")  # yielded before a long step, which then gets a slice to itself
FIRST_WAIT, WAIT = 25, 1  # ms; the first lets a new panel be drawn
SAME_TURN = 0.0005  # seconds between two slices, within which the window has had no turn

running_slices: list[Slices] = []
_holds: list[None] = []


class Slices:
    """Like a worker's Task. What the steps return goes to `on_end`; the model may change between any two."""

    _last_ended = 0.0

    def __init__(
        self,
        doc: Document,
        steps: Steps,
        on_progress: Callable[[Progress], None],
        on_end: Callable[[Any, Exception | None], object],
        wait: int = FIRST_WAIT,
    ) -> None:
        self._doc, self._steps, self._on_progress, self._on_end = doc, steps, on_progress, on_end
        self._timer = QtCore.QTimer()
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._run_slice)
        running_slices.append(self)
        self.postpone(wait)

    def postpone(self, wait: int) -> None:
        self._timer.start(wait)

    def abandon(self) -> None:
        """Take no more steps, and call back no more."""
        self._timer.stop()
        if self in running_slices:
            running_slices.remove(self)

    def _run_slice(self) -> None:
        if is_busy(self._doc):
            self._timer.start(FIRST_WAIT)
        elif time.perf_counter() - Slices._last_ended < SAME_TURN:  # the slices of several would add up
            self._timer.start(WAIT)
        else:
            self._take_steps()
            Slices._last_ended = time.perf_counter()

    def _take_steps(self) -> None:
        deadline = time.perf_counter() + SLICE
        try:
            progress = next(self._steps)
            while time.perf_counter() < deadline and progress is not ALONE and self in running_slices:
                progress = next(self._steps)
        except StopIteration as end:
            self._end(end.value, None)
        except Exception as error:
            self._end(None, error)
        else:
            if self in running_slices:  # a step that shows FreeCAD's progress bar lets a click on Cancel through
                self._timer.start(WAIT)
                if progress is not ALONE:
                    self._on_progress(progress)

    def _end(self, result: Any, error: Exception | None) -> None:
        if self in running_slices:
            self.abandon()
            self._on_end(result, error)


@contextmanager
def slices_held() -> Iterator[None]:
    """Round work that lets timers run while its document is half changed."""
    _holds.append(None)
    try:
        yield
    finally:
        _holds.pop()


def is_busy(doc: Document) -> bool:
    """FreeCAD's progress bar lets timers run in the middle of its own work."""
    return bool(_holds or FreeCAD.isRestoring() or doc.Restoring or doc.Importing or doc.Recomputing)
