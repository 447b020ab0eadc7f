"""How much room text takes. The viewer chooses the font, so these are the widths of a wide one, DejaVu Sans."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

SIZE, SMALL, LARGE = 2.9, 2.5, 4.2  # mm
LINE, BASELINE = 1.22, 0.94  # in sizes: the height of a line, and how far down it the letters stand
_WIDTHS = {
    **dict.fromkeys(map(chr, range(32, 127)), 0.84),
    **dict.fromkeys("ABCEFKLPRSTVXYZ", 0.7),
    **dict.fromkeys("0123456789abcdeghknopqsuvxyz$*?_{}", 0.64),
    **dict.fromkeys('"°', 0.5),
    **dict.fromkeys("frt()[]!", 0.42),
    **dict.fromkeys(" .,:;'-/|\\IJijl", 0.37),
    **dict.fromkeys("MWmw%@", 1.0),
}
OTHER_LETTER, OTHER_SIGN = 1.12, 1.9


@lru_cache(maxsize=8192)
def width_of(text: str, size: float = SIZE) -> float:
    return size * sum(_WIDTHS.get(letter) or (OTHER_LETTER if letter.isalnum() else OTHER_SIGN) for letter in text)


def printable(text: str) -> str:
    """On one line, and without what XML cannot hold."""
    kept = (
        letter if unicodedata.category(letter) not in ("Cc", "Cs", "Cn") else "?" for letter in " ".join(text.split())
    )
    return "".join(kept)


def wrapped(text: str, width: float, size: float = SIZE, most: int = 3) -> list[str]:
    """Broken between words where it can be, and cut short after so many lines."""
    lines: list[str] = []
    rest = printable(text)
    while width_of(rest, size) > width:
        is_last = len(lines) == most - 1
        count, taken = 0, width_of("...", size) * is_last
        while (taken := taken + width_of(rest[count], size)) <= width and count < len(rest) - 1:
            count += 1
        if is_last:
            return [*lines, f"{rest[:count]}..."]
        space = rest.rfind(" ", 0, count + 1)
        count = space if space > count // 2 else max(count, 1)
        lines.append(rest[:count])
        rest = rest[count:].lstrip()
    return [*lines, rest]
