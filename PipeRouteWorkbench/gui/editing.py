"""Opens the panel that edits an object."""

from __future__ import annotations

import FreeCADGui

from ..cad.kinds import KEEP_OUT, NOZZLE, PIPELINE, SPACE, ZONE, DocumentObject, kind_of
from ..cad.proxies import prepare
from .messages import explained
from .panels.base import Panel
from .panels.nozzle import NozzlePanel
from .panels.pipeline import PipelinePanel
from .panels.space import SpacePanel
from .panels.volume import VolumePanel


def edit(obj: DocumentObject) -> None:
    """A double click in the tree."""
    kind = kind_of(obj)
    with explained():
        prepare(obj.Document)
        if FreeCADGui.Control.activeDialog() and not Panel.current:
            return
        if kind == SPACE:
            SpacePanel(obj.Document).launch()
        elif kind == NOZZLE:
            NozzlePanel(obj).launch()
        elif kind == PIPELINE:
            PipelinePanel(obj.Document, obj).launch()
        elif kind in (KEEP_OUT, ZONE):
            VolumePanel(kind, [obj.Source] if obj.Source else [], obj).launch()
