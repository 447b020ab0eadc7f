"""Steps a finished route down to the smallest sizes that keep its limits, where that is worth a reducer."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Sequence

from ...model.catalogue.connection import Section
from ...model.editing.resizing import Reach, reaches_of, resized_runs
from ...model.flow.results import LineFlow, SectionFlow
from ...model.network.additions import without_additions
from ...model.routing import Route, Run
from ...model.tolerances import SAME
from .plans import WORTH_A_REDUCER, bore_of
from .plant_flow import PlantFlow


def step_down(plant: PlantFlow, name: str) -> None:
    """The reach with the largest flow comes first, and takes the reaches beyond it along. A loop keeps its sizes."""
    line = replace(plant.lines[name], runs=without_additions(plant.lines[name].runs))
    flow, solved = plant.flow_of(name), plant.hydraulics_of(name)
    if not (flow and solved):
        return
    reaches, limit = reaches_of(line), flow.velocity_limit
    looped = {frozenset(solved.circuit.sections[number].nodes) for number in solved.looped}
    carried = [_section_in(reach, flow) for reach in reaches]
    free = [number for number, section in enumerate(carried) if frozenset(section.nodes) not in looped]
    sizes, reducers = [reach.size for reach in reaches], _reducers(line.runs)
    smallest = [_smallest(line.sizes, section, limit) for section in carried]
    for number in sorted((number for number in free if carried[number].flow), key=lambda n: -carried[n].flow):
        beyond = _beyond(number, reaches, carried, free)
        for size in (size for size in line.sizes if smallest[number] <= size and size[0] < sizes[number][0] - SAME):
            trial = [min(old, size) if other in beyond else old for other, old in enumerate(sizes)]
            # A reach that can be smaller still will get a reducer of its own.
            saved = sum(reaches[other].length for other in beyond if other == number or smallest[other] == size)
            ways = dict.fromkeys(resized_runs(line, reaches, trial, is_snug, plant.up) for is_snug in (True, False))
            worthy = (
                runs for runs in ways if runs and saved >= WORTH_A_REDUCER * size[0] * (_reducers(runs) - reducers)
            )
            if runs := next((runs for runs in worthy if plant.adopts(name, runs)), ()):
                sizes, reducers = trial, _reducers(runs)
                break


def _smallest(sizes: Sequence[Section], section: SectionFlow, limit: float | None) -> Section:
    bore = section.bore * math.sqrt(section.velocity / limit) if limit else 0.0
    return next((size for size in sizes if bore_of(size) >= bore), sizes[-1])


def _reducers(runs: Sequence[Run]) -> int:
    route = Route(tuple(runs))
    return len(runs) - 1 - (route.tees - len(route.joins))


def _section_in(reach: Reach, flow: LineFlow) -> SectionFlow:
    """One that lies in its middle."""
    middle = reach.part(0.0, reach.length / 2)[-1]
    return min(flow.sections, key=lambda section: section.detour(middle)[0])


def _beyond(first: int, reaches: Sequence[Reach], carried: Sequence[SectionFlow], free: Sequence[int]) -> list[int]:
    """It, and those that it leads to with no more flow. An idle reach to a nozzle of a given size keeps that size."""
    found = [first]
    for number in found:
        ends = {end.at for end in reaches[number].ends}
        for other in (
            other for other in free if other not in found and carried[other].flow <= carried[number].flow + SAME
        ):
            nozzles = [end.nozzle for end in reaches[other].ends if end.nozzle]
            follows = carried[other].flow or all(nozzle.is_unsized for nozzle in nozzles)
            found += [other] if follows and ends.intersection(end.at for end in reaches[other].ends) else []
    return found
