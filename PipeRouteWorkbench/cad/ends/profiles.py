"""What lies round an axis, as the outline that a lathe would cut: radius against height.

Faces are joined by where their rims are, not by topology, so loose faces and B-splines read like solids.
"""

from __future__ import annotations

import math
from typing import Collection, NamedTuple

import numpy as np
from FreeCAD import Vector

from ...model.caching import cached_property
from ...model.catalogue.connection import Bolts
from ...model.vectors import square_to, vec
from ..shapes.geometry import Geometry
from . import sides
from .outlines import FlatFace, flat_face, points_of, surface_samples

LEVEL = 0.02  # mm: heights or radii this close are one
GAP = 0.05  # mm between the rims of two faces that meet
UNTRUE = 0.02  # the sine by which a turned face's normal may miss the axis
MOST_BANDS = 150  # each way; enough to cross a serrated face or a thread
PROBES_ROUND = 7  # places on a rim where faces are looked for; no even bolt pattern notches them all
ROUND, SPANNER, OTHER = "round", "spanner", "other"


class Spot(NamedTuple):
    r: float
    z: float


class Band(NamedTuple):
    """One turned face. `outline` is that of its outer edge; if it is not round, `r` there is its farthest point."""

    start: Spot
    end: Spot
    face: int
    outline: str = ROUND
    bolts: Bolts | None = None

    @property
    def out(self) -> float:
        return self.end.r - self.start.r

    @property
    def up(self) -> float:
        return self.end.z - self.start.z

    @property
    def is_flat(self) -> bool:
        return abs(self.up) < LEVEL

    def reversed(self) -> Band:
        return self._replace(start=self.end, end=self.start)


class Profile(NamedTuple):
    """Bands in order from within the bore, over the end, to the outside. Heights are along the outward axis."""

    origin: Vector
    axis: Vector
    bands: list[Band]
    picked: int


def flat_of(geometry: Geometry, face: int) -> FlatFace | None:
    return geometry.remembered(("flat", face), lambda: flat_face(geometry.faces[face]))


