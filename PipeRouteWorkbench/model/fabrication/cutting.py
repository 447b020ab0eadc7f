"""Chooses a pipeline's site joints.

Those that it had are kept. Then the heaviest spool that fits is taken off, again and again, which needs few joints.
Last, each new joint goes to the best place between its two neighbours. A straight is cut only for the limits that its
size can meet, so a limit that is out of reach does not switch off the others.
"""

from __future__ import annotations

import math
from functools import lru_cache
from itertools import islice
from typing import Callable, Collection, Iterator, Sequence

from .. import limits
from ..analysis.spans import STEEP
from ..components.straight import Straight
from ..numbering import ALIKE
from ..routing import COUPLING, FLANGES
from ..tolerances import SAME
from ..vectors import Vec, along, dot, heading, sub
from .sections import Cut, Section, Sections, SpoolSegment
from .site_joints import LEAST_PIECE, SOCKET, joint_for, piece_beside_joint, takes_flange
from .spool_limits import SpoolExtent

ROUND, STEP = 10, 100  # mm: a new piece is a multiple of the first long, and places are tried at every second
IN_SOCKET = SAME / 4  # from the end of its straight
IsFree = Callable[[Cut], bool]


class Cutter:
    """It uses only these `kinds` of joint, where `is_free` allows."""

    def __init__(self, whole: Sections, up: Vec, kinds: Collection[str], is_free: IsFree = lambda _cut: True) -> None:
        self._whole, self._up, self._kinds, self._rules = whole, up, kinds, whole.spool_limits.rules
        self._is_free = lru_cache(maxsize=None)(is_free)

    def cut(self, old: Sequence[Vec], issued: Sequence[Vec] = ()) -> list[Cut]:
        """An old joint that was `issued` stays even if it is no longer needed, and so its two spools stay."""
        whole, openings = self._whole, self._opened_loops(old)
        for cut in filter(None, map(self._cut_again, old)):
            whole.add(cut)
        firm = [cut for cut in whole.cuts if any(math.dist(whole.place_of(cut), at) < ALIKE for at in issued)]
        self._drop_spare([*openings, *firm])
        new = [cut for section in whole.every() if not section.fits for cut in self.divide(section)[0]]
        for cut in reversed(new):
            whole.remove(cut)
            whole.add(self._halving(Section(whole, whole.segment_at(cut.part, cut.distance))) or cut)
        if new:
            self._drop_spare([*openings, *firm])
        return [cut for cut in whole.cuts if cut not in openings or self._parts_two_spools(cut)]

    def _opened_loops(self, old: Sequence[Vec]) -> list[Cut]:
        """Each loop is opened near the middle of its longest straight that has a free place."""
        whole, openings = self._whole, []
        straights = (index for index, part in enumerate(whole.parts) if isinstance(part, Straight))
        for index in filter(whole.is_on_loop, sorted(straights, key=lambda index: -whole.parts[index].length)):
            segment, middle = SpoolSegment(index), whole.parts[index].length / 2
            kept = [cut for cut in map(self._cut_again, old) if cut and cut.part == index]
            places = kept or islice(self._free(segment, *self._range(segment), middle), 1)
            if cut := min(places, key=lambda cut: abs(cut.distance - middle), default=None):
                whole.open_loop(cut)
                openings.append(cut)
        return openings

    def _parts_two_spools(self, cut: Cut) -> bool:
        before, after = self._beside(cut)
        return after not in Section(self._whole, before).segments

    def _beside(self, cut: Cut) -> list[SpoolSegment]:
        return [self._whole.segment_at(cut.part, cut.distance + by) for by in (-1e-6, 1e-6)]

    def divide(self, section: Section) -> tuple[list[Cut], bool]:
        """Cut one that is too large. Return the cuts, and whether all then fits as far as its sizes allow."""
        whole, pending, fits = self._whole, [section], True
        new: list[Cut] = []
        while pending and len(new) < limits.SPOOLS:
            section = pending.pop()
            found = self._halving(section) or self._peeling(section) or self._isolating(section)
            fits = fits and bool(found or not section.excess)
            if found:
                whole.add(found)
                new.append(found)
                sides = (Section(whole, segment) for segment in self._beside(found))
                pending += [side for side in sides if not side.fits]
        return new, fits and not pending

    def _drop_spare(self, staying: Collection[Cut]) -> None:
        for cut in (cut for cut in self._whole.cuts if cut not in staying):
            self._whole.remove(cut)
            if not self._is_within(
                Section(self._whole, self._whole.segment_at(cut.part, cut.distance)).extent, cut.part
            ):
                self._whole.add(cut)

    def _cut_again(self, at: Vec) -> Cut | None:
        for index, part in enumerate(self._whole.parts):
            way = heading(part.start, part.end)
            distance = dot(sub(at, part.start), way)
            is_on = -ALIKE < distance < part.length + ALIKE and math.dist(along(part.start, way, distance), at) < ALIKE
            if is_on and isinstance(part, Straight):
                segment = self._whole.segment_at(index, distance)
                there = (cut for cut in self._at_ends(segment) if abs(cut.distance - distance) < ALIKE)
                at_end = next(filter(self._is_open, there), None)
                (low, high), cut = self._range(segment), Cut(index, distance, self._kind(segment))
                return at_end or (cut if low - SAME <= distance <= high + SAME and self._is_free(cut) else None)
        return None

    def _halving(self, section: Section) -> Cut | None:
        """Into two that fit: at a socket, else in level pipe, in steep pipe or at a fitting; as evenly as can be."""
        straights = self._straights(section)
        level = [segment for segment in straights if not self._is_steep(segment)]
        for segments, places in (
            ([segment for segment in straights if self._kind(segment) == COUPLING], self._halving_at_ends),
            (level, self._halving_in_pipe),
            ([segment for segment in straights if segment not in level], self._halving_in_pipe),
            ([segment for segment in straights if self._kind(segment) == FLANGES], self._halving_at_ends),
        ):
            cuts = ((segment, cut) for segment in segments for cut in places(section, segment))
            if choices := [(self._worse_fill(section, segment, cut), cut) for segment, cut in cuts]:
                return min(choices)[1]
        return None

    def _halving_at_ends(self, section: Section, segment: SpoolSegment) -> Iterator[Cut]:
        cuts = (cut for cut in self._at_ends(segment) if all(self._fits(section, segment, cut, end) for end in (0, 1)))
        return filter(self._is_open, cuts)

    def _halving_in_pipe(self, section: Section, segment: SpoolSegment) -> Iterator[Cut]:
        if all(self._may_cut(section, segment, end) for end in (0, 1)):
            low, high = self._reach(section, segment, 0), self._reach(section, segment, 1)
            if low <= high:
                yield from islice(self._free(segment, low, high, self._evenest(section, segment, low, high)), 1)

    def _is_steep(self, segment: SpoolSegment) -> bool:
        part = self._whole.parts[segment.part]
        return abs(dot(heading(part.start, part.end), self._up)) > STEEP

    def _peeling(self, section: Section) -> Cut | None:
        """The cut that takes the heaviest spool off."""
        sides = [(segment, end) for segment in self._straights(section) for end in (0, 1)]
        best, most = None, 0.0
        for segment, end in sorted(sides, key=lambda side: -round(section.mass_up_to(*side), 6)):
            if section.mass_up_to(segment, end) < most:
                break
            cuts = [candidate for candidate in self._at_ends(segment) if self._fits(section, segment, candidate, end)]
            cuts, (low, high) = list(filter(self._is_open, cuts)), self._range(segment)
            if self._may_cut(section, segment, end):
                reach = self._reach(section, segment, end)
                span = (low, reach) if end else (reach, high)
                cuts += filter(None, [next(self._free(segment, *span, reach), None)])
            for cut in cuts:
                mass = round(self._side(section, segment, cut, end).mass, 6)
                best, most = (cut, mass) if mass > most else (best, most)
        return best

    def _isolating(self, section: Section) -> Cut | None:
        """Where no spool comes off that fits: the cut that takes the lightest off, so that the rest may."""
        sides = [(segment, end) for segment in self._straights(section) for end in (0, 1)]
        for segment, end in sorted(sides, key=lambda side: round(section.mass_up_to(*side), 6)):
            low, high = self._range(segment)
            flanges = (candidate for candidate in self._at_ends(segment, (1 - end,)) if candidate.kind == FLANGES)
            if found := next(filter(self._is_free, flanges), None) or next(
                self._free(segment, low, high, low if end else high), None
            ):
                return found
        return None

    def _straights(self, section: Section) -> list[SpoolSegment]:
        """Those in which a cut could help."""
        return [segment for segment in section.straights if not self._is_within(section.extent, segment.part)]

    def _kind(self, segment: SpoolSegment) -> str:
        return joint_for(self._rules, self._whole.parts[segment.part].od)

    def _at_ends(self, segment: SpoolSegment, ends: Sequence[int] = (0, 1)) -> Iterator[Cut]:
        """The joints with no pipe before them: a fitting's own socket, or a flange that is welded to a fitting."""
        part, kind, (low, high) = self._whole.parts[segment.part], self._kind(segment), self._whole.span_of(segment)
        for end in ends:
            fitting = None if segment[1 + end] else self._whole.beside(segment.part, end)
            if kind == COUPLING and fitting and fitting.has_sockets:
                yield Cut(segment.part, part.length - IN_SOCKET if end else IN_SOCKET, SOCKET)
            elif kind == FLANGES and kind in self._kinds and takes_flange(fitting, self._rules, part.od):
                room = self._whole.room_of(Cut(segment.part, 0.0, kind))
                cut = Cut(segment.part, high - room / 2 if end else low + room / 2, kind)
                if high - low - room >= max(LEAST_PIECE, self._rules.wanted_piece(part.od)):
                    yield cut

    def _is_open(self, cut: Cut) -> bool:
        """Of one at an end. A socket is there already, and takes no more room."""
        return cut.kind == SOCKET or self._is_free(cut)

    def _range(self, segment: SpoolSegment) -> tuple[float, float]:
        """Where the middle of a joint may be. It is empty if this kind is not to be used."""
        od, (low, high), kind = self._whole.parts[segment.part].od, self._whole.span_of(segment), self._kind(segment)
        margin = piece_beside_joint(self._rules, od) + self._whole.room_of(Cut(segment.part, 0.0, kind)) / 2
        return (low + margin, high - margin) if kind in self._kinds else (high, -1.0)

    def _free(self, segment: SpoolSegment, low: float, high: float, wanted: float) -> Iterator[Cut]:
        """The nearest first."""
        cut = Cut(segment.part, 0.0, self._kind(segment))
        origin = self._whole.span_of(segment)[0] + self._whole.room_of(cut) / 2
        first, last = math.ceil((low - origin) / ROUND - 1e-9), math.floor((high - origin) / ROUND + 1e-9)
        middle, stride = min(max(round((wanted - origin) / ROUND), first), last), STEP // ROUND
        for aside in range(0, max(last - middle, middle - first) + stride, stride) if first <= last else ():
            for count in sorted({max(middle - aside, first), min(middle + aside, last)}):
                if self._is_free(cut._replace(distance=origin + count * ROUND)):
                    yield cut._replace(distance=origin + count * ROUND)

    def _side(self, section: Section, segment: SpoolSegment, cut: Cut, end: int) -> SpoolExtent:
        """With `end` 1, of what lies before the cut; with 0, of what lies after it."""
        return section.up_to(segment, end, segment._replace(last=cut) if end else segment._replace(first=cut))

    def _fits(self, section: Section, segment: SpoolSegment, cut: Cut, end: int) -> bool:
        return self._is_within(self._side(section, segment, cut, end), segment.part)

    def _worse_fill(self, section: Section, segment: SpoolSegment, cut: Cut) -> float:
        return round(max(self._fills(section, segment, cut)), 6)

    def _fills(self, section: Section, segment: SpoolSegment, cut: Cut) -> list[float]:
        """Of what lies after the cut, and of what lies before it."""
        whole = self._whole
        return [
            whole.spool_limits.fill(self._side(section, segment, cut, end), whole.limits_of(segment.part))
            for end in (0, 1)
        ]

    def _is_within(self, extent: SpoolExtent, part: int) -> bool:
        return self._whole.spool_limits.fits(extent, self._whole.limits_of(part))

    def _may_cut(self, section: Section, segment: SpoolSegment, end: int) -> bool:
        """Whether that side fits with the least of this straight."""
        low, high = self._range(segment)
        return low <= high and self._fits(
            section, segment, Cut(segment.part, low if end else high, self._kind(segment)), end
        )

    def _reach(self, section: Section, segment: SpoolSegment, end: int) -> float:
        """The farthest place at which that side still fits, where there is such a place."""
        (low, high), kind = self._range(segment), self._kind(segment)
        near, far = (low, high) if end else (high, low)

        def fits(distance: float) -> bool:
            return self._fits(section, segment, Cut(segment.part, distance, kind), end)

        return far if fits(far) else _last_true(fits, near, far, 1.0)

    def _evenest(self, section: Section, segment: SpoolSegment, low: float, high: float) -> float:
        def is_before_it(distance: float) -> bool:
            after, before = self._fills(section, segment, Cut(segment.part, distance, self._kind(segment)))
            return before < after

        return _last_true(is_before_it, low, high, STEP)


def _last_true(holds: Callable[[float], bool], near: float, far: float, within: float) -> float:
    while abs(far - near) > within:
        middle = (near + far) / 2
        near, far = (middle, far) if holds(middle) else (near, middle)
    return near
