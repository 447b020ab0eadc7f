"""Marks a pipeline out of date when what its route was verified against has changed, and back again."""

from __future__ import annotations

import json
from collections import defaultdict
from functools import lru_cache
from typing import Any, Collection, Iterable, Sequence

from ...model.analysis.conformity import first_wrong_part
from ...model.analysis.joined_routes import join_faults
from ...model.errors import InputError, message_of
from ...model.messages.changes import Change
from ...model.network.outlets import outlets_in
from ...model.pauses import with_pauses
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..objects import made_for
from ..objects.joining_end import mains_of
from ..objects.pipeline import EDITED, OUT_OF_DATE, ROUTED
from ..shapes.object_paths import ObjectPath, path_to
from ..storage.figures import MOVED, USUAL_RULES, agree
from ..storage.properties import FORMAT, assign
from .basis import Basis, DependencySnapshot
from .format_1 import change_since_format_1

PARSED = 64  # bases; a pipeline's neighbours are often next in the document

# By document and pipeline: what lay round a route when its basis was last found to hold.
_held: dict[str, dict[str, object]] = {}
_causes: dict[str, dict[str, str]] = {}  # likewise, why each was last found to be out of date


def stamp(doc: Document, pipelines: Iterable[DocumentObject], changed: Collection[DocumentObject]) -> None:
    """Record that these routes have just been verified: not against Links' copies of the `changed` ones, though."""
    dependencies = DependencySnapshot(doc)
    unseen = {
        neighbour.key
        for neighbour in dependencies.neighbours
        if neighbour.placed.chain[-1].getLinkedObject(True) in changed
    }
    whole = []
    for obj in with_pauses(pipelines):
        basis = dependencies.basis(obj) if obj.Status == ROUTED else {}
        if basis:
            made_for.record(obj, dependencies.pipeline(obj))
        left_out = [basis["shapes"].pop(key) for key in unseen if key in basis.get("shapes", ())]
        assign(obj, Basis=json.dumps(basis) if basis else "")
        whole += [obj] if basis and not left_out and dependencies.keys.issuperset(basis["carriers"]) else []
    _held.setdefault(doc.Name, {}).update({obj.Name: dependencies.state_round(obj) for obj in whole})


def refresh(doc: Document) -> None:
    ours = [obj for obj in objects_of(doc, PIPELINE) if obj.FormatVersion == FORMAT]
    for obj in (obj for obj in ours if obj.Status == ROUTED and not obj.Basis):  # an undo brought back the word alone
        assign(obj, Status=EDITED if obj.BeforeEdit else OUT_OF_DATE, Message=Change.UNVERIFIED())
    dependencies, held = None, _held.pop(doc.Name, {})
    holding, causes = _held.setdefault(doc.Name, {}), _causes.setdefault(doc.Name, {})
    changes: dict[DocumentObject, str] = {}
    for obj in [obj for obj in ours if obj.Basis]:
        try:
            dependencies = dependencies or DependencySnapshot(doc)
            state = dependencies.state_round(obj)
            if held.get(obj.Name) == state:
                change, holding[obj.Name] = "", state
            else:
                change = _change(dependencies, obj)
                # Whether a carrier that is no obstacle is only hidden, or gone, is not part of the state.
                if not change and dependencies.keys.issuperset(_stored(obj)["carriers"]):
                    holding[obj.Name] = state
            change = _join_change(dependencies, obj) or change
        except InputError as error:
            change = message_of(error)
        if obj.Status != EDITED:
            changes[obj] = change
    for obj, change in _with_changes_of_mains(changes).items():
        assign(obj, Status=OUT_OF_DATE if change else ROUTED, Message=change)
        causes[obj.Name] = change


def _with_changes_of_mains(changes: dict[DocumentObject, str]) -> dict[DocumentObject, str]:
    """A pipeline may still meet its tee, but that tee will move when its main is routed again."""
    pending = [obj for obj, change in changes.items() if change]
    guests = defaultdict(list)
    for obj in changes if pending else ():
        for main in mains_of(obj):
            guests[main].append(obj)
    for main in pending:
        for guest in (guest for guest in guests[main] if not changes[guest]):
            changes[guest] = Change.MAIN(main=main.Label)
            pending.append(guest)
    return changes


def why_out_of_date(obj: DocumentObject) -> str:
    """Its Message, with the code that the property cannot hold."""
    causes = _causes.get(obj.Document.Name, {}).get(obj.Name), Change.UNVERIFIED()
    return next(cause for cause in (*causes, obj.Message) if cause == obj.Message)


def forget_verdicts(doc: Document) -> None:
    _held.pop(doc.Name, None)
    _causes.pop(doc.Name, None)


def _stored(obj: DocumentObject) -> Basis:
    return _parsed(obj.Basis or "{}")


@lru_cache(maxsize=PARSED)
def _parsed(basis: str) -> Basis:
    return json.loads(basis)


