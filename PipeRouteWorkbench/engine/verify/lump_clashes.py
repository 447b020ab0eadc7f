"""Clearance of flanges, valves and sockets: from obstacles, from other pipelines and from their own."""

from __future__ import annotations

import math
from functools import partial
from typing import Callable, Iterator, Sequence

import numpy as np

from ...model.components.envelopes import WHEEL, Lump, snug_lumps
from ...model.components.parts import Part
from ...model.job import Pipeline
from ...model.routing import Fault
from ...model.tolerances import PULL_IN
from ...model.vectors import Vec, along, angle, dot, spot, sub
from ..runtime.arrays import RADIUS, Boxes, grown
from ..space.bodies import Body
from ..space.boxes import boxes_near
from ..space.centreline import Centreline
from ..space.cylinders import boxes_of, is_near_chords, is_near_lump, is_within, spans_of
from ..space.obstacles import ObstacleSet
from ..space.traffic import Laid, Traffic
from .clashes import (
    GRAZE,
    ON_STUB,
    Stub,
    back_to_back,
    beyond,
    called_of,
    chord_faults,
    crossing_of,
    rule_between,
    rule_of,
    too_close,
)
from .own_pipe import Neighbours

HALVINGS = 9  # of the clearance, to say how near something is
IsNear = Callable[[float], bool]


def lump_faults(
    pipeline: Pipeline, lumps: Sequence[Lump], stubs: Sequence[Stub], obstacles: ObstacleSet, room: float = 0.0
) -> Iterator[Fault]:
    """From obstacles, with so much more room. One on a stub may lie within the margin of that stub's equipment."""
    rules, boxes = pipeline.rules, boxes_of(lumps)
    for body in obstacles.near(pipeline, boxes, rules.clearance + room) if lumps else ():
        if body.is_edge and not obstacles.job.space:
            continue
        gap = body.gap(pipeline) + room
        for lump in (lumps[row]._replace(part=0) for row in boxes_near(boxes, body.bounds, gap + body.pad).tolist()):
            if not body.remembered(_is_near, lump, gap):
                continue
            stub = next((own for own in stubs if _is_at_its_nozzle(pipeline, lump, own, body)), None)
            if stub is None or _cuts(body, lump, stub):
                depth = gap if stub else _depth(partial(_is_near, body, lump), gap)
                yield too_close(
                    called_of(body), body.name, gap, depth, _middle(lump), rule_of(body, pipeline), lump.called
                )
                break


def traffic_faults(pipeline: Pipeline, line: Centreline, traffic: Traffic, room: float = 0.0) -> Iterator[Fault]:
    """At most one for each other pipeline. Lumps keep so much more room."""
    faults = list(chord_faults(pipeline, line.chords, traffic))
    yield from faults
    boxes, named = boxes_of(line.lumps), {fault.other for fault in faults}
    own = np.vstack([boxes, spans_of(line.chords) + np.repeat([-1, 1], 3) * line.chords[:, RADIUS:]])
    for other in traffic.near(pipeline, own, pipeline.rules.clearance + room):
        if other.name not in named and (line.lumps or other.line.lumps):
            gap, rule = pipeline.gap_between(other.pipeline) + room, rule_between(pipeline, other.pipeline)
            for lump, mine, is_near in _meetings(pipeline, line, own, other, gap):
                if is_near(gap - GRAZE):
                    called = f"pipeline {other.name}" if mine != "pipe" else f"a {lump.called} of pipeline {other.name}"
                    yield too_close(called, other.name, gap, _depth(is_near, gap), _middle(lump), rule, mine)
                    break


def own_faults(parts: Sequence[Part], line: Centreline, insulation: float) -> Iterator[Fault]:
    """Lumps that the pipeline runs into. Only a handwheel reaches what is joined close to its part."""
    lumps = [own for lump in line.lumps for own in snug_lumps(lump, parts[lump.part])]
    chords, neighbours = grown(line.chords, -insulation), Neighbours(parts)
    boxes, spans = boxes_of(lumps), spans_of(chords)
    for lump, box in zip(lumps, boxes):
        rows = boxes_near(spans, box, chords[:, RADIUS].max())
        joined = {lump.part} if lump.called == WHEEL else neighbours[lump.part]
        others = [row for row, part in zip(rows.tolist(), line.part[rows].tolist()) if part not in joined]
        if others and is_near_chords(lump, chords[others], -GRAZE):
            yield _into_itself(lump)
    close = ((boxes[:, None, :3] < boxes[:, 3:] - GRAZE) & (boxes[:, None, 3:] > boxes[:, :3] + GRAZE)).all(axis=2)
    for first, second in ((lumps[a], lumps[b]) for a, b in np.argwhere(np.tril(close, -1)).tolist()):
        wedge = PULL_IN * max(first.radius, second.radius)  # between two that touch, where the pipe is pulled in
        if first.part != second.part and is_near_lump(first, second, -GRAZE - wedge):
            yield _into_itself(first)


