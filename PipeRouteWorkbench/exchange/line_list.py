"""Reads a line list: a row for each connection, with line number, from, to and size."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Iterator

from ..model import limits
from ..model.catalogue.connection import Section
from ..model.catalogue.shipped import SHIPPED_SPECS
from ..model.catalogue.size_choices import is_auto, size_choices, stand_in
from ..model.catalogue.size_text import names_a_wall, parse_section
from ..model.catalogue.spec import Spec
from ..model.errors import InputError
from .line_ends import EndFinder
from .line_headings import LINE_HEADINGS, Headings
from .list_cells import DASHES, DITTO, flag_in, folded, given, insulation_in, size_in
from .list_flows import FlowColumns
from .list_rows import STRUCK, Cells, Row, RowFaults, Table, other_columns, rows_of, some_of, unseen_notes
from .listed import End, Known, Line, LineEnd
from .spec_file import shipped_spec

REQUIRED = ("line", "from", "to", "size")
WITHOUT_HEADINGS = Headings(range(0), {name: index for index, name in enumerate(list(LINE_HEADINGS)[:6])})
INSULATION_CODE = "Insulation code"  # its key in a line's data
_SIDES = ("from", "to")
_THE_RING = (*DASHES, "ring")  # as an end of a row of a ring


def parse_line_list(table: Table, known: Known) -> tuple[list[Line], list[str]]:
    """All lines with notes on them, or an error that lists the faulty rows."""
    table.check_headings(REQUIRED, "they must be Line, From, To and Size")
    reader, faults, every_row = _Reader(known, table.headings), RowFaults(), list(_connections(table))
    rows, notes = [row for row in every_row if not row.left_out], unseen_notes(table, every_row)
    faults.apply(reader.read_line, rows)  # a spec decides the sizes, whichever row names it
    faults.apply(reader.read_connection, rows)
    faults.apply(reader.finish_line, [] if faults else reader.first_rows.values())
    if table.headings is WITHOUT_HEADINGS and not reader.used:
        faults.report("found no headings; the list needs a row with Line, From, To and Size, or Tag, Kind and Line")
    faults.report()
    if not reader.lines:
        raise InputError(" ".join(["has headings but no lines.", *notes]).rstrip("."))
    lines = list(reader.lines.values())
    if uncertain := [line for line in lines if line.data.get(INSULATION_CODE) and line.insulation is None]:
        coded = some_of(f"{line.name} ({line.data[INSULATION_CODE][:80]})" for line in uncertain)
        notes.append(f"These lines have an insulation code and no thickness, so no thickness was set: {coded}.")
    return lines, notes


def _connections(table: Table) -> Iterator[Row]:
    """A branch's further row takes what it leaves empty from the row above."""
    above: Cells = {}
    for row in rows_of(table, LINE_HEADINGS):
        cells = row.cells
        if not (cells["from"] or cells["to"] or cells["size"]):
            continue  # a remark
        ends = [row.is_struck(side) for side in _SIDES if row.marked.get(side, "").strip()]
        row.left_out = row.left_out or STRUCK * (row.is_struck("line") or (bool(ends) and all(ends)))
        if above and cells["line"].lower() in (*DITTO, above["line"].lower()):
            cells["unnumbered"] = "yes" * (cells["line"].lower() in DITTO)
            end = "to" if cells["from"].lower() not in DITTO else "from"
            taken = ["line", end, "size", *["schedule"] * (cells["size"].lower() in DITTO)]
            taken += [f"{end}_equipment"] * (cells[end].lower() in DITTO)
            taken = [name for name in taken if cells[name].lower() in DITTO]
            cells.update({name: above[name] for name in taken})
            if "line" in taken and above["cancels_line"]:
                row.left_out, cells["cancels_line"] = row.left_out or STRUCK, "yes"
        cells.setdefault("cancels_line", "yes" * row.is_struck("line"))
        above = cells
        yield row


