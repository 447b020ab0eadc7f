"""What a route was verified against, as a few numbers that need neither the engine nor numba to compare.

Places are in the coordinates that the route is stored in, so a skid that moves with its pipes changes nothing.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any, Dict, Sequence

import numpy as np
from FreeCAD import Matrix, Vector

from ...model.caching import cached_property
from ...model.components.component import envelopes_of
from ...model.network.layout import buildable_parts
from ...model.network.penetrations import penetrations_in
from ...model.pipeline import Pipeline
from ...model.routing import FREE_ENDS, OLET, Run
from ...model.vectors import Vec, vec
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..objects.item import item_figures
from ..objects.joined_lines import JoinedLines
from ..objects.line import valve_text
from ..objects.pipeline import runs_of, supports_of
from ..objects.rules import rules_of
from ..objects.separation import separations
from ..objects.space import bounds_of, space_of, space_rules
from ..objects.surroundings import equipment_shapes, role_of, surroundings
from ..objects.volumes import joint_rule
from ..shapes.geometry import REMEMBERED, Geometry, geometry_of, product, turned
from ..shapes.object_paths import split_element
from ..shapes.placed_shapes import PlacedShape
from ..shapes.tessellation import mesh_fingerprint
from ..storage.figures import rule_figures
from ..storage.mounting import carried
from .nearness import (
    Neighbour,
    Pipe,
    boxes_round,
    is_near_as_stored,
    is_within_plan,
    margin_of,
    neighbour_boxes,
    pipes_near,
    touched,
)

Basis = Dict[str, Any]  # as JSON
TURN = 1e4  # mm: a direction is compared by where it leads over this length

_mesh_prints: dict[str, list[float]] = {}


class DependencySnapshot:
    """The document as it is now."""

    def __init__(self, doc: Document) -> None:
        self.doc, self.space, self.rules = doc, space_of(doc), space_rules(doc)
        around = surroundings(doc)
        self.neighbours = [Neighbour(placed, None) for placed in around.obstacles]
        self.neighbours += [Neighbour(placed, volume) for volume, shapes in around.volumes for placed in shapes]
        self._plates = around.plates
        self.up = vec(self.space.Up) if self.space else (0.0, 0.0, 1.0)
        self._named = [getattr(self.space, name, None) for name in ("Structure", "Floors", "FindStructure")]
        self.bounds = bounds_of(self.space)
        self.boxes = neighbour_boxes(self.neighbours, self.up)
        self._carrier_keys = lru_cache(maxsize=None)(_keys_of_equipment)
        self.joined = JoinedLines(doc)
        self._shape_prints: dict[tuple[int, tuple[float, ...]], list[object]] = {}
        self._shape_states: dict[int, object] = {}

    def pipeline(self, obj: DocumentObject) -> Pipeline:
        return self.joined.pipeline(obj)

    def state_round(self, obj: DocumentObject) -> list[object]:
        """All that `compared` is made from, and the stored bases of the pipes near it. This is far quicker to get."""
        reach = self._pipes[obj.Name].reach[None]
        shapes = [self._shape_state(index) for index in touched(reach, self.boxes, 0.0)]
        pipes = [self._pipe_states[index] for index in touched(reach, self._pipe_boxes, 0.0)]
        request = self.pipeline(obj), separations(obj), self.joined.flow_digest(obj)
        return [*request, obj.Basis, self.bounds, self.up, self._named, shapes, pipes]

    def basis(self, obj: DocumentObject) -> Basis:
        """Its carriers may not go. With headroom or supports, that holds for all that is near it.

        It also holds for the plates that it crosses.
        """
        compared, pipeline = self.compared(obj), self.pipeline(obj)
        carriers = self._carriers(obj, pipeline)
        relied_on = compared["shapes"].keys() - carriers if pipeline.rules.headroom or pipeline.supports else set()
        crossed = {part.hole.plate for part in penetrations_in(pipeline.runs)}
        plates = (plate for marked in self._plates.values() for plate in marked if plate.name in crossed)
        relied_on |= {Neighbour(plate.placed, None).key for plate in plates}
        return {**compared, "carriers": sorted(carriers | relied_on), "relied_on": sorted(relied_on)}

    def compared(self, obj: DocumentObject) -> Basis:
        """The part of its basis that is held against a stored one."""
        pipeline, pipe = self.pipeline(obj), self._pipes[obj.Name]
        back, others = Matrix(*pipe.back), self.pipes_near(obj)

        def way(direction: Vec | None) -> list[float]:
            return list(vec(turned(back, Vector(direction or (0, 0, 0))) * TURN))

        return {
            "nozzles": [
                [*_places(back, [n.at]), *way(n.direction), n.od, n.wall, n.straight] for n in pipeline.nozzles
            ],
            "outfit": _outfit(pipeline, back),
            "flow": self.joined.flow_digest(obj),
            "route": self.pipe_print(obj, obj)[2:],
            "rules": rule_figures(pipeline.rules),
            "separation": sorted([other.Name, gap] for other, gap in separations(obj).items()),
            "building": self._building(obj) if pipeline.rules.headroom or pipeline.rules.supports else [],
            "waypoints": _places(back, pipeline.waypoints) + [_places(back, [at]) for at in pipeline.holes],
            "space": [_places(back, self.bounds or ()), way(self.up)],
            "shapes": {self.neighbours[index].key: self._shape_print(index, pipe.back) for index in self._near(obj)},
            "pipes": {other.Name: self.pipe_print(other, obj) for other in others},
            "kept_from": {other.Name: self._pipes[other.Name].gap_to(obj) for other in others},
        }

    def near(self, obj: DocumentObject) -> list[Neighbour]:
        return [self.neighbours[index] for index in self._near(obj)]

    def pipes_near(self, obj: DocumentObject) -> list[DocumentObject]:
        its_pipe, pipes = self._pipes[obj.Name], self._pipe_list
        close = [
            pipes[index]
            for index in touched(its_pipe.reach[None], self._pipe_boxes, 0.0)
            if pipes[index] is not its_pipe
        ]
        return [other.obj for other in pipes_near(its_pipe, close)]

    def pipe_print(self, other: DocumentObject, seen_from: DocumentObject) -> list[float]:
        pipe = self._pipes[other.Name]
        return [pipe.gap, pipe.rules.insulation, *_route_print(pipe.runs, self._pipes[seen_from.Name].back)]

    @cached_property
    def keys(self) -> set[str]:
        return {neighbour.key for neighbour in self.neighbours}

    @cached_property
    def _pipes(self) -> dict[str, Pipe]:
        pipes = {}
        for obj in objects_of(self.doc, PIPELINE):
            runs, rules = runs_of(obj), rules_of(obj, self.rules)
            supports, gaps = supports_of(obj), separations(obj)
            gap = max([rules.clearance, *gaps.values(), rules.penetration_gap * bool(penetrations_in(runs))])
            boxes = boxes_round(runs, rules.insulation, margin_of(rules, gap), supports)
            pipes[obj.Name] = Pipe(obj, runs, rules, tuple(_back(obj).A), supports, gaps, gap, *boxes)
        return pipes

    @cached_property
    def _pipe_list(self) -> list[Pipe]:
        return list(self._pipes.values())

    @cached_property
    def _pipe_boxes(self) -> np.ndarray:
        return np.array([pipe.reach for pipe in self._pipes.values()])

    @cached_property
    def _pipe_states(self) -> list[object]:
        return [
            (name, pipe.runs, pipe.rules, pipe.back, pipe.supports, pipe.separations, pipe.obj.Basis)
            for name, pipe in self._pipes.items()
        ]

    def _building(self, obj: DocumentObject) -> list[object]:
        """Whether floors are named, and what each shape near it is."""
        roles = {
            neighbour.key: role_of(neighbour.placed, self.space, True)
            for neighbour in self.near(obj)
            if not neighbour.volume
        }
        return [bool(getattr(self.space, "Floors", ())), roles]

    def _near(self, obj: DocumentObject) -> list[int]:
        pipe = self._pipes[obj.Name]
        found = ((index, self.neighbours[index].volume) for index in touched(pipe.legs, self.boxes, pipe.margin))
        near = [index for index, volume in found if volume is None or volume.AllPipelines or obj in volume.Pipelines]
        near = [index for index in near if not pipe.rules.headroom or is_within_plan(pipe, self.boxes[index], self.up)]
        return [index for index in near if is_near_as_stored(self.neighbours[index], pipe)]

    def _shape_print(self, index: int, back: tuple[float, ...]) -> list[object]:
        if (index, back) not in self._shape_prints:
            neighbour = self.neighbours[index]
            self._shape_prints[index, back] = [
                neighbour.placed.label,
                self._role(neighbour),
                _print(neighbour.placed, Matrix(*back)),
            ]
        return self._shape_prints[index, back]

    def _shape_state(self, index: int) -> object:
        if index not in self._shape_states:
            neighbour = self.neighbours[index]
            shape, matrix = _shape_and_place(neighbour.placed)
            chosen = neighbour.volume and (
                neighbour.volume.AllPipelines or [obj.Name for obj in neighbour.volume.Pipelines]
            )
            self._shape_states[index] = neighbour.key, self._role(neighbour), chosen, shape, matrix.A
        return self._shape_states[index]

    def _role(self, neighbour: Neighbour) -> str:
        space, volume = self.space, neighbour.volume
        if volume:
            return f"{volume.PipeRouteType} {getattr(volume, 'Above', '')}{joint_rule(volume) or ''}"
        if neighbour.placed.key in self._plates:
            return "; ".join(plate.role for plate in self._plates[neighbour.placed.key])
        if space and neighbour.placed.is_in(space.Hollow):
            return "hollow"
        if space and neighbour.placed.is_in(space.Filled):
            return "filled"
        return ""

    def _carriers(self, obj: DocumentObject, pipeline: Pipeline) -> set[str]:
        """The shapes that its nozzles stand on. A nozzle at a point stands on a box whose side it is at."""
        keys = set()
        for nozzle_object, nozzle in zip(dict.fromkeys(obj.Nozzles), pipeline.nozzles):
            if nozzle_object.Equipment:
                keys |= self._carrier_keys(nozzle_object.Equipment, split_element(nozzle_object.Element)[0])
            elif not nozzle.on:
                outside = np.maximum(self.boxes[:, :3] - nozzle.at, nozzle.at - self.boxes[:, 3:]).max(axis=1)
                at_side = (
                    self.neighbours[index] for index in np.flatnonzero(np.abs(outside) <= nozzle.od / 2).tolist()
                )
                keys |= {neighbour.key for neighbour in at_side if neighbour.volume is None}
        return keys


def _outfit(pipeline: Pipeline, back: Matrix) -> list[object]:
    """Nothing, for bare tube of its nozzles' sizes."""
    figures: list[object] = [*(pipeline.section or ())]
    for nozzle in pipeline.nozzles if pipeline.rules.spec else ():
        figures += [nozzle.end, list(vec(turned(back, Vector(nozzle.bolt_direction or (0, 0, 0))) * TURN))]
    names = [nozzle.name for nozzle in pipeline.nozzles]
    for valve in pipeline.valves:
        figures += [valve_text(valve), _places(back, [valve.at]) if valve.at else [names.index(valve.near or "")]]
    for item in pipeline.items:
        figures += [*item_figures(item, names), _places(back, [item.at] if item.at else [])]
    figures += [f"source {count}" for count, nozzle in enumerate(pipeline.nozzles) if nozzle.source]
    figures += [f"no gasket {count}" for count, nozzle in enumerate(pipeline.nozzles) if not nozzle.has_gasket]
    figures += [nozzle.run_od for nozzle in pipeline.nozzles if nozzle.end == OLET] + ["ring"] * pipeline.ring
    for join in (nozzle.on for nozzle in pipeline.nozzles if nozzle.on):
        figures += [join.end or "", _places(back, [join.near] if join.near else [])]
    return figures + [nozzle.end for nozzle in pipeline.nozzles if nozzle.end in FREE_ENDS]


