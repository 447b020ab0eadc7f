"""The pattern by which pipelines get their line numbers, such as {system}-{size}-###."""

from __future__ import annotations

import re
from typing import Mapping, NamedTuple

from .errors import InputError

USUAL_PATTERN = "L-###"
FIELDS = ("system", "size", "spec")
LONGEST, MOST_DIGITS = 100, 9  # characters
_TOKEN = re.compile(r"(#+|\{[^{}]*\})")
_MARKS = r"[\W_]*"  # which part two fields


class _Piece(NamedTuple):
    """A field with the marks that go away if that field is empty. Without a field, it is plain text."""

    before: str
    field: str = ""
    after: str = ""


class LinePattern:
    def __init__(self, text: str) -> None:
        self.text = text.strip() if isinstance(text, str) else ""
        if not isinstance(text, str) or len(self.text) > LONGEST or not self.text.isprintable():
            raise InputError(f"A pattern for line numbers is one line of at most {LONGEST} characters.")
        parts = _TOKEN.split(self.text)
        texts, tokens = parts[::2], parts[1::2]
        known = [f"{{{field}}}" for field in FIELDS]
        unknown = [token for token in tokens if token[0] != "#" and token not in known]
        for wrong in unknown + re.findall("[{}]", "".join(texts)):
            raise InputError(f'The pattern "{self.text}" has {wrong}. Its fields can be {", ".join(known)}.')
        counters = [token for token in tokens if token[0] == "#"]
        if len(counters) != 1 or len(counters[0]) > MOST_DIGITS or len(set(tokens)) < len(tokens):
            raise InputError(f'The pattern "{self.text}" needs one counter, such as ###, and no field twice.')
        self._digits, self._pieces = len(counters[0]), _pieces(texts, tokens)

    def label(self, number: int, fields: Mapping[str, str]) -> str:
        values = {**fields, "#": f"{number:0{self._digits}d}"}
        return "".join(
            f"{before}{values[field]}{after}" if values.get(field) else "" if field else before
            for before, field, after in self._pieces
        )

    def number_in(self, label: str, fields: Mapping[str, str] | None = None) -> int | None:
        """None if the label does not fit. A field can hold digits too, so the line's own fields are tried first."""
        for known in filter(None, (fields, dict.fromkeys(FIELDS, ""))):
            found = re.fullmatch("".join(self._expression(piece, known) for piece in self._pieces), label)
            if found:
                return int(found[1])
        return None

    def _expression(self, piece: _Piece, known: Mapping[str, str]) -> str:
        before, after = re.escape(piece.before), re.escape(piece.after)
        if piece.field in ("", "#"):
            return f"([0-9]{{{self._digits},{MOST_DIGITS}}})" if piece.field else before
        value = re.escape(known[piece.field])
        return f"{before}{value}{after}" if value else f"(?:{before}.+?{after})?"


def _pieces(texts: list[str], tokens: list[str]) -> list[_Piece]:
    """A field before the counter takes the marks after it, and a field after the counter takes the marks before it."""
    pieces, is_counted = [], False
    for index, token in enumerate(tokens):
        before = after = ""
        if token[0] == "#":
            is_counted = True
        elif is_counted:
            before = re.findall(f"{_MARKS}$", texts[index])[0]
        else:
            after = re.findall(f"^{_MARKS}", texts[index + 1])[0]
            texts[index + 1] = texts[index + 1][len(after) :]
        plain = _Piece(texts[index][: len(texts[index]) - len(before)])
        pieces += [plain, _Piece(before, "#" if token[0] == "#" else token[1:-1], after)]
    return [*pieces, _Piece(texts[-1])]
