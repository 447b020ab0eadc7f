"""Rules as properties. A space has them all; a pipeline has only those that it overrides."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...exchange.fields import suggestion
from ...exchange.spec_file import shipped_spec
from ...model.catalogue.shipped import SHIPPED_SPECS
from ...model.catalogue.spec import Spec
from ...model.errors import InputError, about
from ...model.rule_entries import (
    ANGLES,
    CHOICE,
    DIAMETERS,
    FLAG,
    HEIGHTS,
    LENGTH,
    LOSS,
    MASS,
    PLATES,
    RATIO,
    ROUGHNESS,
    SPEED,
    RuleEntry,
)
from ...model.rules import RULES, SPEC_RULES, Rules
from ..kinds import PIPELINE, PLATE, SPACE, Document, DocumentObject, expect, kind_of
from ..storage.preferences import default_rules
from ..storage.properties import INTERNAL, Property, add_properties, assign
from ..storage.undo import undo_step
from .carried_spec import SPEC, carry, found_for, has_copy, spec_of
from .plate import plates_of

_TYPES = {LENGTH: "Length", FLAG: "Bool", CHOICE: "Enumeration", ANGLES: "FloatList", HEIGHTS: "FloatList"}
_TYPES[PLATES] = "StringList"
_TYPES.update(dict.fromkeys((DIAMETERS, RATIO, MASS, ROUGHNESS, SPEED, LOSS), "Float"))


def _property(name: str, entry: RuleEntry) -> Property:
    """Its name is that of the rule, and so is part of the format. A Length cannot be below 0."""
    stored_as = "Distance" if entry.unit == LENGTH and (entry.unset or 0) < 0 else _TYPES[entry.unit]
    tip = f"{entry.tip}; * for all" if entry.unit == PLATES else entry.tip
    return Property(stored_as, name.title().replace("_", ""), "Rules", tip, choices=tuple(entry.choices))


PROPERTIES = {name: SPEC if name == "spec" else _property(name, entry) for name, entry in RULES.items()}
_STORED_AS: dict[str, Any] = {"Bool": bool, "Enumeration": str, "FloatList": lambda figures: [*map(float, figures)]}
ALL_PLATES = "*"  # in the list of those that may be crossed
_STORED_AS["StringList"] = lambda plates: [ALL_PLATES] if plates is True else list(plates or ())
UNSET = {name: entry.unset for name, entry in RULES.items() if entry.unset is not None}
_UNCHOSEN = Property(
    "String", "Unchosen", "Rules", "The rules that PipeRoute filled in, which a spec may change", INTERNAL
)


def set_rules(obj: DocumentObject, **rules: Any) -> None:
    """On a space or a pipeline. None goes back to the default, or to the space's rule."""
    if kind_of(obj) != SPACE:
        expect(PIPELINE, [obj])
    spec = check_rules(rules, obj.Document)
    with undo_step(obj.Document, "Set rules"):
        given = {name: value for name, value in rules.items() if name != "spec"}
        _store(obj, {name: value for name, value in given.items() if value is not None})
        if kind_of(obj) == SPACE:
            unchosen = {name: value for name, value in _unchosen(obj).items() if name not in given}
            fill_in(obj, {**unchosen, **{name: getattr(Rules, name) for name in given if given[name] is None}})
        else:
            for stored in (PROPERTIES[name] for name, value in given.items() if value is None):
                if stored.name in obj.PropertiesList:
                    obj.removeProperty(stored.name)
        if "spec" in rules:
            _set_spec(obj, _source(rules["spec"]), spec)


def fill_in(space: DocumentObject, rules: dict[str, Any]) -> None:
    """Give a space the rules that the user has not chosen; of those that its spec has, the spec's."""
    spec = spec_of(space) if hasattr(space, SPEC.name) and has_copy(space) else None
    rules = {name: spec.rules.get(name, value) if spec else value for name, value in rules.items()}
    _store(space, rules)
    add_properties(space, [SPEC, _UNCHOSEN])
    assign(space, Unchosen=json.dumps(rules))


