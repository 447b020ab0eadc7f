"""The flow of each pipeline, with its findings."""

from __future__ import annotations

from collections import defaultdict
from typing import Collection, Iterator, Sequence

from ...model.components.billing import nominal_size
from ...model.errors import InputError, message_of
from ...model.flow.circuit import Terminal, circuit_of
from ...model.flow.fluids import known_name, properties_of, roughness_of, velocity_limit
from ...model.flow.measures import ATMOSPHERE
from ...model.flow.results import (
    DATA,
    METHOD,
    NPSH,
    NPSH_MARGIN,
    NPSH_SHARE,
    TOO_FAST,
    TOO_MUCH_LOSS,
    EndFlow,
    FlowFinding,
    LineFlow,
)
from ...model.flow.systems import fluids_in, systems_of
from ...model.messages.flow import FlowFault, NoFlow
from ...model.messages.terms import some_of
from ...model.pipeline import Pipeline
from ...model.rules import rule_called
from ...model.vectors import Vec
from .boundaries import BALANCE, Refusal, refusal_at
from .figures import end_flows, section_flows, worst_way
from .hydraulics import Hydraulics, Medium

SAME_PRESSURE, SHARE_OF_LOSS = 0.01, 0.02  # bar, and more for a long way: by so much a second pressure may miss
ROUNDING = 1 + 1e-9


def flows_of(pipelines: Sequence[Pipeline], up: Vec, names: Collection[str] | None = None) -> dict[str, LineFlow]:
    """Of the systems that have flow data and one of these names. The pipelines must know their meetings."""
    flows: dict[str, LineFlow] = {}
    for system in systems_of(pipelines, names):
        members = tuple(line.name for line in system)
        try:
            solved = hydraulics_of(system, up)
            solved.solve()
            flows.update(judged(system, solved))
        except Refusal as refusal:
            finding = FlowFinding(refusal.rule, NoFlow.BECAUSE(cause=message_of(refusal)), refusal.at)
            for name in members:
                flows[name] = LineFlow(members, (finding._replace(is_repeated=name != refusal.line),))
    return flows


def hydraulics_of(system: Sequence[Pipeline], up: Vec) -> Hydraulics:
    """Not yet solved. Raises Refusal."""
    media = media_of(system)
    for line in (line for line in system if not line.runs):
        raise Refusal(NoFlow.NO_ROUTE(line=line.name), "")
    try:
        return Hydraulics(circuit_of(system), media, up)
    except InputError as error:
        raise Refusal(message_of(error), "") from None


def media_of(system: Sequence[Pipeline]) -> dict[str, Medium]:
    """It refuses the data that are wrong whatever the routes are."""
    media, fluids = {}, fluids_in(system)
    given = [(line, nozzle) for line in system for nozzle in line.nozzles if nozzle.duty[:2] != (None, None)]
    for line in system:
        fluid, problems = fluids[line.name], (line.fluid.problem, *(end.duty.problem for end in line.nozzles))
        for problem in filter(None, problems):
            raise Refusal(problem, line.name)
        if not given:
            raise Refusal(
                NoFlow.MISSING(nozzles=some_of([end.name for end in line.fixed_nozzles or line.nozzles])), line.name
            )
        if not fluid.is_given:
            raise Refusal(NoFlow.NO_FLUID(nozzle=given[0][1].name), given[0][0].name, given[0][1].at)
        try:
            media[line.name] = Medium(properties_of(fluid), roughness_of(line.rules))
        except InputError as error:
            owner = line if line.fluid.is_given else next(line for line in system if line.fluid.is_given)
            raise Refusal(message_of(error), owner.name, rule=METHOD) from None
        first = fluids[system[0].name]
        if (known_name(fluid.name), *fluid[1:3]) != (known_name(first.name), *first[1:3]):
            owner = next(line for line in system if line.fluid.is_given)
            raise Refusal(NoFlow.MIXTURE(first=owner.name, second=line.name), line.name, rule=METHOD)
    for line, nozzle in (pair for pair in given if pair[1].source and (pair[1].duty.flow or 0) > 0):
        raise Refusal(NoFlow.SOURCE_DRAWS(nozzle=nozzle.name, flow=nozzle.duty.flow), line.name, nozzle.at)
    return media


def judged(system: Sequence[Pipeline], solved: Hydraulics) -> dict[str, LineFlow]:
    """Raises Refusal for data that contradict each other, and for a liquid that would boil."""
    flows = line_flows(system, solved)
    losses = sum(flow.loss or 0.0 for flow in flows.values())
    for end in (end for end in solved.circuit.terminals if not end.is_outlet):
        _check_end(end, flows[end.line].ends[end.name], SAME_PRESSURE + SHARE_OF_LOSS * losses)
    for line in () if solved.is_gas else system:
        _check_phase(solved, line, flows[line.name])
    return flows


