"""Objects that have been put in an App::Part: they stay where they were, and from then on move with it."""

from __future__ import annotations

import json
import math

from FreeCAD import Matrix, Placement

from ..kinds import DocumentObject
from ..shapes.object_paths import container_of, path_to
from .properties import assign

ROUNDING = 1e-7


def to_container(obj: DocumentObject) -> Placement:
    """The Placement that shows an object in the model's coordinates."""
    return _placement_of(container_of(obj)).inverse()


def carried(pipeline: DocumentObject) -> Placement | None:
    """How its container has moved a pipeline since it was routed; None if it has not."""
    if not pipeline.Mount:
        return None
    name, mounted_at = _mount(pipeline)
    container = pipeline.Document.getObject(name) if name else None
    moved = _placement_of(container_of(pipeline) if name and container is None else container).multiply(mounted_at)
    return None if _is_same(moved, Placement()) else moved


def is_mounted(pipeline: DocumentObject) -> bool:
    """False from being put in another container until `remount`."""
    return _mount(pipeline)[0] == getattr(container_of(pipeline), "Name", "")


def mount(pipeline: DocumentObject, moved: Placement | None = None) -> None:
    """Show the stored route at its own coordinates, or moved from there."""
    container, placement = container_of(pipeline), to_container(pipeline).multiply(moved or Placement())
    is_plain = container is None and moved is None
    assign(pipeline, Mount="" if is_plain else json.dumps([getattr(container, "Name", ""), placement.toMatrix().A]))
    hold(pipeline)


def remount(pipeline: DocumentObject) -> None:
    """Keep a pipeline where it was seen in its last container, and bring its centrelines along."""
    before = _mount(pipeline)[1]
    mount(pipeline, carried(pipeline))
    for wire in pipeline.Centrelines:
        file_with(wire, pipeline)
        wire.Placement = pipeline.Placement.multiply(before.inverse()).multiply(wire.Placement)
        wire.purgeTouched()


def hold(pipeline: DocumentObject) -> None:
    """Only its container may move a pipeline."""
    mounted_at = _mount(pipeline)[1]
    if not _is_same(pipeline.Placement, mounted_at):
        pipeline.Placement = mounted_at


def is_displaced(pipeline: DocumentObject) -> bool:
    """Whether its Placement has been edited, which `hold` will take back."""
    return is_mounted(pipeline) and not _is_same(pipeline.Placement, _mount(pipeline)[1])


def file_with(wire: DocumentObject, pipeline: DocumentObject) -> None:
    now, wanted = wire.getParentGeoFeatureGroup(), pipeline.getParentGeoFeatureGroup()
    if now is not wanted:
        if now:
            now.removeObject(wire)
        if wanted:
            wanted.addObject(wire)


def _mount(pipeline: DocumentObject) -> tuple[str, Placement]:
    if not pipeline.Mount:
        return "", Placement()
    name, matrix = json.loads(pipeline.Mount)
    return name, Placement(Matrix(*matrix))


def _placement_of(container: DocumentObject | None) -> Placement:
    return Placement() if container is None else Placement(path_to(container).matrix)


def _is_same(first: Placement, second: Placement) -> bool:
    return math.dist(first.toMatrix().A, second.toMatrix().A) < ROUNDING
