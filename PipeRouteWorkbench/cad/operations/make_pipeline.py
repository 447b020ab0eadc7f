"""Joining nozzles in a pipeline."""

from __future__ import annotations

from typing import Any, Callable, Iterable, Mapping

from FreeCAD import Vector

from ...exchange.design_data import design_in, with_design
from ...model.catalogue.size_choices import is_auto
from ...model.catalogue.size_text import parse_section, schedule_named
from ...model.catalogue.spec import Spec
from ...model.design import Design
from ...model.errors import InputError
from ...model.pipeline import Pipeline
from ...model.vectors import vec
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, DocumentObject, expect, kind_of, listed
from ..objects.flow_data import fluid_properties
from ..objects.nozzle import nozzle_of
from ..objects.pipeline import NOT_ROUTED, PROPERTIES
from ..objects.rules import check_rules, set_rules
from ..objects.space import line_pattern_of, space_of, space_rules
from ..storage.filing import file_by_system, group_of_pipelines
from ..storage.properties import add_properties, assign
from ..storage.undo import undo_step
from .line_numbers import new_labels


def make_pipeline(
    nozzles: Iterable[DocumentObject],
    label: str | None = None,
    *,
    waypoints: Iterable[Iterable[float]] = (),
    size: str | None = None,
    schedule: str | None = None,
    ring: bool = False,
    system: str = "",
    holes: Iterable[Iterable[float]] = (),
    design: Mapping[str, Any] | None = None,
    fluid: Any = None,
    temperature: float | str | None = None,
    **rules: Any,
) -> DocumentObject:
    nozzles, points = listed(nozzles), tuple(map(vec, waypoints))
    expect(NOZZLE, nozzles)
    Pipeline(label or "the pipeline", tuple(map(nozzle_of, nozzles)), waypoints=points, ring=bool(ring))
    doc = nozzles[0].Document
    spec = check_rules(rules, doc)
    _check_size(size, schedule, spec if rules.get("spec") else space_rules(doc).spec)
    check_free(nozzles)
    data, carried = with_design({}, design or {}), fluid_properties(fluid, temperature)
    with undo_step(doc, "New pipeline"):
        obj = proxies.create(doc, PIPELINE, label, PROPERTIES)
        obj.Nozzles, obj.Waypoints, obj.Status = nozzles, [Vector(point) for point in points], NOT_ROUTED
        obj.Holes = [Vector(vec(point)) for point in holes]
        obj.Size, obj.Schedule = str(size or ""), str(schedule or "")
        obj.Ring, obj.System, obj.Data = bool(ring), str(system or "").strip(), data
        assign(obj, **carried)
        set_rules(obj, **rules)
        if not label and line_pattern_of(space_of(doc)):
            obj.Label = new_labels(doc, [obj])[obj]
        obj.purgeTouched()
        if group := group_of_pipelines(doc):
            group.addObject(obj)
            group.purgeTouched()
        file_by_system(doc, [obj] * bool(obj.System))
    return obj


def set_system(pipelines: DocumentObject | Iterable[DocumentObject], system: str | None) -> None:
    """One pipeline or several. None takes them out of their systems."""
    set_on_pipelines(pipelines, "System", lambda _obj: {"System": str(system or "").strip()})


def set_design(pipelines: DocumentObject | Iterable[DocumentObject], **design: Any) -> None:
    """Of one pipeline or several. What is left out stays, and None takes a text away."""
    set_on_pipelines(pipelines, "Design data", lambda obj: {"Data": with_design(obj.Data, design)})


def set_on_pipelines(
    pipelines: DocumentObject | Iterable[DocumentObject], step: str, values: Callable[[DocumentObject], dict[str, Any]]
) -> None:
    """Set properties in one undo step for each document. Nothing is set unless all values can be had."""
    pipelines = listed(pipelines)
    expect(PIPELINE, pipelines)
    wanted = {obj: values(obj) for obj in pipelines}
    for doc in dict.fromkeys(obj.Document for obj in pipelines):
        with undo_step(doc, step):
            changed = [obj for obj in pipelines if obj.Document == doc]
            for obj in changed:
                assign(obj, **wanted[obj])
            if to_file := [obj for obj in changed if "System" in wanted[obj]]:
                file_by_system(doc, to_file)
            doc.recompute()


def design(pipeline: DocumentObject) -> Design:
    expect(PIPELINE, [pipeline])
    return design_in(pipeline.Data)


def set_line(pipeline: DocumentObject, size: str | None = None, schedule: str | None = None, spec: Any = None) -> None:
    """All three at once. What is left out is again the nozzles', the spec's or the space's."""
    expect(PIPELINE, [pipeline])
    doc = pipeline.Document
    _check_size(size, schedule, check_rules({"spec": spec}, doc) if spec else space_rules(doc).spec)
    with undo_step(doc, "Size and spec"):
        add_properties(pipeline, PROPERTIES)
        assign(pipeline, Size=str(size or ""), Schedule=str(schedule or ""))
        set_rules(pipeline, spec=spec)


def _check_size(size: str | None, schedule: str | None, spec: Spec | None) -> None:
    if size and not is_auto(size):
        od, _ = parse_section(str(size), str(schedule) if schedule else None, spec)
        if spec:
            spec.size(od)
    elif schedule:
        schedule_named(str(schedule))


def check_free(nozzles: Iterable[DocumentObject], allowed: Iterable[DocumentObject] = ()) -> None:
    for nozzle in nozzles:
        for user in nozzle.InList:
            if kind_of(user) == PIPELINE and user not in allowed:
                raise InputError(f"Nozzle {nozzle.Label} is on pipeline {user.Label} already.")
