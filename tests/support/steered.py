"""Pipelines with legs that were moved by hand."""

from dataclasses import replace

from PipeRouteWorkbench.engine.verify.assessment import Umpire
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.model.editing.steering import with_leg_moved
from PipeRouteWorkbench.model.routing import Run
from support.jobs import line_job, nozzle, only
from support.specified import DOWN, EAST, UP, WEST

BRIDGE = [(0, 0, 0), (0, 0, 600), (3000, 0, 600), (3000, 0, 0)]
ZIGZAG = [(0, 0, 0), (1000, 0, 0), (1000, 1500, 0), (4000, 1500, 0)]


def bridge_job(*more, **rules):
    return line_job(nozzle("A", BRIDGE[0], UP), nozzle("B", BRIDGE[-1], UP), *more, **rules)


def zigzag_job(*more, **rules):
    return line_job(nozzle("A", ZIGZAG[0], EAST), nozzle("B", ZIGZAG[-1], WEST), *more, **rules)


def teed_bridge():
    return laid(bridge_job(nozzle("C", (1500, 0, 1900), DOWN)), BRIDGE, [(1500, 0, 1900), (1500, 0, 600)])


def laid(data, *runs):
    """The job, with these corners for its pipeline's runs; or else routed."""
    job = parse_job(data)
    own = [Run(60.3, 60.3 / 15, 76.0, tuple(tuple(map(float, at)) for at in points)) for points in runs]
    return replace(job, pipelines=(replace(job.pipelines[0], runs=tuple(own) or only(data).runs),))


def moved(job, run, leg, by):
    """The job after a move that breaks no rule."""
    line = with_leg_moved(job.pipelines[0], (run, leg), by, job.up)
    assert Umpire(job).first_fault(line) is None
    return replace(job, pipelines=(line, *job.pipelines[1:]))


def corners(owner):
    """Of each run of a job's first pipeline, or of an outcome, in whole millimetres."""
    runs = owner.pipelines[0].runs if hasattr(owner, "pipelines") else owner.runs
    return [[tuple(round(value) for value in point) for point in run.points] for run in runs]


def has_leg(owner, start, end):
    """Whether one leg holds both points."""
    legs = (leg for points in corners(owner) for leg in zip(points, points[1:]))
    return any(
        all(min(a, b) <= min(c, d) and max(c, d) <= max(a, b) for a, b, c, d in zip(*leg, start, end)) for leg in legs
    )
