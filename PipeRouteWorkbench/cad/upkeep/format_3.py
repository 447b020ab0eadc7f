"""Documents of format 3: their valves become objects, and their nozzles can be sources and free ends."""

from __future__ import annotations

from contextlib import suppress

from ...model.errors import InputError
from ..kinds import NOZZLE, PIPELINE, DocumentObject, kind_of
from ..objects import nozzle, pipeline
from ..objects.valve_objects import Create, show_valves
from ..storage.properties import add_properties, without_touching


def to_format_4(obj: DocumentObject, create: Create) -> None:
    if kind_of(obj) == NOZZLE:
        end = obj.End if hasattr(obj, "End") else nozzle.AS_SHOWN
        without_touching(add_properties, obj, nozzle.PROPERTIES)
        without_touching(offer_all_ends, obj, end)
    elif kind_of(obj) == PIPELINE:
        without_touching(add_properties, obj, pipeline.PROPERTIES)
        with suppress(InputError):  # routing says what is wrong with its valves
            without_touching(show_valves, obj, create)


def offer_all_ends(obj: DocumentObject, end: str) -> None:
    obj.End = list(nozzle.END_CHOICES)
    obj.End = end