def line_flows(system: Sequence[Pipeline], solved: Hydraulics) -> dict[str, LineFlow]:
    members, sections, ends = tuple(line.name for line in system), defaultdict(list), defaultdict(list)
    for section in section_flows(solved):
        sections[section.line].append(section)
    for terminal, end in zip(solved.circuit.terminals, end_flows(solved)):
        ends[terminal.line].append((terminal, end))
    unknown = {section.nodes: section.first for section in solved.circuit.sections if section.first.resistance is None}
    flows = {}
    for line in system:
        its_sections = tuple(sections[line.name])
        lacking = [section for section in its_sections if section.loss is None]
        flow = LineFlow(
            members,
            (),
            its_sections,
            {terminal.name: end for terminal, end in ends[line.name] if not terminal.is_outlet},
            tuple(end for terminal, end in ends[line.name] if terminal.is_outlet),
            max((section.velocity for section in its_sections if not section.is_neck), default=0.0),
            None if lacking else sum(section.loss or 0.0 for section in worst_way(its_sections)),
            *solved.media[line.name],
            velocity_limit(line.rules, solved.media[line.name].fluid),
        )
        items = (unknown.get(section.nodes) or unknown[section.nodes[::-1]] for section in lacking)
        findings = [FlowFinding(DATA, FlowFault.NEEDS_KV(item=item.called), item.points[0]) for item in items]
        if line.sizes and not any(end.duty.flow for end in solved.circuit.terminals):
            findings.append(FlowFinding(DATA, FlowFault.UNDRAWN(nozzle=line.nozzles[-1].name), line.nozzles[-1].at))
        flows[line.name] = flow._replace(findings=(*findings, *_findings(line, flow)))
    return flows


def keeps_limits(flow: LineFlow) -> bool:
    return not any(finding.rule in (TOO_FAST, TOO_MUCH_LOSS) for finding in flow.findings)


def _findings(line: Pipeline, flow: LineFlow) -> Iterator[FlowFinding]:
    rules, limit = line.rules, flow.velocity_limit
    if line.sizes and not (limit or rules.max_loss):
        yield FlowFinding(DATA, FlowFault.UNSIZED(velocity=rule_called("max_velocity"), loss=rule_called("max_loss")))
    judged_sections = [section for section in flow.sections if not section.is_neck]
    too_fast = [section for section in judged_sections if limit and section.velocity > limit * ROUNDING]
    fastest = {section.od: section for section in sorted(too_fast, key=lambda s: (round(s.velocity, 6), s.length))}
    for section in fastest.values():
        at, size = section.middle, nominal_size(section.od, rules.spec)
        yield FlowFinding(TOO_FAST, FlowFault.TOO_FAST(velocity=section.velocity, size=size, at=at, limit=limit), at)
    way = worst_way(flow.sections) if rules.max_loss else []
    loss = sum(section.loss or 0.0 for section in way)
    if rules.max_loss and loss > rules.max_loss * ROUNDING:
        message = FlowFault.LOSS(loss=loss, rule=rule_called("max_loss"), limit=rules.max_loss)
        yield FlowFinding(TOO_MUCH_LOSS, message, way[-1].stations[-1].at)
    for nozzle in line.nozzles:
        need, end = nozzle.duty.npsh, flow.ends[nozzle.name]
        if need is not None and end.npsh is None:
            wording = FlowFault.NPSH_NEEDS_PRESSURE if end.pressure is None else FlowFault.NPSH_NEEDS_VAPOUR
            yield FlowFinding(DATA, wording(nozzle=nozzle.name), end.at)
        elif (
            need is not None
            and end.npsh is not None
            and end.npsh < need + (margin := max(NPSH_MARGIN, NPSH_SHARE * need))
        ):
            message = FlowFault.NPSH(nozzle=nozzle.name, available=end.npsh, need=need, margin=margin)
            yield FlowFinding(NPSH, message, end.at)


def _check_end(end: Terminal, found: EndFlow, tolerance: float) -> None:
    flow, pressure = end.duty[:2]
    if pressure is not None and found.pressure is not None and abs(found.pressure - pressure) > tolerance:
        raise refusal_at(end, NoFlow.OTHER_PRESSURE(nozzle=end.name, given=pressure, found=found.pressure))
    if flow is not None and end.is_joint and abs(found.flow - flow) > BALANCE * abs(flow) + 1e-9:
        raise refusal_at(end, NoFlow.OTHER_FLOW(nozzle=end.name, given=flow, found=found.flow))


def _check_phase(solved: Hydraulics, line: Pipeline, flow: LineFlow) -> None:
    """Fluid that stands still may part over a high point without harm to the flow."""
    boiling = (solved.media[line.name].fluid.vapour_pressure or 0.0) - ATMOSPHERE
    stations = (station for section in flow.sections if section.flow for station in section.stations)
    low = [(pressure, at) for _, at, pressure in stations if pressure is not None and pressure < boiling]
    if low:
        pressure, at = min(low)
        message = NoFlow.BOILS(pressure=pressure, at=at, nozzle=solved.nearest_end(at).name)
        raise Refusal(message, line.name, at, METHOD)
