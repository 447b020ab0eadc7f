"""A line list from a CSV file, in whatever encoding and dialect it was saved."""

from __future__ import annotations

import csv
import io
import locale
import re
from contextlib import suppress
from typing import Sequence

from ..model.errors import InputError
from .files import PathLike, decode, read_bytes
from .line_list import Line, Rows, heading_row, parse_line_list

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


def read_line_list(path: PathLike, labels: Sequence[str], encoding: str | None = None) -> tuple[list[Line], list[str]]:
    """The lines, and notes for the user. A code page is told by the nozzle labels and sizes that it spells."""
    data = read_bytes(path)
    if data.startswith((b"PK\3\4", b"\xd0\xcf\x11\xe0")):
        raise InputError(f"{path}: is a workbook; save the sheet as CSV")
    readings, errors = {}, []
    for text, name in _decodings(data, encoding).items():
        try:
            readings[name] = parse_line_list(_rows(text), labels)
        except InputError as error:
            errors.append(str(error))
    if not readings:
        cause = min(errors, key=lambda error: error.count("\n"), default=f"cannot be read as {encoding or 'text'}")
        raise InputError("\n".join(f"{path}: {line}" for line in cause.split("\n")))
    name, lines = next(iter(readings.items()))
    if all(other == lines for other in readings.values()):
        return lines, []
    return lines, [f"{path} does not say its encoding and was read as {name}. If names look wrong, save it as UTF-8."]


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

    def split(part: str, delimiter: str) -> list[list[str]]:
        try:
            return list(csv.reader(io.StringIO(part, newline=""), delimiter=delimiter, skipinitialspace=True))
        except csv.Error as error:
            raise InputError(f"is not a table: {error}") from None

    def merit(delimiter: str) -> tuple[int, int]:
        rows = split(text[:20_000], delimiter)
        return len(heading_row(rows)[1]), sum(len(row) >= 4 for row in rows)

    return split(text, max(";\t,|", key=merit))
