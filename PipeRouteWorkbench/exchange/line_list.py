"""Reads a line list: a row for each connection, with line number, from, to and size."""

from __future__ import annotations

import re
import unicodedata
from collections import defaultdict
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Callable, Dict, Iterable, Iterator, NamedTuple

from ..model import limits
from ..model.catalogue.shipped import SHIPPED_SPECS
from ..model.catalogue.size_text import INCH, names_a_wall, parse_section
from ..model.catalogue.spec import Spec
from ..model.errors import InputError
from .cells import HiddenRow, Rows, flaw_of, marks_of
from .fields import suggestion
from .line_headings import HEADINGS, Headings, headings_of
from .spec_file import shipped_spec

Cells = Dict[str, str]

REQUIRED = ("line", "from", "to", "size")
_WITHOUT_HEADINGS = Headings(range(0), {name: index for index, name in enumerate(list(HEADINGS)[:6])})
_DITTO = ("", '"', "〃", "ditto", "dito", "idem")
_INCHES = r'\b(nps|in|inch|inches|zoll|pouces?|pulg|pulgadas?)\b|"'
_STRUCK = "struck out"
_MOST_ERRORS = 20


class Specs(NamedTuple):
    """What a document knows: the user's own spec of a name, and the one that a line has unless its rows name one."""

    named: Callable[[str], Spec | None] = lambda _name: None
    of_line: Callable[[str], Spec | None] = lambda _name: None


NO_SPECS = Specs()


@dataclass
class Line:
    """`sections` gives each nozzle, by label, the diameter and wall of its largest row."""

    name: str
    sections: dict[str, tuple[float, float]] = field(default_factory=dict)
    insulation: float | None = None
    spec: Spec | None = None
    walled: set[str] = field(default_factory=set, compare=False)  # the nozzles whose wall the list names
    spec_text: str = field(default="", compare=False)

    @property
    def note(self) -> str:
        if self.spec or not self.spec_text:
            return ""
        hint = suggestion(self.spec_text, SHIPPED_SPECS) or f"save it as {self.spec_text[:80]}.json beside the list."
        return f'Line {self.name} did not get the spec "{self.spec_text[:80]}", which is not known; {hint}'


def parse_line_list(rows: Rows, labels: Iterable[str], specs: Specs = NO_SPECS) -> list[Line]:
    """All lines, or an error that lists the faulty rows."""
    headings = headings_of(rows)
    missing = [name for name in REQUIRED if headings and name not in headings.columns]
    if headings and missing:
        raise InputError(
            f"row {headings.rows[0] + 1}: the headings lack {', '.join(missing)}; they must be Line, From, To and Size"
        )
    reader = _Reader(labels, headings or _WITHOUT_HEADINGS, specs)
    errors: dict[int, str] = {}
    connections = [(number, cells) for number, cells in _connections(rows, reader.headings) if not cells["left_out"]]
    for step in (reader.read_line, reader.read_connection):  # a spec decides the sizes, whichever row names it
        for number, cells in connections:
            if number not in errors and len(errors) < _MOST_ERRORS:
                with _noted(errors, number):
                    step(cells)
    listed = [f"row {number}: {errors[number]}" for number in sorted(errors)]
    if not headings and not reader.used:
        listed.insert(0, "found no headings; the list needs a row with Line, From, To and Size")
    if listed or not reader.lines:
        raise InputError("\n".join(listed) or " ".join(["has headings but no lines.", *unseen_notes(rows)]).rstrip("."))
    return list(reader.lines.values())


def unseen_notes(rows: Rows) -> list[str]:
    """On the rows that are left out, and on hidden columns that are read."""
    headings, numbers = headings_of(rows) or _WITHOUT_HEADINGS, defaultdict(list)
    for number, cells in _connections(rows, headings):
        numbers[cells["left_out"]].append(str(number))
    listed = {
        why: ", ".join(listed_rows[:_MOST_ERRORS]) + " and more" * bool(listed_rows[_MOST_ERRORS:])
        for why, listed_rows in numbers.items()
    }
    notes = [f"These rows are {why}, and were left out: {listed_rows}." for why, listed_rows in listed.items() if why]
    heads = (rows[row][index] for row in headings.rows for index in headings.columns.values() if index < len(rows[row]))
    return notes + [
        f'The column "{head}" is hidden, and was read.' for head in heads if marks_of(head).is_in_hidden_column
    ]


