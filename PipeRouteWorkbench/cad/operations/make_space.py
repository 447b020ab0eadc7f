"""Setting up the routing space."""

from __future__ import annotations

from typing import Any, Iterable, Mapping

from FreeCAD import Rotation, Vector

from ...exchange.files import PathLike
from ...exchange.isometric.title_template import read_title_block
from ...model.job import Job, check_axes
from ...model.rules import RULE_NAMES
from ...model.ship_frames import frames_of
from ...model.vectors import vec
from .. import proxies
from ..kinds import SPACE, Document, DocumentObject, document, listed
from ..objects.rules import check_rules, fill_in, set_rules
from ..objects.space import PROPERTIES, space_of
from ..shapes.placed_shapes import check_solid
from ..storage.preferences import default_rules
from ..storage.properties import add_properties, assign
from ..storage.undo import undo_step


def make_space(
    obstacles: Iterable[DocumentObject] = (),
    *,
    bounds: tuple[Iterable[float], Iterable[float]] | None = None,
    cell: float | None = None,
    up: Iterable[float] = (0, 0, 1),
    axes: Rotation | Iterable[Iterable[float]] | None = None,
    hollow: Iterable[DocumentObject] = (),
    structure: Iterable[DocumentObject] | None = None,
    floors: Iterable[DocumentObject] | None = None,
    doc: Document | None = None,
    **rules: Any,
) -> DocumentObject:
    """A document has one space: a second call sets it anew, but for rules, structure and floors that it leaves out."""
    obstacles = listed(obstacles)
    doc = obstacles[0].Document if obstacles else document(doc)
    checked = Job((), space=(vec(bounds[0]), vec(bounds[1])) if bounds else None, cell=cell or None, up=vec(up))
    if isinstance(axes, Rotation):
        axes = [vec(axes.multVec(axis)) for axis in (Vector(1, 0, 0), Vector(0, 1, 0))]
    x, y = ((0.0, 0.0, 0.0),) * 2 if axes is None else check_axes(axes)
    check_rules(rules, doc)
    building = {
        name: listed(objects) for name, objects in (("Structure", structure), ("Floors", floors)) if objects is not None
    }
    for obj in (obj for objects in building.values() for obj in objects):
        check_solid(obj)
    proxies.prepare(doc)
    with undo_step(doc, "Routing space"):
        space = space_of(doc)
        finds_structure = getattr(space, "FindStructure", True) or structure is not None
        if space is None:
            space = proxies.create(doc, SPACE, "Routing space", PROPERTIES)
            usual = default_rules()
            fill_in(space, {name: getattr(usual, name) for name in RULE_NAMES if name != "spec"})
        assign(space, Obstacles=obstacles, Hollow=listed(hollow), Bounded=bool(bounds), Cell=float(cell or 0))
        add_properties(space, PROPERTIES)
        assign(
            space, Up=Vector(checked.up), AxisX=Vector(x), AxisY=Vector(y), FindStructure=finds_structure, **building
        )
        if checked.space:
            assign(space, Min=Vector(checked.space[0]), Max=Vector(checked.space[1]))
        set_rules(space, **rules)
        space.purgeTouched()
    return space


def set_title_block(path: PathLike | None, doc: Document | None = None) -> None:
    """The document keeps a copy of this SVG file, for all its sheets. None goes back to PipeRoute's title block."""
    doc, text = document(doc), read_title_block(path) if path else ""
    proxies.prepare(doc)
    with undo_step(doc, "Title block"):
        assign(space_of(doc) or make_space(doc=doc), TitleBlock=text)
        doc.recompute()


def set_frames(
    spacing: float | None = None,
    origin: float | Iterable[float] = 0.0,
    table: Mapping[int, float] | Iterable[Iterable[float]] = (),
    doc: Document | None = None,
) -> None:
    """Drawings and lists then give a ship's coordinates. With neither a spacing nor a table, they no longer do."""
    doc, rows = document(doc), list(table.items() if isinstance(table, Mapping) else table)
    frames = frames_of(origin, spacing, rows) if rows or spacing is not None else None
    with undo_step(doc, "Frames"):
        space = space_of(doc) or make_space(doc=doc)
        numbers, distances = zip(*frames.table) if frames else ((), ())
        assign(space, FrameNumbers=list(numbers), FrameDistances=list(distances))
        assign(space, FrameOrigin=Vector(frames.origin) if frames else Vector())
        doc.recompute()
