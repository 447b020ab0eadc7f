"""PCF, the Piping Component File that isometric and stress tools read: one file a pipeline."""

from __future__ import annotations

from pathlib import Path
from typing import Sequence

from ..model.errors import InputError
from ..model.pauses import with_pauses
from ..model.pipeline import Pipeline
from ..model.routing import Missing
from ..model.vectors import Vec
from .files import PathLike, write_text
from .folders import begins_with, earlier_files, file_name, list_earlier, list_missing
from .pcf_records import CAEPIPE, DIALECTS, ENCODING, HEADER, Records

Z_UP = (0.0, 0.0, 1.0)


def write_pcf(
    pipelines: Sequence[Pipeline],
    folder: PathLike,
    up: Vec = Z_UP,
    missing: Sequence[Missing] = (),
    dialect: str = CAEPIPE,
    revision: str = "",
) -> list[Path]:
    """The model is turned so that `up` becomes the format's Z."""
    check_dialect(dialect)
    texts = ["\n".join(Records(pipeline, up, dialect, revision).lines()) + "\n" for pipeline in with_pauses(pipelines)]
    Path(folder).mkdir(parents=True, exist_ok=True)
    paths: list[Path] = []
    taken: set[str] = set()
    for pipeline, text in zip(pipelines, texts):
        paths.append(Path(folder, file_name(pipeline.name, ".pcf", taken)))
        taken.add(paths[-1].name.casefold())
        write_text(paths[-1], text, ENCODING)
    warned_of = list_missing(Path(folder), missing, paths, "PCF file", ".pcf")
    list_earlier(Path(folder), "pcf", earlier_files(Path(folder), [*paths, *warned_of], is_pcf))
    return paths


def is_pcf(path: Path) -> bool:
    """Whether it is one that PipeRoute wrote."""
    return path.suffix == ".pcf" and begins_with(path, "\n".join(HEADER))


def check_dialect(dialect: str) -> None:
    if dialect not in DIALECTS:
        raise InputError(f"dialect must be {' or '.join(DIALECTS)}, not {dialect!r}")
