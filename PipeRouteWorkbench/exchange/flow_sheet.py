"""The flow sheet: the method, and for each pipeline its inputs, its results and each section's figures, as HTML."""

from __future__ import annotations

from collections import Counter, defaultdict
from html import escape
from itertools import count
from typing import Iterable, Iterator, Mapping, Sequence

from ..model.components.billing import nominal_size
from ..model.flow.fluids import Properties
from ..model.flow.measures import DENSITY, FLOW, HEAD, METRE, PRESSURE, TEMPERATURE, VELOCITY, VISCOSITY, measure_of
from ..model.flow.paths import pressures_along, way_to
from ..model.flow.results import NPSH_MARGIN, NPSH_SHARE, LineFlow, SectionFlow
from ..model.messages.message import WORDINGS, Message, Style
from ..model.pipeline import Pipeline
from ..model.vectors import Vec
from .files import PathLike, write_text
from .plant import Plant
from .units import INCH, Units, units_named

NO_FLOWS = "Flow: no pipeline has a fluid, a flow or a pressure."
PLOT_WIDTH, PLOT_HEIGHT, PLOT_MARGIN = 620, 150, 70  # pixels
_STYLE = (
    "body{font:10pt sans-serif;margin:2em}table{border-collapse:collapse;margin:.6em 0}section{break-inside:avoid}"
    "td,th{border:1px solid #888;padding:2px 6px;text-align:right}td:first-child,th:first-child,td.words"
    "{text-align:left}th{background:#eee}.finding{color:#b00020;font-weight:bold}@page{size:A4 landscape}"
)
_METHOD = (
    "The flow is steady, and the pipe is full of one phase. Pressures are gauge. The velocity head is not counted.",
    "The loss of a section is (f L/d + ΣK) ρv²/2. The pressure also falls by ρg for each unit of rise.",
    "L is measured from corner to corner, through the fittings. d is the bore.",
    "f is 64/Re up to Re 2,000, and follows Colebrook from Re 4,000. A cubic joins the two laws.",
    "Elbows, tees and valves have Darby's 3-K coefficients. A butterfly valve has Hooper's 2-K coefficient, and a "
    "reducer has Crane's. An item with a Kv loses (Q/Kv)² bar in water. A strainer without a Kv is taken as clean, "
    "with K 4.1.",
    "The two arms of a tee each have half of the K of its run. Its branch has the rest of the K of the way round the "
    "corner.",
    "The flows in loops, and between two given pressures, are solved so that each node has one pressure. Nothing "
    "passes a closed valve, or a check valve backwards.",
    "Air is an ideal gas at one temperature, and its flows are of free air at 20 °C and one atmosphere.",
    "The loss of a pipeline is the greatest along any way through that pipeline, without the static head.",
    "The velocity is not judged in a neck. A neck is the piece between a small nozzle and its reducer, or the outlet "
    "for another pipeline.",
    f"NPSH is the absolute pressure less the vapour pressure, over ρg. It must exceed the pump's need by "
    f"{NPSH_MARGIN} m or by {NPSH_SHARE:.0%}, whichever is more.",
    "The losses within equipment are not calculated. Each side of a pump or a cooler has its own data.",
)


def write_flow_sheet(plant: Plant, path: PathLike, units: str = "mm") -> int:
    """Return how many pipelines it has."""
    flows, sheet = plant.flows(), _Sheet(units_named(units))
    lines = [line for line in plant.pipelines if line.name in flows]
    parts = [
        _tag("h1", f"Flow sheet: {plant.name}"),
        *[_tag("p", f"Revision: {plant.revision}")] * bool(plant.revision),
    ]
    parts += [_tag("p", f"Not included: {name}. {reason}") for name, reason in plant.missing]
    parts += [sheet.summary(lines, flows) if lines else _tag("p", NO_FLOWS), _tag("h2", "Method")]
    parts.append(f"<ul>{''.join(_tag('li', text) for text in _METHOD)}</ul>")
    parts += [f"<section>{''.join(sheet.of_line(line, flows))}</section>" for line in lines]
    head = f'<meta charset="utf-8">{_tag("title", f"Flow sheet: {plant.name}")}<style>{_STYLE}</style>'
    body = "\n".join(parts)
    write_text(path, f'<!DOCTYPE html>\n<html lang="en"><head>{head}</head><body>\n{body}\n</body></html>\n')
    return len(lines)


def _tag(name: str, text: str, kind: str = "") -> str:
    return f'<{name} class="{kind}">{escape(text)}</{name}>' if kind else f"<{name}>{escape(text)}</{name}>"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]], worded: Sequence[int] = ()) -> str:
    cells = ("".join(_tag("td", text, "words" * (column in worded)) for column, text in enumerate(row)) for row in rows)
    lines = ["".join(_tag("th", heading) for heading in headings), *cells]
    return "<table>{}</table>".format("\n".join(f"<tr>{line}</tr>" for line in lines))


