"""Walking through a network of pipes, breadth first."""

from __future__ import annotations

from collections import defaultdict
from typing import Iterable, Iterator, NamedTuple


class Step(NamedTuple):
    node: int
    pipe: int
    before: int  # the node that it comes from
    sign: int  # 1 if the pipe leads from there, and -1 if it leads to there


class Walker:
    """It enters each node only once, in all its walks together. A pipe is its number and its two nodes."""

    def __init__(self, pipes: Iterable[tuple[int, tuple[int, int]]]) -> None:
        self.steps: dict[int, list[Step]] = defaultdict(list)  # from each node
        self._seen: set[int] = set()
        for pipe, (first, second) in pipes:
            self.steps[first].append(Step(second, pipe, first, 1))
            self.steps[second].append(Step(first, pipe, second, -1))

    def walk(self, roots: Iterable[int]) -> Iterator[Step]:
        reached = list(roots)
        self._seen.update(reached)
        for node in reached:
            for step in (step for step in self.steps.get(node, ()) if step.node not in self._seen):
                self._seen.add(step.node)
                reached.append(step.node)
                yield step
