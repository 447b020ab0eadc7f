"""The proxy classes of the stored objects, and the versions of their format.

Saved documents name this module and these classes, so neither may ever be renamed. All state is in
properties. FreeCAD imports this at start-up, so the work is done in modules imported on demand.
"""

from __future__ import annotations

from typing import Callable

import FreeCAD

from ..model.errors import InputError
from .kinds import Document, DocumentObject, stored_kind
from .storage.properties import FORMAT, INTERNAL, Property, add_properties


def _from_format_1(obj: DocumentObject) -> None:
    from .upkeep.format_1 import to_format_2

    to_format_2(obj)


def _from_format_2(obj: DocumentObject) -> None:
    from .upkeep.format_2 import to_format_3

    to_format_3(obj)


def _from_format_3(obj: DocumentObject) -> None:
    from .upkeep.format_3 import to_format_4

    to_format_4(obj, create)


def _from_format_4(obj: DocumentObject) -> None:
    from .upkeep.format_4 import to_format_5

    to_format_5(obj)


def _from_format_5(obj: DocumentObject) -> None:
    from .upkeep.format_5 import to_format_6

    to_format_6(obj)


def _from_format_6(obj: DocumentObject) -> None:
    from .upkeep.format_6 import to_format_7

    to_format_7(obj)


def _from_format_7(obj: DocumentObject) -> None:
    from .upkeep.format_7 import to_format_8

    to_format_8(obj)


def _from_format_8(obj: DocumentObject) -> None:
    from .upkeep.format_8 import to_format_9

    to_format_9(obj)


# MIGRATIONS[n] turns an object of format n into one of format n + 1.
MIGRATIONS: dict[int, Callable[[DocumentObject], None]] = {
    1: _from_format_1,
    2: _from_format_2,
    3: _from_format_3,
    4: _from_format_4,
    5: _from_format_5,
    6: _from_format_6,
    7: _from_format_7,
    8: _from_format_8,
}

_COMMON = (
    Property("String", "PipeRouteType", "PipeRoute", "What kind of PipeRoute object this is", INTERNAL),
    Property("Integer", "FormatVersion", "PipeRoute", "The format that it is stored in", INTERNAL),
)


class Stateless:
    """FreeCAD 0.20 saves a proxy through the first two of these, later versions through the others."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, _state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


class _Proxy(Stateless):
    has_shape = False

    def execute(self, obj: DocumentObject) -> None:
        if obj.FormatVersion <= FORMAT:
            self.update(obj)

    def update(self, obj: DocumentObject) -> None:
        """Bring the object in line with what it depends on."""

    def onDocumentRestored(self, obj: DocumentObject) -> None:
        if obj.FormatVersion > FORMAT:
            FreeCAD.Console.PrintWarning(_too_new(obj) + "\n")
        else:
            _adopt(obj)


class Space(_Proxy):
    pass


class Nozzle(_Proxy):
    has_shape = True

    def update(self, obj: DocumentObject) -> None:
        from .upkeep.settled_nozzles import update_unless_settled

        update_unless_settled(obj)


class Pipeline(_Proxy):
    has_shape = True

    def update(self, obj: DocumentObject) -> None:
        from .objects.pipeline import update

        update(obj)


class Item(_Proxy):
    def update(self, obj: DocumentObject) -> None:
        from .objects.item import update

        update(obj)


class Stub(_Proxy):
    has_shape = True

    def update(self, obj: DocumentObject) -> None:
        from .objects.stub import update

        update(obj)


class Supports(_Proxy):
    has_shape = True


class KeepOut(_Proxy):
    pass


class Zone(_Proxy):
    pass


class Plate(_Proxy):
    pass


class Revisions(_Proxy):
    pass


class CutPlate(_Proxy):
    has_shape = True


_CLASSES = {
    proxy.__name__: proxy
    for proxy in (Space, Nozzle, Pipeline, Item, Supports, KeepOut, Zone, Plate, CutPlate, Revisions, Stub)
}


def create(doc: Document, kind: str, label: str | None, properties: tuple[Property, ...]) -> DocumentObject:
    obj = doc.addObject("Part::FeaturePython" if _CLASSES[kind].has_shape else "App::FeaturePython", kind)
    add_properties(obj, (*_COMMON, *properties))
    obj.PipeRouteType, obj.FormatVersion = kind, FORMAT
    if label:
        obj.Label = label
    if _CLASSES[kind].has_shape:
        obj.setEditorMode("Placement", 2)
    _adopt(obj)
    return obj


def prepare(doc: Document) -> None:
    """Refuse a newer format, and mend proxies that were lost by saving without the add-on."""
    ours = [obj for obj in doc.Objects if stored_kind(obj)]
    for obj in ours:
        if obj.FormatVersion > FORMAT:
            raise InputError(_too_new(obj))
    for obj in ours:
        if not isinstance(obj.Proxy, _Proxy) or obj.FormatVersion < FORMAT:
            _adopt(obj)


def _adopt(obj: DocumentObject) -> None:
    while obj.FormatVersion < FORMAT:
        MIGRATIONS[obj.FormatVersion](obj)
        obj.FormatVersion += 1
    if not isinstance(obj.Proxy, _Proxy):
        obj.Proxy = _CLASSES[obj.PipeRouteType]()
    from .upkeep.observer import watch_documents

    watch_documents()
    if FreeCAD.GuiUp:
        for hook in on_adopt:
            hook(obj)


on_adopt: list[Callable[[DocumentObject], None]] = []  # the GUI gives each object its view provider here


def _too_new(obj: DocumentObject) -> str:
    return (
        f"{obj.Label} was saved by a newer PipeRoute (format {obj.FormatVersion}; this one reads up to {FORMAT}). "
        "It is left as it is. Update PipeRoute to work on this document."
    )
