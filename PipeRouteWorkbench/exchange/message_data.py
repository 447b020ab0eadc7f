"""Notes and faults as a document stores them: each code with its figures."""

from __future__ import annotations

from typing import Any

# A stored code may come from any of these, and each wording registers itself.
from ..model.components import kinds  # noqa: F401
from ..model.messages import changes, failures, faults, terms  # noqa: F401
from ..model.messages.message import Message
from ..model.messages.notes import RouteNote
from ..model.vectors import vec

# Release 2 stored only the words. By these, its notes on spans and spools are known.
_OLD_SPAN, _OLD_SPOOL = "Nothing holds", " is beyond spool_"


def message_data(figure: Any) -> Any:
    if isinstance(figure, Message):
        return {"code": figure.code, "figures": {name: message_data(inner) for name, inner in figure.figures.items()}}
    if isinstance(figure, list):
        return list(map(message_data, figure))
    return {"point": list(figure)} if isinstance(figure, tuple) else figure


def message_from(data: Any, text: str) -> str:
    """`text` was stored beside the data. It stands in for a code or a figure that this release does not know."""
    if data is None:
        return RouteNote.OLD_SPAN_OR_SPOOL(text=text) if text.startswith(_OLD_SPAN) or _OLD_SPOOL in text else text
    try:
        return _figure_from(data)
    except (KeyError, TypeError, ValueError):
        return text


def _figure_from(data: Any) -> Any:
    if isinstance(data, list):
        return list(map(_figure_from, data))
    if not isinstance(data, dict):
        return data
    if "point" in data:
        return vec(data["point"])
    return Message(data["code"], {name: _figure_from(inner) for name, inner in data["figures"].items()})