@contextmanager
def _noted(errors: dict[int, str], number: int) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        errors[number] = str(error)


def _connections(rows: Rows, headings: Headings) -> Iterator[tuple[int, Cells]]:
    """With their row numbers. A branch's further row takes what it leaves empty from the row above."""
    above: Cells = {}
    repeated = [list(rows[index]) for index in headings.rows]
    for number, row in enumerate(rows[headings.rows.stop :], headings.rows.stop + 1):
        texts = {name: row[index] for name, index in headings.columns.items() if index < len(row)}
        cells = {name: _text_of(name, texts.get(name, "")) for name in HEADINGS}
        if not (cells["from"] or cells["to"] or cells["size"]) or list(row) in repeated:
            continue  # an empty row, a remark, or the headings again on a new page
        cells["left_out"], cells["flaw"] = "hidden" if isinstance(row, HiddenRow) else _struck(texts), _flaw_in(texts)
        if above and cells["line"].lower() in (*_DITTO, above["line"].lower()):
            cells["unnumbered"] = "yes" * (cells["line"].lower() in _DITTO)
            end = "to" if cells["from"].lower() not in _DITTO else "from"
            taken = ["line", end, "size", *["schedule"] * (cells["size"].lower() in _DITTO)]
            taken += [f"{end}_equipment"] * (cells[end].lower() in _DITTO)
            taken = [name for name in taken if cells[name].lower() in _DITTO]
            cells.update({name: above[name] for name in taken})
            if "line" in taken and above["cancels_line"]:
                cells["left_out"], cells["cancels_line"] = cells["left_out"] or _STRUCK, "yes"
        cells.setdefault("cancels_line", "yes" * marks_of(texts.get("line", "")).is_struck)
        above = cells
        yield number, cells


def _text_of(name: str, cell: str) -> str:
    """In a figure, the zeros that a number format adds mean nothing. In a name they do."""
    text = " ".join(cell.split())
    is_figure = marks_of(cell).is_number and name in ("size", "schedule", "insulation")
    return re.sub(r"\.0+(?!\d)|(?<=\.\d)0+(?!\d)|(?<=\.\d\d)0+(?!\d)", "", text) if is_figure else text


def _struck(texts: Cells) -> str:
    """A row is struck out if its line number is, or if both its ends are."""
    ends = [marks_of(texts[name]).is_struck for name in ("from", "to") if texts.get(name, "").strip()]
    return _STRUCK * (marks_of(texts.get("line", "")).is_struck or (bool(ends) and all(ends)))


def _flaw_in(texts: Cells) -> str:
    for name, cell in texts.items():
        flaw = flaw_of(cell) or "is struck out; empty it, or type what replaces it" * marks_of(cell).is_struck
        if flaw:
            return f'"{name.replace("_", " ")}" {flaw}'
    return ""


def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


