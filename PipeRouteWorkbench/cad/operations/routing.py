"""Routing a document: snapshot, engine, solids. And judging what is there."""

from __future__ import annotations

import time
from contextlib import suppress
from dataclasses import replace
from typing import Any, Callable, Iterable, Mapping, Sequence, Tuple

import Part

from ...engine.runtime.progress import Monitor
from ...first_run.compiling import MAZE, SHAPES, prepare_engine
from ...jobs import route_job
from ...model.analysis.conformity import first_wrong_part
from ...model.analysis.joined_routes import is_on_its_mains
from ...model.errors import InputError, PipeRouteError, message_of
from ...model.fabrication.fabrication import SPOOL
from ...model.families import Families
from ...model.job import Job
from ...model.messages.failures import Refusal
from ...model.messages.message import wording_of
from ...model.messages.notes import RouteNote
from ...model.network.additions import is_same_way, mounted_penetrations
from ...model.network.outlets import without_outlets
from ...model.pauses import pause, with_pauses
from ...model.routing import KEPT, MENDED, STRETCHED, Fault, Outcome, Progress, Route, Routing, unforeseen
from .. import proxies
from ..kinds import PIPELINE, SUPPORTS, Document, DocumentObject, document, expect, listed, objects_of
from ..objects import made_for
from ..objects.joined_lines import JoinedLines
from ..objects.joining_end import lines_on
from ..objects.pipeline import FAILED, ROUTED, outcome, runs_of, shape_of, store, store_supports
from ..objects.supports import SUPPORTS_PROPERTIES, holders_of_supports, update_supports
from ..objects.valve_objects import show_valves
from ..storage.filing import file_by_system
from ..storage.properties import assign
from ..storage.undo import undo_step
from ..upkeep.staleness import stamp
from .snapshot import Snapshot, focus_for, near_then_whole

Solids = Tuple[Outcome, Part.Shape]


def route(
    doc: Document | None = None,
    seed: int = 1,
    *,
    pipelines: Iterable[DocumentObject] | None = None,
    progress: Callable[[Progress], object] | None = None,
    cancel: Any = None,
    keep: bool = False,
    **settings: Any,
) -> Routing:
    """Route these pipelines, or all, and build their solids as one undo step. It blocks; see `route_job`.

    With `keep`, the routes that they have are changed as little as can be.
    """
    doc, chosen = document(doc), None if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen or [])
    focus, started = None if chosen is None else focus_for(doc, chosen), time.perf_counter()

    def search(snapshot: Snapshot) -> Routing:
        nonlocal started
        reading, names = time.perf_counter() - started, names_to_route(snapshot, chosen)
        job, only = snapshot.job_for(names, keep), snapshot.usable(names)
        routing = route_job(job, seed, only=only, progress=progress, cancel=cancel, keep=keep, **settings)
        started = time.perf_counter()
        return with_time(routing, "space", reading)

    snapshot, routing = near_then_whole(doc, focus, search)
    return build(doc, snapshot, completed(snapshot, names_to_route(snapshot, chosen), routing))


def chosen_names(snapshot: Snapshot, pipelines: Iterable[DocumentObject] | None) -> list[str]:
    if not snapshot.objects:
        raise InputError("The document has no pipelines. Add nozzles and join them in a pipeline first.")
    if pipelines is None:
        return list(snapshot.objects)
    pipelines = listed(pipelines)
    expect(PIPELINE, pipelines)
    return snapshot.names_of(pipelines)


def names_to_route(snapshot: Snapshot, pipelines: Iterable[DocumentObject] | None) -> list[str]:
    """With the mains that they need routed first, and the routed pipelines that have to follow a main."""
    names, lines = chosen_names(snapshot, pipelines), {line.name: line for line in snapshot.job.pipelines}
    if pipelines is None or not any(line.mains for line in lines.values()):
        return names
    families = Families(snapshot.job.pipelines)
    names += [name for name in families.above(names) if name in snapshot.unsettled]
    moving = [name for name in names if name in lines and not (lines[name].locked or lines[name].trunk)]
    for name in moving:
        guests = (lines[guest] for guest in families.lines_on(name) if guest not in moving)
        moving += [guest.name for guest in guests if guest.runs and not guest.locked]
    return [name for name in snapshot.objects if name in names or name in moving]


def completed(snapshot: Snapshot, names: list[str], routing: Routing) -> Routing:
    """A pipeline fails if the engine could not be given it, or if its locked route lacks a change."""
    outcomes = {result.name: result for result in routing.pipelines}
    for name in (line.name for line in snapshot.job.pipelines if line.locked and line.name in outcomes):
        fault = snapshot.blocking_change(name, (SPOOL, made_for.SUPPORTS))  # a note tells of a spool that is too large
        if fault and outcomes[name].route:
            outcomes[name] = Outcome(name, fault=fault)
    outcomes.update({name: Outcome(name, fault=fault) for name, fault in snapshot.unusable.items()})
    stale = {name: name for name in snapshot.unsettled if not (name in outcomes and outcomes[name].route)}
    stale.update(snapshot.beside_unusable)
    for name, result in outcomes.items():
        if result.flow and result.flow.sections and (flow := result.flow.unless_stale(stale)) is not result.flow:
            outcomes[name] = replace(result, flow=flow, trades=())
    displaced = [result.name for result in routing.pipelines if result.gave_way_to and result.name not in names]
    return replace(routing, pipelines=tuple(outcomes[name] for name in (*names, *displaced)))


def with_time(routing: Routing, stage: str, seconds: float) -> Routing:
    return replace(routing, seconds={**routing.seconds, stage: routing.seconds.get(stage, 0.0) + seconds})


