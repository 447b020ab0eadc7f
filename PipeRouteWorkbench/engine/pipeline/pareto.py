"""From a pipeline's seeds, or by the published search alone, to its verified Pareto set."""

from __future__ import annotations

import math
import time
import zlib
from dataclasses import dataclass, replace
from statistics import fmean
from typing import NamedTuple, Sequence

import numpy as np

from ...model import limits
from ...model.job import Settings
from ...model.messages.notes import RouteNote
from ...model.messages.terms import Stage
from ...model.routing import Generation, Outcome, Route
from ..context.context import Effort, SearchContext
from ..context.lattices import fitted_grid, uniform_grid
from ..context.marked_grid import Grid
from ..context.ports import Port, Unroutable
from ..context.stubs import make_ports
from ..context.tree import Tree
from ..flow.loads import flow_under, load_for
from ..genetic.choice import preference, undominated
from ..genetic.coevolution import Coevolution, Scored
from ..genetic.fitness import LENGTH, TRADED
from ..genetic.population import NoWay
from ..genetic.problem import Problem, Team
from ..runtime.arrays import Integers, Scores
from ..runtime.progress import Monitor
from ..seeding.cores import MANY_PORTS
from ..seeding.first_routes import Seeds
from ..seeding.other_ways import shunning, with_other_ways
from ..seeding.seeds import FEW_NODES, Seeder
from ..space.lattice import CostPenalties
from ..space.region import adaptive_region, paper_region, uniform_cells
from ..verify.route import first_fault
from .advice import grading_advice

PAPER_MARGINS = (1, 1, 3, 9)  # the search is random, so it gets a second try before the region widens
WORTH_LISTING = 0.95  # a dearer route must lose less than this share of what the cheaper routes lose
PREVIEW_SECONDS = 0.05  # between two drawings of the best route so far


class Candidate(NamedTuple):
    route: Route
    toll: float = 0.0  # what the preferences add to its length
    verified: bool = False


@dataclass(frozen=True)
class Sketch(Outcome):
    """One verified route. `toll` is what zones, plates and the want of structure add to its length."""

    toll: float = 0.0


