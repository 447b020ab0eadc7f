"""Route: progress, the best route so far, Cancel, and then the results."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Sequence

from ...cad.kinds import NOZZLE, DocumentObject, objects_of
from ...cad.objects.space import space_of, space_rules
from ...cad.storage.undo import undo_step
from ...cad.upkeep.observer import out_of_date
from ...jobs import route_job
from ...model.editing.savings import Savings, savings_of
from ...model.flow.measures import PRESSURE, VELOCITY
from ...model.job import Job
from ...model.remedies import Remedy
from ...model.routing import KEPT, MENDED, STRETCHED, Outcome, Progress, Route, Routing
from ...model.rules import TIDY, rule_called
from ...model.tolerances import SAME
from ...model.translation import QT_TRANSLATE_NOOP
from .. import macro, selection
from ..background.route_requests import RouteRequest
from ..fields.advanced import Advanced
from ..fields.way_out import WayOut
from ..messages import explained, mention
from ..qt import QtCore, translate
from ..quantities import flow_text, length_text
from ..scene import overlay
from ..scene.blockage import blockage
from ..scene.spotlight import Outline, outline_of
from ..widgets.basics import Table, button, check_box, note, row
from ..wording import in_users_words
from .layouts import LayoutsPanel
from .running import RunningPanel

_CHANGES: dict[str | None, str] = {
    KEPT: QT_TRANSLATE_NOOP("PipeRoute", "Kept"),
    STRETCHED: QT_TRANSLATE_NOOP("PipeRoute", "Stretched"),
    MENDED: QT_TRANSLATE_NOOP("PipeRoute", "Mended"),
}
_GAVE_WAY = QT_TRANSLATE_NOOP("PipeRoute", "Gave way")


class RoutePanel(RunningPanel):
    """It starts at once. With `brief`, it closes itself if there is nothing to tell.

    A run without `keep` asks before it replaces routes. After a change that calls for new routes, it asks only if
    issued spools are among those routes.
    """

    def __init__(self, request: RouteRequest, brief: bool = False, sizes_read: Sequence[str] = ()) -> None:
        super().__init__(request.doc, translate("PipeRoute", "Route"), "Route", translate("PipeRoute", "Route again"))
        self.request, self.brief, self._asks = request, brief, not brief
        self.routing: Routing | None = None
        self._chosen: dict[str, Any] = {}
        self.details = note()
        self.table = Table([translate("PipeRoute", "Pipeline"), translate("PipeRoute", "Result")], 0, 150)
        self.table.itemSelectionChanged.connect(self._show_chosen)
        self.point_out(self.table, self._outline)
        self.zoom = button(
            translate("PipeRoute", "Zoom to it"), lambda: self.highlight(self._outline(self.table.chosen() or 0), True)
        )
        self.advanced = Advanced()
        self.tidy = check_box(translate("PipeRoute", "Headroom, bundles and supports"), self._is_tidy())
        self.tidy.setToolTip(
            translate("PipeRoute", "Turns these three rules on or off for all pipelines, and routes again")
        )
        self.tidy.clicked.connect(self._set_tidy)
        self.layouts = button(translate("PipeRoute", "Other layouts…"), lambda: LayoutsPanel(self.doc).launch())
        self.afresh = button(translate("PipeRoute", "Route afresh"), self._route_afresh)
        self.afresh.setToolTip(translate("PipeRoute", "Search new routes, and show what they would save"))
        self.replace = button(translate("PipeRoute", "Replace the routes"), self._replace)
        self._found: Routing | None = None  # which waits for the designer's answer
        self.way_out = WayOut(self._take_way_out)
        self.sizes_read = note("\n".join(sizes_read))
        self.sizes_read.setHidden(not sizes_read)
        for widget in (
            self.status,
            self.bar,
            self.problem,
            self.way_out,
            self.replace,
            self.sizes_read,
            self.table,
            self.details,
            row(self.action, self.afresh),
            row(self.zoom, self.layouts),
            self.tidy,
            self.advanced,
        ):
            self.rows.addRow(widget)

    def opened(self) -> None:
        settings = self.advanced.settings()
        if self.routing and settings != self._chosen:  # other settings ask for a new search
            self.request.keep = False
        self.routing, self._found, self._chosen = None, None, settings
        self.settings = {**settings, "keep": True} if self.request.keep else settings
        for widget in (self.details, self.table, self.zoom, self.layouts, self.replace, self.afresh, self.way_out):
            widget.hide()
        self.tidy.setChecked(self._is_tidy())
        self.advanced.setEnabled(False)
        self.begin()
        self.in_slices(self.request.begin(), lambda read: self._route(*read))

    def rest(self, status: str) -> None:
        self.advanced.setEnabled(True)
        super().rest(status)

    def show_progress(self, progress: Progress) -> None:
        text = progress.message
        if progress.pipeline and progress.done < progress.total:
            text = translate("PipeRoute", "{name} ({number} of {total}), generation {generation}").format(
                name=progress.pipeline, number=progress.done + 1, total=progress.total, generation=progress.generation
            )
        super().show_progress(replace(progress, message=text))
        if progress.best:
            self.overlay.show(f"route {progress.pipeline}", overlay.route_lines(progress.best))

    def _is_tidy(self) -> bool:
        rules = space_rules(self.doc)
        return all(getattr(rules, name) for name in TIDY)

    def _set_tidy(self) -> None:
        if self.task:
            self.task.abandon()
        self.rest("")
        with explained(self.complain):
            wanted = {**TIDY, "headroom": space_rules(self.doc).headroom or TIDY["headroom"]}
            with undo_step(self.doc, self.tidy.text()):
                space = space_of(self.doc) or macro.call("make_space", doc=self.doc)
                macro.call("set_rules", space, **(wanted if self.tidy.isChecked() else dict.fromkeys(TIDY)))
            self._route_afresh(asks=False)

    def _route_afresh(self, asks: bool = True) -> None:
        self.request.keep, self.brief, self._asks = False, False, asks
        with explained(self.complain):
            self.opened()

    def _route(self, job: Job, only: list[str]) -> None:
        settings = self.settings
        self.show_progress(Progress(translate("PipeRoute", "Starting…")))
        self.in_thread(
            lambda progress, cancel: route_job(job, only=only, progress=progress, cancel=cancel, **settings),
            self._routed,
        )

    def _routed(self, routing: Routing) -> None:
        if not self.request.snapshot.bears_out(routing):
            self.in_slices(self.request.begin(whole=True), lambda read: self._route(*read))
            return
        self._found = routing
        savings = Savings() if self.request.keep else savings_of(self.request.snapshot.job.pipelines, routing)
        is_built = any(result.route for result in routing.pipelines)
        if is_built and (savings.pipelines if self._asks else savings.issued_spools):
            self.rest(_savings_text(savings))
            for result in (result for result in routing.pipelines if result.route):
                self.overlay.show(f"route {result.name}", overlay.route_lines(Route(result.runs)))
            self.replace.show()
        else:
            self._replace()

    def _replace(self) -> None:
        found, self._found = self._found, None
        if found:
            self.replace.hide()
            self.begin()
            self.in_slices(self.request.finish(found, self.settings), self._show)

    def _show(self, routing: Routing) -> None:
        self.rest(translate("PipeRoute", "Nothing was changed."))
        self.routing, results = routing, routing.pipelines
        routed = sum(bool(result.route) for result in results)
        if self.request.has_built:
            self.status.setText(translate("PipeRoute", "Routed {} of {}.").format(routed, len(results)))
        if routing.supports:
            self.status.setText(
                self.status.text() + " " + translate("PipeRoute", "Supports: {}.").format(routing.supports)
            )
        self.afresh.setVisible(any(result.change in _CHANGES for result in results))
        self.layouts.setVisible(bool(routing.layouts))
        self.table.fill([[result.name, _summary(result)] for result in results])
        self.table.show()
        self.zoom.show()
        self.table.selectRow(next((number for number, result in enumerate(results) if not result.route), 0))
        if self.brief and routing.complete and not routing.notes and not any(result.remarks for result in results):
            if self.sizes_read.text():
                mention(self.sizes_read.text())
            self.close()

    def _take_way_out(self, remedy: Remedy) -> None:
        chosen = self.table.chosen()
        if chosen is None or self.routing is None:
            return
        with explained(self.complain):
            with undo_step(self.doc, translate("PipeRoute", "Remedy")):
                pipeline = self.request.pipeline_for(self.routing.pipelines[chosen])
                due = _remedied(pipeline, remedy)
            self.request = self.request.after_remedy(due)
            self.opened()

    def _outline(self, number: int) -> Outline:
        """It selects the pipeline too, for the commands."""
        name = self.routing and self.request.snapshot.objects.get(self.routing.pipelines[number].name)
        pipeline = self.doc.getObject(name) if name else None
        if pipeline:
            selection.select([pipeline])
        return outline_of(pipeline)

    def _show_chosen(self) -> None:
        chosen = self.table.chosen()
        if chosen is None or self.routing is None:
            return
        result, fault = self.routing.pipelines[chosen], self.routing.pipelines[chosen].fault
        self.details.setText(
            "\n".join([*figures(result), *map(in_users_words, (*result.remarks, *self.routing.notes))])
        )
        self.details.setVisible(bool(self.details.text()))
        self.complain(in_users_words(result.reason or ""))
        self.way_out.offer(result.reason)
        self.overlay.show("fault", blockage(self.doc, fault, self.request.ends_of(result)) if fault else None)
        if fault and fault.nozzle:
            nozzles = [nozzle for nozzle in objects_of(self.doc, NOZZLE) if nozzle.Label == fault.nozzle]
            if nozzles:
                selection.select(nozzles)


def route_after_closing(*pipelines: DocumentObject, keep: bool = True) -> None:
    """From a panel's `accept`: FreeCAD closes whichever panel is open when that returns."""
    request = RouteRequest(pipelines[0].Document, pipelines, keep)
    QtCore.QTimer.singleShot(0, lambda: RoutePanel(request, brief=True).launch())


