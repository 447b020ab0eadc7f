"""MA-NSGA-II and MA-CCNSGA-II (paper 3.1), and the combining of the grades' Pareto sets (4.1.3).

A grade with one link is plain NSGA-II. With more, each link has a population, whose chains are
scored in a team with the best of the others.
"""

from __future__ import annotations

from typing import Callable, NamedTuple, Sequence

import numpy as np

from ...model.job import Settings
from ...model.routing import Generation
from ..maze.lee import make_dice
from ..runtime.arrays import Chain, Integers, Scores
from .choice import preference, undominated
from .fitness import BENDS, FAULTS, LENGTH, LOSS, SIGNATURE, TRADED
from .operators import Breeding
from .population import Population, maze_chains
from .problem import Problem, Team

TWO_TERMINALS, BRANCHED = (30, 100), (40, 200)  # population and generations: table 6
PATIENCE = 6  # generations without a better front, after which a seeded search stops
EXACT_POPULATION, EXACT_PATIENCE = 12, 2  # where the seeds are the wave's optimum, which little can beat
SETTLING = 40  # generations that a link may take to become buildable, before the next joins it
KEPT = 24  # teams that pass from one grade to the next
LESS_LOSS = 0.98  # a team that loses less than this share of the best so far is progress
HOSTS = 3  # of these, how many the next grade is evolved against when there are no seeds


class Scored(NamedTuple):
    score: Scores
    team: Team


