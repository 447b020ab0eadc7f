"""Fluids and duties as job files give them, and flows as reports have them."""

from __future__ import annotations

from typing import Any

from ..model.flow.duty import DUTY_KEYS, FLUID_KEYS, Duty, Fluid, checked_figure, own_fluid
from ..model.flow.results import EndFlow, LineFlow, SectionFlow
from .fields import Field


def duty_in(nozzle: Field) -> Duty:
    flow, pressure, k, npsh = (_figure(nozzle, key) for key in DUTY_KEYS)
    return Duty(flow, pressure, k, npsh)


def fluid_in(line: Field) -> Fluid:
    """A name that is not known is no error, because it must not stop the routing."""
    field = line["fluid"]
    if isinstance(field.value, dict):
        figures = {key: field[key].number() for key in field.with_keys(FLUID_KEYS).members() if field[key]}
        with field.blamed():
            fluid = own_fluid(**figures)
    else:
        fluid = Fluid(field.text().strip() if field else "")
    return fluid._replace(temperature=_figure(line, "temperature"))


def _figure(field: Field, key: str) -> float | None:
    with field[key].blamed():
        return checked_figure(key, field[key].number()) if field[key] else None


def flow_data(flow: LineFlow) -> dict[str, Any]:
    """A figure that the data do not settle is null."""
    ends = {name: _end_data(end) for name, end in flow.ends.items()}
    sections = list(map(_section_data, flow.sections))
    return {"max_velocity": flow.max_velocity, "loss": flow.loss, "ends": ends, "sections": sections}


def _end_data(end: EndFlow) -> dict[str, Any]:
    return {"flow": end.flow, "pressure": end.pressure, **({} if end.npsh is None else {"npsh": end.npsh})}


def _section_data(section: SectionFlow) -> dict[str, Any]:
    keys = ("od", "bore", "length", "rise", "flow", "velocity", "reynolds", "friction", "loss")
    first, last = section.stations[0], section.stations[-1]
    figures = {key: getattr(section, key) for key in keys}
    return {"start": first.at, "end": last.at, **figures, "pressures": [first.pressure, last.pressure]}
