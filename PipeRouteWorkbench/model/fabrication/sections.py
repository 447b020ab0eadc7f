"""A pipeline's parts with cuts in their straights, and what hangs together between those."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections import defaultdict
from typing import Iterator, NamedTuple, Optional, Sequence, Tuple

from ..caching import cached_property
from ..components.component import Component
from ..components.slip_on_flange import SlipOnFlange
from ..components.straight import Straight
from ..network import assemblies
from ..network.layout import lay_out
from ..network.network import Network
from ..network.seating import with_pipes_seated
from ..routing import BREAKS, FLANGES, Run
from ..tolerances import SAME
from ..vectors import Vec, along, heading, scale, square_to
from .site_joints import SOCKET, joint_for, piece_beside_joint
from .spool_limits import FULL, LIMITS, SpoolExtent, SpoolLimits

RIM = 1e-6  # mm of pipe that stand for its end


class Cut(NamedTuple):
    """The middle of a site joint, so far from the start of a straight."""

    part: int
    distance: float
    kind: str


class SpoolSegment(NamedTuple):
    """A part, or what is left of a straight between cuts."""

    part: int
    first: Optional[Cut] = None  # noqa: UP045
    last: Optional[Cut] = None  # noqa: UP045


Side = Tuple[SpoolSegment, int]  # a segment, and one of its ends


def parts_to_make(runs: Sequence[Run]) -> list[Component]:
    """With each pipe as long as it is cut, and without the slivers that rounding leaves, whose ends are one point."""
    parts = [part for part in lay_out(runs).parts if not isinstance(part, Straight) or part.length >= 2 * SAME]
    return with_pipes_seated(parts)


class Sections:
    def __init__(self, network: Network, spool_limits: SpoolLimits) -> None:
        parts = self.parts = network.components
        self._network, self.spool_limits = network, spool_limits
        self._cuts: dict[int, list[Cut]] = defaultdict(list)
        self._extents: dict[SpoolSegment, SpoolExtent] = {}
        self._ends: dict[tuple[int, int, bool], SpoolExtent] = {}
        self._limits: dict[int, tuple[str, ...]] = {}
        self._welded = [index for index, part in enumerate(parts) if not part.is_loose]
        self._opened: set[int] = set()  # the straights in which loops are opened
        self._link()

    def _link(self) -> None:
        """Sections are trees. A loop without an opening is taken as open too; its spools are judged as they are."""
        self._across: dict[tuple[int, int], tuple[int, int]] = {}
        self._loops = self._loops_without(self._opened)
        for joint in (joint for number, joint in enumerate(self._network.joints) if number not in self._loops):
            welded = [(index, port) for index, port in joint.ports if not self.parts[index].is_loose]
            for other in (other for other in welded[1:] if other[0] != welded[0][0]):
                self._across.update({welded[0]: other, other: welded[0]})

    def _loops_without(self, parts: set[int]) -> list[int]:
        return self._network.loop_joints(set(self._welded) - parts) if self._network.has_loops else []

    def is_on_loop(self, part: int) -> bool:
        return bool(self._loops) and len(self._loops_without({*self._opened, part})) < len(self._loops)

    def open_loop(self, cut: Cut) -> None:
        """Without that, one site joint could not part a spool in two. The cut must stay while others are chosen."""
        self.add(cut)
        self._opened.add(cut.part)
        self._link()

    @property
    def cuts(self) -> list[Cut]:
        return sorted(cut for cuts in self._cuts.values() for cut in cuts)

    def add(self, cut: Cut) -> None:
        insort(self._cuts[cut.part], cut)

    def remove(self, cut: Cut) -> None:
        del self._cuts[cut.part][bisect_left(self._cuts[cut.part], cut)]

    def place_of(self, cut: Cut) -> Vec:
        part = self.parts[cut.part]
        return along(part.start, heading(part.start, part.end), cut.distance)

    def room_of(self, cut: Cut) -> float:
        spec = self.spool_limits.rules.spec
        return assemblies.break_room(spec, cut.kind, self.parts[cut.part].od) if spec and cut.kind in BREAKS else 0.0

    def span_of(self, segment: SpoolSegment) -> tuple[float, float]:
        """Where its pipe begins and ends."""
        low = segment.first.distance + self.room_of(segment.first) / 2 if segment.first else 0.0
        return low, segment.last.distance - self.room_of(segment.last) / 2 if segment.last else self.parts[
            segment.part
        ].length

    def segment_at(self, part: int, distance: float) -> SpoolSegment:
        cuts = self._cuts[part]
        count = bisect_left(cuts, (part, distance))
        return SpoolSegment(part, cuts[count - 1] if count else None, cuts[count] if count < len(cuts) else None)

    def beside(self, part: int, end: int) -> Component | None:
        """What is joined to that end in the shop."""
        other = self._across.get((part, end))
        return self.parts[other[0]] if other else None

    def every(self) -> list[Section]:
        found, seen = [], set()
        for index in self._welded:
            cuts = [None, *self._cuts[index], None]
            for segment in (SpoolSegment(index, *pair) for pair in zip(cuts, cuts[1:])):
                if segment not in seen:
                    found.append(Section(self, segment))
                    seen.update(found[-1].segments)
        return found

    def neighbours(self, segment: SpoolSegment) -> Iterator[Side | None]:
        """For each of its ends."""
        for end in range(len(self.parts[segment.part].ends)):
            other = None if end < 2 and segment[1 + end] else self._across.get((segment.part, end))
            yield other and (self.segment_at(other[0], float("inf") if other[1] else -1.0), other[1])

    def extent_of(self, segment: SpoolSegment) -> SpoolExtent:
        if segment not in self._extents:
            is_cut = segment.first or segment.last
            extent = self._cut_extent(segment) if is_cut else self.spool_limits.extent([self.parts[segment.part]])
            self._extents[segment] = extent
        return self._extents[segment]

    def shortest_spool(self, part: int) -> SpoolExtent:
        """The least that can be cut from a straight of this size: a piece of pipe between two site joints."""
        rules, od = self.spool_limits.rules, self.parts[part].od
        first = Cut(part, 0.0, joint_for(rules, od))
        last = first._replace(distance=piece_beside_joint(rules, od) + self.room_of(first))
        return self.extent_of(SpoolSegment(part, first, last))

    def limits_of(self, part: int) -> tuple[str, ...]:
        """The limits that a straight is cut for. No cut can meet a limit that its shortest spool is beyond."""
        if part not in self._limits:
            shares = self.spool_limits.shares(self.shortest_spool(part))
            self._limits[part] = tuple(name for name in LIMITS if shares[name] <= FULL)
        return self._limits[part]

    def _cut_extent(self, segment: SpoolSegment) -> SpoolExtent:
        """A cutter tries thousands of places, so each kind of end is measured once and then only moved."""
        part, (low, high) = self.parts[segment.part], self.span_of(segment)
        way, whole = heading(part.start, part.end), self.extent_of(SpoolSegment(segment.part))
        first, last = (
            self.spool_limits.moved(self._end(segment.part, sign, bool(cut and cut.kind == FLANGES)), way, distance)
            for cut, sign, distance in ((segment.first, 1, low), (segment.last, -1, max(high, low)))
        )
        ends = first.joined(last)
        return ends._replace(mass=ends.mass + whole.mass * max(high - low, 0.0) / part.length)

    def _end(self, index: int, sign: int, is_flanged: bool) -> SpoolExtent:
        """Of a pipe that ends at the start of this straight, and that lies ahead of there or behind."""
        if (index, sign, is_flanged) not in self._ends:
            part, spec = self.parts[index], self.spool_limits.rules.spec
            way = scale(heading(part.start, part.end), sign)
            parts: list[Component] = [Straight(part.start, along(part.start, way, RIM), part.od, part.wall)]
            if spec and is_flanged:
                at = along(part.start, way, -self.room_of(Cut(index, 0.0, FLANGES)) / 2)
                parts += assemblies.site_break(spec, part.od, part.wall, FLANGES, at, way, square_to(way))[-1:]
            if isinstance(flange := parts[-1], SlipOnFlange):
                parts.append(Straight(flange.pipe_end, flange.end, part.od, part.wall))
            self._ends[index, sign, is_flanged] = self.spool_limits.extent(parts)
        return self._ends[index, sign, is_flanged]

    def pipe_in(self, segment: SpoolSegment) -> float | None:
        """None for a fitting, at which a piece ends."""
        if not self.parts[segment.part].pipe(self.spool_limits.rules):
            return None
        low, high = self.span_of(segment)
        return 0.0 if high - low < 1 and any(cut and cut.kind == SOCKET for cut in segment[1:]) else high - low


class Section:
    """All that hangs together with one segment: a spool, if it fits."""

    def __init__(self, whole: Sections, start: SpoolSegment) -> None:
        self._whole, self._neighbours, self.segments = whole, {start: list(whole.neighbours(start))}, [start]
        order: list[Side] = []  # the end by which each segment was reached
        for segment in self.segments:
            for side in (
                beyond for beyond in self._neighbours[segment] if beyond and beyond[0] not in self._neighbours
            ):
                self._neighbours[side[0]] = list(whole.neighbours(side[0]))
                self.segments.append(side[0])
                order.append(side)
        self._up_to: dict[Side, SpoolExtent] = {}
        outward = [(segment, end) for segment in self.segments for end in range(len(self._neighbours[segment]))]
        for segment, end in (*reversed(order), *outward):
            if (segment, end) not in self._up_to:
                self._up_to[segment, end] = self.up_to(segment, end, segment)

    def up_to(self, segment: SpoolSegment, end: int, shortened: SpoolSegment) -> SpoolExtent:
        """Of all that lies behind one end of a segment, if that is cut off as the other is."""
        extent, piece = self._whole.extent_of(shortened), self._whole.pipe_in(shortened)
        behind = [(port, side) for port, side in enumerate(self._neighbours[segment]) if side and port != end]
        before = sum(self._up_to[side].piece for port, side in behind if port == 1 - end)
        piece = 0.0 if piece is None or end > 1 else piece + before
        for other in [self._up_to[side] for _, side in behind] or [self._whole.spool_limits.nothing]:
            extent = extent.joined(other, piece)
        return extent

    def mass_up_to(self, segment: SpoolSegment, end: int) -> float:
        return self._up_to[segment, end].mass

    @cached_property
    def extent(self) -> SpoolExtent:
        ends = [
            self._up_to[segment, end]
            for segment in self.segments
            for end, beyond in enumerate(self._neighbours[segment])
            if not beyond
        ]
        return max(ends or self._up_to.values(), key=lambda extent: extent.longest_piece)

    @property
    def straights(self) -> list[SpoolSegment]:
        found = (segment for segment in self.segments if isinstance(self._whole.parts[segment.part], Straight))
        return sorted(found, key=lambda segment: (segment.part, self._whole.span_of(segment)))

    @property
    def fits(self) -> bool:
        return self._whole.spool_limits.fits(self.extent)

    @property
    def excess(self) -> float:
        """By how many times it is beyond the limits that cuts in its straights could meet."""
        limits = set(LIMITS).intersection(*(self._whole.limits_of(segment.part) for segment in self.straights))
        return max(self._whole.spool_limits.fill(self.extent, limits) - FULL, 0.0)
