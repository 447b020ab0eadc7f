"""What a spreadsheet shows for a value in a number format."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from .cells import Cell

LONGEST_CODE = 255
ROUNDING = 0.01  # the share by which what a cell shows may differ from what it holds
_DATES = (*range(14, 23), *range(27, 37), *range(45, 48), *range(50, 59), *range(71, 82))
BUILT_IN = {1: "0", 2: "0.00", 3: "0", 4: "0.00", 9: "0%", 10: "0.00%", 12: "# ?/?", 13: "# ??/??"}
BUILT_IN.update(dict.fromkeys(_DATES, "d"))
DATE = "holds a date, which a spreadsheet makes of 1-1/2 or 3/4; format the cell as text, and type it again"
_TOKEN = re.compile(r'"(?P<quoted>[^"]*)"|\\(?P<escaped>.)|[_*].|\[[^\]]*\]|general|e[+-]|.', re.I | re.S)
_DIGITS = ("0", "#", "?")


class _Token(NamedTuple):
    """A sign of the format's own, or with no `sign` text that is shown as it is."""

    sign: str
    text: str = ""


def shown_number(value: float, code: str) -> str:
    """Without thousands separators, which depend on the reader's language."""
    sections, plain = _sections(code), f"{value:.15g}"
    tokens = sections[2] if value == 0 and sections[2:] else sections[0]
    signs = [token.sign for token in tokens]
    if {"d", "m", "y", "h", "s"}.intersection(signs):
        return Cell.of(plain, flaw=DATE)
    if not 0 <= value < 1e15 or "e" in signs:
        return plain
    places = [index for index, sign in enumerate(signs) if sign in (*_DIGITS, "general", "@")]
    if not places:
        return "".join(token.text for token in tokens).strip() or plain
    value *= 100 ** min(signs.count("%"), 1)
    before, after = ("".join(token.text for token in part) for part in (tokens[: places[0]], tokens[places[-1] + 1 :]))
    if "general" in signs or "@" in signs:
        figure, exact = f"{value:.15g}", value
    elif "/" in signs[places[0] :]:
        figure, exact, after = *_fraction(value), re.sub(r"^/\d+", "", after)
    else:
        figure, exact = _decimal(value, tokens[places[0] : places[-1] + 1], "." in signs[: places[0]])
    text = f"{before}{figure}{after}".strip()
    is_far_off = not math.isclose(exact, value, rel_tol=ROUNDING)
    return Cell.of(text, is_number=True, flaw=f"shows {text} but holds {plain}; show more decimals" * is_far_off)


def shown_text(text: str, code: str) -> str:
    tokens = next((section for section in _sections(code) if _Token("@") in section), [_Token("@")])
    place, texts = tokens.index(_Token("@")), [token.text for token in tokens]
    return "".join([*texts[:place], text, *texts[place:]]) if text else ""


@lru_cache(maxsize=256)
def _sections(code: str) -> list[list[_Token]]:
    """For a positive number, a negative one, zero and text."""
    sections: list[list[_Token]] = [[]]
    for found in _TOKEN.finditer(code[:LONGEST_CODE] or "General"):
        sign = found[0].lower()
        if found.lastgroup:
            sections[-1].append(_Token("", found[found.lastgroup]))
        elif sign == ";":
            sections.append([])
        elif re.fullmatch(r"\[[hms]+\]|e[+-]", sign):
            sections[-1].append(_Token(sign.strip("[")[0]))
        elif len(sign) == 1 or sign == "general":
            is_shown = sign not in (*_DIGITS, "general", "@", ",", ".")
            sections[-1].append(_Token(sign, found[0] * is_shown))
    return sections


def _fraction(value: float) -> tuple[str, float]:
    near = Fraction(value).limit_denominator(64)
    whole, part = divmod(near, 1)
    return " ".join(map(str, filter(None, (whole, part)))) or "0", float(near)


def _decimal(value: float, tokens: list[_Token], is_after_point: bool) -> tuple[str, float]:
    """The text, and the value that it stands for. Text may stand between the digits, as in 00-000."""
    signs = [token.sign for token in tokens]
    point = 0 if is_after_point else signs.index(".") if "." in signs else len(signs)
    decimals = [sign for sign in signs[point:] if sign in _DIGITS]
    rounded = f"{value * (1 + 1e-15):.{len(decimals)}f}"  # a spreadsheet rounds a half upwards
    digits, _, fraction = rounded.partition(".")
    digits, shown = digits.lstrip("0"), ""
    for token in reversed(tokens[:point]):
        if token.sign in _DIGITS:
            digits, shown = digits[:-1], (digits[-1:] or "0" * (token.sign == "0")) + shown
        else:
            shown = token.text + shown
    fraction = fraction.rstrip("0").ljust(decimals.count("0"), "0")
    return (digits + shown or "0") + f".{fraction}" * bool(fraction), float(rounded)
