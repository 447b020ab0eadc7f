"""From a picked face or edge to the connection that it belongs to (paper 2.2.1)."""

from __future__ import annotations

import math
from itertools import islice
from typing import Iterator

import numpy as np
import Part
from FreeCAD import Matrix, Vector

from ...model.catalogue.connection import FLANGE, PIPE_END, PLAIN_FACE, PORT, Connection
from ...model.catalogue.size_matching import by_outside, heaviest_wall
from ...model.errors import InputError
from ...model.tolerances import SAME
from ...model.vectors import vec
from ..shapes.geometry import Geometry, turned
from .end_kinds import connection_of
from .end_shapes import RAISED_FACE, end_of
from .lettering import HIGHEST_LETTERING, with_lettering
from .outlines import EQUAL, Circle, FlatFace, arcs_of, circle_of
from .profiles import LEVEL, ROUND, Band, Lathe, Profile, Spot, air_side, away_from_neighbours, flat_of

SMALLEST_PORT = 2.5  # mm; less is a pin hole or a full stop
MAIN_PORT = 2  # times as wide as any other hole, to be the one that a face stands for
WIDEST_BOLT_PITCH = 8  # hole diameters, on a blind flange
LEAST_RIM = 0.45  # of a circle; a shorter arc is a rounded corner or a seam
_NO_CIRCLE = Circle(Vector(), Vector(0, 0, 1), 0.0)
CURVED = "is curved; pick the flat face or the circular edge where the pipe ends"


class SeveralPorts(InputError):
    """A face that does not say which of its holes is meant."""


def read_connection(geometry: Geometry, name: str, near: Vector | None = None) -> Connection:
    """`near` is where the nozzle was, to choose among a face's ports. Errors read after the element's name."""
    index = int(name[4:]) - 1
    if name.startswith("Edge"):
        found = _from_edge(geometry, index)
    else:
        flat = flat_of(geometry, index)
        found = _from_flat_face(geometry, index, flat, near) if flat else _from_curved_face(geometry, index)
    return with_lettering(geometry, found)


def plain_face(geometry: Geometry, face: int) -> Connection:
    """The middle of a flat face, whatever holes it has."""
    flat, centre = flat_of(geometry, face), geometry.faces[face].CenterOfMass
    if flat is None:
        raise InputError(CURVED)
    outward = air_side(geometry, face) or flat.normal * away_from_neighbours(
        geometry, centre, flat.reach(centre), flat.normal
    )
    return with_lettering(
        geometry, Connection(vec(centre), vec(flat.normal * math.copysign(1, outward.dot(flat.normal))))
    )


def rim_through(geometry: Geometry, vertex: str) -> str:
    """A click near the seam of a circle lands on its vertex, and means the circle."""
    point, rims = Vector(geometry.shape.Vertexes[int(vertex[len("Vertex") :]) - 1].Point), {}
    low, high = geometry.edge_boxes[:, :3] - SAME, geometry.edge_boxes[:, 3:] + SAME
    for index in np.flatnonzero(((low <= vec(point)) & (vec(point) <= high)).all(axis=1)).tolist():
        edge = geometry.edges[index]
        circle = (
            circle_of([edge]) if any((Vector(vertex.Point) - point).Length < SAME for vertex in edge.Vertexes) else None
        )
        if circle and edge.Length >= LEAST_RIM * math.pi * circle.diameter:
            rims[tuple(round(figure, 2) for figure in (*vec(circle.centre), circle.diameter))] = f"Edge{index + 1}"
    if len(rims) != 1:
        raise InputError("is a corner; pick the flat face or the circular edge where the pipe ends")
    return next(iter(rims.values()))


def placed(connection: Connection, matrix: Matrix) -> Connection:
    """After a rigid move."""
    flange = connection.flange
    if flange and flange.bolts:
        flange = flange._replace(bolts=flange.bolts._replace(first=vec(turned(matrix, Vector(flange.bolts.first)))))
    centre, axis = matrix.multVec(Vector(connection.centre)), turned(matrix, Vector(connection.axis))
    return connection._replace(centre=vec(centre), axis=vec(axis), flange=flange)


