"""The columns of a line list that give fluids, flows and pressures.

Many lists have a fluid and a pressure only as information. So these are read only if the list also settles a flow.
"""

from __future__ import annotations

import re
from collections import defaultdict
from itertools import product
from typing import Iterator, Mapping, Sequence

from ..model.errors import InputError
from ..model.flow.duty import DUTY_KEYS, FIGURES, Fluid
from ..model.flow.measures import Measure
from .design_data import PRESSURE_WORDS, TEMPERATURE_WORDS
from .flow_texts import UNITS, figure_from, fluid_from, fluid_text, unit_word
from .line_headings import FROM, TO, word_of
from .list_cells import DITTO, THOUSANDS, given
from .listed import End, Line

SIDES = ("from", "to")
FLUID, TEMPERATURE = "Flow fluid", "Flow temperature (°C)"  # as they are exported, apart from the line's other data
_AT_WORK = "(operating|oper|op|working|normal|betriebs|deservice|deoperacion)?"
_FLOW = f"(design|volume|volumetric)?{_AT_WORK}(flow(rate)?|capacity|durchfluss|volumenstrom|debit|caudal){_AT_WORK}"
_PRESSURE = f"{_AT_WORK}{PRESSURE_WORDS}{_AT_WORK}"
_WORDS = {"flow": _FLOW, "pressure": _PRESSURE, "k": "k(value|factor)?", "npsh": "npsh(r|required|needed)?"}
# For each column, its headings. An earlier pattern is preferred.
_HEADINGS = {
    "fluid": ("flowfluid", "fluid|medium|fluide|fluido"),
    "temperature": ("flowtemperature", f"{_AT_WORK}{TEMPERATURE_WORDS}{_AT_WORK}"),
    "flow": (_FLOW,),
    **{f"from_{key}": (f"({FROM}|inlet){word}|{word}(at)?({FROM}|inlet)",) for key, word in _WORDS.items()},
    **{f"to_{key}": (f"({TO}|outlet){word}|{word}(at)?({TO}|outlet)",) for key, word in _WORDS.items()},
}
_HEADINGS["from_pressure"] += (_PRESSURE,)
_HEADINGS["to_npsh"] += (_WORDS["npsh"],)
_SETTLING = {"flow", "from_flow", "to_flow", "to_pressure"}


class FlowColumns:
    def __init__(self, titles: Sequence[str]) -> None:
        found = {name: next(_matches(name, titles), None) for name in _HEADINGS}
        self._columns = {name: column for name, column in found.items() if column}
        if _SETTLING.isdisjoint(self._columns):
            self._columns = {}
        if "to_flow" in self._columns or "from_flow" in self._columns:
            self._columns.pop("flow", None)
        self._passing: dict[str, dict[str, dict[End, float]]] = defaultdict(lambda: {side: {} for side in SIDES})

    def without_them(self, data: Mapping[str, str]) -> dict[str, str]:
        """A plain column Fluid stays, for it also names the service."""
        taken = {
            title for name, (title, _) in self._columns.items() if name != "fluid" or word_of(title) == word_of(FLUID)
        }
        return {title: text for title, text in data.items() if title not in taken}

    def read(self, line: Line, ends: Sequence[End | None], data: Mapping[str, str]) -> None:
        """One row, with its From and its To."""
        if not self._columns:
            return
        fluid = line.fluid or Fluid()
        if "fluid" in self._columns and (text := self._text("fluid", data)):
            fluid = fluid_from(text)._replace(temperature=fluid.temperature)
        if (degrees := self._figure("temperature", data)) is not None:
            fluid = fluid._replace(temperature=degrees)
        line.fluid, passing = fluid, self._figure("flow", data)
        for side, end in (pair for pair in zip(SIDES, ends) if pair[1] is not None):
            assert end is not None
            duty = line.duties.setdefault(end, {})
            for key in (key for key in DUTY_KEYS if f"{side}_{key}" in self._columns or key in self._columns):
                figure = self._figure(f"{side}_{key}", data)
                duty[key] = duty.get(key) if figure is None else -figure if (side, key) == ("from", "flow") else figure
            if passing is not None:
                flows = self._passing[line.name][side]
                flows[end] = flows.get(end, 0.0) + passing

    def finish(self, line: Line) -> None:
        """A row's flow goes to the nozzle that has no other row. A lone inlet or outlet takes the balance."""
        entering, leaving = (
            {end: flow for end, flow in flows.items() if isinstance(end, str)}
            for flows in self._passing[line.name].values()
        )
        if leaving and len(line.sources) == 1:
            entering = {end: flow for end, flow in entering.items() if end not in line.sources}
        elif entering and len(line.ends) - len(line.sources) == 1:
            leaving = {}
        for end in {**entering, **leaving}:
            line.duties[end]["flow"] = leaving.get(end, 0.0) - entering.get(end, 0.0) * (end not in leaving)
        has_figures = any(figure is not None for duty in line.duties.values() for figure in duty.values())
        is_explicit = "fluid" in self._columns and word_of(self._columns["fluid"][0]) == word_of(FLUID)
        if not (has_figures or is_explicit):
            line.fluid = None

    def _text(self, name: str, data: Mapping[str, str]) -> str | None:
        text = data[self._columns[name][0]] if name in self._columns else ""
        return None if text.lower() in DITTO else given(text)

    def _figure(self, name: str, data: Mapping[str, str]) -> float | None:
        text, key = self._text(name, data), name.rpartition("_")[2]
        if text and re.fullmatch(f"-?{THOUSANDS}", text.split()[0]):
            raise InputError(
                f'{key} "{text[:60]}" is ambiguous; write it without the separator, or with a fourth decimal'
            )
        return figure_from(key, text, self._columns[name][1]) if text else None


def _matches(name: str, titles: Sequence[str]) -> Iterator[tuple[str, Measure | None]]:
    """Each title with the unit that it names. A column in a unit that is not known, such as t/h, is only data."""
    key = name.rpartition("_")[2]
    units = UNITS[FIGURES[key][0]] if key in FIGURES else {}
    for pattern, title in product(_HEADINGS[name], titles):
        for gap in re.finditer(r"( in |[\s(\[/,])+|$", title):
            words, unit = title[: gap.start()], unit_word(title[gap.end() :])
            if (not unit or unit in units) and not re.search(r"[(\[]", words) and re.fullmatch(pattern, word_of(words)):
                yield title, units.get(unit)


def flow_records(line: Line, row: Mapping[str, End]) -> dict[str, object]:
    """For a row of the export, which has these ends on its sides."""
    record: dict[str, object] = {}
    for side, end in row.items():
        for key, figure in line.duties.get(end, {}).items():
            record[heading_of(side, key)] = (
                "" if figure is None else -figure + 0.0 if (side, key) == ("From", "flow") else figure
            )
    if line.fluid:
        record.update(
            {
                FLUID: fluid_text(line.fluid),
                TEMPERATURE: "" if line.fluid.temperature is None else line.fluid.temperature,
            }
        )
    return record


def heading_of(side: str, key: str) -> str:
    unit = FIGURES[key][0]
    return f"{side} {key if key in ('flow', 'pressure') else key.upper()}" + f" ({unit})" * bool(unit)


FLOW_COLUMNS = (FLUID, TEMPERATURE, *(heading_of(side, key) for key in DUTY_KEYS for side in ("From", "To")))
