"""A placed shape as the engine's obstacles."""

from __future__ import annotations

from typing import Any

from ...model.job import Obstacle
from ...model.messages.notes import ModelNote
from .placed_shapes import PlacedShape
from .snug_stubs import Stubs
from .tessellation import tessellate


def obstacles_from(placed: PlacedShape, name: str, notes: list[str], stubs: Stubs, **meaning: Any) -> list[Obstacle]:
    surfaces, rough = tessellate(placed)
    if rough:
        notes.append(ModelNote.ROUGH_FACES(name=name, count=rough))
    return [Obstacle(name, surface, snug_stubs=stubs.snug_in(placed, surface), **meaning) for surface in surfaces]
