"""Isometrics as SVG files, one a sheet."""

from __future__ import annotations

import re
from pathlib import Path
from typing import Iterator, Sequence

from ...model.messages.terms import Stage
from ...model.routing import Missing, Progress
from ..files import PathLike, write_text
from ..folders import begins_with, earlier_files, file_name, list_earlier, list_missing
from ..plant import OnProgress, Plant
from .drawing import Draughtsman
from .sheet import SIGNATURE
from .stamping import Stamper

SIGNATURE_WITHIN = 200  # bytes


def draughtsmen(plant: Plant, units: str, progress: OnProgress = None) -> Iterator[Draughtsman]:
    stamper = Stamper(plant.register, units, plant.title_block)
    for done, pipeline in enumerate(plant.pipelines):
        if progress:
            progress(Progress(Stage.DRAWING(name=pipeline.name), done, len(plant.pipelines), pipeline.name))
        yield Draughtsman(pipeline, plant.up, units, plant.name, plant.frames, stamper)


class Portfolio:
    """The sheets for one folder. All are drawn before the first is written."""

    def __init__(self, by_spool: bool) -> None:
        self._by_spool = by_spool
        self._files: dict[str, str] = {}
        self._stems: set[str] = set()
        self._taken: set[str] = set()

    def add(self, draughtsman: Draughtsman) -> None:
        stem = file_name(draughtsman.name, "", self._stems)
        self._stems.add(stem.casefold())
        for drawing in draughtsman.drawings(self._by_spool):
            for number, sheet in enumerate(drawing.sheets, 1):
                name = file_name(stem, f"{drawing.ending}{f'-sheet-{number}' if number > 1 else ''}.svg", self._taken)
                self._taken.add(name.casefold())
                self._files[name] = sheet.svg()

    def write(self, folder: Path, missing: Sequence[Missing]) -> list[Path]:
        folder.mkdir(parents=True, exist_ok=True)
        for name, text in self._files.items():
            write_text(folder / name, text)
        self._remove_superseded(folder)
        paths = [folder / name for name in self._files]
        warned_of = list_missing(folder, missing, paths, "isometric", "-SP*.svg" if self._by_spool else ".svg")
        sheets = earlier_files(folder, [*paths, *warned_of], is_sheet)
        earlier = (sheet for sheet in sheets if _is_of_a_spool(sheet) == self._by_spool)
        list_earlier(folder, "spools" if self._by_spool else "isometrics", list(earlier))
        return paths

    def _remove_superseded(self, folder: Path) -> None:
        """Sheets of these pipelines that are no more, which a shop would else build from. Only PipeRoute's own."""
        pattern = r"(.*)-sp\d+(-sheet-\d+)?\.svg" if self._by_spool else r"(.*)-sheet-\d+\.svg"
        for path in (
            path for path in folder.glob("*.svg") if path.name.casefold() not in self._taken and path.is_file()
        ):
            found = re.fullmatch(pattern, path.name.casefold())
            if found and found[1] in self._stems and is_sheet(path):
                path.unlink()


def is_sheet(path: Path) -> bool:
    """Whether it is one that PipeRoute drew."""
    return path.suffix == ".svg" and begins_with(path, SIGNATURE, SIGNATURE_WITHIN)


def _is_of_a_spool(sheet: Path) -> bool:
    return bool(re.search(r"-SP\d+(-sheet-\d+)?$", sheet.stem))


def write_isometrics(
    plant: Plant, folder: PathLike, units: str = "mm", by_spool: bool = False, progress: OnProgress = None
) -> list[Path]:
    portfolio = Portfolio(by_spool)
    for draughtsman in draughtsmen(plant, units, progress):
        portfolio.add(draughtsman)
    return portfolio.write(Path(folder), plant.missing)
