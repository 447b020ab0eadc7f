"""Makes the records of a plant as it is now, and from those the register of its next revision."""

from __future__ import annotations

from collections import defaultdict
from datetime import date
from typing import Iterable, Iterator, Mapping

from ...model.fabrication.allowances import Allowances
from ...model.fabrication.fabrication import fabrication_of
from ...model.fabrication.site_joints import breaks_in
from ...model.fabrication.support_numbers import support_series
from ...model.numbering import Issued
from ...model.pauses import with_pauses
from ..bom import in_billing_order, materials_of
from ..holes.hole_list import holes_by_plate
from ..holes.plate_drawing import plate_sheets
from ..isometric.files import draughtsmen
from ..isometric.sheet import Sheet
from ..plant import OnProgress, Plant
from .digests import line_digest, spool_digest
from .register import Amount, HoleRecord, LineRecord, Register, Revision, SheetRecord, SpoolRecord


def line_records(plant: Plant) -> Iterator[tuple[str, LineRecord]]:
    holes: dict[str, list[HoleRecord]] = defaultdict(list)
    for plate, listed in holes_by_plate(plant).items():
        for hole in listed:
            record = HoleRecord(plate, hole.number, hole.part.centre, hole.part.hole.diameter, hole.kind)
            holes[hole.pipeline.name].append(record)
    billed: set[tuple[int, ...]] = set()
    for line in with_pauses(in_billing_order(plant.pipelines)):
        work = fabrication_of(line)
        allowances, ledger = Allowances(work), work.ledger
        joints = (*ledger.cuts, *(item.at for item in breaks_in(line.runs)))
        places = tuple(hole.at for hole in holes[line.name])
        whole = LineRecord(
            "",
            line_digest(line),
            Issued(ledger.spools, ledger.pieces, ledger.welds, support_series(line), places, joints),
            tuple(
                SpoolRecord(spool.number, spool.box, spool.mass, spool_digest(work, spool, allowances))
                for spool in work.spools
            ),
            tuple(holes[line.name]),
            tuple(
                Amount(row.item, row.size, row.angle, row.material, row.quantity or 0, row.length, row.mass)
                for row in materials_of(line, billed)
            ),
        )
        yield line.name, whole


def next_register(
    plant: Plant, note: str, identities: Mapping[str, str], units: Iterable[str], progress: OnProgress = None
) -> Register:
    """Of a whole plant. It has the sheets in these units. What is gone leaves its numbers and its letters behind."""
    old = plant.register
    lines = {name: LineRecord(numbers=line.spent) for name, line in old.lines.items()}
    lines.update({name: line._replace(identity=identities[name]) for name, line in line_records(plant)})
    last_holes = dict(old.last_holes)
    for hole in (hole for line in lines.values() for hole in line.holes):
        last_holes[hole.plate] = max(last_holes.get(hole.plate, 0), hole.number)
    sheets = {key: SheetRecord(sheet.letters) for key, sheet in old.sheets.items()}
    sheets.update(sheet.record for name in units for sheet in _sheets(plant, name, progress) if sheet.record)
    revision = Revision(old.next_letter, date.today().isoformat(), note)
    earlier = {name: line._replace(numbers=Issued()) for name, line in old.lines.items() if line.digest}
    return Register((*old.revisions, revision), lines, earlier, last_holes, sheets, plant.setting)


def _sheets(plant: Plant, units: str, progress: OnProgress) -> Iterator[Sheet]:
    for draughtsman in draughtsmen(plant, units, progress):
        for by_spool in (False, True):
            yield from (sheet for drawing in draughtsman.drawings(by_spool) for sheet in drawing.sheets)
    yield from (sheet for _, _, sheet in plate_sheets(plant, units))
