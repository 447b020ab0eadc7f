import numpy as np
import pytest

from PipeRouteWorkbench.engine.space.lattice import make_lattice
from PipeRouteWorkbench.engine.space.marking import flag_edges, flag_nodes


def scene(seed):
    """Whole numbers, so that many nodes lie exactly on a box or at its reach."""
    dice = np.random.default_rng(seed)
    axes = [np.unique(dice.integers(0, 30, dice.integers(1, 16))).astype(float) for _ in range(3)]
    low = dice.integers(-8, 32, (60, 3))
    return axes, np.column_stack([low, low + dice.integers(0, 12, (60, 3)), dice.integers(0, 3, 60)]).astype(float)


def gaps(axes, boxes):
    points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, 1, 3)
    return np.linalg.norm(np.maximum(np.maximum(boxes[:, :3] - points, points - boxes[:, 3:6]), 0), axis=2)


@pytest.mark.parametrize("seed", range(20))
def test_the_nodes_within_reach_of_overlapping_boxes_are_flagged(seed):
    axes, boxes = scene(seed)
    boxes[:, 6] *= 2
    lattice = make_lattice(axes)
    flags = np.ones(lattice.size, np.int32)
    flag_nodes(flags, lattice, boxes, 8)
    assert flags.tolist() == (1 + 8 * (gaps(axes, boxes) <= boxes[:, 6]).any(axis=1)).tolist()


@pytest.mark.parametrize("seed", range(20))
def test_the_edges_whose_middles_are_in_overlapping_boxes_are_flagged(seed):
    axes, boxes = scene(seed)
    boxes[:, :6] += [-0.25] * 3 + [0.25] * 3
    lattice = make_lattice(axes)
    flags, expected = np.ones(lattice.size, np.int32), 1
    flag_edges(flags, lattice, boxes, 4)
    for axis, lines in enumerate(axes):
        middles = [*axes[:axis], (lines + np.append(lines[1:], np.inf)) / 2, *axes[axis + 1 :]]
        expected += (gaps(middles, boxes[boxes[:, 6] == axis]) == 0).any(axis=1) << 4 + axis
    assert flags.tolist() == expected.tolist()
