"""Whether supports sit on straight pipe, reach the structure and clash with nothing; and the spans that they leave."""

from __future__ import annotations

from collections import defaultdict
from typing import Collection, Iterable, Iterator, Sequence

import numpy as np

from ...model.analysis.spans import Spans, length_of
from ...model.catalogue.spec import size_near
from ...model.messages.faults import SupportFault
from ...model.messages.message import Wording
from ...model.messages.terms import Term
from ...model.network.layout import lay_out
from ...model.network.network import Network
from ...model.pipeline import Pipeline
from ...model.routing import Fault, free_ends_of
from ...model.supports import BAR, BARS, NOUNS, Member, Support, ring_size
from ...model.vectors import Vec, along, dot, heading, vec
from ..runtime.arrays import OUTWARDS, RADIUS, Boxes, Chords
from ..space.aisles import in_aisle
from ..space.boxes import boxes_near
from ..space.cylinders import is_near_chords, spans_of
from ..space.distance import chord_shapes, intrusion
from ..space.obstacles import ObstacleSet
from ..space.routed_pipes import Laid, RoutedPipes
from .clashes import GRAZE, called_of

SPAN, SUPPORT = "span", "support"  # the rules of their faults
ON_STRUCTURE = 0.5  # mm


def margin_of(pipeline: Pipeline, od: float) -> float:
    """From a support to the end of its straight: clear of the weld, or of the socket."""
    size = pipeline.rules.spec and size_near(pipeline.rules.spec, od)  # an old route may be of a size that it lacks
    socket = size and size.socket
    return ring_size(od)[1] + (socket.depth if socket else 0.0) + min(od, 25.0)


def spans_of_route(pipeline: Pipeline, up: Vec) -> Spans:
    """Without any supports yet. A centreline that cannot be built has no spans."""
    layout, free = lay_out(pipeline.runs), [end.at for end in free_ends_of(pipeline.runs)]
    free += [joint.at for joint in pipeline.meetings if not joint.is_tee]  # no equipment holds either pipeline there
    return Spans(Network([]) if layout.faults else layout.network, pipeline.rules, up, free)


def span_faults(spans: Spans) -> Iterator[Fault]:
    for path in spans.overlong():
        at, span = spans.middle(path), min(spans.spans[piece.link] for piece in path)
        yield Fault(SPAN, SupportFault.UNHELD(length=length_of(path), at=at, span=span), at)


def support_faults(obstacles: ObstacleSet, routed_pipes: RoutedPipes) -> dict[str, list[Fault]]:
    """Of the supports that the job's pipelines have."""
    pipelines, judge = obstacles.job.pipelines, SupportJudge(obstacles, routed_pipes)
    faults, verdicts = defaultdict(list), dict(judge.verdicts(pipelines))
    for pipeline in (
        pipeline for pipeline in pipelines if pipeline.runs and (pipeline.supports or pipeline.rules.supports)
    ):
        spans = spans_of_route(pipeline, obstacles.job.up)
        for support in pipeline.supports:
            hold = spans.hold_at(support.at, margin_of(pipeline, support.od))
            fault = verdicts[support.piece] if hold else _fault(support, SupportFault.OFF_PIPE)
            if fault:
                faults[pipeline.name].append(fault)
            elif hold:
                spans.add(hold)
        faults[pipeline.name] += span_faults(spans) if pipeline.rules.supports else ()
    return faults


