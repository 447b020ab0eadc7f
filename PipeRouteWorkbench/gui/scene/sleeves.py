"""Skins round the centrelines of pipes, as one node for the 3D view."""

from __future__ import annotations

import math
from typing import Any, Iterable, Iterator, NamedTuple, Sequence

from pivy import coin

from ...model.components.component import Arc, Bore
from ...model.vectors import Vec, along, cross, heading, square_to, turned_about
from .overlay import Colour

SIDES, STEP = 16, math.radians(15)


class Hoop(NamedTuple):
    """A circle round a point of a centreline. `side` is square to `way`."""

    at: Vec
    way: Vec
    side: Vec
    radius: float
    colour: Colour = (1.0, 1.0, 1.0)


def hoops_along(path: Bore | Arc, thickness: float) -> list[Hoop]:
    return [Hoop(*station, path.od / 2 + thickness) for station in _stations(path)]


def skin(sleeves: Iterable[Sequence[Hoop]], transparency: float = 0.0) -> Any:
    """None if there is nothing to show."""
    hoops: list[Hoop] = []
    faces: list[int] = []
    for sleeve in sleeves:
        for first in range(SIDES * len(hoops), SIDES * (len(hoops) + len(sleeve) - 1), SIDES):
            for side in range(SIDES):
                here, beside = first + side, first + (side + 1) % SIDES
                faces += [here, beside, beside + SIDES, here + SIDES, -1]
        hoops += sleeve
    node, material, binding, hints = (
        coin.SoSeparator(),
        coin.SoMaterial(),
        coin.SoMaterialBinding(),
        coin.SoShapeHints(),
    )
    places, face_set = coin.SoCoordinate3(), coin.SoIndexedFaceSet()
    points = [list(point) for hoop in hoops for point in _points(hoop)]
    material.transparency, hints.creaseAngle, binding.value = (
        transparency,
        1.0,
        coin.SoMaterialBinding.PER_VERTEX_INDEXED,
    )
    material.diffuseColor.setValues(0, len(hoops), [list(hoop.colour) for hoop in hoops])
    places.point.setValues(0, len(points), points)
    face_set.coordIndex.setValues(0, len(faces), faces)
    face_set.materialIndex.setValues(0, len(faces), [index // SIDES for index in faces])
    for child in (material, binding, hints, places, face_set):
        node.addChild(child)
    return node if hoops else None


def _stations(path: Bore | Arc) -> Iterator[tuple[Vec, Vec, Vec]]:
    """Points of the path, each with its direction and a direction square to that."""
    if isinstance(path, Bore):
        way = heading(path.start, path.end)
        yield from ((at, way, square_to(way)) for at in (path.start, path.end))
        return
    axis, centre, count = (
        cross(path.forward, path.inward),
        along(path.start, path.inward, path.radius),
        math.ceil(path.angle / STEP),
    )
    for turn in (path.angle * step / count for step in range(count + 1)):
        yield (
            along(centre, turned_about(path.inward, axis, turn), -path.radius),
            turned_about(path.forward, axis, turn),
            axis,
        )


def _points(hoop: Hoop) -> Iterator[Vec]:
    turns = (2 * math.pi * count / SIDES for count in range(SIDES))
    return (along(hoop.at, turned_about(hoop.side, hoop.way, turn), hoop.radius) for turn in turns)
