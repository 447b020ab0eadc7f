"""Gives a tree of level legs and plumb risers the heights at which it falls all the way to its drain."""

from __future__ import annotations

import math
from typing import Mapping, Sequence

from ...model.analysis.drainage import LEVEL_DIAMETERS
from ...model.messages.failures import UnmetRule
from ...model.messages.message import Wording
from ...model.messages.terms import sentences
from ...model.routing import Fault
from ...model.tolerances import SAME
from ...model.vectors import Vec, along, angle, dot, heading, sub
from ..context.context import SearchContext
from ..context.fall import Fall
from ..context.lattices import waypoints_of
from ..context.ports import LEAST_TURN, SLIGHT_TURN, Port
from ..context.tree import Edge, Tree, tree_of
from .strands import jogs_in

IN_LINE = 1 - 1e-9  # a cosine


def levelled(
    context: SearchContext, fall: Fall, tree: Tree, ports: Sequence[Port]
) -> tuple[Tree, list[Port], dict[Vec, float]]:
    """Without the drops that are too short for a riser; and by how much each vertex was lowered for that."""
    root, jogs = fall.lowest(ports), {frozenset(jog[:2]) for jog in jogs_in(tree, context.grades)}
    places = {root.at: root.at}
    for start, end, _ in tree.rooted(root.at):
        is_riser = end[fall.axis] != start[fall.axis] and frozenset((start, end)) not in jogs
        place = list(end)
        place[fall.axis] = places[start][fall.axis] + (end[fall.axis] - start[fall.axis]) * is_riser
        places[end] = (place[0], place[1], place[2])
    edges = (Edge(places[start], places[end], grade) for start, end, grade in tree.edges)
    drops = {new: dot(sub(old, new), fall.up) for old, new in places.items()}
    return tree_of(edges), [port.moved_to(places[port.at]) for port in ports], drops


class Heights:
    """Legs have the least slope, but for those to a nozzle that has height to spare and no riser to take it."""

    def __init__(self, context: SearchContext, fall: Fall, tree: Tree, ports: Sequence[Port]) -> None:
        self._context, self._fall, self._up = context, fall, fall.up
        self._tree, ports = _without_needless_kinks(tree, ports)
        self._ports = {port.at: port for port in ports}
        self._drain = fall.lowest(ports)
        self._edges = self._tree.rooted(self._drain.at)
        self._above: dict[Vec, list[Edge]] = {at: [] for at in self._tree.leaving}
        for edge in self._edges:
            self._above[edge.start].append(edge)
        # The most that each vertex may be high, and the nozzle that limits it.
        self._most = {port.at: (self._height_of(port), port) for port in ports if port is not self._drain}
        for edge in reversed(self._edges):
            most, port = self._most[edge.end]
            known = self._most.get(edge.start, (math.inf, port))
            self._most[edge.start] = min(known, (most - self._least_rise(edge), port), key=lambda pair: pair[0])

    def fault(self) -> Fault | None:
        most, port = self._most[self._drain.at]
        lacking = self._height_of(self._drain) - most
        return (
            too_low(port, self._drain, lacking, self._fall.slope, UnmetRule.LACKING_ON_WAY_FOUND)
            if lacking > 1e-6
            else None
        )

    def sloped(self, drops: Mapping[Vec, float]) -> tuple[Tree, list[Port]]:
        heights, edges = {self._drain.at: self._height_of(self._drain)}, []
        for edge in self._edges:
            if edge.end not in heights:
                self._raise(edge, heights, drops)
        places = {at: along(at, self._up, height - dot(at, self._up)) for at, height in heights.items()}
        for start, end, grade in self._edges:
            points = [places[start], *self._kink(Edge(start, end, grade), heights), places[end]]
            edges += [Edge(*leg, grade) for leg in zip(points, points[1:])]
        return _pulled_in(Tree(tuple(edges)), [port.moved_to(places[at]) for at, port in self._ports.items()])

    def _height_of(self, port: Port) -> float:
        return dot(port.nozzle.at, self._up) + dot(sub(port.at, port.origin), self._up)

    def _rise(self, edge: Edge) -> float:
        return dot(sub(edge.end, edge.start), self._up)

    def _run(self, edge: Edge) -> float:
        return math.dist(along(edge.start, self._up, self._rise(edge)), edge.end)

    def _is_riser(self, edge: Edge) -> bool:
        return self._run(edge) < SAME / 100

    def _slopes(self, edge: Edge) -> bool:
        """Whether it is a level leg, other than a nozzle's own straight that stays so."""
        ports = filter(None, map(self._ports.get, edge[:2]))
        is_stub = self._fall.slope > LEAST_TURN and any(port.nozzle.direction and not port.oblique for port in ports)
        return abs(self._rise(edge)) < SAME and not is_stub

    def _least_rise(self, edge: Edge) -> float:
        if not self._is_riser(edge):
            return self._fall.slope * self._run(edge) if self._slopes(edge) else self._rise(edge)
        return min(self._tree.least_length(edge, list(self._ports.values()), self._context.grades), self._rise(edge))

    def _raise(self, edge: Edge, heights: dict[Vec, float], drops: Mapping[Vec, float]) -> None:
        """Set the height of an edge's upper end; or of a whole straight, through its tees."""
        least = heights[edge.start] + self._least_rise(edge)
        if self._is_riser(edge):
            heights[edge.end] = max(least, min(self._most[edge.end][0], self._wanted(edge.end, drops)))
            return
        straight = [edge]
        while self._slopes(edge) and (onward := self._in_line(straight[-1])):
            straight.append(onward)
        spare = self._spare(straight, heights[edge.start]) if self._slopes(edge) else 0.0
        for stretch in straight:
            heights[stretch.end] = heights[stretch.start] + self._least_rise(stretch) + spare * self._run(stretch)
        if straight[-1].end in self._ports:
            heights[straight[-1].end] = self._most[straight[-1].end][0]

    def _in_line(self, edge: Edge) -> Edge | None:
        return next(
            (above for above in self._above[edge.end] if dot(heading(*above[:2]), heading(*edge[:2])) > IN_LINE), None
        )

    def _spare(self, straight: list[Edge], start: float) -> float:
        """How much steeper than the slope a straight is, as its share of what the nozzle beyond has to spare."""
        legs = list(straight)
        while len(self._above[legs[-1].end]) == 1 and not self._is_riser(self._above[legs[-1].end][0]):
            legs += self._above[legs[-1].end]
        if legs[-1].end not in self._ports:
            return 0.0
        branches = [above for edge in straight[:-1] for above in self._above[edge.end] if above not in straight]
        if not all(map(self._slopes, branches)) or self._is_held(straight[0]):
            return 0.0
        if branches and any(map(self._slopes, legs[len(straight) :])):
            return 0.0
        spare, run = math.inf, 0.0
        for count, edge in enumerate(legs, 1):
            start, run = start + self._least_rise(edge), run + self._run(edge) * self._slopes(edge)
            spare = (
                min(spare, (self._most[edge.end][0] - start) / run)
                if count < len(straight) or edge is legs[-1]
                else spare
            )
        return max(spare, 0.0)

    def _is_held(self, edge: Edge) -> bool:
        """Whether a riser at its foot keeps it to the slope: a tee leans no more, nor is a listed elbow trimmed."""
        edges = self._tree.leaving[edge.start]
        return any(map(self._is_riser, edges)) and (len(edges) > 2 or bool(self._context.pipeline.rules.bend_angles))

    def _wanted(self, top: Vec, drops: Mapping[Vec, float]) -> float:
        """The height for the top of a riser: as its nozzle or a waypoint needs, or else where the search had it."""
        rises = [(top, 0.0)]
        for at, rise in rises:
            if at in self._ports:
                return math.inf
            for edge in (above for above in self._above[at] if not self._is_riser(above)):
                rises.append((edge.end, rise + self._least_rise(edge)))
                for seen, real in zip(waypoints_of(self._context), self._context.pipeline.waypoints):
                    passed = along(seen, self._up, -drops.get(top, 0.0))
                    if math.dist(edge.nearest(passed), passed) < SAME:
                        return dot(real, self._up) - rise - self._fall.slope * math.dist(at, passed)
        return dot(top, self._up) + drops.get(top, 0.0) + self._fall.to_drain(top)

    def _kink(self, edge: Edge, heights: dict[Vec, float]) -> list[Vec]:
        """The corner after a tee, from which the last leg to a nozzle may be steeper than the tee allows."""
        back = next((other for other in self._edges if other.end == edge.start), None)
        if edge.end not in self._ports or not back or len(self._above[edge.start]) < 2 or not self._slopes(edge):
            return []
        if self._in_line(back) == edge:
            slope = (heights[back.end] - heights[back.start]) / self._run(back)
        else:
            slope = self._fall.slope if self._is_held(edge) else math.inf
        if heights[edge.end] - heights[edge.start] < slope * self._run(edge) + 1e-6:
            return []
        grades = self._context.grades
        room = self._tree.claim(edge, list(self._ports.values()), grades) + grades[edge.grade].elbow_claim
        corner = along(edge.start, heading(*edge[:2]), room)
        return [along(corner, self._up, heights[edge.start] + slope * room - dot(corner, self._up))]


