"""Shifts some straights of a route sideways. All keep their directions: the others stretch, or else go along.

Where neither helps, as beside a nozzle, a link of new pipe joins the two straights that have come apart.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterator, Mapping, Sequence, Tuple

from ..caching import cached_property
from ..catalogue import fittings
from ..components.straight import Straight
from ..network.layout import buildable_parts
from ..network.legs import Leg
from ..routing import Mounted, Run
from ..rules import Rules
from ..tolerances import PULL_IN, SAME, STRAIGHT
from ..vectors import ZERO, Vec, add, along, angle, cross, dot, heading, nearest_approach, scale, sideways, sub
from .skeleton import Junction, Key, Skeleton

Demand = Tuple[Vec, float]  # a direction, and how far a straight must move in it
DISTINCT = 0.3  # the sine between two demands that a straight can both meet; slopes and pulled pipes stay below it
LINK_ANGLES = (90.0, 45.0, 30.0, 15.0, 5.0)  # degrees: the first that has room is taken
SPARE = 4.0  # mm of pipe more than the least, for the elbows of a pipe that is out of true take a little more
MEETING = 1e-6  # mm


class Stretched:
    """`given` are the shifts of some straights. `ends` says where the open ends go, by their points."""

    def __init__(
        self, skeleton: Skeleton, rules: Rules, up: Vec, given: Mapping[Key, Vec], ends: Mapping[Key, Vec]
    ) -> None:
        self._skeleton, self._rules, self._up, self._given = skeleton, rules, up, given
        self._shifts = self._spread()
        self._places: dict[Key, Sequence[Vec]] = {point: [at] for point, at in ends.items()}
        self._fittings: dict[Key, list[tuple[Vec, Vec]]] = {
            straight: [] for straight in self._shifts
        }  # from where, to where
        for point, at in ends.items():
            self._fittings[skeleton.straight_of[skeleton.leg_at(point)]].append((skeleton.point(point), at))
        for hole in (item for run in skeleton.runs for item in run.mounted if item.is_penetration):
            if key := skeleton.nearest_leg(hole.at, hole.way):
                self._fittings[skeleton.straight_of[key]].append((hole.at, hole.at))
        for joint in skeleton.joints:
            self._place(joint)
        for joint in (joint for joint in skeleton.joints if joint.is_tee):
            self._seat(joint)
        self.runs = tuple(self._run(index, run) for index, run in enumerate(skeleton.runs))

    def carried(self, point: Vec, way: Vec | None = None) -> Vec:
        """Where a point on the old route has gone with its leg."""
        key = self._skeleton.nearest_leg(point, way)
        return add(point, self._shift(key)) if key else point

    def slid(self, point: Vec, way: Vec | None = None, stays: bool = False) -> Vec:
        """Where a thing on a straight has gone. It keeps its place along the straight until a fitting pushes it on.

        It goes along with a fitting that it is welded or bolted to. Unless it `stays`, it also goes along with
        a straight whose two ends have both moved.
        """
        key = self._skeleton.nearest_leg(point, way)
        if key is None:
            return point
        leg, fittings = self._skeleton.legs[key], self._fittings[self._skeleton.straight_of[key]]
        moves = [(dot(sub(old, point), leg.heading), dot(sub(new, old), leg.heading)) for old, new in fittings]
        (behind, first), (ahead, last) = (
            min((move for move in moves if sign * move[0] > -SAME), key=lambda move: abs(move[0]), default=(0.0, 0.0))
            for sign in (-1, 1)
        )
        move = 0.0 if stays else sorted((first, 0.0, last))[1]
        if first or last:
            slacks = self._slack(leg, point, behind, 0.0), self._slack(leg, point, 0.0, ahead)
            if slacks[0] is None or slacks[1] is None:
                move = first if slacks[0] is None else last
            else:
                move = min(max(move, first - slacks[0]), last + slacks[1])
        return along(add(point, self._shift(key)), leg.heading, move)

    def _slack(self, leg: Leg, point: Vec, low: float, high: float) -> float | None:
        """By how much the pipe between these distances from the point may be shortened. None if there is no pipe."""
        lengths = []
        for pipe in self._pipes:
            offsets = sub(pipe.start, point), sub(pipe.end, point)
            start, end = sorted(dot(offset, leg.heading) for offset in offsets)
            length = min(end, high) - max(start, low)
            if length > SAME and all(math.hypot(*sideways(offset, leg.heading)) < leg.run.od for offset in offsets):
                lengths.append(length)
        least = self._rules.wanted_piece(leg.run.od) + SPARE
        return sum(max(length - least, 0.0) for length in lengths) if lengths else None

    @cached_property
    def _pipes(self) -> list[Straight]:
        return [part for part in buildable_parts(self._skeleton.runs) if isinstance(part, Straight)]

    def _shift(self, leg: Key) -> Vec:
        return self._shifts[self._skeleton.straight_of[leg]]

    def _spread(self) -> dict[Key, Vec]:
        shifts, front = dict(self._given), list(self._given)[:1]
        for here in front:
            for there, joint in (meeting for meeting in self._skeleton.meeting[here] if meeting[0] not in front):
                if there not in shifts:
                    shifts[there] = _meeting(self._demands(there, joint, shifts[here], {*front}))
                front.append(there)
        return {straight: shifts.get(straight, ZERO) for straight in self._skeleton.straight_of.values()}

    def _demands(self, straight: Key, reached_by: Junction, shift: Vec, done: set[Key]) -> list[Demand]:
        """The weightiest first: of what is held beyond it, of the straight before it, and that the rest may stay."""
        held, free, normal = [], [], self._skeleton.normal(reached_by)
        for there, onward in self._onward(straight, done):
            demand = self._held(there, onward, done | {straight})
            held += [] if demand is None else [(onward, demand)]
            free += [(onward, 0.0)]
        return [*held, *([(normal, dot(shift, normal))] if normal else []), *free]

    def _held(self, straight: Key, way: Vec, done: set[Key]) -> float | None:
        """How far it must move that way, if no leg between it and a given straight can stretch in that."""
        if straight in self._given:
            return dot(self._given[straight], way)
        done = done | {straight}
        alike = (there for there, onward in self._onward(straight, done) if not _are_distinct(way, onward))
        return next((shift for shift in (self._held(there, way, done) for there in alike) if shift is not None), None)

    def _onward(self, straight: Key, done: set[Key]) -> Iterator[tuple[Key, Vec]]:
        for there, joint in self._skeleton.meeting[straight]:
            if there not in done and (normal := self._skeleton.normal(joint)):
                yield there, normal

    def _place(self, joint: Junction) -> None:
        skeleton, old = self._skeleton, self._skeleton.point(joint.point)
        keys = joint.first, joint.second
        ends = [add(old, self._shift(key)) for key in keys]
        if skeleton.normal(joint) and ends[0] != ends[1]:
            ways = [skeleton.legs[key].heading for key in keys]
            ends = list(map(along, ends, ways, nearest_approach(ends[0], ways[0], ends[1], ways[1])))
        gap, loose = math.dist(*ends), self._looser(joint)
        give = (self._rules.tilt + PULL_IN) * skeleton.legs[keys[loose]].length
        if gap < MEETING or (gap < give and skeleton.normal(joint)):
            ends[loose] = ends[1 - loose]
        else:
            ends[loose] = along(ends[loose], skeleton.away(keys[loose], joint), self._lead(joint, gap))
            ends = self._with_fall(joint, ends)
        self._places[joint.point] = ends[::-1] if joint.is_tee and joint.point[1] else ends
        for key, end in zip(keys, ends):
            self._fittings[skeleton.straight_of[key]].append((old, end))

    def _seat(self, tee: Junction) -> None:
        """Square on its run again, if either has been tilted a little to reach what it joins."""
        (run, leg), (branch, count) = tee.first, tee.point
        start, end = self._points_for((run, leg))[-1], self._points_for((run, leg + 1))[0]
        order = -1 if count else 1
        places = [*self._places[tee.point][::order], *self._points_for((branch, count + order))[::order]]
        inner = next((at for at in places if math.dist(at, places[0]) > SAME), None)
        if inner and math.dist(start, end) > SAME:
            way = heading(start, end)
            is_plumb = self._rules.slope and abs(dot(heading(places[0], inner), self._up)) > math.cos(PULL_IN)
            foot = along(start, way, dot(sub(places[0] if is_plumb else inner, start), way))
            if MEETING < math.dist(foot, places[0]) < self._skeleton.runs[run].od:
                self._places[tee.point] = [foot if at == places[0] else at for at in self._places[tee.point]]

    def _with_fall(self, joint: Junction, ends: list[Vec]) -> list[Vec]:
        """A level link takes its slope from a riser that it starts or ends on."""
        link, up = sub(ends[1], ends[0]), self._up
        lacking = self._rules.slope * math.hypot(*sideways(link, up)) - abs(dot(link, up))
        for side, key in enumerate((joint.first, joint.second)):
            is_riser = abs(dot(self._skeleton.legs[key].heading, up)) > math.cos(PULL_IN)
            if lacking > MEETING and is_riser and (side or not joint.is_tee):
                away = self._skeleton.away(key, joint)
                return [along(end, away, lacking * (index == side)) for index, end in enumerate(ends)]
        return ends

    def _looser(self, joint: Junction) -> int:
        """Which of its two legs gives way: a branch, one that meets no nozzle, or else the longer."""
        skeleton = self._skeleton
        held = {skeleton.straight_of[skeleton.leg_at(point)] for point in skeleton.open_ends}
        first, second = ((skeleton.straight_of[key] not in held, skeleton.legs[key].length) for key in joint[:2])
        return int(joint.is_tee or second > first)

    def _lead(self, joint: Junction, gap: float) -> float:
        """How far along the looser leg a link ends. One that is too short to be square lies at a slant."""
        rules, host, run = self._rules, *(self._skeleton.legs[key].run for key in (joint.first, joint.second))
        outlet = fittings.branch(run.spec, host.od, run.od).outlet if joint.is_tee else run.bend_radius
        for turn in map(math.radians, rules.bend_angles[::-1] or LINK_ANGLES):
            takeout = fittings.elbow_radius(run.spec, run.od, run.bend_radius, turn) * math.tan(turn / 2)
            piece = gap / math.sin(turn) - takeout - (outlet if self._skeleton.normal(joint) else takeout)
            if piece >= rules.least_piece(run.od) + SPARE:
                break
        return 0.0 if turn > math.pi / 2 - STRAIGHT else gap / math.tan(turn)

    def _run(self, index: int, run: Run) -> Run:
        points = [at for count in range(len(run.points)) for at in self._points_for((index, count))]
        mounted = (item._replace(at=self._place_of(item, index)) for item in run.mounted)
        return replace(run, points=corners_of(points), mounted=tuple(mounted))

    def _place_of(self, item: Mounted, run: int) -> Vec:
        """A penetration stays in its plate, and verification gives the route those that it then has."""
        if item.is_break or item.is_outlet or (item.is_item and not item.traits.is_reducer):
            return self.slid(item.at, item.way, stays=item.is_outlet)
        return item.at if item.is_addition else self._end_near(item.at, run)

    def _points_for(self, point: Key) -> Sequence[Vec]:
        """A reducer goes with the fitting or the nozzle that is nearest to it."""
        if point in self._places:
            return self._places[point]
        at, key = self._skeleton.point(point), self._skeleton.leg_at(point)
        if point == key and point[1]:  # a kink
            return [add(at, self._shift(key))]
        nearby, way = self._fittings[self._skeleton.straight_of[key]], self._skeleton.legs[key].heading
        old, new = min(nearby, key=lambda pair: math.dist(pair[0], at), default=(at, at))
        return [along(add(at, self._shift(key)), way, dot(sub(new, old), way))]

    def _end_near(self, at: Vec, index: int) -> Vec:
        points = self._skeleton.runs[index].points
        count = min((0, len(points) - 1), key=lambda index: math.dist(points[index], at))
        return add(at, sub(self._points_for((index, count))[-1 if count else 0], points[count]))


def corners_of(points: Sequence[Vec]) -> tuple[Vec, ...]:
    """Without the points that repeat another or make no turn."""
    kept = [points[0]]
    for point in points[1:]:
        if math.dist(kept[-1], point) < SAME:
            continue
        if kept[1:] and angle(sub(kept[-1], kept[-2]), sub(point, kept[-1])) <= STRAIGHT:
            kept.pop()
        kept.append(point)
    return (*(kept[:-1] or kept), points[-1])


def _are_distinct(first: Vec, second: Vec) -> bool:
    return math.hypot(*cross(first, second)) > DISTINCT


def _meeting(demands: Sequence[Demand]) -> Vec:
    """The least shift that meets the first demand, and the next that leaves it room to."""
    way, distance = demands[0] if demands else (ZERO, 0.0)
    for other, wanted in (demand for demand in demands[1:] if _are_distinct(way, demand[0])):
        side = cross(cross(way, other), way)
        return along(scale(way, distance), side, (wanted - distance * dot(way, other)) / dot(side, other))
    return scale(way, distance)
