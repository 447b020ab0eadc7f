"""The places that a row of items may take in a route, the best first."""

from __future__ import annotations

import math
from itertools import islice
from typing import Callable, Iterable, Iterator, NamedTuple, Sequence

from ...model.analysis.flow_direction import sources_of
from ...model.analysis.item_needs import is_level, pipe_beyond, straight_needs
from ...model.analysis.item_places import ItemPlaces, nearest_limbs, reach_of
from ...model.analysis.tee_room import room_for_tee
from ...model.analysis.untapped import pockets_for
from ...model.components.component import Component
from ...model.components.flange import PipeFlange
from ...model.components.straight import Straight
from ...model.components.tap import DRAIN, VENT
from ...model.items import Row, Valve
from ...model.messages.failures import NoRoom
from ...model.messages.faults import NozzleFault
from ...model.network import assemblies
from ...model.network.layout import SLIVER, lay_out
from ...model.network.legs import Leg
from ...model.network.limbs import Limb
from ...model.network.network import Link
from ...model.network.nozzle_parts import earliest_fitting, mating_length, row_room
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Fault, Run
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec, along, dot, heading, sub
from ..context.context import SearchContext
from .item_stems import Place

STEP_DIAMETERS, LEAST_STEP = 0.5, 10.0  # between the places that are tried
MOST_PLACES = 300
CROWDED_GROUP = 3.0  # what a millimetre that the rest of its group lacks weighs against a millimetre from its point


class _Side(NamedTuple):
    """What must be left at one end of a straight: no pipe at all is allowed only if `least` is 0."""

    least: float
    is_flange: bool = False


def step_for(od: float) -> float:
    return max(STEP_DIAMETERS * od, LEAST_STEP)


class OnNozzle(NamedTuple):
    """For a row that is bolted to its nozzle. The runs need not be sound without that row."""

    pipeline: Pipeline
    runs: tuple[Run, ...]
    row: Row

    def places(self) -> list[Place]:
        nozzle = next(nozzle for nozzle in self.pipeline.nozzles if nozzle.name == self.row.first.near)
        ends = (points for run in self.runs for points in (run.points[:2], run.points[:-3:-1]))
        return [place_on(self.pipeline, nozzle, heading(*end)) for end in ends if same_point(end[0], nozzle.at)]

    def why_no_place(self) -> Fault:
        return Fault("valves", NozzleFault.NOT_MET(nozzle=self.row.first.near))


def place_on(pipeline: Pipeline, nozzle: Nozzle, way: Vec) -> Place:
    """Of the row that is bolted to a nozzle, whose pipe leads that way."""
    spec, row, is_source = pipeline.rules.spec, pipeline.row_on(nozzle), nozzle.name in sources_of(pipeline.nozzles)
    assert spec and row
    pipe = Straight(nozzle.at, along(nozzle.at, way, mating_length(pipeline, nozzle)), nozzle.od, nozzle.wall)
    senses = tuple(is_source != item.reversed for item in row.items)
    return Place(pipe, along(nozzle.at, way, spec.gasket), senses, False, nozzle)


