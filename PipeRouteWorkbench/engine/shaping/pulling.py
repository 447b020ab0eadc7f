"""Takes small jogs and kinks out of a tree by pulling all of it a little out of true, with its fittings still square.

It is the least squares of the legs' slants, under the constraints of the fittings, by Gauss and Newton.
"""

from __future__ import annotations

import math
from itertools import combinations, permutations
from typing import Collection, Iterator, Sequence

import numpy as np

from ...model.tolerances import SHORTEST_RUN
from ...model.vectors import Vec, angle, cross, dot, heading, scale, square_to, sub, vec
from ..context.context import SearchContext
from ..context.ports import LEAST_TURN, SLIGHT_TURN, Port
from ..context.tree import Edge, Tree
from ..runtime.arrays import Floats
from ..runtime.jit import brief_kernel

MOST_EDGES = 80  # the equations are solved as a dense matrix
MOST_TRIMS = 6  # elbows that are tried
MOST_SKEW = math.radians(10)  # of a leg that meets no nozzle
# What resists a slant: a leg at a nozzle most, and a riser more than a level leg. Then a change of length,
# and any move at all.
AT_NOZZLE, PLUMB, SHORT_LEG, LONG_LEG, IN_PLACE = 1e5, 30.0, 1e3, 1e-3, 1e-7
ROUNDS, SETTLED, STILL = 8, 1e-9, 0.02  # the last two: radians of a fitting, and mm of a step


def kinked(tree: Tree, ports: Sequence[Port]) -> list[Port]:
    """Those whose stub is so nearly on an axis that its elbow is a mere kink."""
    oblique = (port for port in ports if len(port.lead) == 2 and port.at in tree.leaving)
    return [
        port for port in oblique if angle(heading(*port.lead), heading(*tree.leaving[port.at][0][:2])) < SLIGHT_TURN
    ]


def pulled(
    context: SearchContext, tree: Tree, ports: Sequence[Port], jogs: Collection[Edge], kinks: Collection[Port]
) -> tuple[Tree, list[Port]] | None:
    """Without these jogs and kinks; None if a nozzle would be left too far off its axis."""
    if len(tree.edges) > MOST_EDGES:
        return None
    ports = [port.unkinked(tree.leaving[port.at][0].end) if port in kinks else port for port in ports]
    moved = {port.at: port.origin for port in kinks}
    ways = _without(tree, jogs, moved)
    bent = Tree(tuple(ways))
    if any(start == end for start, end, _ in ways):
        return None
    fixed = {port.at: port for port in ports if port.at in bent.leaving}
    for edge in bent.edges:
        ways[edge] = next(filter(None, (_axis(fixed.get(end)) for end in edge[:2])), ways[edge])
    # Flanges that are askew in one plane leave no square way; then one elbow is trimmed to take that up.
    corners = [at for at, edges in bent.leaving.items() if len(edges) == 2]
    may_trim = kinks and not context.pipeline.rules.bend_angles
    for trimmed in [None, *corners[: MOST_TRIMS if may_trim else 0]]:
        places = _solved(context, bent, ways, fixed, sum(math.dist(*jog[:2]) for jog in jogs), trimmed)
        if not places or not _is_near_enough(ways, fixed, places):
            continue
        if (
            trimmed is None
            or dot(*(heading(places[trimmed], places[leaving.end]) for leaving in bent.leaving[trimmed])) < 0
        ):
            return Tree(tuple(Edge(places[start], places[end], grade) for start, end, grade in ways)), ports
    return None


def _is_near_enough(ways: dict[Edge, Vec], fixed: dict[Vec, Port], places: dict[Vec, Vec]) -> bool:
    for edge, way in ways.items():
        if math.dist(places[edge.start], places[edge.end]) < SHORTEST_RUN:
            return False
        new, ports = heading(places[edge.start], places[edge.end]), filter(None, map(fixed.get, edge[:2]))
        if _slant(new, way) > MOST_SKEW or any(
            not port.oblique and _slant(new, port.nozzle.direction or way) >= LEAST_TURN for port in ports
        ):
            return False
    return True


def _axis(port: Port | None) -> Vec | None:
    return port.nozzle.direction if port and not port.oblique else None


def _slant(a: Vec, b: Vec) -> float:
    return min(angle(a, b), math.pi - angle(a, b))


def _without(tree: Tree, jogs: Collection[Edge], moved: dict[Vec, Vec]) -> dict[Edge, Vec]:
    """The edges that remain, each with the direction that it had."""
    for start, end, _ in jogs:
        first, last = moved.get(start, start), moved.get(end, end)
        moved = {**{old: first if new == last else new for old, new in moved.items()}, last: first}
    ways = {
        Edge(moved.get(edge.start, edge.start), moved.get(edge.end, edge.end), edge.grade): heading(*edge[:2])
        for edge in tree.edges
        if edge not in jogs
    }
    for at in set(moved.values()):  # the two legs of an offset become one
        pair = [edge for edge in ways if at in edge[:2]]
        if len(pair) == 2 and abs(dot(*map(ways.__getitem__, pair))) > 0.5:
            start, end = (point for edge in pair for point in edge[:2] if point != at)
            ways[Edge(start, end, pair[0].grade)] = ways.pop(pair[0])
            del ways[pair[1]]
    return ways


