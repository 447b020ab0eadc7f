"""A pipeline's centreline as strokes between nodes, in the axes that it is drawn in."""

from __future__ import annotations

import cmath
import math
from collections import defaultdict
from itertools import repeat
from typing import Hashable, Iterator, NamedTuple, Sequence

from ...model.analysis.flow_direction import flowing_limbs
from ...model.components.component import Axial
from ...model.components.in_line import InLine
from ...model.components.straight import Straight
from ...model.fabrication.fabrication import Fabrication, fabrication_of
from ...model.limits import STEEPEST_SLOPE
from ...model.pipeline import Pipeline
from ...model.supports import Support
from ...model.vectors import Vec, along, compass, dot, heading, scale, sub, turned_about, vec

Node = Hashable
SUPPORTS_IN_A_STROKE = 8  # a straight with more is drawn as several, so that it can go on to another sheet
SKEW = 0.08  # of a leg's largest share: less is only noted, and not drawn
SKEW_SHARES = (1.0, 0.62, 0.38)  # as drawn, so that no skew looks like an axis
TURNED = math.radians(0.5)  # a line's axes are the model's, unless they are farther off


class Stroke(NamedTuple):
    """A straight, a part in line, or one arm of an elbow or tee. `held` are its supports, by share and number."""

    part: int
    nodes: tuple[Node, Node]
    start: Vec
    end: Vec
    held: tuple[tuple[float, int], ...] = ()

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)


class Element(NamedTuple):
    """What is never parted between sheets. `is_listed` is false for the later strokes of a long straight."""

    part: int
    strokes: tuple[Stroke, ...]
    nodes: tuple[Node, ...]
    is_listed: bool = True


class DrawnLeg(NamedTuple):
    """Strokes in line, each leading from one of the nodes to the next. `shares` is how its direction is drawn."""

    strokes: tuple[Stroke, ...]
    nodes: tuple[Node, ...]
    offset: Vec
    shares: Vec


