"""What a picked face or edge was like, and finding it again after its shape has been edited."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import islice
from typing import Any, Dict, Iterator, Sequence

import numpy as np
import Part
from FreeCAD import Matrix, Vector

from ...model.catalogue.connection import PLAIN_FACE, PORT, Connection
from ...model.errors import InputError
from ...model.tolerances import SAME
from ...model.vectors import vec
from ..ends.connections import SeveralPorts, plain_face, read_connection
from ..ends.end_shapes import RAISED_FACE
from ..ends.outlines import Circle, flat_normal
from ..ends.profiles import flat_of
from ..shapes.geometry import Element, Geometry, turned

# As JSON. "measure", "extent", "facing" and "at" are the element's, and "twins" the places of its look-alikes.
# "count" is of its kin, and "alone" says that none of them faces its way. "centre", "axis" and "kind" are its
# connection's, and "behind" the heights of other faces on that axis. kept_readings.py adds "reading".
Mark = Dict[str, Any]
ROUGH = 0.3  # the share by which the boxes of two like faces may differ, turned or meshed
LOOSEST_BOX = 2.0  # mm that a vendor's tolerances may add to a face's box
LOST = "cannot be found since the shape was edited; pick the face again"


class Marker:
    """Marks are made in the frame that `to_mark` leads to, which stays with the equipment when it moves."""

    def __init__(self, geometry: Geometry, to_mark: Matrix) -> None:
        self.geometry, self.to_mark = geometry, to_mark

    def mark(self, name: str, connection: Connection) -> Mark:
        index, kin = int(name[4:]) - 1, self._kin(name)
        mark: Mark = {
            "measure": self._measure(name, index),
            "facing": self._facing(name, index),
            "at": self._place(kin[index]),
        }
        mark["extent"] = round(float(self._extents(name)[index]), 1)
        mark["twins"] = [self._place(kin[other]) for other in self._alike(name, mark) if other != index]
        centre, axis = Vector(connection.centre), Vector(connection.axis)
        return {
            **mark,
            "count": len(kin),
            "alone": self._facing_that_way(name, mark) == [index],
            "centre": _rounded(self.to_mark.multVec(centre)),
            "axis": _rounded(turned(self.to_mark, axis), 9),
            "kind": connection.kind,
            "behind": sorted({round(h, 3) for _, h in self._on_axis(centre, axis) if abs(h) > RAISED_FACE}),
        }

    def found_again(self, name: str, mark: Mark) -> tuple[str, Connection]:
        """Never a look-alike: where there is doubt, it is lost."""
        same = self._same_element(name, mark)
        if same:
            return same, self._reread(same, mark)
        for other in self._successors(mark) if "centre" in mark else ():
            return other
        raise InputError(LOST)

    def is_unmoved(self, name: str, mark: Mark) -> bool:
        """Whether the element of this number is like the marked one, and in its place."""
        kin, number = self._kin(name), int(name[4:]) - 1
        is_alike = number < len(kin) and self._is_alike(name, number, mark)
        return is_alike and math.dist(self._place(kin[number]), mark["at"]) < SAME

    def _same_element(self, name: str, mark: Mark) -> str | None:
        if self.is_unmoved(name, mark):
            return name
        kin = self._kin(name)
        alike = {index: self._place(kin[index]) for index in self._alike(name, mark)}

        def shifted(index: int, twin: list[float]) -> list[float]:
            return [t + new - old for t, new, old in zip(twin, alike[index], mark["at"])]

        def candidates() -> Iterator[list[int]]:
            yield _at(alike, mark["at"])  # renumbered
            if len(alike) == len(mark["twins"]) + 1:  # else the one that is left may be a look-alike
                yield [index for index in alike if all(_at(alike, shifted(index, twin)) for twin in mark["twins"])]
                stayed = {index for twin in mark["twins"] for index in _at(alike, twin)}
                yield [index for index in alike if index not in stayed]  # moved alone
            if len(kin) == mark["count"]:  # resized
                real = (index for index in range(len(kin)) if self._measure(name, index) > 0)
                yield _at({index: self._place(kin[index]) for index in real}, mark["at"])
                yield self._facing_that_way(name, mark) if mark.get("alone") else []

        return next((f"{name[:4]}{found[0] + 1}" for found in candidates() if len(found) == 1), None)

    def _reread(self, name: str, mark: Mark) -> Connection:
        """A hole that is drilled elsewhere in a plain face does not draw its nozzle away."""
        near = self.to_mark.inverse().multVec(Vector(mark["centre"])) if "centre" in mark else None
        was_plain = name.startswith("Face") and mark.get("kind") == PLAIN_FACE
        try:
            found = read_connection(self.geometry, name, near)
        except SeveralPorts:
            if "kind" in mark and not was_plain:
                raise
            return plain_face(self.geometry, int(name[4:]) - 1)
        is_elsewhere = near is not None and not _is_on_axis(found, near)
        return (
            plain_face(self.geometry, int(name[4:]) - 1) if was_plain and found.kind == PORT and is_elsewhere else found
        )

    def _successors(self, mark: Mark) -> Iterator[tuple[str, Connection]]:
        """What a later feature has made of the end: a new face on its axis, or the rest of a plain one."""
        back = self.to_mark.inverse()
        centre, axis = back.multVec(Vector(mark["centre"])), turned(back, Vector(mark["axis"]))
        found = []
        for face, height in self._on_axis(centre, axis):
            if all(abs(height - old) > SAME for old in mark["behind"]):
                with suppress(InputError):
                    reread = self._reread(f"Face{face + 1}", mark)
                    is_alike = reread.kind != PLAIN_FACE or mark["kind"] == PLAIN_FACE or bool(reread.section)
                    if is_alike and _is_on_axis(reread, centre) and axis.dot(Vector(reread.axis)) > 0.9999:
                        is_floor = reread.recess is not None and reread.recess.mouth > 0
                        found.append((is_floor and abs(height) > SAME, abs(height), f"Face{face + 1}", reread))
        yield from (entry[2:] for entry in sorted(found, key=lambda entry: entry[:2]))
        for face in self.geometry.faces_near(centre) if mark["kind"] == PLAIN_FACE else ():
            surface = self.geometry.faces[face]
            is_level = math.dist(self._facing("Face", face), mark["facing"]) < SAME and any(mark["facing"])
            if is_level and surface.distToShape(Part.Vertex(centre))[0] < SAME:
                yield f"Face{face + 1}", self._reread(f"Face{face + 1}", mark)

    def _on_axis(self, centre: Vector, axis: Vector) -> list[tuple[int, float]]:
        """The flat faces that are centred on a line or have a hole on it, each with its height along it."""
        low, high = np.split(self.geometry.face_boxes, 2, axis=1)
        aside = np.linalg.norm(np.cross((low + high) / 2 - vec(centre), vec(axis)), axis=1)
        found = []
        for face in np.flatnonzero((aside <= self._extents("Face") / 2) & self._may_face(axis)).tolist():
            normal = self._normal(face)
            flat = flat_of(self.geometry, face) if normal and abs(normal.dot(axis)) > 0.9999 else None
            middle = self.geometry.faces[face].CenterOfMass if flat else centre
            if flat and (flat.is_round(centre) or flat.hole_at(centre) or (middle - centre).cross(axis).Length < SAME):
                found.append((face, (middle - centre).dot(axis)))
        return found

    def _kin(self, name: str) -> Sequence[Element]:
        return self.geometry.faces if name.startswith("Face") else self.geometry.edges

    def _alike(self, name: str, mark: Mark) -> list[int]:
        kin = self._kin(name)
        # An area takes long to measure, and a box does not.
        likely = (
            np.flatnonzero(np.isclose(self._extents(name), mark["extent"], rtol=ROUGH)).tolist()
            if "extent" in mark
            else range(len(kin))
        )
        return [index for index in likely if self._is_alike(name, index, mark)]

    def _extents(self, name: str) -> np.ndarray:
        boxes = self.geometry.face_boxes if name.startswith("Face") else self.geometry.edge_boxes
        return self.geometry.remembered(
            ("extents", name[:4]), lambda: np.linalg.norm(boxes[:, 3:] - boxes[:, :3], axis=1)
        )

    def _facing_that_way(self, name: str, mark: Mark) -> list[int]:
        """The first two such faces."""
        if not any(mark["facing"]):
            return []
        likely = np.flatnonzero(self._may_face(turned(self.to_mark.inverse(), Vector(*mark["facing"])))).tolist()
        return list(islice((face for face in likely if math.dist(self._facing(name, face), mark["facing"]) < SAME), 2))

    def _may_face(self, normal: Vector) -> np.ndarray:
        """Which faces could be flat and square to this, by their boxes: a plane must reach all six sides."""
        sides = (self.geometry.face_boxes[:, 3:] - self.geometry.face_boxes[:, :3]) * np.abs(vec(normal))
        return 2 * sides.max(axis=1) - sides.sum(axis=1) <= ROUGH * self._extents("Face") + LOOSEST_BOX

    def _is_alike(self, name: str, index: int, mark: Mark) -> bool:
        is_parallel = math.dist(self._facing(name, index), mark["facing"]) < SAME
        return is_parallel and math.isclose(self._measure(name, index), mark["measure"], rel_tol=1e-5)

    def _measure(self, name: str, index: int) -> float:
        if name.startswith("Face"):
            return self.geometry.remembered(("area", index), lambda: float(self.geometry.faces[index].Area))
        return float(self.geometry.edges[index].Length)

    def _place(self, element: Element) -> list[float]:
        return _rounded(self.to_mark.multVec(element.CenterOfMass))

    def _normal(self, face: int) -> Vector | None:
        return self.geometry.remembered(("normal", face), lambda: flat_normal(self.geometry.faces[face]))

    def _facing(self, name: str, index: int) -> list[float]:
        normal = self._normal(index) if name.startswith("Face") else None
        return _rounded(turned(self.to_mark, normal)) if normal else [0.0] * 3


def _is_on_axis(connection: Connection, point: Vector) -> bool:
    return Circle(Vector(connection.centre), Vector(connection.axis), math.inf).is_round(point)


def _at(places: dict[int, list[float]], wanted: list[float]) -> list[int]:
    return [index for index, place in places.items() if math.dist(place, wanted) < SAME]


def _rounded(vector: Vector, digits: int = 4) -> list[float]:
    return [round(value, digits) for value in vec(vector)]
