"""Low marks on a connection's face, such as cast or stamped lettering, which a pipe must start over."""

from __future__ import annotations

import numpy as np
from FreeCAD import Vector

from ...model.catalogue.connection import Connection
from ..shapes.geometry import Geometry
from .outlines import points_of
from .profiles import LEVEL, Lathe

HIGHEST_LETTERING = 2.0  # mm
REACH = 400.0  # mm from the axis, on a face that does not say how wide its pipe may be


def with_lettering(geometry: Geometry, found: Connection) -> Connection:
    centre, axis = Vector(found.centre), np.array(found.axis)
    near = np.array(geometry.faces_near(centre, found.flange.outside / 2 if found.flange else REACH), int)
    low, high = np.split(geometry.face_boxes[near], 2, axis=1)
    middle, half = ((low + high) / 2 - found.centre) @ axis, (high - low) / 2 @ np.abs(axis)
    lathe, marks = Lathe(geometry, centre, Vector(found.axis)), set()
    for face in near[(middle + half > LEVEL) & (middle - half < HIGHEST_LETTERING)].tolist():
        surface = geometry.faces[face]
        corners = np.array([(vertex.X, vertex.Y, vertex.Z) for vertex in surface.Vertexes]).reshape(-1, 3)
        if _is_low(lathe.spots(corners)):
            spots = lathe.spots(points_of(surface.Edges, 33))
            if _is_low(spots):
                marks.add((round(float(spots[:, 0].min()), 2), round(float(spots[:, 1].max()), 6)))
    return found._replace(lettering=tuple(sorted(marks)))


def _is_low(spots: np.ndarray) -> bool:
    heights = spots[:, 1]
    return bool(len(spots) and heights.min() > -LEVEL and LEVEL < heights.max() <= HIGHEST_LETTERING + LEVEL)
