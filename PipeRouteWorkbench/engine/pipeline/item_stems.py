"""Turns the items of a row about their pipe, so that each stem has room and all bolt holes meet."""

from __future__ import annotations

from itertools import chain, islice
from typing import Iterator, NamedTuple, Sequence

from ...model.components.envelopes import BODY, Envelope, unnumbered
from ...model.components.in_line import InLine
from ...model.components.straight import Straight
from ...model.items import Row
from ...model.network import assemblies
from ...model.network.nozzle_parts import hole_of
from ...model.network.stems import between_holes, make_of, stems_for
from ...model.pipeline import Nozzle
from ...model.routing import Mounted
from ...model.vectors import Vec, across, along, scale
from ..context.context import SearchContext
from ..space.centreline import Centreline, centreline
from ..space.cylinders import is_near_envelope
from ..verify.clashes import Stub
from ..verify.envelope_clashes import Unmeasured, envelope_clashes, part_clashes
from ..verify.reach import reach_faults

AMPLE_HAND_ROOM, LEAST_HAND_ROOM = 300.0, 100.0  # mm beyond the clearance; the stem with more round its wheel wins


class Place(NamedTuple):
    """For a row: its first face, on a pipe that leads the way of the row. `senses` say which items open that way."""

    pipe: Straight
    face: Vec
    senses: tuple[bool, ...]
    leaves_sliver: bool = False  # a piece of pipe that is shorter than a welder likes
    nozzle: Nozzle | None = None  # that it is bolted to


class RowTurner:
    """`clashes` gets what was in the way."""

    def __init__(self, context: SearchContext, row: Row, place: Place, clashes: list[Unmeasured]) -> None:
        assert context.pipeline.rules.spec
        self._context, self._row, self._place, self._clashes = context, row, place, clashes
        self._spec, self._pipe = context.pipeline.rules.spec, place.pipe

    def ways(self) -> Iterator[tuple[Mounted, ...]]:
        """Each that clears the obstacles and the other pipelines, the best first."""
        self._context.monitor.check()
        usual = self.usual()
        parts = assemblies.row(
            self._spec, self._passages(usual), (self._spec.gasket if self._place.nozzle else None, None)
        )
        line = centreline(parts)
        bodies = tuple(envelope for envelope in line.envelopes if envelope.role == BODY)
        return self._completed((), ()) if self._is_free(line._replace(envelopes=bodies)) else iter(())

    def usual(self) -> tuple[Mounted, ...]:
        """With each stem where it would best be."""
        found: tuple[Mounted, ...] = ()
        for _ in self._row.items:
            found += (self._choices(found)[0],)
        return found

    def body(self, mounted: Mounted) -> InLine:
        return assemblies.body_of(self._spec, self._pipe.od, self._pipe.wall, mounted)

    def _completed(self, before: tuple[Mounted, ...], limbs: Sequence[Envelope]) -> Iterator[tuple[Mounted, ...]]:
        if len(before) == len(self._row.items):
            yield before
            return
        for mounted, line in self._with_room(self._choices(before), limbs):
            yield from self._completed((*before, mounted), (*limbs, *line.envelopes))

    def _with_room(self, choices: Sequence[Mounted], limbs: Sequence[Envelope]) -> Iterator[tuple[Mounted, Centreline]]:
        """Room beyond the clearance is wanted only where a hand goes."""
        cramped = []
        for mounted in choices:
            line = centreline([self.body(mounted)])
            line = line._replace(envelopes=tuple(envelope for envelope in line.envelopes if envelope.role != BODY))
            if not line.envelopes:
                yield mounted, line
                return
            is_crowded = any(is_near_envelope(envelope, other, 0.0) for envelope in line.envelopes for other in limbs)
            if not is_crowded and self._is_in_reach(line) and self._is_free(line):
                if self._has_hand_room(line, AMPLE_HAND_ROOM):
                    yield mounted, line
                else:
                    cramped.append((mounted, line))
        yield from sorted(cramped, key=lambda pair: not self._has_hand_room(pair[1], LEAST_HAND_ROOM))

    def _is_in_reach(self, line: Centreline) -> bool:
        fault = next(reach_faults(self._context.pipeline, line.envelopes, self._context.obstacles), None)
        if fault:
            self._clashes.append(lambda: fault)
        return fault is None

    def _has_hand_room(self, line: Centreline, room: float) -> bool:
        return not self._in_the_way(line._replace(envelopes=line.envelopes[-1:]), room)

    def _is_free(self, line: Centreline) -> bool:
        found = self._in_the_way(line, 0.0)
        self._clashes += found
        return not found

    def _in_the_way(self, line: Centreline, room: float) -> list[Unmeasured]:
        context, nozzle = self._context, self._place.nozzle
        stubs = [Stub(nozzle, self._pipe.way, self._pipe.length, unnumbered(line.envelopes))] if nozzle else []
        at_obstacles = envelope_clashes(context.pipeline, line.envelopes, stubs, context.obstacles, room)
        return list(
            islice(chain(at_obstacles, part_clashes(context.pipeline, line, context.routed_pipes, (), room)), 1)
        )

    def _choices(self, before: Sequence[Mounted]) -> list[Mounted]:
        """For the item that comes after these."""
        spec, pipe, count, up = self._spec, self._pipe, len(before), self._context.up
        item, way = self._row.items[count], scale(pipe.way, 1 if self._place.senses[count] else -1)
        passed = sum(other.length_in(spec, pipe.od) + spec.gasket for other in self._row.items[:count])
        centre = along(self._place.face, pipe.way, passed + item.length_in(spec, pipe.od) / 2)
        stems, nozzle = stems_for(item, way, up), self._place.nozzle
        if before or nozzle:
            bolts = spec.flange(pipe.od).bolts
            hole = self.body(before[0]).hole_at(0, bolts) if before else nozzle and hole_of(nozzle, pipe.way, up, bolts)
            assert hole
            stems = between_holes(stems, across(hole, way), way, bolts, up)
        return [Mounted(item.kind, centre, way, stem, make_of(item)) for stem in stems]

    def _passages(self, row: Sequence[Mounted]) -> list[assemblies.Passage]:
        senses = self._place.senses
        return [assemblies.Passage(self.body(item), int(not sense), int(sense)) for item, sense in zip(row, senses)]
