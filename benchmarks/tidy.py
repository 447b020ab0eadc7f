"""Headroom, bundles and supports against the plain routing, and the plant's search against its seeds."""

from __future__ import annotations

import json
from statistics import median
from typing import Any, Callable, Iterator

from support.held import support_faults_in
from support.jobs import case, total_cost
from support.oracle import faults_in
from support.tidiness import box_plant, bundled, in_aisles, tidied, tidy_plant

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.model.messages.faults import SupportFault
from PipeRouteWorkbench.model.routing import Routing
from PipeRouteWorkbench.model.rules import TIDY

from .timing import Row, spread, timed

IN_AISLES, BUNDLED, COST, TIME = 0.01, 0.4, 1.3, 4
FEWER_SUPPORTS, LESS_COST = 0.05, 0.03
SEEDS = (1, 2, 3)
Router = Callable[..., Routing]


def rows() -> Iterator[Row]:
    pr.route_job(parse_job(tidied(box_plant(0, 2, 2, 4))))  # loads the engine
    yield from _of_boxes("plant-50", case("plant-50"), tidy_plant())
    yield from _of_boxes("a taller plant of 40 lines", box_plant(2, 4, 4, 40, 5000, 7000))
    yield from _of_vessels()
    single = sum(len(own.ways) == 1 for own in pr.route_job(parse_job(case("plant-50"))).pipelines)
    yield "plant-50, plain", f"{single} of its lines have one way only", "", "", None
    seconds, routing = timed(pr.route_job, parse_job(tidy_plant("plant-500")))
    yield "plant-500, tidy", _figures(routing, case("plant-500")), spread([seconds]), "", None


def _of_boxes(name: str, plain: Any, tidy: Any = None) -> Iterator[Row]:
    tidy = tidy or tidied(plain)

    def check(routing: Routing) -> None:
        assert (
            faults_in(tidy, json.loads(json.dumps(report_of(routing)))) + support_faults_in(tidy, routing, True) == []
        )

    def router(job: Any) -> Router:
        return lambda seed, **settings: pr.route_job(parse_job(job), seed, **settings)

    return _compared(name, router(plain), router(tidy), plain, check)


def _of_vessels() -> Iterator[Row]:
    """Its floor and beams are found to be structure. For the aisles, each vessel counts as the box round it."""
    from support.vessel_plant import vessel_plant

    plain, tidy = vessel_plant(50, 1), vessel_plant(50, 1, **TIDY)
    vessels = (obj.Shape.BoundBox for obj in plain.Objects if obj.Name.startswith("V"))
    boxes = [{"box": [[own.XMin, own.YMin, 0], [own.XMax, own.YMax, own.ZMax]]} for own in vessels]

    def router(doc: Any) -> Router:
        pr.route(doc)  # meshes it
        return lambda seed, **settings: pr.route(doc, seed, **settings)

    def check(_routing: Routing) -> None:
        assert {own.rule for own in pr.check(tidy)} <= {"span"}

    return _compared(
        "vessel plant", router(plain), router(tidy), {"space": {"min": [0, 0, 0]}, "obstacles": boxes}, check
    )


def _compared(name: str, plain: Router, tidy: Router, plan: Any, check: Callable[[Routing], None]) -> Iterator[Row]:
    """In turns, for the machine's speed drifts. The figures are the first seed's; all must meet the targets."""
    before, after, routings = [], [], []
    for seed in SEEDS:
        seconds, bare = timed(plain, seed)
        before.append(seconds)
        seconds, routing = timed(tidy, seed)
        check(routing)
        after.append(seconds)
        routings.append(routing)
    times, costs = median(after) / median(before), [total_cost(own) / total_cost(bare) for own in routings]
    met = (
        times <= TIME
        and max(costs) <= COST
        and all(
            own.complete
            and not _unheld(own)
            and in_aisles(plan, own.pipelines) <= IN_AISLES
            and bundled(own.pipelines) >= BUNDLED
            for own in routings
        )
    )
    result = f"{_figures(routings[0], plan)}; {costs[0]:.2f} times the cost, {times:.1f} times the time"
    yield f"{name}, tidy", result, spread(after), f"{IN_AISLES:.0%}; {BUNDLED:.0%}; {COST} times; {TIME} times", met
    seconds, seeds = timed(tidy, 1, generations=0)
    result = f"{_figures(seeds, plan)}; {total_cost(seeds) / total_cost(bare):.2f} times the cost"
    yield "its seeds alone", result, spread([seconds]), "", None
    gains = [(1 - own.supports / seeds.supports, 1 - total_cost(own) / total_cost(seeds)) for own in routings]
    result = "; ".join(f"{supports:.1%} of the supports and {cost:.1%} of the cost" for supports, cost in gains)
    met = all(supports >= FEWER_SUPPORTS or cost >= LESS_COST for supports, cost in gains)
    yield "what the search saves", result, "", f"{FEWER_SUPPORTS:.0%} or {LESS_COST:.0%}", met


def _figures(routing: Routing, plan: Any) -> str:
    routed = [own for own in routing.pipelines if own.route]
    shares = f"{in_aisles(plan, routed):.1%} in the aisles, {bundled(routed):.0%} bundled"
    supports = f"{routing.supports} supports, {_unheld(routing)} spans unheld"
    return f"{len(routed)} of {len(routing.pipelines)}; {shares}; {supports}"


def _unheld(routing: Routing) -> int:
    return routing.count_notes(SupportFault.UNHELD)
