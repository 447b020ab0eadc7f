"""A pipeline with one leg moved by hand. Nothing here is verified."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

from ..components.component import Axial
from ..components.elbow import Elbow
from ..components.straight import Straight
from ..errors import InputError
from ..items import AnyItem, Item
from ..messages.failures import Refusal
from ..network.additions import without_additions
from ..network.layout import lay_out
from ..network.legs import End
from ..network.nozzle_parts import with_piece
from ..network.outlets import without_outlets
from ..pipeline import Nozzle, Pipeline
from ..routing import Run
from ..supports import Support
from ..tolerances import PULL_IN, SAME, same_point
from ..vectors import ZERO, Vec, add, along, angle, dot, scale, sideways, sub, vec
from .pinning import leg_of, pins_on
from .skeleton import KINK, Key, Skeleton
from .stretching import SPARE, Stretched

AT_NOZZLE, AT_NOZZLE_DIAMETERS = 300.0, 2  # together: a valve or reducer so near to a nozzle's fittings stays with them


def with_leg_moved(pipeline: Pipeline, key: Key, by: Vec, up: Vec) -> Pipeline:
    """With its waypoints, valves and pins where they have gone; its supports only roughly so, and without additions.

    A straight that starts at a nozzle leaves it through a new offset.
    """
    pipeline = replace(pipeline, runs=without_outlets(without_additions(pipeline.runs)))
    whole = Skeleton(pipeline.runs)
    way, by = whole.legs[key].heading, _along_a_neighbour(whole, key, by, pipeline.rules.tilt)
    skeleton, key = _cut_loose(pipeline, whole, key)
    ends = {point: end.at for point, end in skeleton.open_ends.items()}
    held = {skeleton.straight_of[skeleton.leg_at(point)]: ZERO for point in ends}
    stretched = Stretched(skeleton, pipeline.rules, up, {skeleton.straight_of[key]: by, **held}, ends)
    leg = skeleton.legs[key]
    middle = add(leg.at(leg.length / 2), by)
    moved = replace(
        pipeline,
        runs=stretched.runs,
        waypoints=tuple(map(stretched.carried, pipeline.waypoints)),
        valves=tuple(_valve_carried(valve, pipeline.runs, stretched) for valve in pipeline.valves),
        items=tuple(_item_carried(item, pipeline, stretched) for item in pipeline.items),
        supports=tuple(_support_carried(support, stretched) for support in pipeline.supports),
    )
    if min(min(run.lengths) for run in moved.runs) < SAME:  # verification says so
        return moved
    old = (whole.legs[key] for key in (leg_of(pin, whole) for pin in pipeline.pins) if key)
    places = [
        *(
            (stretched.carried(pinned_leg.at(pinned_leg.length / 2), pinned_leg.heading), pinned_leg.heading)
            for pinned_leg in old
        ),
        (middle, way),
    ]
    after = Skeleton(moved.runs)
    legs = (_leg_through(after, *place) for place in places)
    return replace(moved, pins=pins_on(after, filter(None, legs), pipeline.nozzles))


def _along_a_neighbour(skeleton: Skeleton, key: Key, by: Vec, tilt: float) -> Vec:
    """The move's sideways share. A leg between sloped or pulled ones slides along those, and does not bend them."""
    way = skeleton.legs[key].heading
    by = sideways(by, way)
    if math.hypot(*by) < SAME:
        raise InputError(Refusal.NOT_SIDEWAYS())
    for straight, _ in skeleton.meeting[skeleton.straight_of[key]]:
        slide = sideways(skeleton.legs[straight].heading, way)
        if SAME / math.hypot(*by) < min(angle(slide, by), angle(slide, scale(by, -1))) < 2 * tilt + PULL_IN:
            return scale(slide, dot(by, by) / dot(by, slide))
    return by


