"""The looks of a document that was made without the GUI, as the GUI would have saved them."""

from __future__ import annotations

from typing import Any
from xml.sax.saxutils import quoteattr

import FreeCAD

from ...model.vectors import vec
from ..kinds import KEEP_OUT, PIPELINE, ZONE, Document, kind_of, objects_of, stored_kind
from ..objects.pipeline import runs_of
from ..storage.looks import LOOKS, colours_of, upright_view
from ..storage.properties import FORMAT

_TYPES = {  # of each property, and of its element
    "AngularDeflection": ("Angle", "Float"),
    "DisplayMode": ("Enumeration", "Integer"),
    "LineColor": ("Color", "PropertyColor"),
    "LineWidth": ("FloatConstraint", "Float"),
    "PointSize": ("FloatConstraint", "Float"),
    "Proxy": ("PythonObject", "Python"),
    "ShapeColor": ("Color", "PropertyColor"),
    "Transparency": ("Percent", "Integer"),
    "Visibility": ("Bool", "Bool"),
}
_MODES = ("Flat Lines", "Shaded")
_PROXY = 'value="bnVsbA==" encoded="yes" module="PipeRouteWorkbench.gui.views" class="View"'  # its state is null
_VIEW = '<ViewProvider name={name} expanded="0"><Properties Count="{count}">{properties}</Properties></ViewProvider>'
_VIEW_FILE = """<?xml version="1.0" encoding="utf-8"?>
<Document SchemaVersion="1">
<ViewProviderData Count="{count}">
{views}
</ViewProviderData>
<Camera settings="{camera}"/>
</Document>
"""


def view_file(doc: Document) -> str:
    unreal = [obj.Source for obj in doc.Objects if kind_of(obj) in (KEEP_OUT, ZONE) and not obj.Physical]
    views, colours = [], colours_of(objects_of(doc, PIPELINE))
    for obj in doc.Objects:
        looks = {**LOOKS.get(kind_of(obj), {}), "Visibility": obj.Visibility}
        looks.update({"ShapeColor": colours[obj]} if obj in colours else {"Transparency": 80} if obj in unreal else {})
        looks.update({"Proxy": None} if stored_kind(obj) else {})
        # In this order a shape is meshed only once, when it is shown at last.
        properties = "".join(_property(name, looks[name]) for name in sorted(looks))
        views.append(_VIEW.format(name=quoteattr(obj.Name), count=len(looks), properties=properties))
    return _VIEW_FILE.format(count=len(views), views="\n".join(views), camera=_camera(doc))


def _property(name: str, value: Any) -> str:
    kind, tag = _TYPES[name]
    if kind == "Color":
        red, green, blue = (round(255 * share) for share in value)
        value = red << 24 | green << 16 | blue << 8
    text = (
        _PROXY if name == "Proxy" else f'value="{_MODES.index(value) if name == "DisplayMode" else str(value).lower()}"'
    )
    return f'<Property name="{name}" type="App::Property{kind}"><{tag} {text}/></Property>'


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
