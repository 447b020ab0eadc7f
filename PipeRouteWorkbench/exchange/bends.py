"""The bend tables of pipelines with pulled bends, as CSV."""

from __future__ import annotations

from typing import Sequence

from ..model.fabrication.allowances import Allowances
from ..model.fabrication.bending import CONVENTION, bend_rows
from ..model.fabrication.fabrication import fabrication_of
from ..model.pauses import with_pauses
from ..model.pipeline import Pipeline
from ..model.routing import Missing
from .files import PathLike, write_table
from .units import units_named

HEADER = ("Pipeline", "Piece", "Feed", "Rotate", "Bend", "Radius", "Cut length", "Size", "Notes")
NO_BENDS = "No pipeline has pulled bends, so the bend table is empty. The rule pulled_bends asks for them."


def write_bends(
    pipelines: Sequence[Pipeline],
    path: PathLike,
    missing: Sequence[Missing] = (),
    units: str = "mm",
    revision: str = "",
) -> int:
    """Return how many pieces it has. The first row of each has its cut length and size."""
    scale, count = units_named(units), 0
    rows: list[list[object]] = []

    def length(value: float | None) -> float | None:
        return value and round(value / scale.millimetres, scale.decimals + 2)

    for pipeline in with_pauses(pipeline for pipeline in pipelines if pipeline.rules.pulled_bends):
        work = fabrication_of(pipeline)
        allowances = Allowances(work)
        for piece in work.pieces:
            more, count = [length(allowances.cut_length(piece)), piece.item(pipeline.rules).size], count + 1
            for row in bend_rows(piece, allowances.of(piece)):
                angles = (None if degrees is None else round(degrees, 4) + 0.0 for degrees in (row.rotate, row.bend))
                rows.append([pipeline.name, piece.number, length(row.feed), *angles, length(row.radius), *more, None])
                more = [None, None]
    if rows:
        lacking = "".join(f" Not included: {lacking.name}." for lacking in missing)
        rows[0][-1] = f"Lengths are in {units}, and angles in degrees. {CONVENTION}{lacking}"
    write_table(path, [HEADER, *rows], revision)
    return count
