"""A nozzle object that stands for a tee on another pipeline. The router gives that tee its place."""

from __future__ import annotations

from ...model.errors import InputError
from ...model.joins import Join
from ...model.messages.joins import NoJoin
from ...model.pipeline import FLANGED, WELDED
from ...model.vectors import vec
from ..kinds import PIPELINE, DocumentObject, kind_of
from ..storage.properties import INTERNAL, Property, assign

PROPERTIES = (
    # FreeCAD does not follow a hidden link, so it does not refuse lines that wait on each other. Routing names those.
    Property("LinkHidden", "On", "Tee", "The pipeline that this end is a tee on"),
    Property("String", "Before", "Tee", "The tag of an item of that pipeline. The tee is upstream of the item"),
    Property("String", "After", "Tee", "The tag of an item of that pipeline. The tee is downstream of the item"),
    Property("Bool", "IsNearPosition", "Tee", "The tee is to be near Position. If not, it is wherever that is best"),
    Property("Bool", "TakesLineSize", "Tee", "It has the size of its own pipeline, whatever OuterDiameter is"),
    Property("String", "WasOn", "Tee", "The label of the pipeline that it was last on", INTERNAL),
)


def is_joining(obj: DocumentObject) -> bool:
    """Also if its main has been deleted."""
    return bool(getattr(obj, "On", None) or getattr(obj, "WasOn", "")) and not obj.Element


def update(obj: DocumentObject) -> None:
    if getattr(obj, "On", None):
        assign(obj, WasOn=obj.On.Label)


def join_of(obj: DocumentObject) -> Join | None:
    if not is_joining(obj):
        return None
    if obj.On is None or kind_of(obj.On) != PIPELINE:
        raise InputError(NoJoin.DELETED(nozzle=obj.Label, main=obj.WasOn))
    near, end = vec(obj.Position) if obj.IsNearPosition else None, obj.End if obj.End in (WELDED, FLANGED) else None
    return Join(obj.On.Label, obj.Before.strip(), obj.After.strip(), near, end)


def lines_on(main: DocumentObject) -> list[DocumentObject]:
    """The pipelines that end on this pipeline."""
    return list(dict.fromkeys(user for end in _ends_on(main) for user in end.InList if kind_of(user) == PIPELINE))


def follow_tag(main: DocumentObject, old: str, new: str) -> None:
    """The tees that name an item of this pipeline keep their places when the item gets another tag."""
    for end in _ends_on(main) if old and new and old != new else ():
        assign(end, **{side: new for side in ("Before", "After") if getattr(end, side).strip() == old})


def _ends_on(main: DocumentObject) -> list[DocumentObject]:
    return [obj for obj in main.Document.Objects if getattr(obj, "On", None) == main and kind_of(obj)]


def mains_of(pipeline: DocumentObject) -> list[DocumentObject]:
    mains = (getattr(nozzle, "On", None) for nozzle in pipeline.Nozzles)
    return list(dict.fromkeys(main for main in mains if main and kind_of(main) == PIPELINE))
