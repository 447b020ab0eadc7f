"""Counts the work of one pipeline's search. A count gives the same route on every machine, which a clock would not."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Callable

# The unit is one node of a lattice in one sheet of a wave's costs. The other work is counted by what it takes.
MARKING_A_NODE, MARKING_A_BOX, VERIFYING_AN_EDGE = 3, 30, 5000
SLIDING = 2  # times as much, for a wave that may jog


@dataclass
class Work:
    """A search that has spent its `budget` does not widen, and begins no further attempt."""

    budget: float = math.inf
    trace: Callable[[str], object] | None = None
    done: int = 0

    @property
    def is_spent(self) -> bool:
        return self.done >= self.budget
