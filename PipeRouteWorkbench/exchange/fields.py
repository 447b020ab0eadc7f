"""Strict reading of JSON, with errors that name the field."""

from __future__ import annotations

import difflib
import json
import math
import re
from contextlib import contextmanager
from typing import Any, Collection, Iterable, Iterator

from ..model import limits
from ..model.errors import InputError
from ..model.vectors import Vec, vec

_STRING = re.compile(r'"(?:[^"\\]|\\.)*"?', re.DOTALL)


class Field:
    """A value in a JSON document, and the path to it."""

    def __init__(self, value: Any, path: str = "") -> None:
        self.value, self.path = value, path

    def __bool__(self) -> bool:
        """Whether it is given; null counts as left out."""
        return self.value is not None

    def __getitem__(self, key: str) -> Field:
        return Field((self.value or {}).get(key), f"{self.path}.{key}" if self.path else key)

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.path}: {cause}" if self.path else cause)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Put this field's path before the errors of the model's own checks."""
        try:
            yield
        except InputError as error:
            if str(error).startswith(self.path):
                raise
            raise self.error(str(error)) from None

    def with_keys(self, known: Collection[str]) -> Field:
        for key in self.members():
            if key not in known:
                raise self[key].error(f"unknown key; {suggestion(key, known) or 'the keys are ' + ', '.join(known)}")
        return self

    def members(self) -> dict[str, Any]:
        return dict(self._as(dict, "an object in { }"))

    def names(self, most: int) -> list[str]:
        """The keys of an object whose keys are the user's."""
        if len(self.members()) > most:
            raise self.error(f"has {len(self.value):,} entries and the limit is {most:,}")
        return list(self.value)

    def choice(self, known: Collection[str]) -> str:
        if self.text() not in known:
            raise self.error(f"must be one of {', '.join(known)}, not {self._shown()}")
        return self.text()

    def items(self, most: int) -> list[Field]:
        values = self._as(list, "a list in [ ]")
        if len(values) > most:
            raise self.error(f"has {len(values):,} entries and the limit is {most:,}; split the job")
        return [Field(value, f"{self.path}[{index}]") for index, value in enumerate(values)]

    def text(self) -> str:
        text = self._as(str, "text in quotes")
        if not text.strip() or re.search("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", text):
            raise self.error("must not be empty or hold control characters")
        return str(text)

    def flag(self) -> bool:
        return bool(self._as(bool, "true or false"))

    def number(self) -> float:
        value = self._as((int, float), "a number")
        if isinstance(value, bool) or not abs(value) <= limits.COORDINATE or math.isnan(value):
            raise self.error(f"must be a finite number within ±{limits.COORDINATE:g}, not {self._shown()}")
        return float(value)

    def point(self) -> Vec:
        if len(self._as(list, "three numbers [x, y, z]")) != 3:
            raise self.error(f"must be three numbers [x, y, z], not {self._shown()}")
        return vec(item.number() for item in self.items(3))

    def _as(self, kind: Any, called: str) -> Any:
        if not isinstance(self.value, kind):
            raise self.error(f"must be {called}, not {self._shown()}" if self else f"is missing; give {called}")
        return self.value

    def _shown(self) -> str:
        return json.dumps(self.value)[:60]


def suggestion(typed: str, known: Iterable[str]) -> str:
    lowered = {name.lower(): name for name in known}
    close = difflib.get_close_matches(typed[:200].lower(), lowered, 1)
    return f'did you mean "{lowered[close[0]]}"?' if close else ""


def parse_json(text: str) -> Field:
    brackets = re.sub(r"[^\[\]{}]+", "", _STRING.sub("", text))
    for _ in range(limits.NESTING):  # each pass takes away the innermost level
        brackets = re.sub(r"[\[{][\]}]", "", brackets)
    if re.search(r"[\[{][\]}]", brackets) or re.search(rf"[\[{{]{{{limits.NESTING}}}", brackets):
        raise InputError(f"is nested more than {limits.NESTING} deep, which no job needs")
    try:
        return Field(json.loads(text, object_pairs_hook=_without_repeats, parse_int=float))
    except json.JSONDecodeError as error:
        raise InputError(f"is not valid JSON: {error.msg} at line {error.lineno}, column {error.colno}") from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f'the key "{key}" stands twice in one object')
        found[key] = value
    return found
