"""Routes as the fluid meets them: sections of one bore between nodes, and the terminals at which it enters or leaves.

A section also ends at a valve that is closed or lets nothing back, and at an item that is known by its Kv.
"""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import count
from typing import Iterator, NamedTuple, Sequence, Tuple

from ..analysis.item_places import built_items
from ..components.component import Component
from ..components.elbow import Elbow
from ..components.in_line import InLine
from ..components.reducer import Reducer
from ..components.straight import Straight
from ..components.tee import Tee
from ..errors import InputError
from ..items import called
from ..messages.flow import NoFlow, Place
from ..messages.terms import Term
from ..network.layout import lay_out
from ..network.network import Network
from ..network.points import PointIndex
from ..pipeline import Pipeline
from ..tolerances import SAME
from ..vectors import Vec
from . import resistance
from .duty import NO_DUTY, Duty
from .resistance import AS_PIPE, NON_RETURN, SHUT_WITHOUT_KV, Resistance

NECK_DIAMETERS = 4  # of pipe between a nozzle and its reducer, beyond the straight that the nozzle asks for


class Element(NamedTuple):
    """A component, an arm of a tee, or the entry or exit at a nozzle. Its length is from corner to corner."""

    part: Component | None
    points: tuple[Vec, ...]
    od: float
    wall: float
    resistance: Resistance | None  # None if only the maker can say
    label: str = ""  # of a fitting that has a loss
    passes: int = 0  # 1 if only from its first point to its last, -1 if only the other way
    is_closed: bool = False
    has_makers_loss: bool = False
    is_neck: bool = False  # its size is not its pipeline's to choose: an outlet, or from a nozzle to a larger pipe

    @property
    def length(self) -> float:
        return sum(map(math.dist, self.points, self.points[1:]))

    @property
    def stands_alone(self) -> bool:
        return bool(self.passes or self.is_closed or self.has_makers_loss)

    @property
    def called(self) -> str:
        return called(self.label, self.part.tag if self.part else "")

    def turned(self) -> Element:
        return self._replace(
            points=self.points[::-1], resistance=self.resistance and self.resistance.turned(), passes=-self.passes
        )


class Section(NamedTuple):
    line: str
    nodes: tuple[int, int]
    elements: tuple[Element, ...]

    @property
    def first(self) -> Element:
        """It has the size and the state of them all."""
        return self.elements[0]

    @property
    def bore(self) -> float:
        return self.first.od - 2 * self.first.wall

    @property
    def points(self) -> tuple[Vec, ...]:
        return self.first.points[0], *(point for element in self.elements for point in element.points[1:])

    def turned(self) -> Section:
        elements = tuple(element.turned() for element in reversed(self.elements))
        return Section(self.line, (self.nodes[1], self.nodes[0]), elements)


class Terminal(NamedTuple):
    """A nozzle, or the outlet for another pipeline."""

    line: str
    name: str
    at: Vec
    node: int
    duty: Duty = NO_DUTY
    is_shut: bool = False
    is_joint: bool = False  # with another pipeline of the circuit
    is_outlet: bool = False


class Circuit(NamedTuple):
    sections: tuple[Section, ...]
    terminals: tuple[Terminal, ...]


Edge = Tuple[int, int, Element]  # two nodes, and the element that leads from the first to the second


def circuit_of(lines: Sequence[Pipeline]) -> Circuit:
    """Of routed pipelines that know their meetings. Raises InputError for a route that is not as it is asked for."""
    names, joints, numbers = {line.name for line in lines}, PointIndex(), count()
    sections: list[Section] = []
    terminals: list[Terminal] = []
    for line in lines:
        layout = lay_out(line.runs)
        if layout.faults:
            raise InputError(NoFlow.OUT_OF_DATE(line=line.name))
        edges, ends = list(_edges(line, layout.network)), list(_terminals(line, layout.network))
        ends = [_with_entry(end, edges) for end in ends]
        nodes: dict[int, int] = defaultdict(lambda: next(numbers))
        for end in ends:
            meeting = line.meeting_at(end.at)
            is_joint = bool(meeting and meeting.line in names)
            if meeting and is_joint:
                nodes[end.node] = -1 - joints.number(meeting.at)
            terminals.append(end._replace(node=nodes[end.node], is_joint=is_joint))
        for first, last, elements in _chains(line, edges, ends):
            sections.append(Section(line.name, (nodes[first], nodes[last]), elements))
    return Circuit(tuple(sections), tuple(terminals))


def _terminals(line: Pipeline, network: Network) -> Iterator[Terminal]:
    for nozzle in line.nozzles:
        joint = network.joint_at(nozzle.at)
        if joint is None:
            raise InputError(NoFlow.OUT_OF_DATE(line=line.name))
        yield Terminal(line.name, nozzle.name, nozzle.at, joint, nozzle.duty, nozzle.is_shut)
    for meeting in (meeting for meeting in line.meetings if meeting.is_tee and not meeting.is_ours):
        joint = network.joint_at(meeting.at)
        if joint is None:
            raise InputError(NoFlow.OUT_OF_DATE(line=meeting.line))
        yield Terminal(line.name, Term.PIPELINE(name=meeting.line), meeting.at, joint, is_outlet=True)


