"""What the rule headroom shuts to a search, and the height at which it opens again."""

from __future__ import annotations

from typing import Iterator, NamedTuple, Sequence

import numpy as np

from ...model.rules import BESIDE
from ...model.vectors import BOX_CORNERS, Vec, along, dot
from ..runtime.arrays import Bounds, Flags, ReachBoxes
from ..space.aisles import low_ends, plans_on
from ..space.building import FLAT, Floor
from ..space.lattice import HEADINGS, Lattice
from ..space.lines import Lines
from ..space.marking import block_uncovered
from .context import NO_BOXES, SearchContext
from .grading import Grade
from .ports import Port

OVER_AISLES = 30.0  # what the line just over them is worth; see `line_offers.py`
HAIR = 0.01  # mm


class Aisles(NamedTuple):
    """The room of one floor that a centreline keeps out of, but for where it is within reach of the plans."""

    room: ReachBoxes
    plans: ReachBoxes


def aisles_in(context: SearchContext, region: Bounds, grade: Grade, ports: Sequence[Port]) -> list[Aisles]:
    found, real, obstacles = [], context.real_region(region), context.obstacles
    for floor, room in _rooms(context, grade, real):
        plans = plans_on(obstacles, floor, context.pipeline, real[BOX_CORNERS])
        at_nozzles = [[*at, *at, BESIDE] for at in low_ends(context.pipeline, context.up)]
        at_nozzles += [
            _first_straight(port, way.heading, way.claim + grade.elbow_claim)
            for port in ports
            for way in port.exits
            if not port.oblique
        ]
        found.append(
            Aisles(context.as_searched(np.append(room, 0.0)[None], region), np.concatenate([*plans, at_nozzles]))
        )
    return found


def shut(flags: Flags, lattice: Lattice, aisles: Sequence[Aisles], context: SearchContext) -> None:
    for room, plans in aisles:
        block_uncovered(flags, lattice, room, plans, context.up_axis)


def offer_heights(lines: Lines, context: SearchContext, aisles: Sequence[Aisles], weight: float) -> None:
    rooms = np.concatenate([NO_BOXES, *(aisle.room for aisle in aisles)])
    if len(rooms):
        weights = np.abs(context.up) * OVER_AISLES * weight * lines.scale / len(rooms)
        lines.offer(rooms[:, 3:6] if max(context.up) > 0.5 else rooms[:, :3], weights)


def first_corners(context: SearchContext, ports: Sequence[Port]) -> list[Vec]:
    """A pipe that may not go on into the aisle must be able to turn at once, so its lattice needs these."""
    return [
        along(port.at, HEADINGS[way.heading], way.claim + context.grades[port.grade].elbow_claim)
        for port in (ports if context.pipeline.rules.headroom else ())
        for way in port.exits
    ]


def points_overhead(context: SearchContext, points: Sequence[Vec]) -> list[Vec]:
    """Over those that are below head height, so that a region round them all has a way across."""
    grade, up, found = context.grades[0], context.up, []
    tiers = context.bundling.tiers if context.bundling and context.penalties.alone else ()
    for floor in context.obstacles.building.floors if context.pipeline.rules.headroom else ():
        top = floor.height + context.pipeline.rules.headroom
        top = (
            max([top, *(next((height for height in heights if height >= top), top) for heights in tiers)])
            + grade.radius
        )
        found += [along(at, up, top - dot(at, up)) for at in points if floor.height <= dot(at, up) < top]
    return found


def _rooms(context: SearchContext, grade: Grade, region: Bounds) -> Iterator[tuple[Floor, Bounds]]:
    obstacles, axis, headroom = context.obstacles, context.up_axis, context.pipeline.rules.headroom
    for floor in obstacles.building.floors if headroom and axis >= 0 else ():
        room = (obstacles.space if floor.row is None else obstacles.bounds[floor.row]) + np.repeat([-2, 2], 3) * FLAT
        heights = floor.height, floor.height + headroom + grade.radius
        room[[axis, axis + 3]] = sorted(height * np.sign(context.up[axis]) for height in heights)
        if (room[:3] < region[3:]).all() and (room[3:] > region[:3]).all():
            yield floor, room


def _first_straight(port: Port, heading: int, length: float) -> list[float]:
    end = along(port.at, HEADINGS[heading], length)
    return [*map(min, port.at, end), *map(max, port.at, end), HAIR]
