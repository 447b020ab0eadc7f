"""The groups in the tree that hold the pipelines and their systems."""

from __future__ import annotations

from typing import Iterable

from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..shapes.object_paths import container_of
from .properties import INTERNAL, Property, add_properties

GROUP, NAME = "App::DocumentObjectGroup", "Pipelines"
EXPAND = 2
_SYSTEM = Property("String", "PipeRouteSystem", "PipeRoute", "The system whose pipelines it holds", INTERNAL)


def group_of_pipelines(doc: Document) -> DocumentObject | None:
    groups = (obj for obj in doc.findObjects(GROUP) if obj.Name.startswith(NAME) and obj.TypeId == GROUP)
    return next((obj for obj in groups if not container_of(obj)), None)


def group_pipelines(doc: Document) -> None:
    """Make the group, of those that the user has filed nowhere. Once it is there, new pipelines go into it."""
    lines = [] if group_of_pipelines(doc) else [*_groups_of_systems(doc).values(), *objects_of(doc, PIPELINE)]
    loose = [obj for obj in lines if not (obj.getParentGroup() or container_of(obj))]
    if loose:
        group = doc.addObject(GROUP, NAME)
        group.Group = loose
        group.purgeTouched()
        if group.ViewObject:  # open, so that a pipeline's warning sign is seen
            group.ViewObject.Document.toggleTreeItem(group, EXPAND)


def file_by_system(doc: Document, pipelines: Iterable[DocumentObject]) -> None:
    """Put each into the group of its system, unless the user has filed it elsewhere. An empty group is deleted."""
    systems = _groups_of_systems(doc)
    for pipeline in pipelines:
        name, old, top = pipeline.System.strip(), pipeline.getParentGroup(), group_of_pipelines(doc)
        is_ours = old is None or old == top or old in systems.values()
        if not (name or old in systems.values()) or not is_ours or container_of(pipeline):
            continue
        if name and name not in systems:
            systems[name] = _new_system(doc, name, top)
        new = systems[name] if name else top
        if new != old:
            _refile(pipeline, old, new)
    for group in (group for group in systems.values() if not group.Group):
        doc.removeObject(group.Name)


def leave_group_for_container(pipeline: DocumentObject) -> None:
    """A script that puts a pipeline in an App::Part would else leave it in both."""
    doc = pipeline.Document
    for group in [*filter(None, [group_of_pipelines(doc)]), *_groups_of_systems(doc).values()]:
        if container_of(pipeline) and not container_of(group) and pipeline in group.Group:
            _refile(pipeline, group, None)


def _groups_of_systems(doc: Document) -> dict[str, DocumentObject]:
    return {obj.PipeRouteSystem: obj for obj in doc.findObjects(GROUP) if hasattr(obj, _SYSTEM.name)}


def _new_system(doc: Document, name: str, top: DocumentObject | None) -> DocumentObject:
    group = doc.addObject(GROUP, "System")
    add_properties(group, [_SYSTEM])
    group.PipeRouteSystem = group.Label = name
    _refile(group, None, top)
    return group


def _refile(obj: DocumentObject, old: DocumentObject | None, new: DocumentObject | None) -> None:
    if old:
        old.removeObject(obj)
    if new:
        new.addObject(obj)
    for group in filter(None, (old, new)):
        group.purgeTouched()
