"""The paper's cooperative coevolution, carried up to the plant.

Each pipeline has a population of routes, which are scored in a team with the others' best; the overlap that the paper
rewards is here the supports that neighbours share. A route's offspring is the maze's answer to the team as it lies.
Teams are crossed as wholes, and NSGA-II ranks them by length, bends and supports.
"""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from functools import partial
from typing import List, NamedTuple, Sequence, Tuple

import numpy as np

from ...model.messages.terms import Stage
from ...model.routing import Outcome, Route
from ..context.bundling import SUPPORT_WORTH
from ..context.context import HASTY_SEARCH, Effort
from ..genetic.fitness import SCORES, SIGNATURE
from ..genetic.nsga import ranking
from ..runtime.progress import Monitor
from ..runtime.threads import WorkerTask
from ..space.routed_pipes import RoutedPipes, laid_pipe
from .plant_state import PlantState
from .route_pool import Member, Pool, Team

GENERATIONS, TEAMS = 2, 12
# Of a generation: how many pipelines move together, how many times its worth a support has to them, and their effort.
EARLIER, LAST = (3, 1.5, Effort.OFFSPRING), (1, 1.0, Effort.LAST_OFFSPRING)
AT_ONCE = 3  # groups whose offspring are found side by side, and so cannot see each other
SWEEPS = 4
Offspring = List[Tuple[int, Outcome]]  # by their slots


class Weights(NamedTuple):
    """Of bends and supports against length."""

    bends: float = 1.0
    supports: float = 1.0

    def score(self, length: float, bends: float, supports: float) -> float:
        return length + self.bends * bends + self.supports * SUPPORT_WORTH * supports


BALANCED = Weights()
LEANINGS = (BALANCED, Weights(0.2, 0.0), Weights(6.0, 0.5), Weights(0.5, 4.0))


