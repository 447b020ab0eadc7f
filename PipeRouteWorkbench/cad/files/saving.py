"""Writes documents atomically. FreeCAD does not report a full disk, so they are read back."""

from __future__ import annotations

import zipfile
from xml.sax.saxutils import quoteattr

import FreeCAD

from ...exchange.files import PathLike, replacing
from ...model.vectors import vec
from ..kinds import KEEP_OUT, PIPELINE, ZONE, Document, kind_of, objects_of
from ..objects.pipeline import runs_of
from ..storage.looks import colours_of, upright_view
from ..storage.properties import FORMAT

VIEWS = "GuiDocument.xml"
_VIEW = '<ViewProvider name={name} expanded="0"><Properties Count="{count}">{properties}</Properties></ViewProvider>'
_VIEW_FILE = """<?xml version="1.0" encoding="utf-8"?>
<Document SchemaVersion="1">
<ViewProviderData Count="{count}">
{views}
</ViewProviderData>
<Camera settings="{camera}"/>
</Document>
"""


def save_document(doc: Document, path: PathLike, original: str | None = None) -> None:
    """Headless FreeCAD drops colours and visibility; they are carried over from the original, or made."""
    with replacing(path) as scratch:
        plain = scratch.with_name("document.FCStd")  # FreeCAD would add its suffix to any other spelling
        doc.saveCopy(str(plain))
        if not zipfile.is_zipfile(plain):
            raise OSError(f"{path}: could not be written; is the disk full?")
        with zipfile.ZipFile(plain, "a", zipfile.ZIP_DEFLATED) as archive:
            if VIEWS not in archive.namelist():
                for name, data in _views_of(original) or [(VIEWS, _new_views(doc).encode())]:
                    archive.writestr(name, data)
        plain.replace(scratch)


def _views_of(original: str | None) -> list[tuple[str, bytes]]:
    """The view file and the files that follow it, in their order, which FreeCAD's reader relies on."""
    if original is None:
        return []
    with zipfile.ZipFile(original) as archive:
        names = archive.namelist()
        return [(name, archive.read(name)) for name in names[names.index(VIEWS) :]] if VIEWS in names else []


def _new_views(doc: Document) -> str:
    unreal = [obj.Source for obj in doc.Objects if kind_of(obj) in (KEEP_OUT, ZONE) and not obj.Physical]
    views, colours = [], colours_of(objects_of(doc, PIPELINE))
    for obj in doc.Objects:
        values = [("Visibility", "Bool", "Bool", str(obj.Visibility).lower())]
        if obj in colours:
            red, green, blue = (round(255 * share) for share in colours[obj])
            values.append(("ShapeColor", "Color", "PropertyColor", str(red << 24 | green << 16 | blue << 8)))
        if obj in unreal:
            values.append(("Transparency", "Percent", "Integer", "80"))
        properties = "".join(
            f'<Property name="{n}" type="App::Property{t}"><{tag} value="{v}"/></Property>' for n, t, tag, v in values
        )
        views.append(_VIEW.format(name=quoteattr(obj.Name), count=len(values), properties=properties))
    return _VIEW_FILE.format(count=len(views), views="\n".join(views), camera=_camera(doc))


def _camera(doc: Document) -> str:
    """An isometric view of everything."""
    box = FreeCAD.BoundBox()
    for obj in doc.Objects:
        if kind_of(obj) == PIPELINE and obj.FormatVersion == FORMAT:  # the box of its solids takes long
            for point in (point for run in runs_of(obj) for point in run.points):
                box.add(FreeCAD.Vector(*point))
        elif obj.isDerivedFrom("Part::Feature") and not obj.Shape.isNull():
            box.add(obj.Shape.BoundBox)
    size = box.DiagonalLength if box.isValid() else 1000.0
    turn = upright_view(doc)
    x, y, z = vec((box.Center if box.isValid() else FreeCAD.Vector()) + turn.multVec(FreeCAD.Vector(0, 0, size)))
    return (
        f"OrthographicCamera {{ viewportMapping ADJUST_CAMERA position {x} {y} {z} "
        f"orientation {turn.Axis.x} {turn.Axis.y} {turn.Axis.z} {turn.Angle} "
        f"nearDistance 0 farDistance {2 * size} focalDistance {size} height {size} }}"
    )
