"""A package's folder: its list of its own files, and the change from the old package to the new one."""

from __future__ import annotations

import hashlib
import json
import os
import shutil
from contextlib import suppress
from pathlib import Path, PurePosixPath
from typing import Callable, Dict, Iterator, List, Mapping

from ..model.errors import InputError
from .files import SCRATCH_PREFIX, read_bytes, write_text

Digests = Dict[str, List[str]]  # by a file's path in the package; while a package is replaced, a file may have two
FILE_LIST, UNFINISHED = "package-files.json", "INCOMPLETE-DO-NOT-USE.txt"
NEW, OLD = "new-package", "old-package"  # within the scratch folder
_ABOUT = "PipeRoute wrote these files, and replaces or removes no others. Each has its SHA-256."
_WARNING = "The export of this package was interrupted, so it mixes old and new files. Export it again.\n"


class PackageFolder:
    """A file is the package's if the list names it and nobody has changed it since."""

    def __init__(self, folder: Path, is_from_release_2: Callable[[Path], bool]) -> None:
        """Release 2 wrote no list, so its files are known by their contents."""
        self._folder, self._is_from_release_2 = folder, is_from_release_2
        self._has_list = os.path.lexists(folder / FILE_LIST)
        self._listed = _read_list(folder / FILE_LIST) if self._has_list else {}
        self.files = {name for name, digests in self._listed.items() if (_digest(folder / name) or None) in digests}

    def replace_with(self, scratch: Path) -> None:
        """With the files in its folder NEW. An error leaves the old package, and a crash leaves a warning."""
        folder, staged = self._folder, scratch / NEW
        new = {path.relative_to(staged).as_posix(): [_digest(path)] for path in staged.rglob("*") if path.is_file()}
        self._check_free(new)
        old = {name: [_digest(folder / name)] for name in sorted({*self.files, *new}) if (folder / name).is_file()}
        was_unfinished, moved = (folder / UNFINISHED).exists(), []
        write_text(folder / UNFINISHED, _WARNING)
        try:
            self._write_list({name: [*old.get(name, ()), *new.get(name, ())] for name in {*old, *new}})
            for source, target in _moves(folder, scratch, old, new):
                target.parent.mkdir(parents=True, exist_ok=True)
                moved.append((source, target))
                os.replace(source, target)
            self._write_list(new)
        except BaseException:
            with suppress(OSError):
                self._take_back(moved)
                if not was_unfinished:
                    (folder / UNFINISHED).unlink()
            raise
        (folder / UNFINISHED).unlink()
        for left in folder.glob(f"{SCRATCH_PREFIX}*/{NEW}"):  # this export's, and that of any which was killed
            shutil.rmtree(left.parent, ignore_errors=True)

    def _check_free(self, new: Digests) -> None:
        """Some file systems ignore the case of letters, so a file may be there under another spelling."""
        known = {digest for name in self.files for digest in self._listed[name]}
        for name, digests in new.items():
            path = self._folder / name
            if path.parent.is_file():
                raise InputError(f"{path.parent} is a file, and the package needs a folder of that name.")
            if not os.path.lexists(path) or _digest(path) in known or _digest(path) in digests:
                continue
            if self._has_list or not self._is_from_release_2(path):
                why = "was changed after it was exported" if name in self._listed else "is not a file of this package"
                raise InputError(f"{path} {why}, so it is not overwritten. Move it away, or choose another folder.")

    def _take_back(self, moved: list[tuple[Path, Path]]) -> None:
        for source, target in reversed(moved):
            if not source.exists():
                os.replace(target, source)
        if self._has_list:
            self._write_list(self._listed)
        else:
            (self._folder / FILE_LIST).unlink(missing_ok=True)

    def _write_list(self, digests: Mapping[str, list[str]]) -> None:
        listing = {"about": _ABOUT, "files": dict(sorted(digests.items()))}
        write_text(self._folder / FILE_LIST, json.dumps(listing, indent=1, ensure_ascii=False) + "\n")


def _moves(folder: Path, scratch: Path, old: Digests, new: Digests) -> Iterator[tuple[Path, Path]]:
    yield from ((folder / name, scratch / OLD / name) for name in old if (folder / name).exists())
    yield from ((scratch / NEW / name, folder / name) for name in new)


def _read_list(path: Path) -> Digests:
    """Without any name that leads out of the folder."""
    try:
        files = json.loads(read_bytes(path))["files"]
        return {name: list(map(str, digests)) for name, digests in files.items() if _is_inside(name)}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is not the list of a package. Move it away, or choose another folder.") from None


def _is_inside(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return 0 < len(parts) <= 2 and not any(part in ("/", "..") or set(part) & set("\\:\0") for part in parts)


def _digest(path: Path) -> str:
    """Empty for a link or a folder, which is never the package's."""
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() and not path.is_symlink() else ""