def take_way_out(pipeline: DocumentObject, remedy: Remedy) -> None:
    with explained():
        route_after_closing(*_remedied(pipeline, remedy))


def _remedied(pipeline: DocumentObject, remedy: Remedy) -> list[DocumentObject]:
    """The pipelines that must then be routed."""
    before = out_of_date(pipeline.Document)
    macro.call("apply_remedy", pipeline, remedy)
    return list(dict.fromkeys([pipeline, *(obj for obj in out_of_date(pipeline.Document) if obj not in before)]))


def _summary(result: Outcome) -> str:
    if not result.route:
        return translate("PipeRoute", "Failed")
    text = translate("PipeRoute", "{length}, bends: {bends}")
    text = text.format(length=length_text(result.route.length), bends=result.route.bends)
    change = _GAVE_WAY if result.gave_way_to else _CHANGES.get(result.change)
    return f"{translate('PipeRoute', change)}; {text}" if change else text


def _savings_text(savings: Savings) -> str:
    length = length_text(abs(savings.length))
    shorter = translate("PipeRoute", "The new routes would save {} of pipe.")
    longer = translate("PipeRoute", "The new routes would need {} more pipe.")
    lines = [(shorter if savings.length > -SAME else longer).format(length)]
    for count, fewer, more in (
        (savings.bends, translate("PipeRoute", "Bends saved: {}."), translate("PipeRoute", "Bends added: {}.")),
        (savings.holes, translate("PipeRoute", "Holes saved: {}."), translate("PipeRoute", "Holes added: {}.")),
    ):
        lines += [(fewer if count > 0 else more).format(abs(count))] if count else []
    for count, text in (
        (savings.pipelines, translate("PipeRoute", "Pipelines that would change: {}.")),
        (savings.failed, translate("PipeRoute", "Pipelines that would lose their routes: {}.")),
        (savings.spools, translate("PipeRoute", "Spools that would be replaced: {}.")),
        (savings.issued_spools, translate("PipeRoute", "Issued spools among those: {}.")),
        (savings.moved_holes, translate("PipeRoute", "Holes that would move: {}.")),
    ):
        lines += [text.format(count)] if count else []
    return "\n".join([*lines, translate("PipeRoute", "Nothing is changed yet. Close keeps the routes as they are.")])


