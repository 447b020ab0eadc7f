"""A tree as strands: the polylines between its ports and tees."""

from __future__ import annotations

import math
from typing import Iterable, NamedTuple, Sequence

from ...model.vectors import Vec
from ..context.grading import Grade
from ..context.tree import Edge, Tree

TOO_SHORT = 1e-4  # mm less than two square elbows need


class Strand(NamedTuple):
    points: tuple[Vec, ...]
    grade: int


def strands_of(tree: Tree) -> list[Strand]:
    strands, done = [], set()
    for edge in (edge for edges in tree.leaving.values() if len(edges) != 2 for edge in edges):
        if edge[:2] not in done:
            points = [edge.start, edge.end]
            while len(tree.leaving[points[-1]]) == 2:
                points += [edge.end for edge in tree.leaving[points[-1]] if edge.end != points[-2]]
            done.add((points[-1], points[-2]))
            strands.append(Strand(tuple(points), edge.grade))
    return strands


def joined(strands: Iterable[Strand]) -> Tree:
    return Tree(tuple(Edge(start, end, grade) for points, grade in strands for start, end in zip(points, points[1:])))


def is_short(start: Vec, end: Vec, grade: Grade) -> bool:
    return math.dist(start, end) < 2 * grade.elbow_claim - TOO_SHORT


def jogs_in(tree: Tree, grades: Sequence[Grade]) -> list[Edge]:
    """The edges between two corners that have no room for square elbows."""
    inner = (edge for edge in tree.edges if len(tree.leaving[edge.start]) == len(tree.leaving[edge.end]) == 2)
    return [edge for edge in inner if is_short(edge.start, edge.end, grades[edge.grade])]
