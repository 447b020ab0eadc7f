"""The lists at the side of a sheet: materials, cut list, spools and bends."""

from __future__ import annotations

from collections import defaultdict
from typing import Iterator, NamedTuple, Optional, Sequence, Tuple

from ...model.components.billing import BillItem, support_item
from ...model.components.elbow import Elbow
from ...model.components.straight import Straight
from ...model.design import LABELS
from ...model.fabrication.allowances import Allowances
from ...model.fabrication.bending import CONVENTION, bend_rows
from ...model.fabrication.fabrication import Piece
from ...model.tolerances import same_point
from ..units import Units
from .labels import Crowded
from .lettering import LINE, SMALL, wrapped
from .plane import Rect
from .sheet import RULE, THIN, Sheet
from .strands import Element, Strands

PAD, BETWEEN_TABLES = 0.9, 4.0  # mm
Key = Tuple[str, str, Optional[float], str]  # an item without its quantity and mass


class Table(NamedTuple):
    """`columns` have their shares of the width."""

    title: str
    columns: dict[str, float]
    rows: list[Sequence[str]]
    footnote: str = ""


class Lists:
    """Of one sheet. Its items are numbered on that sheet alone, so a change elsewhere leaves the sheet as it is."""

    def __init__(self, strands: Strands, units: Units, elements: Sequence[Element]) -> None:
        self._strands, self._work, self._units, self._elements = strands, strands.work, units, elements
        self._allowances = Allowances(strands.work)
        self._needed = self._amounts(elements)
        kinds = sorted(self._needed, key=lambda key: (key[0] != "Pipe", *map(str, key)))
        self.numbers = {key: number for number, key in enumerate(kinds, 1)}

    def tables(self) -> Iterator[Table]:
        work, drawn, elements, amounts = self._work, self._units.drawn, self._elements, self._needed
        rows: list[Sequence[str]] = [
            (str(number), _described(key), key[1], drawn(amounts[key]) if key[0] == "Pipe" else f"{amounts[key]:g}")
            for key, number in self.numbers.items()
        ]
        yield Table("MATERIALS", {"No": 0.06, "Description": 0.52, "Size": 0.26, "Quantity": 0.16}, rows)
        pieces = self._pieces(elements)
        rows = [
            (
                f"#{piece.number}",
                work.spool_of[piece.parts[0]].mark,
                piece.item(work.rules).size,
                drawn(self._allowances.cut_length(piece)),
            )
            for piece in pieces
        ]
        yield Table(
            "CUT LIST", {"Piece": 0.14, "Spool": 0.14, "Size": 0.5, "Length": 0.22}, rows, self._fitting(pieces)
        )
        spools = sorted({work.spool_of[element.part] for element in elements if element.part in work.spool_of})
        rows = [(spool.mark, self._units.sides(spool.box), self._units.weighed(spool.mass)) for spool in spools]
        yield Table("SPOOLS", {"Spool": 0.14, "Box in X, Y and Z": 0.64, "Mass": 0.22}, rows)
        columns = {"Piece": 0.14, "Feed": 0.24, "Rotate": 0.2, "Bend": 0.2, "Radius": 0.22}
        yield Table("BENDS", columns, list(self._bends(elements)), CONVENTION)
        rows = [(getattr(LABELS, name), text) for name, text in self._strands.pipeline.design.given()]
        yield Table("DESIGN DATA", {"Item": 0.3, "Value": 0.7}, rows)

    def _fitting(self, pieces: Sequence[Piece]) -> str:
        """Says where each closing piece is fitted."""
        work, said = self._work, []
        for piece, allowance in ((piece, self._allowances.of(piece)) for piece in pieces):
            if allowance.is_closing:
                at = piece.pipe[0].start if allowance.start > allowance.end else piece.pipe[-1].end
                weld = next((weld.mark for weld in work.welds if same_point(weld.at, at)), "its end")
                extra = self._units.drawn(work.rules.fit_allowance)
                said.append(f"#{piece.number} is {extra} too long: fit it on site at {weld}.")
        return " ".join(said)

    def _pieces(self, elements: Sequence[Element]) -> list[Piece]:
        """Each is listed where it begins."""
        listed = {element.part for element in elements if element.is_listed}
        return [piece for piece in self._work.pieces if piece.parts[0] in listed]

    def _bends(self, elements: Sequence[Element]) -> Iterator[Sequence[str]]:
        listed, drawn = {element.part for element in elements if element.is_listed}, self._units.drawn
        for piece in (piece for piece in self._work.pieces if any(isinstance(part, Elbow) for part in piece.pipe)):
            for row in (row for row in bend_rows(piece, self._allowances.of(piece)) if row.part in listed):
                angles = (
                    "" if degrees is None else f"{round(degrees, 1) + 0.0:g}°" for degrees in (row.rotate, row.bend)
                )
                yield f"#{piece.number}", drawn(row.feed), *angles, drawn(row.radius) if row.radius else ""

    def _amounts(self, elements: Sequence[Element]) -> dict[Key, float]:
        """The length of pipe, and the count of all else."""
        work, supports = self._work, self._strands.pipeline.supports
        amounts: dict[Key, float] = defaultdict(float)
        for element in elements:
            part = work.parts[element.part]
            found: list[BillItem] = []
            pipe = part.pipe(work.rules)
            if pipe:
                length = element.strokes[0].length if isinstance(part, Straight) else part.length
                amounts[work.piece_of[element.part].item(work.rules)[:4]] += length
            if pipe is not part:
                found += part.bill_items(work.rules)
            found += [support_item(supports[number - 1]) for _, number in element.strokes[0].held]
            for item in found:
                amounts[item[:4]] += item.quantity
        for piece in self._pieces(elements):
            amounts[piece.item(work.rules)[:4]] += self._allowances.cut_length(piece) - piece.length
        return amounts


def draw_tables(tables: Iterator[Table], area: Rect, sheet: Sheet) -> None:
    """Raises Crowded."""
    top, step = area.top, LINE * SMALL
    for table in (table for table in tables if table.rows):
        sheet.text((area.left + PAD, top + PAD), table.title, "heading")
        top += step + 3 * PAD
        for count, row in enumerate([list(table.columns), *table.rows]):
            left, role, height = area.left, table.title.lower().replace(" ", "-") if count else "heading", 0
            sheet.line(RULE if count < 2 else THIN, (area.left, top), (area.right, top))
            for words, share in zip(row, table.columns.values()):
                lines = wrapped(words, share * area.width - 2 * PAD, SMALL, 4)
                for number, line in enumerate(lines):
                    sheet.text((left + PAD, top + PAD / 2 + number * step), line, role, SMALL)
                left, height = left + share * area.width, max(height, len(lines))
            top += height * step + PAD
        sheet.line(RULE, (area.left, top), (area.right, top))
        for line in wrapped(table.footnote, area.width - 2 * PAD, SMALL, 6) if table.footnote else ():
            sheet.text((area.left + PAD, top + PAD), line, "legend", SMALL)
            top += step
        top += BETWEEN_TABLES
    if top > area.bottom + BETWEEN_TABLES - 2 * PAD:
        raise Crowded


def _described(key: Key) -> str:
    name, _, angle, material = key
    return f"{name}{'' if angle is None else f' {angle:g}°'}{f', {material}' if material else ''}"