def figures(result: Outcome) -> list[str]:
    if not result.route:
        return []
    lines = []
    if result.cost is not None:
        for_bends = result.cost - result.route.length
        text = translate("PipeRoute", "Cost {cost}: its length, and {extra} for each bend (the rule {rule}).")
        if for_bends > SAME:
            extra, rule = length_text(for_bends / result.route.bends), in_users_words(rule_called("bend_cost"))
            lines.append(text.format(cost=length_text(result.cost), extra=extra, rule=rule))
        else:
            lines.append(translate("PipeRoute", "Cost {}: its length alone.").format(length_text(result.cost)))
        if result.lower_bound is not None:
            text = translate("PipeRoute", "No square route can cost less than {}.")
            lines[-1] += " " + text.format(length_text(result.lower_bound))
    if result.flow and result.flow.sections:
        velocity, loss = flow_text(result.flow.max_velocity, VELOCITY), flow_text(result.flow.loss, PRESSURE)
        lines.append(
            translate("PipeRoute", "Highest velocity: {velocity}. Loss: {loss}.").format(velocity=velocity, loss=loss)
        )
    if result.unsupported_span is not None:
        lines.append(
            translate("PipeRoute", "Longest unsupported span: {}.").format(length_text(result.unsupported_span))
        )
    text = translate("PipeRoute", "Low points: {low}. High points: {high}.")
    return [*lines, text.format(low=len(result.low_points), high=len(result.high_points))]