class Coevolution:
    def __init__(
        self,
        problem: Problem,
        settings: Settings,
        bend_cost: float | None,
        dice: np.random.Generator,
        report: Callable[[int, Team | None], None],
    ) -> None:
        self.problem, self.settings, self.bend_cost, self.dice, self.report = problem, settings, bend_cost, dice, report
        self.history: list[Generation] = []
        self._are_exact = self._follows_loss = False
        self._places = np.zeros(problem.grid.lattice.size, np.int32)

    def run(self, scored_seeds: Sequence[Scored] = (), are_exact: bool = False) -> list[Scored]:
        """Buildable teams, best first. Seeds join the first populations, and bring the early stop."""
        self._are_exact = are_exact
        grades = self.problem.book.grades
        seeds = [seed.team for seed in scored_seeds]
        found = self._best(list(scored_seeds), buildable=False)
        for grade in np.unique(grades):
            members = np.flatnonzero(grades == grade).tolist()
            if seeds:
                found = self._best(found + self._evolve(members, found[0].team, seeds, True), buildable=False)
                continue
            hosts = [scored.team for scored in found] or [()]
            evolved = [s for n, host in enumerate(hosts[:HOSTS]) for s in self._evolve(members, host, (), n == 0)]
            teams = [host + scored.team[members[0] :] for host in hosts for scored in self._best(evolved)]
            found = self._best(evolved + [Scored(self.problem.score(team), team) for team in teams])
            if not found:
                break
        if found and len(self.problem.book.draws) > 1:
            found += self._with_less_loss(found, grades)
        return self._best(found)

    def _with_less_loss(self, found: list[Scored], grades: Integers) -> list[Scored]:
        """A branch is scored among the best of the others. So the least loss needs a round in which loss leads."""
        self._follows_loss, teams = True, [scored.team for scored in found]
        evolved: list[Scored] = []
        for grade in np.unique(grades):
            leader = min(found, key=lambda scored: (scored.score[FAULTS], scored.score[LOSS]))
            found = [leader, *self._evolve(np.flatnonzero(grades == grade).tolist(), leader.team, teams, False)]
            evolved += found
        return evolved

    def _evolve(self, members: list[int], team: Team, seeds: Sequence[Team], record: bool) -> list[Scored]:
        """Evolve one grade's links. Unseeded, the team holds the grades above only."""
        count, generations = TWO_TERMINALS if len(members) == 1 else BRANCHED
        count, patience = (EXACT_POPULATION, EXACT_PATIENCE) if self._are_exact else (count, PATIENCE)
        populations = []
        for index in members:
            self.report(0, None)
            population = self._population(index, self.settings.population or count, team, seeds)
            if not seeds:
                team = self._joined(population, team)
            populations.append(population)
        archive: list[Scored] = []
        shortest: dict[tuple[float, float], float] = {}  # by faults and bends
        stalled, least_loss = 0, np.inf
        for generation in range((self.settings.generations or generations) + 1):
            stalled += 1
            everyone = []
            for population in populations:
                if generation:
                    population.breed()
                front, scores = self._select(population, team)
                team = front[0].team
                everyone.append(scores)
                for scored in front:
                    key = (scored.score[FAULTS], scored.score[BENDS])
                    if scored.score[LENGTH] < shortest.get(key, np.inf) - 0.01:
                        shortest[key], stalled = scored.score[LENGTH], 0
                        archive.append(scored)
                    if not scored.score[FAULTS] and 0 < scored.score[LOSS] < LESS_LOSS * least_loss:
                        least_loss, stalled = scored.score[LOSS], 0
                        archive.append(scored)
            if record:
                self._record(members[0], np.concatenate(everyone))
            self.report(generation, team if stalled == 0 and front[0].score[FAULTS] == 0 else None)
            if seeds and stalled >= patience:
                break
        last = populations[-1]
        final = [Scored(score, _with(team, last.index, last.chain(row))) for row, score in enumerate(scores)]
        return archive + final

    def _joined(self, population: Population, team: Team) -> Team:
        """The team with its first member of this population. Later links lean on it, so it should be buildable."""
        best = self._select(population, (*team, population.chain(0)))[0][0]
        for _ in range(SETTLING):
            if best.score[FAULTS] == 0:
                break
            population.breed()
            best = self._select(population, best.team)[0][0]
        return best.team

    def _population(self, index: int, count: int, team: Team, seeds: Sequence[Team]) -> Population:
        problem, settings = self.problem, self.settings
        flags, dice = problem.grid.flags[problem.links[index].port.grade], make_dice(int(self.dice.integers(2**62)))
        how = Breeding(
            flags, problem.grid.lattice, self._places, dice, float(settings.crossover), float(settings.mutation)
        )
        given = [seed[index] for seed in seeds][: count // 2]
        chains, longest = maze_chains(problem, index, count - len(given), team[:index], how, self.dice)
        return Population(problem, index, given + chains, max([longest, len(team[index]) if seeds else 0]), how)

    def _select(self, population: Population, team: Team) -> tuple[list[Scored], Scores]:
        """The teams of the first front that are best in length and bends, best first; and the parents' scores."""
        scores, front = population.select(team)
        by_bends: dict[float, int] = {}
        for row in _front(scores[:front, :2], self.bend_cost):
            by_bends.setdefault(scores[row, BENDS], row)
        rows = list(by_bends.values())
        if self._follows_loss:
            rows.insert(0, int(np.lexsort((scores[:front, LENGTH], scores[:front, LOSS].round(3)))[0]))
        best = [Scored(scores[row], _with(team, population.index, population.chain(row))) for row in rows]
        return best, scores[: len(scores) // 2]

    def _best(self, candidates: list[Scored], buildable: bool = True) -> list[Scored]:
        """Distinct teams with the fewest faults: the Pareto set by preference, then the runners-up."""
        fewest = 0 if buildable else min((scored.score[FAULTS] for scored in candidates), default=0)
        distinct = list(
            {(s.score[SIGNATURE], s.score[LENGTH]): s for s in candidates if s.score[FAULTS] == fewest}.values()
        )
        ranked: list[Scored] = []
        while distinct and len(ranked) < KEPT:
            rows = _front(np.array([scored.score[TRADED] for scored in distinct]), self.bend_cost)
            ranked += [distinct[row] for row in rows]
            distinct = [scored for row, scored in enumerate(distinct) if row not in rows]
        return ranked[:KEPT]

    def _record(self, index: int, scores: Scores) -> None:
        grade = self.problem.links[index].port.grade + 1
        lengths, bends, faults = (scores[:, column].tolist() for column in (LENGTH, BENDS, FAULTS))
        shortest, fewest = min(zip(faults, lengths))[1], min(zip(faults, bends))[1]
        self.history.append(Generation(grade, shortest, sum(lengths) / len(lengths), fewest, sum(bends) / len(bends)))


def _front(objectives: Scores, bend_cost: float | None) -> list[int]:
    """The rows that no other beats, in the order of preference by length and bends."""
    rows = np.flatnonzero(undominated(objectives)) if len(objectives) > 1 else np.zeros(1, int)
    return (rows[preference(objectives[rows, :2], bend_cost)] if len(rows) > 1 else rows).tolist()


def _with(team: Team, index: int, chain: Chain) -> Team:
    return (*team[:index], chain, *team[index + 1 :])
