"""Shares out a pipeline's nozzles, items, waypoints and pins between the two sides of an item that cuts it."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from ...model.analysis.conformity import section_for
from ...model.analysis.flow_direction import sources_of
from ...model.components.make import Make
from ...model.items import Item, Row, Valve
from ...model.messages.terms import Term
from ...model.network import assemblies
from ...model.pins import Pin, on_one_side
from ...model.pipeline import Nozzle, Pipeline
from ...model.vectors import Vec, manhattan, sideways, sub
from .poses import Pose


class Side(NamedTuple):
    """What lies on one side of the item. Its items name the made-up nozzle there by `name`."""

    name: str
    nozzles: list[Nozzle]
    items: list[Item]
    waypoints: list[Vec]


class Cut:
    """`sides` are the near side and the far side of the first item in the row that cuts the line."""

    def __init__(self, pipeline: Pipeline, row: Row) -> None:
        assert pipeline.rules.spec
        sources = sources_of(pipeline.nozzles)
        self._pipeline, self._spec, self.row = pipeline, pipeline.rules.spec, row
        self.index = next(index for index, item in enumerate(row.items) if item.cuts_the_line)
        self.item = row.items[self.index]
        self._nozzles = [replace(nozzle, source=nozzle.name in sources) for nozzle in pipeline.nozzles]
        self.sides = self._shared_out()
        self._is_fed_from_near = any(nozzle.source for nozzle in self.sides[0].nozzles)

    @property
    def near_port(self) -> int:
        """The number of the item's port on the near side."""
        opens_away = self._is_fed_from_near or (isinstance(self.item, Valve) and bool(self.row.first.near))
        return int(opens_away == self.item.reversed)

    def named(self) -> Item:
        return replace(self.item, near=self.row.first.near, at=self.row.first.at, bolted=self.row.first.bolted)

    def section(self) -> tuple[float, float]:
        """The diameter and wall of the pipe at the item."""
        pipeline, nozzle = self._pipeline, self.sides[0].nozzles[0]
        if pipeline.has_placed_reducer:  # up to the first of those, the pipe keeps the size that it starts with
            largest = max(self.sides[0].nozzles, key=lambda other: other.od)
            return (not self.row.first.near and pipeline.section) or (largest.od, largest.wall)
        if self.row.first.at:
            nozzle = min((side.nozzles[0] for side in self.sides), key=pipeline.od_beyond)
        od = nozzle.od if self.row.first.bolted else pipeline.od_beyond(nozzle)
        sections = [
            *filter(None, [pipeline.section]),
            *((other.od, other.wall) for other in (nozzle, *pipeline.nozzles)),
        ]
        return next(section for section in sections if section[0] == od)

    def far_section(self) -> tuple[float, float]:
        """Beyond a reducer. Raises InputError if the spec cannot make that step."""
        od = self.item.make.size or max(nozzle.od for nozzle in self.sides[1].nozzles)
        self.item.traits.length_in(self._spec, self.section()[0], Make(size=od))
        return section_for(self._pipeline, od)

    def piece(self, pose: Pose, number: int, port: int) -> Pipeline:
        """Its nozzles keep their order, with the made-up nozzle in the place of the first nozzle of the other side."""
        side, other, size = self.sides[number], self.sides[1 - number], self._spec.size(pose.body.od)
        made_up = pose.nozzle(
            port, side.name, self._is_fed_from_near == bool(number), size.flange.bolts if size.flange else 1
        )
        diameters = self.item.make.straight_after if port else self.item.make.straight_before
        plain = diameters * made_up.od + self.item.room[port != self.item.reversed]
        flange = assemblies.end_room(self._spec, self.item.traits, made_up.od)
        made_up = replace(made_up, straight=plain and plain + flange)
        nozzles = [
            made_up if nozzle == other.nozzles[0] else nozzle
            for nozzle in self._nozzles
            if nozzle not in other.nozzles[1:]
        ]
        is_pipeless = self.row.first.bolted and not number
        bare = replace(self._pipeline, pins=(), runs=(), supports=(), locked=False, valves=(), items=())
        section = (made_up.od, made_up.wall) if self._pipeline.has_placed_reducer else bare.section
        section = None if is_pipeless else section
        pins = on_one_side(
            self._pipeline.pins, self._pins_on(number, pose), [end.name for end in other.nozzles], side.name
        )
        names = {nozzle.name for nozzle in nozzles}
        items, waypoints = tuple(_within(item, names, side.name) for item in side.items), tuple(side.waypoints)
        return replace(bare, nozzles=tuple(nozzles), items=items, waypoints=waypoints, section=section, pins=pins)

    def _pins_on(self, number: int, pose: Pose) -> list[Pin]:
        """A pinned leg that leads into the item is on no side, for the item holds that leg in its place."""
        at, (near, far) = pose.body.centre, self.sides
        free = (pin for pin in self._pipeline.pins if math.hypot(*sideways(sub(at, pin.start), pin.way)) > pin.od)
        return [
            pin
            for pin in free
            if bool(number) == bool(self.row.first.near or _detour(pin.middle, near, at) > _detour(pin.middle, far, at))
        ]

    def _shared_out(self) -> tuple[Side, Side]:
        """The near side has the item's nozzle, or else the first nozzle."""
        pipeline, row, nozzles = self._pipeline, self.row, self._nozzles
        names, at = {row.first.near or min(row.first.between[0], default=nozzles[0].name)}, row.first.at
        if at:
            names = {nozzles[0].name}
            known = [side & {nozzle.name for nozzle in nozzles} for side in row.first.between]
            nearer = (
                nozzle.name for nozzle in nozzles[2:] if manhattan(nozzle.at, nozzles[0].at) < manhattan(nozzle.at, at)
            )
            names = set(known[nozzles[0].name in known[1]]) if all(known) else names.union(nearer)
        near, far = (
            Side(
                wording(item=self.item.called),
                [nozzle for nozzle in nozzles if (nozzle.name in names) == is_near],
                [],
                [],
            )
            for wording, is_near in ((Term.BEFORE_ITEM, True), (Term.AFTER_ITEM, False))
        )
        far.items.extend(replace(item, near=far.name, at=None, bolted=True) for item in row.items[self.index + 1 :])
        before = row.items[: self.index]
        near.items.extend(
            before
            if row.first.bolted
            else (replace(item, near=near.name, at=None, bolted=True) for item in reversed(before))
        )
        for other in sorted(
            (other for other in pipeline.rows if other != row),
            key=lambda other: (not other.first.bolted, other.numbers),
        ):
            is_near = self._is_on_near_side(other, names, near, far)
            is_moved_on = not is_near and other.first.near in names
            (near if is_near else far).items.extend(
                replace(item, near=far.name) if is_moved_on else item for item in other.items
            )
        for point in pipeline.waypoints:
            (near if at and _detour(point, near, at) < _detour(point, far, at) else far).waypoints.append(point)
        return near, far

    def _is_on_near_side(self, other: Row, names: set[str], near: Side, far: Side) -> bool:
        row = self.row
        if other.first.near:
            is_later = row.first.near and (row.first.bolted or other.numbers > row.numbers) and not other.first.bolted
            return other.first.near in names and not is_later
        if other.shares_point_with(row):
            return (other.numbers < row.numbers) == any(nozzle.source for nozzle in near.nozzles)
        if other.first.at:
            return bool(
                row.first.at
                and _detour(other.first.at, near, row.first.at) < _detour(other.first.at, far, row.first.at)
            )
        return not row.first.near and other.numbers < row.numbers


def _within(item: Item, names: set[str], made_up: str) -> Item:
    """The made-up nozzle stands for a nozzle beyond it that the item is to lie before."""
    if item.at or not all(item.between):
        return item
    first, second = (side if side <= names else frozenset([made_up]) for side in item.between)
    return replace(item, between=(first, second) if first != second else Item.between)


def _detour(point: Vec, side: Side, at: Vec) -> float:
    return min(manhattan(nozzle.at, point) + manhattan(point, at) - manhattan(nozzle.at, at) for nozzle in side.nozzles)
