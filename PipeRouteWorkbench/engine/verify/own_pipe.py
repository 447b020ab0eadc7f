"""Whether a pipe runs into itself."""

from __future__ import annotations

import math
from collections import defaultdict
from functools import cached_property
from typing import Iterator, Sequence

import numpy as np

from ...model.components.parts import Component, Part, PointIndex, Reducer, Straight, ends_of
from ...model.routing import Fault
from ...model.tolerances import SAME
from ...model.vectors import format_point, heading
from ..runtime.arrays import RADIUS, Chords, grown
from ..space.centreline import Centreline
from ..space.distance import chord_shapes
from .clashes import GRAZE, worst_intrusion

NEIGHBOURLY = 1.6  # diameters along the pipe, within which two parts are not tested against each other


def self_faults(parts: Sequence[Part], line: Centreline, insulation: float) -> Iterator[Fault]:
    chords = grown(line.chords, -insulation)
    starts = np.flatnonzero(np.diff(line.part, prepend=-1))
    low = np.minimum.reduceat(np.minimum(chords[:, :3], chords[:, 3:6]) - chords[:, RADIUS:], starts)
    high = np.maximum.reduceat(np.maximum(chords[:, :3], chords[:, 3:6]) + chords[:, RADIUS:], starts)
    touching = np.tri(len(low), k=-1, dtype=bool)
    for a in range(3):
        touching &= (low[:, None, a] < high[:, a] - GRAZE) & (high[:, None, a] > low[:, a] + GRAZE)
    close = Neighbours(parts)
    for first, second in np.argwhere(touching).tolist():
        if not close.are_welded(first, second) and (first not in close[second] or second not in close[first]):
            large, small = sorted((first, second), key=lambda index: -parts[index].od)
            others = _beside(parts[large], chords[line.part == small])
            worst = worst_intrusion(others, 0.0, chord_shapes(chords[line.part == large]))
            if worst:
                yield Fault("itself", f"The pipe runs into itself at {format_point(worst[1])}.", worst[1])


def _beside(part: Part, chords: Chords) -> Chords:
    """The chords that are not wholly beyond the part's ends, which are flat where a chord's are round."""
    if not isinstance(part, (Straight, Reducer, Component)):
        return chords
    way = part.way if isinstance(part, Reducer) else heading(part.start, part.end)
    ahead = (chords[:, :6].reshape(-1, 2, 3) - part.start) @ way
    lengths = np.maximum(np.linalg.norm(chords[:, 3:6] - chords[:, :3], axis=1), 1e-9)
    rim = chords[:, RADIUS] * (np.sqrt(np.maximum(1 - (np.ptp(ahead, axis=1) / lengths) ** 2, 0)) - 0.05)
    return chords[(ahead.min(axis=1) - rim < part.length) & (ahead.max(axis=1) + rim > 0)]


class Neighbours:
    """For each part, those so near along the pipe that their rounded ends may overlap it."""

    def __init__(self, parts: Sequence[Part]) -> None:
        self._parts, self._ends = parts, [ends_of(part) for part in parts]

    def are_welded(self, first: int, second: int) -> bool:
        return any(math.dist(a, b) < 2 * SAME for a in self._ends[first] for b in self._ends[second])

    def __getitem__(self, index: int) -> set[int]:
        (numbers, meeting), parts = self._welds, self._parts
        close, front = {index}, [(index, 0.0)]
        for here, distance in front:
            for other in {other for number in numbers[here] for other in meeting[number]} - close:
                close.add(other)
                if distance + parts[other].length < NEIGHBOURLY * parts[index].od:
                    front.append((other, distance + parts[other].length))
        return close

    @cached_property
    def _welds(self) -> tuple[list[list[int]], dict[int, list[int]]]:
        """The welds of each part, and the parts at each weld."""
        welds, meeting = PointIndex(), defaultdict(list)
        numbers = [[welds.number(end) for end in ends] for ends in self._ends]
        for index, own in enumerate(numbers):
            for number in own:
                meeting[number].append(index)
        return numbers, meeting