def _meetings(
    pipeline: Pipeline, line: Centreline, own: Boxes, other: Laid, gap: float
) -> Iterator[tuple[Lump, str, IsNear]]:
    """Each lump that may be too near to something of the other pipeline, what of this one that is, and the test.

    `own` are the boxes round its lumps, and then round its chords.
    """
    boxes, mine, theirs = own[: len(line.lumps)], line.chords, other.line.chords
    near_pipe, near_own = boxes_near(boxes, other.shapes.blocks, gap), boxes_near(other.lump_boxes, own, gap)
    if not (len(near_pipe) or len(near_own)):
        return
    stubs = list(back_to_back(pipeline, other.pipeline, gap))
    for stub, opposite in stubs:
        mine, theirs = beyond(mine, stub, stub.length), beyond(theirs, opposite, opposite.length)
    for lump in (line.lumps[row] for row in near_pipe.tolist()):
        yield lump, lump.called, partial(is_near_chords, lump, theirs)
    for row in near_own.tolist():
        near = other.line.lumps[row]
        yield near, "pipe", partial(is_near_chords, near, mine)
        for lump in (line.lumps[index] for index in boxes_near(boxes, other.lump_boxes[row], gap).tolist()):
            if not any(_is_on_stub(lump, stub) and _is_on_stub(near, opposite) for stub, opposite in stubs):
                yield lump, lump.called, partial(is_near_lump, lump, near)


def _is_near(body: Body, lump: Lump, gap: float) -> bool:
    reach = gap + body.pad - GRAZE
    return is_within(lump, body.triangles_near(np.array(lump.bounds), max(reach, 0.0)), reach)


def _is_at_its_nozzle(pipeline: Pipeline, lump: Lump, stub: Stub, body: Body) -> bool:
    if not _is_on_stub(lump, stub):
        return False
    crossing = body.remembered(crossing_of, pipeline.rules, body.gap(pipeline), stub.nozzle, stub.direction)
    gasket = pipeline.rules.spec.gasket if pipeline.rules.spec else 0.0
    return crossing > 0 and min(math.dist(end, stub.nozzle.at) for end in lump[:2]) < max(crossing, gasket) + ON_STUB


def _cuts(body: Body, lump: Lump, stub: Stub) -> bool:
    """Into its own equipment. A gasket takes up the wedge of a pipe that is pulled in."""
    pulled = min(angle(stub.direction, stub.nozzle.direction or stub.direction), PULL_IN)
    triangles = body.triangles_near(np.array(lump.bounds), body.pad)
    return is_within(lump._replace(radius=lump.radius + body.pad), triangles, -GRAZE, pulled * lump.radius)


def _is_on_stub(lump: Lump, stub: Stub) -> bool:
    ahead = [dot(sub(end, stub.nozzle.at), stub.direction) for end in (lump.start, lump.end)]
    aside = (
        math.dist(end, along(stub.nozzle.at, stub.direction, own)) - PULL_IN * own
        for end, own in zip((lump.start, lump.end), ahead)
    )
    return min(ahead) > -ON_STUB and max(aside) < ON_STUB


def _depth(is_near: IsNear, gap: float) -> float:
    """By how much the gap is not kept."""
    free, near = 0.0, gap
    if is_near(0.0):
        return gap
    for _ in range(HALVINGS):
        middle = (free + near) / 2
        free, near = (free, middle) if is_near(middle) else (middle, near)
    return gap - (free + near) / 2


def _middle(lump: Lump) -> Vec:
    return along(lump.start, sub(lump.end, lump.start), 0.5)


def _into_itself(lump: Lump) -> Fault:
    return Fault("itself", f"The pipe runs into its own {lump.called} at {spot(_middle(lump))}.", _middle(lump))
