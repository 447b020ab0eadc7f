"""The ports of Quetzal's and Dodo's objects. They tell a size; the shape tells where and which way."""

from __future__ import annotations

from contextlib import suppress

from FreeCAD import Matrix, Vector

from ...model.catalogue import sizes
from ...model.catalogue.connection import PIPE_END, PLAIN_FACE, PORT, Connection, Section
from ...model.catalogue.size_text import parse_section
from ...model.errors import InputError
from ...model.vectors import vec
from ..ends.connections import read_connection
from ..ends.profiles import GAP, flat_of
from ..kinds import DocumentObject
from ..shapes.geometry import Geometry, turned

NEAR_NOMINAL = 0.06  # the share by which a pipe of another standard may differ from ours of that size


class Ports:
    """An object's ports, in the frame of its geometry. They are counted from 0 here, and named from 1."""

    def __init__(self, owner: DocumentObject, geometry: Geometry, to_geometry: Matrix) -> None:
        self.owner, self.geometry = owner, geometry
        self.points = [to_geometry.multVec(point) for point in owner.Ports]
        self.directions = [turned(to_geometry, direction) for direction in getattr(owner, "PortDirections", [])]

    @property
    def stated_sizes(self) -> list[Section | None]:
        return [self._stated(index) for index in range(len(self.points))]

    def named(self, name: str) -> Connection:
        index = int(name[4:]) - 1 if name[4:].isdigit() else -1
        if not 0 <= index < len(self.points):
            raise InputError(f"does not exist; the ports are Port1 to Port{len(self.points)}")
        point, middle = self.points[index], sum(self.points, Vector()) / len(self.points)
        for face in self.geometry.faces_near(point):
            with suppress(InputError):
                shown = (
                    read_connection(self.geometry, f"Face{face + 1}", point) if flat_of(self.geometry, face) else None
                )
                if shown and self.is_at(index, shown):
                    return self._sized(index, shown)
        outward = self._direction(index) or point - middle
        if outward.Length < 1e-9:
            raise InputError("has no direction; pick its face instead")
        return Connection(vec(point), vec(outward.normalize()), PORT, self._stated(index))

    def at_face(self, shown: Connection) -> tuple[str | None, Connection]:
        """The picked connection with the size that the object states, and its port's name if that is just there."""
        centre = Vector(shown.centre)
        in_line = [index for index in range(len(self.points)) if self._is_in_line(index, shown)]
        index = min(in_line, key=lambda number: (self.points[number] - centre).Length, default=None)
        if index is None:
            return None, shown
        sized = self._sized(index, shown)
        return (f"Port{index + 1}" if self.is_at(index, sized) else None), sized

    def is_at(self, index: int, shown: Connection) -> bool:
        section = self._stated(index) or shown.section
        start = shown.start_for(section[0]).at if section else shown.centre
        return self._is_in_line(index, shown) and (self.points[index] - Vector(start)).Length < GAP

    def _direction(self, index: int) -> Vector | None:
        return self.directions[index] if index < len(self.directions) and self.directions[index].Length else None

    def _is_in_line(self, index: int, shown: Connection) -> bool:
        axis, stated = Vector(shown.axis), self._direction(index)
        on_axis = (self.points[index] - Vector(shown.centre)).cross(axis).Length < GAP
        return on_axis and (stated is None or stated.dot(axis) > 0.9999)

    def _sized(self, index: int, shown: Connection) -> Connection:
        stated = self._stated(index)
        is_hollow_end = shown.kind == PIPE_END and shown.bore
        if stated is None or (is_hollow_end and (self.owner.PType != "Valve" or _is_near(shown.section, stated[0]))):
            return shown
        is_body = shown.kind == PLAIN_FACE or (shown.kind == PIPE_END and not _is_near(shown.section, stated[0]))
        is_same = shown.section is not None and shown.section[0] == stated[0] and not hasattr(self.owner, "thk")
        section = shown.section if is_same else stated
        return shown._replace(kind=PORT if is_body else shown.kind, section=section, guess=None)

    def _stated(self, index: int) -> Section | None:
        """The last port of a reducer or a tee has a size of its own. A valve's OD is that of its body."""
        owner = self.owner
        suffix = "2" if hasattr(owner, "OD2") and index == len(self.points) - 1 else ""
        od, wall = (float(getattr(owner, name + suffix, 0)) for name in ("OD", "thk"))
        nominal = None
        with suppress(InputError):
            nominal = None if suffix else parse_section(str(getattr(owner, "PSize", "")))
        is_pipes = owner.PType != "Valve" and (wall or nominal is None or sizes.standard(od) or _is_near(nominal, od))
        if not od or not is_pipes:
            return nominal
        size = sizes.standard(od)
        return size.od if size else od, wall if 0 < wall < od / 2 else sizes.usual_wall(od)


def has_ports(obj: DocumentObject) -> bool:
    return hasattr(obj, "PType") and bool(getattr(obj, "Ports", None))


def _is_near(section: Section | None, od: float) -> bool:
    return section is not None and abs(section[0] - od) <= NEAR_NOMINAL * od
