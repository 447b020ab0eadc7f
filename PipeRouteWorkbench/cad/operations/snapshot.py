"""A document as a job: plain data, which the engine can take to another thread."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from types import MappingProxyType
from typing import Callable, Collection, Mapping, NamedTuple, Sequence

from ...model.catalogue.spec import Spec
from ...model.errors import InputError, message_of
from ...model.families import JOINING
from ...model.job import Job
from ...model.joins import Join
from ...model.messages.failures import Refusal
from ...model.messages.joins import NoJoin
from ...model.messages.terms import Term, sentences
from ...model.pauses import with_pauses
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import JOIN, Fault, Routing
from ...model.rules import Rules
from ...model.vectors import ZERO, vec
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..objects.carried_spec import superseded_spec_notes
from ..objects.item import check_tags_of, holders_of_tags
from ..objects.joined_lines import JoinedLines, unique_names
from ..objects.joining_end import is_joining, join_of, lines_on, mains_of
from ..objects.line import Face, nozzles_of
from ..objects.made_for import (
    COMPLETIONS,
    SUPPORTS,
    unmet_changes,
)
from ..objects.pins import pins_of
from ..objects.pipeline import EDITED, OUT_OF_DATE, ROUTED, outcome, pipeline_of, runs_of
from ..objects.revisions import heading_of, with_issued_numbers
from ..objects.rules import rules_of
from ..objects.separation import separations
from ..objects.space import axes_of, bounds_of, ship_frames, space_of, space_rules, title_block_of, up_of
from ..objects.surroundings import surroundings
from ..shapes.object_paths import path_to
from ..shapes.placed_shapes import shapes_at
from ..upkeep.observer import bring_up_to_date
from ..upkeep.staleness import why_out_of_date
from ..upkeep.stretches import uninterrupted
from .focus import Focus, focus_on
from .job_shapes import obstacles_of, structure_note, zones_of
from .mendable import Mendable, mendable_part
from .picks import Branch, Pick, face_picked, picked_nozzle

NEW_PIPELINE = "the new pipeline"


class Snapshot(NamedTuple):
    """`objects` gives the document object's name for each pipeline; `unusable` those that cannot be routed."""

    job: Job
    objects: dict[str, str]
    unusable: dict[str, Fault]
    focus: Focus | None = None  # if shapes outside it stand in as their boxes
    unmet: Mapping[str, Sequence[Fault]] = MappingProxyType({})  # the changes that a pipeline's route does not have
    unsettled: Collection[str] = ()  # the pipelines that have no route, or are out of date
    mendable: Mapping[str, Mendable] = MappingProxyType({})  # what `keep` starts from, where that is not the route
    beside_unusable: Mapping[str, str] = MappingProxyType({})  # for each pipeline that meets such a one, its name

    def bears_out(self, routing: Routing) -> bool:
        """If not, the routing must be made again from a snapshot without a focus."""
        focus, lines = self.focus, {line.name: line for line in self.job.pipelines}
        return focus is None or all(focus.holds(lines[result.name], result) for result in routing.pipelines)

    def blocking_change(self, name: str, mendable: Collection[str] = COMPLETIONS) -> Fault | None:
        """Why its old route must not be kept, by work that can mend the faults of these rules."""
        return next((fault for fault in self.unmet.get(name, ()) if fault.rule not in mendable), None)

    def usable(self, names: Sequence[str]) -> list[str]:
        """Those of the names that the engine can be given."""
        return [name for name in names if name not in self.unusable]

    def job_for(self, names: Sequence[str], keep: bool = False) -> Job:
        """Without the old routes that are about to be lost, because a pipeline is unusable or has changed."""
        lost = {
            line.name for line in self.job.pipelines if line.name in names and not line.locked
        } & self.unusable.keys()
        chosen = set(names)
        lines = (
            self._as_kept(line, keep) if line.name in chosen else self._as_bystander(line) if keep else line
            for line in self.job.pipelines
        )
        return replace(self.job, pipelines=tuple(line for line in lines if line.name not in lost))

    def _as_kept(self, line: Pipeline, keep: bool) -> Pipeline:
        if keep and line.name in self.mendable:
            runs, supports = self.mendable[line.name]
            return replace(line, runs=runs, supports=supports)
        if self.blocking_change(line.name) and not line.locked:
            return replace(line, runs=(), supports=(), preferred=False)
        is_held_wrongly = any(fault.rule == SUPPORTS for fault in self.unmet.get(line.name, ()))
        return replace(line, supports=()) if is_held_wrongly else line

    def _as_bystander(self, line: Pipeline) -> Pipeline:
        """Only a pipeline that is up to date may give way."""
        is_in_doubt = line.name in self.unsettled or line.name in self.unusable or line.name in self.unmet
        return replace(line, locked=True) if line.runs and is_in_doubt else line

    def names_of(self, pipelines: Sequence[DocumentObject]) -> list[str]:
        wanted = {obj.Name for obj in pipelines}
        return [name for name, object_name in self.objects.items() if object_name in wanted]


