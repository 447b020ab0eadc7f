"""What a route was verified against, as a few numbers that need neither the engine nor numba to compare.

Places are in the coordinates that the route is stored in, so a skid that moves with its pipes changes nothing.
"""

from __future__ import annotations

from dataclasses import asdict
from functools import cached_property
from typing import Any, Dict, NamedTuple, Sequence

import numpy as np
from FreeCAD import Matrix, Vector

from ...model.job import Pipeline, Rules
from ...model.routing import Run
from ...model.vectors import Vec, vec
from ..kinds import KEEP_OUT, PIPELINE, Document, DocumentObject, objects_of
from ..reading.geometry import geometry_of, product, turned
from ..reading.object_paths import split_element
from ..reading.placed_shapes import PlacedShape
from ..reading.tessellation import mesh_fingerprint
from .mounting import carried
from .pipeline import outcome, pipeline_of
from .rules import rules_of
from .space import bounds_of, space_of, space_rules
from .surroundings import equipment_shapes, surroundings

Basis = Dict[str, Any]  # as JSON
MOVED = 0.005  # mm
TURN = 1e4  # mm: a direction is compared by where it leads over this length
SKY = 1e9  # mm
ARC_INSET = 1 / 3  # an elbow lies up to this share of its radius inside its corner

_mesh_prints: dict[str, list[float]] = {}


class Neighbour(NamedTuple):
    """A shape, with the keep-out or zone that it stands for."""

    placed: PlacedShape
    volume: DocumentObject | None

    @property
    def key(self) -> str:
        volume = self.volume
        return self.placed.key.partition("#")[2] + (f" {volume.Name} {getattr(volume, 'Above', '')}" if volume else "")


class _Pipe(NamedTuple):
    obj: DocumentObject
    runs: Sequence[Run]
    legs: np.ndarray  # boxes that hold the pipe
    clearance: float


class Surveyor:
    """The document as it is now."""

    def __init__(self, doc: Document) -> None:
        self.doc, self.space, self.rules = doc, space_of(doc), space_rules(doc)
        around = surroundings(doc)
        self.neighbours = [Neighbour(placed, None) for placed in around.obstacles]
        self.neighbours += [Neighbour(placed, volume) for volume, own in around.volumes for placed in own]
        boxes = [placed.box for placed, _ in self.neighbours]
        self.boxes = np.array([(b.XMin, b.YMin, b.ZMin, b.XMax, b.YMax, b.ZMax) for b in boxes]).reshape(-1, 6)
        self.up = vec(self.space.Up) if self.space else (0.0, 0.0, 1.0)
        sky = np.array(self.up) * SKY
        for row, (_, volume) in zip(self.boxes, self.neighbours):
            if volume and volume.PipeRouteType != KEEP_OUT:
                row[:] = np.repeat([-np.inf, np.inf], 3)  # a zone draws pipes from afar
            elif volume and volume.Above:
                row += np.concatenate([np.minimum(sky, 0), np.maximum(sky, 0)])

    def basis(self, obj: DocumentObject) -> Basis:
        pipeline, back = pipeline_of(obj, obj.Label, self.rules), _back(obj)

        def way(direction: Vec | None) -> list[float]:
            return list(vec(turned(back, Vector(direction or (0, 0, 0))) * TURN))

        return {
            "nozzles": [
                [*_places(back, [n.at]), *way(n.direction), n.od, n.wall, n.straight] for n in pipeline.nozzles
            ],
            "route": self.pipe_print(obj, obj)[2:],
            "rules": rule_figures(pipeline.rules),
            "waypoints": _places(back, pipeline.waypoints),
            "space": [_places(back, bounds_of(self.space) or ()), way(self.up)],
            "shapes": {
                own.key: [own.placed.label, self._role(own), _print(own.placed, back)] for own in self.near(obj)
            },
            "carriers": sorted(self._carriers(obj, pipeline)),
            "pipes": {other.Name: self.pipe_print(other, obj) for other in self.pipes_near(obj)},
        }

    def near(self, obj: DocumentObject) -> list[Neighbour]:
        pipe = self._pipes[obj.Name]
        found = (self.neighbours[index] for index in _touched(pipe.legs, self.boxes, pipe.clearance))
        return [own for own in found if own.volume is None or own.volume.AllPipelines or obj in own.volume.Pipelines]

    def pipes_near(self, obj: DocumentObject) -> list[DocumentObject]:
        own, pipes = self._pipes[obj.Name], list(self._pipes.values())
        close = (pipes[index] for index in _touched(own.legs, self._pipe_boxes, own.clearance))
        return [
            other.obj
            for other in close
            if other is not own and _touched(own.legs, other.legs, max(own.clearance, other.clearance))
        ]

    def pipe_print(self, other: DocumentObject, seen_from: DocumentObject) -> list[float]:
        pipe, back = self._pipes[other.Name], _back(seen_from)
        rules = rules_of(other, self.rules)
        runs = [[run.od, run.bend_radius, *_places(back, run.points)] for run in pipe.runs]
        return [rules.clearance, rules.insulation, *(round(figure, 3) for run in runs for figure in run)]

    @cached_property
    def _pipes(self) -> dict[str, _Pipe]:
        pipes = {}
        for obj in objects_of(self.doc, PIPELINE):
            runs, rules = outcome(obj).runs, rules_of(obj, self.rules)
            legs = np.array([pair for run in runs for pair in zip(run.points, run.points[1:])]).reshape(-1, 2, 3)
            reach = max((run.od / 2 + run.bend_radius * ARC_INSET for run in runs), default=0) + rules.insulation
            boxes = np.hstack([legs.min(axis=1) - reach, legs.max(axis=1) + reach])
            pipes[obj.Name] = _Pipe(obj, runs, boxes, rules.clearance)
        return pipes

    @cached_property
    def _pipe_boxes(self) -> np.ndarray:
        return np.array(
            [
                [
                    *(p.legs[:, :3].min(axis=0, initial=SKY) - p.clearance),
                    *(p.legs[:, 3:].max(axis=0, initial=-SKY) + p.clearance),
                ]
                for p in self._pipes.values()
            ]
        )

    def _role(self, neighbour: Neighbour) -> str:
        space, volume = self.space, neighbour.volume
        if volume:
            return f"{volume.PipeRouteType} {getattr(volume, 'Above', '')}"
        if space and neighbour.placed.is_in(space.Hollow):
            return "hollow"
        if space and neighbour.placed.is_in(space.Filled):
            return "filled"
        return ""

    def _carriers(self, obj: DocumentObject, pipeline: Pipeline) -> set[str]:
        """The shapes that its nozzles stand on. A nozzle at a point stands on a box whose side it is at."""
        keys = set()
        for own, nozzle in zip(dict.fromkeys(obj.Nozzles), pipeline.nozzles):
            if own.Equipment:
                keys |= {
                    Neighbour(placed, None).key
                    for placed in equipment_shapes(own.Equipment, split_element(own.Element)[0])
                }
            else:
                outside = np.maximum(self.boxes[:, :3] - nozzle.at, nozzle.at - self.boxes[:, 3:]).max(axis=1)
                at_side = (
                    self.neighbours[index] for index in np.flatnonzero(np.abs(outside) <= nozzle.od / 2).tolist()
                )
                keys |= {neighbour.key for neighbour in at_side if neighbour.volume is None}
        return keys


