"""A route as the shop sees it: numbered spools, pieces of pipe and welds."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from itertools import chain
from typing import Callable, Iterator, NamedTuple, Sequence
from weakref import WeakKeyDictionary

from ..caching import cached_property
from ..catalogue.spec import BUTT_WELD, COMPRESSION, Spec
from ..components.billing import BillItem
from ..components.component import Component
from ..components.olet import olets_of
from ..components.slip_on_flange import SlipOnFlange
from ..components.socket_weld_flange import SocketWeldFlange
from ..components.straight import Straight, straight_along
from ..components.stub_in import StubIn
from ..joins import Meeting
from ..messages.faults import SpoolFault
from ..network.network import Network
from ..network.outlets import end_of_outlet, outlets_in
from ..numbering import ALIKE, Mark, Numbering, Series, has_only_moved, replaces
from ..pipeline import Pipeline
from ..routing import FLANGES, OPEN, Fault, Run, free_ends_of
from ..rules import Rules, rule_called
from ..supports import ring_size
from ..tolerances import same_point
from ..vectors import Box, Vec, along, dot, heading, sub, vec
from .cutting import Cutter
from .oversize import OVERSIZE, why_oversize
from .sections import Sections, parts_to_make
from .site_joints import LEAST_PIECE, WELD, joint_for
from .spool_limits import FULL, LIMITS, SpoolExtent, SpoolLimits
from .threading import Throat, stuck_throats, threading_cuts, throats_in

SPOOL = "spool"  # the rule of their faults
MOST_FAULTS = 3


class Spool(NamedTuple):
    """`parts` are indices. Its box is in the model's axes, and `mass` in kg."""

    number: int
    name: str
    parts: tuple[int, ...]
    box: Box
    mass: float

    @property
    def mark(self) -> str:
        return f"SP{self.number}"


class Piece(NamedTuple):
    """A length of pipe to cut. `pipe` is its straights and pulled bends in order."""

    number: int
    parts: tuple[int, ...]
    pipe: tuple[Component, ...]

    @property
    def length(self) -> float:
        return sum(part.length for part in self.pipe)

    def item(self, rules: Rules) -> BillItem:
        """The pipe that it is cut from."""
        return straight_along(self.pipe[0]).bill_items(rules)[0]


class WeldType(NamedTuple):
    """Of a weld that is not made as the other joints of its spec are."""

    name: str
    pcf_key: str


WELD_TYPES: dict[type[Component], WeldType] = {
    SlipOnFlange: WeldType("double fillet weld", "SOF"),
    SocketWeldFlange: WeldType("socket weld", "SW"),
    StubIn: WeldType("branch weld", "SOB"),
}


class Weld(NamedTuple):
    """Or a soldered or glued socket. `parts` are those that meet at its `node`. The weld under an olet has none."""

    number: int
    at: Vec
    od: float
    parts: tuple[int, ...]
    is_on_site: bool
    node: int | None = None
    kind: WeldType | None = None

    @property
    def mark(self) -> str:
        return f"{'FW' if self.is_on_site else 'W'}{self.number}"

    def called(self, spec: Spec | None) -> str:
        joint = "socket joint" if spec and spec.joint != BUTT_WELD else "weld"
        return f"{'Site' if self.is_on_site else 'Shop'} {self.kind.name if self.kind else joint}"


