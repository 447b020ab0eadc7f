"""The fluids that are known by name. The tables are from CoolProp 8.2; docs/flow.md has the sources of the oils."""

from __future__ import annotations

import math
import re
from bisect import bisect
from difflib import get_close_matches
from functools import lru_cache, partial
from typing import Callable, Mapping, NamedTuple, Tuple

from ..catalogue.spec import Spec
from ..errors import InputError
from ..messages.flow import NoFlow
from ..messages.joins import NoJoin
from ..messages.terms import sentences
from ..rules import Rules
from .duty import Fluid
from .measures import ATMOSPHERE, BAR, ZERO_CELSIUS

USUAL_TEMPERATURE = 20.0  # °C, also of free air
AIR_CONSTANT, AIR_ADIABATIC = 287.05, 1.4  # J/(kg K), and the ratio of its specific heats
HIGHEST_AIR_PRESSURE = 40.0  # bar: up to there, air is within about 1% of an ideal gas at room temperature
FREE_AIR = ATMOSPHERE * BAR / (AIR_CONSTANT * (USUAL_TEMPERATURE + ZERO_CELSIUS))  # kg/m³
OIL_EXPANSION = 0.65  # kg/m³ for each kelvin
SEA_WATER, AIR = "sea-water", "compressed-air"
Table = Mapping[float, Tuple[float, float]]  # by °C: the density and the viscosity

# fmt: off
_WATER: Table = {
    0: (999.9, 1.79), 5: (1000.0, 1.518), 10: (999.7, 1.306), 20: (998.2, 1.002), 30: (995.7, 0.7972),
    40: (992.2, 0.6527), 50: (988.1, 0.5465), 60: (983.2, 0.4661), 70: (977.8, 0.4036), 80: (971.8, 0.3541),
    90: (965.4, 0.3142), 100: (958.4, 0.2816), 120: (943.1, 0.232), 140: (926.1, 0.1966), 160: (907.5, 0.1704),
    180: (887.0, 0.1504),
}
_STEAM = dict(zip(_WATER, (
    0.00612, 0.008726, 0.01228, 0.02339, 0.04247, 0.07385, 0.1235, 0.1995, 0.312, 0.4741, 0.7018, 1.014, 1.987, 3.615,
    6.182, 10.03,
)))
_SEA: Table = {
    0: (1028.0, 1.888), 5: (1027.6, 1.623), 10: (1027.0, 1.407), 20: (1024.9, 1.085), 30: (1022.0, 0.8631),
    40: (1018.3, 0.7057), 50: (1014.0, 0.5911), 60: (1009.0, 0.5055), 80: (997.5, 0.3882), 100: (984.2, 0.311),
}
_ETHYLENE_30: Table = {
    -14: (1048.3, 7.798), -5: (1046.3, 5.254), 5: (1043.5, 3.559), 20: (1038.0, 2.166), 30: (1033.7, 1.639),
    40: (1028.8, 1.286), 60: (1017.5, 0.866), 80: (1004.3, 0.6388), 100: (989.4, 0.4977),
}
_ETHYLENE_50: Table = {
    -35: (1086.3, 59.27), -25: (1083.7, 30.11), -15: (1080.5, 16.67), -5: (1076.7, 9.979), 5: (1072.4, 6.406),
    20: (1064.9, 3.693), 30: (1059.4, 2.729), 40: (1053.4, 2.103), 60: (1040.5, 1.375), 80: (1026.4, 0.9685),
    100: (1011.5, 0.69),
}
_PROPYLENE_30: Table = {
    -12: (1034.7, 13.9), -5: (1033.0, 9.272), 5: (1029.9, 5.569), 20: (1023.8, 2.965), 30: (1018.9, 2.104),
    40: (1013.4, 1.573), 60: (1001.2, 0.9946), 80: (987.6, 0.7011), 100: (973.4, 0.5155),
}
_PROPYLENE_50: Table = {
    -30: (1064.1, 212.4), -22: (1061.2, 100.8), -15: (1058.3, 56.02), -5: (1053.6, 26.64), 5: (1048.2, 14.05),
    12: (1044.1, 9.501), 20: (1039.1, 6.394), 30: (1032.4, 4.175), 40: (1025.4, 2.914), 60: (1010.5, 1.661),
    80: (994.9, 1.088), 100: (979.3, 0.7518),
}
# fmt: on


