"""The routing space object: the obstacles, the bounds and the rules for all pipelines."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any, Iterable

from FreeCAD import Vector

from ..model.job import Job
from ..model.vectors import Box, vec
from . import proxies
from .objects import SPACE, Document, DocumentObject, Property, assign, document, listed, objects_of, undo_step
from .preferences import default_rules
from .rules import check_rules, set_rules

PROPERTIES = (
    Property("LinkListGlobal", "Obstacles", "Space", "Empty for all visible shapes and meshes"),
    Property("LinkListGlobal", "Hollow", "Space", "Solids that are rooms, which pipes may run inside"),
    Property("LinkListGlobal", "Filled", "Space", "Solids that are never taken for rooms"),
    Property("Bool", "Bounded", "Space", "Keep pipes between Min and Max; else round everything, with a margin"),
    Property("VectorDistance", "Min", "Space", "The low corner"),
    Property("VectorDistance", "Max", "Space", "The high corner"),
    Property("Length", "Cell", "Space", "The side of a voxel; 0 for the smallest outside diameter"),
    Property("Vector", "Up", "Space", "The upward direction"),
)


def make_space(
    obstacles: Iterable[DocumentObject] = (),
    *,
    bounds: tuple[Iterable[float], Iterable[float]] | None = None,
    cell: float | None = None,
    up: Iterable[float] = (0, 0, 1),
    hollow: Iterable[DocumentObject] = (),
    doc: Document | None = None,
    **rules: Any,
) -> DocumentObject:
    """A document has one space: a second call sets it anew, and keeps the rules that it does not name."""
    obstacles = listed(obstacles)
    doc = obstacles[0].Document if obstacles else document(doc)
    checked = Job((), space=(vec(bounds[0]), vec(bounds[1])) if bounds else None, cell=cell or None, up=vec(up))
    check_rules(rules)
    proxies.prepare(doc)
    with undo_step(doc, "Routing space"):
        space = space_of(doc)
        if space is None:
            space = proxies.create(doc, SPACE, "Routing space", PROPERTIES)
            rules = {**asdict(default_rules()), **rules}
        assign(space, Obstacles=obstacles, Hollow=listed(hollow), Bounded=bool(bounds), Cell=float(cell or 0))
        assign(space, Up=Vector(checked.up))
        if checked.space:
            assign(space, Min=Vector(checked.space[0]), Max=Vector(checked.space[1]))
        set_rules(space, **rules)
        space.purgeTouched()
    return space


def space_of(doc: Document) -> DocumentObject | None:
    return next(iter(objects_of(doc, SPACE)), None)


def bounds_of(space: DocumentObject | None) -> Box | None:
    return (vec(space.Min), vec(space.Max)) if space and space.Bounded else None
