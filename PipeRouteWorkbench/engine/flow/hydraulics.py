"""The flows and the pressures of one circuit."""

from __future__ import annotations

import math
from typing import Mapping, NamedTuple

import numpy as np

from ...model.flow.circuit import Circuit, Section, Terminal
from ...model.flow.fluids import HIGHEST_AIR_PRESSURE, Properties
from ...model.flow.measures import ATMOSPHERE, BAR, GRAVITY, HOUR, METRE
from ...model.flow.resistance import AS_PIPE
from ...model.flow.results import METHOD
from ...model.messages.flow import NoFlow
from ...model.vectors import Vec, dot, sub
from .boundaries import Boundary, Refusal, boundary_of, refusal_at
from .solver import Pipes, Unsettled, solve
from .walking import Walker

STILL = 1e-9  # of the largest flow: less is the rounding of none
HIGHEST_MACH = 0.3
GAS_ROUNDS, GAS_SETTLED = 50, 1e-9


class Medium(NamedTuple):
    """Of one pipeline. The roughness is in mm."""

    fluid: Properties
    roughness: float


class Hydraulics:
    """By section: `flows` in m³/s and `losses`, both signed. By node: the `potentials` that are known.

    The potential of a liquid is its absolute pressure in Pa. That of a gas is half the square of its pressure.
    """

    def __init__(self, circuit: Circuit, media: Mapping[str, Medium], up: Vec) -> None:
        self.circuit, self.media, self.up = circuit, media, up
        self.is_gas = next(iter(media.values())).fluid.is_gas
        self.pipes = Pipes(*np.array([self._row(section) for section in circuit.sections]).T)
        self.shut = {number for number, section in enumerate(circuit.sections) if section.first.is_closed}
        self.flows = self.losses = np.zeros(len(circuit.sections))
        self.potentials: dict[int, float] = {}
        self.looped: list[int] = []  # the sections whose flows depend on their sizes

    def solve(self) -> None:
        """Raises Refusal. After a refusal of the method, the flows still tell which sizes would do."""
        while True:
            self._settle(boundary_of(self.circuit, self.shut))
            against = np.flatnonzero(self.pipes.passes * self.flows < 0).tolist()
            if not against:
                break
            self.shut.update(against)
        if self.is_gas:
            self._expand()

    def pressure(self, potential: float) -> float:
        """In bar gauge."""
        return (math.sqrt(2 * max(potential, 0.0)) if self.is_gas else potential) / BAR - ATMOSPHERE

    def pressure_at(self, node: int) -> float | None:
        return self.pressure(self.potentials[node]) if node in self.potentials else None

    def is_unknown(self, number: int) -> bool:
        """Whether fluid passes an item there whose loss only its maker can say."""
        return self.circuit.sections[number].first.resistance is None and self.flows[number] != 0

    def velocity(self, number: int) -> float:
        """That of a gas is greatest at the lower pressure."""
        section, speed = (
            self.circuit.sections[number],
            abs(self.flows[number]) / (math.pi / 4 * self.pipes.bore[number] ** 2),
        )
        if not (self.is_gas and speed):
            return float(speed)
        fluid = self.media[section.line].fluid
        density = min(fluid.density_at(self.pressure(self.potentials[node])) for node in section.nodes)
        return float(speed) * fluid.density / density if density else math.inf

    def nearest_end(self, at: Vec) -> Terminal:
        ends = [end for end in self.circuit.terminals if not (end.is_joint or end.is_outlet)]
        return min(ends or self.circuit.terminals, key=lambda end: math.dist(end.at, at))

    def _row(self, section: Section) -> tuple[float, ...]:
        fluid, roughness = self.media[section.line]
        elements, first = section.elements, section.first
        laminar, forward, backward = map(sum, zip(*(element.resistance or AS_PIPE for element in elements)))
        length = sum(element.length for element in elements) / METRE
        weight = fluid.density**2 * fluid.gas_factor if self.is_gas else fluid.density
        head = 0.0 if self.is_gas else fluid.density * GRAVITY * self.rise(section) / METRE
        sizes = length, section.bore / METRE, roughness / METRE, fluid.viscosity / 1000 / fluid.density
        return (*sizes, weight, laminar, forward, backward, head, first.passes)

    def rise(self, section: Section) -> float:
        return dot(sub(section.elements[-1].points[-1], section.first.points[0]), self.up)

    def _potential(self, gauge: float) -> float:
        pascals = (gauge + ATMOSPHERE) * BAR
        return pascals**2 / 2 if self.is_gas else pascals

    def _settle(self, boundary: Boundary) -> None:
        sections = self.circuit.sections
        rows = [number for number in range(len(sections)) if number not in self.shut]
        draws = {node: flow / HOUR for node, flow in boundary.draws.items()}
        roots = {node: self._potential(pressure or 0.0) for node, pressure in boundary.roots.items()}
        pipes = self.pipes.only(rows) if self.shut else self.pipes
        try:
            flows, looped = solve(pipes, [sections[row].nodes for row in rows], draws, roots)
        except (Unsettled, np.linalg.LinAlgError):
            end = self.circuit.terminals[0]
            raise refusal_at(end, NoFlow.UNSETTLED(nozzle=end.name)) from None
        self.flows, self.looped = np.zeros(len(sections)), [rows[row] for row in looped]
        # The leak that shows a check valve to be shut is far less than any flow, and must not be taken for none.
        is_still = np.abs(flows) <= STILL * np.abs(flows).max(initial=0.0)
        is_still[looped] &= pipes.passes[looped] * flows[looped] >= 0
        self.flows[rows] = np.where(is_still, 0.0, flows)
        self.losses = self.pipes.losses(self.flows)
        if not (self.pipes.passes * self.flows < 0).any():
            for section in (sections[number] for number in self.looped if self.is_unknown(number)):
                raise Refusal(NoFlow.SPLIT_NEEDS_KV(item=section.first.called), section.line, section.points[0])
        self._spread(boundary)

    def _spread(self, boundary: Boundary) -> None:
        """From each given pressure, as far as the losses are known. A pressure that drives the flow comes first."""
        drops, sections = (self.losses + self.pipes.offset).tolist(), enumerate(self.circuit.sections)
        walker = Walker(
            (number, nodes)
            for number, (_, nodes, _) in sections
            if number not in self.shut and not self.is_unknown(number)
        )
        given = [(end.node, end.duty.pressure) for end in self.circuit.terminals]
        self.potentials = potentials = {}
        for root, pressure in (*boundary.roots.items(), *given):
            if pressure is not None and root not in potentials:
                potentials[root] = self._potential(pressure)
                for node, pipe, before, sign in walker.walk([root]):
                    potentials[node] = potentials[before] - sign * drops[pipe]

    def _expand(self) -> None:
        """Acceleration and weight depend on the pressures, so they are added in rounds."""
        self._check_gas()
        for _ in range(GAS_ROUNDS):
            offsets = np.array([self._gas_offset(number) for number in range(len(self.flows))])
            if np.abs(offsets - self.pipes.offset).max() <= GAS_SETTLED * max(self.potentials.values(), default=0.0):
                break
            self.pipes = self.pipes._replace(offset=offsets)
            self._settle(boundary_of(self.circuit, self.shut))
            self._check_gas()

    def _gas_offset(self, number: int) -> float:
        section = self.circuit.sections[number]
        if number in self.shut or not all(self.potentials.get(node, 0.0) > 0 for node in section.nodes):
            return 0.0
        first, second = (self.potentials[node] for node in section.nodes)
        speed = self.flows[number] / (math.pi / 4 * self.pipes.bore[number] ** 2)
        weight = (first + second) / self.media[section.line].fluid.gas_factor * GRAVITY * self.rise(section) / METRE
        return float(self.pipes.weight[number] * speed**2 * math.log(first / second) / 2 + weight)

    def _check_gas(self) -> None:
        for end in (end for end in self.circuit.terminals if (end.duty.pressure or 0.0) > HIGHEST_AIR_PRESSURE):
            message = NoFlow.DENSE_GAS(nozzle=end.name, pressure=end.duty.pressure, most=HIGHEST_AIR_PRESSURE)
            raise refusal_at(end, message, METHOD)
        for number in np.flatnonzero(self.flows).tolist():
            section = self.circuit.sections[number]
            most = HIGHEST_MACH * self.media[section.line].fluid.speed_of_sound
            if not all(node in self.potentials for node in section.nodes):
                end = self.nearest_end(section.points[-1])
                raise refusal_at(end, NoFlow.GAS_PRESSURE(nozzle=end.name))
            if self.velocity(number) > most:
                at = section.points[-1]
                raise Refusal(NoFlow.SONIC(nozzle=self.nearest_end(at).name, most=most), section.line, at, METHOD)