class ParetoSearch:
    def __init__(self, context: SearchContext, settings: Settings, fair_cost: float | None = None) -> None:
        self.context, self.settings, self.fair_cost = context, settings, fair_cost
        self.pipeline = context.pipeline
        # By name, so that a pipeline's route does not depend on which others are in the job.
        name = zlib.crc32(self.pipeline.name.encode("utf-8", "replace"))
        self.dice = np.random.default_rng([settings.seed % 2**63, name])
        self.history: tuple[Generation, ...] = ()
        self._previewed = 0.0
        # Between two nozzles the loss follows from length and bends, so their Pareto set has the least loss too.
        self._trades_loss = len(self.pipeline.nozzles) > 2 and load_for(self.pipeline) is not None
        self._losses: dict[Route, float] = {}

    def first(self, seeds: Seeds) -> Route:
        """The route that stands until the search is finished."""
        return seeds.best if self.context.effort is Effort.WHOLE else seeds.seeder.route(seeds.trees[0])

    def finished(self, seeds: Seeds, notes: Sequence[str], monitor: Monitor) -> Outcome:
        self.context = seeds.seeder.context = replace(seeds.seeder.context, monitor=monitor)
        outcome = self._pareto_set(seeds) if self.context.effort is Effort.WHOLE else self._sketch(seeds)
        return replace(outcome, notes=(*notes, *outcome.notes))

    def as_published(self) -> Outcome:
        return self._outcome(self._published_candidates())

    def _sketch(self, seeds: Seeds) -> Outcome:
        tree, penalties = seeds.trees[0], self.context.penalties._replace(alone=0.0, off_tier=0.0)
        route = seeds.seeder.route(tree)
        toll = self._toll(seeds.seeder, tree, penalties) + self.context.crossing_toll(route)
        sketch, seeder = (
            Sketch(self.pipeline.name, route, None, (route,), compromise=0, toll=toll),
            seeds.seeder,
        )
        if self.context.effort is not Effort.LAST_OFFSPRING:
            return sketch
        ways = list(map(seeder.route, shunning(seeder, tree)))
        return with_other_ways(sketch, ways, self.pipeline, self.context.obstacles)

    def _pareto_set(self, found: Seeds) -> Outcome:
        """From more seeds and the genetic search."""
        seeder = found.seeder
        trees = seeder.with_pareto_ends(found.trees)
        ways = [] if self.settings.engine == "paper" else list(shunning(seeder, trees[0]))
        seeds, evolved = self._candidates(seeder, seeder.with_branches_apart(trees) if self._trades_loss else trees)
        first = self._outcome(seeds).route
        seed_cost = first.cost(self.pipeline.rules.bend_cost) if first else None
        notes = (
            [RouteNote.SEEDED()]
            if self.settings.engine == "paper"
            else grading_advice(self.context, found.best, self.fair_cost)
        )
        outcome = replace(self._outcome(seeds + evolved), seed_cost=seed_cost, notes=tuple(notes))
        return (
            with_other_ways(outcome, list(map(seeder.route, ways)), self.pipeline, self.context.obstacles)
            if outcome.route
            else outcome
        )

    def _published_candidates(self) -> list[Candidate]:
        context = replace(self.context, uniform=True)
        try:
            ports = make_ports(context)
        except Unroutable:
            return []
        for widened in PAPER_MARGINS:
            region = paper_region(context.pipeline, context.obstacles.space, widened)
            if uniform_cells(region, context.obstacles.cell) > limits.PAPER_CELLS:
                break
            found = self._evolved(Problem(context, ports, uniform_grid(context, ports, region)), ())
            if self._outcome(found).route:
                return found
        return []

    def _candidates(self, seeder: Seeder, trees: list[Tree]) -> tuple[list[Candidate], list[Candidate]]:
        """The seeds, and what the genetic search adds to them. It knows square, graded pipes only.

        It cannot better seeds that are the optimum of their lattice, and then runs only if it is given a size.
        """
        context, ports = self.context, seeder.ports
        skips_grades = self.pipeline.rules.branching == "any" and len(context.grades) > 2
        # It would also give up the room for demands, which nothing here verifies.
        can_evolve = len(ports) <= MANY_PORTS and not (context.header or skips_grades or context.demands)
        is_asked_for = self.settings.engine == "paper" or self.settings.population or self.settings.generations
        are_exact = seeder.is_exact and seeder.reducers and not self._trades_loss
        can_evolve = can_evolve and bool(is_asked_for or not are_exact)
        square = [tree for tree in trees if can_evolve and seeder.is_built_as_it_lies(tree)]
        others = [
            Candidate(seeder.route(tree), self._toll(seeder, tree, context.penalties) if trees[1:] else 0.0, True)
            for tree in trees
            if tree not in square
        ]
        if not square:
            self._record_seeds([other.route for other in others])
            return others, []
        problem = Problem(context, ports, self._grid_for(square, ports, seeder.grid))
        scored = [Scored(problem.score(team), team) for team in map(problem.team_of, square)]
        self._report(problem, 0, scored[0].team)
        seeds = [
            self._candidate(problem, tree, seed.score)._replace(route=seeder.route(tree), verified=True)
            for tree, seed in zip(square, scored)
        ]
        return seeds + others, self._evolved(problem, scored, are_exact)

    def _record_seeds(self, routes: Sequence[Route]) -> None:
        lengths, bends = [route.length for route in routes], [route.bends for route in routes]
        self.history = (Generation(1, min(lengths), fmean(lengths), min(bends), fmean(bends)),)
        self.context.monitor.report(Stage.ROUTING(name=self.pipeline.name), self.pipeline.name, 0, routes[0])

    def _toll(self, seeder: Seeder, tree: Tree, penalties: CostPenalties) -> float:
        if not any(penalties):
            return 0.0
        grid = self._grid_for([tree], seeder.ports, seeder.grid)
        return sum(grid.toll(edge, penalties) for edge in tree.edges)

    def _grid_for(self, trees: list[Tree], ports: Sequence[Port], last: Grid | None) -> Grid:
        if last and all(last.holds(tree) for tree in trees):
            return last
        points = [point for tree in trees for point in tree.leaving]
        region = adaptive_region(points, 4 * self.context.grades[0].elbow_claim, self.context.obstacles.space)
        return fitted_grid(self.context, ports, region, FEW_NODES, trees)

    def _evolved(self, problem: Problem, seeds: Sequence[Scored], are_exact: bool = False) -> list[Candidate]:
        def report(generation: int, team: Team | None) -> None:
            self._report(problem, generation, team)

        search = Coevolution(problem, self.settings, self.pipeline.rules.bend_cost, self.dice, report)
        try:
            found = search.run(seeds, are_exact)
        except NoWay:
            return []
        self.history = tuple(search.history)
        found = [s for s in found if not any((seed.score[TRADED] <= s.score[TRADED] + 1e-3).all() for seed in seeds)]
        trees = [(problem.tree_of(scored.team), scored.score) for scored in found]
        return [self._candidate(problem, tree, score) for tree, score in trees if tree.is_simple]

    def _candidate(self, problem: Problem, tree: Tree, score: Scores) -> Candidate:
        toll = max(score[LENGTH] - tree.length, 0.0) if any(self.context.penalties) else 0.0
        return Candidate(self.context.apply_spec(tree.route(problem.ports, self.context.grades)), toll)

    def _outcome(self, candidates: list[Candidate]) -> Outcome:
        """The Pareto set of those that pass verification, and the one to build."""
        candidates = list(candidates)
        while candidates:
            objectives = np.array([(self._weighted_length(c), c.route.bends) for c in candidates])
            rows = np.flatnonzero(undominated(objectives))
            rows = rows[np.unique(objectives[rows, 1], return_index=True)[1]]
            listed = [*rows, *self._with_less_loss(candidates, rows)]
            unsound = [
                row for row in listed if not candidates[row].verified and not self._is_sound(candidates[row].route)
            ]
            if not unsound:
                best = int(preference(objectives[rows], self.pipeline.rules.bend_cost)[0])
                alternatives = tuple(candidates[row].route for row in listed)
                return Outcome(
                    self.pipeline.name, alternatives[best], None, alternatives, self.history, compromise=best
                )
            candidates = [
                c._replace(verified=c.verified or row in listed)
                for row, c in enumerate(candidates)
                if row not in unsound
            ]
        return Outcome(self.pipeline.name)

    def _with_less_loss(self, candidates: Sequence[Candidate], rows: Integers) -> list[int]:
        """Beside these rows: each that loses clearly less than all that are cheaper."""
        if not self._trades_loss:
            return []
        costs = [self._weighted_length(c) + self.pipeline.bend_weight * c.route.bends for c in candidates]
        found: list[int] = []
        least = math.inf
        for row in sorted(range(len(candidates)), key=costs.__getitem__):
            loss = self._loss(candidates[row].route)
            if row in rows or loss < WORTH_LISTING * least:
                found, least = found + [row] * (row not in rows), min(least, loss)
        return found

    def _loss(self, route: Route) -> float:
        if route not in self._losses:
            flow = self.pipeline.load and flow_under(self.pipeline.load, self.pipeline, route.runs)
            self._losses[route] = (flow and flow.loss) or math.inf
        return self._losses[route]

    def _weighted_length(self, candidate: Candidate) -> float:
        return candidate.route.length + candidate.toll + self.context.crossing_toll(candidate.route)

    def _is_sound(self, route: Route) -> bool:
        self.context.monitor.check()
        return not first_fault(self.pipeline, route.runs, self.context.obstacles, self.context.routed_pipes)

    def _report(self, problem: Problem, generation: int, team: Team | None) -> None:
        monitor, best = self.context.monitor, None
        if team and monitor.progress and time.monotonic() > self._previewed + PREVIEW_SECONDS:
            tree, self._previewed = problem.tree_of(team), time.monotonic()
            best = tree.route(problem.ports, self.context.grades) if tree.is_simple else None
        monitor.report(Stage.ROUTING(name=self.pipeline.name), self.pipeline.name, generation, best)
