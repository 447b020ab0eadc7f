"""The chains that compete for one link, first drawn from the maze (paper 3.3 and 3.4)."""

from __future__ import annotations

from typing import Sequence

import numpy as np

from ..maze.lee import retrace
from ..runtime.arrays import Chain, Scores, Tags
from ..space.lattice import STOP
from .fitness import SCORES
from .nsga import ranking
from .operators import Breeding, breed, drop_loops
from .problem import Problem, Team


class NoWay(Exception):
    """The wave from a nozzle does not reach its key point."""


class Population:
    """The first half of the rows are the parents, best first; the second is room for their children."""

    def __init__(self, problem: Problem, index: int, chains: Sequence[Chain], longest: int, how: Breeding) -> None:
        self.problem, self.index, self.how = problem, index, how
        self.sizes = np.array([len(chain) for chain in chains] * 2, np.int64)
        self.chains = np.zeros((len(self.sizes), max(longest, *self.sizes)), np.int32)
        self._scores = np.empty((0, SCORES))
        self._others: Team | None = None  # the rest of the team that those scores were found with
        for row, chain in zip(self.chains, [*chains, *chains]):
            row[: len(chain)] = chain

    def chain(self, row: int) -> Chain:
        return self.chains[row, : self.sizes[row]].copy()

    def select(self, team: Team) -> tuple[Scores, int]:
        """Rank all rows as members of the team; return their scores and the first front's size."""
        # The member in the team competes too, so that the team never gets worse.
        self.sizes[-1] = len(team[self.index])
        self.chains[-1, : self.sizes[-1]] = team[self.index]
        others = (*team[: self.index], *team[self.index + 1 :])
        unchanged = (
            self._others is not None
            and len(others) == len(self._others)
            and all(other.tobytes() == old.tobytes() for other, old in zip(others, self._others))
        )
        first = len(self.sizes) // 2 if unchanged else 0
        scores = self.problem.score_each(self.chains[first:], self.sizes[first:], self.index, team)
        scores = np.concatenate([self._scores[:first], scores])
        order, front = ranking(scores)
        self.chains, self.sizes = self.chains[order], self.sizes[order]
        self._scores, self._others = scores[order], others
        return self._scores, front

    def breed(self) -> None:
        breed(self.chains, self.sizes, self.how)


def maze_chains(
    problem: Problem, index: int, count: int, laid: Team, how: Breeding, dice: np.random.Generator
) -> tuple[list[Chain], int]:
    """Random chains for a link, and the fixed length that no chromosome of it may exceed."""
    lattice, flags = problem.grid.lattice, how.flags
    start, goal = (lattice.node_at(port.at) for port in problem.links[index])
    from_start = problem.tags(index, start)
    if not from_start[goal]:
        raise NoWay
    from_goal = problem.tags(index, goal)
    between = np.abs(np.subtract(*np.array([np.unravel_index(node, lattice.shape) for node in (start, goal)])))
    longest = int(from_start[goal] + 2 * (lattice.shape - 1 - between).sum())

    def down(tags: Tags, node: int) -> Chain:
        return retrace(flags, lattice.stride, tags, int(node), how.dice)

    chains: list[Chain] = []
    for attempt in range(20 * count):
        if len(chains) == count:
            break
        if laid and attempt % 2:  # an auxiliary point on the pipe so far, which the chain then follows
            host = laid[dice.integers(len(laid))]
            place = dice.integers(len(host))
            point, onward = host[place], host[place:] if host[-1] == goal else None
        else:
            point, onward = dice.integers(lattice.size), None
        if attempt % 4 == 2 or attempt >= 19 * count:
            chain = down(from_goal, start) if attempt % 8 == 2 else down(from_start, goal)[::-1].copy()
        elif from_start[point] and not flags[point] & STOP:
            chain = np.concatenate(
                [down(from_start, point)[::-1], (down(from_goal, point) if onward is None else onward)[1:]]
            )
            chain = chain[: drop_loops(chain, len(chain), how.places)]
        else:
            continue
        if len(chain) <= longest:
            chains.append(chain)
    return chains, longest
