"""The design data of a line. PipeRoute passes these texts on to the workshop, and does not calculate with them."""

from __future__ import annotations

from typing import Iterator, NamedTuple

from .translation import QT_TRANSLATE_NOOP


class Design(NamedTuple):
    """A figure has its unit in its text."""

    service: str = ""
    design_pressure: str = ""
    test_pressure: str = ""
    design_temperature: str = ""
    design_class: str = ""
    coating: str = ""

    def given(self) -> Iterator[tuple[str, str]]:
        """The name and the text of each that is not empty."""
        return ((name, text) for name, text in zip(self._fields, self) if text)


LABELS = Design(
    QT_TRANSLATE_NOOP("PipeRoute", "Service"),
    QT_TRANSLATE_NOOP("PipeRoute", "Design pressure"),
    QT_TRANSLATE_NOOP("PipeRoute", "Test pressure"),
    QT_TRANSLATE_NOOP("PipeRoute", "Design temperature"),
    QT_TRANSLATE_NOOP("PipeRoute", "Design class"),
    QT_TRANSLATE_NOOP("PipeRoute", "Coating"),
)
