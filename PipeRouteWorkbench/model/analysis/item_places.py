"""Which pipe each item is asked for on, and whether the items that are built are those."""

from __future__ import annotations

import math
from collections import Counter
from typing import Iterator, Mapping, NamedTuple, Sequence

from ..components.gasket import Gasket
from ..components.in_line import InLine
from ..components.straight import Straight
from ..items import Item, Row, Valve, called
from ..messages.faults import PartFault
from ..network.limbs import Limb, gap_to, limbs_of, way_round
from ..network.network import Link, Network
from ..pipeline import Pipeline
from ..routing import Fault
from ..tolerances import SAME
from ..vectors import Vec
from .flow_direction import with_the_flow

NEAR, NEAR_DIAMETERS = 800.0, 8  # together: how much plain pipe may lie between an item and its nozzle
AS_NEAR = 1.0  # mm: a point is on each limb that is within this of the nearest


class Built(NamedTuple):
    limb: Limb
    body: InLine


class ItemPlaces:
    """Of one route. `built` has the body of each item that the route has, by the item's place in the list."""

    def __init__(self, pipeline: Pipeline, network: Network, rows: Sequence[Row] | None = None) -> None:
        self._pipeline, self.limbs = pipeline, limbs_of(network, pipeline.nozzles)
        self._downstream = {link.nodes for limb in self.limbs for link in with_the_flow(limb, pipeline.nozzles).links}
        self._taps = {body.anchor: body for body in network.items if body.traits.is_tap} if network.on_taps else {}
        self.built: dict[int, Built] = {}
        for row in self.in_turn(pipeline.rows if rows is None else rows):
            matches = [match for limb in self.limbs_for(row) for match in self._matches(row, limb)]
            at = None if self.is_in_a_group(row) else row.first.at
            apart = [math.dist(match[0].body.anchor, at or match[0].body.anchor) for match in matches]
            self.built.update(zip(row.numbers, matches[apart.index(min(apart))]) if matches else ())

    def in_turn(self, rows: Sequence[Row]) -> list[Row]:
        """The rows with the least choice come first."""
        return sorted(rows, key=lambda row: (not row.first.near, not row.first.at, self.is_off_the_pipes(row)))

    def is_in_a_group(self, row: Row) -> bool:
        return bool(row.first.at) and any(map(row.shares_point_with, self._pipeline.rows))

    def is_off_the_pipes(self, row: Row) -> bool:
        """Whether its point names no pipe. An entry of `valves` always belongs to the nearest pipe."""
        at = row.first.at
        if at is None or isinstance(row.first, Valve) or (all(row.first.between) and not self._pipeline.ring):
            return False
        return all(gap_to(link, at) > link.od / 2 for limb in self.limbs for link in limb.links)

    def limbs_for(self, row: Row) -> list[Limb]:
        """Those that it may sit on. A row near a nozzle, or anywhere, follows its limb in the order of the list.

        A row at a point belongs to the pipe at that point. Once it is built, it belongs to the nozzles that it parts.
        """
        item, limbs = row.first, self.limbs
        if item.near is not None:
            on_loop = {node for limb in limbs if limb.is_on_loop for node in limb.nodes}
            ways = (way for limb in limbs for way in (limb, limb.turned()) if way.nodes[0] not in on_loop)
            return [way for way in ways if way.behind == {item.near}][:1]
        if item.at is None:
            first, second = self._ends_of(row)
            arc = way_round(limbs, first, second) if self._pipeline.ring else self._way_between(first, second)
            links = tuple(link for limb in arc for link in limb.links)
            return [Limb(links, first, second, self._pipeline.ring)] if links else []
        found = self._limbs_at_point(row, item.at)
        return [with_the_flow(limb, self._pipeline.nozzles) for limb in found] if self.is_in_a_group(row) else found

    def _limbs_at_point(self, row: Row, at: Vec) -> list[Limb]:
        limbs = self.limbs
        if self._pipeline.ring:  # a section valve parts no nozzles
            return (
                [limb for limb in limbs if limb.is_on_loop] if self.is_off_the_pipes(row) else nearest_limbs(at, limbs)
            )
        known = limbs[0].behind | limbs[0].ahead if limbs else frozenset()
        first, second = (side & known for side in row.first.between)
        if first and second:
            return [limb for limb in limbs if _parts(limb, first, second) or _parts(limb, second, first)]
        return limbs if self.is_off_the_pipes(row) else nearest_limbs(at, limbs)

    def _ends_of(self, row: Row) -> tuple[frozenset[str], frozenset[str]]:
        """Of a row that may be anywhere between two nozzles. On a ring, the usual way is all the way round."""
        names = [nozzle.name for nozzle in self._pipeline.nozzles]
        if all(side.intersection(names) for side in row.first.between):
            return row.first.between
        return frozenset(names[:1]), frozenset(names[:1] if self._pipeline.ring else names[1:2])

    def _way_between(self, first: frozenset[str], second: frozenset[str]) -> list[Limb]:
        ways = [way for limb in self.limbs for way in (limb, limb.turned()) if _parts(way, first, second)]
        return sorted(ways, key=lambda way: len(way.behind))

    def window(self, row: Row, limb: Limb) -> range:
        """The links that lie between the items which come before this row and those which come after it."""
        indices = {self.body_at(link): index for index, link in enumerate(limb.links)}
        first, last = 0, len(limb.links)
        for other in self._pipeline.rows:
            found = [indices.get(self.built[number].body) for number in other.numbers if number in self.built]
            order = self._order(other, row) if found and None not in found else 0
            on_limb = [index for index in found if index is not None]
            first = max(first, max(on_limb) + 1) if order < 0 else first
            last = min(last, min(on_limb)) if order > 0 else last
        return range(first, last)

    def faces_along(self, item: Item, link: Link) -> bool:
        """Whether the item is to open in the direction of this link. Near a nozzle, a link leads away from that."""
        return (link.nodes in self._downstream or (isinstance(item, Valve) and bool(item.near))) != item.reversed

    def _order(self, other: Row, row: Row) -> int:
        """-1 if the other row must come first on this row's limb, 1 if it must come later, and else 0."""
        near = other.first.near
        if row.shares_point_with(other):
            return -1 if other.numbers < row.numbers else 1
        if row.first.at or (row.first.near and near != row.first.near) or other == row:
            return 0
        if near:
            return 1 if not row.first.near and near in self._ends_of(row)[1] else -1
        if isinstance(other.first, Valve) or not (other.first.at or self._ends_of(other) == self._ends_of(row)):
            return 0
        return -1 if other.numbers < row.numbers else 1

    def _matches(self, row: Row, limb: Limb) -> Iterator[list[Built]]:
        """In their order on the limb. A row at a point may lie either way round."""
        taken = {built.body for built in self.built.values()}
        for way in (limb, limb.turned()) if row.first.at and row.items[1:] else (limb,):
            links = way.links
            for index in (index for index in self.window(row, way) if self.body_at(links[index])):
                run = links[index : index + 2 * len(row.items) - 1]
                bodies = [body for body in map(self.body_at, run[::2]) if body and body not in taken]
                is_whole = len(bodies) == len(row.items) and all(isinstance(link.part, Gasket) for link in run[1::2])
                if is_whole and all(map(self._is_item, row.items, run[::2])) and self._is_in_place(row, way, index):
                    yield [Built(limb, body) for body in bodies]

    def body_at(self, link: Link) -> InLine | None:
        """The item that the link leads through, or the tap that stands on it."""
        hub = link.part.hub if self._taps else None
        return link.part if isinstance(link.part, InLine) else self._taps.get(hub) if hub else None

    def _is_item(self, item: Item, link: Link) -> bool:
        body = self.body_at(link)
        assert body
        has_sense = body.traits.is_one_way or item.make.straight_before != item.make.straight_after
        is_turned = has_sense and (link.start == body.start) != self.faces_along(item, link)
        return (body.kind, body.make) == (item.kind, item.make) and not is_turned

    def _is_in_place(self, row: Row, limb: Limb, index: int) -> bool:
        """A drag may carry an item away from its nozzle, but not over to the nozzle at the other end."""
        links = limb.links
        is_on_nozzle = index == 1 and isinstance(links[0].part, Gasket)
        is_on_item = (
            index > 1 and isinstance(links[index - 1].part, Gasket) and isinstance(links[index - 2].part, InLine)
        )
        if is_on_item or is_on_nozzle != row.first.bolted:
            return False
        plain = [link.length * isinstance(link.part, Straight) for link in links]
        is_near = row.first.near and len(limb.ahead) == 1
        return (
            not is_near
            or sum(plain[:index]) <= max(reach_of(self._pipeline, row, links[index].od), sum(plain) / 2) + SAME
        )


