"""Pipes in the colours of their velocities or pressures, with arrows for the way of the flow."""

from __future__ import annotations

import math
from typing import Callable, Iterable, Iterator, Optional

from ...model.flow.results import LineFlow, SectionFlow
from ...model.network.layout import buildable_parts
from ...model.pipeline import Pipeline
from ...model.vectors import Vec, add, along, heading, scale, square_to
from ..widgets.legend import Scale
from .sleeves import Hoop, hoops_along

COAT = 0.08  # diameters over the pipe, whose own mesh must not show through
ARROW_LENGTH, ARROW_RADIUS, ARROW_COLOUR = 2.2, 1.05, (1.0, 1.0, 1.0)  # in diameters
ARROW_ROOM = 1.5  # times its length
Reading = Callable[[SectionFlow, Vec], Optional[float]]


def velocity_at(section: SectionFlow, _at: Vec) -> float:
    return section.velocity


def pressure_at(section: SectionFlow, at: Vec) -> float | None:
    _, first, second = section.detour(at)
    if first.pressure is None or second.pressure is None:
        return None
    share = min(math.dist(first.at, at) / (second.distance - first.distance or 1.0), 1.0)
    return first.pressure + share * (second.pressure - first.pressure)


def scale_for(flows: Iterable[LineFlow], reading: Reading) -> Scale | None:
    """The necks are left out, for they would squeeze all other velocities into one colour."""
    sections = [section for flow in flows for section in flow.sections if not section.is_neck]
    if reading is velocity_at:
        return Scale(0.0, max(section.velocity for section in sections)) if sections else None
    pressures = [
        station.pressure for section in sections for station in section.stations if station.pressure is not None
    ]
    return Scale(min(pressures), max(pressures)) if pressures else None


def coloured(line: Pipeline, flow: LineFlow, reading: Reading, colours: Scale) -> Iterator[list[Hoop]]:
    """A vent or a drain is in no section, and keeps its own colour."""
    for path in (path for part in buildable_parts(line.runs) for path in part.centreline()):
        hoops = hoops_along(path, COAT * path.od + line.rules.insulation)
        middle = scale(add(hoops[0].at, hoops[-1].at), 0.5)
        detour, section = min(
            ((section.detour(middle)[0], section) for section in flow.sections), key=lambda pair: pair[0]
        )
        if detour < math.dist(hoops[0].at, hoops[-1].at):
            yield [hoop._replace(colour=colours.colour(reading(section, hoop.at))) for hoop in hoops]


def arrows(line: Pipeline, flow: LineFlow) -> Iterator[list[Hoop]]:
    for section in (section for section in flow.sections if section.flow):
        yield from arrow_on(*section.longest_leg, section.od + 2 * line.rules.insulation)


def arrow_on(start: Vec, end: Vec, width: float) -> Iterator[list[Hoop]]:
    """There is none on a leg that is too short."""
    if math.dist(start, end) > ARROW_ROOM * ARROW_LENGTH * width:
        way, middle = heading(start, end), scale(add(start, end), 0.5)
        yield [
            Hoop(along(middle, way, share * ARROW_LENGTH * width), way, square_to(way), radius * width, ARROW_COLOUR)
            for share, radius in ((-0.5, 0.0), (-0.499, ARROW_RADIUS), (0.5, 0.45))
        ]
