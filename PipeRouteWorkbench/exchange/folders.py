"""Exports that write a file for each pipeline: their names, and the list of those that are lacking."""

from __future__ import annotations

import glob
import re
from itertools import count
from pathlib import Path
from typing import Sequence

from ..model.routing import Missing
from .files import write_text

NOT_INCLUDED = "not-included.txt"


def file_name(name: str, ending: str, taken: set[str]) -> str:
    """Safe on every system, and never outside the folder. `taken` are in lower case."""
    plain = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", name).strip(". ").encode(errors="replace")
    stem = plain[:150].decode(errors="ignore") or "pipeline"
    if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", stem, re.IGNORECASE):
        stem = f"_{stem}"
    names = (f"{stem}{f'-{number}' if number > 1 else ''}{ending}" for number in count(1))
    return next(name for name in names if name.casefold() not in taken)


def list_missing(folder: Path, missing: Sequence[Missing], written: Sequence[Path], called: str, ending: str) -> None:
    """Beside the files, with a warning of any that an earlier export left. `ending` is a pattern."""
    lines, listing = [f"These pipelines have no route, and so no {called}:"], folder / NOT_INCLUDED
    for lacking in missing:
        old = sorted(set(folder.glob(glob.escape(file_name(lacking.name, "", set())) + ending)) - set(written))
        warning = "".join(f" {own.name} is from an earlier export; do not use it." for own in old)
        lines.append(" ".join(f"{lacking.message}{warning}".split()))
    if missing:
        write_text(listing, "\n".join(lines) + "\n")
    elif listing.is_file() and listing.read_bytes().startswith(lines[0].encode()):
        listing.unlink()
