"""The lists from a workbook, or from a CSV file in whatever encoding and dialect it was saved."""

from __future__ import annotations

import csv
import io
import locale
import re
from contextlib import suppress
from typing import Sequence

from ..model.errors import InputError
from .cells import MOST_COLUMNS, MOST_ROWS, Budget, Rows
from .files import PathLike, decode, read_bytes
from .list_rows import about_each_line, placed
from .list_tables import headings_among, parse_lists
from .listed import NO_SPECS, Known, Line, Lists, Specs
from .workbook import sheets_of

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


def read_lists(path: PathLike, known: Known, encoding: str | None = None) -> Lists:
    """A line list, a valve list, or both."""
    data = read_bytes(path)
    with about_each_line(str(path)):
        if data.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError("is an .xls workbook, or has a password; save it as .xlsx without one, or as CSV")
        lists = _from_workbook(data, known) if data.startswith(b"PK\3\4") else _from_text(data, encoding, known)
    return lists._replace(notes=placed(str(path), lists.notes))


def read_line_list(
    path: PathLike, labels: Sequence[str], encoding: str | None = None, specs: Specs = NO_SPECS
) -> tuple[list[Line], list[str]]:
    """Only the lines, and notes for the user."""
    lines, _, notes = read_lists(path, Known(labels, specs), encoding)
    return lines, notes


def _from_workbook(data: bytes, known: Known) -> Lists:
    sheets = [(f'sheet "{name}"', rows) for name, rows in sheets_of(data) if rows]
    if not sheets:
        raise InputError("has no sheet with anything in it")
    return parse_lists(sheets, known)


def _from_text(data: bytes, encoding: str | None, known: Known) -> Lists:
    """A code page is told by the nozzle labels and sizes that it spells."""
    readings, errors = {}, []
    for text, name in _decodings(data, encoding).items():
        try:
            readings[name] = parse_lists([("", _rows(text))], known)
        except InputError as error:
            errors.append(str(error))
    if not readings:
        raise InputError(
            min(errors, key=lambda error: error.count("\n"), default=f"cannot be read as {encoding or 'text'}")
        )
    labels = set(known.nozzles)
    name, lists = max(
        readings.items(), key=lambda reading: sum(end in labels for line in reading[1].lines for end in line.ends)
    )
    if any(repr(other[:2]) != repr(lists[:2]) for other in readings.values()):  # with the lines' data
        lists.notes.append(
            f"It does not say its encoding and was read as {name}. If names look wrong, save it as UTF-8."
        )
    return lists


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
                rows.append([*map(_unguarded, row[:MOST_COLUMNS])] if any(row) else ())
        except csv.Error as error:
            raise InputError(f"is not a table: {error}") from None
        return rows

    def merit(delimiter: str) -> tuple[int, int]:
        rows = split(text[:20_000], delimiter)
        return headings_among(rows), sum(len(row) >= 4 for row in rows)

    return split(text, max(";\t,|", key=merit))


def _unguarded(cell: str) -> str:
    """Without the apostrophe that an export puts before text which a spreadsheet would run as a formula."""
    return cell[1:] if cell.startswith(("'=", "'+", "'-", "'@")) else cell
