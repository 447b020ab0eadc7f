"""What a designer says of a flow: the fluid of a pipeline, and the duty of each nozzle."""

from __future__ import annotations

from typing import NamedTuple

from ..errors import InputError
from ..rule_entries import check_range
from .measures import ATMOSPHERE, DENSITY, FLOW, HEAD, NUMBER, PRESSURE, TEMPERATURE, VISCOSITY, ZERO_CELSIUS

# For each figure: its unit, the least and the most.
FIGURES = {
    "flow": (FLOW, -1e7, 1e7),
    "pressure": (PRESSURE, -ATMOSPHERE, 1e4),
    "k": (NUMBER, 0.0, 1e6),
    "npsh": (HEAD, 0.0, 1e3),
    "temperature": (TEMPERATURE, -ZERO_CELSIUS, 2000.0),
    "density": (DENSITY, 0.01, 3e4),
    "viscosity": (VISCOSITY, 1e-3, 1e8),
    "vapour_pressure": (PRESSURE, 0.0, 1e3),
}
DUTY_KEYS, FLUID_KEYS = ("flow", "pressure", "k", "npsh"), ("density", "viscosity", "vapour_pressure")


class Duty(NamedTuple):
    """The flow leaves the pipe, and the pressure is gauge. `npsh` is what a pump needs there. None means not given."""

    flow: float | None = None
    pressure: float | None = None
    k: float | None = None
    npsh: float | None = None
    problem: str = ""  # why a text in a document cannot be read


class Fluid(NamedTuple):
    """By its name, or by the user's own figures. The vapour pressure is absolute."""

    name: str = ""
    density: float | None = None
    viscosity: float | None = None
    vapour_pressure: float | None = None
    temperature: float | None = None
    problem: str = ""

    @property
    def is_given(self) -> bool:
        return bool(self.name or self.density)


class Load(NamedTuple):
    """What one pipeline carries whichever way it takes: the flow of each nozzle, and a pressure for a gas."""

    fluid: Fluid
    flows: tuple[tuple[str, float], ...]
    pressure: float | None = None


NO_DUTY, NO_FLUID = Duty(), Fluid()


def checked_figure(key: str, figure: float) -> float:
    check_range(key, figure, *FIGURES[key][1:])
    return float(figure)


def own_fluid(**figures: float) -> Fluid:
    if not {"density", "viscosity"} <= figures.keys():
        raise InputError(f"a fluid without a name needs its density in {DENSITY} and its viscosity in {VISCOSITY}")
    return NO_FLUID._replace(**{key: checked_figure(key, figure) for key, figure in figures.items()})  # type: ignore[arg-type]
