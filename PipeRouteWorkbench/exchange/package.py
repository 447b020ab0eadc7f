"""All that a workshop needs, in one folder."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Callable, Sequence

from ..model.errors import MissingDependency
from .exports import EXPORTS, ExportOptions
from .files import PathLike, scratch_folder, write_text
from .folders import NOT_INCLUDED, begins_with, earlier_files, list_earlier
from .isometric.files import Portfolio, draughtsmen, is_sheet
from .package_folder import NEW, PackageFolder
from .pcf import check_dialect, is_pcf
from .pcf_records import CAEPIPE
from .plant import OnProgress, Plant

ISOMETRICS, SPOOLS, PCF = "isometrics", "spools", "pcf"
BILL, BENDS, MODEL = "materials.csv", "bends.csv", "pipes.ifc"
PDF, NO_PDF = "isometrics.pdf", "NO-PDF.txt"
Printer = Callable[[Sequence[Path], Path, str], None]  # it gets the sheets, the file to write, and a title
# What each of these files of release 2 has near its beginning.
_SIGNATURES = {BILL: "List,Pipeline,Item", BENDS: "Pipeline,", MODEL: "'PipeRoute'", NOT_INCLUDED: "These pipelines"}


def write_package(
    plant: Plant,
    folder: PathLike,
    units: str = "mm",
    dialect: str = CAEPIPE,
    progress: OnProgress = None,
    printer: Printer | None = None,
) -> list[Path]:
    """It takes the place of the package that the folder has, and leaves every other file there alone."""
    check_dialect(dialect)
    # The sheets of lines and of spools are drawn together, which is quicker than their two exports.
    portfolios = {ISOMETRICS: Portfolio(by_spool=False), SPOOLS: Portfolio(by_spool=True)}
    for draughtsman in draughtsmen(plant, units, progress):
        for portfolio in portfolios.values():
            portfolio.add(draughtsman)
    target = Path(folder)
    target.mkdir(parents=True, exist_ok=True)
    package = PackageFolder(target, partial(_is_from_release_2, target))
    with scratch_folder(target) as scratch:
        staged = scratch / NEW
        paths = [
            path for name, portfolio in portfolios.items() for path in portfolio.write(staged / name, plant.missing)
        ]
        for export in (export for export in EXPORTS if export.in_package and export.is_due(plant)):
            made = export.write(plant, staged / export.in_package, ExportOptions(units, dialect, z_up=True))
            paths += [staged / export.in_package] if export.suffix else made
        paths += _printed([path for path in paths if is_sheet(path)], staged, plant.name, printer) if printer else []
        written = [target / path.relative_to(staged) for path in paths]
        current = [*written, *(target / name for name in package.files)]
        for name, is_ours in ((ISOMETRICS, is_sheet), (SPOOLS, is_sheet), (PCF, is_pcf)):
            list_earlier(staged / name, name, earlier_files(target / name, current, is_ours))
        package.replace_with(scratch)
    return sorted(written, key=lambda path: path.parent == target)


def _printed(sheets: Sequence[Path], folder: Path, title: str, printer: Printer) -> list[Path]:
    """Without Qt, the package has a file that says so."""
    try:
        printer(sheets, folder / PDF, title)
    except MissingDependency as error:
        (folder / PDF).unlink(missing_ok=True)
        write_text(folder / NO_PDF, f"{PDF} was not written. {error}\nThe SVG files have all the sheets.\n")
        return [folder / NO_PDF]
    return [folder / PDF]


def lack_of_pdf(written: Sequence[Path]) -> str:
    """Why a package has no PDF; empty if it has."""
    return "".join(path.read_text(encoding="utf-8").splitlines()[0] for path in written if path.name == NO_PDF)


def _is_from_release_2(root: Path, path: Path) -> bool:
    """Only in a folder that has that release's package."""
    if not ((root / PCF).is_dir() and begins_with(root / MODEL, _SIGNATURES[MODEL])):
        return False
    return begins_with(path, _SIGNATURES[path.name]) if path.name in _SIGNATURES else is_sheet(path) or is_pcf(path)
