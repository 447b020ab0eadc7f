"""The inner loops of the fitting-aware wave.

A wave holds six costs for each node: of arriving in each heading with enough straight behind for
a fitting. It spreads a whole straight at a time, as a running minimum along every lattice line,
so it needs no queue and takes one pass for about two bends.
"""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Costs, Flags, Floats, Integers
from ..runtime.jit import helper
from ..space.lattice import STOP, CostPenalties, Lattice, edge_cost, elbow_bit, step

FAR = 1e9  # the cost of what is not reached
WALL = 1e10  # the toll for a blocked edge
GAIN = 0.05  # a smaller improvement is rounding


@helper
def _add_toll(
    total: Floats, flags: Flags, lattice: Lattice, penalties: CostPenalties, node: int, axis: int, place: int
) -> None:
    here, behind = np.uint64(node), np.uint64(node - lattice.stride[axis])
    if place == 0:
        total[axis, here] = 0.0
    elif (flags[behind] >> axis & 1) | ((flags[here] | flags[behind]) & STOP):
        total[axis, here] = total[axis, behind] + WALL
    else:
        length = lattice.lines[axis, np.uint64(place)] - lattice.lines[axis, np.uint64(place - 1)]
        total[axis, here] = total[axis, behind] + edge_cost(flags[behind], flags[here], axis, length, penalties)


@helper
def add_up_penalties(total: Floats, flags: Flags, lattice: Lattice, penalties: CostPenalties) -> None:
    """For each axis, the cost from the start of a node's line up to the node."""
    nx, ny, nz = lattice.shape[0], lattice.shape[1], lattice.shape[2]
    for i in range(nx):
        for j in range(ny):
            for k in range(nz):
                node = (i * ny + j) * nz + k
                _add_toll(total, flags, lattice, penalties, node, 0, i)
                _add_toll(total, flags, lattice, penalties, node, 1, j)
                _add_toll(total, flags, lattice, penalties, node, 2, k)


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
def _carry_lines(leave: Costs, arrive: Costs, toll: Floats, back: int, behind: Integers, least: Floats) -> int:
    """Along the last axis, whose lines lie whole in memory."""
    count, sign, gains = len(behind), 1.0 - 2 * back, 0
    for base in range(0, len(leave), count):
        running = np.inf
        for now in range(count):
            n = np.uint64(base + (count - 1 - now if back else now))
            running = min(running, leave[n] - sign * toll[n])
            least[np.uint64(now + 1)] = running
            cost = np.float32(least[np.uint64(behind[now])] + sign * toll[n])
            gains += cost < arrive[n] - np.float32(GAIN)
            arrive[n] = min(arrive[n], cost)
    return gains


@helper
def _run_on(row: Floats, before: Floats, leave: Costs, toll: Floats, sign: float) -> None:
    for k in range(len(row)):
        row[k] = min(before[k], leave[k] - sign * toll[k])


@helper
def _lower(arrive: Costs, lagged: Floats, toll: Floats, sign: float) -> int:
    gains = 0
    for k in range(len(arrive)):
        cost = np.float32(lagged[k] + sign * toll[k])
        gains += cost < arrive[k] - np.float32(GAIN)
        arrive[k] = min(arrive[k], cost)
    return gains


@helper
def _carry_rows(
    leave: Costs, arrive: Costs, toll: Floats, back: int, behind: Integers, least: Floats, width: int
) -> int:
    """Along another axis: a row of lines side by side, which the processor takes several at a time."""
    count, sign, gains = len(behind), 1.0 - 2 * back, 0
    for first in range(0, len(leave) // width, count):
        for now in range(count):
            row = (first + (count - 1 - now if back else now)) * width
            penalties, before, lagged = toll[row : row + width], now * width, behind[now] * width
            _run_on(least[before + width : before + 2 * width], least[before:], leave[row:], penalties, sign)
            gains += _lower(arrive[row : row + width], least[lagged:], penalties, sign)
    return gains


@helper
def carry(
    leave: Costs,
    arrive: Costs,
    toll: Floats,
    lattice: Lattice,
    heading: int,
    lag: float,
    behind: Integers,
    least: Floats,
) -> int:
    """Lower `arrive` by straights of at least `lag` from the costs in `leave`; count the gains.

    `behind` and `least` are scratch: a figure for each line, and one for each node and a row more.
    """
    count, width = lattice.shape[heading >> 1], lattice.stride[heading >> 1]
    _lagging(lattice, heading, lag, behind)
    for k in range(width):
        least[k] = np.inf  # the first row stands for "nothing behind"
    if width == 1:
        return _carry_lines(leave, arrive, toll, heading & 1, behind[:count], least)
    return _carry_rows(leave, arrive, toll, heading & 1, behind[:count], least, width)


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
def meet(first: Costs, second: Costs, head_on: bool, bend: float, leave: Costs, low: int, by_axis: Costs) -> None:
    """Lower `leave` by tees at the nodes from `low` on, as many as the scratch `by_axis` is wide.

    The first wave runs on through a tee and the second is its branch; or they meet head on and leave by the branch.
    """
    cost, high = np.float32(bend), min(low + by_axis.shape[1], leave.shape[1])
    for axis in range(3):
        least, forth, back = by_axis[axis], second[2 * axis][low:high], second[2 * axis + 1][low:high]
        if head_on:
            against_back, against_forth = first[2 * axis][low:high], first[2 * axis + 1][low:high]
            for n in range(len(forth)):
                least[n] = min(against_back[n] + back[n], against_forth[n] + forth[n])
        else:
            for n in range(len(forth)):
                least[n] = min(forth[n], back[n])
    for heading in range(6):
        one, other = by_axis[((heading >> 1) + 1) % 3], by_axis[((heading >> 1) + 2) % 3]
        out, through = leave[heading][low:high], first[heading][low:high]
        if head_on:
            for n in range(len(out)):
                out[n] = min(out[n], min(one[n], other[n]) + cost)
        else:
            for n in range(len(out)):
                out[n] = min(out[n], through[n] + min(one[n], other[n]) + cost)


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
