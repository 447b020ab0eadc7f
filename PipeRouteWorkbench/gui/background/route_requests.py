"""What a Route panel is asked to do: the steps before and after the engine, in the GUI's thread."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any, Sequence

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.pipeline import runs_of
from ...cad.operations.branches import build_branch
from ...cad.operations.focus import Focus
from ...cad.operations.picks import Branch, Pick, face_picked
from ...cad.operations.routing import Solids, build, completed, names_to_route, solids_of
from ...cad.operations.snapshot import NEW_PIPELINE, Snapshot, focus_for, take_snapshot
from ...cad.solids.pipes import is_slow_to_build, solid_of
from ...cad.solids.supports import supports_shape
from ...cad.storage.filing import group_pipelines
from ...cad.storage.undo import undo_step
from ...model.catalogue.spec import Spec
from ...model.errors import InputError
from ...model.network.layout import buildable_parts
from ...model.routing import KEPT, Outcome, Progress, Routing
from ...model.vectors import Vec
from .. import macro, selection
from ..qt import translate
from .slices import ALONE, Steps
from .snapshots import is_unchanged, reading
from .staged_display import unveiled_afterwards
from .waiting import window_alive


class RouteRequest:
    """Route these pipelines, or all. Objects are held by name, for they may be deleted in mid-run."""

    def __init__(self, doc: Document, pipelines: Sequence[DocumentObject] | None = None, keep: bool = False) -> None:
        self.doc, self.keep = doc, keep
        self.pipelines = None if pipelines is None else [obj.Name for obj in pipelines]
        self._focus: Focus | None = None
        self._spec: Spec | None = None  # of a pipeline that is still to be made
        self._solids: dict[str, Solids] = {}
        self.has_built = False  # whether the last run has changed the document

    def begin(self, whole: bool = False) -> Steps:
        """Read the model, or what is near the chosen pipelines. The steps return the job, and the names to route."""
        picks, chosen = self._picks(), self._objects(self.pipelines or [])
        self._focus = focus_for(self.doc, chosen, picks, bool(picks)) if (picks or chosen) and not whole else None
        yield from reading(self.doc, picks, self._focus)
        self.snapshot = self._snapshot()
        self.names = self._names()
        return self.snapshot.job_for(self.names, self.keep), self.snapshot.usable(self.names)

    def finish(self, routing: Routing, settings: dict[str, Any]) -> Steps:
        """Make the solids. Only the last step changes the document, and returns the routing as it was built."""
        self._solids, self.has_built = {}, False
        changed = [result for result in routing.pipelines if result.change != KEPT]
        for done, result in enumerate(changed):
            progress = Progress(translate("PipeRoute", "Building the pipes…"), done, len(changed))
            yield progress
            with suppress(Exception):  # `solids_of` meets it again, and fails this pipeline alone
                for part in (part for part in buildable_parts(result.runs) if is_slow_to_build(part)):
                    solid_of(part)  # the first of a size takes as long as twenty pipelines
                    yield progress
            self._solids[result.name] = solids_of(result)
            supports_shape(result.supports)
        yield ALONE
        with window_alive():
            if not is_unchanged(self.snapshot, self._snapshot):
                raise InputError(
                    translate("PipeRoute", "The model changed during the run, so the result was dropped. Route again.")
                )
            return self._put_in(routing, settings)

    def _put_in(self, routing: Routing, settings: dict[str, Any]) -> Routing:
        """As one undo step. A run that has routed nothing takes no old route away."""
        routing = completed(self.snapshot, self.names, routing)
        if not (any(result.route for result in routing.pipelines) or self._has_nothing_to_lose(routing)):
            return routing
        changed = (result.name for result in routing.pipelines if result.change != KEPT)
        objects = self._objects([self.snapshot.objects[name] for name in changed if name in self.snapshot.objects])
        with unveiled_afterwards(self.doc, objects), undo_step(self.doc, translate("PipeRoute", "Route")):
            routing = self._build(routing)
            group_pipelines(self.doc)
        self._echo(settings)
        self.has_built = True
        return routing

    def _has_nothing_to_lose(self, routing: Routing) -> bool:
        names = [self.snapshot.objects.get(result.name, "") for result in routing.pipelines]
        return bool(names) and all(names) and not self._picks() and not any(map(runs_of, self._objects(names)))

    def _echo(self, settings: dict[str, Any]) -> None:
        chosen = {} if self.pipelines is None else {"pipelines": self._objects(self.pipelines)}
        macro.echo("route", self.doc, **chosen, **settings)

    def ends_of(self, result: Outcome) -> list[tuple[Vec, float]]:
        """The place and the diameter of each of its nozzles."""
        lines = (line for line in self.snapshot.job.pipelines if line.name == result.name)
        return [(nozzle.at, nozzle.od) for line in lines for nozzle in line.fixed_nozzles]

    def pipeline_for(self, result: Outcome) -> DocumentObject:
        """The object that a remedy is applied to."""
        return self._objects([self.snapshot.objects[result.name]])[0]

    def after_remedy(self, due: Sequence[DocumentObject]) -> RouteRequest:
        return RouteRequest(self.doc, due, keep=True)

    def _picks(self) -> list[Pick]:
        return []

    def _snapshot(self) -> Snapshot:
        return take_snapshot(self.doc, self._picks(), self._focus, self._spec)

    def _names(self) -> list[str]:
        return names_to_route(self.snapshot, None if self.pipelines is None else self._objects(self.pipelines))

    def _build(self, routing: Routing) -> Routing:
        return build(self.doc, self.snapshot, routing, self._solids)

    def _objects(self, names: Sequence[str]) -> list[DocumentObject]:
        objects = [self.doc.getObject(name) for name in names]
        if None in objects:
            raise InputError(translate("PipeRoute", "What was to be routed has been deleted."))
        return objects


class BetweenFaces(RouteRequest):
    """The nozzles and the pipeline are made only once there is a route; from then on it is a plain request."""

    def __init__(self, doc: Document, picks: Sequence[Pick], spec: Spec | None = None) -> None:
        super().__init__(doc)
        self._spec = spec
        self.picks = [pick._replace(equipment=pick.equipment.Name) for pick in picks]

    def _picks(self) -> list[Pick]:
        objects = self._objects([pick.equipment for pick in self.picks])
        return [pick._replace(equipment=obj) for pick, obj in zip(self.picks, objects)]

    def _names(self) -> list[str]:
        return [NEW_PIPELINE] if self.picks else super()._names()

    def _build(self, routing: Routing) -> Routing:
        if not self.picks:
            return super()._build(routing)
        pipeline = self._new_pipeline()
        self.picks, self.pipelines, self.snapshot = [], [pipeline.Name], take_snapshot(self.doc, focus=self._focus)
        selection.select([])
        ties = tuple(tie._replace(nozzle=pipeline.Nozzles[0].Label) for tie in routing.pipelines[0].joins)
        result = replace(routing.pipelines[0], name=self.snapshot.names_of([pipeline])[0], joins=ties)
        return super()._build(replace(routing, pipelines=(result,)))

    def pipeline_for(self, result: Outcome) -> DocumentObject:
        return self._new_pipeline() if result.name == NEW_PIPELINE else super().pipeline_for(result)

    def _new_pipeline(self) -> DocumentObject:
        rules = {"spec": self._spec.name} if self._spec else {}
        return macro.new_pipeline([_nozzle(pick) for pick in self._picks()], **rules)


class FromPipe(BetweenFaces):
    """A branch from a pipeline to each pick. They get their nozzles only once there is a way."""

    def __init__(self, pipeline: DocumentObject, picks: Sequence[Pick], near: Vec | None) -> None:
        super().__init__(pipeline.Document, picks)
        self.pipelines, self._near = [pipeline.Name], near
        self._added: list[DocumentObject] = []

    def after_remedy(self, due: Sequence[DocumentObject]) -> RouteRequest:
        return self if self.picks else super().after_remedy(due)

    def _branch(self) -> Branch:
        return Branch(self._objects(self.pipelines or [])[0], self._near)

    def _snapshot(self) -> Snapshot:
        return take_snapshot(self.doc, self._picks(), self._focus, branch=self._branch() if self.picks else None)

    def _names(self) -> list[str]:
        return RouteRequest._names(self)

    def _build(self, routing: Routing) -> Routing:
        if not self.picks:
            return super()._build(routing)
        nozzles = [_nozzle(pick) for pick in self._picks()]
        built = build_branch(self._branch().pipeline, nozzles, routing, self._focus)
        self.picks, self._added = [], nozzles
        selection.select([])
        return built

    def _echo(self, settings: dict[str, Any]) -> None:
        added, self._added = self._added, []
        if added:
            macro.echo("add_branch", self._branch().pipeline, added, near=self._near, seed=settings.get("seed", 1))
        else:
            super()._echo(settings)


class OnPipe(BetweenFaces):
    """A pipeline of its own from a tee on a main to the picks. It is made only once there is a route."""

    def __init__(self, main: DocumentObject, picks: Sequence[Pick]) -> None:
        super().__init__(main.Document, picks)
        self._main = main.Name

    def begin(self, whole: bool = False) -> Steps:
        return super().begin(whole=True)  # its main may lie anywhere

    def _snapshot(self) -> Snapshot:
        branch = Branch(self._objects([self._main])[0], is_own_line=True) if self.picks else None
        return take_snapshot(self.doc, self._picks(), branch=branch)

    def _new_pipeline(self) -> DocumentObject:
        (main,), (tee, *_) = self._objects([self._main]), self.snapshot.job.pipelines[-1].nozzles
        ends = [macro.call("make_nozzle", on=main, od=tee.od), *map(_nozzle, self._picks())]
        given = {"spec": main.Spec, "system": main.System}
        return macro.new_pipeline(ends, **{key: text for key, text in given.items() if text})


def _nozzle(pick: Pick) -> DocumentObject:
    if not pick.element:
        return pick.equipment
    names = ("od",) if face_picked(pick).is_open else ("od", "wall")
    given = {**dict(zip(names, pick.section or ())), **({"at": pick.at} if pick.at else {})}
    return macro.call("make_nozzle", pick.equipment, pick.element, **given)
