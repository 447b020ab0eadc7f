"""Routing a document: snapshot, engine, solids. And judging what is there."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any, Callable, Iterable, Mapping, Tuple

import Part

from ...engine.runtime.progress import Monitor
from ...first_run.compiling import MAZE, SHAPES, prepare_engine
from ...jobs import route_job
from ...model.errors import InputError, PipeRouteError
from ...model.routing import Fault, Outcome, Progress, Routing, unforeseen
from ..kinds import PIPELINE, Document, DocumentObject, document, expect, listed
from ..objects.pipeline import EDITED, FAILED, ROUTED, outcome, runs_of, shape_of, store
from ..objects.properties import assign
from ..objects.staleness import stamp
from ..objects.undo import undo_step
from .snapshot import Snapshot, focus_for, take_snapshot

Solids = Tuple[Outcome, Part.Shape]


def route(
    doc: Document | None = None,
    seed: int = 1,
    *,
    pipelines: Iterable[DocumentObject] | None = None,
    progress: Callable[[Progress], object] | None = None,
    cancel: Any = None,
    **settings: Any,
) -> Routing:
    """Route these pipelines, or all, and build their solids as one undo step. It blocks; see `route_job`."""
    doc, chosen = document(doc), None if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen or [])
    for focus in (None,) if chosen is None else (focus_for(chosen), None):
        started = time.perf_counter()
        snapshot = take_snapshot(doc, focus=focus)
        reading, names = time.perf_counter() - started, chosen_names(snapshot, chosen)
        only = snapshot.usable(names)
        routing = route_job(snapshot.job_for(names), seed, only=only, progress=progress, cancel=cancel, **settings)
        if snapshot.bears_out(routing):
            break
    return build(doc, snapshot, completed(snapshot, names, with_time(routing, "space", reading)))


def chosen_names(snapshot: Snapshot, pipelines: Iterable[DocumentObject] | None) -> list[str]:
    if not snapshot.objects:
        raise InputError("The document has no pipelines. Add nozzles and join them in a pipeline first.")
    if pipelines is None:
        return list(snapshot.objects)
    pipelines = listed(pipelines)
    expect(PIPELINE, pipelines)
    return snapshot.names_of(pipelines)


def completed(snapshot: Snapshot, names: list[str], routing: Routing) -> Routing:
    """With a failed outcome for each pipeline that the engine could not be given."""
    outcomes = {result.name: result for result in routing.pipelines}
    outcomes.update({name: Outcome(name, fault=fault) for name, fault in snapshot.unusable.items()})
    return replace(routing, pipelines=tuple(outcomes[name] for name in names))


def with_time(routing: Routing, stage: str, seconds: float) -> Routing:
    return replace(routing, seconds={**routing.seconds, stage: routing.seconds.get(stage, 0.0) + seconds})


def build(doc: Document, snapshot: Snapshot, routing: Routing, ready: Mapping[str, Solids] | None = None) -> Routing:
    """Put a routing of this snapshot into the document. A failed pipeline loses its old route, unless locked.

    `ready` has those solids that were made beforehand, by the pipeline's name.
    """
    started = time.perf_counter()
    objects = [doc.getObject(snapshot.objects[result.name]) for result in routing.pipelines]
    # Everything that can fail comes before the first change, for a headless document has no undo.
    made = [
        (result, None) if _stays(obj, result) else (ready or {}).get(result.name) or solids_of(result)
        for result, obj in zip(routing.pipelines, objects)
    ]
    routing = replace(routing, pipelines=tuple(result for result, _ in made))
    changed = {obj for obj, result in zip(objects, routing.pipelines) if result.runs != runs_of(obj)}
    with undo_step(doc, "Route"):
        for obj, (result, shape) in zip(objects, made):
            if shape is None:
                assign(obj, Status=ROUTED if result.route else FAILED, Message=result.reason or "")
            else:
                store(obj, result, shape)
        stamp(doc, objects, changed)
        doc.recompute()
    built = tuple(
        replace(result, object=obj.Name if result.route else None) for result, obj in zip(routing.pipelines, objects)
    )
    return with_time(replace(routing, pipelines=built), "solids", time.perf_counter() - started)


def _stays(obj: DocumentObject, result: Outcome) -> bool:
    runs = runs_of(obj)
    return bool(runs) and (obj.Locked or (obj.KeepAlternative and result.runs == runs))


def solids_of(result: Outcome) -> Solids:
    """Solids that OpenCASCADE cannot build fail their own pipeline."""
    try:
        return result, shape_of(result)
    except Exception as error:
        fault = Fault("solids", str(error)) if isinstance(error, PipeRouteError) else unforeseen(error)
        return Outcome(result.name, fault=fault), Part.Shape()


def apply_alternative(pipeline: DocumentObject, index: int) -> Outcome:
    """Build another of the pipeline's Pareto set. Routing then keeps it. One that would clash is refused."""
    stored, doc = outcome(pipeline), pipeline.Document
    if not 0 <= index < len(stored.alternatives):
        raise InputError(
            f"{pipeline.Label} has {len(stored.alternatives)} alternatives, counted from 0; there is no {index}."
        )
    if pipeline.Locked:
        raise InputError(
            f"{pipeline.Label} is locked{' and edited by hand' if pipeline.Status == EDITED else ''}; unlock it first."
        )
    snapshot = take_snapshot(doc)
    name, runs = snapshot.names_of([pipeline])[0], stored.alternatives[index].runs
    lines = tuple(replace(line, runs=runs) if line.name == name else line for line in snapshot.job.pipelines)
    fault = snapshot.unusable.get(name)
    judged = Outcome(name, fault=fault) if fault else assessment().judge(replace(snapshot.job, pipelines=lines), name)
    if not judged.route:
        raise InputError(f"This alternative cannot be built. {judged.reason}")
    kept = {key: getattr(stored, key) for key in ("alternatives", "history", "compromise")}
    result = replace(judged, **kept, lower_bound=stored.lower_bound if pipeline.Status == ROUTED else None)
    with undo_step(doc, "Apply alternative"):
        built = build(doc, snapshot, Routing((result,))).pipelines[0]
        assign(pipeline, KeepAlternative=index != stored.compromise)
        pipeline.purgeTouched()
    return built


def assessment(monitor: Monitor | None = None) -> Any:
    prepare_engine((MAZE, SHAPES), monitor)
    from ...engine.verify import assessment as module

    return module
