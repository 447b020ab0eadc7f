"""The hole list, for whoever cuts the plates."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import count
from typing import NamedTuple, Sequence

from ...model.components.billing import nominal_size
from ...model.components.penetration import Penetration
from ...model.fabrication.fabrication import fabrication_of
from ...model.network.additions import mounted_penetrations
from ...model.numbering import ALIKE
from ...model.pauses import with_pauses
from ...model.pipeline import Pipeline
from ...model.vectors import compass, dot
from ..files import PathLike, write_table
from ..places import side_of
from ..plant import Plant
from ..revisions.register import Register
from ..units import Units, units_named

NO_HOLES = "No pipeline crosses a marked plate, so the hole list is empty."
NOT_INCLUDED = "Not included"
MOVED_WITHIN = 1000.0  # mm: a hole that is farther from an issued hole of its line is another hole


class ListedHole(NamedTuple):
    """Its number counts within its plate."""

    number: int
    pipeline: Pipeline
    part: Penetration
    spool: str

    @property
    def mark(self) -> str:
        return f"H{self.number}"

    @property
    def size(self) -> str:
        return nominal_size(self.part.od, self.pipeline.rules.spec)

    @property
    def kind(self) -> str:
        return self.part.kind.replace("-", " ").capitalize()


def holes_by_plate(plant: Plant) -> dict[str, list[ListedHole]]:
    """New holes of a plate are numbered from aft to forward, then from port to starboard, and then upwards."""
    found, (east, north, up) = defaultdict(list), compass(plant.up)
    for pipeline in with_pauses(line for line in plant.pipelines if mounted_penetrations(line.runs)):
        work = fabrication_of(pipeline)
        for index, part in enumerate(work.parts):
            if isinstance(part, Penetration):
                found[part.hole.plate].append(ListedHole(0, pipeline, part, work.spool_of[index].mark))

    def order(hole: ListedHole) -> list[float]:
        return [round(sign * dot(hole.part.centre, axis)) for sign, axis in ((1, east), (-1, north), (1, up))]

    return {plate: _numbered(plate, sorted(holes, key=order), plant.register) for plate, holes in sorted(found.items())}


def _numbered(plate: str, holes: Sequence[ListedHole], register: Register) -> list[ListedHole]:
    """An issued number stays with its hole, or goes to the nearest hole of the same line if that hole has moved."""
    issued = [(name, hole) for name, line in register.lines.items() for hole in line.holes if hole.plate == plate]
    pairs = sorted(
        (distance, index, old.number)
        for index, hole in enumerate(holes)
        for name, old in issued
        if (distance := math.dist(hole.part.centre, old.at)) < (MOVED_WITHIN if name == hole.pipeline.name else ALIKE)
    )
    numbers: dict[int, int] = {}
    for _, index, number in pairs:
        if index not in numbers and number not in numbers.values():
            numbers[index] = number
    free = count(register.last_holes.get(plate, 0) + 1)
    numbered = [hole._replace(number=numbers.get(index) or next(free)) for index, hole in enumerate(holes)]
    return sorted(numbered, key=lambda hole: hole.number)


def write_holes(plant: Plant, path: PathLike, units: str = "mm") -> int:
    """Return how many holes it has. A pipeline without a route has a row that says so."""
    scale, by_plate = units_named(units), holes_by_plate(plant)
    header = ["Plate", "Hole", "Pipeline", "Size", "Kind", f"Diameter ({units})", "Status", "Spool"]
    header += ["Frame", f"Offset ({units})", "Side", f"From centreline ({units})", f"Above base ({units})"] * bool(
        plant.frames
    )
    header += [*(f"{axis} ({units})" for axis in "XYZ"), *(f"Direction {axis}" for axis in "XYZ")]
    lacking = [
        [NOT_INCLUDED, None, name, None, None, None, reason, *[None] * (len(header) - 7)]
        for name, reason in plant.missing
    ]
    rows = [_row(hole, plant, scale) for holes in by_plate.values() for hole in holes]
    write_table(path, [header, *lacking, *rows], plant.revision)
    return len(rows)


def _row(hole: ListedHole, plant: Plant, units: Units) -> list[object]:
    def length(value: float) -> float:
        return round(value / units.millimetres, units.decimals) + 0.0

    part = hole.part
    row: list[object] = [part.hole.plate, hole.mark, hole.pipeline.name, hole.size, hole.kind]
    row += [length(part.hole.diameter), "Existing" if part.hole.is_existing else "To cut", hole.spool]
    if plant.frames:
        frame, offset, port, height = plant.frames.place_of(part.centre, plant.up)
        row += [frame, length(offset), side_of(port), length(abs(port)), length(height)]
    return [*row, *map(length, part.centre), *(round(share, 4) + 0.0 for share in part.way)]