class Fabrication:
    """Its `parts` are the layout's, with each straight in two at a site weld.

    The weld between two pipelines is listed by only one of them.
    """

    def __init__(
        self,
        name: str,
        runs: Sequence[Run],
        rules: Rules,
        ledger: Numbering,
        is_locked: bool = False,
        meetings: Sequence[Meeting] = (),
    ) -> None:
        self._meetings = meetings
        self.name, self.rules, self.runs, self._old, self._is_locked = name, rules, runs, ledger, is_locked
        self.parts = [piece for part in parts_to_make(runs) for piece in _severed(part, ledger.cuts)]
        self.network = Network(self.parts)
        self.cut_joints = {joint for joint in map(self.network.joint_at, ledger.cuts) if joint is not None}

    def is_site_joint(self, joint: int) -> bool:
        met = self.network.joints[joint].components
        return len(met) < 2 or joint in self.cut_joints or any(self.parts[index].is_loose for index in met)

    @property
    def ledger(self) -> Numbering:
        """What to remember."""
        return self._old._replace(spools=self._spool_series, pieces=self._piece_series, welds=self._weld_series)

    @cached_property
    def spools(self) -> list[Spool]:
        """By their numbers, as are the pieces and welds."""
        marks = self._spool_series.marks
        extents = (self._spool_limits.extent(self.parts[index] for index in group) for group in self._groups)
        return sorted(
            Spool(mark.number, f"{self.name}-SP{mark.number}", group, extent.box, extent.mass)
            for mark, group, extent in zip(marks, self._groups, extents)
        )

    @cached_property
    def pieces(self) -> list[Piece]:
        return sorted(piece._replace(number=mark.number) for mark, piece in zip(self._piece_series.marks, self._pieces))

    @cached_property
    def welds(self) -> list[Weld]:
        return sorted(weld._replace(number=mark.number) for mark, weld in zip(self._weld_series.marks, self._welds))

    @cached_property
    def spool_of(self) -> dict[int, Spool]:
        """For each part that is not loose."""
        return {index: spool for spool in self.spools for index in spool.parts}

    @cached_property
    def piece_of(self) -> dict[int, Piece]:
        return {index: piece for piece in self.pieces for index in piece.parts}

    def faults(self) -> list[Fault]:
        """For each limit, of the first few spools that are beyond it; and of each that cannot get into its hole."""
        found: dict[str, list[Fault]] = defaultdict(list)
        for group, mark in zip(self._groups, self._spool_series.marks) if self.rules.limit_spools else ():
            for rule, share in self._spool_limits.shares(self._extent(group)).items():
                if share > FULL and len(found[rule]) < MOST_FAULTS:
                    parts, limit = [self.parts[index] for index in group], getattr(self.rules, rule)
                    at = min((part.start for part in parts), key=lambda start: math.dist(start, mark.at))
                    cause = why_oversize(parts, rule, self._spool_limits, self._is_locked)
                    message = OVERSIZE[rule](
                        spool=f"SP{mark.number}",
                        at=at,
                        size=share * limit,
                        rule=rule_called(rule),
                        limit=limit,
                        cause=cause,
                    )
                    found[rule].append(Fault(SPOOL, message, at))
        faults = [Fault(SPOOL, SpoolFault.STUCK(at=at, plate=hole.plate), at) for at, hole in self.stuck]
        return [fault for rule in LIMITS for fault in found[rule]] + faults

    @cached_property
    def stuck(self) -> list[Throat]:
        """The holes that their spools cannot be pushed into."""
        return stuck_throats(throats_in(self.runs), self.network, self.cut_joints, self._groups)

    def _extent(self, group: tuple[int, ...]) -> SpoolExtent:
        longest = max((self.piece_of[index].length for index in group if index in self.piece_of), default=0.0)
        return self._spool_limits.extent(self.parts[index] for index in group)._replace(longest_piece=longest)

    @cached_property
    def _spool_limits(self) -> SpoolLimits:
        return SpoolLimits(self.runs, self.rules)

    @cached_property
    def _groups(self) -> list[tuple[int, ...]]:
        groups, seen = [], set()
        for first in (index for index, part in enumerate(self.parts) if index not in seen and not part.is_loose):
            group = [first]
            seen.add(first)
            for index in group:
                nodes = (node for node in self.network.joints_of[index] if not self.is_site_joint(node))
                beyond = {other for node in nodes for other in self.network.joints[node].components} - seen
                seen |= beyond
                group += beyond
            groups.append(tuple(sorted(group)))
        return groups

    @cached_property
    def _pieces(self) -> list[Piece]:
        rows: list[dict[int, Component]] = []
        last_joint, last_od = None, 0.0
        for index, (part, joints) in enumerate(zip(self.parts, self.network.joints_of)):
            pipe = part.pipe(self.rules)
            if pipe:
                goes_on = joints[0] == last_joint and part.od == last_od and not self.is_site_joint(joints[0])
                rows += [] if goes_on else [{}]
                rows[-1][index], last_joint, last_od = pipe, joints[1], part.od
        return [Piece(0, tuple(row), tuple(row.values())) for row in rows]

    @cached_property
    def _welds(self) -> list[Weld]:
        return [] if self.rules.spec and self.rules.spec.joint == COMPRESSION else list(self._each_weld())

    def _each_weld(self) -> Iterator[Weld]:
        network = self.network
        within = {network.joints_of[index][0] for piece in self._pieces for index in piece.parts[1:]}
        of_others = [
            *map(end_of_outlet, outlets_in(self.runs)),
            *(joint.at for joint in self._meetings if not joint.is_ours),
        ]
        left_open = {network.joint_at(end.at) for end in free_ends_of(self.runs) if end.kind == OPEN}
        left_open.update(map(network.joint_at, of_others))
        for index, part in enumerate(self.parts):
            for at, joint in zip(part.ends, network.joints_of[index]):
                met = network.joints[joint].components
                is_made = not (joint in within or joint in left_open or network.is_shut(joint))
                if met[0] == index and is_made and not network.is_bolted(joint):
                    od = min(port.od for port in network.ports_at(joint))
                    yield Weld(0, at, od, tuple(met), self.is_site_joint(joint), joint, self._weld_type(joint))
            olets = () if isinstance(part, StubIn) else olets_of(part)
            yield from (Weld(0, olet.seat, olet.branch_od, (index,), False) for olet in olets)

    def _weld_type(self, joint: int) -> WeldType | None:
        """A part holds its pipe at its last port."""
        met = ((self.parts[index], port) for index, port in self.network.joints[joint].ports)
        return next(
            (WELD_TYPES[type(part)] for part, port in met if type(part) in WELD_TYPES and port == len(part.ends) - 1),
            None,
        )

    @cached_property
    def _spool_series(self) -> Series:
        marks = [self._mark([self.parts[index] for index in row]) for row in self._groups]
        return self._old.spools.followed_by(marks, self._old.issued.spools, (), replaces)

    @cached_property
    def shifts(self) -> list[Vec]:
        """By which pieces and whole spools have moved since they were issued. Their welds keep their numbers."""
        issued = self._old.issued
        return [*self._spool_shifts, *self._piece_series.shifts_since(issued.pieces)] if issued.spools.marks else []

    @property
    def _spool_shifts(self) -> list[Vec]:
        issued = self._old.issued.spools
        return self._spool_series.shifts_since(issued) if issued.marks else []

    @cached_property
    def _piece_series(self) -> Series:
        marks = [self._mark(piece.pipe) for piece in self._pieces]
        return self._old.pieces.followed_by(marks, self._old.issued.pieces, self._spool_shifts, has_only_moved)

    @cached_property
    def _weld_series(self) -> Series:
        marks = [Mark(0, _rounded(weld.at), (weld.od,)) for weld in self._welds]
        return self._old.welds.followed_by(marks, self._old.issued.welds, self.shifts)

    def _mark(self, parts: Sequence[Component]) -> Mark:
        ends = [end for part in parts for end in part.ends]
        middle = vec(sum(figures) / len(ends) for figures in zip(*ends))
        spread = sum(math.dist(end, middle) for end in ends) / len(ends)
        mass = sum(part.mass(self.rules.spec) or 0.0 for part in parts)
        return Mark(0, _rounded(middle), (round(spread, 2), round(mass, 2), parts[0].od, parts[0].wall))


