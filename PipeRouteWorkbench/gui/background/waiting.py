"""Keeps the window drawn during work that cannot be done in slices. No edit can come between its steps."""

from __future__ import annotations

import time
from contextlib import contextmanager
from typing import Any, Callable, Iterator

from ...cad.upkeep.stretches import uninterrupted
from ...model.pauses import pausing_for
from ..qt import QtCore
from .slices import slices_held

BETWEEN_TURNS = 0.05  # seconds of work; each turn may draw the whole model


@contextmanager
def window_alive(dialog: Any = None, after_turn: Callable[[], None] = lambda: None) -> Iterator[None]:
    """Clicks and keys wait until the work has ended, unless this modal dialog is shown to take them."""
    due = time.perf_counter() + BETWEEN_TURNS

    def take_turn() -> None:
        nonlocal due
        if time.perf_counter() >= due:
            loop = QtCore.QEventLoop
            is_guarded = dialog and dialog.isVisible()
            QtCore.QCoreApplication.processEvents(loop.AllEvents if is_guarded else loop.ExcludeUserInputEvents)
            due = time.perf_counter() + BETWEEN_TURNS
        after_turn()

    with slices_held(), uninterrupted(), pausing_for(take_turn):
        yield
