"""Whole systems: a header beside one pipeline with the same ends, and how many random systems are routed."""

from __future__ import annotations

from statistics import median
from typing import Iterator

from support.systems import header, random_system

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job

from .timing import Row, spread, timed

TIMES_ONE_PIPELINE, REPEATS = 2.0, 5
MOST_FAILED, SEEDS = 0.01, range(100)


def rows() -> Iterator[Row]:
    jobs = parse_job(header()), parse_job(header(as_one_pipeline=True))
    _, *pairs = ([timed(pr.route_job, job) for job in jobs] for _ in range(1 + REPEATS))
    times = median(lines[0] / whole[0] for lines, whole in pairs)
    met = times <= TIMES_ONE_PIPELINE and all(routing.complete for pair in pairs for _, routing in pair)
    seconds = spread([lines[0] for lines, _ in pairs])
    yield "header with 20 lines", f"{times:.2f} times one pipeline", seconds, f"{TIMES_ONE_PIPELINE} times", met
    took, routings = zip(*(timed(pr.route_job, parse_job(random_system(seed))) for seed in SEEDS))
    failed, count = sum(len(found.missing) for found in routings), sum(len(found.pipelines) for found in routings)
    result, met = f"{failed} of {count} lines failed", failed <= MOST_FAILED * count
    yield f"{len(SEEDS)} random systems", result, spread(took), f"{MOST_FAILED:.0%}", met
