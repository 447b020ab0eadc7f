"""The header of a pipeline whose one largest nozzle, the inlet, serves several outlets of the next size."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from typing import Sequence

from ...model.vectors import manhattan
from ..context.grading import Grade
from ..context.ports import Port
from ..context.tree import Tree

HEADER, OUTLET = 0, 1  # grades


def sized(tree: Tree, ports: Sequence[Port]) -> Tree:
    """With the pipe that serves several outlets large, and that which serves one small."""
    (inlet,) = (port.at for port in ports if port.grade == HEADER)
    if not tree.is_simple:
        return tree
    served = Counter(port.at for port in ports if port.grade == OUTLET)
    grades = {}
    for start, end, grade in reversed(tree.rooted(inlet)):
        served[start] += served[end]
        grades[start, end] = grades[end, start] = HEADER if served[end] > 1 else max(grade, OUTLET)
    return tree.regraded(lambda edge: grades[edge[:2]])


def all_large(tree: Tree) -> Tree:
    """What any part of it may have to become when one more outlet is joined."""
    return tree.regraded(lambda edge: HEADER if edge.grade == OUTLET else edge.grade)


def with_room_to_reduce(ports: Sequence[Port], header: Grade) -> list[Port]:
    """A tee on the last straight before an outlet is followed by a reducer."""
    more = header.reduced_claim - header.tee_claim
    return [
        replace(port, exits=tuple(way._replace(claim=way.claim + more * (port.grade == OUTLET)) for way in port.exits))
        for port in ports
    ]


def header_core(ports: Sequence[Port]) -> list[Port]:
    """The inlet, the farthest outlet and its neighbour: so the header reaches the far end."""
    inlet, outlets = ports[0], [port for port in ports if port.grade == OUTLET]
    last = max(outlets, key=lambda port: manhattan(port.at, inlet.at))
    return [inlet, *sorted(outlets, key=lambda port: manhattan(port.at, last.at))[:2]]
