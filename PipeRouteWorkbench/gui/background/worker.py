"""Runs the engine in a background thread. The thread gets plain data and never sees a document."""

from __future__ import annotations

import gc
import queue
import threading
from functools import lru_cache
from typing import Any, Callable

from ...model.routing import Progress
from ..qt import QtCore

Work = Callable[[Callable[[Progress], None], threading.Event], Any]
POLL = 25  # ms

running_tasks: list[Task] = []


class Task:
    """`work(progress, cancel)` runs in the thread; the two callbacks run in the GUI's."""

    def __init__(
        self, work: Work, on_progress: Callable[[Progress], None], on_end: Callable[[Any, Exception | None], object]
    ) -> None:
        self.cancel = threading.Event()
        self._on_progress, self._on_end = on_progress, on_end
        self._news: queue.SimpleQueue[Progress] = queue.SimpleQueue()
        self._end: tuple[Any, Exception | None] = (None, None)
        self._thread = threading.Thread(target=self._run, args=(work,), name="PipeRoute", daemon=True)
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._poll)
        # A collection in the worker would destroy widgets from the wrong thread, and a full one stalls the GUI.
        gc.disable()
        _stop_at_exit()
        running_tasks.append(self)
        self._timer.start(POLL)

    def abandon(self) -> None:
        """Cancel, and call back no more."""
        self.cancel.set()
        self._on_progress, self._on_end = lambda _progress: None, lambda _result, _error: None

    def _run(self, work: Work) -> None:
        try:
            self._end = (work(self._news.put, self.cancel), None)
        except Exception as error:
            self._end = (None, error)

    def _poll(self) -> None:
        if self._thread.ident is None:  # only now, so that the panel is drawn without competing with the engine
            self._thread.start()
        finished = not self._thread.is_alive()
        news = [self._news.get() for _ in range(self._news.qsize())]
        drawn = next((progress for progress in reversed(news[:-1]) if progress.best), None)
        for progress in filter(None, [drawn, *news[-1:]]):
            self._on_progress(progress)
        gc.collect(0)
        if finished:
            self._timer.stop()
            running_tasks.remove(self)
            if not running_tasks:
                gc.enable()
            self._on_end(*self._end)


@lru_cache(maxsize=None)
def _stop_at_exit() -> None:
    def stop() -> None:
        for task in running_tasks:
            task.abandon()
        for task in running_tasks:
            if task._thread.is_alive():
                task._thread.join(10)

    QtCore.QCoreApplication.instance().aboutToQuit.connect(stop)
