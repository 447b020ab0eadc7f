"""Finds the legs of a route that its pins hold, and the pins that would hold some of its legs."""

from __future__ import annotations

import math
from typing import Iterable, Sequence

from ..pins import TEED, Pin, Side
from ..pipeline import Nozzle
from ..tolerances import PULL_IN, same_point
from ..vectors import dot, sideways, sub
from .skeleton import Key, Skeleton

PIN_MISS = 0.5  # mm; and a pipe that is pulled in may take its pinned leg along


def leg_of(pin: Pin, skeleton: Skeleton) -> Key | None:
    """The one on its line that has the most in common with it."""
    shared, miss = {}, PIN_MISS + PULL_IN * math.dist(pin.start, pin.end) / 2
    for key, leg in skeleton.legs.items():
        if all(math.hypot(*sideways(sub(end, leg.start), leg.heading)) < miss for end in (pin.start, pin.end)):
            shared[key] = abs(leg.nearest_place(pin.end) - leg.nearest_place(pin.start))
    return max((key for key in shared if shared[key] > PIN_MISS), key=shared.__getitem__, default=None)


def pins_on(skeleton: Skeleton, legs: Iterable[Key], nozzles: Sequence[Nozzle]) -> tuple[Pin, ...]:
    """One for each straight that these legs lie on."""
    pinned = {skeleton.straight_of[key]: key for key in legs}
    found: dict[frozenset[Key], Side] = {}

    def side(key: Key, sign: int) -> Side:
        straight, leg = skeleton.straight_of[key], skeleton.legs[key]

        def is_beyond(point: Key) -> bool:
            return sign * dot(sub(skeleton.point(point), leg.at(leg.length / 2)), leg.heading) > 0

        joints = (
            joint
            for _, joint in skeleton.meeting[straight]
            if not joint.is_tee or joint.second in skeleton.legs_of(straight)
        )
        ends = [*(joint.point for joint in joints), *_open_ends_on(skeleton, straight)]
        points, is_teed = _piece_at(skeleton, [point for point in ends if is_beyond(point)], pinned)
        met = [skeleton.point(point) for point in points if point in skeleton.open_ends]
        names = tuple(nozzle.name for nozzle in nozzles if any(same_point(nozzle.at, at) for at in met))
        return Side(TEED) if is_teed else found.setdefault(frozenset(points), Side(len(found), names))

    chosen = ((skeleton.legs[key], key) for key in pinned.values())
    return tuple(Pin(leg.start, leg.end, leg.run.od, (side(key, -1), side(key, 1))) for leg, key in chosen)


def _open_ends_on(skeleton: Skeleton, straight: Key) -> list[Key]:
    return [point for point in skeleton.open_ends if skeleton.straight_of[skeleton.leg_at(point)] == straight]


def _piece_at(skeleton: Skeleton, points: list[Key], pinned: dict[Key, Key]) -> tuple[list[Key], bool]:
    """The joints and open ends that no pinned straight parts from these; and whether one is a tee on such a one."""
    joints, is_teed = {joint.point: joint for joint in skeleton.joints}, False
    for joint in (joints[point] for point in points if point in joints):
        is_teed |= joint.is_tee and skeleton.straight_of[joint.first] in pinned
        for straight in (skeleton.straight_of[key] for key in (joint.first, joint.second)):
            onward = [*(met.point for _, met in skeleton.meeting[straight]), *_open_ends_on(skeleton, straight)]
            points += [] if straight in pinned else [point for point in onward if point not in points]
    return points, is_teed
