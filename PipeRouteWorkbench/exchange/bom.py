"""The bill of materials and the cut list, as one table."""

from __future__ import annotations

import csv
import io
import math
from collections import defaultdict
from typing import Iterable, Iterator, NamedTuple, Sequence

from ..model.errors import InputError
from ..model.job import Pipeline
from ..model.layout import lay_out
from ..model.parts import Elbow, Gasket, Straight, ValveBody
from ..model.routing import Missing
from ..model.supports import BAR
from . import items
from .files import PathLike, write_text

MATERIALS, CUT_LIST, NOT_INCLUDED, TOTAL = "Materials", "Cut list", "Not included", "Total"


class Units(NamedTuple):
    millimetres: float
    decimals: int
    mass: str = "kg"
    kilograms: float = 1.0


UNITS = {"mm": Units(1.0, 1), "cm": Units(10.0, 2), "m": Units(1000.0, 4), "in": Units(25.4, 3, "lb", 0.45359237)}


class Row(NamedTuple):
    """In the materials and totals, length and mass are sums; in the cut list, those of one piece."""

    list: str
    pipeline: str
    item: str
    size: str
    angle: float | None
    quantity: int | None
    length: float | None
    mass: float | None
    material: str = ""
    pieces: str = ""  # their numbers within the pipeline


def header(units: str = "mm") -> tuple[str, ...]:
    measures = f"Length ({units})", f"Mass ({_units(units).mass})"
    return ("List", "Pipeline", "Item", "Size", "Angle (deg)", "Quantity", *measures, "Material", "Pieces")


def rows_of(pipelines: Sequence[Pipeline], missing: Sequence[Missing] = (), units: str = "mm") -> list[Row]:
    """The totals are left out for a single pipeline."""
    scale, materials, cuts = _units(units), [], []
    billed: set[tuple[int, ...]] = set()
    for pipeline in pipelines:
        pipes = list(_pipes(pipeline))
        materials += _summed(pipes, MATERIALS) + _summed(
            sorted(_fittings(pipeline), key=lambda row: row[2:4]), MATERIALS
        )
        materials += _summed(sorted(_supports(pipeline, billed), key=lambda row: row[2:4]), MATERIALS)
        cuts += _cut_list(_converted(row, scale) for row in pipes)
    totals = _summed(sorted((row._replace(pipeline="") for row in materials), key=_pipe_first), TOTAL)
    totals.append(Row(TOTAL, "", "All that has a mass", "", None, None, None, sum(row.mass or 0.0 for row in totals)))
    lacking = [Row(NOT_INCLUDED, name, reason, "", None, 0, None, None) for name, reason in missing]
    return [
        *lacking,
        *(_converted(row, scale) for row in materials),
        *cuts,
        *(_converted(row, scale) for row in totals if pipelines[1:]),
    ]


def write_bom(
    pipelines: Sequence[Pipeline], path: PathLike, missing: Sequence[Missing] = (), units: str = "mm"
) -> None:
    text, rows = io.StringIO(), rows_of(pipelines, missing, units)
    csv.writer(text).writerows([header(units), *([_cell(value) for value in row] for row in rows)])
    write_text(path, text.getvalue(), "utf-8-sig")  # Excel needs the mark to read UTF-8


def _units(name: str) -> Units:
    if name not in UNITS:
        raise InputError(f"units must be one of {', '.join(UNITS)}, not {name!r}")
    return UNITS[name]


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value


def _pipes(pipeline: Pipeline) -> Iterator[Row]:
    """A row for each piece, numbered along the runs."""
    spec = pipeline.rules.spec
    for number, piece in enumerate(items.pieces_of(lay_out(pipeline.runs).parts, pipeline.rules.pulled_bends), 1):
        length, mass = sum(part.length for part in piece), sum(items.mass_of(part, spec) or 0.0 for part in piece)
        size = items.size_of(piece[0], spec)
        yield Row(CUT_LIST, pipeline.name, "Pipe", size, None, 1, length, mass, items.material_of(spec), f"#{number}")


def _fittings(pipeline: Pipeline) -> Iterator[Row]:
    spec, pulled = pipeline.rules.spec, pipeline.rules.pulled_bends
    for part in (part for part in lay_out(pipeline.runs).parts if not isinstance(part, Straight)):
        angle = round(math.degrees(part.angle), 1) if isinstance(part, Elbow) else None
        mass = None if pulled and isinstance(part, Elbow) else items.mass_of(part, spec)  # that is in the pipe's
        material = "" if isinstance(part, (Gasket, ValveBody)) else items.material_of(spec)
        yield Row(
            MATERIALS,
            pipeline.name,
            items.item_of(part, pulled, spec),
            items.size_of(part, spec),
            angle,
            1,
            None,
            mass,
            material,
        )
        if spec and isinstance(part, Gasket) and (bolts := part.bolting):
            figures = bolts.number, None, bolts.number * items.bolt_mass(bolts)
            yield Row(
                MATERIALS,
                pipeline.name,
                items.bolt_item(spec),
                items.bolt_size(bolts),
                None,
                *figures,
                items.BOLT_MATERIAL,
            )


def _supports(pipeline: Pipeline, billed: set[tuple[int, ...]]) -> Iterator[Row]:
    """A shared bar goes to the first pipeline that it carries. The length is that of all members."""
    for support in (own for own in pipeline.supports if own.piece not in billed):
        billed.add(support.piece)
        size, length = (
            "" if support.kind == BAR else f"for {support.od:g} mm",
            sum(own.length for own in support.members),
        )
        yield Row(
            MATERIALS, pipeline.name, items.support_item(support), size, None, 1, length, None, items.BARE_MATERIAL
        )


def _summed(rows: Iterable[Row], name: str) -> list[Row]:
    """One row in the list of that name for each kind of item."""
    kinds: dict[object, list[Row]] = defaultdict(list)
    for row in rows:
        kinds[row[1:5], row.material].append(row)

    def total(values: Iterable[float | None]) -> float | None:
        known = [value for value in values if value is not None]
        return sum(known) if known else None

    return [
        same[0]._replace(
            list=name,
            quantity=sum(row.quantity or 0 for row in same),
            length=total(row.length for row in same),
            mass=total(row.mass for row in same),
            pieces="",
        )
        for same in kinds.values()
    ]


def _cut_list(pieces: Iterable[Row]) -> list[Row]:
    """By size, the longest first. Equal pieces share a row."""
    equal: dict[Row, list[str]] = defaultdict(list)
    for piece in pieces:
        equal[piece._replace(pieces="")].append(piece.pieces)
    sizes = list(dict.fromkeys(row.size for row in equal))
    rows = sorted(equal, key=lambda row: (sizes.index(row.size), -(row.length or 0.0)))
    return [row._replace(quantity=len(equal[row]), pieces=" ".join(equal[row])) for row in rows]


def _pipe_first(row: Row) -> tuple[bool, str, str]:
    return row.item != "Pipe", row.item, row.size


def _converted(row: Row, units: Units) -> Row:
    length = row.length and round(row.length / units.millimetres, units.decimals)
    return row._replace(length=length, mass=row.mass and round(row.mass / units.kilograms, 3))
