"""The caller's view of a run: progress out, cancellation in."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Callable

from ...model.errors import Cancelled
from ...model.routing import Progress, Route


@dataclass
class Monitor:
    progress: Callable[[Progress], object] | None = None
    cancel: Callable[[], object] | None = None
    done: int = 0
    total: int = 0

    def check(self) -> None:
        if self.cancel and self.cancel():
            raise Cancelled("Routing was cancelled.")

    def report(self, message: str, pipeline: str = "", generation: int = 0, best: Route | None = None) -> None:
        self.check()
        if self.progress:
            self.progress(Progress(message, self.done, self.total, pipeline, generation, best))
