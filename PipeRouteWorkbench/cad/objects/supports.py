"""The object that shows all supports. Each pipeline stores its own, so that a shared bar outlives any one of them."""

from __future__ import annotations

import hashlib

from FreeCAD import Placement

from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..solids.supports import supports_shape
from ..storage.mounting import carried, to_container
from ..storage.properties import INTERNAL, RESULT, Property, assign
from .pipeline import stored_outcome, supports_of

SUPPORTS_PROPERTIES = (
    Property("Integer", "Count", "Result", "How many there are; a shared bar counts once", RESULT),
    Property("String", "Built", "Result", "A digest of what its solids were made from", INTERNAL),
)


def holders_of_supports(doc: Document) -> list[DocumentObject]:
    return [obj for obj in objects_of(doc, PIPELINE) if stored_outcome(obj.Result).supports]


def update_supports(obj: DocumentObject) -> None:
    pipelines, digest = holders_of_supports(obj.Document), hashlib.sha256()
    for line in pipelines:
        digest.update(f"{line.Result} {(carried(line) or Placement()).toMatrix().A}".encode())
    if obj.Built != digest.hexdigest():
        supports = [support for pipeline in pipelines for support in supports_of(pipeline)]
        obj.Shape = supports_shape(supports)
        assign(obj, Built=digest.hexdigest(), Count=len({support.piece for support in supports}))
    assign(obj, Placement=to_container(obj))