class SupportJudge:
    """It remembers the supports that it is told of, so that later ones keep clear of them."""

    def __init__(self, obstacles: ObstacleSet, routed_pipes: RoutedPipes) -> None:
        self.obstacles, self._pipes = obstacles, routed_pipes.pipes
        each = [
            np.vstack([_grown_boxes(laid.boxes), laid.envelope_boxes]) + OUTWARDS * laid.clearance
            for laid in self._pipes
        ]
        self._pipe_boxes, self._owners = (
            np.concatenate([np.empty((0, 6)), *each]),
            np.repeat(range(len(each)), [len(rows) for rows in each]),
        )
        self._steel, self._boxes, self._count = np.empty((64, 7)), np.empty((64, 6)), 0

    def verdicts(self, pipelines: Iterable[Pipeline]) -> Iterator[tuple[tuple[int, ...], Fault | None]]:
        """For each piece of steel. The sound ones are remembered."""
        pieces = defaultdict(list)
        for pipeline in pipelines:
            for support in pipeline.supports:
                pieces[support.piece].append((pipeline, support))
        for piece, held in pieces.items():
            support = held[0][1]
            fault = self.clash(support, [pipeline for pipeline, _ in held]) or self._looseness(support, held[0][0])
            if not fault:
                self.remember(support)
            yield piece, fault

    def remember(self, support: Support) -> None:
        chords = _chords(support, 0.0)
        if self._count + len(chords) > len(self._steel):
            self._steel, self._boxes = np.vstack([self._steel] * 2), np.vstack([self._boxes] * 2)
        rows = slice(self._count, self._count + len(chords))
        self._steel[rows], self._count = chords, rows.stop
        self._boxes[rows] = _grown_boxes(chords)

    def clash(self, support: Support, carried: Sequence[Pipeline]) -> Fault | None:
        chords = _chords(support, 0.0)
        met = self._pipe_met(support, chords, carried) or self._body_met(support, chords, carried)
        near = self._steel[boxes_near(self._boxes[: self._count], chords, chords[:, RADIUS].max())]
        if not met and len(near) and _meets(chords, 0.0, near):
            met = Term.ANOTHER_SUPPORT()
        if met:
            return _fault(support, SupportFault.TOO_NEAR, other=met)
        return _fault(support, SupportFault.IN_AISLE) if self._is_in_an_aisle(support, carried) else None

    def _pipe_met(self, support: Support, chords: Chords, carried: Sequence[Pipeline]) -> str:
        names, members = {pipeline.name for pipeline in carried}, chords[: len(support.members)]
        clearance = max(pipeline.rules.clearance for pipeline in carried)
        rows = boxes_near(self._pipe_boxes, _grown_boxes(chords), clearance)
        for other in (self._pipes[owner] for owner in dict.fromkeys(self._owners[rows].tolist())):
            if other.name in names:
                is_near = _is_near_pipe(members, -other.pipeline.rules.insulation, 0.0, other)
            else:
                gap = max(clearance, other.clearance)
                is_near = _is_near_pipe(members, gap, gap, other) or _is_near_pipe(
                    chords[len(members) :], 0.0, 0.0, other
                )
            if is_near:
                return Term.PIPELINE(name=other.name)
        return ""

    def _body_met(self, support: Support, chords: Chords, carried: Collection[Pipeline]) -> str:
        """Structure may be touched, and a ring need only be free. It is clear of all else by the clearance."""
        obstacles, count = self.obstacles, len(support.members)
        clearance = max(pipeline.rules.clearance for pipeline in carried)
        reach = chords[:, RADIUS].max() + clearance
        for body in dict.fromkeys(body for pipeline in carried for body in obstacles.near(pipeline, chords, reach)):
            if obstacles.building.is_structure(body):
                depths = intrusion(_chords(support, body.pad + ON_STRUCTURE), 0.0, body.shapes, GRAZE)
            elif body.is_edge:
                continue
            else:
                wider = chords.copy()
                wider[:count, RADIUS] += clearance
                depths = intrusion(wider, 0.0, body.shapes, GRAZE)
            if (depths[:, 0] > GRAZE).any():
                return called_of(body)
        return ""

    def _is_in_an_aisle(self, support: Support, carried: Collection[Pipeline]) -> bool:
        """A bar may hang its own depth lower than the pipes may."""
        pipeline = max(carried, key=lambda pipeline: (pipeline.rules.headroom, pipeline.name))
        headroom, up = pipeline.rules.headroom, self.obstacles.job.up
        for floor in self.obstacles.building.floors if headroom else ():
            top = floor.height + headroom - max(BARS.values()) - GRAZE
            ends = ((member.start, member.end) for member in support.members)
            low = [
                at
                for tip in ends
                for at in tip
                if min(dot(end, up) for end in tip) < top and max(dot(end, up) for end in tip) > floor.height
            ]
            if low and in_aisle(self.obstacles, floor, pipeline, np.array(low)).any():
                return True
        return False

    def _looseness(self, support: Support, pipeline: Pipeline) -> Fault | None:
        for end in (member.end for member in support.members if member.is_fixed):
            ball = np.array([[*end, *end, ON_STRUCTURE]])
            bodies = filter(self.obstacles.building.is_structure, self.obstacles.near(pipeline, ball, ON_STRUCTURE))
            if not any(intrusion(ball, 0.0, body.shapes, 0.0)[0, 0] for body in bodies):
                return _fault(support, SupportFault.LOOSE)
        return None


def _fault(support: Support, wording: Wording, **more: str) -> Fault:
    at = vec(support.at)
    return Fault(SUPPORT, wording(kind=NOUNS[support.kind], at=at, **more), at)


def _chords(support: Support, short_by: float) -> Chords:
    """Its members and then its ring. Their round ends stop where a member meets the pipe, or short of the structure."""
    rows = [_chord(member, short_by, support.kind != BAR and not index) for index, member in enumerate(support.members)]
    if support.kind != BAR:
        thickness, width = ring_size(support.od)
        ends = (along(support.at, support.way, sign * width / 2) for sign in (-1, 1))
        rows.append([*(value for end in ends for value in end), support.od / 2 + thickness])
    return np.array(rows)


def _chord(member: Member, short_by: float, is_at_ring: bool) -> list[float]:
    way, radius = heading(member.start, member.end), member.diameter / 2
    start = along(member.start, way, radius * is_at_ring)
    end = along(member.end, way, -(radius + short_by) * member.is_fixed) if short_by else member.end
    return [*start, *end, radius]


def _grown_boxes(rows: Chords) -> Boxes:
    return spans_of(rows) + OUTWARDS * rows[:, RADIUS:]


def _meets(chords: Chords, gap: float, others: Chords) -> bool:
    return bool((intrusion(chords, gap, chord_shapes(others), GRAZE)[:, 0] > GRAZE).any())


def _is_near_pipe(chords: Chords, gap: float, envelope_gap: float, other: Laid) -> bool:
    if not len(chords):
        return False
    if intrusion(chords, gap, other.shapes, GRAZE)[:, 0].max() > GRAZE:
        return True
    rows = (
        boxes_near(other.envelope_boxes, chords, chords[:, RADIUS].max() + envelope_gap) if other.line.envelopes else ()
    )
    return any(is_near_chords(other.line.envelopes[row], chords, envelope_gap - GRAZE) for row in rows)
