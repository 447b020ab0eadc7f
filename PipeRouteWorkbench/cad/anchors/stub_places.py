"""Whether a click on the equipment asks for a new stub, and just where that stub is to stand."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, NamedTuple, Sequence

from ...model.catalogue import sizes
from ...model.catalogue.connection import PLAIN_FACE
from ...model.errors import InputError
from ...model.vectors import Vec, along, dot, sub, vec
from ..ends.outlines import flat_normal
from ..kinds import DocumentObject
from ..shapes.object_paths import path_to, split_element
from .anchor import anchor
from .pipe_sides import face_of, is_pipe_side, pipe_side
from .stub_seats import seat_near

NEAR_THE_CENTRE = 100.0  # mm within which a click means the connection that the face shows
NEARLY_IN_LINE = 30.0  # mm
SMALLEST_SHELL, SLENDEREST_SHELL = 150.0, 10.0  # in mm and in diameters; another cylinder is a pipe


class StubPlace(NamedTuple):
    equipment: DocumentObject
    element: str
    at: Vec


def asks_for_a_stub(click: StubPlace) -> bool:
    """On a mesh, on a vessel's shell or head, or on a plain face but not at its centre."""
    face: Any = face_of(click.equipment, click.element)
    if face is None:
        return True
    if is_pipe_side(click.equipment, click.element):
        od, (*_, low, high) = round(2 * face.Surface.Radius, 3), face.ParameterRange
        return od >= SMALLEST_SHELL and not sizes.listed(od) and NEAR_THE_CENTRE <= high - low < SLENDEREST_SHELL * od
    try:
        found = anchor(click.equipment, click.element).connection
    except InputError:
        return True
    distance = math.dist(found.centre, click.at)
    if flat_normal(face):
        return found.kind == PLAIN_FACE and distance > NEAR_THE_CENTRE
    return distance > max(NEAR_THE_CENTRE, found.flange.outside if found.flange else 0.0, *(found.section or ()))


def tidied(click: StubPlace, step: float, up: Vec, guides: Sequence[Vec] = ()) -> StubPlace:
    """In line with a guide that is nearly in line, or else at round figures along its surface.

    On a cylinder, it turns to the top, the bottom or a side that is near.
    """
    path, name = split_element(click.element)
    at, outward, _ = seat_near(path_to(click.equipment, path), click.at, face=name)
    even = vec(_evened(figure, step, [guide[axis] for guide in guides]) for axis, figure in enumerate(at))
    at = along(even, outward, dot(sub(at, even), outward))
    with suppress(InputError):  # it is no cylinder
        at = pipe_side(click.equipment, click.element, at, up).at
    return click._replace(at=seat_near(path_to(click.equipment, path), at, face=name).at)


def _evened(figure: float, step: float, guides: Sequence[float]) -> float:
    nearest = min(guides, key=lambda guide: abs(guide - figure), default=math.inf)
    return nearest if abs(nearest - figure) <= NEARLY_IN_LINE else step * round(figure / step)


def has_centre(face: tuple[DocumentObject, str]) -> bool:
    """Whether a nozzle can stand on the face itself."""
    try:
        anchor(*face)
    except InputError:
        return False
    return True
