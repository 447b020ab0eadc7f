"""How one pipeline ends on another: by a tee that the router places, or end to end."""

from __future__ import annotations

from typing import NamedTuple

from .vectors import Vec

MISMATCH = "flange_mismatch"  # the rule of the fault of two ends that do not fit each other


class Join(NamedTuple):
    """An end that is a tee on another pipeline, its main: `before` or `after` the items with those tags.

    Once the tee has a place, the end is a nozzle on the outlet of that tee, `reach` from the main's centreline.
    """

    pipeline: str
    before: str = ""
    after: str = ""
    near: Vec | None = None
    end: str | None = None  # a weld or a flange; None leaves that to the rule for site joints
    number: int = 0  # among the joining ends of its pipeline
    reach: float = 0.0

    @property
    def is_seated(self) -> bool:
        return self.reach > 0


class Meeting(NamedTuple):
    """A joint with another pipeline, as one of the two pipelines sees it."""

    at: Vec
    line: str
    way: Vec  # into this pipeline
    is_ours: bool  # this pipeline has the gasket and the bolts, or the weld
    is_tee: bool = False
    spec: str = ""  # the name of the other pipeline's
    mismatch: str = ""  # why the two ends cannot be joined as they are
