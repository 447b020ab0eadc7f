"""Where on a main the tee of another pipeline may be."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import Iterator, NamedTuple, Sequence

from ..catalogue import fittings
from ..components.straight import Straight
from ..joins import Join
from ..messages.joins import NoJoin
from ..network.layout import lay_out
from ..network.limbs import Limb
from ..network.network import Link
from ..network.outlets import outlets_in
from ..pipeline import Nozzle, Pipeline
from ..tolerances import SAME
from ..vectors import Vec, along, dot, sub
from .flow_direction import with_the_flow
from .item_needs import straight_needs
from .item_places import ItemPlaces


class Stretch(NamedTuple):
    """Of a straight of a main: the centre of a tee may lie from `start` on for this `length`."""

    start: Vec
    way: Vec
    length: float
    od: float
    arm: float  # the pipe that the tee needs on each side of its centre

    def at(self, distance: float) -> Vec:
        return along(self.start, self.way, min(max(distance, 0.0), self.length))

    def place_of(self, point: Vec) -> float:
        return min(max(dot(sub(point, self.start), self.way), 0.0), self.length)

    def nearest(self, point: Vec) -> Vec:
        return self.at(self.place_of(point))

    def without(self, centre: Vec, arm: float) -> Iterator[Stretch]:
        """What is left beside another tee."""
        place, reach = dot(sub(centre, self.start), self.way), arm + self.arm
        is_on_it = math.dist(along(self.start, self.way, place), centre) < self.od / 2
        spans = ((0.0, min(place - reach, self.length)), (max(place + reach, 0.0), self.length))
        for low, high in spans if is_on_it else ((0.0, self.length),):
            if low <= high:
                yield self._replace(start=self.at(low), length=high - low)


def stretches_for(main: Pipeline, end: Nozzle, gap: float = 0.0) -> list[Stretch]:
    """On the route that the main has. A tee leaves a piece of pipe on each side, and the straights that items need.

    Its branch keeps this gap from the other outlets, even from an outlet on the far side.
    """
    assert end.on
    rules, found = main.rules, []
    kept = {(need.pipe, need.at): need.length for need in straight_needs(lay_out(main.runs).network)}
    for link in links_for(main, end.on):
        pipe = link.part
        if not (isinstance(pipe, Straight) and end.od <= pipe.od + SAME):
            continue
        tee, needs = fittings.branch(rules.spec, pipe.od, end.od), []
        for at in (pipe.start, pipe.end):
            of_nozzles = (main.straight_at(nozzle) - math.dist(nozzle.at, at) for nozzle in main.nozzles)
            needs.append(max(kept.get((pipe, at), 0.0), *of_nozzles))
        for piece in (rules.wanted_piece(pipe.od), rules.least_piece(pipe.od)) if tee.is_listed else ():
            first, last = (tee.arm + max(piece, need) + SAME for need in needs)
            if first + last <= pipe.length:
                length, arm = pipe.length - first - last, tee.arm + piece / 2 + SAME
                found.append(Stretch(along(pipe.start, pipe.way, first), pipe.way, length, pipe.od, arm))
                break
    for outlet in outlets_in(main.runs):
        apart = gap + (end.od + ((outlet.make and outlet.make.size) or 0.0)) / 2 + SAME
        found = [left for stretch in found for left in stretch.without(outlet.at, apart - stretch.arm)]
    return found


def links_for(main: Pipeline, join: Join) -> Sequence[Link]:
    """Those of the main that are on the right side of the items which the join names."""
    links = lay_out(main.runs).network.links
    for tag, is_upstream in ((join.before, True), (join.after, False)):
        if tag:
            nodes = _side_of(main, tag, is_upstream)
            links = [link for link in links if frozenset(link.nodes) in nodes]
    return links


def where_asked(join: Join) -> str:
    if join.before and join.after:
        return NoJoin.BETWEEN(first=join.after, second=join.before)
    return (
        NoJoin.BEFORE(tag=join.before)
        if join.before
        else NoJoin.AFTER(tag=join.after)
        if join.after
        else NoJoin.ANYWHERE()
    )


def room_for_tee(main: Pipeline, od: float) -> float:
    """The plain pipe that a tee for such a branch needs in the main's largest size."""
    run_od = main.largest_od
    return 2 * (fittings.branch(main.rules.spec, run_od, od).arm + main.rules.wanted_piece(run_od)) + 1


@lru_cache(maxsize=256)
def _side_of(main: Pipeline, tag: str, is_upstream: bool) -> set[frozenset[int]]:
    """The links whose fluid goes on through the item, or has come through it. On a ring: those up to the next tee."""
    places = ItemPlaces(main, lay_out(main.runs).network)
    body = next((built.body for built in places.built.values() if built.body.tag == tag), None)
    limbs = [limb if limb.is_on_loop else with_the_flow(limb, main.nozzles) for limb in places.limbs]
    for limb in limbs if body else ():
        at_item = [index for index, link in enumerate(limb.links) if places.body_at(link) == body]
        if at_item:
            links = limb.links[: at_item[0]] if is_upstream else limb.links[at_item[-1] + 1 :]
            beyond = (link for other in limbs if _is_beyond(other, limb, is_upstream) for link in other.links)
            return {frozenset(link.nodes) for link in (*links, *beyond)}
    return set()


def _is_beyond(other: Limb, limb: Limb, is_upstream: bool) -> bool:
    first, second = (other, limb) if is_upstream else (limb, other)
    if first.is_on_loop or second.is_on_loop:
        return not limb.is_on_loop and len(limb.behind if is_upstream else limb.ahead) > 1
    return second.ahead < first.ahead or first.behind < second.behind
