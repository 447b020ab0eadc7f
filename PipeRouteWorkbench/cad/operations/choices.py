"""Building another of a pipeline's routes, or another layout of the whole plant."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Mapping

from ...model.analysis.drainage import high_points, low_points
from ...model.errors import InputError
from ...model.messages.failures import Refusal
from ...model.messages.terms import Term
from ...model.network.layout import lay_out
from ...model.routing import Outcome, PlantLayout, Route, Routing
from ..kinds import PIPELINE, Document, DocumentObject, document, objects_of
from ..objects.pipeline import EDITED, ROUTED, outcome
from ..objects.rules import rules_of
from ..objects.space import space_rules, up_of
from ..storage.properties import assign
from ..storage.undo import undo_step
from .routing import assessment, build, check_parts, complete_routes, let_lines_follow
from .snapshot import take_snapshot

_KEPT = ("alternatives", "other_ways", "layouts", "history", "compromise")
SAME_LENGTH = 0.1  # mm


def apply_alternative(pipeline: DocumentObject, index: int) -> Outcome:
    """Build another of the pipeline's `ways`. Routing then keeps it. One that would clash is refused."""
    stored = outcome(pipeline)
    if not 0 <= index < len(stored.ways):
        raise InputError(f"{pipeline.Label} has {len(stored.ways)} alternatives, counted from 0; there is no {index}.")
    return _applied("alternative", {pipeline: stored.ways[index]}, index != stored.compromise).pipelines[0]


def unbuilt(pipeline: DocumentObject, way: Route) -> Outcome:
    """What can be said of one of the pipeline's `ways` without reading the model."""
    doc, layout = pipeline.Document, lay_out(way.runs)
    return Outcome(
        pipeline.Label,
        way,
        cost=way.cost(rules_of(pipeline, space_rules(doc)).bend_cost),
        lower_bound=outcome(pipeline).lower_bound,
        low_points=low_points(layout, up_of(doc)),
        high_points=high_points(layout, up_of(doc)),
    )


def layouts(doc: Document | None = None) -> list[PlantLayout]:
    """Those that the last routing of bundled pipelines found, the one that it built first."""
    return next(([layout.whole for layout in outcome(obj).layouts] for obj in pipelines_in_layouts(document(doc))), [])


def apply_layout(index: int, doc: Document | None = None) -> Routing:
    """Build another of the `layouts`, with its supports. Routing then keeps it. One that would clash is refused."""
    count = len(layouts(doc))
    if not 0 <= index < count:
        raise InputError(f"The document has {count} layouts, counted from 0; there is no {index}.")
    return _applied(
        "layout", {obj: outcome(obj).layouts[index].route for obj in pipelines_in_layouts(document(doc))}, index > 0
    )


def pipelines_in_layouts(doc: Document) -> list[DocumentObject]:
    """The most that were routed together, and of which none has been routed again or deleted since."""
    groups: dict[tuple[PlantLayout, ...], dict[DocumentObject, float]] = defaultdict(dict)
    for obj in objects_of(doc, PIPELINE):
        if shares := outcome(obj).layouts:
            groups[tuple(share.whole for share in shares)][obj] = shares[0].route.length
    whole = (list(group) for key, group in groups.items() if abs(sum(group.values()) - key[0].length) < SAME_LENGTH)
    return max(whole, key=len, default=[])


def _applied(called: str, routes: Mapping[DocumentObject, Route], is_kept: bool) -> Routing:
    for obj in (obj for obj in routes if obj.Locked):
        raise InputError(
            f"{obj.Label} is locked{' and edited by hand' if obj.Status == EDITED else ''}; unlock it first."
        )
    doc = next(iter(routes)).Document
    snapshot = take_snapshot(doc)
    objects = {name: doc.getObject(snapshot.objects[name]) for name in snapshot.names_of(list(routes))}
    lines = tuple(
        replace(pipeline, runs=routes[objects[pipeline.name]].runs) if pipeline.name in objects else pipeline
        for pipeline in snapshot.job.pipelines
    )
    for name in (name for name in snapshot.usable(list(objects)) if outcome(objects[name]).route):
        check_parts(snapshot, name)
    judged = [Outcome(name, fault=fault) for name, fault in snapshot.unusable.items() if name in objects]
    judged = judged or assessment().judge(replace(snapshot.job, pipelines=lines), objects.keys())
    for failed in (result for result in judged if not result.route):
        cause = Term.ABOUT(subject=failed.name, text=failed.reason) if len(routes) > 1 else failed.reason
        raise InputError((Refusal.LAYOUT if called == "layout" else Refusal.ALTERNATIVE)(cause=cause))
    results = tuple(_with_its_choices(result, objects[result.name]) for result in judged)
    with undo_step(doc, f"Apply {called}"):
        built = build(doc, snapshot, complete_routes(snapshot.job, Routing(results)))
        for obj in routes:
            assign(obj, KeepAlternative=is_kept)
            obj.purgeTouched()
        let_lines_follow(list(routes))
    return built


def _with_its_choices(result: Outcome, obj: DocumentObject) -> Outcome:
    stored = outcome(obj)
    bound = stored.lower_bound if obj.Status == ROUTED else None
    return replace(result, **{key: getattr(stored, key) for key in _KEPT}, lower_bound=bound)
