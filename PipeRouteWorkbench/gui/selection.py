"""What the user has selected, in the terms that the commands need."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Iterator

import FreeCAD
import FreeCADGui

from ..cad.anchors.pipe_sides import PipeSide, is_pipe_side, pipe_side
from ..cad.anchors.stub_places import StubPlace, asks_for_a_stub
from ..cad.kinds import ITEM, NOZZLE, PIPELINE, DocumentObject, kind_of, objects_of
from ..cad.objects.space import up_of
from ..cad.shapes.object_paths import ObjectPath, is_datum, split_element
from ..model.errors import InputError
from ..model.vectors import ZERO, Vec, vec
from .qt import translate

_ELEMENT = re.compile(r"(Face|Edge|Vertex)\d+")
_whole_clicks: dict[tuple[str, str], Vec] = {}  # by document and object


def _picks() -> Iterator[tuple[DocumentObject, DocumentObject, str, str]]:
    """For each thing selected: the top-level object, the object that was hit, the path to it, and the element."""
    for item in FreeCADGui.Selection.getSelectionEx("", 0):
        for path, name in map(split_element, item.SubElementNames or [""]):
            yield item.Object, ObjectPath(item.Object, path).leaf or item.Object, path, name


def faces() -> list[tuple[DocumentObject, str]]:
    """Faces, edges, vertices and datums of equipment, each with its path from the top-level object."""
    found = []
    for top, owner, path, name in _picks():
        if is_datum(owner):
            found.append((top, path + (name if name in ("X", "Y", "Z") else "")))
        elif _ELEMENT.fullmatch(name) and not kind_of(owner):
            found.append((top, path + name))
    return found


def only_faces() -> list[tuple[DocumentObject, str]]:
    """The `faces`. It refuses a selection that also has equipment as a whole."""
    clicked = [click[:2] for click in clicks()]
    for top, owner, path, name in _picks():
        if not (is_datum(owner) or kind_of(owner) or _ELEMENT.fullmatch(name) or (top, path) in clicked):
            text = translate("PipeRoute", "{} is selected as a whole. Pick a face of it, or deselect it.")
            raise InputError(text.format(owner.Label))
    return faces()


def plates() -> list[tuple[DocumentObject, str]]:
    """Equipment, each with the path to it and the face that was clicked."""
    picks = ((top, path, name) for top, owner, path, name in _picks() if not (kind_of(owner) or is_datum(owner)))
    return list(dict.fromkeys((top, path + name * name.startswith("Face")) for top, path, name in picks))


def holes() -> list[tuple[object, ...]]:
    """For each click on equipment: the object with its edge, or else the point."""
    found: list[tuple[object, ...]] = []
    for item in FreeCADGui.Selection.getSelectionEx("", 0):
        for count, (path, name) in enumerate(map(split_element, item.SubElementNames)):
            if (item.Object, path + name) in faces():
                is_round = name.startswith("Edge") or count >= len(item.PickedPoints)
                found.append((item.Object, path + name) if is_round else (vec(item.PickedPoints[count]),))
    return found


def pipe_sides() -> dict[tuple[DocumentObject, str], PipeSide]:
    """Those of the `faces` that are the side of existing pipe, each with the place for an olet where it was clicked."""
    found = {}
    for item in FreeCADGui.Selection.getSelectionEx("", 0):
        for element, point in zip(item.SubElementNames, item.PickedPoints):
            face = item.Object, "".join(split_element(element))
            if point.Length and face in faces() and is_pipe_side(*face):
                found[face] = pipe_side(*face, vec(point), up_of(item.Object.Document))
    return found


def clicks() -> list[StubPlace]:
    """Each click on a face of the equipment, or on a mesh."""
    found = []
    for item in FreeCADGui.Selection.getSelectionEx("", 0):
        points = item.PickedPoints or [FreeCAD.Vector(_whole_clicks.get((item.DocumentName, item.ObjectName), ZERO))]
        for (path, name), point in zip(map(split_element, item.SubElementNames or [""]), points):
            owner = ObjectPath(item.Object, path).leaf or item.Object
            is_surface = name.startswith("Face") or owner.getLinkedObject(True).isDerivedFrom("Mesh::Feature")
            if point.Length and is_surface and not (kind_of(owner) or is_datum(owner)):
                found.append(StubPlace(item.Object, path + name * name.startswith("Face"), vec(point)))
    return found


class _Clicks:
    def addSelection(self, document: str, name: str, _path: str, point: Vec) -> None:
        _whole_clicks[document, name] = vec(point)


@lru_cache(maxsize=None)
def watch_clicks() -> None:
    """A mesh is selected as a whole, and FreeCAD then tells only its observers where the click was."""
    FreeCADGui.Selection.addObserver(_Clicks(), 0)


def stub_places() -> list[StubPlace]:
    """Those of the `clicks` that are not on something to connect to."""
    return [click for click in clicks() if asks_for_a_stub(click)]


def in_order() -> list[tuple[DocumentObject, str]]:
    """All that is selected, as it was picked."""
    return [(owner, "") if kind_of(owner) else (top, path + name) for top, owner, path, name in _picks()]


def two_faces() -> tuple[DocumentObject, list[str]] | None:
    """Two faces or edges of one object, in the order in which they were picked."""
    picks = [(owner, name) for _, owner, _, name in _picks() if _ELEMENT.fullmatch(name) and not kind_of(owner)]
    is_pair = len(picks) == 2 and picks[0][0] == picks[1][0]
    return (picks[0][0], [name for _, name in picks]) if is_pair else None


def of_kind(kind: str | None) -> list[DocumentObject]:
    """Selected objects of one of PipeRoute's kinds, or with None those that are not PipeRoute's."""
    return [obj for obj in dict.fromkeys(FreeCADGui.Selection.getSelection()) if kind_of(obj) == kind]


def equipment() -> list[DocumentObject]:
    """A part picked through a Link stands for that Link, for only the Link is at that place."""
    found = []
    for item in FreeCADGui.Selection.getSelectionEx("", 0):
        for path in item.SubElementNames or [""]:
            chain = ObjectPath(item.Object, split_element(path)[0]).chain
            found.append(next((obj for obj in chain if obj.TypeId in ("App::Link", "PartDesign::Body")), chain[-1]))
    return [obj for obj in dict.fromkeys(found) if not kind_of(obj)]


def pipelines() -> list[DocumentObject]:
    """Selected themselves, or through one of their nozzles, items or centrelines."""
    parts = of_kind(NOZZLE) + of_kind(ITEM) + of_kind(None)
    return list(
        dict.fromkeys(of_kind(PIPELINE) + [user for obj in parts for user in obj.InList if kind_of(user) == PIPELINE])
    )


def one_pipeline() -> DocumentObject | None:
    """The selected pipeline, or the document's only one."""
    found = pipelines() or (objects_of(FreeCAD.ActiveDocument, PIPELINE) if FreeCAD.ActiveDocument else [])
    return found[0] if len(found) == 1 else None


def points() -> list[Vec]:
    return [vec(point) for item in FreeCADGui.Selection.getSelectionEx("", 0) for point in item.PickedPoints]


def points_on(obj: DocumentObject) -> list[Vec]:
    """Where it was clicked in the 3D view."""
    return [
        vec(point)
        for item in FreeCADGui.Selection.getSelectionEx("", 0)
        for path, point in zip(item.SubElementNames, item.PickedPoints)
        if (ObjectPath(item.Object, split_element(path)[0]).leaf or item.Object) == obj and point.Length
    ]


def select(objects: list[DocumentObject]) -> None:
    FreeCADGui.Selection.clearSelection()
    for obj in objects:
        FreeCADGui.Selection.addSelection(obj)
