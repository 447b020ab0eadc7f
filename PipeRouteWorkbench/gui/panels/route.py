"""Route: progress, the best route so far, Cancel, and then the results."""

from __future__ import annotations

from typing import Any, Iterator, Sequence

import FreeCADGui

from ...cad.kinds import NOZZLE, objects_of
from ...cad.solids.pipes import solid_of
from ...dependencies import has_numba
from ...jobs import route_job
from ...model.errors import Cancelled
from ...model.layout import buildable_parts
from ...model.parts import Tee
from ...model.routing import Outcome, Progress, Routing
from .. import overlay, selection
from ..messages import explained, mention, text_of
from ..numba_offer import offer_numba
from ..qt import QtCore, QtWidgets, translate
from ..quantities import length_text
from ..route_requests import RouteRequest
from ..widgets.basics import Table, button, note
from ..worker import Task
from .advanced import Advanced
from .base import Panel


class RoutePanel(Panel):
    """It starts at once. With `brief`, it closes itself if there is nothing to tell."""

    def __init__(self, request: RouteRequest, brief: bool = False, sizes_read: Sequence[str] = ()) -> None:
        super().__init__(request.doc, translate("PipeRoute", "Route"), "Route")
        self.request, self.brief = request, brief
        self.task: Task | None = None
        self.routing: Routing | None = None
        self.status, self.details, self.bar = note(), note(), QtWidgets.QProgressBar()
        self.action = button("", self._cancel_or_repeat)
        self.table = Table([translate("PipeRoute", "Pipeline"), translate("PipeRoute", "Result")])
        self.table.itemSelectionChanged.connect(self._show_chosen)
        self.advanced = Advanced()
        self.sizes_read = note("\n".join(sizes_read))
        self.sizes_read.setHidden(not sizes_read)
        for widget in (
            self.sizes_read,
            self.status,
            self.bar,
            self.action,
            self.table,
            self.details,
            self.problem,
            self.advanced,
        ):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.routing, self.settings = None, self.advanced.settings()
        self.complain("")
        self.overlay.clear()
        self.details.hide()
        self.table.hide()
        self._rest("")
        (job, only), settings = self.request.begin(), self.settings
        self.task = Task(
            lambda progress, cancel: route_job(job, only=only, progress=progress, cancel=cancel, **settings),
            self._progress,
            self._ended,
        )
        self.status.setText(translate("PipeRoute", "Starting…"))
        self.action.setText(translate("PipeRoute", "Cancel"))
        self.bar.setRange(0, 0)
        self.bar.show()
        self.advanced.setEnabled(False)

    def closing(self) -> None:
        if self.task:
            self.task.abandon()
            self.task = None

    def _rest(self, status: str) -> None:
        self.task = None
        self.status.setText(status)
        self.action.setText(translate("PipeRoute", "Route again"))
        self.bar.hide()
        self.advanced.setEnabled(True)
        FreeCADGui.Command.update()  # FreeCAD would leave the toolbar grey until the next click

    def _carry_on(self) -> None:
        if self.is_open and not self.task:
            self._cancel_or_repeat()

    def _cancel_or_repeat(self) -> None:
        if self.task:
            self.task.abandon()
            self.overlay.clear()
            self._rest(translate("PipeRoute", "Cancelled. Nothing was changed."))
        else:
            with explained(self.complain):
                self.opened()

    def _progress(self, progress: Progress) -> None:
        text = progress.message
        if progress.pipeline and progress.done < progress.total:
            text = translate("PipeRoute", "{name} ({number} of {total}), generation {generation}").format(
                name=progress.pipeline, number=progress.done + 1, total=progress.total, generation=progress.generation
            )
        self.status.setText(text)
        self.bar.setRange(0, progress.total if progress.total > 1 else 0)
        self.bar.setValue(progress.done)
        if progress.best:
            self.overlay.show(f"route {progress.pipeline}", overlay.route_lines(progress.best))

    def _ended(self, routing: Routing, error: Exception | None) -> None:
        if error:
            self._rest(translate("PipeRoute", "Nothing was changed."))
            self.overlay.clear()
            self.complain("" if isinstance(error, Cancelled) else text_of(error))
            if not has_numba():
                offer_numba(self._carry_on)
            return
        self.status.setText(translate("PipeRoute", "Building the pipes…"))
        parts = [part for result in routing.pipelines for part in buildable_parts(result.runs) if isinstance(part, Tee)]
        self._build_in_turns(self.task, routing, map(solid_of, parts))

    def _build_in_turns(self, task: Task | None, routing: Routing, tees: Iterator[Any]) -> None:
        """Each new size of tee takes a tenth of a second, so the event loop gets a turn after each."""
        if task is not self.task:
            return
        with explained(self.complain):
            if _built_another(tees):
                QtCore.QTimer.singleShot(0, lambda: self._build_in_turns(task, routing, tees))
                return
            self._rest(translate("PipeRoute", "Nothing was changed."))
            self.overlay.clear()
            self._show(self.request.finish(routing, self.settings))
            return
        self._rest(translate("PipeRoute", "Nothing was changed."))

    def _show(self, routing: Routing) -> None:
        self.routing, results = routing, routing.pipelines
        routed = sum(bool(result.route) for result in results)
        if routed:
            self.status.setText(translate("PipeRoute", "Routed {} of {}.").format(routed, len(results)))
        self.table.fill([[result.name, _summary(result)] for result in results])
        self.table.show()
        self.table.selectRow(next((row for row, result in enumerate(results) if not result.route), 0))
        if self.brief and routing.complete and not routing.notes and not any(result.notes for result in results):
            if self.sizes_read.text():
                mention(self.sizes_read.text())
            self.close()

    def _show_chosen(self) -> None:
        chosen = self.table.chosen()
        if chosen is None or self.routing is None:
            return
        result, fault = self.routing.pipelines[chosen], self.routing.pipelines[chosen].fault
        self.details.setText("\n".join([*figures(result), *result.notes, *self.routing.notes]))
        self.details.setVisible(bool(self.details.text()))
        self.complain(result.reason or "")
        at = self.request.place_of(result)
        self.overlay.show("fault", overlay.marker(*at) if at else None)
        if fault and fault.nozzle:
            nozzles = [nozzle for nozzle in objects_of(self.doc, NOZZLE) if nozzle.Label == fault.nozzle]
            if nozzles:
                selection.select(nozzles)


def _built_another(tees: Iterator[Any]) -> bool:
    try:
        return next(tees, None) is not None
    except Exception:  # building the pipes meets it again, and fails that pipeline alone
        return True


def _summary(result: Outcome) -> str:
    if not result.route:
        return translate("PipeRoute", "Failed")
    return translate("PipeRoute", "{length}, bends: {bends}").format(
        length=length_text(result.route.length), bends=result.route.bends
    )


def figures(result: Outcome) -> list[str]:
    if not result.route:
        return []
    lines = []
    if result.lower_bound is not None and result.cost is not None:
        text = translate("PipeRoute", "Cost {cost}; no route can cost less than {bound}.")
        lines.append(text.format(cost=length_text(result.cost), bound=length_text(result.lower_bound)))
    if result.unsupported_span is not None:
        lines.append(
            translate("PipeRoute", "Longest unsupported span: {}.").format(length_text(result.unsupported_span))
        )
    text = translate("PipeRoute", "Low points: {low}. High points: {high}.")
    return [*lines, text.format(low=len(result.low_points), high=len(result.high_points))]
