"""Keeps nozzles, pipelines, bill and drawings true to the model, through changes that FreeCAD does not recompute.

Moving an App::Part does not touch what it holds, nor does showing an obstacle touch a pipe. All that is set here
follows from the rest of the document, so it needs no undo of its own: it is set again after one.
"""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from functools import lru_cache
from typing import Callable

import FreeCAD

from ...model.errors import InputError
from ..anchors.anchor import standing_of
from ..kinds import (
    ITEM,
    NOZZLE,
    PIPELINE,
    SPACE,
    STUB,
    SUPPORTS,
    Document,
    DocumentObject,
    document,
    kind_of,
    objects_of,
    stored_kind,
)
from ..objects import pipeline, stub, supports
from ..objects.item import NO_VALVE, pipeline_holding
from ..objects.rules import take_edited_spec
from ..objects.valve_objects import drop_valve
from ..shapes.geometry import forget_geometries
from ..shapes.object_paths import body_of, history_of, path_to, split_element
from ..shapes.tessellation import forget
from ..sheets.bill_sheet import mark_bill
from ..sheets.cut_plates import mark_cut_plates
from ..sheets.pages import mark_pages
from ..storage.filing import file_by_system, leave_group_for_container
from ..storage.mounting import is_mounted, remount
from ..storage.properties import FORMAT, without_touching
from .basis import forget_meshes
from .settled_nozzles import forget_settled, update_unless_settled
from .staleness import forget_verdicts, refresh
from .stretches import is_still_up_to_date, note_up_to_date

SILENT = ("Visibility", "Placement", "Group")  # properties that may change without a recompute

_changed: dict[str, set[str]] = defaultdict(set)  # since the last time, by document
_to_file: dict[str, set[str]] = defaultdict(set)  # likewise, the pipelines whose System was edited
_busy: set[str] = set()
on_silent_change: list[Callable[[Document], None]] = []  # the GUI catches up a moment later


def out_of_date(doc: Document | None = None) -> list[DocumentObject]:
    """The pipelines whose nozzles, rules or neighbours have changed since they were routed."""
    doc = document(doc)
    bring_up_to_date(doc)
    return [obj for obj in objects_of(doc, PIPELINE) if obj.Status == pipeline.OUT_OF_DATE]


def bring_up_to_date(doc: Document, every_nozzle: bool = False, after_undo: bool = False) -> None:
    if every_nozzle and is_still_up_to_date(doc):
        _update_nozzles(doc, objects_of(doc, NOZZLE), every=True)
    if is_still_up_to_date(doc) and not after_undo:
        return
    ours = [obj for obj in doc.Objects if stored_kind(obj)]
    if doc.Name in _busy or any(getattr(obj, "FormatVersion", 0) != FORMAT for obj in ours):
        return
    _busy.add(doc.Name)
    try:
        for obj in (obj for obj in ours if obj.PipeRouteType in (SPACE, PIPELINE)):
            without_touching(take_edited_spec, obj)
        for obj in (obj for obj in ours if obj.PipeRouteType == STUB):
            without_touching(_update_stub, obj)
        _update_nozzles(doc, [obj for obj in ours if obj.PipeRouteType == NOZZLE], every_nozzle)
        for obj in (obj for obj in ours if obj.PipeRouteType == PIPELINE):
            without_touching(_update_pipeline, obj, after_undo)
        for obj in (obj for obj in ours if obj.PipeRouteType == SUPPORTS):
            without_touching(supports.update_supports, obj)
        refresh(doc)
        mark_bill(doc)
        mark_pages(doc)
        mark_cut_plates(doc)
        note_up_to_date(doc)
    finally:
        _busy.discard(doc.Name)


def update_nozzle(obj: DocumentObject) -> None:
    """One nozzle's share of `bring_up_to_date`."""
    if obj.FormatVersion == FORMAT:
        without_touching(update_unless_settled, obj)


def _update_stub(obj: DocumentObject) -> None:
    if stub.update(obj):
        _changed[obj.Document.Name].add(obj.Name)


def _update_pipeline(obj: DocumentObject, after_undo: bool) -> None:
    if not is_mounted(obj):
        remount(obj)
        leave_group_for_container(obj)
    pipeline.update(obj, after_undo)


def _update_nozzles(doc: Document, nozzles: list[DocumentObject], every: bool) -> None:
    """Without `every`, only those that a change may have reached: a document that has just been opened has none."""
    changed = _changed.pop(doc.Name, set())
    standing, holders = lru_cache(maxsize=None)(standing_of), lru_cache(maxsize=None)(_holders)

    def may_have_moved(obj: DocumentObject) -> bool:
        if obj.Element and (obj.Equipment is None or not obj.EndKind):
            return True
        return bool(changed) and (
            not changed.isdisjoint(holders(obj.Equipment, split_element(obj.Element)[0]))
            or any(obj.Name in changed for obj in path_to(obj).chain)
        )

    for obj in nozzles if every else filter(may_have_moved, nozzles):
        without_touching(update_unless_settled, obj, standing)


def _holders(equipment: DocumentObject | None, path: str) -> set[str]:
    """The names of the objects that give the equipment its shape or its place."""
    if equipment is None:
        return set()
    place = path_to(equipment, path)
    return {obj.Name for step in [place, *history_of(body_of(place))] for obj in step.chain}


class _Observer:
    def slotBeforeChangeObject(self, obj: DocumentObject, name: str) -> None:
        # What leaves a container is no longer found through it.
        if name in ("Group", "ElementList") and not obj.Document.Restoring:
            members = filter(None, getattr(obj, name, ()))  # None for one that an undo has taken out first
            _changed[obj.Document.Name].update(member.Name for member in members)

    def slotChangedObject(self, obj: DocumentObject, name: str) -> None:
        if name == "Mesh":
            forget_meshes()
        doc, object_name = obj.Document, obj.Name
        if object_name and doc.Name not in _busy and not doc.Restoring:
            _changed[doc.Name].add(object_name)
            if name in SILENT:
                _tell(doc)
            elif name == "System" and not doc.Transacting:
                _to_file[doc.Name].add(object_name)

    def slotDeletedObject(self, obj: DocumentObject) -> None:
        forget_meshes()
        if kind_of(obj) == ITEM and obj.ValveNumber != NO_VALVE and not obj.Document.Transacting:
            with suppress(InputError):  # its pipeline has let go of it already
                drop_valve(obj, pipeline_holding(obj))
        _changed[obj.Document.Name].update(obj.Name for obj in obj.OutList)
        _tell(obj.Document)

    def slotRecomputedDocument(self, doc: Document) -> None:
        if names := _to_file.pop(doc.Name, None):
            file_by_system(doc, [obj for obj in objects_of(doc, PIPELINE) if obj.Name in names])
        bring_up_to_date(doc)

    def slotRedoDocument(self, doc: Document) -> None:
        bring_up_to_date(doc)

    def slotUndoDocument(self, doc: Document) -> None:
        bring_up_to_date(doc, after_undo=True)

    def slotStartSaveDocument(self, doc: Document, _path: str) -> None:
        bring_up_to_date(doc)

    def slotDeletedDocument(self, doc: Document) -> None:
        _changed.pop(doc.Name, None)
        _to_file.pop(doc.Name, None)
        forget_settled(doc)
        forget_verdicts(doc)
        forget()
        forget_geometries()
        forget_meshes()


def _tell(doc: Document) -> None:
    for hook in on_silent_change:
        hook(doc)


@lru_cache(maxsize=None)
def watch_documents() -> None:
    FreeCAD.addDocumentObserver(_Observer())
