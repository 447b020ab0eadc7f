"""A pipeline as it would be after a move of one leg, and whether it may be so."""

from __future__ import annotations

import math
from typing import Any, Iterator, NamedTuple

from ...cad.operations.steering import refusal
from ...model.components.component import Arc, envelopes_of
from ...model.editing.skeleton import Key
from ...model.editing.steering import with_leg_moved
from ...model.errors import InputError
from ...model.network.layout import buildable_parts
from ...model.pipeline import Pipeline
from ...model.tolerances import SAME
from ...model.vectors import Vec, along
from ..messages import text_of
from ..scene.overlay import PREVIEW, WARNING
from ..wording import in_users_words
from .cover import Sketch, Stroke

ARC_POINTS = 7


class Preview(NamedTuple):
    pipeline: Pipeline
    problem: str = ""
    at: Vec | None = None

    @property
    def sketch(self) -> Sketch:
        rods = [Stroke((support.at, support.to)) for support in self.pipeline.supports]
        colour, spots = WARNING if self.problem else PREVIEW, [self.at] if self.at else []
        return Sketch([*rods, *_strokes(self.pipeline)], colour, self.problem, spots)


def preview_of(pipeline: Pipeline, key: Key, by: Vec, up: Vec, umpire: Any) -> Preview:
    """Without an umpire, as while the model is still being read, no clash is seen."""
    if math.hypot(*by) < SAME:
        return Preview(pipeline)
    try:
        moved = with_leg_moved(pipeline, key, by, up)
    except InputError as error:
        return Preview(pipeline, text_of(error))
    fault = umpire.first_fault(moved) if umpire else None
    return Preview(moved, in_users_words(refusal(pipeline, fault)), fault.at) if fault else Preview(moved)


def _strokes(pipeline: Pipeline) -> Iterator[Stroke]:
    parts = buildable_parts(pipeline.runs)
    for path in (path for part in parts for path in part.centreline()):
        yield Stroke(list(_points_of(path)) if isinstance(path, Arc) else (path.start, path.end), path.od)
    yield from (Stroke((envelope.start, envelope.end), 2 * envelope.radius) for envelope in envelopes_of(parts))


def _points_of(arc: Arc) -> Iterator[Vec]:
    for turn in (arc.angle * count / (ARC_POINTS - 1) for count in range(ARC_POINTS)):
        ahead = along(arc.start, arc.forward, arc.radius * math.sin(turn))
        yield along(ahead, arc.inward, arc.radius * (1 - math.cos(turn)))
