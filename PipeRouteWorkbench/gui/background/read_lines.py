"""A document's pipelines as they are asked for, with their flows, read in slices."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ...cad.kinds import PIPELINE, Document, DocumentObject, objects_of
from ...cad.objects.flow_data import has_flow_data
from ...cad.objects.pipeline import pipeline_of
from ...cad.objects.space import space_rules
from ...cad.operations.flows import calculation
from ...cad.storage.properties import FORMAT
from ...model.errors import InputError, message_of
from ...model.flow.results import LineFlow
from ...model.pipeline import Pipeline
from ...model.routing import Progress
from .slices import Steps

FLOWS_AT_ONCE = 15  # pipelines


class ReadLine(NamedTuple):
    """Without a `line`, `problem` says why the object cannot be read."""

    obj: DocumentObject
    line: Pipeline | None
    problem: str = ""
    flow: LineFlow | None = None


def read_lines(doc: Document, with_flows: bool = False) -> Steps:
    """The steps return a `ReadLine` for each pipeline."""
    found, step, rules = [], Progress(""), lru_cache(maxsize=1)(space_rules)
    for obj in (obj for obj in objects_of(doc, PIPELINE) if obj.FormatVersion == FORMAT):
        try:
            found.append(ReadLine(obj, pipeline_of(obj, obj.Label, rules(doc))))
        except InputError as error:
            found.append(ReadLine(obj, None, message_of(error)))
        yield step
    flows: dict[DocumentObject, LineFlow] = {}
    due = [read.obj for read in found if with_flows and has_flow_data(read.obj)]
    while due:
        calculated = calculation(doc, due[:FLOWS_AT_ONCE])
        flows.update({calculated.objects[name]: flow for name, flow in calculated.flows.items()})
        due = [obj for obj in due[FLOWS_AT_ONCE:] if obj not in flows]
        yield step
    return [read._replace(flow=flows.get(read.obj)) for read in found]
