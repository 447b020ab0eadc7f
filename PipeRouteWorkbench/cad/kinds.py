"""The kinds of PipeRoute's document objects, and how to find them."""

from __future__ import annotations

from typing import Any, Sequence

import FreeCAD

from ..model.errors import InputError

Document = Any
DocumentObject = Any

SPACE, NOZZLE, PIPELINE, KEEP_OUT, ZONE = "Space", "Nozzle", "Pipeline", "KeepOut", "Zone"
SUPPORTS, ITEM, PLATE, CUT_PLATE, REVISIONS = "Supports", "Item", "Plate", "CutPlate", "Revisions"
STUB = "Stub"


def kind_of(obj: DocumentObject) -> str | None:
    """None for equipment. A stub is equipment too: pipes keep clear of it, and a nozzle stands on its face."""
    kind = stored_kind(obj)
    return None if kind == STUB else kind


def stored_kind(obj: DocumentObject) -> str | None:
    # A Link answers for the properties of what it links to, but is no pipeline itself.
    return None if obj.TypeId.startswith("App::Link") else getattr(obj, "PipeRouteType", None)


def stub_under(nozzle: DocumentObject) -> DocumentObject | None:
    equipment = getattr(nozzle, "Equipment", None)
    return equipment if equipment and stored_kind(equipment) == STUB else None


def objects_of(doc: Document, kind: str) -> list[DocumentObject]:
    has_shape = kind in (NOZZLE, PIPELINE, SUPPORTS, CUT_PLATE)
    among = doc.Objects if has_shape else doc.findObjects("App::FeaturePython")  # far fewer
    return [obj for obj in among if kind_of(obj) == kind]


def expect(kind: str, objects: Sequence[DocumentObject]) -> None:
    for obj in objects:
        if not hasattr(obj, "TypeId") or kind_of(obj) != kind:
            raise InputError(f"{getattr(obj, 'Label', repr(obj))} is not a PipeRoute {kind.lower()}")


def listed(objects: Any) -> list[DocumentObject]:
    """One object or several, without repeats."""
    return [objects] if hasattr(objects, "TypeId") else list(dict.fromkeys(objects))


def document(doc: Document | None = None) -> Document:
    doc = doc or FreeCAD.ActiveDocument
    if doc is None:
        raise InputError("There is no open document.")
    return doc
