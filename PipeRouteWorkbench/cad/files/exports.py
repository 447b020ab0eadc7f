"""The bill of materials, PCF and STEP, for the routed pipelines of a document. Each names those that it lacks."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path
from typing import Iterable, NamedTuple

import FreeCAD

from ...exchange.bom import rows_of, write_bom
from ...exchange.files import PathLike
from ...exchange.pcf import Z_UP, write_pcf
from ...exchange.pcf_records import CAEPIPE
from ...model.errors import InputError
from ...model.job import Pipeline
from ...model.routing import Missing
from ...model.spools.shopwork import cut_up
from ...model.vectors import Vec, unit, vec
from .. import proxies
from ..kinds import PIPELINE, Document, DocumentObject, document, expect, listed, objects_of
from ..objects.bill_sheet import fill_bill
from ..objects.pipeline import ROUTED, outcome, pipeline_of
from ..objects.preferences import users_units
from ..objects.space import space_of, space_rules
from ..objects.undo import undo_step
from ..objects.upkeep import bring_up_to_date
from ..operations.check import MISMATCH, check
from .step import write_step

Chosen = Iterable[DocumentObject]


class _Export(NamedTuple):
    objects: list[DocumentObject]
    missing: list[Missing]

    @property
    def data(self) -> list[Pipeline]:
        rules = space_rules(self.objects[0].Document)
        lines = (pipeline_of(obj, obj.Label, rules) for obj in self.objects)
        return [replace(own, ledger=cut_up(own, self.up).ledger) for own in lines]

    @property
    def up(self) -> Vec:
        space = space_of(self.objects[0].Document)
        return unit(vec(space.Up)) if space else Z_UP


def make_bom(doc: Document | None = None, pipelines: Chosen | None = None, units: str | None = None) -> DocumentObject:
    """The bill of materials and cut list as a spreadsheet, in the user's units. A later call fills it anew."""
    doc, chosen = document(doc), None if pipelines is None else listed(pipelines)
    export = _export(doc, chosen)
    units = units or users_units()
    rows = rows_of(export.data, export.missing, units)
    with undo_step(doc, "Bill of materials"):
        sheet = fill_bill(doc, rows, chosen, units)
        doc.recompute()
    return sheet


def export_bom(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, units: str = "mm") -> None:
    export = _export(document(doc), pipelines)
    write_bom(export.data, path, export.missing, units)


def export_pcf(
    folder: PathLike,
    doc: Document | None = None,
    pipelines: Chosen | None = None,
    z_up: bool = False,
    dialect: str = CAEPIPE,
) -> list[Path]:
    """With `z_up`, coordinates are turned so that the space's up is Z."""
    export = _export(document(doc), pipelines)
    return write_pcf(export.data, folder, export.up if z_up else Z_UP, export.missing, dialect)


def export_step(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None) -> None:
    export = _export(document(doc), pipelines)
    write_step(export.objects, path, export.missing)


def missing_from_export(doc: Document, pipelines: Chosen | None) -> list[Missing]:
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    return [Missing(own.name, own.reason or "Not routed yet.") for own in map(outcome, chosen) if not own.route]


def _export(doc: Document, pipelines: Chosen | None) -> _Export:
    """No clash goes to the workshop: a doubtful pipeline is checked first."""
    proxies.prepare(doc)
    doc.recompute()
    bring_up_to_date(doc)
    chosen = objects_of(doc, PIPELINE) if pipelines is None else listed(pipelines)
    expect(PIPELINE, chosen)
    routed, missing = [obj for obj in chosen if outcome(obj).route], missing_from_export(doc, chosen)
    if not routed:
        raise InputError("There is no routed pipeline to export.")
    doubtful = [obj for obj in routed if obj.Status != ROUTED]
    faults = (
        [finding for finding in check(doc, doubtful) if finding.rule not in ("out_of_date", "span", "spool", MISMATCH)]
        if doubtful
        else []
    )
    if faults:
        raise InputError(
            f"{faults[0].pipeline.Label} cannot be exported until it is mended or routed again. {faults[0].message}"
        )
    for name, reason in missing:
        FreeCAD.Console.PrintWarning(f"Not included: {name}. {reason}\n")
    return _Export(routed, missing)
