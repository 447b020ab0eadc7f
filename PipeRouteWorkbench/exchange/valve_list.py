"""Reads a valve list: a row for each item, with tag, kind, line and order."""

from __future__ import annotations

import re
from collections import defaultdict
from contextlib import suppress
from typing import Any, Iterator, Mapping, Sequence

from ..model import limits
from ..model.catalogue.size_text import parse_section
from ..model.components.kinds import IN_LINE_KINDS
from ..model.components.make import MAKE_KEYS, Make
from ..model.errors import InputError
from ..model.items import Item
from .fields import suggestion
from .line_ends import LONGEST_CELL, EndFinder
from .line_headings import VALVE_HEADINGS
from .list_cells import (
    DASHES,
    DITTO,
    LENGTH_UNITS,
    MASS_UNITS,
    figure_in,
    flag_in,
    folded,
    given,
    is_flag,
    is_same_size,
    point_in,
    size_in,
)
from .list_rows import STRUCK, Cells, Row, RowFaults, Table, rows_of, some_of, unseen_notes
from .listed import End, Known, Line, LineEnd, ListedItem
from .valve_kinds import NamedKind, kind_named

FLAGS = ("bolted", "reversed", "level", "closed")
FIGURES: Mapping[str, Mapping[str, float]] = {  # with their units
    "length": LENGTH_UNITS,
    "outside": LENGTH_UNITS,
    "mass": MASS_UNITS,
    "kv": {"m3/h": 1.0},
    "straight_before": {"d": 1.0},
    "straight_after": {"d": 1.0},
    "turn": {"°": 1.0},
}
FROM_AND_TO = (("from", "start", "von", "de", "desde"), ("to", "end", "nach", "vers", "hasta"))
_ORDER = re.compile(r"#?(\d{1,9}(?:[.,]\d{1,17})?(?:e[+-]?\d\d?)?)\.? ?([a-z]{0,2})")


def parse_valve_list(table: Table, known: Known) -> tuple[dict[str, list[ListedItem]], list[str]]:
    """The items of each line in the order of its flow, with notes; or an error that lists the faulty rows."""
    table.check_headings(
        ["line", "description" if "description" in table.headings.columns else "kind"],
        "a valve list must have Tag, Kind, Line and Order",
    )
    table = _without_namesakes(table)
    every_row = list(_item_rows(table))
    reader, faults = _Reader(table, known), RowFaults()
    faults.apply(reader.read, [row for row in every_row if not row.left_out])
    faults.report()
    items = {
        name: [item for _, item in sorted(pairs, key=lambda pair: pair[0])] for name, pairs in reader.items.items()
    }
    for name in items.keys() & known.lines.keys():
        _keep_order(items[name], known.lines[name])
    notes = [f'The kind "{typed[:80]}" is built as the kind {kind}.' for typed, kind in reader.stand_ins.items()]
    if unnumbered := [row.number for row in every_row if row.cells.get("unnumbered") and not row.left_out]:
        notes.append(f"These rows name no line, and got the line of the row above: {some_of(unnumbered)}.")
    return items, unseen_notes(table, every_row) + notes


def kind_in(cells: Cells) -> NamedKind | None:
    """The column Type may hold a maker's code, and then the description tells the kind."""
    kind, described = kind_named(cells["kind"]), kind_named(cells["description"])
    is_vague = kind is None or (kind.stands_in and described and described.kind in ("ball", "butterfly", "globe"))
    return described if is_vague else kind


def _without_namesakes(table: Table) -> Table:
    """A column Position may say "open", and a column Level may name a deck."""
    rows, columns = list(rows_of(table, VALVE_HEADINGS)), dict(table.headings.columns)
    position = columns.pop("position", None)
    if position is not None and all(_ORDER.fullmatch(folded(row.cells["position"]) or "0") for row in rows):
        columns.setdefault("order", position)
    if not all(is_flag(row.cells["level"]) for row in rows):
        del columns["level"]
    return table._replace(headings=table.headings._replace(columns=columns))


