"""Rip-up and re-route: lets a pipeline go first that failed, or took a long detour, because of others."""

from __future__ import annotations

import math
from functools import partial
from itertools import accumulate
from typing import Iterator, Sequence

from ...model.job import Pipeline
from ...model.messages.failures import NoRoute
from ...model.messages.terms import Stage, Term, sentences
from ...model.routing import Fault, Outcome
from ...model.vectors import manhattan
from ..context.context import FULL_SEARCH, HASTY_SEARCH, CongestionCost
from ..context.ports import reservation
from ..diagnosis.causes import explain
from ..diagnosis.easing import figures_that_would_do
from ..maze.bound import MOST_NOZZLES
from ..runtime.arrays import grown
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerTask
from ..space.routed_pipes import RoutedPipes, laid_pipe
from ..verify.clashes import chord_faults
from .negotiation import Moves, negotiate
from .plant_state import PlantState

MOST_RIPPED = 6  # pipelines taken up to let a failed one through
MOST_MOVED = 2  # and to shorten a routed one
RESCUE_DEPTH = 2
CROSSING = 1.0  # bends that a route which goes first pays for each pipe that would have to move
OFFERS_TO_FIT, OFFERS_TO_GAIN = 12, 3  # in a negotiation: until both have a way, and for a cheaper one
WORTH_NEGOTIATING = 0.15  # as `WORTH_TRYING`
# Of the effort of routing all pipelines once. A fair cost sees only plain boxes, so among shapes few trials gain.
TRIALS_AMONG_BOXES, TRIALS_AMONG_SHAPES = 0.6, 0.1
CLOSE_TO_NOZZLE = 3  # bend radii
WORTH_TRYING = 0.01  # the share of its cost that a pipeline must stand to gain for others to be moved


def rescue(plant: PlantState, pipeline: Pipeline, settled: Sequence[Pipeline] = ()) -> bool:
    """Route a failed pipeline, if all that it displaces find another way; else say why not. `settled` ones stay."""
    plant.monitor.report(Stage.MAKING_ROOM(name=pipeline.name), pipeline.name)
    fault, wanted = plant.outcomes[pipeline.name].fault, None
    staying = [*settled, pipeline]
    for routed_pipes in _with_fewer_pipes(plant, pipeline, settled):
        outcome = plant.route(pipeline, routed_pipes)
        if not outcome.route:
            continue
        others, before, wanted = _in_the_way(plant, pipeline, outcome), plant.saved(), outcome
        if len(others) <= MOST_RIPPED:
            _displace(plant, pipeline, outcome, others)
            if all(plant.is_routed(o) or (len(staying) < RESCUE_DEPTH and rescue(plant, o, staying)) for o in others):
                return True
        plant.restore(before)
    if wanted and not settled and _negotiated(plant, pipeline, wanted):
        return True
    if fault and fault.rule not in ("error", "doubled", "flange") and not settled:
        fault = _crowded_out(plant, pipeline, wanted) if wanted else _explained(plant, pipeline, fault)
        plant.outcomes[pipeline.name] = Outcome(pipeline.name, fault=fault)
    return False


def _negotiated(plant: PlantState, pipeline: Pipeline, wanted: Outcome) -> bool:
    others, before = _in_the_way(plant, pipeline, wanted), plant.saved()
    if len(others) <= MOST_RIPPED:
        _displace(plant, pipeline, wanted, others)
        if all(plant.is_routed(other) or _agreed(plant, pipeline, other) for other in others):
            return True
    plant.restore(before)
    return False


def _agreed(plant: PlantState, first: Pipeline, second: Pipeline) -> bool:
    for moved, outcome in next(negotiate(plant, first, second, OFFERS_TO_FIT), []):
        plant.lay(moved, outcome)
    return plant.is_routed(second)


def improve(plant: PlantState) -> None:
    """Try the pipelines that lie farthest above their bounds, and keep what lowers the total.

    The trials run side by side on copies of the plant. One that another has overtaken is made again.
    """

    def started(pipeline: Pipeline) -> WorkerTask[Moves]:
        return plant.worker_pool.start(partial(_trial, plant.copy(), pipeline))

    before, hopeful = dict(plant.outcomes), _worth_a_trial(plant)
    trials = {pipeline.name: started(pipeline) for pipeline in hopeful}
    for pipeline in hopeful:
        plant.monitor.report(Stage.IMPROVING(name=pipeline.name), pipeline.name)
        moves = trials.pop(pipeline.name).result()
        if moves and not _still_fit(plant, moves, before):
            moves = started(pipeline).result() if _may_gain(plant, pipeline) else []
        for moved, outcome in moves:
            plant.lay(moved, outcome)


def _worth_a_trial(plant: PlantState) -> list[Pipeline]:
    """Those that stand to gain most for the effort of their trials, which doubles with each nozzle."""

    def effort(pipeline: Pipeline) -> int:
        return 2 ** (min(len(pipeline.nozzles), MOST_NOZZLES) - 2)

    hopeful = [pipeline for pipeline in plant.order if _may_gain(plant, pipeline)]
    hopeful.sort(key=lambda pipeline: -_excess(plant, pipeline) / effort(pipeline))
    share = TRIALS_AMONG_BOXES if plant.obstacles.is_plain.all() else TRIALS_AMONG_SHAPES
    spent, allowed = accumulate(map(effort, hopeful), initial=0), share * sum(map(effort, plant.order))
    return [pipeline for pipeline, before in zip(hopeful, spent) if before < allowed]


