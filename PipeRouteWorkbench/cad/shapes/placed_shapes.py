"""Walks a document's tree down to its shapes and meshes, through App::Part, Link, Body and BIM's groups."""

from __future__ import annotations

import math
from typing import Any, Collection, Iterator, NamedTuple

import FreeCAD
import Part

from ...model.errors import InputError
from ...model.messages.notes import ModelNote
from ..kinds import PIPELINE, Document, DocumentObject, kind_of
from .geometry import geometry_of, matrix_of
from .object_paths import DATUMS, ObjectPath, body_of, container_of, is_any, is_used_up, path_to

_CONSTRUCTION = (*DATUMS, "App::Origin", "Sketcher::SketchObject")
_SHAPED = ("Part::Feature", "Mesh::Feature", "App::Part", "App::Link")
_BIM_GROUPS = ("Project", "Site", "Building", "Floor", "BuildingPart")
_IFC_GROUPS = ("IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey")
_AIR = ("Space", "Opening Element", "IfcSpace", "IfcOpeningElement")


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
    def path(self) -> str:
        """From the top-level object."""
        return self.key.partition("#")[2].partition(".")[2]

    @property
    def box(self) -> FreeCAD.BoundBox:
        if self.shape is None:
            return self.mesh.BoundBox.transformed(self.matrix)
        geometry, matrix = geometry_of(self.shape)  # OpenCASCADE goes through every face for it
        return FreeCAD.BoundBox(geometry.remembered(("box", tuple(matrix.A)), lambda: self.shape.BoundBox))

    def is_in(self, objects: Collection[DocumentObject]) -> bool:
        return any(obj in objects for obj in self.chain)


def is_unmoved(old: Part.Shape, new: Part.Shape) -> bool:
    """Whether two shapes are the very same geometry in the same place."""
    return bool(old.isPartner(new) and matrix_of(old).A == matrix_of(new).A)


def shapes_of(obj: DocumentObject, notes: list[str]) -> list[PlacedShape]:
    """Of an object that was named, visible or not. It is an error if it has none."""
    found = shapes_at(path_to(obj), notes)
    if not found:
        raise InputError(f"{obj.Label} has no faces: its shape is empty, hidden within it, or only lines")
    return found


def check_solid(obj: DocumentObject) -> None:
    """Of one that was named for a role, such as a keep-out volume or structure."""
    if kind_of(obj):
        raise InputError(f"{obj.Label} is a PipeRoute object; choose a solid")
    shapes_of(obj, [])


def shapes_at(place: ObjectPath, notes: list[str]) -> list[PlacedShape]:
    place = body_of(place)
    leaf = place.leaf
    return [] if leaf is None or is_any(leaf.getLinkedObject(True), DATUMS) else list(_walk(place, notes))


def visible_shapes(doc: Document, notes: list[str]) -> list[PlacedShape]:
    found: list[PlacedShape] = []
    for obj in doc.Objects:
        if not kind_of(obj) and not container_of(obj) and _counts(obj, obj.Visibility, notes):
            found += _walk(ObjectPath(obj), notes, members=False)
    return found


def key_of(place: ObjectPath) -> str:
    return f"{place.root.Document.Name}#{place.root.Name}.{place.path}"


def bim_type(obj: DocumentObject) -> str:
    """What Arch calls it; or, for an object of an IFC file, its class."""
    target = obj.getLinkedObject(True)
    return str(getattr(target, "IfcClass", "") or getattr(getattr(target, "Proxy", None), "Type", ""))


def _is_air(obj: DocumentObject) -> bool:
    return bim_type(obj) in _AIR or getattr(obj, "IfcType", "") in _AIR


def _is_group(obj: DocumentObject) -> bool:
    """One that only files its members, which stand in the model by themselves."""
    return obj.isDerivedFrom("App::DocumentObjectGroup") or bim_type(obj) in (*_BIM_GROUPS, *_IFC_GROUPS)


def _has_own_shape(group: DocumentObject) -> bool:
    """A Site's terrain; or a storey of an IFC file that has not been expanded."""
    return bool(getattr(group, "Terrain", None) or (bim_type(group) in _IFC_GROUPS and not getattr(group, "Group", ())))