class _Sheet(Style):
    """It also puts the findings into its units."""

    def __init__(self, units: Units) -> None:
        self._units, self._is_imperial = units, units.millimetres == INCH
        self._labels: dict[tuple[str, ...], dict[int, str]] = {}

    def words(self, text: str) -> str:
        return self.filled(WORDINGS[text.code].template, text.figures) if isinstance(text, Message) else text

    def quantity(self, figure: float, form: str, unit: str) -> str:
        return f"{self._figure_in(figure, unit, form)} {self._unit(unit)}"

    def point(self, at: Vec) -> str:
        return f"({', '.join(map(self._units.drawn, at))})"

    def summary(self, lines: Sequence[Pipeline], flows: Mapping[str, LineFlow]) -> str:
        velocity, pressure = self._unit(VELOCITY), self._unit(PRESSURE)
        rows = [
            (
                line.name,
                flow.fluid.name or "own figures" if flow.fluid else "",
                *(self._figure_in(figure, VELOCITY, ".2f") for figure in (flow.max_velocity, flow.velocity_limit)),
                *(self._figure_in(figure, PRESSURE, ".4f") for figure in (flow.loss, line.rules.max_loss)),
                "Not calculated" if not flow.sections else "See its findings" if flow.findings else "Within its limits",
            )
            for line, flow in ((line, flows[line.name]) for line in lines)
        ]
        headings = ("Pipeline", "Fluid", f"Velocity ({velocity})", "Limit", f"Loss ({pressure})", "Limit", "Result")
        return _table(headings, rows, (1, 6))

    def of_line(self, line: Pipeline, flows: Mapping[str, LineFlow]) -> Iterator[str]:
        flow = flows[line.name]
        yield _tag("h2", line.name)
        yield from (_tag("p", self.words(finding.message), "finding") for finding in flow.findings)
        if flow.fluid:
            system = {name: flows[name] for name in flow.system if name in flows}
            yield _tag("p", self._inputs(flow.fluid, flow.roughness, bool(line.sizes)))
            yield self._ends(line, flow)
            yield self._sections(line, flow, self._node_labels(flow.system, system))
            yield from self._plot(flow, system)

    def _unit(self, quantity: str) -> str:
        return measure_of(quantity, self._is_imperial).name

    def _figure_in(self, figure: float | None, quantity: str, form: str) -> str:
        return (
            ""
            if figure is None
            else format(round(measure_of(quantity, self._is_imperial).shown(figure), 9) + 0.0, form)
        )

    def _inputs(self, fluid: Properties, roughness: float, is_sized: bool) -> str:
        figures = [
            ("Temperature", fluid.temperature, ".4g", TEMPERATURE),
            ("Density of free air" if fluid.is_gas else "Density", fluid.density, ".5g", DENSITY),
            ("Viscosity", fluid.viscosity, ".4g", VISCOSITY),
            ("Absolute vapour pressure", None if fluid.is_gas else fluid.vapour_pressure, ".3g", PRESSURE),
        ]
        texts = [
            f"{name}: {self.quantity(figure, form, unit)}."
            for name, figure, form, unit in figures
            if figure is not None
        ]
        rough = f"{roughness / INCH:.3g} in" if self._is_imperial else f"{roughness:g} mm"
        texts += [f"Roughness: {rough}.", *["Size: auto."] * is_sized]
        return " ".join([f"Fluid: {fluid.name or 'own figures'}.", *texts])

    def _ends(self, line: Pipeline, flow: LineFlow) -> str:
        forms = (FLOW, ".2f"), (PRESSURE, ".4f"), ("", ".3g"), (HEAD, ".2f")
        rows = []
        for nozzle in line.nozzles:
            end = flow.ends[nozzle.name]
            figures = *zip(nozzle.duty, forms), *zip(end[:2], forms), (end.npsh, forms[-1])
            rows.append((nozzle.name, *(self._figure_in(figure, *form) for figure, form in figures)))  # type: ignore[arg-type]
        out, pressure, head = f"flow out ({self._unit(FLOW)})", f"pressure ({self._unit(PRESSURE)})", self._unit(HEAD)
        given = f"Given {out}", f"Given {pressure}", "Given K", f"NPSH needed ({head})"
        return _table(("Nozzle", *given, out.capitalize(), pressure.capitalize(), f"NPSH available ({head})"), rows)

    def _node_labels(self, key: tuple[str, ...], system: Mapping[str, LineFlow]) -> dict[int, str]:
        """A node has the name of its nozzle, or else a number that holds for its whole system."""
        if key not in self._labels:
            numbers = count(1)
            self._labels[key] = defaultdict(lambda: str(next(numbers)))
            self._labels[key].update({end.node: name for flow in system.values() for name, end in flow.ends.items()})
        return self._labels[key]

    def _sections(self, line: Pipeline, flow: LineFlow, labels: Mapping[int, str]) -> str:
        small, large = ("in", "ft") if self._is_imperial else ("mm", "m")
        headings = [
            "From",
            "To",
            "Size",
            f"Bore ({small})",
            f"Length ({large})",
            f"Rise ({large})",
            "Fittings (K)",
            "ΣK",
        ]
        headings += [f"Flow ({self._unit(FLOW)})", f"v ({self._unit(VELOCITY)})", "Re", "f"]
        headings += [f"{name} ({self._unit(PRESSURE)})" for name in ("Loss", "p from", "p to")]
        rows = [
            (
                *map(labels.__getitem__, section.nodes),
                nominal_size(section.od, line.rules.spec) + ", neck" * section.is_neck,
                f"{section.bore / INCH:.3f}" if self._is_imperial else f"{section.bore:.2f}",
                *(self._figure_in(length / METRE, HEAD, ".3f") for length in (section.length, section.rise)),
                *_fittings(section),
                "shut" if section.is_shut else self._figure_in(section.flow, FLOW, ".2f"),
                self._figure_in(section.velocity, VELOCITY, ".3f"),
                *((f"{section.reynolds:,.0f}", f"{section.friction:.5f}") if section.flow else ("", "")),
                self._figure_in(section.loss, PRESSURE, ".4f"),
                *(self._figure_in(section.stations[end].pressure, PRESSURE, ".4f") for end in (0, -1)),
            )
            for section in _along_the_flow(flow.sections)
        ]
        return _table(headings, rows, (1, 2, 6))

    def _plot(self, flow: LineFlow, system: Mapping[str, LineFlow]) -> Iterator[str]:
        """To the nozzle that gets the least pressure."""
        drawing = [(end.pressure, name) for name, end in flow.ends.items() if end.flow > 0 and end.pressure is not None]
        points = pressures_along(way_to(flow.ends[min(drawing)[1]].node, system.values())) if drawing else []
        if len({distance for distance, _ in points}) < 2:
            return
        length, (low, *_, high) = points[-1][0], sorted(pressure for _, pressure in points)
        places = ((distance / length, (high - pressure) / (high - low or 1.0)) for distance, pressure in points)
        line = " ".join(f"{PLOT_MARGIN + x * PLOT_WIDTH:.1f},{10 + y * PLOT_HEIGHT:.1f}" for x, y in places)
        marks = [
            (0, 14, self.quantity(high, ".4g", PRESSURE)),
            (0, PLOT_HEIGHT + 10, self.quantity(low, ".4g", PRESSURE)),
        ]
        marks += [(PLOT_MARGIN + PLOT_WIDTH - 40, PLOT_HEIGHT + 25, self.quantity(length / METRE, ".1f", HEAD))]
        yield _tag("p", f"The pressure along the way from the inlet to {min(drawing)[1]}:")
        yield f'<svg width="{PLOT_WIDTH + 2 * PLOT_MARGIN}" height="{PLOT_HEIGHT + 30}" font-size="11" fill="none">'
        yield f'<rect x="{PLOT_MARGIN}" y="10" width="{PLOT_WIDTH}" height="{PLOT_HEIGHT}" stroke="#888"/>'
        yield f'<polyline points="{line}" stroke="#1f6fd6" stroke-width="2"/>'
        yield from (f'<text x="{x}" y="{y}" fill="#000">{escape(text)}</text>' for x, y, text in marks)
        yield "</svg>"


def _fittings(section: SectionFlow) -> tuple[str, str]:
    """In words, and the sum of their coefficients."""
    counts = Counter(f"{label} ({'no Kv' if k is None else format(k, '.3f')})" for label, k in section.fittings)
    words = ", ".join(f"{number} × {text}" if number > 1 else text for text, number in counts.items())
    ks = [k for _, k in section.fittings if k is not None]
    return words, f"{sum(ks):.3f}" if len(ks) == len(section.fittings) else ""


def _along_the_flow(sections: Sequence[SectionFlow]) -> list[SectionFlow]:
    """Each follows a section that leads to it."""
    reached = {section.nodes[1] for section in sections}
    pending = sorted(sections, key=lambda section: (section.nodes[0] not in reached, section.flow))
    found: dict[SectionFlow, None] = {}
    leaving = defaultdict(list)
    for section in pending:
        leaving[section.nodes[0]].append(section)
    while pending:
        section = pending.pop()
        if section not in found:
            found[section] = None
            pending += leaving[section.nodes[1]]
    return list(found)
