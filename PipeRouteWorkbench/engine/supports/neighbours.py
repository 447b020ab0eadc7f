"""Which pipes lie side by side at a place, so that one bar can carry them."""

from __future__ import annotations

from typing import Mapping, Sequence

import numpy as np

from ...model.job import Pipeline
from ...model.parts import Straight
from ...model.spans import Spans
from ...model.vectors import Vec, cross, dot, heading
from ..space.boxes import boxes_near
from ..space.cylinders import spans_of
from ..verify.supports import margin_of
from .fixings import Station

SHIM = 2.0  # mm between undersides that rest on one bar
MOST_AIR, WIDEST_BAR = 300.0, 1800.0  # mm
ASKEW = 0.006  # radians from level and from parallel, which covers a pipe that is pulled in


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
        self._beside: dict[tuple[str, int], list[int]] = {}

    def row_at(self, station: Station) -> list[Station]:
        """It and, on either side, those that follow with little air between."""
        up, side, beside = self._up, cross(station.way, self._up), []
        for pipeline, index, link, way in (self._straights[row] for row in self._parallels(station)):
            distance, margin = dot(station.at, way) - dot(link.start, way), margin_of(pipeline, link.od)
            at = link.at(distance)
            if (
                margin <= distance <= link.length - margin
                and abs(dot(at, up) - dot(station.at, up) - (link.od - station.od) / 2) <= SHIM
            ):
                beside.append(
                    (dot(at, side) - dot(station.at, side), Station(pipeline, (index, distance), at, way, link.od))
                )
        row, edges = [station], {False: station.od / 2, True: station.od / 2}
        for aside, other in sorted(beside, key=lambda own: abs(own[0])):
            near, far = abs(aside) - other.od / 2, abs(aside) + other.od / 2
            if 0 <= near - edges[aside > 0] <= MOST_AIR and far + edges[aside <= 0] <= WIDEST_BAR:
                row.append(other)
                edges[aside > 0] = far
        return row

    def _parallels(self, station: Station) -> list[int]:
        key = station.pipeline.name, station.hold[0]
        if key not in self._beside:
            rows = (
                boxes_near(self._boxes, self._boxes[self._rows[key]], WIDEST_BAR).tolist() if key in self._rows else []
            )
            self._beside[key] = [row for row in rows if abs(dot(self._straights[row][3], station.way)) > 1 - ASKEW**2]
        return self._beside[key]
