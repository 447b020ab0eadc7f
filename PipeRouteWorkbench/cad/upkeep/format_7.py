"""Documents of format 7: their nozzles, pipelines and items can hold the data of a flow."""

from __future__ import annotations

from ..kinds import ITEM, NOZZLE, PIPELINE, DocumentObject, kind_of
from ..objects import item
from ..objects.flow_data import DUTY, FLUID
from ..storage.properties import add_properties, without_touching

_ADDED = {NOZZLE: DUTY, PIPELINE: FLUID, ITEM: item.PROPERTIES}


def to_format_8(obj: DocumentObject) -> None:
    without_touching(add_properties, obj, _ADDED.get(kind_of(obj) or "", ()))
