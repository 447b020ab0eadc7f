"""Documents of format 4: their nozzles can be on pipelines, and their pipelines can be rings and in systems."""

from __future__ import annotations

from ..kinds import ITEM, NOZZLE, PIPELINE, DocumentObject, kind_of
from ..objects import item, nozzle, pipeline
from ..storage.properties import add_properties, without_touching
from .format_3 import offer_all_ends

_PROPERTIES = {NOZZLE: nozzle.PROPERTIES, PIPELINE: pipeline.PROPERTIES, ITEM: item.PROPERTIES}


def to_format_5(obj: DocumentObject) -> None:
    without_touching(add_properties, obj, _PROPERTIES.get(kind_of(obj) or "", ()))
    if kind_of(obj) == NOZZLE:
        without_touching(offer_all_ends, obj, obj.End)
