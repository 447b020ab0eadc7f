"""Quality and time of the engine, warm. A target counts as met only if the worst seed meets it."""

from __future__ import annotations

import json
import resource
from dataclasses import replace
from statistics import median
from typing import Any, Iterator, NamedTuple

import dijkstra3d
import numpy as np
from support.jobs import (
    REFERENCE_COST,
    case,
    manifold,
    random_job,
    sprinklers,
    total_cost,
    turned,
    unbounded,
    with_every_rule,
)
from support.oracle import faults_in
from support.planted import planted_job

import PipeRouteWorkbench as pr
from PipeRouteWorkbench.exchange.job_file import parse_job
from PipeRouteWorkbench.exchange.report import report_of
from PipeRouteWorkbench.model.messages.message import wording_of
from PipeRouteWorkbench.model.messages.notes import RouteNote
from PipeRouteWorkbench.model.routing import Routing

from .timing import Row, spread, timed

SEEDS = 5
FITTED = ("out-of-line", "header", "gauge-branch", "crossing-pair", "tight-stub", "keepout-face")
PLANTED_JOBS = 20
FIELDS, THREADS_GAIN = 0.5, 1.5


class Trials(NamedTuple):
    name: str
    seconds: list[float]
    routings: list[Routing]

    def row(self, target: str, met: bool | None) -> Row:
        return self.name, self.result(), spread(self.seconds), target, met

    @property
    def complete(self) -> bool:
        return all(routing.complete for routing in self.routings)

    def within(self, share: float, seconds: float) -> bool:
        limit = (1 + share) * REFERENCE_COST[self.name]
        return self.complete and max(map(total_cost, self.routings)) <= limit and max(self.seconds) <= seconds

    def result(self) -> str:
        routing = sorted(self.routings, key=total_cost)[len(self.routings) // 2]
        routed = [outcome for outcome in routing.pipelines if outcome.route]
        length, bends = sum(o.route.length for o in routed), sum(o.route.bends for o in routed)
        text = f"{len(routed)} of {len(routing.pipelines)}; {length:,.0f} mm, {bends} bends"
        reference = REFERENCE_COST.get(self.name.partition(",")[0])
        if reference:
            text += f"; cost {total_cost(routing) / reference - 1:+.1%}"
            if routing.engine == "default":
                text += f" (seeds alone {sum(o.seed_cost or o.cost for o in routed) / reference - 1:+.1%})"
        return text


def trials(name: str, data: Any = None, seeds: int = SEEDS, **settings: Any) -> Trials:
    data = data or case(name)
    seconds, routings = zip(*(timed(pr.route_job, parse_job(data), seed, **settings) for seed in range(1, seeds + 1)))
    for routing in routings:
        assert faults_in(data, json.loads(json.dumps(report_of(routing)))) == []
    return Trials(name, list(seconds), list(routings))


def rows() -> Iterator[Row]:
    pr.route_job(parse_job(case("one-inlet")))
    branch = trials("paper-branch")
    best = all(r.pipelines[0].route.length < 1970 and r.pipelines[0].route.bends <= 8 for r in branch.routings)
    yield branch.row("better than 1,970 mm and 8 bends; 0.3 s", best and max(branch.seconds) <= 0.3)
    before, room, after = _distance_field(), trials("paper-engine-room"), _distance_field()
    allowed = FIELDS * (before + after) / 2
    yield room.row(f"+5%; {FIELDS} of a dijkstra3d field, {allowed:.2f} s", room.within(0.05, allowed))
    for name in ("jiang-branch", "dong-bian-parallel"):
        yield (found := trials(name)).row("+5%; 1 s", found.within(0.05, 1))
    for name in ("near-miss", "oblique", "thin-bulkhead", "one-inlet", "contested-hole", *FITTED):
        yield (found := trials(name)).row("routed; 1 s", found.complete and max(found.seconds) <= 1)
    boxed = trials("boxed-in")
    named = all("Cabinet" in (r["Trapped"].reason or "") and r["Free"].route for r in boxed.routings)
    yield boxed.row("one fails, with its blocker named; 1 s", named and max(boxed.seconds) <= 1)
    yield (found := trials("manifold of 20", manifold())).row("routed; 5 s", found.complete and max(found.seconds) <= 5)
    found = trials("200 sprinklers", sprinklers(), 2)
    yield found.row("routed; 30 s", found.complete and max(found.seconds) <= 30)
    yield from (_planted(spare, most) for spare, most in ((2, 3), (25, 0)))
    yield from _plants()
    yield from _paper_engine()
    yield _genetic_gain()


def _plants() -> Iterator[Row]:
    plant = trials("plant-50")
    yield plant.row("+3%; 10 s", plant.within(0.03, 10))
    yield _turned_plant()
    yield _threads()
    yield _rerouting(plant.routings[0])
    ruled = trials("plant-50 with every rule", with_every_rule(case("plant-50")), 3)
    times = median(ruled.seconds) / median(plant.seconds)
    yield ruled.row(f"3 times plant-50 (it is {times:.1f})", ruled.complete and times <= 3)
    large = trials("plant-500", seeds=2)
    times, memory = median(large.seconds) / median(plant.seconds), resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    target = f"15 times plant-50 (it is {times:.1f}); 2 GB (it is {memory / 2**20:.2f})"
    yield large.row(target, large.complete and times <= 15 and memory <= 2 * 2**20)


def _planted(spare: float, most: int) -> Row:
    jobs = [trials("", planted_job(seed, spare), 1) for seed in range(PLANTED_JOBS)]
    outcomes = [outcome for job in jobs for outcome in job.routings[0].pipelines]
    failed, name = sum(not outcome.route for outcome in outcomes), f"planted ways, {spare} mm to spare"
    target, seconds = "under 5% fail" if most else "none fails", spread([job.seconds[0] for job in jobs])
    return name, f"{failed} of {len(outcomes)} fail", seconds, target, failed <= most


def _turned_plant() -> Row:
    """Its space is walled, for bounds do not turn with a model."""
    data = unbounded(case("plant-50"))
    runs = [timed(pr.route_job, turned(data, degrees)[0]) for degrees in (0, 0.2, 30, 73)]
    routes = [[own.route for own in routing.pipelines if own.route] for _, routing in runs]
    bends, lengths = (
        [sum(own.bends for own in each) for each in routes],
        [sum(own.length for own in each) for each in routes],
    )
    result = f"{', '.join(map(str, bends))} bends; length within {max(lengths) / min(lengths) - 1:.2%}"
    met = len(set(bends)) == 1 and max(lengths) < 1.01 * min(lengths)
    return "plant-50 turned by 0, 0.2, 30 and 73°", result, spread([took for took, _ in runs]), "the same; 1%", met


def _threads() -> Row:
    """In pairs, one after the other, for the machine's speed drifts."""
    pairs = [[timed(pr.route_job, parse_job(case("plant-50")), threads=count) for count in (1, 2)] for _ in range(7)]
    gain, same = median(one[0] / two[0] for one, two in pairs), all(a[1].pipelines == b[1].pipelines for a, b in pairs)
    result = f"{'the same' if same else 'OTHER'} routes; two are {gain:.2f} times as fast"
    seconds = spread([one[0] for one, _ in pairs])
    return "plant-50 on one thread", result, seconds, f"{THREADS_GAIN} times", same and gain >= THREADS_GAIN


def _rerouting(routing: Routing) -> Row:
    """Each two-nozzle line in turn, its first nozzle moved 40 mm across its face."""
    job, seconds, routed = parse_job(case("plant-50")), [], 0
    laid = [replace(pipeline, runs=routing[pipeline.name].runs) for pipeline in job.pipelines]
    for pipeline in (pipeline for pipeline in laid if len(pipeline.nozzles) == 2):
        first, second = pipeline.nozzles
        moved = replace(first, at=tuple(np.add(first.at, 40 * np.roll(first.direction, 1))))
        lines = tuple(replace(p, nozzles=(moved, second)) if p is pipeline else p for p in laid)
        took, again = timed(pr.route_job, replace(job, pipelines=lines), only=[pipeline.name])
        seconds.append(took)
        routed += again.complete
    met = max(seconds) <= 0.3 and routed == len(seconds)
    return "one line of plant-50 again", f"{routed} of {len(seconds)}, one at a time", spread(seconds), "0.3 s", met


def _paper_engine() -> Iterator[Row]:
    branch = trials("paper-branch, paper engine", case("paper-branch"), 10, engine="paper")
    routes = [routing.pipelines[0].route for routing in branch.routings]
    length, bends = median(route.length for route in routes), median(route.bends for route in routes)
    yield branch.row(
        "within 5% and two bends of 1,970 mm and 8", abs(length / 1970 - 1) <= 0.05 and abs(bends - 8) <= 2
    )
    room = trials("paper-engine-room, paper engine", case("paper-engine-room"), 3, engine="paper")
    notes = (note for routing in room.routings for outcome in routing.pipelines for note in outcome.notes)
    unaided = RouteNote.SEEDED not in map(wording_of, notes)
    yield room.row("routed, without the default engine's seeds", room.complete and unaided)


def _genetic_gain() -> Row:
    outcomes = [o for seed in range(60) for o in pr.route_job(parse_job(random_job(seed))).pipelines if o.seed_cost]
    gains = [1 - o.cost / o.seed_cost for o in outcomes if o.cost < o.seed_cost - 1]
    result = (
        f"the genetic search improves {len(gains)} of {len(outcomes)} pipelines, by {max(gains, default=0):.1%} at most"
    )
    return "60 random jobs", result, "", "", None


def _distance_field() -> float:
    """The mean of two, from both ends of the room."""
    field = np.ones((190, 112, 320), np.float32, order="F")
    for obstacle in case("paper-engine-room")["obstacles"]:
        field[tuple(slice(low // 30, high // 30) for low, high in zip(*obstacle["box"]))] = np.inf
    return (
        sum(
            timed(dijkstra3d.distance_field, field, source, connectivity=6)[0]
            for source in ((57, 20, 5), (57, 20, 303))
        )
        / 2
    )
