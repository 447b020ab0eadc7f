"""The rules that a pipeline is routed and verified by."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields, replace
from numbers import Real
from typing import Any, Iterable

from . import limits
from .catalogue import sizes
from .catalogue.spec import Spec
from .errors import InputError
from .tolerances import ELBOW_MISS

BEND_DIAMETERS = 6  # the pipe that a bend is worth to a search, where the rules do not say
BESIDE = 600.0  # mm in plan from what stands on a floor, where level pipe needs no headroom
# What the Route panel turns on together.
TIDY: dict[str, Any] = {"headroom": 2100.0, "bundle": True, "supports": True}
BRANCHINGS = ("graded", "any")
SITE_JOINTS = ("weld", "flange")


def check_range(name: str, value: float, least: float, most: float) -> None:
    if not least <= value <= most:  # also refuses NaN
        raise InputError(f"{name} must be between {least:g} and {most:g}, not {value}")


def _check_angles(angles: Any) -> tuple[float, ...]:
    is_list = isinstance(angles, Iterable) and not isinstance(angles, str)
    figures: list[Any] = list(angles) if is_list else [None]
    if not all(isinstance(value, Real) for value in figures):
        raise InputError(f"bend_angles must be a list of degrees, such as [45, 90], not {angles!r}")
    for value in figures:
        check_range("each of bend_angles, in degrees,", value, limits.SMALLEST_BEND, 90)
    return tuple(sorted(set(map(float, figures))))


@dataclass(frozen=True)
class Rules:
    """See docs/rules.md. `bend_radius` and `nozzle_straight` are in outside diameters."""

    clearance: float = 10.0
    bend_radius: float | None = None
    min_straight: float = 25.0
    bend_cost: float | None = None
    insulation: float = 0.0
    nozzle_straight: float = 0.0
    pulled_bends: bool = False
    no_pockets: bool = False
    prefer_support: bool = False
    support_distance: float = 300.0
    bend_angles: tuple[float, ...] = ()  # degrees; none for any
    slope: float = 0.0
    branching: str = "graded"
    spec: Spec | None = None
    eccentric_reducers: bool = False
    headroom: float = 0.0
    bundle: bool = False
    supports: bool = False
    span: float = 0.0  # none for that of the size
    support_reach: float = 5000.0
    spool_length: float = 0.0  # none for no limit, as with the next two
    spool_width: float = 0.0
    spool_mass: float = 0.0
    site_joints: str = "weld"
    chosen: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # which a spec leaves alone

    def __post_init__(self) -> None:
        for name in ("clearance", "min_straight", "bend_cost", "insulation", "support_distance", "headroom"):
            check_range(name, getattr(self, name) or 0, 0, 1e6)
        check_range("support_reach", self.support_reach, 0, 1e6)
        if self.span:
            check_range("span, unless it is 0,", self.span, limits.SHORTEST_SPAN, 1e6)
        check_range("nozzle_straight", self.nozzle_straight, 0, 1000)
        if self.bend_radius is not None:
            # At half a diameter the inside of the bend is a point, which no solid can have.
            check_range("bend_radius", self.bend_radius, 0.51, 1000)
        check_range("slope, a ratio such as 0.01 for 1:100,", self.slope, 0, limits.STEEPEST_SLOPE)
        for name, least in limits.SMALLEST_SPOOL.items():
            if getattr(self, name):
                check_range(f"{name}, unless it is 0,", getattr(self, name), least, 1e6)
        for name, choices in (("branching", BRANCHINGS), ("site_joints", SITE_JOINTS)):
            if getattr(self, name) not in choices:
                raise InputError(f"{name} must be {' or '.join(choices)}, not {getattr(self, name)!r}")
        object.__setattr__(self, "bend_angles", _check_angles(self.bend_angles))

    def overridden(self, **given: Any) -> Rules:
        """With these rules; and with those of a new spec, where the user has chosen none."""
        old, new = self.spec, given.get("spec", self.spec)
        usual = {**{name: getattr(Rules, name) for name in (old.rules if old else ())}, **(new.rules if new else {})}
        brought = {name: value for name, value in usual.items() if new != old and name not in self.chosen}
        return replace(self, **{**brought, **given}, chosen=self.chosen.union(given))

    @property
    def welds_directly(self) -> bool:
        return self.spec is not None and self.spec.welds_directly(self.pulled_bends)

    def least_piece(self, od: float) -> float:
        """Of pipe between two fittings, whose sockets hold its ends."""
        socket = self.spec.size(od).socket if self.spec else None
        return max(self.min_straight, 2 * socket.depth) if socket else self.min_straight

    @property
    def tilt(self) -> float:
        """The slope in radians: by so much an elbow may be trimmed, and a tee may lean."""
        return math.atan(self.slope)

    @property
    def are_square(self) -> bool:
        """Whether they ask for neither a slope nor elbows other than 90 degrees."""
        return not self.slope and self.bend_angles in ((), (90.0,))

    @property
    def need_the_building(self) -> bool:
        """Whether floors and structure matter to them."""
        return bool(self.headroom or self.supports or self.prefer_support or self.bundle)

    @property
    def limit_spools(self) -> bool:
        return bool(self.spool_length or self.spool_width or self.spool_mass)

    def allows_turn(self, radians: float) -> bool:
        misses = (abs(math.radians(degrees) - radians) for degrees in self.bend_angles)
        return min(misses, default=0.0) <= self.tilt + ELBOW_MISS

    def allows_branch(self, run_grade: int, branch_grade: int) -> bool:
        return run_grade <= branch_grade and (branch_grade <= run_grade + 1 or self.branching == "any")

    def radius_for(self, od: float) -> float:
        if self.bend_radius is not None:
            return self.bend_radius * od
        return self.spec.size(od).elbow_radius if self.spec else sizes.elbow_radius(od)

    def bend_weight(self, od: float) -> float:
        """What a bend is worth to a search, which needs a figure even for the fuzzy compromise."""
        return BEND_DIAMETERS * od if self.bend_cost is None else self.bend_cost


RULE_NAMES = tuple(own.name for own in fields(Rules) if own.compare)