class PlantSearch:
    def __init__(self, plant: PlantState) -> None:
        self._plant = plant
        kept = {
            pipeline.name: Outcome(pipeline.name, Route(pipeline.runs))
            for pipeline in plant.obstacles.job.pipelines
            if pipeline.runs
        }
        outcomes = {**kept, **plant.outcomes}
        self.pool = Pool(
            plant,
            [
                pipeline
                for pipeline in plant.obstacles.job.pipelines
                if pipeline.name in kept or plant.is_routed(pipeline)
            ],
        )
        self._dice = np.random.default_rng(plant.settings.seed % 2**63)
        self._free = [slot for slot, pipeline in enumerate(self.pool.pipelines) if pipeline.name in plant.evolving]
        self._best = tuple(
            self.pool.add(slot, outcomes[pipeline.name]) for slot, pipeline in enumerate(self.pool.pipelines)
        )
        self._teams = [self._best]
        self.ways: dict[int, tuple[Route, ...]] = {}  # that were found for each pipeline in the last generation

    def run(self) -> list[Team]:
        """The best team for each of the leanings, if those differ; the balanced one first."""
        asked = self._plant.settings.generations if self._free else 0
        count = GENERATIONS if asked is None else asked
        for generation in range(1, count + 1):
            self._breed_routes(generation, *(LAST if generation == count else EARLIER))
            self._breed_teams()
        return list(dict.fromkeys(min(self._teams, key=partial(self._score, weights=leaning)) for leaning in LEANINGS))

    def _breed_routes(self, generation: int, size: int, taste: float, effort: Effort) -> None:
        plant, waiting = self._plant, self._dice.permutation(self._free).tolist()
        running: deque[WorkerTask[Offspring]] = deque()
        while waiting or running:
            while waiting and len(running) < AT_ONCE:
                work = partial(self._offspring, self._group(waiting, size), self._best_pipes(), taste, effort)
                running.append(plant.worker_pool.start(work))
            plant.monitor.report(Stage.BUNDLING(), "", generation)
            self._take_in(running.popleft().result())

    def _best_pipes(self) -> RoutedPipes:
        routed_pipes = self._plant.routed_pipes.copy()
        for number in self._best:
            routed_pipes.put(self.pool.members[number].laid)
        return routed_pipes

    def _take_in(self, found: Offspring) -> None:
        numbers, slots = [self.pool.add(slot, outcome) for slot, outcome in found], [slot for slot, _ in found]
        self.ways.update({slot: outcome.ways for slot, outcome in found})
        teams = (self._swept(team, BALANCED, slots) for team in (self._best, self._with(self._best, numbers)))
        self._best = min(teams, key=partial(self._score, weights=BALANCED))

    def _group(self, waiting: list[int], size: int) -> list[Member]:
        """Take the next from the waiting, and those that share most with it: one alone seldom gains by leaving."""
        pool, slots = self.pool, [waiting.pop(0)]
        while len(slots) < size:
            savings = ((saving, row) for slot in slots for row, saving in pool.shared[self._best[slot]].items())
            slot_of = {self._best[slot]: slot for slot in waiting}
            closest = max((pair for pair in savings if pair[1] in slot_of), default=None)
            if closest is None:
                break
            slots.append(slot_of[closest[1]])
            waiting.remove(slots[-1])
        return [pool.members[self._best[slot]] for slot in self._dice.permutation(slots).tolist()]

    def _offspring(
        self, group: list[Member], routed_pipes: RoutedPipes, taste: float, effort: Effort, monitor: Monitor
    ) -> Offspring:
        """They are taken up together, and laid again in turn."""
        plant, found = self._plant, []
        assert plant.bundling
        bundling = plant.bundling._replace(support_worth=taste * SUPPORT_WORTH)
        for parent in group:
            routed_pipes.put(plant.held_for(parent.laid.pipeline))
        for parent in group:
            context = plant.context(parent.laid.pipeline, routed_pipes.copy(), monitor.silent())
            context = replace(context, old_runs=parent.outcome.runs, most_nodes=HASTY_SEARCH)
            outcome = plant.route_in(replace(context, bundling=bundling, effort=effort))
            if outcome.route:
                routed_pipes.put(laid_pipe(parent.laid.pipeline, outcome.runs))
                found.append((parent.slot, outcome))
        return found

    def _breed_teams(self) -> None:
        settings, dice = self._plant.settings, self._dice
        size, parents = settings.population or TEAMS, list(dict.fromkeys([self._best, *self._teams]))
        children = [self._swept(self._best, weights, self._free) for weights in LEANINGS]
        for count in range(size):
            self._plant.monitor.check()
            mother, father = (parents[dice.integers(len(parents), size=2).min()] for _ in range(2))
            child = self._crossed(mother, father) if dice.random() < settings.crossover else mother
            children.append(self._swept(self._mutated(child), LEANINGS[count % len(LEANINGS)], self._free))
        teams = list(dict.fromkeys(parents + children))
        scores = np.zeros((len(teams), SCORES))
        scores[:, :3], scores[:, SIGNATURE] = [self.pool.objectives(team) for team in teams], range(len(teams))
        self._best = min(teams, key=partial(self._score, weights=BALANCED))
        self._teams = list(dict.fromkeys([self._best, *(teams[row] for row in ranking(scores)[0][:size].tolist())]))

    def _crossed(self, mother: Team, father: Team) -> Team:
        """With the father's routes on one side of a plane, as far as they fit."""
        middles = (
            np.array([self.pool.members[father[slot]].laid.reach for slot in self._free]).reshape(-1, 2, 3).sum(axis=1)
        )
        order = np.argsort(middles @ self._dice.normal(size=3), kind="stable")[
            : self._dice.integers(len(self._free)) + 1
        ]
        return self._with(mother, [father[self._free[row]] for row in order.tolist()])

    def _mutated(self, team: Team) -> Team:
        slots = (slot for slot in self._free if self._dice.random() < self._plant.settings.mutation)
        return self._with(team, [int(self._dice.choice(self.pool.populations[slot])) for slot in slots])

    def _with(self, team: Team, numbers: Sequence[int]) -> Team:
        """Those that clash even with the others of them in place are taken back."""
        pool, changed = self.pool, list(team)
        for number in numbers:
            changed[pool.members[number].slot] = number
        while misfits := [
            slot for slot in self._free if changed[slot] != team[slot] and not pool.fits(changed[slot], changed)
        ]:
            changed[misfits[0]] = team[misfits[0]]
        return tuple(changed)

    def _swept(self, team: Team, weights: Weights, slots: Sequence[int]) -> Team:
        """Each of these pipelines in turn takes the best of its population, with the others as they are."""
        pool, changed = self.pool, list(team)

        def score(number: int) -> float:
            member = pool.members[number]
            return weights.score(member.length, member.bends, member.supports - pool.saving(number, changed))

        for _ in range(SWEEPS):
            before = list(changed)
            for slot in slots:
                now = score(changed[slot])
                better = sorted((member for member in pool.populations[slot] if score(member) < now - 1), key=score)
                changed[slot] = next(
                    (candidate for candidate in better if pool.fits(candidate, changed)), changed[slot]
                )
            if changed == before:
                break
        return tuple(changed)

    def _score(self, team: Team, weights: Weights) -> float:
        return weights.score(*self.pool.objectives(team))
