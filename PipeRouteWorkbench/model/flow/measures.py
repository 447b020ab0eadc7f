"""The units of the figures of a flow. Each quantity is known by the unit that PipeRoute keeps it in."""

from __future__ import annotations

from typing import NamedTuple

FLOW, PRESSURE, VELOCITY, TEMPERATURE, HEAD = "m³/h", "bar", "m/s", "°C", "m"
DENSITY, VISCOSITY, NUMBER = "kg/m³", "mPa·s", ""
GRAVITY, ATMOSPHERE, ZERO_CELSIUS = 9.80665, 1.01325, 273.15  # m/s², bar, K
BAR, HOUR, METRE = 1e5, 3600.0, 1000.0  # Pa, s, mm
FOOT, PSI, GALLON, POUND = 0.3048, 0.0689475729, 3.785411784e-3, 0.45359237  # m, bar, m³, kg


class Measure(NamedTuple):
    """A unit, with its size and its zero in PipeRoute's unit of the same quantity."""

    name: str
    size: float = 1.0
    zero: float = 0.0

    def kept(self, figure: float) -> float:
        return figure * self.size + self.zero

    def shown(self, figure: float) -> float:
        return (figure - self.zero) / self.size


_IMPERIAL = {
    FLOW: Measure("gpm", 60 * GALLON),
    PRESSURE: Measure("psi", PSI),
    VELOCITY: Measure("ft/s", FOOT),
    TEMPERATURE: Measure("°F", 5 / 9, -160 / 9),
    HEAD: Measure("ft", FOOT),
    DENSITY: Measure("lb/ft³", POUND / FOOT**3),
    VISCOSITY: Measure("cP"),
}


def measure_of(quantity: str, is_imperial: bool = False) -> Measure:
    return _IMPERIAL[quantity] if is_imperial and quantity else Measure(quantity)
