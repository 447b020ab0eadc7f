"""Rids a tree of short pieces of pipe: their fittings are welded to each other, or are moved apart."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple, Sequence

from ...model.network.layout import SLIVER, Gap, lay_out
from ...model.network.nozzle_parts import mating_length
from ...model.pipeline import SOCKETED
from ...model.routing import Route
from ...model.tolerances import LEVEL_PIPE, SAME, WELD_PLAY
from ...model.vectors import Vec, along, dot, heading
from ..context.context import SearchContext
from ..context.grading import piece_for
from ..context.ports import Port
from ..context.tree import Edge, Tree

SQUARE = 1e-9  # a cosine
# What a gap is worth avoiding, in mm of pipe: a weld with play, a short piece, a spoilt bundle, a gap that cannot be.
WITH_PLAY, SHORT, OUT_OF_BUNDLE, IMPOSSIBLE = 1e3, 1e4, 1e5, 1e6
LONG_LEG, STILL_BUNDLED = 1500.0, 30.0  # mm: a leg that may lie in a bundle, and how far it may be moved there
CLOSE, OPEN = 1, 2  # bits: which ways a gap may be changed


class _Piece(NamedTuple):
    """The pipe on an edge that grows and shrinks with the edge. It may be no shorter than its `floor`."""

    length: float
    least: float
    wanted: float
    floor: float

    @property
    def is_as_short_as_searched(self) -> bool:
        """Then the pipe is shorter without it."""
        return abs(self.length - self.wanted) < SAME

    def flaw(self, longer: float) -> float:
        length = self.length + longer
        if longer < -SLIVER and length < self.floor - SLIVER:
            return IMPOSSIBLE
        if abs(length) <= WELD_PLAY and self.floor <= WELD_PLAY:
            return WITH_PLAY * (abs(length) >= SLIVER)
        return IMPOSSIBLE if length < self.least - SLIVER else SHORT * (length < self.wanted - SLIVER)


class _Move(NamedTuple):
    vertices: list[Vec]
    by: Vec
    longer: dict[Edge, float]


def settled(context: SearchContext, tree: Tree, ports: Sequence[Port], route: Route) -> Iterator[Tree]:
    """The best first. A leg that is moved may meet an obstacle, so the others move legs only one way."""
    pieces = _pieces(context, tree, ports, route)
    fixed, seen = {port.at for port in ports}, {tree}
    is_worth_it = any(piece.flaw(0.0) or piece.is_as_short_as_searched for piece in pieces.values())
    for ways in (CLOSE | OPEN, OPEN, CLOSE) if is_worth_it else ():
        found = _Settler(tree, fixed, _in_bundles(context, tree), pieces, ways).tree()
        if found not in seen and found.is_simple:
            seen.add(found)
            yield found


def _in_bundles(context: SearchContext, tree: Tree) -> list[Edge]:
    """Long level legs, which would leave their tier or their neighbours if they were moved sideways."""
    level = (edge for edge in tree.edges if abs(dot(heading(*edge[:2]), context.up)) < LEVEL_PIPE)
    return [edge for edge in level if context.penalties.alone and math.dist(*edge[:2]) > LONG_LEG]


def _pieces(context: SearchContext, tree: Tree, ports: Sequence[Port], route: Route) -> dict[Edge, _Piece]:
    rules, pieces = context.pipeline.rules, {}
    gaps = lay_out(route.runs, rules.min_straight, rules.slope).gaps  # as the verifier will ask for it
    at_port = {port.at: port for port in ports if not port.oblique}
    for edge in tree.edges:
        od = context.grades[edge.grade].od
        gap = max(
            (gap for gap in gaps if gap.od == od and _lies_on(gap, edge)), key=lambda gap: gap.length, default=None
        )
        if gap:
            ends = [(at_port[at], other) for at, other in (edge[:2], edge[1::-1]) if at in at_port]
            least = rules.least_piece(od)
            floor = max([least * gap.needs_pipe, *(_floor(context, *end) for end in ends)])
            length = gap.length - sum(port.nozzle.taken for port, _ in ends)
            pieces[edge] = _Piece(length, least, least if gap.needs_pipe else rules.wanted_piece(od), floor)
    return pieces


def _floor(context: SearchContext, port: Port, towards: Vec) -> float:
    """The pipe that a stub needs for itself: to get clear of its equipment, for valves, or for a rule."""
    way, grade, pipeline = port.exit_towards(towards), context.grades[port.grade], context.pipeline
    least, before = (
        piece_for(pipeline.rules, grade.od, context.fit),
        way.large_run or mating_length(pipeline, port.nozzle),
    )
    needed = way.claim + grade.half - before
    is_asked_for = pipeline.straight_at(port.nozzle) > before + SAME or (
        port.nozzle.end == SOCKETED and not way.large_run
    )
    return needed if is_asked_for or needed > least + SAME else 0.0


def _lies_on(gap: Gap, edge: Edge) -> bool:
    middle = along(gap.start, gap.way, max(gap.length, 0.0) / 2)
    detour = math.dist(edge.start, middle) + math.dist(middle, edge.end) - math.dist(*edge[:2])
    return detour < SAME / 100 and abs(dot(gap.way, heading(*edge[:2]))) > 0.5


class _Settler:
    def __init__(
        self, tree: Tree, fixed: set[Vec], held: Sequence[Edge], pieces: dict[Edge, _Piece], ways: int
    ) -> None:
        self._tree, self._fixed, self._held, self._pieces, self._ways = tree, fixed, held, pieces, ways
        self._places, self._longer = {at: at for at in tree.leaving}, dict.fromkeys(tree.edges, 0.0)

    def tree(self) -> Tree:
        for edge in sorted(self._pieces, key=lambda edge: -self._flaw(edge)):
            is_due = self._flaw(edge) or self._pieces[edge].is_as_short_as_searched
            move = min(self._moves(edge), key=self._cost, default=None) if is_due else None
            if move and self._cost(move) < -SAME:
                self._places.update({at: along(self._places[at], move.by, 1.0) for at in move.vertices})
                self._longer.update({other: self._longer[other] + more for other, more in move.longer.items()})
        return Tree(
            tuple(Edge(self._places[start], self._places[end], grade) for start, end, grade in self._tree.edges)
        )

    def _flaw(self, edge: Edge, more: float = 0.0) -> float:
        """An edge without a piece has no spec's fittings to go by, and must only not vanish."""
        if edge in self._pieces:
            return self._pieces[edge].flaw(self._longer[edge] + more)
        return IMPOSSIBLE * (more < 0)

    def _cost(self, move: _Move) -> float:
        sideways = (
            edge for edge in self._held if edge.start in move.vertices and abs(dot(move.by, heading(*edge[:2]))) < SAME
        )
        flaws = sum(self._flaw(edge, more) - self._flaw(edge) + more for edge, more in move.longer.items())
        return flaws + OUT_OF_BUNDLE * len(list(sideways)) * (math.hypot(*move.by) > STILL_BUNDLED)

    def _moves(self, edge: Edge) -> Iterator[_Move]:
        piece = self._pieces[edge]
        for goal in (0.0, piece.wanted, max(piece.least, piece.floor)):
            more = goal - piece.length - self._longer[edge]
            for here, there in (edge[:2], edge[1::-1]) if self._ways & (OPEN if more > 0 else CLOSE) else ():
                for drags in (False, True):
                    move = self._move(here, there, more, drags)
                    yield from [move] if move else ()

    def _move(self, here: Vec, there: Vec, distance: float, drags: bool) -> _Move | None:
        """Of a vertex away from its neighbour, with all that is square to that way.

        With `drags`, a fitting goes along if it would else leave a worse gap behind.
        """
        way, vertices = heading(there, here), [here]
        longer: dict[Edge, float] = {}
        for at in vertices:
            for leaving in self._tree.leaving[at]:
                edge = leaving if leaving in self._longer else Edge(leaving.end, at, leaving.grade)
                ahead = dot(heading(at, leaving.end), way)
                if SQUARE <= abs(ahead) <= 1 - SQUARE:
                    return None
                more = -distance * round(ahead)
                is_dragged = drags and leaving.end != there and self._flaw(edge, more) > self._flaw(edge)
                if leaving.end in vertices:
                    longer.pop(edge, None)
                elif abs(ahead) < SQUARE or is_dragged:
                    vertices.append(leaving.end)
                else:
                    longer[edge] = more
        return (
            _Move(vertices, along((0.0, 0.0, 0.0), way, distance), longer) if self._fixed.isdisjoint(vertices) else None
        )
