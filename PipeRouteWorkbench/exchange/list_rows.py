"""The rows of a list below its headings, and the faults that are found in them."""

from __future__ import annotations

import datetime
import re
from collections import defaultdict
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Callable, Dict, Iterable, Iterator, NamedTuple, Sequence, TypeVar

from ..model.errors import InputError
from .cells import HiddenRow, Rows, flaw_of, marks_of
from .line_headings import Headings
from .number_formats import DATE
from .workbook import UNCALCULATED

Cells = Dict[str, str]
STRUCK = "struck out"
MOST_NAMED = 20  # rows or lines in one message
CONTROL_CHARACTERS = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FIGURES = ("size", "from_size", "to_size", "schedule", "insulation", "length", "outside", "mass", "kv")
_DAY_ZERO = datetime.date(1899, 12, 30)  # of a spreadsheet's dates


class Table(NamedTuple):
    """One list. `rows` begin at the row of its sheet that has the index `top`. Its `place` is for messages."""

    rows: Rows
    headings: Headings
    top: int = 0
    place: str = ""

    def check_headings(self, required: Sequence[str], advice: str) -> None:
        if missing := [name for name in required if name not in self.headings.columns]:
            number = self.top + self.headings.rows[0] + 1
            raise InputError(f"row {number}: the headings lack {', '.join(missing)}; {advice}")


@dataclass
class Row:
    """`cells` are the known columns by their names, and `data` the other columns by their headings."""

    number: int
    cells: Cells
    data: Cells
    marked: Cells  # the known cells as the spreadsheet has them
    left_out: str = ""  # why

    def is_struck(self, name: str) -> bool:
        return marks_of(self.marked.get(name, "")).is_struck

    def check(self, required: Iterable[str] = ()) -> None:
        for name, cell in self.marked.items():
            if flaw := flaw_of(cell) or "is struck out; empty it, or type what replaces it" * self.is_struck(name):
                raise InputError(f'"{name.replace("_", " ")}" {flaw}')
            if CONTROL_CHARACTERS.search(self.cells[name]):
                raise InputError(f'"{name.replace("_", " ")}" holds control characters')
        for name in required:
            if not self.cells[name]:
                raise InputError(f'"{name}" is empty')


AnyRow = TypeVar("AnyRow", bound=Row)


class RowFaults:
    """All faulty rows are reported together. A row that has a fault is left out of the later steps."""

    def __init__(self) -> None:
        self._causes: dict[int, str] = {}

    def __bool__(self) -> bool:
        return bool(self._causes)

    def apply(self, step: Callable[[AnyRow], object], rows: Iterable[AnyRow]) -> None:
        for row in rows:
            if row.number not in self._causes and len(self._causes) < MOST_NAMED:
                try:
                    step(row)
                except InputError as error:
                    self._causes[row.number] = str(error)

    def report(self, *first: str) -> None:
        if causes := [*first, *(f"row {number}: {cause}" for number, cause in sorted(self._causes.items()))]:
            raise InputError("\n".join(causes))


def rows_of(table: Table, names: Iterable[str]) -> Iterator[Row]:
    """Without empty rows, and without the headings where they are repeated on a new page."""
    headings, others = table.headings, other_columns(table.headings)
    repeated = [list(table.rows[index]) for index in headings.rows]
    for number, row in enumerate(table.rows[headings.rows.stop :], table.top + headings.rows.stop + 1):
        if any(row) and list(row) not in repeated:
            marked = {name: row[index] for name, index in headings.columns.items() if index < len(row)}
            cells = {name: _text_of(name, marked.get(name, "")) for name in names}
            data = {title: _data_in(row[index]) if index < len(row) else "" for title, index in others.items()}
            yield Row(number, cells, data, marked, "hidden" * isinstance(row, HiddenRow))


def unseen_notes(table: Table, rows: Iterable[Row]) -> list[str]:
    """On the rows that are left out, and on hidden columns that are read."""
    numbers = defaultdict(list)
    for row in rows:
        numbers[row.left_out].append(row.number)
    notes = [f"These rows are {why}, and were left out: {some_of(listed)}." for why, listed in numbers.items() if why]
    heading_rows = [table.rows[index] for index in table.headings.rows]
    heads = (row[index] for row in heading_rows for index in table.headings.columns.values() if index < len(row))
    return notes + [
        f'The column "{head}" is hidden, and was read.' for head in heads if marks_of(head).is_in_hidden_column
    ]


def some_of(things: Iterable[object]) -> str:
    texts = list(map(str, things))
    return ", ".join(texts[:MOST_NAMED]) + " and more" * bool(texts[MOST_NAMED:])


@contextmanager
def about_each_line(subject: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError("\n".join(placed(subject, str(error).split("\n")))) from None


def placed(place: str, texts: Iterable[str]) -> list[str]:
    return [f"{place}: {text}" if place else text for text in texts]


def other_columns(headings: Headings) -> dict[str, int]:
    found: dict[str, int] = {}
    for index, title in enumerate(CONTROL_CHARACTERS.sub("", title) for title in headings.titles):
        if title and index not in headings.columns.values():
            found[f"{title} ({index + 1})" if title in found else title] = index
    return found


def _text_of(name: str, cell: str) -> str:
    """In a figure, the zeros that a number format adds mean nothing. In a name they do."""
    text = " ".join(cell.split())
    is_figure = marks_of(cell).is_number and name in _FIGURES
    return re.sub(r"\.0+(?!\d)|(?<=\.\d)0+(?!\d)|(?<=\.\d\d)0+(?!\d)", "", text) if is_figure else text


def _data_in(cell: str) -> str:
    """Nothing is built from such a cell, so a flaw in it does not stop the import."""
    marks = marks_of(cell)
    if marks.is_struck or marks.flaw == UNCALCULATED:
        return ""
    if marks.flaw == DATE:
        with suppress(ValueError, OverflowError):
            return str(_DAY_ZERO + datetime.timedelta(float(cell)))
    return CONTROL_CHARACTERS.sub("", " ".join(cell.split()))
