"""Cuts the pipe round some trouble spots out of a route, and joins new pipe to what is left."""

from __future__ import annotations

import heapq
import math
from collections import defaultdict
from dataclasses import replace
from typing import Iterator, NamedTuple, Sequence

from ..components.straight import Straight
from ..network.layout import lay_out
from ..network.legs import Leg
from ..network.limbs import gap_to
from ..network.network import Link
from ..routing import Mounted, Run
from ..rules import Rules
from ..tolerances import SAME, same_point
from ..vectors import Vec, dot, heading, scale, sideways, sub

BEFORE_FIXTURE, FIXTURE_DIAMETERS = 150.0, 1.5  # together: from the end of a hole's or an outlet's own parts
SPARE = 5.0  # mm


class Stump(NamedTuple):
    """The end of pipe that stays. It looks `way`, into the gap."""

    at: Vec
    way: Vec
    od: float
    wall: float


class Gap(NamedTuple):
    """Pipe that hung together and is cut out."""

    runs: tuple[Run, ...]
    stumps: tuple[Stump, ...]

    def distance(self, point: Vec) -> float:
        return min(_distance(run, point) for run in self.runs)


class Excision(NamedTuple):
    kept: tuple[Run, ...]
    gaps: tuple[Gap, ...]

    @property
    def removed(self) -> list[Run]:
        return [run for gap in self.gaps for run in gap.runs]


def excised(
    runs: Sequence[Run], rules: Rules, spots: Sequence[tuple[Vec, float]], fixtures: Sequence[Vec] = ()
) -> Excision | None:
    """Each spot has how far along the pipe its gap reaches. A gap ends before a fixture. None if nothing is left."""
    stumps = list(_stumps(lay_out(runs).network.links, rules, spots, fixtures))
    parts = [part for run in runs for part in _split(run, [stump.at for stump in stumps])]
    gaps, left = [], list(parts)
    for first in (part for part in parts if part in left and any(_leads_from(stump, part) for stump in stumps)):
        group = [first]
        left.remove(first)
        for member in group:
            beside = [part for part in left if _touch(member, part, stumps)]
            group += beside
            left = [part for part in left if part not in beside]
        met = (stump for stump in stumps if any(_leads_from(stump, part) for part in group))
        gaps.append(Gap(tuple(group), tuple(met)))
    return Excision(tuple(left), tuple(gaps)) if gaps and left else None


def spliced(runs: Sequence[Run], places: Sequence[Vec]) -> tuple[Run, ...]:
    """With the two runs that meet at each of these places made one. That run goes the way of the earlier run."""
    whole = list(runs)
    for at in places:
        pair = [index for index, run in enumerate(whole) if ends_at(run, at)]
        if len(pair) == 2:
            first, second = (whole[index] for index in pair)
            order = -1 if same_point(first.points[0], at) else 1
            onward = second.points[:: 1 if same_point(second.points[0], at) else -1]
            points = (*first.points[::order][:-1], *onward[1:])[::order]
            joined = replace(first, points=points, mounted=first.mounted + second.mounted)
            whole[pair[0]] = replace(joined, loops=first.loops + second.loops)
            del whole[pair[1]]
    return tuple(whole)


def ends_at(run: Run, point: Vec) -> bool:
    return same_point(run.points[0], point) or same_point(run.points[-1], point)


def _stumps(
    links: Sequence[Link], rules: Rules, spots: Sequence[tuple[Vec, float]], fixtures: Sequence[Vec]
) -> Iterator[Stump]:
    for index, spans in _spans_within_reach(links, rules, spots, fixtures).items():
        link, least = links[index], _least_piece(rules, links[index])
        way, end = heading(link.start, link.end), None
        for low, high in [*sorted(spans), (link.length, math.inf)]:
            if low - (end or 0.0) >= least / 2:
                yield from [] if end is None else [Stump(link.at(end), scale(way, -1), link.od, link.part.wall)]
                yield from [] if high == math.inf else [Stump(link.at(low), way, link.od, link.part.wall)]
            end = max(end or 0.0, high)


