"""A pipeline as its limbs: the stretches of pipe from one tee or nozzle to the next."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import Iterator, NamedTuple, Sequence

from ..components.blind import Blind
from ..components.cap import Cap
from ..pipeline import Nozzle
from ..tolerances import SAME
from ..vectors import Vec, dot, sub
from .network import Link, Network


class Limb(NamedTuple):
    """Its links lead from the nozzles `behind` it to the nozzles `ahead` of it."""

    links: tuple[Link, ...]
    behind: frozenset[str]
    ahead: frozenset[str]

    def turned(self) -> Limb:
        links = tuple(link.turned() for link in reversed(self.links))
        return Limb(links, self.ahead, self.behind)

    @property
    def od(self) -> float:
        """The diameter that most of its length has. The arm of a tee does not tell the size of its branch."""
        lengths: dict[float, float] = defaultdict(float)
        for link in [link for link in self.links if link.part.hub is None] or self.links:
            lengths[link.od] += link.length
        return max(lengths, key=lengths.__getitem__)

    def nearest_link(self, point: Vec) -> Link:
        return min(self.links, key=lambda link: gap_to(link, point))


def limbs_of(network: Network, nozzles: Sequence[Nozzle]) -> list[Limb]:
    """Each leads away from the first nozzle that the network meets."""
    leaving = defaultdict(list)
    for link in network.links:
        start, end = link.nodes
        if start != end and not isinstance(link.part, (Blind, Cap)):
            leaving[start].append((link, end))
            leaving[end].append((link.turned(), start))
    joints = ((network.joint_at(nozzle.at), nozzle.name) for nozzle in nozzles)
    names = {joint: name for joint, name in joints if joint is not None and joint in leaving}
    chains = list(_chains(leaving, next(iter(names)))) if names else []
    beyond = defaultdict(set, {node: {name} for node, name in names.items()})
    for first, _, last in reversed(chains):
        beyond[first] |= beyond[last]
    every = frozenset(names.values())
    return [Limb(links, every - beyond[last], frozenset(beyond[last])) for _, links, last in chains]


def gap_to(link: Link, point: Vec) -> float:
    """From the outside of its pipe; 0 for a point within that."""
    span = sub(link.end, link.start)
    share = min(max(dot(sub(point, link.start), span) / max(dot(span, span), SAME**2), 0.0), 1.0)
    return max(math.dist(link.at(share * link.length), point) - link.od / 2, 0.0)


def _chains(leaving: dict[int, list[tuple[Link, int]]], root: int) -> Iterator[tuple[int, tuple[Link, ...], int]]:
    """The links between two nodes at which the pipe ends or divides. A chain comes before those beyond it."""
    forks, seen = [root], {root}
    for fork in forks:
        for link, node in leaving[fork]:
            links = []
            while node not in seen:
                seen.add(node)
                links.append(link)
                if len(leaving[node]) == 2:
                    link, node = next((pair for pair in leaving[node] if pair[1] not in seen), (link, node))
            if links:
                forks.append(node)
                yield fork, tuple(links), node
