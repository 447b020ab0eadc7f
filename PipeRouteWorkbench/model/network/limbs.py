"""A pipeline as its limbs: the stretches of pipe from one tee or nozzle to the next."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from typing import Iterator, NamedTuple, Sequence

from ..components.blind import Blind
from ..components.cap import Cap
from ..components.straight import Straight
from ..pipeline import Nozzle
from ..tolerances import SAME
from ..vectors import Vec, dot, sub
from .network import Link, Network

NOWHERE = -1


class Limb(NamedTuple):
    """Its links lead from the nozzles `behind` it to the nozzles `ahead` of it.

    A limb of a loop parts no nozzles. It has behind and ahead of it only those that branch off at its two tees.
    """

    links: tuple[Link, ...]
    behind: frozenset[str]
    ahead: frozenset[str]
    is_on_loop: bool = False

    def turned(self) -> Limb:
        links = tuple(link.turned() for link in reversed(self.links))
        return Limb(links, self.ahead, self.behind, self.is_on_loop)

    @property
    def nodes(self) -> tuple[int, int]:
        return self.links[0].nodes[0], self.links[-1].nodes[1]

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
    limbs = [Limb(links, every - beyond[last], frozenset(beyond[last])) for _, links, last in chains]
    return _with_loops_marked(limbs) if network.has_loops else limbs


def way_round(limbs: Sequence[Limb], first: frozenset[str], second: frozenset[str]) -> list[Limb]:
    """Along a ring, from the tee of one nozzle to that of another, past the fewest tees.

    Of two such ways it is the way in which the ring's run leads, so the two nozzles in the other order give the other.
    """
    loop = [way for limb in limbs if limb.is_on_loop for way in (limb, limb.turned())]
    arcs = [[way] for way in loop if first <= way.behind]
    for arc in arcs:
        while not second <= arc[-1].ahead and len(arc) < len(loop):
            last = arc[-1]
            arc.append(next(way for way in loop if way.nodes[0] == last.nodes[1] and way != last.turned()))
    return min(arcs, key=lambda arc: (len(arc), not _is_along_its_run(arc[0])), default=[])


def _is_along_its_run(limb: Limb) -> bool:
    return next((link.start == link.part.start for link in limb.links if isinstance(link.part, Straight)), True)


def _with_loops_marked(limbs: list[Limb]) -> list[Limb]:
    looped = set(range(len(limbs)))
    while True:
        meeting = Counter(node for index in looped for node in limbs[index].nodes)
        loose = {index for index in looped if any(meeting[node] == 1 for node in limbs[index].nodes)}
        if not loose:
            break
        looped -= loose
    hanging: dict[int, frozenset[str]] = defaultdict(frozenset)
    for limb in (limb for index, limb in enumerate(limbs) if index not in looped):
        hanging[limb.nodes[0]] |= limb.ahead
        hanging[limb.nodes[1]] |= limb.behind
    return [
        Limb(limb.links, hanging[limb.nodes[0]], hanging[limb.nodes[1]], True) if index in looped else limb
        for index, limb in enumerate(limbs)
    ]


def gap_to(link: Link, point: Vec) -> float:
    """From the outside of its pipe; 0 for a point within that."""
    span = sub(link.end, link.start)
    share = min(max(dot(sub(point, link.start), span) / max(dot(span, span), SAME**2), 0.0), 1.0)
    return max(math.dist(link.at(share * link.length), point) - link.od / 2, 0.0)


def _chains(leaving: dict[int, list[tuple[Link, int]]], root: int) -> Iterator[tuple[int, tuple[Link, ...], int]]:
    """The links between two nodes at which the pipe ends or divides. A chain comes before those beyond it.

    A chain that closes a loop has nothing beyond it, and is given as leading to `NOWHERE`.
    """
    forks, seen = [root], {root}
    passed: set[tuple[int, ...]] = set()
    for fork in forks:
        for link, node in leaving[fork]:
            links, is_closing = [], False
            while link.nodes not in passed:
                passed.update((link.nodes, link.nodes[::-1]))
                links.append(link)
                is_closing = node in seen
                seen.add(node)
                if len(leaving[node]) == 2 and not is_closing:
                    link, node = next((pair for pair in leaving[node] if pair[0].nodes not in passed), (link, node))
            if links:
                forks += [] if is_closing else [node]
                yield fork, tuple(links), NOWHERE if is_closing else node
