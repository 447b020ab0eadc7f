"""The bill, drawings and exchange files of a document's routed pipelines. Each names those that it lacks."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from ...exchange.bom import rows_of
from ...exchange.exports import ExportOptions, export_named
from ...exchange.files import PathLike
from ...exchange.isometric.files import draughtsmen
from ...exchange.package import lack_of_pdf, write_package
from ...exchange.pcf_records import CAEPIPE
from ...exchange.plant import OnProgress
from ...model.pauses import with_pauses
from ...printing import print_sheets
from ..kinds import Document, DocumentObject, document, listed
from ..operations.cut_copies import cut_copies
from ..sheets.bill_sheet import fill_bill
from ..sheets.pages import fill_pages
from ..storage.preferences import users_units
from ..storage.undo import undo_step
from .routed import Chosen, routed_of
from .step import write_step


def make_bom(doc: Document | None = None, pipelines: Chosen | None = None, units: str | None = None) -> DocumentObject:
    """The bill of materials and cut list as a spreadsheet, in the user's units. A later call fills it anew."""
    doc, chosen = document(doc), None if pipelines is None else listed(pipelines)
    plant, units = routed_of(doc, chosen).plant, units or users_units()
    rows = rows_of(plant.pipelines, plant.missing, units)
    with undo_step(doc, "Bill of materials"):
        sheet = fill_bill(doc, rows, chosen, units, plant.revision)
        doc.recompute()
    return sheet


def export(
    kind: str, path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, **options: Any
) -> Any:
    """Any export that the command line has a flag for. The options are `units`, `dialect`, `z_up` and `progress`."""
    write = export_named(kind).write
    return write(routed_of(document(doc), pipelines).plant, path, ExportOptions(**options))


def export_bom(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, units: str = "mm") -> None:
    export("bom", path, doc, pipelines, units=units)


def export_pcf(
    folder: PathLike,
    doc: Document | None = None,
    pipelines: Chosen | None = None,
    z_up: bool = False,
    dialect: str = CAEPIPE,
) -> list[Path]:
    """With `z_up`, coordinates are turned so that the space's up is Z."""
    return export("pcf", folder, doc, pipelines, z_up=z_up, dialect=dialect)


def export_step(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None) -> None:
    routed = routed_of(document(doc), pipelines)
    write_step(routed.objects, path, routed.missing, routed.revision)


def make_isometrics(
    doc: Document | None = None,
    pipelines: Chosen | None = None,
    units: str | None = None,
    by_spool: bool = False,
    progress: OnProgress = None,
) -> list[DocumentObject]:
    """A TechDraw page for each sheet, in the user's units. A later call draws on the same pages anew."""
    doc = document(doc)
    routed, units = routed_of(doc, pipelines), units or users_units()
    drawn = [draughtsman.drawings(by_spool) for draughtsman in draughtsmen(routed.plant, units, progress)]
    with undo_step(doc, "Isometrics"):
        pages = [
            page
            for obj, drawings in with_pauses(zip(routed.objects, drawn))
            for page in fill_pages(obj, drawings, by_spool, units)
        ]
        doc.recompute()
    return pages


def export_isometrics(
    folder: PathLike,
    doc: Document | None = None,
    pipelines: Chosen | None = None,
    units: str = "mm",
    by_spool: bool = False,
    progress: OnProgress = None,
) -> list[Path]:
    return export("iso-spools" if by_spool else "iso", folder, doc, pipelines, units=units, progress=progress)


def export_bends(
    path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, units: str = "mm"
) -> int:
    """Return how many pieces the table has."""
    return export("bends", path, doc, pipelines, units=units)


def export_holes(
    path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None, units: str = "mm"
) -> int:
    """Return how many holes the list has."""
    return export("holes", path, doc, pipelines, units=units)


def make_cut_plates(doc: Document | None = None) -> list[DocumentObject]:
    """A copy of each crossed plate, with the holes of all pipelines. A later call cuts the same copies anew."""
    doc = document(doc)
    routed_of(doc, None)
    return cut_copies(doc)


def export_ifc(path: PathLike, doc: Document | None = None, pipelines: Chosen | None = None) -> None:
    export("ifc", path, doc, pipelines)


def export_package(
    folder: PathLike,
    doc: Document | None = None,
    pipelines: Chosen | None = None,
    units: str = "mm",
    dialect: str = CAEPIPE,
    progress: OnProgress = None,
) -> list[Path]:
    """Isometrics of the lines and of their spools, the bill, the bend tables, the holes, the changes, PCF and IFC."""
    written = write_package(routed_of(document(doc), pipelines).plant, folder, units, dialect, progress, print_sheets)
    if lack := lack_of_pdf(written):
        FreeCAD.Console.PrintWarning(f"{lack}\n")
    return written
