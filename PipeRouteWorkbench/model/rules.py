"""The rules that a pipeline is routed and verified by."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, fields, replace
from functools import lru_cache
from typing import Any

from . import limits
from .catalogue import sizes
from .catalogue.spec import WELD_ROOM, Spec
from .components.hole import BULKHEAD_PIECE, SLEEVE
from .messages.message import Message
from .messages.terms import Term
from .rule_entries import (
    ANGLES,
    CHOICE,
    DIAMETERS,
    FLAG,
    HEIGHTS,
    LENGTH,
    LOSS,
    MASS,
    PLATES,
    RATIO,
    ROUGHNESS,
    SPEC,
    SPEED,
    Easing,
    RuleEntry,
    Topic,
    checked_angles,
    checked_heights,
    checked_plates,
    rule,
)
from .tolerances import ELBOW_MISS
from .translation import QT_TRANSLATE_NOOP

BEND_DIAMETERS = 6  # the pipe that a bend is worth to a search, where the rules do not say
HANDY_PIECE = 50.0  # mm
WIDEST_ROOT_GAP, LONGEST_FIT_ALLOWANCE = 6.0, 1000.0  # mm
ROUGHEST = 5.0  # mm
BESIDE = 600.0  # mm in plan from what stands on a floor, where level pipe needs no headroom
# What the Route panel turns on together.
TIDY: dict[str, Any] = {"headroom": 2100.0, "bundle": True, "supports": True}
NO_LIMIT = QT_TRANSLATE_NOOP("PipeRoute", "No limit")


@dataclass(frozen=True)
class Rules:
    """The table of rules. A new rule is one entry and its check. It goes last, for programs may count on the order."""

    clearance: float = rule(
        Topic.USUAL,
        10.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Clearance"),
        QT_TRANSLATE_NOOP("PipeRoute", "Least gap to obstacles and other pipelines"),
        in_specs=True,
    )
    bend_radius: float | None = rule(
        Topic.BENDS,
        None,
        DIAMETERS,
        QT_TRANSLATE_NOOP("PipeRoute", "Bend radius"),
        QT_TRANSLATE_NOOP("PipeRoute", "In outside diameters; 0 for long-radius elbows"),
        least=0.51,  # at half a diameter the inside of the bend is a point, which no solid can have
        most=1000,
        zero=QT_TRANSLATE_NOOP("PipeRoute", "Long radius"),
        unset=0.0,
        in_specs=True,
        easing=Easing(6, None, lambda radius, _diameters: (radius or 0) > 1.5),
    )
    min_straight: float = rule(
        Topic.BENDS,
        25.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Between fittings"),
        QT_TRANSLATE_NOOP("PipeRoute", "Least straight pipe between two fittings"),
        in_specs=True,
        easing=Easing(7, 0.0, lambda length, diameters: length > diameters[-1]),
    )
    bend_cost: float | None = rule(
        Topic.BENDS,
        None,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Cost of a bend"),
        QT_TRANSLATE_NOOP("PipeRoute", "Pipe that a bend is worth; below 0 for the fuzzy compromise"),
        unset=-1.0,
        panel_tip=QT_TRANSLATE_NOOP(
            "PipeRoute", "Pipe that one bend is worth; 0 builds the compromise between length and bends"
        ),
    )
    insulation: float = rule(
        Topic.USUAL,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Insulation"),
        QT_TRANSLATE_NOOP("PipeRoute", "Thickness, counted in the clearance"),
        easing=Easing(5, 0.0),
    )
    nozzle_straight: float = rule(
        Topic.BENDS,
        0.0,
        DIAMETERS,
        QT_TRANSLATE_NOOP("PipeRoute", "Straight at nozzles"),
        QT_TRANSLATE_NOOP("PipeRoute", "Straight pipe at each nozzle, in outside diameters"),
        most=1000,
    )
    pulled_bends: bool = rule(
        Topic.BENDS,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Pulled bends"),
        QT_TRANSLATE_NOOP("PipeRoute", "Bend the pipe instead of welding in elbows"),
        in_specs=True,
    )
    no_pockets: bool = rule(
        Topic.OPERATION,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "No pockets"),
        QT_TRANSLATE_NOOP("PipeRoute", "The line must drain"),
        easing=Easing(1, False),
    )
    prefer_support: bool = rule(
        Topic.HOLDING,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Prefer support"),
        QT_TRANSLATE_NOOP("PipeRoute", "Run close to structure and beside other pipes"),
    )
    support_distance: float = rule(
        Topic.HOLDING,
        300.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Close to structure"),
        QT_TRANSLATE_NOOP("PipeRoute", "How close to structure counts as close"),
    )
    bend_angles: tuple[float, ...] = rule(
        Topic.BENDS,
        (),
        ANGLES,
        QT_TRANSLATE_NOOP("PipeRoute", "Elbow angles"),
        QT_TRANSLATE_NOOP("PipeRoute", "The angles that elbows may have; empty for any"),
        in_specs=True,
        easing=Easing(4, ()),
    )
    slope: float = rule(
        Topic.USUAL,
        0.0,
        RATIO,
        QT_TRANSLATE_NOOP("PipeRoute", "Slope"),
        QT_TRANSLATE_NOOP("PipeRoute", "Least fall towards the lowest nozzle, per length"),
        most=limits.STEEPEST_SLOPE,
        zero=QT_TRANSLATE_NOOP("PipeRoute", "Level"),
        easing=Easing(2, 0.0),
    )
    branching: str = rule(
        Topic.BENDS,
        "graded",
        CHOICE,
        QT_TRANSLATE_NOOP("PipeRoute", "A branch joins"),
        QT_TRANSLATE_NOOP("PipeRoute", "A branch joins the next larger size, or any"),
        choices={
            "graded": QT_TRANSLATE_NOOP("PipeRoute", "The next larger size"),
            "any": QT_TRANSLATE_NOOP("PipeRoute", "Any larger size"),
        },
        in_specs=True,
        easing=Easing(8, "any", lambda branching, diameters: branching == "graded" and len(diameters) > 2),
    )
    spec: Spec | None = rule(
        Topic.USUAL,
        None,
        SPEC,
        QT_TRANSLATE_NOOP("PipeRoute", "Spec"),
        QT_TRANSLATE_NOOP("PipeRoute", "The name of a piping spec, or the path of its file; none for bare tube"),
    )
    eccentric_reducers: bool = rule(
        Topic.BENDS,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Eccentric reducers"),
        QT_TRANSLATE_NOOP("PipeRoute", "Reducers at level nozzles are flat on top"),
    )
    headroom: float = rule(
        Topic.USUAL,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Headroom"),
        QT_TRANSLATE_NOOP("PipeRoute", "Level pipe keeps so far over the aisles; 0 for no such rule"),
        easing=Easing(3, 0.0),
    )
    bundle: bool = rule(
        Topic.USUAL,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Bundle"),
        QT_TRANSLATE_NOOP("PipeRoute", "Run side by side with other pipelines, undersides level"),
    )
    supports: bool = rule(
        Topic.USUAL,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Supports"),
        QT_TRANSLATE_NOOP("PipeRoute", "Place hangers, stands and shared bars"),
    )
    span: float = rule(
        Topic.HOLDING,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Span"),
        QT_TRANSLATE_NOOP("PipeRoute", "Between two supports; 0 for that of the size"),
        least=limits.SHORTEST_SPAN,
        zero=QT_TRANSLATE_NOOP("PipeRoute", "By size"),
    )
    support_reach: float = rule(
        Topic.HOLDING,
        5000.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Longest hanger"),
        QT_TRANSLATE_NOOP("PipeRoute", "The longest hanger; stands and brackets are shorter"),
    )
    spool_length: float = rule(
        Topic.SPOOLS,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Longest spool"),
        QT_TRANSLATE_NOOP("PipeRoute", "The longest side of a spool's box; 0 for no limit"),
        least=500.0,
        zero=NO_LIMIT,
        in_specs=True,
    )
    spool_width: float = rule(
        Topic.SPOOLS,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Widest spool"),
        QT_TRANSLATE_NOOP("PipeRoute", "Its other two sides; 0 for no limit"),
        least=200.0,
        zero=NO_LIMIT,
        in_specs=True,
    )
    spool_mass: float = rule(
        Topic.SPOOLS,
        0.0,
        MASS,
        QT_TRANSLATE_NOOP("PipeRoute", "Heaviest spool"),
        QT_TRANSLATE_NOOP("PipeRoute", "The heaviest spool, in kg; 0 for no limit"),
        least=1.0,
        zero=NO_LIMIT,
        in_specs=True,
    )
    site_joints: str = rule(
        Topic.SPOOLS,
        "weld",
        CHOICE,
        QT_TRANSLATE_NOOP("PipeRoute", "Site joints"),
        QT_TRANSLATE_NOOP("PipeRoute", "Spools are joined by welds or sockets, or by flanges"),
        choices={
            "weld": QT_TRANSLATE_NOOP("PipeRoute", "Welds or sockets"),
            "flange": QT_TRANSLATE_NOOP("PipeRoute", "Flanges"),
        },
        in_specs=True,
    )
    reach: tuple[float, ...] = rule(
        Topic.OPERATION,
        (),
        HEIGHTS,
        QT_TRANSLATE_NOOP("PipeRoute", "Reach"),
        QT_TRANSLATE_NOOP("PipeRoute", "Handwheels lie between these two heights over a floor; empty for any height"),
    )
    vents: bool = rule(
        Topic.OPERATION,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Vents"),
        QT_TRANSLATE_NOOP("PipeRoute", "Each high point gets a vent; this needs a spec"),
    )
    drains: bool = rule(
        Topic.OPERATION,
        False,
        FLAG,
        QT_TRANSLATE_NOOP("PipeRoute", "Drains"),
        QT_TRANSLATE_NOOP("PipeRoute", "Each low point gets a drain; this needs a spec"),
    )
    penetrate: bool | tuple[str, ...] = rule(
        Topic.CROSSINGS,
        True,
        PLATES,
        QT_TRANSLATE_NOOP("PipeRoute", "Cross plates"),
        QT_TRANSLATE_NOOP("PipeRoute", "The marked plates that the pipe may cross"),
        easing=Easing(9, True, lambda plates, _diameters: plates is not True),
    )
    penetration_cost: float = rule(
        Topic.CROSSINGS,
        10_000.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Cost of a hole"),
        QT_TRANSLATE_NOOP("PipeRoute", "Pipe that one crossing of a plate is worth"),
    )
    penetration_gap: float = rule(
        Topic.CROSSINGS,
        50.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Gap round a hole"),
        QT_TRANSLATE_NOOP("PipeRoute", "From a hole to the plate's edge, to another hole and to a stiffener"),
        most=limits.WIDEST_HOLE_GAP,
        in_specs=True,
    )
    penetration_type: str = rule(
        Topic.CROSSINGS,
        SLEEVE,
        CHOICE,
        QT_TRANSLATE_NOOP("PipeRoute", "In a tight plate"),
        QT_TRANSLATE_NOOP("PipeRoute", "The part in which the pipe crosses a tight plate"),
        choices={
            SLEEVE: QT_TRANSLATE_NOOP("PipeRoute", "Welded sleeve"),
            BULKHEAD_PIECE: QT_TRANSLATE_NOOP("PipeRoute", "Flanged bulkhead piece"),
        },
        in_specs=True,
    )
    sleeve_length: float = rule(
        Topic.CROSSINGS,
        150.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Sleeve length"),
        QT_TRANSLATE_NOOP("PipeRoute", "The length of a welded sleeve; it is longer in a thick wall"),
        most=limits.LONGEST_SLEEVE,
        in_specs=True,
    )
    plate_to_joint: float = rule(
        Topic.CROSSINGS,
        100.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Plate to joint"),
        QT_TRANSLATE_NOOP("PipeRoute", "Least distance from a crossed plate to a weld, a flange or a fitting"),
        most=limits.LONGEST_SLEEVE,
        in_specs=True,
    )
    root_gap: float = rule(
        Topic.SPOOLS,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Root gap"),
        QT_TRANSLATE_NOOP("PipeRoute", "Pipe is cut so much shorter for each butt weld"),
        most=WIDEST_ROOT_GAP,
        in_specs=True,
    )
    fit_allowance: float = rule(
        Topic.SPOOLS,
        0.0,
        LENGTH,
        QT_TRANSLATE_NOOP("PipeRoute", "Fit allowance"),
        QT_TRANSLATE_NOOP("PipeRoute", "A closing piece is cut so much longer, and is fitted on site"),
        most=LONGEST_FIT_ALLOWANCE,
        in_specs=True,
    )
    roughness: float | None = rule(
        Topic.FLOW,
        None,
        ROUGHNESS,
        QT_TRANSLATE_NOOP("PipeRoute", "Roughness"),
        QT_TRANSLATE_NOOP("PipeRoute", "Of the pipe's inside; below 0 for that of its material"),
        most=ROUGHEST,
        zero=QT_TRANSLATE_NOOP("PipeRoute", "By material"),
        unset=-1.0,
        panel_tip=QT_TRANSLATE_NOOP("PipeRoute", "Of the pipe's inside"),
        in_specs=True,
    )
    max_velocity: float | None = rule(
        Topic.FLOW,
        None,
        SPEED,
        QT_TRANSLATE_NOOP("PipeRoute", "Highest velocity"),
        QT_TRANSLATE_NOOP("PipeRoute", "Of the fluid, in m/s; 0 for the usual limit of that fluid"),
        least=0.001,
        most=1000,
        zero=QT_TRANSLATE_NOOP("PipeRoute", "By fluid"),
        unset=0.0,
        in_specs=True,
    )
    max_loss: float | None = rule(
        Topic.FLOW,
        None,
        LOSS,
        QT_TRANSLATE_NOOP("PipeRoute", "Highest pressure loss"),
        QT_TRANSLATE_NOOP("PipeRoute", "By friction and fittings in one pipeline, in bar; 0 for no limit"),
        least=1e-6,
        most=10_000,
        zero=NO_LIMIT,
        unset=0.0,
    )
    chosen: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # which a spec leaves alone

    def __post_init__(self) -> None:
        for name, entry in RULES.items():
            value = getattr(self, name)
            if value is not getattr(Rules, name):  # a default needs no check, and rules are copied often
                entry.check(name, value)
        object.__setattr__(self, "bend_angles", checked_angles(self.bend_angles, RULES["bend_angles"].label))
        object.__setattr__(self, "reach", self.reach and checked_heights("reach", self.reach) or ())
        object.__setattr__(self, "penetrate", checked_plates("penetrate", self.penetrate))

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
        if self.spec and self.min_straight < WELD_ROOM and self.spec.has_fillet_welds(od):
            return WELD_ROOM
        socket = self.spec.size(od).socket if self.spec else None
        return max(self.min_straight, 2 * socket.depth) if socket else self.min_straight

    def wanted_piece(self, od: float) -> float:
        """The shortest that a welder likes. A shorter piece is no fault."""
        return max(self.min_straight, HANDY_PIECE, od) if self.welds_directly else self.least_piece(od)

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
        return bool(self.headroom or self.supports or self.prefer_support or self.bundle or self.reach)

    @property
    def limit_spools(self) -> bool:
        return bool(self.spool_length or self.spool_width or self.spool_mass)

    def may_cross(self, plate: str) -> bool:
        return self.penetrate if isinstance(self.penetrate, bool) else plate in self.penetrate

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


RULES: dict[str, RuleEntry] = {rule.name: rule.metadata["entry"] for rule in fields(Rules) if rule.metadata}
RULE_NAMES = tuple(RULES)
FLOW_RULES = tuple(name for name in RULES if RULES[name].topic is Topic.FLOW)  # they judge the flow, and no route
SPEC_RULES = tuple(name for name, entry in RULES.items() if entry.in_specs)
# These two are set on a pipeline, and can make it fail as a rule can.
_OTHER_LABELS = {
    "waypoints": QT_TRANSLATE_NOOP("PipeRoute", "Waypoints"),
    "separation": QT_TRANSLATE_NOOP("PipeRoute", "Separation"),
}


@lru_cache(maxsize=None)
def rule_called(name: str) -> Message:
    """In a message, a rule has the label that the Rules panel gives it."""
    label = RULES[name].label if name in RULES else _OTHER_LABELS[name]
    return Term.RULE_IN_LOWER_CASE(label=label) if label.lower() == name else Term.RULE_WITH_KEY(label=label, key=name)


def rule_named(called: Message) -> str:
    """The name of the rule that `rule_called` has put into words."""
    return str(called.figures.get("key") or called.figures["label"].lower())
