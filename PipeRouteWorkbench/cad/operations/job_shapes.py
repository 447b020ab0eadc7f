"""A document's shapes as the obstacles and the zones of a job."""

from __future__ import annotations

from typing import Any, Iterator, Sequence

from ...model.job import Obstacle, Zone
from ...model.messages.notes import ModelNote
from ...model.messages.terms import some_of
from ...model.pauses import with_pauses
from ...model.pipeline import Pipeline
from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
from ..kinds import KEEP_OUT, DocumentObject
from ..objects.plate import plate_obstacles
from ..objects.surroundings import FLOOR, Surroundings, role_of
from ..objects.volumes import joint_rule
from ..shapes.geometry import corners
from ..shapes.obstacles import obstacles_from
from ..shapes.snug_stubs import Stubs


def structure_note(
    space: DocumentObject | None, obstacles: Sequence[Obstacle], pipelines: Sequence[Pipeline]
) -> list[str]:
    guessed = list(dict.fromkeys(obstacle.name for obstacle in obstacles if obstacle.structure and not obstacle.floor))
    if guessed and not getattr(space, "Structure", None) and any(line.rules.supports for line in pipelines):
        return [ModelNote.GUESSED_STRUCTURE(names=some_of(guessed))]
    return []


def _applies_to(volume: DocumentObject, names: dict[str, str]) -> tuple[str, ...] | None:
    return None if volume.AllPipelines else tuple(names[obj.Name] for obj in volume.Pipelines if obj.Name in names)


def obstacles_of(
    around: Surroundings,
    space: DocumentObject | None,
    names: dict[str, str],
    pipelines: Sequence[Pipeline],
    far: set[str],
) -> Iterator[Obstacle]:
    hollow, filled = (space.Hollow, space.Filled) if space else ([], [])
    stubs = Stubs([nozzle for line in pipelines for nozzle in line.nozzles])
    may_guess = any(line.rules.need_the_building for line in pipelines)
    for placed in with_pauses(around.obstacles):
        role = role_of(placed, space, may_guess)
        is_hollow = True if placed.is_in(hollow) else False if placed.is_in(filled) else None
        roles: dict[str, Any] = {"hollow": is_hollow, "structure": bool(role), "floor": role == FLOOR}
        plates = around.plates.get(placed.key, [])
        if placed.key in far:
            yield Obstacle(placed.label, corners(placed.box), stands_in=True, structure=bool(role))
        elif plates:
            yield from plate_obstacles(plates, around.notes, stubs, roles)
        else:
            yield from obstacles_from(placed, placed.label, around.notes, stubs, **roles)
    for volume, placed_shapes in around.volumes:
        for placed in placed_shapes if volume.PipeRouteType == KEEP_OUT else ():
            meaning = {"keep_out": True, "above": volume.Above, "pipelines": _applies_to(volume, names)}
            yield from obstacles_from(
                placed, volume.Source.Label, around.notes, Stubs(()), **meaning, **joint_rule(volume)
            )


def zones_of(around: Surroundings, names: dict[str, str]) -> Iterator[Zone]:
    for volume, placed_shapes in around.volumes:
        for placed in placed_shapes if volume.PipeRouteType != KEEP_OUT else ():
            solids = placed.shape.Solids if placed.shape is not None else []
            for box, points in [(solid.BoundBox, _vertices(solid)) for solid in solids] or [(placed.box, ())]:
                yield Zone(volume.Source.Label, corners(box), _applies_to(volume, names), points)


def _vertices(solid: Any) -> tuple[Vec, ...]:
    """None unless they span it, as they do if all its edges are straight."""
    is_faceted = all(abs(e.Length - (e.Vertexes[0].Point - e.Vertexes[-1].Point).Length) < SAME for e in solid.Edges)
    return tuple(vec(vertex.Point) for vertex in solid.Vertexes) if is_faceted else ()
