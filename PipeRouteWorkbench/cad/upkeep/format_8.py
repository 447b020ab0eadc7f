"""Documents of format 8: their space can hold a pattern for line numbers."""

from __future__ import annotations

from ..kinds import SPACE, DocumentObject, kind_of
from ..objects.space import LINE_PATTERN
from ..storage.properties import add_properties, without_touching


def to_format_9(obj: DocumentObject) -> None:
    if kind_of(obj) == SPACE:
        without_touching(add_properties, obj, [LINE_PATTERN])
