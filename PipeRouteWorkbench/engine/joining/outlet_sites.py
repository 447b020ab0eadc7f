"""The places on its mains at which a pipeline could end, the most promising first."""

from __future__ import annotations

import heapq
import math
from dataclasses import replace
from itertools import count, islice, product
from typing import Iterable, Iterator, Mapping, NamedTuple, Sequence

from ...model.analysis.joined_routes import socket_depth_at
from ...model.analysis.tee_room import Stretch, stretches_for
from ...model.catalogue import fittings
from ...model.catalogue.spec import size_near
from ...model.meetings import flange_mismatch
from ...model.network.nozzle_parts import length_of_items
from ...model.network.outlets import hole_of_outlet, outlet_reach
from ...model.pipeline import FLANGED, WELDED, Nozzle, Pipeline
from ...model.tolerances import LEVEL_PIPE, SAME, opposite_directions
from ...model.vectors import Vec, along, dot, heading, manhattan, sub
from ..context.ports import LEAST_TURN
from ..pipeline.aimed import foot_of
from ..pipeline.tee_sites import branch_estimate, first_corner, steps_aside, ways_out
from ..space.frames import Frame

OFF_ITS_POINT = 4.0  # what a millimetre between a tee and the point that it is to be near costs, in pipe
NEAREST_GOALS, NEAREST_PAIRS = 3, 6  # of the nozzles that a tee is aimed at; of the stretches for two tees
POCKET = 0.2  # bends: a bypass that leads up or down needs a vent or a drain


class Goal(NamedTuple):
    """What a branch is aimed at. `corner` is where it can turn before that, and `rest` the cost of all beyond."""

    at: Vec
    direction: Vec | None
    corner: Vec
    rest: float = 0.0


class Seat(NamedTuple):
    """Of the joining end with this index in its pipeline's nozzles."""

    index_of_end: int
    centre: Vec
    out: Vec
    stretch: Stretch


class Siting(NamedTuple):
    """A seat for each joining end. The estimate includes what being far from a point costs."""

    estimate: float
    seats: tuple[Seat, ...]