def _cut_loose(pipeline: Pipeline, whole: Skeleton, key: Key) -> tuple[Skeleton, Key]:
    """With a cut between the straight and each nozzle on it; and the leg that is to be pinned."""
    straight, cuts = whole.straight_of[key], []
    od = max(whole.legs[key].run.od for key in whole.legs_of(straight))
    for end in (end for point, end in whole.open_ends.items() if whole.straight_of[whole.leg_at(point)] == straight):
        nozzle = min(pipeline.nozzles, key=lambda nozzle: math.dist(nozzle.at, end.at))
        wanted = along(end.at, end.inward, _stub_length(pipeline, nozzle, end, od))
        leg = min((whole.legs[key] for key in whole.legs_of(straight)), key=lambda leg: leg.distance(wanted))
        if not leg.place_of(leg.nearest(wanted)):
            raise InputError(Refusal.SHORT_LEG(nozzle=nozzle.name))
        cuts.append(leg.nearest(wanted))
    if not cuts:
        return whole, key
    skeleton = whole.cut_at(cuts)
    held = {skeleton.straight_of[skeleton.leg_at(point)] for point in skeleton.open_ends}
    beside = (there for key in held for there, joint in skeleton.meeting[key] if not skeleton.normal(joint))
    loose = [key for there in beside if there not in held for key in skeleton.legs_of(there)]
    if not loose:
        raise InputError(Refusal.SHORT_ONLY_LEG())
    return skeleton, max(loose, key=lambda key: skeleton.legs[key].length)


def _stub_length(pipeline: Pipeline, nozzle: Nozzle, end: End, od: float) -> float:
    """Up to the corner of the first elbow that a nozzle's own fittings and equipment leave room for."""
    rules = pipeline.rules
    length = max(with_piece(pipeline, nozzle), od / 2 + rules.insulation + rules.clearance)
    every = lay_out(pipeline.runs).parts
    parts = (
        part
        for part in every
        if (isinstance(part, Axial) and not isinstance(part, Straight))
        or (isinstance(part, Elbow) and part.angle < KINK)
    )
    ahead = (
        sorted(dot(sub(at, end.at), end.inward) for at in (part.start, part.end))
        for part in parts
        if all(math.hypot(*sideways(sub(at, end.at), end.inward)) < od for at in (part.start, part.end))
    )
    for near, far in sorted(ahead):
        if near < length + AT_NOZZLE + AT_NOZZLE_DIAMETERS * od:
            length = max(length, far + rules.least_piece(od) + SPARE)
    return length + rules.radius_for(od)


def _leg_through(skeleton: Skeleton, point: Vec, way: Vec) -> Key | None:
    """None if that leg has shrunk to nothing."""
    key = skeleton.nearest_leg(point, way)
    leg = skeleton.legs[key] if key else None
    return key if leg and math.hypot(*sideways(sub(point, leg.start), leg.heading)) < leg.run.od else None


def _item_carried(item: Item, pipeline: Pipeline, stretched: Stretched) -> Item:
    """Items that share a point keep their order only while they share it."""
    if item.at and sum(other.at == item.at for other in pipeline.items) > 1:
        return replace(item, at=stretched.carried(item.at))
    return _valve_carried(item, pipeline.runs, stretched)


def _valve_carried(valve: AnyItem, runs: Sequence[Run], stretched: Stretched) -> AnyItem:
    at, built = valve.at, [item for run in runs for item in run.mounted if item.kind == valve.kind]
    if at is None or not built:
        return valve
    mounted = min(built, key=lambda item: math.dist(item.at, at))
    place = stretched.slid(mounted.at, mounted.way)
    return valve if same_point(place, mounted.at) else replace(valve, at=place)


def _support_carried(support: Support, stretched: Stretched) -> Support:
    at, rod = stretched.carried(support.at, support.way), sub(support.to, support.at)
    aside = sideways(sub(at, support.at), vec(share / (math.hypot(*rod) or 1.0) for share in rod))
    return support._replace(at=at, to=add(support.to, aside))