def _item_rows(table: Table) -> Iterator[Row]:
    above: Cells = {}
    for row in rows_of(table, VALVE_HEADINGS):
        cells = row.cells
        texts = list(filter(None, cells.values()))
        if len(texts) < 2 and not (kind_named(cells["kind"]) or re.search(r"\d", cells["tag"])):
            continue  # a remark, or a title
        row.left_out = row.left_out or STRUCK * row.is_struck("tag" if cells["tag"] else "kind")
        if cells["line"] in DASHES and (cells["line"] or not (cells["kind"] or cells["description"])):
            row.left_out = row.left_out or "in no line"  # a spare, or a total
            yield row
            continue
        cells["unnumbered"] = "yes" * (not cells["line"])
        for name in ("line", "kind", "size"):
            if above and cells[name].lower() in DITTO and (cells[name] or name == "line"):
                cells[name] = above[name]
        above = cells
        yield row


def _keep_order(items: Sequence[ListedItem], line: Line) -> None:
    """An item that comes before an item near From can only be near From too. The same holds at To."""
    for end, inwards in zip(line.main_ends if not line.ring else [], (items, items[::-1])):
        last = max((index for index, item in enumerate(inwards) if item.near == end), default=0)
        for item in (item for item in inwards[:last] if not item.has_place):
            item.near = end


