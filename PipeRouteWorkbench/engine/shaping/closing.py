"""Takes out the shortest pieces of pipe, where a spec lets fittings be welded straight to each other."""

from __future__ import annotations

import math
from typing import Sequence

from ...model.components.olet import Olet
from ...model.components.straight import Straight
from ...model.job import SOCKETED
from ...model.network.layout import lay_out
from ...model.routing import Route
from ...model.tolerances import SAME, same_point
from ...model.vectors import Vec, along, dot, heading
from ..context.ports import Port
from ..context.tree import Edge, Tree

SQUARE = 1e-9  # a cosine


def closed_up(tree: Tree, ports: Sequence[Port], route: Route, least: float) -> Tree:
    """With each piece that is as short as allowed gone, where all that lies square to it can move up at no cost."""
    parts = lay_out(route.runs).parts
    kept = [end for part in parts if isinstance(part, Olet) for end in (part.start, part.end)]
    kept += [port.nozzle.at for port in ports if port.nozzle.end == SOCKETED]
    pieces = [part for part in parts if isinstance(part, Straight) and part.length < least + SAME]
    places, fixed = {at: at for at in tree.leaving}, {port.at for port in ports}
    for piece in (
        piece for piece in pieces if not any(same_point(a, b) for a in (piece.start, piece.end) for b in kept)
    ):
        edge = next((edge for edge in tree.edges if _lies_on(piece, edge)), None)
        # An earlier move may have taken this piece out too.
        if edge and abs(math.dist(places[edge.start], places[edge.end]) - math.dist(*edge[:2])) < SAME:
            for here, there in (edge[:2], edge[1::-1]):
                way = heading(here, there)
                moving, shortened = _square_to(tree, here, way)
                if fixed.isdisjoint(moving) and there not in moving and shortened >= 0:
                    places.update({at: along(places[at], way, piece.length) for at in moving})
                    break
    return Tree(tuple(Edge(places[start], places[end], grade) for start, end, grade in tree.edges))


def _lies_on(piece: Straight, edge: Edge) -> bool:
    return all(same_point(edge.nearest(end), end) for end in (piece.start, piece.end))


def _square_to(tree: Tree, start: Vec, way: Vec) -> tuple[list[Vec], float]:
    """The vertices that legs square to the way join to this one; and how much pipe they save for each mm moved."""
    found, saved = [start], 0.0
    for here in found:
        for edge in tree.leaving[here]:
            ahead = dot(heading(*edge[:2]), way)
            if abs(ahead) < SQUARE:
                found += [edge.end] * (edge.end not in found)
            else:
                saved += ahead if abs(ahead) > 1 - SQUARE else -math.inf
    return found, saved
