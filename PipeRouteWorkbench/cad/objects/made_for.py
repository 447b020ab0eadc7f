"""The request that a stored route was made for.

A route does not show all of that: a valve may have slid from its point, and a bend may be wider than its rule. The
record outlasts a failure and an edit by hand, which the basis does not.
"""

from __future__ import annotations

import json
from dataclasses import replace
from functools import lru_cache
from typing import Any, Dict, Sequence

from ...model.analysis.item_places import built_items
from ...model.analysis.untapped import TAPS, untapped_faults
from ...model.fabrication.fabrication import SPOOL, cut_up
from ...model.fabrication.site_joints import breaks_in, takes_breaks
from ...model.families import JOINING
from ...model.items import AnyItem, Item, Valve
from ...model.messages.changes import Unmet
from ...model.messages.terms import sentences
from ...model.network.additions import additions_in
from ...model.network.layout import lay_out
from ...model.pipeline import ENDS, Pipeline
from ...model.routing import Fault, Route
from ...model.rules import Rules
from ...model.tolerances import SAME
from ...model.vectors import Vec, vec
from ..kinds import DocumentObject
from ..shapes.geometry import REMEMBERED
from ..storage.figures import USUAL_RULES, agree, rule_figures
from ..storage.properties import INTERNAL, Property, assign
from .item import item_figures, item_objects
from .line import valve_text

Record = Dict[str, Any]  # as JSON
MADE_FOR = Property("String", "MadeFor", "Result", "The request that the route was made for", INTERNAL)
VALVES, SITE_JOINTS, SUPPORTS = "valves", "site_joints", "supports"
ADDITIONS = (TAPS, SITE_JOINTS, SPOOL)
COMPLETIONS = (*ADDITIONS, SUPPORTS)  # the rules of the faults that can be mended on the same way
_BREAK_RULES = ("spool_length", "spool_width", "spool_mass", "site_joints")
_SUPPORT_RULES = ("supports", "span", "support_reach")
_TAP_RULES = ("vents", "drains")
_RULES = ("bend_radius", "eccentric_reducers", *_TAP_RULES, *_BREAK_RULES, *_SUPPORT_RULES)


def record(obj: DocumentObject, pipeline: Pipeline) -> None:
    """After its route was built or verified. A locked route gets no additions, so it keeps their rules."""
    rules, old = rule_figures(pipeline.rules), _stored(obj)
    if obj.Locked and old:
        rules.update({name: old["rules"].get(name, USUAL_RULES[name]) for name in (*_TAP_RULES, *_BREAK_RULES)})
    sides, count = _sides(pipeline), len(pipeline.items)
    made = {"has_size": bool(pipeline.section), "valves": _valves(obj, pipeline), "between": sides[count:]}
    made.update({"items": _items(obj, pipeline), "items_between": sides[:count]} if count else {})
    made.update({"tees": _points_of_tees(pipeline)} if pipeline.mains else {})
    assign(obj, MadeFor=json.dumps({**made, "rules": {name: rules[name] for name in _RULES}}))


def record_from_basis(obj: DocumentObject) -> None:
    """Formats 1 and 2 have these figures only in the basis, in a list after the size and the nozzles' ends."""
    basis = json.loads(obj.Basis or json.loads(obj.BeforeEdit or "{}").get("Basis") or "{}")
    if basis:
        outfit, rules = basis.get("outfit", []), {**USUAL_RULES, **basis["rules"]}
        has_size = bool(outfit) and not isinstance(outfit[0], str)
        pairs = zip(outfit[2 * has_size :: 2], outfit[2 * has_size + 1 :: 2])
        made = {"has_size": has_size, "valves": [pair for pair in pairs if pair[0] not in ENDS], "between": []}
        assign(obj, MadeFor=json.dumps({**made, "rules": {name: rules[name] for name in _RULES}}))


def on_their_pipes(obj: DocumentObject, valves: Sequence[Valve]) -> tuple[Valve, ...]:
    """A valve that was built at its point remembers the nozzles that it parts."""
    made, points = _stored(obj), iter(getattr(obj, "ValvePoints", ()))
    built = list(zip(made.get("valves", ()), made.get("between", ())))
    return tuple(_bound(valve, vec(next(points)), built) if valve.at else valve for valve in valves)


def items_on_their_pipes(obj: DocumentObject, items: Sequence[Item]) -> tuple[Item, ...]:
    """The same, for its items."""
    made = _stored(obj) if items else {}
    built = list(zip(made.get("items", ()), made.get("items_between", ())))
    return tuple(_bound(item, vec(holder.Point), built) for item, holder in zip(items, item_objects(obj)))


def unchanged_items(obj: DocumentObject, pipeline: Pipeline) -> list[int]:
    """The numbers of the items and valves that its route was made for."""
    made = _stored(obj)
    old, new = [*made.get("items", ()), *made.get("valves", ())], [*_items(obj, pipeline), *_valves(obj, pipeline)]
    return [number for number, figures in enumerate(new) if any(agree(other, figures) for other in old)]


