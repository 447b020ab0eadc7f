"""What the engine answers."""

from __future__ import annotations

import math
import traceback
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Callable, Iterable, NamedTuple

from .caching import cached_property
from .catalogue.spec import Spec
from .components.hole import PASSAGE, PENETRATIONS
from .components.in_line import InLineKind
from .components.kinds import IN_LINE_KINDS
from .components.make import USUAL_MAKE, Make
from .flow.results import LineFlow, Trade
from .messages.failures import NoRoute
from .messages.message import Wording, wording_of
from .messages.terms import Term, is_about
from .numbering import Numbering
from .supports import Support
from .tolerances import SAME, STRAIGHT, same_point
from .vectors import Vec, angle, sub

FLANGE, ECCENTRIC = "flange", "eccentric"
FREE_ENDS = BLIND, CAP, OPEN = ("blind", "cap", "open")  # at which no equipment holds the pipe
JOIN, NO_GASKET = "join", "no-gasket"  # at an end that meets another pipeline
OLET = "olet"  # an end on the side of existing pipe
OUTLETS = OUTLET, FLANGED_OUTLET = ("outlet", "flanged-outlet")  # the tee of a main, on which another pipeline ends
BREAKS = FLANGES, COUPLING = ("flanges", "coupling")  # between two spools
AT_ENDS = (FLANGE, OLET, JOIN, NO_GASKET, *FREE_ENDS)
# What routing with `keep` has done to a route.
KEPT, STRETCHED, MENDED, SEARCHED_ANEW = "kept", "stretched", "mended", "new"
_NO_ITEMS = frozenset((*AT_ENDS, ECCENTRIC, *OUTLETS, *PENETRATIONS, PASSAGE))


class Mounted(NamedTuple):
    """What a run carries that its corners do not tell. Each belongs to the place on the run that is nearest to `at`.

    | kind | at | way | side |
    | flange | a nozzle | the nozzle's direction | towards a bolt hole |
    | a free end's | a nozzle | the nozzle's direction | any |
    | olet | a nozzle on existing pipe | the nozzle's direction | any |
    | no-gasket | a flanged nozzle | the nozzle's direction | any |
    | join | the end of the outlet that it starts on | along that outlet | any |
    | an outlet's | the centre of its tee or olet | the run's direction | along its branch |
    | eccentric | the small end of a reducer, on the axis of the large | the run's direction | the flat side |
    | a tap's | the centre of its tee or olet | the run's direction | along its branch |
    | another item's | its centre, or its first corner | the flow into it | its stem, or towards its outlet |
    | a break's | its centre | the run's direction | towards a bolt hole |
    | a penetration's, passage | the middle of its plate | the run's direction | towards a bolt hole |
    """

    kind: str
    at: Vec
    way: Vec
    side: Vec
    make: Make | None = None  # of an item, outlet, join or penetration; without it, a pair of flanges is a break

    @property
    def is_break(self) -> bool:
        return self.kind in BREAKS and self.make is None

    @property
    def is_addition(self) -> bool:
        """Whether a rule puts it into a finished route."""
        return self.is_break or bool(self.make and (self.make.is_automatic or self.make.hole))

    @property
    def is_penetration(self) -> bool:
        return self.kind in PENETRATIONS

    @property
    def traits(self) -> InLineKind:
        """Of an item."""
        return IN_LINE_KINDS[self.kind].made_as(self.make or USUAL_MAKE)

    @property
    def corners(self) -> int:
        """How often the pipe turns within it."""
        return self.traits.corners(self.make or USUAL_MAKE) if self.is_item else 0

    @property
    def reach(self) -> float:
        """Of a join or an outlet: from the centreline of the main to the end of the outlet."""
        return (self.make and self.make.length) or 0.0

    @property
    def is_outlet(self) -> bool:
        return self.kind in OUTLETS

    @property
    def is_item(self) -> bool:
        return not (self.is_break or self.kind in _NO_ITEMS)


