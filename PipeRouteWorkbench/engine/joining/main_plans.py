"""Changes to the request of a main that give it more room for tees, or that lead it past its guests."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from statistics import median
from typing import Iterator, Sequence

from ...model.analysis.tee_room import room_for_tee
from ...model.items import Room
from ...model.network.nozzle_parts import mating_length, row_room
from ...model.pipeline import Pipeline
from ...model.vectors import Vec, along, dot, manhattan, sub, vec
from ..pipeline.tee_sites import first_corner
from ..space.frames import Frame
from .guests import Guest

WORTH_MOVING = 0.03  # the share of the cost of all that a main must promise to gain, to be searched for again
JOG_RADII = 3  # bend radii from a nozzle to a straight that the pipe reaches by two elbows
BENDS_OF_A_DETOUR = 2  # that it is likely to cost, for each axis on which it leaves its own way


def with_more_and_more_room(main: Pipeline, guests: Sequence[Guest], frame: Frame, up: Vec) -> Iterator[list[Pipeline]]:
    """A bypass is compact only with its tees right beside its items. Other tees mostly find room by themselves."""
    has_bypass = any(not guest.line.fixed_nozzles for guest in guests)
    if has_bypass and (in_line := _with_room_at_items(main, guests, is_on_one_straight=True)) is not main:
        yield [in_line, *_with_level_straight(in_line, frame, up)]
    yield from ([line] for line in (main, *roomier_mains(main, guests, frame)))


def _with_level_straight(main: Pipeline, frame: Frame, up: Vec) -> Iterator[Pipeline]:
    """If its nozzles are too close for a station. The search itself would lengthen a stub, which may be a riser."""
    spec, od, bend = main.rules.spec, main.largest_od, main.rules.radius_for(main.largest_od)
    rows = [row for row in main.rows if any(row.room) and not (row.first.near or row.first.at)]
    if not (spec and rows and main.fixed_nozzles[1:]) or main.ring or main.waypoints or main.pins:
        return
    length = 2 * bend + sum(rows[0].room) + row_room(spec, rows[0], od) + main.rules.wanted_piece(od)
    first, last = (frame.point(first_corner(main, nozzle, nozzle.od)) for nozzle in main.fixed_nozzles[:2])
    level = sorted(range(3), key=lambda axis: abs(dot(frame[axis], up)))[:2]
    across, axis = sorted(level, key=lambda axis: abs(last[axis] - first[axis]))
    if abs(last[axis] - first[axis]) < length:
        middle, way = list(along(first, sub(last, first), 0.5)), math.copysign(length / 2, last[axis] - first[axis])
        middle[3 - axis - across] = first[3 - axis - across]
        if abs(last[across] - first[across]) < 2 * JOG_RADII * bend:
            middle[across] = max(first[across], last[across]) + JOG_RADII * bend
        ends = (vec(at + sign * way * (index == axis) for index, at in enumerate(middle)) for sign in (-1, 1))
        yield replace(main, waypoints=tuple(map(frame.back.point, ends)))


def roomier_mains(main: Pipeline, guests: Sequence[Guest], frame: Frame) -> Iterator[Pipeline]:
    """With room for the tees beside the items that they name; then also at one of its nozzles, or in a detour."""
    at_items, rules = _with_room_at_items(main, guests, is_on_one_straight=False), main.rules
    yield from [at_items] * (at_items is not main)
    widest = max(guest.end.od / 2 + guest.line.rules.insulation + guest.line.rules.clearance for guest in guests)
    room = widest + sum(room_for_tee(main, guest.end.od) + rules.clearance for guest in guests)
    for index, nozzle in [pair for pair in enumerate(main.nozzles) if not main.ring][:2]:
        longer = replace(nozzle, straight=max(nozzle.straight, mating_length(main, nozzle) + room))
        yield replace(at_items, nozzles=(*main.nozzles[:index], longer, *main.nozzles[index + 1 :]))
    if not (main.ring or main.waypoints or main.pins) and main.fixed_nozzles:
        yield replace(at_items, waypoints=(_aside(main, guests, frame, room),))


def _aside(main: Pipeline, guests: Sequence[Guest], frame: Frame, room: float) -> Vec:
    """A point towards the guests. The way there has this much room, and so has the way back."""
    first, last = (frame.point(nozzle.at) for nozzle in (main.fixed_nozzles * 2)[:2])
    middle = along(first, sub(last, first), 0.5)
    goal = frame.point(next((guest.goal for guest in guests if guest.goal), main.fixed_nozzles[0].at))
    lengthwise = max(range(3), key=lambda axis: abs(last[axis] - first[axis]))
    axis = max((axis for axis in range(3) if axis != lengthwise), key=lambda axis: abs(goal[axis] - middle[axis]))
    by = math.copysign(room + 2 * main.rules.radius_for(main.largest_od), goal[axis] - middle[axis])
    return frame.back.point(vec(figure + by * (index == axis) for index, figure in enumerate(middle)))


def _with_room_at_items(main: Pipeline, guests: Sequence[Guest], is_on_one_straight: bool) -> Pipeline:
    rooms: dict[str, list[float]] = defaultdict(lambda: [0.0, 0.0, 0.0])
    spanned: dict[str, list[int]] = defaultdict(list)  # the numbers of the items that each guest names
    for line, end, *_ in guests:
        assert end.on
        for side, tag in [pair for pair in enumerate((end.on.before, end.on.after)) if pair[1]][-1:]:
            rooms[tag][side] += room_for_tee(main, end.od)
            spanned[line.name].append(main.tags.index(tag))
    for first, last in ((min(numbers), max(numbers)) for numbers in spanned.values() if is_on_one_straight):
        rooms[main.tags[first]][2] = _length_up_to(main, first, last, max(rooms[main.tags[last]][:2]))
    items = tuple(replace(item, room=Room(*rooms[item.tag])) if item.tag in rooms else item for item in main.items)
    return replace(main, items=items) if rooms else main


def _length_up_to(main: Pipeline, first: int, last: int, tee: float) -> float:
    """Of the rows that follow the first item up to the last item, and of the tee beyond, if all lie together."""
    spec, od, item = main.rules.spec, main.largest_od, main.items[first]
    rows = [
        row
        for row in main.rows
        if first < row.numbers[0] <= last and (row.first.near, row.first.at) == (item.near, item.at)
    ]
    lengths = [
        row_room(spec, row, od) + main.rules.wanted_piece(od) for row in rows if spec and row.is_made_in(spec, od)
    ]
    is_cut = any(item.cuts_the_line for item in main.items[first : last + 1])  # each side is searched by itself
    return sum(lengths) + tee if lengths and not is_cut else 0.0


def waypoints_past_guests(main: Pipeline, guests: Sequence[Guest], cost: float, frame: Frame) -> tuple[Vec, ...]:
    """A straight past the guests, if that promises to cost less for all. It leaves the main's own box only for many."""
    goals = [frame.point(guest.goal) for guest in guests if guest.goal]
    if not goals or main.waypoints or main.pins or main.ring or len(main.fixed_nozzles) < 2:
        return ()
    largest = sorted(main.fixed_nozzles, key=lambda nozzle: main.grade_of(nozzle.od))[:2]
    first, last = (frame.point(first_corner(main, nozzle, nozzle.od)) for nozzle in largest)
    middle = [median([first[axis], last[axis], *(goal[axis] for goal in goals)]) for axis in range(3)]
    if len(goals) % 2 == 0:  # any place between the two middle ones is as good, and a guest's own place saves a bend
        middle = [
            min((goal[axis] for goal in (first, last, *goals)), key=lambda at: abs(at - middle[axis]))
            for axis in range(3)
        ]
    options = [_past(goals, first, last, middle, axis) for axis in range(3)]
    lengths = [_length_with(goals, [first, *points, last]) for points in options]
    points, length = min(zip(options, lengths), key=lambda pair: pair[1])
    outside = sum(not min(first[axis], last[axis]) <= middle[axis] <= max(first[axis], last[axis]) for axis in range(3))
    length += sum(math.dist(nozzle.at, first_corner(main, nozzle, nozzle.od)) for nozzle in largest)
    bends = sum(abs(share) > 1 for share in sub(last, first)) - 1 + BENDS_OF_A_DETOUR * outside
    is_promising = length + bends * main.bend_weight < (1 - WORTH_MOVING) * cost
    return tuple(map(frame.back.point, dict.fromkeys(points))) if is_promising else ()


def _past(goals: Sequence[Vec], first: Vec, last: Vec, middle: Sequence[float], axis: int) -> list[Vec]:
    """The two ends of a straight along this axis, which reaches as far as the guests do within the main's own span."""
    low, high = sorted((first[axis], last[axis]))
    places = [min(max(goal[axis], low), high) for goal in goals]
    ends = sorted((min(places), max(places)), reverse=first[axis] > last[axis])
    return [vec(place if index == axis else figure for index, figure in enumerate(middle)) for place in ends]


def _length_with(goals: Sequence[Vec], points: Sequence[Vec]) -> float:
    """Of a main through these points, with a branch from its straight between the two middle points to each goal."""
    boxed = [sorted(pair) for pair in zip(points[1], points[2])]
    branches = (max(low - at, at - high, 0.0) for goal in goals for at, (low, high) in zip(goal, boxed))
    return sum(map(manhattan, points, points[1:])) + sum(branches)
