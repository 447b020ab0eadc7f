"""The solids of parts and supports, each in axes of its own."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple

from ...model.catalogue.spec import SpecFlange
from ...model.components import outlines
from ...model.components.envelopes import sockets_of
from ...model.components.parts import Elbow, Part, PipeFlange, Reducer, Straight, Tee, ValveBody
from ...model.supports import BAR, Support, ring_size
from ...model.vectors import ZERO, Vec, across, along, cross, dot, heading, scale, square_to, sub, vec
from .entities import Entities, Raw, choice
from .meshes import Mesh, reducer_mesh, tee_meshes

X, Y, Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
AREA = choice("AREA")


class Axes(NamedTuple):
    at: Vec
    z: Vec
    x: Vec

    def way(self, direction: Vec) -> Vec:
        return dot(direction, self.x), dot(direction, cross(self.z, self.x)), dot(direction, self.z)

    def place(self, point: Vec) -> Vec:
        return self.way(sub(point, self.at))


def axes_of(part: Part) -> Axes:
    """Z is along the pipe."""
    if isinstance(part, Elbow):
        return Axes(part.start, heading(part.start, part.corner), part.inward)
    if isinstance(part, Reducer):
        return Axes(part.start, part.way, across(part.offset, part.way))
    way = heading(part.start, part.end)
    if isinstance(part, Tee):
        return Axes(part.centre, way, across(sub(part.outlet, part.centre), way))
    if isinstance(part, ValveBody):
        return Axes(along(part.start, way, part.length / 2), way, part.stem)
    return Axes(part.start, way, part.hole if isinstance(part, PipeFlange) else square_to(way))


class Shapes:
    def __init__(self, file: Entities, context: Raw) -> None:
        self._file, self._context = file, context

    def body(self, kind: str, solids: list[Raw]) -> Raw:
        return self._file.new("IfcShapeRepresentation", self._context, "Body", kind, solids)

    def of_part(self, part: Part) -> tuple[str, list[Raw]]:
        """The type of its representation, and the items of that. An olet is without the pipe under it."""
        axes = axes_of(part)
        sockets = [(axes.place(at), axes.way(way), od, own) for at, way, od, own in sockets_of(part)]
        if isinstance(part, Tee) or (isinstance(part, Reducer) and any(part.offset)):
            meshes = tee_meshes(part) if isinstance(part, Tee) else [reducer_mesh(part)]
            meshes = meshes[-1:] if isinstance(part, Tee) and part.boss else meshes
            meshes += [_socket_mesh(at, way, od, own.outside, own.depth) for at, way, od, own in sockets]
            return "Tessellation", list(map(self._mesh, meshes))
        rings = [self._tube(at, way, own.outside, (own.outside - od) / 2, own.depth) for at, way, od, own in sockets]
        return "SweptSolid", [*self._swept(part), *rings]

    def of_support(self, support: Support) -> list[Raw]:
        """In the model's directions, from its place on the pipe."""
        file, items = self._file, []
        for own in support.members:
            circle = file.add("IfcCircleProfileDef", AREA, None, None, own.diameter / 2)
            items.append(self._extruded(circle, sub(own.start, support.at), heading(own.start, own.end), own.length))
        if support.kind != BAR:
            thickness, width = ring_size(support.od)
            items.append(
                self._tube(scale(support.way, -width / 2), support.way, support.od + 2 * thickness, thickness, width)
            )
        return items

    def _swept(self, part: Part) -> Iterator[Raw]:
        bore = part.od - 2 * part.wall
        if isinstance(part, Elbow):
            axis = self._file.add("IfcAxis1Placement", self._file.point(part.radius, 0, 0), self._file.direction(Y))
            yield self._file.add(
                "IfcRevolvedAreaSolid", self.ring(part.od, part.wall), self._file.axes(ZERO), axis, part.angle
            )
        elif isinstance(part, Reducer):
            small = part.small_od / 2
            yield self._turned(
                [(bore / 2, 0), (part.od / 2, 0), (small, part.length), (small - part.small_wall, part.length)]
            )
        elif isinstance(part, PipeFlange):
            yield from self._flange(part)
        elif isinstance(part, ValveBody):
            yield from self._valve(part)
        else:
            outside = part.od if isinstance(part, (Straight, Tee)) else part.outside
            yield self._tube(ZERO, Z, outside, (outside - bore) / 2, part.length)

    def _flange(self, flange: PipeFlange) -> Iterator[Raw]:
        table, bore = flange.table, flange.od / 2 - flange.wall
        if flange.socket and table.length < table.thickness:  # the socket begins within the plate
            recess = flange.socket.outside
            yield from self._plate(table, recess / 2, ZERO, Z, 0.0)
            yield self._tube(ZERO, Z, recess, recess / 2 - bore, table.length)
            return
        yield from self._plate(table, bore, ZERO, Z, 0.0)
        if neck := outlines.neck_outline(flange.od, table):
            yield self._turned([(bore, table.thickness), *neck, (bore, table.length)])

    def _plate(self, table: SpecFlange, bore: float, face: Vec, way: Vec, first_hole: float) -> Iterator[Raw]:
        file = self._file

        def circle(radius: float, turn: float | None = None) -> Raw:
            centre = (0.0, 0.0) if turn is None else (table.bolt_circle / 2 * own(turn) for own in (math.cos, math.sin))
            return file.add("IfcCircle", file.add("IfcAxis2Placement2D", file.point(*centre), None), radius)

        holes = [circle(table.hole / 2, first_hole + 2 * math.pi * own / table.bolts) for own in range(table.bolts)]
        plate = file.add(
            "IfcArbitraryProfileDefWithVoids", AREA, None, circle(table.outside / 2), [circle(bore), *holes]
        )
        yield self._extruded(plate, along(face, way, table.raised_height), way, table.thickness - table.raised_height)
        if table.raised_height:
            yield self._tube(face, way, table.raised_face, table.raised_face / 2 - bore, table.raised_height)

    def _valve(self, valve: ValveBody) -> Iterator[Raw]:
        (rim, bars), file, body = outlines.handle_of(valve), self._file, outlines.valve_outline(valve)
        if valve.flange:
            table, bore = valve.flange._replace(thickness=outlines.valve_end(valve)), valve.od / 2 - valve.wall
            for sign in (-1, 1):
                yield from self._plate(
                    table, bore, scale(Z, sign * valve.length / 2), scale(Z, -sign), math.pi / table.bolts
                )
            between = body[outlines.PLATE_CORNERS : -outlines.PLATE_CORNERS]
            body = [(bore, between[0][1]), *between, (bore, between[-1][1])]
        yield self._turned(body)
        yield from (self._turned(own, X) for own in (outlines.stem_outline(valve), rim) if own)
        for low, high in bars:  # the handle's X is along the pipe, against the flow
            section = file.add("IfcRectangleProfileDef", AREA, None, None, high[0] - low[0], high[1] - low[1])
            axes = file.axes((low[2], 0.0, -(low[0] + high[0]) / 2), X, Z)
            yield file.add("IfcExtrudedAreaSolid", section, axes, file.direction(Z), high[2] - low[2])
        if valve.kind == "butterfly":
            radius, thickness = outlines.disc_of(valve)
            yield self._turned(outlines.ring_outline(0.0, 2 * radius, -thickness / 2, thickness / 2))

    def ring(self, od: float, wall: float) -> Raw:
        return self._file.add("IfcCircleHollowProfileDef", AREA, None, None, od / 2, float(wall))

    def _tube(self, at: Vec, way: Vec, od: float, wall: float, length: float) -> Raw:
        return self._extruded(self.ring(od, wall), at, way, length)

    def _extruded(self, profile: Raw, at: Vec, way: Vec, length: float) -> Raw:
        axes = self._file.axes(at, way, across(X, way))
        return self._file.add("IfcExtrudedAreaSolid", profile, axes, self._file.direction(Z), round(float(length), 5))

    def _turned(self, outline: outlines.Outline, about: Vec = Z) -> Raw:
        """The axis must lie in the profile's plane, where it is Y."""
        file, corners = self._file, [self._file.point(*own) for own in outlines.without_repeats(outline)]
        profile = file.add("IfcArbitraryClosedProfileDef", AREA, None, file.add("IfcPolyline", [*corners, corners[0]]))
        axis, x = file.add("IfcAxis1Placement", file.point(*ZERO), file.direction(Y)), square_to(about)
        return file.add("IfcRevolvedAreaSolid", profile, file.axes(ZERO, cross(x, about), x), axis, 2 * math.pi)

    def _mesh(self, mesh: Mesh) -> Raw:
        points = self._file.add("IfcCartesianPointList3D", [[round(own, 3) for own in vec(at)] for at in mesh.points])
        return self._file.add("IfcTriangulatedFaceSet", points, None, True, mesh.triangles, None)


def _socket_mesh(at: Vec, way: Vec, inside: float, outside: float, depth: float) -> Mesh:
    wall, x = (outside - inside) / 2, square_to(way)
    ring = reducer_mesh(Reducer(ZERO, (0.0, 0.0, depth), outside, wall, outside, wall))
    return ring._replace(points=[along(along(along(at, x, a), cross(way, x), b), way, c) for a, b, c in ring.points])
