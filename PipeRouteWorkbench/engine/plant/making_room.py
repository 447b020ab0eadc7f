"""Changes a route whose spools are too large for want of room for their flanges or couplings.

The legs concerned are moved aside a little. If that does not do, the pipeline is searched for again as if it were as
thick as its flanges.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Iterator, Mapping, Sequence

from ...model.editing.skeleton import Skeleton
from ...model.editing.steering import with_leg_moved
from ...model.errors import InputError
from ...model.fabrication.site_joints import breaks_in, without_breaks
from ...model.job import Job, Settings
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.routing import Outcome, Route, Routing, Run
from ...model.vectors import Vec, across, along, cross, heading, scale
from ..context.context import TRIAL_SEARCH
from ..pipeline.breaks import Broken, overhang_of, with_breaks
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerPool
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes, laid_pipe, routed_pipes_of
from ..verify.assessment import described
from ..verify.route import first_fault
from .plant_state import PlantState

MOVES, LEGS_TRIED = 3, 3
OVERHANGS = (1.05, 2.1)  # by which a leg is moved
WORTHWHILE = 0.9  # a change must leave less than this of what the spools are too large by
MOST_SEARCHES = 20  # in one routing


def with_room(
    routing: Routing, cramped: Mapping[str, Broken], obstacles: ObstacleSet, settings: Settings, monitor: Monitor
) -> Routing:
    outcomes = {outcome.name: outcome for outcome in routing.pipelines}
    lines = {pipeline.name: pipeline for pipeline in obstacles.job.pipelines}
    lines.update({name: replace(lines[name], runs=outcome.runs) for name, outcome in outcomes.items() if outcome.route})
    routed_pipes, searches = routed_pipes_of(list(lines.values())), 0
    for name, first in cramped.items():
        monitor.report(Stage.ROOM_FOR_JOINTS(name=name), name)
        best, history = _moved_aside(first, obstacles, routed_pipes, monitor), outcomes[name].history
        if best.blocked and searches < MOST_SEARCHES:
            searches += 1
            runs = _searched_thick(replace(obstacles.job, pipelines=tuple(lines.values())), first, settings, monitor)
            best = _better(best, runs, obstacles, routed_pipes, monitor) or best
        is_dearer = Route(best.line.runs).elbows > Route(first.line.runs).elbows
        if best is not first and not (best.blocked and is_dearer):
            lines[name], way = best.line, Route(without_breaks(best.line.runs))
            routed_pipes.put(laid_pipe(best.line, best.line.runs))
            new = Outcome(
                name,
                Route(best.line.runs),
                None,
                (way,),
                history,
                (RouteNote.MOVED_FOR_JOINTS(),),
                0,
                ledger=best.line.ledger,
            )
            outcomes = {key: replace(outcome, layouts=()) for key, outcome in outcomes.items()}
            outcomes[name] = described(best.line, new, obstacles, routed_pipes)
    return replace(routing, pipelines=tuple(outcomes.values()))


def _searched_thick(job: Job, broken: Broken, settings: Settings, monitor: Monitor) -> tuple[Run, ...]:
    line = broken.line
    thick = replace(line, rules=replace(line.rules, clearance=line.rules.clearance + overhang_of(line)), runs=())
    job = replace(job, pipelines=tuple(thick if pipeline.name == line.name else pipeline for pipeline in job.pipelines))
    with WorkerPool(settings.threads, monitor.silent()) as worker_pool:
        plant = PlantState(ObstacleSet(job, monitor.check), settings, worker_pool, [thick], {})
        plant.find_bounds()
        return plant.route(thick, plant.routed_pipes, most_nodes=TRIAL_SEARCH).runs


def _moved_aside(best: Broken, obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor) -> Broken:
    for _ in range(MOVES):
        ways = sorted(_ways_aside(best, obstacles.job.up), key=lambda runs: Route(runs).elbows)
        better = next(filter(None, (_better(best, runs, obstacles, routed_pipes, monitor) for runs in ways)), None)
        if better is None:
            break
        best = better
    return best


def _ways_aside(broken: Broken, up: Vec) -> Iterator[tuple[Run, ...]]:
    line = replace(broken.line, runs=without_breaks(broken.line.runs))
    skeleton, overhang = Skeleton(line.runs), overhang_of(line)
    for pipe in sorted(broken.blocked, key=lambda leg: -leg.length)[:LEGS_TRIED]:
        way = heading(pipe.start, pipe.end)
        leg, top = skeleton.nearest_leg(along(pipe.start, way, pipe.length / 2), way), across(up, way)
        for times in (sign * overhang for overhang in OVERHANGS for sign in (1, -1)) if leg else ():
            for side in (top, cross(way, top)):
                with suppress(InputError):
                    assert leg
                    yield with_leg_moved(line, leg, scale(side, times * overhang), up).runs


def _better(
    best: Broken, runs: Sequence[Run], obstacles: ObstacleSet, routed_pipes: RoutedPipes, monitor: Monitor
) -> Broken | None:
    line = replace(best.line, runs=tuple(runs))
    if not runs or first_fault(line, runs, obstacles, routed_pipes):
        return None
    found = with_breaks(line, breaks_in(best.line.runs), obstacles, routed_pipes, monitor)
    return found if found.excess < WORTHWHILE * best.excess else None
