"""Giving a document its flow data, and calculating its flows. No result is stored, so none can go stale."""

from __future__ import annotations

from contextlib import suppress
from typing import Any, Iterable, Mapping, NamedTuple

from ...engine.flow import curves
from ...engine.flow.calculation import flows_of
from ...engine.flow.trades import trades_of
from ...model.errors import InputError
from ...model.flow.results import LineFlow, Trade
from ...model.meetings import with_meetings
from ...model.pipeline import Pipeline
from .. import proxies
from ..kinds import NOZZLE, PIPELINE, Document, DocumentObject, document, expect, kind_of, objects_of
from ..objects.flow_data import duty_properties, fluid_properties, has_flow_data
from ..objects.joined_lines import JoinedLines, unique_names
from ..objects.pipeline import OUT_OF_DATE, outcome, pipeline_of
from ..objects.space import space_rules, up_of
from ..storage.properties import assign
from ..storage.undo import undo_step
from ..upkeep.observer import bring_up_to_date
from .make_pipeline import set_on_pipelines
from .snapshot import recompute_if_touched


def set_fluid(
    pipelines: DocumentObject | Iterable[DocumentObject], fluid: Any, temperature: float | str | None = None
) -> None:
    """Of one pipeline or several. None takes the fluid or the temperature away."""
    properties = fluid_properties(fluid, temperature)
    set_on_pipelines(pipelines, "Fluid", lambda _obj: properties)


def set_duty(nozzle: DocumentObject, **duty: Any) -> None:
    """`flow`, `pressure`, `k` and `npsh`. What is left out stays, and None takes a figure away."""
    expect(NOZZLE, [nozzle])
    properties = duty_properties(duty)
    with undo_step(nozzle.Document, "Duty"):
        assign(nozzle, **properties)
        nozzle.Document.recompute()


class Calculation(NamedTuple):
    """Of a document as it is. Each is by the name that the engine has for a pipeline."""

    objects: Mapping[str, DocumentObject]
    lines: Mapping[str, Pipeline]
    flows: Mapping[str, LineFlow]

    def name_of(self, pipeline: DocumentObject) -> str:
        return next((name for name, obj in self.objects.items() if obj is pipeline), "")

    def system_curve(self, name: str, nozzle: str) -> list[tuple[float, float]]:
        flow = self.flows.get(name)
        if not (flow and flow.sections):
            return []
        system = [self.lines[member] for member in flow.system]
        return curves.system_curve(system, up_of(self.objects[name].Document), name, nozzle)


def calculation(doc: Document, pipelines: Iterable[DocumentObject] | None = None) -> Calculation:
    """The document must be up to date. With `pipelines`, only their systems are read."""
    objects = unique_names(objects_of(doc, PIPELINE))
    given = [obj for obj in objects.values() if has_flow_data(obj)]
    if not given:
        return Calculation(objects, {}, {})
    joined, rules, lines = JoinedLines(doc), space_rules(doc), []
    wanted = {member.Name for obj in (given if pipelines is None else pipelines) for member in joined.system(obj)}
    for name, obj in (pair for pair in objects.items() if pair[1].Name in wanted):
        with suppress(InputError):  # its status says what is wrong with it
            lines.append(pipeline_of(obj, name, rules))
    read = {line.name: line for line in with_meetings(lines)}
    stale = {name: name for name, obj in objects.items() if obj.Status == OUT_OF_DATE}
    unread = {name: obj for name, obj in objects.items() if obj.Name in wanted and name not in read}
    stale.update({**joined.beside(unread, objects), **{name: name for name in unread}})
    flows = flows_of(list(read.values()), up_of(doc))
    flows.update({name: LineFlow((name,)) for name, obj in unread.items() if has_flow_data(obj)})
    return Calculation(objects, read, {name: flow.unless_stale(stale) for name, flow in flows.items()})


def current_calculation(doc: Document, pipelines: Iterable[DocumentObject] | None = None) -> Calculation:
    proxies.prepare(doc)
    recompute_if_touched(doc)
    bring_up_to_date(doc)
    return calculation(doc, pipelines)


def flows(doc: Document | None = None) -> dict[str, LineFlow]:
    """By the labels of the pipelines that have flow data, or are joined to such a pipeline."""
    return dict(current_calculation(document(doc)).flows)


def flow(pipeline: DocumentObject) -> LineFlow | None:
    """None if neither it nor a pipeline that is joined to it has flow data."""
    expect(PIPELINE, [pipeline])
    found = current_calculation(pipeline.Document, [pipeline])
    return found.flows.get(found.name_of(pipeline))


def trades(pipeline: DocumentObject) -> tuple[Trade, ...]:
    """For each of its `ways`: mass, fittings, loss and velocity. There are none unless its flow is calculated."""
    expect(PIPELINE, [pipeline])
    found = current_calculation(pipeline.Document, [pipeline])
    name = found.name_of(pipeline)
    if name not in found.flows or not found.flows[name].sections:
        return ()
    system = [found.lines[member] for member in found.flows[name].system]
    return trades_of(found.lines[name], outcome(pipeline).ways, found.flows[name], system)


def system_curve(nozzle: DocumentObject) -> list[tuple[float, float]]:
    """For a nozzle at which fluid leaves: the flow at its inlet, and the difference of pressure that this needs."""
    expect(NOZZLE, [nozzle])
    for pipeline in (user for user in nozzle.InList if kind_of(user) == PIPELINE):
        found = current_calculation(nozzle.Document, [pipeline])
        return found.system_curve(found.name_of(pipeline), nozzle.Label)
    return []
