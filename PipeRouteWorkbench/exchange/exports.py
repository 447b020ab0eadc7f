"""The table of exports. The command line, the menu and the workshop package are made from it."""

from __future__ import annotations

from pathlib import Path
from typing import Any, Callable, NamedTuple

from ..model.errors import InputError
from ..model.fabrication.bending import CONVENTION
from ..model.network.penetrations import penetrations_in
from ..model.translation import QT_TRANSLATE_NOOP
from .bends import NO_BENDS, write_bends
from .bom import write_bom
from .files import PathLike
from .flow_sheet import NO_FLOWS, write_flow_sheet
from .holes.hole_list import NO_HOLES, write_holes
from .holes.plate_drawing import write_plate_drawings
from .ifc.model import write_ifc
from .isometric.files import write_isometrics
from .pcf import Z_UP, write_pcf
from .pcf_records import CAEPIPE, DIALECTS
from .plant import OnProgress, Plant
from .revisions.change_list import write_changes


class ExportOptions(NamedTuple):
    units: str = "mm"
    dialect: str = CAEPIPE
    z_up: bool = False  # whether PCF coordinates are turned so that up is Z
    progress: OnProgress = None


class MenuEntry(NamedTuple):
    """An export in the GUI. `name` also names its icon. Without a `macro` of its own, it calls `export`."""

    name: str
    label: str
    tip: str
    macro: str = ""
    needs_rule: str = ""  # it is refused at once unless a pipeline has this rule


class Export(NamedTuple):
    """`name` is its flag. It writes one file with this `suffix`, or without a suffix a folder of files."""

    name: str
    suffix: str
    help: str
    write: Callable[[Plant, PathLike, ExportOptions], Any]
    command: MenuEntry | None = None
    in_package: str = ""  # its file or folder there
    has_units: bool = False
    has_dialect: bool = False
    remark: Callable[[Any, ExportOptions], str] | None = None  # for the command line, from what `write` returned
    is_due: Callable[[Plant], bool] = bool  # whether a package has it


def _write_pcf(plant: Plant, folder: PathLike, options: ExportOptions) -> list[Path]:
    return write_pcf(
        plant.pipelines, folder, plant.up if options.z_up else Z_UP, plant.missing, options.dialect, plant.revision
    )


def _pcf_remark(_paths: list[Path], options: ExportOptions) -> str:
    return f"PCF: {DIALECTS[options.dialect]} --pcf-dialect chooses between {' and '.join(DIALECTS)}."


def _has_holes(plant: Plant) -> bool:
    return any(penetrations_in(pipeline.runs) for pipeline in plant.pipelines)


EXPORTS = (
    Export(
        "bom",
        "csv",
        "write the bill of materials and cut list",
        lambda plant, path, options: write_bom(plant.pipelines, path, plant.missing, options.units, plant.revision),
        MenuEntry(
            "ExportBom",
            QT_TRANSLATE_NOOP("PipeRoute", "Export bill of materials…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write the materials and the cut list as CSV"),
            "export_bom",
        ),
        in_package="materials.csv",
        has_units=True,
    ),
    Export(
        "pcf",
        "",
        "write a PCF file for each pipeline",
        _write_pcf,
        MenuEntry(
            "ExportPcf",
            QT_TRANSLATE_NOOP("PipeRoute", "Export PCF…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write a PCF file for each pipeline, for isometric and stress tools"),
            "export_pcf",
        ),
        in_package="pcf",
        has_dialect=True,
        remark=_pcf_remark,
    ),
    Export(
        "iso",
        "",
        "write an SVG isometric for each pipeline",
        lambda plant, folder, options: write_isometrics(plant, folder, options.units, False, options.progress),
        MenuEntry(
            "ExportIso",
            QT_TRANSLATE_NOOP("PipeRoute", "Export isometrics…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write an SVG isometric for each pipeline"),
            "export_isometrics",
        ),
        has_units=True,
    ),
    Export(
        "iso-spools",
        "",
        "write an SVG isometric for each spool",
        lambda plant, folder, options: write_isometrics(plant, folder, options.units, True, options.progress),
        has_units=True,
    ),
    Export(
        "bends",
        "csv",
        "write the bend tables of pulled pipe",
        lambda plant, path, options: write_bends(plant.pipelines, path, plant.missing, options.units, plant.revision),
        MenuEntry(
            "ExportBends",
            QT_TRANSLATE_NOOP("PipeRoute", "Export bend tables…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write the feeds, rotations and bends of pulled pipe as CSV"),
            "export_bends",
            needs_rule="pulled_bends",
        ),
        in_package="bends.csv",
        has_units=True,
        remark=lambda pieces, _options: f"Bends: {CONVENTION}" if pieces else NO_BENDS,
    ),
    Export(
        "holes",
        "csv",
        "write the list of the holes in plates",
        lambda plant, path, options: write_holes(plant, path, options.units),
        MenuEntry(
            "ExportHoles",
            QT_TRANSLATE_NOOP("PipeRoute", "Export hole list…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write the plate, line, place, size and kind of each hole as CSV"),
            "export_holes",
        ),
        in_package="holes.csv",
        has_units=True,
        remark=lambda count, _options: f"Holes: {count}." if count else NO_HOLES,
        is_due=_has_holes,
    ),
    Export(
        "plates",
        "",
        "write an SVG drawing of each plate that has holes",
        lambda plant, folder, options: write_plate_drawings(plant, folder, options.units),
        MenuEntry(
            "ExportPlates",
            QT_TRANSLATE_NOOP("PipeRoute", "Export plate drawings…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write an SVG drawing of each plate that has holes"),
        ),
        in_package="plates",
        has_units=True,
        is_due=_has_holes,
    ),
    Export(
        "ifc",
        "ifc",
        "write the pipes as IFC4",
        lambda plant, path, _options: write_ifc(
            plant.pipelines, path, plant.missing, plant.name, plant.obstacles, plant.revision
        ),
        MenuEntry(
            "ExportIfc",
            QT_TRANSLATE_NOOP("PipeRoute", "Export IFC…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write the pipelines, with their ports and supports, to an IFC4 file"),
            "export_ifc",
        ),
        in_package="pipes.ifc",
    ),
    Export(
        "flow",
        "html",
        "write the flow sheet",
        lambda plant, path, options: write_flow_sheet(plant, path, options.units),
        MenuEntry(
            "ExportFlow",
            QT_TRANSLATE_NOOP("PipeRoute", "Export flow sheet…"),
            QT_TRANSLATE_NOOP("PipeRoute", "Write the inputs, the method and each section's flow and pressure as HTML"),
        ),
        in_package="flow.html",
        has_units=True,
        remark=lambda count, _options: f"Flow: pipelines on the sheet: {count}." if count else NO_FLOWS,
        is_due=lambda plant: any(line.name in plant.flows() for line in plant.pipelines),
    ),
    Export(
        "changes",
        "csv",
        "write what has changed in spools, holes and materials since the revision that the workshop has",
        lambda plant, path, options: write_changes(plant, path, options.units),
        in_package="changes.csv",
        has_units=True,
    ),
)


def export_named(name: str) -> Export:
    for export in EXPORTS:
        if export.name == name:
            return export
    raise InputError(f"There is no export {name!r}. The exports are {', '.join(export.name for export in EXPORTS)}.")
