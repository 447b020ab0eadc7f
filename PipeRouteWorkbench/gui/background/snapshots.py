"""Reading the model for a run without holding up the GUI, and telling afterwards whether it is still the same."""

from __future__ import annotations

import threading
from contextlib import suppress
from itertools import takewhile
from typing import Callable, Iterator, Sequence

from ...cad.kinds import Document
from ...cad.operations.focus import Focus
from ...cad.operations.picks import Pick
from ...cad.operations.reading_ahead import read_ahead
from ...cad.operations.snapshot import Snapshot
from ...model.errors import InputError
from ...model.routing import Progress
from ..qt import translate
from .slices import ALONE, SLICE, Steps
from .worker import Task


def reading(doc: Document, picks: Sequence[Pick] = (), focus: Focus | None = None) -> Steps:
    """After these steps a snapshot is quickly taken."""
    for done, total in read_ahead(doc, picks, focus, _in_thread):
        yield Progress(translate("PipeRoute", "Reading the model…"), done, total)
    yield ALONE


def _in_thread(jobs: Sequence[Callable[[], None]]) -> Iterator[int]:
    done, ended = [], threading.Event()

    def work(_progress: object, cancel: threading.Event) -> None:
        for job in takewhile(lambda _job: not cancel.is_set(), jobs):
            with suppress(Exception):  # the snapshot meets it again, and explains it
                job()
            done.append(job)
        ended.set()

    if jobs:
        task = Task(work, lambda _progress: None, lambda _result, _error: None)
        try:
            while not ended.wait(SLICE):
                yield len(done)
        finally:
            task.abandon()


def is_unchanged(snapshot: Snapshot, take_again: Callable[[], Snapshot]) -> bool:
    try:
        return take_again() == snapshot
    except InputError:
        return False
