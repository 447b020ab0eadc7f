"""The way by which the fluid comes to an end, and the pressure along that way."""

from __future__ import annotations

from typing import Iterable, Sequence

from .results import LineFlow, SectionFlow


def way_to(node: int, system: Iterable[LineFlow]) -> list[SectionFlow]:
    """From an inlet. Where two flows join, it comes with the larger."""
    sections = sorted((section for flow in system for section in flow.sections if section.flow), key=lambda s: s.flow)
    arriving = {section.nodes[1]: section for section in sections}
    way: list[SectionFlow] = []
    while node in arriving:
        way.append(arriving.pop(node))
        node = way[-1].nodes[0]
    return way[::-1]


def pressures_along(way: Sequence[SectionFlow]) -> list[tuple[float, float]]:
    """Each known pressure, with its distance from the inlet."""
    found, passed = [], 0.0
    for section in way:
        found += [(passed + distance, pressure) for distance, _, pressure in section.stations if pressure is not None]
        passed += section.length
    return found
