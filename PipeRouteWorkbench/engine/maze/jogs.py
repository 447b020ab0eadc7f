"""A wave's side steps that are too short for two square elbows. `../shaping/` makes pipe of them afterwards.

A pipe that arrives at a node may slide across and go on in its heading, which is an offset; or slide and turn.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..runtime.arrays import Costs, Flags, Floats
from ..runtime.jit import helper, make_known
from ..space.lattice import STOP, Lattice, step
from .sweeps import FAR, WALL, edge_length

SHORTER = 1e-3  # mm: by so much at least, a jog is shorter than a square step
MOST_EDGES = 12  # of a lattice in one slide
Slides = NDArray[np.int32]  # (3, nodes + 1)
TWIST_REBATE = 0.6  # bends: a slide before a turn mostly ends as a skewed leg, with no elbow of its own
TOKEN = 1.0  # mm: by so much a jog is dearer than the least square step, so that it only ever saves elbows


class Jogs(NamedTuple):
    reach: float = 0.0  # the least square step; 0 for no jogs
    headings: int = 0  # bits: the ways in which a pipe may slide


make_known(Jogs())


@helper
def count_slides(slides: Slides, totals: Floats, lattice: Lattice, reach: float) -> None:
    """For each axis and node, over how many edges a jog may slide on from there; in the last column, the most."""
    for axis in range(3):
        count, width, lines, toll = lattice.shape[axis], lattice.stride[axis], lattice.lines[axis], totals[axis]
        counts, most = slides[axis], 0
        for place in range(count - 1, -1, -1):
            near = 0
            while near < MOST_EDGES and lines[place + near + 1] - lines[place] < reach - SHORTER:
                near += 1
            most = max(most, near)
            for first in range(place * width, len(toll), count * width):
                for n in range(first, first + width):
                    is_open = near > 0 and toll[n + width] - toll[n] < WALL / 2
                    counts[n] = min(near, counts[n + width] + 1) if is_open else 0
        counts[len(toll)] = most


@helper
def _lower(target: Costs, source: Costs, slides: Slides, edges: int, near: Floats, far: Floats) -> None:
    """`near` and `far` are the tolls up to the slides' two ends."""
    least = np.int32(edges)
    for n in range(len(target)):
        cost = source[n] + np.float32(far[n] - near[n])
        target[n] = min(target[n], cost if slides[n] >= least else np.float32(FAR))


@helper
def _slide(source: Costs, target: Costs, slides: Slides, toll: Floats, stride: int, ways: int) -> None:
    """Along one axis: forwards if the first bit of `ways` is set, and backwards if the second."""
    nodes = len(source)
    for edges in range(1, slides[nodes] + 1):
        apart = edges * stride
        if ways & 1:
            _lower(target[apart:], source, slides, edges, toll, toll[apart:])
        if ways & 2:
            _lower(target[: nodes - apart], source[apart:], slides, edges, toll, toll[apart:])


@helper
def jog(
    arrive: Costs,
    slides: Slides,
    totals: Floats,
    lattice: Lattice,
    heading: int,
    jogs: Jogs,
    bend: float,
    leave: Costs,
    scratch: Costs,
) -> None:
    """Lower the cost of leaving each node in a heading by the jogs that end there. `scratch` has two rows."""
    u, v = ((heading >> 1) + 1) % 3, ((heading >> 1) + 2) % 3
    onward, ready, rolled = arrive[heading], scratch[0], scratch[1]
    price, rebate = np.float32(2 * bend + jogs.reach + TOKEN), np.float32(TWIST_REBATE * bend)
    for n in range(len(leave)):
        ready[n], rolled[n] = onward[n] + price, FAR
    _slide(ready, rolled, slides[u], totals[u], lattice.stride[u], jogs.headings >> 2 * u)
    for axis, other in ((v, u), (u, v)):
        first, second = arrive[2 * other], arrive[2 * other + 1]
        for n in range(len(leave)):
            ready[n], rolled[n] = min(min(onward[n], min(first[n], second[n]) - rebate) + price, rolled[n]), FAR
        _slide(ready, leave, slides[axis], totals[axis], lattice.stride[axis], jogs.headings >> 2 * axis)


@helper
def _slid_from(flags: Flags, lattice: Lattice, node: int, way: int, gone: float, jogs: Jogs) -> tuple[int, float]:
    """One node back along a slide, and how far that is in all; -1 if the slide cannot come from there."""
    behind = step(flags, lattice.stride, node, way ^ 1) if jogs.headings >> way & 1 else -1
    if behind < 0 or (flags[behind] | flags[node]) & STOP:
        return -1, gone
    gone += edge_length(lattice, node, way ^ 1)
    return (behind if gone < jogs.reach - SHORTER else -1), gone


@helper
def jog_to(
    arrive: Costs, flags: Flags, lattice: Lattice, node: int, heading: int, jogs: Jogs, bend: float
) -> tuple[float, int, int, int]:
    """The cheapest jog that leaves a node in a heading: its cost, its first node, the arrival there, and its middle."""
    best, price = (FAR, node, heading, node), 2 * bend + jogs.reach + TOKEN
    for way in range(6 if jogs.reach else 0):
        axis = way >> 1
        if axis == heading >> 1:
            continue
        other = 3 - axis - (heading >> 1)
        middle, gone = _slid_from(flags, lattice, node, way, 0.0, jogs)
        while middle >= 0:
            if arrive[heading, middle] + price + gone < best[0]:
                best = (arrive[heading, middle] + price + gone, middle, heading, middle)
            for side in range(2 * other, 2 * other + 2):
                if arrive[side, middle] + price + gone - TWIST_REBATE * bend < best[0]:
                    best = (arrive[side, middle] + price + gone - TWIST_REBATE * bend, middle, side, middle)
                first, aside = _slid_from(flags, lattice, middle, side, 0.0, jogs)
                while first >= 0:
                    if arrive[heading, first] + price + gone + aside < best[0]:
                        best = (arrive[heading, first] + price + gone + aside, first, heading, middle)
                    first, aside = _slid_from(flags, lattice, first, side, aside, jogs)
            middle, gone = _slid_from(flags, lattice, middle, way, gone, jogs)
    return best
