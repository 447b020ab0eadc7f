"""Gives the reaches of a route other sizes, on the same centreline. Nothing here verifies the result.

A reach is the pipe from one tee, outlet or nozzle to the next. A tee has the size of its largest reach, and a smaller
reach gets its reducer in the nearest straight that has room.
"""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from itertools import accumulate
from typing import Iterator, Mapping, NamedTuple, Sequence

from ..catalogue import fittings
from ..catalogue.connection import Section
from ..components.elbow import Elbow
from ..components.in_line import InLine
from ..components.olet import Olet
from ..components.reducer import Reducer
from ..components.straight import Straight
from ..components.tee import Tee
from ..network.layout import lay_out
from ..network.legs import Leg
from ..network.limbs import limbs_of
from ..network.network import Link
from ..network.nozzle_parts import apply_spec, earliest_fitting, with_handy_piece
from ..pipeline import Nozzle, Pipeline
from ..routing import ECCENTRIC, Run
from ..tolerances import SAME, same_point
from ..vectors import Vec, along, heading
from .stretching import corners_of


class ReachEnd(NamedTuple):
    """At a nozzle, or at the centre of a tee."""

    at: Vec
    nozzle: Nozzle | None = None
    tee: Tee | None = None
    is_branch: bool = False


class Reach(NamedTuple):
    """Places on it are distances from its first point. `sections` lie between its `reducers`."""

    points: tuple[Vec, ...]
    ends: tuple[ReachEnd, ReachEnd]
    straights: tuple[tuple[float, float], ...]  # that are free for a reducer
    reducers: tuple[float, ...]  # their small ends
    sections: tuple[Section, ...]

    @property
    def length(self) -> float:
        return sum(map(math.dist, self.points, self.points[1:]))

    @property
    def size(self) -> Section:
        """Of its pipe, and not of the stubs at its ends."""
        if len(self.sections) != 2:
            return self.sections[len(self.sections) // 2]
        stubs = [number for number, end in enumerate(self.ends) if not end.is_branch and not _is_free(end)]
        if len(stubs) == 2 and not any(end.nozzle for end in self.ends):
            return min(self.sections)
        near = int(self.reducers[0] > self.length / 2) if len(stubs) != 1 else stubs[0]
        return self.sections[1 - near]

    def turned(self) -> Reach:
        length = self.length
        straights = tuple((length - high, length - low) for low, high in reversed(self.straights))
        reducers = tuple(length - place for place in reversed(self.reducers))
        return Reach(self.points[::-1], self.ends[::-1], straights, reducers, self.sections[::-1])

    def part(self, start: float, end: float) -> list[Vec]:
        places = [0.0, *accumulate(map(math.dist, self.points, self.points[1:]))]
        return [
            self._at(start, places),
            *(at for at, place in zip(self.points, places) if start < place < end),
            self._at(end, places),
        ]

    def _at(self, place: float, places: Sequence[float]) -> Vec:
        leg = max(number for number, start in enumerate(places[:-1]) if start <= place)
        is_end = place >= places[-1] - SAME
        return (
            self.points[-1]
            if is_end
            else along(self.points[leg], heading(*self.points[leg : leg + 2]), place - places[leg])
        )


def _is_free(end: ReachEnd) -> bool:
    return bool(end.nozzle and end.nozzle.is_unsized and not end.nozzle.on)


def reaches_of(line: Pipeline) -> list[Reach]:
    """Of runs without additions. There are none for a ring, which has one size, or with eccentric reducers."""
    if line.ring or any(item.kind == ECCENTRIC for run in line.runs for item in run.mounted):
        return []
    found = []
    for limb in limbs_of(lay_out(line.runs).network, line.nozzles):
        links: list[Link] = []
        for link in limb.links:
            links.append(link)
            if link is limb.links[-1] or (
                isinstance(link.part, Tee) and link.part.is_outlet and link.end == link.part.hub
            ):
                found.append(_reach(line, links))
                links = []
    return found


def _reach(line: Pipeline, links: Sequence[Link]) -> Reach:
    points, place, reducers = [links[0].start], 0.0, []
    straights: list[tuple[float, float]] = []
    joints = [at for run in line.runs for at in (run.points[0], run.points[-1])]
    for link in links:
        part, is_forward = link.part, link.start == link.part.start
        corners = (part.corner,) if isinstance(part, Elbow) else part.corners if isinstance(part, InLine) else ()
        path = [link.start, *corners[:: 1 if is_forward else -1], link.end]
        start, place = place, place + sum(map(math.dist, path, path[1:]))
        points += path[1:-1]
        if isinstance(part, (Straight, Reducer)):
            straights.append((straights.pop()[0] if straights and start - straights[-1][1] < SAME else start, place))
        if isinstance(part, Reducer) and any(same_point(part.end, joint) for joint in joints):
            reducers.append(place if is_forward else start)
    ends = _end(line, links[0]), _end(line, links[-1].turned())
    reach = Reach((ends[0].at, *points[1:], ends[1].at), ends, tuple(straights), tuple(reducers), ())
    bounds = [0.0, *reducers, reach.length]
    runs = (_run_at(line.runs, reach.part(0.0, (low + high) / 2)[-1]) for low, high in zip(bounds, bounds[1:]))
    return reach._replace(sections=tuple((run.od, run.wall) for run in runs))


def _end(line: Pipeline, link: Link) -> ReachEnd:
    part = link.part
    if isinstance(part, Tee) and link.start == part.hub:
        return ReachEnd(part.hub, None, part, link.end not in (part.start, part.end))
    nozzle = min(line.nozzles, key=lambda nozzle: math.dist(nozzle.at, link.start))
    # Two pipelines that meet must keep one size there.
    return ReachEnd(nozzle.at, replace(nozzle, is_unsized=False) if line.meeting_at(nozzle.at) else nozzle)


def _run_at(runs: Sequence[Run], at: Vec) -> Run:
    """At a tee, the run that passes."""
    return min(runs, key=lambda run: (round(_distance(run, at), 3), not run.passes(at)))


def _distance(run: Run, at: Vec) -> float:
    return min(Leg(0, run, *leg).distance(at) for leg in zip(run.points, run.points[1:]))


def resized_runs(
    line: Pipeline, reaches: Sequence[Reach], sizes: Sequence[Section], is_snug: bool, up: Vec
) -> tuple[Run, ...]:
    """With a size for each reach, and without outlets. None if a reducer has no straight.

    With `is_snug`, a reducer is welded to its neighbour wherever the spec allows that.
    """
    tees: dict[Vec, Section] = defaultdict(lambda: (0.0, 0.0))
    branches: dict[Vec, float] = {}
    for reach, size in zip(reaches, sizes):
        for end in (end for end in reach.ends if end.tee):
            assert end.tee
            outlet = [other for other in line.sizes if other[0] >= end.tee.branch_od - SAME][: end.tee.is_outlet]
            tees[end.at] = max(tees[end.at], size, *outlet)
            branches[end.at] = size[0] if end.is_branch else branches.get(end.at, end.tee.branch_od)
    pieces: list[_Piece] = []
    for reach, size in zip(reaches, sizes):
        stubs = [_stub(end, size, tees) for end in reach.ends]
        places = [
            _reducer_place(line, way, stub, size, branches, is_snug) if stub[0] != size[0] else 0.0
            for way, stub in zip((reach, reach.turned()), stubs)
        ]
        if sum(places) >= reach.length:
            return ()
        bounds, sections = (0.0, places[0], reach.length - places[1], reach.length), (stubs[0], size, stubs[1])
        spans = [(low, high, section) for low, high, section in zip(bounds, bounds[1:], sections) if high - low > SAME]
        branch_ends = [end.at for end in reach.ends if end.is_branch]
        pieces += [_Piece(reach.part(low, high), section, branch_ends) for low, high, section in spans]
    return _with_parts(line, list(_joined(pieces)), up)


class _Piece(NamedTuple):
    points: list[Vec]
    section: Section
    branch_ends: list[Vec]


def _stub(end: ReachEnd, size: Section, tees: Mapping[Vec, Section]) -> Section:
    if end.is_branch or _is_free(end):
        return size
    return (end.nozzle.od, end.nozzle.wall) if end.nozzle else tees[end.at]


def _reducer_place(
    line: Pipeline, reach: Reach, stub: Section, size: Section, branches: Mapping[Vec, float], is_snug: bool
) -> float:
    """Of its small end, from the start of the reach. A reducer between the same two sizes stays where it is."""
    rules, end = line.rules, reach.ends[0]
    length = fittings.reducer_length(rules.spec, max(stub, size)[0], min(stub, size)[0])
    if reach.sections[:2] == (stub, size):
        return reach.reducers[0]
    is_snug = is_snug and rules.welds_directly
    piece = 0.0 if is_snug else rules.wanted_piece(stub[0])
    if end.nozzle:
        clear = rules.clearance * (stub < size)
        first = (earliest_fitting if is_snug else with_handy_piece)(line, end.nozzle, clear)
        beside = with_handy_piece(line, end.nozzle)
    else:
        assert end.tee
        branch = fittings.branch(rules.spec, stub[0], branches[end.at])
        first = branch.arm + (rules.wanted_piece(stub[0]) if branch.boss else piece)
        beside = math.dist(end.tee.centre, end.tee.start) + SAME + isinstance(end.tee, Olet)
    for low, high in reach.straights:
        start = first if low <= beside else max(low + piece, first)
        if start + length + rules.least_piece(size[0]) <= high:
            return start + length * (stub > size)
    return math.inf


def _joined(pieces: list[_Piece]) -> Iterator[_Piece]:
    """The two arms of a tee are one run."""
    while pieces:
        points, section, stops = pieces.pop(0)
        for _ in range(2):
            points = points[::-1]
            while not any(same_point(points[-1], at) for at in stops):
                ways = (piece._replace(points=piece.points[::order]) for piece in pieces for order in (1, -1))
                onward = next((way for way in ways if _goes_on(way, points[-1], section)), None)
                if onward is None:
                    break
                pieces = [piece for piece in pieces if piece.points not in (onward.points, onward.points[::-1])]
                points, stops = points + onward.points[1:], stops + onward.branch_ends
        yield _Piece(points, section, stops)


def _goes_on(piece: _Piece, at: Vec, section: Section) -> bool:
    is_branch = any(same_point(at, end) for end in piece.branch_ends)
    return same_point(piece.points[0], at) and piece.section[0] == section[0] and not is_branch


def _with_parts(line: Pipeline, pieces: Sequence[_Piece], up: Vec) -> tuple[Run, ...]:
    runs = [Run(*section, line.rules.radius_for(section[0]), corners_of(points)) for points, section, _ in pieces]
    items = [(_run_at(runs, item.at), item) for run in line.runs for item in run.mounted if item.is_item]
    runs = [replace(run, mounted=tuple(item for owner, item in items if owner is run)) for run in runs]
    nozzles = [
        replace(end, od=(run := _run_at(runs, end.at)).od, wall=run.wall) if end.is_unsized else end
        for end in line.nozzles
    ]
    return apply_spec(line, runs, up, nozzles)
