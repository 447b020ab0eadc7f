"""A pipeline as it would be after a move of one leg, and whether it may be so."""

from __future__ import annotations

import math
from typing import Any, Iterator, NamedTuple

from ...cad.operations.steering import refusal
from ...model.components.envelopes import envelopes_of
from ...model.components.parts import Elbow, Tee
from ...model.editing.skeleton import Key
from ...model.editing.steering import with_leg_moved
from ...model.errors import InputError
from ...model.job import Pipeline
from ...model.network.layout import buildable_parts
from ...model.tolerances import SAME
from ...model.vectors import Vec, along, sub
from ..scene.overlay import PREVIEW, WARNING
from .cover import Sketch, Stroke

ARC_POINTS = 7


class Preview(NamedTuple):
    pipeline: Pipeline
    problem: str = ""
    at: Vec | None = None

    @property
    def sketch(self) -> Sketch:
        rods = [Stroke((own.at, own.to)) for own in self.pipeline.supports]
        colour, spots = WARNING if self.problem else PREVIEW, [self.at] if self.at else []
        return Sketch([*rods, *_strokes(self.pipeline)], colour, self.problem, spots)


def preview_of(pipeline: Pipeline, key: Key, by: Vec, up: Vec, umpire: Any) -> Preview:
    """Without an umpire, as while the model is still being read, no clash is seen."""
    if math.hypot(*by) < SAME:
        return Preview(pipeline)
    try:
        moved = with_leg_moved(pipeline, key, by, up)
    except InputError as error:
        return Preview(pipeline, str(error))
    fault = umpire.first_fault(moved) if umpire else None
    return Preview(moved, refusal(pipeline, fault), fault.at) if fault else Preview(moved)


def _strokes(pipeline: Pipeline) -> Iterator[Stroke]:
    parts = buildable_parts(pipeline.runs)
    for part in parts:
        yield Stroke(list(_arc(part)) if isinstance(part, Elbow) else (part.start, part.end), part.od)
        if isinstance(part, Tee):
            yield Stroke((part.centre, part.outlet), part.branch_od)
    yield from (Stroke((envelope.start, envelope.end), 2 * envelope.radius) for envelope in envelopes_of(parts))


def _arc(elbow: Elbow) -> Iterator[Vec]:
    """A parabola is near enough."""
    for share in (count / (ARC_POINTS - 1) for count in range(ARC_POINTS)):
        early = along(elbow.corner, sub(elbow.start, elbow.corner), (1 - share) ** 2)
        yield along(early, sub(elbow.end, elbow.corner), share**2)
