"""What a bender needs to make a piece of pulled pipe."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple

from ..components.elbow import Elbow
from ..vectors import Vec, cross, dot, heading, unit
from .allowances import Allowance
from .fabrication import Piece

CONVENTION = (
    "Feed is the straight before a bend. Rotate is from the plane of the bend before, clockwise as seen along the pipe "
    "from its start. Bend is the change of direction, and Radius the centreline's. Nothing is added for springback, "
    "stretch or clamping."
)


class BendRow(NamedTuple):
    """Angles are in degrees. A piece's last row has a feed only. `part` is the index of the one that it ends with."""

    part: int
    feed: float
    rotate: float | None = None
    bend: float | None = None
    radius: float | None = None


def bend_rows(piece: Piece, allowance: Allowance) -> Iterator[BendRow]:
    feed = allowance.start
    before: Vec | None = None
    for index, part in zip(piece.parts, piece.pipe):
        if not isinstance(part, Elbow):
            feed += part.length
            continue
        way = heading(part.start, part.corner)
        normal = unit(cross(way, heading(part.corner, part.end)))
        turn = math.degrees(math.atan2(dot(cross(before, normal), way), dot(before, normal))) if before else 0.0
        lead, trail = part.tangents
        rotate = 180.0 if abs(turn) > 180 - 1e-4 else turn
        yield BendRow(index, feed + lead, rotate, math.degrees(part.angle), part.radius)
        feed, before = trail, normal
    yield BendRow(piece.parts[-1], feed + allowance.end)
