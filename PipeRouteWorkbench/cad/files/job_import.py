"""Turns a job into document objects, which can be edited and routed again."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import Mesh  # noqa: F401  (registers Mesh::Feature)
import numpy as np
import Part
from FreeCAD import Placement, Vector

from ...exchange.flow_texts import fluid_text
from ...exchange.spec_file import BARE
from ...model.catalogue.size_choices import AUTO, schedule_of
from ...model.flow.duty import DUTY_KEYS
from ...model.job import CadFile, Job, Obstacle, Surface
from ...model.pipeline import WELDED, Nozzle, Pipeline
from ...model.routing import Outcome, Route
from ...model.rules import RULE_NAMES, Rules
from ...model.tolerances import SAME
from ...model.vectors import ZERO, Box
from .. import proxies
from ..anchors.anchor import standing_of
from ..anchors.pinned_points import ON_THE_FACE, gap_to
from ..kinds import Document, DocumentObject
from ..objects.joining_end import is_joining
from ..objects.line import set_placed_valves, valve_text
from ..objects.nozzle import pin_nozzle
from ..objects.pipeline import store
from ..objects.rules import UNSET, rules_of, set_rules
from ..objects.separation import set_separation
from ..objects.space import space_rules
from ..objects.valve_objects import new_item_object
from ..operations.joining import set_join
from ..operations.make_nozzle import make_nozzle
from ..operations.make_pipeline import make_pipeline
from ..operations.make_space import make_space, set_frames
from ..operations.make_volumes import make_keep_out, make_zone
from ..operations.plates import make_plate
from ..parts.part_files import with_own_shape
from ..shapes.cad_files import Library
from ..shapes.geometry import boxes_near, corners
from ..shapes.placed_shapes import shapes_of
from ..storage.filing import group_pipelines
from ..storage.preferences import default_rules
from ..storage.properties import assign
from ..upkeep.settled_nozzles import settle

THINNEST = 1e-3  # mm: a job's box may be flat, a solid may not


def add_job(doc: Document, job: Job, library: Library | None = None) -> dict[str, str]:
    """Return the name of each pipeline's object."""
    library = library or Library()
    # Pipelines come first: FreeCAD numbers a label that is taken, and theirs matter most.
    lines = {pipeline.name: _pipeline(doc, pipeline, library) for pipeline in job.pipelines}
    for pipeline in job.pipelines:
        for end, join in ((obj, end.on) for obj, end in zip(lines[pipeline.name].Nozzles, pipeline.nozzles) if end.on):
            assign(end, WasOn=join.pipeline)
            if join.pipeline in lines:
                set_join(end, lines[join.pipeline], join.before, join.after, join.near)
    solids = [(obstacle, _solid(doc, obstacle, library)) for obstacle in job.obstacles]
    real = [(obstacle, obj) for obstacle, obj in solids if not obstacle.keep_out]
    hollow = [obj for obstacle, obj in real if obstacle.hollow]
    space = make_space(
        bounds=job.space,
        cell=job.cell,
        up=job.up,
        axes=job.axes,
        hollow=hollow,
        structure=[obj for obstacle, obj in real if obstacle.structure],
        floors=[obj for obstacle, obj in real if obstacle.floor],
        doc=doc,
        spec=job.rules.spec,
    )
    space.FindStructure = False  # a job names all that it has
    space.TitleBlock = job.title_block
    if job.frames:
        set_frames(origin=job.frames.origin, table=job.frames.table, doc=doc)
    for obstacle, obj in (pair for pair in real if pair[0].penetrable):
        make_plate(obj, kind=str(obstacle.penetrable))
    _give_rules(space, job.rules, default_rules())
    inherited = space_rules(doc)
    for pipeline in job.pipelines:
        _give_rules(lines[pipeline.name], pipeline.rules, inherited)
        for name, gap in pipeline.separation:
            for other in [
                *(obj for obstacle, obj in solids if obstacle.name == name),
                *(obj for line_name, obj in lines.items() if line_name == name != pipeline.name),
            ]:
                set_separation(lines[pipeline.name], other, gap)
    space.Filled = [
        obj
        for obstacle, obj in real
        if obstacle.hollow is False or not (obstacle.hollow or isinstance(obstacle.shape, CadFile))
    ]

    def chosen(names: tuple[str, ...] | None) -> list[DocumentObject] | None:
        return None if names is None else [lines[name] for name in names]

    for obstacle, obj in solids:
        if obstacle.keep_out:
            make_keep_out(
                obj,
                chosen(obstacle.pipelines),
                above=obstacle.above,
                physical=False,
                joints_only=obstacle.joints_only,
                margin=obstacle.margin,
            )
    for zone in job.zones:
        make_zone(box_object(doc, zone.name, zone.box), chosen(zone.pipelines))
    _pin_nozzles(list(lines.values()), [obj for _, obj in real], job.rules.clearance)
    group_pipelines(doc)
    if real:
        doc.addObject("App::DocumentObjectGroup", "Obstacles").Group = [obj for _, obj in real]
    return {name: obj.Name for name, obj in lines.items()}