def unmet_changes(obj: DocumentObject, pipeline: Pipeline, up: Vec) -> list[Fault]:
    """The changes to its request that its route does not have yet."""
    made, rules, runs = _stored(obj), pipeline.rules, pipeline.runs
    if not (made and runs):
        return []
    now, found = rule_figures(rules), []
    changed = {name for name in _RULES if not agree(made["rules"].get(name, USUAL_RULES[name]), now[name])}
    has_reducer = len({run.od for run in runs}) > 1
    if made["has_size"] and not pipeline.section and _keeps_the_larger_size(pipeline):
        found.append(("size", Unmet.SIZE()))
    if "bend_radius" in changed and Route(runs).elbows and not _has_radii(rules, pipeline):
        found.append(("bend_radius", Unmet.BEND_RADIUS()))
    if "eccentric_reducers" in changed and has_reducer:
        found.append(("reducer", Unmet.REDUCERS()))
    if not agree([made["valves"], made.get("items", [])], [_valves(obj, pipeline), _items(obj, pipeline)]):
        found.append((VALVES, Unmet.VALVES()))
    if not agree(made.get("tees", []), _points_of_tees(pipeline)):
        found.append((JOINING, Unmet.TEES()))
    if changed.intersection(_TAP_RULES) and (
        untapped_faults(pipeline, up) or any(item.is_item for item in additions_in(runs))
    ):
        found.append((TAPS, Unmet.TAPS()))
    if changed.intersection(_BREAK_RULES) and breaks_in(runs):
        found.append((SITE_JOINTS, Unmet.SITE_JOINTS()))
    elif (
        changed.intersection(_BREAK_RULES)
        and takes_breaks(pipeline.rules, pipeline.runs)
        and cut_up(pipeline, up).faults()
    ):
        found.append((SPOOL, Unmet.SPOOLS()))
    if changed.intersection(_SUPPORT_RULES) and (rules.supports or pipeline.supports):
        found.append((SUPPORTS, Unmet.SUPPORTS()))
    advice = {True: Unmet.UNLOCK, False: Unmet.ROUTE_AGAIN}
    at = runs[0].points[0]
    return [Fault(rule, sentences(text, advice[pipeline.locked and rule != SUPPORTS]()), at) for rule, text in found]


def _keeps_the_larger_size(pipeline: Pipeline) -> bool:
    """Without a size of its own, a line is reduced at its one largest nozzle."""
    reduced = [nozzle for nozzle in pipeline.nozzles if abs(pipeline.od_beyond(nozzle) - nozzle.od) > SAME]
    lengths = [(sum(run.lengths), run.od) for run in pipeline.runs]
    return any(abs(max(lengths)[1] - nozzle.od) <= SAME for nozzle in reduced)


def _has_radii(rules: Rules, pipeline: Pipeline) -> bool:
    return all(abs(run.bend_radius - rules.radius_for(run.od)) <= SAME for run in pipeline.runs)


def _valves(obj: DocumentObject, pipeline: Pipeline) -> list[list[object]]:
    """Each with its point as it is stored, or with the index of its nozzle."""
    names, points = [nozzle.name for nozzle in pipeline.nozzles], iter(obj.ValvePoints)
    places = (list(vec(next(points))) if valve.at else [names.index(valve.near or "")] for valve in pipeline.valves)
    return [[valve_text(valve), place] for valve, place in zip(pipeline.valves, places)]


def _items(obj: DocumentObject, pipeline: Pipeline) -> list[list[object]]:
    names, pairs = [nozzle.name for nozzle in pipeline.nozzles], zip(pipeline.items, item_objects(obj))
    return [[*item_figures(item, names), list(vec(holder.Point)) if item.at else []] for item, holder in pairs]


def _points_of_tees(pipeline: Pipeline) -> list[list[float]]:
    return [list(end.on.near or ()) for end in pipeline.nozzles if end.on]


def _bound(item: AnyItem, point: Vec, built: Sequence[Any]) -> AnyItem:
    sides = next((sides for (_, place), sides in built if item.at and sides and agree(place, point)), None)
    return replace(item, between=(frozenset(sides[0]), frozenset(sides[1]))) if sides else item


def _sides(pipeline: Pipeline) -> list[list[list[str]]]:
    if not any(item.at for item in pipeline.in_line):
        return []
    built = map(built_items(pipeline, lay_out(pipeline.runs).network).get, range(len(pipeline.in_line)))
    return [[sorted(pair[0].behind), sorted(pair[0].ahead)] if pair else [] for pair in built]


def _stored(obj: DocumentObject) -> Record:
    return _parsed(getattr(obj, MADE_FOR.name, "") or "{}")


@lru_cache(maxsize=REMEMBERED)
def _parsed(text: str) -> Record:
    return json.loads(text)
