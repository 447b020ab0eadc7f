"""Runs independent pieces of work side by side. The results do not depend on the number of threads."""

from __future__ import annotations

import threading
from collections import deque
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any, Callable, ContextManager, Generic, Iterator, Sequence, TypeVar

from ...model.routing import Progress
from .progress import Monitor

Item = TypeVar("Item")
Result = TypeVar("Result")
Aside = Callable[[], ContextManager[None]]  # as `Crew.aside`
RELAY_SECONDS = 0.03  # between two looks at an errand's progress, and at Cancel


class Crew:
    """The threads of one run. The caller's `progress` and `cancel` are called from the caller's thread alone."""

    def __init__(self, threads: int = 1, monitor: Monitor | None = None) -> None:
        self.threads, self.monitor = threads, monitor or Monitor()
        self._pool = ThreadPoolExecutor(threads, "PipeRoute") if threads > 1 else None
        self._unfinished: set[Future[Any]] = set()
        self._stop = threading.Event()
        # Errands take turns at Python, and overlap in what is done `aside`. Left to the GIL, which numpy lets go of
        # every few microseconds, they would wake each other ten thousand times for a plant.
        self._turn, self._holder = threading.Lock(), 0

    def __enter__(self) -> Crew:
        return self

    def __exit__(self, *_error: object) -> None:
        self._stop.set()
        for future in list(self._unfinished):
            future.cancel()
        if self._pool:
            self._pool.shutdown()

    @property
    def at_work(self) -> list[Future[Any]]:
        return [future for future in list(self._unfinished) if future.running()]

    @property
    def has_idle_hands(self) -> bool:
        return self._pool is not None and sum(not future.done() for future in list(self._unfinished)) < self.threads

    def start(self, work: Callable[[Monitor], Result]) -> Errand[Result]:
        """Begin it when a thread is free; or, without threads, when its result is asked for."""
        news: deque[Progress] = deque()
        own = Monitor(news.append if self.monitor.progress else None, self._stop.is_set)
        return Errand(work, self, self._submit(self._in_turn, work, own) if self._pool else None, news)

    def share(self, work: Callable[[Item, Monitor], object], items: Sequence[Item], monitor: Monitor) -> None:
        """Work through the items in this thread, but for those that another gets to first. Call it `aside`."""
        others = items[:0:-1] if self._pool else ()
        futures = [self._submit(work, item, Monitor(cancel=self._stop.is_set)) for item in others]
        for item in items[: len(items) - len(others)]:
            work(item, monitor)
        for item, future in zip(others[::-1], futures[::-1]):
            if future.cancel():
                work(item, monitor)
            else:
                future.result()

    @contextmanager
    def aside(self) -> Iterator[None]:
        """For milliseconds of work without the GIL, in which another errand may have its turn."""
        has_turn = self._holder == threading.get_ident()
        if has_turn:
            self._give_turn()
        try:
            yield
        finally:
            if has_turn:
                self._take_turn()

    def _in_turn(self, work: Callable[[Monitor], Result], monitor: Monitor) -> Result:
        self._take_turn()
        try:
            return work(monitor)
        finally:
            self._give_turn()

    def _take_turn(self) -> None:
        self._turn.acquire()
        self._holder = threading.get_ident()

    def _give_turn(self) -> None:
        self._holder = 0
        self._turn.release()

    def _submit(self, work: Callable[..., Result], *arguments: object) -> Future[Result]:
        assert self._pool
        future = self._pool.submit(work, *arguments)
        self._unfinished.add(future)
        future.add_done_callback(self._unfinished.discard)
        return future


class Errand(Generic[Result]):
    def __init__(
        self, work: Callable[[Monitor], Result], crew: Crew, future: Future[Result] | None, news: deque[Progress]
    ) -> None:
        self._work, self._crew, self._future, self._news = work, crew, future, news

    def result(self, when_idle: Callable[[], object] | None = None) -> Result:
        """Wait for it. Only now is its progress passed on, so that the caller hears of one errand at a time.

        `when_idle` is called whenever a thread has nothing to do meanwhile.
        """
        monitor = self._crew.monitor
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
            if when_idle and self._crew.has_idle_hands:
                when_idle()
            wait([self._future, *self._crew.at_work], RELAY_SECONDS, FIRST_COMPLETED)