class PlaceFinder:
    """For one row, in runs that have some other rows."""

    def __init__(self, context: SearchContext, runs: tuple[Run, ...], placed: Sequence[Row], row: Row) -> None:
        pipeline, self._layout = context.pipeline, lay_out(runs)
        network = self._layout.network
        assert pipeline.rules.spec
        self.row, self._context, self._pipeline, self._spec = row, context, pipeline, pipeline.rules.spec
        self._found = ItemPlaces(pipeline, network, placed)
        self._limbs = self._found.limbs_for(row)
        self._group = [
            other
            for other in pipeline.rows
            if row.shares_point_with(other) and other.is_made_in(self._spec, pipeline.largest_od)
        ]
        legs = [Leg(0, run, *leg) for run in runs for leg in zip(run.points, run.points[1:]) if not same_point(*leg)]
        self._wanted_tees = [
            min(legs, key=lambda leg: leg.distance(goal)).nearest(goal) for goal in context.passes_near
        ]
        self._kept = {(need.pipe, need.at): need.length for need in straight_needs(network)}
        for number, built in self._found.built.items():
            item = pipeline.in_line[number]
            for port, room in enumerate(item.room[:2][:: -1 if item.reversed else 1]):
                if room and not item.traits.is_tap:
                    key = pipe_beyond(network, network.components.index(built.body), port)
                    self._kept[key] = self._kept.get(key, 0.0) + room

    def places(self) -> Iterable[Place]:
        """The best first."""
        at, row = self.row.first.at, self.row
        if at is None:
            gathering = self._gathering()
            straights = [(limb, *straight) for limb in self._limbs for straight in self._straights(limb)]
            is_bypass = not (self._pipeline.fixed_nozzles or row.first.near)
            if straights and (straights[0][0].is_on_loop or is_bypass) and not gathering:
                return self._spread_evenly(straights)
            straights.sort(key=lambda straight: straight[0].links[straight[1]].part not in gathering)
            in_order = (
                place
                for limb, index, before in straights
                for place, ahead in self._places_on(limb, index)
                if not row.first.near or before + ahead <= reach_of(self._pipeline, row, place.pipe.od)
            )
            return _awkward_last(islice(in_order, MOST_PLACES if row.first.near else None), self._is_awkward)
        limbs = self._limbs if self._found.is_off_the_pipes(row) else nearest_limbs(at, self._limbs)
        places = [
            place
            for limb in map(self._turned_for_row, limbs)
            for index, _ in self._straights(limb)
            if limb.links[index].od in (limb.od, limb.nearest_link(at).od)
            for place, _ in self._places_on(limb, index)
        ]
        slide = max((self._pipeline.rules.wanted_piece(place.pipe.od) for place in places), default=0.0)
        return sorted(places, key=lambda place: self._miss(place, at) + slide * place.leaves_sliver)[:MOST_PLACES]

    def _miss(self, place: Place, at: Vec) -> float:
        """The rows of a group lie round their point, and each leaves room on its straight for those that follow."""
        row, centre = self.row, self._centre(place)
        if not self._group:
            return math.dist(centre, at)
        piece, od = self._pipeline.rules.wanted_piece(place.pipe.od), place.pipe.od
        rooms = [(other.numbers > row.numbers, row_room(self._spec, other, od) + piece) for other in self._group]
        before, after = (sum(room for is_later, room in rooms if is_later == side) for side in (False, True))
        lacking = after + row_room(self._spec, row, od) - math.dist(place.face, place.pipe.end)
        return math.dist(along(centre, place.pipe.way, (after - before) / 2), at) + CROWDED_GROUP * max(lacking, 0.0)

    def _is_awkward(self, place: Place) -> bool:
        """It leaves a sliver, or a row that may be anywhere lies where another pipeline would like its tee."""
        if place.leaves_sliver or self.row.first.near or not self._wanted_tees:
            return place.leaves_sliver
        half = row_room(self._spec, self.row, place.pipe.od) / 2
        middle, reach = along(place.face, place.pipe.way, half), half + room_for_tee(self._pipeline, place.pipe.od)
        return any(math.dist(middle, tee) < reach for tee in self._wanted_tees)

    def _spread_evenly(self, straights: Sequence[tuple[Limb, int, float]]) -> list[Place]:
        """Section valves share out their stretch of the ring, and the valve of a bypass is in its middle."""
        alike = [
            row
            for row in self._pipeline.rows
            if not (row.first.near or row.first.at) and row.first.between == self.row.first.between
        ]
        plain = sum(link.length for link in straights[0][0].links if isinstance(link.part, Straight))
        wanted = plain * (alike.index(self.row) + 1) / (len(alike) + 1)
        places = [
            (self._is_awkward(place), abs(before + ahead - wanted), place)
            for limb, index, before in straights
            for place, ahead in self._places_on(limb, index)
        ]
        return [place for *_, place in sorted(places, key=lambda found: found[:2])]

    def why_no_place(self) -> Fault:
        spec, item, limbs = self._spec, self.row.first, self._limbs
        if not limbs:
            return Fault(
                "valves", NoRoom.VALVE_PIPE_IS_GONE(first=sorted(item.between[0]), second=sorted(item.between[1]))
            )
        size = spec.size((nearest_limbs(item.at, limbs) if item.at else limbs)[0].od)
        for lacking in (item for item in self.row.items if not item.traits.has_length_in(spec, size.od, item.make)):
            return Fault("valves", NoRoom.VALVE_NOT_IN_SPEC(size=size.name, spec=spec.name, kind=lacking.label))
        makes = [item.make for item in self.row.items]
        room = (
            row_room(spec, self.row, size.od)
            + sum(self.row.room)
            + size.od * sum(make.straight_before + make.straight_after for make in makes)
        )
        wording = NoRoom.NO_LEVEL_STRAIGHT if any(make.level for make in makes) else NoRoom.VALVE_TOO_LONG
        return Fault("valves", wording(length=room, size=size.name))

    def _gathering(self) -> set[Component]:
        """For a vent or a drain that may be anywhere: the parts at the high or the low points."""
        item = self.row.first
        is_free = item.kind in (VENT, DRAIN) and not item.near
        found = pockets_for(item.kind, self._layout, self._context.up) if is_free else ()
        return {part for pocket in found for part in pocket.parts}

    def _turned_for_row(self, limb: Limb) -> Limb:
        """So that its further items lie towards their own points, or else downstream."""
        first, *others = self.row.items
        assert first.at
        link = limb.nearest_link(first.at)
        towards = next((sub(item.at, first.at) for item in others if item.at), None)
        is_along = dot(towards, sub(link.end, link.start)) > 0 if towards else self._senses(link)[0] != first.reversed
        return limb if is_along or not others or self._group else limb.turned()

    def _senses(self, link: Link) -> tuple[bool, ...]:
        return tuple(self._found.faces_along(item, link) for item in self.row.items)

    def _centre(self, place: Place) -> Vec:
        return along(place.face, place.pipe.way, self.row.first.length_in(self._spec, place.pipe.od) / 2)

    def _straights(self, limb: Limb) -> Iterator[tuple[int, float]]:
        """The links that can take the row, each with the plain pipe before it."""
        window, before = self._found.window(self.row, limb), 0.0
        must_be_level = any(item.make.level for item in self.row.items)
        for index, link in (pair for pair in enumerate(limb.links) if isinstance(pair[1].part, Straight)):
            is_lying_well = not must_be_level or is_level(
                heading(link.start, link.end), self._pipeline.rules, self._context.up
            )
            if index in window and is_lying_well and self.row.is_made_in(self._spec, link.od):
                yield index, before
            before += link.length

    def _side(self, limb: Limb, index: int, side: int) -> _Side:
        pipeline, rules, link = self._pipeline, self._pipeline.rules, limb.links[index]
        end, item, sense = link.end if side else link.start, self.row.items[-side], self._senses(link)[-side]
        assert isinstance(link.part, Straight)
        nozzles = (
            nozzle
            for nozzle in pipeline.nozzles
            if abs(math.dist(nozzle.at, end) - mating_length(pipeline, nozzle)) < SAME
        )
        nozzle = next(nozzles, None)
        least = rules.least_piece(link.od) * (not rules.welds_directly)
        least = earliest_fitting(pipeline, nozzle) - mating_length(pipeline, nozzle) if nozzle else least
        needed = link.od * (item.make.straight_after if sense == bool(side) else item.make.straight_before)
        room = self.row.room
        needed += (room.after if (sense != item.reversed) == bool(side) else room.before) + room.followers * side
        needed = max(needed, rules.least_piece(link.od) * item.traits.is_tap)
        beside = limb.links[index + 1 :][:1] if side else limb.links[:index][-1:]
        is_flange = any(isinstance(other.part, PipeFlange) for other in beside) and not isinstance(item, Valve)
        return _Side(
            max(least, needed, self._kept.get((link.part, end), 0.0)),
            is_flange and item.traits.is_flanged_in(self._spec),
        )

    def _places_on(self, limb: Limb, index: int) -> Iterator[tuple[Place, float]]:
        """Each with the pipe that is left before it. What is left on each side is a piece that can be made, or none.

        Two flanges that are welded back to back make a spool without pipe, which is liked as little as a sliver.
        """
        link, rules, at = limb.links[index], self._pipeline.rules, self.row.first.at
        pipe, senses = Straight(link.start, link.end, link.od, link.part.wall), self._senses(link)
        sides, least, step = (
            [self._side(limb, index, side) for side in (0, 1)],
            rules.least_piece(pipe.od),
            step_for(pipe.od),
        )
        spare, lead = (
            pipe.length - row_room(self._spec, self.row, pipe.od),
            assemblies.end_room(self._spec, self.row.first.traits, pipe.od),
        )
        low, high, handy = max(sides[0].least, least), spare - max(sides[1].least, least), rules.wanted_piece(pipe.od)
        if at is None:
            steps = [low + count * step for count in range(min(max(int((high - low) / step) + 1, 0), MOST_PLACES))]
        else:
            wanted = dot(sub(at, pipe.start), pipe.way) - lead - self.row.first.length_in(self._spec, pipe.od) / 2
            steps = [wanted + count * step for count in range(-MOST_PLACES // 2, MOST_PLACES // 2)]
        for ahead in sorted({0.0, *steps, low, high, handy, spare - handy, spare}):
            left = list(zip((ahead, spare - ahead), sides))
            if all(
                piece > max(side.least, least) - SLIVER or (abs(piece) < SLIVER and not side.least)
                for piece, side in left
            ):
                leaves_sliver = any(
                    piece < handy - SLIVER and (piece > SLIVER or side.is_flange) for piece, side in left
                )
                yield Place(pipe, along(pipe.start, pipe.way, ahead + lead), senses, leaves_sliver), ahead


def _awkward_last(places: Iterable[Place], is_awkward: Callable[[Place], bool]) -> Iterator[Place]:
    """One by one, for the first place mostly has room."""
    awkward = []
    for place in places:
        if is_awkward(place):
            awkward.append(place)
        else:
            yield place
    yield from awkward
