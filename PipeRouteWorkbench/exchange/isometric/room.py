"""Which parts of a sheet are taken, in cells of half a millimetre."""

from __future__ import annotations

from functools import lru_cache, reduce
from operator import itemgetter, or_
from typing import Callable, Iterator, Sequence, Tuple

from .plane import Point, Rect

CELLS = 2  # in a mm
ACROSS = 1024  # cells in a row, and rows
BORDER = 80  # cells round the sheet, for lines that are tried beyond its edge
THIN_LINE, SOLID, TEXT = 2, 4, 24  # what it costs a line to run over each for a millimetre
_AT_LEAST = {cost: bytes(max(level, cost) for level in range(256)) for cost in (THIN_LINE, SOLID, TEXT)}
Span = Tuple[int, int, int]  # a row, its first cell and its last


class Room:
    """No text may lie on what is solid. It may lie on thin lines, which then stop short of it."""

    def __init__(self, area: Rect) -> None:
        self.area = area
        self._costs = bytearray(ACROSS * ACROSS)
        self._view = memoryview(self._costs)
        self._bits = {cost: [0] * ACROSS for cost in _AT_LEAST}  # a row as one integer, so that a test is quick

    def take(self, kind: int, rect: Rect) -> None:
        left, right = _cell(rect.left), _cell(rect.right)
        self._take(kind, ((row, left, right) for row in range(_cell(rect.top), _cell(rect.bottom) + 1)))

    def take_line(self, kind: int, start: Point, end: Point, half_width: float) -> None:
        self._take(kind, _spans(start, end, half_width))

    def is_free(self, kind: int, rect: Sequence[float]) -> bool:
        """What is text is solid too."""
        left, top, right, bottom = rect
        rows = self._bits[kind][int(top * CELLS) + BORDER : int(bottom * CELLS) + BORDER + 1]
        return not reduce(or_, rows) & (2 << int(right * CELLS) + BORDER) - (1 << int(left * CELLS) + BORDER)

    def holds(self, rect: Rect, margin: float) -> bool:
        left, top, right, bottom = self.area
        sides = rect[0] - margin, rect[1] - margin, rect[2] + margin, rect[3] + margin
        is_within = left < sides[0] and sides[2] < right and top < sides[1] and sides[3] < bottom
        return is_within and self.is_free(SOLID, sides)

    def cost_along(self, start: Point, end: Point) -> int:
        first, cells = _cells_along(round((end[0] - start[0]) * CELLS), round((end[1] - start[1]) * CELLS))
        return sum(cells(self._view[_cell(start[1]) * ACROSS + _cell(start[0]) + first :]))

    def _take(self, kind: int, spans: Iterator[Span]) -> None:
        layers, costs, table = [self._bits[layer] for layer in {kind, min(kind, SOLID)}], self._costs, _AT_LEAST[kind]
        for row, left, right in spans:
            first, last = row * ACROSS + left, row * ACROSS + right + 1
            costs[first:last] = costs[first:last].translate(table)
            bits = (2 << right) - (1 << left)
            for layer in layers:
                layer[row] |= bits


def _cell(value: float) -> int:
    return int(value * CELLS) + BORDER


def _spans(start: Point, end: Point, half_width: float) -> Iterator[Span]:
    (x, top), (last, bottom) = (start, end) if start[1] < end[1] else (end, start)
    low, high = _cell(min(x, last) - half_width), _cell(max(x, last) + half_width)
    run = (last - x) / max(bottom - top, 1e-3)
    reach = half_width + abs(run) * (half_width + 0.5 / CELLS)
    for row in range(_cell(top - half_width), _cell(bottom + half_width) + 1):
        middle = x + run * ((row - BORDER + 0.5) / CELLS - top)
        # This line runs for every row of every stroke, so it calls neither `_cell` nor `min` and `max`.
        left, right = int((middle - reach) * CELLS) + BORDER, int((middle + reach) * CELLS) + BORDER
        left, right = left if left > low else low, right if right < high else high
        if left <= right:
            yield row, left, right


@lru_cache(maxsize=4096)
def _cells_along(across: int, down: int) -> tuple[int, Callable[[memoryview], Sequence[int]]]:
    """One in each millimetre of a line: the lowest as an offset from its start, and what picks all from there on."""
    count = max(round((across**2 + down**2) ** 0.5 / CELLS), 1)
    offsets = [round(down * step / count) * ACROSS + round(across * step / count) for step in range(count + 1)]
    first = min(offsets)
    return first, itemgetter(*(offset - first for offset in offsets))
