"""The ends that other pipelines are to have on a main, and whether a route of that main leaves them a way."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple, Sequence

from ...model.analysis.tee_room import stretches_for
from ...model.catalogue import fittings
from ...model.families import Families
from ...model.network.additions import without_additions
from ...model.network.nozzle_parts import length_of_items, with_piece
from ...model.network.outlets import outlet_reach
from ...model.pipeline import Nozzle, Pipeline
from ...model.routing import Route
from ...model.vectors import Vec, along, manhattan
from ..context.ports import usual_reservation
from ..pipeline.aimed import foot_of
from ..pipeline.tee_sites import first_corner
from ..space.routed_pipes import RoutedPipes, laid_pipe
from ..verify.envelope_clashes import pipe_clash_faults
from .outlet_sites import is_flanged_outlet


class Guest(NamedTuple):
    """An end that another pipeline is to have on the main. `goal` is where its tee would best be, if that is known."""

    line: Pipeline
    end: Nozzle
    goal: Vec | None
    has_guests: bool


def guests_of(main: Pipeline, lines: Sequence[Pipeline], families: Families) -> list[Guest]:
    ends = ((line, index, end) for line in lines for index, end in enumerate(line.nozzles))
    return [
        Guest(line, end, _goal(main, line, index), bool(families.lines_on(line.name)))
        for line, index, end in ends
        if end.on and end.on.pipeline == main.name
    ]


def lines_crowded_by(main: Pipeline, lines: Sequence[Pipeline]) -> set[str | None]:
    """The names of those whose pipes would have no room to turn before the main's route."""
    held = RoutedPipes([main, *lines])
    for line in lines:
        held.put(usual_reservation(line))
    faults = pipe_clash_faults(main, laid_pipe(main, main.runs).line, held) if main.runs else ()
    return {fault.other for fault in faults}


def shuts_a_guest_in(main: Pipeline, route: Route, guests: Sequence[Guest]) -> bool:
    line = replace(main, runs=without_additions(route.runs))
    crowded = lines_crowded_by(line, list({guest.name: guest for guest, *_ in guests}.values()))
    close = (guest for guest in guests if guest.line.name in crowded)
    return any(guest.has_guests or not _points_at(line, guest.line, guest.end) for guest in close)


def _points_at(main: Pipeline, guest: Pipeline, end: Nozzle) -> bool:
    """Whether its one nozzle can lead straight into a tee."""
    nozzle = guest.nozzles[guest.nozzles[0] == end]
    for stretch in stretches_for(main, end) if len(guest.nozzles) == 2 and not nozzle.on else ():
        least = outlet_reach(main.rules, stretch.od, end.od, is_flanged_outlet(guest, main, end))
        foot = foot_of(nozzle, stretch.start, stretch.way, stretch.length)
        if foot and math.dist(foot, nozzle.at) > least + with_piece(guest, nozzle) + length_of_items(guest):
            return True
    return False


def _goal(main: Pipeline, line: Pipeline, index: int) -> Vec | None:
    end = line.nozzles[index]
    assert end.on
    if end.on.near or (line.waypoints and index < 2):
        return end.on.near or line.waypoints[-index]
    nozzle = min(line.fixed_nozzles, key=lambda nozzle: manhattan(nozzle.at, main.nozzles[0].at), default=None)
    if nozzle is None or nozzle.direction is None:
        return nozzle.at if nozzle else None
    outlet = fittings.branch(main.rules.spec, main.largest_od, end.od).outlet
    return along(
        first_corner(line, nozzle, min(end.od, nozzle.od)), nozzle.direction, outlet + line.rules.wanted_piece(end.od)
    )
