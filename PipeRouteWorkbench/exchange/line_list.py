"""Reads a line list: a row for each connection, with line number, from, to and size."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from dataclasses import dataclass, field
from typing import Iterable, Sequence

from ..model import limits
from ..model.errors import InputError
from ..model.size_text import parse_section
from .fields import suggestion

Rows = Sequence[Sequence[str]]

_HEADINGS = {
    "line": r"(pipe)?line(number|no|nr|id|tag|name)?|pipe(number|no|name)?|tag",
    "from": r"(from|source|start|origin)(nozzle)?",
    "to": r"(to|destination|end|target)(nozzle)?",
    "size": r"(nominal|pipe|line)*(size|diameter|bore)|dn|nps|nb",
    "schedule": r"(pipe)?(schedule|sched|sch)",
    "insulation": r"(insulation|insul)(thickness|thk)?",
}
_REQUIRED = ("line", "from", "to", "size")
_MOST_ERRORS = 20


@dataclass
class Line:
    """`sections` gives each nozzle, by label, the diameter and wall of its largest row."""

    name: str
    sections: dict[str, tuple[float, float]] = field(default_factory=dict)
    insulation: float | None = None


def heading_row(rows: Rows) -> tuple[int, dict[str, int]]:
    """The row of the first 50 that names most columns, and where it has them; else -1."""
    found = [(index, _columns(row)) for index, row in enumerate(rows[:50])]
    best = max(found, key=lambda entry: len(entry[1]), default=(-1, {}))
    return best if len(best[1]) >= 2 else (-1, {})


def parse_line_list(rows: Rows, labels: Iterable[str]) -> list[Line]:
    """All lines, or an error that lists the faulty rows."""
    start, columns = heading_row(rows)
    missing = [name for name in _REQUIRED if name not in columns]
    if start >= 0 and missing:
        raise InputError(
            f"row {start + 1}: the headings lack {', '.join(missing)}; they must be Line, From, To and Size"
        )
    reader = _Reader(
        labels, rows[start] if start >= 0 else (), columns or {name: i for i, name in enumerate(_HEADINGS)}
    )
    errors = []
    for number, row in enumerate(rows[start + 1 :], start + 2):
        try:
            reader.read(row)
        except InputError as error:
            errors.append(f"row {number}: {error}")
            if len(errors) == _MOST_ERRORS:
                break
    if start < 0 and not reader.lines:
        errors.insert(0, "found no headings; the list needs a row with Line, From, To and Size")
    if errors or not reader.lines:
        raise InputError("\n".join(errors) or "has headings but no lines")
    return list(reader.lines.values())


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def _columns(row: Sequence[str]) -> dict[str, int]:
    columns: dict[str, int] = {}
    for index, cell in enumerate(row[:200]):
        word = re.sub(r"\(.*|\[.*|[\W_]|mm$", "", _folded(cell[:80]))
        for name, pattern in _HEADINGS.items():
            if re.fullmatch(pattern, word):
                columns.setdefault(name, index)
    return columns


class _Reader:
    def __init__(self, labels: Iterable[str], headings: Sequence[str], columns: dict[str, int]) -> None:
        self.headings, self.columns = headings, columns
        self.labels: dict[str, list[str]] = defaultdict(list)
        for label in labels:
            self.labels[_folded(label)].append(label)
        self.lines: dict[str, Line] = {}
        self.used: dict[str, Line] = {}

    def read(self, row: Sequence[str]) -> None:
        cells = {name: " ".join(row[index].split()) if index < len(row) else "" for name, index in self.columns.items()}
        if not (cells["from"] or cells["to"] or cells["size"]) or list(row) == list(self.headings):
            return  # an empty row, a remark, or the headings again on a new page
        for name in _REQUIRED:
            if not cells[name]:
                raise InputError(f'"{name}" is empty')
        if re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", cells["line"]):
            raise InputError("the line number holds control characters")
        section = parse_section(self._with_unit(cells["size"]), _given(cells.get("schedule", "")))
        ends = [self._nozzle(cells["from"]), self._nozzle(cells["to"])]
        if ends[0] == ends[1]:
            raise InputError(f'"{ends[0]}" is both from and to')
        line = self.lines.setdefault(_folded(cells["line"]), Line(cells["line"]))
        for label in ends:
            if self.used.setdefault(label, line) is not line:
                raise InputError(f'nozzle "{label}" is on line {self.used[label].name} already')
            line.sections[label] = max(section, line.sections.get(label, section))
        if len(line.sections) > limits.NOZZLES_PER_PIPELINE:
            raise InputError(f"line {line.name} has more than {limits.NOZZLES_PER_PIPELINE} nozzles")
        thickness = _given(cells.get("insulation", ""))
        if thickness:
            line.insulation = max(line.insulation or 0.0, self._thickness(thickness))

    def _heading(self, name: str) -> str:
        return _folded(self.headings[self.columns[name]]) if self.headings else ""

    def _with_unit(self, size: str) -> str:
        """A bare number is not ambiguous under a heading that says DN or inches."""
        metric = re.search(r"\b(dn|nb)\b", self._heading("size"))
        inches = re.search(r'\b(nps|in|inch|inches)\b|"', self._heading("size"))
        if not re.fullmatch(r"[\d.,]+", size) or bool(metric) == bool(inches):
            return size
        return f"DN{re.sub(r'[.,]0+$', '', size)}" if metric else f'{size}"'

    def _nozzle(self, typed: str) -> str:
        found = self.labels.get(_folded(typed), [])
        found = [label for label in found if label == typed] or found
        if not found:
            hint = suggestion(typed, (label for same in self.labels.values() for label in same))
            raise InputError(f'there is no nozzle "{typed[:80]}"' + (f"; {hint}" if hint else ""))
        if len(found) > 1:
            raise InputError(f'{len(found)} nozzles are labelled "{typed}"; rename them')
        return found[0]

    def _thickness(self, text: str) -> float:
        number = re.fullmatch(r'(\d{1,3}(?:[.,]\d{1,2}0*)?|\d[.,]\d{1,15}e[+-]?0?[0-2]) ?(mm|in|")?', _folded(text))
        if not number or re.fullmatch(r"[1-9]\d*[.,]\d{3}", number[1]):
            raise InputError(f'insulation "{text[:80]}" is not a thickness; write it like 25 or 12.5, in mm')
        inches = number[2] in ("in", '"') or (not number[2] and re.search(r"\(in|inch", self._heading("insulation")))
        return float(number[1].replace(",", ".")) * (25.4 if inches else 1)


def _given(cell: str) -> str | None:
    return None if _folded(cell) in ("", "-", "–", "none", "n/a", "no") else cell
