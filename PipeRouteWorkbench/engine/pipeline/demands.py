"""All that needs straight pipe. A new kind is one class with the methods of `Demand`.

Most routes have such straights anyway, and holding room can cost a detour. So a search holds room only for the demands
that the cheapest route does not meet.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

from ...model.catalogue import fittings
from ...model.components.component import envelopes_of
from ...model.components.envelopes import REDUCER_NOUN, Envelope
from ...model.components.straight import Straight
from ...model.fabrication.site_joints import break_radius
from ...model.items import Item, Row
from ...model.messages.failures import NoRoom
from ...model.messages.faults import SpoolFault
from ...model.network.adaptors import Adaptor
from ...model.network.nozzle_parts import mating_parts, row_room
from ...model.pipeline import Pipeline
from ...model.routing import Fault
from ...model.vectors import Vec
from ..context.context import Demand, SearchContext
from .item_placing import first_free_place
from .item_stems import RowTurner
from .row_places import place_on, step_for

SPARE_DIAMETERS = 3  # of straight after a reducer, so that the pipe can turn back past that reducer


def demands_of(pipeline: Pipeline, adaptors: Sequence[Adaptor]) -> list[Demand]:
    """In their order along the pipe."""
    rows = (RowDemand(row.first.near or _nearest_nozzle(pipeline, row.first), row) for row in pipeline.rows)
    return [*rows, *(ReducerDemand(adaptor.nozzle.name, adaptor) for adaptor in adaptors), BreakDemand()]


class RowDemand(NamedTuple):
    """A row that is bolted to its nozzle has its straight in every search, but the pipe may come back to it."""

    nozzle: str
    row: Row

    def radius(self, context: SearchContext, od: float) -> float:
        return 0.0

    def room(self, context: SearchContext, pipe: Straight, taken: float) -> float | None:
        """With a piece of pipe after it. A size that the spec has no such item for needs no room."""
        rules, od, row = context.pipeline.rules, pipe.od, self.row
        assert rules.spec
        if row.first.bolted or not row.is_made_in(rules.spec, od):
            return taken
        # The stub does not know which way the fluid runs, so it leaves the longer straight on both sides.
        straight = od * max(max(item.make.straight_before, item.make.straight_after) for item in row.items)
        straight += max(row.room.before, row.room.after)
        start = first_free_place(context, row, pipe, taken + straight)
        piece = max(rules.least_piece(od) + step_for(od), rules.wanted_piece(od), straight + step_for(od))
        return None if start is None else start + row_room(rules.spec, row, od) + piece + row.room.followers

    def shunned(self, context: SearchContext) -> Sequence[Envelope]:
        pipeline, spec = context.pipeline, context.pipeline.rules.spec
        nozzle = next(nozzle for nozzle in pipeline.nozzles if nozzle.name == self.nozzle)
        if not (self.row.first.bolted and spec and nozzle.direction):
            return ()
        turner = RowTurner(context, self.row, place_on(pipeline, nozzle, nozzle.direction), [])
        bodies = map(turner.body, next(turner.ways(), ()))
        return envelopes_of([*mating_parts(pipeline, nozzle), *bodies])

    def lack_of_room(self, at: Vec) -> Fault:
        return Fault("valves", NoRoom.FOR_VALVES(nozzle=self.nozzle), at, nozzle=self.nozzle)

    def is_cause_of(self, fault: Fault) -> bool:
        return fault.rule in ("valves", "reach") and (fault.at == self.row.first.at or fault.nozzle == self.nozzle)


class ReducerDemand(NamedTuple):
    """The search starts beyond the reducer, and may lead the pipe back into it."""

    nozzle: str
    adaptor: Adaptor

    def radius(self, context: SearchContext, od: float) -> float:
        return 0.0

    def room(self, context: SearchContext, pipe: Straight, taken: float) -> float:
        return max(taken, SPARE_DIAMETERS * pipe.od)

    def shunned(self, context: SearchContext) -> Sequence[Envelope]:
        nozzle, inner, run, _ = self.adaptor
        radii = [socket.outside / 2 for socket in fittings.sockets(context.pipeline.rules.spec, nozzle.od)]
        radius = max(nozzle.od / 2, inner.od / 2 + math.dist(inner.at, run.points[-1]), *radii)
        body = Envelope(nozzle.at, run.points[-1], radius, REDUCER_NOUN)
        return body, *envelopes_of(mating_parts(context.pipeline, nozzle))

    def lack_of_room(self, at: Vec) -> Fault:
        return Fault("reducer", NoRoom.AFTER_REDUCER(nozzle=self.nozzle), at, nozzle=self.nozzle)

    def is_cause_of(self, fault: Fault) -> bool:
        return fault.rule == "itself"


class BreakDemand(NamedTuple):
    """The flanges or couplings between spools. Their places follow from the route, so every straight has their room."""

    nozzle: None = None

    def radius(self, context: SearchContext, od: float) -> float:
        return break_radius(context.pipeline.rules, od)

    def room(self, context: SearchContext, pipe: Straight, taken: float) -> float:
        return taken

    def shunned(self, context: SearchContext) -> Sequence[Envelope]:
        return ()

    def lack_of_room(self, at: Vec) -> Fault:
        return Fault("spool", SpoolFault.NO_ROOM(), at)

    def is_cause_of(self, fault: Fault) -> bool:
        return False  # a spool that is too large is noted, and is no failure


def _nearest_nozzle(pipeline: Pipeline, item: Item) -> str:
    """Among those that the item shuts off, if it is to shut off some. For an item without a point, the first."""
    isolated = [nozzle for nozzle in pipeline.nozzles if {nozzle.name} in item.between]
    return min(isolated or pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, item.at) if item.at else 0.0).name
