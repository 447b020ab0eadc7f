"""Writes pipelines to a STEP file, atomically. FreeCAD does not report a full disk, so it is read back."""

from __future__ import annotations

import re
from contextlib import contextmanager
from typing import Iterator, Sequence

import FreeCAD
import Part

from ...exchange.files import PathLike, replacing
from ...model.routing import Missing
from ..kinds import DocumentObject
from ..objects.pipeline import supports_of
from ..shapes.object_paths import path_to
from ..solids.supports import supports_shape

_EMPTY = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('No pipes'),'2;1');\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n"


def write_step(
    pipelines: Sequence[DocumentObject], path: PathLike, missing: Sequence[Missing] = (), revision: str = ""
) -> None:
    import Import

    with replacing(path) as scratch:
        plain = scratch.with_name("pipes.step")
        if pipelines:
            with _in_model_coordinates(pipelines) as objects:
                Import.export(objects, str(plain))
        else:  # so that the pipes of an earlier run do not pass for this one's
            plain.write_text(_EMPTY)
        text = plain.read_bytes().decode("utf-8", "replace") if plain.exists() else ""
        if "END-ISO-10303-21" not in text[-200:]:
            raise OSError(f"{path}: could not be written; is the disk full?")
        lacking = "".join(f"'Not included: {_quoted(name)}',\n" for name, _ in missing)
        lacking += f"'Revision: {revision}',\n" * bool(revision)
        text = re.sub(r"FILE_DESCRIPTION\(\s*\(", lambda start: start[0] + lacking, text, count=1)
        scratch.write_bytes(re.sub(r"[^\x00-\x7f]+", _escaped, text).encode())


@contextmanager
def _in_model_coordinates(pipelines: Sequence[DocumentObject]) -> Iterator[list[DocumentObject]]:
    """The exporter ignores containers, and may ignore placements, so pipelines that have one go by way of copies.

    So do supports, for only those of these pipelines are wanted.
    """
    supports = [support for pipeline in pipelines for support in supports_of(pipeline)]
    if not (supports or any(pipeline.Mount for pipeline in pipelines)):
        yield list(pipelines)
        return
    active, scratch = FreeCAD.ActiveDocument, FreeCAD.newDocument("Pipes", "Pipes", True, True)
    try:
        copies = [scratch.addObject("Part::Feature", "Pipeline") for _ in pipelines]
        for copy, pipeline in zip(copies, pipelines):
            copy.Label, copy.Shape = pipeline.Label, Part.makeCompound(path_to(pipeline).shape()[0].Solids)
        if supports:
            copies.append(scratch.addObject("Part::Feature", "Supports"))
            copies[-1].Shape = supports_shape(supports)
        yield copies
    finally:
        FreeCAD.closeDocument(scratch.Name)
        if active:
            FreeCAD.setActiveDocument(active.Name)


def _quoted(name: str) -> str:
    return " ".join(name.split()).replace("\\", "\\\\").replace("'", "''")


def _escaped(letters: re.Match[str]) -> str:
    """OpenCASCADE writes names as UTF-8, which other readers of STEP do not take."""
    return f"\\X2\\{letters[0].encode('utf-16-be').hex().upper()}\\X0\\"