def _keys_of_equipment(equipment: DocumentObject, path: str) -> set[str]:
    return {Neighbour(placed, None).key for placed in equipment_shapes(equipment, path)}


def _back(obj: DocumentObject) -> Matrix:
    moved = carried(obj)
    return Matrix() if moved is None else moved.inverse().toMatrix()


def _places(back: Matrix, points: Sequence[Vec]) -> list[float]:
    return [figure for point in points for figure in vec(back.multVec(Vector(*point)))]


@lru_cache(maxsize=REMEMBERED)
def _route_print(runs: tuple[Run, ...], back: tuple[float, ...]) -> tuple[float, ...]:
    figures = ([run.od, run.bend_radius, *_places(Matrix(*back), run.points)] for run in runs)
    parts = buildable_parts(runs) if any(run.spec for run in runs) or penetrations_in(runs) else ()
    envelopes = ([envelope.radius, *_places(Matrix(*back), envelope[:2])] for envelope in envelopes_of(parts))
    return tuple(round(figure, 3) for entry in (*figures, *envelopes) for figure in entry)


def _shape_and_place(placed: PlacedShape) -> tuple[Geometry | list[float], Matrix]:
    """A mesh is known by its fingerprint."""
    if placed.shape is None:
        return _mesh_print(placed), product(placed.matrix, placed.mesh.Placement.toMatrix())
    return geometry_of(placed.shape)


def _print(placed: PlacedShape, back: Matrix) -> list[float]:
    """Its own shape, and where that stands."""
    shape, matrix = _shape_and_place(placed)
    figures = shape.fingerprint if isinstance(shape, Geometry) else shape
    rows = (value * scale for value, scale in zip(product(back, matrix).A, (TURN, TURN, TURN, 1) * 3))
    return [round(figure, 4) for figure in [*figures, *rows]]


def forget_meshes() -> None:
    _mesh_prints.clear()


def _mesh_print(placed: PlacedShape) -> list[float]:
    """A large mesh takes a while to read, so it is read once for each time that any mesh has changed."""
    if placed.key not in _mesh_prints:
        _mesh_prints[placed.key] = mesh_fingerprint(placed.mesh)
    return _mesh_prints[placed.key]
