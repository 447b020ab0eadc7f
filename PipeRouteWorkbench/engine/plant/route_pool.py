"""Every route that the plant's search has found, what each costs, and what any two of them do to each other."""

from __future__ import annotations

from typing import NamedTuple, Sequence, Tuple

import numpy as np

from ...model.pipeline import Pipeline
from ...model.routing import Outcome, Run
from ...model.spans import span_of
from ..context.bundling import ASKEW, LENGTH, OFF_TIER, OVERHANG, RADIUS, SPAN, START, UNDERSIDE, WAY, level_legs
from ..context.lanes import MOST_AIR
from ..runtime.arrays import Floats
from ..space.boxes import boxes_near
from ..space.routed_pipes import Laid, RoutedPipes, laid_pipe
from ..verify.envelope_clashes import pipe_clash_faults
from .plant_state import PlantState

Team = Tuple[int, ...]  # a member for each pipeline
PARALLEL = 0.9999
NEIGHBOURLY = 2.0  # times the usual air: no pipe fits between two that are so near, so no bar is counted twice


class Member(NamedTuple):
    """`length` includes the tolls, and `bends` is their worth in mm. `supports` is how many it would need alone."""

    slot: int
    outcome: Outcome
    laid: Laid
    legs: Floats
    length: float
    bends: float
    supports: float


class Pool:
    def __init__(self, plant: PlantState, pipelines: Sequence[Pipeline]) -> None:
        self._plant, self.pipelines = plant, pipelines
        self.members: list[Member] = []
        self.populations: list[list[int]] = [[] for _ in pipelines]
        self.shared: list[dict[int, float]] = []  # the supports that a member saves with each other one
        self._suspects: list[dict[int, bool | None]] = []  # whether it clashes with one that is close, once known
        self._bounds = np.empty((0, 6))
        self._known: dict[tuple[int, tuple[Run, ...]], int] = {}

    def add(self, slot: int, outcome: Outcome) -> int:
        """The number of the member, which may be an old one."""
        number = self._known.setdefault((slot, outcome.runs), len(self.members))
        if number == len(self.members):
            member = self._measured(slot, outcome)
            rows = boxes_near(
                self._bounds,
                member.laid.boxes,
                MOST_AIR + member.laid.pipeline.beyond_clearance + member.laid.boxes[:, -1].max(),
            ).tolist()
            near = [row for row in rows if self.members[row].slot != slot]
            self.shared.append(self._savings(member, near))
            self._suspects.append({row: None for row in near if _may_meet(member.laid, self.members[row].laid)})
            for row, saving in self.shared[number].items():
                self.shared[row][number] = saving
            for row in self._suspects[number]:
                self._suspects[row][number] = None
            self.members.append(member)
            self.populations[slot].append(number)
            self._bounds = np.vstack([self._bounds, member.laid.reach])
        return number

    def saving(self, number: int, team: Sequence[int]) -> float:
        return sum(saved for row, saved in self.shared[number].items() if team[self.members[row].slot] == row)

    def fits(self, number: int, team: Sequence[int]) -> bool:
        return not any(
            self._clash(number, row) for row in self._suspects[number] if team[self.members[row].slot] == row
        )

    def objectives(self, team: Team) -> tuple[float, float, float]:
        """Length, bends and supports."""
        members = [self.members[number] for number in team]
        supports = sum(member.supports - self.saving(number, team) / 2 for member, number in zip(members, team))
        return sum(member.length for member in members), sum(member.bends for member in members), supports

    def _clash(self, first: int, second: int) -> bool:
        if self._suspects[first][second] is None:
            laid, other = self.members[first].laid, self.members[second].laid
            pair = RoutedPipes([laid.pipeline, other.pipeline])
            pair.put(other)
            self._suspects[first][second] = self._suspects[second][first] = any(
                pipe_clash_faults(laid.pipeline, laid.line, pair)
            )
        return bool(self._suspects[first][second])

    def _measured(self, slot: int, outcome: Outcome) -> Member:
        assert outcome.route
        pipeline, route, rules = self.pipelines[slot], outcome.route, self.pipelines[slot].rules
        laid = laid_pipe(pipeline, route.runs)
        legs = level_legs(laid, self._plant.obstacles.job.up)
        length = route.length + getattr(outcome, "toll", 0.0) + OFF_TIER * self._off_tier(legs)
        supports = sum(sum(run.lengths) / span_of(rules, run.od) for run in route.runs)
        bends = route.bends * pipeline.bend_weight
        return Member(slot, outcome, laid, legs, length, bends, supports)

    def _off_tier(self, legs: Floats) -> float:
        plant, frame = self._plant, np.array(self._plant.frame)
        assert plant.bundling
        up = int(np.abs(frame @ plant.obstacles.job.up).argmax())
        is_on = np.zeros(len(legs), bool)
        for turn, heights in enumerate(plant.bundling.tiers):
            is_along = np.abs(legs[:, WAY : WAY + 3] @ frame[(up + 1 + turn) % 3]) > PARALLEL
            is_on |= is_along & (np.abs(legs[:, UNDERSIDE, None] - heights) <= ASKEW).any(axis=1)
        return float(legs[~is_on, LENGTH].sum())

    def _savings(self, member: Member, near: list[int]) -> dict[int, float]:
        """Where two run side by side, the one with the longer span needs no supports of its own."""
        if not near:
            return {}
        rules, others = member.laid.pipeline.rules, [self.members[row].legs for row in near]
        theirs, owners = np.concatenate(others), np.repeat(near, [len(legs) for legs in others])
        is_level = np.abs(member.legs[:, UNDERSIDE, None] - theirs[:, UNDERSIDE]) <= ASKEW
        first, second = np.nonzero(
            is_level & (np.abs(member.legs[:, WAY : WAY + 3] @ theirs[:, WAY : WAY + 3].T) > PARALLEL)
        )
        leg, other = member.legs[first], theirs[second]
        way, apart = leg[:, WAY : WAY + 3], other[:, START : START + 3] - leg[:, START : START + 3]
        start = (apart * way).sum(axis=1)
        end = start + other[:, LENGTH] * (other[:, WAY : WAY + 3] * way).sum(axis=1)
        overlap = np.minimum(np.maximum(start, end), leg[:, LENGTH]) - np.maximum(np.minimum(start, end), 0.0)
        air = (
            np.abs((np.cross(way, self._plant.obstacles.job.up) * apart).sum(axis=1))
            - leg[:, RADIUS]
            - other[:, RADIUS]
        )
        usual = np.maximum(leg[:, OVERHANG], other[:, OVERHANG]) + 2 * rules.insulation + rules.clearance
        are_beside = (overlap > 0) & (air > 0) & (air <= np.minimum(NEIGHBOURLY * usual, MOST_AIR))
        savings: dict[int, float] = {}
        for row, saving in zip(
            owners[second][are_beside].tolist(),
            (overlap / np.maximum(leg[:, SPAN], other[:, SPAN]))[are_beside].tolist(),
        ):
            savings[row] = savings.get(row, 0.0) + saving
        return savings


def _may_meet(first: Laid, second: Laid) -> bool:
    reach = first.boxes[:, -1].max() + second.boxes[:, -1].max() + first.pipeline.gap_between(second.pipeline)
    return bool(first.line.envelopes or second.line.envelopes or len(boxes_near(first.boxes, second.boxes, reach)))
