"""A line list from a workbook, or from a CSV file in whatever encoding and dialect it was saved."""

from __future__ import annotations

import csv
import io
import locale
import re
from contextlib import contextmanager, suppress
from functools import partial
from typing import Callable, Iterator, List, Sequence

from ..model.errors import InputError
from .cells import MOST_COLUMNS, MOST_ROWS, Budget, Rows
from .files import PathLike, decode, read_bytes
from .line_headings import headings_of
from .line_list import NO_SPECS, REQUIRED, Line, Specs, parse_line_list, unseen_notes
from .workbook import sheets_of

Parser = Callable[[Rows], List[Line]]
CODE_PAGES = (
    "cp1252",
    "cp1250",
    "cp1251",
    "gbk",
    "cp932",
    "cp949",
    "cp950",
    "cp1253",
    "cp1254",
    "cp1257",
    "cp850",
    "mac_roman",
)


def read_line_list(
    path: PathLike, labels: Sequence[str], encoding: str | None = None, specs: Specs = NO_SPECS
) -> tuple[list[Line], list[str]]:
    """The lines, and notes for the user."""
    data, parse = read_bytes(path), partial(parse_line_list, labels=labels, specs=specs)
    with about_each_line(str(path)):
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("is an .xls workbook, or has a password; save it as .xlsx without one, or as CSV")
        lines, notes = _from_workbook(data, parse) if data.startswith(b"PK\3\4") else _from_text(data, encoding, parse)
    return lines, [f"{path}{note}" for note in notes]


@contextmanager
def about_each_line(subject: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError("\n".join(f"{subject}: {line}" for line in str(error).split("\n"))) from None


def _from_workbook(data: bytes, parse: Parser) -> tuple[list[Line], list[str]]:
    """From the first sheet that has the headings; further ones are as likely to be old revisions as more lines."""
    sheets = [(name, rows, _required_among(rows)) for name, rows in sheets_of(data) if rows]
    if not sheets:
        raise InputError("has no sheet with anything in it")
    name, rows, _ = max(sheets, key=lambda sheet: sheet[2])
    others = [f'"{other}"' for other, _, count in sheets if other != name and count == len(REQUIRED)]
    notes = [f' has several lists. The sheet "{name}" was read, and not {", ".join(others)}.'] if others else []
    with about_each_line(f'sheet "{name}"'):
        return parse(rows), notes + [f": {note}" for note in unseen_notes(rows)]


def _required_among(rows: Rows) -> int:
    headings = headings_of(rows)
    return sum(name in headings.columns for name in REQUIRED) if headings else 0


def _from_text(data: bytes, encoding: str | None, parse: Parser) -> tuple[list[Line], list[str]]:
    """A code page is told by the nozzle labels and sizes that it spells."""
    readings, errors = {}, []
    for text, name in _decodings(data, encoding).items():
        try:
            readings[name] = parse(_rows(text))
        except InputError as error:
            errors.append(str(error))
    if not readings:
        raise InputError(
            min(errors, key=lambda error: error.count("\n"), default=f"cannot be read as {encoding or 'text'}")
        )
    name, lines = next(iter(readings.items()))
    if all(other == lines for other in readings.values()):
        return lines, []
    return lines, [f" does not say its encoding and was read as {name}. If names look wrong, save it as UTF-8."]


def _decodings(data: bytes, encoding: str | None) -> dict[str, str]:
    text = None if encoding else decode(data)
    if text is not None:
        return {text: "Unicode"}
    found: dict[str, str] = {}
    for name in [encoding] if encoding else [locale.getpreferredencoding(False), *CODE_PAGES]:
        with suppress(UnicodeError, LookupError):
            found.setdefault(data.decode(name).lstrip("\ufeff"), name)
    return found


def _rows(text: str) -> Rows:
    """Split by the delimiter that brings out the headings, or else the most cells."""
    text = re.sub("[\0\x1a]", "", text)

    def split(part: str, delimiter: str) -> Rows:
        rows: list[Sequence[str]] = []
        filled = Budget(MOST_ROWS, "rows")
        try:
            for row in csv.reader(io.StringIO(part, newline=""), delimiter=delimiter, skipinitialspace=True):
                filled.spend(any(row))
                rows.append(row[:MOST_COLUMNS] if any(row) else ())
        except csv.Error as error:
            raise InputError(f"is not a table: {error}") from None
        return rows

    def merit(delimiter: str) -> tuple[int, int]:
        rows = split(text[:20_000], delimiter)
        return _required_among(rows), sum(len(row) >= 4 for row in rows)

    return split(text, max(";\t,|", key=merit))