def build(doc: Document, snapshot: Snapshot, routing: Routing, ready: Mapping[str, Solids] | None = None) -> Routing:
    """Put a routing of this snapshot into the document. A failed pipeline loses its old route, unless locked.

    `ready` has those solids that were made beforehand, by the pipeline's name.
    """
    started = time.perf_counter()
    objects = [doc.getObject(snapshot.objects[result.name]) for result in routing.pipelines]
    routing = replace(routing, pipelines=tuple(map(_with_lasting_notes, routing.pipelines, objects)))
    # Everything that can fail comes before the first change, for a headless document has no undo.
    made = [
        (result, None) if _stays(obj, result) else (ready or {}).get(result.name) or solids_of(result)
        for result, obj in zip(routing.pipelines, objects)
    ]
    routing = replace(routing, pipelines=tuple(result for result, _ in made))
    others = [doc.getObject(snapshot.objects[result.name]) for result in routing.resupported]
    pairs = zip([*objects, *others], [*routing.pipelines, *routing.resupported])
    changed = {obj for obj, result in pairs if result.runs != runs_of(obj)}
    with undo_step(doc, "Route"):
        for obj, (result, shape) in with_pauses(zip(objects, made)):
            if shape is None:
                assign(obj, Status=ROUTED if result.route else FAILED, Message=result.reason or "")
                if result.route:
                    store_supports(obj, result)
            else:
                is_kept = obj.KeepAlternative and is_same_way(result.route, Route(runs_of(obj)))
                store(obj, result, shape)
                assign(obj, KeepAlternative=is_kept)
            with suppress(InputError):  # its result says what is wrong with its valves
                show_valves(obj, proxies.create)
        for obj, result in zip(others, routing.resupported):
            store_supports(obj, result)
        if holders_of_supports(doc) and not objects_of(doc, SUPPORTS):
            proxies.create(doc, SUPPORTS, "Supports", SUPPORTS_PROPERTIES)
        for obj in objects_of(doc, SUPPORTS):
            update_supports(obj)
        stamp(doc, objects + [obj for obj in others if obj.Status == ROUTED and obj not in objects], changed)
        file_by_system(doc, objects)
        pause()
        doc.recompute()
    built = tuple(
        replace(result, object=obj.Name if result.route else None) for result, obj in zip(routing.pipelines, objects)
    )
    return with_time(replace(routing, pipelines=built), "solids", time.perf_counter() - started)


def rebuild(obj: DocumentObject, snapshot: Snapshot, routing: Routing) -> Routing:
    """Build a change that the designer has made to one pipeline. That stays locked, or kept, if it was."""
    kept = {key: getattr(obj, key) for key in ("Locked", "KeepAlternative")}
    assign(obj, Locked=False, KeepAlternative=False)
    built = build(obj.Document, snapshot, routing)
    assign(obj, **kept)
    obj.purgeTouched()
    let_lines_follow([obj])
    return built


def let_lines_follow(mains: Sequence[DocumentObject]) -> None:
    """After a change by hand, route the pipelines that it has left without their tees."""
    guests = [guest for main in mains for guest in lines_on(main) if runs_of(guest) and not guest.Locked]
    joined, loose = JoinedLines(mains[0].Document), []
    for guest in dict.fromkeys(guests):
        with suppress(InputError):  # it is out of date, and says why
            loose += [] if is_on_its_mains(joined.pipeline(guest), joined.round(guest)) else [guest]
    if loose:
        route(mains[0].Document, pipelines=loose)


def check_parts(snapshot: Snapshot, name: str) -> None:
    """Before runs from an earlier routing are changed or built."""
    line = next(pipeline for pipeline in snapshot.job.pipelines if pipeline.name == name)
    fault = snapshot.blocking_change(name) or first_wrong_part(line)
    if fault:
        is_pipe = fault.rule in ("size", "wall", "bend_radius", "spec")
        raise InputError((Refusal.OTHER_PIPE if is_pipe else Refusal.OTHER_PART)(name=name, cause=fault.message))


def _stays(obj: DocumentObject, result: Outcome) -> bool:
    """A locked route keeps its way, but its penetrations follow the plates."""
    runs = runs_of(obj)
    is_same = without_outlets(result.runs) == without_outlets(runs)
    is_locked = obj.Locked and (not result.route or mounted_penetrations(result.runs) == mounted_penetrations(runs))
    is_kept = result.change == KEPT and result.runs == runs and result.pulled_in == outcome(obj).pulled_in
    return bool(runs) and (is_locked or is_kept or (obj.KeepAlternative and is_same))


def _with_lasting_notes(result: Outcome, obj: DocumentObject) -> Outcome:
    """Only a search can tell that it found no room for a header. That still holds for a route that is mended."""
    if result.change not in (KEPT, STRETCHED, MENDED):
        return result
    lasting = (note for note in outcome(obj).notes if wording_of(note) is RouteNote.REDUCED_AT_INLET)
    return replace(result, notes=(*lasting, *result.notes))


def solids_of(result: Outcome) -> Solids:
    """Solids that OpenCASCADE cannot build fail their own pipeline."""
    try:
        return result, shape_of(result)
    except Exception as error:
        fault = Fault("solids", message_of(error)) if isinstance(error, PipeRouteError) else unforeseen(error)
        return Outcome(result.name, fault=fault), Part.Shape()


def complete_routes(job: Job, routing: Routing) -> Routing:
    """With supports and spools, for routes that did not come from the engine's search."""
    prepare_engine((MAZE, SHAPES), None)
    from ...engine.plant import completing

    return completing.completed(job, routing)


def assessment(monitor: Monitor | None = None) -> Any:
    prepare_engine((MAZE, SHAPES), monitor)
    from ...engine.verify import assessment as module

    return module
