"""The lines that a pipeline's lattice might have, and what each is worth.

1 is a face that fills the region. A heavier line is likelier to be kept within the budget of nodes.
"""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ...model.vectors import Vec, along
from ..runtime.arrays import Bounds, Boxes, Points, ReachBoxes
from ..space.lattice import HEADINGS
from ..space.lines import Lines
from .context import SearchContext, Shaped
from .grading import Grade
from .ports import Port

MOST_OLD_CORNERS = 30  # more would leave no lines for anything else
OPENINGS = 12  # this many holes get the full weight each; more share it
SMALLER_GRADE = 0.3  # of the lines that serve a branch's size, against those for the largest
FIRST_FITTING = 6.0  # the earliest place of a fitting after a port, or beside a waypoint
SECOND_FITTING = 0.02  # and of the one after it
SIDESTEP = 0.3  # the least jog to either side of a port or a waypoint
TEE_BY_CORNER = 0.05  # the nearest that a tee can be to a fitting of the pipe that is there
TEE_MIDWAY = 0.1
OLD_CORNER = 1e3  # of the route that it had, which later pipes may have left no room beside


def outlines(context: SearchContext, grade: Grade, shaped: Shaped, pipes: ReachBoxes, region: Bounds) -> ReachBoxes:
    """The straights of other pipes, whose elbows would add many lines and no use; and each shape as one box."""
    bodies, pipeline = [body for body, shapes in shaped if len(shapes.tree) > 1], context.pipeline
    wholes = np.reshape(
        [[*body.bounds, grade.radius + pipeline.gap_to(body.name) + body.pad] for body in bodies], (-1, 7)
    )
    straights = pipes if context.fall else pipes[(pipes[:, 3:6] - pipes[:, :3] > 1e-3).sum(axis=1) <= 1]
    return np.concatenate([straights, context.as_searched(wholes, region)])


def offer_obstacles(
    lines: Lines, context: SearchContext, grade: Grade, boxes: ReachBoxes, holes: Points, route: Boxes, weight: float
) -> None:
    lines.offer_faces(boxes, float(grade.sweep), weight, route, 2 * grade.elbow_claim)
    if len(holes):
        lines.offer(holes, weight * lines.scale / max(1, len(holes) / OPENINGS))
    if len(context.zones):
        zones = context.as_searched(zone_cores(context, grade), lines.region)
        for share in (0.0, 0.5, 1.0):
            lines.offer(zones[:, :3] * share + zones[:, 3:6] * (1 - share), weight * lines.scale)


def offer_fittings(lines: Lines, context: SearchContext, ports: Sequence[Port], waypoints: list[Vec]) -> None:
    """Lines at the least distances that fittings can have from the ports and from each other."""
    places, weights = [], []
    branched = len(context.pipeline.nozzles) > 2
    for port in ports:
        grade, at = context.grades[port.grade], np.array(port.at)
        host, *larger = _hosts(context, port)
        larger += [grade] * bool(grade.tees)
        claims = [grade.elbow_claim, *([grade.tee_claim, host.tee_for(port.grade)[1]] if branched else [])]
        claims += [host.tee_for(port.grade)[1] for host in larger]
        claims += [arm for arm, _ in dict.fromkeys(grade.tees) if branched and arm not in claims]
        claims += [host.reduced_claim] if branched and host is not grade else []
        if context.header and port.grade == 1:
            claims.insert(0, host.outlet_claim)
        for rank, claim in enumerate(claims):  # an elbow is likelier than a tee, but for a header's
            for way in port.exits:
                first = along(port.at, HEADINGS[way.heading], way.claim + claim)
                places += [first, along(first, HEADINGS[way.heading], claim + grade.elbow_claim)]
                weights += [FIRST_FITTING / (1 + rank), SECOND_FITTING]
            places += [at - grade.elbow_claim - claim, at + grade.elbow_claim + claim]
            weights += [SIDESTEP / (1 + 2 * rank)] * 2
    claim = context.grades[ports[0].grade].elbow_claim
    for point in waypoints:
        places += [np.array(point) + claim * times for times in (-2, -1, 1, 2)]
        weights += [SIDESTEP, FIRST_FITTING, FIRST_FITTING, SIDESTEP]
    lines.offer(np.array(places), np.array(weights)[:, None] * lines.scale / len(ports))


def offer_old_route(lines: Lines, context: SearchContext) -> None:
    corners = [point for run in context.old_runs for point in run.points]
    if 0 < len(corners) <= MOST_OLD_CORNERS:
        lines.offer(
            np.array(list(map(context.fall.lowered, corners)) if context.fall else corners),
            OLD_CORNER * lines.scale,
        )


def offer_tees(lines: Lines, context: SearchContext, port: Port, edges: Boxes) -> None:
    """Lines on which a branch can reach the pipe that is there."""
    grade, hosts = context.grades[port.grade], _hosts(context, port)
    for claim in {claim for joined in (grade, *hosts) for claim in joined.tee_for(port.grade)}:
        for other in (grade.elbow_claim, *(host.elbow_claim for host in hosts), claim):
            lines.offer(edges.reshape(-1, 3) - claim - other, TEE_BY_CORNER * lines.scale)
            lines.offer(edges.reshape(-1, 3) + claim + other, TEE_BY_CORNER * lines.scale)
    lines.offer((edges[:, :3] + edges[:, 3:]) / 2, TEE_MIDWAY * lines.scale)


def _hosts(context: SearchContext, port: Port) -> list[Grade]:
    """The larger grades that it may branch from, the next first; or its own, if there are none."""
    larger = (number for number in range(port.grade)[::-1] if context.pipeline.rules.allows_branch(number, port.grade))
    return [context.grades[number] for number in larger] or context.grades[:1]


def zone_cores(context: SearchContext, grade: Grade) -> ReachBoxes:
    """Where a centreline keeps the whole pipe in a zone; the middle, where the zone is too thin."""
    middle = (context.zones[:, :3] + context.zones[:, 3:]) / 2
    low, high = (
        np.minimum(context.zones[:, :3] + grade.radius, middle),
        np.maximum(context.zones[:, 3:] - grade.radius, middle),
    )
    return np.column_stack([low, high, np.zeros(len(low))])