class Lathe:
    """Measures a shape's faces round one axis."""

    def __init__(self, geometry: Geometry, origin: Vector, axis: Vector) -> None:
        self.geometry, self.origin, self.axis = geometry, origin, axis
        self._bands: dict[int, Band | None] = {}

    @cached_property
    def _probe_ways(self) -> np.ndarray:
        side, turns = Vector(square_to(vec(self.axis))), np.arange(PROBES_ROUND) * (2 * math.pi / PROBES_ROUND)
        return np.outer(np.cos(turns), vec(side)) + np.outer(np.sin(turns), vec(self.axis.cross(side)))

    def spots(self, points: np.ndarray) -> np.ndarray:
        """Rows of radius and height."""
        offsets, axis = points - vec(self.origin), np.array(vec(self.axis))
        heights = offsets @ axis
        return np.column_stack([np.linalg.norm(offsets - np.outer(heights, axis), axis=1), heights])

    def band(self, face: int) -> Band | None:
        """From its inner edge to its outer one; None if the face is not turned about this axis."""
        if face not in self._bands:
            flat = flat_of(self.geometry, face)
            self._bands[face] = self._flat_band(face, flat) if flat else self._curved_band(face)
        return self._bands[face]

    def bands_at(self, spot: Spot) -> list[Band]:
        """Those with a rim there, each turned to start at it."""
        probes = self._probe_ways * spot.r + vec(self.origin + self.axis * spot.z)
        found = []
        for band in filter(None, map(self.band, self.geometry.faces_at(probes))):
            if math.dist(band.start, spot) < GAP:
                found.append(band)
            elif math.dist(band.end, spot) < GAP and band.outline == ROUND:
                found.append(band.reversed())
        return found

    def profile(self, picked: Band) -> Profile:
        """Through this band, which looks along the axis that is returned."""
        picked = picked if picked.out >= 0 else picked.reversed()
        inward, outward = self._walk(picked.reversed(), picked), self._walk(picked, picked)
        if inward and outward and _is_same(inward[-1], outward[0]):  # a closed ring, which each walk went right round
            side = math.copysign(1, self._side(picked, [picked, *outward]))
            back = min(range(len(outward)), key=lambda index: (round(side * outward[index].end.z, 2), -index))
            inward, outward = inward[: len(outward) - back - 1], outward[: back + 1]
        else:
            side = self._side(picked, [*(band.reversed() for band in inward[::-1]), picked, *outward])
        bands = [*(band.reversed() for band in inward[::-1]), picked, *outward]
        if side < 0:
            return Profile(self.origin, -self.axis, list(map(_mirrored, bands)), len(inward))
        return Profile(self.origin, self.axis, bands, len(inward))

    def _walk(self, first: Band, picked: Band) -> list[Band]:
        path, solid = [first], self.geometry.solid_of(picked.face)
        while len(path) < MOST_BANDS and path[-1].end.r > LEVEL and (path[-1].outline == ROUND or path[-1].out < 0):
            onward = [band for band in self.bands_at(path[-1].end) if not any(_is_same(band, old) for old in path)]
            if solid is not None:  # a gasket or the next part may touch it there
                onward = [
                    b
                    for b in onward
                    for its_solid in [self.geometry.solid_of(b.face)]
                    if its_solid and its_solid.isSame(solid)
                ]
            if not onward:
                break
            path.append(onward[0])
        return path[1:]

    def _flat_band(self, face: int, flat: FlatFace) -> Band | None:
        if abs(flat.normal.dot(self.axis)) < 0.9999:
            return None
        bore = flat.hole_at(self.origin)
        anchor = bore or flat.outline
        height = ((anchor.centre if anchor else Vector(*flat.corners[0])) - self.origin).dot(self.axis)
        centre = self.origin + self.axis * height
        outline = ROUND if flat.is_round(centre) else SPANNER if flat.takes_spanner(centre) else OTHER
        outer = flat.outline.diameter / 2 if flat.outline and outline == ROUND else flat.reach(centre)
        inner = bore.diameter / 2 if bore else 0.0
        return Band(Spot(inner, height), Spot(outer, height), face, outline, flat.bolts_round(centre))

    def _curved_band(self, face: int) -> Band | None:
        if not self._is_turned(face):
            return None
        edges = [self.spots(points_of([edge], 7)) for edge in self.geometry.faces[face].Edges]
        rims = [
            Spot(*spots.mean(axis=0).tolist()) for spots in edges if len(spots) and np.ptp(spots, axis=0).max() < GAP
        ]
        if not rims:
            return None
        every, first = np.vstack(edges), rims[0]
        last, outline = max(rims, key=lambda rim: math.dist(rim, first)), ROUND
        if math.dist(first, last) < GAP:  # its other edge is a point, a saddle, or the flats of a nut
            last = Spot(*every[np.linalg.norm(every - first, axis=1).argmax()].tolist())
            outline = SPANNER if last.r - first.r > max(abs(last.z - first.z) / 2, GAP) else ROUND
        return Band(first, last, face, outline) if first.r <= last.r else Band(last, first, face, outline)

    def _is_turned(self, face: int) -> bool:
        surface = self.geometry.faces[face]
        try:
            samples = [(surface.valueAt(u, v), surface.normalAt(u, v)) for u, v in surface_samples(surface)]
        except (RuntimeError, ValueError):
            return False
        tangents = [((point - self.origin).cross(self.axis), normal) for point, normal in samples]
        return all(abs(tangent.dot(normal)) <= UNTRUE * tangent.Length for tangent, normal in tangents)

    def _side(self, picked: Band, bands: list[Band]) -> float:
        """Positive if the air before the picked band lies along the axis. Stored normals cannot be trusted."""
        outward = air_side(self.geometry, picked.face)
        if outward is not None:
            return outward.dot(self.axis)
        wall = bands[-1]
        # By its outline alone, a blind hole in a wall is a boss on the wall's other side.
        if len(bands) == 1 or (bands[0].start.r < LEVEL and wall.outline != ROUND and wall.is_flat):
            centre, band_faces = self.origin + self.axis * wall.end.z, [band.face for band in bands]
            return math.copysign(1, wall.out) * away_from_neighbours(
                self.geometry, centre, wall.end.r, self.axis, band_faces
            )
        # The metal is within the outline, which therefore runs clockwise. A wall's far edge says nothing.
        spots = [spot if band.outline == ROUND else _drawn_in(spot, band) for band in bands for spot in band[:2]]
        return sum(b.r * a.z - a.r * b.z for a, b in zip(spots, [*spots[1:], *spots[:1]]))


def air_side(geometry: Geometry, face: int) -> Vector | None:
    return geometry.remembered(("air", face), lambda: sides.air_side(geometry, face, flat_of(geometry, face)))


def away_from_neighbours(
    geometry: Geometry, centre: Vector, reach: float, axis: Vector, ignored: Collection[int] = ()
) -> float:
    """Negative if the other faces within reach lie mostly along the axis."""
    boxes = geometry.face_boxes[[face for face in geometry.faces_near(centre, reach) if face not in ignored]]
    heights = ((boxes[:, :3] + boxes[:, 3:]) / 2 - vec(centre)) @ vec(axis)
    return -1.0 if heights.sum() > 1e-3 else 1.0


def _drawn_in(spot: Spot, band: Band) -> Spot:
    return Spot(min(spot.r, min(band.start.r, band.end.r) + 1), spot.z)


def _mirrored(band: Band) -> Band:
    return band._replace(start=Spot(band.start.r, -band.start.z), end=Spot(band.end.r, -band.end.z))


def _is_same(first: Band, second: Band) -> bool:
    """Also for the two halves of a face that an exporter has split."""
    return any(
        math.dist(first.start, a) < GAP and math.dist(first.end, b) < GAP for a, b in (second[:2], second[1::-1])
    )
