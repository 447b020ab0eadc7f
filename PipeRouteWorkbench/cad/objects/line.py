"""What a pipeline's size, schedule and spec make of its nozzles; and its valves."""

from __future__ import annotations

import json
from dataclasses import replace
from functools import lru_cache
from typing import Iterator, NamedTuple, Sequence

from FreeCAD import Placement, Vector

from ...exchange.spec_file import steel_specs
from ...model.catalogue import sizes
from ...model.catalogue.connection import FLANGE, PIPE_END, PLAIN_FACE, PORT, SOCKET, Connection, Flange, Section
from ...model.catalogue.flange_matching import mismatch, series_for
from ...model.catalogue.size_choices import is_auto, size_choices
from ...model.catalogue.size_text import is_dn, names_a_wall, parse_section, series_named, wall_for
from ...model.catalogue.spec import INCH_SERIES, METRIC, Spec
from ...model.errors import InputError, about
from ...model.items import Valve
from ...model.messages.terms import Term, sentences
from ...model.pipeline import FLANGED, SOCKETED, WELDED, Nozzle, Pipeline, numbered_joins
from ...model.routing import FREE_ENDS
from ...model.vectors import Vec, vec
from ..kinds import DocumentObject
from ..storage.mounting import carried
from ..storage.properties import Property, add_properties, assign
from .nozzle import AS_SHOWN, flange_of, nozzle_of, section_of

PROPERTIES = (
    Property(
        "String", "Size", "Line", "Of the main line; empty for that of the nozzles, or auto for what the flow needs"
    ),
    Property("String", "Schedule", "Line", "Of all its pipes; empty for the spec's, or else the nozzles'"),
    Property("LinkListGlobal", "Items", "Line", "The valves and other items in it, in their order"),
    Property("StringList", "ValveKinds", "Line", 'The valves at points, such as gate or "check reversed"'),
    Property("VectorList", "ValvePoints", "Line", "Where each is to be"),
)
REVERSED = " reversed"
_ENDS = {FLANGE: FLANGED, SOCKET: SOCKETED}
_BY_DIAMETER = (PIPE_END, SOCKET, PORT)


class Face(NamedTuple):
    """What a nozzle stands on. `is_open` if nobody has chosen the wall of its pipe."""

    kind: str
    is_open: bool
    end: str = AS_SHOWN
    flange: Flange | None = None
    hole: Vec | None = None
    series: str | None = None  # that its size was given in


def face_of(obj: DocumentObject) -> Face:
    od, wall = section_of(obj)
    is_usual = wall == sizes.usual_wall(od) or [od, wall] == json.loads(obj.Anchor or "{}").get("section")
    hole = vec(obj.BoltDirection) if obj.BoltDirection.Length else None
    is_open = is_usual and not getattr(obj, "KeepsWall", False)
    return Face(
        obj.EndKind, is_open, getattr(obj, "End", AS_SHOWN), flange_of(obj), hole, getattr(obj, "Series", "") or None
    )


def picked_face(connection: Connection, is_open: bool) -> Face:
    flange = connection.flange if connection.kind == FLANGE else None
    return Face(connection.kind, is_open, AS_SHOWN, flange, flange.bolts.first if flange and flange.bolts else None)


def nozzles_of(
    name: str,
    objects: Sequence[DocumentObject],
    spec: Spec | None,
    size: str = "",
    schedule: str = "",
    picked: Sequence[tuple[Nozzle, Face]] = (),
    is_ring: bool = False,
) -> tuple[tuple[Nozzle, ...], Section | None]:
    """Of the line of that name; and the section of its main line, if it has one of its own.

    The nozzles of a ring are on branches, so they keep their sizes.
    """
    nozzles = _with_joins_sized(objects, [*map(nozzle_of, objects), *(nozzle for nozzle, _ in picked)])
    if not (spec or size or schedule or any(getattr(obj, "End", "") in FREE_ENDS for obj in objects)):
        return nozzles, None
    faces = [*map(face_of, objects), *(face for _, face in picked)]
    follows = [bool(getattr(obj, "TakesLineSize", False)) for obj in objects] + [False] * len(picked)
    if is_auto(size):
        ends = zip(nozzles, faces, follows)
        nozzles = tuple(replace(end, is_unsized=takes or (_is_free(face) and not end.on)) for end, face, takes in ends)
        size = ""
    with about(name):
        series = _series_of_line(nozzles, faces, spec, size, schedule) if spec else None
        section = parse_section(size, schedule or None, spec, series) if size else None
        if section:
            nozzles = tuple(_sized(end, section) if end.on and takes else end for end, takes in zip(nozzles, follows))
        if section and len(nozzles) > 1 and not is_ring:
            main = Pipeline(
                name, tuple(replace(nozzle, direction=(1.0, 0.0, 0.0)) for nozzle in nozzles), section=section
            )
            nozzles = tuple(
                _sized(nozzle, section) if _is_free(face) and main.od_beyond(nozzle) == section[0] else nozzle
                for nozzle, face in zip(nozzles, faces)
            )
        nozzles = tuple(as_specified(nozzle, face, spec, schedule, series) for nozzle, face in zip(nozzles, faces))
    if section and names_a_wall(size, schedule):
        nozzles = tuple(replace(nozzle, wall=section[1]) if nozzle.od == section[0] else nozzle for nozzle in nozzles)
    return nozzles, section


def choices_for(
    name: str, nozzles: Sequence[Nozzle], spec: Spec | None, size: str, schedule: str
) -> tuple[Section, ...]:
    """The sizes that a line chooses among. There are none unless its size is auto."""
    if not is_auto(size):
        return ()
    series = (spec.series_of(nozzle.od) for nozzle in nozzles if spec and not nozzle.is_unsized)
    with about(name):
        return size_choices(spec, schedule or None, next(filter(None, series), INCH_SERIES if schedule else None))


