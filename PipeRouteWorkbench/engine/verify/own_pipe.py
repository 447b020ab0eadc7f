"""Whether a pipe runs into itself."""

from __future__ import annotations

from typing import Iterator

import numpy as np

from ...model.components.component import Axial, Component
from ...model.messages.faults import Clash
from ...model.network.network import Network
from ...model.routing import Fault
from ..runtime.arrays import RADIUS, Chords, grown
from ..space.centreline import Centreline
from ..space.distance import chord_shapes
from .clashes import GRAZE, worst_intrusion

NEIGHBOURLY = 1.6  # diameters along the pipe, within which two parts are not tested against each other


def self_faults(network: Network, line: Centreline, insulation: float) -> Iterator[Fault]:
    chords = grown(line.chords, -insulation)
    starts = np.flatnonzero(np.diff(line.part, prepend=-1))
    low = np.minimum.reduceat(np.minimum(chords[:, :3], chords[:, 3:6]) - chords[:, RADIUS:], starts)
    high = np.maximum.reduceat(np.maximum(chords[:, :3], chords[:, 3:6]) + chords[:, RADIUS:], starts)
    begins_before = (low.T[:, :, None] < high.T[:, None] - GRAZE).all(axis=0)
    touching = np.tril(begins_before & begins_before.T, -1)
    parts, close = network.components, Neighbours(network)
    for first, second in np.argwhere(touching).tolist():
        if second not in network.neighbours(first) and (first not in close[second] or second not in close[first]):
            large, small = sorted((first, second), key=lambda index: -parts[index].od)
            others = _beside(parts[large], chords[line.part == small])
            worst = worst_intrusion(others, 0.0, chord_shapes(chords[line.part == large]))
            if worst:
                yield Fault("itself", Clash.ITSELF(at=worst[1]), worst[1])


def _beside(part: Component, chords: Chords) -> Chords:
    """The chords that are not wholly beyond the part's ends, which are flat where a chord's are round."""
    if not isinstance(part, Axial):
        return chords
    ahead = (chords[:, :6].reshape(-1, 2, 3) - part.start) @ part.way
    lengths = np.maximum(np.linalg.norm(chords[:, 3:6] - chords[:, :3], axis=1), 1e-9)
    rim = chords[:, RADIUS] * (np.sqrt(np.maximum(1 - (np.ptp(ahead, axis=1) / lengths) ** 2, 0)) - 0.05)
    return chords[(ahead.min(axis=1) - rim < part.length) & (ahead.max(axis=1) + rim > 0)]


class Neighbours:
    """For each part, those so near along the pipe that their rounded ends may overlap it."""

    def __init__(self, network: Network) -> None:
        self._network = network

    def __getitem__(self, index: int) -> set[int]:
        parts, close, front = self._network.components, {index}, [(index, 0.0)]
        for here, distance in front:
            for other in self._network.neighbours(here) - close:
                close.add(other)
                if distance + parts[other].length < NEIGHBOURLY * parts[index].od:
                    front.append((other, distance + parts[other].length))
        return close
