"""The routing space object: the obstacles, the bounds and the rules for all pipelines."""

from __future__ import annotations

from ...model.errors import InputError, about
from ...model.rules import Rules
from ...model.ship_frames import ShipFrames
from ...model.vectors import Box, Vec, unit, vec
from ..kinds import SPACE, Document, DocumentObject, objects_of
from ..storage.preferences import default_rules
from ..storage.properties import INTERNAL, RESULT, Property
from .rules import rules_of

FRAME_PROPERTIES = (
    Property(
        "VectorDistance", "FrameOrigin", "Ship", "Where the centreline meets the base line; the frames count from here"
    ),
    Property("IntegerList", "FrameNumbers", "Ship", "Two frames or more; empty for east, north and elevation"),
    Property("FloatList", "FrameDistances", "Ship", "The distance of each frame forward of the origin, in mm"),
)
TITLE_BLOCK = Property("String", "TitleBlock", "Drawings", "The SVG text of the title block", INTERNAL)
LINE_PATTERN = Property("String", "LinePattern", "Drawings", "How new pipelines are numbered", RESULT)
PROPERTIES = (
    Property("LinkListGlobal", "Obstacles", "Space", "Empty for all visible shapes and meshes"),
    Property("LinkListGlobal", "Hollow", "Space", "Solids that are rooms, which pipes may run inside"),
    Property("LinkListGlobal", "Filled", "Space", "Solids that are never taken for rooms"),
    Property("LinkListGlobal", "Structure", "Space", "What supports may be fixed to"),
    Property("Bool", "FindStructure", "Space", "While Structure is empty, take beams, plates and rooms for it"),
    Property("LinkListGlobal", "Floors", "Space", "What headroom is kept over; empty for the structure's level plates"),
    Property("Bool", "Bounded", "Space", "Keep pipes between Min and Max; else round everything, with a margin"),
    Property("VectorDistance", "Min", "Space", "The low corner"),
    Property("VectorDistance", "Max", "Space", "The high corner"),
    Property("Length", "Cell", "Space", "The side of a voxel; 0 for the smallest outside diameter"),
    Property("Vector", "Up", "Space", "The upward direction"),
    Property("Vector", "AxisX", "Space", "A direction that pipes run along; zero to find it from the model"),
    Property("Vector", "AxisY", "Space", "Another, square to AxisX"),
    *FRAME_PROPERTIES,
    TITLE_BLOCK,
    LINE_PATTERN,
)


def space_of(doc: Document) -> DocumentObject | None:
    return next(iter(objects_of(doc, SPACE)), None)


def space_rules(doc: Document) -> Rules:
    """What a pipeline inherits: the space's rules, or without a space the user's defaults."""
    return rules_of(space_of(doc), default_rules())


def bounds_of(space: DocumentObject | None) -> Box | None:
    return (vec(space.Min), vec(space.Max)) if space and space.Bounded else None


def axes_of(space: DocumentObject | None) -> tuple[Vec, Vec] | None:
    if space is None or not hasattr(space, "AxisX") or not space.AxisX.Length:
        return None
    return vec(space.AxisX), vec(space.AxisY)


def ship_frames(space: DocumentObject | None) -> ShipFrames | None:
    if space is None or not getattr(space, "FrameNumbers", ()):
        return None
    with about(space.Label):
        if len(space.FrameNumbers) != len(space.FrameDistances):
            raise InputError("FrameNumbers and FrameDistances must be equally long")
        return ShipFrames(tuple(zip(space.FrameNumbers, space.FrameDistances)), vec(space.FrameOrigin))


def title_block_of(space: DocumentObject | None) -> str:
    return str(getattr(space, TITLE_BLOCK.name, ""))


def line_pattern_of(space: DocumentObject | None) -> str:
    return str(getattr(space, LINE_PATTERN.name, ""))


def up_of(doc: Document) -> Vec:
    space = space_of(doc)
    return unit(vec(space.Up)) if space and space.Up.Length else (0.0, 0.0, 1.0)
