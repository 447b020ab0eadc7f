"""The bill of materials, PCF and STEP, for the routed pipelines of a document."""

from __future__ import annotations

from pathlib import Path
from typing import Iterable

from ...exchange.bom import HEADER, rows_of, write_bom
from ...exchange.files import PathLike
from ...exchange.pcf import Z_UP, write_pcf
from ...model.errors import InputError
from ...model.job import Pipeline
from ...model.vectors import vec
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, document, expect, listed, objects_of
from ..objects.pipeline import ROUTED, outcome, pipeline_of
from ..objects.space import space_of, space_rules
from ..objects.staleness import refresh
from ..objects.undo import undo_step
from ..operations.check import check
from .saving import write_step

Chosen = Iterable[DocumentObject]
SHEET = "PipeRouteBOM"
_WIDTHS = (90, 150, 150, 220, 100, 80, 110, 90)


def make_bom(doc: Document | None = None, pipelines: Chosen | None = None) -> DocumentObject:
    """The bill of materials and cut list as a spreadsheet, which a later call fills anew."""
    doc = document(doc)
    rows = rows_of(_as_data(doc, pipelines))
    with undo_step(doc, "Bill of materials"):
        sheet = doc.getObject(SHEET)
        if sheet is None:
            sheet = doc.addObject("Spreadsheet::Sheet", SHEET)
            sheet.Label = "Bill of materials"
        sheet.clearAll()
        for number, row in enumerate([HEADER, *rows], 1):
            for column, value in zip("ABCDEFGH", row):
                if value is not None:  # the apostrophe keeps a name from being read as a formula or quantity
                    sheet.set(f"{column}{number}", f"'{value}" if isinstance(value, str) else repr(value))
        sheet.setStyle("A1:H1", "bold")
        for column, width in zip("ABCDEFGH", _WIDTHS):
            sheet.setColumnWidth(column, width)
        doc.recompute()
    return sheet


def export_bom(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None) -> None:
    write_bom(_as_data(document(doc), pipelines), path)


def export_pcf(
    folder: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, z_up: bool = False
) -> list[Path]:
    """With `z_up`, coordinates are turned so that the space's up is Z."""
    space = space_of(document(doc))
    return write_pcf(_as_data(document(doc), pipelines), folder, vec(space.Up.normalize()) if z_up and space else Z_UP)


def export_step(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None) -> None:
    write_step(_sound(document(doc), pipelines), path)


def _as_data(doc: Document, pipelines: Chosen | None) -> list[Pipeline]:
    rules = space_rules(doc)
    return [pipeline_of(obj, obj.Label, rules) for obj in _sound(doc, pipelines)]


def _sound(doc: Document, pipelines: Chosen | None) -> list[DocumentObject]:
    """The pipelines that have a route. No clash goes to the workshop: a doubtful one is checked first."""
    proxies.prepare(doc)
    doc.recompute()
    refresh(doc)
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen)
    routed = [obj for obj in chosen if outcome(obj).route]
    if not routed:
        raise InputError("There is no routed pipeline to export.")
    doubtful = [obj for obj in routed if obj.Status != ROUTED]
    faults = [finding for finding in check(doc, doubtful) if finding.rule != "out_of_date"] if doubtful else []
    if faults:
        raise InputError(
            f"{faults[0].pipeline.Label} cannot be exported until it is mended or routed again. {faults[0].message}"
        )
    return routed