def rule_figures(rules: Rules) -> dict[str, Any]:
    """As `agree` can compare them: -1 stands for a rule that is not set."""
    return {name: -1 if value is None else value for name, value in asdict(rules).items()}


def agree(old: Any, new: Any) -> bool:
    if isinstance(old, (list, tuple)):
        return len(old) == len(new) and all(map(agree, old, new))
    return bool(old == new or not isinstance(old, str) and abs(old - new) <= MOVED + 1e-9 * abs(old))


def _back(obj: DocumentObject) -> Matrix:
    moved = carried(obj)
    return Matrix() if moved is None else moved.inverse().toMatrix()


def _places(back: Matrix, points: Sequence[Vec]) -> list[float]:
    values = np.array(back.A).reshape(4, 4)
    return (np.array(points).reshape(-1, 3) @ values[:3, :3].T + values[:3, 3]).ravel().tolist()


def _print(placed: PlacedShape, back: Matrix) -> list[float]:
    """Its own shape, and where that stands."""
    if placed.shape is None:
        own, matrix = _mesh_print(placed), placed.matrix.multiply(placed.mesh.Placement.toMatrix())
    else:
        geometry, matrix = geometry_of(placed.shape)
        own = geometry.fingerprint
    rows = np.array(product(back, matrix).A).reshape(4, 4)[:3] * [TURN, TURN, TURN, 1]
    return [round(figure, 4) for figure in [*own, *rows.ravel().tolist()]]


def forget_meshes() -> None:
    _mesh_prints.clear()


def _mesh_print(placed: PlacedShape) -> list[float]:
    """A large mesh takes a while to read, so it is read once for each time that any mesh has changed."""
    if placed.key not in _mesh_prints:
        _mesh_prints[placed.key] = mesh_fingerprint(placed.mesh)
    return _mesh_prints[placed.key]


def _touched(legs: np.ndarray, boxes: np.ndarray, gap: float) -> list[int]:
    low, high = legs[:, None, :3] - gap, legs[:, None, 3:] + gap
    return np.flatnonzero(((low <= boxes[:, 3:]) & (high >= boxes[:, :3])).all(axis=2).any(axis=0)).tolist()
