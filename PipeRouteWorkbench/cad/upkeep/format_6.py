"""Documents of format 6: their spaces can hold a title block."""

from __future__ import annotations

from ..kinds import SPACE, DocumentObject, kind_of
from ..objects.space import TITLE_BLOCK
from ..storage.properties import add_properties, without_touching


def to_format_7(obj: DocumentObject) -> None:
    if kind_of(obj) == SPACE:
        without_touching(add_properties, obj, [TITLE_BLOCK])
