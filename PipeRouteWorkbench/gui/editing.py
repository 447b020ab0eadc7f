"""Opens the panel that edits an object."""

from __future__ import annotations

from contextlib import suppress
from typing import Callable

import FreeCADGui

from ..cad.kinds import (
    ITEM,
    KEEP_OUT,
    NOZZLE,
    PIPELINE,
    PLATE,
    REVISIONS,
    SPACE,
    STUB,
    ZONE,
    DocumentObject,
    stored_kind,
)
from ..cad.objects.item import pipeline_holding
from ..cad.objects.joining_end import is_joining, mains_of
from ..cad.objects.pipeline import OUT_OF_DATE
from ..cad.operations.items import request_of, take_out
from ..cad.operations.refitting import leave_mains
from ..cad.proxies import prepare
from ..model.editing.skeleton import Key
from ..model.errors import InputError
from ..model.vectors import Vec
from . import macro
from .messages import explained
from .panels.base import Panel
from .panels.editor import Editor
from .panels.item import ItemPanel
from .panels.nozzle import NozzlePanel
from .panels.pipeline import PipelinePanel
from .panels.plate import PlatePanel
from .panels.revisions import RevisionsPanel
from .panels.route import route_after_closing
from .panels.space import SpacePanel
from .panels.steer import SteerPanel
from .panels.stub import StubPanel
from .panels.tee import TeePanel
from .panels.volume import VolumePanel

NEXT_TURN = {0.0: 90.0, 90.0: -90.0}  # degrees


def edit(obj: DocumentObject) -> None:
    """A double click in the tree."""
    kind = stored_kind(obj)
    with explained():
        prepare(obj.Document)
        if FreeCADGui.Control.activeDialog() and not Panel.current:
            return
        if kind == SPACE:
            SpacePanel(obj.Document).launch()
        elif kind == NOZZLE:
            (TeePanel(obj.Document, obj) if is_joining(obj) else NozzlePanel(obj)).launch()
        elif kind == PIPELINE:
            PipelinePanel(obj.Document, obj).launch()
        elif kind == ITEM:
            ItemPanel(pipeline_holding(obj), obj).launch()
        elif kind == STUB:
            StubPanel(obj).launch()
        elif kind == PLATE:
            PlatePanel((), obj).launch()
        elif kind == REVISIONS:
            RevisionsPanel(obj.Document).launch()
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
        Panel.current.tabs.turn_to(Panel.current.way.page)


def flip(item: DocumentObject) -> None:
    _change(item, lambda: {"reversed": not request_of(item).reversed})


def turn_stem(item: DocumentObject) -> None:
    """To the next of the ways in which a stem does not point down: up, and to either side."""
    _change(item, lambda: {"turn": NEXT_TURN.get(request_of(item).turn or 0.0, 0.0)})


def let_go_of(item: DocumentObject) -> None:
    """FreeCAD is about to delete it, within its own undo step."""
    with explained(), suppress(InputError):
        pipeline = pipeline_holding(item)
        if not FreeCADGui.Selection.isSelected(pipeline):
            take_out(item)


def let_go_of_mains(pipeline: DocumentObject) -> None:
    """FreeCAD is about to delete it, within its own undo step. Its tees go with it."""
    with explained(), suppress(InputError):
        if not any(map(FreeCADGui.Selection.isSelected, mains_of(pipeline))):
            leave_mains(pipeline)
    for end in [end for end in pipeline.Nozzles if is_joining(end) and not FreeCADGui.Selection.isSelected(end)]:
        pipeline.Nozzles = [nozzle for nozzle in pipeline.Nozzles if nozzle != end]
        pipeline.Document.removeObject(end.Name)


def _change(item: DocumentObject, keys: Callable[[], dict[str, object]]) -> None:
    with explained():
        macro.call("set_item", item, **keys())
        pipeline = pipeline_holding(item)
        if pipeline.Status == OUT_OF_DATE and not pipeline.Locked:  # its route had no room for the change
            route_after_closing(pipeline)
