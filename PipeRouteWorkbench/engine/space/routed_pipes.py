"""The pipes laid so far, which are obstacles to the next (paper 2.2.3)."""

from __future__ import annotations

from bisect import bisect_right
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import accumulate
from typing import Sequence

import numpy as np

from ...model.caching import cached_property
from ...model.components.straight import Straight
from ...model.network.layout import buildable_parts
from ...model.network.nozzle_parts import mating_parts
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ..runtime.arrays import OUTWARDS, RADIUS, Bounds, Boxes, Floats, ReachBoxes
from .boxes import bounds_of, boxes_near
from .centreline import Centreline, centreline
from .cylinders import boxes_of
from .distance import Shapes, chord_shapes
from .frames import Frame, turned_pipeline

CHORDS_PER_BOX = 5
PIPES_REMEMBERED = 4096
NOWHERE = np.repeat([np.inf, -np.inf], 3)


@dataclass(eq=False)
class Laid:
    """A pipe, or the room held for its stubs."""

    pipeline: Pipeline
    line: Centreline
    runs: tuple[Run, ...] = ()
    held: Sequence[Straight] = ()
    _turned: dict[Frame, Laid] = field(default_factory=dict)

    def turned(self, frame: Frame) -> Laid:
        if frame not in self._turned:
            pipeline = turned_pipeline(self.pipeline, frame)
            if self.runs:
                self._turned[frame] = laid_pipe(pipeline, frame.runs(self.runs))
            else:
                self._turned[frame] = held_room(pipeline, turned_straights(self.held, frame))
        return self._turned[frame]

    @property
    def name(self) -> str:
        return self.pipeline.name

    @property
    def clearance(self) -> float:
        return self.pipeline.rules.clearance

    @cached_property
    def reach(self) -> Bounds:
        return bounds_of(self.cover)

    @cached_property
    def cover(self) -> Boxes:
        """A few boxes round the pipe, its envelopes and the widest gap that it keeps."""
        gap = self.clearance + self.pipeline.beyond_clearance
        return np.concatenate([self.shapes.blocks, self.envelope_boxes]) + OUTWARDS * gap

    @cached_property
    def envelope_boxes(self) -> Boxes:
        return boxes_of(self.line.envelopes)

    @cached_property
    def shapes(self) -> Shapes:
        return chord_shapes(self.line.chords)

    @cached_property
    def boxes(self) -> ReachBoxes:
        return boxes_round(self.line)


def boxes_round(line: Centreline) -> ReachBoxes:
    """Rows of seven that cover a centreline, the last being the pipe's radius."""
    chords, part, _ = line
    count = np.arange(len(part)) - np.searchsorted(part, part)
    apart = np.r_[True, (chords[1:, :3] != chords[:-1, 3:6]).any(axis=1)]
    starts = np.flatnonzero(apart | (count % CHORDS_PER_BOX == 0))
    low = np.minimum.reduceat(np.minimum(chords[:, :3], chords[:, 3:6]), starts)
    high = np.maximum.reduceat(np.maximum(chords[:, :3], chords[:, 3:6]), starts)
    return np.column_stack([low, high, chords[starts, RADIUS]])


def laid_pipe(pipeline: Pipeline, runs: Sequence[Run]) -> Laid:
    return Laid(pipeline.seated_by(runs), _centreline_of(tuple(runs), pipeline.rules.insulation), tuple(runs))


def held_room(pipeline: Pipeline, parts: Sequence[Straight]) -> Laid:
    """And that of its mating flanges. A bypass has no nozzle to hold room before."""
    flanges = [part for nozzle in pipeline.fixed_nozzles for part in mating_parts(pipeline, nozzle)]
    return Laid(pipeline, centreline([*parts, *flanges], pipeline.rules.insulation), (), parts)


def turned_straights(parts: Sequence[Straight], frame: Frame) -> list[Straight]:
    return [replace(part, start=frame.point(part.start), end=frame.point(part.end)) for part in parts]


