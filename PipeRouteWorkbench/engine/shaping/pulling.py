"""Takes small jogs and kinks out of a tree by pulling all of it a little out of true, with its fittings still square.

It is the least squares of the legs' slants, under the constraints of the fittings, by Gauss and Newton.
"""

from __future__ import annotations

import math
from typing import Collection, Iterator, Sequence

import numpy as np

from ...model.vectors import Vec, angle, dot, heading, square_to, vec
from ..runtime.arrays import Floats, Points
from ..workspace.ports import LEAST_TURN, SLIGHT_TURN, Port
from ..workspace.tree import Edge, Tree
from ..workspace.workspace import Workspace

MOST_EDGES = 80  # the equations are solved as a dense matrix
MOST_SKEW = math.radians(10)  # of a leg that meets no nozzle
# What resists a slant: a leg at a nozzle most, and a riser more than a level leg. And what keeps things in place.
AT_NOZZLE, PLUMB, SHORT_LEG, IN_PLACE = 1e5, 30.0, 1e3, 1e-3
ROUNDS, SETTLED = 8, 1e-9


def kinked(tree: Tree, ports: Sequence[Port]) -> list[Port]:
    """Those whose stub is so nearly on an axis that its elbow is a mere kink."""
    oblique = (port for port in ports if len(port.lead) == 2 and port.at in tree.leaving)
    return [own for own in oblique if angle(heading(*own.lead), heading(*tree.leaving[own.at][0][:2])) < SLIGHT_TURN]


def pulled(
    workspace: Workspace, tree: Tree, ports: Sequence[Port], jogs: Collection[Edge], kinks: Collection[Port]
) -> tuple[Tree, list[Port]] | None:
    """Without these jogs and kinks; None if a nozzle would be left too far off its axis."""
    if len(tree.edges) > MOST_EDGES:
        return None
    ports = [port.unkinked(tree.leaving[port.at][0].end) if port in kinks else port for port in ports]
    moved = {port.at: port.origin for port in kinks}
    ways = _without(tree, jogs, moved)
    bent = Tree(tuple(ways))
    fixed = {port.at: port for port in ports if port.at in bent.leaving}
    for edge in bent.edges:
        ways[edge] = next(filter(None, (_axis(fixed.get(end)) for end in edge[:2])), ways[edge])
    places = _solved(workspace, bent, ways, fixed, sum(math.dist(*jog[:2]) for jog in jogs))
    if places is None:
        return None
    for edge, way in ways.items():
        new = heading(places[edge.start], places[edge.end])
        for port in filter(None, map(fixed.get, edge[:2])):
            if not port.oblique and _slant(new, port.nozzle.direction or way) >= LEAST_TURN:
                return None
        if _slant(new, way) > MOST_SKEW:
            return None
    return Tree(tuple(Edge(places[start], places[end], grade) for start, end, grade in ways)), ports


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
    workspace: Workspace, tree: Tree, ways: dict[Edge, Vec], fixed: dict[Vec, Port], play: float
) -> dict[Vec, Vec] | None:
    rows = {at: row for row, at in enumerate(sorted(tree.leaving, key=lambda at: at in fixed))}
    start, free = np.array(list(rows)), 3 * (len(rows) - len(fixed))
    stiffness, pull = IN_PLACE / 1e4 * np.eye(start.size), np.zeros(start.size)
    for edge, way in ways.items():
        length, lengthwise = math.dist(*edge[:2]), np.outer(way, way)
        is_held = any(end in fixed and not fixed[end].oblique for end in edge[:2])
        weight = AT_NOZZLE if is_held else PLUMB if abs(dot(way, workspace.up)) > 0.9 else 1.0
        aside = weight / length * (np.eye(3) - lengthwise)
        is_tight = length < 2 * workspace.grades[edge.grade].reduced_claim + play
        span = _span(rows, edge)
        stiffness += span.T @ (aside + lengthwise * (SHORT_LEG if is_tight else IN_PLACE) / length) @ span
        pull -= span.T @ aside @ span @ start.ravel()
    points = start.copy()
    for _ in range(ROUNDS if free else 0):
        found = list(_constraints(tree, rows, points))
        misses, slopes = np.array([own[0] for own in found]), np.array([own[1][:free] for own in found])
        system = np.block([[stiffness[:free, :free], slopes.T], [slopes, -1e-18 * np.eye(len(found))]])
        forces = (pull - stiffness @ (points - start).ravel())[:free]
        change = np.linalg.solve(system, np.r_[forces, -misses])[:free]
        points[: free // 3] += change.reshape(-1, 3)
        if np.abs(misses).max() < SETTLED and np.abs(change).max() < 0.1:
            break
    else:
        if free:
            return None
    return dict(zip(rows, map(vec, points.tolist())))


def _span(rows: dict[Vec, int], edge: Edge) -> Floats:
    """The matrix that gives an edge's vector from all coordinates."""
    span = np.zeros((3, 3 * len(rows)))
    for end, sign in ((edge.start, -1), (edge.end, 1)):
        span[:, 3 * rows[end] : 3 * rows[end] + 3] = sign * np.eye(3)
    return span


def _constraints(tree: Tree, rows: dict[Vec, int], points: Points) -> Iterator[tuple[float, Floats]]:
    """Sines of angles that must be 0, each with its gradient."""
    for edges in (edges for edges in tree.leaving.values() if len(edges) > 1):
        spans = [_span(rows, edge) / math.dist(*edge[:2]) for edge in edges]
        legs = [span @ points.ravel() for span in spans]
        pairs = sorted(((0, 1), (0, 2), (1, 2))[: 2 * len(edges) - 3], key=lambda pair: legs[pair[0]] @ legs[pair[1]])
        first, second = pairs[-1]
        yield float(legs[first] @ legs[second]), legs[second] @ spans[first] + legs[first] @ spans[second]
        if len(edges) == 3:  # the run of a tee is straight
            first, second = pairs[0]
            way = heading(*edges[first][:2])
            for side in (np.array(square_to(way)), np.cross(way, square_to(way))):
                slope = np.cross(legs[second], side) @ spans[first] + np.cross(side, legs[first]) @ spans[second]
                yield float(np.cross(legs[first], legs[second]) @ side), slope
