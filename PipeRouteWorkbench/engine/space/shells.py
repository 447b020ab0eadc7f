"""What is worked out from a surface's triangles: each thing when it is first needed, and once."""

from __future__ import annotations

import threading
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ...model.job import Surface
from ...model.tolerances import IN_LINE
from ...model.vectors import Vec
from ..runtime.arrays import Boxes, Floats, Points
from .boxes import bounds_of_points
from .clipping import survey
from .distance import Shapes, encloses, triangle_shapes
from .frames import Frame
from .openings import find_openings
from .subdivision import Subdivision, finest_pitch, rough_pitch, subdivide

BOX_TRIANGLES = 48  # a surface with more is not looked at as a plain box
POINTS_REMEMBERED = 10_000
FRAMES_REMEMBERED = 4
FACETS = 200  # the largest triangles stand for a surface in the search for its axes


class Subdivided(NamedTuple):
    """The subdivisions of a surface, by their pitch. They hold for one cell and one narrowest pipe."""

    sizes: tuple[float, float]
    area: float
    openings: Boxes
    by_pitch: dict[float, Subdivision]


class Shell:
    """Threads share one, and so do runs for as long as its surface lives."""

    def __init__(self, surface: Surface) -> None:
        self._triangles, self.pad, self.closed = surface.triangles, float(surface.deflection), surface.closed
        self.bounds = bounds_of_points(surface.triangles)
        self._lock = threading.Lock()
        self._shapes: Shapes | None = None
        self.subdivided: Subdivided | None = None
        self._inside: dict[Vec, bool] = {}
        self._turned: dict[Frame, Shell] = {}
        self._facets: tuple[Points, Floats] | None = None
        self.is_plain_box = self.closed and len(self._triangles) <= BOX_TRIANGLES and self._lies_on_its_bounds()

    @property
    def shapes(self) -> Shapes:
        if self._shapes is None:  # two threads may both make them, which is quicker than waiting for the lock
            self._shapes = triangle_shapes(self._triangles, self.pad)
        return self._shapes

    @property
    def facets(self) -> tuple[Points, Floats]:
        """The normals and areas of its largest triangles."""
        if self._facets is None:
            first, second, third = (self._triangles[:, corner] for corner in range(3))
            normals = np.cross(second - first, third - first)
            areas = np.sqrt(np.einsum("ij,ij->i", normals, normals))
            rows = np.argpartition(-areas, FACETS)[:FACETS] if len(areas) > FACETS else np.arange(len(areas))
            self._facets = normals[rows] / np.maximum(areas[rows, None], 1e-30), areas[rows] / 2
        return self._facets

    def turned(self, frame: Frame) -> Shell:
        with self._lock:
            if frame not in self._turned:
                self._turned = dict(list(self._turned.items())[1 - FRAMES_REMEMBERED :])
                self._turned[frame] = Shell(Surface(frame.points(self._triangles), self.pad, self.closed))
            return self._turned[frame]

    def subdivision(self, cell: float, narrowest: float, rough_for: float = 0.0) -> Subdivision:
        """`narrowest` is the least width that any pipe takes; `rough_for` that of one which can do with less detail."""
        with self._lock:
            known = self.subdivided
            if not known or known.sizes != (cell, narrowest):
                area = known.area if known else float(survey(self.shapes.points)[0].sum())
                known = self.subdivided = Subdivided((cell, narrowest), area, find_openings(self.shapes, narrowest), {})
            pitch = max(finest_pitch(known.area, cell, narrowest), rough_for and rough_pitch(known.area, rough_for))
            if pitch not in known.by_pitch:
                known.by_pitch[pitch] = subdivide(self.shapes, known.openings, pitch)
            return known.by_pitch[pitch]

    def contains(self, point: Vec) -> bool:
        inside = self._inside = self._inside if len(self._inside) < POINTS_REMEMBERED else {}
        if point not in inside:
            inside[point] = self.closed and encloses(self.shapes.points, point)
        return inside[point]

    def _lies_on_its_bounds(self) -> bool:
        at_side = np.abs(self._triangles[:, :, None] - self.bounds.reshape(2, 3)) < IN_LINE
        return bool(at_side.all(axis=1).any(axis=(1, 2)).all())


_shells: WeakKeyDictionary[Surface, Shell] = WeakKeyDictionary()


def shell_of(surface: Surface) -> Shell:
    return _shells.get(surface) or _shells.setdefault(surface, Shell(surface))