@lru_cache(maxsize=PIPES_REMEMBERED)
def _centreline_of(runs: tuple[Run, ...], insulation: float) -> Centreline:
    """Routing one line again needs those of all the others."""
    return centreline(buildable_parts(runs), insulation)


class RoutedPipes:
    def __init__(self, pipelines: Sequence[Pipeline]) -> None:
        self._slot = {pipeline.name: slot for slot, pipeline in enumerate(pipelines)}
        self._laid: dict[int, Laid] = {}
        self._bounds = np.tile(NOWHERE, (len(pipelines), 1))
        self.has_envelopes = False  # or has had some

    def put(self, laid: Laid) -> None:
        if not len(laid.line.chords):
            return self.remove(laid.name)
        slot = self._slot[laid.name]
        self._laid[slot], self._bounds[slot] = laid, laid.reach
        self.has_envelopes |= bool(laid.line.envelopes)

    def remove(self, name: str) -> None:
        self._laid.pop(self._slot[name], None)
        self._bounds[self._slot[name]] = NOWHERE

    def near(self, pipeline: Pipeline, places: Floats, reach: float) -> list[Laid]:
        """The others that may come within reach of some bounds, or of any of some chords."""
        its_slot, reach = self._slot[pipeline.name], reach + pipeline.beyond_clearance
        return [self._laid[slot] for slot in boxes_near(self._bounds, places, reach).tolist() if slot != its_slot]

    def close_to(self, pipeline: Pipeline, boxes: Boxes, reach: float) -> list[Laid]:
        """Those of `near` that come so close with one of their parts, and not only with the box round them all."""
        others = self.near(pipeline, boxes, reach)
        if not others:
            return []
        covers = [other.cover for other in others]
        rows = boxes_near(np.concatenate(covers), boxes, reach + pipeline.beyond_clearance).tolist()
        ends = list(accumulate(map(len, covers)))
        return [others[number] for number in dict.fromkeys(bisect_right(ends, row) for row in rows)]

    @property
    def pipes(self) -> list[Laid]:
        return [laid for _, laid in sorted(self._laid.items())]

    def with_clearance(self, most: float) -> RoutedPipes:
        twin = self.copy()
        for laid in (laid for laid in self._laid.values() if laid.clearance > most):
            pipeline = replace(laid.pipeline, rules=replace(laid.pipeline.rules, clearance=most))
            twin.put(Laid(pipeline, laid.line, laid.runs, laid.held))
        return twin

    def copy(self) -> RoutedPipes:
        twin = RoutedPipes(())
        twin._slot, twin._laid, twin._bounds = self._slot, dict(self._laid), self._bounds.copy()
        twin.has_envelopes = self.has_envelopes
        return twin


class TurnedTraffic(RoutedPipes):
    """Other routed pipes, seen in other axes."""

    def __init__(self, routed_pipes: RoutedPipes, frame: Frame) -> None:
        self._routed_pipes, self._frame = routed_pipes, frame
        self.has_envelopes = True  # the routed pipes may get some later

    def near(self, pipeline: Pipeline, places: Floats, reach: float) -> list[Laid]:
        bounds = bounds_of(np.atleast_2d(places))
        around = self._frame.back.bounds(bounds + np.repeat([-reach, reach], 3))
        turned = [laid.turned(self._frame) for laid in self._routed_pipes.near(pipeline, around, 0.0)]
        reaches = np.reshape([laid.reach for laid in turned], (-1, 6))
        return [turned[row] for row in boxes_near(reaches, places, reach + pipeline.beyond_clearance)]


def routed_pipes_of(pipelines: Sequence[Pipeline]) -> RoutedPipes:
    """The routes that these pipelines have now."""
    routed_pipes = RoutedPipes(pipelines)
    for pipeline in pipelines:
        if pipeline.runs:
            routed_pipes.put(laid_pipe(pipeline, pipeline.runs))
    return routed_pipes
