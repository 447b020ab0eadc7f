"""Runs independent pieces of work side by side. The results do not depend on the number of threads."""

from __future__ import annotations

import threading
from collections import deque
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import partial
from typing import Any, Callable, Generic, Iterable, Sequence, TypeVar

from ...model.routing import Progress
from .progress import Monitor

Item = TypeVar("Item")
Result = TypeVar("Result")
RELAY_SECONDS = 0.03  # between two looks at a task's progress, and at Cancel


class WorkerPool:
    """The threads of one run. The caller's `progress` and `cancel` are called from the caller's thread alone."""

    has_processes = False

    def __init__(self, threads: int = 1, monitor: Monitor | None = None) -> None:
        self.threads, self.monitor = threads, monitor or Monitor()
        self._pool = ThreadPoolExecutor(threads, "PipeRoute") if threads > 1 else None
        self._unfinished: set[Future[Any]] = set()
        self._stop = threading.Event()

    def __enter__(self) -> WorkerPool:
        return self

    def __exit__(self, *_error: object) -> None:
        self._stop.set()
        for future in list(self._unfinished):
            future.cancel()
        if self._pool:
            self._pool.shutdown()

    @property
    def has_idle_hands(self) -> bool:
        return self._pool is not None and sum(not future.done() for future in list(self._unfinished)) < self.threads

    @property
    def is_callers(self) -> bool:
        """False in the other processes of a `ProcessPool`."""
        return True

    def start(
        self, work: Callable[[Monitor], Result], can_do: bool = True, may_wait: bool = False
    ) -> WorkerTask[Result]:
        """Begin it when a thread is free; or, without threads, when its result is asked for.

        `can_do` is for processes, and says whether this process has what the work needs. A process takes up
        work that `may_wait` only when it has no other.
        """
        news: deque[Progress] = deque()
        task_monitor = Monitor(news.append if self.monitor.progress else None, self._stop.is_set)
        return WorkerTask(work, self.monitor, self._submit(work, task_monitor) if self._pool else None, news)

    def each(self, work: Callable[[Item, Monitor], Result], items: Iterable[Item]) -> list[Result]:
        return [task.result() for task in [self.start(partial(work, item)) for item in items]]

    def share(self, work: Callable[[Item, Monitor], object], items: Sequence[Item], monitor: Monitor) -> None:
        """Work through the items in this thread, but for those that another gets to first."""
        others = items[:0:-1] if self._pool else ()
        futures = [self._submit(work, item, Monitor(cancel=self._stop.is_set)) for item in others]
        for item in items[: len(items) - len(others)]:
            work(item, monitor)
        for item, future in zip(others[::-1], futures[::-1]):
            if future.cancel():
                work(item, monitor)
            else:
                future.result()

    def _submit(self, work: Callable[..., Result], *arguments: object) -> Future[Result]:
        assert self._pool
        future = self._pool.submit(work, *arguments)
        self._unfinished.add(future)
        future.add_done_callback(self._unfinished.discard)
        return future


class WorkerTask(Generic[Result]):
    def __init__(
        self, work: Callable[[Monitor], Result], monitor: Monitor, future: Future[Result] | None, news: deque[Progress]
    ) -> None:
        self._work, self._monitor, self._future, self._news = work, monitor, future, news

    def result(self) -> Result:
        """Wait for it. Only now is its progress passed on, so that the caller hears of one task at a time."""
        monitor = self._monitor
        if self._future is None:
            return self._work(monitor)
        while True:
            is_done = self._future.done()
            monitor.check()
            while self._news:
                news = self._news.popleft()
                monitor.report(news.message, news.pipeline, news.generation, news.best)
            if is_done:
                return self._future.result()
            wait([self._future], RELAY_SECONDS)
