"""Everything that a route must satisfy before it is shown or built."""

from __future__ import annotations

import math
from typing import Iterator, NamedTuple, Sequence
from weakref import WeakKeyDictionary

import numpy as np

from ...model.analysis.drainage import low_points, slope_faults
from ...model.components.elbow import Elbow
from ...model.components.olet import olets_of
from ...model.components.tee import Tee
from ...model.editing.pinning import leg_of
from ...model.editing.skeleton import Skeleton
from ...model.job import Nozzle, Pipeline, diameters_of, grade_among
from ...model.messages.faults import NozzleFault, RuleFault
from ...model.network.layout import Layout, lay_out
from ...model.routing import Fault, Run
from ...model.rules import rule_called
from ...model.tolerances import PARALLEL, PULL_IN, SAME, same_point
from ...model.vectors import Vec, angle
from ...model.waypoints import eased_waypoints
from ..runtime.arrays import RADIUS, Chords
from ..space.centreline import Centreline, centreline
from ..space.distance import box_shapes, intrusion
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import RoutedPipes
from .clashes import Stub, obstacle_faults
from .envelope_clashes import envelope_faults, own_faults, pipe_clash_faults
from .headroom import headroom_faults
from .outfit import outfit_faults
from .own_pipe import self_faults

WAYPOINT_MISS = 0.5  # mm


class _Verdict(NamedTuple):
    """All that does not depend on the other pipelines: the faults to list before theirs, and those after."""

    before: list[Fault]
    line: Centreline | None
    after: list[Fault]


_sound: WeakKeyDictionary[ObstacleSet, dict[tuple[Pipeline, tuple[Run, ...]], _Verdict]] = WeakKeyDictionary()


def route_faults(
    pipeline: Pipeline,
    runs: Sequence[Run],
    obstacles: ObstacleSet,
    routed_pipes: RoutedPipes,
    nozzles: Sequence[Nozzle] = (),
) -> list[Fault]:
    """None if the route can be built. `nozzles` limits a part-built route to those it should meet."""
    is_whole = len(nozzles) in (0, len(pipeline.nozzles))
    known, key = _sound.setdefault(obstacles, {}), (pipeline, tuple(runs))
    verdict = (known.get(key) if is_whole else None) or _judged(pipeline, runs, obstacles, nozzles or pipeline.nozzles)
    if is_whole and not verdict.before and not verdict.after:
        known[key] = verdict  # it is asked again when all pipes are laid
    others = pipe_clash_faults(pipeline, verdict.line, routed_pipes) if verdict.line else ()
    return [*verdict.before, *others, *verdict.after]


def own_route_faults(pipeline: Pipeline, runs: Sequence[Run], up: Vec) -> Iterator[Fault]:
    """Those that one more part can bring about without touching anything else. It is no verdict on the route."""
    layout = lay_out(runs, pipeline.rules.min_straight, pipeline.rules.slope)
    faults = list(layout.faults)
    _stubs(pipeline, pipeline.nozzles, layout, faults)
    yield from faults
    line = centreline(layout.parts, pipeline.rules.insulation)
    yield from own_faults(layout.network, line, pipeline.rules.insulation)
    yield from outfit_faults(pipeline, runs, layout, pipeline.nozzles, up)


def _judged(pipeline: Pipeline, runs: Sequence[Run], obstacles: ObstacleSet, nozzles: Sequence[Nozzle]) -> _Verdict:
    rules = pipeline.rules
    layout = lay_out(runs, rules.min_straight, rules.slope)
    if any(fault.rule in ("shape", "room", "spec") for fault in layout.faults):
        return _Verdict(layout.faults, None, [])
    before = list(layout.faults)
    stubs = _stubs(pipeline, nozzles, layout, before)
    line = centreline(layout.parts, rules.insulation)
    before += obstacle_faults(pipeline, line.chords, stubs, obstacles)
    before += envelope_faults(pipeline, line.envelopes, stubs, obstacles)
    after = [
        *self_faults(layout.network, line, rules.insulation),
        *(own_faults(layout.network, line, rules.insulation) if line.envelopes else ()),
        *outfit_faults(pipeline, runs, layout, nozzles, obstacles.job.up),
        *_fitting_faults(pipeline, layout),
        *_waypoint_faults(pipeline, line.chords, obstacles.job.up),
        *_pin_faults(pipeline, runs),
        *headroom_faults(pipeline, runs, stubs, obstacles),
    ]
    if rules.no_pockets:
        after += [
            Fault("no_pockets", RuleFault.POCKET(at=point, rule=rule_called("no_pockets")), point)
            for point in low_points(layout, obstacles.job.up)
        ]
    if rules.slope:
        after += slope_faults(runs, layout, rules.slope, obstacles.job.up)
    return _Verdict(before, line, after)


