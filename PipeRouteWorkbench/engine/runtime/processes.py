"""Shares the tasks of a program among processes, since much of a search is Python, which threads cannot share.

The process is forked, and every copy runs the same program. So each copy knows every task, and no task has to be sent.
A copy that waits for a result does the next task that no other has claimed, and publishes what it found. The program
must therefore start the same tasks in the same order in every copy, and a task must change nothing but its result.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
import time
import warnings
from contextlib import closing, contextmanager, suppress
from typing import Any, Callable, Iterable, Iterator, NoReturn

from numba.core.compiler_lock import global_compiler_lock

from ...model.errors import Cancelled
from ...model.routing import Fault, Progress
from .journal import Journal
from .progress import Monitor
from .threads import Result, WorkerPool, WorkerTask

POLL, HEARTBEAT, LONGEST_SILENCE = 0.0002, 1.0, 30.0  # seconds
LEEWAY = 4  # tasks by which one process's backlog may exceed that of the others
YOUNG_OBJECTS = 20_000  # between two collections; a search leaves few cycles, and Python's 700 costs it 2%
STILL_WORKING = -1  # the subject of a heartbeat; other subjects are the numbers of tasks


class _WorkerLost(Cancelled):
    """No pipeline may take it for its own fault."""


def side_by_side(
    program: Callable[[WorkerPool], Result], threads: int, monitor: Monitor, shared: Iterable[object], may_fork: bool
) -> Result:
    """If a process is lost, the program is run again with threads. Results may refer to the `shared` objects."""
    # Windows cannot fork, and the libraries of macOS do not survive it.
    count = min(threads, len(os.sched_getaffinity(0))) if may_fork and sys.platform == "linux" else 1
    if count > 1:
        with suppress(_WorkerLost), _collecting_little(), closing(ProcessPool(monitor, shared)) as copies:
            copies.fork(count - 1, program)
            return program(copies)
    with WorkerPool(threads, monitor) as worker_pool:
        return program(worker_pool)


@contextmanager
def _collecting_little() -> Iterator[None]:
    """A collection of old objects would write to every page that the copies share."""
    if not gc.isenabled():  # the GUI keeps the collector off during a run
        yield
        return
    young, *older = gc.get_threshold()
    gc.freeze()
    gc.set_threshold(young and max(young, YOUNG_OBJECTS), *older)
    try:
        yield
    finally:
        gc.set_threshold(young, *older)
        gc.unfreeze()


class ProcessPool(WorkerPool):
    has_processes = True

    def __init__(self, monitor: Monitor, shared: Iterable[object]) -> None:
        super().__init__(1, monitor)
        try:
            self._journal = Journal(shared)
        except OSError as error:
            raise _WorkerLost from error
        self._caller = os.getpid()
        self._children: list[int] = []
        self._count, self._heard, self._spoke = 0, time.monotonic(), time.monotonic()
        self._open: dict[int, _Task[Any]] = {}  # that this process might do
        self._backlog_of_others: set[int] = set()
        self._claims: dict[int, int] = {}
        self._published: dict[int, bytes] = {}

    @property
    def is_callers(self) -> bool:
        return os.getpid() == self._caller

    def fork(self, count: int, program: Callable[[WorkerPool], object]) -> None:
        for _ in range(count):
            # Another thread may be loading kernels. Python warns of such locks, of which this is the only one.
            with global_compiler_lock, warnings.catch_warnings():
                warnings.simplefilter("ignore", DeprecationWarning)
                try:
                    child = os.fork()
                except OSError as error:
                    raise _WorkerLost from error
            if not child:
                self._run_as_child(program)
            self._children.append(child)

    def close(self) -> None:
        for child in self._children:
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
        self._journal.close()

    def start(
        self, work: Callable[[Monitor], Result], can_do: bool = True, may_wait: bool = False
    ) -> WorkerTask[Result]:
        task = _Task(self, self._count, work, may_wait)
        self._open.update({self._count: task} if can_do else {})
        self._backlog_of_others.update([self._count] if may_wait and not can_do else [])
        self._count += 1
        return task

    def result_of(self, task: _Task[Result]) -> Result:
        while not task.is_done:
            self._read()
            if task.number in self._published:
                task.finish(*self._journal.unpacked(self._published.pop(task.number)))
            elif self._open:
                spare = self._most_urgent(task)
                self._do(spare, self.monitor if spare is task else None)
            else:
                self._wait_for(task)
        return task.take()

    def _most_urgent(self, awaited: _Task[Any]) -> _Task[Any]:
        """Work that may wait is mostly for one process alone. The others would idle while it cleared a backlog."""
        backlog = sum(task.may_wait for task in self._open.values())
        is_behind = backlog > len(self._backlog_of_others) + LEEWAY
        return min(
            self._open.values(), key=lambda task: (is_behind > task.may_wait, task is not awaited, task.may_wait)
        )

    def _do(self, task: _Task[Any], monitor: Monitor | None) -> None:
        """Without the caller's monitor, its progress is kept until its result is asked for."""
        self._write(task.number)
        self._read()
        if self._claims[task.number] == os.getpid():
            news: list[Progress] = []
            if monitor is None or not self.is_callers:
                monitor = Monitor(news.append if self.monitor.progress else None, self.monitor.check)
            found = self.monitor.contained(lambda: [task.work(monitor)])
            task.finish([] if isinstance(found, Fault) else found, news)
            self._write(task.number, (task.found, news))

    def _read(self) -> None:
        for subject, author, content in self._journal.news():
            self._heard = time.monotonic()
            if not content:
                self._claims.setdefault(subject, author)
                self._open.pop(subject, None)
                self._backlog_of_others.discard(subject)
            elif author != os.getpid():
                self._published[subject] = content

    def _write(self, subject: int, content: object = None) -> None:
        try:
            self._journal.write(subject, os.getpid(), self._journal.packed(content) if content else b"")
        except Exception as error:  # a full disk, or a program's own object that cannot be pickled
            raise _WorkerLost from error

    def _wait_for(self, task: _Task[Any]) -> None:
        if self.is_callers:
            self.monitor.check()
            running = [child for child in self._children if _is_running(child)]
            has_ended, self._children = running != self._children, running
            self._read()
            is_silent = not running or time.monotonic() > self._heard + LONGEST_SILENCE
            if (has_ended or is_silent) and task.number not in self._published:
                raise _WorkerLost
        elif os.getppid() != self._caller:
            raise _WorkerLost
        time.sleep(POLL)

    def _run_as_child(self, program: Callable[[WorkerPool], object]) -> NoReturn:
        """It never returns into the caller's code, and frees none of the caller's objects."""
        try:
            self._children = []
            self.monitor = Monitor(self.monitor.progress and (lambda _news: None), self._is_orphan)
            program(self)
        finally:
            os._exit(0)

    def _is_orphan(self) -> bool:
        if time.monotonic() < self._spoke + HEARTBEAT:
            return False
        self._spoke = time.monotonic()
        self._write(STILL_WORKING)
        return os.getppid() != self._caller


class _Task(WorkerTask[Result]):
    def __init__(self, pool: ProcessPool, number: int, work: Callable[[Monitor], Result], may_wait: bool) -> None:
        self._pool, self.number, self.work, self.may_wait = pool, number, work, may_wait
        self.is_done = False
        self.found: list[Result] = []
        self._told: list[Progress] = []

    def result(self) -> Result:
        return self._pool.result_of(self)

    def finish(self, found: list[Result], news: list[Progress]) -> None:
        """Nothing is found by work that raised an error."""
        self.is_done, self.found, self._told = True, found, news

    def take(self) -> Result:
        """Work that raised an error is done again here, so that the error has its traceback."""
        monitor = self._pool.monitor
        for news in self._told:
            monitor.report(news.message, news.pipeline, news.generation, news.best)
        return self.found[0] if self.found else self.work(monitor)


def _is_running(child: int) -> bool:
    try:
        return os.waitpid(child, os.WNOHANG)[0] == 0
    except ChildProcessError:  # the host program has reaped it
        return False
