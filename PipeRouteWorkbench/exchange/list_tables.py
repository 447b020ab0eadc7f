"""Finds the line list and the valve list among some sheets. Both lists may also be on one sheet."""

from __future__ import annotations

import re
from itertools import islice
from typing import Iterable, Iterator, Sequence

from ..model.errors import InputError
from .cells import HiddenRow, Rows
from .line_headings import LINE_HEADINGS, VALVE_HEADINGS, columns_named_by, could_head_valves, headings_of
from .line_list import REQUIRED, WITHOUT_HEADINGS, parse_line_list
from .list_rows import Table, about_each_line, placed, rows_of
from .listed import Known, Lists
from .valve_list import kind_in, parse_valve_list

MOST_TRIES = 10  # rows of one sheet that look like the headings of a valve list
_VALVE_COLUMNS = {"tag", "kind", "line", "order"}
_VALVE_SHEET = re.compile("valve|armatur|ventil|vanne|robinet|v[aá]lvula", re.IGNORECASE)


def parse_lists(sheets: Iterable[tuple[str, Rows]], known: Known) -> Lists:
    """Each sheet comes with what a message calls it. Further lists are as likely to be old revisions as more rows."""
    parts = [_tables_in(rows, place) for place, rows in sheets]
    line_tables = sorted((lines for lines, _ in parts), key=lambda table: -required_in(table))
    valve_tables = [valves for _, valves in parts if valves]
    has_lines = not valve_tables or required_in(line_tables[0]) >= len(REQUIRED) - 1
    valve_tables = [table for table in valve_tables if not has_lines or _lists_valves(table)]
    valve_tables.sort(key=lambda table: (not _VALVE_SHEET.search(table.place), not _lists_valves(table)))
    found = Lists([], None, [])
    if has_lines:
        with about_each_line(line_tables[0].place):
            lines, notes = parse_line_list(line_tables[0], known)
        whole = [table for table in line_tables if required_in(table) == len(REQUIRED)]
        found = Lists(lines, None, [*_unread_note(whole, "line"), *placed(line_tables[0].place, notes)])
    if valve_tables:
        known = known._replace(lines={**known.lines, **{line.name: line for line in found.lines}})
        with about_each_line(valve_tables[0].place):
            items, notes = parse_valve_list(valve_tables[0], known)
            if not (items or has_lines):
                raise InputError(" ".join(["has headings but no items.", *notes]).rstrip("."))
        notes = [*_unread_note(valve_tables, "valve"), *placed(valve_tables[0].place, notes)]
        found = Lists(found.lines, items, found.notes + notes)
    return found


def required_in(table: Table) -> int:
    """How many of the headings that a line list needs it has."""
    return 0 if table.headings is WITHOUT_HEADINGS else sum(name in table.headings.columns for name in REQUIRED)


def headings_among(rows: Rows) -> int:
    """How many headings of either list these rows have."""
    found = (headings_of(rows, patterns) for patterns in (LINE_HEADINGS, VALVE_HEADINGS))
    return max(len(headings.columns) if headings else 0 for headings in found)


def _unread_note(tables: Sequence[Table], called: str) -> Iterator[str]:
    if tables[1:]:
        others = ", ".join(table.place.replace("sheet ", "", 1) for table in tables[1:])
        yield f"There are several {called} lists. The {tables[0].place} was read, and not {others}."


def _lists_valves(table: Table) -> bool:
    """A list of equipment has tags and types too."""
    columns, is_called_so = table.headings.columns.keys(), bool(_VALVE_SHEET.search(table.place))
    return columns >= {"tag", "line", "order"} or (("line" in columns or is_called_so) and _names_a_kind(table))


def _names_a_kind(table: Table) -> bool:
    return any(kind_in(row.cells) for row in rows_of(table, VALVE_HEADINGS))


def _tables_in(rows: Rows, place: str) -> tuple[Table, Table | None]:
    """The valve list may stand above the line list, below it or to its right. All other rows are the line list."""
    whole = _line_table(rows, 0, place)
    has_lines = required_in(whole) == len(REQUIRED)
    if has_lines and (gap := _gap_before_valves(whole)):
        top = whole.headings.rows.start
        left, right = _columns(rows, slice(gap)), _columns(rows[top:], slice(gap, None))
        return _line_table(left, 0, place), _valve_table(right, top, place)
    for top in islice((index for index, row in enumerate(rows) if _heads_valves(row)), MOST_TRIES):
        lines, valves = _parted_at(rows, top, place)
        # A title block, or the line list's own headings, may have some of the headings of a valve list.
        if valves and not has_lines:
            return lines, valves
        if valves and _lists_valves(valves):
            is_whole_list = valves.headings.columns.keys() >= _VALVE_COLUMNS and _names_a_kind(valves)
            if is_whole_list or top not in whole.headings.rows:
                return lines, valves
    return whole, None


def _parted_at(rows: Rows, top: int, place: str) -> tuple[Table, Table | None]:
    above = _line_table(rows[:top], 0, place)
    if required_in(above) >= len(REQUIRED) - 1:
        return above, _valve_table(rows[top:], top, place)
    end = next((index for index in range(top + 1, len(rows)) if _heads_lines(rows[index])), len(rows))
    return _line_table(rows[end:], end, place), _valve_table(rows[top:end], top, place)


def _columns(rows: Rows, part: slice) -> Rows:
    return [HiddenRow(row[part]) if isinstance(row, HiddenRow) else row[part] for row in rows]


def _line_table(rows: Rows, top: int, place: str) -> Table:
    return Table(rows, headings_of(rows) or WITHOUT_HEADINGS, top, place)


def _valve_table(rows: Rows, top: int, place: str) -> Table | None:
    headings = headings_of(rows[:2], VALVE_HEADINGS)
    return Table(rows, headings, top, place) if headings else None


def _gap_before_valves(lines: Table) -> int:
    """The empty column that parts two lists which stand side by side, or 0."""
    row, last = lines.rows[lines.headings.rows.start], max(lines.headings.columns[name] for name in REQUIRED)
    gaps = (index for index in range(last, len(row)) if not row[index].strip())
    return next((gap for gap in gaps if len(columns_named_by(row[gap:], VALVE_HEADINGS) & _VALVE_COLUMNS) > 2), 0)


def _heads_valves(row: Sequence[str]) -> bool:
    if not could_head_valves(row):
        return False
    columns, ends = columns_named_by(row, VALVE_HEADINGS), columns_named_by(row, LINE_HEADINGS) & {"from", "to"}
    return columns >= _VALVE_COLUMNS or (bool(columns & {"line", "tag"}) and len(ends) < 2)


def _heads_lines(row: Sequence[str]) -> bool:
    return len(columns_named_by(row, LINE_HEADINGS) & set(REQUIRED)) >= len(REQUIRED) - 1 and not _heads_valves(row)