def _spans_within_reach(
    links: Sequence[Link], rules: Rules, spots: Sequence[tuple[Vec, float]], fixtures: Sequence[Vec]
) -> dict[int, list[tuple[float, float]]]:
    """By the index of a link: the stretches of it that are cut out, as distances from its start."""
    spans: dict[int, list[tuple[float, float]]] = defaultdict(list)
    pending: list[tuple[float, int]] = []  # nodes, with the reach that is left there; the most comes first
    at_node, done = defaultdict(list), set()
    for index, link in enumerate(links):
        for side, node in enumerate(link.nodes):
            at_node[node].append((index, side))

    def go(index: int, side: int, start: float, reach: float) -> None:
        """From this distance along the link on, away from that side of it."""
        link = links[index].turned() if side else links[index]
        end = _end_of_gap(link, start, reach, _least_piece(rules, link), fixtures)
        if end is None:
            heapq.heappush(pending, (link.length - start - reach, link.nodes[1]))
        end = link.length if end is None else end
        spans[index].append((link.length - end, link.length - start) if side else (start, end))

    for at, reach in spots:
        index = min(range(len(links)), key=lambda index: gap_to(links[index], at))
        link = links[index]
        place = min(max(dot(sub(at, link.start), heading(link.start, link.end)), 0.0), link.length)
        go(index, 0, place, reach)
        go(index, 1, link.length - place, reach)
    while pending:
        lacking, node = heapq.heappop(pending)
        for index, side in at_node[node] if node not in done else ():
            go(index, side, 0.0, -lacking)
        done.add(node)
    return {index: found for index, found in spans.items() if isinstance(links[index].part, Straight)}


def _end_of_gap(link: Link, start: float, reach: float, least: float, fixtures: Sequence[Vec]) -> float | None:
    """None if the gap goes on beyond the link. Only plain pipe is cut."""
    if not isinstance(link.part, Straight) or link.length - least < start + SPARE:
        return None
    way, last = heading(link.start, link.end), link.length - least
    room = BEFORE_FIXTURE + FIXTURE_DIAMETERS * link.od
    for offset in (sub(at, link.start) for at in fixtures):
        if math.hypot(*sideways(offset, way)) < 1 and start < dot(offset, way) < link.length + 2 * room:
            reach = min(reach, last - start, dot(offset, way) - room - start)
    return min(start + max(reach, SPARE), last) if start + reach < link.length else None


def _least_piece(rules: Rules, link: Link) -> float:
    return rules.wanted_piece(link.od) + SPARE


def _split(run: Run, places: Sequence[Vec]) -> list[Run]:
    rows = [[run.points[0]]]
    for leg in (Leg(0, run, *ends) for ends in zip(run.points, run.points[1:])):
        for at in sorted(filter(leg.place_of, places), key=leg.nearest_place):
            rows[-1].append(at)
            rows.append([at])
        rows[-1].append(leg.end)
    if run.is_closed and rows[1:]:
        rows[0] = [*rows.pop()[:-1], *rows[0][1:]]
    parts = [replace(run, points=tuple(row), mounted=(), loops=0) for row in rows]
    carried: dict[int, list[Mounted]] = defaultdict(list)
    for item in run.mounted:
        carried[min(range(len(parts)), key=lambda index: _distance(parts[index], item.at))].append(item)
    return [replace(part, mounted=tuple(carried[index])) for index, part in enumerate(parts)]


def _leads_from(stump: Stump, run: Run) -> bool:
    starts = (run.points[::order][:2] for order in (1, -1))
    return any(same_point(first, stump.at) and dot(sub(second, first), stump.way) > 0 for first, second in starts)


def _touch(first: Run, second: Run, stumps: Sequence[Stump]) -> bool:
    """At a tee or a reducer. The two sides of an eccentric reducer are off each other's axis."""
    reach = abs(first.od - second.od) / 2 + SAME
    ends = (
        (end, other) for run, other in ((first, second), (second, first)) for end in (run.points[0], run.points[-1])
    )
    return any(
        _distance(other, end) < reach and not any(same_point(end, stump.at) for stump in stumps) for end, other in ends
    )


def _distance(run: Run, point: Vec) -> float:
    return min(Leg(0, run, *ends).distance(point) for ends in zip(run.points, run.points[1:]))