def _from_flat_face(geometry: Geometry, face: int, flat: FlatFace, near: Vector | None) -> Connection:
    if flat.outline and (flat.hole_at(flat.outline.centre) or not flat.holes):
        return _round(geometry, face, flat.outline.centre) or plain_face(geometry, face)
    hole = None if near is None else flat.hole_at(near)
    if hole:
        return _round(geometry, face, hole.centre) or plain_face(geometry, face)
    blind = _blind_flange_centre(geometry, face, flat)
    if blind is not None:
        return _round(geometry, face, blind) or plain_face(geometry, face)
    ports = list(islice(_ports(geometry, face, flat), 2))
    if len(ports) == 2 and ports[0][0].diameter < MAIN_PORT * ports[1][0].diameter:
        raise SeveralPorts("has several holes; pick the rim of the one that the pipe joins")
    if ports:
        return ports[0][1]
    return (_round(geometry, face, flat.outline.centre) if flat.outline else None) or plain_face(geometry, face)


def _ports(geometry: Geometry, face: int, flat: FlatFace) -> Iterator[tuple[Circle, Connection]]:
    """The face's holes and low pads, the largest first, less their bolt holes and the feet of what stands on it."""
    bolts: list[tuple[Vector, Connection]] = []
    for circle in (hole.circle for hole in flat.holes if hole.is_circle and hole.circle.diameter >= SMALLEST_PORT):
        if any(_is_bolt_of(circle, centre, flat) for centre, _ in bolts):
            continue
        profile = _profile(geometry, face, circle.centre)
        found = profile and connection_of(profile)
        if found and profile and (found.bore or found.flange):
            rise = (Vector(found.centre) - circle.centre).dot(profile.axis)
            depth = -min(band.start.z for band in profile.bands[: profile.picked + 1])
            is_engraved = 0 < depth <= HIGHEST_LETTERING and profile.bands[0].start.r < LEVEL
            is_embossed = LEVEL < rise <= HIGHEST_LETTERING and not found.flange and depth < LEVEL
            if rise <= RAISED_FACE and not is_engraved and not is_embossed:
                bolts += [(circle.centre, found)] if found.flange else []
                yield circle, found
        elif found is None and flat.bolts_round(circle.centre):  # the back of a flange
            front = _round(geometry, face, circle.centre)
            bolts += [(circle.centre, front)] if front else []
            yield from [(circle, front)] if front else []


def _profile(geometry: Geometry, face: int, centre: Vector) -> Profile | None:
    flat = flat_of(geometry, face)
    lathe = Lathe(geometry, centre, flat.normal) if flat else None
    band = lathe.band(face) if lathe else None
    return lathe.profile(band) if lathe and band else None


def _round(geometry: Geometry, face: int, centre: Vector) -> Connection | None:
    """What lies round this point of a flat face. The back of a flange whose neck does not end means its front."""
    profile = _profile(geometry, face, centre)
    found = profile and connection_of(profile)
    if profile is None or found:
        return found or None
    beyond = (band for band in profile.bands[profile.picked + 1 :] if band.is_flat and band.out < 0)
    fronts = (_profile(geometry, band.face, centre + profile.axis * band.start.z) for band in islice(beyond, 1))
    return next((front for front in map(connection_of, filter(None, fronts)) if front and front.kind == FLANGE), None)


def _blind_flange_centre(geometry: Geometry, face: int, flat: FlatFace) -> Vector | None:
    """The middle of a ring of close holes that go right through, with no bore among them."""
    centre = flat.outline.centre if flat.outline else geometry.faces[face].CenterOfMass
    bolts = None if flat.hole_at(centre) else flat.bolts_round(centre)
    if bolts is None or bolts.circle * math.sin(math.pi / bolts.number) > WIDEST_BOLT_PITCH * bolts.hole:
        return None
    if bolts.circle < flat.reach(centre):
        return None
    hole = _profile(geometry, face, centre + Vector(bolts.first) * (bolts.circle / 2))
    end = hole and end_of(hole.bands, hole.picked)
    return None if end and end.bore.depth else centre


def _is_bolt_of(hole: Circle, centre: Vector, flat: FlatFace) -> bool:
    bolts = flat.bolts_round(centre)
    distance = (hole.centre - centre).cross(flat.normal).Length
    return bolts is not None and abs(2 * distance - bolts.circle) < 2 * EQUAL * bolts.circle


