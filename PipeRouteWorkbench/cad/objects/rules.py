"""Rules as properties. A space has them all; a pipeline has only those that it overrides."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from ...exchange.fields import suggestion
from ...model.errors import InputError
from ...model.job import BRANCHINGS, Rules
from ..kinds import PIPELINE, SPACE, DocumentObject, expect, kind_of
from .properties import Property, add_properties, assign
from .undo import undo_step

PROPERTIES = {
    "clearance": Property("Length", "Clearance", "Rules", "Least gap to obstacles and other pipelines"),
    "bend_radius": Property("Float", "BendRadius", "Rules", "In outside diameters; 0 for long-radius elbows"),
    "min_straight": Property("Length", "MinStraight", "Rules", "Least straight pipe between two fittings"),
    "bend_cost": Property(
        "Distance", "BendCost", "Rules", "Pipe that a bend is worth; below 0 for the fuzzy compromise"
    ),
    "insulation": Property("Length", "Insulation", "Rules", "Thickness, counted in the clearance"),
    "nozzle_straight": Property(
        "Float", "NozzleStraight", "Rules", "Straight pipe at each nozzle, in outside diameters"
    ),
    "pulled_bends": Property("Bool", "PulledBends", "Rules", "Bend the pipe instead of welding in elbows"),
    "no_pockets": Property("Bool", "NoPockets", "Rules", "The line must drain"),
    "prefer_support": Property("Bool", "PreferSupport", "Rules", "Run close to structure and beside other pipes"),
    "support_distance": Property("Length", "SupportDistance", "Rules", "How far a support can reach"),
    "bend_angles": Property("FloatList", "BendAngles", "Rules", "The angles that elbows may have; empty for any"),
    "slope": Property("Float", "Slope", "Rules", "Least fall towards the lowest nozzle, per length"),
    "branching": Property(
        "Enumeration", "Branching", "Rules", "A branch joins the next larger size, or any", choices=BRANCHINGS
    ),
}
_STORED_AS: dict[str, Any] = {"Bool": bool, "Enumeration": str, "FloatList": lambda figures: [*map(float, figures)]}
UNSET = {"bend_radius": 0.0, "bend_cost": -1.0}  # a property cannot be None


def set_rules(obj: DocumentObject, **rules: Any) -> None:
    """On a space or a pipeline. None goes back to the default, or to the space's rule."""
    if kind_of(obj) != SPACE:
        expect(PIPELINE, [obj])
    check_rules(rules)
    with undo_step(obj.Document, "Set rules"):
        for name, value in rules.items():
            stored = PROPERTIES[name]
            if value is None and kind_of(obj) == PIPELINE:
                if stored.name in obj.PropertiesList:
                    obj.removeProperty(stored.name)
                continue
            value = getattr(Rules(), name) if value is None else value
            add_properties(obj, [stored])
            assign(obj, **{stored.name: UNSET[name] if value is None else _STORED_AS.get(stored.type, float)(value)})


def check_rules(rules: dict[str, Any]) -> None:
    for name in rules.keys() - PROPERTIES.keys():
        raise InputError(f'"{name}" is not a rule; {suggestion(name, PROPERTIES) or "see docs/rules.md"}')
    Rules(**{name: _read(name, value) for name, value in rules.items() if value is not None})


def own_rules(obj: DocumentObject) -> dict[str, Any]:
    present = set(obj.PropertiesList)
    return {
        name: _read(name, getattr(obj, stored.name)) for name, stored in PROPERTIES.items() if stored.name in present
    }


def rules_of(obj: DocumentObject | None, inherited: Rules) -> Rules:
    if obj is None:
        return inherited
    try:
        own = own_rules(obj)
        return replace(inherited, **own) if own else inherited
    except InputError as error:
        raise InputError(f"{obj.Label}: {error}") from None


def _read(name: str, value: Any) -> Any:
    value = getattr(value, "Value", value)
    return None if (name == "bend_radius" and value == 0) or (name == "bend_cost" and value < 0) else value
