"""From routes to the workshop's package: spools, isometrics of lines and spools, bill, bend tables, PCF and IFC."""

from __future__ import annotations

import tempfile
from dataclasses import replace
from statistics import median
from typing import Any, Iterator

from support.jobs import case
from support.spooled import lines_of
from support.tidiness import tidy_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.package import write_package
from PipeRouteWorkbench.exchange.plant import Plant
from PipeRouteWorkbench.model.fabrication.fabrication import OVERSIZE, cut_up
from PipeRouteWorkbench.model.numbering import Numbering

from .timing import Row, spread, timed

SECONDS, TIMES_THE_50 = 10, 12
REPEATS = 3


def rows() -> Iterator[Row]:
    yield from _compared("", case("plant-50"), case("plant-500"))
    yield from _compared(", asme-150 and tidy", _flanged(tidy_plant()), _flanged(tidy_plant("plant-500")))
    job = parse_job(_flanged(case("plant-50"), site_joints="flange", spool_length=6000))
    seconds, routing = timed(pr.route_job, job)
    spools = sum(len(own.ledger.spools.marks) for own in routing.pipelines if own.ledger)
    oversize = routing.count_notes(*OVERSIZE.values())
    yield (
        "routing plant-50 in flanged spools of 6 m",
        f"{spools} spools, {oversize} too large",
        spread([seconds]),
        "",
        None,
    )


def _flanged(job: Any, **rules: Any) -> Any:
    for nozzle in (own for line in job["pipelines"] for own in line["nozzles"]):
        nozzle["end"] = "flange"
    return {**job, "rules": {**job["rules"], "spec": "asme-150", **rules}}


def _compared(kind: str, *jobs: Any) -> Iterator[Row]:
    """The small one is timed before and after the large, for the machine's speed drifts."""
    small, large = (Plant("", lines_of(job, pr.route_job(job)), job.up) for job in map(parse_job, jobs))
    times = [timed(_package, small)[0] for _ in range(REPEATS)]
    seconds, result = timed(_package, large)
    times += [timed(_package, small)[0] for _ in range(REPEATS)]
    yield f"package of plant-50{kind}", _package(small), spread(times), f"{SECONDS} s", max(times) <= SECONDS
    ratio = seconds / median(times)
    result = f"{result}; {ratio:.1f} times the 50"
    yield f"package of plant-500{kind}", result, spread([seconds]), f"{TIMES_THE_50} times", ratio <= TIMES_THE_50


def _package(plant: Plant) -> str:
    """The spools are cut anew, though routing has done that."""
    lines = [replace(own, ledger=cut_up(replace(own, ledger=Numbering()), plant.up).ledger) for own in plant.pipelines]
    with tempfile.TemporaryDirectory() as folder:
        sheets = sum(own.suffix == ".svg" for own in write_package(plant._replace(pipelines=lines), folder))
    return f"{len(lines)} lines, {sum(len(own.ledger.spools.marks) for own in lines)} spools, {sheets} sheets"
