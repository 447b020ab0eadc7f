"""Flows: the time that they take, how near they are to EPANET and fluids, and what the genetic search adds for loss."""

from __future__ import annotations

import random
from dataclasses import replace
from statistics import median
from typing import Any, Iterator
from unittest.mock import patch

from support.flows import flow_line, judged, misses, random_network, solved, with_flows
from support.jobs import case
from support.systems import EAST, UP, job, nozzle

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.engine.flow.calculation import flows_of
from PipeRouteWorkbench.engine.pipeline.pareto import ParetoSearch
from PipeRouteWorkbench.engine.plant.flowing import as_routed
from PipeRouteWorkbench.exchange.job_file import parse_job

from .timing import Row, spread, timed

SHARE_OF_ROUTING, TIMES_PLANT_50, MOST_MISS = 0.1, 12, 0.01
RUNS, NETWORKS, CONSUMER_LINES = 7, 100, 20
CONSUMERS_LIE = (1500, 9000), (-3000, 3000), (-2000, -500)


def rows() -> Iterator[Row]:
    yield from _times()
    networks = [random_network(seed) for seed in range(NETWORKS)]
    answers = judged(networks)
    for judge in answers[0]:
        flow, pressure = map(max, zip(*(misses(solved(n), answer[judge]) for n, answer in zip(networks, answers))))
        result = f"flows within {flow:.3%}, pressures within {pressure:.3%}"
        yield f"{NETWORKS} networks against {judge}", result, "", f"{MOST_MISS:.0%}", max(flow, pressure) <= MOST_MISS
    plant, room = with_flows(case("plant-50")), with_flows(case("paper-engine-room"))
    yield _over_the_seeds("plant-50", [plant])
    yield _over_the_seeds("engine room", [room])
    yield _over_the_seeds("lines to random consumers", [_to_consumers(seed) for seed in range(CONSUMER_LINES)])


def _times() -> Iterator[Row]:
    plain, small, large = (
        parse_job(data) for data in (case("plant-50"), with_flows(case("plant-50")), with_flows(case("plant-500")))
    )
    routings = pr.route_job(small), pr.route_job(large)
    without, routing = zip(*([timed(pr.route_job, plant)[0] for plant in (plain, small)] for _ in range(3)))
    plants = [(as_routed(plant.pipelines, found), plant.up) for plant, found in zip((small, large), routings)]
    fifty, five_hundred = zip(*([timed(flows_of, *plant)[0] for plant in plants] for _ in range(RUNS)))
    share, times = median(fifty) / median(without), median(five_hundred) / median(fifty)
    result = f"{share:.1%} of its routing without flows"
    yield "flow of plant-50", result, spread(fifty), f"{SHARE_OF_ROUTING:.0%}", share <= SHARE_OF_ROUTING
    result = f"{times:.1f} times plant-50"
    yield "flow of plant-500", result, spread(five_hundred), f"{TIMES_PLANT_50} times", times <= TIMES_PLANT_50
    result = f"{median(routing) / median(without):.2f} times its routing without flows"
    yield "routing plant-50 with flows, and the loss of each alternative", result, spread(routing), "", None


def _to_consumers(seed: int) -> Any:
    dice = random.Random(seed)
    places = [[dice.randrange(*span, 50) for span in CONSUMERS_LIE] for _ in range(dice.randint(3, 5))]
    ends = (nozzle(f"C{n}", at, UP, "DN50", flow=dice.uniform(3, 15)) for n, at in enumerate(places))
    return job(flow_line(nozzle("S", (0, 0, 0), EAST, "DN65", pressure=4), *ends))


def _over_the_seeds(name: str, jobs: list[Any]) -> Row:
    """Each line that has branches is routed alone, so that both searches have the same obstacles."""
    gains = []
    for plant in map(parse_job, jobs):
        for alone in (replace(plant, pipelines=(line,)) for line in plant.pipelines if len(line.nozzles) > 2):
            with patch.object(ParetoSearch, "_evolved", return_value=[]):
                seeded = _least_loss(alone)
            gains.append(1 - _least_loss(alone) / seeded)
    result = f"lower in {sum(gain > 1e-3 for gain in gains)} of {len(gains)} lines, by up to {max(gains):.1%}"
    return f"{name}: the least loss against that of the seeds", result, "", "", None


def _least_loss(plant: Any) -> float:
    return float(min(trade.loss for trade in pr.route_job(plant).pipelines[0].trades if trade.loss))
