"""The figures of a flow as people type them, with their units: in a document, in a panel and in a line list."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from numbers import Real
from typing import Mapping

from ..model.errors import InputError, message_of, one_line
from ..model.flow.duty import DUTY_KEYS, FIGURES, FLUID_KEYS, Duty, Fluid, checked_figure, own_fluid
from ..model.flow.measures import (
    ATMOSPHERE,
    DENSITY,
    FLOW,
    FOOT,
    GALLON,
    HEAD,
    NUMBER,
    PRESSURE,
    PSI,
    TEMPERATURE,
    VISCOSITY,
    ZERO_CELSIUS,
    Measure,
    measure_of,
)
from ..model.messages.terms import of_nozzle
from .list_cells import DASHES

LONGEST_NAME = 100
_FLOWS = {
    "m3/h|m3/hr|cbm/h|cmh": 1.0,
    "nm3/h": 293.15 / 273.15,  # normal air is at 0 °C, and free air at 20 °C
    "m3/min": 60.0,
    "m3/s": 3600.0,
    "l/s": 3.6,
    "l/min|lpm": 0.06,
    "l/h": 0.001,
    "gpm|usgpm": 60 * GALLON,
    "cfm|scfm": 60 * FOOT**3,
}
_PRESSURES = {
    "bar": 1.0,
    "mbar": 0.001,
    "pa": 1e-5,
    "kpa": 0.01,
    "mpa": 10.0,
    "psi": PSI,
    "kg/cm2": 0.980665,
    "kgf/cm2": 0.980665,
}
_SIZES: Mapping[str, Mapping[str, float]] = {
    FLOW: _FLOWS,
    PRESSURE: {f"{name}|{name}g": size for name, size in _PRESSURES.items()},
    TEMPERATURE: {"c|degc": 1.0},
    HEAD: {"m|mlc|mwc": 1.0, "ft": FOOT},
    DENSITY: {"kg/m3": 1.0, "g/cm3|kg/l|kg/dm3": 1000.0, "lb/ft3": measure_of(DENSITY, True).size},
    VISCOSITY: {"mpas|cp": 1.0, "pas": 1000.0},
    NUMBER: {},
}
# By quantity, and by their names without spaces and signs.
UNITS = {
    quantity: {name: Measure(name, size) for names, size in sizes.items() for name in names.split("|")}
    for quantity, sizes in _SIZES.items()
}
UNITS[PRESSURE].update({f"{name}a": Measure(name, size, -ATMOSPHERE) for name, size in _PRESSURES.items()})
UNITS[TEMPERATURE].update(
    dict.fromkeys(("f", "degf"), measure_of(TEMPERATURE, True)), k=Measure("K", 1.0, -ZERO_CELSIUS)
)
_FIGURE = r"([-+]?(?:\d{1,9}(?:[.,]\d{1,17})?|[.,]\d{1,17})(?:e[+-]?\d\d?)?) ?(\D.*)?"


def unit_word(text: str) -> str:
    return re.sub(r"[\s°º·*^.()\[\]]", "", unicodedata.normalize("NFKC", text.replace("º", "")).casefold())


def figure_from(key: str, typed: object, usual: Measure | None = None) -> float | None:
    """From a number or a text. `usual` is the unit of a figure that names none. None for nothing."""
    if isinstance(typed, bool) or not (typed is None or isinstance(typed, (str, Real))):
        raise InputError(f"{key} must be a number or a text, not {typed!r:.60}")
    if not isinstance(typed, str):
        return None if typed is None else checked_figure(key, float(typed))
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}\b)", "", " ".join(typed.replace("−", "-").split()))
    if text in DASHES:
        return None
    quantity, found = FIGURES[key][0], re.fullmatch(_FIGURE, text, re.IGNORECASE)
    measure = found and (UNITS[quantity].get(unit_word(found[2])) if found[2] else usual or Measure(quantity))
    if not (found and measure):
        raise InputError(f'{key} "{text[:60]}" is not a number with a known unit; write it like {_written(key, 12.5)}')
    if re.fullmatch(r"-?[1-9]\d{0,2},\d{3}", found[1]):
        raise InputError(f'{key} "{text[:60]}" is ambiguous; leave the comma out, or write a point in its place')
    figure = float(found[1].replace(",", "."))
    return checked_figure(key, figure * measure.size if key == "vapour_pressure" else measure.kept(figure))


def figure_text(key: str, typed: object, usual: Measure | None = None) -> str:
    """As a document stores it: with its unit, which stays the user's own."""
    figure = figure_from(key, typed, usual)
    if figure is None or not isinstance(typed, str):
        return "" if figure is None else _written(key, figure)
    text = " ".join(typed.split())
    return (
        f"{text} {usual.name if usual else FIGURES[key][0]}".strip() if text[-1].isdigit() and "/" not in text else text
    )


def _written(key: str, figure: float) -> str:
    return f"{figure + 0.0:.10g} {FIGURES[key][0]}".strip()


def fluid_from(typed: object) -> Fluid:
    """A name; a mapping as in a job; or figures with their units, as in "850 kg/m³; 12 mPa·s; 0.1 bar"."""
    if isinstance(typed, Mapping):
        for key in typed.keys() - set(FLUID_KEYS):
            raise InputError(f"a fluid has no {key!r}; it has {', '.join(FLUID_KEYS)}")
        given = {key: figure_from(key, value) for key, value in typed.items()}
        return own_fluid(**{key: figure for key, figure in given.items() if figure is not None})
    if not (typed is None or isinstance(typed, str)):
        raise InputError(f"fluid must be a name, or a mapping with density and viscosity, not {typed!r:.60}")
    text = one_line("fluid", typed or "", LONGEST_NAME)
    parts = re.split(r" ?; ?|, |(?<!\d),", text)
    if not (parts[1:] and text[0].isdigit() and "%" not in text):
        return Fluid("" if text in DASHES else text)
    if len(parts) > len(FLUID_KEYS):
        raise InputError(
            f'fluid "{text[:60]}" has too many figures; give the density, the viscosity and the vapour pressure'
        )
    return fluid_from(dict(zip(FLUID_KEYS, parts)))


def fluid_text(fluid: Fluid) -> str:
    figures = ((key, getattr(fluid, key)) for key in FLUID_KEYS)
    return fluid.name or "; ".join(_written(key, figure) for key, figure in figures if figure is not None)


@lru_cache(maxsize=1024)
def stored_fluid(fluid: str, temperature: str) -> Fluid:
    """The property editor lets any text through, and that must not stop the routing."""
    try:
        return fluid_from(fluid)._replace(temperature=figure_from("temperature", temperature))
    except InputError as error:
        return Fluid(problem=message_of(error))


@lru_cache(maxsize=4096)
def stored_duty(nozzle: str, *texts: str) -> Duty:
    try:
        flow, pressure, k, npsh = map(figure_from, DUTY_KEYS, texts)
    except InputError as error:
        return Duty(problem=of_nozzle(nozzle, message_of(error)))
    return Duty(flow, pressure, k, npsh)
