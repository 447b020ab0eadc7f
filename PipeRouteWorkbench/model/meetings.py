"""Finds the joints between pipelines, and says which of each two has the gasket or the weld."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import Iterator, Mapping, Sequence, Tuple

from .joins import Meeting
from .messages.joins import Mismatch
from .network.points import PointIndex
from .pipeline import WELDED, Nozzle, Pipeline
from .routing import OLET
from .tolerances import opposite_directions
from .vectors import Vec, scale

_End = Tuple[int, int]  # the index of a pipeline, and that of its nozzle
SAME_BORE = 0.03  # the share by which the diameters of one nominal size differ between standards
SAME_CIRCLE = 1.0  # mm


def with_meetings(pipelines: Sequence[Pipeline]) -> tuple[Pipeline, ...]:
    """A pipeline that meets no other is returned as it is."""
    meetings: dict[int, list[Meeting]] = defaultdict(list)
    nozzles: dict[_End, Nozzle] = {}
    for pair in _facing_ends(pipelines):
        # Items that are bolted to the joint need the bolts of their own pipeline.
        owner = max(pair, key=lambda end: _has_bolted_items(pipelines[end[0]], end[1]))
        for (index, count), (other_index, other_count) in (pair, pair[::-1]):
            line, other = pipelines[index], pipelines[other_index]
            nozzle, twin, is_ours = line.nozzles[count], other.nozzles[other_count], owner == (index, count)
            meeting = _meeting(nozzle, other, is_ours, _mismatch(line, nozzle, other, twin))
            meetings[index].append(meeting._replace(at=(nozzle if is_ours else twin).at))
            has_gasket = is_ours or not (_is_flanged(line, nozzle) and _is_flanged(other, twin))
            hole = nozzle.bolt_direction or twin.bolt_direction
            nozzles[index, count] = replace(nozzle, has_gasket=has_gasket, bolt_direction=hole)
    numbers = {line.name: index for index, line in enumerate(pipelines)}
    for index, line in (pair for pair in enumerate(pipelines) if pair[1].mains):
        for count, nozzle in enumerate(line.nozzles):
            if nozzle.on and not (nozzle.on.is_seated and (line.runs or line.trunk)):
                nozzles[index, count] = _unseated(nozzle, _stand_in(line, nozzle, pipelines, numbers))
            elif nozzle.on and nozzle.on.pipeline in numbers:
                main = pipelines[numbers[nozzle.on.pipeline]]
                mismatch = flange_mismatch(line, main, nozzle.od) if nozzle.is_flanged else ""
                meetings[index].append(_meeting(nozzle, main, True, mismatch))
                tee = _meeting(nozzle, line, False, "")
                meetings[numbers[main.name]].append(tee._replace(way=scale(tee.way, -1)))
    return tuple(_with(line, index, meetings.get(index, ()), nozzles) for index, line in enumerate(pipelines))


def flange_mismatch(line: Pipeline, other: Pipeline, od: float) -> str:
    """Why the flanges of their specs cannot be bolted together in this size; empty if they can."""
    specs = line.rules.spec, other.rules.spec
    if not (specs[0] and specs[1]) or specs[0] == specs[1]:
        return ""
    ours, theirs = (_drilling(pipeline, od) for pipeline in (line, other))
    if ours and theirs and ours[0] == theirs[0] and abs(ours[1] - theirs[1]) <= SAME_CIRCLE:
        return ""
    return Mismatch.FLANGES(spec=specs[0].name, other_spec=specs[1].name, other=other.name)


def _drilling(line: Pipeline, od: float) -> tuple[int, float] | None:
    sizes = line.rules.spec.sizes if line.rules.spec else ()
    tables = (size.flange for size in sorted(sizes, key=lambda size: abs(size.od - od))[:1])
    return next(((table.bolts, table.bolt_circle or table.outside) for table in tables if table), None)


def _facing_ends(pipelines: Sequence[Pipeline]) -> Iterator[tuple[_End, _End]]:
    places = PointIndex()
    first_at: dict[int, _End] = {}
    for index, line in enumerate(pipelines if pipelines[1:] else ()):
        for count, nozzle in enumerate(line.nozzles):
            if nozzle.direction and not nozzle.on and not nozzle.is_shut and nozzle.end != OLET:
                other = first_at.setdefault(places.number(nozzle.at), (index, count))
                way = pipelines[other[0]].nozzles[other[1]].direction
                if other[0] != index and way and opposite_directions(nozzle.direction, way):
                    yield other, (index, count)


def _has_bolted_items(line: Pipeline, count: int) -> bool:
    name = line.nozzles[count].name
    return any(item.bolted and (item.near == name or not (item.near or count)) for item in line.items)


def _is_flanged(line: Pipeline, nozzle: Nozzle) -> bool:
    return nozzle.is_flanged and line.rules.spec is not None


def _mismatch(line: Pipeline, nozzle: Nozzle, other: Pipeline, twin: Nozzle) -> str:
    if abs(nozzle.od - twin.od) > SAME_BORE * max(nozzle.od, twin.od):
        return Mismatch.SIZES(od=nozzle.od, other_od=twin.od, other=other.name)
    if _is_flanged(line, nozzle) != _is_flanged(other, twin):
        return Mismatch.ENDS(other=other.name)
    return flange_mismatch(line, other, nozzle.od) if _is_flanged(line, nozzle) else ""


def _meeting(nozzle: Nozzle, other: Pipeline, is_ours: bool, mismatch: str) -> Meeting:
    assert nozzle.direction
    spec = other.rules.spec.name if other.rules.spec else ""
    return Meeting(nozzle.at, other.name, nozzle.direction, is_ours, bool(nozzle.on), spec, mismatch)


def _unseated(end: Nozzle, at: Vec) -> Nozzle:
    """The place of a tee goes with the route."""
    assert end.on
    join = end.on._replace(reach=0.0)
    return replace(end, at=at, direction=None, bolt_direction=None, is_rigid=False, end=join.end or WELDED, on=join)


def _stand_in(line: Pipeline, nozzle: Nozzle, pipelines: Sequence[Pipeline], numbers: Mapping[str, int]) -> Vec:
    """A point that makes the job no larger."""
    lines = [line]
    for known in lines:
        if known.fixed_nozzles:
            return known.fixed_nozzles[0].at
        mains = (pipelines[numbers[name]] for name in known.mains if name in numbers)
        lines += [main for main in mains if all(main is not other for other in lines)]
    return nozzle.at


def _with(line: Pipeline, index: int, meetings: Sequence[Meeting], changed: Mapping[_End, Nozzle]) -> Pipeline:
    if not (meetings or line.meetings or line.mains):
        return line
    nozzles = tuple(
        changed.get((index, count)) or (nozzle if nozzle.has_gasket else replace(nozzle, has_gasket=True))
        for count, nozzle in enumerate(line.nozzles)
    )
    is_same = nozzles == line.nozzles and set(meetings) == set(line.meetings)
    return line if is_same else replace(line, nozzles=nozzles, meetings=tuple(meetings))
