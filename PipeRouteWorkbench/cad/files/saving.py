"""Writes documents atomically. FreeCAD does not report a full disk, so they are read back."""

from __future__ import annotations

import zipfile

from ...exchange.files import PathLike, replacing
from ..kinds import Document
from .view_file import view_file

VIEWS = "GuiDocument.xml"


def save_document(doc: Document, path: PathLike, original: str | None = None) -> None:
    """Headless FreeCAD drops colours and visibility; they are carried over from the original, or made."""
    with replacing(path) as scratch:
        plain = scratch.with_name("document.FCStd")  # FreeCAD would add its suffix to any other spelling
        doc.saveCopy(str(plain))
        if not zipfile.is_zipfile(plain):
            raise OSError(f"{path}: could not be written; is the disk full?")
        with zipfile.ZipFile(plain, "a", zipfile.ZIP_DEFLATED) as archive:
            if VIEWS not in archive.namelist():
                for name, data in _views_of(original) or [(VIEWS, view_file(doc).encode())]:
                    archive.writestr(name, data)
        plain.replace(scratch)


def _views_of(original: str | None) -> list[tuple[str, bytes]]:
    """The view file and the files that follow it, in their order, which FreeCAD's reader relies on."""
    if original is None:
        return []
    with zipfile.ZipFile(original) as archive:
        names = archive.namelist()
        return [(name, archive.read(name)) for name in names[names.index(VIEWS) :]] if VIEWS in names else []
