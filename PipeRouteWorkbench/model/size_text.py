"""Pipe sizes and schedules as people type them."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from . import sizes
from .errors import InputError
from .job import check_section

_NUMBER = r"\d{1,6}(?:[.,]\d{1,6})?"
_DIAMETER = r"(?:[φϕø⌀∅ф]|od|d)"
_INCH = r"""(?:"|''|”|“|’’|′′|in\.?|inch|inches|zoll)"""
_HOW = 'write it like DN50, 2" or 48x4'


def parse_section(size: str, schedule: str | None = None) -> tuple[float, float]:
    """The outside diameter and wall that a size, and perhaps a schedule, stand for."""
    text = _plain(size)
    inline = re.fullmatch(r"(.+?)[ ,/-]*(sch.*|std|xs)", text)
    if inline:
        text, schedule = inline[1], schedule or inline[2]
    tube = re.fullmatch(rf"{_DIAMETER}? ?({_NUMBER}) ?(?:mm)? ?[x×*х] ?({_NUMBER}) ?(?:mm)?", text)
    if tube:
        od, wall = _decimal(tube[1]), _decimal(tube[2])
        check_section(od, wall)
        return od, wall
    outside = re.fullmatch(rf"{_DIAMETER} ?({_NUMBER}) ?(?:mm)?", text)
    if outside:
        od = _decimal(outside[1])
        check_section(od, od / 4)
    else:
        od = _nominal(text, size).od
    return od, wall_for(od, schedule)


def wall_for(od: float, schedule: str | None) -> float:
    if not schedule:
        return sizes.usual_wall(od)
    size = sizes.standard(od)
    if size is None:
        raise InputError(f"a {od:g} mm pipe is not in the catalogue, so it has no schedule; give its wall")
    name = re.sub(r"^(schedule|sch|s)[ .-]*|[.,]0+$", "", _plain(schedule))
    # Standard weight and extra strong equal schedules 40 and 80 only up to these sizes.
    if name in ("std", "td") and size.dn <= 250:
        name = "40"
    elif name == "xs" and size.dn <= 200:
        name = "80"
    return size.wall(name if name in sizes.SCHEDULES else schedule.strip())


def _plain(text: str) -> str:
    spaced = re.sub("([¼-¾⅐-⅞])", r" \1", text[:100])  # or 2½ would become 21/2
    return " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("–", "-").lower().split())


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _nominal(text: str, typed: str) -> sizes.Size:
    metric = re.fullmatch(r"(?:dn|nb)[ -]?(\d{1,5})|(\d{1,5}) ?(?:dn|nb|a)", text)
    imperial = re.fullmatch(rf"(nps ?)?([\d .,/-]+?) ?({_INCH})?", text)
    if metric:
        found = [size for size in sizes.catalogue() if size.dn == int(metric[1] or metric[2])]
    elif imperial and (imperial[1] or imperial[3] or "/" in text):
        found = [size for size in sizes.catalogue() if _inches(size.nps) == _inches(imperial[2])]
    elif re.fullmatch(rf"{_NUMBER} ?(mm)?", text):
        number = text.rstrip(" m")
        raise InputError(f'size "{typed.strip()}" is ambiguous; write DN{number}, {number}" or ø{number}')
    else:
        raise InputError(f'"{typed.strip()}" is not a pipe size; {_HOW}')
    if not found:
        raise InputError(f'size "{typed.strip()}" is not in the catalogue (DN15 to DN600); give diameter x wall')
    return found[0]


def _inches(text: str) -> Fraction | None:
    mixed = re.fullmatch(r"(?:(\d+)[ .-]+)?(\d)/([1-9])", text.strip())
    if mixed:
        return int(mixed[1] or 0) + Fraction(int(mixed[2]), int(mixed[3]))
    return Fraction(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) else None
