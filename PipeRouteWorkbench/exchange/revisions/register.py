"""The register of a document's revisions: what the last two have, and the history of each sheet."""

from __future__ import annotations

import json
from functools import lru_cache
from string import ascii_uppercase
from types import MappingProxyType
from typing import Any, Mapping, NamedTuple

from ...model.errors import InputError
from ...model.numbering import Issued, Series
from ...model.vectors import Box, Vec, vec
from ..report import series_from

LETTERS = [letter for letter in ascii_uppercase if letter not in "IO"]  # those two look like figures
NOT_ISSUED = "Not issued"
_NOTHING: Mapping[Any, Any] = MappingProxyType({})


class Revision(NamedTuple):
    letter: str
    date: str  # as 2026-03-31
    note: str


class SpoolRecord(NamedTuple):
    """`shape` is a digest of its parts that does not change as the whole spool is moved."""

    number: int
    box: Box
    mass: float
    shape: str


class HoleRecord(NamedTuple):
    plate: str
    number: int
    at: Vec
    diameter: float
    kind: str


class Amount(NamedTuple):
    """A row of a line's materials, in mm and kg."""

    item: str
    size: str
    angle: float | None
    material: str
    quantity: int
    length: float | None
    mass: float | None


class LineRecord(NamedTuple):
    """`digest` stands for all that the exports say of it. A line that is gone has no digest, and keeps its numbers."""

    identity: str = ""  # of its object, for another pipeline may get its label
    digest: str = ""
    numbers: Issued = Issued()
    spools: tuple[SpoolRecord, ...] = ()
    holes: tuple[HoleRecord, ...] = ()
    materials: tuple[Amount, ...] = ()

    @property
    def spent(self) -> Issued:
        """The numbers that nothing else may get."""
        spools, pieces, welds, supports = (Series((), series.last) for series in self.numbers[:4])
        return Issued(spools, pieces, welds, supports)


class SheetRecord(NamedTuple):
    """The digests are of the sheet without its revision. A sheet that is gone has only its letters."""

    letters: tuple[str, ...] = ()  # of the revisions that changed it
    drawing: str = ""
    title: str = ""
    words: str = ""  # a short digest of each text
    clouded: tuple[int, ...] = ()  # the texts that its last revision changed


class Register(NamedTuple):
    """Lines are known by their names. `earlier` has the lines of the revision before the last."""

    revisions: tuple[Revision, ...] = ()
    lines: Mapping[str, LineRecord] = _NOTHING
    earlier: Mapping[str, LineRecord] = _NOTHING
    last_holes: Mapping[str, int] = _NOTHING  # the highest number that each plate has had
    sheets: Mapping[str, SheetRecord] = _NOTHING
    setting: str = ""  # a digest of what all sheets share

    def numbers_of(self, name: str, identity: str) -> Issued:
        record = self.lines.get(name, LineRecord())
        return record.numbers if record.identity == identity else record.spent

    @property
    def next_letter(self) -> str:
        """After Z come AA and AB."""
        count, letters = len(self.revisions) + 1, ""
        while count:
            count, index = divmod(count - 1, len(LETTERS))
            letters = LETTERS[index] + letters
        return letters


class Heading(NamedTuple):
    """What a document that has revisions gives all its exports. The project's name outlasts that of its file."""

    project: str = ""
    register: Register = Register()


def register_text(register: Register) -> str:
    return json.dumps(register._asdict(), separators=(",", ":"), default=dict)


@lru_cache(maxsize=4)
def register_from(text: str) -> Register:
    if not text:
        return Register()
    try:
        data = json.loads(text)
        lines, earlier = ({name: _line_from(*line) for name, line in data[key].items()} for key in ("lines", "earlier"))
        sheets = {key: _sheet_from(*sheet) for key, sheet in data["sheets"].items()}
        revisions = tuple(Revision(*revision) for revision in data["revisions"])
        return Register(revisions, lines, earlier, dict(data["last_holes"]), sheets, data["setting"])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError("The record of the revisions is damaged. Open an earlier copy of the document.") from None


def _line_from(identity: str, digest: str, numbers: list[Any], *lists: list[Any]) -> LineRecord:
    spools, pieces, welds, supports = map(series_from, numbers[:4])
    holes, joints = (tuple(map(vec, points)) for points in numbers[4:])
    return LineRecord(
        identity,
        digest,
        Issued(spools, pieces, welds, supports, holes, joints),
        tuple(SpoolRecord(number, (vec(low), vec(high)), *rest) for number, (low, high), *rest in lists[0]),
        tuple(HoleRecord(plate, number, vec(at), *rest) for plate, number, at, *rest in lists[1]),
        tuple(Amount(*amount) for amount in lists[2]),
    )


def _sheet_from(letters: list[str], drawing: str, title: str, words: str, clouded: list[int]) -> SheetRecord:
    return SheetRecord(tuple(letters), drawing, title, words, tuple(clouded))
