"""Writes the line list and the valve list, so that importing them gives the same lines and items."""

from __future__ import annotations

import math
import os
from contextlib import suppress
from typing import Dict, Iterable, Iterator, Sequence

from ..model.catalogue import sizes
from ..model.catalogue.connection import Section
from ..model.catalogue.size_text import parse_section
from ..model.catalogue.spec import Spec
from ..model.components.kinds import IN_LINE_KINDS
from ..model.errors import InputError
from .files import PathLike, write_table
from .list_cells import point_text, size_name
from .list_flows import FLOW_COLUMNS, flow_records
from .listed import End, Line, LineEnd
from .stated_lines import StatedLine
from .workbook_writer import TableRows, write_workbook

Record = Dict[str, object]  # by heading
SUFFIXES = (".xlsx", ".csv")
LINE_COLUMNS = ("Line", "From", "To", "Size", "Spec", "Insulation (mm)", "System", "Ring")
VALVE_COLUMNS = ("Tag", "Kind", "Line", "Order", "Size", "Near", "Between", "Bolted", "Reversed")
_WITH_UNITS = {"length": "Length (mm)", "outside": "Outside (mm)", "mass": "Mass (kg)"}
_YES = "yes"


def write_lists(stated: Sequence[StatedLine], path: PathLike, valve_path: PathLike | None = None) -> None:
    """Both go into one file, unless the valve list has a path of its own."""
    for target in filter(None, (path, valve_path)):
        check_suffix(target)
    if valve_path and os.path.realpath(valve_path) == os.path.realpath(path):
        raise InputError(f"{path}: the valve list would overwrite the line list; leave out its path")
    lines = {"Lines": _line_table([found.line for found in stated])}
    valves = {"Valves": _table(VALVE_COLUMNS, [record for found in stated for record in _item_records(found)])}
    for target, tables in [(path, lines), (valve_path, valves)] if valve_path else [(path, {**lines, **valves})]:
        if os.fspath(target).lower().endswith(".xlsx"):
            write_workbook(target, tables)
        else:
            write_table(target, [row for rows in tables.values() for row in [*rows, ()]][:-1])


def check_suffix(path: PathLike) -> None:
    if not os.fspath(path).lower().endswith(SUFFIXES):
        raise InputError(
            f"{path}: the lists are written as {' or '.join(SUFFIXES)}; give the file one of these endings"
        )


def _table(columns: Iterable[str], records: Sequence[Record]) -> TableRows:
    """A further column is written only if a row has something in it."""
    headings = list(dict.fromkeys([*columns, *(key for record in records for key in record if record[key] != "")]))
    return [headings, *([record.get(heading, "") for heading in headings] for record in records)]


def _line_table(lines: Sequence[Line]) -> TableRows:
    records = [(line, index, record) for line in lines for index, record in enumerate(_line_records(line))]
    has_flows = any(line.fluid or line.duties for line in lines)
    known = _table(LINE_COLUMNS + FLOW_COLUMNS * has_flows, [record for *_, record in records])
    data = _table((), [{} if index else dict(line.data) for line, index, _ in records])
    return [[*left, *right] for left, right in zip(known, data)]


def _line_records(line: Line) -> Iterator[Record]:
    """The first row has the main line. Each further end has a row that names the line itself as its other end."""
    ends = line.ends
    is_one_row = len(line.main_ends) == 2 and len({line.sections[end] for end in ends[:2]}) == 1
    rows = [{"From": ends[0], "To": ends[1]}] if is_one_row else [{"From": ends[0]}]
    rows += [{"From" if end in line.sources else "To": end} for end in ends[1 + is_one_row :]]
    for row in rows:
        section = line.sections[next(iter(row.values()))]
        record: Record = {"Line": line.name, "From": line.name, "To": line.name, "Size": _size_text(section, line.spec)}
        record.update({"Spec": line.spec.name if line.spec else "", "Insulation (mm)": _figure(line.insulation or "")})
        record.update({"System": line.system or "", "Ring": _YES * bool(line.ring)})
        for side, end in row.items():
            record[side] = str(end)
            record[f"{side} size"] = _size_text(line.end_sections[end], line.spec) if end in line.end_sections else ""
        yield {**record, **{heading: _figure(value) for heading, value in flow_records(line, row).items()}}


def _item_records(stated: StatedLine) -> Iterator[Record]:
    line = stated.line
    for order, item in enumerate(stated.items, 1):
        record: Record = {"Tag": item.tag, "Kind": IN_LINE_KINDS[item.kind].label, "Line": line.name, "Order": order}
        size = item.size or (item.sizes[0] if len(item.sizes) == 1 and not IN_LINE_KINDS[item.kind].is_tap else None)
        record["Size"] = size_name(size, line.spec) if size else ""
        record["Near"] = point_text(item.at) if item.at else _end_text(item.near, line) if item.near else ""
        record["Between"] = "; ".join(_end_text(end, line) for end in item.between)
        for name, value in item.keys.items():
            heading = _WITH_UNITS.get(name, name.replace("_", " ").capitalize())
            record[heading] = _YES * value if isinstance(value, bool) else _figure(value)
        yield record


def _end_text(end: End, line: Line) -> str:
    """Both ends of a bypass may have the same words."""
    has_twin = isinstance(end, LineEnd) and end._replace(number=1) in line.sections
    return ("From" if end == line.ends[0] else "To") if has_twin else str(end)


def _figure(value: object) -> object:
    """A figure with three decimals could be read as thousands, so it is written with a fourth."""
    if not isinstance(value, (int, float)):
        return value
    rounded = round(value, 6)
    if rounded == round(rounded, 3) != round(rounded, 2):
        return f"{rounded:.4f}"
    return int(rounded) if rounded == int(rounded) else rounded


def _size_text(section: Section, spec: Spec | None) -> str:
    """The shortest text that is read as this diameter and wall."""
    for text in (size_name(section[0], spec), sizes.describe(*section)):
        with suppress(InputError):
            if math.dist(parse_section(text, None, spec), section) < 1e-6:
                return text
    return "{:.10g}x{:.10g}".format(*(round(figure, 6) for figure in section))
