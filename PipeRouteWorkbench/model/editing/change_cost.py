"""What it costs to give a pipeline another way than the way that it has. Finished work is worth some bends."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Collection, Iterable, Sequence

from ..fabrication.fabrication import Fabrication
from ..network.legs import Leg
from ..numbering import ALIKE, are_alike
from ..pipeline import Pipeline
from ..routing import Route, Run
from ..rules import Rules
from ..vectors import Vec
from .following import Way

# In bends. An offset takes two, so the offset is chosen if it spares two spools, or one spool that was issued.
SPOOL, ISSUED_SPOOL = 1.25, 5.0
HOLE, ISSUED_HOLE = 3.0, 25.0
OUTLET = 2.0  # the pipeline on it has to follow
SUPPORT = 0.1
AS_NEAR = 10.0  # mm: a joint or a valve belongs to each spool that is so little farther from it than the nearest


class ChangeCost:
    """In mm of pipe. It compares the corners, items and joints of two ways, so it does not cut the new way up."""

    def __init__(self, pipeline: Pipeline, old: Way) -> None:
        self._pipeline, self._old, self._landmarks = pipeline, old, _landmarks(old)
        issued, self._old_legs = pipeline.ledger.issued, _legs(old.runs)
        rules = Rules(spec=old.runs[0].spec, pulled_bends=old.runs[0].pulled or pipeline.rules.pulled_bends)
        work = Fabrication(pipeline.name, old.runs, rules, pipeline.ledger._replace(cuts=old.cuts))
        known = {mark.number: mark for mark in issued.spools.marks}
        self._worth = {
            mark.number: ISSUED_SPOOL if mark.number in known and are_alike(mark, known[mark.number]) else SPOOL
            for mark in work.ledger.spools.marks
        }
        self._spans = [
            (spool.number, Leg(0, old.runs[0], *ends))
            for index, spool in work.spool_of.items()
            for ends in _spans(work.parts[index].ends, work.parts[index].hub)
        ]
        self._spools_at: dict[Vec, list[int]] = {}
        mounted = [item for run in old.runs for item in run.mounted]
        self._fixtures = [(support.at, SUPPORT) for support in pipeline.supports]
        for hole in (item.at for item in mounted if item.is_penetration):
            self._fixtures.append((hole, ISSUED_HOLE if _is_among(hole, issued.holes) else HOLE))
        self._outlets = [item.at for item in mounted if item.is_outlet]

    def of(self, new: Way) -> float:
        """With the pipe and the bends that it has more than the old way."""
        landmarks, legs = _landmarks(new), _legs(new.runs)
        gone = [at for at in self._landmarks if not _is_among(at, landmarks)]
        gone += [at for at in new.cuts if not _is_on(at, legs)]
        come = [at for at in landmarks if not _is_among(at, self._landmarks) and _is_on(at, self._old_legs)]
        left = [worth for at, worth in self._fixtures if not _is_on(at, legs)]
        bend = self._pipeline.bend_weight
        return self._cost([*gone, *come], left) + Route(new.runs).cost(bend) - Route(self._old.runs).cost(bend)

    def of_losing(self, runs: Sequence[Run], kept_holes: Sequence[Vec]) -> float:
        """The most that it costs to replace these parts of the old way by parts that are as good."""
        legs = _legs(runs)
        places = [*(at for run in runs for at in run.points), *(at for at in self._landmarks if _is_on(at, legs))]
        return self._cost(places, [worth for at, worth in self._fixtures if _is_on(at, legs) and at not in kept_holes])

    def _cost(self, changed: Collection[Vec], fixtures: Iterable[float]) -> float:
        spools = {number for at in changed for number in self._spools_near(at)}
        outlets = sum(_is_among(at, changed) for at in self._outlets)
        bends = sum(self._worth[number] for number in spools) + sum(fixtures) + OUTLET * outlets
        return bends * self._pipeline.bend_weight

    def _spools_near(self, point: Vec) -> list[int]:
        if point not in self._spools_at:
            distances: dict[int, float] = defaultdict(lambda: math.inf)
            for number, span in self._spans:
                distances[number] = min(distances[number], span.distance(point))
            least = min(distances.values(), default=0.0)
            self._spools_at[point] = [number for number, distance in distances.items() if distance <= least + AS_NEAR]
        return self._spools_at[point]


def _spans(ends: Sequence[Vec], hub: Vec | None) -> list[tuple[Vec, Vec]]:
    pairs = [(hub, end) for end in ends] if hub else [(ends[0], ends[-1])]
    return [pair for pair in pairs if math.dist(*pair) > ALIKE]


def _landmarks(way: Way) -> list[Vec]:
    mounted = (item.at for run in way.runs for item in run.mounted if not (item.make and item.make.hole))
    return list(dict.fromkeys([*(at for run in way.runs for at in run.points), *mounted, *way.cuts]))


def _legs(runs: Sequence[Run]) -> list[Leg]:
    return [Leg(0, run, *ends) for run in runs for ends in zip(run.points, run.points[1:]) if math.dist(*ends) > ALIKE]


def _is_among(point: Vec, others: Iterable[Vec]) -> bool:
    return any(math.dist(point, other) < ALIKE for other in others)


def _is_on(point: Vec, legs: Iterable[Leg]) -> bool:
    return any(leg.distance(point) < ALIKE for leg in legs)
