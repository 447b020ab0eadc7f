"""The inner loops of the fitting-aware wave.

A wave holds six costs for each node: of arriving in each heading with enough straight behind for
a fitting. It spreads a whole straight at a time, as a running minimum along every lattice line,
so it needs no queue and takes one pass for about two bends.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from ..runtime.arrays import Costs, Flags, Integers
from ..runtime.jit import helper
from ..runtime.octets import WIDTH, filled, greater, is_any_below, lesser, load, minus, plus, store
from ..space.lattice import STOP, CostPenalties, Lattice, edge_cost, elbow_bit, step
from .bands import TOLL, bands_along, copy_band, toll_between

FAR = 1e9  # the cost of what is not reached
GAIN = 0.05  # a smaller improvement is rounding


@helper
def _lagging(lattice: Lattice, heading: int, lag: float, behind: Integers) -> None:
    """For each step along a line, how many steps lie at least `lag` behind it."""
    count, lines = lattice.shape[heading >> 1], lattice.lines[heading >> 1]
    far = 0
    for now in range(count):
        while far <= now:
            gap = lines[count - 1 - far] - lines[count - 1 - now] if heading & 1 else lines[now] - lines[far]
            if gap < lag - 1e-6:
                break
            far += 1
        behind[now] = far


@helper
def carry(
    leave: Costs,
    arrive: Costs,
    tolls: Costs,
    lattice: Lattice,
    heading: int,
    lag: float,
    behind: Integers,
    bands: Costs,
) -> bool:
    """Lower `arrive` by straights of at least `lag` from the costs in `leave`. True if that gains anything.

    `behind` and `bands` are scratch: a figure and three octets for each place on a line.
    """
    axis, back, most = heading >> 1, heading & 1, filled(0.0)
    places, stride = lattice.shape[axis], lattice.stride[axis]
    layers, across, apart, count = bands_along(lattice.shape, axis, stride)
    _lagging(lattice, heading, lag, behind)
    is_copied, least = apart > 1 or count < WIDTH, bands[2]
    source, target, pace = (bands[0], bands[1], WIDTH) if is_copied else (leave, arrive, stride)
    onward, next_row, start = (1 - 2 * back) * pace, (1 - 2 * back) * TOLL, back * (places - 1) * TOLL
    for layer in range(layers):
        for line in range(0, across, WIDTH):
            first = layer * places * stride + min(line, across - count) * apart
            if is_copied:
                copy_band(leave, first, stride, apart, count, places, source, False)
                copy_band(arrive, first, stride, apart, count, places, target, False)
            node = (0 if is_copied else first) + back * (places - 1) * pace
            running, gains, before, row = filled(FAR), filled(0.0), start, start
            for now in range(places):
                running = lesser(plus(running, toll_between(tolls, before, row)), load(source, node))
                store(least, now * WIDTH, running)
                last = behind[np.uint64(now)] - 1
                if last >= 0:
                    cost = plus(load(least, last * WIDTH), toll_between(tolls, start + last * next_row, row))
                    old = load(target, node)
                    store(target, node, lesser(cost, old))
                    gains = greater(gains, minus(old, cost))
                node, before, row = node + onward, row, row + next_row
            if is_copied and is_any_below(filled(0.0), gains):
                copy_band(arrive, first, stride, apart, count, places, target, True)
            start, most = start + places * TOLL, greater(most, gains)
    return is_any_below(filled(GAIN), most)


@helper
def turn(arrive: Costs, flags: Flags, heading: int, bend: float, leave: Costs) -> None:
    """The cost of leaving each node in a heading from an elbow there."""
    u, v = ((heading >> 1) + 1) % 3 * 2, ((heading >> 1) + 2) % 3 * 2
    a, b, c, d = arrive[u], arrive[u + 1], arrive[v], arrive[v + 1]
    bit_a, bit_b = np.int32(elbow_bit(u + 1, heading)), np.int32(elbow_bit(u, heading))
    bit_c, bit_d = np.int32(elbow_bit(v + 1, heading)), np.int32(elbow_bit(v, heading))
    far, none, cost = np.float32(FAR), np.float32(0), np.float32(bend)
    for n in range(len(flags)):
        first = min(a[n] + (far if flags[n] & bit_a else none), b[n] + (far if flags[n] & bit_b else none))
        second = min(c[n] + (far if flags[n] & bit_c else none), d[n] + (far if flags[n] & bit_d else none))
        leave[n] = min(first, second) + cost


@helper
def meet(first: Costs, second: Costs, head_on: bool, bend: float, leave: Costs, low: int, high: int) -> None:
    """Lower `leave` by tees at the nodes from `low` to `high`, in whole octets.

    The first wave runs on through a tee and the second is its branch; or they meet head on and leave by the branch.
    """
    cost, row = filled(bend), leave.shape[1]
    for node in range(low, high, WIDTH):
        x = _met(first, second, head_on, node, row)
        y = _met(first, second, head_on, node + 2 * row, row)
        z = _met(first, second, head_on, node + 4 * row, row)
        for axis in range(3):
            across = plus(lesser(y if axis == 0 else x, y if axis == 2 else z), cost)
            for place in (node + 2 * axis * row, node + (2 * axis + 1) * row):
                new = across if head_on else plus(across, load(first, place))
                store(leave, place, lesser(new, load(leave, place)))


@helper
def _met(first: Costs, second: Costs, head_on: bool, place: int, row: int) -> Any:
    """An octet of the costs of what arrives at a tee along one axis, whose two headings lie a `row` apart."""
    forth, back = load(second, place), load(second, place + row)
    if head_on:
        return lesser(plus(load(first, place), back), plus(load(first, place + row), forth))
    return lesser(forth, back)


@helper
def edge_length(lattice: Lattice, node: int, heading: int) -> float:
    axis = heading >> 1
    place = node // lattice.stride[axis] % lattice.shape[axis] - (heading & 1)
    return lattice.lines[axis, place + 1] - lattice.lines[axis, place]


@helper
def leave_from(
    arrive: Costs,
    flags: Flags,
    lattice: Lattice,
    penalties: CostPenalties,
    node: int,
    heading: int,
    cost: float,
    lag: float,
) -> None:
    """Lower `arrive` along the one straight that leaves a node, from `lag` on."""
    distance = 0.0
    while True:
        if distance >= lag - 1e-6 and not flags[node] & STOP:
            arrive[node] = min(arrive[node], cost)
        there = step(flags, lattice.stride, node, heading)
        if there < 0 or flags[there] & STOP:
            return
        length = edge_length(lattice, node, heading)
        cost += edge_cost(flags[min(node, there)], flags[max(node, there)], heading >> 1, length, penalties)
        distance += length
        node = there