def _with_entry(end: Terminal, edges: list[Edge]) -> Terminal:
    """The node of a nozzle that has a K lies beyond that loss."""
    if not end.duty.k:
        return end
    pipe, beyond = next(element for *nodes, element in edges if end.node in nodes), -1 - end.node
    entry = Element(None, (end.at, end.at), pipe.od, pipe.wall, resistance.fixed(end.duty.k), Place.ENTRY)
    edges.append((beyond, end.node, entry))
    return end._replace(node=beyond)


def _edges(line: Pipeline, network: Network) -> Iterator[Edge]:
    closed = _closed_bodies(line, network)
    for index, (part, joints) in enumerate(zip(network.components, network.joints_of)):
        if isinstance(part, Tee):
            for number, (port, joint) in enumerate(zip(part.ports, joints)):
                loss = resistance.of_arm(part, port.od, port.wall, number > 1)
                label = Place.TEE_BRANCH if number > 1 else Place.TEE_RUN
                yield (
                    network.hub_node(index),
                    joint,
                    Element(part, (part.hub, port.at), port.od, port.wall, loss, label),
                )
        else:
            yield joints[0], joints[1], _element(part, part in closed if closed else False)


def _element(part: Component, is_closed: bool) -> Element:
    ends, size = (part.start, part.end), (part.od, part.wall)
    if isinstance(part, Elbow):
        return Element(part, (part.start, part.corner, part.end), *size, resistance.of_elbow(part), Place.ELBOW)
    if isinstance(part, Reducer):
        return Element(part, ends, part.small_od, part.small_wall, resistance.of_reducer(part), Place.REDUCER)
    if not isinstance(part, InLine):
        return Element(part, ends, *size, AS_PIPE)
    loss, passes = resistance.of_item(part), int(part.kind in NON_RETURN)
    is_closed = is_closed or (part.kind == SHUT_WITHOUT_KV and loss is None)
    label = part.traits.label if is_closed or loss != AS_PIPE else ""
    return Element(part, part.path, *size, loss, label, passes, is_closed, loss is None or bool(part.make.kv))


def _closed_bodies(line: Pipeline, network: Network) -> list[InLine]:
    closed = [number for number, item in enumerate(line.in_line) if item.closed]
    built = built_items(line, network) if closed else {}
    if any(number not in built for number in closed):
        raise InputError(NoFlow.OUT_OF_DATE(line=line.name))
    return [built[number].body for number in closed]


def _chains(
    line: Pipeline, edges: list[Edge], ends: Sequence[Terminal]
) -> Iterator[tuple[int, int, tuple[Element, ...]]]:
    """Each with its two nodes. Vents, drains and the backs of blinds lead nowhere, and are left out."""
    meeting: dict[int, list[int]] = defaultdict(list)
    for index, (first, second, _) in enumerate(edges):
        meeting[first].append(index)
        meeting[second].append(index)
    stops = {end.node for end in ends}

    def beyond(index: int, node: int) -> int:
        first, second, _ = edges[index]
        return second if first == node else first

    for node in list(meeting):
        while len(meeting[node]) == 1 and node not in stops:
            index = meeting[node].pop()
            node = beyond(index, node)
            meeting[node].remove(index)

    def walk(node: int, index: int) -> Iterator[tuple[int, int]]:
        """Each edge up to the next tee or terminal, with the node behind it."""
        while True:
            node = beyond(index, node)
            yield index, node
            if node in stops or len(meeting[node]) != 2:
                return
            index = meeting[node][meeting[node][0] == index]

    for end, nozzle in zip(ends, line.nozzles):
        if not nozzle.on and any(abs(run.od - nozzle.od) > SAME for run in line.runs):
            _mark_neck(edges, [index for index, _ in walk(end.node, meeting[end.node][0])], line.straight_at(nozzle))
    for end in (end for end in ends if end.is_outlet):  # the pipeline on it answers for its size
        _make_necks(edges, [index for index, _ in walk(end.node, meeting[end.node][0])])
    passed: set[int] = set()
    for fork in [node for node in meeting if node in stops or len(meeting[node]) > 2]:
        for index in (index for index in meeting[fork] if index not in passed):
            start, last = fork, fork
            elements: list[Element] = []
            for step, node in walk(fork, index):
                passed.add(step)
                element = edges[step][2] if edges[step][1] == node else edges[step][2].turned()
                if elements and not _belong_together(elements[-1], element):
                    yield start, last, tuple(elements)
                    start, elements = last, []
                elements.append(element)
                last = node
            yield start, last, tuple(elements)


def _belong_together(first: Element, second: Element) -> bool:
    is_alike = abs(first.od - second.od) + abs(first.wall - second.wall) < SAME and first.is_neck == second.is_neck
    return is_alike and not (first.stands_alone or second.stands_alone)


def _mark_neck(edges: list[Edge], onward: Sequence[int], straight: float) -> None:
    """From a nozzle onwards."""
    od, pipe = edges[onward[0]][2].od, 0.0
    for number, element in enumerate(edges[index][2] for index in onward):
        if element.od > od + SAME and not isinstance(element.part, Reducer):
            _make_necks(edges, onward[:number])
            return
        pipe += element.length if isinstance(element.part, Straight) else 0.0
        if isinstance(element.part, (Elbow, Tee)) or pipe > straight + NECK_DIAMETERS * od:
            return


def _make_necks(edges: list[Edge], indices: Sequence[int]) -> None:
    for index in indices:
        edges[index] = (*edges[index][:2], edges[index][2]._replace(is_neck=True))
