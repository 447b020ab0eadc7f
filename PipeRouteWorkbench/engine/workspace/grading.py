"""Pipe grading, routing order and key points (paper 2.2.3 and 3.1)."""

from __future__ import annotations

import math
from typing import Iterable, NamedTuple, Sequence

from ...model import sizes
from ...model.job import Pipeline
from ...model.routing import Run
from ...model.vectors import Vec


class Grade(NamedTuple):
    """One diameter of a pipeline.

    A claim is the length of straight that a fitting takes, with half the least straight between
    two. A straight is long enough if it is as long as the claims at its two ends together.
    """

    od: float
    wall: float
    bend_radius: float
    radius: float  # over the insulation
    elbow_claim: float
    tee_claim: float
    reduced_claim: float = 0.0  # of a tee whose run goes on through a reducer
    reduced_run: float = 0.0  # from that tee's centre to the reducer's small end


def grades_of(pipeline: Pipeline) -> list[Grade]:
    rules, grades = pipeline.rules, []
    for index, od in enumerate(pipeline.diameters):
        wall = max(nozzle.wall for nozzle in pipeline.nozzles if pipeline.grade_of(nozzle.od) == index)
        bend, half = rules.radius_for(od), rules.min_straight / 2
        arm = sizes.tee_arm(od)
        reduced = arm + rules.min_straight + sizes.reducer_length(od)
        grades.append(
            Grade(od, wall, bend, od / 2 + rules.insulation, bend + half, arm + half, reduced + half, reduced)
        )
    return grades


def has_sizes_of(pipeline: Pipeline, runs: Sequence[Run]) -> bool:
    """Whether runs have the walls and bend radii that the pipeline would get now."""
    return {grade[:3] for grade in grades_of(pipeline)} >= {(run.od, run.wall, run.bend_radius) for run in runs}


def routed_grades(pipeline: Pipeline) -> list[int]:
    """The grade that each nozzle is routed in. A lone largest nozzle takes a reducer to the next."""
    grades = [pipeline.grade_of(nozzle.od) for nozzle in pipeline.nozzles]
    return [max(grade, 1) for grade in grades] if grades.count(0) == 1 else grades


def routing_order(pipelines: Iterable[Pipeline]) -> list[Pipeline]:
    """Largest first; equals stay in the order given."""
    return sorted(pipelines, key=lambda pipeline: -pipeline.diameters[0])


def extension_cells(diameter: float, cell: float) -> int:
    """Equation 1: by how many cells obstacles grow for a pipe."""
    ratio = diameter / (2 * cell)
    return int(ratio) + (ratio - int(ratio) > 0.5)


def key_point(candidates: Sequence[Vec], points: Sequence[Vec]) -> int:
    """Equation 5: the index of the candidate with the least sum of distances to the points."""
    return min(range(len(candidates)), key=lambda i: sum(math.dist(candidates[i], point) for point in points))
