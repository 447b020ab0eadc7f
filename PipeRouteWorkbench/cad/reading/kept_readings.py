"""A connection kept in its mark, so that a document that has just been opened need not read each face again."""

from __future__ import annotations

import math
from typing import Any

from ... import __version__
from ...model.connection import Bolts, Connection, Flange, Recess
from .marks import Mark, Marker

MOST_FACES = 1500  # a larger shape takes far longer to fingerprint than one of its faces takes to read
SAVING_ERROR = 1e-5  # by which a figure of the fingerprint may differ once the shape has been through a file


def with_reading(marker: Marker, mark: Mark, connection: Connection) -> Mark:
    if len(marker.geometry.faces) > MOST_FACES:
        return mark
    return {**mark, "reading": {"release": __version__, "shape": _fingerprint(marker), "connection": connection}}


def kept_reading(marker: Marker, name: str, mark: Mark) -> Connection | None:
    """None unless this release read it, from this very shape, in which the element has kept its number."""
    kept = mark.get("reading")
    if not kept or kept["release"] != __version__ or len(marker.geometry.faces) > MOST_FACES:
        return None
    now = _fingerprint(marker)
    is_same = len(now) == len(kept["shape"]) and math.dist(now, kept["shape"]) < SAVING_ERROR
    return _connection(kept["connection"]) if is_same and marker.is_unmoved(name, mark) else None


def _fingerprint(marker: Marker) -> list[float]:
    geometry = marker.geometry
    return [round(figure, 8) for figure in (geometry.count("Solid"), *geometry.fingerprint, *marker.to_mark.A[:12])]


def _connection(data: list[Any]) -> Connection:
    plain = Connection(*_tuples(data))
    flange = plain.flange and Flange(*plain.flange)
    flange = flange and flange._replace(bolts=flange.bolts and Bolts(*flange.bolts))
    return plain._replace(flange=flange, recess=plain.recess and Recess(*plain.recess))


def _tuples(data: Any) -> Any:
    return tuple(map(_tuples, data)) if isinstance(data, list) else data
