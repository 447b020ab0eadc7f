"""Where on a finished pipe a tee for one more nozzle could go, and what a branch from there is likely to cost."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple, Sequence

from ...model.catalogue import fittings
from ...model.components.straight import Straight
from ...model.messages.terms import Term
from ...model.network.nozzle_parts import length_near, with_piece
from ...model.pipeline import Nozzle, Pipeline, grade_among
from ...model.rules import Rules
from ...model.tolerances import SAME
from ...model.vectors import Vec, across, along, cross, dot, heading, scale, sub
from ..space.frames import Frame

ASIDE = (600.0, 2000.0)  # mm along the pipe from the nearest place, for where something stands in the way of that
ALONG_AN_AXIS = 0.9  # a cosine


class Site(NamedTuple):
    """`outlet` stands for the tee: a nozzle at its centre."""

    estimate: float
    outlet: Nozzle
    host: Straight


def sites_for(pipeline: Pipeline, nozzle: Nozzle, hosts: Sequence[Straight], frame: Frame) -> list[Site]:
    """The most promising first."""
    rules, od = pipeline.rules, min(pipeline.od_beyond(nozzle), max((host.od for host in hosts), default=0.0))
    sizes = pipeline.graded_sizes
    fitting = (host for host in hosts if host.od > od - SAME and fittings.branch(rules.spec, host.od, od).is_listed)
    allowed = (host for host in fitting if rules.allows_branch(grade_among(sizes, host.od), grade_among(sizes, od)))
    sites = {site.outlet: site for host in allowed for site in _sites_on(pipeline, nozzle, od, host, frame)}
    return sorted(sites.values(), key=lambda site: round(site.estimate, 3))


def _sites_on(pipeline: Pipeline, nozzle: Nozzle, od: float, host: Straight, frame: Frame) -> Iterator[Site]:
    rules, way = pipeline.rules, heading(host.start, host.end)
    arm, reach, *_ = fittings.branch(rules.spec, host.od, od)
    first, last = (arm + _left_free(pipeline, host, end) + SAME for end in (host.start, host.end))
    piece, nearest = rules.least_piece(od), dot(sub(first_corner(pipeline, nozzle, od), host.start), way)
    wall = host.wall if abs(od - host.od) < SAME else (nozzle.pipe or (od, nozzle.wall))[1]
    for step in steps_aside(rules, od) if first <= host.length - last else ():
        at = along(host.start, way, min(max(nearest + step, first), host.length - last))
        for out in ways_out(way, frame, rules.slope):
            outlet = Nozzle(Term.AT_TEE(), at, od, wall, out, reach + piece)
            yield Site(branch_estimate(rules, od, (at, out), (nozzle.at, nozzle.direction), way), outlet, host)


def first_corner(pipeline: Pipeline, nozzle: Nozzle, od: float) -> Vec:
    """Where a branch of this size can turn before the nozzle, past the reducer and the items that are there."""
    if not nozzle.direction:
        return nozzle.at
    rules, piece = pipeline.rules, pipeline.rules.least_piece(od)
    clear = max(with_piece(pipeline, nozzle), nozzle.od / 2 + rules.insulation + rules.clearance)
    large, small = max(nozzle.od, od), min(nozzle.od, od)
    reducer = fittings.reducer_length(rules.spec, large, small) + piece if large > small + SAME else 0.0
    return along(
        nozzle.at, nozzle.direction, clear + reducer + length_near(pipeline, nozzle) + rules.radius_for(od) + piece
    )


def steps_aside(rules: Rules, od: float) -> list[float]:
    """Along the pipe, from the place that is nearest to a nozzle."""
    offset = 2 * rules.radius_for(od) + rules.least_piece(od) + 1
    return [0.0, *(sign * step for step in (offset, *ASIDE) for sign in (1, -1))]


def ways_out(way: Vec, frame: Frame, lean: float) -> Iterator[Vec]:
    """Of a tee on a pipe that leads this way. A branch stays on its axis, if its tee need not lean by more."""
    for axis in (axis for axis in frame if abs(dot(axis, way)) < ALONG_AN_AXIS):
        side = axis if abs(dot(axis, way)) <= lean else across(axis, way)
        yield from (side, scale(side, -1))


def _left_free(pipeline: Pipeline, host: Straight, end: Vec) -> float:
    wanted = (pipeline.straight_at(nozzle) - math.dist(nozzle.at, end) for nozzle in pipeline.nozzles)
    return max(pipeline.rules.least_piece(host.od), *wanted)


def branch_estimate(rules: Rules, od: float, tee: tuple[Vec, Vec], goal: tuple[Vec, Vec | None], way: Vec) -> float:
    """A leg for each direction in which the branch has to go, and more for going the wrong way first.

    The tee and the goal are each a point and the direction in which the pipe leaves that point.
    """
    (start, out), (end, direction) = tee, goal
    axes, bend = (out, way, cross(out, way)), rules.radius_for(od)
    apart, least = [dot(sub(end, start), axis) for axis in axes], 2 * bend
    arriving = [round(-dot(direction, axis)) for axis in axes] if direction else [0, 0, 0]
    leaving, last = (0, 1), {(axis, sign) for axis, sign in enumerate(arriving) if sign}
    needed = {(axis, int(math.copysign(1, share))) for axis, share in enumerate(apart) if abs(share) > 1}
    wrong = [(axis, sign) for axis, sign in {leaving, *last} if sign * apart[axis] < bend]
    legs = {leaving, *last, *needed, *((axis, -sign) for axis, sign in wrong)}
    elbows = len(legs) - 1 + (last == {leaving} and len(legs) > 1)
    return sum(map(abs, apart)) + least * len(wrong) + elbows * rules.bend_weight(od)
