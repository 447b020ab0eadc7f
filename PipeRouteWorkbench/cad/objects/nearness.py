"""Which shapes and pipes lie near a pipe, by boxes: never too few."""

from __future__ import annotations

from functools import lru_cache
from typing import Iterable, NamedTuple, Sequence

import numpy as np
from FreeCAD import Matrix, Vector

from ...model.layout import buildable_parts
from ...model.lumps import lumps_of
from ...model.routing import Run
from ...model.rules import Rules
from ...model.vectors import Vec, vec
from ..kinds import KEEP_OUT, DocumentObject
from ..reading.geometry import REMEMBERED, product, turned
from ..reading.placed_shapes import PlacedShape

SKY = 1e9  # mm
ARC_INSET = 1 / 3  # an elbow lies up to this share of its radius inside its corner
_OUTWARD = np.repeat([-1, 1], 3)
_UNMOVED = tuple(Matrix().A)


class Neighbour(NamedTuple):
    """A shape, with the keep-out or zone that it stands for."""

    placed: PlacedShape
    volume: DocumentObject | None

    @property
    def key(self) -> str:
        volume = self.volume
        return self.placed.key.partition("#")[2] + (f" {volume.Name} {getattr(volume, 'Above', '')}" if volume else "")


class Pipe(NamedTuple):
    obj: DocumentObject
    runs: tuple[Run, ...]
    rules: Rules
    back: tuple[float, ...]  # the matrix from the model to where its route is stored
    legs: np.ndarray  # boxes that hold the pipe
    reach: np.ndarray  # the box round these, with the clearance


def neighbour_boxes(neighbours: Sequence[Neighbour], up: Vec) -> np.ndarray:
    boxes, sky = _boxes_of(placed for placed, _ in neighbours), np.array(up) * SKY
    for row, (_, volume) in zip(boxes, neighbours):
        if volume and volume.PipeRouteType != KEEP_OUT:
            row[:] = np.inf * _OUTWARD  # a zone draws pipes from afar
        elif volume and volume.Above:
            row += np.concatenate([np.minimum(sky, 0), np.maximum(sky, 0)])
    return boxes


def pipes_near(pipe: Pipe, others: Sequence[Pipe]) -> list[Pipe]:
    if not others:
        return []
    owners = np.repeat(np.arange(len(others)), [len(other.legs) for other in others])
    gaps = np.maximum([other.rules.clearance for other in others], pipe.rules.clearance)[owners, None]
    grown = np.vstack([other.legs for other in others]) + gaps * _OUTWARD
    near = (others[index] for index in dict.fromkeys(owners[touched(pipe.legs, grown, 0.0)].tolist()))
    return [other for other in near if pipe.back == _UNMOVED or _is_pipe_near_as_stored(other, pipe)]


@lru_cache(maxsize=REMEMBERED)
def boxes_round(runs: tuple[Run, ...], insulation: float, clearance: float) -> tuple[np.ndarray, np.ndarray]:
    """A box for each leg and each lump, and one round all with the clearance."""
    legs = np.array([pair for run in runs for pair in zip(run.points, run.points[1:])]).reshape(-1, 2, 3)
    reach = max((run.od / 2 + run.bend_radius * ARC_INSET for run in runs), default=0) + insulation
    low, high = legs.min(axis=1) - reach, legs.max(axis=1) + reach
    if any(run.spec for run in runs):
        lumps = np.reshape([own.bounds for own in lumps_of(buildable_parts(runs), insulation)], (-1, 6))
        low, high = np.vstack([low, lumps[:, :3]]), np.vstack([high, lumps[:, 3:]])
    whole = np.concatenate([low.min(axis=0, initial=SKY) - clearance, high.max(axis=0, initial=-SKY) + clearance])
    return np.hstack([low, high]), whole


def _legs_as_stored(pipe: Pipe, seen_from: Pipe) -> np.ndarray:
    """Boxes grow as a skid is turned. In the coordinates of its stored route, what it carries comes no nearer."""
    back = Matrix(*seen_from.back)
    runs = (
        run.mapped(lambda at: vec(back.multVec(Vector(*at))), lambda way: vec(turned(back, Vector(*way))))
        for run in pipe.runs
    )
    return boxes_round(tuple(runs), pipe.rules.insulation, pipe.rules.clearance)[0]


def _is_pipe_near_as_stored(other: Pipe, pipe: Pipe) -> bool:
    gap = max(pipe.rules.clearance, other.rules.clearance)
    return bool(touched(_legs_as_stored(pipe, pipe), _legs_as_stored(other, pipe), gap))


def is_near_as_stored(neighbour: Neighbour, pipe: Pipe) -> bool:
    """For one that is near in the model's coordinates."""
    if pipe.back == _UNMOVED:
        return True
    placed, volume, back = *neighbour, Matrix(*pipe.back)
    if volume and (volume.PipeRouteType != KEEP_OUT or volume.Above):  # these reach beyond their shapes
        return True
    if placed.shape is None:
        seen = placed._replace(matrix=product(back, placed.matrix))
    else:
        seen = placed._replace(shape=placed.shape.transformed(back))
    return bool(touched(_legs_as_stored(pipe, pipe), _boxes_of([seen]), pipe.rules.clearance))


def _boxes_of(shapes: Iterable[PlacedShape]) -> np.ndarray:
    boxes = (placed.box for placed in shapes)
    return np.array([(box.XMin, box.YMin, box.ZMin, box.XMax, box.YMax, box.ZMax) for box in boxes]).reshape(-1, 6)


def touched(legs: np.ndarray, boxes: np.ndarray, gap: float) -> list[int]:
    low, high = legs[:, None, :3] - gap, legs[:, None, 3:] + gap
    overlaps = (low <= boxes[:, 3:]) & (high >= boxes[:, :3])
    return (overlaps[..., 0] & overlaps[..., 1] & overlaps[..., 2]).any(axis=0).nonzero()[0].tolist()
