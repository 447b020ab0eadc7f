"""The entities of an IFC file, as the lines of ISO 10303-21."""

from __future__ import annotations

import re
import uuid
from collections import Counter
from typing import Iterable

from ...model.vectors import Vec

LONGEST_LABEL = 255
_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_NAMESPACE = uuid.UUID("6f1d5c52-7a0b-4d8e-9b63-2c41e8a90f17")


class Raw(str):
    """Written as it stands: a reference, an enumeration or a typed value."""


DERIVED = Raw("*")


def choice(name: str) -> Raw:
    return Raw(f".{name}.")


def typed(kind: str, value: object) -> Raw:
    return Raw(f"{kind.upper()}({written(value)})")


def written(value: object) -> str:
    if isinstance(value, Raw):
        return value
    if isinstance(value, float):
        return f"{round(value, 9) + 0.0:.9f}".rstrip("0")
    if isinstance(value, str):
        text = value[:LONGEST_LABEL].replace("\\", "\\\\").replace("'", "''")
        return f"'{re.sub(r'[^ -~]', _escaped, text)}'"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, (list, tuple)):
        return f"({','.join(map(written, value))})"
    return "$" if value is None else str(value)


def _escaped(letter: re.Match[str]) -> str:
    code = ord(letter[0])
    if code < 0x20 or 0xD800 <= code <= 0xDFFF:
        return " "
    return f"\\X2\\{code:04X}\\X0\\" if code <= 0xFFFF else f"\\X4\\{code:08X}\\X0\\"


class Entities:
    def __init__(self, project: str) -> None:
        self._project = project
        self._known: dict[str, Raw] = {}
        self.lines: list[str] = []
        self._keys: Counter[str] = Counter()

    def add(self, kind: str, *attributes: object) -> Raw:
        """Those that are alike are written once."""
        line = f"{kind.upper()}{written(attributes)}"
        return self._known.get(line) or self._known.setdefault(line, self._line(line))

    def new(self, kind: str, *attributes: object) -> Raw:
        """For what may belong to one thing only."""
        return self._line(f"{kind.upper()}{written(attributes)}")

    def rooted(self, kind: str, key: str, name: str | None, *attributes: object, about: str | None = None) -> Raw:
        """Its GlobalId follows from the key, so that what is unchanged is the same thing in the next export."""
        key = f"{self._project}/{kind}/{key}"
        self._keys[key] += 1
        number = uuid.uuid5(_NAMESPACE, ascii((key, self._keys[key]))).int
        identity = "".join([_DIGITS[number >> shift & 63] for shift in range(126, -1, -6)])
        return self.new(kind, identity, None, name, about, *attributes)

    def point(self, *figures: float) -> Raw:
        return self.add("IfcCartesianPoint", [round(float(figure), 5) for figure in figures])

    def direction(self, way: Iterable[float]) -> Raw:
        return self.add("IfcDirection", list(map(float, way)))

    def axes(self, at: Vec, z: Vec = (0.0, 0.0, 1.0), x: Vec = (1.0, 0.0, 0.0)) -> Raw:
        return self.add("IfcAxis2Placement3D", self.point(*at), self.direction(z), self.direction(x))

    def _line(self, text: str) -> Raw:
        self.lines.append(f"#{len(self.lines) + 1}={text};")
        return Raw(f"#{len(self.lines)}")
