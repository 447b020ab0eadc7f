"""A route as straights, each of all the legs that lie about in line, and the elbows and tees where those meet."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import replace
from typing import Collection, NamedTuple, Sequence, Tuple

from ..network.legs import End, Ends, Leg
from ..routing import Run
from ..tolerances import STRAIGHT
from ..vectors import Vec, cross, dot, scale, unit

Key = Tuple[int, int]  # a run's index, and that of one of its legs or points
KINK = math.radians(12)  # legs that turn by less move as one straight: where they meet would fly far off


class Junction(NamedTuple):
    """At a tee, `first` is its run. `point` is the one of the runs' points that stands for it."""

    first: Key
    second: Key
    point: Key
    is_tee: bool = False


class Skeleton:
    """A straight is known by one of its legs. The points in `cuts` part two straights, though they lie in line."""

    def __init__(self, runs: Sequence[Run], cuts: Collection[Key] = ()) -> None:
        self.runs = tuple(runs)
        self.legs = {
            (index, count): Leg(index, run, *ends)
            for index, run in enumerate(runs)
            for count, ends in enumerate(zip(run.points, run.points[1:]))
        }
        self.straight_of = {key: key for key in self.legs}
        self.joints: list[Junction] = []
        self.open_ends: dict[Key, End] = {}  # by their legs' ends among the points
        for index, run in enumerate(runs):
            for count, turn in enumerate(run.turns, 1):
                if turn > KINK or (index, count) in cuts:
                    self.joints.append(Junction((index, count - 1), (index, count), (index, count)))
                else:
                    self._unite((index, count - 1), (index, count))
        self._join_runs()
        self.meeting: dict[Key, list[tuple[Key, Junction]]] = defaultdict(list)  # each straight's neighbours
        for joint in self.joints:
            first, second = self.straight_of[joint.first], self.straight_of[joint.second]
            self.meeting[first].append((second, joint))
            self.meeting[second].append((first, joint))

    def cut_at(self, places: Sequence[Vec]) -> Skeleton:
        """With two straights at each of these places, which lie within its legs."""
        runs, cuts = list(self.runs), []
        for (index, count), leg in reversed(self.legs.items()):
            within = sorted(filter(leg.place_of, dict.fromkeys(places)), key=leg.nearest_place)
            points = runs[index].points
            runs[index] = replace(runs[index], points=(*points[: count + 1], *within, *points[count + 1 :]))
            cuts += [(index, at) for at in within]
        return Skeleton(runs, [(index, runs[index].points.index(at)) for index, at in cuts])

    def leg_at(self, point: Key) -> Key:
        """The one that starts there; or that ends there, at the end of a run."""
        return point if point in self.legs else (point[0], point[1] - 1)

    def point(self, key: Key) -> Vec:
        return self.runs[key[0]].points[key[1]]

    def legs_of(self, straight: Key) -> list[Key]:
        return [key for key, owner in self.straight_of.items() if owner == straight]

    def normal(self, joint: Junction) -> Vec | None:
        """Two straights go on meeting if they move alike in this direction."""
        normal = cross(self.legs[joint.first].heading, self.legs[joint.second].heading)
        return unit(normal) if math.hypot(*normal) > STRAIGHT else None

    def away(self, key: Key, joint: Junction) -> Vec:
        """Along a leg that ends at the joint."""
        return scale(self.legs[key].heading, 1 if key == joint.point else -1)

    def nearest_leg(self, point: Vec, way: Vec | None = None) -> Key | None:
        """Of those that run about that way, or back."""
        among = (key for key, leg in self.legs.items() if way is None or abs(dot(leg.heading, way)) > math.cos(KINK))
        return min(among, key=lambda key: self.legs[key].distance(point), default=None)

    def _join_runs(self) -> None:
        points = [(index, count) for index, run in enumerate(self.runs) for count in (0, len(run.points) - 1)]
        ends = {End(self.legs[self.leg_at(point)], int(point[1] > 0)): point for point in points}
        keys = {leg: key for key, leg in self.legs.items()}
        every = Ends(list(ends), list(keys))
        for end, point in ends.items():
            twin = every.twin(end)
            if twin:
                self._unite(self.leg_at(point), self.leg_at(ends[twin]))
            elif end in every.hosts:
                self.joints.append(Junction(keys[every.hosts[end]], self.leg_at(point), point, True))
            else:
                self.open_ends[point] = end

    def _unite(self, first: Key, second: Key) -> None:
        kept = self.straight_of[first]
        self.straight_of.update(dict.fromkeys(self.legs_of(self.straight_of[second]), kept))
