"""Flow: the pipes in the colours of their velocities or pressures, the pressure along a way, and the system curve."""

from __future__ import annotations

from functools import partial

from ...cad.kinds import Document, DocumentObject
from ...cad.operations.flows import Calculation, current_calculation
from ...model.flow.measures import FLOW, HEAD, METRE, PRESSURE, VELOCITY
from ...model.flow.paths import pressures_along, way_to
from ...model.flow.results import LineFlow
from .. import macro, selection
from ..background.slices import ALONE, Steps
from ..qt import QtWidgets, translate
from ..quantities import flow_text
from ..scene import flow_colours
from ..scene.greying import Greying
from ..scene.overlay import PINNED, lines
from ..scene.sleeves import skin
from ..scene.spotlight import outline_of
from ..widgets.basics import Page, Table, Tabs, button, note, row, shortened
from ..widgets.legend import Legend
from ..widgets.plot import Curve, Plot
from ..wording import in_users_words
from .following import FollowingPanel
from .pipeline import PipelinePanel

_READINGS = {VELOCITY: flow_colours.velocity_at, PRESSURE: flow_colours.pressure_at}
TABLE_HEIGHT = 110  # pixels, so that the plots stay in sight


class FlowPanel(FollowingPanel):
    def __init__(self, doc: Document, chosen: DocumentObject | None = None) -> None:
        super().__init__(doc, translate("PipeRoute", "Flow"), "Flow")
        self.found, self._chosen = Calculation({}, {}, {}), chosen.Label if chosen else ""
        self._greying = Greying()
        self.colours, self.legend, self.status, self.findings = QtWidgets.QComboBox(), Legend(), note(), note()
        self.colours.addItem(translate("PipeRoute", "Colour by velocity"), VELOCITY)
        self.colours.addItem(translate("PipeRoute", "Colour by pressure"), PRESSURE)
        self.colours.currentIndexChanged.connect(lambda _index: self._paint())
        headings = (
            translate("PipeRoute", "Pipeline"),
            translate("PipeRoute", "Velocity"),
            translate("PipeRoute", "Loss"),
        )
        self.table = Table(headings, 0, TABLE_HEIGHT)
        self.table.itemSelectionChanged.connect(self._show_line)
        self.point_out(self.table, lambda index: outline_of(self.found.objects[list(self.found.flows)[index]]))
        headings = (
            translate("PipeRoute", "Nozzle"),
            translate("PipeRoute", "Flow out"),
            translate("PipeRoute", "Pressure"),
        )
        self.ends = Table(headings, 0, TABLE_HEIGHT)
        self.ends.itemSelectionChanged.connect(self._show_way)
        in_pressure = partial(flow_text, quantity=PRESSURE)
        self.along, self.curve = (
            Plot("", "", in_pressure),
            Plot(translate("PipeRoute", "System curve"), "", in_pressure),
        )
        self.along.x_text = lambda distance: flow_text(distance / METRE, HEAD)
        self.curve.x_text = partial(flow_text, quantity=FLOW)
        self.edit = button(translate("PipeRoute", "Fluid and flows…"), self._edit)
        titles = translate("PipeRoute", "Nozzles"), translate("PipeRoute", "Pressure"), self.curve.title
        self.tabs = Tabs(list(map(Page, titles)))
        for page, widget in zip(self.tabs.pages, (self.ends, self.along, self.curve)):
            page.rows.addRow(widget)
        for widget in (self.status, row(self.colours, self.edit), self.legend, self.table, self.findings, self.tabs):
            self.rows.addRow(widget)

    def launch(self) -> None:
        super().launch()
        macro.echo("flows", self.doc)

    def closing(self) -> None:
        super().closing()
        self._greying.show()

    def read(self, doc: Document) -> Steps:
        found = current_calculation(doc)
        yield ALONE
        return found

    def show(self, found: Calculation) -> None:
        self.found = found
        flows, chosen = self.found.flows, self._chosen
        self.table.fill([[shortened(name), *_figures(flow)] for name, flow in flows.items()])
        advice = translate("PipeRoute", "No pipeline has a flow yet. Select a pipeline, and give it a fluid and flows.")
        count = sum(bool(flow.findings) for flow in flows.values())
        self.status.setText(translate("PipeRoute", "Pipelines with findings: {}.").format(count) if flows else advice)
        for widget in (self.colours, self.table):
            widget.setVisible(bool(flows))
        self._paint()
        if chosen in flows or (flows and chosen not in self.found.objects):
            self.table.selectRow(list(flows).index(chosen) if chosen in flows else 0)
        self._show_line()

    def _paint(self) -> None:
        quantity, found = self.colours.currentData(), self.found
        shown = [
            (found.lines[name], flow)
            for name, flow in found.flows.items()
            if flow.sections and found.objects[name].Visibility
        ]
        colours = flow_colours.scale_for((flow for _, flow in shown), _READINGS[quantity])
        self.legend.show_scale(colours, partial(flow_text, quantity=quantity))
        coats = (flow_colours.coloured(*pair, _READINGS[quantity], colours) for pair in shown if colours)
        self._greying.show(found.objects.values() if shown else ())  # a pipe's own colour would read as a figure
        self.overlay.show("colours", skin(sleeve for coat in coats for sleeve in coat))
        self.overlay.show("arrows", skin(arrow for pair in shown for arrow in flow_colours.arrows(*pair)))

    def _show_line(self) -> None:
        number = self.table.chosen()
        self._chosen = self._chosen if number is None else list(self.found.flows)[number]
        flow = self.found.flows.get(self._chosen, LineFlow(()))
        self.findings.setText("\n".join(in_users_words(finding.message) for finding in flow.findings))
        self.findings.setVisible(bool(flow.findings))
        ends = list(flow.ends.items())
        self.ends.fill(
            [[shortened(name), flow_text(end.flow, FLOW), flow_text(end.pressure, PRESSURE)] for name, end in ends]
        )
        self.tabs.setVisible(bool(ends))
        if ends:
            self.ends.selectRow(max(range(len(ends)), key=lambda index: ends[index][1].flow))
        self._show_way()

    def _show_way(self) -> None:
        """To the chosen nozzle, from the inlet of its system."""
        number, flows = self.ends.chosen(), self.found.flows
        name, end = (
            list(flows[self._chosen].ends.items())[number]
            if number is not None and self._chosen in flows
            else ("", None)
        )
        way = way_to(end.node, map(flows.__getitem__, flows[self._chosen].system)) if end else []
        self.along.title = translate("PipeRoute", "Pressure on the way to {}").format(shortened(name))
        self.along.show_curves([Curve("", pressures_along(way))])
        points = self.found.system_curve(self._chosen, name) if way else []
        self.curve.starred = min(
            range(len(points)), key=lambda index: abs(points[index][0] - way[0].flow), default=None
        )
        self.curve.show_curves([Curve("", points)])
        for plot in (self.along, self.curve):
            plot.setVisible(bool(plot.curves))
        polylines = [[station.at for station in section.stations] for section in way]
        self.overlay.show("way", lines(polylines, PINNED, 1) if way else None)

    def _edit(self) -> None:
        pipeline = self.found.objects.get(self._chosen) if self.table.chosen() is not None else None
        if pipeline := pipeline or selection.one_pipeline():
            panel = PipelinePanel(self.doc, pipeline)
            panel.tabs.turn_to(panel.flow)
            panel.then = partial(_open_again, self.doc, pipeline)
            panel.launch()
        else:
            self.complain(translate("PipeRoute", "Select one pipeline first."))


def _open_again(doc: Document, pipeline: DocumentObject) -> None:
    FlowPanel(doc, pipeline).launch()


def _figures(flow: LineFlow) -> list[str]:
    mark = " !" * bool(flow.findings)
    return [flow_text(flow.max_velocity, VELOCITY), flow_text(flow.loss, PRESSURE) + mark]
