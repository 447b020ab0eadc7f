"""The caller's view of a run: progress out, cancellation in."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any, Callable, TypeVar

from ...model.errors import Cancelled
from ...model.routing import Fault, Progress, Route, unforeseen

Result = TypeVar("Result")


@dataclass
class Monitor:
    progress: Callable[[Progress], object] | None = None
    cancel: Callable[[], object] | None = None
    done: int = 0
    total: int = 0
    _callers_errors: list[Exception] = field(default_factory=list)

    def check(self) -> None:
        if self.cancel and self._call(self.cancel):
            raise Cancelled("Routing was cancelled.")

    def report(self, message: str, pipeline: str = "", generation: int = 0, best: Route | None = None) -> None:
        self.check()
        if self.progress:
            self._call(self.progress, Progress(message, self.done, self.total, pipeline, generation, best))

    def silent(self) -> Monitor:
        """For work whose routes may never be laid. It stops when this one does."""
        return replace(self, progress=None)

    def contained(self, work: Callable[..., Result], *arguments: Any) -> Result | Fault:
        """An error in the work on one pipeline becomes its fault. Only the caller can end the whole run."""
        try:
            return work(*arguments)
        except Exception as error:
            if isinstance(error, Cancelled) or error in self._callers_errors:
                raise
            return unforeseen(error)

    def _call(self, callback: Callable[..., object], *arguments: object) -> object:
        try:
            return callback(*arguments)
        except Exception as error:
            self._callers_errors.append(error)
            raise
