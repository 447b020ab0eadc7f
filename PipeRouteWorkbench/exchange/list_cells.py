"""What people type into the cells of a line list or a valve list."""

from __future__ import annotations

import re
import unicodedata
from contextlib import suppress
from typing import Mapping

from ..model.catalogue import sizes
from ..model.catalogue.size_text import INCH, names_a_wall, parse_section
from ..model.catalogue.spec import Spec, size_near
from ..model.errors import InputError
from ..model.limits import COORDINATE
from ..model.vectors import Vec, vec

DITTO = ("", '"', "〃", "ditto", "dito", "idem")
DASHES = ("", "-", "--", "–", "—")
LENGTH_UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": INCH, "inch": INCH, '"': INCH}
MASS_UNITS = {"kg": 1.0, "g": 0.001, "lb": 0.45359237, "lbs": 0.45359237}
THINNEST_CODED = 6  # mm: H2 is the name of a class of insulation, and H40 has a thickness
SAME_DIAMETER = 0.011  # mm
_NOTHING = (*DASHES, "none", "n/a", "no", "keine", "ohne", "nein", "sans", "non", "aucun", "sin", "ninguno")
_YES = ("yes", "y", "x", "true", "1", "ja", "j", "wahr", "oui", "o", "vrai", "si", "sí", "s", "verdadero", "✓", "✔")
_NO = (*_NOTHING, "n", "false", "0", "falsch", "faux", "falso")
_INCHES = r'\b(nps|in|inch|inches|zoll|pouces?|pulg|pulgadas?)\b|["”]'
THOUSANDS = r"[1-9]\d{0,2}[.,]\d{3}"  # or three decimals; that depends on the language


def folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def given(cell: str) -> str | None:
    return None if folded(cell) in _NOTHING else plain_number(cell)


def plain_number(cell: str) -> str:
    """A spreadsheet may have saved it in scientific form."""
    is_scientific = re.fullmatch(r"\d(?:[.,]\d{1,17})?e[+-]?0{0,2}[0-3]", cell, re.IGNORECASE)
    return f"{round(float(cell.replace(',', '.')), 2):g}" if is_scientific else cell


def is_flag(cell: str) -> bool:
    return folded(cell) in (*_YES, *_NO)


def flag_in(cell: str, name: str) -> bool:
    """The name of its column also means yes."""
    if not (is_flag(cell) or folded(cell) == name):
        raise InputError(f'{name} "{cell[:80]}" is neither yes nor no; write yes or x, or leave the cell empty')
    return folded(cell) not in _NO


def figure_in(cell: str, name: str, heading: str, units: Mapping[str, float]) -> float:
    """In the first of these units. The cell or its heading may name another of them."""
    text = re.sub(r"(?<=\d)[ '’](?=\d{3}\b)", "", folded(cell)).replace("”", '"')  # 1 200 has a gap for thousands
    found = re.fullmatch(r"(-?\d{1,9}(?:[.,]\d{1,17})?(?:e[+-]?\d\d?)?) ?(\S*)", text)
    if not found or (found[2] and found[2] not in units):
        raise InputError(f'{name} "{cell[:80]}" is not a number; write it like 25 or 12.5')
    in_heading = [word for word in re.findall(r'[a-z]+|"', folded(heading)) if word in units]
    factor = units.get(found[2] or "".join(in_heading[-1:]), 1.0)
    if factor == 1 and re.fullmatch(THOUSANDS, found[1]):
        whole = re.sub("[.,]", "", found[1])
        raise InputError(f'{name} "{cell}" is ambiguous; write {whole}, or {found[1]}0 for the smaller number')
    return float(found[1].replace(",", ".")) * factor


def point_in(text: str) -> Vec | None:
    """Three lengths in mm, such as (100, 0, 2.5)."""
    parts = re.split(";" if ";" in text else ",", text.strip("() "))
    if len(parts) != 3 or not all(re.fullmatch(r" ?-?\d{1,12}([.,]\d{1,17})? ?", part) for part in parts):
        return None
    point = vec(float(part.replace(",", ".")) for part in parts)
    if max(map(abs, point)) > COORDINATE:
        raise InputError(f"the point {text} is more than {COORDINATE:g} mm from the origin")
    return point


