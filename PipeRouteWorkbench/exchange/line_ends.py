"""Finds the nozzle or the line that a cell of a list names."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import Iterable

from ..model.errors import InputError
from .fields import suggestion
from .list_cells import folded, point_in
from .listed import End, Known, LineEnd

_SIDES = {
    "before": r"before|upstream(?: of| from)?|u/s(?: of)?|vor|avant|en amont de|antes de|aguas arriba de",
    "after": r"after|downstream(?: of| from)?|d/s(?: of)?|nach|hinter|apr[eè]s|en aval de|despu[eé]s de|aguas abajo de",
    "near": "near",
}
_SIDE = re.compile(
    r"[ ,;:(]+(?:- |and |und |et |y )?(?:{})[ :]+".format(
        "|".join(f"(?P<{side}>{words})" for side, words in _SIDES.items())
    ),
    re.IGNORECASE,
)
_CALLED_A_LINE = re.compile(
    r"^((tee|branch) )?((on|off|from|to|into) )?((line|leitung|ligne|l[ií]nea) )?", re.IGNORECASE
)
LONGEST_CELL = 500  # characters


class Names:
    """Of nozzles or of lines. Upper and lower case are the same, unless that leaves a doubt."""

    def __init__(self, names: Iterable[str], called: str) -> None:
        self._called = called
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for name in names:
            self.add(name)

    def add(self, name: str, known_as: str = "") -> None:
        self._spellings[folded(known_as or name)].append(name)

    def find(self, text: str) -> str | None:
        found = self._spellings.get(folded(text), [])
        found = [name for name in found if name == text] or found
        if len(found) > 1:
            raise InputError(f'{len(found)} {self._called} are labelled "{text}"; rename them')
        return found[0] if found else None

    def all(self) -> list[str]:
        return [name for same in self._spellings.values() for name in same]


class EndFinder:
    def __init__(self, known: Known) -> None:
        self.nozzles, self.lines = Names(known.nozzles, "nozzles"), Names(known.lines, "pipelines")
        self._is_strict = known.is_strict
        for name, label in known.relabelled.items():
            self.lines.add(label, name)

    def find(self, typed: str, equipment: str = "") -> End | None:
        """The label of a nozzle wins over the name of a line."""
        for text in [*(equipment + joint + typed for joint in " -/._:" if equipment), typed or equipment]:
            if label := self.nozzles.find(text):
                return label
        texts = (f"{equipment} {typed}".strip(), typed, equipment)
        return next(filter(None, (self._line_end(text[:LONGEST_CELL]) for text in texts)), None)

    def end(self, typed: str, equipment: str = "") -> End:
        found, text = self.find(typed, equipment), f"{equipment} {typed}".strip()[:LONGEST_CELL]
        if found or not self._is_strict:
            return found or text
        name = _SIDE.split(text)[0]
        hint = suggestion(name, [*self.nozzles.all(), *self.lines.all()])
        raise InputError(f'there is no nozzle "{name[:80]}", and no line of that name' + (f"; {hint}" if hint else ""))

    def _line_end(self, text: str) -> LineEnd | None:
        """The name of a line may itself hold a word such as "after", so the longest name is tried first."""
        sides = list(_SIDE.finditer(text))
        stops = [*(side.start() for side in sides), len(text)]
        for count in reversed(range(len(stops))):
            name = text[: stops[count]].rstrip(" -–")
            if main := self.lines.find(text[: stops[count]]) or self.lines.find(_CALLED_A_LINE.sub("", name)):
                places = {
                    side.lastgroup: text[side.end() : stop] for side, stop in zip(sides[count:], stops[count + 1 :])
                }
                before, after, near = (_unbracketed(places.get(side, "")) for side in _SIDES)
                if near and not point_in(near):
                    raise InputError(f'"near {near[:80]}" is not a point; write it like near (1000, 0, 500)')
                return LineEnd(main, before, after, point_in(near))
        return None


def _unbracketed(text: str) -> str:
    return text[:-1].strip() if text.endswith(")") and text.count(")") > text.count("(") else text.strip()
