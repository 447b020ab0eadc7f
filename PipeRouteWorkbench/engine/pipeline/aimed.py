"""Branches that lead straight from a nozzle to a tee, however they are rolled. They are joined after their main."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import combinations
from typing import Iterator, Sequence

from ...model.catalogue import fittings
from ...model.components.straight import Straight
from ...model.network.nozzle_parts import apply_spec
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Run
from ...model.tolerances import SAME, WELD_PLAY
from ...model.vectors import Vec, along, angle, cross, dot, heading, sub, unit
from ..context.grading import has_header
from ..context.ports import LEAST_TURN
from ..seeding.cores import MANY_PORTS
from ..seeding.seed_attempts import NODES
from ..space.frames import Frame


def aimed_nozzles(pipeline: Pipeline, frame: Frame) -> Iterator[frozenset[str]]:
    """Those that point at the axis of another nozzle; and then all that are rolled about one of the frame's axes.

    A lattice finds the first kind by itself, if they are few, not rolled, and have a place each.
    """
    if has_header(pipeline) or not 2 < len(pipeline.nozzles) <= MANY_PORTS:  # a header would be sized for one outlet
        return
    ways = {nozzle.name: nozzle.direction for nozzle in pipeline.nozzles if nozzle.direction}
    rolled = {
        name
        for name, way in ways.items()
        if not frame.has_axis(way, LEAST_TURN) and any(abs(dot(way, axis)) < LEAST_TURN for axis in frame)
    }
    paired = {
        nozzle.name for pair in combinations(pipeline.nozzles, 2) if _may_pair(pipeline, *pair) for nozzle in pair
    }
    if rolled or paired or len(pipeline.nozzles) > max(NODES):
        for names in (_aimed_at_axes(pipeline), rolled | paired):
            if 0 < len(names) <= len(pipeline.nozzles) - 2:
                yield frozenset(names)


def _may_pair(pipeline: Pipeline, first: Nozzle, second: Nozzle) -> bool:
    """Whether their axes meet, and each would have an olet on the main."""
    spec, main = pipeline.rules.spec, pipeline.diameters[0]
    if not all(nozzle.direction and fittings.branch(spec, main, nozzle.od).boss for nozzle in (first, second)):
        return False
    assert first.direction and second.direction
    apart, normal = sub(second.at, first.at), cross(first.direction, second.direction)
    if dot(apart, first.direction) <= 0 or dot(apart, second.direction) >= 0:
        return False
    is_opposite = math.hypot(*normal) < LEAST_TURN
    miss = math.hypot(*cross(apart, first.direction)) if is_opposite else abs(dot(apart, unit(normal)))
    return miss <= 2 * WELD_PLAY


def _aimed_at_axes(pipeline: Pipeline) -> set[str]:
    """The nozzle at which most others point has the main. Two of the largest nozzles are left for its ends."""
    aimed = {host: _aimed_at(host, pipeline.nozzles) for host in pipeline.nozzles}
    largest = [nozzle for nozzle in pipeline.nozzles if pipeline.grade_of(nozzle.od) == 0]
    hosts: set[Nozzle] = set()
    found: set[Nozzle] = set()
    for host in sorted(aimed, key=lambda host: (-host.od, -len(aimed[host]))):
        for nozzle in sorted(aimed[host], key=aimed[host].__getitem__) if host not in found else ():
            is_an_end = nozzle in largest and len(set(largest) - found) <= 2
            if not (nozzle in hosts or is_an_end or len(found) == len(pipeline.nozzles) - 2):
                hosts.add(host)
                found.add(nozzle)
    return {nozzle.name for nozzle in found}


def _aimed_at(host: Nozzle, nozzles: Sequence[Nozzle]) -> dict[Nozzle, float]:
    """Those that point at its axis, each with the distance from the host to that place."""
    smaller = (nozzle for nozzle in nozzles if nozzle is not host and nozzle.od < host.od + SAME)
    feet = {nozzle: foot_of(nozzle, host.at, host.direction, math.inf) for nozzle in smaller if host.direction}
    return {nozzle: math.dist(foot, host.at) for nozzle, foot in feet.items() if foot}


def with_straight_for(pipeline: Pipeline, host: Nozzle, branches: Sequence[Nozzle]) -> Nozzle:
    """It asks for straight pipe past the tee of each branch that points at its axis."""
    rules, needs = pipeline.rules, [host.straight]
    for nozzle, distance in _aimed_at(host, branches).items():
        tee = fittings.branch(rules.spec, host.od, nozzle.od)
        needs.append(distance + tee.arm + rules.least_piece(host.od) * bool(tee.boss or not rules.welds_directly))
    return replace(host, straight=max(needs))


def straight_branches(pipeline: Pipeline, nozzle: Nozzle, hosts: Sequence[Straight], up: Vec) -> list[tuple[Run, ...]]:
    """From the nozzle along its own axis, to each of the straights that this meets squarely. The shortest first."""
    feet = (foot_of(nozzle, host.start, host.way, host.length) for host in hosts if host.od > nozzle.od - SAME)
    runs = [
        Run(nozzle.od, nozzle.wall, pipeline.rules.radius_for(nozzle.od), (nozzle.at, foot))
        for foot in filter(None, feet if abs(pipeline.od_beyond(nozzle) - nozzle.od) < SAME else ())
    ]
    return [apply_spec(pipeline, [run], up) for run in sorted(runs, key=lambda run: run.lengths[0])]


def foot_of(nozzle: Nozzle, start: Vec, way: Vec, length: float) -> Vec | None:
    """The point of a straight that is nearest to the nozzle, if the nozzle points at it."""
    place = dot(sub(nozzle.at, start), way)
    foot = along(start, way, place)
    if not (nozzle.direction and 0 < place < length and math.dist(foot, nozzle.at) > SAME):
        return None
    return foot if angle(heading(nozzle.at, foot), nozzle.direction) < LEAST_TURN else None
