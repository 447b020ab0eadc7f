"""The points at which long work lets a window go on. Without a window, a pause does nothing.

Outside an undo step, a pause may raise `Cancelled`. So never pause once a file of the user's has been replaced.
"""

from __future__ import annotations

from contextlib import contextmanager
from contextvars import ContextVar
from typing import Callable, Iterable, Iterator, TypeVar

Each = TypeVar("Each")

_in_a_pause: ContextVar[Callable[[], None] | None] = ContextVar("in_a_pause", default=None)  # each thread has its own


def pause() -> None:
    if work := _in_a_pause.get():
        work()


def with_pauses(things: Iterable[Each]) -> Iterator[Each]:
    for thing in things:
        pause()
        yield thing


@contextmanager
def pausing_for(work: Callable[[], None]) -> Iterator[None]:
    """The work must not change what the paused work reads."""
    token = _in_a_pause.set(work)
    try:
        yield
    finally:
        _in_a_pause.reset(token)