# Each export of a package asks again. Pipelines are equal whatever their numbering is, so that is a second key.
_fabrications: WeakKeyDictionary[Pipeline, dict[Numbering, Fabrication]] = WeakKeyDictionary()


def fabrication_of(pipeline: Pipeline) -> Fabrication:
    """As its numbering has it."""
    known, numbering = _fabrications.setdefault(pipeline, {}), pipeline.ledger
    if numbering not in known:
        known[numbering] = _numbered_as(pipeline, numbering)
    return known[numbering]


def cut_up(pipeline: Pipeline, up: Vec) -> Fabrication:
    """With the site welds and sockets that its limits and holes ask for. Flanges and couplings are in its runs."""
    at_holes = _threading_cuts(pipeline)
    cuts = _site_welds(pipeline, up, list(chain(*at_holes.values()))) if pipeline.rules.limit_spools else []

    def with_cuts(*more: Vec) -> Fabrication:
        kept = (next((cut for cut in pipeline.ledger.cuts if same_point(cut, at)), at) for at in (*cuts, *more))
        return _numbered_as(pipeline, pipeline.ledger._replace(cuts=tuple(kept)))

    for throat, places in at_holes.items():
        choices = ([], *([at] for at in places), places)
        cuts += next((choice for choice in choices if throat not in with_cuts(*choice).stuck), [])
    return with_cuts()


