"""The units that exports are written in."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ..model.errors import InputError
from ..model.vectors import Box

INCH, SIXTEENTHS = 25.4, 16
OFF_THE_HALF = 1e-7  # mm, so that the last digits of a calculation cannot decide how a half is rounded


class Units(NamedTuple):
    """`decimals` give a tenth of a millimetre or better."""

    name: str
    millimetres: float
    decimals: int
    mass: str = "kg"
    kilograms: float = 1.0

    def drawn(self, length: float) -> str:
        """As on a drawing: to the millimetre, or in feet and inches to the sixteenth."""
        length += OFF_THE_HALF
        if self.millimetres != INCH:
            return f"{round(length / self.millimetres, self.decimals - 1) + 0.0:.{self.decimals - 1}f}"
        count = round(abs(length) / INCH * SIXTEENTHS)
        feet, (inches, rest) = count // (12 * SIXTEENTHS), divmod(count % (12 * SIXTEENTHS), SIXTEENTHS)
        words = [str(inches)] * bool(inches or feet or not rest) + [str(Fraction(rest, SIXTEENTHS))] * bool(rest)
        return "-" * (length < 0 < count) + f"{feet}'-" * bool(feet) + " ".join(words) + '"'

    def billed_length(self, length: float | None) -> float | None:
        return length and round((length + OFF_THE_HALF) / self.millimetres, self.decimals)

    def billed_mass(self, mass: float | None) -> float | None:
        return mass and round((mass + OFF_THE_HALF) / self.kilograms, 3)

    def sides(self, box: Box, between: str = " x ") -> str:
        return between.join(self.drawn(high - low) for low, high in zip(*box))

    def weighed(self, mass: float) -> str:
        return f"{mass / self.kilograms:.{1 if mass >= self.kilograms else 2}f} {self.mass}"


_ALL = (Units("mm", 1.0, 1), Units("cm", 10.0, 2), Units("m", 1000.0, 4), Units("in", INCH, 3, "lb", 0.45359237))
UNITS = {units.name: units for units in _ALL}


def units_named(name: str) -> Units:
    if name not in UNITS:
        raise InputError(f"units must be one of {', '.join(UNITS)}, not {name!r}")
    return UNITS[name]
