"""The properties that hold all of an object's state, and the version of their format."""

from __future__ import annotations

from typing import Any, Callable, NamedTuple, Sequence

from ..kinds import DocumentObject

FORMAT = 9
FILE_ROUNDING = 1e-11  # by which a figure may differ once it has been through a file
READ_ONLY, HIDDEN, OUTPUT = 1, 4, 8  # FreeCAD's property attributes; an output does not ask for a recompute
RESULT = READ_ONLY | OUTPUT
INTERNAL = HIDDEN | OUTPUT


class Property(NamedTuple):
    type: str
    name: str
    group: str
    tip: str
    attributes: int = 0
    choices: Sequence[str] = ()  # of an enumeration


def add_properties(obj: DocumentObject, properties: Sequence[Property]) -> None:
    """Those that it lacks; safe to run twice."""
    present = set(obj.PropertiesList)
    for kind, name, group, tip, attributes, choices in properties:
        if name not in present:
            obj.addProperty(f"App::Property{kind}", name, group, tip, attributes)
            if choices:
                setattr(obj, name, list(choices))


def assign(obj: DocumentObject, **values: Any) -> None:
    """Set only what differs, so that nothing is touched or recorded for undo without cause."""
    for name, value in values.items():
        old = getattr(obj, name)
        old = getattr(old, "Value", old)
        is_figure = isinstance(old, float) and isinstance(value, float)
        if abs(old - value) > FILE_ROUNDING if is_figure else old != value:
            setattr(obj, name, value)


def without_touching(update: Callable[..., None], obj: DocumentObject, *more: object) -> None:
    """Call `update(obj, *more)`. The object then needs a recompute only if it needed a recompute before."""
    was_touched = "Touched" in obj.State
    update(obj, *more)
    if not was_touched:
        obj.purgeTouched()
