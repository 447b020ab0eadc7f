"""Pipe sizes and schedules as people type them."""

from __future__ import annotations

import re
import unicodedata
from fractions import Fraction

from ..errors import InputError
from ..pipeline import check_section
from . import sizes
from .spec import BUTT_WELD, INCH_SERIES, METRIC, Spec, SpecSize

INCH = 25.4

_NUMBER = r"\d{1,6}(?:[.,]\d{1,6})?"
_DIAMETER = r"(?:[φϕø⌀∅ф]|od|d)"
_INCH = r"""(?:"|''|”|“|’’|′′|in\.?|inch|inches|zoll)"""
_DN = r"(?:dn|nb)[ -]?(\d{1,5})|(\d{1,5}) ?(?:dn|nb|a)"
_TIMES = "[x×*х]"
_HOW = 'write it like DN50, 2" or 48x4'


def parse_section(
    size: str, schedule: str | None = None, spec: Spec | None = None, series: str | None = None
) -> tuple[float, float]:
    """The outside diameter and wall that a size, and perhaps a schedule, stand for; in a spec, if there is one.

    A DN is in that `series` of the spec, or else in the metric one.
    """
    text, schedule = _without_schedule(size, schedule)
    tube = _tube(text)
    if tube:
        check_section(*tube)
        return tube
    outside = re.fullmatch(rf"{_DIAMETER} ?({_NUMBER}) ?(?:mm)?", text)
    if outside:
        od = _decimal(outside[1])
        check_section(od, od / 4)
    else:
        named = _named(spec, text) if spec else None
        od = named.od if named else _nominal(text, size).od
        if spec and not named:
            od = spec.size_for(od, series_named(size, schedule, spec) or series or METRIC).od
    return od, wall_for(od, schedule, spec)


def series_named(size: str, schedule: str | None = None, spec: Spec | None = None) -> str | None:
    """The series that a size is written in. A DN is in either, and only inch pipe has schedules."""
    text, schedule = _without_schedule(size, schedule)
    if re.fullmatch(_DN, text):
        return INCH_SERIES if schedule else None
    if spec is None:
        return INCH_SERIES if re.search(f"nps|/|{_INCH}$", text) and not _tube(text) else None
    named = _named(spec, text)
    if named or not (_tube(text) or re.match(_DIAMETER, text)):
        return named.series if named else series_named(size)
    return spec.series_of(parse_section(size)[0])


def is_dn(size: str) -> bool:
    return bool(re.fullmatch(_DN, _without_schedule(size, None)[0]))


def names_a_wall(size: str, schedule: str | None = None) -> bool:
    """If not, a spec decides the wall."""
    text, schedule = _without_schedule(size, schedule)
    return bool(schedule or _tube(text))


def wall_for(od: float, schedule: str | None, spec: Spec | None = None) -> float:
    if not schedule:
        return spec.size(od).wall if spec else sizes.usual_wall(od)
    dn = spec.size(od).dn if spec and spec.joint == BUTT_WELD else None
    size = sizes.listed(od) or next((size for size in sizes.all_sizes() if size.dn == dn), None)
    if size is None:
        raise InputError(f"a {od:g} mm pipe is not in the catalogue, so it has no schedule; give its wall")
    return size.wall(schedule_named(schedule))


def schedule_named(typed: str) -> str:
    name = re.sub(r"^(schedule|sched|sch|s(?!td))[ .-]*|[.,]0+$| ", "", _plain(typed)).upper()
    if name not in sizes.SCHEDULES:
        raise InputError(f"there is no schedule {typed.strip()[:80]}; choose one of {', '.join(sizes.SCHEDULES)}")
    return name


def _without_schedule(size: str, schedule: str | None) -> tuple[str, str | None]:
    text = _plain(size)
    inline = re.fullmatch(r"(.+?)[ ,/-]*(sch.*|std|x?xs)", text)
    return (inline[1], schedule or inline[2]) if inline else (text, schedule)


def _tube(text: str) -> tuple[float, float] | None:
    """From a diameter times a wall. With the first in inches, so is the second, unless it says mm."""
    metric = re.fullmatch(rf"{_DIAMETER}? ?({_NUMBER}) ?(?:mm)? ?{_TIMES} ?({_NUMBER}) ?(?:mm)?", text)
    if metric:
        return _decimal(metric[1]), _decimal(metric[2])
    inch = re.fullmatch(
        rf"{_DIAMETER}? ?([\d .,/-]+?) ?({_INCH})?(?: od)? ?{_TIMES} ?(\d{{0,3}}[.,]?\d{{1,6}}) ?({_INCH}|mm)?", text
    )
    od = _inches(inch[1]) if inch and (inch[2] or "/" in inch[1] or inch[4] not in (None, "mm")) else None
    if not (inch and od):
        return None
    return round(float(od) * INCH, 4), round(_decimal(inch[3]) * (1 if inch[4] == "mm" else INCH), 4)


def _named(spec: Spec, text: str) -> SpecSize | None:
    """By the spec's own name for it, which may leave out "d" or "mm" and write inches in any way."""

    def key(name: str) -> object:
        imperial = re.fullmatch(rf"([\d .,/-]+?) ?({_INCH})?", name)
        inches = _inches(imperial[1]) if imperial and (imperial[2] or "/" in name) else None
        return inches or re.sub(" |^d(?=\\d)|mm$", "", name)

    return next((size for size in spec.sizes if key(_plain(size.name)) == key(text)), None)


def _plain(text: str) -> str:
    spaced = re.sub("([¼-¾⅐-⅞])", r" \1", text[:100])  # or 2½ would become 21/2
    return " ".join(unicodedata.normalize("NFKC", spaced).replace("⁄", "/").replace("–", "-").lower().split())


def _decimal(text: str) -> float:
    return float(text.replace(",", "."))


def _nominal(text: str, typed: str) -> sizes.Size:
    metric = re.fullmatch(_DN, text)
    imperial = re.fullmatch(rf"(nps ?)?([\d .,/-]+?) ?({_INCH})?", text)
    if metric:
        found = [size for size in sizes.all_sizes() if size.dn == int(metric[1] or metric[2])]
    elif imperial and (imperial[1] or imperial[3] or "/" in text):
        found = [size for size in sizes.all_sizes() if _inches(size.nps) == _inches(imperial[2])]
    elif re.fullmatch(rf"{_NUMBER} ?(mm)?", text):
        number = text.rstrip(" m")
        names = {f"DN{size.dn}" for size in sizes.all_sizes()} | {f'{size.nps}"' for size in sizes.all_sizes()}
        ways = [spelling for spelling in (f"DN{number}", f'{number}"') if spelling in names]
        raise InputError(f'size "{typed.strip()}" is ambiguous; write {" or ".join([*ways, f"ø{number}"])}')
    else:
        raise InputError(f'"{typed.strip()}" is not a pipe size; {_HOW}')
    if not found:
        raise InputError(f'size "{typed.strip()}" is not in the catalogue (DN6 to DN600); give diameter x wall')
    return found[0]


def _inches(text: str) -> Fraction | None:
    mixed = re.fullmatch(r"(?:(\d+)[ .-]+)?(\d|1[1-5](?=/16))/([1-9]|16)", text.strip())
    if mixed:
        return int(mixed[1] or 0) + Fraction(int(mixed[2]), int(mixed[3]))
    return Fraction(text.replace(",", ".")) if re.fullmatch(_NUMBER, text) else None
