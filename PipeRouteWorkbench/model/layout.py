"""Cuts a pipeline's runs into straights and fittings, and finds where they do not fit."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple, Sequence

from . import limits, sizes
from .parts import Elbow, Part, Reducer, Straight, Tee
from .routing import Fault, Run
from .tolerances import ELBOW_MISS, SAME, STRAIGHT, TEE_MISS, opposite_directions, same_point
from .vectors import Vec, along, dot, heading, scale, spot, sub

SLIVER = 1e-3  # mm: no pipe is cut shorter


class OpenEnd(NamedTuple):
    """An end of a run that joins no other run, and so has to be a nozzle."""

    at: Vec
    inward: Vec
    od: float
    straight: float  # of plain pipe, up to the first fitting
    in_line: float  # up to the first elbow, through tees and reducers


@dataclass
class Layout:
    parts: list[Part] = field(default_factory=list)
    open_ends: list[OpenEnd] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


class _Taken(NamedTuple):
    """The stretch of a leg that a fitting takes; `part` is set on the one leg that lists it."""

    start: float
    end: float
    part: Part | None = None


class _Leg:
    """A run from one corner to the next."""

    def __init__(self, index: int, run: Run, start: Vec, end: Vec) -> None:
        self.index, self.run, self.start, self.end = index, run, start, end
        self.length = math.dist(start, end)
        self.heading = heading(start, end)
        self.taken: list[_Taken] = []
        self.takeouts = [0.0, 0.0]

    def at(self, distance: float) -> Vec:
        return along(self.start, self.heading, distance)

    def place_of(self, point: Vec) -> float | None:
        distance = dot(sub(point, self.start), self.heading)
        inside = SAME < distance < self.length - SAME
        return distance if inside and same_point(self.at(distance), point) else None


class _End(NamedTuple):
    leg: _Leg
    side: int

    @property
    def at(self) -> Vec:
        return self.leg.end if self.side else self.leg.start

    @property
    def inward(self) -> Vec:
        return scale(self.leg.heading, -1 if self.side else 1)

    def take(self, length: float, part: Part | None = None) -> None:
        start = self.leg.length - length if self.side else 0.0
        self.leg.taken.append(_Taken(start, start + length, part))


class _Ends:
    """The ends of all runs, sorted along each axis, so that a large pipeline is not searched through for each."""

    def __init__(self, ends: list[_End]) -> None:
        self.all, places = ends, [end.at for end in ends]
        self._orders = [sorted(range(len(ends)), key=lambda row: places[row][a]) for a in range(3)]
        self._places = [[places[row][a] for row in order] for a, order in enumerate(self._orders)]

    def about(self, first: Vec, second: Vec) -> list[_End]:
        """All in the box between two points, and some others."""
        spans = [
            order[bisect_left(own, min(a, b) - SAME) : bisect_right(own, max(a, b) + SAME)]
            for order, own, a, b in zip(self._orders, self._places, first, second)
        ]
        fewest = min(spans, key=len)
        return [self.all[row] for row in sorted(fewest)]

    def twin(self, end: _End) -> _End | None:
        at = end.at
        for other in self.about(at, at):
            if other != end and same_point(other.at, at) and opposite_directions(other.inward, end.inward):
                return other
        return None


def lay_out(runs: Sequence[Run], min_straight: float = 0.0, slope: float = limits.STEEPEST_SLOPE) -> Layout:
    """A tee may lean by the slope, for a riser stays plumb."""
    layout = Layout(faults=[fault for run in runs for fault in _shape_faults(run)])
    if layout.faults or not runs:
        return layout
    legs: list[_Leg] = []
    ends: list[_End] = []
    for index, run in enumerate(runs):
        own = _legs_with_elbows(index, run)
        legs += own
        ends += [_End(own[0], 0), _End(own[-1], 1)]
    every = _Ends(ends)
    loose = _join(every, legs, layout, len(runs), math.atan(slope))
    for leg in legs:
        _cut(leg, min_straight, layout)
    layout.open_ends = [_open_end(end, every) for end in loose]
    return layout


def buildable_parts(runs: Sequence[Run]) -> list[Part]:
    """The parts; or plain straights, for a hand-edited centreline whose fittings do not fit."""
    layout = lay_out(runs)
    if not layout.faults:
        return layout.parts
    return [Straight(a, b, run.od, run.wall) for run in runs for a, b in zip(run.points, run.points[1:])]


def _shape_faults(run: Run) -> list[Fault]:
    for point, length in zip(run.points, run.lengths or [0.0]):
        if length < SAME:
            return [Fault("shape", f"The centreline repeats the point {spot(point)}.", point)]
    return [
        Fault("shape", f"The centreline turns by {math.degrees(turn):.0f}° at {spot(point)}; the most is 90°.", point)
        for point, turn in zip(run.points[1:], run.turns)
        if turn > math.pi / 2 + ELBOW_MISS
    ]


def _legs_with_elbows(index: int, run: Run) -> list[_Leg]:
    corners = [(point, turn) for point, turn in zip(run.points[1:], run.turns) if turn > STRAIGHT]
    points = [run.points[0], *(point for point, _ in corners), run.points[-1]]
    legs = [_Leg(index, run, start, end) for start, end in zip(points, points[1:])]
    for before, after, (corner, turn) in zip(legs, legs[1:], corners):
        takeout = before.takeouts[1] = after.takeouts[0] = run.bend_radius * math.tan(turn / 2)
        start = along(corner, before.heading, -takeout)
        _End(before, 1).take(takeout, Elbow(start, after.at(takeout), run.od, run.wall, corner, run.bend_radius))
        _End(after, 0).take(takeout)
    return legs


def _join(ends: _Ends, legs: list[_Leg], layout: Layout, count: int, lean: float) -> list[_End]:
    """Add the tees and reducers; return the ends that remain open."""
    loose, groups, joints = [], list(range(count)), 0
    hosts: dict[_End, list[_Leg]] = defaultdict(list)
    for leg in legs if count > 1 else ():
        for end in ends.about(leg.start, leg.end):
            hosts[end].append(leg)
    for end in ends.all:
        twin = ends.twin(end)
        host = _join_in_line(end, twin) if twin else _join_by_tee(end, hosts[end], layout, lean)
        if host is None:
            loose.append(end)
        elif not twin or host.index < end.leg.index:
            joints += 1
            groups = [groups[host.index] if group == groups[end.leg.index] else group for group in groups]
    if joints != count - 1 or len(set(groups)) != 1:
        layout.faults.append(Fault("shape", "The runs do not form one connected pipe without loops.", ends.all[0].at))
    return loose


def _join_in_line(end: _End, twin: _End) -> _Leg:
    run, other = end.leg.run, twin.leg.run
    if run.od > other.od + SAME:
        length = sizes.reducer_length(run.od)
        end.take(length, Reducer(along(end.at, end.inward, length), end.at, run.od, run.wall, other.od, other.wall))
    elif other.od > run.od + SAME:
        end.take(0.0)
    return twin.leg


def _join_by_tee(end: _End, legs: list[_Leg], layout: Layout, lean: float) -> _Leg | None:
    at, branch = end.at, end.leg.run
    for host in legs:
        place = host.place_of(at) if host.index != end.leg.index else None
        if place is None:
            continue
        run, arm = host.run, sizes.tee_arm(host.run.od)
        outlet = along(at, end.inward, arm)
        tee = Tee(host.at(place - arm), host.at(place + arm), run.od, run.wall, at, outlet, branch.od, branch.wall)
        host.taken.append(_Taken(place - arm, place + arm, tee))
        end.take(arm)
        if abs(dot(end.inward, host.heading)) > lean + TEE_MISS:
            layout.faults.append(Fault("shape", f"The tee at {spot(at)} is not square.", at))
        elif branch.od > run.od + SAME:
            layout.faults.append(Fault("shape", f"The branch at {spot(at)} is larger than its run.", at))
        return host
    return None


def _cut(leg: _Leg, min_straight: float, layout: Layout) -> None:
    """List the leg's parts in order, with straights between the fittings."""
    leg.taken.sort(key=lambda taken: taken.start + taken.end)
    reached = 0.0
    for count, taken in enumerate([*leg.taken, _Taken(leg.length, leg.length)]):
        gap, start = taken.start - reached, leg.at(reached)
        if gap < -SLIVER:
            layout.faults.append(Fault("room", f"There is no room for the fittings at {spot(start)}.", start))
        elif 0 < count < len(leg.taken) and gap < min_straight - SLIVER:
            message = f"The straight at {spot(start)} is {gap:.0f} mm long; min_straight asks for {min_straight:g} mm."
            layout.faults.append(Fault("min_straight", message, start))
        if gap > SLIVER:
            layout.parts.append(Straight(start, leg.at(taken.start), leg.run.od, leg.run.wall))
        if taken.part:
            layout.parts.append(taken.part)
        reached = taken.end


def _open_end(end: _End, ends: _Ends) -> OpenEnd:
    leg = end.leg
    straight = min((leg.length - t.end if end.side else t.start for t in leg.taken), default=leg.length)
    in_line = leg.length - leg.takeouts[1 - end.side]
    is_whole_run = not any(leg.takeouts)
    beyond = ends.twin(_End(leg, 1 - end.side)) if is_whole_run else None
    if beyond:
        in_line += beyond.leg.length - beyond.leg.takeouts[1 - beyond.side]
    return OpenEnd(end.at, end.inward, leg.run.od, straight, in_line)