def nearest_limbs(point: Vec, limbs: Sequence[Limb]) -> list[Limb]:
    gaps = [gap_to(limb.nearest_link(point), point) for limb in limbs]
    return [limb for limb, gap in zip(limbs, gaps) if gap <= min(gaps) + AS_NEAR]


def reach_of(pipeline: Pipeline, row: Row, od: float) -> float:
    """The most plain pipe between a row and the nozzle that it is near. Getting within reach comes first."""
    nozzle = next(nozzle for nozzle in pipeline.nozzles if nozzle.name == row.first.near)
    makes = (item.make for other in pipeline.rows if other.first.near == nozzle.name for item in other.items)
    straights = sum(make.straight_before + make.straight_after for make in makes)
    if pipeline.rules.reach:
        return math.inf
    return NEAR + (NEAR_DIAMETERS + straights) * od + pipeline.straight_at(nozzle)


def built_items(pipeline: Pipeline, network: Network) -> Mapping[int, Built]:
    return ItemPlaces(pipeline, network).built if pipeline.in_line else {}


def item_faults(pipeline: Pipeline, network: Network) -> Iterator[Fault]:
    bodies, items = network.items, pipeline.in_line
    if not (bodies or items):
        return
    wanted, built = (
        Counter((item.kind, item.make) for item in items),
        Counter((body.kind, body.make) for body in bodies),
    )
    for item in {(item.kind, item.make): item for item in items if (wanted - built)[item.kind, item.make]}.values():
        yield Fault("valves", PartFault.NO_ITEM(item=item.called), pipeline.nozzles[0].at)
    for body in (body for body in bodies if (built - wanted)[body.kind, body.make]):
        yield Fault(
            "valves", PartFault.UNWANTED_ITEM(item=called(body.traits.label, body.tag), at=body.start), body.start
        )
    if wanted == built:
        matched = built_items(pipeline, network)
        spare = [body for body in bodies if body not in {found.body for found in matched.values()}]
        for item in (item for number, item in enumerate(items) if number not in matched):
            at = next(body.start for body in spare if (body.kind, body.make) == (item.kind, item.make))
            wording = PartFault.ITEM_ELSEWHERE_OR_TURNED if item.traits.is_one_way else PartFault.ITEM_ELSEWHERE
            yield Fault("valves", wording(item=item.called, place=item.place, at=at), at)


def _parts(limb: Limb, behind: frozenset[str], ahead: frozenset[str]) -> bool:
    return behind <= limb.behind and ahead <= limb.ahead
