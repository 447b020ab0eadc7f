"""The poses that are worth a search, for an item that cuts its pipeline."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Iterator

from ...model.components.envelopes import unnumbered
from ...model.network import assemblies
from ...model.network.adaptors import adaptors_of
from ...model.network.nozzle_parts import hole_of, row_room, with_handy_piece
from ...model.network.stems import usual_stem
from ...model.pipeline import Nozzle
from ...model.routing import Fault
from ...model.tolerances import SAME
from ...model.vectors import ZERO, Vec, along, dot, heading, scale, sideways, sub, turned_about
from ..context.context import SearchContext
from ..space.centreline import centreline
from ..space.frames import Frame
from ..verify.clashes import Stub
from ..verify.envelope_clashes import envelope_faults, pipe_clash_faults
from ..verify.reach import reach_faults
from .cut_sides import Cut
from .poses import Pose, Poser, ReducerPoser

SLIDES = (0, 3, 8)  # diameters farther from its nozzle


class PoseFinder:
    def __init__(self, context: SearchContext, cut: Cut, frame: Frame) -> None:
        pipeline = context.pipeline
        assert pipeline.rules.spec
        self._context, self._pipeline, self._spec = context, pipeline, pipeline.rules.spec
        self._cut, self._frame = cut, frame
        self._poser = (
            ReducerPoser(pipeline, cut.item, cut.section(), cut.far_section(), context.up)
            if cut.item.traits.is_reducer
            else Poser(pipeline, cut.item, cut.section(), cut.near_port, context.up)
        )

    def with_room(self, faults: list[Fault]) -> Iterator[Pose]:
        """The likeliest first. `faults` gets what was in the way of the others."""
        pipeline, context, near = self._pipeline, self._context, self._cut.sides[0]
        poses = (pose for pose in self._poses() if self._poser.is_allowed(pose))
        for pose in sorted(poses, key=lambda pose: round(self._estimate(pose), 3)):
            line, nozzle = centreline([pose.body]), near.nozzles[0]
            stubs = (
                [Stub(nozzle, nozzle.direction, 0.0, unnumbered(line.envelopes))]
                if self._cut.row.first.bolted and nozzle.direction
                else []
            )
            found = [
                *envelope_faults(pipeline, line.envelopes, stubs, context.obstacles),
                *reach_faults(pipeline, line.envelopes, context.obstacles),
                *pipe_clash_faults(pipeline, line, context.routed_pipes),
            ]
            faults += found[:1]
            yield from () if found else (pose,)

    def _estimate(self, pose: Pose) -> float:
        near, far = self._cut.sides
        return self._poser.estimate(pose, near.nozzles * (not self._cut.row.first.bolted), far.nozzles)

    def _poses(self) -> Iterator[Pose]:
        row, nozzle, spec, up = self._cut.row, self._cut.sides[0].nozzles[0], self._spec, self._context.up
        if row.first.at:
            yield from self._poses_at(row.first.at)
            return
        way = nozzle.direction or self._frame.nearest_axis(heading(nozzle.at, self._cut.sides[1].nozzles[0].at))
        if row.first.bolted:
            bolts, before = spec.flange(nozzle.od).bolts, row.items[: self._cut.index]
            face = along(
                nozzle.at, way, sum(item.length_in(spec, nozzle.od) + spec.gasket for item in before) + spec.gasket
            )
            top = turned_about(hole_of(nozzle, way, up, bolts), way, -math.pi / bolts)
            yield from self._poser.facing(face, way, [turned_about(top, way, math.pi / 2 * turn) for turn in range(4)])
            return
        start, od = self._end_of_near_side(nozzle, way), self._cut.section()[0]
        rolls = self._rolls(way)
        for diameters in SLIDES:
            yield from self._poser.facing(along(start, way, diameters * od), way, rolls)
        for pose in self._poser.facing(start, way, rolls):  # slid on until its far port is level with the far nozzle
            slide = dot(sub(self._cut.sides[1].nozzles[0].at, pose.body.ends[1 - pose.near]), way)
            yield from [self._poser.moved(pose, scale(way, slide))] if slide > SAME else ()
        radius = self._pipeline.rules.radius_for(od)
        for onward in rolls:  # after an elbow, for the nozzle's own direction may not suit the item
            face = along(along(start, way, radius), onward, radius + math.dist(nozzle.at, start))
            yield from self._poser.facing(face, onward, self._rolls(onward))

    def _poses_at(self, point: Vec) -> Iterator[Pose]:
        """A point on the outside of a pipe, or just beside the axis of a nozzle, stands for the centreline."""
        pipeline, ways = self._pipeline, [scale(axis, sign) for axis in self._frame for sign in (1, -1)]
        lines = [(nozzle.at, nozzle.direction) for nozzle in pipeline.nozzles if nozzle.direction]
        lines += [(a, heading(a, b)) for run in self._context.old_runs for a, b in zip(run.points, run.points[1:])]
        aside, way = min(
            ((sideways(sub(point, start), way), way) for start, way in lines),
            key=lambda pair: math.hypot(*pair[0]),
            default=(ZERO, ways[0]),
        )
        if math.hypot(*aside) > max([*pipeline.diameters, *pipeline.reduced_to]):
            return self._poser.at(point, ways)
        return self._poser.at(sub(point, aside), ways if self._frame.has_axis(way) else [way, scale(way, -1), *ways])

    def _rolls(self, way: Vec) -> list[Vec]:
        top = usual_stem(way, self._context.up)
        top = self._frame.nearest_axis(top) if self._frame.has_axis(way) else top
        return [turned_about(top, way, math.pi / 2 * turn) for turn in range(4)]

    def _end_of_near_side(self, nozzle: Nozzle, way: Vec) -> Vec:
        """After the items that come before it, each with a handy piece of pipe."""
        pipeline, spec, od = self._pipeline, self._spec, self._cut.section()[0]
        near = replace(
            pipeline,
            nozzles=(nozzle, replace(nozzle, name=self._cut.sides[0].name)),
            valves=(),
            items=tuple(self._cut.sides[0].items),
            runs=(),
            locked=False,
        )
        adaptor = next(
            (found for found in adaptors_of(pipeline, self._context.up) if found.nozzle.name == nozzle.name), None
        )
        adaptor = adaptor if adaptor and adaptor.inner.od == od else None
        piece, reduced = pipeline.rules.wanted_piece(od), abs(od - nozzle.od) > 0 and not adaptor
        start = along(nozzle.at, way, with_handy_piece(near, nozzle) + reduced * (piece + 2 * nozzle.od))
        start = along(adaptor.inner.at, way, adaptor.inner.straight + piece) if adaptor else start
        rows = [row for row in near.rows if not (row.first.bolted and row.first.near == nozzle.name)]
        makes = [item.make for item in (self._cut.item, *near.items)]
        length = sum(row_room(spec, row, od) + piece for row in rows if row.is_made_in(spec, od))
        length += od * sum(make.straight_before + make.straight_after for make in makes)
        return along(start, way, length + assemblies.end_room(spec, self._cut.item.traits, od))