class Properties(NamedTuple):
    """In kg/m³, mPa·s, bar absolute, °C and m/s. A gas has the density of free air, in which its flows are given."""

    name: str
    density: float
    viscosity: float
    vapour_pressure: float | None = None
    temperature: float | None = None
    max_velocity: float | None = None

    @property
    def is_gas(self) -> bool:
        return self.name == AIR

    def density_at(self, pressure: float) -> float:
        """At this gauge pressure."""
        return (pressure + ATMOSPHERE) * BAR / self.gas_factor if self.is_gas else self.density

    @property
    def gas_factor(self) -> float:
        """The absolute pressure over the density, in Pa m³/kg."""
        return AIR_CONSTANT * ((self.temperature or 0.0) + ZERO_CELSIUS)

    @property
    def speed_of_sound(self) -> float:
        return math.sqrt(AIR_ADIABATIC * self.gas_factor)


def _between(table: Mapping[float, float], temperature: float) -> float:
    """Its logarithm is taken as straight between two rows."""
    rows = list(table)
    index = min(max(bisect(rows, temperature), 1), len(rows) - 1)
    low, high = rows[index - 1], rows[index]
    return table[low] * math.pow(table[high] / table[low], (temperature - low) / (high - low))


def _watery(table: Table, temperature: float) -> tuple[float, float, float]:
    """Salt and glycol lower the vapour pressure, so that of water is on the safe side."""
    density, viscosity = (_between({at: row[column] for at, row in table.items()}, temperature) for column in (0, 1))
    return density, viscosity, _between(_STEAM, temperature)


def _oil(density: float, cold: tuple[float, float], hot: float, temperature: float) -> tuple[float, float, float]:
    """Walther's line through two viscosities in cSt, the second at 100 °C. The density is that at 15 °C."""
    x, x_cold, x_hot = (math.log10(degrees + ZERO_CELSIUS) for degrees in (temperature, cold[0], 100.0))
    y_cold, y_hot = (math.log10(math.log10(stokes + 0.7)) for stokes in (cold[1], hot))
    stokes = math.pow(10, math.pow(10, y_cold + (y_hot - y_cold) * (x - x_cold) / (x_hot - x_cold))) - 0.7
    density -= OIL_EXPANSION * (temperature - 15)
    return density, stokes * density / 1000, 0.0


def _air(temperature: float) -> tuple[float, float, float]:
    """Its viscosity is by Sutherland's law."""
    kelvin = temperature + ZERO_CELSIUS
    return FREE_AIR, 0.0183 * math.pow(kelvin / 293.15, 1.5) * (293.15 + 110.4) / (kelvin + 110.4), 0.0


class _Known(NamedTuple):
    figures: Callable[[float], tuple[float, float, float]]
    coldest: float
    hottest: float
    max_velocity: float
    spellings: str  # without spaces and signs


def _of_table(table: Table, spellings: str) -> _Known:
    return _Known(partial(_watery, table), min(table), max(table), 2.5, spellings)


