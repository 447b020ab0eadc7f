"""Opens the panel that edits an object."""

from __future__ import annotations

import FreeCADGui

from ..cad.kinds import KEEP_OUT, NOZZLE, PIPELINE, SPACE, ZONE, DocumentObject, kind_of
from ..cad.proxies import prepare
from ..model.editing.skeleton import Key
from ..model.vectors import Vec
from .messages import explained
from .panels.base import Editor, Panel
from .panels.nozzle import NozzlePanel
from .panels.pipeline import PipelinePanel
from .panels.space import SpacePanel
from .panels.steer import SteerPanel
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


def may_interrupt() -> bool:
    """Whether no panel is open that would lose something by being closed."""
    panel = Panel.current
    if panel is None:
        return not FreeCADGui.Control.activeDialog()
    return isinstance(panel, SteerPanel) or not (isinstance(panel, Editor) or getattr(panel, "task", None))


def steer(pipeline: DocumentObject, leg: tuple[Key, Vec] | None = None) -> None:
    """With a leg that is held from the start, and the point of it that was clicked."""
    with explained():
        prepare(pipeline.Document)
        SteerPanel(pipeline, leg).launch()


def edit_waypoints(pipeline: DocumentObject) -> None:
    edit(pipeline)
    if isinstance(Panel.current, PipelinePanel):
        Panel.current.way.fold.toggle.setChecked(True)
