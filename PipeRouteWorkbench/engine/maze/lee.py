"""The paper's maze (3.3): wave expansion from a node, and random retracing to it."""

from __future__ import annotations

import numpy as np

from ..runtime.arrays import Chain, Flags, Integers, Tags
from ..runtime.jit import brief_kernel, helper, kernel, wide
from ..space.lattice import STOP, Lattice, step


@helper
def draw(dice: Integers, count: int) -> int:
    """A random number below `count`. The state is the caller's, so threads cannot disturb it."""
    dice[0] = dice[0] * 48271 % 2147483647
    return int((dice[0] - 1) * count // 2147483646)


def make_dice(seed: int) -> Integers:
    return np.array([seed % 2147483646 + 1], np.int64)


@kernel
def expand(flags: Flags, stride: Integers, start: int) -> Tags:
    """Tag the start 1 and each other node one more than its nearest neighbour; 0 is out of reach."""
    tags, queue = np.zeros(len(flags), np.int32), np.empty(len(flags), np.int32)
    tags[start], queue[0], head, tail = 1, start, 0, 1
    while head < tail:
        here = wide(queue[head])
        head += 1
        for heading in range(6 if here == start or not flags[here] & STOP else 0):
            there = step(flags, stride, here, heading)
            if there >= 0 and tags[there] == 0:
                tags[there], queue[tail] = tags[here] + 1, there
                tail += 1
    return tags


@brief_kernel
def retrace(flags: Flags, stride: Integers, tags: Tags, goal: int, dice: Integers) -> Chain:
    """From the goal down the tags, keeping a random heading for as long as it leads down."""
    path = np.empty(tags[goal], np.int32)
    here, heading = goal, draw(dice, 6)
    for i in range(len(path)):
        path[i] = here
        while tags[here] > 1:
            there = step(flags, stride, here, heading)
            if there >= 0 and tags[there] == tags[here] - 1 and (tags[there] == 1 or not flags[there] & STOP):
                here = there
                break
            heading = draw(dice, 6)
    return path


@helper
def _towards(lattice: Lattice, here: int, goal: int, axis: int) -> int:
    """The heading along an axis that nears the goal, or -1."""
    stride, count = lattice.stride[axis], lattice.shape[axis]
    ahead = goal // stride % count - here // stride % count
    return -1 if ahead == 0 else 2 * axis + (1 if ahead < 0 else 0)


@helper
def assistant_path(
    flags: Flags, lattice: Lattice, start: int, goal: int, path: Chain, size: int, dice: Integers
) -> int:
    """Append the nodes after `start` up to the goal (3.6.1); return the new size, or -1 at a dead end.

    In the box between the two, the wave's tags fall towards the goal along every axis, so the
    retrace needs no wave: it keeps one such heading until it is blocked or level with the goal.
    """
    here, axis, refused = start, draw(dice, 3), 0
    turn = 1 + draw(dice, 2)
    while here != goal:
        heading = _towards(lattice, here, goal, axis)
        stride, count = lattice.stride[axis], lattice.shape[axis]
        refused += 1
        for _ in range(abs(goal // stride % count - here // stride % count)):
            there = step(flags, lattice.stride, here, heading)
            if there < 0 or flags[there] & STOP or size == len(path):
                break
            path[size], here, size, refused = there, there, size + 1, 0
        if refused == 3:
            return -1
        axis = (axis + turn) % 3
    return size