def _stubs(pipeline: Pipeline, nozzles: Sequence[Nozzle], layout: Layout, faults: list[Fault]) -> list[Stub]:
    """Pair the open ends with the nozzles."""
    ends, stubs = list(layout.open_ends), []
    for nozzle in nozzles:
        end = next((end for end in ends if same_point(end.at, nozzle.at)), None)
        rule, problem = "nozzle", ""
        if end is None:
            problem = NozzleFault.NOT_MET(nozzle=nozzle.name)
        else:
            ends.remove(end)
            stubs.append(Stub(nozzle, end.inward, end.in_line))
            wanted = pipeline.straight_at(nozzle)
            if abs(end.od - nozzle.od) > SAME:
                problem = NozzleFault.OTHER_SIZE(nozzle=nozzle.name, od=end.od)
            elif nozzle.direction and angle(end.inward, nozzle.direction) > (PARALLEL if nozzle.is_rigid else PULL_IN):
                problem = NozzleFault.OFF_AXIS(nozzle=nozzle.name)
            elif end.straight < wanted - SAME:
                rule = "nozzle_straight"
                problem = NozzleFault.SHORT_STRAIGHT(
                    nozzle=nozzle.name, length=end.straight, rule=rule_called(rule), wanted=wanted
                )
        if problem:
            faults.append(Fault(rule, problem, nozzle.at, nozzle=nozzle.name))
    faults += [Fault("nozzle", NozzleFault.OPEN_END(at=end.at), end.at) for end in ends]
    return stubs


def _fitting_faults(pipeline: Pipeline, layout: Layout) -> Iterator[Fault]:
    rules = pipeline.rules
    diameters = diameters_of(map(pipeline.od_beyond, pipeline.nozzles)) if pipeline.section else pipeline.diameters
    for part in (fitting for whole in layout.parts for fitting in olets_of(whole) or [whole]):
        if isinstance(part, Tee) and not rules.allows_branch(
            *(grade_among(diameters, od) for od in (part.od, part.branch_od))
        ):
            yield Fault("grade", RuleFault.GRADE(at=part.centre), part.centre)
        if isinstance(part, Elbow) and not rules.allows_turn(part.angle):
            message = RuleFault.ANGLE(turn=math.degrees(part.angle), at=part.corner, rule=rule_called("bend_angles"))
            yield Fault("bend_angles", message, part.corner)
        if isinstance(part, Elbow) and part.radius < (rules.bend_radius or 0.5) * part.od - SAME:
            yield Fault(
                "bend_radius", RuleFault.TIGHT_BEND(at=part.corner, rule=rule_called("bend_radius")), part.corner
            )


def passes(chords: Chords, point: Vec) -> bool:
    bare = chords.copy()
    bare[:, RADIUS] = 0
    return bool(intrusion(bare, WAYPOINT_MISS, box_shapes(np.array([point + point]), 0.0))[:, 0].any())


def _waypoint_faults(pipeline: Pipeline, chords: Chords, up: Vec) -> Iterator[Fault]:
    for point, eased in zip(pipeline.waypoints, eased_waypoints(pipeline, up)):
        if not (passes(chords, point) or passes(chords, eased)):
            yield Fault("waypoints", RuleFault.MISSED_WAYPOINT(at=point), point)


def _pin_faults(pipeline: Pipeline, runs: Sequence[Run]) -> Iterator[Fault]:
    """A locked route is the designer's last word."""
    for pin in (pin for pin in pipeline.pins if not pipeline.locked and not leg_of(pin, Skeleton(runs))):
        yield Fault("pins", RuleFault.LEFT_PIN(at=pin.middle), pin.middle)
