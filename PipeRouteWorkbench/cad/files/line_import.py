"""Makes pipelines from a line list, in a file or in a spreadsheet of the document."""

from __future__ import annotations

import re
from typing import NamedTuple

from ...exchange.files import PathLike
from ...exchange.line_file import read_line_list
from ...exchange.line_list import Line, parse_line_list
from ...model import sizes
from ...model.errors import InputError
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, document, objects_of
from ..objects.nozzle import nozzle_of
from ..objects.properties import assign
from ..objects.rules import set_rules
from ..objects.undo import undo_step
from ..operations.make_nozzle import set_size
from ..operations.make_pipeline import check_free, make_pipeline


class Imported(NamedTuple):
    pipelines: list[DocumentObject]
    notes: list[str]


def import_line_list(
    source: PathLike | DocumentObject, doc: Document | None = None, encoding: str | None = None
) -> Imported:
    """All of it or nothing. A line whose number labels a pipeline already updates that pipeline."""
    is_sheet = hasattr(source, "TypeId")
    doc = source.Document if is_sheet else document(doc)  # type: ignore[union-attr]
    proxies.prepare(doc)
    nozzles = objects_of(doc, NOZZLE)
    labels = [nozzle.Label for nozzle in nozzles]
    lines, notes = (_read_sheet(source, labels), []) if is_sheet else read_line_list(source, labels, encoding)
    by_label = dict(zip(labels, nozzles))
    known = {obj.Label: obj for obj in objects_of(doc, PIPELINE)}
    updated = [known[line.name] for line in lines if line.name in known]
    used = [by_label[label] for line in lines for label in line.sections]
    check_free(used, updated)
    before = {nozzle.Label: nozzle_of(nozzle) for nozzle in used}
    with undo_step(doc, "Import line list"):
        for line in lines:  # first, to free the nozzles that move to a new line
            if line.name in known:
                assign(known[line.name], Nozzles=[by_label[label] for label in line.sections])
        for line in lines:
            for label, (od, wall) in line.sections.items():
                if abs(before[label].od - od) > 0.01:
                    was = sizes.describe(before[label].od, before[label].wall)
                    notes.append(f"Nozzle {label} was {was}; the list makes it {sizes.describe(od, wall)}.")
                set_size(by_label[label], od=od, wall=wall)
            if line.name not in known:
                known[line.name] = make_pipeline([by_label[label] for label in line.sections], line.name)
            if line.insulation is not None:
                set_rules(known[line.name], insulation=line.insulation)
        doc.recompute()
    return Imported([known[line.name] for line in lines], notes)


def _read_sheet(sheet: DocumentObject, labels: list[str]) -> list[Line]:
    if sheet.TypeId != "Spreadsheet::Sheet":
        raise InputError(f"{sheet.Label} is not a spreadsheet")
    sheet.recompute()
    rows: list[list[str]] = []
    for letters, digits in re.findall(r'<Cell address="([A-Z]+)(\d+)"', sheet.cells.Content):
        column = sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters))) - 1
        rows += [[] for _ in range(int(digits) - len(rows))]
        row = rows[int(digits) - 1]
        row += [""] * (column + 1 - len(row))
        row[column] = _typed(sheet, letters + digits)
    try:
        return parse_line_list(rows, labels)
    except InputError as error:
        raise InputError("\n".join(f"{sheet.Label}: {line}" for line in str(error).split("\n"))) from None


def _typed(sheet: DocumentObject, address: str) -> str:
    """What the user typed: FreeCAD takes 1-1/2" for a sum, and would give back its value in mm."""
    contents = sheet.getContents(address)
    if not contents.startswith("="):
        return str(contents[1:] if contents.startswith("'") else contents)
    value = getattr(sheet, address, None)
    if isinstance(value, str) and not value.startswith(("ERR", "#ERR")):
        return value
    return re.sub(r" ?([-/]) ?", r"\1", contents[1:])