def _change(dependencies: DependencySnapshot, obj: DocumentObject) -> str:
    if "shapes" not in _stored(obj):
        change = change_since_format_1(dependencies, obj, _stored(obj)) or _wrong_part(dependencies, obj)
        if change:
            return change
        renewed = dependencies.basis(obj)
        # Only those are verified that have a basis.
        renewed["pipes"] = {
            name: figures for name, figures in renewed["pipes"].items() if dependencies.doc.getObject(name).Basis
        }
        assign(obj, Basis=json.dumps(renewed))
    old, new = _stored(obj), dependencies.compared(obj)
    if not agree(old["route"], new["route"]):  # an undo can bring back the basis of another route
        return Change.ROUTE()
    if old["rules"].get("spec", "") != new["rules"]["spec"]:
        return Change.SPEC()
    if new["flow"] and old.get("flow") != new["flow"]:
        return Change.FLOW()
    if not agree(old["nozzles"], new["nozzles"]):
        return Change.NOZZLE()
    if not all(agree(value, new["rules"][name]) for name, value in {**USUAL_RULES, **old["rules"]}.items()):
        return Change.RULES()
    if not agree(old.get("separation", []), new["separation"]):
        return Change.SEPARATION()
    if old.get("building") and _has_other_roles(old["building"], new["building"]):
        return Change.BUILDING()
    if not agree(old.get("outfit", []), new["outfit"]):
        return Change.OUTFIT()
    if not agree([old["waypoints"], old["space"]], [new["waypoints"], new["space"]]):
        return Change.SPACE()
    return (
        _shape_change(dependencies, old, new)
        or _pipe_change(dependencies, obj, old, new)
        or _wrong_part(dependencies, obj)
    )


def _join_change(dependencies: DependencySnapshot, obj: DocumentObject) -> str:
    """A pipeline on it that cannot be read still has its pipe there, and says itself what is wrong."""
    joined, pipeline = dependencies.joined, dependencies.pipeline(obj)
    if not (pipeline.mains or outlets_in(pipeline.runs)):
        return ""
    lines = joined.round(obj)
    unread = {other.Label for other in joined.partners(obj)} - lines.keys()
    faults = (
        fault for fault in join_faults(pipeline, lines) if not (unread and (fault.other in unread or not fault.other))
    )
    return next((fault.message for fault in faults), "")


def _wrong_part(dependencies: DependencySnapshot, obj: DocumentObject) -> str:
    """Formats 1 and 2 let a locked route with an old wall or valve pass as Routed."""
    fault = None if "kept_from" in _stored(obj) else first_wrong_part(dependencies.pipeline(obj))
    return fault.message if fault else ""


def _has_other_roles(old: list[Any], new: list[Any]) -> bool:
    return old[0] != new[0] or any(new[1].get(key, role) != role for key, role in old[1].items())


def _shape_change(dependencies: DependencySnapshot, old: Basis, new: Basis) -> str:
    def is_among(key: str, figures: list[object], others: Basis) -> bool:
        """Under any key, for regrouping changes that."""
        return any(agree(figures[1:], other[1:]) for other in [*filter(None, [others.get(key)]), *others.values()])

    for key, shape_figures in new["shapes"].items():
        if not is_among(key, shape_figures, old["shapes"]):
            return Change.SHAPE(other=shape_figures[0])
    for key in (key for key in old["carriers"] if key in old["shapes"]):
        name, _, path = key.partition(".")
        root = dependencies.doc.getObject(name)
        is_only_hidden = (
            key not in dependencies.keys and root and path_to(root).root is root and ObjectPath(root, path).leaf
        )
        if not is_only_hidden and not is_among(key, old["shapes"][key], new["shapes"]):
            wording = Change.RELIED_ON if key in old.get("relied_on", ()) else Change.CARRIER
            return wording(other=old["shapes"][key][0])
    return ""


def _pipe_change(dependencies: DependencySnapshot, obj: DocumentObject, old: Basis, new: Basis) -> str:
    """Two pipes are clear of each other if either was verified with the other where it is, and by the gap of now."""
    for name, now in new["pipes"].items():
        other, gap, was = dependencies.doc.getObject(name), new["kept_from"][name], old["pipes"].get(name, ())
        theirs = _stored(other)
        if _covers(was, now):
            # Format 2 has only the other's widest gap, which may be for a third pipe.
            verified = old["kept_from"][name] if "kept_from" in old else min(was[0], _gap_in(theirs, obj) or was[0])
            if gap <= max(verified, old["rules"]["clearance"]) + MOVED:
                continue
        if "shapes" not in theirs or not _covers(
            theirs["pipes"].get(obj.Name, ()), dependencies.pipe_print(obj, other)
        ):
            return Change.PIPELINE(other=other.Label)
        if gap > _gap_in(theirs, obj) + MOVED or now[1] > theirs["rules"]["insulation"] + MOVED:
            return Change.WIDER_PIPELINE(other=other.Label)
    return ""


def _gap_in(basis: Basis, other: DocumentObject) -> float:
    """The gap that a route was verified to keep from another; 0 if it has no basis."""
    return float(max(basis.get("rules", {}).get("clearance", 0), dict(basis.get("separation", ())).get(other.Name, 0)))


def _covers(old: Sequence[float], new: Sequence[float]) -> bool:
    """Of two prints of a pipe: whether it lies where it lay, with no thicker insulation."""
    return bool(old) and new[1] <= old[1] + MOVED and agree(old[2:], new[2:])
