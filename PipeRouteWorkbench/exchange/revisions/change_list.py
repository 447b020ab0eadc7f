"""The list of changes for the workshop."""

from __future__ import annotations

from typing import Mapping

from ...model.messages.revisions import Revised
from ..bom import MATERIALS, SPOOLS, header
from ..files import PathLike, write_table
from ..plant import Plant
from .changes import CANCELLED, HOLE, LINE, MATERIAL, SPOOL, Change, changes_between
from .records import line_records
from .register import NOT_ISSUED, LineRecord

LISTS = {SPOOL: SPOOLS, HOLE: "Holes", MATERIAL: MATERIALS, LINE: "Lines"}


def pending_changes(plant: Plant, units: str = "mm", records: Mapping[str, LineRecord] | None = None) -> list[Change]:
    """Since the last revision. Before the first revision, everything is new."""
    unrouted, records = dict(plant.missing), dict(line_records(plant)) if records is None else records
    return [
        change._replace(detail=Revised.NO_ROUTE())
        if change.pipeline in unrouted and change.change == CANCELLED
        else change
        for change in changes_between(plant.register.lines, records, plant.names, units)
    ]


def write_changes(plant: Plant, path: PathLike, units: str = "mm") -> int:
    """Return how many rows it has. A plant that is as it was issued lists what that revision has changed."""
    register, revision = plant.register, plant.revision or NOT_ISSUED
    letters = ["", "", *(issued.letter for issued in register.revisions)]
    if revision == NOT_ISSUED:
        since, changes = letters[-1], pending_changes(plant, units)
    else:
        since, changes = letters[-2], changes_between(register.earlier, dict(line_records(plant)), plant.names, units)
    rows = [
        (
            *(LISTS[change.kind], change.change.capitalize(), change.pipeline, change.name, change.size, change.angle),
            *(change.quantity, change.length, change.mass, change.material, change.detail, since),
        )
        for change in changes
    ]
    write_table(path, [("List", "Change", *header(units)[1:9], "Detail", "Since"), *rows], revision)
    return len(rows)
