"""A route as the shop sees it: numbered spools, pieces of pipe and welds."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from functools import cached_property
from typing import Iterator, NamedTuple, Sequence

from ..catalogue.spec import COMPRESSION
from ..components.masses import mass_of
from ..components.parts import Coupling, Part, PointIndex, Straight, Tee, ends_of
from ..job import Pipeline
from ..numbering import ALIKE, Mark, Numbering, Series
from ..routing import FLANGES, Fault, Run
from ..rules import Rules
from ..supports import ring_size
from ..tolerances import same_point
from ..vectors import Box, Vec, along, dot, format_point, heading, sub, vec
from .cutting import Cutter
from .oversize import UNITS, why_oversize
from .sections import Cut, Sections, parts_to_make
from .site_joints import LEAST_PIECE, WELD, is_loose, is_pipe, joint_for
from .spool_limits import FULL, LIMITS, SpoolExtent, SpoolLimits

SPOOL = "spool"  # the rule of their faults
OVERSIZE = "is beyond"  # in a note on a spool that does not fit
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
    pipe: tuple[Part, ...]

    @property
    def length(self) -> float:
        return sum(part.length for part in self.pipe)


class Weld(NamedTuple):
    """Or a soldered or glued socket. `parts` are those that meet at its `node`. The weld under an olet has none."""

    number: int
    at: Vec
    od: float
    parts: tuple[int, ...]
    is_on_site: bool
    node: int | None = None

    @property
    def mark(self) -> str:
        return f"{'FW' if self.is_on_site else 'W'}{self.number}"


class Fabrication:
    """Its `parts` are the layout's, with each straight in two at a site weld."""

    def __init__(
        self, name: str, runs: Sequence[Run], rules: Rules, ledger: Numbering, is_locked: bool = False
    ) -> None:
        self.name, self.rules, self._runs, self._old, self._is_locked = name, rules, runs, ledger, is_locked
        self.parts = [own for part in parts_to_make(runs) for own in _severed(part, ledger.cuts)]
        points = PointIndex()
        self.ends = [tuple(map(points.number, ends_of(part))) for part in self.parts]
        self.meeting: dict[int, list[int]] = defaultdict(list)
        for index, ends in enumerate(self.ends):
            for node in dict.fromkeys(ends):
                self.meeting[node].append(index)
        self.cut_nodes = set(map(points.number, ledger.cuts))
        self.points = points.points

    def is_site_joint(self, node: int) -> bool:
        met = self.meeting[node]
        return len(met) < 2 or node in self.cut_nodes or any(is_loose(self.parts[own]) for own in met)

    @property
    def ledger(self) -> Numbering:
        """What to remember."""
        return Numbering(self._old.cuts, self._spool_series, self._piece_series, self._weld_series)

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
        return sorted(own._replace(number=mark.number) for mark, own in zip(self._piece_series.marks, self._pieces))

    @cached_property
    def welds(self) -> list[Weld]:
        return sorted(own._replace(number=mark.number) for mark, own in zip(self._weld_series.marks, self._welds))

    @cached_property
    def spool_of(self) -> dict[int, Spool]:
        """For each part that is not loose."""
        return {index: spool for spool in self.spools for index in spool.parts}

    @cached_property
    def piece_of(self) -> dict[int, Piece]:
        return {index: piece for piece in self.pieces for index in piece.parts}

    def faults(self) -> list[Fault]:
        """For each limit, of the first few spools that are beyond it."""
        found: dict[str, list[Fault]] = defaultdict(list)
        for group, mark in zip(self._groups, self._spool_series.marks) if self.rules.limit_spools else ():
            for rule, share in self._spool_limits.shares(self._extent(group)).items():
                if share > FULL and len(found[rule]) < MOST_FAULTS:
                    parts, limit = [self.parts[own] for own in group], getattr(self.rules, rule)
                    at = min((own.start for own in parts), key=lambda own: math.dist(own, mark.at))
                    size = f"{share * limit:.0f} {UNITS[rule]} against {limit:g}"
                    cause = why_oversize(parts, rule, self._spool_limits, self._is_locked)
                    message = f"Spool SP{mark.number} at {format_point(at)} {OVERSIZE} {rule}, with {size}. {cause}"
                    found[rule].append(Fault(SPOOL, message, at))
        return [fault for rule in LIMITS for fault in found[rule]]

    def _extent(self, group: tuple[int, ...]) -> SpoolExtent:
        longest = max((self.piece_of[own].length for own in group if own in self.piece_of), default=0.0)
        return self._spool_limits.extent(self.parts[own] for own in group)._replace(longest_piece=longest)

    @cached_property
    def _spool_limits(self) -> SpoolLimits:
        return SpoolLimits(self._runs, self.rules)

    @cached_property
    def _groups(self) -> list[tuple[int, ...]]:
        groups, seen = [], set()
        for first in (index for index, part in enumerate(self.parts) if index not in seen and not is_loose(part)):
            group = [first]
            seen.add(first)
            for index in group:
                nodes = (node for node in self.ends[index] if not self.is_site_joint(node))
                beyond = {own for node in nodes for own in self.meeting[node]} - seen
                seen |= beyond
                group += beyond
            groups.append(tuple(sorted(group)))
        return groups

    @cached_property
    def _pieces(self) -> list[Piece]:
        rows: list[list[int]] = []
        for index, part in enumerate(self.parts):
            if is_pipe(part, self.rules.pulled_bends):
                before = self.parts[rows[-1][-1]] if rows else None
                goes_on = before and same_point(before.end, part.start) and before.od == part.od
                rows += [] if goes_on and not self.is_site_joint(self.ends[index][0]) else [[]]
                rows[-1].append(index)
        return [Piece(0, tuple(row), tuple(_as_pipe(self.parts[own]) for own in row)) for row in rows]

    @cached_property
    def _welds(self) -> list[Weld]:
        return [] if self.rules.spec and self.rules.spec.joint == COMPRESSION else list(self._each_weld())

    def _each_weld(self) -> Iterator[Weld]:
        within = {self.ends[index][0] for piece in self._pieces for index in piece.parts[1:]}
        for index, part in enumerate(self.parts):
            for end, node in enumerate(self.ends[index]):
                met = self.meeting[node]
                is_bolted = any(is_loose(self.parts[own]) and not isinstance(self.parts[own], Coupling) for own in met)
                if met[0] == index and node not in within and not is_bolted:
                    od = min(_od_at(self.parts[own], self.ends[own].index(node)) for own in met)
                    yield Weld(0, ends_of(part)[end], od, tuple(met), self.is_site_joint(node), node)
            if isinstance(part, Tee) and part.boss:
                seat = along(part.centre, heading(part.centre, part.outlet), part.od / 2)
                yield Weld(0, seat, part.branch_od, (index,), False)

    @cached_property
    def _spool_series(self) -> Series:
        return self._old.spools.followed_by([self._mark([self.parts[own] for own in row]) for row in self._groups])

    @cached_property
    def _piece_series(self) -> Series:
        return self._old.pieces.followed_by([self._mark(piece.pipe) for piece in self._pieces])

    @cached_property
    def _weld_series(self) -> Series:
        return self._old.welds.followed_by([Mark(0, _rounded(weld.at), (weld.od,)) for weld in self._welds])

    def _mark(self, parts: Sequence[Part]) -> Mark:
        ends = [end for part in parts for end in ends_of(part)]
        middle = vec(sum(own) / len(ends) for own in zip(*ends))
        spread = sum(math.dist(end, middle) for end in ends) / len(ends)
        mass = sum(mass_of(part, self.rules.spec) or 0.0 for part in parts)
        return Mark(0, _rounded(middle), (round(spread, 2), round(mass, 2), parts[0].od, parts[0].wall))


