"""Reads an isometric's SVG as a viewer would, with the letters measured in a real font."""

import itertools
import math
import re
import struct
from fractions import Fraction
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

FONT = Path("/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf")
ASCENT, DESCENT = 0.8, 0.21  # of its letters, in sizes


@lru_cache(maxsize=None)
def _advances():
    """By code point, from the font's own tables."""
    data = FONT.read_bytes()

    def read(form, at):
        return struct.unpack_from(f">{form}", data, at)

    tables = {own[0]: own[2] for own in (read("4sIII", 12 + 16 * n) for n in range(read("H", 4)[0]))}
    em, count, cmap = read("H", tables[b"head"] + 18)[0], read("H", tables[b"hhea"] + 34)[0], tables[b"cmap"]
    maps = (cmap + read("HHI", cmap + 4 + 8 * n)[2] for n in range(read("H", cmap + 2)[0]))
    wide = next(at for at in maps if read("H", at)[0] == 12)
    groups = (read("III", wide + 16 + 12 * n) for n in range(read("I", wide + 12)[0]))
    return {
        code: read("H", tables[b"hmtx"] + 4 * min(glyph + code - first, count - 1))[0] / em
        for first, last, glyph in groups
        for code in range(first, last + 1)
    }


class Text(NamedTuple):
    words: str
    role: str
    box: tuple


class Read:
    def __init__(self, svg):
        root = ElementTree.fromstring(svg)
        self.size = tuple(map(float, root.get("viewBox").split()[2:]))
        self.tags = {own.tag.partition("}")[2] for own in root.iter()}
        self.texts = [_text(own) for own in root.findall(".//{*}text")]
        self.lines, self.circles = {}, []
        for group in root.findall(".//{*}g[@class]"):
            rows = [
                np.reshape(re.split("[ ,]", own.get("points")), (-1, 2)).astype(float)
                for own in group.findall("{*}polyline")
            ]
            self.lines[group.get("class")] = np.reshape(
                [pair for row in rows for pair in zip(row, row[1:])], (-1, 2, 2)
            )
            self.circles += [[float(own.get(key)) for key in ("cx", "cy", "r")] for own in group.findall("{*}circle")]

    def words(self, role):
        return [own.words for own in self.texts if own.role == role]

    def overlaps(self):
        """Of text with other text, with any line or circle, and with the edge."""
        for first, second in itertools.combinations(self.texts, 2):
            if all(first.box[n] < second.box[n + 2] and second.box[n] < first.box[n + 2] for n in (0, 1)):
                yield f"{first.words} on {second.words}"
        for text in self.texts:
            low, high = np.array(text.box[:2]), np.array(text.box[2:])
            yield from (
                [f"{text.words} off the sheet"] if (low < 10).any() or (high > np.array(self.size) - 10).any() else ()
            )
            for style, lines in self.lines.items():
                half = 0.35 if style == "pipe" else 0.1
                yield from [f"{text.words} on a {style} line"] if _cut(lines, low - half, high + half) else ()
            for x, y, radius in self.circles:
                near = math.dist((x, y), (min(max(x, low[0]), high[0]), min(max(y, low[1]), high[1])))
                far = math.hypot(max(x - low[0], high[0] - x), max(y - low[1], high[1] - y))
                yield from [f"{text.words} on a circle"] if near < radius < far else ()


def _cut(lines, low, high):
    start, way = lines[:, 0], lines[:, 1] - lines[:, 0]
    way = np.where(way == 0, 1e-12, way)
    shares = np.sort([(low - start) / way, (high - start) / way], axis=0)
    return bool((np.maximum(shares[0].max(axis=1), 0) < np.minimum(shares[1].min(axis=1), 1)).any())


def _text(element):
    x, y, size = (float(element.get(key)) for key in ("x", "y", "font-size"))
    width = size * sum(_advances().get(ord(own), 1.0) for own in element.text)
    x -= width / 2 * (element.get("text-anchor") == "middle")
    return Text(element.text, element.get("class"), (x, y - ASCENT * size, x + width, y + DESCENT * size))


def millimetres(words, units="mm"):
    if units != "in":
        return float(words) * {"mm": 1, "cm": 10, "m": 1000}[units]
    feet, inches = re.fullmatch(r"(?:(\d+)'-)?(.+)\"", words).groups()
    return 25.4 * float(12 * int(feet or 0) + sum(map(Fraction, inches.split())))
