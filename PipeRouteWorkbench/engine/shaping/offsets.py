"""Replaces each jog by what a fitter would make: a skewed leg, or an offset of two shallow elbows."""

from __future__ import annotations

import math
from collections import Counter
from itertools import islice, product
from typing import Callable, Iterator, NamedTuple, Sequence

from ...model.catalogue.fittings import elbow_radius
from ...model.network.layout import SLIVER
from ...model.tolerances import ELBOW_MISS, STRAIGHT, TEE_MISS
from ...model.vectors import Vec, along, angle, dot, heading, scale, sub
from ..context.context import SearchContext
from ..context.grading import Grade
from ..context.ports import LEAST_TURN, Port
from ..context.tree import Edge, Tree
from .strands import Strand, is_short, joined, strands_of

# Degrees, in order of preference. The steep ones serve where a leg is too short for 45.
USUAL_ANGLES = (45.0, 30.0, 22.5, 15.0, 11.25, 10.0, 5.0, 60.0, 90.0, 75.0, 3.0, 2.0, 1.0, 0.5)
STEP_DIAMETERS = 12  # the longest square step that listed angles may replace; a longer one would be a diagonal
ANGLES_TRIED = 2  # of those that have room, for each place of an offset
IN_LINE = 0.99  # the cosine between legs that count as parallel


class _End(NamedTuple):
    """Of a strand: the room that stands there, and the directions in which a pipe may leave."""

    claim: float
    allows: Callable[[Vec], bool]


class _Jog(NamedTuple):
    """One or two legs between the corners `first` and `last` of a strand."""

    first: int
    last: int


