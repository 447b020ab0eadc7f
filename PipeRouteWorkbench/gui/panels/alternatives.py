"""Alternatives: a pipeline's Pareto set, its other ways, and how the search converged on it."""

from __future__ import annotations

from ...cad.kinds import DocumentObject
from ...cad.objects.pipeline import outcome
from ...cad.objects.space import up_of
from ...cad.operations.choices import unbuilt
from ...cad.operations.flows import trades
from ...cad.storage.preferences import users_units
from ...exchange.units import units_named
from ...model.components.billing import nominal_size
from ...model.editing.departure import ASIDE, OVER, UNDER, side_of
from ...model.flow.measures import PRESSURE, VELOCITY
from ...model.flow.results import Trade
from ...model.network.additions import is_same_way
from ...model.routing import Route
from ...model.translation import QT_TRANSLATE_NOOP
from .. import macro
from ..qt import QtCore, QtWidgets, translate
from ..quantities import flow_text, length_text
from ..scene.spotlight import Outline, outline_of
from ..widgets.basics import note
from ..widgets.plot import Curve, Plot
from .choosing import ChoosingPanel
from .route import figures

SIDES = {
    OVER: QT_TRANSLATE_NOOP("PipeRoute", "higher"),
    UNDER: QT_TRANSLATE_NOOP("PipeRoute", "lower"),
    ASIDE: QT_TRANSLATE_NOOP("PipeRoute", "round another side"),
}


class AlternativesPanel(ChoosingPanel):
    def __init__(self, pipeline: DocumentObject) -> None:
        length, bends = translate("PipeRoute", "Length"), translate("PipeRoute", "Bends")
        generation, title = translate("PipeRoute", "Generation"), translate("PipeRoute", "Alternatives for {}")
        self.trades, loss, mass = trades(pipeline), translate("PipeRoute", "Loss"), translate("PipeRoute", "Mass")
        of_flow = [translate("PipeRoute", "Size"), mass, translate("PipeRoute", "Fittings"), loss]
        headings = [*(of_flow if self.trades else [length, bends]), ""]
        super().__init__(pipeline.Document, title.format(pipeline.Label), headings, [pipeline])
        self.pipeline, self.result = pipeline, outcome(pipeline)
        self.front, self.details = Plot(length, bends, length_text, self.table.selectRow), note()
        if self.trades:
            self.front = Plot(loss, mass, lambda figure: flow_text(figure, PRESSURE), self.table.selectRow)
            self.front.x_text = units_named(users_units()).weighed
        self.table.itemSelectionChanged.connect(self._show_chosen)
        self.grade = QtWidgets.QComboBox()
        self.grade.currentIndexChanged.connect(lambda _index: self._plot_history())
        self.convergence = note(
            translate(
                "PipeRoute",
                "Convergence: how the search's routes got better, generation by generation. Curves that end flat "
                "mean that more would not help. A grade is one size of the pipeline; 1 is its largest.",
            )
        )
        self.lengths = Plot(length, generation, length_text)
        self.bends = Plot(bends, generation, lambda value: QtCore.QLocale().toString(float(value), "f", 1))
        for widget in (
            self.front,
            self.table,
            self.apply_button,
            self.problem,
            self.details,
            self.grade,
            self.convergence,
            self.lengths,
            self.bends,
        ):
            self.rows.addRow(widget)

    def opened(self) -> None:
        self.result = result = outcome(self.pipeline)
        routes, up = result.ways, up_of(self.doc)
        built = next((index for index, route in enumerate(routes) if is_same_way(route, result.route)), None)
        marks = ((result.compromise, translate("PipeRoute", "compromise")), (built, translate("PipeRoute", "built")))

        def words(index: int) -> str:
            side = side_of(routes[index], result.route or routes[0], up)
            return ", ".join(
                [*(text for at, text in marks if at == index), *([translate("PipeRoute", SIDES[side])] if side else [])]
            )

        if self.trades and self.table.rowCount():  # not at first, when they have just been calculated
            self.trades = trades(self.pipeline) or self.trades  # its columns must stay
        if self.trades:
            rows = list(map(_trade_cells, routes, self.trades))
            known = all(trade.loss is not None for trade in self.trades)
            front = Curve("", [(trade.mass, trade.loss or 0.0) for trade in self.trades] * known, 0)
        else:
            rows = [[length_text(route.length), str(route.bends)] for route in routes]
            front = Curve("", [(route.bends, route.length) for route in routes], len(result.alternatives))
        self.table.fill([[*cells, words(index)] for index, cells in enumerate(rows)])
        self.front.starred = result.compromise
        self.front.show_curves([front])
        self.front.setVisible(bool(front.points))
        self.grade.clear()
        for grade in sorted({generation.grade for generation in result.history}):
            self.grade.addItem(translate("PipeRoute", "Convergence of grade {}").format(grade), grade)
        for widget in (self.grade, self.convergence, self.lengths, self.bends):
            widget.setVisible(bool(result.history[1:]))
        self.table.selectRow(built or 0)
        self._show_chosen()

    def changes(self, chosen: int) -> list[Route]:
        return [way for way in self.result.ways[chosen : chosen + 1] if way != self.result.route]

    def outline(self, chosen: int) -> Outline:
        return outline_of(self.pipeline)

    def build(self, chosen: int) -> None:
        macro.call("apply_alternative", self.pipeline, chosen)

    def _show_chosen(self) -> None:
        chosen, result = self.table.chosen(), self.result
        self.front.ring(chosen)
        if chosen is None or chosen >= len(result.ways):
            lines = []
        elif is_same_way(result.ways[chosen], result.route):
            lines = figures(result)
        else:
            lines = figures(unbuilt(self.pipeline, result.ways[chosen]))
            lines.append(translate("PipeRoute", "Apply this route to see its longest unsupported span."))
        for trade in self.trades[chosen : chosen + 1] if lines and chosen is not None else ():
            text = translate("PipeRoute", "Length: {length}. Highest velocity: {velocity}.")
            velocity = flow_text(trade.max_velocity, VELOCITY)
            lines.insert(0, text.format(length=length_text(result.ways[chosen or 0].length), velocity=velocity))
        self.details.setText("\n".join(lines))

    def _plot_history(self) -> None:
        history = [generation for generation in self.result.history if generation.grade == self.grade.currentData()]
        names = translate("PipeRoute", "least"), translate("PipeRoute", "mean")
        for plot, measure in ((self.lengths, "length"), (self.bends, "bends")):
            series = ([getattr(row, f"{kind}_{measure}") for row in history] for kind in ("least", "mean"))
            plot.show_curves([Curve(name, list(enumerate(values))) for name, values in zip(names, series)])


def _trade_cells(route: Route, trade: Trade) -> list[str]:
    size, mass = nominal_size(trade.od, route.runs[0].spec), units_named(users_units()).weighed(trade.mass)
    return [size, mass, str(trade.fittings), flow_text(trade.loss, PRESSURE)]
