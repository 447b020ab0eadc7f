"""Tries the shapes that a tree may take, those with the fewest elbows first, until one is verified."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterator, Mapping, NamedTuple, Sequence

from ...model.messages.failures import NoRoom, NoRoute
from ...model.network.layout import lay_out
from ...model.pipeline import WELDED, Nozzle
from ...model.routing import Fault, Route
from ...model.tolerances import PULL_IN
from ...model.vectors import Vec
from ..context.context import SearchContext
from ..context.fall import Fall
from ..context.grading import Fit
from ..context.ports import Port
from ..context.tree import Tree
from ..runtime.work import VERIFYING_AN_EDGE
from ..space.centreline import centreline
from ..space.cylinders import is_near_chords
from ..verify.clashes import GRAZE
from ..verify.envelope_clashes import into_itself
from ..verify.route import first_fault
from .heights import Heights, levelled
from .offsets import Offsets
from .pulling import kinked, pulled
from .settling import settled
from .skews import skew_faults
from .strands import jogs_in
from .turns import with_allowed_turns

SHAPES_TRIED = 8  # and as many again for every eight edges


class Shaped(NamedTuple):
    """A verified route, or the fault of the first that was tried."""

    route: Route | None
    fault: Fault | None = None


class Base(NamedTuple):
    """A tree whose remaining jogs are to become offsets. For `drops`, see `heights.levelled`."""

    tree: Tree
    ports: list[Port]
    drops: Mapping[Vec, float] = {}


def is_built_as_it_lies(context: SearchContext, tree: Tree, ports: Sequence[Port]) -> bool:
    return context.pipeline.rules.are_square and not (jogs_in(tree, context.grades) or kinked(tree, ports))


def shaped(context: SearchContext, tree: Tree, ports: Sequence[Port]) -> Shaped:
    """The tree may lack some of the ports."""
    if not tree.is_simple:
        knot = max(tree.leaving, key=lambda point: len(tree.leaving[point]))
        return Shaped(None, Fault("itself", NoRoute.INTO_ITSELF(), knot))
    ports = [port for port in ports if port.at in tree.leaving]
    if is_built_as_it_lies(context, tree, ports):
        return _judged(context, tree, ports)
    fall, first = context.fall, None
    for base, base_ports, drops in (
        _levelled_or_not(context, fall, tree, ports) if fall else _pulled_or_not(context, tree, ports)
    ):
        offsets = Offsets(context, base, base_ports)
        for _ in range(SHAPES_TRIED * (1 + len(tree.edges) // 8)):
            shape = offsets.tree()
            if shape is None:
                break
            if skew := next(skew_faults(context, shape), None):
                found = Shaped(None, skew)
            else:
                found = (
                    _sloped(context, fall, shape, base_ports, drops) if fall else _judged(context, shape, base_ports)
                )
            if not found.fault:
                return found
            first, at = first or found, found.fault.at
            if not offsets.refuse(fall.lowered(at) if fall and at else at):
                break
    at = next((jog.start for jog in jogs_in(tree, context.grades)), None)
    return first or Shaped(None, Fault("room", NoRoom.FOR_OFFSET(), at))


def _sloped(
    context: SearchContext, fall: Fall, tree: Tree, ports: Sequence[Port], drops: Mapping[Vec, float]
) -> Shaped:
    heights = Heights(context, fall, tree, ports)
    fault = heights.fault()
    return Shaped(None, fault) if fault else _judged(context, *heights.sloped(drops))


def _levelled_or_not(context: SearchContext, fall: Fall, tree: Tree, ports: list[Port]) -> list[Base]:
    """A short drop is spread over the slope; or, if that clashes, made an offset where the search had it."""
    flat = Base(*levelled(context, fall, tree, ports))
    return [flat, Base(tree, ports)] if any(flat.drops.values()) else [flat]


def _pulled_or_not(context: SearchContext, tree: Tree, ports: list[Port]) -> list[Base]:
    """By their elbows. Of equals the tree as it is comes first, for there a jog skews one leg and not all."""
    jogs, kinks = jogs_in(tree, context.grades), kinked(tree, ports)
    tiny = [jog for jog in jogs if math.dist(*jog[:2]) < PULL_IN * tree.length]
    choices = dict.fromkeys((tuple(a), tuple(b)) for b in (kinks, []) for a in (jogs, tiny, []) if a or b)
    found = filter(None, (pulled(context, tree, ports, *choice) for choice in choices))
    bases = [Base(tree, ports), *(Base(*figures) for figures in found)]

    def elbows(base: Base) -> float:
        shape = Offsets(context, base.tree, base.ports).tree()
        return shape.bends + sum(port.oblique for port in base.ports) if shape else math.inf

    return sorted(bases, key=elbows) if len(bases) > 1 else bases


def _judged(context: SearchContext, tree: Tree, ports: Sequence[Port]) -> Shaped:
    context.monitor.check()
    context.work.done += VERIFYING_AN_EDGE * len(tree.edges)
    nozzles = [port.nozzle for port in ports]
    if context.header and len(nozzles) == 2:  # large from end to end, until a branch is joined
        largest = context.grades[0].od
        nozzles = [nozzle if nozzle.od == largest else replace(nozzle, od=largest, end=WELDED) for nozzle in nozzles]
    rules, route = context.pipeline.rules, _route(context, tree, ports, nozzles)
    is_whole = len(ports) == len(context.pipeline.nozzles)
    if rules.welds_directly and not context.shunned and (is_whole or context.fit is Fit.TIGHT):
        for other in settled(context, tree, ports, route):
            context.work.done += VERIFYING_AN_EDGE * len(tree.edges)
            tidier = _route(context, other, ports, nozzles)
            fault = first_fault(context.pipeline, tidier.runs, context.obstacles, context.routed_pipes, nozzles)
            if not (fault or any(_unmet_demands(context, other, ports, tidier))):
                return Shaped(tidier)
    fault = first_fault(context.pipeline, route.runs, context.obstacles, context.routed_pipes, nozzles)
    fault = fault or next(_unmet_demands(context, tree, ports, route), None)
    return Shaped(None if fault else route, fault)


def _unmet_demands(context: SearchContext, tree: Tree, ports: Sequence[Port], route: Route) -> Iterator[Fault]:
    """Their parts are not in the route yet. Shaping may have shortened their stubs, or led a leg into those parts."""
    for demand in context.demands:
        for (edge,) in (tree.leaving[port.at] for port in ports if port.nozzle.name == demand.nozzle):
            least = tree.least_length(edge, ports, context.grades) - context.grades[edge.grade].half
            yield from [demand.lack_of_room(edge.end)] if math.dist(*edge[:2]) < least else ()
    if context.demands and context.shunned:
        layout = lay_out(route.runs)
        at_ends = {joint.components[0] for joint in layout.network.joints if len(joint.ports) == 1}
        chords, parts, _ = centreline(layout.parts)
        inner = chords[[part not in at_ends for part in parts.tolist()]]
        yield from (into_itself(envelope) for envelope in context.shunned if is_near_chords(envelope, inner, -GRAZE))


def _route(context: SearchContext, tree: Tree, ports: Sequence[Port], nozzles: Sequence[Nozzle]) -> Route:
    return context.apply_spec(with_allowed_turns(context, tree.route(ports, context.grades)), nozzles)
