"""A wave's side steps that are too short for two square elbows. `../shaping/` makes pipe of them afterwards.

A pipe that arrives at a node may slide across and go on in its heading, which is an offset; or slide and turn.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..runtime.arrays import Costs, Flags, Integers
from ..runtime.jit import helper, make_known
from ..runtime.octets import WIDTH, filled, lesser, load, plus, store
from ..space.lattice import STOP, Lattice, step
from .bands import TOLL, bands_along, copy_band, toll_between
from .sweeps import FAR, edge_length

SHORTER = 1e-3  # mm: by so much at least, a jog is shorter than a square step
MOST_EDGES = 12  # of a lattice in one slide
TWIST_REBATE = 0.6  # bends: a slide before a turn mostly ends as a skewed leg, with no elbow of its own
TOKEN = 1.0  # mm: by so much a jog is dearer than the least square step, so that it only ever saves elbows


class Jogs(NamedTuple):
    reach: float = 0.0  # the least square step; 0 for no jogs
    headings: int = 0  # bits: the ways in which a pipe may slide


make_known(Jogs())


@helper
def _slide(
    source: Costs, target: Costs, tolls: Costs, lattice: Lattice, axis: int, jogs: Jogs, near: Integers, bands: Costs
) -> None:
    """Along one axis. `near` and `bands` are scratch: for each place, 2 * MOST_EDGES figures and two octets."""
    places, stride, lines, start, pairs = lattice.shape[axis], lattice.stride[axis], lattice.lines[axis], 0, 0
    for low in range(places):
        for high in range(low + 1, min(low + 1 + MOST_EDGES, places)):
            if lines[high] - lines[low] < jogs.reach - SHORTER:
                near[pairs], near[pairs + 1], pairs = low, high, pairs + 2
    forth = filled(0.0 if jogs.headings >> 2 * axis & 1 else FAR)
    back = filled(0.0 if jogs.headings >> 2 * axis & 2 else FAR)
    layers, across, apart, count = bands_along(lattice.shape, axis, stride)
    is_copied = apart > 1 or count < WIDTH
    old, new, pace = (bands[0], bands[1], WIDTH) if is_copied else (source, target, stride)
    for layer in range(layers if pairs else 0):
        for line in range(0, across, WIDTH):
            first = layer * places * stride + min(line, across - count) * apart
            if is_copied:
                copy_band(source, first, stride, apart, count, places, old, False)
                copy_band(target, first, stride, apart, count, places, new, False)
            node = 0 if is_copied else first
            for pair in range(0, pairs, 2):
                low, high = near[np.uint64(pair)], near[np.uint64(pair + 1)]
                toll = toll_between(tolls, start + low * TOLL, start + high * TOLL)
                lower, higher = node + low * pace, node + high * pace
                store(new, higher, lesser(load(new, higher), plus(plus(toll, forth), load(old, lower))))
                store(new, lower, lesser(load(new, lower), plus(plus(toll, back), load(old, higher))))
            if is_copied:
                copy_band(target, first, stride, apart, count, places, new, True)
            start += places * TOLL


@helper
def jog(
    arrive: Costs,
    tolls: Costs,
    lattice: Lattice,
    heading: int,
    jogs: Jogs,
    bend: float,
    leave: Costs,
    scratch: Costs,
    near: Integers,
    bands: Costs,
) -> None:
    """Lower the cost of leaving each node in a heading by the jogs that end there. `scratch` has two rows."""
    u, v = ((heading >> 1) + 1) % 3, ((heading >> 1) + 2) % 3
    onward, ready, rolled = arrive[heading], scratch[0], scratch[1]
    price, rebate = np.float32(2 * bend + jogs.reach + TOKEN), np.float32(TWIST_REBATE * bend)
    for n in range(len(leave)):
        ready[n], rolled[n] = onward[n] + price, FAR
    _slide(ready, rolled, tolls[u], lattice, u, jogs, near, bands)
    for axis, other in ((v, u), (u, v)):
        first, second = arrive[2 * other], arrive[2 * other + 1]
        for n in range(len(leave)):
            ready[n], rolled[n] = min(min(onward[n], min(first[n], second[n]) - rebate) + price, rolled[n]), FAR
        _slide(ready, leave, tolls[axis], lattice, axis, jogs, near, bands)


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