def cuts_for_limits(pipeline: Pipeline) -> list[Vec]:
    """Its old site joints, without those that only let a spool into its hole."""
    at_holes = list(chain(*_threading_cuts(pipeline).values())) if pipeline.ledger.cuts else ()
    return [cut for cut in pipeline.ledger.cuts if not any(same_point(cut, at) for at in at_holes)]


def _threading_cuts(pipeline: Pipeline) -> dict[Throat, list[Vec]]:
    """They do not depend on its other site joints, so cutting it up again gives the same spools."""
    throats = throats_in(pipeline.runs)
    network = Network(parts_to_make(pipeline.runs) if throats else [])
    is_free = _free_places(pipeline)
    return {
        throat: threading_cuts(throat, network, pipeline.rules, is_free) for throat in throats if network.components
    }


def _numbered_as(pipeline: Pipeline, numbering: Numbering) -> Fabrication:
    return Fabrication(pipeline.name, pipeline.runs, pipeline.rules, numbering, pipeline.locked, pipeline.meetings)


def _free_places(pipeline: Pipeline, taken: Sequence[Vec] = ()) -> Callable[[Vec], bool]:
    """Whether a site weld may lie there."""
    shunned = [(support.at, ring_size(support.od)[1] + LEAST_PIECE) for support in pipeline.supports]
    shunned += [(nozzle.at, pipeline.straight_at(nozzle)) for nozzle in pipeline.nozzles]
    shunned += [(at, hole.thickness / 2 + pipeline.rules.plate_to_joint) for at, hole in throats_in(pipeline.runs)]
    shunned += [(at, 2 * ALIKE) for at in taken]
    return lambda at: all(math.dist(at, place) >= distance for place, distance in shunned)


def _site_welds(pipeline: Pipeline, up: Vec, at_holes: Sequence[Vec]) -> list[Vec]:
    is_free = _free_places(pipeline, at_holes)
    whole = Sections(Network(parts_to_make(pipeline.runs)), SpoolLimits(pipeline.runs, pipeline.rules))
    cutter = Cutter(whole, up, (WELD,), lambda cut: is_free(whole.place_of(cut)))
    return list(map(whole.place_of, cutter.cut(cuts_for_limits(pipeline), pipeline.ledger.issued.joints)))


def unflanged_sizes(pipeline: Pipeline) -> list[float]:
    """Those whose site joints should be flanged, and cannot be."""
    rules, ods = pipeline.rules, sorted({run.od for run in pipeline.runs})
    return [od for od in ods if rules.site_joints == "flange" and joint_for(rules, od) != FLANGES]


def _severed(part: Component, cuts: Sequence[Vec]) -> list[Component]:
    if not (cuts and isinstance(part, Straight)):
        return [part]
    way = heading(part.start, part.end)
    places = sorted((dot(sub(at, part.start), way), at) for at in cuts)
    inner = [
        at
        for distance, at in places
        if ALIKE < distance < part.length - ALIKE and math.dist(along(part.start, way, distance), at) < ALIKE
    ]
    return [replace(part, start=start, end=end) for start, end in zip([part.start, *inner], [*inner, part.end])]


def _rounded(point: Vec) -> Vec:
    return vec(round(figure, 2) for figure in point)