def _pin_nozzles(pipelines: list[DocumentObject], obstacles: list[DocumentObject], clearance: float) -> None:
    """A nozzle belongs to the obstacle that it is on, or looks away from within a diameter and the clearance."""
    shapes = [(obj, placed) for obj in obstacles for placed in shapes_of(obj, [])]
    boxes = np.array([np.ravel(corners(placed.box)) for _, placed in shapes]).reshape(-1, 6)
    standing = lru_cache(maxsize=None)(standing_of)
    for nozzle in (nozzle for pipeline in pipelines for nozzle in pipeline.Nozzles if not is_joining(nozzle)):
        point, way = nozzle.Position, nozzle.Direction
        reach = nozzle.OuterDiameter.Value + clearance if way.Length else nozzle.OuterDiameter.Value / 2
        gaps = [(gap_to(shapes[index][1], point, reach), shapes[index][0]) for index in boxes_near(boxes, point, reach)]
        # In a flange's bore the nearest metal lies to the side; beside a box it is another's.
        touching = [
            (gap, obj)
            for gap, obj in gaps
            if gap is not None
            and (
                gap.Length <= ON_THE_FACE
                or not way.Length
                or gap.dot(way) > (SAME if obj.TypeId == "Part::Box" else -SAME)
            )
        ]
        if touching:
            gap, obj = min(touching, key=lambda pair: pair[0].Length)
            pin_nozzle(nozzle, obj, gap)
            settle(nozzle, standing)
            nozzle.purgeTouched()


def box_object(doc: Document, label: str, box: Box) -> DocumentObject:
    obj = doc.addObject("Part::Box", "Box")
    obj.Label, obj.Placement.Base = label, Vector(box[0])
    obj.Length, obj.Width, obj.Height = (max(high - low, THINNEST) for low, high in zip(*box))
    obj.recompute()
    obj.purgeTouched()  # or the next recompute makes the box anew, and all that was measured of it is lost
    return obj


def _give_rules(obj: DocumentObject, rules: Rules, inherited: Rules) -> None:
    """Those that it would not have anyway. The spec goes first, for it brings some."""
    if rules.spec != rules_of(obj, inherited).spec:
        set_rules(obj, spec=rules.spec or BARE)
    now = rules_of(obj, inherited)
    wanted = {name: getattr(rules, name) for name in RULE_NAMES if name != "spec"}
    is_space = not hasattr(obj, "Nozzles")
    chosen = {
        name: value
        for name, value in wanted.items()
        if value != getattr(now, name) or (is_space and name in rules.chosen)
    }
    if chosen:
        set_rules(obj, **{name: UNSET[name] if value is None else value for name, value in chosen.items()})
        obj.purgeTouched()


def _pipeline(doc: Document, pipeline: Pipeline, library: Library) -> DocumentObject:
    nozzles = []
    for nozzle in pipeline.nozzles:
        nozzles.append(_nozzle(doc, nozzle))
        assign(nozzles[-1], Valves=[valve_text(valve) for valve in pipeline.valves if valve.near == nozzle.name])
        assign(nozzles[-1], Source=nozzle.source, TakesLineSize=nozzle.is_unsized)
    size = "{:.10g}x{:.10g}".format(*pipeline.section) if pipeline.section else None
    obj = make_pipeline(
        nozzles,
        pipeline.name,
        waypoints=pipeline.waypoints,
        size=AUTO if pipeline.sizes else size,
        schedule=schedule_of(pipeline.sizes, pipeline.rules.spec),
        fluid=fluid_text(pipeline.fluid),
        temperature=pipeline.fluid.temperature,
        ring=pipeline.ring,
        system=pipeline.system,
        holes=pipeline.holes,
        design=pipeline.design._asdict(),
    )
    set_placed_valves(obj, pipeline.valves)
    for item in pipeline.items:
        new_item_object(obj, with_own_shape(doc, item, library), proxies.create)
    if pipeline.locked:
        store(obj, Outcome(pipeline.name, Route(pipeline.runs)))
        obj.Locked = True
    return obj


def _nozzle(doc: Document, nozzle: Nozzle) -> DocumentObject:
    """An end on a main is put on that main once all pipelines are there."""
    keys = ("od", "wall", "straight", "run_od", *(() if nozzle.on else ("at", "direction")))
    figures: dict[str, Any] = {"at": ZERO, **{key: getattr(nozzle, key) for key in keys}}
    end = nozzle.on.end if nozzle.on else None if nozzle.end == WELDED else nozzle.end
    figures.update(zip(DUTY_KEYS, nozzle.duty))
    obj = make_nozzle(**figures, label=nozzle.name, doc=doc, end=end)
    assign(obj, BoltDirection=Vector((not nozzle.on and nozzle.bolt_direction) or ZERO))
    return obj


def _solid(doc: Document, obstacle: Obstacle, library: Library) -> DocumentObject:
    assert not isinstance(obstacle.shape, Surface)
    if not isinstance(obstacle.shape, CadFile):
        return box_object(doc, obstacle.name, obstacle.shape)
    placed_shapes = library.placed_shapes(obstacle)
    shapes, objects = [placed.shape for placed in placed_shapes if placed.shape is not None], []
    if shapes:
        objects.append(doc.addObject("Part::Feature", "Shape"))
        objects[-1].Shape = shapes[0] if len(shapes) == 1 else Part.makeCompound(shapes)
    for placed in (placed for placed in placed_shapes if placed.shape is None):
        mesh = placed.mesh.copy()
        mesh.transform(placed.matrix.multiply(mesh.Placement.toMatrix()))
        mesh.Placement = Placement()
        objects.append(doc.addObject("Mesh::Feature", "Mesh"))
        objects[-1].Mesh = mesh
    whole = objects[0] if len(objects) == 1 else doc.addObject("App::Part", "Part")
    if len(objects) > 1:
        whole.Group = objects
    whole.Label = obstacle.name
    return whole
