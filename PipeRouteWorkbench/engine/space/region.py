"""The adaptive region (paper 3.2), and the uniform grid over it."""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ...model import limits
from ...model.errors import InputError
from ...model.job import Job
from ...model.network.nozzle_parts import with_piece
from ...model.pipeline import Pipeline
from ...model.vectors import Vec
from ..runtime.arrays import Bounds, Floats

MARGIN_SHARE = 0.15  # of the nozzles' diagonal: more finds long detours sooner, and slows every pipeline
MARGIN_DIAMETERS = 6


def adaptive_region(points: Sequence[Vec], margin: float, space: Bounds) -> Bounds:
    """Equation 6: the box round the points, wider by the margin, within the space."""
    at = np.array(points)
    return np.concatenate(
        [np.maximum(at.min(axis=0) - margin, space[:3]), np.minimum(at.max(axis=0) + margin, space[3:])]
    )


def first_margin(points: Sequence[Vec], od: float, turn: float) -> float:
    """Room to get round modest equipment, and to turn back in front of a nozzle."""
    return max(MARGIN_SHARE * float(np.linalg.norm(np.ptp(np.array(points), axis=0))), MARGIN_DIAMETERS * od + 2 * turn)


def paper_region(pipeline: Pipeline, space: Bounds, widened: int = 1) -> Bounds:
    rules, od = pipeline.rules, pipeline.diameters[0]
    points = [*(nozzle.at for nozzle in pipeline.nozzles), *pipeline.waypoints]
    turn = (
        rules.radius_for(od)
        + rules.min_straight / 2
        + max(with_piece(pipeline, nozzle) for nozzle in pipeline.nozzles)
        + rules.clearance
    )
    return adaptive_region(points, widened * first_margin(points, od, turn), space)


def check_paper_grid(job: Job) -> None:
    """Refuse a uniform grid that would exhaust memory, before any work is done."""
    cell, space = job.cell_size, np.ravel(job.space) if job.space else np.repeat([-np.inf, np.inf], 3)
    for pipeline in job.pipelines:
        cells = uniform_cells(paper_region(pipeline, space), cell)
        if cells > limits.PAPER_CELLS and not pipeline.locked:
            enough = np.ceil(cell * (cells / limits.PAPER_CELLS) ** (1 / 3) * 1.1)
            raise InputError(
                f"cell: {cell:g} mm makes {cells:.3g} cells for {pipeline.name}, and the paper engine takes "
                f"{limits.PAPER_CELLS:,} at most. Use a cell of {enough:.0f} mm or more, or the default engine."
            )


def uniform_cells(region: Bounds, cell: float) -> float:
    return float(np.prod((region[3:] - region[:3]) / cell + 1))


def uniform_lines(region: Bounds, origin: Floats, cell: float) -> list[Floats]:
    """Through the centres of the region's cells."""
    first, last = np.ceil((region[:3] - origin) / cell - 0.5), np.floor((region[3:] - origin) / cell - 0.5)
    return [origin[a] + (np.arange(first[a], last[a] + 1) + 0.5) * cell for a in range(3)]