def check_rules(rules: dict[str, Any], doc: Document) -> Spec | None:
    """Return the spec that they name."""
    for name in rules.keys() - PROPERTIES.keys():
        raise InputError(f'"{name}" is not a rule; {suggestion(name, PROPERTIES) or "see docs/rules.md"}')
    Rules(**{name: _read(name, value) for name, value in rules.items() if value is not None and name != "spec"})
    return found_for(doc, rules["spec"]) if rules.get("spec") else None


def own_rules(obj: DocumentObject) -> dict[str, Any]:
    """Those that the user chose for it."""
    stored = _stored_rules(obj)
    if kind_of(obj) == SPACE:
        unchosen = _unchosen(obj)
        stored = {name: value for name, value in stored.items() if name not in unchosen}
    return {**stored, "spec": spec_of(obj)} if getattr(obj, SPEC.name, "") else stored


def rules_of(obj: DocumentObject | None, inherited: Rules) -> Rules:
    if obj is None:
        return inherited
    with about(obj.Label):
        if kind_of(obj) == SPACE:
            inherited = replace(inherited, **_unchosen(obj))
        chosen = own_rules(obj)
        return inherited.overridden(**chosen) if chosen else inherited


def take_edited_spec(obj: DocumentObject) -> None:
    """After Spec was typed in the property editor. One that cannot be read is met again when routing."""
    if not has_copy(obj):
        with suppress(InputError):
            _set_spec(obj, obj.Spec, spec_of(obj))


def _set_spec(obj: DocumentObject, source: str, spec: Spec | None) -> None:
    carry(obj, source, spec)
    if kind_of(obj) == SPACE:
        usual = default_rules()
        fill_in(
            obj, {name: getattr(usual, name) if name in SPEC_RULES else value for name, value in _unchosen(obj).items()}
        )


def _source(spec: Any) -> str:
    """A user's spec that kept the name of a shipped one must not be taken for that."""
    if isinstance(spec, Spec):
        return f"{spec.name} (edited)" if spec.name in SHIPPED_SPECS and spec != shipped_spec(spec.name) else spec.name
    return os.fspath(spec or "").strip()


def _store(obj: DocumentObject, rules: dict[str, Any]) -> None:
    add_properties(obj, [PROPERTIES[name] for name in rules])
    for name, value in rules.items():
        stored, value = PROPERTIES[name], _read(name, value) if RULES[name].unit == PLATES else value
        assign(obj, **{stored.name: UNSET[name] if value is None else _STORED_AS.get(stored.type, float)(value)})


def _stored_rules(obj: DocumentObject) -> dict[str, Any]:
    present = set(obj.PropertiesList) - {SPEC.name}
    return {
        name: _read(name, getattr(obj, stored.name)) for name, stored in PROPERTIES.items() if stored.name in present
    }


def _unchosen(space: DocumentObject) -> dict[str, Any]:
    """Those that are still as they were filled in. A space of release 1 did not say, so there it is the defaults."""
    filled = json.loads(space.Unchosen) if getattr(space, _UNCHOSEN.name, "") else vars(Rules())

    def plain(value: Any) -> Any:
        return list(value) if isinstance(value, tuple) else value

    return {
        name: value
        for name, value in _stored_rules(space).items()
        if name in filled and plain(value) == plain(filled[name])
    }


def _read(name: str, value: Any) -> Any:
    if RULES[name].unit == PLATES and isinstance(value, (list, tuple)):
        names = tuple(name for plate in value for name in _names_of(plate))
        return ALL_PLATES in names or names or False
    value = getattr(value, "Value", value)
    unset = UNSET.get(name)
    return None if unset is not None and (value < 0 if unset < 0 else value == unset) else value


def _names_of(plate: Any) -> list[Any]:
    """A macro may give a plate object, or the object that is marked, in the place of a name."""
    if not hasattr(plate, "TypeId"):
        return [plate]
    marks = [plate] if kind_of(plate) == PLATE else [user for user in plate.InList if kind_of(user) == PLATE]
    if not marks:
        raise InputError(f"penetrate: {plate.Label} is not marked as a plate that pipes may cross")
    return [marked.name for mark in marks for marked in plates_of(mark)]
