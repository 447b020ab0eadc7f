"""Levels of detail for an obstacle's boxes: a tree in which each box holds those below it.

Any cut through the tree covers the whole obstacle. A rough cut costs room, and never safety.
"""

from __future__ import annotations

import math
from typing import NamedTuple, Sequence

import numpy as np

from ..runtime.arrays import REACH, Bounds, Boxes, Floats, Integers, ReachBoxes
from ..runtime.jit import brief_kernel, helper, kernel
from .boxes import curve_codes, gap_between

# Rows in depth-first order: a box; how far it may stand out from the finest boxes in it; the row after its own.
BoxTree = Floats
SLACK, AFTER = 6, 7
FOCUS_GROWTH = 0.25  # the slack allowed for each millimetre away from a focus
SLACKS = (0.0, *(4.0 * 1.7**step for step in range(40)))  # mm: those that are tried
USUAL_SLACK = 7  # the number of the slack that is tried first
NO_FOCUS = np.empty((0, 7))


class Detail(NamedTuple):
    """Boxes have less than `slack`; and within a box of `focus`, less than the figure in its last column.

    With `rough`, they come from a subdivision with larger cells, which is good enough for all but tight places.
    """

    rough: bool = False
    slack: float = 0.0
    focus: Floats = NO_FOCUS


FINEST = Detail()


def box_tree(boxes: Boxes) -> BoxTree:
    codes = curve_codes(boxes[:, :3] + boxes[:, 3:])
    order, tree = np.argsort(codes, kind="stable"), np.empty((2 * len(boxes) - 1, 8))
    _grow(codes[order], boxes[order], tree)
    return tree


def finest_boxes(tree: BoxTree) -> Boxes:
    return np.ascontiguousarray(tree[tree[:, AFTER] == np.arange(1, len(tree) + 1), :6])


def cut(tree: BoxTree, region: Bounds, near: float, detail: Detail, reach: float) -> ReachBoxes:
    """The boxes that cover what is `near` the region, each with this reach."""
    rows = np.empty((len(tree) // 2 + 1, 7))
    rows = rows[: _cut(tree, region, near, detail.slack, detail.focus, rows)]
    rows[:, REACH] = reach
    return rows


def slack_for(trees: Sequence[BoxTree], region: Bounds, near: float, most: int) -> float:
    """The least slack with which about so many boxes cover what is near the region; 0 if the finest do."""
    rows = np.empty((most + len(trees), 7))

    def is_enough(slack: float) -> bool:
        count = 0
        for tree in trees:
            more = _cut(tree, region, near, slack, NO_FOCUS, rows[count:])
            if more < 0:
                return False
            count += more
        return True

    step = USUAL_SLACK
    if is_enough(SLACKS[step]):
        while step and is_enough(SLACKS[step - 1]):
            step -= 1
        return SLACKS[step]
    return next(filter(is_enough, SLACKS[step + 1 :]))


@brief_kernel
def _cut(tree: BoxTree, region: Bounds, near: float, slack: float, focus: Floats, rows: ReachBoxes) -> int:
    """The number of rows filled, or -1 if they are too few."""
    node = count = 0
    while node < len(tree):
        box, after = tree[node], int(tree[node, AFTER])
        if gap_between(box, region) <= near:
            allowed = slack
            for f in range(len(focus) if box[SLACK] < slack else 0):
                allowed = min(allowed, focus[f, SLACK] + FOCUS_GROWTH * max(gap_between(box, focus[f]), 0.0))
            if after > node + 1 and box[SLACK] >= allowed:
                after = node + 1
            elif count == len(rows):
                return -1
            else:
                for column in range(6):
                    rows[count, column] = box[column]
                count += 1
        node = after
    return count


@helper
def _split(codes: Integers, low: int, high: int) -> int:
    """Where the highest bit changes in which these codes differ."""
    first, differing = codes[low], codes[low] ^ codes[high - 1]
    if differing == 0:
        return (low + high) >> 1
    while low < high:
        middle = (low + high) >> 1
        if codes[middle] ^ first ^ differing < codes[middle] ^ first:
            high = middle
        else:
            low = middle + 1
    return low


@helper
def _standing_out(whole: Floats, first: Floats, second: Floats) -> float:
    """How far the box round two boxes reaches from both: at its corners, or midway between the two."""
    farthest = 0.0
    for corner in range(9):
        to_first = to_second = 0.0
        for a in range(3):
            midway = (max(first[a], second[a]) + min(first[a + 3], second[a + 3])) / 2
            at = midway if corner == 8 else whole[a + 3 * (corner >> a & 1)]
            to_first += max(first[a] - at, at - first[a + 3], 0.0) ** 2
            to_second += max(second[a] - at, at - second[a + 3], 0.0) ** 2
        farthest = max(farthest, min(to_first, to_second))
    return math.sqrt(farthest)


@kernel
def _grow(codes: Integers, boxes: Boxes, tree: BoxTree) -> None:
    starts = np.empty(len(tree), np.int64)
    starts[0], tree[0, AFTER] = 0, len(tree)
    for node in range(len(tree)):
        low, after = starts[node], int(tree[node, AFTER])
        if after > node + 1:
            middle = _split(codes, low, low + (after - node + 1) // 2)
            second = node + 2 * (middle - low)
            starts[node + 1], tree[node + 1, AFTER], starts[second], tree[second, AFTER] = low, second, middle, after
    for node in range(len(tree) - 1, -1, -1):
        box = tree[node]
        if box[AFTER] == node + 1:
            box[SLACK] = 0.0
            for column in range(6):
                box[column] = boxes[starts[node], column]
        else:
            one, other = tree[node + 1], tree[int(tree[node + 1, AFTER])]
            for a in range(3):
                box[a], box[a + 3] = min(one[a], other[a]), max(one[a + 3], other[a + 3])
            box[SLACK] = max(one[SLACK], other[SLACK]) + _standing_out(box, one, other)