class Strands:
    def __init__(self, pipeline: Pipeline, up: Vec) -> None:
        self.pipeline, self.work, self.up = pipeline, fabrication_of(pipeline), up
        held = _supports_by_part(self.work, pipeline.supports)
        self.elements = [
            element for index in range(len(self.work.parts)) for element in self._elements(index, held[index])
        ]
        self.meeting: dict[Node, list[Element]] = defaultdict(list)
        self.places: dict[Node, Vec] = {node: joint.at for node, joint in enumerate(self.work.network.joints)}
        for element in self.elements:
            for node in element.nodes:
                self.meeting[node].append(element)
            for stroke in element.strokes:
                self.places.setdefault(stroke.nodes[1], stroke.end)
        self.flow = self._flow()
        self.turn = self._turn()
        self.axes = tuple(turned_about(axis, up, self.turn) for axis in compass(up)[:2]) + (up,)

    def local(self, way: Vec) -> Vec:
        """East, north and up, as drawn."""
        return vec(dot(way, axis) for axis in self.axes)

    def legs(self, elements: Sequence[Element]) -> list[DrawnLeg]:
        """A leg ends at a corner, and a branch at the centre of its tee."""
        onward: dict[Node, list[Stroke]] = defaultdict(list)
        for element in elements:
            is_bend = len(element.nodes) == 2 and len(element.strokes) > 1
            for count, stroke in enumerate(element.strokes):
                for node in (node for node in stroke.nodes if node in element.nodes or not (is_bend or count >= 2)):
                    onward[node].append(stroke)
        legs, seen = [], set()
        for first in (stroke for element in elements for stroke in element.strokes if stroke not in seen):
            row = [first]
            for side in (0, 1):
                last, node = first, first.nodes[side]
                while last in onward[node] and len(onward[node]) == 2:
                    last = next(stroke for stroke in onward[node] if stroke != last)
                    seen.add(last)
                    row.insert(len(row) * side, last if last.nodes[1 - side] == node else _reversed(last))
                    node = row[-side].nodes[side]
            legs.append(self._leg(row))
        return legs

    def _leg(self, row: list[Stroke]) -> DrawnLeg:
        offset = self.local(vec(map(sum, zip(*(sub(stroke.end, stroke.start) for stroke in row)))))
        order = sorted(range(3), key=lambda axis: -round(abs(offset[axis]), 3))
        shares, level = [0.0] * 3, math.hypot(*offset[:2])
        is_fall = self.pipeline.rules.slope and abs(offset[2]) <= 1.05 * STEEPEST_SLOPE * level
        for axis, share in zip(order, SKEW_SHARES):
            if abs(offset[axis]) > SKEW * abs(offset[order[0]]) and not (axis == 2 and is_fall):
                shares[axis] = math.copysign(share, offset[axis])
        return DrawnLeg(tuple(row), (row[0].nodes[0], *(stroke.nodes[1] for stroke in row)), offset, vec(shares))

    def _elements(self, index: int, held: list[tuple[float, int]]) -> Iterator[Element]:
        part, ends, inner = self.work.parts[index], self.work.network.joints_of[index], ("within", index)
        if isinstance(part, InLine) and part.corners:
            nodes = [ends[0], *(("within", index, count) for count in range(len(part.corners))), ends[1]]
            strokes = map(Stroke, repeat(index), zip(nodes, nodes[1:]), part.path, part.path[1:])
            yield Element(index, tuple(strokes), ends)
            return
        if not isinstance(part, Axial):
            assert part.hub
            arms = [Stroke(index, (inner, joint), part.hub, at) for joint, at in zip(ends, part.ends)]
            yield Element(index, (_reversed(arms[0]), *arms[1:]), ends)
            return
        end = part.axis_end
        rows = [held[first : first + SUPPORTS_IN_A_STROKE] for first in range(0, len(held) or 1, SUPPORTS_IN_A_STROKE)]
        shares = [0.0, *((before[-1][0] + after[0][0]) / 2 for before, after in zip(rows, rows[1:])), 1.0]
        nodes = [ends[0], *(("along", index, count) for count in range(1, len(rows))), ends[1]]
        for count, (row, low, high) in enumerate(zip(rows, shares, shares[1:])):
            first, last = (along(part.start, sub(end, part.start), share) for share in (low, high))
            carried = tuple(((share - low) / (high - low), number) for share, number in row)
            pair = nodes[count], nodes[count + 1]
            yield Element(index, (Stroke(index, pair, first, last, carried),), pair, not count)

    def _flow(self) -> dict[int, bool]:
        """For each limb whose flow is known, the longest straight of each spool; and whether the flow is its way."""
        work, pipes = self.work, defaultdict(list)
        indices = {id(part): index for index, part in enumerate(work.parts)}
        for number, limb in enumerate(flowing_limbs(self.pipeline, work.network)):
            for link in (link for link in limb.links if isinstance(link.part, Straight)):
                pipes[number, work.spool_of[indices[id(link.part)]].number].append((indices[id(link.part)], link))
        longest = (max(links, key=lambda pair: round(pair[1].length, 3)) for links in pipes.values())
        return {index: link.start == link.part.start for index, link in longest}

    def _turn(self) -> float:
        """From the model's axes to those that the most of its pipe runs along."""
        east, north, _ = compass(self.up)
        ways = (sub(stroke.end, stroke.start) for element in self.elements for stroke in element.strokes)
        flat = [
            level_way for level_way in (complex(dot(way, east), dot(way, north)) for way in ways) if abs(level_way) > 1
        ]
        lengths: dict[int, list[complex]] = defaultdict(list)
        for direction in flat:
            lengths[round(cmath.phase(direction**4) / 4 / TURNED)].append(direction)
        most = max(lengths, key=lambda key: sum(map(abs, lengths[key])) * (4 if key == 0 else 1), default=0)
        return cmath.phase(max(lengths[most], key=abs) ** 4) / 4 if most else 0.0


def _reversed(stroke: Stroke) -> Stroke:
    held = tuple((1 - share, number) for share, number in reversed(stroke.held))
    return Stroke(stroke.part, (stroke.nodes[1], stroke.nodes[0]), stroke.end, stroke.start, held)


def _supports_by_part(work: Fabrication, supports: Sequence[Support]) -> dict[int, list[tuple[float, int]]]:
    """Each with its share of the way along the nearest straight, and its number."""
    found = defaultdict(list)
    straights = [(index, part) for index, part in enumerate(work.parts) if isinstance(part, Straight)]

    def nearest(at: Vec, index: int, part: Straight) -> tuple[float, int, float]:
        way = heading(part.start, part.end)
        distance = min(max(dot(sub(at, part.start), way), 0.0), part.length)
        return math.dist(sub(at, part.start), scale(way, distance)), index, distance / part.length

    for number, support in enumerate(supports if straights else (), 1):
        _, index, share = min(nearest(support.at, *straight) for straight in straights)
        found[index].append((share, number))
    return defaultdict(list, {index: sorted(row) for index, row in found.items()})
