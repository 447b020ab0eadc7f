"""The bill of materials and the cut list, as one table."""

from __future__ import annotations

import csv
import io
import math
from collections import defaultdict
from typing import Iterator, NamedTuple, Sequence

from ..model import sizes
from ..model.job import Pipeline
from ..model.layout import lay_out
from ..model.parts import Elbow, Part, Reducer, Straight, Tee
from ..model.routing import Missing
from ..model.tolerances import SAME, same_point
from .files import PathLike, write_text

HEADER = ("List", "Pipeline", "Item", "Size", "Angle (deg)", "Quantity", "Length (mm)", "Mass (kg)")
MATERIALS, CUT_LIST, NOT_INCLUDED = "Materials", "Cut list", "Not included"


class Row(NamedTuple):
    """In the materials, length and mass are totals; in the cut list, those of one piece."""

    list: str
    pipeline: str
    item: str
    size: str
    angle: float | None
    quantity: int
    length: float | None
    mass: float | None


def size_of(part: Part) -> str:
    size = sizes.describe(part.od, part.wall)
    if isinstance(part, Reducer):
        return f"{size} to {sizes.describe(part.small_od, part.small_wall)}"
    if isinstance(part, Tee) and part.branch_od < part.od - SAME:
        return f"{size} to {sizes.describe(part.branch_od, part.branch_wall)}"
    return size


def item_of(part: Part, pulled_bends: bool) -> str:
    if isinstance(part, Elbow):
        return f"{'Pulled bend' if pulled_bends else 'Elbow'} R{part.radius:.4g}"
    if isinstance(part, Tee):
        return "Reducing tee" if part.branch_od < part.od - SAME else "Tee"
    return "Concentric reducer" if isinstance(part, Reducer) else "Pipe"


def rows_of(pipelines: Sequence[Pipeline], missing: Sequence[Missing] = ()) -> list[Row]:
    rows = [row for pipeline in pipelines for row in _rows(pipeline)]
    lacking = [Row(NOT_INCLUDED, name, reason, "", None, 0, None, None) for name, reason in missing]
    return lacking + sorted(rows, key=lambda row: row.list != MATERIALS)


def write_bom(pipelines: Sequence[Pipeline], path: PathLike, missing: Sequence[Missing] = ()) -> None:
    text = io.StringIO()
    csv.writer(text).writerows([HEADER, *([_cell(value) for value in row] for row in rows_of(pipelines, missing))])
    write_text(path, text.getvalue(), "utf-8-sig")  # Excel needs the mark to read UTF-8


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def _rows(pipeline: Pipeline) -> Iterator[Row]:
    pulled, parts = pipeline.rules.pulled_bends, lay_out(pipeline.runs).parts
    pieces: dict[str, list[tuple[float, float]]] = defaultdict(list)
    for piece in _pieces(parts, pulled):
        pieces[size_of(piece[0])].append((sum(part.length for part in piece), sum(map(_mass, piece))))
    for size, cut in pieces.items():
        length, mass = map(sum, zip(*cut))
        yield Row(MATERIALS, pipeline.name, "Pipe", size, None, len(cut), round(length, 1), round(mass, 3))
        rounded = sorted(((round(length, 1), round(mass, 3)) for length, mass in cut), reverse=True)
        for one in dict.fromkeys(rounded):
            yield Row(CUT_LIST, pipeline.name, "Pipe", size, None, rounded.count(one), *one)
    fittings: dict[tuple[str, str, float | None], list[Part]] = defaultdict(list)
    for part in parts:
        if not isinstance(part, Straight):
            angle = round(math.degrees(part.angle), 1) if isinstance(part, Elbow) else None
            fittings[item_of(part, pulled), size_of(part), angle].append(part)
    for kind, same in sorted(fittings.items(), key=lambda entry: entry[0][:2]):
        in_the_pipe = pulled and isinstance(same[0], Elbow)
        yield Row(
            MATERIALS, pipeline.name, *kind, len(same), None, None if in_the_pipe else round(sum(map(_mass, same)), 3)
        )


def _pieces(parts: Sequence[Part], pulled_bends: bool) -> list[list[Part]]:
    """The lengths of pipe to cut. A pulled bend is part of the pipe on both sides of it."""
    pieces: list[list[Part]] = []
    for part in parts:
        if isinstance(part, Straight) or (pulled_bends and isinstance(part, Elbow)):
            if pulled_bends and pieces and same_point(pieces[-1][-1].end, part.start):
                pieces[-1].append(part)
            else:
                pieces.append([part])
    return pieces


def _mass(part: Part) -> float:
    volume = sizes.section_area(part.od, part.wall) * part.length
    if isinstance(part, Reducer):
        volume = (volume + sizes.section_area(part.small_od, part.small_wall) * part.length) / 2
    elif isinstance(part, Tee):
        volume += sizes.section_area(part.branch_od, part.branch_wall) * (part.length - part.od) / 2
    return volume * sizes.STEEL_DENSITY
