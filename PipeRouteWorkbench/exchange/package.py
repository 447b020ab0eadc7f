"""All that a workshop needs, in one folder."""

from __future__ import annotations

from pathlib import Path

from .bends import write_bends
from .bom import write_bom
from .files import PathLike
from .ifc.model import write_ifc
from .isometric.files import OnProgress, Plant, Portfolio
from .pcf import check_dialect, write_pcf
from .pcf_records import CAEPIPE


def write_package(
    plant: Plant, folder: PathLike, units: str = "mm", dialect: str = CAEPIPE, progress: OnProgress = None
) -> list[Path]:
    """The bend table is written even when it is empty, so that none is left from an earlier export."""
    check_dialect(dialect)
    portfolios = {"isometrics": Portfolio(by_spool=False), "spools": Portfolio(by_spool=True)}
    for draughtsman in plant.draughtsmen(units, progress):
        for portfolio in portfolios.values():
            portfolio.add(draughtsman)
    paths = [path for name, own in portfolios.items() for path in own.write(Path(folder, name), plant.missing)]
    paths += write_pcf(plant.pipelines, Path(folder, "pcf"), plant.up, plant.missing, dialect)
    bill, bends, model = (Path(folder, name) for name in ("materials.csv", "bends.csv", "pipes.ifc"))
    write_bom(plant.pipelines, bill, plant.missing, units)
    write_bends(plant.pipelines, bends, plant.missing, units)
    write_ifc(plant.pipelines, model, plant.missing, plant.name)
    return [*paths, bill, bends, model]