def _solved(
    context: SearchContext, tree: Tree, ways: dict[Edge, Vec], fixed: dict[Vec, Port], play: float, trimmed: Vec | None
) -> dict[Vec, Vec] | None:
    rows = {at: row for row, at in enumerate(sorted(tree.leaving, key=lambda at: at in fixed))}
    start, count = np.array(list(rows)), len(rows)
    stiffness, pull = np.zeros((count, 3, count, 3)), np.zeros((count, 3))
    for edge, way in ways.items():
        length, lengthwise = math.dist(*edge[:2]), np.outer(way, way)
        is_held = any(end in fixed and not fixed[end].oblique for end in edge[:2])
        weight = AT_NOZZLE if is_held else PLUMB if abs(dot(way, context.up)) > 0.9 else 1.0
        is_tight = length < 2 * context.grades[edge.grade].reduced_claim + play
        aside = weight / length * (np.eye(3) - lengthwise)
        spring = aside + lengthwise * (SHORT_LEG if is_tight else LONG_LEG) / length
        for here, there in permutations((rows[edge.start], rows[edge.end])):
            stiffness[here, :, here] += spring
            stiffness[here, :, there] -= spring
            pull[here] += (aside * (start[there] - start[here])).sum(axis=1)
    free = 3 * (count - len(fixed))
    springs = stiffness.reshape(3 * count, -1)[:free, :free] + IN_PLACE * np.eye(free)
    points = start.copy()
    for _ in range(ROUNDS if free else 0):
        found = list(_constraints(tree, dict(zip(rows, map(vec, points.tolist()))), trimmed))
        system = np.zeros((free + len(found), free + len(found) + 1))
        for row, (miss, slopes) in enumerate(found, free):
            system[row, -1], system[row, row] = -miss, -1e-18
            for at, slope in (pair for pair in slopes if pair[0] not in fixed):
                system[row, 3 * rows[at] : 3 * rows[at] + 3] += slope
        system[:free, :free], system[:free, free:-1] = springs, system[free:, :free].T
        system[:free, -1] = pull.ravel()[:free] - (springs * (points - start).ravel()[:free]).sum(axis=1)
        _eliminate(system)
        change = system[:free, -1].reshape(-1, 3)
        if not np.abs(change).max() < 2 * play + MOST_SKEW * tree.length:
            return None
        points[: len(change)] += change
        if max((abs(miss) for miss, _ in found), default=0.0) < SETTLED and np.abs(change).max() < STILL:
            return dict(zip(rows, map(vec, points.tolist())))
    return None if free else {at: at for at in rows}


def _constraints(
    tree: Tree, places: dict[Vec, Vec], trimmed: Vec | None
) -> Iterator[tuple[float, list[tuple[Vec, Vec]]]]:
    """Sines of angles that must be 0, each with its gradient at the vertices that it depends on."""
    for at, edges in (pair for pair in tree.leaving.items() if len(pair[1]) > 1 and pair[0] != trimmed):
        lengths = {edge.end: math.dist(at, edge.end) for edge in edges}
        legs = {end: scale(sub(places[end], places[at]), 1 / length) for end, length in lengths.items()}
        pairs = sorted(combinations(legs, 2), key=lambda pair: dot(*(heading(at, end) for end in pair)))
        first, second = pairs[-1]
        terms = [(dot(legs[first], legs[second]), (first, legs[second]), (second, legs[first]))]
        if len(edges) == 3:  # the run of a tee is straight
            first, second = pairs[0]
            way = heading(at, first)
            for side in (square_to(way), cross(way, square_to(way))):
                ends = (first, cross(legs[second], side)), (second, cross(side, legs[first]))
                terms.append((dot(cross(legs[first], legs[second]), side), *ends))
        for miss, *slopes in terms:
            yield (
                miss,
                [
                    (node, scale(slope, sign / lengths[end]))
                    for end, slope in slopes
                    for node, sign in ((end, 1), (at, -1))
                ],
            )


@brief_kernel
def _eliminate(system: Floats) -> None:
    """Leave the solution in the last column. numpy's solver wakes threads, which then spin on every core."""
    count = len(system)
    for column in range(count):
        pivot = column
        for row in range(column, count):
            if abs(system[row, column]) > abs(system[pivot, column]):
                pivot = row
        factor = 1 / system[pivot, column]
        for k in range(column, count + 1):
            system[pivot, k], system[column, k] = system[column, k], system[pivot, k] * factor
        for row in range(count):
            factor = system[row, column]
            for k in range(column, count + 1 if factor != 0 and row != column else column):
                system[row, k] -= factor * system[column, k]
