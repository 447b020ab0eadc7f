"""The sizes that a route has at its ends. A pipeline that chooses its own sizes reads them from its route."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from .routing import Run
from .tolerances import SAME
from .vectors import Vec


class EndSizes(NamedTuple):
    at: Vec
    section: tuple[float, float]
    beyond: tuple[float, float]  # a reducer in line with the end


@lru_cache(maxsize=1024)
def sizes_at_ends(runs: tuple[Run, ...]) -> list[EndSizes]:
    found = []
    for run in (run for run in runs if not run.is_closed):
        for at, far in ((run.points[0], run.points[-1]), (run.points[-1], run.points[0])):
            if not (_is_tee(runs, at) or _in_line(runs, run, at)):
                beyond = (len(run.points) == 2 and not _is_tee(runs, far) and _in_line(runs, run, far)) or run
                found.append(EndSizes(at, (run.od, run.wall), (beyond.od, beyond.wall)))
    return found


def _is_tee(runs: tuple[Run, ...], at: Vec) -> bool:
    return any(run.passes(at) for run in runs)


def _in_line(runs: tuple[Run, ...], run: Run, at: Vec) -> Run | None:
    """The run that goes on from this end. An eccentric reducer parts the two ends a little."""
    for other in (other for other in runs if other is not run):
        if min(math.dist(other.points[end], at) for end in (0, -1)) <= abs(other.od - run.od) / 2 + SAME:
            return other
    return None
