"""The adaptive region (paper 3.2), and the uniform grid over it."""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ...model.vectors import Vec
from ..jit import Array


def adaptive_region(points: Sequence[Vec], margin: float, space: Array) -> Array:
    """Equation 6: the box round the points, wider by the margin, within the space."""
    at = np.array(points)
    return np.concatenate([np.maximum(at.min(axis=0) - margin, space[:3]), np.minimum(at.max(axis=0) + margin, space[3:])])


def first_margin(points: Sequence[Vec], od: float, turn: float) -> float:
    """Room to get round modest equipment, and to turn back in front of a nozzle."""
    return max(0.15 * float(np.linalg.norm(np.ptp(np.array(points), axis=0))), 6 * od + 2 * turn)


def uniform_cells(region: Array, cell: float) -> float:
    return float(np.prod((region[3:] - region[:3]) / cell + 1))


def uniform_lines(region: Array, origin: Array, cell: float) -> list[Array]:
    """Through the centres of the region's cells."""
    first, last = np.ceil((region[:3] - origin) / cell - 0.5), np.floor((region[3:] - origin) / cell - 0.5)
    return [origin[a] + (np.arange(first[a], last[a] + 1) + 0.5) * cell for a in range(3)]
