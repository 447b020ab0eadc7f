"""What PipeRoute's document objects have in common."""

from __future__ import annotations

from contextlib import contextmanager
from typing import Any, Iterator, NamedTuple, Sequence

import FreeCAD

from ..model.errors import InputError

Document = Any
DocumentObject = Any

SPACE, NOZZLE, PIPELINE, KEEP_OUT, ZONE = "Space", "Nozzle", "Pipeline", "KeepOut", "Zone"
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8  # FreeCAD's property attributes; an output does not ask for a recompute
RESULT = READ_ONLY | OUTPUT
INTERNAL = HIDDEN | OUTPUT

_in_step: set[str] = set()


class Property(NamedTuple):
    type: str
    name: str
    group: str
    tip: str
    attributes: int = 0


def add_properties(obj: DocumentObject, properties: Sequence[Property]) -> None:
    """Those that it lacks; safe to run twice."""
    present = set(obj.PropertiesList)
    for kind, name, group, tip, attributes in properties:
        if name not in present:
            obj.addProperty(f"App::Property{kind}", name, group, tip, attributes)


def assign(obj: DocumentObject, **values: Any) -> None:
    """Set only what differs, so that nothing is touched or recorded for undo without cause."""
    for name, value in values.items():
        old = getattr(obj, name)
        if getattr(old, "Value", old) != value:
            setattr(obj, name, value)


def kind_of(obj: DocumentObject) -> str | None:
    # A Link answers for the properties of what it links to, but is no pipeline itself.
    return None if obj.TypeId.startswith("App::Link") else getattr(obj, "PipeRouteType", None)


def objects_of(doc: Document, kind: str) -> list[DocumentObject]:
    return [obj for obj in doc.Objects if kind_of(obj) == kind]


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


@contextmanager
def undo_step(doc: Document, name: str) -> Iterator[None]:
    """All changes within are one undo step, or part of the caller's; an error takes them back."""
    if doc.Name in _in_step or doc.HasPendingTransaction:
        yield
        return
    _in_step.add(doc.Name)
    doc.openTransaction(name)
    try:
        yield
    except BaseException:
        doc.abortTransaction()
        raise
    else:
        doc.commitTransaction()
    finally:
        # If nothing was recorded the step is still open, and would swallow the user's next changes.
        FreeCAD.closeActiveTransaction()
        _in_step.discard(doc.Name)
