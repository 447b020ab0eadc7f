"""Routes a main so that it has room for the tees of the pipelines on it, and runs where it is good for all."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from statistics import median
from typing import Callable, Iterator, NamedTuple, Sequence

from ...model.analysis.tee_room import room_for_tee, stretches_for
from ...model.catalogue import fittings
from ...model.items import Room
from ...model.network.additions import without_additions
from ...model.network.nozzle_parts import mating_length, row_room
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Outcome, Route
from ...model.vectors import Vec, along, manhattan, sub, vec
from ..context.context import TRIAL_SEARCH, SearchContext
from ..pipeline.breaks import BreakPlacer
from ..pipeline.plans import Start
from ..pipeline.tee_sites import first_corner
from ..space.frames import Frame

WORTH_MOVING = 0.03  # the share of the cost of all that a main must promise to gain, to be searched for again
BENDS_OF_A_DETOUR = 2  # that it is likely to cost, for each axis on which it leaves its own way


class Guest(NamedTuple):
    """An end that another pipeline is to have on the main. `goal` is where its tee would best be, if that is known."""

    line: Pipeline
    end: Nozzle
    goal: Vec | None


class _Way(NamedTuple):
    unserved: int
    cost: float  # with the estimates for its guests
    route: Route
    outcome: Outcome


def guests_of(main: Pipeline, lines: Sequence[Pipeline]) -> list[Guest]:
    ends = ((line, index, end) for line in lines for index, end in enumerate(line.nozzles))
    return [
        Guest(line, end, _goal(main, line, index))
        for line, index, end in ends
        if end.on and end.on.pipeline == main.name
    ]


def route_main(
    context: SearchContext, start: Start, guests: Sequence[Guest], search: Callable[[SearchContext], Outcome]
) -> Outcome:
    """Of the ways that are found, the way that serves most guests; and of those, the cheapest for all."""
    main, failure = context.pipeline, None
    ways: list[_Way] = []
    context = replace(context, passes_near=tuple(guest.goal for guest in guests if guest.goal))

    def tried(line: Pipeline, most_nodes: int) -> Outcome:
        outcome = search(replace(context, pipeline=line, most_nodes=most_nodes, work=context.work_for(most_nodes)))
        routes = dict.fromkeys((outcome.route, *outcome.ways)) if outcome.route else ()
        ways.extend(_judged(main, guests, route, outcome) for route in routes if route)
        return outcome

    for line in dict.fromkeys(_with_more_and_more_room(main, guests, start.frames[0])):
        outcome = tried(line, context.most_nodes if line is main else min(context.most_nodes, TRIAL_SEARCH))
        failure = outcome if line is main else failure or outcome
        if (ways and not min(way.unserved for way in ways)) or (line is main and not ways):
            break
    if not ways:
        assert failure
        return failure
    best = min(ways, key=lambda way: way[:2])
    if not best.unserved and (waypoints := _waypoints_for(line, guests, best.cost, start.frames[0])):
        tried(replace(line, waypoints=waypoints), min(context.most_nodes, TRIAL_SEARCH))
    return _as_outcome(min(ways, key=lambda way: way[:2]), BreakPlacer(context, start.old_breaks))


def _as_outcome(way: _Way, breaks: BreakPlacer) -> Outcome:
    outcome, route = way.outcome, way.route
    if route == outcome.route:
        return outcome
    alternatives = outcome.alternatives if route in outcome.alternatives else (route, *outcome.alternatives)
    others = tuple(other for other in outcome.other_ways if other != route)
    chosen = breaks.broken(route).route
    return replace(
        outcome, route=chosen, alternatives=alternatives, other_ways=others, compromise=alternatives.index(route)
    )


def _goal(main: Pipeline, line: Pipeline, index: int) -> Vec | None:
    end = line.nozzles[index]
    assert end.on
    if end.on.near or (line.waypoints and index < 2):
        return end.on.near or line.waypoints[-index]
    nozzle = min(line.fixed_nozzles, key=lambda nozzle: manhattan(nozzle.at, main.nozzles[0].at), default=None)
    if nozzle is None or nozzle.direction is None:
        return nozzle.at if nozzle else None
    outlet = fittings.branch(main.rules.spec, main.largest_od, end.od).outlet
    return along(
        first_corner(line, nozzle, min(end.od, nozzle.od)), nozzle.direction, outlet + line.rules.wanted_piece(end.od)
    )


def _judged(main: Pipeline, guests: Sequence[Guest], route: Route, outcome: Outcome) -> _Way:
    """Each guest takes the nearest place that is left. The second end of a bypass is drawn to its first end."""
    line = replace(main, runs=without_additions(route.runs))
    cost, unserved = route.cost(main.bend_weight), 0
    taken: list[tuple[Vec, float]] = []
    tees: dict[str, Vec] = {}
    for guest, end, goal in sorted(
        guests, key=lambda guest: not (guest.end.on and (guest.end.on.before or guest.end.on.after))
    ):
        assert end.on
        stretches, goal = stretches_for(line, end), goal or tees.get(guest.name)
        for centre, arm in taken:
            stretches = [left for stretch in stretches for left in stretch.without(centre, arm)]
        places = [
            (stretch.nearest(goal or stretch.start), max(stretch.arm, end.od + guest.rules.clearance - stretch.arm))
            for stretch in stretches
        ]
        if not places:
            unserved += 1
            continue
        taken.append(min(places, key=lambda place: manhattan(place[0], goal or place[0])))
        tees[guest.name] = centre = taken[-1][0]
        apart = [abs(share) for share in sub(goal or centre, centre)]
        cost += sum(apart) + guest.bend_weight * sum(share > main.largest_od for share in apart)
    return _Way(unserved, round(cost, 3), route, outcome)


def _with_more_and_more_room(main: Pipeline, guests: Sequence[Guest], frame: Frame) -> Iterator[Pipeline]:
    """A bypass is compact only with its tees right beside its items. Other tees mostly find room by themselves."""
    if any(not guest.line.fixed_nozzles for guest in guests):
        yield _with_room_at_items(main, guests, is_on_one_straight=True)
    yield main
    yield from roomier_mains(main, guests, frame)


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
    for line, end, _ in guests:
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
    return sum(lengths) + tee if lengths else 0.0


def _waypoints_for(main: Pipeline, guests: Sequence[Guest], cost: float, frame: Frame) -> tuple[Vec, ...]:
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