def _flange_of_hole(geometry: Geometry, profile: Profile) -> Connection | None:
    """The flange in which this profile is a bolt hole, from the side that was picked if that is its front."""
    hosts = [band for band in (profile.bands[-1], profile.bands[0]) if band.is_flat and band.outline != ROUND]
    found = []
    for host in hosts:
        flat = flat_of(geometry, host.face)
        if flat is not None:
            found += _flanges_with_bolt(geometry, host.face, flat, profile.origin + profile.axis * host.start.z)
    return next((flange for flange in found if flange.kind == FLANGE), next(iter(found), None))


def _flanges_with_bolt(geometry: Geometry, face: int, flat: FlatFace, point: Vector) -> list[Connection]:
    hole = Circle(point, flat.normal, (flat.hole_at(point) or _NO_CIRCLE).diameter)
    wider = [other.circle for other in flat.holes if other.circle.diameter > (1 + EQUAL) * hole.diameter]
    centres = [circle.centre for circle in wider]
    if flat.outline and (flat.hole_at(flat.outline.centre) or _blind_flange_centre(geometry, face, flat) is not None):
        centres.insert(0, flat.outline.centre)
    centre = next((centre for centre in centres if _is_bolt_of(hole, centre, flat)), None)
    return list(filter(None, [_round(geometry, face, centre)])) if centre is not None else []


def _from_edge(geometry: Geometry, edge: int) -> Connection:
    circle = circle_of([geometry.edges[edge]])
    if circle is None:
        raise InputError("is neither a flat face nor a circular edge")
    lathe, picked = Lathe(geometry, circle.centre, circle.axis), geometry.edges[edge]
    meeting = lathe.bands_at(Spot(circle.diameter / 2, 0.0))
    joined = [band for band in meeting if any(picked.isSame(other) for other in geometry.faces[band.face].Edges)]
    meeting = joined if len(joined) > 1 else meeting  # loose faces each have an edge of their own there
    band = max(meeting, key=_flatness, default=None)
    found = None
    if band and abs(band.out) > LEVEL:
        profile = lathe.profile(band)
        found = _flange_of_hole(geometry, profile) or connection_of(profile)
        found = found or (_round(geometry, band.face, circle.centre) if band.is_flat else None)
    if found and found.kind != PLAIN_FACE:
        # A rim says "this diameter", where nothing else says which pipe.
        is_open = found.kind == PORT and not found.section
        return found._replace(guess=found.guess or by_outside(found.bore)) if is_open else found
    if found and found.section:
        return found
    way = away_from_neighbours(geometry, circle.centre, circle.diameter / 2, circle.axis)
    bare = Connection(vec(circle.centre), found.axis if found else vec(circle.axis * way))
    if picked.Length >= LEAST_RIM * math.pi * circle.diameter:
        bare = bare._replace(kind=PIPE_END, section=by_outside(circle.diameter))
    return (None if picked.isClosed() else _flange_with_edge(geometry, picked)) or bare


def _flange_with_edge(geometry: Geometry, edge: Part.Edge) -> Connection | None:
    """The flange whose outline this arc is part of, as round a lug."""
    for face in geometry.faces_near(edge.valueAt(edge.FirstParameter)):
        flat = flat_of(geometry, face)
        if flat and flat.holes and any(edge.isSame(other) for other in geometry.faces[face].Edges):
            centre = flat.holes[0].circle.centre
            return _round(geometry, face, centre) if flat.bolts_round(centre) else None
    return None


def _from_curved_face(geometry: Geometry, face: int) -> Connection:
    """A bevel or a chamfer stands for its end, and the wall of a bolt hole for its flange."""
    for circle, _ in arcs_of(geometry.faces[face].Edges)[:1]:
        lathe = Lathe(geometry, circle.centre, circle.axis)
        band = lathe.band(face)
        if band is None:
            break
        neighbours = [other for spot in band[:2] for other in lathe.bands_at(spot) if abs(other.out) > LEVEL]
        flanges = list(filter(None, (_flange_of_hole(geometry, lathe.profile(other)) for other in neighbours)))
        if flanges:
            return max(flanges, key=lambda flange: bool(flange.flange and flange.flange.raised_height))
        is_small = LEVEL < band.out <= heaviest_wall(2 * band.end.r) and abs(band.up) <= 2 * band.end.r
        found = connection_of(lathe.profile(band)) if is_small else None
        if found and found.kind != PLAIN_FACE:
            return found
    raise InputError(CURVED)


def _flatness(band: Band) -> float:
    return abs(band.out) / max(math.hypot(band.out, band.up), LEVEL)