@dataclass(frozen=True)
class Run:
    """A polyline of one diameter, through the corners where its elbows' centrelines meet."""

    od: float
    wall: float
    bend_radius: float
    points: tuple[Vec, ...]
    spec: Spec | None = None
    pulled: bool = False  # with a spec: whether its bends are made in the pipe itself
    mounted: tuple[Mounted, ...] = ()
    loops: int = field(default=0, repr=False)  # that its ends close

    def mapped(self, point: Callable[[Vec], Vec], direction: Callable[[Vec], Vec]) -> Run:
        """In other coordinates."""
        mounted = (
            item._replace(at=point(item.at), way=direction(item.way), side=direction(item.side))
            for item in self.mounted
        )
        return replace(self, points=tuple(map(point, self.points)), mounted=tuple(mounted))

    @property
    def is_closed(self) -> bool:
        """Whether it is a ring, which starts and ends at one point of a straight."""
        return len(self.points) > 3 and same_point(self.points[0], self.points[-1])

    @property
    def welds_directly(self) -> bool:
        return self.spec is not None and self.spec.welds_directly(self.pulled)

    def passes(self, point: Vec) -> bool:
        """Whether the point lies on one of its legs, between that leg's ends."""
        parts = ((math.dist(a, point), math.dist(point, b)) for a, b in zip(self.points, self.points[1:]))
        return any(min(two) > SAME and sum(two) < length + SAME for two, length in zip(parts, self.lengths))

    @cached_property
    def lengths(self) -> list[float]:
        return [math.dist(a, b) for a, b in zip(self.points, self.points[1:])]

    @cached_property
    def turns(self) -> list[float]:
        """The change of direction at each inner point, in radians."""
        return [angle(sub(b, a), sub(c, b)) for a, b, c in zip(self.points, self.points[1:], self.points[2:])]


def free_ends_of(runs: Iterable[Run]) -> list[Mounted]:
    return [item for run in runs for item in run.mounted if item.kind in FREE_ENDS]


@dataclass(frozen=True)
class Route:
    """One way to join a pipeline's nozzles."""

    runs: tuple[Run, ...]

    @cached_property
    def length(self) -> float:
        """An end on a main counts up to the centreline of that main."""
        return sum(sum(run.lengths) for run in self.runs) + sum(join.reach for join in self.joins)

    @property
    def joins(self) -> list[Mounted]:
        return [item for run in self.runs for item in run.mounted if item.kind == JOIN]

    @cached_property
    def elbows(self) -> int:
        turns = sum(turn > STRAIGHT for run in self.runs for turn in run.turns)
        return turns - sum(item.corners for run in self.runs for item in run.mounted)

    @cached_property
    def tees(self) -> int:
        """A tree has one joint fewer than runs, and each loop adds a joint. A joint that is not end to end is a tee.

        The tee on a main counts for the pipeline that ends there.
        """
        ends = [point for run in self.runs for point in (run.points[0], run.points[-1])]
        shared = (a for i, a in enumerate(ends) for b in ends[:i] if same_point(a, b))
        end_to_end = sum(not any(run.passes(point) for run in self.runs) for point in shared)  # or opposite olets
        eccentric = sum(item.kind == ECCENTRIC for run in self.runs for item in run.mounted)
        joints = len(self.runs) - 1 + sum(run.loops for run in self.runs)
        return max(joints - end_to_end - eccentric, 0) + len(self.joins)

    @property
    def bends(self) -> int:
        return self.elbows + self.tees

    def cost(self, bend_cost: float | None) -> float:
        return self.length + (bend_cost or 0) * self.bends


class Seat(NamedTuple):
    """A nozzle that its pipe leaves off the axis. The pipe's end is fitted to it."""

    at: Vec
    direction: Vec


class Tie(NamedTuple):
    """Where the end of a pipeline that has this name is on the centreline of its main."""

    nozzle: str
    pipeline: str
    at: Vec


class Generation(NamedTuple):
    """One point of the convergence curves (the paper's figures 17 to 19)."""

    grade: int
    least_length: float
    mean_length: float
    least_bends: float
    mean_bends: float


class PlantLayout(NamedTuple):
    """The totals of one way to lay all the pipelines that were routed together."""

    length: float
    bends: int
    supports: int


class InLayout(NamedTuple):
    """A pipeline's route in one of those."""

    whole: PlantLayout
    route: Route


@dataclass(frozen=True)
class Fault:
    """Something that makes a route unacceptable. `other` names what it clashes with.

    `rule` is the broad kind that reports give. `message` has the exact code, and the figures.
    """

    rule: str
    message: str
    at: Vec | None = None
    other: str | None = None
    nozzle: str | None = None


