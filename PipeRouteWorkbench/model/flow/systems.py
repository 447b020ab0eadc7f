"""The pipelines that share one flow, and the fluid in each of them."""

from __future__ import annotations

from collections import defaultdict
from typing import Collection, Sequence

from ..pipeline import Pipeline
from .duty import Fluid


def systems_of(pipelines: Sequence[Pipeline], names: Collection[str] | None = None) -> list[list[Pipeline]]:
    """The groups of joined pipelines that have flow data and one of these names. Each is in the given order."""
    order = {line.name: number for number, line in enumerate(pipelines)}
    seeds = [line.name for line in pipelines if line.has_flow_data]
    partners = defaultdict(set)
    for line in pipelines if seeds else ():
        for other in filter(order.__contains__, (*line.mains, *(meeting.line for meeting in line.meetings))):
            partners[line.name].add(other)
            partners[other].add(line.name)
    systems, seen = [], set()
    for seed in (seed for seed in seeds if seed not in seen):
        system = [seed]
        seen.add(seed)
        for name in system:
            system += partners[name] - seen
            seen |= partners[name]
        if names is None or any(name in names for name in system):
            systems.append([pipelines[number] for number in sorted(map(order.__getitem__, system))])
    return systems


def fluids_in(system: Sequence[Pipeline]) -> dict[str, Fluid]:
    """A pipeline without a fluid or a temperature takes that of the first pipeline that has it."""
    usual = next((line.fluid for line in system if line.fluid.is_given), Fluid())
    degrees = next((line.fluid.temperature for line in system if line.fluid.temperature is not None), None)
    return {
        line.name: (line.fluid if line.fluid.is_given else usual)._replace(
            temperature=degrees if line.fluid.temperature is None else line.fluid.temperature
        )
        for line in system
    }