class Offsets:
    """Holds which shape each jog of a tree is to get, so that one which clashes can give way to the next."""

    def __init__(self, context: SearchContext, tree: Tree, ports: Sequence[Port]) -> None:
        self._tree, self._ports, self._grades, self._rules = tree, ports, context.grades, context.pipeline.rules
        self._strands = strands_of(tree)
        listed = sorted(self._rules.bend_angles, key=lambda degrees: abs(degrees - 45))
        self._angles = [math.radians(degrees) for degrees in listed or USUAL_ANGLES]
        self._steps = any(degrees < 90 for degrees in listed)
        self._refused: Counter[Vec] = Counter()  # by the jog's first corner
        self._made: dict[Vec, Sequence[Vec]] = {}

    def tree(self) -> Tree | None:
        """None if some jog has no shape left."""
        self._made, strands = {}, []
        for strand in self._strands:
            points = self._shaped(strand)
            if points is None:
                return None
            strands.append(Strand(points, strand.grade))
        return joined(strands) if self._made else self._tree

    def refuse(self, at: Vec | None) -> bool:
        """Give up the shape that lies nearest to a fault; False if none was made."""
        if not self._made:
            return False

        def distance(corner: Vec) -> float:
            return min(math.dist(point, at or point) for point in (corner, *self._made[corner]))

        self._refused[min(self._made, key=distance)] += 1
        return True

    def _shaped(self, strand: Strand) -> tuple[Vec, ...] | None:
        points, grade = strand
        jogs = self._jogs(strand)
        ends = [self._end(Edge(pair[0], pair[1], grade)) for pair in (points[:2], points[:-3:-1]) if jogs]
        for first, last in reversed(jogs):  # so that the indices of the others hold
            corner, shapes = points[first], self._shapes(Strand(points, grade), _Jog(first, last), ends)
            made = next(islice(shapes, self._refused[corner], None), None)
            if made is not None:
                self._made[corner], points = made, (*points[:first], *made, *points[last + 1 :])
            elif any(is_short(points[leg], points[leg + 1], self._grades[grade]) for leg in range(first, last)):
                return None
        return points

    def _jogs(self, strand: Strand) -> list[_Jog]:
        points, sizes = strand.points, self._grades[strand.grade]
        ways = [heading(*leg) for leg in zip(points, points[1:])]
        short = [0 < leg < len(ways) - 1 and is_short(points[leg], points[leg + 1], sizes) for leg in range(len(ways))]
        jogs, first = [], 1
        while first < len(ways) - 1:
            count = 1 + short[first + 1] if short[first] else 0
            for last in range(first + 1, min(first + 3, len(ways)) if self._steps and not count else 0):
                is_step = math.dist(points[first], points[last]) <= STEP_DIAMETERS * sizes.od and not short[last]
                count = count or (last - first) * (is_step and dot(ways[first - 1], ways[last]) > IN_LINE)
            jogs += [_Jog(first, first + count)] if count else []
            first += count + 1
        return jogs

    def _end(self, edge: Edge) -> _End:
        way, claim = heading(*edge[:2]), self._tree.claim(edge, self._ports, self._grades)
        others = [heading(*leaving[:2]) for leaving in self._tree.leaving[edge.start] if leaving != edge]
        if others and all(dot(way, other) > -IN_LINE for other in others):  # the branch of a tee, which may be rolled
            return _End(claim, lambda new: abs(dot(new, others[0])) < TEE_MISS / 2)
        if others:
            return _End(claim, lambda new: angle(new, way) < STRAIGHT / 2)
        port = next(port for port in self._ports if port.at == edge.start)
        if port.oblique:
            stub, least = heading(*port.lead[-2:]), 0.0 if self._rules.slope else LEAST_TURN  # the slope adds to it
            return _End(claim, lambda new: new == way or self._may_turn(angle(stub, new), least))
        return _End(claim, lambda new: angle(new, port.nozzle.direction or way) < LEAST_TURN or new == way)

    def _may_turn(self, turn: float, least: float = LEAST_TURN) -> bool:
        return least <= turn <= math.pi / 2 + ELBOW_MISS and self._rules.allows_turn(turn)

    def _shapes(self, strand: Strand, jog: _Jog, ends: Sequence[_End]) -> Iterator[Sequence[Vec]]:
        """The corners that may take the place of the jog's, the fewest first."""
        points = strand.points
        before, start, end, after = points[jog.first - 1], points[jog.first], points[jog.last], points[jog.last + 1]
        entering, leaving, shift = heading(before, start), heading(end, after), sub(end, start)
        runs = [math.hypot(*shift) / math.tan(turn) for turn in self._angles]
        is_needed = any(is_short(points[leg], points[leg + 1], self._grades[strand.grade]) for leg in range(*jog))

        def fitting(shapes: Sequence[Sequence[Vec]]) -> Iterator[Sequence[Vec]]:
            return (shape for shape in shapes if self._fits(strand, jog, shape, ends))

        if dot(entering, leaving) < IN_LINE:
            yield from fitting([[start], [end]])
            yield from islice(fitting([[start, along(end, leaving, run)] for run in runs]), ANGLES_TRIED)
            yield from islice(fitting([[along(start, entering, -run), end] for run in runs]), ANGLES_TRIED)
            return
        if is_needed:
            yield from fitting([[]])
            yield from islice(fitting([[along(along(before, shift, 1.0), entering, run)] for run in runs]), 1)
            yield from islice(fitting([[along(along(after, shift, -1.0), leaving, -run)] for run in runs]), 1)
        middle = (math.dist(end, after) - math.dist(before, start)) / 2
        tried = 0
        for run in runs if is_needed else [run for run in runs if run > 1e-6]:
            # How far past the jog it ends: in the middle of the whole straight, or about the jog, or clear of it.
            places = dict.fromkeys((run / 2 + middle, run / 2, 0.0, run)[0 if is_needed else 1 :])
            found = list(fitting([[along(start, entering, x - run), along(end, leaving, x)] for x in places]))
            yield from found
            tried += bool(found)
            if tried > ANGLES_TRIED:
                break
        yield from fitting(list(self._overshoots(strand, start, shift, entering, middle)) if is_needed else [])

    def _overshoots(self, strand: Strand, start: Vec, shift: Vec, way: Vec, middle: float) -> Iterator[list[Vec]]:
        """Out and back in the plane of the jog, for one that is too short for any two of the listed angles."""
        sizes, across = self._grades[strand.grade], math.hypot(*shift)
        for count, turn, side in product((3, 4), self._angles if self._rules.bend_angles else (), (0, 1)):
            takeouts = [self._takeout(sizes, degrees) for degrees in (turn, min(2 * turn, math.pi / 2))]
            least = 2 * sizes.half + takeouts[0] + takeouts[count == 3]
            top = across + least * math.sin(turn) if side else -least * math.sin(turn)
            flat = [(0.0, top), (least, top)][: count - 2]
            corners = [
                (-abs(top) / math.tan(turn), 0.0),
                *flat,
                (flat[-1][0] + abs(top - across) / math.tan(turn), across),
            ]
            for place in (middle - (corners[0][0] + corners[-1][0]) / 2, -corners[0][0], -corners[-1][0]):
                yield [along(along(start, way, place + ahead), shift, aside / across) for ahead, aside in corners]

    def _fits(self, strand: Strand, jog: _Jog, shape: Sequence[Vec], ends: Sequence[_End]) -> bool:
        """Whether the legs have room, the new elbows are allowed, and those next to them keep their angles."""
        old, sizes, half = strand.points, self._grades[strand.grade], self._grades[strand.grade].half
        points = [old[jog.first - 1], *shape, old[jog.last + 1]]
        if min(map(math.dist, points, points[1:])) < 1e-3:
            return False
        ways = [heading(*leg) for leg in zip(points, points[1:])]
        turns = [angle(*pair) for pair in zip(ways, ways[1:])]
        is_square = [abs(turn - math.pi / 2) < ELBOW_MISS for turn in turns]  # which several elbows may make
        if not all(square or self._may_turn(turn) for square, turn in zip(is_square, turns)):
            return False
        claims = [
            sizes.elbow_claim if square else self._takeout(sizes, turn) + half for square, turn in zip(is_square, turns)
        ]
        sides = ((jog.first - 1, -1, ways[0], ends[0]), (jog.last + 1, 1, scale(ways[-1], -1), ends[1]))
        for place, outward, way, end in sides:
            claim = end.claim
            if 0 < place < len(old) - 1:
                arriving = heading(old[place + outward], old[place])
                turn = angle(arriving, heading(old[place], old[place - outward]))
                if abs(angle(arriving, way) - turn) > ELBOW_MISS / 2:
                    return False
                claim = sizes.sweep * math.tan(turn / 2) + half
            elif not end.allows(way):
                return False
            claims.insert(0 if outward < 0 else len(claims), claim)
        spares = (math.dist(*points[i : i + 2]) - claims[i] - claims[i + 1] for i in range(len(ways)))
        return all(
            spare >= -1e-6 or (self._rules.welds_directly and abs(spare + 2 * half) < SLIVER) for spare in spares
        )

    def _takeout(self, sizes: Grade, turn: float) -> float:
        spec = None if self._rules.pulled_bends else self._rules.spec
        return elbow_radius(spec, sizes.od, sizes.bend_radius, turn) * math.tan(turn / 2)
