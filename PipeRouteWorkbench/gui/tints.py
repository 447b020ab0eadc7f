"""The look of the solids that stand for keep-out volumes and zones."""

from __future__ import annotations

from ..cad.kinds import KEEP_OUT, ZONE, DocumentObject

_TINTS = {KEEP_OUT: (0.9, 0.2, 0.2), ZONE: (0.2, 0.75, 0.3)}


def tint_source(volume: DocumentObject) -> None:
    """Let a volume that is not really there look it."""
    view = volume.Source.ViewObject
    if not volume.Physical and hasattr(view, "Transparency"):
        view.ShapeColor, view.Transparency = _TINTS[volume.PipeRouteType], 80
        view.Selectable = False  # clicks go through to the equipment behind
