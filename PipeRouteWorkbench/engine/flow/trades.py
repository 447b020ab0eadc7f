"""What each of a pipeline's routes costs in mass and fittings, and what it gives in loss and velocity."""

from __future__ import annotations

from typing import Sequence

from ...model.components.elbow import Elbow
from ...model.components.reducer import Reducer
from ...model.components.tee import Tee
from ...model.flow.results import LineFlow, Trade
from ...model.network.additions import is_same_way, without_additions
from ...model.network.layout import buildable_parts
from ...model.network.outlets import without_outlets
from ...model.pipeline import Pipeline
from ...model.routing import Route
from .loads import flow_under, load_in


def trades_of(line: Pipeline, ways: Sequence[Route], flow: LineFlow, system: Sequence[Pipeline]) -> tuple[Trade, ...]:
    """Each with the flows that the pipeline has now. The loss of a main depends on its tees, so only one is known."""
    built, load = Route(line.runs), None if flow.outlets else load_in(flow, system, line.name)
    flows = (flow if is_same_way(way, built) else load and flow_under(load, line, way.runs) for way in ways)
    return tuple(map(_trade, ways, flows))


def _trade(way: Route, flow: LineFlow | None) -> Trade:
    parts, spec = buildable_parts(without_outlets(without_additions(way.runs))), way.runs[0].spec
    mass = sum(part.mass(spec) or 0.0 for part in parts)
    fittings = sum(isinstance(part, (Elbow, Tee, Reducer)) for part in parts)
    od = max(way.runs, key=lambda run: run.od * sum(run.lengths)).od
    return Trade(mass, fittings, flow.loss if flow else None, flow.max_velocity if flow else None, od)