class _Reader:
    def __init__(self, known: Known, headings: Headings) -> None:
        self.headings, self.specs, self.finder = headings, known.specs, EndFinder(known)
        self.flows = FlowColumns(list(other_columns(headings)))
        self.lines: dict[str, Line] = {}
        self.first_rows: dict[str, Row] = {}
        self.used: dict[str, Line] = {}  # by the labels of their nozzles
        self.outlets: dict[str, set[End]] = defaultdict(set)

    def read_line(self, row: Row) -> None:
        cells, key = row.cells, folded(row.cells["line"])
        if key and key not in self.lines:  # even a faulty row, so that the lines on this line are not blamed too
            name = self.finder.lines.find(cells["line"])
            if name is None:
                self.finder.lines.add(cells["line"])
            self.lines[key], self.first_rows[key] = Line(name or cells["line"]), row
        row.check(["line", "size"])
        line, data = self.lines[key], self.flows.without_them(row.data)
        if "insulation" in self.headings.columns:
            typed = given(cells["insulation"])
            thickness, code = insulation_in(typed, self.headings.text_of("insulation")) if typed else (None, "")
            line.insulation = line.insulation if thickness is None else max(line.insulation or 0.0, thickness)
            data = {**data, INSULATION_CODE: code or data.get(INSULATION_CODE, "")}
        for title, text in data.items():
            kept = line.data.setdefault(title, "")
            if text.lower() not in DITTO and f"; {text}; " not in f"; {kept}; ":
                line.data[title] = f"{kept}; {text}" if kept else text
        if "ring" in self.headings.columns:
            line.ring = flag_in(cells["ring"], "ring") or bool(line.ring)
        if "system" in self.headings.columns:
            self._read_system(line, "" if cells["system"].lower() in (*DITTO, *DASHES) else cells["system"])
        self._read_spec(line, given(cells["spec"]))

    def read_connection(self, row: Row) -> None:
        cells = row.cells
        line = self.lines[folded(cells["line"])]
        section, is_walled = self._section(cells, "size", line)
        ends = self._ends(row, line)
        if cells.get("unnumbered") and line.sections and not any(not end or end in line.sections for end in ends):
            raise InputError(f'"line" is empty, and neither nozzle is on line {line.name} above it')
        for side, end in zip(_SIDES, ends):
            if end is None:
                continue
            if isinstance(end, str) and self.used.setdefault(end, line) is not line:
                raise InputError(f'nozzle "{end}" is on line {self.used[end].name} already')
            if section >= line.sections.get(end, section):
                line.sections[end] = section
                (line.walled.add if is_walled else line.walled.discard)(end)
            if given(cells[f"{side}_size"]):
                line.end_sections[end], has_wall = self._section(cells, f"{side}_size", line)
                line.walled.update([end] * has_wall)
            (line.sources.append if side == "from" else self.outlets[line.name].add)(end)
        self.flows.read(line, ends, row.data)
        if len(line.sections) > limits.NOZZLES_PER_PIPELINE:
            raise InputError(f"line {line.name} has more than {limits.NOZZLES_PER_PIPELINE} nozzles")

    def finish_line(self, row: Row) -> None:
        line = self.lines[folded(row.cells["line"])]
        if len(line.sections) < (1 if line.ring else 2):
            advice = "name its nozzle" if line.ring else "name another nozzle or line, or mark it in a column Ring"
            raise InputError(f"line {line.name} has {'only one end' if line.sections else 'no end'}; {advice}")
        first = line.sources[:1] or line.ends[:1]
        line.sections = {end: line.sections[end] for end in [*first, *line.ends]}
        line.sources = list(
            dict.fromkeys([*first, *(end for end in line.sources if end not in self.outlets[line.name])])
        )
        line.end_sections = {end: size for end, size in line.end_sections.items() if size[0] != line.sections[end][0]}
        self.flows.finish(line)

    def _read_system(self, line: Line, system: str) -> None:
        if system and line.system and folded(system) != folded(line.system):
            raise InputError(f'line {line.name} is in the system "{line.system[:80]}" already; a line is in only one')
        line.system = line.system or system

    def _read_spec(self, line: Line, typed: str | None) -> None:
        if typed and typed.lower() not in DITTO:
            spec = _shipped(typed) or self.specs.named(typed)
            if line.spec_text and spec != line.spec:
                raise InputError(f'line {line.name} has the spec "{line.spec_text[:80]}" already; a line has only one')
            line.spec, line.spec_text = spec, typed

    def _section(self, cells: Cells, column: str, line: Line) -> tuple[Section, bool]:
        """And whether the row names the wall."""
        spec, schedule = line.spec or self.specs.of_line(line.name), given(cells["schedule"])
        if column == "size" and is_auto(cells[column]):
            line.is_auto = True
            return stand_in(size_choices(spec, schedule)), False
        size = size_in(cells[column], self.headings.text_of(column), spec)
        section = parse_section(size, schedule, spec)
        if spec:
            spec.size(section[0])
        return section, names_a_wall(size, schedule)

    def _ends(self, row: Row, line: Line) -> list[End | None]:
        """From and To. None stands for the line itself, which a branch or a ring may name."""
        cells = row.cells
        texts = {side: (cells[side], cells[f"{side}_equipment"]) for side in _SIDES}
        texts = {side: text for side, text in texts.items() if not (line.ring and folded("".join(text)) in _THE_RING)}
        row.check(side for side, text in texts.items() if not any(text))
        ends = {side: self.finder.end(*text) for side, text in texts.items()}
        ends = _with_tags({side: end for side, end in ends.items() if end != LineEnd(line.name)}, cells)
        tees = {side: end for side, end in ends.items() if isinstance(end, LineEnd)}
        if any(tee.main == line.name for tee in tees.values()):
            raise InputError(f"line {line.name} cannot end on itself; give the bypass or the branch its own number")
        for side, tee in tees.items():
            if len(tees) == 1 and tee == LineEnd(tee.main):  # a further row need not say again where the tee is
                ends[side] = next((other for other in line.tees if other.main == tee.main), tee)
        if len(tees) == 2 and tees["from"] == tees["to"]:
            ends["to"] = tees["to"]._replace(number=1)
        if ends.get("from") == ends.get("to") and not (line.ring and ends):
            raise InputError(f'"{ends.get("from", line.name)}" is both from and to')
        return [ends.get(side) for side in _SIDES]