def take_snapshot(
    doc: Document,
    picks: Sequence[Pick] = (),
    focus: Focus | None = None,
    spec: Spec | None = None,
    branch: Branch | None = None,
) -> Snapshot:
    """With `picks`, the job has one more pipeline, between those faces; and with this spec, if one is given.

    With `branch` they are more nozzles of that pipeline instead, which keeps the route that it has.
    """
    proxies.prepare(doc)
    with uninterrupted():
        recompute_if_touched(doc)
        bring_up_to_date(doc, every_nozzle=True)
    space = space_of(doc)
    rules = space_rules(doc)
    lines = objects_of(doc, PIPELINE)
    objects = unique_names(lines)
    pipelines, unusable, tag_holders = [], {}, holders_of_tags(lines)
    for name, obj in with_pauses(objects.items()):
        if branch and obj is branch.pipeline and not branch.is_own_line:
            pipelines.append(_branching(branch, name, rules, picks))
            continue
        try:
            check_tags_of(obj, tag_holders)
            pipelines.append(pipeline_of(obj, name, rules))
        except InputError as error:
            lost = next((n for n in obj.Nozzles if getattr(n, "Problem", "")), None)
            unusable[name] = Fault("nozzle", message_of(error), lost and vec(lost.Position), None, lost and lost.Label)
            pipelines += _as_obstacle(obj, name, rules)
    for name, main in [(line.name, main) for line in pipelines for main in line.mains if main in unusable]:
        unusable.setdefault(name, Fault(JOINING, sentences(NoJoin.NO_MAIN(main=main), unusable[main].message)))
    if branch and branch.is_own_line:
        if branch.pipeline.Status not in (ROUTED, EDITED):
            raise InputError(Refusal.MAIN_NOT_ROUTED(name=branch.pipeline.Label))
        host = next(line for line in pipelines if objects[line.name] is branch.pipeline)
        pipelines.append(_line_on(host, picks, rules))
    elif picks and not branch:
        line_rules = rules.overridden(spec=spec) if spec else rules
        picked = [(picked_nozzle(pick), face_picked(pick)) for pick in picks]
        pipelines.append(
            Pipeline(NEW_PIPELINE, nozzles_of(NEW_PIPELINE, (), line_rules.spec, picked=picked)[0], line_rules)
        )
    around = surroundings(doc, [pick[:2] for pick in picks if pick.element])
    names = {obj.Name: name for name, obj in objects.items()}
    far = {placed.key for placed in around.obstacles if focus and focus.misses(placed)}
    pipelines, register = (
        [_separated(line, objects.get(line.name), names) for line in pipelines],
        heading_of(doc).register,
    )
    pipelines = [
        with_issued_numbers(line, objects[line.name], register) if line.name in objects else line for line in pipelines
    ]
    obstacles = tuple(obstacles_of(around, space, names, pipelines, far))
    around.notes.extend(structure_note(space, obstacles, pipelines))
    around.notes.extend(superseded_spec_notes(pipelines))
    cell, up = (space.Cell.Value or None, vec(space.Up)) if space else (None, (0.0, 0.0, 1.0))
    job = Job(
        tuple(pipelines),
        obstacles,
        tuple(zones_of(around, names)),
        bounds_of(space),
        cell,
        up,
        rules,
        tuple(around.notes),
        axes_of(space),
        ship_frames(space),
        title_block_of(space),
    )
    usable = (line for line in pipelines if line.runs and line.name not in unusable)
    unmet = {line.name: faults for line in usable if (faults := unmet_changes(objects[line.name], line, up))}
    unsettled = {name for name, obj in objects.items() if obj.Status not in (ROUTED, EDITED)}
    named = {name: obj.Name for name, obj in objects.items()}
    changed = (line for line in pipelines if line.name in unmet or (line.name in unsettled and not line.runs))
    starts = ((line.name, mendable_part(objects[line.name], line, up)) for line in changed if not line.locked)
    mendable = {name: start for name, start in starts if start}
    beside = JoinedLines(doc).beside({name: objects[name] for name in unusable}, objects) if unusable else {}
    return Snapshot(job, named, unusable, focus if far else None, unmet, unsettled, mendable, beside)


def _branching(branch: Branch, name: str, rules: Rules, picks: Sequence[Pick]) -> Pipeline:
    obj, now = branch.pipeline, pipeline_of(branch.pipeline, name, rules)
    if now.runs and obj.Status == OUT_OF_DATE:
        raise InputError(Refusal.BRANCH_OUT_OF_DATE(name=obj.Label, cause=why_out_of_date(obj)))
    for fault in (fault for fault in unmet_changes(obj, now, up_of(obj.Document)) if fault.rule not in COMPLETIONS):
        raise InputError(Refusal.BRANCH(name=obj.Label, cause=fault.message))
    picked = [(picked_nozzle(pick), face_picked(pick)) for pick in picks if pick.element]
    whole = pipeline_of(obj, name, rules, [pick.equipment for pick in picks if not pick.element], picked)
    return replace(whole, runs=(), locked=False, preferred=False, trunk=now.runs, tee_near=branch.near)


