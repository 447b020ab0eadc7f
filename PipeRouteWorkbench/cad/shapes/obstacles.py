"""A placed shape as the engine's obstacles."""

from __future__ import annotations

from typing import Any

from ...model.job import Obstacle
from .placed_shapes import PlacedShape
from .snug_stubs import Stubs
from .tessellation import tessellate


def obstacles_from(placed: PlacedShape, name: str, notes: list[str], stubs: Stubs, **meaning: Any) -> list[Obstacle]:
    surfaces, rough = tessellate(placed)
    if rough:
        notes.append(f"{name} has {rough} faces that cannot be meshed; the boxes round them are kept clear instead.")
    return [Obstacle(name, surface, snug_stubs=stubs.snug_in(placed, surface), **meaning) for surface in surfaces]
