"""A pipeline as it is asked for: its nozzles, its items and its rules."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Iterable, Sequence

from . import limits
from .built_sizes import sizes_at_ends
from .caching import cached_property
from .design import Design
from .errors import InputError, about
from .flow.duty import NO_DUTY, NO_FLUID, Duty, Fluid, Load
from .items import Item, Row, Valve, check_tags, rows_of
from .joins import Join, Meeting
from .numbering import Numbering
from .pins import Pin
from .routing import BLIND, CAP, FLANGE, FREE_ENDS, JOIN, OLET, Run
from .rule_entries import check_range
from .rules import FLOW_RULES, Rules
from .supports import Support
from .tolerances import SAME, same_point
from .vectors import Vec, unit, vec

FLANGED, WELDED, SOCKETED = "flange", "weld", "socket"
ENDS = (FLANGED, WELDED, SOCKETED, *FREE_ENDS, OLET)


def check_section(od: float, wall: float) -> None:
    check_range("od", od, limits.SMALLEST_OD, limits.LARGEST_OD)
    if not 0 < wall < od / 2:
        raise InputError(f"wall must be above 0 and thinner than the radius of {od / 2:g} mm, not {wall:g}")


def check_direction(name: str, direction: Vec) -> Vec:
    """The direction at unit length."""
    if not 1e-12 < math.hypot(*direction) < math.inf:
        raise InputError(f"{name} must not be zero: it has to point somewhere")
    return unit(direction)


def diameters_of(ods: Iterable[float]) -> list[float]:
    """One outside diameter for each grade, largest first."""
    found: list[float] = []
    for od in sorted(ods, reverse=True):
        if not found or found[-1] - od > 0.005:
            found.append(od)
    return found


def grade_among(diameters: Sequence[float], od: float) -> int:
    """0 for the largest pipe; the paper counts from 1."""
    return min(range(len(diameters)), key=lambda grade: abs(diameters[grade] - od))


@dataclass(frozen=True)
class Nozzle:
    """A pipe end. Without a direction any axis will do; `straight` is pipe to leave before a fitting."""

    name: str
    at: Vec
    od: float
    wall: float
    direction: Vec | None = None
    straight: float = 0.0
    note: str = ""  # what the designer should know of how it was read
    end: str = WELDED  # how a pipeline with a spec is joined to it
    bolt_direction: Vec | None = None  # from its centre towards a hole of its flange
    taken: float = 0.0  # of `straight`, by a reducer or by bolted items, where a search is given the line without those
    is_rigid: bool = False  # its pipe may not be pulled in, for that would make a kink at a reducer or a tee
    source: bool = False  # the fluid enters here
    on: Join | None = None  # until its tee has a place, `at` is only somewhere near its pipeline
    has_gasket: bool = True  # if not, the pipeline that it meets has the gasket
    run_od: float = 0.0  # of the existing pipe that its olet stands on
    duty: Duty = field(default=NO_DUTY, repr=False)
    pipe: tuple[float, float] | None = field(default=None, repr=False)  # beyond its reducer, where sizing chose that
    is_unsized: bool = field(default=False, repr=False)  # it takes whatever size is chosen for its pipe

    def __post_init__(self) -> None:
        check_section(self.od, self.wall)
        if self.end not in ENDS:
            raise InputError(f"end must be one of {', '.join(ENDS)}, not {self.end!r}")
        if self.on and self.end not in (WELDED, FLANGED):
            raise InputError(f"an end on a pipeline is a {WELDED} or a {FLANGED}, not a {self.end}")
        for value in (self.on and self.on.near) or ():
            check_range("near", value, -limits.COORDINATE, limits.COORDINATE)
        if self.end == OLET and not (self.direction and self.od <= self.run_od + SAME):
            raise InputError(
                f"an olet needs a direction, and existing pipe of at least its own {self.od:g} mm to stand on; "
                f"that pipe has {self.run_od:g} mm"
            )
        check_range("run_od", self.run_od, 0, limits.COORDINATE)
        if self.source and self.is_shut:
            raise InputError(f"no fluid can enter through a {self.end}; make another nozzle the source")
        if self.bolt_direction is not None:
            object.__setattr__(self, "bolt_direction", check_direction("bolt_direction", self.bolt_direction))
        check_range("straight", self.straight, 0, 1e6)
        for value in self.at:
            check_range("at", value, -limits.COORDINATE, limits.COORDINATE)
        object.__setattr__(self, "at", vec(self.at))
        if self.direction is not None:
            object.__setattr__(self, "direction", check_direction("direction", self.direction))

    @property
    def is_flanged(self) -> bool:
        return self.end in (FLANGED, BLIND)

    @property
    def is_shut(self) -> bool:
        return self.end in (BLIND, CAP)


@dataclass(frozen=True)
class Pipeline:
    """Nozzles to be joined. `runs` is the route it has already, which a locked pipeline keeps.

    A `preferred` route is the designer's choice, which is kept for as long as it fits. `section` is the
    diameter and wall of the main line, where that is not to be its nozzles'. `separation` gives the gaps that it
    keeps from the pipelines and obstacles of those names. The main line of a `ring` closes on itself.
    """

    name: str
    nozzles: tuple[Nozzle, ...]
    rules: Rules = Rules()
    waypoints: tuple[Vec, ...] = ()
    runs: tuple[Run, ...] = ()
    locked: bool = False
    preferred: bool = False
    valves: tuple[Valve, ...] = ()
    section: tuple[float, float] | None = None
    separation: tuple[tuple[str, float], ...] = ()
    supports: tuple[Support, ...] = ()  # of the route that it has
    valves_left_out: float = 0.0  # the straight that its items take, where a search is given the line without them
    pins: tuple[Pin, ...] = ()
    trunk: tuple[Run, ...] = ()  # runs that stay as they are, while the nozzles that they miss get branches
    tee_near: Vec | None = None  # a point on the straight of those that is to take the tees
    ledger: Numbering = field(default=Numbering(), compare=False, repr=False)  # of the route that it had last
    items: tuple[Item, ...] = ()
    ring: bool = False
    system: str = ""
    meetings: tuple[Meeting, ...] = ()  # a job finds them
    holes: tuple[Vec, ...] = ()  # points in plates; it crosses those plates there, and nowhere else
    design: Design = field(default=Design(), repr=False)
    fluid: Fluid = field(default=NO_FLUID, repr=False)
    sizes: tuple[tuple[float, float], ...] = field(default=(), repr=False)  # that it chooses among, smallest first
    load: Load | None = field(default=None, repr=False)  # only for a search

    def __post_init__(self) -> None:
        if len(self.nozzles) < 2 - self.ring:
            least = "one" if self.ring else "two"
            raise InputError(f"nozzles: {self.name} needs at least {least}, and has {len(self.nozzles)}")
        if len(self.nozzles) > limits.NOZZLES_PER_PIPELINE:
            raise InputError(f"nozzles: {self.name} has more than {limits.NOZZLES_PER_PIPELINE}; split the pipeline")
        if len(self.waypoints) > limits.WAYPOINTS:
            raise InputError(f"waypoints: {self.name} has more than {limits.WAYPOINTS}; use fewer")
        if self.locked and not self.runs:
            raise InputError(f"locked: {self.name} has no runs to keep")
        # The engine remembers verdicts by the pipeline, so lists that a program passes must become hashable.
        for name, value in (("nozzles", self.nozzles), ("waypoints", map(vec, self.waypoints)), ("runs", self.runs)):
            object.__setattr__(self, name, tuple(value))
        object.__setattr__(self, "holes", tuple(map(vec, self.holes)))
        for name in ("valves", "items", "supports", "pins", "trunk"):
            object.__setattr__(self, name, tuple(getattr(self, name)))
        object.__setattr__(self, "separation", tuple(dict(self.separation).items()))
        for name, gap in self.separation:
            check_range(f"separation from {name}", gap, 0, limits.WIDEST_SEPARATION)
        if self.sizes:
            self._take_sizes()
        if self.runs and self.mains:
            self._take_seats()
        if self.in_line or self.section or self.rules.spec or any(nozzle.is_shut for nozzle in self.nozzles):
            self._check_parts()

    def _take_sizes(self) -> None:
        """Its runs say which sizes were chosen. A branch may join any size, or it would load a smaller branch."""
        if self.has_placed_reducer:
            raise InputError(f"items: {self.name} chooses its own sizes and reducers; take its reducer items out")
        if self.rules.branching != "any":
            object.__setattr__(self, "rules", replace(self.rules, branching="any"))
        if self.runs and sizes_at_ends(self.runs):
            seated = (_seated(nozzle, self.runs) if nozzle.on else nozzle for nozzle in self.nozzles)
            nozzles = tuple(_sized(nozzle, self.runs) for nozzle in seated)
            ring = [(run.od, run.wall) for run in self.runs if run.is_closed]
            necks = {(nozzle.od, nozzle.wall) for nozzle in nozzles} - {nozzle.pipe for nozzle in nozzles}
            pipes = {(run.od, run.wall) for run in self.runs}
            object.__setattr__(self, "nozzles", nozzles)
            object.__setattr__(self, "section", max(ring or pipes - necks or pipes))

    def _take_seats(self) -> None:
        """Its runs say where its tees are."""
        seated = tuple(_seated(nozzle, self.runs) if nozzle.on else nozzle for nozzle in self.nozzles)
        object.__setattr__(self, "nozzles", seated)
        object.__setattr__(self, "meetings", _with_tees(self.meetings, seated))

    def seated_at(self, nozzles: Sequence[Nozzle]) -> Pipeline:
        """Without a route, and with these of its joining ends on their outlets."""
        by_join = {nozzle.on.number: nozzle for nozzle in nozzles if nozzle.on}
        seated = tuple(by_join.get(nozzle.on.number, nozzle) if nozzle.on else nozzle for nozzle in self.nozzles)
        return replace(self, nozzles=seated, runs=(), locked=False, meetings=_with_tees(self.meetings, seated))

    def seated_by(self, runs: Sequence[Run]) -> Pipeline:
        """With its joining ends where these runs have them."""
        ends = self.joining_ends
        if not ends or (seated := tuple(_seated(nozzle, runs) for nozzle in ends)) == ends:
            return self
        return replace(self, runs=tuple(runs)) if self.locked else self.seated_at(seated)

    @property
    def has_flow_data(self) -> bool:
        return bool(self.sizes) or self.fluid != NO_FLUID or any(nozzle.duty != NO_DUTY for nozzle in self.nozzles)

    @property
    def flow_figures(self) -> list[object]:
        """All that it says of its flow."""
        closed = [number for number, item in enumerate(self.items) if item.closed]
        kvs = [item.make.kv for item in self.items if item.make.kv]
        rules = [getattr(self.rules, name) for name in FLOW_RULES]
        return [self.fluid, [nozzle.duty for nozzle in self.nozzles], closed, kvs, rules]

    @property
    def has_own_sizes(self) -> bool:
        """Whether its pipes need not have the sizes of its nozzles."""
        return bool(self.section or (self.sizes and any(nozzle.pipe for nozzle in self.nozzles)))

    @property
    def joining_ends(self) -> tuple[Nozzle, ...]:
        return tuple(nozzle for nozzle in self.nozzles if nozzle.on)

    @property
    def fixed_nozzles(self) -> tuple[Nozzle, ...]:
        return tuple(nozzle for nozzle in self.nozzles if not nozzle.on)

    @property
    def mains(self) -> list[str]:
        """The names of the pipelines that it ends on."""
        return list(dict.fromkeys(nozzle.on.pipeline for nozzle in self.nozzles if nozzle.on))

    def _check_parts(self) -> None:
        """Whether its spec has all that it asks for."""
        spec, names = self.rules.spec, {nozzle.name: nozzle for nozzle in self.nozzles}
        if self.in_line and not spec:
            raise InputError(
                f"{'valves' if self.valves else 'items'}: {self.name} has no spec to take them from; give it one"
            )
        if spec and self.section:
            spec.size(self.section[0])
        for nozzle in self.nozzles:
            with about(f"nozzle {nozzle.name}"):
                if spec:
                    (spec.flange if nozzle.is_flanged else spec.size)(nozzle.od)
                    if nozzle.end == OLET and not spec.size(nozzle.od).olet:
                        raise InputError(f"the spec {spec.name} has no olet of {spec.size(nozzle.od).name}")
                elif nozzle.end == BLIND:
                    raise InputError("has a blind, and no spec to take its flange from; give the pipeline a spec")
                if not (nozzle.direction or nozzle.on) and abs(self.od_beyond(nozzle) - nozzle.od) > SAME:
                    raise InputError("needs a direction, for the reducer to the line's size")
        for item in (item for item in self.in_line if item.near is not None and item.near not in names):
            key = "valves" if isinstance(item, Valve) else "items"
            raise InputError(f'{key}: {self.name} has no nozzle "{item.near}"; it has {", ".join(list(names)[:10])}')
        for item in (item for item in self.items if not item.at):
            for name in sorted(item.between[0].union(item.between[1]) - names.keys()):
                raise InputError(f'items: {self.name} has no nozzle "{name}"; it has {", ".join(list(names)[:10])}')
        check_tags([(self.name, self.tags)])
        for row in self.rows:
            self._check_lengths(row, names.get(row.first.near or ""))

    def _check_lengths(self, row: Row, nozzle: Nozzle | None) -> None:
        """In the size at its nozzle. A row with no nozzle may come to lie in any size of the line."""
        spec = self.rules.spec
        assert spec
        ods = [*map(self.od_beyond, self.nozzles), *self.diameters, *self.reduced_to]
        if nozzle and (row.first.bolted or not self.has_placed_reducer):
            ods = [nozzle.od if row.first.bolted else self.od_beyond(nozzle)]
        if isinstance(row.first, Valve) and not nozzle or any(row.is_made_in(spec, od) for od in ods):
            return
        for item in row.items:
            with about(f"the valve near {item.near}" if isinstance(item, Valve) else f"the {item.called} {item.place}"):
                item.length_in(spec, ods[0])

    @property
    def in_line(self) -> tuple[Item, ...]:
        """All that it asks for."""
        return self.items + self.valves

    @property
    def tags(self) -> list[str]:
        return [item.tag for item in self.items]

    @property
    def has_placed_reducer(self) -> bool:
        return any(item.traits.is_reducer for item in self.items)

    @property
    def reduced_to(self) -> list[float]:
        """The diameters that its reducer items name."""
        return [item.make.size for item in self.items if item.make.size and item.traits.is_reducer]

    @cached_property
    def rows(self) -> list[Row]:
        return rows_of(self.in_line, self.nozzles, self.rules.spec) if self.rules.spec else []

    def row_on(self, nozzle: Nozzle) -> Row | None:
        """The row that is bolted to it."""
        return next((row for row in self.rows if row.first.bolted and row.first.near == nozzle.name), None)

    @cached_property
    def diameters(self) -> list[float]:
        return diameters_of(nozzle.od for nozzle in self.nozzles)

    @property
    def bend_weight(self) -> float:
        """What a bend of its largest size is worth to a search."""
        return self.rules.bend_weight(self.diameters[0])

    def grade_of(self, od: float) -> int:
        return grade_among(self.diameters, od)

    def od_beyond(self, nozzle: Nozzle) -> float:
        """Of the pipe that leads to a nozzle, before any reducer at that."""
        if nozzle.pipe:
            return nozzle.pipe[0]
        if self.ring:
            return min(nozzle.od, self.main_section[0])
        grades = [self.grade_of(nozzle.od) for nozzle in self.nozzles]
        is_lone = grades.count(0) == 1 and grades.count(1) == 1  # neither a main line nor the inlet of a header
        grade = self.grade_of(nozzle.od)
        if self.section:
            return self.section[0] if grade <= is_lone or nozzle.od > self.section[0] else nozzle.od
        return self.diameters[1] if is_lone and grade == 0 and (nozzle.direction or nozzle.on) else nozzle.od

    @property
    def main_section(self) -> tuple[float, float]:
        """The diameter and wall of its largest pipe, apart from what a reducer leads to."""
        return self.section or max((nozzle.od, nozzle.wall) for nozzle in self.nozzles)

    @cached_property
    def largest_od(self) -> float:
        pipes = (nozzle.pipe[0] for nozzle in self.nozzles if nozzle.pipe)
        return max(self.diameters[0], self.main_section[0], *self.reduced_to, *pipes)

    @property
    def graded_sizes(self) -> list[float]:
        """The diameters by which the rule for branching counts."""
        if not self.section:
            return self.diameters
        return diameters_of([*map(self.od_beyond, self.nozzles), *self.section[:1] * self.ring])

    def meeting_at(self, point: Vec) -> Meeting | None:
        return next((meeting for meeting in self.meetings if math.dist(meeting.at, point) < 2 * SAME), None)

    def gap_to(self, name: str) -> float:
        """From the obstacle or pipeline of that name."""
        clearance = self.rules.clearance
        return max(clearance, dict(self.separation).get(name, 0.0)) if self.separation else clearance

    def gap_between(self, other: Pipeline) -> float:
        if not (self.separation or other.separation):
            return max(self.rules.clearance, other.rules.clearance)
        return max(self.gap_to(other.name), other.gap_to(self.name))

    @cached_property
    def beyond_clearance(self) -> float:
        """By how much its widest separation exceeds its clearance."""
        return max((self.gap_to(name) - self.rules.clearance for name, _ in self.separation), default=0.0)

    def straight_at(self, nozzle: Nozzle) -> float:
        """The rule is for equipment, and a tee is none."""
        return nozzle.straight if nozzle.on else max(nozzle.straight, self.rules.nozzle_straight * nozzle.od)


def numbered_joins(nozzles: Iterable[Nozzle]) -> tuple[Nozzle, ...]:
    """The runs of a route know a joining end by its number, since its name may change."""
    numbers = count(1)
    return tuple(replace(end, on=end.on._replace(number=next(numbers))) if end.on else end for end in nozzles)


def _sized(nozzle: Nozzle, runs: tuple[Run, ...]) -> Nozzle:
    """By the nearest end, for the nozzle may have moved since. A pipe without a direction cannot have a reducer."""
    end = min(sizes_at_ends(runs), key=lambda end: math.dist(end.at, nozzle.at))
    od, wall = end.section if nozzle.is_unsized else (nozzle.od, nozzle.wall)
    is_reduced = abs(end.section[0] - od) < SAME and (nozzle.direction or nozzle.on) and not nozzle.is_unsized
    pipe = end.beyond if is_reduced else (od, wall)
    return (
        nozzle
        if (od, wall, pipe) == (nozzle.od, nozzle.wall, nozzle.pipe)
        else replace(nozzle, od=od, wall=wall, pipe=pipe)
    )


def _seated(nozzle: Nozzle, runs: Sequence[Run]) -> Nozzle:
    """Unchanged, if the runs have no such join."""
    assert nozzle.on
    for run in runs:
        for join in (item for item in run.mounted if item.kind == JOIN and item.make):
            if join.make and join.make.length and join.make.tag == str(nozzle.on.number):
                holes = [item.side for item in run.mounted if item.kind == FLANGE and same_point(item.at, join.at)]
                end, hole = nozzle.on.end or (FLANGED if holes else WELDED), next(iter(holes), None)
                on = nozzle.on._replace(reach=join.make.length)
                return replace(
                    nozzle, at=join.at, direction=join.way, end=end, bolt_direction=hole, on=on, is_rigid=True
                )
    return nozzle


def _with_tees(meetings: Sequence[Meeting], nozzles: Sequence[Nozzle]) -> tuple[Meeting, ...]:
    """With those at the outlets that these nozzles are on."""
    old = {meeting[:2]: meeting for meeting in meetings if meeting.is_tee and meeting.is_ours}
    tees = (
        Meeting(nozzle.at, nozzle.on.pipeline, nozzle.direction, True, True)
        for nozzle in nozzles
        if nozzle.on and nozzle.direction
    )
    return (*(meeting for meeting in meetings if meeting[:2] not in old), *(old.get(tee[:2], tee) for tee in tees))