class _Reader:
    def __init__(self, table: Table, known: Known) -> None:
        self.headings, self.known, self.finder = table.headings, known, EndFinder(known)
        self.items: dict[str, list[tuple[tuple[float, str], ListedItem]]] = defaultdict(list)
        self.stand_ins: dict[str, str] = {}
        self.rows_of_tags: dict[str, int] = {}

    def read(self, row: Row) -> None:
        row.check(["line"])
        cells, line = row.cells, self._line(row.cells["line"])
        item = ListedItem(line.name, self._kind(cells), "" if cells["tag"] in DASHES else cells["tag"])
        if item.tag and self.rows_of_tags.setdefault(item.tag, row.number) != row.number:
            raise InputError(
                f'row {self.rows_of_tags[item.tag]} has the tag "{item.tag[:80]}" too; a tag is for one item'
            )
        self._place(item, cells, line)
        self._size(item, cells, line)
        item.keys = self._keys(item, row)
        listed = self.items[line.name]
        listed.append((self._order(cells["order"]) or (listed[-1][0] if listed else (0.0, "")), item))
        if len(listed) > limits.VALVES:
            raise InputError(f"line {line.name} has more than {limits.VALVES} items")

    def _line(self, typed: str) -> Line:
        name = self.finder.lines.find(typed)
        if name is None and self.known.is_strict:
            hint = suggestion(typed, self.known.lines) or "add it to the line list, or import the line list first"
            raise InputError(f'there is no line "{typed[:80]}"; {hint}')
        return self.known.lines[name] if name else Line(typed)

    def _kind(self, cells: Cells) -> str:
        named, typed = kind_in(cells), cells["kind"] or cells["description"]
        if named is None:
            hint = suggestion(typed, (kind.label for kind in IN_LINE_KINDS.values()))
            advice = hint or f"write one of {', '.join(IN_LINE_KINDS)}"
            raise InputError(f'the kind "{typed[:80]}" is not known; {advice}' if typed else '"kind" is empty')
        if named.stands_in:
            self.stand_ins[typed] = named.kind
        return named.kind

    def _order(self, cell: str) -> tuple[float, str] | None:
        found = _ORDER.fullmatch(folded(cell))
        if given(cell) and not found:
            raise InputError(f'order "{cell[:80]}" is not a number; count the items of a line from its From')
        return (float(found[1].replace(",", ".")), found[2]) if found else None

    def _place(self, item: ListedItem, cells: Cells, line: Line) -> None:
        near, between, second = (given(cells[name]) for name in ("near", "between", "and"))
        if near and between:
            raise InputError('give "near" or "between", and not both')
        try:
            item.at = point_in(near) if near else None
            item.near = self._end(near, line) if near and not item.at else None
            if between:
                item.between = self._pair(f"{between}; {second}" if second else between, line)
        except InputError:
            if self.known.is_strict:  # else the comparison reports the end that the line lacks
                raise

    def _end(self, typed: str, line: Line) -> End:
        """A nozzle, its equipment, a line that this line ends on, or the word From or To."""
        end, text = self.finder.find(typed), folded(typed)
        if end in line.sections and not (isinstance(end, LineEnd) and end._replace(number=1) in line.sections):
            return end
        if isinstance(end, LineEnd):
            found: list[End] = [
                tee for tee in line.tees if all(folded(a) in ("", folded(b)) for a, b in zip(end[:3], tee[:3]))
            ]
        else:
            found = [other for other, words in zip(line.ends, FROM_AND_TO) if text in words]
            found = found or [
                other for other in line.ends if re.match(rf"{re.escape(text)}[ ./_:-]", folded(str(other)))
            ]
        if len(found) > 1:
            raise InputError(f'line {line.name} has {len(found)} ends at "{typed[:80]}"; name one, or write From or To')
        if not found:
            raise InputError(f'line {line.name} has no end "{typed[:80]}"; it has {some_of(line.ends)}')
        return found[0]

    def _pair(self, typed: str, line: Line) -> tuple[End, End]:
        """A label may itself hold a comma or a slash, so each place to part the text is tried."""
        for gap in re.finditer(r" ?(?:[;,/&+|–-]|->|→| (?:and|und|et|y|to) ) ?", typed[:LONGEST_CELL]):
            with suppress(InputError):
                first, second = self._end(typed[: gap.start()], line), self._end(typed[gap.end() :], line)
                if first != second:
                    return first, second
        raise InputError(f'between "{typed[:80]}" must name two ends of line {line.name}; it has {some_of(line.ends)}')

    def _size(self, item: ListedItem, cells: Cells, line: Line) -> None:
        """An item with no place goes to the branch that alone has its size."""
        typed, traits = given(cells["size"]), IN_LINE_KINDS[item.kind]
        if not typed:
            return
        spec, ends = line.spec or self.known.specs.of_line(line.name), line.ends
        if traits.is_reducer or traits.is_angled:  # DN80 x DN50
            sides = re.split(r" ?(?:[x×>→]|->| to |(?<=\d\d)/) ?", typed, flags=re.IGNORECASE)
            is_far_side_last = traits.is_reducer and (item.near is None or item.near in line.sources)
            typed = sides[-1 if is_far_side_last else 0]
            typed = f"DN{typed}" if typed.isdigit() and folded(sides[0]).startswith("dn") else typed
        series = spec.series_of(line.sections[ends[0]][0]) if spec and ends else None
        item.size = od = parse_section(size_in(typed, self.headings.text_of("size"), spec), None, spec, series)[0]
        alike = [end for end in ends if is_same_size(line.sections[end][0], od, spec)]
        if len(alike) == 1 and alike[0] not in ends[:2] and "size" in traits.refused_keys and not item.has_place:
            item.near = alike[0]

    def _keys(self, item: ListedItem, row: Row) -> dict[str, Any]:
        """An empty flag means no. Being bolted is part of a place, so a row with no place leaves that as it is."""
        cells, traits = row.cells, IN_LINE_KINDS[item.kind]
        flags = [name for name in FLAGS if name in self.headings.columns]
        flags = [name for name in flags if cells[name] or name != "bolted" or item.has_place]
        keys: dict[str, Any] = {name: flag_in(cells[name], name) for name in flags}
        for name, units in FIGURES.items():
            if given(cells[name]) and name not in traits.refused_keys:
                figure = figure_in(cells[name], name.replace("_", " "), self.headings.text_of(name), units)
                keys.update({name: figure} if figure or name.startswith(("straight", "turn")) else {})
        make = Make(item.tag, **{name: value for name, value in keys.items() if name in MAKE_KEYS})
        Item("gate", make=make, turn=keys.get("turn"))  # refuses a figure that is out of range
        return keys
