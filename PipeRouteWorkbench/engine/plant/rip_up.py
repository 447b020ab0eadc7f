"""Rip-up and re-route: lets a pipeline go first that failed because of others."""

from __future__ import annotations

from dataclasses import replace
from typing import Iterator, Sequence

from ...model.messages.failures import NoRoute
from ...model.messages.joins import NoJoin
from ...model.messages.message import wording_of
from ...model.messages.terms import Stage, Term, sentences
from ...model.network.additions import is_same_way
from ...model.pipeline import Pipeline
from ...model.routing import Fault, Outcome
from ...model.vectors import manhattan
from ..context.context import TRIAL_SEARCH
from ..context.ports import reservation
from ..diagnosis.causes import explain
from ..diagnosis.easing import figures_that_would_do
from ..joining.main_plans import roomier_mains
from ..runtime.arrays import grown
from ..space.routed_pipes import RoutedPipes, laid_pipe
from ..verify.clashes import chord_faults
from .negotiation import negotiate
from .plant_state import PlantState

MOST_RIPPED = 6  # pipelines taken up to let a failed one through
RESCUE_DEPTH = 2
OFFERS_TO_FIT = 12  # in a negotiation, until both have a way
OTHER_WAYS_OF_MAIN = 2
CLOSE_TO_NOZZLE = 3  # bend radii


def rescue(plant: PlantState, pipeline: Pipeline, settled: Sequence[Pipeline] = ()) -> bool:
    """Route a failed pipeline, if all that it displaces find another way; else say why not. `settled` ones stay."""
    plant.monitor.report(Stage.MAKING_ROOM(name=pipeline.name), pipeline.name)
    if pipeline.mains and not settled and _joined_after_all(plant, pipeline):
        return True
    fault, wanted = plant.outcomes[pipeline.name].fault, None
    staying = [*settled, pipeline]
    for routed_pipes in _with_fewer_pipes(plant, pipeline, settled):
        outcome = plant.route(pipeline, routed_pipes)
        if not outcome.route:
            continue
        others, before, wanted = plant.in_the_way(pipeline, outcome), plant.saved(), outcome
        if len(others) <= MOST_RIPPED:
            plant.displace(pipeline, outcome, others)
            if all(plant.is_routed(o) or (len(staying) < RESCUE_DEPTH and rescue(plant, o, staying)) for o in others):
                return True
        plant.restore(before)
    if wanted and not settled and _negotiated(plant, pipeline, wanted):
        return True
    if pipeline.mains and not settled and pipeline.name not in plant.refused and _main_gives_way(plant, pipeline):
        return True
    if (
        fault
        and pipeline.name not in plant.refused
        and fault.rule not in ("error", "doubled", "flange")
        and not settled
    ):
        fault = _crowded_out(plant, pipeline, wanted) if wanted else _explained(plant, pipeline, fault)
        plant.outcomes[pipeline.name] = Outcome(pipeline.name, fault=fault)
    return False


def _joined_after_all(plant: PlantState, pipeline: Pipeline) -> bool:
    """Its main may have been rescued since it failed."""
    fault = plant.outcomes[pipeline.name].fault
    if fault and wording_of(fault.message) is NoJoin.NO_MAIN:
        plant.lay(pipeline, plant.route(pipeline, plant.routed_pipes))
    return plant.is_routed(pipeline)


def _main_gives_way(plant: PlantState, pipeline: Pipeline) -> bool:
    """A main takes another way, if all the pipelines that were on it still find a way, and this pipeline too."""
    for main in (line for line in plant.order if line.name in pipeline.mains and plant.is_routed(line)):
        below, before = plant.families.below([main.name]), plant.saved()
        guests = [line for line in plant.order if line.name in below and (plant.is_routed(line) or line is pipeline)]
        for guest in guests:
            plant.lay(guest, Outcome(guest.name))
        bare = plant.saved()
        for moved in _other_ways_of(plant.copy(), main):
            plant.displace(main, moved, guests, TRIAL_SEARCH)
            if all(map(plant.is_routed, guests)):
                return True
            plant.restore((dict(bare[0]), bare[1].copy()))
        plant.restore(before)
    return False


def _other_ways_of(plant: PlantState, main: Pipeline) -> Iterator[Outcome]:
    """Those that it knows already, and then those with more room for tees."""
    outcome = plant.outcomes[main.name]
    for way in [way for way in outcome.ways if not is_same_way(way, outcome.route)][:OTHER_WAYS_OF_MAIN]:
        moved = replace(outcome, route=way, alternatives=(way,), other_ways=(), compromise=0)
        yield from () if plant.clashes(main, moved) else [moved]
    for line in roomier_mains(main, plant.guests_of(main), plant.frames[main.name][0]):
        roomier = plant.route(line, plant.routed_pipes, None, TRIAL_SEARCH)
        yield from [roomier] if roomier.route and not is_same_way(roomier.route, outcome.route) else ()


def _negotiated(plant: PlantState, pipeline: Pipeline, wanted: Outcome) -> bool:
    others, before = plant.in_the_way(pipeline, wanted), plant.saved()
    if len(others) <= MOST_RIPPED and not any(map(plant.families.has, [pipeline, *others])):
        plant.displace(pipeline, wanted, others)
        if all(plant.is_routed(other) or _agreed(plant, pipeline, other) for other in others):
            return True
    plant.restore(before)
    return False


def _agreed(plant: PlantState, first: Pipeline, second: Pipeline) -> bool:
    for moved, outcome in next(negotiate(plant, first, second, OFFERS_TO_FIT), []):
        plant.lay(moved, outcome)
    return plant.is_routed(second)


def _with_fewer_pipes(plant: PlantState, pipeline: Pipeline, settled: Sequence[Pipeline]) -> Iterator[RoutedPipes]:
    """The routed pipes, less the pipes that pass close to its nozzles; then less all that can move."""
    has_way_out = plant.ports[pipeline.name] or pipeline.ring or pipeline.mains
    if not has_way_out or len(plant.order) == 1 or pipeline.name in plant.refused:
        return
    reach = CLOSE_TO_NOZZLE * pipeline.rules.radius_for(pipeline.diameters[0])
    stubs = grown(plant.held_for(pipeline).line.chords, reach)
    close = {fault.other for fault in chord_faults(pipeline, stubs, plant.routed_pipes)} if len(stubs) else set()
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
    is_pieced = pipeline.pins or pipeline.trunk or pipeline.ring or pipeline.mains
    if plant.advises and plant.searched[pipeline.name] == pipeline and not is_pieced:
        said += figures_that_would_do(plant.context(pipeline, plant.routed_pipes), plant.frames[pipeline.name], True)
    return Fault("crowded", sentences(*said), at, other, nozzle.name)
