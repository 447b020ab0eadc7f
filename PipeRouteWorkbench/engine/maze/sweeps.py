"""The inner loops of the fitting-aware wave.

A wave holds six costs for each node: of arriving in each heading with enough straight behind for
a fitting. It spreads a whole straight at a time, as a running minimum along every lattice line,
so it needs no queue and takes one pass for about two bends.
"""

from __future__ import annotations

import numpy as np

from ..jit import Array, helper, kernel
from ..space.lattice import STOP, Lattice, Tolls, elbow_bit, rate, step

FAR = 1e9  # the cost of what is not reached
WALL = 1e10  # the toll for a blocked edge
GAIN = 0.05  # a smaller improvement is rounding


@kernel
def add_up_tolls(flags: Array, lattice: Lattice, tolls: Tolls) -> Array:
    """For each axis, the cost from the start of a node's line up to the node."""
    total = np.zeros((3, len(flags)))
    for a in range(3):
        count, inner, row = lattice.shape[a], lattice.stride[a], total[a]
        for outer in range(len(flags) // (count * inner)):
            for i in range(1, count):
                length, base = lattice.lines[a, i] - lattice.lines[a, i - 1], (outer * count + i) * inner
                for k in range(base, base + inner):
                    here, behind = np.uint64(k), np.uint64(k - inner)
                    blocked = (flags[behind] >> a & 1) | ((flags[here] | flags[behind]) & STOP)
                    cost = length * (rate(flags[here], tolls) + rate(flags[behind], tolls)) / 2
                    row[here] = row[behind] + (WALL if blocked else cost)
    return total


@helper
def _lagging(lattice: Lattice, heading: int, lag: float) -> Array:
    """For each step along a line, the last step at least `lag` behind it, or -1."""
    count, lines = lattice.shape[heading >> 1], lattice.lines[heading >> 1]
    behind, last = np.empty(count, np.int64), -1
    for now in range(count):
        while last < now:
            gap = lines[count - 2 - last] - lines[count - 1 - now] if heading & 1 else lines[now] - lines[last + 1]
            if gap < lag - 1e-6:
                break
            last += 1
        behind[now] = last
    return behind


@kernel
def carry(leave: Array, arrive: Array, toll: Array, lattice: Lattice, heading: int, lag: float) -> int:
    """Lower `arrive` by straights of at least `lag` from the costs in `leave`; count the gains."""
    count, inner = lattice.shape[heading >> 1], lattice.stride[heading >> 1]
    sign, behind = (-1.0 if heading & 1 else 1.0), _lagging(lattice, heading, lag)
    least = np.full((count + 1) * inner, np.inf)  # its first row stands for "nothing behind"
    gains = 0
    for outer in range(len(leave) // (count * inner)):
        if inner == 1:  # the same, without the cost of inner loops of one turn
            running = np.inf
            for now in range(count):
                n = np.uint64(outer * count + (count - 1 - now if heading & 1 else now))
                running = min(running, leave[n] - sign * toll[n])
                least[np.uint64(now + 1)] = running
                cost = np.float32(least[np.uint64(behind[now] + 1)] + sign * toll[n])
                gains += cost < arrive[n] - np.float32(GAIN)
                arrive[n] = min(arrive[n], cost)
            continue
        for now in range(count):
            base = np.uint64((outer * count + (count - 1 - now if heading & 1 else now)) * inner)
            before, row = least[now * inner :], least[(now + 1) * inner :]
            for k in range(np.uint64(inner)):
                row[k] = min(before[k], leave[base + k] - sign * toll[base + k])
            lagged = least[(behind[now] + 1) * inner :]
            for k in range(np.uint64(inner)):
                cost = np.float32(lagged[k] + sign * toll[base + k])
                gains += cost < arrive[base + k] - np.float32(GAIN)
                arrive[base + k] = min(arrive[base + k], cost)
    return gains


@kernel
def turn(arrive: Array, flags: Array, heading: int, bend: float, leave: Array) -> None:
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


@kernel
def tee_through(run: Array, branch: Array, bend: float, leave: Array) -> None:
    """Lower `leave` by tees where one wave runs on and the other is the branch."""
    cost = np.float32(bend)
    for heading in range(6):
        u, v = ((heading >> 1) + 1) % 3 * 2, ((heading >> 1) + 2) % 3 * 2
        a, b, c, d, through, out = branch[u], branch[u + 1], branch[v], branch[v + 1], run[heading], leave[heading]
        for n in range(len(out)):
            out[n] = min(out[n], through[n] + min(min(a[n], b[n]), min(c[n], d[n])) + cost)


@kernel
def tee_across(first: Array, second: Array, bend: float, leave: Array) -> None:
    """Lower `leave` by tees where two waves meet head on and leave by the branch."""
    cost = np.float32(bend)
    for heading in range(6):
        out = leave[heading]
        for other in range(1, 3):
            u = ((heading >> 1) + other) % 3 * 2
            a, b, c, d = first[u], second[u + 1], first[u + 1], second[u]
            for n in range(len(out)):
                out[n] = min(out[n], min(a[n] + b[n], c[n] + d[n]) + cost)


@kernel
def ray(flags: Array, lattice: Lattice, tolls: Tolls, start: int, heading: int) -> tuple[Array, Array, Array]:
    """The nodes in sight from a node, itself first, with the distance and the cost to each."""
    axis = heading >> 1
    count, lines = lattice.shape[axis], lattice.lines[axis]
    nodes, distances, costs = np.empty(count, np.int64), np.zeros(count), np.zeros(count)
    i, seen, nodes[0] = start // lattice.stride[axis] % count, 1, start
    while seen == 1 or not flags[nodes[seen - 1]] & STOP:
        node = step(flags, lattice.stride, nodes[seen - 1], heading)
        if node < 0:
            break
        j = i - 1 if heading & 1 else i + 1
        length = abs(lines[j] - lines[i])
        nodes[seen], distances[seen] = node, distances[seen - 1] + length
        costs[seen] = costs[seen - 1] + length * (rate(flags[node], tolls) + rate(flags[nodes[seen - 1]], tolls)) / 2
        i, seen = j, seen + 1
    return nodes[:seen], distances[:seen], costs[:seen]
