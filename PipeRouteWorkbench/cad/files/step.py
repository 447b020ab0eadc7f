"""Writes pipelines to a STEP file, atomically. FreeCAD does not report a full disk, so it is read back."""

from __future__ import annotations

import re
import tempfile
from pathlib import Path
from typing import Sequence, Tuple

import FreeCAD
import Part

from ...exchange.files import PathLike, replacing
from ...first_run.children import Child, host_command
from ...model.pauses import with_pauses
from ...model.routing import Missing
from ..kinds import DocumentObject
from ..objects.pipeline import supports_of
from ..shapes.object_paths import path_to
from ..solids.supports import supports_shape

Labelled = Tuple[str, Part.Shape]
_EMPTY = "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('No pipes'),'2;1');\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n"


def write_step(
    pipelines: Sequence[DocumentObject], path: PathLike, missing: Sequence[Missing] = (), revision: str = ""
) -> None:
    with replacing(path) as scratch:
        plain = scratch.with_name("pipes.step")
        if pipelines:
            _export_pipelines(pipelines, plain)
        else:  # so that the pipes of an earlier run do not pass for this one's
            plain.write_text(_EMPTY)
        text = plain.read_bytes().decode("utf-8", "replace") if plain.exists() else ""
        if "END-ISO-10303-21" not in text[-200:]:
            raise OSError(f"{path}: could not be written; is the disk full?")
        lacking = "".join(f"'Not included: {_quoted(name)}',\n" for name, _ in missing)
        lacking += f"'Revision: {revision}',\n" * bool(revision)
        text = re.sub(r"FILE_DESCRIPTION\(\s*\(", lambda start: start[0] + lacking, text, count=1)
        scratch.write_bytes((text if text.isascii() else re.sub(r"[^\x00-\x7f]+", _escaped, text)).encode())


def _export_pipelines(pipelines: Sequence[DocumentObject], path: Path) -> None:
    """The exporter ignores containers, and may ignore placements, so a pipeline in a container needs a copy.

    Supports need copies too, because only the supports of these pipelines are wanted.
    """
    import Import

    needs_copies = any(obj.Mount or supports_of(obj) for obj in pipelines)
    assembly = "Pipes" if needs_copies else pipelines[0].Document.Name
    if FreeCAD.GuiUp:
        _export_in_child(assembly, _in_model_coordinates(pipelines), path)
    elif needs_copies:
        _export(assembly, _in_model_coordinates(pipelines), path)
    else:
        Import.export(list(pipelines), str(path))


def _in_model_coordinates(pipelines: Sequence[DocumentObject]) -> list[Labelled]:
    shapes: list[Labelled] = [
        (obj.Label, Part.makeCompound(path_to(obj).shape()[0].Solids)) for obj in with_pauses(pipelines)
    ]
    supports = [support for pipeline in pipelines for support in supports_of(pipeline)]
    return [*shapes, ("Supports", supports_shape(supports))] if supports else shapes


def _export_in_child(assembly: str, shapes: Sequence[Labelled], path: Path) -> None:
    """FreeCAD's exporter takes seconds in one step, during which a window of the same process would stand still."""
    with tempfile.TemporaryDirectory(prefix="piperoute-") as folder:
        brep, labels = Path(folder, "pipes.brep"), [label for label, _ in shapes]
        Part.makeCompound([shape for _, shape in shapes]).exportBrep(str(brep))
        arguments = assembly, labels, str(brep), str(path.absolute())
        ending = Child(host_command(), "export_brep", __name__, arguments).wait()
    if not ending.began:
        _export(assembly, shapes, path)
    elif ending.error or ending.death:
        raise OSError(f"FreeCAD could not write the STEP file: {ending.error or ending.death}")


def export_brep(assembly: str, labels: Sequence[str], brep: str, path: str) -> None:
    """The child's step. The file holds a compound, with a shape for each label."""
    shapes = Part.read(brep).childShapes()
    if len(shapes) != len(labels):
        raise OSError(f"{brep}: could not be written; is the disk full?")
    _export(assembly, list(zip(labels, shapes)), Path(path))


def _export(assembly: str, shapes: Sequence[Labelled], path: Path) -> None:
    """The exporter names the assembly after the document. FreeCAD adds a number if that name is in use."""
    import Import

    active, scratch = FreeCAD.ActiveDocument, FreeCAD.newDocument(assembly, assembly, True, True)
    try:
        copies = [scratch.addObject("Part::Feature", "Pipeline") for _ in shapes]
        for copy, (label, shape) in zip(copies, shapes):
            copy.Label, copy.Shape = label, shape
        Import.export(copies, str(path))
    finally:
        FreeCAD.closeDocument(scratch.Name)
        if active:
            FreeCAD.setActiveDocument(active.Name)


def _quoted(name: str) -> str:
    return " ".join(name.split()).replace("\\", "\\\\").replace("'", "''")


def _escaped(letters: re.Match[str]) -> str:
    """OpenCASCADE writes names as UTF-8, which other readers of STEP do not take."""
    return f"\\X2\\{letters[0].encode('utf-16-be').hex().upper()}\\X0\\"
