"""What a calculation says of a pipeline. The units are those of `measures.py`, and lengths are in mm."""

from __future__ import annotations

import math
from typing import Mapping, NamedTuple

from ..messages.flow import NoFlow
from ..vectors import Vec, add, scale
from .fluids import Properties

# The rules of findings.
FLOW_FINDINGS = DATA, METHOD, TOO_FAST, TOO_MUCH_LOSS, NPSH = (
    "flow_data",
    "flow_method",
    "max_velocity",
    "max_loss",
    "npsh",
)
NPSH_MARGIN, NPSH_SHARE = 0.6, 0.1  # m, and of the pump's need: the greater counts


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

    @property
    def longest_leg(self) -> tuple[Vec, Vec]:
        first, second = max(zip(self.stations, self.stations[1:]), key=lambda leg: leg[1].distance - leg[0].distance)
        return first.at, second.at

    @property
    def middle(self) -> Vec:
        """Of that leg."""
        return scale(add(*self.longest_leg), 0.5)

    def detour(self, at: Vec) -> tuple[float, Station, Station]:
        """By how much its nearest leg would be longer by way of this point, and that leg."""
        legs = zip(self.stations, self.stations[1:])
        detours = ((math.dist(a.at, at) + math.dist(at, b.at) - (b.distance - a.distance), a, b) for a, b in legs)
        return min(detours, key=lambda detour: detour[0])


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
    fluid: Properties | None = None
    roughness: float = 0.0
    velocity_limit: float | None = None

    def unless_stale(self, stale: Mapping[str, str]) -> LineFlow:
        """`stale` gives, for each pipeline whose route cannot be trusted, the pipeline that is the cause."""
        for name in (name for name in self.system if name in stale):
            message = NoFlow.BECAUSE(cause=NoFlow.OUT_OF_DATE(line=stale[name]))
            return LineFlow(self.system, (FlowFinding(DATA, message, is_repeated=True),))
        return self


class Trade(NamedTuple):
    """What one of a pipeline's routes costs and gives. The mass is without items whose mass is not known."""

    mass: float
    fittings: int
    loss: float | None
    max_velocity: float | None
    od: float  # of its main pipe