def _counts(obj: DocumentObject, visible: bool, notes: list[str], is_copy: bool = False) -> bool:
    """Whether an object that was not named is an obstacle. A Link's copy of a pipeline is one like any other."""
    if kind_of(obj):
        return is_copy and visible and kind_of(obj) == PIPELINE and not obj.Shape.isNull()
    if is_any(obj, _CONSTRUCTION) or _is_air(obj):
        return False
    if visible:
        user = next(
            (user for user in obj.InList if not kind_of(user) and user.Visibility and _uses_up(user, obj)), None
        )
        notes += (
            [f"{obj.Label} is used up in {user.Label}, so it is not an obstacle."] if user and not _is_air(user) else []
        )
        return user is None
    # What another shape is made from is hidden as a matter of course.
    users = (user for user in obj.InList if not kind_of(user) and not _is_group(user) and user.TypeId != "App::Part")
    is_part = is_any(obj, _SHAPED) and not obj.isDerivedFrom("Part::Part2DObject") and not _is_group(obj)
    if is_part and not any(is_any(user, _SHAPED) for user in users):
        notes.append(ModelNote.HIDDEN(name=obj.Label))
    return False


def _uses_up(user: DocumentObject, obj: DocumentObject) -> bool:
    if _is_air(user):
        return getattr(user, "Base", None) is obj
    return is_used_up(obj, user) or (not FreeCAD.GuiUp and obj in getattr(user, "Subtractions", ()))


def _walk(place: ObjectPath, notes: list[str], members: bool = True) -> Iterator[PlacedShape]:
    """Without `members`, what a plain group holds is left to be met by itself."""
    root, path = place
    obj, matrix = root.getSubObject(path, retType=2)[:2]
    target, matrix = obj.getLinkedObject(True, matrix, False)
    is_element = obj.TypeId == "App::LinkElement" or path.split(".")[-2:][0].isdigit()
    is_array = not is_element and bool(getattr(obj, "ElementCount", False))
    key, chain = key_of(place), place.chain
    if _is_group(target) and not is_array:
        if _has_own_shape(target):
            yield from _own_shape(PlacedShape(key, chain), place, notes)
        if members or obj is not target:
            yield from _members(place, obj, notes)
    elif target.isDerivedFrom("Mesh::Feature") and not is_array:
        if target.Mesh.CountFacets:
            to_model = matrix.multiply(target.Placement.toMatrix().inverse())
            yield PlacedShape(key, chain, mesh=target.Mesh, matrix=to_model)
        else:
            notes.append(ModelNote.EMPTY_MESH(name=obj.Label))
    elif kind_of(target) and not is_array and _is_same_place(place, path_to(target)):
        return  # a copy that lies on its pipeline is that pipeline
    elif target.isDerivedFrom("Part::Feature") and not is_array:
        yield from _own_shape(PlacedShape(key, chain), place, notes)
    elif obj.TypeId == "App::Link" and obj.LinkedObject is None:
        notes.append(ModelNote.BROKEN_LINK(name=obj.Label))
    else:
        yield from _members(place, obj, notes)


def _is_same_place(first: ObjectPath, second: ObjectPath) -> bool:
    return math.dist(first.matrix.A, second.matrix.A) < 1e-7


def _own_shape(placed: PlacedShape, place: ObjectPath, notes: list[str]) -> Iterator[PlacedShape]:
    shape = place.shape()[0]
    if not shape.isNull() and geometry_of(shape)[0].count("Face"):
        yield placed._replace(shape=shape)
    elif shape.isNull() or not shape.countElement("Vertex"):
        notes.append(ModelNote.EMPTY_SHAPE(name=placed.chain[-1].Label))


def _members(place: ObjectPath, obj: DocumentObject, notes: list[str]) -> Iterator[PlacedShape]:
    is_copy = any(obj.getLinkedObject(True) is not obj for obj in place.chain)
    is_filed = _is_group(obj) and not is_copy
    steps = [f"{member.Name}." for member in getattr(obj, "Group", ())] if is_filed else obj.getSubObjects()
    for step in steps:
        below = path_to(obj.Document.getObject(step[:-1])) if is_filed else ObjectPath(place.root, place.path + step)
        child, shown = below.leaf, obj.isElementVisible(step[:-1])
        is_visible = shown > 0 if shown >= 0 or child is None else child.Visibility
        if child and (step[0].isdigit() and shown or _counts(child, is_visible, notes, is_copy)):
            yield from _walk(below, notes)
