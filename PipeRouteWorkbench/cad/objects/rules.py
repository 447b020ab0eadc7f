"""Rules as properties. A space has them all; a pipeline has only those that it overrides."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ...exchange.fields import suggestion
from ...exchange.spec_file import SPEC_RULES, shipped_spec
from ...model.catalogue.shipped import SHIPPED_SPECS
from ...model.catalogue.spec import Spec
from ...model.errors import InputError, about
from ...model.rules import BRANCHINGS, SITE_JOINTS, Rules
from ..kinds import PIPELINE, SPACE, Document, DocumentObject, expect, kind_of
from ..storage.preferences import default_rules
from ..storage.properties import INTERNAL, Property, add_properties, assign
from ..storage.undo import undo_step
from .carried_spec import SPEC, carry, found_for, has_copy, spec_of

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
    "support_distance": Property("Length", "SupportDistance", "Rules", "How close to structure counts as close"),
    "bend_angles": Property("FloatList", "BendAngles", "Rules", "The angles that elbows may have; empty for any"),
    "slope": Property("Float", "Slope", "Rules", "Least fall towards the lowest nozzle, per length"),
    "branching": Property(
        "Enumeration", "Branching", "Rules", "A branch joins the next larger size, or any", choices=BRANCHINGS
    ),
    "spec": SPEC,
    "eccentric_reducers": Property("Bool", "EccentricReducers", "Rules", "Reducers at level nozzles are flat on top"),
    "headroom": Property("Length", "Headroom", "Rules", "Level pipe keeps so far over the aisles; 0 for no such rule"),
    "bundle": Property("Bool", "Bundle", "Rules", "Run side by side with other pipelines, undersides level"),
    "supports": Property("Bool", "Supports", "Rules", "Place hangers, stands and shared bars"),
    "span": Property("Length", "Span", "Rules", "Between two supports; 0 for that of the size"),
    "support_reach": Property("Length", "SupportReach", "Rules", "The longest hanger; stands and brackets are shorter"),
    "spool_length": Property("Length", "SpoolLength", "Rules", "The longest side of a spool's box; 0 for no limit"),
    "spool_width": Property("Length", "SpoolWidth", "Rules", "Its other two sides; 0 for no limit"),
    "spool_mass": Property("Float", "SpoolMass", "Rules", "The heaviest spool, in kg; 0 for no limit"),
    "site_joints": Property(
        "Enumeration",
        "SiteJoints",
        "Rules",
        "Spools are joined by welds or sockets, or by flanges",
        choices=SITE_JOINTS,
    ),
}
_STORED_AS: dict[str, Any] = {"Bool": bool, "Enumeration": str, "FloatList": lambda figures: [*map(float, figures)]}
UNSET = {"bend_radius": 0.0, "bend_cost": -1.0}  # a property cannot be None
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
        own = own_rules(obj)
        return inherited.overridden(**own) if own else inherited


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
            obj, {name: getattr(usual, name) if name in SPEC_RULES else own for name, own in _unchosen(obj).items()}
        )


def _source(spec: Any) -> str:
    """A user's spec that kept the name of a shipped one must not be taken for that."""
    if isinstance(spec, Spec):
        return f"{spec.name} (edited)" if spec.name in SHIPPED_SPECS and spec != shipped_spec(spec.name) else spec.name
    return os.fspath(spec or "").strip()


def _store(obj: DocumentObject, rules: dict[str, Any]) -> None:
    add_properties(obj, [PROPERTIES[name] for name in rules])
    for name, value in rules.items():
        stored = PROPERTIES[name]
        assign(obj, **{stored.name: UNSET[name] if value is None else _STORED_AS.get(stored.type, float)(value)})


def _stored_rules(obj: DocumentObject) -> dict[str, Any]:
    present = set(obj.PropertiesList) - {SPEC.name}
    return {name: _read(name, getattr(obj, own.name)) for name, own in PROPERTIES.items() if own.name in present}


def _unchosen(space: DocumentObject) -> dict[str, Any]:
    """Those that are still as they were filled in. A space of release 1 did not say, so there it is the defaults."""
    filled = json.loads(space.Unchosen) if getattr(space, _UNCHOSEN.name, "") else vars(Rules())

    def plain(value: Any) -> Any:
        return list(value) if isinstance(value, tuple) else value

    return {
        name: own for name, own in _stored_rules(space).items() if name in filled and plain(own) == plain(filled[name])
    }


def _read(name: str, value: Any) -> Any:
    value = getattr(value, "Value", value)
    return None if (name == "bend_radius" and value == 0) or (name == "bend_cost" and value < 0) else value
