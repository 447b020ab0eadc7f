"""Plants of boxes: how near the routes of generated plants come to their reference, and a plant of 2,000 lines."""

from __future__ import annotations

import resource
from itertools import product
from statistics import median
from typing import Any, Iterator

import numpy as np
from support.jobs import case, total_cost
from support.reference import reference_cost
from support.tidiness import box_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job

from .timing import Row, apart, spread, timed

ABOVE_REFERENCE, TIMES_PLANT_50, GIGABYTES = 0.03, 48, 2
GENERATED = range(1, 7)  # random seeds


def rows() -> Iterator[Row]:
    yield apart(_two_thousand)
    plant = case("plant-50")
    yield _above_reference(
        "plant-50 and its mirror images", [_mirrored(plant, *flips) for flips in product((0, 1), repeat=2)]
    )
    yield _above_reference("six generated plants", [box_plant(seed) for seed in GENERATED])


def _above_reference(name: str, jobs: list[Any]) -> Row:
    seconds, routings = zip(*(timed(pr.route_job, parse_job(job)) for job in jobs))
    shares = [total_cost(routing) / reference_cost(job) - 1 for job, routing in zip(jobs, routings)]
    met = all(routing.complete for routing in routings) and max(shares) < ABOVE_REFERENCE
    return name, ", ".join(f"{share:+.1%}" for share in shares), spread(seconds), f"{ABOVE_REFERENCE:+.0%}", met


def _two_thousand() -> Row:
    """The memory is that of both processes, whose shared pages count twice."""
    small = parse_job(case("plant-50"))
    _, *before = (timed(pr.route_job, small)[0] for _ in range(4))
    took, routing = timed(pr.route_job, parse_job(_tiled(case("plant-500"))))
    memory = sum(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)) / 2**20
    times = took / median([*before, *(timed(pr.route_job, small)[0] for _ in range(3))])
    result = (
        f"{sum(bool(line.route) for line in routing.pipelines)} routed; {times:.0f} times plant-50; {memory:.2f} GB"
    )
    met = routing.complete and times <= TIMES_PLANT_50 and memory < GIGABYTES
    return "2,000 lines", result, spread([took]), f"{TIMES_PLANT_50} times; {GIGABYTES} GB", met


def _mirrored(job: Any, *flips: int) -> Any:
    signs = np.array([*(1 - 2 * flip for flip in flips), 1])
    return _placed(job, signs, np.where(signs < 0, job["space"]["max"], 0), "")


def _tiled(job: Any) -> Any:
    """Four copies, side by side on one floor."""
    far = np.array(job["space"]["max"])
    tiles = [_placed(job, np.ones(3), far * (x, y, 0), f"{x}{y} ") for x, y in product((0, 1), repeat=2)]
    lists = {key: [item for tile in tiles for item in tile[key]] for key in ("obstacles", "pipelines")}
    return {**job, **lists, "space": {**job["space"], "max": (far * (2, 2, 1)).tolist()}}


def _placed(job: Any, signs: Any, shift: Any, prefix: str) -> Any:
    def moved(nozzle: Any) -> Any:
        return {
            **nozzle,
            "at": (nozzle["at"] * signs + shift).tolist(),
            "direction": (nozzle["direction"] * signs).tolist(),
        }

    obstacles = [
        {"name": prefix + obstacle["name"], "box": np.sort(obstacle["box"] * signs + shift, axis=0).tolist()}
        for obstacle in job["obstacles"]
    ]
    lines = [{"name": prefix + line["name"], "nozzles": list(map(moved, line["nozzles"]))} for line in job["pipelines"]]
    return {**job, "obstacles": obstacles, "pipelines": lines}
