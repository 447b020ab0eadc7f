"""The cells of a table, with what their text alone does not tell."""

from __future__ import annotations

import re
from typing import Any, Collection, Iterable, Sequence

from ..model.errors import InputError

Rows = Sequence[Sequence[str]]
MOST_ROWS, MOST_COLUMNS = 100_000, 200
# A CSV file has a spreadsheet's errors as plain text, in the language of its program.
_ERROR = re.compile(
    r"#[¡¿]?(REF|BEZUG|VALUE|WERT|VALEUR|VALOR|NAME|NOM|NOMBRE|NUM|ZAHL|NULL?O?|DIV/0|SPILL|CALC)[!?]"
    r"|#(N/A|NV|N/D|#{2,})|Err: ?\d{3}",
    re.IGNORECASE,
)


class Cell(str):
    """The text that a cell shows. `flaw` says why it cannot be used, in words that follow the column's name."""

    flaw = ""
    is_number = is_struck = is_in_hidden_column = False

    @classmethod
    def of(cls, text: str, **marks: Any) -> str:
        """Plain text, where it has no mark."""
        if not any(marks.values()):
            return text
        cell = cls(text)
        vars(cell).update(marks)
        return cell


class HiddenRow(list):
    """One that the spreadsheet does not show."""


class Budget:
    """What one file may still take. A small file can unpack to a large one, and name the same part many times."""

    def __init__(self, most: int, called: str) -> None:
        self._left, self._most, self._called = most, most, called

    def spend(self, amount: int) -> None:
        self._left -= amount
        if self._left < 0:
            raise InputError(f"has more than {self._most:,} {self._called}; save the list alone")


def marks_of(text: str) -> Cell:
    return text if isinstance(text, Cell) else _UNMARKED


def flaw_of(text: str) -> str:
    if _ERROR.fullmatch(text.strip()):
        return f"shows the error {text.strip()}; correct its formula"
    return marks_of(text).flaw


def cell_budget() -> Budget:
    return Budget(5_000_000, "cells, counting the empty ones between them")


def table_of(
    cells: dict[tuple[int, int], str], merged: Iterable[str], hidden: Collection[int] = (), budget: Budget | None = None
) -> list[list[str]]:
    """From the texts by row and column, and ranges such as A2:A4. A cell merged downwards is in all its rows."""
    budget, count = budget or cell_budget(), max((row + 1 for row, _ in cells), default=0)
    budget.spend(count)
    rows = [HiddenRow() if row in hidden else [] for row in range(count)]

    def put(row: int, column: int, text: str) -> None:
        more = max(column + 1 - len(rows[row]), 0)
        budget.spend(more + 1)
        rows[row] += [""] * more
        rows[row][column] = text

    for (row, column), text in cells.items():
        put(row, column, text)
    for (top, column), (bottom, _) in dict(map(_corners, merged)).items():
        for row in range(top + 1, min(bottom + 1, count)) if (top, column) in cells else ():
            if (row, column) in cells:
                break
            put(row, column, cells[top, column])
    return rows


def cell_place(address: str) -> tuple[int, int]:
    """Its row and column, from 0."""
    found = re.fullmatch(r"([A-Z]{1,3})(\d{1,7})", address)
    if not found:
        raise ValueError(f"{address[:20]} is no cell")
    return int(found[2]) - 1, sum((ord(letter) - 64) * 26**power for power, letter in enumerate(found[1][::-1])) - 1


def _corners(cells: str) -> tuple[tuple[int, int], tuple[int, int]]:
    addresses = cells.split(":")
    return cell_place(addresses[0]), cell_place(addresses[-1])


_UNMARKED = Cell()
