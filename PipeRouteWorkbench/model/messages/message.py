"""A note or a fault is a code with its figures. A style puts it into words."""

from __future__ import annotations

from functools import lru_cache
from string import Formatter
from typing import Any, Callable, Mapping

from ..vectors import Vec, format_point

WORDINGS: dict[str, Wording] = {}  # by code


class Wording:
    """The English template of one code. It stands in a class, and the two names make the code: `clash.hits`.

    Documents store the codes and the names of their figures.

    | In the template | The figure is |
    | `{gap:g mm}`, `{gap:.1f mm}` | a length in mm |
    | `{loss:.2f bar}` | a figure of a flow, in a unit of `model/flow/measures.py` |
    | `{at:point}` | a point, as a tuple |
    | `{part:noun}`, `{label:label}` | a text of ours that is marked for translators; a noun is not capitalised |
    | `{names:list}`, `{parts:sentences}` | a list, joined by commas or by spaces |
    | `{other}`, `{turn:.1f}` | a user's text, another message, or a plain number |
    """

    def __init__(self, template: str) -> None:
        self.template = template

    def __set_name__(self, owner: type, name: str) -> None:
        self.code = f"{owner.__name__}.{name}".lower()
        WORDINGS[self.code] = self

    def __call__(self, **figures: Any) -> Message:
        return Message(self.code, figures)


class Message(str):
    """It is also its own English text, with lengths in mm, because macros and reports expect a text."""

    code: str
    figures: Mapping[str, Any]

    def __new__(cls, code: str, figures: Mapping[str, Any]) -> Message:
        message = super().__new__(cls, _PLAIN.filled(WORDINGS[code].template, figures))
        message.code, message.figures = code, figures
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (self.code, self.figures)


class Style:
    """English and mm. The GUI's style has the user's language and units."""

    def words(self, text: str) -> str:
        return text

    def label(self, text: str) -> str:
        return text

    def number(self, value: float, form: str) -> str:
        return format(value, form)

    def length(self, mm: float, form: str) -> str:
        return f"{self.number(mm, form)} mm"

    def quantity(self, figure: float, form: str, unit: str) -> str:
        return f"{self.number(figure, form)} {unit}"

    def point(self, at: Vec) -> str:
        return format_point(at)

    def filled(self, template: str, figures: Mapping[str, Any]) -> str:
        return "".join(
            text + (self._figure(figures[name], form) if name else "") for text, name, form in pieces_of(template)
        )

    def _figure(self, figure: Any, form: str) -> str:
        if form.endswith(" mm"):
            return self.length(figure, form[: -len(" mm")])
        if " " in form:
            return self.quantity(figure, *form.split())
        if form == "point":
            return self.point(figure)
        if form in ("label", "noun"):
            label = self.label(figure)
            return label.lower() if form == "noun" and label == figure else label
        if form in ("list", "sentences"):
            return (", " if form == "list" else " ").join(map(self.words, figure))
        return self.words(figure) if isinstance(figure, str) else self.number(figure, form)


_PLAIN = Style()


@lru_cache(maxsize=None)
def pieces_of(template: str) -> list[tuple[str, str, str]]:
    """Each is a text, and the name and the form of the figure that follows it."""
    return [(text, name or "", form or "") for text, name, form, _ in Formatter().parse(template)]


def wording_of(text: str) -> Wording | None:
    """None for a plain text, such as a note that a macro gave or that an older release stored."""
    return WORDINGS[text.code] if isinstance(text, Message) else None


def with_points_mapped(text: str, point: Callable[[Vec], Vec]) -> str:
    """In other coordinates."""

    def mapped(figure: Any) -> Any:
        if isinstance(figure, Message):
            return Message(figure.code, {name: mapped(inner) for name, inner in figure.figures.items()})
        if isinstance(figure, list):
            return list(map(mapped, figure))
        return point(figure) if isinstance(figure, tuple) else figure

    return mapped(text)
