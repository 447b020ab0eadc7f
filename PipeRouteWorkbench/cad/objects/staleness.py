"""Marks a pipeline out of date when what its route was verified against has changed, and back again."""

from __future__ import annotations

import json
from functools import lru_cache
from typing import Any, Collection, Iterable

from ...model.errors import InputError
from ...model.job import Pipeline
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..reading.object_paths import ObjectPath, path_to
from .basis import USUAL_RULES, Basis, Surveyor, agree, has_outfit_of
from .format_1 import change_since_format_1
from .pipeline import EDITED, OUT_OF_DATE, ROUTED
from .properties import FORMAT, assign

PARSED = 64  # bases; a pipeline's neighbours are often next in the document

# By document and pipeline: what lay round a route when its basis was last found to hold.
_held: dict[str, dict[str, object]] = {}


def stamp(doc: Document, pipelines: Iterable[DocumentObject], changed: Collection[DocumentObject]) -> None:
    """Record that these routes have just been verified: not against Links' copies of the `changed` ones, though."""
    surveyor = Surveyor(doc)
    unseen = {own.key for own in surveyor.neighbours if own.placed.chain[-1].getLinkedObject(True) in changed}
    whole = []
    for obj in pipelines:
        basis = surveyor.basis(obj) if obj.Status == ROUTED else {}
        left_out = [basis["shapes"].pop(key) for key in unseen if key in basis.get("shapes", ())]
        assign(obj, Basis=json.dumps(basis) if basis else "")
        whole += [obj] if basis and not left_out and surveyor.keys.issuperset(basis["carriers"]) else []
    _held.setdefault(doc.Name, {}).update({obj.Name: surveyor.state_round(obj) for obj in whole})


def refresh(doc: Document) -> None:
    ours = [obj for obj in objects_of(doc, PIPELINE) if obj.FormatVersion == FORMAT]
    for obj in (obj for obj in ours if obj.Status == ROUTED and not obj.Basis):  # an undo brought back the word alone
        assign(obj, Status=EDITED if obj.BeforeEdit else OUT_OF_DATE, Message="Not verified as it is; run Check.")
    surveyor, held = None, _held.pop(doc.Name, {})
    holding = _held.setdefault(doc.Name, {})
    for obj in [obj for obj in ours if obj.Basis]:
        try:
            surveyor = surveyor or Surveyor(doc)
            state = surveyor.state_round(obj)
            if held.get(obj.Name) == state:
                change, holding[obj.Name] = "", state
            else:
                change = _change(surveyor, obj)
                # Whether a carrier that is no obstacle is only hidden, or gone, is not part of the state.
                if not change and surveyor.keys.issuperset(_stored(obj)["carriers"]):
                    holding[obj.Name] = state
        except InputError as error:
            change = str(error)
        if obj.Status != EDITED:
            assign(obj, Status=OUT_OF_DATE if change else ROUTED, Message=change)


def is_outworn(obj: DocumentObject, pipeline: Pipeline) -> bool:
    """Whether its route was made with other valves, joints or reducers than it asks for now."""
    return obj.Status == OUT_OF_DATE and "shapes" in _stored(obj) and not has_outfit_of(obj, pipeline, _stored(obj))


def forget_verdicts(doc: Document) -> None:
    _held.pop(doc.Name, None)


def _stored(obj: DocumentObject) -> Basis:
    return _parsed(obj.Basis or "{}")


@lru_cache(maxsize=PARSED)
def _parsed(basis: str) -> Basis:
    return json.loads(basis)


def _change(surveyor: Surveyor, obj: DocumentObject) -> str:
    if "shapes" not in _stored(obj):
        change = change_since_format_1(surveyor, obj, _stored(obj))
        if change:
            return change
        renewed = surveyor.basis(obj)
        # Only those are verified that have a basis.
        renewed["pipes"] = {name: own for name, own in renewed["pipes"].items() if surveyor.doc.getObject(name).Basis}
        assign(obj, Basis=json.dumps(renewed))
    old, new = _stored(obj), surveyor.compared(obj)
    if not agree(old["route"], new["route"]):  # an undo can bring back the basis of another route
        return "The route has changed since it was verified."
    if old["rules"].get("spec", "") != new["rules"]["spec"]:
        return "The spec has changed."
    if not agree(old["nozzles"], new["nozzles"]):
        return "A nozzle has moved or changed."
    if not all(agree(value, new["rules"][name]) for name, value in {**USUAL_RULES, **old["rules"]}.items()):
        return "The rules have changed."
    if not agree(old.get("separation", []), new["separation"]):
        return "A separation has changed."
    if old.get("building") and _has_other_roles(old["building"], new["building"]):
        return "The floors or the structure have changed."
    if not agree(old.get("outfit", []), new["outfit"]):
        return "The size, a valve, or how it is joined to a nozzle has changed."
    if not agree([old["waypoints"], old["space"]], [new["waypoints"], new["space"]]):
        return "The waypoints or the space have changed."
    return _shape_change(surveyor, old, new) or _pipe_change(surveyor, obj, old, new)


def _has_other_roles(old: list[Any], new: list[Any]) -> bool:
    return old[0] != new[0] or any(new[1].get(key, role) != role for key, role in old[1].items())


def _shape_change(surveyor: Surveyor, old: Basis, new: Basis) -> str:
    def is_among(key: str, own: list[object], others: Basis) -> bool:
        """Under any key, for regrouping changes that."""
        return any(agree(own[1:], other[1:]) for other in [*filter(None, [others.get(key)]), *others.values()])

    for key, own in new["shapes"].items():
        if not is_among(key, own, old["shapes"]):
            return f"{own[0]} has moved or changed near it."
    for key in (key for key in old["carriers"] if key in old["shapes"]):
        name, _, path = key.partition(".")
        root = surveyor.doc.getObject(name)
        is_only_hidden = (
            key not in surveyor.keys and root and path_to(root).root is root and ObjectPath(root, path).leaf
        )
        if not is_only_hidden and not is_among(key, old["shapes"][key], new["shapes"]):
            how = "its supports or its headroom may rely on" if key in old.get("relied_on", ()) else "it starts on"
            return f"{old['shapes'][key][0]}, which {how}, has moved or gone."
    return ""


def _pipe_change(surveyor: Surveyor, obj: DocumentObject, old: Basis, new: Basis) -> str:
    """Two pipes are clear of each other if either was verified with the other where it is now."""
    for name, own in new["pipes"].items():
        other = surveyor.doc.getObject(name)
        if not agree(old["pipes"].get(name, ()), own):
            theirs = _stored(other)
            is_known = "shapes" in theirs and agree(theirs["pipes"].get(obj.Name, ()), surveyor.pipe_print(obj, other))
            if not is_known:
                return f"Pipeline {other.Label} has moved or changed near it."
    return ""
