"""Spares a nozzle its update while it and its equipment are just as the last one left them."""

from __future__ import annotations

from collections import defaultdict
from typing import Callable, Hashable, Optional

from ..anchors.anchor import standing_of
from ..kinds import Document, DocumentObject
from ..objects.nozzle import PROPERTIES, update
from ..shapes.object_paths import split_element
from ..storage.mounting import to_container

Standing = Callable[[DocumentObject, str], Optional[Hashable]]
_LENGTHS = [prop.name for prop in PROPERTIES if prop.type == "Length"]
_VECTORS = [prop.name for prop in PROPERTIES if prop.type.startswith("Vector")]
_OTHERS = [
    prop.name
    for prop in PROPERTIES
    if prop.name not in (*_LENGTHS, *_VECTORS, "End", "Source", "KeepsWall", "Valves", "Series")
    and prop.group not in ("Tee", "Flow")
]

_settled: dict[str, dict[str, object]] = defaultdict(dict)  # by document and nozzle


def update_unless_settled(obj: DocumentObject, standing: Standing = standing_of) -> None:
    """A caller with many nozzles passes a `standing` that remembers."""
    state = _state(obj, standing)
    if state is None or _settled[obj.Document.Name].get(obj.Name) != state:
        update(obj)
        settle(obj, standing)


def settle(obj: DocumentObject, standing: Standing = standing_of) -> None:
    """Say that an update would change nothing now."""
    _settled[obj.Document.Name][obj.Name] = _state(obj, standing)


def forget_settled(doc: Document) -> None:
    _settled.pop(doc.Name, None)


def _state(obj: DocumentObject, standing: Standing) -> list[object] | None:
    """All that an update reads or sets; None where that cannot be told."""
    equipment = obj.Equipment
    stands = standing(equipment, split_element(obj.Element)[0]) if equipment else ()
    if stands is None or obj.Problem or getattr(obj, "On", None):
        return None
    values = [getattr(obj, name) for name in _OTHERS]
    values += [getattr(obj, name).Value for name in _LENGTHS]
    values += [(vector.x, vector.y, vector.z) for vector in (getattr(obj, name) for name in _VECTORS)]
    return [stands, *values, obj.Shape.hashCode(), to_container(obj).toMatrix().A]
