"""Near the joint between two pipelines they are one pipe, and keep no clearance from each other.

What lies there on its own side of the joint's face cannot touch the other pipeline. All else keeps the clearance.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple, Sequence

import numpy as np

from ...model.catalogue.spec import Spec
from ...model.components.envelopes import SOCKET_NOUN, Envelope
from ...model.pipeline import Pipeline
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec, cross, dot, heading, scale, sub
from ..runtime.arrays import RADIUS, Chords

TILT = 0.05  # radians by which the first chord of an elbow, or a pipe that is pulled in, may lean over the face


class JointSide(NamedTuple):
    """Within `radius` of the joint, and on the side that `way` leads into."""

    at: Vec
    way: Vec
    radius: float

    @property
    def opposite(self) -> JointSide:
        return self._replace(way=scale(self.way, -1))


def joint_sides(pipeline: Pipeline, other: Pipeline) -> list[JointSide]:
    """The sides of the first pipeline. While a search runs, only one of the two may know of a joint."""
    if not (pipeline.meetings or other.meetings):
        return []
    radius = sum(_thickness(line) for line in (pipeline, other))
    radius += pipeline.gap_between(other) + SAME
    ours = [JointSide(joint.at, joint.way, radius) for joint in pipeline.meetings if joint.line == other.name]
    theirs = (JointSide(joint.at, joint.way, radius) for joint in other.meetings if joint.line == pipeline.name)
    return ours + [side.opposite for side in theirs if not any(same_point(side.at, known.at) for known in ours)]


def away_from(sides: Sequence[JointSide], chords: Chords, insulation: float) -> Chords:
    """The chords without what they have in these sides."""
    for side in sides:
        starts, spans = chords[:, :3] - side.at, chords[:, 3:6] - chords[:, :3]
        lengths = np.linalg.norm(spans, axis=1)
        ways = np.where(lengths[:, None] > 1e-9, spans / np.maximum(lengths, 1e-9)[:, None], side.way)
        nearest = -(starts * ways).sum(axis=1)
        half = np.sqrt(np.maximum(side.radius**2 - (starts * starts).sum(axis=1) + nearest**2, 0))
        first, last = np.maximum(nearest - half, 0), np.minimum(nearest + half, lengths)
        rise, rim = ways @ side.way, chords[:, RADIUS] - insulation
        lowest = starts @ side.way + np.minimum(first * rise, last * rise)
        is_cut = (half > 0) & (first <= last) & (lowest >= rim * (np.sqrt(np.maximum(1 - rise**2, 0)) - TILT))
        heads, tails = chords.copy(), chords.copy()
        heads[:, 3:6], tails[:, :3] = (chords[:, :3] + ways * distance[:, None] for distance in (first, last))
        chords = np.concatenate([chords[~is_cut], heads[is_cut & (first > 0)], tails[is_cut & (last < lengths)]])
    return chords


def envelopes_in(sides: Sequence[JointSide], envelopes: Sequence[Envelope]) -> set[int]:
    """Their indices. The sockets of a fitting that takes the other pipe reach over the face, and count too."""
    found = set()
    for side in sides:
        holders = {
            socket.part for socket in envelopes if socket.called == SOCKET_NOUN and same_point(socket.start, side.at)
        }
        found |= {row for row, envelope in enumerate(envelopes) if envelope.part in holders or _is_in(side, envelope)}
    return found


def _is_in(side: JointSide, envelope: Envelope) -> bool:
    ends = envelope.start, envelope.end
    if min(math.dist(end, side.at) for end in ends) >= side.radius or same_point(*ends):
        return False
    lean = math.hypot(*cross(heading(*ends), side.way))
    return min(dot(sub(end, side.at), side.way) for end in ends) >= envelope.radius * (lean - TILT)


@lru_cache(maxsize=1024)
def _socket_reach(spec: Spec | None, od: float) -> float:
    sizes = [size for size in (spec.sizes if spec else ()) if size.od <= od + 1]
    return max((size.socket.depth + (size.socket.outside - size.od) / 2 for size in sizes if size.socket), default=0.0)


def _thickness(line: Pipeline) -> float:
    """How far from the joint its pipe or its socket can be in the way of the other pipe."""
    return line.largest_od / 2 + line.rules.insulation + _socket_reach(line.rules.spec, line.largest_od)
