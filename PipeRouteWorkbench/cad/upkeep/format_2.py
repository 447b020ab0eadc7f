"""Documents of release 2: what their objects lack."""

from __future__ import annotations

from ..kinds import NOZZLE, PIPELINE, DocumentObject, kind_of
from ..objects import nozzle, pipeline
from ..objects.made_for import record_from_basis
from ..objects.separation import mark_separated_objects
from ..sheets.pages import unlock_sheets
from ..storage.properties import add_properties


def to_format_3(obj: DocumentObject) -> None:
    if kind_of(obj) == NOZZLE:
        add_properties(obj, nozzle.PROPERTIES)
    elif kind_of(obj) == PIPELINE:
        add_properties(obj, pipeline.PROPERTIES)
        mark_separated_objects(obj)
        record_from_basis(obj)
        unlock_sheets(obj.Document)
