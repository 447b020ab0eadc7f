"""Walks a document's tree down to its shapes and meshes, through App::Part, Link and Body."""

from __future__ import annotations

from typing import Any, Collection, Iterator, NamedTuple, cast

import FreeCAD
import Part

from ...model.errors import InputError
from ..kinds import Document, DocumentObject, kind_of

_CONSTRUCTION = ("App::Origin", "App::OriginFeature", "App::DatumElement", "Part::Datum", "Sketcher::SketchObject")
_SHAPED = ("Part::Feature", "Mesh::Feature", "App::Part", "App::Link")
_CONSUMERS = ("Part::Boolean", "Part::MultiFuse", "Part::MultiCommon", "Part::FilletBase", "Part::Thickness")


class PlacedShape(NamedTuple):
    """One placed shape or mesh. `chain` runs from the top-level object down to the one that holds it."""

    key: str
    chain: tuple[DocumentObject, ...]
    shape: Any = None  # where it stands in the model
    mesh: Any = None  # at its own origin,
    matrix: Any = None  # and what puts it in place
    name: str = ""  # for one from a file, which has no chain

    @property
    def label(self) -> str:
        named = [obj.Label for obj in self.chain if not obj.isDerivedFrom("App::DocumentObjectGroup")]
        return self.name or " / ".join(dict.fromkeys(named[:1] + named[-1:]))

    @property
    def box(self) -> Any:
        return self.mesh.BoundBox.transformed(self.matrix) if self.shape is None else self.shape.BoundBox

    def is_in(self, objects: Collection[DocumentObject]) -> bool:
        return any(obj in objects for obj in self.chain)


def from_the_top(obj: DocumentObject) -> tuple[DocumentObject, str]:
    """The outermost container of an object, and the path from there to it."""
    path = ""
    while parent := _container(obj):
        step = parent.ElementList.index(obj) if obj.TypeId == "App::LinkElement" else obj.Name
        obj, path = parent, f"{step}.{path}"
    return obj, path


def shape_at(root: DocumentObject, path: str) -> tuple[Part.Shape, FreeCAD.Matrix]:
    """The shape at the end of a path, where it stands in the model, and what puts it there."""
    shape, matrix, _ = cast(Any, Part.getShape(root, path, retType=1))
    return shape, matrix


def matrix_of(shape: Part.Shape) -> FreeCAD.Matrix:
    """Unlike its Placement, this holds a mirror too."""
    return shape.Matrix  # type: ignore[attr-defined]


def is_unmoved(old: Part.Shape, new: Part.Shape) -> bool:
    """Whether two shapes are the very same geometry in the same place."""
    return bool(old.isPartner(new) and matrix_of(old).A == matrix_of(new).A)


def shapes_of(obj: DocumentObject, notes: list[str], path: str = "") -> list[PlacedShape]:
    """Of an object that was named, visible or not. It is an error if it has none."""
    root, prefix = from_the_top(obj)
    placed_shapes = list(_walk(root, prefix + path, notes))
    if not placed_shapes:
        raise InputError(f"{obj.Label} has no faces: its shape is empty, hidden within it, or only lines")
    return placed_shapes


def visible_shapes(doc: Document, notes: list[str]) -> list[PlacedShape]:
    placed_shapes: list[PlacedShape] = []
    for obj in doc.Objects:
        if (
            not _container(obj)
            and not obj.isDerivedFrom("App::DocumentObjectGroup")
            and _counts(obj, obj.Visibility, notes)
        ):
            placed_shapes += _walk(obj, "", notes)
    return placed_shapes


def _container(obj: DocumentObject) -> DocumentObject | None:
    owners = ("App::Link", "App::LinkGroup") if obj.TypeId == "App::LinkElement" else ("App::LinkGroup",)
    groups = (parent for parent in obj.InList if parent.TypeId in owners and obj in parent.ElementList)
    return obj.getParentGeoFeatureGroup() or next(groups, None)


def _is(obj: DocumentObject, types: tuple[str, ...]) -> bool:
    return any(obj.isDerivedFrom(name) for name in types)


def _counts(obj: DocumentObject, visible: bool, notes: list[str]) -> bool:
    """Whether an object that was not named is an obstacle."""
    if kind_of(obj) or _is(obj, _CONSTRUCTION):
        return False
    if visible:
        # Only the GUI hides what a Boolean is made from; a script's cutting tool would plug its hole.
        for user in () if FreeCAD.GuiUp else obj.InList:
            if _is(user, _CONSUMERS) and user.Visibility and all(operand.Visibility for operand in user.OutList):
                notes.append(f"{obj.Label} is used up in {user.Label}, so it is not an obstacle.")
                return False
        return True
    # What another shape is made from is hidden as a matter of course.
    used = any(_is(user, _SHAPED) and not kind_of(user) and user.TypeId != "App::Part" for user in obj.InList)
    if not used and _is(obj, _SHAPED) and not obj.isDerivedFrom("Part::Part2DObject"):
        notes.append(hidden_note(obj))
    return False


def hidden_note(obj: DocumentObject) -> str:
    return f"{obj.Label} is hidden, so it is not an obstacle."


def _walk(root: DocumentObject, path: str, notes: list[str]) -> Iterator[PlacedShape]:
    obj, matrix = root.getSubObject(path, retType=2)[:2]
    target, matrix = obj.getLinkedObject(True, matrix, False)
    is_array = (
        obj.TypeId != "App::LinkElement" and not path.split(".")[-2:][0].isdigit() and getattr(obj, "ElementCount", 0)
    )
    key, chain = f"{root.Document.Name}#{root.Name}.{path}", tuple(root.getSubObjectList(path))
    if target.isDerivedFrom("Mesh::Feature") and not is_array:
        if target.Mesh.CountFacets:
            yield PlacedShape(
                key, chain, mesh=target.Mesh, matrix=matrix.multiply(target.Placement.toMatrix().inverse())
            )
        else:
            notes.append(f"{obj.Label} is an empty mesh, so it is not an obstacle.")
    elif target.isDerivedFrom("Part::Feature") and not is_array:
        shape = shape_at(root, path)[0]
        if not shape.isNull() and shape.countElement("Face"):
            yield PlacedShape(key, chain, shape)
        elif shape.isNull() or not shape.countElement("Vertex"):
            notes.append(f"{obj.Label} has an empty shape, so it is not an obstacle.")
    elif obj.TypeId == "App::Link" and obj.LinkedObject is None:
        notes.append(f"{obj.Label} is a broken link, so it is not an obstacle.")
    else:
        for step in obj.getSubObjects():
            child, shown = root.getSubObject(path + step, retType=1), obj.isElementVisible(step[:-1])
            if child and (
                step[0].isdigit() and shown or _counts(child, shown > 0 if shown >= 0 else child.Visibility, notes)
            ):
                yield from _walk(root, path + step, notes)
