"""What the nozzles' data say of each part of a circuit, or why those data do not settle its flows."""

from __future__ import annotations

from collections import defaultdict
from typing import Collection, Iterable, NamedTuple, Sequence

from ...model.errors import InputError
from ...model.flow.circuit import Circuit, Section, Terminal
from ...model.flow.results import DATA
from ...model.messages.flow import NoFlow
from ...model.messages.terms import some_of
from ...model.vectors import Vec
from .walking import Walker

BALANCE = 0.005  # of the flow: rounded figures may miss by so much


class Refusal(InputError):
    """The flow cannot be calculated. `line` is to blame, if any is; `rule` is the kind of its finding."""

    def __init__(self, message: str, line: str, at: Vec | None = None, rule: str = DATA) -> None:
        super().__init__(message)
        self.line, self.at, self.rule = line, at, rule


def refusal_at(end: Terminal, message: str, rule: str = DATA) -> Refusal:
    return Refusal(message, end.line, end.at, rule)


class Boundary(NamedTuple):
    """By node. A part in which no pressure drives the flow has one root, whose pressure is None."""

    draws: dict[int, float]
    roots: dict[int, float | None]


def boundary_of(circuit: Circuit, shut: Collection[int]) -> Boundary:
    """With the sections of these numbers taken out. Raises Refusal."""
    parts = parts_of(section.nodes for number, section in enumerate(circuit.sections) if number not in shut)
    ends: dict[int, list[Terminal]] = {part: [] for part in parts.values()}
    for end in circuit.terminals:
        _check(end)
        ends.setdefault(parts.setdefault(end.node, end.node), []).extend([end] * (not end.is_joint))
    boundary = Boundary(defaultdict(float), {})
    for part, its_ends in ends.items():
        its_ends = [end for end in its_ends if not end.is_shut]
        drawing = [end for end in its_ends if end.duty.flow is not None]
        pressed = [end for end in its_ends if end.duty.flow is None and end.duty.pressure is not None]
        open_ends = [end for end in its_ends if end not in drawing and end not in pressed]
        if open_ends[0 if pressed else 1 :]:
            raise refusal_at(open_ends[0], NoFlow.MISSING(nozzles=some_of([end.name for end in open_ends])))
        if drawing and not (pressed or open_ends):
            valves = (circuit.sections[number] for number in shut)
            _check_balance(drawing, [valve for valve in valves if part in map(parts.get, valve.nodes)])
        for end in drawing:
            boundary.draws[end.node] += end.duty.flow or 0.0
        boundary.roots.update({end.node: end.duty.pressure for end in pressed})
        if not pressed:  # the nozzle without data, or else the largest inlet, takes up the balance
            largest = sorted(drawing, key=lambda end: end.duty.flow or 0.0)[:1]
            boundary.roots[next((end.node for end in open_ends or largest), part)] = None
    return boundary


def parts_of(pipes: Iterable[tuple[int, int]]) -> dict[int, int]:
    """For each node, one node that stands for all that it is joined to."""
    walker = Walker(enumerate(pipes))
    parts: dict[int, int] = {}
    for root in (node for node in walker.steps if node not in parts):
        parts.update({root: root, **{step.node: root for step in walker.walk([root])}})
    return parts


def _check(end: Terminal) -> None:
    if end.duty.problem:
        raise refusal_at(end, end.duty.problem)
    if end.is_shut and end.duty.flow:
        raise refusal_at(end, NoFlow.SHUT_END(nozzle=end.name, flow=end.duty.flow))


def _check_balance(ends: Sequence[Terminal], valves: Sequence[Section]) -> None:
    flows = [end.duty.flow or 0.0 for end in ends]
    entering, leaving = sum(max(-flow, 0.0) for flow in flows), sum(max(flow, 0.0) for flow in flows)
    if abs(entering - leaving) <= BALANCE * max(entering, leaving):
        return
    end = max(ends, key=lambda end: (end.duty.flow or 0.0) * (leaving - entering))
    for valve in (valve.first for valve in valves):
        wording = NoFlow.CLOSED if valve.is_closed else NoFlow.BACKWARDS
        raise refusal_at(end, wording(nozzle=end.name, item=valve.called))
    names = some_of([end.name for end in ends])
    raise refusal_at(end, NoFlow.UNBALANCED(entering=entering, leaving=leaving, nozzles=names))