def unforeseen(error: Exception) -> Fault:
    """The fault of a pipeline on which PipeRoute itself went wrong."""
    where = traceback.extract_tb(error.__traceback__)[-1]
    cause = traceback.format_exception_only(type(error), error)[-1].strip()
    return Fault("error", NoRoute.UNFORESEEN(cause=cause, file=Path(where.filename).name, line=where.lineno))


@dataclass(frozen=True)
class Outcome:
    """A pipeline's verified route, or the fault that prevents one."""

    name: str
    route: Route | None = None
    fault: Fault | None = None
    alternatives: tuple[Route, ...] = ()
    history: tuple[Generation, ...] = ()
    notes: tuple[str, ...] = ()
    compromise: int | None = None  # the alternative that the engine chose
    cost: float | None = None
    seed_cost: float | None = None
    lower_bound: float | None = None
    unsupported_span: float | None = None
    low_points: tuple[Vec, ...] = ()
    high_points: tuple[Vec, ...] = ()
    object: str | None = None
    pulled_in: tuple[Seat, ...] = ()
    supports: tuple[Support, ...] = ()
    other_ways: tuple[Route, ...] = ()  # outside the Pareto set, but really different
    layouts: tuple[InLayout, ...] = ()
    ledger: Numbering | None = None
    joins: tuple[Tie, ...] = ()
    change: str | None = None  # with `keep`: what was done to the route that it had
    gave_way_to: str | None = None  # the pipeline that had no other way
    lost: Outcome | None = field(default=None, compare=False, repr=False)  # in a document: its route before it failed
    flow: LineFlow | None = field(default=None, repr=False)  # these two are never stored, for they would go stale
    trades: tuple[Trade, ...] = field(default=(), repr=False)  # of its ways

    @property
    def ways(self) -> tuple[Route, ...]:
        """All that can be applied."""
        return (*self.alternatives, *self.other_ways)

    @property
    def remarks(self) -> tuple[str, ...]:
        """Its notes, and then the findings on its flow."""
        return (*self.notes, *(finding.message for finding in (self.flow.findings if self.flow else ())))

    @property
    def status(self) -> str:
        return "routed" if self.route else "failed"

    @property
    def reason(self) -> str | None:
        return self.fault.message if self.fault else None

    @property
    def runs(self) -> tuple[Run, ...]:
        return self.route.runs if self.route else ()


@dataclass(frozen=True)
class Routing:
    pipelines: tuple[Outcome, ...]
    seed: int = 1
    engine: str = "default"
    seconds: dict[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    resupported: tuple[Outcome, ...] = ()  # other pipelines, which keep their ways but get other supports or outlets

    @property
    def supports(self) -> int:
        """How many there are, a shared bar counting once."""
        return len({support.piece for outcome in self.pipelines for support in outcome.supports})

    @property
    def layouts(self) -> list[PlantLayout]:
        """The one that was built comes first."""
        return next(([layout.whole for layout in outcome.layouts] for outcome in self.pipelines if outcome.layouts), [])

    @property
    def complete(self) -> bool:
        return all(outcome.route for outcome in self.pipelines)

    @property
    def missing(self) -> list[Missing]:
        return [Missing(outcome.name, outcome.reason or "") for outcome in self.pipelines if not outcome.route]

    def count_notes(self, *wordings: Wording) -> int:
        return sum(wording_of(note) in wordings for outcome in self.pipelines for note in outcome.notes)

    def __getitem__(self, name: str) -> Outcome:
        return {outcome.name: outcome for outcome in self.pipelines}[name]


class Missing(NamedTuple):
    """A pipeline that an export was asked for and lacks."""

    name: str
    reason: str

    @property
    def message(self) -> str:
        """Some reasons begin with the name already."""
        return self.reason if is_about(self.reason, self.name) else Term.ABOUT(subject=self.name, text=self.reason)


@dataclass(frozen=True)
class Progress:
    """Where a run stands. `best` is the pipeline's best route so far, and is not yet verified."""

    message: str
    done: int = 0
    total: int = 0
    pipeline: str = ""
    generation: int = 0
    best: Route | None = None
