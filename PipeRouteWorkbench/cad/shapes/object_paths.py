"""Where an object stands in a document's tree, and what stands for it once later features have reshaped it."""

from __future__ import annotations

from typing import Any, NamedTuple, cast

import FreeCAD
import Part

from ..kinds import DocumentObject, kind_of

DATUMS = (
    "Part::Datum",
    "App::Placement",
    "App::OriginFeature",
    "App::DatumElement",
    "App::LocalCoordinateSystem",
)
# Objects whose shape takes the place of what they are made from.
CONSUMERS = ("Part::Boolean", "Part::MultiFuse", "Part::MultiCommon", "Part::FilletBase", "Part::Thickness")
_SUCCESSORS = (*CONSUMERS, "Part::Compound", "PartDesign::Body")
_MADE_FROM = ("Base", "Shapes", "Links", "BaseFeature", "Faces")


class ObjectPath(NamedTuple):
    """A top-level object, and the steps from there, each ending in a full stop."""

    root: DocumentObject
    path: str = ""

    @property
    def leaf(self) -> DocumentObject | None:
        return self.root.getSubObject(self.path, retType=1) if self.path else self.root

    @property
    def steps(self) -> list[str]:
        return [f"{step}." for step in self.path.split(".")[:-1]]

    @property
    def chain(self) -> tuple[DocumentObject, ...]:
        return tuple(self.root.getSubObjectList(self.path))

    @property
    def matrix(self) -> FreeCAD.Matrix:
        return self.root.getSubObject(self.path, retType=4)

    @property
    def parent(self) -> ObjectPath | None:
        return ObjectPath(self.root, "".join(self.steps[:-1])) if self.path else None

    @property
    def parent_matrix(self) -> FreeCAD.Matrix:
        return self.parent.matrix if self.parent else FreeCAD.Matrix()

    def shape(self) -> tuple[Part.Shape, FreeCAD.Matrix]:
        """Where it stands in the model, and what puts it there."""
        shape, matrix, _ = cast(Any, Part.getShape(self.root, self.path, retType=1))
        return shape, matrix


def split_element(element: str) -> tuple[str, str]:
    """The path and the element's name. FreeCAD 1.0 puts a mapped name, which starts with a semicolon, between."""
    *path, name = element.split(".")
    return "".join(f"{step}." for step in path if not step.startswith(";")), name


def path_to(obj: DocumentObject, below: str = "") -> ObjectPath:
    """From its outermost container."""
    while parent := container_of(obj):
        step = parent.ElementList.index(obj) if obj.TypeId == "App::LinkElement" else obj.Name
        obj, below = parent, f"{step}.{below}"
    return ObjectPath(obj, below)


def container_of(obj: DocumentObject) -> DocumentObject | None:
    owners = ("App::Link", "App::LinkGroup") if obj.TypeId == "App::LinkElement" else ("App::LinkGroup",)
    groups = (parent for parent in obj.InList if parent.TypeId in owners and obj in parent.ElementList)
    return obj.getParentGeoFeatureGroup() or next(groups, None)


def is_any(obj: DocumentObject, types: tuple[str, ...]) -> bool:
    return any(obj.isDerivedFrom(name) for name in types)


def is_datum(obj: DocumentObject) -> bool:
    return is_any(obj.getLinkedObject(True), DATUMS) and obj.TypeId != "App::Origin"


def body_of(place: ObjectPath) -> ObjectPath:
    """The Body, for what is in one: a feature is only a step in its history."""
    steps = place.steps
    for count, step in enumerate(steps):
        above = ObjectPath(place.root, "".join(steps[:count]))
        leaf = above.leaf
        if leaf and leaf.getLinkedObject(True).isDerivedFrom("PartDesign::Body") and not step[0].isdigit():
            return above
    return place


def history_of(place: ObjectPath) -> list[ObjectPath]:
    """The object, then each Boolean, fillet or Body that has been made of it and is shown instead."""
    history = [place]
    while (leaf := history[-1].leaf) and (user := _successor(leaf)):
        parent = history[-1].parent
        onward = ObjectPath(place.root, f"{parent.path}{user.Name}.") if parent else path_to(user)
        if onward.leaf is None or onward in history:
            break
        history.append(onward)
    return history


def frame_of(before: ObjectPath, after: ObjectPath) -> FreeCAD.Matrix:
    """Where the model has the frame in which a shape goes into its successor."""
    leaf = after.leaf
    base = next((member for member in getattr(leaf, "Group", ()) if member.TypeId == "PartDesign::FeatureBase"), None)
    if base is None:
        return before.parent_matrix
    # A Body's base takes the shape without its placement, and has one of its own.
    return cast(FreeCAD.Matrix, before.matrix.multiply(base.Placement.inverse().toMatrix()))


def is_used_up(obj: DocumentObject, user: DocumentObject) -> bool:
    """Only the GUI hides what a Boolean is made from; a script leaves all of it visible."""
    return not FreeCAD.GuiUp and is_any(user, CONSUMERS) and all(operand.Visibility for operand in user.OutList)


def _successor(obj: DocumentObject) -> DocumentObject | None:
    users = [user for user in dict.fromkeys(obj.InList) if not kind_of(user)]
    users = [user for user in users if is_any(user, _SUCCESSORS) and _is_made_from(user, obj)]
    users = [user for user in users if not obj.Visibility or is_used_up(obj, user)]
    shown = [user for user in users if user.Visibility or _successor(user)]
    return shown[0] if len(shown) == 1 else None


def _is_made_from(user: DocumentObject, obj: DocumentObject) -> bool:
    """A cutting tool is not what the result is made from."""
    names = (*_MADE_FROM, *(["Tool"] if user.TypeId in ("Part::Fuse", "Part::Common") else []))
    values = (getattr(user, name, None) for name in names)
    return any(value is obj or (isinstance(value, (list, tuple)) and obj in value) for value in values)
