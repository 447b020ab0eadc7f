"""Exports that write a file for each pipeline: their names, and the lists of those that are lacking or old."""

from __future__ import annotations

import glob
import re
from contextlib import suppress
from itertools import count
from pathlib import Path
from typing import Callable, Iterable, Sequence

from ..model.routing import Missing
from .files import write_text

NOT_INCLUDED = "not-included.txt"
HEAD_BYTES = 2**16  # an IFC file's header names every pipeline that it lacks
_EARLIER = "These files are from an earlier export. They may be out of date, so do not build from them:"


def file_name(name: str, ending: str, taken: set[str]) -> str:
    """Safe on every system, and never outside the folder. `taken` are in lower case."""
    plain = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name).strip(". ").encode(errors="replace")
    stem = plain[:150].decode(errors="ignore") or "pipeline"
    if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE):
        stem = f"_{stem}"
    names = (f"{stem}{f'-{number}' if number > 1 else ''}{ending}" for number in count(1))
    return next(name for name in names if name.casefold() not in taken)


def list_missing(
    folder: Path, missing: Sequence[Missing], written: Sequence[Path], called: str, ending: str
) -> list[Path]:
    """Beside the files. It warns of their files from an earlier export, and returns those. `ending` is a pattern."""
    lines, warned_of = [f"These pipelines have no route, and so no {called}:"], []
    for lacking in missing:
        old = sorted(set(folder.glob(glob.escape(file_name(lacking.name, "", set())) + ending)) - set(written))
        warning = "".join(f" {path.name} is from an earlier export; do not use it." for path in old)
        lines.append(" ".join(f"{lacking.message}{warning}".split()))
        warned_of += old
    _write_listing(folder / NOT_INCLUDED, lines)
    return warned_of


def earlier_files(folder: Path, current: Iterable[Path], is_ours: Callable[[Path], bool]) -> list[Path]:
    """Those that PipeRoute wrote at another time, as for a pipeline that is gone or has been renamed."""
    names = {path.name.casefold() for path in current if path.parent == folder}
    return [path for path in sorted(folder.glob("*")) if path.name.casefold() not in names and is_ours(path)]


def list_earlier(folder: Path, kind: str, earlier: Sequence[Path]) -> None:
    _write_listing(folder / f"earlier-{kind}.txt", [_EARLIER, *(path.name for path in earlier)])


def begins_with(path: Path, signature: str, within: int = HEAD_BYTES) -> bool:
    """Whether a file has this text near its beginning."""
    with suppress(OSError):
        if path.is_file():
            with open(path, "rb") as file:
                return signature.encode() in file.read(within)
    return False


def _write_listing(path: Path, lines: Sequence[str]) -> None:
    """A heading with nothing under it is no listing, and removes the last one."""
    if lines[1:]:
        write_text(path, "\n".join(lines) + "\n")
    elif begins_with(path, lines[0], len(lines[0])):
        path.unlink()
