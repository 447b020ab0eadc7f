"""A pipeline as the genetic search sees it: one chain from each nozzle to its grade's key point."""

from __future__ import annotations

from typing import NamedTuple, Sequence, Tuple

import numpy as np

from ...model.flow.fluids import properties_of, roughness_of
from ...model.flow.measures import HOUR, METRE
from ...model.pipeline import Pipeline
from ...model.vectors import dot, manhattan, vec
from ..context.context import SearchContext
from ..context.grading import Grade, key_point
from ..context.lattices import waypoints_of
from ..context.marked_grid import Grid
from ..context.ports import Port
from ..context.tree import Edge, Tree, tree_of
from ..flow.loads import load_for
from ..maze.lee import expand
from ..runtime.arrays import Chain, Floats, Integers, Scores, Tags
from ..space.lattice import HEADINGS
from .fitness import SCORES, assemble, find_corners, score_chains
from .rulebook import GRADE, WIDTH, Rulebook

KEPT_TAGS = 50_000_000
Team = Tuple[Chain, ...]  # a chain of nodes for each link, or for the first few


class PortLink(NamedTuple):
    port: Port
    key: Port


def links_of(ports: Sequence[Port], waypoints: bool) -> list[PortLink]:
    """By grade, and within one from the farthest nozzle, whose chain the nearer ones can join."""
    links: list[PortLink] = []
    above: list[Port] = []
    for grade in sorted({port.grade for port in ports}):
        of_grade = [port for port in ports if port.grade == grade]
        candidates = above or of_grade
        key = candidates[key_point([port.at for port in candidates], [port.at for port in of_grade])]
        chains = sorted(of_grade, key=lambda port: -manhattan(port.at, key.at))
        if waypoints and not above:  # they lie between the first two nozzles
            key, chains = of_grade[1], of_grade
        links += [PortLink(port, key) for port in chains if port is not key]
        above = of_grade
    return links


class Problem:
    def __init__(self, context: SearchContext, ports: Sequence[Port], grid: Grid) -> None:
        self.grid, self.ports = grid, ports
        waypoints = waypoints_of(context)
        self.links = links_of(ports, bool(waypoints))
        claims = np.zeros((len(self.links) + 1, 6))
        for row, port in zip(claims, [*(link.port for link in self.links), self.links[0].key]):
            row[[way.heading for way in port.exits]] = [way.claim for way in port.exits]
        rises = np.sign(np.round([dot(heading, context.obstacles.job.up) for heading in HEADINGS], 6))
        self.book = Rulebook(
            grid.lattice,
            grid.flags,
            grid.penalties,
            np.array(list(map(_sizes, grid.grades))),
            np.array([link.port.grade for link in self.links], np.int64),
            claims,
            rises * context.pipeline.rules.no_pockets,
            np.array(waypoints, float).reshape(-1, 3),
            *_flow_figures(context.pipeline, self.links),
        )
        self._tags: dict[tuple[int, int], Tags] = {}
        self._laid = np.empty((200 + 40 * (len(ports) + len(waypoints)), WIDTH))

    def tags(self, index: int, node: int) -> Tags:
        """The paper's wave from one end of a link. A grade's waves are kept until the next grade asks."""
        grade = self.links[index].port.grade
        if (grade, node) not in self._tags:
            kept = [item for item in self._tags.items() if item[0][0] == grade]
            self._tags = dict(kept[: KEPT_TAGS // self.grid.lattice.size])
            self._tags[grade, node] = expand(self.grid.flags[grade], self.grid.lattice.stride, node)
        return self._tags[grade, node]

    def team_of(self, tree: Tree) -> Team:
        lattice, team = self.grid.lattice, []
        for port, key in self.links:
            points = tree.path(port.at, key.at)
            stretches = [lattice.nodes_between(start, end)[1:] for start, end in zip(points, points[1:])]
            team.append(np.concatenate([[lattice.node_at(port.at)], *stretches]).astype(np.int32))
        return tuple(team)

    def tree_of(self, team: Team) -> Tree:
        count = assemble(*_packed(team, 0), self.book, self._laid, np.empty(SCORES))
        return tree_of(Edge(vec(row[:3]), vec(row[3:6]), int(row[GRADE])) for row in self._laid[:count])

    def score(self, team: Team) -> Scores:
        score = np.empty(SCORES)
        assemble(*_packed(team, 0), self.book, self._laid, score)
        return score

    def score_each(self, chains: Chain, sizes: Integers, index: int, team: Team) -> Scores:
        return score_chains(chains, sizes, index, *_packed(team, chains.shape[1]), self.book, self._laid)


def _sizes(grade: Grade) -> tuple[float, ...]:
    return grade.elbow_claim, grade.tee_claim, grade.od / 2, grade.reduced_claim, grade.od - 2 * grade.wall


def _flow_figures(pipeline: Pipeline, links: Sequence[PortLink]) -> tuple[Floats, float, float]:
    load = load_for(pipeline)
    if load is None:
        return np.zeros(0), 1.0, 0.0
    fluid, flows = properties_of(load.fluid), dict(load.flows)
    density = fluid.density_at(load.pressure or 0.0)
    draws = np.array([flows[link.port.nozzle.name] for link in links]) * METRE**3 / HOUR * fluid.density / density
    return draws, METRE * fluid.viscosity / density, float(roughness_of(pipeline.rules))


def _packed(team: Team, width: int) -> tuple[Chain, Integers]:
    rows = np.empty((len(team), max(width, *map(len, team))), np.int32)
    return rows, np.array([find_corners(chain, len(chain), row) for chain, row in zip(team, rows)], np.int64)