class _Reader:
    def __init__(self, labels: Iterable[str], headings: Headings, specs: Specs) -> None:
        self.headings, self.specs = headings, specs
        self.labels: dict[str, list[str]] = defaultdict(list)
        for label in labels:
            self.labels[_folded(label)].append(label)
        self.lines: dict[str, Line] = {}
        self.used: dict[str, Line] = {}

    def read_line(self, cells: Cells) -> None:
        if cells["flaw"]:
            raise InputError(cells["flaw"])
        for name in REQUIRED:
            if not cells[name]:
                raise InputError(f'"{name}" is empty')
        if re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", cells["line"]):
            raise InputError("the line number holds control characters")
        line = self.lines.setdefault(_folded(cells["line"]), Line(cells["line"]))
        thickness, typed = _given(cells["insulation"]), _given(cells["spec"])
        if thickness:
            line.insulation = max(line.insulation or 0.0, self._thickness(thickness))
        if typed and typed.lower() not in _DITTO:
            spec = _shipped(typed) or self.specs.named(typed)
            if line.spec_text and spec != line.spec:
                raise InputError(f'line {line.name} has the spec "{line.spec_text[:80]}" already; a line has only one')
            line.spec, line.spec_text = spec, typed

    def read_connection(self, cells: Cells) -> None:
        line = self.lines[_folded(cells["line"])]
        size, schedule = self._with_unit(_plain_number(cells["size"])), _given(cells["schedule"])
        spec = line.spec or self.specs.of_line(line.name)
        section = parse_section(size, schedule, spec)
        if spec:
            spec.size(section[0])
        ends = [self._nozzle(cells[end], cells[f"{end}_equipment"], line) for end in ("from", "to")]
        if ends[0] == ends[1]:
            raise InputError(f'"{ends[0] or line.name}" is both from and to')
        if cells.get("unnumbered") and line.sections and not any(not end or end in line.sections for end in ends):
            raise InputError(f'"line" is empty, and neither nozzle is on line {line.name} above it')
        for label in filter(None, ends):
            if self.used.setdefault(label, line) is not line:
                raise InputError(f'nozzle "{label}" is on line {self.used[label].name} already')
            if section >= line.sections.get(label, section):
                line.sections[label] = section
                (line.walled.add if names_a_wall(size, schedule) else line.walled.discard)(label)
        if len(line.sections) > limits.NOZZLES_PER_PIPELINE:
            raise InputError(f"line {line.name} has more than {limits.NOZZLES_PER_PIPELINE} nozzles")

    def _heading(self, name: str) -> str:
        return _folded(self.headings.texts[self.headings.columns[name]]) if self.headings.texts else ""

    def _with_unit(self, size: str) -> str:
        """A bare number is not ambiguous under a heading that says DN or inches."""
        inches = re.search(_INCHES, self._heading("size").replace(" in mm", ""))
        metric = re.search(rf"\b(dn|nb|nw{'' if inches else '|nennweite'})\b", self._heading("size"))
        if not re.fullmatch(r"[\d.,]+", size) or bool(metric) == bool(inches):
            return size
        return f"DN{re.sub(r'[.,]0+$', '', size)}" if metric else f'{size}"'

    def _nozzle(self, typed: str, equipment: str, line: Line) -> str:
        """Empty where a branch comes from its own line."""
        for text in [*(equipment + joint + typed for joint in " -/._:" if equipment), typed]:
            found = self.labels.get(_folded(text), [])
            found = [label for label in found if label == text] or found
            if len(found) > 1:
                raise InputError(f'{len(found)} nozzles are labelled "{text}"; rename them')
            if found:
                return found[0]
        if line.sections and _folded(typed) == _folded(line.name):
            return ""
        typed = f"{equipment} {typed}".strip()
        hint = suggestion(typed, (label for same in self.labels.values() for label in same))
        raise InputError(f'there is no nozzle "{typed[:80]}"' + (f"; {hint}" if hint else ""))

    def _thickness(self, text: str) -> float:
        number = re.fullmatch(r'(\d{1,3}(?:[.,]\d{1,2}0*)?) ?(mm|in|")?', _folded(text))
        if not number or re.fullmatch(r"[1-9]\d*[.,]\d{3}", number[1]):
            raise InputError(f'insulation "{text[:80]}" is not a thickness; write it like 25 or 12.5, in mm')
        in_heading = re.search(_INCHES, self._heading("insulation").replace("in mm", ""))
        return float(number[1].replace(",", ".")) * (INCH if number[2] != "mm" and (number[2] or in_heading) else 1)


def _shipped(typed: str) -> Spec | None:
    """By its name, however that is spelt, or by its rating alone."""
    key = re.sub(r"[\W_]|^(asme|ansi|en|din|jis)|class|cl|lbs?$", "", _folded(typed))
    names = (name for name in SHIPPED_SPECS if re.sub("^(asme|en|jis)|-", "", name) == key)
    return next(map(shipped_spec, names), None)


def _plain_number(cell: str) -> str:
    """A spreadsheet may have saved it in scientific form."""
    is_scientific = re.fullmatch(r"\d(?:[.,]\d{1,17})?e[+-]?0{0,2}[0-3]", cell, re.IGNORECASE)
    return f"{round(float(cell.replace(',', '.')), 2):g}" if is_scientific else cell


def _given(cell: str) -> str | None:
    nothing = ("", "-", "–", "none", "n/a", "no", "keine", "ohne", "nein", "sans", "non", "aucun", "sin", "ninguno")
    return None if _folded(cell) in nothing else _plain_number(cell)
