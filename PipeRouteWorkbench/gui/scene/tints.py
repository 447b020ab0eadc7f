"""The look of the solids that stand for keep-out volumes and zones, and of an example's structure."""

from __future__ import annotations

from ...cad.files.hull import BULKHEADS, DECK, SHELL
from ...cad.files.plant import ROOF
from ...cad.kinds import KEEP_OUT, ZONE, Document, DocumentObject
from ...cad.objects.space import space_of
from .click_through import let_clicks_through

_TINTS = {KEEP_OUT: (0.95, 0.65, 0.1), ZONE: (0.2, 0.75, 0.3)}
_STRUCTURE = (0.62, 0.66, 0.72)


def tint_source(volume: DocumentObject) -> None:
    """Let a volume that is not really there look it."""
    view = volume.Source.ViewObject
    if not volume.Physical and hasattr(view, "Transparency"):
        view.ShapeColor, view.Transparency = _TINTS[volume.PipeRouteType], 80
        view.Selectable = False
        let_clicks_through(view)


def tint_building(doc: Document) -> None:
    """Of an example: structure is darker than equipment, and a roof or a shell lets the pipes be seen and picked."""
    for obj in getattr(space_of(doc), "Structure", ()):
        obj.ViewObject.ShapeColor = _STRUCTURE
        if obj.Label in (ROOF, SHELL):
            view = obj.ViewObject
            view.Transparency, view.Selectable, view.DisplayMode = 85, False, "Shaded"
            let_clicks_through(view)
        elif obj.Label in (DECK, *BULKHEADS):
            obj.ViewObject.Transparency = 75