def fabrication_of(pipeline: Pipeline) -> Fabrication:
    """As its ledger has it."""
    return Fabrication(pipeline.name, pipeline.runs, pipeline.rules, pipeline.ledger, pipeline.locked)


def cut_up(pipeline: Pipeline, up: Vec) -> Fabrication:
    """With the site welds and sockets that its limits ask for. Flanges and couplings are in its runs already."""
    rules, cuts = pipeline.rules, []
    if rules.limit_spools:
        whole = Sections(parts_to_make(pipeline.runs), SpoolLimits(pipeline.runs, rules))
        shunned = [(own.at, ring_size(own.od)[1] + LEAST_PIECE) for own in pipeline.supports]
        shunned += [(own.at, pipeline.straight_at(own)) for own in pipeline.nozzles]

        def is_free(cut: Cut) -> bool:
            at = whole.place_of(cut)
            return all(math.dist(at, own) >= distance for own, distance in shunned)

        cuts = list(map(whole.place_of, Cutter(whole, up, (WELD,), is_free).cut(pipeline.ledger.cuts)))
    kept = (next((own for own in pipeline.ledger.cuts if same_point(own, at)), at) for at in cuts)
    return Fabrication(pipeline.name, pipeline.runs, rules, pipeline.ledger._replace(cuts=tuple(kept)), pipeline.locked)


def unflanged_sizes(pipeline: Pipeline) -> list[float]:
    """Those whose site joints should be flanged, and cannot be."""
    rules, ods = pipeline.rules, sorted({run.od for run in pipeline.runs})
    return [od for od in ods if rules.site_joints == "flange" and joint_for(rules, od) != FLANGES]


def _severed(part: Part, cuts: Sequence[Vec]) -> list[Part]:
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


def _as_pipe(part: Part) -> Part:
    return Straight(part.start, part.end, part.od, part.wall) if isinstance(part, Tee) else part


def _od_at(part: Part, end: int) -> float:
    return float(getattr(part, ("od", "small_od", "branch_od")[end], part.od))


def _rounded(point: Vec) -> Vec:
    return vec(round(own, 2) for own in point)
