"""The bill of materials as a spreadsheet, which says so when the pipes have changed since it was filled.

It is not filled anew by itself, since users add columns of their own.
"""

from __future__ import annotations

import json
from typing import Sequence

from ...exchange.bom import Row, header
from ...exchange.files import with_revision
from ...model.pauses import pause
from ..kinds import PIPELINE, Document, DocumentObject, objects_of
from ..objects.revisions import last_letter
from ..objects.space import space_of
from ..storage.properties import INTERNAL, Property, add_properties, assign
from .editions import STALE_LABEL, edition_of, is_superseded, plain_label

SHEET, LABEL = "PipeRouteBOM", "Bill of materials"
STALE = "OUT OF DATE: make the bill of materials again"
_COLUMNS = dict(
    zip("ABCDEFGHIJKLMN", (90, 150, 300, 240, 100, 80, 110, 90, 170, 160, 110, 110, 130, 100))
)  # with their widths
_HEAD = f"A1:{max(_COLUMNS)}1"
_BILLED = Property("String", "Billed", "PipeRoute", "The pipelines as they were when it was filled", INTERNAL)
ROWS_AT_ONCE = 40  # FreeCAD computes all new cells in one go, which holds up the window
_RED, _WHITE = (1.0, 0.6, 0.6), (1.0, 1.0, 1.0)


def fill_bill(
    doc: Document, rows: Sequence[Row], pipelines: Sequence[DocumentObject] | None, units: str, revision: str
) -> DocumentObject:
    """`pipelines` are those that it was asked for; None for all, including later ones."""
    sheet = doc.getObject(SHEET)
    if sheet is None:
        sheet = doc.addObject("Spreadsheet::Sheet", SHEET)
        sheet.Label = LABEL
    sheet.clearAll()
    add_properties(sheet, [_BILLED])
    sheet.Billed = ""  # it is out of date until it is full
    for number, row in enumerate(with_revision([header(units), *rows], revision), 1):
        if not number % ROWS_AT_ONCE:
            sheet.recompute()
            pause()
        for column, value in zip(_COLUMNS, row):
            if value not in (None, ""):  # the apostrophe keeps a name from being read as a formula or quantity
                sheet.set(f"{column}{number}", f"'{value}" if isinstance(value, str) else repr(value))
    sheet.setStyle(_HEAD, "bold")
    for column, width in _COLUMNS.items():
        sheet.setColumnWidth(column, width)
    lines = objects_of(doc, PIPELINE) if pipelines is None else pipelines
    space = space_of(doc)
    billed = {obj.Name: edition_of(obj, space) for obj in lines}
    assign(
        sheet,
        Billed=json.dumps({"all": pipelines is None, "pipelines": billed, "letter": last_letter(doc)}),
        Label=plain_label(sheet),
    )
    return sheet


def mark_bill(doc: Document) -> None:
    sheet = doc.getObject(SHEET)
    if sheet is None or sheet.TypeId != "Spreadsheet::Sheet":
        return
    is_stale = _is_stale(doc, sheet)
    if is_stale != (STALE in sheet.getContents("A1")):
        sheet.Label = plain_label(sheet) + STALE_LABEL * is_stale
        sheet.set("A1", f"'{STALE if is_stale else header()[0]}")
        sheet.setBackground(_HEAD, _RED if is_stale else _WHITE)
        sheet.setColumnWidth("A", 330 if is_stale else _COLUMNS["A"])
        sheet.recompute()
        sheet.purgeTouched()


def _is_stale(doc: Document, sheet: DocumentObject) -> bool:
    if not getattr(sheet, "Billed", ""):  # release 1 did not record what it billed
        return True
    billed, lines = json.loads(sheet.Billed), {obj.Name: obj for obj in objects_of(doc, PIPELINE)}
    if billed.get("letter", "") != last_letter(doc):
        return True
    if billed["all"] and lines.keys() - billed["pipelines"].keys():
        return True
    space = space_of(doc)
    return any(is_superseded(edition, lines.get(name), space) for name, edition in billed["pipelines"].items())