def _line_on(main: Pipeline, picks: Sequence[Pick], rules: Rules) -> Pipeline:
    """With the spec of its main. Its tee has the size of its first nozzle, or at most that of the main."""
    picked = [(picked_nozzle(pick), face_picked(pick)) for pick in picks]
    section = min((picked[0][0].od, picked[0][0].wall), main.main_section)
    tee = Nozzle(Term.AT_TEE(), ZERO, *section, on=Join(main.name, number=1))
    nozzles, _ = nozzles_of(NEW_PIPELINE, (), main.rules.spec, picked=[(tee, Face("", True)), *picked])
    return Pipeline(NEW_PIPELINE, nozzles, rules.overridden(spec=main.rules.spec))


def focus_for(
    doc: Document, pipelines: Sequence[DocumentObject], picks: Sequence[Pick] = (), is_one: bool = False
) -> Focus | None:
    """None where a rule reaches far from the pipe: to the floors, the structure or what it is separated from.

    With `is_one`, the picks are to be joined to the pipeline.
    """
    space = space_of(doc)
    if any(mains_of(obj) or lines_on(obj) for obj in pipelines):  # their mains and the lines on them may change too
        return None
    for obj in [*filter(None, [space]), *objects_of(doc, PIPELINE)]:
        if (
            getattr(obj, "Supports", False)
            or getattr(obj, "Separation", None)
            or getattr(getattr(obj, "Headroom", 0), "Value", 0)
            or getattr(obj, "Bundle", False)
        ):
            return None
    groups = [
        [
            *(vec(nozzle.Position) for nozzle in obj.Nozzles if hasattr(nozzle, "Position")),
            *map(vec, [*obj.Waypoints, *obj.Holes]),
        ]
        + [point for run in runs_of(obj) for point in run.points]
        + [point for pin in pins_of(obj) for point in (pin.start, pin.end)]
        for obj in pipelines
    ]
    with suppress(InputError):  # the snapshot meets it again
        groups.append([picked_nozzle(pick).at for pick in picks])
    groups = [[point for points in groups for point in points]] if is_one else groups
    return focus_on([points for points in groups if points])


def recompute_if_touched(doc: Document) -> None:
    if any("Touched" in obj.State for obj in doc.Objects):
        doc.recompute()


def _as_obstacle(obj: DocumentObject, name: str, rules: Rules) -> list[Pipeline]:
    """A pipeline that has lost a nozzle is still in the way of the others."""
    runs = outcome(obj).runs
    ends = tuple(Nozzle(name, point, run.od, run.wall) for run in runs[:1] for point in (run.points[0], run.points[-1]))
    with suppress(InputError):
        rules = rules_of(obj, rules)
    joins = []
    for number, end in enumerate(filter(is_joining, obj.Nozzles) if runs else (), 1):
        with suppress(InputError):  # so that its main keeps the outlet
            on = join_of(end)
            run = next(
                (
                    run
                    for run in runs
                    if any(item.kind == JOIN and item.make and item.make.tag == str(number) for item in run.mounted)
                ),
                runs[0],
            )
            joins.append(Nozzle(end.Label, ZERO, run.od, run.wall, on=on and on._replace(number=number)))
    return (
        [
            Pipeline(
                name, (*ends, *joins), replace(rules, spec=None), (), runs, obj.Locked, supports=outcome(obj).supports
            )
        ]
        if runs
        else []
    )


def _separated(pipeline: Pipeline, obj: DocumentObject | None, names: dict[str, str]) -> Pipeline:
    gaps: dict[str, float] = {}
    for other, gap in separations(obj).items() if obj else ():
        called = (
            [names[other.Name]]
            if other.Name in names
            else [other.Label, *(placed.label for placed in shapes_at(path_to(other), []))]
        )
        gaps.update({name: max(gap, gaps.get(name, 0.0)) for name in called})
    return replace(pipeline, separation=tuple(gaps.items())) if gaps else pipeline


def near_then_whole(
    doc: Document,
    focus: Focus | None,
    attempt: Callable[[Snapshot], Routing],
    is_final: Callable[[Snapshot, Routing], bool] = Snapshot.bears_out,
    picks: Sequence[Pick] = (),
    branch: Branch | None = None,
) -> tuple[Snapshot, Routing]:
    """Attempt it with only the shapes near the focus read. If that is not final, attempt it with the whole model."""
    snapshot = take_snapshot(doc, picks, focus, branch=branch)
    routing = attempt(snapshot)
    if focus is None or is_final(snapshot, routing):
        return snapshot, routing
    return near_then_whole(doc, None, attempt, is_final, picks, branch)
