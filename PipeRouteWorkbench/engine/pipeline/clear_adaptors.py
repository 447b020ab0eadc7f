"""Moves each reducer at a nozzle as far out as it must be to keep clear of the equipment."""

from __future__ import annotations

from ...model.network.adaptors import Adaptor, adaptor_at, adaptors_of, with_adaptors
from ...model.network.layout import lay_out
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ...model.tolerances import STRAIGHT
from ...model.vectors import along, angle, scale
from ..context.ports import LEAST_TURN
from ..space.centreline import centreline
from ..space.frames import Frame
from ..space.obstacles import ObstacleSet
from ..verify.clashes import Stub, obstacle_faults
from ..verify.envelope_clashes import envelope_clashes

# The lengths of pipe that are tried before a reducer, in times the room that the larger pipe takes beside its axis.
LEAD_LENGTHS = (0.0, 0.5, 1.05, 1.5, 2.5)


def clear_adaptors(pipeline: Pipeline, obstacles: ObstacleSet, frame: Frame) -> list[Adaptor]:
    """One that lies nearly along an axis of the frame is pulled onto that axis."""
    adaptors = adaptors_of(pipeline, obstacles.job.up)
    return [obstacles.remembered(_cleared, pipeline, adaptor, frame) for adaptor in adaptors]


def _cleared(obstacles: ObstacleSet, pipeline: Pipeline, adaptor: Adaptor, frame: Frame) -> Adaptor:
    """If no place is clear, the usual one gives the clearest message."""
    rules = pipeline.rules
    room = max(adaptor.nozzle.od, adaptor.inner.od) / 2 + rules.insulation + rules.clearance
    way = adaptor.inner.direction
    assert way
    axes = (scale(axis, sign) for axis in frame for sign in (1, -1))
    way = next((axis for axis in axes if STRAIGHT < angle(axis, way) < LEAST_TURN), way)
    tried = [adaptor_at(pipeline, adaptor.nozzle, way, obstacles.job.up, times * room) for times in LEAD_LENGTHS]
    return next((other for other in dict.fromkeys(tried) if _is_clear(pipeline, other, obstacles)), tried[0])


def _is_clear(pipeline: Pipeline, adaptor: Adaptor, obstacles: ObstacleSet) -> bool:
    nozzle, inner, rules = adaptor.nozzle, adaptor.inner, pipeline.rules
    assert inner.direction
    end = along(inner.at, inner.direction, inner.straight + rules.least_piece(inner.od) + 1)
    beyond = Run(inner.od, inner.wall, rules.radius_for(inner.od), (inner.at, end))
    layout = lay_out(with_adaptors(pipeline, [adaptor], [beyond], obstacles.job.up))
    chords, _, envelopes = centreline(layout.parts, rules.insulation)
    stubs = [Stub(nozzle, inner.direction, layout.open_ends[0].in_line)]
    faults = (
        obstacle_faults(pipeline, chords, stubs, obstacles),
        envelope_clashes(pipeline, envelopes, stubs, obstacles),
    )
    return not any(any(found) for found in faults)