FLUIDS = {
    "fresh-water": _of_table(_WATER, "(fresh|potable|drinking|cooling|chilled|hot|cold)?water|fw|(frisch)?wasser"),
    SEA_WATER: _of_table(_SEA, "(sea|salt|bilge|ballast)water|sw|(see|meer)wasser"),
    "ethylene-glycol-30": _of_table(_ETHYLENE_30, "((ethylene)?glycol|m?eg)30"),
    "ethylene-glycol-50": _of_table(_ETHYLENE_50, "((ethylene)?glycol|m?eg)50"),
    "propylene-glycol-30": _of_table(_PROPYLENE_30, "(propyleneglycol|m?pg)30"),
    "propylene-glycol-50": _of_table(_PROPYLENE_50, "(propyleneglycol|m?pg)50"),
    "gas-oil": _Known(partial(_oil, 890.0, (40.0, 4.0), 1.5), -5, 100, 1.0, "(marine)?(gasoil|diesel(oil)?)|mgo|dma"),
    "heavy-fuel": _Known(partial(_oil, 991.0, (50.0, 380.0), 35.0), 15, 150, 1.0, "(heavyfuel(oil)?|hfo)(380)?"),
    "lube-oil": _Known(partial(_oil, 895.0, (40.0, 140.0), 14.4), 0, 120, 1.5, "lub(e|ricating)?oil(sae40)?|sae40"),
    "hydraulic-oil": _Known(partial(_oil, 875.0, (40.0, 46.0), 6.8), -10, 100, 3.0, "hydraulic(oil)?(vg46)?|vg46"),
    AIR: _Known(_air, -20, 150, 25.0, "(compressed|instrument|starting|service|plant)?air|druckluft"),
}  # fmt: skip
_TWO_PHASES = "steam|vapou?r|dampf|phase|refrigerant|condensate|slurry|foam|lng|lpg"
# By a pattern for the pipe's material: its roughness in mm, and the velocity of sea water that it stands.
_MATERIALS = (
    ("cu ?ni|cupro|copper.?nickel", 0.0015, 3.0),
    ("copper", 0.0015, 1.0),
    ("stainless|316|304|duplex", 0.015, None),
    ("pvc|plastic|poly|\\b(pe|pp|abs|grp|gre)", 0.007, None),
    ("galvani", 0.15, None),
    ("", 0.045, None),
)


@lru_cache(maxsize=256)
def known_name(typed: str) -> str | None:
    word = re.sub(r"[\W_]", "", typed.casefold())
    return next((name for name, known in FLUIDS.items() if re.fullmatch(known.spellings, word)), None)


@lru_cache(maxsize=256)
def properties_of(fluid: Fluid) -> Properties:
    """Raises InputError for a fluid that the method does not cover."""
    if fluid.density and fluid.viscosity:
        return Properties("", fluid.density, fluid.viscosity, fluid.vapour_pressure, fluid.temperature)
    name, temperature = known_name(fluid.name), USUAL_TEMPERATURE if fluid.temperature is None else fluid.temperature
    if name is None and re.search(_TWO_PHASES, fluid.name.casefold()):
        raise InputError(NoFlow.TWO_PHASES(fluid=fluid.name))
    if name is None:
        meant = (NoJoin.MEANT(name=close) for close in get_close_matches(fluid.name.casefold(), FLUIDS, 1))
        raise InputError(sentences(NoFlow.UNKNOWN_FLUID(fluid=fluid.name, names=list(FLUIDS)), *meant))
    known = FLUIDS[name]
    if not known.coldest <= temperature <= known.hottest:
        raise InputError(NoFlow.TEMPERATURE(fluid=name, given=temperature, least=known.coldest, most=known.hottest))
    return Properties(name, *known.figures(temperature), temperature, known.max_velocity)


def roughness_of(rules: Rules) -> float:
    return _material(rules.spec)[0] if rules.roughness is None else rules.roughness


def velocity_limit(rules: Rules, fluid: Properties) -> float | None:
    """The user's own fluid has none, unless the rules give a limit."""
    return rules.max_velocity or (fluid.name == SEA_WATER and _material(rules.spec)[1]) or fluid.max_velocity


@lru_cache(maxsize=64)
def _material(spec: Spec | None) -> tuple[float, float | None]:
    material = spec.material.casefold() if spec else ""
    return next((roughness, limit) for pattern, roughness, limit in _MATERIALS if re.search(pattern, material))
