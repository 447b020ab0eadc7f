"""What the mouse has taken hold of, the directions that it may go in, and where it snaps."""

from __future__ import annotations

import math
from typing import Iterator, Mapping, NamedTuple, Sequence

from ...model.editing.skeleton import Key, Skeleton
from ...model.pipeline import Pipeline
from ...model.routing import Run
from ...model.tolerances import PULL_IN, SAME
from ...model.vectors import Vec, across, along, box_around, cross, dot, scale, sub
from ...model.waypoints import RISER, axes_of
from ..qt import translate
from .lens import Lens, Pixel

REACH, SNAP = 7, 8  # pixels: from a thin pipe or a marker, and from a snap
END_ON = 0.97  # the cosine from the line of sight, beyond which a direction cannot be dragged in
NEIGHBOURHOOD = 4000.0  # mm round a leg, in which it snaps to other pipes
STEPS = (1.0, 5.0, 10.0, 50.0, 100.0)  # mm: a drag goes in the least that is more than a pixel or two
INCH_STEPS = tuple(25.4 * inches for inches in (1 / 16, 1 / 4, 1 / 2, 1, 6))


class Snap(NamedTuple):
    move: Vec  # only its share in the direction of the drag counts
    text: str
    only: Vec | None = None  # the one direction that it holds for


class Grip(NamedTuple):
    """`key` tells its owner what is held."""

    key: Key
    point: Vec
    axes: tuple[Vec, ...]
    snaps: Sequence[Snap] = ()

    @property
    def directions(self) -> list[Vec]:
        return [scale(axis, sign) for axis in self.axes for sign in (1, -1)]

    def axis_towards(self, lens: Lens, pixel: Pixel) -> Vec:
        """The one that leads nearest to the pixel."""
        usable = [axis for axis in self.axes if abs(dot(axis, lens.ray(pixel)[1])) < END_ON] or self.axes
        return min(usable, key=lambda handle: math.dist(pixel, lens.pixel(self._towards(handle, lens, pixel))))

    def distance_towards(self, axis: Vec, lens: Lens, pixel: Pixel, steps: Sequence[float]) -> tuple[float, str]:
        """And what it has snapped to. Without steps it does not snap."""
        distance = lens.distance_along(self.point, axis, pixel)
        if not steps:
            return distance, ""
        pixels = math.dist(lens.pixel(self.point), lens.pixel(along(self.point, axis, 1.0)))
        usable = (snap for snap in self.snaps if snap.only is None or abs(dot(snap.only, axis)) > math.cos(PULL_IN))
        places = [(0.0, ""), *((dot(snap.move, axis), snap.text) for snap in usable)]
        nearest = min(places, key=lambda pair: round(abs(pair[0] - distance) / SAME))
        if abs(nearest[0] - distance) * pixels <= SNAP:
            return nearest
        step = next((step for step in steps if step * pixels > 1.5), steps[-1])
        return step * round(distance / step), ""

    def _towards(self, axis: Vec, lens: Lens, pixel: Pixel) -> Vec:
        return along(self.point, axis, lens.distance_along(self.point, axis, pixel))


def leg_under(runs: Sequence[Run], lens: Lens, pixel: Pixel) -> tuple[Key, Vec] | None:
    """And the point of it that is seen there."""
    found = []
    for key, leg in Skeleton(runs).legs.items():
        point = leg.at(min(max(lens.distance_along(leg.start, leg.heading, pixel), 0.0), leg.length))
        miss = math.dist(lens.pixel(point), pixel)
        if miss <= leg.run.od / 2 * lens.scale_at(point) + REACH and lens.shown_part(point, point):
            is_end_on = abs(dot(leg.heading, lens.ahead)) > END_ON
            found.append((round(miss) - is_end_on * REACH, dot(point, lens.ahead), key, point))
    return min(found)[2:] if found else None


def point_under(points: Sequence[Vec], lens: Lens, pixel: Pixel) -> int | None:
    misses = [math.dist(lens.pixel(point), pixel) for point in points]
    return misses.index(min(misses)) if misses and min(misses) <= 2 * REACH else None


def leg_grip(runs: Sequence[Run], key: Key, point: Vec, others: Mapping[str, Sequence[Run]], up: Vec) -> Grip:
    """A level leg goes up and aside, and a riser along the legs that it joins."""
    legs = Skeleton(runs).legs
    leg = legs[key]
    level = (candidate for candidate in legs.values() if abs(dot(candidate.heading, leg.heading)) < RISER)
    nearest = min(level, key=lambda leg: leg.distance(point), default=None)
    first = up if abs(dot(leg.heading, up)) < RISER else nearest.heading if nearest else (1.0, 0.0, 0.0)
    side = across(first, leg.heading)
    in_line = translate("PipeRoute", "in line")
    snaps_found = [Snap(sub(corner, point), in_line) for run in runs for corner in run.points]
    heights = _heights(point, leg.run.od, box_around((leg.start, leg.end)), others, up)
    return Grip(key, point, (_forwards(side), _forwards(cross(side, leg.heading))), [*snaps_found, *heights])


def waypoint_grip(pipeline: Pipeline, points: Sequence[Vec], index: int, up: Vec) -> Grip:
    point, in_line = points[index], translate("PipeRoute", "in line with {}")
    snaps = [Snap(sub(nozzle.at, point), in_line.format(nozzle.name)) for nozzle in pipeline.nozzles]
    snaps += [Snap(sub(place, point), translate("PipeRoute", "in line")) for place in points]
    return Grip((0, index), point, tuple(map(_forwards, axes_of(pipeline, up))), snaps)


def direction_text(way: Vec) -> str:
    """By the axis that it is nearest to."""
    value, name = max(zip(way, "XYZ"), key=lambda pair: abs(pair[0]))
    text = f"{'+' if value > 0 else '-'}{name}"
    return text if abs(value) > 0.99 else f"{text} ({', '.join(f'{share + 0.0:.2f}' for share in way)})"


def _forwards(way: Vec) -> Vec:
    return scale(way, math.copysign(1.0, max(way, key=abs)))


def _heights(
    point: Vec, od: float, box: tuple[Vec, Vec], others: Mapping[str, Sequence[Run]], up: Vec
) -> Iterator[Snap]:
    """Level with another pipe's centre; or with its underside, as on a shared bar."""
    level, underside = translate("PipeRoute", "level with {}"), translate("PipeRoute", "underside level with {}")
    legs = (
        (name, run, *leg) for name, runs in others.items() for run in runs for leg in zip(run.points, run.points[1:])
    )
    for name, run, start, end in legs:
        if abs(dot(sub(end, start), up)) < PULL_IN * math.dist(start, end) and all(
            min(a, b) < high + NEIGHBOURHOOD and max(a, b) > low - NEIGHBOURHOOD
            for a, b, low, high in zip(start, end, *box)
        ):
            yield Snap(sub(start, point), level.format(name), up)
            yield Snap(along(sub(start, point), up, (od - run.od) / 2), underside.format(name), up)
