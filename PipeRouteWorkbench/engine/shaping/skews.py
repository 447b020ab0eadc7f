"""Which legs must stay on the axes, although a skewed leg would save elbows."""

from __future__ import annotations

import math
from typing import Iterator

from ...model.messages.failures import NoRoute
from ...model.routing import Fault
from ...model.tolerances import PULL_IN
from ...model.vectors import along, heading, sub
from ..context.context import SearchContext
from ..context.tree import Edge, Tree
from ..space.frames import MODEL

LONGEST_OFFSET = 600.0  # mm: a longer leg off the axes looks like a mistake


def skew_faults(context: SearchContext, tree: Tree) -> Iterator[Fault]:
    """A run that carries a tee may have a short offset between two elbows. So may a line that has pins."""
    at_tees = set(tree.runs_of_tees())
    for edge in tree.edges if context.has_pins else _along(tree, at_tees):
        is_short = math.dist(*edge[:2]) <= LONGEST_OFFSET and not at_tees & {
            edge,
            Edge(edge.end, edge.start, edge.grade),
        }
        if not (is_short or MODEL.has_axis(heading(*edge[:2]), PULL_IN)):
            middle = along(edge.start, sub(edge.end, edge.start), 0.5)
            yield Fault("shape", NoRoute.SKEWED(at=middle), middle)


def _along(tree: Tree, first_edges: set[Edge]) -> list[Edge]:
    """These, and the edges that they lead on to through elbows."""
    found = sorted(first_edges)
    for edge in found:
        onward = tree.leaving[edge.end]
        found += [other for other in onward if other.end != edge.start] if len(onward) == 2 else []
    return found
