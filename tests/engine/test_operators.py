import numpy as np
import pytest

from PipeRouteWorkbench.engine.genetic.operators import Breeding, breed, drop_loops
from PipeRouteWorkbench.engine.maze.lee import expand, make_dice, retrace
from PipeRouteWorkbench.engine.space.lattice import make_lattice, open_flags
from PipeRouteWorkbench.engine.space.marking import block

SIDE, LONGEST = 12, 60


@pytest.mark.parametrize("seed", range(20))
def test_paths_stay_connected_loop_free_and_clear_of_obstacles(seed):
    dice = np.random.default_rng(seed)
    lattice = make_lattice([np.arange(float(SIDE))] * 3)
    low = dice.integers(1, SIDE - 3, (10, 3))
    boxes = np.column_stack([low, low + dice.integers(0, 3, (10, 3)), np.full(10, 0.5)])
    flags = open_flags(lattice)
    block(flags, lattice, boxes, 0, 0.0, False)
    start, goal = 0, lattice.size - 1
    how = Breeding(flags, lattice, np.zeros(lattice.size, np.int32), make_dice(seed), 0.9, 0.5)
    tags = expand(flags, lattice.stride, goal)
    chains, sizes = np.zeros((20, LONGEST), np.int32), np.full(20, tags[start], np.int64)
    for row in chains:
        row[: tags[start]] = retrace(flags, lattice.stride, tags, start, how.dice)
    seen = set()
    for _ in range(25):
        breed(chains, sizes, how)
        for row, size in zip(chains, sizes):
            chain = row[:size]
            points = np.column_stack(np.unravel_index(chain, (SIDE,) * 3))
            assert (chain[0], chain[-1], len(set(chain))) == (start, goal, size) and size <= LONGEST
            assert (np.abs(np.diff(points, axis=0)).sum(axis=1) == 1).all()
            assert not ((points[:, None] >= boxes[:, :3]) & (points[:, None] <= boxes[:, 3:6])).all(axis=2).any()
            seen.add(chain.tobytes())
        chains, sizes = chains[::-1].copy(), sizes[::-1].copy()
    assert len(seen) > 100


def test_a_loop_is_cut_out():
    path = np.array([0, 1, 2, 3, 2, 1, 4, 5, 4, 6], np.int32)
    assert path[: drop_loops(path, len(path), np.full(7, 3, np.int32))].tolist() == [0, 1, 4, 6]
