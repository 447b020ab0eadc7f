"""The group in the tree that holds the pipelines."""

from __future__ import annotations

from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..shapes.object_paths import container_of

GROUP, NAME = "App::DocumentObjectGroup", "Pipelines"
EXPAND = 2


def group_of_pipelines(doc: Document) -> DocumentObject | None:
    groups = (obj for obj in doc.findObjects(GROUP) if obj.Name.startswith(NAME) and obj.TypeId == GROUP)
    return next((obj for obj in groups if not container_of(obj)), None)


def group_pipelines(doc: Document) -> None:
    """Make the group, of those that the user has filed nowhere. Once it is there, new pipelines go into it."""
    lines = [] if group_of_pipelines(doc) else objects_of(doc, PIPELINE)
    loose = [obj for obj in lines if not (obj.getParentGroup() or container_of(obj))]
    if loose:
        group = doc.addObject(GROUP, NAME)
        group.Group = loose
        group.purgeTouched()
        if group.ViewObject:  # open, so that a pipeline's warning sign is seen
            group.ViewObject.Document.toggleTreeItem(group, EXPAND)


def leave_group_for_container(pipeline: DocumentObject) -> None:
    """A script that puts a pipeline in an App::Part would else leave it in both."""
    group = group_of_pipelines(pipeline.Document)
    if group and container_of(pipeline) and pipeline in group.Group:
        group.removeObject(pipeline)
        group.purgeTouched()
