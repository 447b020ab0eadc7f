"""Finds a line's design data among the further columns of its row in the line list, and puts them there."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import Mapping

from ..model.design import LABELS, Design
from ..model.errors import InputError, one_line
from .fields import suggestion
from .line_headings import word_of
from .list_cells import DASHES

LONGEST = 200  # letters
USUAL_UNITS = {"design_pressure": "bar", "test_pressure": "bar", "design_temperature": "°C"}
_DESIGN, _TEST = "(design|des|auslegungs|berechnungs)", "((hydro)?test|hydro|hydrostatic(test)?|pr(u|ue)f)"
PRESSURE_WORDS, TEMPERATURE_WORDS = (
    "(pressure|press|druck|pression|presion)",
    "(temperature|temperatura|temperatur|temp)",
)
_OF_DESIGN, _OF_TEST = "de(calcul|conception|diseno)", "(depreuve|dessai|deprueba)"
_UNIT = "(barg?|bara|psig?|[mk]pag?|(deg)?[cf])?"
# For each name, its headings. An earlier pattern is preferred.
_HEADINGS = {
    "service": ("service|servicio", "medium|fluid|fluide|fluido|commodity"),
    "design_pressure": (f"({_DESIGN}{PRESSURE_WORDS}|{PRESSURE_WORDS}({_DESIGN}|{_OF_DESIGN})){_UNIT}",),
    "test_pressure": (f"({_TEST}{PRESSURE_WORDS}|{PRESSURE_WORDS}({_TEST}|{_OF_TEST})){_UNIT}",),
    "design_temperature": (
        f"({_DESIGN}{TEMPERATURE_WORDS}|{TEMPERATURE_WORDS}({_DESIGN}|{_OF_DESIGN})){_UNIT}",
        f"{TEMPERATURE_WORDS}{_UNIT}",
    ),
    "design_class": (
        "designclass|pedcategory|category|kategorie|categori[ea]",
        "(pipe|piping|line)?class|klasse|clas+e",
    ),
    "coating": (
        "coating|paint(ing)?(code|spec|system)?|beschichtung|anstrich|revetement|peinture|recubrimiento|pintura",
    ),
}
_UNIT_IN_HEADING = re.compile(
    r"(?i)(?<![a-z])(bar ?\(?[ga]\b\)?|bar|psi[ga]?|[mk]pag?|kgf?/cm[2²]|(?:[°º]|deg\.? ?)[cf]|[cf])(?![a-z])"
)


def design_in(data: Mapping[str, str]) -> Design:
    """A figure without a unit gets the unit of its heading."""
    titles = _titles(tuple(data))
    return Design(**{name: _with_unit(data[title].strip(), _unit_of(name, title)) for name, title in titles.items()})


def with_design(data: Mapping[str, str], given: Mapping[str, object]) -> dict[str, str]:
    """Each text goes into the column that has it already. None takes a text away."""
    titles, found = _titles(tuple(data)), dict(data)
    for name, value in given.items():
        text = design_text(name, value)
        if text != getattr(design_in(data), name):
            found[titles.get(name, getattr(LABELS, name))] = text
    return {title: text for title, text in found.items() if text}


def design_text(name: str, value: object) -> str:
    """A pressure without a unit is in bar, and a temperature is in °C."""
    if name not in Design._fields:
        known = suggestion(name, Design._fields) or f"they are {', '.join(Design._fields)}"
        raise InputError(f'"{name}" is not among the design data; {known}')
    if isinstance(value, bool) or not isinstance(value, (str, int, float, type(None))):
        raise InputError(f"{name} must be a text or a number, not {value!r:.60}")
    if isinstance(value, (int, float)) and not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value}")
    text = one_line(name, value, LONGEST) if isinstance(value, str) else "" if value is None else f"{value:g}"
    return _with_unit(text, USUAL_UNITS.get(name, ""))


@lru_cache(maxsize=256)
def _titles(titles: tuple[str, ...]) -> dict[str, str]:
    found = {
        name: [title for pattern in patterns for title in sorted(titles) if re.fullmatch(pattern, word_of(title))]
        for name, patterns in _HEADINGS.items()
    }
    return {name: matches[0] for name, matches in found.items() if matches}


def _unit_of(name: str, title: str) -> str:
    found = _UNIT_IN_HEADING.search(title) if name in USUAL_UNITS else None
    return found[1] if found else ""


def _with_unit(text: str, unit: str) -> str:
    if text in DASHES:
        return ""
    return f"{text} {unit}" if unit and re.fullmatch(r"[-+−\d.,/;~… ]*\d", text) else text
