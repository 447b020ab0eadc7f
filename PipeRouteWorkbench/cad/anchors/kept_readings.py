"""A connection kept in its mark, so that a document that has just been opened need not read each face again."""

from __future__ import annotations

import hashlib
import math
from functools import lru_cache
from typing import Any

from ...model.catalogue.connection import Bolts, Connection, Flange, Recess
from ...paths import PACKAGE, RESOURCES
from .marks import Mark, Marker

MOST_FACES = 1500  # a larger shape takes far longer to fingerprint than one of its faces takes to read
READING_CODE = ("cad/anchors", "cad/ends", "cad/shapes", "model", "model/catalogue")
SAVING_ERROR = 1e-5  # by which a figure of the fingerprint may differ once the shape has been through a file


def with_reading(marker: Marker, mark: Mark, connection: Connection) -> Mark:
    if len(marker.geometry.faces) > MOST_FACES:
        return mark
    return {**mark, "reading": {"reader": _reader(), "shape": _fingerprint(marker), "connection": connection}}


def kept_reading(marker: Marker, name: str, mark: Mark) -> Connection | None:
    """None unless this very code read it, from this very shape, in which the element has kept its number."""
    kept = mark.get("reading")
    if not kept or kept["reader"] != _reader() or len(marker.geometry.faces) > MOST_FACES:
        return None
    now = _fingerprint(marker)
    is_same = len(now) == len(kept["shape"]) and math.dist(now, kept["shape"]) < SAVING_ERROR
    return _connection(kept["connection"]) if is_same and marker.is_unmoved(name, mark) else None


@lru_cache(maxsize=None)
def _reader() -> str:
    """A digest of the code and the tables that faces are read by, so that an update of PipeRoute reads them anew."""
    files = [path for folder in READING_CODE for path in sorted((PACKAGE / folder).glob("*.py"))]
    files += sorted([*RESOURCES.glob("*.csv"), *RESOURCES.glob("specs/*.json")])
    return hashlib.sha256(b"".join(path.read_bytes() for path in files)).hexdigest()[:12]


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
