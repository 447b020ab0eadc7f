"""What the kernels that score a team are given, and the table in which they lay its straights."""

from __future__ import annotations

from typing import NamedTuple

from ..runtime.arrays import Flags, Floats, Integers
from ..runtime.jit import helper, kernel_argument
from ..space.lattice import CostPenalties, Lattice

# A laid straight: its low end, its high end, then
GRADE, AXIS, LOW_CLAIM, HIGH_CLAIM = 6, 7, 8, 9
COLUMNS = 10
# Further columns, for the walk that finds the loss; a helper cannot make arrays.
WALKED, BEFORE, FAR_END, FORKS, FLOW, HEAD, WIDTH = range(COLUMNS, COLUMNS + 7)
ELBOW_CLAIM, TEE_CLAIM, BARE_RADIUS, REDUCED_CLAIM, BORE = range(5)  # the sizes of a grade


@kernel_argument
class Rulebook(NamedTuple):
    lattice: Lattice
    flags: Flags  # by grade
    penalties: CostPenalties
    sizes: Floats  # by grade
    grades: Integers  # by chain
    claims: Floats  # by chain and heading, of its nozzle; the last row is the key point's
    rises: Floats  # by heading: 1, 0 or -1 if pockets are forbidden, else all 0
    waypoints: Floats  # points on the first chain
    draws: Floats  # by chain, in mm³/s; empty without a flow
    viscosity: float  # kinematic, in mm²/s
    roughness: float


@helper
def place_of(lattice: Lattice, node: int, axis: int) -> float:
    return lattice.lines[axis, node // lattice.stride[axis] % lattice.shape[axis]]