def _with_tags(ends: dict[str, End], cells: Cells) -> dict[str, End]:
    """From the columns Before and After. A bypass leaves its main before an item, and comes back after an item."""
    tees = {side: end for side, end in ends.items() if isinstance(end, LineEnd)}
    for word, side_of_bypass in (("before", "from"), ("after", "to")):
        tags = {side: given(cells[f"{side}_{word}"]) for side in _SIDES}
        if tag := given(cells[word]) or given(cells["around"]):
            if len({tee.main for tee in tees.values()}) > 1:
                raise InputError(
                    f'both ends are on lines; write "{word} {tag[:80]}" in the cell of the end that is meant'
                )
            tags[next(iter(tees)) if len(tees) == 1 and not given(cells["around"]) else side_of_bypass] = tag
        for side, tag in tags.items():
            if tag and side not in tees:
                raise InputError(f'"{word} {tag[:80]}" is for an end on another line, and "{side}" names no other line')
            if tag:
                tees[side] = tees[side]._replace(**{word: tag})  # type: ignore[arg-type]
    return {**ends, **tees}


def _shipped(typed: str) -> Spec | None:
    """By its name, however that is spelt, or by its rating alone."""
    key = re.sub(r"[\W_]|^(asme|ansi|en|din|jis)|class|cl|lbs?$", "", folded(typed))
    names = (name for name in SHIPPED_SPECS if re.sub("^(asme|en|jis)|-", "", name) == key)
    return next(map(shipped_spec, names), None)
