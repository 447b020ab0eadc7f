"""The system curve: the difference of pressure that a flow needs between an inlet and an outlet."""

from __future__ import annotations

from contextlib import suppress
from typing import Sequence

from ...model.flow.circuit import Terminal
from ...model.flow.duty import NO_DUTY, Duty
from ...model.flow.paths import way_to
from ...model.pipeline import Pipeline
from ...model.vectors import Vec
from .boundaries import Refusal
from .calculation import hydraulics_of, judged
from .hydraulics import Hydraulics

SHARES = [step / 10 for step in range(1, 16)]  # of the present flows


def system_curve(system: Sequence[Pipeline], up: Vec, line: str, nozzle: str) -> list[tuple[float, float]]:
    """The inlet's flow and that difference. All given flows change alike, and the other given pressures stay.

    It has no point where the method does not hold, and none at all for a nozzle that no fluid comes to.
    """
    points = []
    with suppress(Refusal):
        now = hydraulics_of(system, up)
        now.solve()
        flows = judged(system, now)
        outlet = flows[line].ends[nozzle].node
        way = way_to(outlet, flows.values())
        ends = [end for end in now.circuit.terminals if not end.is_joint]
        present = {end: flows[end.line].ends[end.name].flow for end in ends if not end.is_outlet}
        for inlet in (end for end in ends if way and end.node == way[0].nodes[0]):
            flow, pressure = flows[inlet.line].ends[inlet.name][:2]
            is_driven = any(
                end is not inlet and end.duty.flow is None and end.duty.pressure is not None for end in ends
            )
            for share in SHARES:
                duty = Duty(share * flow) if is_driven else Duty(pressure=pressure or 0.0)
                terminals = (
                    end._replace(duty=duty if end is inlet else _scaled(end, share * present.get(end, 0.0)))
                    for end in now.circuit.terminals
                )
                then = Hydraulics(now.circuit._replace(terminals=tuple(terminals)), now.media, up)
                then.solve()
                first, last = then.pressure_at(inlet.node), then.pressure_at(outlet)
                points += [] if first is None or last is None else [(-share * flow, first - last)]
    return points


def _scaled(end: Terminal, flow: float) -> Duty:
    if end.is_joint:
        return NO_DUTY
    return Duty(pressure=end.duty.pressure) if end.duty.flow is None and end.duty.pressure is not None else Duty(flow)
