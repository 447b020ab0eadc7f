"""Which pipes lie side by side at a place, so that one bar can carry them."""

from __future__ import annotations

from typing import Iterator, Mapping, NamedTuple, Sequence

import numpy as np

from ...model.analysis.spans import Spans
from ...model.components.straight import Straight
from ...model.network.network import Link
from ...model.pipeline import Pipeline
from ...model.vectors import Vec, cross, dot, heading, sub
from ..context.lanes import MOST_AIR
from ..space.boxes import boxes_near
from ..space.cylinders import spans_of
from ..verify.supports import margin_of
from .fixings import Station

SHIM = 2.0  # mm between undersides that rest on one bar
WIDEST_BAR = 1800.0  # mm
ASKEW = 0.006  # radians from level and from parallel, which covers a pipe that is pulled in


class _Parallel(NamedTuple):
    """A straight beside another. `start` is where along it the other starts, and `sense` whether they run alike."""

    pipeline: Pipeline
    number: int
    link: Link
    way: Vec
    start: float
    sense: float
    aside: float
    margin: float


class Neighbours:
    def __init__(self, pipelines: Sequence[Pipeline], spans: Mapping[str, Spans], up: Vec) -> None:
        self._up = up
        self._straights = [
            (pipeline, index, link, way)
            for pipeline in pipelines
            for index, link in enumerate(spans[pipeline.name].links)
            for way in [heading(link.start, link.end)]
            if isinstance(link.part, Straight) and abs(dot(way, up)) < ASKEW
        ]
        self._boxes = spans_of(np.reshape([(*link.start, *link.end) for _, _, link, _ in self._straights], (-1, 6)))
        self._rows = {(pipeline.name, index): row for row, (pipeline, index, *_) in enumerate(self._straights)}
        self._beside: dict[tuple[str, int], list[_Parallel]] = {}

    def row_at(self, station: Station) -> list[Station]:
        """It and, on either side, those that follow with little air between."""
        beside = [
            (
                parallel.aside,
                Station(
                    parallel.pipeline,
                    (parallel.number, distance),
                    parallel.link.at(distance),
                    parallel.way,
                    parallel.link.od,
                ),
            )
            for parallel in self._parallels(station)
            for distance in [parallel.start + parallel.sense * station.hold[1]]
            if parallel.margin <= distance <= parallel.link.length - parallel.margin
        ]
        row, edges = [station], {False: station.od / 2, True: station.od / 2}
        for aside, other in sorted(beside, key=lambda pair: abs(pair[0])):
            near, far = abs(aside) - other.od / 2, abs(aside) + other.od / 2
            if 0 <= near - edges[aside > 0] <= MOST_AIR and far + edges[aside <= 0] <= WIDEST_BAR:
                row.append(other)
                edges[aside > 0] = far
        return row

    def _parallels(self, station: Station) -> list[_Parallel]:
        key = station.pipeline.name, station.hold[0]
        if key not in self._beside:
            self._beside[key] = list(self._parallels_of(self._rows[key])) if key in self._rows else []
        return self._beside[key]

    def _parallels_of(self, row: int) -> Iterator[_Parallel]:
        (_, _, its_way, ahead), up = self._straights[row], self._up
        for pipeline, index, link, way in (
            self._straights[n] for n in boxes_near(self._boxes, self._boxes[row], WIDEST_BAR).tolist()
        ):
            apart, sense = sub(link.start, its_way.start), dot(way, ahead)
            if abs(sense) > 1 - ASKEW**2 and abs(dot(apart, up) - (link.od - its_way.od) / 2) <= SHIM:
                yield _Parallel(
                    pipeline,
                    index,
                    link,
                    way,
                    -dot(apart, way),
                    sense,
                    dot(apart, cross(ahead, up)),
                    margin_of(pipeline, link.od),
                )
