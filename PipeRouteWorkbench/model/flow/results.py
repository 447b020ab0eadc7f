"""What a calculation says of a pipeline. The units are those of `measures.py`, and lengths are in mm."""

from __future__ import annotations

from typing import Mapping, NamedTuple

from ..vectors import Vec


class Station(NamedTuple):
    """A point of a section, so far from its start."""

    distance: float
    at: Vec
    pressure: float | None


class SectionFlow(NamedTuple):
    """It leads with the flow. `loss` is by friction and fittings, without the static head."""

    line: str
    nodes: tuple[int, int]
    od: float
    wall: float
    stations: tuple[Station, ...]
    rise: float
    fittings: tuple[tuple[str, float | None], ...]  # each with its K
    flow: float
    velocity: float
    reynolds: float
    friction: float
    loss: float | None
    is_neck: bool = False  # an outlet, or from a nozzle to its reducer; the velocity is not judged there
    is_shut: bool = False
    has_makers_loss: bool = False  # it is an item whose loss does not follow from its size

    @property
    def length(self) -> float:
        return self.stations[-1].distance

    @property
    def bore(self) -> float:
        return self.od - 2 * self.wall


class EndFlow(NamedTuple):
    """The flow leaves the pipe. `npsh` is what is available, at a pump that gives its need."""

    flow: float
    pressure: float | None
    at: Vec
    node: int
    npsh: float | None = None
    is_joint: bool = False  # with another pipeline


class FlowFinding(NamedTuple):
    rule: str
    message: str
    at: Vec | None = None
    is_repeated: bool = False  # its cause lies in another pipeline of the system, or has a finding of its own


class LineFlow(NamedTuple):
    """Without `sections` nothing was calculated, and its finding says why.

    `loss` is the greatest from where the fluid enters the pipeline to where it leaves.
    """

    system: tuple[str, ...]  # the pipelines that are joined to it, and itself
    findings: tuple[FlowFinding, ...] = ()
    sections: tuple[SectionFlow, ...] = ()
    ends: Mapping[str, EndFlow] = {}  # by the names of its nozzles
    outlets: tuple[EndFlow, ...] = ()  # for the pipelines that end on it
    max_velocity: float | None = None
    loss: float | None = None


class Trade(NamedTuple):
    """What one of a pipeline's routes costs and gives. The mass is without items whose mass is not known."""

    mass: float
    fittings: int
    loss: float | None
    max_velocity: float | None
    od: float  # of its main pipe