class SiteFinder:
    """`mains` have their routes, with the outlets of the other pipelines."""

    def __init__(self, pipeline: Pipeline, mains: Mapping[str, Pipeline], frames: Mapping[str, Frame], up: Vec) -> None:
        self._line, self._frames, self._up = pipeline, frames, up
        ends = [(index, end, end.on) for index, end in enumerate(pipeline.nozzles) if end.on]
        self._mains = {index: mains[join.pipeline] for index, _, join in ends}
        self.stretches = {
            index: stretches_for(self._mains[index], end, pipeline.rules.clearance) for index, end, _ in ends
        }

    def sitings(self) -> Iterator[Siting]:
        first, *others = self.stretches
        if self._line.fixed_nozzles or self._line.waypoints:
            starts = self.towards(first, self._goals(first, ()), ())
        else:
            starts = iter(self._pairs(first, others.pop(0)))
        return self.completed(starts)

    def completed(self, starts: Iterable[Siting]) -> Iterator[Siting]:
        """Each further end takes its best seat, and now and then a worse seat, in case the best leads nowhere."""
        for number, siting in enumerate(starts):
            for index in (index for index in self.stretches if all(index != seat[0] for seat in siting.seats)):
                seats = list(
                    islice(self.towards(index, self._goals(index, siting.seats), siting.seats), 1 + number // 2)
                )
                if not seats:
                    break
                siting = Siting(siting.estimate + seats[-1].estimate, siting.seats + seats[-1].seats)
            else:
                yield siting

    def towards(self, index: int, goals: Sequence[Goal], taken: Sequence[Seat]) -> Iterator[Siting]:
        """A long main has many stretches, so each is looked at only once it may hold the next best seat."""
        stretches, order = self.stretches[index], count()
        for seat in taken:
            stretches = [left for stretch in stretches for left in stretch.without(seat.centre, seat.stretch.arm)]
        queue: list[tuple[float, int, Seat | None, Stretch, Goal]] = [
            (self._least(index, stretch, goal), next(order), None, stretch, goal)
            for stretch, goal in product(stretches, goals)
        ]
        heapq.heapify(queue)
        seen = set()
        while queue:
            estimate, _, found, stretch, goal = heapq.heappop(queue)
            for seat in () if found else self._seats_on(index, stretch, goal):
                cost = self._estimate(seat, goal.at, goal.direction) + goal.rest
                heapq.heappush(queue, (round(cost, 3), next(order), seat, stretch, goal))
            if found and found not in seen:
                seen.add(found)
                yield Siting(estimate, (found,))

    def off_its_point(self, index: int, centre: Vec) -> float:
        near = self._near(index)
        return OFF_ITS_POINT * math.dist(centre, near) if near else 0.0

    def nozzle_at(self, seat: Seat) -> Nozzle:
        """Its straight leads the first elbow clear of the main, and of the outlet's own flange or collar."""
        line, end, main = self._line, self._line.nozzles[seat.index_of_end], self._mains[seat.index_of_end]
        assert end.on
        rules, spec, run_od = line.rules, main.rules.spec, seat.stretch.od
        is_flanged = is_flanged_outlet(line, main, end)
        reach = outlet_reach(main.rules, run_od, end.od, is_flanged)
        hole = hole_of_outlet(seat.stretch.way, seat.out, spec.flange(end.od).bolts) if spec and is_flanged else None
        end = replace(end, end=FLANGED if is_flanged else WELDED, on=end.on._replace(reach=reach), bolt_direction=hole)
        depth = socket_depth_at(main, end)
        is_bulky = is_flanged or depth or fittings.branch(spec, run_od, end.od).boss
        behind = depth if is_bulky else run_od / 2 + main.rules.insulation - reach
        corner = behind + line.gap_between(main) + end.od / 2 + rules.insulation + 1
        piece = rules.least_piece(end.od) + depth if depth or not rules.welds_directly else 0.0
        straight = max(end.straight, corner - rules.radius_for(end.od), piece)
        return replace(
            end, at=along(seat.centre, seat.out, reach), direction=seat.out, straight=straight, is_rigid=True
        )

    def _near(self, index: int) -> Vec | None:
        join = self._line.nozzles[index].on
        return join.near if join else None

    def _goals(self, index: int, taken: Sequence[Seat]) -> list[Goal]:
        line, od = self._line, self._line.nozzles[index].od
        if line.waypoints and index < 2:
            point = line.waypoints[-index]
            return [Goal(point, None, point)]
        large = [nozzle for nozzle in line.fixed_nozzles if line.od_beyond(nozzle) >= od - SAME]
        goals = [
            Goal(nozzle.at, nozzle.direction, first_corner(line, nozzle, min(od, nozzle.od)))
            for nozzle in large or line.fixed_nozzles
        ]
        goals = goals or [Goal(seat.centre, seat.out, seat.centre) for seat in taken]
        stretches = self.stretches[index]
        goals.sort(key=lambda goal: min((self._least(index, stretch, goal) for stretch in stretches), default=0.0))
        return goals[:NEAREST_GOALS]

    def _least(self, index: int, stretch: Stretch, goal: Goal) -> float:
        nearest = stretch.nearest(self._near(index) or goal.at)
        return math.dist(stretch.nearest(goal.at), goal.at) + goal.rest + self.off_its_point(index, nearest)

    def _seats_on(self, index: int, stretch: Stretch, goal: Goal) -> Iterator[Seat]:
        line, end = self._line, self._line.nozzles[index]
        aimed = replace(end, at=goal.at, direction=goal.direction)
        if foot := foot_of(aimed, along(stretch.start, stretch.way, -SAME), stretch.way, stretch.length + 2 * SAME):
            yield Seat(index, foot, heading(foot, goal.at), stretch)
        middle = stretch.place_of(self._near(index) or goal.corner)
        places = (stretch.at(middle + step) for step in steps_aside(line.rules, end.od))
        for centre in dict.fromkeys(places):
            yield from self._seats_at(index, stretch, centre)

    def _seats_at(self, index: int, stretch: Stretch, centre: Vec) -> Iterator[Seat]:
        main = self._mains[index]
        for out in ways_out(stretch.way, self._frames[main.name], main.rules.slope + LEAST_TURN):
            if self._can_drain(centre, out):
                yield Seat(index, centre, out, stretch)

    def _can_drain(self, centre: Vec, out: Vec) -> bool:
        """A sloping pipe leaves its lowest end upwards or level, and any other end downwards or level."""
        line, rise = self._line, dot(out, self._up)
        if not (line.rules.slope and line.fixed_nozzles) or abs(rise) < LEVEL_PIPE:
            return True
        return all(dot(sub(nozzle.at, centre), self._up) > 0 for nozzle in line.fixed_nozzles) == (rise > 0)

    def _estimate(self, seat: Seat, at: Vec, direction: Vec | None) -> float:
        line, index = self._line, seat.index_of_end
        branch = branch_estimate(line.rules, line.nozzles[index].od, seat[1:3], (at, direction), seat.stretch.way)
        return branch + self.off_its_point(index, seat.centre)

    def _pairs(self, first: int, second: int) -> list[Siting]:
        """For a pipeline that has no nozzle to aim at, such as a bypass."""
        line, od = self._line, self._line.nozzles[first].od
        span = 2 * (line.rules.radius_for(od) + line.rules.wanted_piece(od)) + length_of_items(line)
        pairs = [self._closest(first, second, *pair) for pair in product(self.stretches[first], self.stretches[second])]
        found = []
        for _, ours, theirs, start, end in sorted(pairs)[:NEAREST_PAIRS]:
            for here, there in dict.fromkeys(_apart(ours, theirs, start, end, span)):
                for seat, other in product(self._seats_at(first, ours, here), self._seats_at(second, theirs, there)):
                    cost = self._estimate(seat, there, other.out) + self.off_its_point(second, there)
                    cost += POCKET * line.bend_weight * abs(dot(seat.out, self._up))
                    is_cramped = manhattan(here, there) < span - SAME  # its items then lengthen both its legs
                    is_crossed = opposite_directions(seat.out, other.out) and dot(sub(there, here), seat.out) < SAME
                    found.append(Siting(round(cost + 2 * span * (is_cramped + is_crossed), 3), (seat, other)))
        return sorted(found, key=lambda siting: siting.estimate)

    def _closest(
        self, first: int, second: int, ours: Stretch, theirs: Stretch
    ) -> tuple[float, Stretch, Stretch, Vec, Vec]:
        start = ours.nearest(self._near(first) or theirs.nearest(self._near(second) or ours.at(ours.length / 2)))
        end = theirs.nearest(self._near(second) or start)
        cost = manhattan(start, end) + self.off_its_point(first, start) + self.off_its_point(second, end)
        return cost, ours, theirs, start, end


def _apart(ours: Stretch, theirs: Stretch, start: Vec, end: Vec, span: float) -> Iterator[tuple[Vec, Vec]]:
    """The closest places of two tees, and places that leave a straight of this span between their branches."""
    lacking, least = max(span - manhattan(start, end), 0.0), ours.arm + theirs.arm
    moves = [(0.0, 0.0), *((share * lacking, (1 - share) * lacking) for share in (0.5, 0.0, 1.0))]
    moves += [(step, step) for step in (least, span)]
    for (back, on), signs in product(moves, product((-1, 1), repeat=2)):
        here = ours.at(ours.place_of(start) + signs[0] * back)
        there = theirs.at(theirs.place_of(end) + signs[1] * on)
        if math.dist(here, there) >= least:
            yield here, there


def is_flanged_outlet(line: Pipeline, main: Pipeline, end: Nozzle) -> bool:
    """The joint at an outlet is made on site, so it is flanged where the site joints of either pipeline are."""
    od, asked = end.od, end.on and end.on.end
    if asked or FLANGED not in (line.rules.site_joints, main.rules.site_joints):
        return asked == FLANGED
    sizes = (spec and size_near(spec, od) for spec in (line.rules.spec, main.rules.spec))
    return all(size and size.flange for size in sizes) and not flange_mismatch(line, main, od)