def point_text(point: Vec) -> str:
    return "({})".format(", ".join(f"{round(figure, 3) + 0.0:.12g}" for figure in point))


def insulation_in(cell: str, heading: str) -> tuple[float | None, str]:
    """Its thickness in mm, and its code. H40 has both."""
    found = re.fullmatch(
        r"([^\W\d_][^\d]*?)?[ (:/,-]*(?:(\d{1,3}(?:[.,]\d{1,2}0*)?) ?(mm\b|in\b|[\"”″])?)?[ )/,-]*([^\W\d_][^\d]*)?",
        cell[:200],
        re.IGNORECASE,
    )
    if not found or cell.startswith("-") or re.fullmatch(THOUSANDS, found[2] or ""):
        raise InputError(f'insulation "{cell[:80]}" is not a thickness; write it like 25, 12.5 or H40, in mm')
    unit, code = (found[3] or "").lower(), " ".join(filter(None, [found[1], found[4]]))
    is_in_inches = unit != "mm" and (unit or re.search(_INCHES, folded(heading).replace("in mm", "")))
    thickness = float((found[2] or "0").replace(",", ".")) * (INCH if is_in_inches else 1)
    return (None, cell) if not found[2] or (code and not unit and 0 < thickness < THINNEST_CODED) else (thickness, code)


def size_in(cell: str, heading: str, spec: Spec | None) -> str:
    """As `parse_section` takes it. Of a size that is written in two ways, the more exact way or else the first."""
    text = _with_unit(plain_number(cell), folded(heading))
    if _od_of(text, spec):
        return text
    text = re.sub(r'(["”″]|in|inch) ?(nb|nps)$', r"\1", re.sub(r"^nw", "DN", text[:100], flags=re.I), flags=re.I)
    words, clash = " ".join(re.sub(r"[()\[\]]", " ", text).split()), False
    for gap in re.finditer(r" ?[/=|;,–-] ?| ", words):
        ways = [words[: gap.start()], words[gap.end() :]]
        named = {way: od for way in ways if (od := _od_of(way, spec))}
        if len(named) == 2 and is_same_size(named[ways[0]], named[ways[1]], spec):
            return max(ways, key=names_a_wall)
        for way, od in named.items():
            if _is_figure_for(ways[ways[0] == way], od):
                return way
        clash = clash or len(named) == 2
    if clash:
        raise InputError(f'size "{cell[:80]}" names two different sizes')
    return words if _od_of(words, spec) else text


def is_same_size(od: float, other_od: float, spec: Spec | None) -> bool:
    """A nominal size has several diameters."""
    first, second = ((spec and size_near(spec, diameter)) or sizes.listed(diameter) for diameter in (od, other_od))
    return abs(od - other_od) < SAME_DIAMETER or bool(first and second and first.dn and first.dn == second.dn)


def size_name(od: float, spec: Spec | None) -> str:
    size = (spec and size_near(spec, od)) or sizes.listed(od)
    return size.name if size else f"ø{od:g}"


def _with_unit(size: str, heading: str) -> str:
    """A bare number is not ambiguous under a heading that says DN or inches."""
    inches = re.search(_INCHES, heading.replace(" in mm", ""))
    metric = re.search(rf"\b(dn|nb|nw{'' if inches else '|nennweite'})\b", heading)
    if not re.fullmatch(r"[\d.,]+", size) or bool(metric) == bool(inches):
        return size
    return f"DN{re.sub(r'[.,]0+$', '', size)}" if metric else f'{size}"'


def _od_of(size: str, spec: Spec | None) -> float | None:
    with suppress(InputError):
        return parse_section(size, None, spec)[0]
    return None


def _is_figure_for(text: str, od: float) -> bool:
    """Whether it is the DN or the diameter of that pipe, as the 100 in 4" (100)."""
    figure = re.sub(" ?mm$", "", text.lower())
    ods = (_od_of(f"{sign}{figure}", None) for sign in ("DN", "ø"))
    return any(other and is_same_size(od, other, None) for other in ods)
