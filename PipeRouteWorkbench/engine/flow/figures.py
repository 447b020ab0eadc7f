"""The figures of a solved circuit, as a designer reads them."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Iterator, Sequence

from ...model.flow.circuit import Section, Terminal
from ...model.flow.measures import ATMOSPHERE, BAR, GRAVITY, HOUR, METRE
from ...model.flow.results import EndFlow, SectionFlow, Station
from ...model.vectors import dot, sub
from .friction import friction_times_reynolds
from .hydraulics import Hydraulics


def section_flows(solved: Hydraulics) -> list[SectionFlow]:
    """In the order of the circuit's sections."""
    pipes = solved.pipes
    reynolds = pipes.reynolds(solved.flows)
    products = friction_times_reynolds(reynolds, pipes.roughness / pipes.bore).tolist()
    return [_section_flow(solved, number, *pair) for number, pair in enumerate(zip(reynolds.tolist(), products))]


def _section_flow(solved: Hydraulics, number: int, reynolds: float, product: float) -> SectionFlow:
    section, flow = solved.circuit.sections[number], float(solved.flows[number])
    section, friction = section.turned() if flow < 0 else section, product / reynolds if flow else 0.0
    losses = (element.resistance for element in section.elements)
    ks = [None if loss is None else loss.forward + (loss.laminar / reynolds if flow else 0.0) for loss in losses]
    shares = [friction * element.length / section.bore + (k or 0.0) for element, k in zip(section.elements, ks)]
    fittings = tuple((element.label, k) for element, k in zip(section.elements, ks) if element.label)
    stations = tuple(_stations(solved, section, shares, number in solved.shut))
    return SectionFlow(
        line=section.line,
        nodes=section.nodes,
        od=section.first.od,
        wall=section.first.wall,
        stations=stations,
        rise=solved.rise(section),
        fittings=fittings,
        flow=abs(flow) * HOUR,
        velocity=solved.velocity(number),
        reynolds=reynolds,
        friction=friction,
        loss=_loss(solved, number, section),
        is_neck=section.first.is_neck,
        is_shut=number in solved.shut,
        has_makers_loss=section.first.has_makers_loss,
    )


def _loss(solved: Hydraulics, number: int, section: Section) -> float | None:
    """That of an item without a Kv is known if the pressures on both of its sides are."""
    first, last = map(solved.pressure_at, section.nodes)
    if not solved.flows[number] or not (solved.is_gas or solved.is_unknown(number)):
        return abs(float(solved.losses[number])) / BAR
    if first is None or last is None:
        return None
    density = solved.media[section.line].fluid.density_at((first + last) / 2)
    loss = first - last - density * GRAVITY * solved.rise(section) / METRE / BAR
    return loss if loss >= 0 or not solved.is_unknown(number) else None


def _stations(solved: Hydraulics, section: Section, shares: Sequence[float], is_shut: bool) -> Iterator[Station]:
    """The loss is spread by those shares, and the static head follows the pipe."""
    first, last = map(solved.pressure_at, section.nodes)
    start, whole, rise = section.first.points[0], sum(shares), solved.rise(section)
    yield Station(0.0, start, first)
    weight = solved.media[section.line].fluid.density_at(first or 0.0) * GRAVITY / METRE / BAR
    is_gradual = not (is_shut or section.first.resistance is None)
    distance = passed = 0.0
    for element, share in zip(section.elements, shares):
        for before, at in zip(element.points, element.points[1:]):
            distance, passed = distance + math.dist(before, at), passed + share / (len(element.points) - 1)
            if first is None or last is None or not is_gradual:
                yield Station(distance, at, last)
            else:
                lost = (first - last - weight * rise) * passed / whole if whole else 0.0
                yield Station(distance, at, first - weight * dot(sub(at, start), solved.up) - lost)


def end_flows(solved: Hydraulics) -> list[EndFlow]:
    """In the order of the circuit's terminals."""
    leaving: dict[tuple[str, int], float] = defaultdict(float)
    for section, flow in zip(solved.circuit.sections, (solved.flows * HOUR).tolist()):
        leaving[section.line, section.nodes[0]] -= flow
        leaving[section.line, section.nodes[1]] += flow
    return [
        EndFlow(
            leaving[end.line, end.node] + 0.0,
            solved.pressure_at(end.node),
            end.at,
            end.node,
            _npsh(solved, end),
            end.is_joint,
        )
        for end in solved.circuit.terminals
    ]


def _npsh(solved: Hydraulics, end: Terminal) -> float | None:
    fluid, pressure = solved.media[end.line].fluid, solved.pressure_at(end.node)
    if end.duty.npsh is None or pressure is None or fluid.vapour_pressure is None or fluid.is_gas:
        return None
    return (pressure + ATMOSPHERE - fluid.vapour_pressure) * BAR / (fluid.density * GRAVITY)


def worst_way(sections: Sequence[SectionFlow]) -> list[SectionFlow]:
    """Along the flow through these sections, with the greatest loss. An unknown loss counts as none."""
    leaving: dict[int, list[SectionFlow]] = defaultdict(list)
    waiting: dict[int, int] = defaultdict(int)
    for section in (section for section in sections if section.flow):
        leaving[section.nodes[0]].append(section)
        waiting[section.nodes[1]] += 1
    ready = [node for node in leaving if not waiting[node]]
    best: dict[int, tuple[float, SectionFlow | None]] = dict.fromkeys(ready, (0.0, None))
    for node in ready:
        for section in leaving[node]:
            onward, loss = section.nodes[1], best[node][0] + (section.loss or 0.0)
            if onward not in best or loss > best[onward][0]:
                best[onward] = loss, section
            waiting[onward] -= 1
            ready += [onward] * (not waiting[onward])
    way, last = [], max(best.values(), key=lambda pair: pair[0], default=(0.0, None))[1]
    while last:
        way.append(last)
        last = best[last.nodes[0]][1]
    return way[::-1]
