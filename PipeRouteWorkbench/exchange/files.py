"""Reads text as people save it, and writes files so that a failure leaves the old one whole."""

from __future__ import annotations

import codecs
import csv
import io
import os
import secrets
import shutil
from contextlib import contextmanager
from pathlib import Path
from typing import Iterable, Iterator, Sequence, Union

from ..model import limits
from ..model.errors import InputError

PathLike = Union[str, "os.PathLike[str]"]

SCRATCH_PREFIX = ".piperoute-"
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def check_readable(path: PathLike, most_bytes: int) -> None:
    if not os.path.isfile(path):
        raise InputError(f"{path}: {'is not a file' if os.path.exists(path) else 'no such file'}")
    if os.path.getsize(path) > most_bytes:
        raise InputError(f"{path}: is larger than {most_bytes // 2**20} MB; split it or simplify it")


def read_bytes(path: PathLike) -> bytes:
    check_readable(path, limits.FILE_BYTES)
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from error


def decode(data: bytes) -> str | None:
    """The text, if the bytes are in a Unicode encoding. A code page cannot be told from the bytes."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 8 * data[:400].count(0) > len(data[:400]):  # UTF-16 without its mark
        encoding = "utf-16-be" if data[:400:2].count(0) > data[1:400:2].count(0) else "utf-16-le"
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError:
        return None


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a scratch file of the same name, which takes the file's place only once it is complete."""
    if os.path.exists(path) and not os.path.isfile(path):  # a device or pipe, which a rename would destroy
        yield Path(path)
        return
    target = Path(os.path.realpath(path))
    with scratch_folder(target.parent) as folder:
        scratch = folder / target.name
        yield scratch
        with open(scratch, "rb+") as file:
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, scratch)
        os.replace(scratch, target)


@contextmanager
def scratch_folder(parent: Path) -> Iterator[Path]:
    """With its parent's permissions. On Windows, what is made in one of `tempfile`'s stays its owner's alone."""
    folder = parent / f"{SCRATCH_PREFIX}{secrets.token_hex(6)}"
    folder.mkdir()
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def write_text(path: PathLike, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(text.encode(encoding))


def write_table(path: PathLike, rows: Iterable[Sequence[object]], revision: str = "") -> None:
    text = io.StringIO()
    csv.writer(text).writerows([_cell(value) for value in row] for row in with_revision(rows, revision))
    write_text(path, text.getvalue(), "utf-8-sig")  # Excel needs the mark to read UTF-8


def with_revision(rows: Iterable[Sequence[object]], revision: str) -> Iterable[Sequence[object]]:
    """It stands in a last column of every row, so that it stays with rows that are copied."""
    return ([*row, revision if number else "Revision"] for number, row in enumerate(rows)) if revision else rows


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{value}" if isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@")) else value