def _excess(plant: PlantState, pipeline: Pipeline) -> float:
    route, bound = plant.outcomes[pipeline.name].route, plant.fair_costs.get(pipeline.name)
    return route.cost(pipeline.rules.bend_cost) - bound if route and bound else 0.0


def _may_gain(plant: PlantState, pipeline: Pipeline) -> bool:
    is_movable = pipeline is not plant.order[0] and not any(plant.context(pipeline, plant.fixed).penalties)
    return is_movable and _excess(plant, pipeline) >= WORTH_TRYING * _total(plant, [pipeline])


def _trial(plant: PlantState, pipeline: Pipeline, monitor: Monitor) -> Moves:
    """The pipeline's route if it went first, and those of the others that make way; none if that is no gain."""
    trial = plant.copy(monitor.silent())
    alone = trial.route(pipeline, trial.stubs, None, HASTY_SEARCH, CongestionCost(plant.routed_pipes.copy(), CROSSING))
    cost = _total(plant, [pipeline])
    gain = cost - _cost(pipeline, alone)
    others = _in_the_way(trial, pipeline, alone) if gain > WORTH_TRYING * cost else None
    if others is None or len(others) > MOST_MOVED:
        return []
    _displace(trial, pipeline, alone, others, HASTY_SEARCH)
    moved = [pipeline, *others]
    options, now = [[(pipeline, trial.outcomes[pipeline.name]) for pipeline in moved]], _total(plant, moved)
    if len(others) == 1 and _sum(options[0]) > now - gain / 2 and gain > WORTH_NEGOTIATING * cost:
        options += negotiate(trial, pipeline, others[0], OFFERS_TO_GAIN)
    best = min(options, key=_sum)
    return best if _sum(best) < now - 1 else []


def _sum(moves: Moves) -> float:
    return sum(_cost(*move) for move in moves)


def _still_fit(plant: PlantState, moves: Moves, before: dict[str, Outcome]) -> bool:
    names = {pipeline.name for pipeline, _ in moves}
    return all(plant.outcomes[name] is before[name] for name in names) and all(
        clash.other in names for move in moves for clash in plant.clashes(*move)
    )


def _total(plant: PlantState, pipelines: Sequence[Pipeline]) -> float:
    return sum(_cost(pipeline, plant.outcomes[pipeline.name]) for pipeline in pipelines)


def _cost(pipeline: Pipeline, outcome: Outcome) -> float:
    return outcome.route.cost(pipeline.rules.bend_weight(pipeline.diameters[0])) if outcome.route else math.inf


def _in_the_way(plant: PlantState, pipeline: Pipeline, outcome: Outcome) -> list[Pipeline]:
    names = {fault.other for fault in plant.clashes(pipeline, outcome)}
    return [other for other in plant.order if other.name in names and plant.is_routed(other)]


def _displace(
    plant: PlantState, pipeline: Pipeline, outcome: Outcome, others: Sequence[Pipeline], most_nodes: int = FULL_SEARCH
) -> None:
    """Lay a route, and route again those that were in its way."""
    for other in others:
        plant.lay(other, Outcome(other.name))
    plant.lay(pipeline, outcome)
    for other in others:
        plant.lay(other, plant.route(other, plant.routed_pipes, most_nodes=most_nodes))


def _with_fewer_pipes(plant: PlantState, pipeline: Pipeline, settled: Sequence[Pipeline]) -> Iterator[RoutedPipes]:
    """The routed pipes, less the pipes that pass close to its nozzles; then less all that can move."""
    if not plant.ports[pipeline.name] or len(plant.order) == 1:
        return
    reach = CLOSE_TO_NOZZLE * pipeline.rules.radius_for(pipeline.diameters[0])
    stubs = grown(plant.held_for(pipeline).line.chords, reach)
    close = {fault.other for fault in chord_faults(pipeline, stubs, plant.routed_pipes)}
    lifted = [other for other in plant.order if other.name in close and other not in settled]
    if lifted and len(lifted) < len(plant.order) - 1:
        routed_pipes = plant.routed_pipes.copy()
        for other in lifted:
            routed_pipes.put(reservation(other))
        yield routed_pipes
    routed_pipes = plant.fixed.copy()
    for other in settled:
        routed_pipes.put(laid_pipe(other, plant.outcomes[other.name].runs))
    yield routed_pipes


def _explained(plant: PlantState, pipeline: Pipeline, fault: Fault) -> Fault:
    """Blame the pipes that may not move, if without them there is a way; else the rules or obstacles."""
    everyone = plant.obstacles.job.pipelines
    if len(everyone) > 1:
        alone = plant.route(pipeline, RoutedPipes(everyone))
        if alone.route:
            return _crowded_out(plant, pipeline, alone)
    return explain(
        plant.context(plant.searched[pipeline.name], RoutedPipes(everyone)),
        plant.frames[pipeline.name],
        fault,
        pipeline,
    )


def _crowded_out(plant: PlantState, pipeline: Pipeline, alone: Outcome) -> Fault:
    clashes = plant.clashes(pipeline, alone)
    at, other = (clashes[0].at, clashes[0].other) if clashes else (None, None)
    nozzle = min(pipeline.nozzles, key=lambda nozzle: manhattan(nozzle.at, at or nozzle.at))
    others = [str(clash.other) for clash in clashes] or [Term.OTHER_PIPELINES()]
    said: list[str] = [NoRoute.CROWDED(nozzle=nozzle.name, others=others)]
    if plant.searched[pipeline.name] == pipeline and not (pipeline.pins or pipeline.trunk):
        said += figures_that_would_do(plant.context(pipeline, plant.routed_pipes), plant.frames[pipeline.name], True)
    return Fault("crowded", sentences(*said), at, other, nozzle.name)
