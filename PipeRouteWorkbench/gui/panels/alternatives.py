"""Alternatives: a pipeline's Pareto set, and how the search converged on it."""

from __future__ import annotations

from ...cad.kinds import Document, DocumentObject
from ...cad.objects.pipeline import outcome
from .. import macro, overlay
from ..engine_start import when_warm
from ..messages import explained
from ..qt import QtCore, QtWidgets, translate
from ..quantities import length_text
from ..widgets.basics import Table, button, note
from ..widgets.plot import Curve, Plot
from .base import Panel
from .route import figures


class AlternativesPanel(Panel):
    def __init__(self, pipeline: DocumentObject) -> None:
        super().__init__(
            pipeline.Document,
            translate("PipeRoute", "Alternatives for {}").format(pipeline.Label),
            "Alternatives",
            [pipeline],
        )
        self.pipeline, self.result = pipeline, outcome(pipeline)
        length, bends, generation = (
            translate("PipeRoute", "Length"),
            translate("PipeRoute", "Bends"),
            translate("PipeRoute", "Generation"),
        )
        self.table = Table([length, bends, ""])
        self.table.itemSelectionChanged.connect(self._preview)
        self.front = Plot(length, bends, length_text, self.table.selectRow)
        self.apply_button, self.details = button(translate("PipeRoute", "Apply"), self._apply), note()
        self.grade = QtWidgets.QComboBox()
        self.grade.currentIndexChanged.connect(lambda _index: self._plot_history())
        self.lengths = Plot(length, generation, length_text)
        self.bends = Plot(bends, generation, lambda value: QtCore.QLocale().toString(float(value), "f", 1))
        for widget in (
            self.front,
            self.table,
            self.apply_button,
            self.problem,
            self.details,
            self.grade,
            self.lengths,
            self.bends,
        ):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.result = result = outcome(self.pipeline)
        routes = result.alternatives
        built = routes.index(result.route) if result.route in routes else None
        marks = ((result.compromise, translate("PipeRoute", "compromise")), (built, translate("PipeRoute", "built")))
        self.table.fill(
            [
                [length_text(r.length), str(r.bends), ", ".join(text for at, text in marks if at == i)]
                for i, r in enumerate(routes)
            ]
        )
        self.front.starred = result.compromise
        self.front.show_curves([Curve("", [(route.bends, route.length) for route in routes])])
        self.details.setText("\n".join(figures(result)))
        self.grade.clear()
        for grade in sorted({generation.grade for generation in result.history}):
            self.grade.addItem(translate("PipeRoute", "Convergence of grade {}").format(grade), grade)
        for widget in (self.grade, self.lengths, self.bends):
            widget.setVisible(bool(result.history))
        self.table.selectRow(built or 0)

    def slotUndoDocument(self, doc: Document) -> None:
        if self.is_open and doc == self.doc:
            self.opened()

    slotRedoDocument = slotUndoDocument

    def _plot_history(self) -> None:
        history = [generation for generation in self.result.history if generation.grade == self.grade.currentData()]
        names = translate("PipeRoute", "least"), translate("PipeRoute", "mean")
        for plot, measure in ((self.lengths, "length"), (self.bends, "bends")):
            series = ([getattr(row, f"{kind}_{measure}") for row in history] for kind in ("least", "mean"))
            plot.show_curves([Curve(name, list(enumerate(values))) for name, values in zip(names, series)])

    def _preview(self) -> None:
        chosen = self.table.chosen()
        route = None if chosen is None else self.result.alternatives[chosen]
        is_other = route is not None and route != self.result.route
        self.front.ring(chosen)
        self.apply_button.setEnabled(is_other)
        self.complain("")
        self.overlay.show("route", overlay.route_lines(route) if route and is_other else None)

    def _apply(self) -> None:
        chosen = self.table.chosen()

        def build(error: Exception | None) -> None:
            with explained(self.complain):
                if error:
                    raise error
                if self.is_open:
                    macro.call("apply_alternative", self.pipeline, chosen)
                    self.opened()

        self.apply_button.setEnabled(False)
        when_warm(build)
