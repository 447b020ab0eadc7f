"""The errors that callers are meant to catch."""

from contextlib import contextmanager
from typing import Iterator

from .messages.message import Message
from .messages.terms import Term


class PipeRouteError(Exception):
    """Something went wrong that the message explains in a user's words."""


class InputError(PipeRouteError, ValueError):
    """The job, file or model cannot be used as it is. Nothing was changed."""


class MissingDependency(PipeRouteError):
    """FreeCAD or numba is needed and absent. The message says how to get it."""


class CannotCompile(MissingDependency):
    """numba is there, but running the code that it makes would end this program."""


class Cancelled(PipeRouteError):
    """The caller stopped the run. Nothing was changed."""


def message_of(error: BaseException) -> str:
    """With its code and figures, if it has any. `str` would drop those."""
    return error.args[0] if len(error.args) == 1 and isinstance(error.args[0], Message) else str(error)


@contextmanager
def about(subject: str) -> Iterator[None]:
    """Put the subject before the message of an InputError within."""
    try:
        yield
    except InputError as error:
        raise InputError(Term.ABOUT(subject=subject, text=message_of(error))) from None


def one_line(name: str, text: str, longest: int) -> str:
    """A user's text with single spaces between its words. Raises InputError if it is too long or cannot be printed."""
    words = " ".join(text.split())
    if len(words) > longest or not words.isprintable():
        raise InputError(f"{name} must have at most {longest} letters, and no control characters")
    return words