def too_low(port: Port, drain: Port, lacking: float, slope: float, how: Wording) -> Fault:
    cause = UnmetRule.TOO_LOW(slope=slope, run=1 / slope, nozzle=port.nozzle.name, drain=drain.nozzle.name)
    message = sentences(cause, how(lacking=math.ceil(lacking - 1e-6)))
    return Fault("slope", message, port.nozzle.at, None, port.nozzle.name)


def _without_needless_kinks(tree: Tree, ports: Sequence[Port]) -> tuple[Tree, list[Port]]:
    """A level stub that soon comes to an elbow stays level up to that."""
    kept = []
    for port in ports:
        (edge,) = tree.leaving[port.at]
        is_short = math.dist(port.origin, edge.end) <= LEVEL_DIAMETERS * port.nozzle.od
        if is_short and len(tree.leaving[edge.end]) == 2 and _kink_at(tree, port) < 1e-9:
            tree, port = _from_nozzle(tree, port)
        kept.append(port)
    return tree, kept


def _pulled_in(tree: Tree, ports: Sequence[Port]) -> tuple[Tree, list[Port]]:
    """A nozzle that has the slope itself needs no elbow."""
    kept = []
    for port in ports:
        if _kink_at(tree, port) < LEAST_TURN and len(tree.leaving[tree.leaving[port.at][0].end]) < 3:
            tree, port = _from_nozzle(tree, port)
        kept.append(port)
    return tree, kept


def _kink_at(tree: Tree, port: Port) -> float:
    is_plain = len(port.lead) == 2 and not port.exits[0].large_run
    return angle(heading(*port.lead), heading(*tree.leaving[port.at][0][:2])) if is_plain else SLIGHT_TURN


def _from_nozzle(tree: Tree, port: Port) -> tuple[Tree, Port]:
    (edge,) = tree.leaving[port.at]
    rest = (edge for edge in tree.edges if port.at not in edge[:2])
    return Tree((*rest, edge._replace(start=port.origin))), port.unkinked(edge.end)
