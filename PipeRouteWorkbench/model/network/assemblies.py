"""The parts that go in a row: a gasket and its flange, a valve between flanges, reducers step by step."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple, Sequence

from ..catalogue import fittings
from ..catalogue.spec import Spec
from ..components.billing import bolting_of
from ..components.blind import Blind
from ..components.cap import Cap
from ..components.component import Component
from ..components.coupling import Coupling
from ..components.flange import PipeFlange
from ..components.flange_pair import FlangePair
from ..components.gasket import Gasket
from ..components.in_line import InLine, InLineKind
from ..components.kinds import IN_LINE_TYPES
from ..components.make import USUAL_MAKE
from ..components.reducer import Reducer
from ..components.shapes import Axes
from ..components.spacer import Spacer
from ..components.straight import Straight
from ..routing import BLIND, CAP, FLANGES, Mounted, Run
from ..vectors import Vec, along, scale, turned_about
from .flanges import pipe_flange

THINNEST_SPACER = 3.0  # mm: less is made up by a thicker gasket


def flanged_end(
    spec: Spec, od: float, wall: float, face: Vec, way: Vec, hole: Vec, has_gasket: bool = True
) -> list[Component]:
    """Leading away from a face."""
    table, flange = spec.flange(od), pipe_flange(spec, od, wall, along(face, way, spec.gasket * has_gasket), way, hole)
    if not has_gasket:
        return [flange]
    return [
        Gasket(face, flange.start, od, wall, table.raised_face, bolting_of(spec, table, _more_grip([flange]))),
        flange,
    ]


def _more_grip(parts: Sequence[Component]) -> float:
    """By how much the flanges among them are thicker than those of valves and equipment."""
    return sum(part.grip - part.table.thickness for part in parts if isinstance(part, PipeFlange))


def closure(spec: Spec | None, od: float, wall: float, kind: str, at: Vec, way: Vec, hole: Vec) -> list[Component]:
    """What lies behind a free end, whose pipe leads that way."""
    if kind == BLIND:
        assert spec
        table = spec.flange(od)
        return [Blind(at, along(at, way, -table.thickness), od, wall, table.outside, table, hole)]
    socket = spec.size(od).socket if spec else None
    back = along(at, way, -fittings.cap_length(spec, od, wall))
    return [Cap(at, back, od, wall, socket.outside if socket else od, socket)] if kind == CAP else []


def flanged_length(spec: Spec, od: float, has_gasket: bool = True) -> float:
    return spec.gasket * has_gasket + spec.flange(od).length


class Passage(NamedTuple):
    """The way through an item along one straight: by the numbers of its ports, or with None for one of its corners."""

    body: InLine
    first: int | None
    last: int | None


def body_of(spec: Spec, od: float, wall: float, mounted: Mounted) -> InLine:
    kind, at, way, side, make = *mounted[:4], mounted.make or USUAL_MAKE
    traits = mounted.traits
    length = traits.length_in(spec, od, make)
    if make.form:
        start, *corners, end = map(Axes(at, way, side).outside, make.form.path)
    elif traits.is_angled:
        start, corners, end = along(at, way, -length), [at], along(at, side, length)
    else:
        start, corners, end = along(at, way, -length / 2), [], along(at, way, length / 2)
    table = spec.flange(od) if traits.is_flanged_in(spec) else None
    sockets = () if table else fittings.sockets(spec, od, od)
    is_thin = traits.is_gasket or (traits.is_wafer and (table is None or table.is_drilled))
    outside = (table.raised_face if is_thin else table.outside) if table else sockets[0].outside if sockets else od
    outside = max(outside, make.outside or IN_LINE_TYPES[kind].WIDTH * od)
    figures = outside, kind, side, None if is_thin else table, sockets, make, tuple(corners)
    return IN_LINE_TYPES[kind](start, end, od, wall, *figures)


def row(spec: Spec, passages: Sequence[Passage], gaps: Sequence[float | None] = (None, None)) -> list[Component]:
    """Items that lie face to face, with their gaskets. Each end has a flange, or else a nozzle at so wide a gap."""
    first, last = passages[0], passages[-1]
    od, wall = first.body.od, first.body.wall
    if first.body.traits.is_gasket:
        way = first.body.ports[last.last or 0].outward
        before, gasket, after = site_break(spec, od, wall, FLANGES, first.body.centre, way, _hole(spec, first.body, 0))
        assert isinstance(first.body, FlangePair) and isinstance(gasket, Gasket)
        return [before, replace(first.body, bolting=gasket.bolting), after]
    parts = _row_end(spec, first.body, first.first, gaps[0])[::-1]
    for (body, entered, left), following in zip(passages, [*passages[1:], None]):
        parts += [body] if 0 in (entered, left) else []
        if following is None:
            parts += _row_end(spec, body, left, gaps[1])
        else:
            face = following.body.ends[following.first or 0]
            parts.append(Gasket(body.ends[left or 0], face, od, wall, spec.flange(od).raised_face, None))
    return [_with_bolts(spec, parts, index) if isinstance(part, Gasket) else part for index, part in enumerate(parts)]


def _row_end(spec: Spec, body: InLine, port: int | None, gap: float | None) -> list[Component]:
    """Leading away from the item. A gasket at a nozzle starts there."""
    if port is None or not body.ports[port].is_bolted:
        return []
    (at, outward), section = body.ports[port][:2], (body.od, body.wall, spec.flange(body.od).raised_face)
    if gap is None:
        return flanged_end(spec, body.od, body.wall, at, outward, _hole(spec, body, port))
    nozzle, first, last = (along(at, outward, distance) for distance in (gap, spec.gasket, gap - spec.gasket))
    if gap < 2 * spec.gasket + THINNEST_SPACER:
        return [Gasket(nozzle, at, *section, None)]
    return [Gasket(at, first, *section, None), Spacer(first, last, *section), Gasket(nozzle, last, *section, None)]


def _with_bolts(spec: Spec, parts: Sequence[Component], index: int) -> Component:
    """One set of bolts passes through all the wafers that follow a gasket, and through their gaskets."""
    gasket, clamped = parts[index], list(takewhile(_is_clamped, parts[index + 1 :]))
    assert isinstance(gasket, Gasket)
    if index and _is_clamped(parts[index - 1]):
        return replace(gasket, bolting=None)
    length = sum(part.length for part in (gasket, *clamped)) - spec.gasket
    length += _more_grip(parts[max(index - 1, 0) : index + len(clamped) + 2])
    return replace(gasket, bolting=bolting_of(spec, spec.flange(gasket.od), round(length, 3)))


def _is_clamped(part: Component) -> bool:
    return isinstance(part, (Gasket, Spacer)) or (isinstance(part, InLine) and part.traits.is_wafer and not part.flange)


def _hole(spec: Spec, body: InLine, port: int) -> Vec:
    return body.hole_at(port, spec.flange(body.od).bolts)


def end_room(spec: Spec, traits: InLineKind, od: float) -> float:
    """From the face of an item to the end of its pipe."""
    return spec.flange(od).length + spec.gasket * (not traits.is_gasket) if traits.is_flanged_in(spec) else 0.0


def item_room(spec: Spec, mounted: Mounted, od: float) -> float:
    """From the end of one pipe to that of the other, with flanges of its own."""
    length = mounted.traits.length_in(spec, od, mounted.make or USUAL_MAKE)
    return length + 2 * end_room(spec, mounted.traits, od)


def site_break(spec: Spec, od: float, wall: float, kind: str, centre: Vec, way: Vec, hole: Vec) -> list[Component]:
    """Two flanges with a gasket between them, or a coupling."""
    if kind == FLANGES:
        before = flanged_end(spec, od, wall, along(centre, way, spec.gasket / 2), scale(way, -1), hole)[-1]
        parts = [before, *flanged_end(spec, od, wall, along(centre, way, -spec.gasket / 2), way, hole)]
        return [before, _with_bolts(spec, parts, 1), parts[-1]]
    half, sockets = break_room(spec, kind, od) / 2, fittings.sockets(spec, od, od)
    return [Coupling(along(centre, way, -half), along(centre, way, half), od, wall, sockets[0].outside, sockets)]


def break_room(spec: Spec, kind: str, od: float) -> float:
    """From the end of one pipe to that of the other."""
    return spec.gasket + 2 * spec.flange(od).length if kind == FLANGES else spec.size(od).coupling


def straddling(top: Vec, way: Vec, bolts: int) -> Vec:
    """Towards a hole of a flange that has two level with each other at the top."""
    return turned_about(top, way, math.pi / bolts)


def reducers(large: Run, small: Run, start: Vec, way: Vec, flat: Vec | None) -> list[Component]:
    """From the large end on. With a flat side they are eccentric."""
    parts: list[Component] = []
    spec, od, wall = large.spec, large.od, large.wall
    steps = fittings.reducer_steps(spec, large.od, small.od)
    for count, step in enumerate(steps, 1):
        if step.nipple:
            parts.append(Straight(start, along(start, way, step.nipple), od, wall))
            start = parts[-1].end
        section = (small.od, small.wall) if count == len(steps) else (step.od, _wall_between(large, step))
        offset = scale(flat, (od - section[0]) / 2) if flat else (0.0, 0.0, 0.0)
        end = along(along(start, way, step.length), offset, 1.0)
        parts.append(
            Reducer(start, end, od, wall, *section, fittings.sockets(spec, od, section[0]), offset, bool(spec))
        )
        start, (od, wall) = end, section
    return parts


def _wall_between(large: Run, step: fittings.Step) -> float:
    """Of a size between two reducers: as much thicker or thinner than the spec's as the large pipe is."""
    assert large.spec
    return round(min(step.wall * large.wall / large.spec.size(large.od).wall, 0.4 * step.od), 2)