def _with_joins_sized(objects: Sequence[DocumentObject], nozzles: list[Nozzle]) -> tuple[Nozzle, ...]:
    """An end on a main that was given no size has the size of the first nozzle that has a size of its own."""
    if not any(nozzle.on for nozzle in nozzles):
        return tuple(nozzles)
    following = [index for index, obj in enumerate(objects) if nozzles[index].on and obj.TakesLineSize]
    model = next((nozzle for index, nozzle in enumerate(nozzles) if index not in following), nozzles[0])
    return numbered_joins(
        _sized(nozzle, (model.od, model.wall)) if index in following else nozzle for index, nozzle in enumerate(nozzles)
    )


def _sized(nozzle: Nozzle, section: Section) -> Nozzle:
    return replace(nozzle, od=section[0], wall=section[1])


@lru_cache(maxsize=4096)
def as_specified(
    nozzle: Nozzle, face: Face, spec: Spec | None, schedule: str = "", series: str | None = None
) -> Nozzle:
    """A flange stands for a nominal size, and takes the spec's pipe of that; a pipe end or socket for a diameter."""
    od, wall = nozzle.od, nozzle.wall
    with about(Term.NOZZLE(name=nozzle.name)):
        if spec and face.is_open:
            wanted = _own_series(nozzle, face, spec) or series
            size = spec.size(od) if face.kind in _BY_DIAMETER else spec.size_for(od, wanted)
            od, wall = od if face.kind == SOCKET else size.od, size.wall
        wall = wall_for(od, schedule, spec) if schedule else wall
    if spec is None:
        return replace(nozzle, wall=wall, end=face.end if face.end in FREE_ENDS else nozzle.end)
    end = _ENDS.get(face.kind, WELDED) if face.end == AS_SHOWN else face.end
    note = mismatch(face.flange, od, spec, steel_specs()) if face.flange and end == FLANGED else ""
    return replace(nozzle, od=od, wall=wall, end=end, bolt_direction=face.hole, note=sentences(nozzle.note, note))


def _series_of_line(
    nozzles: Sequence[Nozzle], faces: Sequence[Face], spec: Spec, size: str, schedule: str
) -> str | None:
    """For the nozzles that settle none themselves. A DN is metric only where nothing else settles it."""
    found = [series_named(size, schedule or None, spec) if size else INCH_SERIES if schedule else None]
    found += [_own_series(nozzle, face, spec) for nozzle, face in zip(nozzles, faces)]
    found += [METRIC if is_dn(size) else None, *(face.series for face in faces)]
    return next(filter(None, found), None)


def _own_series(nozzle: Nozzle, face: Face, spec: Spec) -> str | None:
    """By the drilling of its flange, by a diameter that must stay, or by a size that was given in inches."""
    drilled = series_for(face.flange, nozzle.od, spec) if face.flange else None
    if drilled or face.kind in _BY_DIAMETER or not (face.is_open and sizes.listed(nozzle.od)):
        return drilled or spec.series_of(nozzle.od)
    return INCH_SERIES if face.series == INCH_SERIES else None


def mismatches(obj: DocumentObject, pipeline: Pipeline) -> Iterator[tuple[Nozzle, str]]:
    """The nozzles whose flanges its spec's do not bolt to."""
    spec = pipeline.rules.spec
    for nozzle_object, nozzle in zip(dict.fromkeys(obj.Nozzles), pipeline.nozzles):
        flange = flange_of(nozzle_object) if nozzle.end == FLANGED else None
        if spec and flange and (message := mismatch(flange, nozzle.od, spec, steel_specs())):
            yield nozzle, message


def valves_of(obj: DocumentObject, nozzles: Sequence[DocumentObject]) -> tuple[Valve, ...]:
    kinds, points = getattr(obj, "ValveKinds", []), valve_points(obj)
    if len(kinds) != len(points):
        raise InputError(
            f"{obj.Label} has {len(kinds)} ValveKinds and {len(points)} ValvePoints; it needs a point for each"
        )
    near = [_valve(text, nozzle.Label, None) for nozzle in nozzles for text in getattr(nozzle, "Valves", ())]
    return (*near, *(_valve(text, None, point) for text, point in zip(kinds, points)))


def valve_points(obj: DocumentObject) -> list[Vec]:
    """In the model. They are stored as its route is, and so move with its container."""
    return [vec((carried(obj) or Placement()).multVec(point)) for point in getattr(obj, "ValvePoints", ())]


def set_valve_points(obj: DocumentObject, points: Sequence[Vec]) -> None:
    back = (carried(obj) or Placement()).inverse()
    if points != valve_points(obj):
        obj.ValvePoints = [back.multVec(Vector(point)) for point in points]


def set_placed_valves(obj: DocumentObject, valves: Sequence[Valve]) -> None:
    """Those of them that are at a point."""
    add_properties(obj, PROPERTIES)
    assign(obj, ValveKinds=[valve_text(valve) for valve in valves if valve.at])
    set_valve_points(obj, [valve.at for valve in valves if valve.at])


def valve_text(valve: Valve) -> str:
    return valve.kind + REVERSED * valve.reversed


def _valve(text: str, near: str | None, at: Vec | None) -> Valve:
    words = " ".join(text.lower().split())
    return Valve(words.replace(REVERSED, ""), near, at, REVERSED in words)


def _is_free(face: Face) -> bool:
    """A nozzle needs no reducer if neither its shape, nor a wall or an end that was chosen, settles its size."""
    return face.kind in ("", PLAIN_FACE) and face.is_open and face.end == AS_SHOWN
