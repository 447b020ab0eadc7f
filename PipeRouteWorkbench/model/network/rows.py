"""Sets a run's items on its legs. Two faces that lie one gasket apart are bolted to each other."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Iterator, NamedTuple, Sequence

from ..catalogue.spec import WELD_ROOM, Spec, SpecFlange
from ..components.in_line import InLine
from ..messages.faults import PartFault
from ..routing import FLANGE, NO_GASKET, Fault, Mounted, Run
from ..rules import Rules
from ..tolerances import SAME, WELD_PLAY, same_point
from ..vectors import Vec, across, angle, dot, scale
from . import assemblies
from .assemblies import Passage
from .legs import End, Leg, Taken, socket_depth
from .seating import holds_pipe
from .taps import tap_parts

HOLE_MISS = 0.5  # mm along the bolt circle
FACE_MISS = SAME / 2
THINNEST_GASKET = 1.0  # mm
GASKET_PLAY = 1.5  # mm by which the usual gaskets of one flange differ


class _Seat(NamedTuple):
    """The stretch of a leg that lies within an item."""

    start: float
    end: float
    passage: Passage


def holes_agree(table: SpecFlange, axis: Vec, first: Vec, second: Vec) -> bool:
    pitch, turn = 2 * math.pi / table.bolts, angle(across(first, axis), across(second, axis))
    return not table.is_drilled or abs(turn - pitch * round(turn / pitch)) * table.bolt_circle / 2 <= HOLE_MISS


def turning_bodies(run: Run) -> list[InLine]:
    """The items within which the run turns."""
    spec = run.spec
    turning = (item for item in run.mounted if item.corners)
    return [assemblies.body_of(spec, run.od, run.wall, item) for item in turning if spec]


def add_rows(legs: Sequence[Leg], nozzles: Sequence[End], faults: list[Fault]) -> set[End]:
    """To the legs of one run. Return the ends of the run that an item is bolted to."""
    run, seats = legs[0].run, defaultdict(list)
    assert run.spec
    for item in (item for item in run.mounted if item.is_item and not (item.corners or item.traits.is_reducer)):
        leg = min(legs, key=lambda leg: leg.distance(item.at))
        if item.traits.is_tap:
            _add_tap(leg, _on_axis(leg, item))
        else:
            seats[leg].append(_seat_on(leg, _on_axis(leg, item)))
    for body in turning_bodies(run):
        found = list(_seats_round(legs, body))
        if len(found) < len(body.path) - 1:
            faults.append(Fault("shape", PartFault.OFF_ITS_CORNER(kind=body.traits.label, at=body.centre), body.centre))
        for leg, seat in found:
            seats[leg].append(seat)
    bolted: set[End] = set()
    for leg in seats:
        ends = (End(leg, side) for side in (0, 1))
        flanged = [end.mounted(FLANGE) if end in nozzles and not end.mounted(NO_GASKET) else None for end in ends]
        for row in _rows(sorted(seats[leg], key=lambda seat: seat.start), run.spec):
            bolted.update(_add_row(leg, row, flanged, faults))
    return bolted


def _on_axis(leg: Leg, item: Mounted) -> Mounted:
    way = scale(leg.heading, 1 if dot(item.way, leg.heading) >= 0 else -1)
    return item._replace(at=leg.nearest(item.at), way=way, side=across(item.side, way))


def _add_tap(leg: Leg, tap: Mounted) -> None:
    run, place = leg.run, leg.nearest_place(tap.at)
    assert run.spec
    parts = tap_parts(run.spec, run.od, run.wall, tap)
    arm = parts[0].length / 2
    leg.taken.append(Taken(place - arm, place + arm, parts, socket_depth(run), needs_pipe=True))


def _seat_on(leg: Leg, item: Mounted) -> _Seat:
    run, place, is_forward = leg.run, leg.nearest_place(item.at), dot(item.way, leg.heading) >= 0
    assert run.spec
    body = assemblies.body_of(run.spec, run.od, run.wall, item)
    return _Seat(place - body.length / 2, place + body.length / 2, Passage(body, int(not is_forward), int(is_forward)))


def _seats_round(legs: Sequence[Leg], body: InLine) -> Iterator[tuple[Leg, _Seat]]:
    """One for each straight of its path that lies on a leg."""
    ports = [0, *[None] * len(body.corners), 1]
    for pair in zip(zip(body.path, ports), zip(body.path[1:], ports[1:])):
        for leg in (leg for leg in legs if all(leg.distance(at) < SAME for at, _ in pair)):
            (start, first), (end, last) = sorted(pair, key=lambda end: leg.nearest_place(end[0]))
            if (first is not None or same_point(start, leg.start)) and (last is not None or same_point(end, leg.end)):
                yield leg, _Seat(leg.nearest_place(start), leg.nearest_place(end), Passage(body, first, last))


def _rows(seats: Sequence[_Seat], spec: Spec) -> list[list[_Seat]]:
    rows = [[seats[0]]]
    for before, seat in zip(seats, seats[1:]):
        is_touching = abs(seat.start - before.end - spec.gasket) < FACE_MISS
        if is_touching and _has_face(before, 1) and _has_face(seat, 0):
            rows[-1].append(seat)
        else:
            rows.append([seat])
    return rows


def _has_face(seat: _Seat, side: int) -> bool:
    body, port = seat.passage.body, seat.passage[1 + side]
    return isinstance(port, int) and body.ports[port].is_bolted and not body.traits.is_gasket


def _add_row(leg: Leg, row: Sequence[_Seat], flanged: Sequence[Mounted | None], faults: list[Fault]) -> list[End]:
    spec, od, outer = leg.run.spec, leg.run.od, (row[0], row[-1])
    assert spec
    gaps = row[0].start, leg.length - row[-1].end
    has_faces = [bool(flanged[side]) and _has_face(outer[side], side) for side in (0, 1)]
    is_bolted = [has_faces[side] and abs(gaps[side] - spec.gasket) < FACE_MISS for side in (0, 1)]
    # A row that leaves no room for two flanges before the opposite nozzle is bolted to that nozzle too.
    if any(is_bolted) and all(has_faces) and all(THINNEST_GASKET <= gap < _widest_gap(spec, od) for gap in gaps):
        is_bolted = [True, True]
    rooms = [
        gap
        if bolted
        else 0.0
        if seat.passage[1 + side] is None
        else assemblies.end_room(spec, seat.passage.body.traits, od)
        for side, (seat, gap, bolted) in enumerate(zip(outer, gaps, is_bolted))
    ]
    parts = assemblies.row(
        spec, [seat.passage for seat in row], [gap if bolted else None for gap, bolted in zip(gaps, is_bolted)]
    )
    start, end = row[0].start - rooms[0], row[-1].end + rooms[1]
    leg.taken.append(
        Taken(
            start,
            end,
            parts,
            socket_depth(leg.run),
            needs_pipe=holds_pipe(parts),
            is_nozzles=any(is_bolted),
            slack=GASKET_PLAY * len(row) * any(is_bolted),
        )
    )
    nozzles = [flange.side if flange and bolted else None for flange, bolted in zip(flanged, is_bolted)]
    faults += _hole_faults(leg, row, nozzles) if any(is_bolted) or row[1:] else ()
    return [End(leg, side) for side in (0, 1) if is_bolted[side]]


def _widest_gap(spec: Spec, od: float) -> float:
    """That a gasket or a spacer fills, since two flanges need more. A clamp holds no spacer."""
    if not spec.flange(od).is_drilled:
        return spec.gasket + FACE_MISS
    piece = max(spec.rules.get("min_straight", Rules.min_straight), WELD_ROOM)
    return 2 * assemblies.flanged_length(spec, od) + (piece - SAME if spec.size(od).has_pipe_in_flange else -WELD_PLAY)


def _hole_faults(leg: Leg, row: Sequence[_Seat], at_nozzles: Sequence[Vec | None]) -> Iterator[Fault]:
    assert leg.run.spec
    table = leg.run.spec.flange(leg.run.od)
    holes = [
        (body, body.hole_at(port, table.bolts)) for _, _, (body, *ports) in row for port in ports if port is not None
    ]
    for wanted in filter(None, (*at_nozzles, holes[0][1])):
        for body, _ in (pair for pair in holes if not holes_agree(table, leg.heading, wanted, pair[1])):
            yield Fault("valves", PartFault.OTHER_HOLES(kind=body.traits.label, at=body.centre), body.centre)
            return
