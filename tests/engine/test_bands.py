"""The sweep of eight lines at once, against a plain loop, on lattices whose sizes are no multiples of eight."""

import numba
import numpy as np
import pytest

from PipeRouteWorkbench.engine.maze.bands import add_up_tolls, tolls_needed
from PipeRouteWorkbench.engine.maze.sweeps import FAR, carry
from PipeRouteWorkbench.engine.space.lattice import CostPenalties, make_lattice, open_flags

GUARD = 16  # figures after each array, which must stay as they are


@numba.njit
def sweep(leave, arrive, tolls, flags, lattice, penalties, heading, lag):
    bands = np.empty((3, 256), np.float32)
    add_up_tolls(tolls, flags, lattice, penalties, heading // 2, np.empty(len(flags), np.float32), bands[0])
    return carry(leave, arrive, tolls, lattice, heading, lag, np.empty(32, np.int64), bands)


def plainly(leave, flags, lattice, heading, lag):
    axis, found = heading // 2, np.full(lattice.shape, FAR)
    lines = lattice.axis(axis)
    leave, flags, along = (np.moveaxis(array.reshape(found.shape), axis, 0) for array in (leave, flags, found))
    for start in range(len(lines)):
        for end in range(start + 1) if heading % 2 else range(start, len(lines)):
            length, is_shut = abs(lines[end] - lines[start]), flags[min(start, end) : max(start, end)] >> axis & 1
            if length >= lag:
                along[end] = np.minimum(along[end], np.where(is_shut.any(axis=0), FAR, leave[start] + length))
    return found.ravel()


@pytest.mark.parametrize("shape", [(1, 1, 2), (2, 3, 1), (5, 1, 7), (3, 9, 8), (11, 4, 17), (9, 10, 3)])
@pytest.mark.parametrize("lag", [0.0, 150.0])
def test_a_sweep_finds_the_cheapest_straight_to_each_node(shape, lag):
    dice = np.random.default_rng(sum(shape))
    lattice = make_lattice([np.cumsum(dice.integers(1, 800, count) / 4) for count in shape])
    flags = open_flags(lattice) | np.bitwise_and(*dice.integers(8, size=(2, lattice.size), dtype=np.int32))
    leave = np.where(dice.random(lattice.size) < 0.4, dice.uniform(0, 900, lattice.size), FAR).astype(np.float32)
    for heading in range(6):
        arrive, tolls = (np.full(size + GUARD, FAR, np.float32) for size in (lattice.size, tolls_needed(lattice)))
        gains = sweep(leave, arrive[:-GUARD], tolls[:-GUARD], flags, lattice, CostPenalties(), heading, lag)
        wanted = plainly(leave, flags, lattice, heading, lag)
        assert arrive[:-GUARD] == pytest.approx(wanted, abs=0.01) and gains == (wanted < FAR).any()
        assert (arrive[-GUARD:] == FAR).all() and (tolls[-GUARD:] == FAR).all()
